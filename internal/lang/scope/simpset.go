package scope

import "slices"

// WithSimpOnly is s with only those `[simp]` lemmas of which keep holds.
func WithSimpOnly(s *Scope, keep func(*Fact) bool) *Scope {
	var sets []*SimpSet
	for set := s.simp; set != nil; set = set.Rest {
		sets = append(sets, set)
	}
	next := *s
	next.simp = nil
	for _, set := range slices.Backward(sets) {
		switch {
		case !keep(set.Fact):
		case set.Rest == next.simp: // nothing has been left out so far, so its index still serves
			next.simp = set
		default:
			next.simp = &SimpSet{Fact: set.Fact, Rest: next.simp}
		}
	}
	return &next
}
