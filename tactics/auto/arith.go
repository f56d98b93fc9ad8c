package auto

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/arith"
	"github.com/rhol-prover/rhol/internal/prover/ring"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// maxValuesShown is how much of a model a refusal lists.
const maxValuesShown = 10

func decisionTactics() []tactics.Tactic {
	return []tactics.Tactic{{
		Name: "arith", Aliases: []string{"lia", "omega", "linarith"}, Group: tactics.GroupAutomation,
		Summary: "decide linear arithmetic over `nat`, `int` and `rat`",
		Details: "It uses the hypotheses and any propositional structure, and knows `-`, `min`, `max`, `dist`, `pred`, " +
			"`abs`, `/`, `%`, the conversions, the boolean tests, `if` and `<<`. Products are multiplied out, and any other " +
			"term is an unknown number. When it refuses, it shows values that make the goal false.",
		Example: "example (a b : nat) [H : a < b] : min a b + (b - a) = b /\\ 2 * a <> 2 * b + 1 by arith",
		Run:     decide(arith.Options{}),
	}, {
		Name: "nia", Aliases: []string{"nlinarith"}, Group: tactics.GroupAutomation,
		Summary: "`arith`, after multiplying hypotheses by terms and by each other",
		Details: "The products in the goal and the hypotheses decide what is multiplied. It may refuse a goal that is true.",
		Example: "example (m n a b : nat) [H : m <= n] [G : a <= b] : S m * a <= S n * b by nia",
		Run:     decide(arith.Options{Nonlinear: true}),
	}, {
		Name: "ring", Group: tactics.GroupAutomation,
		Summary: "prove an equation of numbers by the laws of `+`, `*` and `pow`",
		Details: "If the two sides differ once multiplied out, it uses the equations among the hypotheses, " +
			"multiplied by whatever terms make them fit. On `int` and `rat` it knows `-` too. On `rat` it cancels a " +
			"divisor if the hypotheses show that it is not 0.",
		Example: "example (x y z : nat) [H : x * y = z] : S x * y * x = z * (x + 1) by ring",
		Run:     introducing(proveByRing),
	}, {
		Name: "tauto", Group: tactics.GroupAutomation,
		Summary: "decide classical propositional logic",
		Details: "It uses the hypotheses, and knows the connectives, `=` on formulas and on booleans, `&&`, `||`, " +
			"`negb` and `if`. Any other formula, such as a quantified one, is an unknown truth value.",
		Example: "example (p q : prop) : ((p -> q) -> p) -> p by tauto",
		Run:     decide(arith.Options{Propositional: true}),
	}, calcTactic()}
}

// A closer proves a formula that starts with no ∀ or ⇒ from g's hypotheses and the premises, or refuses.
type closer func(c *tactics.Call, g tactics.Goal, premises []kernel.Term, goal kernel.Term) kernel.HOL

// introducing runs a closer on a goal of any logic, once its leading ∀ and ⇒ are introduced.
func introducing(prove closer) func(*tactics.Call, tactics.Goal) tactics.Step {
	return func(c *tactics.Call, g tactics.Goal) tactics.Step {
		var premises []kernel.Term
		var under func(goal kernel.Term) kernel.HOL
		under = func(goal kernel.Term) kernel.HOL {
			c.StopIfCancelled()
			if premise, conclusion, ok := logic.AsImplies(goal); ok {
				premises = append(premises, premise)
				return kernel.ImpIntro(premise, under(conclusion))
			}
			var vars []kernel.Term
			for predicate, ok := logic.AsForall(goal); ok && predicate.Kind() == kernel.KindLambda; predicate, ok = logic.AsForall(predicate.Body()) {
				from, _, _ := predicate.Type().AsArrow()
				vars = append(vars, kernel.Fresh(g.FreshName(predicate.Name()), from))
			}
			if vars == nil {
				return prove(c, g, premises, goal)
			}
			return kernel.ForallIntro(under(kernel.ForallElim(kernel.Assume(goal), vars...).Concl()), vars...)
		}
		return tactics.Done(under(g.Formula()))
	}
}

func decide(options arith.Options) func(*tactics.Call, tactics.Goal) tactics.Step {
	return introducing(func(c *tactics.Call, g tactics.Goal, premises []kernel.Term, goal kernel.Term) kernel.HOL {
		if outer, long := g.OuterHyps(quickHyps); long {
			var hyps []kernel.Term
			for _, h := range outer {
				hyps = append(hyps, h.Formula)
			}
			quick := options
			quick.Steps = quickSteps
			if result := arith.Decide(c.Context(), c.Scope(), append(hyps, premises...), goal, quick); result.Verdict == arith.Proved {
				return result.Prove()
			}
		}
		result := arith.Decide(c.Context(), c.Scope(), append(g.Assumptions(), premises...), goal, options)
		switch result.Verdict {
		case arith.GaveUp:
			c.GiveUp("`%s` gave up after %d steps\nSplit the goal, or `clear` the hypotheses that it does not need.", c.Name, result.Steps)
		case arith.Falsified:
			c.Refuse("`%s` cannot prove this: %s", c.Name, describeModel(c, result.Model()))
		}
		return result.Prove()
	})
}

