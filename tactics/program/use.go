package program

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

// A use is one variant on one goal.
type use struct {
	variant
	call    *tactics.Call
	goal    tactics.Goal
	written *syntax.Call // the arguments
	trial   bool         // it is tried, with no arguments, to see whether it is worth suggesting

	names      []syntax.Name
	introduced []kernel.Term    // the variables made so far, each of which took a place in names
	unfolding  *rules.Inference // from the goal to the judgment that the rule sees, if they differ
}

// positions are those of the programs that the rule looks at.
func (u *use) positions() []int {
	u.requireJudgment(u.on != rules.Both)
	return u.on.Of(u.goal.Judgment)
}

// requireJudgment refuses a goal of HOL, and one of UHOL if the rule is relational.
func (u *use) requireJudgment(relational bool) {
	switch count := len(u.goal.Programs); {
	case relational && count < 2:
		u.refuse("needs two programs, but this is a goal of %s", u.goal.Logic())
	case count == 0:
		u.refuse("needs a program, but this is a goal of HOL")
	}
}

// unfoldUntil is the goal's judgment with names unfolded until each program that the rule looks at fits. The
// rule needs what the text says.
func (u *use) unfoldUntil(needed string, fits func(kernel.Term) bool) logic.Judgment {
	return u.unfoldEachUntil(u.onSides(needed), func(_ int, t kernel.Term) bool { return fits(t) })
}

// unfoldEachUntil is see for a rule that may need another shape on each side. Needed says on which.
func (u *use) unfoldEachUntil(needed string, fits func(position int, t kernel.Term) bool) logic.Judgment {
	equations := make([]kernel.HOL, len(u.goal.Programs))
	for _, i := range u.positions() {
		for t, steps := u.goal.Programs[i], 0; !fits(i, t); steps++ {
			equation, ok := unfold(u.call.Scope(), t)
			if !ok {
				equation, ok = u.contract(t)
			}
			if !ok || steps == maxUnfoldings {
				u.refuseProgram(needed, i)
			}
			_, t = logic.Sides(equation)
			if steps > 0 {
				equation = kernel.Trans(equations[i], equation)
			}
			equations[i] = equation
		}
	}
	if !slices.ContainsFunc(equations, func(h kernel.HOL) bool { return !h.IsZero() }) {
		return u.goal.Judgment
	}
	u.unfolding = new(rules.Rewrite(u.goal.Judgment, equations...))
	return u.unfolding.Premises[0].Judgment
}

// contract is η, by which a function that only passes its parameters on is the one that it calls.
func (u *use) contract(t kernel.Term) (kernel.HOL, bool) {
	var params []kernel.Term
	body := t
	for body.Kind() == kernel.KindLambda {
		var x kernel.Term
		x, body = logic.Open(body)
		params = append(params, x)
	}
	for _, x := range slices.Backward(params) {
		f, last, ok := body.AsApp()
		if !ok || !last.Equal(x) || f.Mentions(x) {
			return kernel.HOL{}, false
		}
		body = f
	}
	if len(params) == 0 || body.Kind() == kernel.KindVar {
		return kernel.HOL{}, false
	}
	return kernel.Conv(u.call.Context(), t, body), true
}

// is tells whether a program has one of the forms.
func (u *use) is(forms ...programForm) func(kernel.Term) bool {
	return func(t kernel.Term) bool {
		form, _ := formOf(u.call.Scope(), t)
		return slices.Contains(forms, form)
	}
}

// term is the n-th argument, of the wanted type if that is not the zero handle.
func (u *use) term(n int, want kernel.Type) kernel.Term {
	if n >= len(u.written.Terms) {
		u.refuse("needs a term")
	}
	return u.call.Term(u.goal, u.written.Terms[n], want)
}

// assertion is the n-th argument as a λ over the results of the programs, or the zero handle if it is
// omitted. About one side's argument it may say r or that side's own name.
func (u *use) assertion(n int, programs ...kernel.Term) kernel.Term {
	if n >= len(u.written.Terms) {
		return kernel.Term{}
	}
	results := logic.Judgment{Programs: programs}.Results()
	if len(programs) == len(u.goal.Programs) {
		return kernel.Lambdas(results, u.call.Formula(u.goal, u.written.Terms[n], results...))
	}
	own := kernel.Fresh("r"+digit(u.on), programs[0].Type())
	return kernel.Lambdas(results, u.call.Formula(u.goal, u.written.Terms[n], results[0], own).Replace(own, results[0]))
}

