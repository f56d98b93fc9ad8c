package kernel

import (
	"math/big"
	"slices"
)

// Role says what gives a constant its meaning.
type Role uint8

const (
	RoleLogical     Role = iota + 1 // a connective, quantifier, equality or its test: the rules
	RoleDeclared                    // nothing: it is some element of its type
	RoleDefined                     // its definition
	RoleConstructor                 // its datatype
	RoleCase                        // its datatype: the scrutinee, then one function a constructor
)

// Constant is a polymorphic constant. Two are the same only if ==, whatever their names.
type Constant struct{ constant *constant }

type constant struct {
	role   Role
	name   string
	typ    *typ
	body   *term
	height int                       // more than that of every constant in body
	native func(m, n *big.Int) *term // computes what body does, on numerals
	data   *datatype
	index  int    // among the constructors of data
	recurs []bool // for each argument of a constructor, whether it is of the datatype itself
}

func (c Constant) node() *constant {
	require(c.constant != nil, "the zero Constant is no constant")
	return c.constant
}

// Declare makes a constant with no definition. Every type is inhabited, so this assumes nothing.
func Declare(name string, t Type) Constant {
	return Constant{&constant{role: RoleDeclared, name: name, typ: t.node()}}
}

// Define makes a constant that is convertible with body.
func Define(name string, body Term) Constant {
	c := &constant{role: RoleDefined, name: name, typ: body.whole().typ, body: body.term, height: 1}
	require(c.body.free == 0, "a definition has a free variable")
	shown := c.typ.vars(nil)
	c.body.visit(func(t *term) {
		if t.kind == KindConst {
			c.height = max(c.height, t.constant.height+1)
		}
		if t.kind != KindApp && t.typ.generic {
			require(len(t.typ.vars(slices.Clip(shown))) == len(shown),
				"a definition depends on a type variable that its type does not show")
		}
	})
	return Constant{c}
}

// at does not check that t is an instance of c's type.
func (c *constant) at(t *typ, style Style) *term {
	if c.role == RoleConstructor && c.data == nat && c.index == 0 {
		return numeral(new(big.Int)) // zero has one form
	}
	instance := leaf(KindConst, &label{name: c.name, constant: c}, t, hashName(uint64(KindConst), c.name))
	instance.style = style
	return instance
}

// definition is the body of the defined constant t, at t's type.
func (t *term) definition(copied *int) *term {
	types := map[string]Type{}
	t.constant.typ.match(t.typ, types)
	return t.constant.body.substTypes(types, copied)
}

// At is c as a term of type t, which must be an instance of c's type.
func (c Constant) At(t Type) Term {
	require(c.node().typ.match(t.node(), map[string]Type{}), "a constant is used at a type that it does not have")
	return Term{c.constant.at(t.typ, 0)}
}

// IsZero reports whether c is the zero handle, which is no constant.
func (c Constant) IsZero() bool { return c.constant == nil }

// Name is the name that c was given.
func (c Constant) Name() string { return c.node().name }

// Type is the most general type of c.
func (c Constant) Type() Type { return Type{c.node().typ} }

// Role says what kind of constant c is.
func (c Constant) Role() Role { return c.node().role }

// Datatype is the datatype of a constructor or a case, or else the zero handle.
func (c Constant) Datatype() Datatype { return Datatype{c.node().data} }

// Index is the position of a constructor in its datatype.
func (c Constant) Index() int { return c.node().index }

// Recurs says of each argument of a constructor whether it is of the datatype itself.
func (c Constant) Recurs() []bool { return slices.Clone(c.node().recurs) }

// Definition is the body of the defined constant t, at t's type.
func (t Term) Definition() (Term, bool) {
	if t.Kind() != KindConst || t.term.constant.role != RoleDefined {
		return Term{}, false
	}
	return Term{t.term.definition(new(int))}, true
}
