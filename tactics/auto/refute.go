package auto

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/auto/internal/eval"
	"github.com/rhol-prover/rhol/tactics/auto/internal/refute"
	"github.com/rhol-prover/rhol/tactics/logic"
)

var refuteTactic = tactics.Tactic{
	Name: "refute", Aliases: []string{"quickcheck"}, Group: tactics.GroupAutomation,
	Summary: "look for values that make the goal false",
	Details: "It tries small values exhaustively, then random ones. It refuses with the\n" +
		"counterexample if it finds one, and otherwise leaves the goal as it is.",
	Example: "fail example (l : list nat) : rev l = l\nby refute",
	Run:     runRefute,
}

func runRefute(c *tactics.Call, g tactics.Goal) tactics.Step {
	problem := refute.New(eval.New(c.Context(), c.Scope()), g.Assumptions(), g.Formula())
	for _, steps := range []int{30_000, 300_000, 20_000_000} {
		if problem.Search(steps) {
			panic(counterexample(c, g, problem))
		}
		if lawful := problem.SearchUnderLaws(c.Context(), c.Scope(), steps/4); lawful != nil {
			panic(counterexample(c, g, lawful))
		}
	}
	if problem.PremisesMet == 0 {
		c.Say("no counterexample, but no test could be shown to meet the premises")
	} else {
		c.Say("no counterexample in %d tests that meet the premises", problem.PremisesMet)
	}
	return tactics.Keep(g)
}

// counterexample shows the inputs, and what each program returns or each side of the conclusion is.
func counterexample(c *tactics.Call, g tactics.Goal, problem *refute.Problem) *diag.Error {
	terms, labels := slices.Clone(problem.Vars), []string{}
	for _, x := range terms {
		name := x.Name()
		for slices.Contains(labels, name) {
			name += "'"
		}
		labels = append(labels, name)
	}
	show := func(t, as kernel.Term) {
		if label := c.Show(as); !slices.Contains(labels, label) {
			terms, labels = append(terms, t), append(labels, label)
		}
	}
	if len(g.Programs) > 0 {
		// The same quantifiers, opened over r1 and r2, tell the two programs apart even when they are one term.
		results := g.Results()
		for _, call := range callsOf(results, refute.Conclusion(g.Assertion.Instantiate(results...), problem.Bound)) {
			show(call.Subst(results, g.Programs), call)
		}
	} else if _, args := logic.Spine(problem.Conclusion); len(args) == 2 {
		for _, side := range args {
			if _, _, constructed := logic.AsConstructed(side); side.Kind() == kernel.KindApp && !(constructed && !side.HasVars()) {
				show(side, side)
			}
		}
	}
	var inputs, outputs []string
	for i, value := range problem.Counterexample(terms) {
		if i < len(problem.Vars) && value.IsZero() {
			inputs = append(inputs, labels[i]+" = some function")
		} else if i < len(problem.Vars) {
			inputs = append(inputs, labels[i]+" = "+showValue(c, value))
		} else if !value.IsZero() && value.Type().Kind() != kernel.KindArrow {
			outputs = append(outputs, "  "+labels[i]+" = "+showValue(c, value))
		}
	}
	message := "the goal is false"
	if len(inputs) > 0 {
		message += " for " + strings.Join(inputs, ", ")
	}
	if len(outputs) > 0 {
		message += "\nThere:\n" + strings.Join(outputs, "\n")
	}
	return diag.Errorf(diag.Counterexample, diag.Span{}, "%s", message)
}

// showValue shows a value where its type is known, so that [] needs no annotation.
func showValue(c *tactics.Call, value kernel.Term) string {
	if value.Type().Kind() != kernel.KindData {
		return c.Show(value)
	}
	return pretty.OfKnownType(c.Printer(), value)
}

// callsOf are the subterms that apply one of the results to all its arguments.
func callsOf(results []kernel.Term, formula kernel.Term) (calls []kernel.Term) {
	for _, result := range results {
		for t := range logic.Subterms(formula) {
			if head, _ := logic.Head(t); head.Equal(result) && !t.IsLoose() && t.Type().Kind() != kernel.KindArrow {
				calls = append(calls, t)
			}
		}
	}
	return calls
}
