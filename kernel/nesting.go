package kernel

import "slices"

// A nested type is a member of a new group, or a type that holds one, such as `list tree`. It is
// known by its constructors, and each of those by the positions of its fields among the nested types.
type nested [][]int

// nesting lists the members, and every type that holds one and is met in their fields, to any depth.
// It refuses a function type among them: a type cannot hold all the functions on itself (Cantor),
// and the functions into it would make values that are not finite.
func nesting(members []*typ) []nested {
	types := slices.Clone(members)
	holds := map[*typ]bool{} // the fields of an instance share its arguments, which may be large
	var holdsMember func(t *typ) bool
	holdsMember = func(t *typ) bool {
		if _, known := holds[t]; !known {
			holds[t] = slices.ContainsFunc(members, t.equal) || slices.ContainsFunc(t.args, holdsMember)
		}
		return holds[t]
	}
	positions := func(among []*typ) (found []int) {
		for _, t := range among {
			at := slices.IndexFunc(types, t.equal)
			if at < 0 && holdsMember(t) {
				at, types = len(types), append(types, t)
				limit(len(types), maxNestedTypes, "the number of types through which a datatype nests")
			}
			if at >= 0 {
				found = append(found, at)
			}
		}
		return found
	}
	var all []nested
	for i := 0; i < len(types); i++ {
		require(types[i].kind != KindArrow, "a datatype recurs under an arrow")
		positions(types[i].args) // even of a parameter that no field has
		all = append(all, mapped(types[i].constructors(), func(c *term) []int { return positions(fieldsOf(c)) }))
	}
	return all
}

// requireInhabited finds the types that have a value, as a least fixpoint. All other types have one already.
func requireInhabited(types []nested) {
	inhabited := make([]bool, len(types))
	possible := func(needs []int) bool {
		return !slices.ContainsFunc(needs, func(i int) bool { return !inhabited[i] })
	}
	for found := true; found; {
		found = false
		for i, t := range types {
			if !inhabited[i] && slices.ContainsFunc(t, possible) {
				inhabited[i], found = true, true
			}
		}
	}
	require(!slices.Contains(inhabited, false), "a datatype has no values")
}
