package tactics_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func TestAssumesFollowsEveryChange(t *testing.T) {
	// Fresh variables of one name have one hash, and are different formulas.
	formulas := []kernel.Term{kernel.Fresh("p", kernel.Prop()), kernel.Fresh("p", kernel.Prop()), logic.True()}
	var explore func(g tactics.Goal, depth int)
	explore = func(g tactics.Goal, depth int) {
		for i, formula := range formulas {
			if want := slices.ContainsFunc(g.Assumptions(), formula.Equal); g.Assumes(formula) != want {
				t.Fatalf("with %d hypotheses, Assumes of formula %d is %t", len(g.Hyps()), i, !want)
			}
		}
		if depth == 0 {
			return
		}
		for _, name := range []string{"A", "B", "C"} {
			explore(g.Without(name), depth-1)
			for _, formula := range formulas {
				explore(g.WithHyp(name, formula), depth-1)
			}
		}
	}
	explore(tactics.Goal{}, 4)
}

func TestOuterHyps(t *testing.T) {
	var g tactics.Goal
	for range 8 {
		if _, long := g.OuterHyps(2); long {
			t.Errorf("%d hypotheses count as many", len(g.Hyps()))
		}
		g = g.WithHyp("", logic.True())
	}
	hyps, _ := g.OuterHyps(2)
	var names []string
	for _, h := range hyps {
		names = append(names, h.Name)
	}
	if want := []string{"H1", "H2", "H7", "H8"}; !slices.Equal(names, want) {
		t.Errorf("got %v, want %v", names, want)
	}
}

func TestFreshIHNameCounts(t *testing.T) {
	g := tactics.Goal{}.WithHyp("IH", logic.True())
	for n := 2; n < 50; n++ {
		name := g.FreshIHName()
		if name != "IH"+strconv.Itoa(n) {
			t.Fatalf("name %d is %s", n, name)
		}
		g = g.WithHyp(name, logic.True())
	}
}

func TestComparingGoals(t *testing.T) {
	x, y, r := kernel.Var("x", kernel.Nat()), kernel.Var("y", kernel.Nat()), kernel.Var("r", kernel.Nat())
	p, q := logic.Le(x, x), logic.Lt(x, x)
	build := func(hyp string) tactics.Goal { return tactics.Goal{}.WithVars(x, y).WithHyp(hyp, q).WithFormula(p) }
	g := build("H")
	labelled := g
	labelled.Label = "case 0"
	for _, c := range []struct {
		name              string
		other             tactics.Goal
		equal, progressed bool
	}{
		{"built again", build("H"), true, false},
		{"labelled", labelled, true, false},
		{"a hypothesis named otherwise", build("K"), false, false},
		{"a variable cleared", g.Without("y"), false, false},
		{"a variable added", g.WithVars(r), false, true},
		{"a hypothesis cleared", g.Without("H"), false, true},
		{"a hypothesis changed", g.WithHyp("H", p), false, true},
		{"another formula", g.WithFormula(q), false, true},
		{"the same formula in UHOL", g.WithJudgment(kernel.Lambda(r, logic.Le(r, x)), x), false, true},
	} {
		if equal, progressed := c.other.Equal(g), c.other.ProgressedFrom(g); equal != c.equal || progressed != c.progressed {
			t.Errorf("%s: Equal is %t and ProgressedFrom is %t", c.name, equal, progressed)
		}
	}
}