func digit(side rules.Sides) string {
	return [...]string{rules.Left: "1", rules.Right: "2", rules.Both: ""}[side]
}

// freeName is the hint or, if that is in use, the hint with its side's number, and then with primes.
// A name that would be read as a result counts as in use.
func (u *use) freeName(hint string, side rules.Sides) string {
	isNew := func(name string) bool {
		return name != "r" && name != "r1" && name != "r2" &&
			!slices.ContainsFunc(u.introduced, func(x kernel.Term) bool { return x.Name() == name }) &&
			!slices.ContainsFunc(u.names, func(given syntax.Name) bool { return given.Text == name })
	}
	if hint == "_" {
		hint = "x"
	}
	if (u.goal.Has(hint) || !isNew(hint)) && hint != "r" && !strings.ContainsAny(hint[len(hint)-1:], "0123456789'") {
		hint += digit(side)
	}
	for {
		hint = u.goal.FreshName(hint)
		if isNew(hint) {
			return hint
		}
		hint += "'"
	}
}

// variable makes a variable for Γ, or one that `as` may name although it stays bound.
func (u *use) variable(hint string, side rules.Sides, t kernel.Type) kernel.Term {
	name := u.call.NewName(u.goal.WithVars(u.introduced...), u.names, len(u.introduced), u.freeName(hint, side))
	u.introduced = append(u.introduced, kernel.Var(name, t))
	return u.introduced[len(u.introduced)-1]
}

// bound makes a variable that stays bound.
func (u *use) bound(hint string, side rules.Sides, t kernel.Type) kernel.Term {
	return kernel.Fresh(u.freeName(hint, side), t)
}

// infer is the step that leaves the premises of a rule, or the rule's refusal as the tactic's.
func (u *use) infer(rule func() rules.Inference) tactics.Step {
	inference, ctx, unfolding := u.instance(rule), u.call.Context(), u.unfolding
	goals, places := make([]tactics.Goal, len(inference.Premises)), len(u.introduced)
	for i, premise := range inference.Premises {
		g, place := u.goal.WithVars(premise.Vars...).WithJudgment(premise.Assertion, premise.Programs...), len(u.introduced)
		for _, hyp := range premise.Hyps {
			g, place = g.WithHyp(u.call.NewName(g, u.names, place, ""), hyp), place+1
		}
		for _, ih := range inductionHypotheses(premise) {
			g, place = g.WithHyp(u.call.NewName(g, u.names, place, g.FreshIHName()), ih), place+1
		}
		goals[i], places = g, max(places, place)
	}
	if places < len(u.names) {
		u.call.RefuseAt(u.names[places].Span, "`%s` has nothing to name `%s`: here it introduces %s",
			u.fullName(), u.names[places].Text, count(places, "name"))
	}
	return tactics.Refine(func(premises []kernel.HOL) kernel.HOL {
		premises = slices.Clone(premises)
		for i, premise := range inference.Premises {
			if count := len(inductionHypotheses(premise)); count > 1 {
				for _, part := range logic.SplitConjunction(kernel.Assume(premise.IH), count) {
					premises[i] = logic.Cut(part, premises[i])
				}
			}
		}
		h := inference.Justify(ctx, premises...)
		if unfolding != nil {
			return unfolding.Justify(ctx, h)
		}
		return h
	}, goals...)
}

func inductionHypotheses(premise rules.Premise) []kernel.Term {
	if premise.IH.IsZero() {
		return nil
	}
	return logic.Conjuncts(premise.IH)
}

func (u *use) instance(rule func() rules.Inference) rules.Inference {
	inference, err := kernel.Try(rule)
	if refusal, ok := err.(*kernel.Error); ok && refusal.Cause == nil {
		u.refuse("does not apply: %s", refusal.Message)
	} else if err != nil {
		panic(err)
	}
	return inference
}
