package kernel

import "slices"

// Datatype is an inductive type with its constructors. Two are the same only if ==.
type Datatype struct{ datatype *datatype }

type datatype struct {
	name         string
	params       []string
	group        []*datatype // those that were made with it, itself among them
	constructors []*constant
	eliminator   *constant
}

// Variant describes one constructor to NewDatatype.
type Variant struct {
	Name   string
	Fields []Type
}

// Member describes one type of a group to NewDatatypes. In the fields of the whole group, the type
// variable named Self stands for it at the group's parameters.
type Member struct {
	Name, Self string
	Variants   []Variant
}

// NewDatatype is NewDatatypes for a group of one.
func NewDatatype(name string, params []string, self string, variants []Variant) Datatype {
	return NewDatatypes(params, []Member{{name, self, variants}})[0]
}

// NewDatatypes makes the least types that are closed under the constructors. A field may hold a member
// inside other datatypes, but never under an arrow, so every value is a finite tree.
func NewDatatypes(params []string, members []Member) []Datatype {
	params = slices.Clone(params)
	names := slices.Concat(params, mapped(members, func(m Member) string { return m.Self }))
	for i, name := range names {
		require(!slices.Contains(names[:i], name), "a datatype has one parameter twice")
	}
	args := mapped(params, func(p string) *typ { return TypeVar(p).typ })
	group, selves := make([]*datatype, len(members)), map[string]Type{}
	for i, member := range members {
		group[i] = &datatype{name: member.Name, params: params, group: group}
		selves[member.Self] = Type{newType(KindData, member.Name, group[i], args...)}
	}
	wholes := mapped(members, func(m Member) *typ { return selves[m.Self].typ })
	for i, member := range members {
		group[i].declare(wholes[i], member.Variants, selves)
	}
	requireInhabited(nesting(wholes))
	return mapped(group, func(d *datatype) Datatype { return Datatype{d} })
}

// declare gives d, whose type is whole, its constructors and its case.
func (d *datatype) declare(whole *typ, variants []Variant, selves map[string]Type) {
	resultName := "r"
	for slices.Contains(d.params, resultName) {
		resultName += "r"
	}
	result := TypeVar(resultName).typ
	caseArgs := []*typ{whole}
	for index, variant := range variants {
		c := &constant{role: RoleConstructor, name: variant.Name, data: d, index: index}
		fields := mapped(variant.Fields, func(field Type) *typ { return field.node().subst(selves) })
		for _, field := range fields {
			c.recurs = append(c.recurs, field.equal(whole))
			require(len(field.vars(slices.Clip(d.params))) == len(d.params), "a field has a type variable that is no parameter")
		}
		c.typ = arrows(fields, whole)
		d.constructors = append(d.constructors, c)
		caseArgs = append(caseArgs, arrows(fields, result))
	}
	d.eliminator = &constant{role: RoleCase, name: d.name + ".case", data: d, typ: arrows(caseArgs, result)}
}

func arrows(from []*typ, to *typ) *typ {
	for _, t := range slices.Backward(from) {
		to = arrow(t, to)
	}
	return to
}

func (d Datatype) node() *datatype {
	require(d.datatype != nil, "the zero Datatype is no datatype")
	return d.datatype
}

// IsZero reports whether d is the zero handle, which is no datatype.
func (d Datatype) IsZero() bool { return d.datatype == nil }

// Name is the name that d was given.
func (d Datatype) Name() string { return d.node().name }

// Params are the names of d's type parameters.
func (d Datatype) Params() []string { return slices.Clone(d.node().params) }

// Group are the datatypes that were made with d, in order, and d among them.
func (d Datatype) Group() []Datatype {
	return mapped(d.node().group, func(d *datatype) Datatype { return Datatype{d} })
}

// At is d applied to one type for each parameter.
func (d Datatype) At(args ...Type) Type {
	require(len(args) == len(d.node().params), "a datatype is given the wrong number of arguments")
	return Type{newType(KindData, d.datatype.name, d.datatype, mapped(args, Type.node)...)}
}

// Constructors are d's constructors, in order.
func (d Datatype) Constructors() []Constant {
	return mapped(d.node().constructors, func(c *constant) Constant { return Constant{c} })
}

// Case is the constant behind `case` on d. For lists its type is
// list 'a → 'r → ('a → list 'a → 'r) → 'r.
func (d Datatype) Case() Constant { return Constant{d.node().eliminator} }

// Constructors are the constructors of the datatype instance t, as terms that build a t.
func (t Type) Constructors() []Term { return mapped(t.node().constructors(), handle) }

func (t *typ) constructors() []*term {
	require(t.kind == KindData, "only a datatype has constructors")
	types := make(map[string]Type, len(t.args))
	for i, param := range t.data.params {
		types[param] = Type{t.args[i]}
	}
	return mapped(t.data.constructors, func(c *constant) *term { return c.at(c.typ.subst(types), 0) })
}

// recursOf says which arguments of the constructor term c are recursive; zero is a numeral and has none.
func recursOf(c *term) []bool {
	if c.kind == KindNumeral {
		return nil
	}
	return c.constant.recurs
}

// fieldsOf are the types of the arguments of the constructor term c.
func fieldsOf(c *term) (fields []*typ) {
	for t := c.typ; t.kind == KindArrow; t = t.args[1] {
		fields = append(fields, t.args[0])
	}
	return fields
}
