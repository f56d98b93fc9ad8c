package auto_test

import (
	"context"
	"flag"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/ide"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

func init() {
	flag.Set("rapid.seed", "1")
	flag.Set("rapid.nofailfile", "true")
}

func TestSearch(t *testing.T) { sessiontest.Run(t, "testdata/search/*") }

func TestWhatSolveFindsReplaysWithoutSearch(t *testing.T) {
	text, err := syntax.ReadFile("testdata/search/solve.rhol")
	if err != nil {
		t.Fatal(err)
	}
	var plain strings.Builder
	done := 0
	for event := range sessiontest.Start("solve.rhol").Replay(context.Background(), text) {
		for _, found := range event.Found {
			plain.WriteString(text[done:found.Span.Start.Offset] + found.Script)
			done = found.Span.End.Offset
		}
	}
	for _, theorem := range sessiontest.Accept(t, plain.String()+text[done:]).Theorems() {
		if calls := strings.Join(theorem.Tactics, " "); strings.Contains(calls, "solve") || strings.Contains(calls, "relate") {
			t.Errorf("%s still calls %s", theorem.Name, calls)
		}
	}
}

// Each formula is true by its form, whatever stands for P: quantifiers that can only be sampled must not make it look false.
func TestRefuteNeverCallsATruthFalse(t *testing.T) {
	atoms := []string{"x < y", "f x = y", "x + y = 7", "x * x = y", "length l = x", "All (fun z => z < x) l", "p y", "f = g", "(x = 9) = p x", "y > 40"}
	var formula func(t *rapid.T, depth int) string
	formula = func(t *rapid.T, depth int) string {
		if depth == 0 {
			return rapid.SampledFrom(atoms).Draw(t, "atom")
		}
		form := rapid.SampledFrom([]string{"(%s) /\\ (%s)", "(%s) \\/ (%s)", "(%s) -> (%s)", "(%s) <-> (%s)",
			"forall x : nat. (%s) -> (%s)", "exists y : nat. (%s) /\\ (%s)", "forall l : list nat. (%s) \\/ (%s)"}).Draw(t, "form")
		return fmt.Sprintf(form, formula(t, depth-1), formula(t, rapid.IntRange(0, depth-1).Draw(t, "depth")))
	}
	rapid.Check(t, func(t *rapid.T) {
		truth := fmt.Sprintf(rapid.SampledFrom([]string{
			"(%s) -> exists x : nat. (%[1]s)", "(forall y : nat. %s) -> (%[1]s)", "(forall x : nat. exists z : nat. z > x + 50) \\/ (%s)",
			"not (forall x : nat. x < 99) \\/ (%s)", "(fun x : nat => x < 99) <> (fun x : nat => True) \\/ (%s)",
		}).Draw(t, "truth"), formula(t, 2))
		start := sessiontest.Start("truth.rhol")
		for event := range start.Replay(context.Background(), "example (x y : nat) (f g : nat -> nat) (l : list nat) (p : nat -> prop) : "+truth) {
			if event.Refusal != nil && event.Refusal.Kind != diag.Unfinished {
				t.Fatal(event.Refusal.Message)
			}
			if goal, found := ide.FindFalseGoal(context.Background(), start, event.After); found {
				t.Fatal(goal.Counterexample.Describe(truth))
			}
		}
	})
}
