package auto

import (
	"math"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/prover/eval"
	"github.com/rhol-prover/rhol/internal/prover/refute"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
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
	found, tests := searchCounterexample(c, g, math.MaxInt)
	switch {
	case found != nil:
		panic(found.refusal())
	case tests == 0:
		c.Say("no counterexample, but no test could be shown to meet the premises")
	default:
		c.Say("no counterexample in %d tests that meet the premises", tests)
	}
	return tactics.Keep(g)
}

// Refute searches as the tactic `refute` does, but starts no round of more than that many steps of
// evaluation. It gives nil if it finds nothing.
func Refute(c *tactics.Call, g tactics.Goal, steps int) *Counterexample {
	found, _ := searchCounterexample(c, g, steps)
	return found
}

// searchCounterexample also tells how many tests met the premises.
func searchCounterexample(c *tactics.Call, g tactics.Goal, most int) (found *Counterexample, tests int) {
	problem := refute.New(eval.New(c.Context(), c.Scope()), g.Assumptions(), g.Formula())
	for _, steps := range []int{30_000, 300_000, 20_000_000} {
		if steps > most {
			break
		}
		if problem.Search(steps) {
			return counterexample(c, g, problem), problem.PremisesMet
		}
		if lawful := problem.SearchUnderLaws(c.Context(), c.Scope(), steps/4); lawful != nil {
			return counterexample(c, g, lawful), problem.PremisesMet
		}
	}
	return nil, problem.PremisesMet
}

// Counterexample is values that make a goal false, as equations such as "l = [0, 1]".
type Counterexample struct{ inputs, outputs []string }

// Inputs give each variable its value.
func (c *Counterexample) Inputs() []string { return slices.Clone(c.inputs) }

// Outputs say what each program then returns, or what each side of the conclusion is.
func (c *Counterexample) Outputs() []string { return slices.Clone(c.outputs) }

// Describe says that the subject, such as "the goal", is false, and for which values.
func (c *Counterexample) Describe(subject string) string {
	message := subject + " is false"
	if len(c.inputs) > 0 {
		message += " for " + strings.Join(c.inputs, ", ")
	}
	if len(c.outputs) > 0 {
		message += "\nThere:\n  " + strings.Join(c.outputs, "\n  ")
	}
	return message
}

func (c *Counterexample) refusal() *diag.Error {
	return diag.Errorf(diag.Counterexample, diag.Span{}, "%s", c.Describe("the goal"))
}

// counterexample prints the values that a search has found.
func counterexample(c *tactics.Call, g tactics.Goal, problem *refute.Problem) *Counterexample {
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
			outputs = append(outputs, labels[i]+" = "+showValue(c, value))
		}
	}
	return &Counterexample{inputs, outputs}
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