// describeModel lists the values at which the goal is false. If one belongs to a term that arithmetic does not
// look into, such as f x, it adds that the goal may yet be true.
func describeModel(c *tactics.Call, model []arith.Value) string {
	var values []string
	var more, advice string
	for _, v := range model {
		_, isForall := logic.AsForall(v.Atom)
		_, isExists := logic.AsExists(v.Atom)
		op, _, _ := number.AsCall(c.Scope(), v.Atom)
		switch isProduct := op == number.Mul; {
		case advice != "" || v.Atom.Kind() == kernel.KindVar:
		case isForall || isExists:
			advice = fmt.Sprintf("\nIt does not look inside `%s`; `auto` does.", c.Show(v.Atom))
		case isProduct && c.Name == "arith":
			advice = fmt.Sprintf("\nIt takes `%s` for an unknown; `nia` and `auto` know more of products.", c.Show(v.Atom))
		case isProduct:
			advice = fmt.Sprintf("\nThat is not the true value of `%s`, so the goal may still hold: state a step towards it with `have`.", c.Show(v.Atom))
		default:
			advice = fmt.Sprintf("\nIt takes `%s` for an unknown: make that compute first, with `subst`, `rewrite`, `reduce` or `unfold`, or use `auto`.", c.Show(v.Atom))
		}
		switch {
		case isForall || isExists:
		case len(values) == maxValuesShown:
			more = ", and so on"
		case logic.IsFormula(v.Atom):
			values = append(values, fmt.Sprintf("`%s` is %t", c.Show(v.Atom), logic.IsTrue(v.Value)))
		default:
			values = append(values, c.Show(logic.Eq(v.Atom, v.Value)))
		}
	}
	slices.Sort(values)
	switch listed := strings.Join(values, ", ") + more; {
	case advice == "" && values == nil:
		return "it is false"
	case advice == "":
		return "it is false when " + listed
	case values == nil:
		return "it does not follow by arithmetic alone" + advice
	default:
		return "for all that it knows, it is false when " + listed + advice
	}
}

func isNumericEquation(formula kernel.Term) bool {
	left, _, ok := logic.AsEq(formula)
	return ok && number.Of(left) != 0
}

// dividesByUnknown reports whether a formula divides a fraction by something other than a constant.
func dividesByUnknown(c *tactics.Call, formula kernel.Term) bool {
	return walk.Any(formula, func(t kernel.Term) bool {
		op, args, _ := number.AsCall(c.Scope(), t)
		return op == number.Div && number.Of(t) == number.Rat && args[1].HasVars()
	})
}

func proveByRing(c *tactics.Call, g tactics.Goal, premises []kernel.Term, goal kernel.Term) kernel.HOL {
	if first, second, ok := logic.AsOp(kernel.And, goal); ok {
		return kernel.AndIntro(proveByRing(c, g, premises, first), proveByRing(c, g, premises, second))
	}
	left, right, _ := logic.AsEq(goal)
	if !isNumericEquation(goal) {
		c.Refuse("`ring` needs an equation of numbers, but the goal is `%s`\n`arith` and `auto` take other goals.", c.Show(goal))
	}
	if prove := ring.Equal(c.Context(), c.Scope(), left, right); prove != nil {
		return prove()
	}
	hyps := append(g.Assumptions(), premises...)
	// Any hypothesis may be the one that keeps a divisor from 0.
	if !dividesByUnknown(c, goal) && !slices.ContainsFunc(hyps, func(h kernel.Term) bool { return number.Of(left) == number.Rat && dividesByUnknown(c, h) }) {
		hyps = slices.DeleteFunc(hyps, func(h kernel.Term) bool { return !slices.ContainsFunc(logic.Conjuncts(h), isNumericEquation) })
	}
	result := arith.Decide(c.Context(), c.Scope(), hyps, goal, arith.Options{Nonlinear: true})
	switch result.Verdict {
	case arith.GaveUp:
		c.GiveUp("`ring` gave up after %d steps\nName a large subterm with `generalize`, so that it is not multiplied out.", result.Steps)
	case arith.Falsified:
		left, _ = ring.Normalize(c.Context(), c.Scope(), left)
		right, _ = ring.Normalize(c.Context(), c.Scope(), right)
		c.Refuse("`ring` cannot prove this: the sides come to `%s` and `%s`; %s", c.Show(left), c.Show(right), describeModel(c, result.Model()))
	}
	return result.Prove()
}
