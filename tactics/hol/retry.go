package hol

import (
	"errors"

	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Matching up to conversion does not see through a measured function, which is known by its equation.
// So a tactic that is refused has a second try, once such calls are unfolded.

// byEquations is the edit that unfolds the measured calls in j, which the place holds up to conversion, if there are any.
func byEquations(c *call, g goal, p place, j logic.Judgment) (edit, bool) {
	var proofs []func() kernel.HOL // for the programs, and last the assertion
	changed := false
	to := mapJudgment(j, func(t term) term {
		result, prove := match.ByEquations(c.Context(), c.Scope(), t)
		changed = changed || prove != nil
		if prove == nil {
			prove = func() kernel.HOL { return kernel.Refl(t) }
		}
		proofs = append(proofs, prove)
		return result
	})
	return edit{place: p, to: to, prove: func([]kernel.HOL) kernel.HOL {
		eq := proofs[len(j.Programs)]()
		for _, program := range proofs[:len(j.Programs)] {
			eq = kernel.Cong(eq, program())
		}
		return logic.Convert(c.Context(), eq, logic.Eq(p.in(g).Formula(), to.Formula()))
	}}, changed
}

// unfoldedFormula is match.ByEquations for a caller that does without if the computation is too long.
func unfoldedFormula(c *call, formula term) (to term, prove func() kernel.HOL) {
	unlessTooLong(func() { to, prove = match.ByEquations(c.Context(), c.Scope(), formula) })
	return to, prove
}

// unlessTooLong gives up on a computation that passes its limit, so that a refusal stays a refusal.
func unlessTooLong(compute func()) {
	_, err := kernel.Try(func() bool {
		compute()
		return true
	})
	if err != nil && !errors.Is(err, kernel.ErrLimit) {
		panic(err)
	}
}

// unfoldedFact is the fact with its measured calls unfolded, if it has any.
func unfoldedFact(c *call, fact logic.Fact) (logic.Fact, bool) {
	to, prove := unfoldedFormula(c, fact.Formula)
	if prove == nil {
		return fact, false
	}
	unfolded := fact
	unfolded.Formula = to
	unfolded.Prove = func(types map[string]kernel.Type) kernel.HOL {
		return kernel.Transport(kernel.InstTypes(prove(), types), fact.Prove(types))
	}
	return unfolded, true
}

// retried runs a tactic and, if it is refused, runs it again with the measured calls unfolded at the places
// and in the fact, which may be nil.
func retried(c *call, g goal, at func(goal) []place, fact *logic.Fact, run func(goal) step) step {
	s, failure := tactics.Attempt(func() step { return run(g) })
	if failure == nil {
		return s
	}
	var edits []edit
	for _, p := range at(g) {
		unlessTooLong(func() {
			if e, ok := byEquations(c, g, p, p.in(g)); ok {
				edits = append(edits, e)
			}
		})
	}
	changed := false
	if fact != nil {
		*fact, changed = unfoldedFact(c, *fact)
	}
	if len(edits) == 0 && !changed {
		panic(failure)
	}
	return each(edited(g, edits...), run)
}

// retrying makes a tactic that is retried.
func retrying(at func(goal) []place, run func(*call, goal) step) func(*call, goal) step {
	return func(c *call, g goal) step {
		return retried(c, g, at, nil, func(g goal) step { return run(c, g) })
	}
}

// retryingWithFact makes one that takes a fact, and works on the goal or `in H`.
func retryingWithFact(run func(*call, goal, logic.Fact) step) func(*call, goal) step {
	return func(c *call, g goal) step {
		fact := c.Fact(g, c.Args.Facts[0].Term)
		return retried(c, g, func(g goal) []place { return places(c, g) }, &fact, func(g goal) step { return run(c, g, fact) })
	}
}

func only(p place) func(goal) []place { return func(goal) []place { return []place{p} } }
