package tactics

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/internal/diag"
	"github.com/rhol-prover/rhol/kernel"
)

// Qed runs the justifications of a proof with no goal left. The theorem that it returns proves the
// root's formula from the root's hypotheses; any other outcome is reported as a bug, by the tactic's name.
func (p *Proof) Qed(ctx context.Context) (theorem kernel.HOL, err error) {
	if p.Open() > 0 {
		return kernel.HOL{}, diag.Errorf(diag.Unfinished, diag.Span{}, "the proof has goals left")
	}
	// Hypotheses are compared once at the root, and at every step only to find the culprit.
	run := func(everyStep bool) kernel.HOL {
		return folder[kernel.HOL]{rule: func(s, named *Step, g Goal, premises []kernel.HOL) kernel.HOL {
			stopIfCancelled(ctx)
			return justified(s, named, g, premises, everyStep)
		}}.foldProof(p, nil, nil)
	}
	failure := Catch(func() {
		if theorem = run(false); !theorem.Concl().Equal(p.root.Formula()) || !assumesOnly(theorem, p.root) {
			run(true)
			panic(bug("", "it changed a goal without a justification"))
		}
	})
	if failure != nil {
		return kernel.HOL{}, failure
	}
	return theorem, nil
}

func justified(s, named *Step, g Goal, premises []kernel.HOL, checkHyps bool) kernel.HOL {
	var rule string
	if named != nil {
		rule = named.rule
	}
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
