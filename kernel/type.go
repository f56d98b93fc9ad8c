package kernel

import "slices"

// TypeKind says which of the four forms a type has.
type TypeKind uint8

const (
	KindTypeVar TypeKind = iota + 1 // 'a
	KindProp                        // prop
	KindArrow                       // τ → σ
	KindData                        // a datatype at its arguments
)

// Type is a simple type. Compare types with Equal.
type Type struct{ typ *typ }

type typ struct {
	kind    TypeKind
	generic bool // a type variable occurs
	size    int
	hash    uint64
	name    string
	data    *datatype
	args    []*typ
}

func newType(kind TypeKind, name string, data *datatype, args ...*typ) *typ {
	t := &typ{kind: kind, generic: kind == KindTypeVar, size: 1, name: name, data: data, args: args}
	t.hash = hashName(uint64(kind), name)
	for _, arg := range args {
		t.generic = t.generic || arg.generic
		t.size += arg.size
		t.hash = mix(t.hash, arg.hash)
		limit(t.size, maxTypeSize, "the size of a type")
	}
	return t
}

func arrow(from, to *typ) *typ { return newType(KindArrow, "", nil, from, to) }

func (t Type) node() *typ {
	require(t.typ != nil, "the zero Type is no type")
	return t.typ
}

// TypeVar is the type variable of that name, written without its quote.
func TypeVar(name string) Type { return Type{newType(KindTypeVar, name, nil)} }

// Arrow is the type of functions from one type to another.
func Arrow(from, to Type) Type { return Type{arrow(from.node(), to.node())} }

// IsZero reports whether t is the zero handle, which is no type.
func (t Type) IsZero() bool { return t.typ == nil }

// Kind is the form of t.
func (t Type) Kind() TypeKind { return t.node().kind }

// Name is the name of a type variable or of a datatype.
func (t Type) Name() string { return t.node().name }

// Datatype is the datatype of which t is an instance, or else the zero handle.
func (t Type) Datatype() Datatype { return Datatype{t.node().data} }

// Args are the arguments of a datatype, or the two sides of an arrow.
func (t Type) Args() []Type { return mapped(t.node().args, func(a *typ) Type { return Type{a} }) }

// AsArrow takes a function type apart.
func (t Type) AsArrow() (from, to Type, ok bool) {
	if t.Kind() != KindArrow {
		return Type{}, Type{}, false
	}
	return Type{t.typ.args[0]}, Type{t.typ.args[1]}, true
}

// IsGeneric reports whether a type variable occurs in t.
func (t Type) IsGeneric() bool { return t.node().generic }

// Vars are the names of the type variables in t, in order of first occurrence.
func (t Type) Vars() []string { return t.node().vars(nil) }

// Equal reports whether two types are the same.
func (t Type) Equal(other Type) bool { return t.node().equal(other.node()) }

// Subst replaces type variables, by name and all at once.
func (t Type) Subst(types map[string]Type) Type { return Type{t.node().subst(types)} }

// Match extends types so that t.Subst(types) is instance, and reports whether it could.
// On failure types may hold part of a match.
func (t Type) Match(instance Type, types map[string]Type) bool {
	return t.node().match(instance.node(), types)
}

func (t *typ) equal(u *typ) bool {
	return t == u || t.hash == u.hash && t.kind == u.kind && t.name == u.name && t.data == u.data &&
		slices.EqualFunc(t.args, u.args, (*typ).equal)
}

func (t *typ) vars(found []string) []string {
	if t.kind == KindTypeVar && !slices.Contains(found, t.name) {
		return append(found, t.name)
	}
	for _, arg := range t.args {
		if arg.generic {
			found = arg.vars(found)
		}
	}
	return found
}

func (t *typ) subst(types map[string]Type) *typ {
	if !t.generic {
		return t
	}
	if t.kind != KindTypeVar {
		return newType(t.kind, t.name, t.data, mapped(t.args, func(a *typ) *typ { return a.subst(types) })...)
	}
	if image, ok := types[t.name]; ok {
		return image.node()
	}
	return t
}

func (t *typ) match(instance *typ, types map[string]Type) bool {
	if !t.generic {
		return t.equal(instance)
	}
	if t.kind != KindTypeVar {
		return t.kind == instance.kind && t.data == instance.data &&
			slices.EqualFunc(t.args, instance.args, func(a, b *typ) bool { return a.match(b, types) })
	}
	if image, ok := types[t.name]; ok {
		return image.node().equal(instance)
	}
	types[t.name] = Type{instance}
	return true
}

// mapped always makes a new slice, so it also serves to copy at the border.
func mapped[A, B any](items []A, f func(A) B) []B {
	result := make([]B, len(items))
	for i, item := range items {
		result[i] = f(item)
	}
	return result
}
