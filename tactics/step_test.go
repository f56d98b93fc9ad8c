package tactics_test

import (
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func outline(d *tactics.Derivation) string {
	var premises []string
	for _, premise := range d.Premises {
		premises = append(premises, outline(premise))
	}
	return d.Rule + "(" + strings.Join(premises, " ") + ")"
}

func TestEveryFormOfStepIsProvedAndDrawn(t *testing.T) {
	truth := tactics.Goal{}.WithFormula(logic.True())
	goal := truth.WithFormula(logic.And(logic.True(), logic.True()))
	split := tactics.Refine(func(h []kernel.HOL) kernel.HOL { return kernel.AndIntro(h[0], h[1]) }, truth, truth).Named("split", "split")
	trivial := tactics.Done(kernel.TrueIntro())
	step := split.Then(func(i int, g tactics.Goal) tactics.Step {
		if i == 0 {
			return tactics.Start(g).Apply(tactics.Keep(g)).Apply(trivial).Step().Named("block", "{ … }")
		}
		return tactics.Keep(g)
	})
	if step.Open() != 1 || !step.Goals()[0].Equal(truth) {
		t.Fatalf("%d goals are left", step.Open())
	}
	proof := tactics.Start(goal).Apply(step).Apply(trivial)
	if got := outline(proof.Derivation()); got != "split(block() hol())" {
		t.Error(got)
	}
	if theorem, err := proof.Qed(t.Context()); err != nil || !theorem.Concl().Equal(goal.Formula()) {
		t.Errorf("qed: %v", err)
	}
}

func TestTheZeroStepLeavesNothingAndProvesNothing(t *testing.T) {
	var zero tactics.Step
	then := zero.Then(func(int, tactics.Goal) tactics.Step { panic("there is no goal") })
	if zero.Open() != 0 || len(then.Goals()) != 0 {
		t.Error("the zero step leaves a goal")
	}
	_, err := tactics.Start(tactics.Goal{}.WithFormula(logic.False())).Apply(zero.Named("cheat", "cheat")).Qed(t.Context())
	if err == nil || !strings.Contains(err.Error(), "bug in the tactic `cheat`") {
		t.Errorf("qed: %v", err)
	}
}
