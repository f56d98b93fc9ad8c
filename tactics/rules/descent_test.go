package rules_test

import (
	"testing"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

func TestDescentDischargesItsHypothesis(t *testing.T) {
	n, l := kernel.Var("n", kernel.Nat()), kernel.Var("l", logic.ListOf(kernel.Bool()))
	p := kernel.Var("P", logic.Arrows([]kernel.Type{n.Type(), l.Type()}, kernel.Prop()))
	length := rules.Size(l, kernel.Constant{})
	for _, measures := range [][]kernel.Term{{n}, {length}, {n, length}} {
		d := rules.Descent{Vars: []kernel.Term{n, l}, Measures: measures, Claim: kernel.Apply(p, n, l)}
		progressive := kernel.Foralls(d.Vars, logic.Implies(d.Hypothesis(), d.Claim))
		step := kernel.ImpElim(kernel.ForallElim(kernel.Assume(progressive), n, l), kernel.Assume(d.Hypothesis()))
		proof := d.Prove(step)
		if !proof.Concl().Equal(d.Claim) || len(proof.Hyps()) != 1 || !proof.Assumes(progressive) {
			t.Errorf("with %d measures the theorem is not the claim from the step alone", len(measures))
		}
	}
}
