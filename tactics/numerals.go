package tactics

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// termFor reads the term for a variable of a fact. If the fact is polymorphic, nothing but the goal can say
// what the 3 in `apply (L 3)` is: it is an int or a rat if the goal has that term, and not also the natural.
func (c *Call) termFor(g Goal, t TermSyntax, want kernel.Type) kernel.Term {
	usual := c.Term(g, t, want)
	unknowns := slices.DeleteFunc(want.Vars(), func(name string) bool { return !logic.IsUnknown(name) })
	for kind := number.Rat; kind > number.Nat; kind-- {
		if len(unknowns) == 0 || !scope.HasDatatype(c.Scope(), kind.Type().Datatype()) {
			continue
		}
		at := map[string]kernel.Type{}
		for _, name := range unknowns {
			at[name] = kind.Type()
		}
		signed, failure := Attempt(func() kernel.Term { return c.Term(g, t, want.Subst(at)) })
		if failure == nil && hasOnly(g, signed, usual) {
			return signed
		}
	}
	return usual
}

// hasOnly reports whether the goal has one term, and nowhere outside it the other. A literal of int has its natural inside.
func hasOnly(g Goal, one, other kernel.Term) bool {
	formulas := append(slice.Map(g.Hyps(), func(h logic.Hyp) kernel.Term { return h.Formula }), g.Formula())
	blank := kernel.Fresh("x", one.Type())
	return slices.ContainsFunc(formulas, func(f kernel.Term) bool { return logic.Occurs(one, f) }) &&
		!slices.ContainsFunc(formulas, func(f kernel.Term) bool { return logic.Occurs(other, f.Replace(one, blank)) })
}
