package tip

import "slices"

// native says which of rhol's own types stands for a datatype.
type native int

const (
	notNative native = iota
	nativeNat
	nativeList
	nativeOption
	nativePair
)

// shape is the type of rhol that has the same constructors as d, up to their names and order.
func shape(d *datatype) native {
	if len(d.constructors) == 1 && len(d.params) == 2 && slices.Equal(d.constructors[0].args, d.params) {
		return nativePair
	}
	fields := d.fields()
	if len(d.constructors) != 2 || len(d.constructors[0].args) > 0 && len(d.constructors[1].args) > 0 {
		return notNative
	}
	switch {
	case len(fields) == 1 && fields[0].data == d && len(d.params) == 0:
		return nativeNat
	case len(fields) == 1 && slices.Equal(fields, d.params):
		return nativeOption
	case len(fields) == 2 && fields[1].data == d && (len(d.params) == 0 || slices.Equal(fields[:1], d.params)):
		return nativeList
	}
	return notNative
}

// chooseNatives keeps different sorts different types, or else a polymorphic constant would have the
// same value at both. So a type goes to the first datatype that fits it, and a list of one sort of
// elements is native only if the problem has no list of any.
func (p *problem) chooseNatives() {
	taken := map[native]bool{}
	var simpleLists []*datatype
	for _, item := range p.items {
		if len(item.datatypes) != 1 {
			continue
		}
		d := item.datatypes[0]
		switch kind := shape(d); {
		case kind == nativeList && len(d.params) == 0:
			simpleLists = append(simpleLists, d)
		case !taken[kind]:
			d.native, taken[kind] = kind, true
		}
	}
	elements := map[string]bool{}
	for _, d := range simpleLists {
		element, recurs := d.fields()[0], false
		p.visit(element, func(part *sort) { recurs = recurs || part.data == d })
		if !taken[nativeList] && !recurs && !elements[p.show(element)] {
			d.native, elements[p.show(element)] = nativeList, true
		}
	}
}
