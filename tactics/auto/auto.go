// Package auto holds the tactics that find proofs by themselves: simplification, the decision
// procedures, and the searches built on them. Each searches in plain data, within a budget of steps,
// and then has the kernel check only what it found. The engines are under internal/prover.
package auto

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/prover/prove"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Tactics are this package's rows of the table.
func Tactics() []tactics.Tactic {
	return slices.Concat([]tactics.Tactic{simpTactic(), autoTactic()}, decisionTactics(), searchTactics())
}

func autoTactic() tactics.Tactic {
	return tactics.Tactic{
		Name: "auto", Aliases: []string{"eauto", "congruence", "firstorder"}, Group: tactics.GroupAutomation,
		Params:  []tactics.Param{{Kind: tactics.ArgFactList, Optional: true}},
		Summary: "close a goal that needs no induction, with the hypotheses and the facts given",
		Details: "It introduces, substitutes, simplifies, splits cases, instantiates quantified hypotheses and facts, " +
			"and uses congruence and arithmetic. If it cannot close the goal it changes nothing, and shows where it was stuck.",
		Example: "example (f : nat -> nat) (n : nat) [forall m. m < S n -> f m <= m] : (if n = 0 then 0 else f n) < S n\nby auto",
		Run:     runAuto,
	}
}

// problem is the goal with the list's facts, as the prover takes it.
func (list factList) problem(hyps []logic.Hyp, goal kernel.Term) prove.Problem {
	problem := prove.Problem{Hyps: hyps, Goal: goal, Unfold: list.unfold}
	for _, fact := range list.facts {
		if fact.reversed {
			problem.Reversed = append(problem.Reversed, fact.Fact)
		} else {
			problem.Facts = append(problem.Facts, fact.Fact)
		}
	}
	return problem
}

// At the 500th `have` of a proof, a step mostly needs the statement's hypotheses and the last few. So in a
// long context a search first makes a quick attempt with this many from each end, and only then uses all.
const (
	quickHyps  = 8
	quickSteps = 20_000
)

func runAuto(c *tactics.Call, g tactics.Goal) tactics.Step {
	list := readFactList(c, g)
	var result prove.Result
	if hyps, long := g.OuterHyps(quickHyps); long {
		result = prove.Prove(c.Context(), c.Scope(), list.problem(hyps, g.Formula()), prove.Options{Steps: quickSteps})
	}
	if result.Prove == nil {
		result = prove.Prove(c.Context(), c.Scope(), list.problem(g.Hyps(), g.Formula()), prove.Options{Stuck: stuckGoals})
	}
	if result.GaveUp {
		c.GiveUp("%s", explainStuck(c, result))
	}
	if result.Prove == nil {
		c.Refuse("%s", explainStuck(c, result))
	}
	theorem, used := result.Prove()
	for _, fact := range used {
		c.Uses(fact)
	}
	return tactics.Done(theorem)
}

const (
	stuckGoals = 3 // among which the simplest is shown
	shownLines = 8 // how many hypotheses, and how many values, a message has room for
)

func explainStuck(c *tactics.Call, result prove.Result) string {
	var text strings.Builder
	if result.GaveUp {
		fmt.Fprintf(&text, "`auto` gave up after %d steps", result.Steps)
	} else {
		text.WriteString("`auto` cannot prove this goal")
	}
	if len(result.Stuck) == 0 {
		return text.String() + "\nSplit it into smaller goals, or give it fewer facts."
	}
	stuck := slices.MinFunc(result.Stuck, func(a, b prove.Stuck) int { return a.Size() - b.Size() })
	text.WriteString("\nIt was stuck on:  " + c.Show(stuck.Goal))
	list := func(label string, formulas []kernel.Term) {
		if hidden := len(formulas) - shownLines; hidden > 0 {
			fmt.Fprintf(&text, "\n%-18s(%d older ones)", label, hidden)
			label, formulas = "", formulas[hidden:]
		}
		for _, formula := range formulas {
			fmt.Fprintf(&text, "\n%-18s%s", label, c.Show(formula))
			label = ""
		}
	}
	var hyps []kernel.Term
	for _, h := range stuck.Hyps {
		hyps = append(hyps, h.Formula)
	}
	list("assuming:", append(hyps, stuck.Instances...))
	list("having put:", stuck.Solved)
	return text.String() + "\n" + advice(c, stuck)
}

// advice says what to try next. A goal about variables alone, such as x < y, is false at the values that
// arithmetic found. One with a call, such as 0 < length l, may be true, since arithmetic takes the call for any
// number.
func advice(c *tactics.Call, stuck prove.Stuck) string {
	next := "The goal may be false, which `refute` can show, or need a lemma: `auto [NAME]`."
	if stuck.Recursive {
		next = "It does no induction: try `induction`, `letrec` or `solve`, or give it a lemma with `auto [NAME]`."
	}
	if stuck.Model == nil {
		return next
	}
	var values []string
	onlyVariables := true
	for _, value := range stuck.Model() {
		onlyVariables = onlyVariables && value.Atom.Kind() == kernel.KindVar
		if len(values) < shownLines && !logic.IsFormula(value.Atom) {
			values = append(values, c.Show(logic.Eq(value.Atom, value.Value)))
		}
	}
	switch {
	case len(values) == 0:
		return next
	case onlyVariables:
		return "Its arithmetic fails for " + strings.Join(values, ", ") + "."
	}
	return "Its arithmetic would fail if " + strings.Join(values, ", ") + ".\n" + next
}
