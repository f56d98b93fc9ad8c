package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Written is the termination that the functions give after `decreasing`. A shorter tuple is filled with zeros.
// Where one function calls another at the very same measure, a last component ranks the two, unless such calls form a cycle.
func (g *Group) Written() Termination {
	length := 0
	for _, f := range g.Functions {
		length = max(length, len(f.Measures))
	}
	var t Termination
	for _, f := range g.Functions {
		t.Measures = append(t.Measures, slices.Concat(f.Measures, slices.Repeat([]kernel.Term{logic.Num(0)}, length-len(f.Measures))))
	}
	at := func(i int, args []kernel.Term) kernel.Term {
		return tuple(t.Measures[i]).Subst(g.Functions[i].Params, args)
	}
	level := slices.DeleteFunc(slices.Clone(g.Calls), func(c Call) bool { return c.From == c.To || !at(c.From, c.At).Equal(at(c.To, c.Args)) })
	if ranks, ok := ranked(len(g.Functions), level); ok && len(level) > 0 {
		for i, rank := range slice.Map(ranks, logic.Num) {
			t.Measures[i] = append(t.Measures[i], rank)
		}
	}
	return t
}

// ranked gives each function the least rank that is above those of the functions that it calls. It reports false for a cycle.
func ranked(functions int, calls []Call) (ranks []int, ok bool) {
	ranks = make([]int, functions)
	for range functions {
		ok = true
		for _, c := range calls {
			if ranks[c.From] <= ranks[c.To] {
				ranks[c.From], ok = ranks[c.To]+1, false
			}
		}
	}
	return ranks, ok
}
