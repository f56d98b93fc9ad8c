package rules_test

import (
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

var x = kernel.Var("x", kernel.Nat())

// judgment is about the programs, with the formula of their results as its assertion.
func judgment(formula func(r []kernel.Term) kernel.Term, programs ...kernel.Term) logic.Judgment {
	j := logic.Judgment{Programs: programs}
	results := j.Results()
	j.Assertion = kernel.Lambdas(results, formula(results))
	return j
}

func wantRefusal[T any](t *testing.T, text string, derive func() T) {
	t.Helper()
	if _, err := kernel.Try(derive); err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want a refusal with %q", err, text)
	}
}

func TestRulesMixTheThreeLogics(t *testing.T) {
	both := judgment(func(r []kernel.Term) kernel.Term { return logic.And(logic.Eq(r[0], x), logic.Eq(r[1], logic.Num(0))) }, x, logic.Num(0))
	embed := rules.Embed(both)
	var halves []rules.Theorem
	for _, premise := range embed.Premises {
		halves = append(halves, rules.OfUHOL(rules.Var(premise.Judgment).UHOL(t.Context(), rules.OfHOL(kernel.Refl(premise.Programs[0])))))
	}
	related := embed.RHOL(t.Context(), halves...)
	if !related.HOL().Concl().Equal(both.Formula()) || len(related.HOL().Hyps()) > 0 {
		t.Error("the theorem is not the judgment's formula")
	}
	wantRefusal(t, "not the premises", func() kernel.RHOL { return embed.RHOL(t.Context(), halves[1], halves[0]) })
	wantRefusal(t, "not the premises", func() kernel.RHOL { return embed.RHOL(t.Context(), halves[0]) })
	wantRefusal(t, "does not conclude in UHOL", func() kernel.UHOL { return embed.UHOL(t.Context(), halves...) })
	wantRefusal(t, "does not conclude", func() kernel.HOL { return rules.Inference{}.HOL(t.Context()) })
}

// With the x of the right program for its own, ABS-L would prove λx. x ∼ x | ∀y. r₁ y = r₂.
func TestAVariableThatIsNotFreshProvesNothing(t *testing.T) {
	y := kernel.Var("y", kernel.Nat())
	goal := judgment(func(r []kernel.Term) kernel.Term { return logic.Forall(y, logic.Eq(kernel.Apply(r[0], y), r[1])) }, kernel.Lambda(x, x), x)
	abs := rules.Abs(goal, rules.Left, func(string, rules.Sides, kernel.Type) kernel.Term { return x })
	bodies := rules.Var(abs.Premises[0].Judgment).RHOL(t.Context(), rules.OfHOL(kernel.Refl(x)))
	wantRefusal(t, "something other", func() kernel.RHOL { return abs.RHOL(t.Context(), rules.OfRHOL(bodies)) })
}

func TestRulesRefuseOtherShapes(t *testing.T) {
	unary := judgment(func([]kernel.Term) kernel.Term { return logic.True() }, x)
	for text, rule := range map[string]func() rules.Inference{
		"no function":     func() rules.Inference { return rules.Abs(unary, rules.Both, nil) },
		"no application":  func() rules.Inference { return rules.App(unary, rules.Both, kernel.Term{}, kernel.Term{}, nil) },
		"no constructor":  func() rules.Inference { return rules.Constructor(unary, rules.Both, nil) },
		"no case":         func() rules.Inference { return rules.Case(unary, rules.Both, nil) },
		"one recursion":   func() rules.Inference { return rules.Letrec(unary, rules.Both, nil) },
		"no rule of UHOL": func() rules.Inference { return rules.Focus(unary, rules.Left, rules.Argument) },
	} {
		wantRefusal(t, text, rule)
	}
}
