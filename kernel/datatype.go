package kernel

import "slices"

// Datatype is an inductive type with its constructors. Two are the same only if ==.
type Datatype struct{ datatype *datatype }

type datatype struct {
	name         string
	params       []string
	constructors []*constant
	eliminator   *constant
}

// Variant describes one constructor to NewDatatype.
type Variant struct {
	Name   string
	Fields []Type
}

// NewDatatype makes the least type that is closed under the constructors. In their fields the type
// variable named self stands for the new type at its own parameters, and only as a whole field.
func NewDatatype(name string, params []string, self string, variants []Variant) Datatype {
	d := &datatype{name: name, params: slices.Clone(params)}
	for i, param := range d.params {
		require(param != self && !slices.Contains(d.params[:i], param), "a datatype has one parameter twice")
	}
	whole := newType(KindData, name, d, mapped(d.params, func(p string) *typ { return TypeVar(p).typ })...)
	resultName := "r"
	for slices.Contains(d.params, resultName) {
		resultName += "r"
	}
	result := TypeVar(resultName).typ
	caseArgs, inhabited := []*typ{whole}, false
	for index, variant := range variants {
		c := &constant{role: RoleConstructor, name: variant.Name, data: d, index: index}
		fields := mapped(variant.Fields, Type.node)
		for i, field := range fields {
			recurs := field.kind == KindTypeVar && field.name == self
			if c.recurs = append(c.recurs, recurs); recurs {
				fields[i] = whole
			}
			require(len(fields[i].vars(slices.Clip(d.params))) == len(d.params),
				"a field mentions the datatype inside another type, or a type variable that is no parameter")
		}
		inhabited = inhabited || !slices.Contains(c.recurs, true)
		c.typ = arrows(fields, whole)
		d.constructors = append(d.constructors, c)
		caseArgs = append(caseArgs, arrows(fields, result))
	}
	require(inhabited, "a datatype has no values")
	d.eliminator = &constant{role: RoleCase, name: name + ".case", data: d, typ: arrows(caseArgs, result)}
	return Datatype{d}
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
