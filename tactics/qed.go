package tactics

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Qed runs the justifications of a proof with no goal left. The theorem that it returns proves the
// root's formula from the root's hypotheses; any other outcome is reported as a bug, by the tactic's name.
func (p *Proof) Qed(ctx context.Context) (theorem kernel.HOL, err error) {
	if p.Open() > 0 {
		return kernel.HOL{}, diag.Errorf(diag.Unfinished, diag.Span{}, "the proof has goals left")
	}
	var gaps []kernel.HOL // the steps that first rest on a sorry
	// Hypotheses are compared once at the root, and at every step only to find the culprit.
	run := func(everyStep bool) kernel.HOL {
		return folder[kernel.HOL]{rule: func(s *ruleStep, around *namedStep, g Goal, premises []kernel.HOL) kernel.HOL {
			budget.StopIfCancelled(ctx)
			theorem := justified(s, around.name(), g, premises, everyStep)
			if hasGapBeyond(theorem, premises...) {
				gaps = append(gaps, theorem)
			}
			return theorem
		}}.foldProof(p, nil, nil)
	}
	failure := Catch(func() {
		theorem = run(false)
		if !theorem.Concl().Equal(p.root.Formula()) || !assumesOnly(theorem, p.root) {
			run(true)
			panic(bug("", "it changed a goal without a justification"))
		}
		// A goal that was given up marks the theorem, even if no later step had a use for it.
		for _, gap := range gaps {
			if hasGapBeyond(gap, theorem) {
				theorem, _ = kernel.AndElim(kernel.AndIntro(theorem, logic.Discharge(gap, gap.Hyps()...)))
			}
		}
	})
	if failure != nil {
		return kernel.HOL{}, failure
	}
	return theorem, nil
}

// hasGapBeyond reports whether h rests on a sorry that none of the others does.
func hasGapBeyond(h kernel.HOL, others ...kernel.HOL) bool {
	gaps := slices.DeleteFunc(h.Axioms(), func(a kernel.Axiom) bool { return !a.IsSorry() })
	if len(gaps) == 0 {
		return false
	}
	known := map[kernel.Axiom]bool{}
	for _, other := range others {
		for _, a := range other.Axioms() {
			known[a] = true
		}
	}
	return slices.ContainsFunc(gaps, func(a kernel.Axiom) bool { return !known[a] })
}

// justified runs the justification of a step of the named tactic, and holds its theorem to the goal.
func justified(s *ruleStep, rule string, g Goal, premises []kernel.HOL, checkHyps bool) kernel.HOL {
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case *Failure:
			panic(caught)
		case error:
			if refusal := new(kernel.Error); errors.As(caught, &refusal) && refusal.Cause != nil {
				panic(caught)
			}
			panic(bug(rule, "its justification failed: "+caught.Error()))
		default:
			panic(bug(rule, fmt.Sprint("its justification failed: ", caught)))
		}
	}()
	theorem := s.justify(premises)
	if !theorem.Concl().Equal(g.Formula()) {
		panic(bug(rule, "its justification proves something other than its goal"))
	}
	if checkHyps && !assumesOnly(theorem, g) {
		panic(bug(rule, "its justification assumes something that its goal does not"))
	}
	return theorem
}

func assumesOnly(theorem kernel.HOL, g Goal) bool {
	return !slices.ContainsFunc(theorem.Hyps(), func(h kernel.Term) bool { return !g.Assumes(h) })
}
