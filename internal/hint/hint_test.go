package hint_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/hint"
	"github.com/rhol-prover/rhol/internal/session"
	"github.com/rhol-prover/rhol/internal/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

func TestSuggestions(t *testing.T) {
	start := sessiontest.Accept(t, `
def cancel (l h : nat) : nat = let masked = l + h in masked - h
def sum_from (l : list nat) (acc : nat) : nat = case l of [] => acc | h :: t => sum_from t (acc + h) end`)
	for _, c := range []struct{ statement, want, unwanted string }{
		{"(a b : nat) : cancel a b < b", "unfold cancel", "unfold lt"},
		{": exists n. n * n = 49", "exists 0", "exists []"},
		{"(l : list nat) (acc : nat) : sum_from l acc = acc + sum l", "induction l generalizing acc", "induction acc generalizing"},
		{"(a b : list nat) : rev (a ++ b) = rev b ++ rev a", "induction a", "induction a generalizing"},
		{"(f : nat -> nat) (a b : nat) [Back : forall x. f (f x) = x] [H : f a = b] : f b = a", "rewrite <- H", "rewrite <- Back"},
		{"(f : nat -> nat) (a b : nat) : f a ~ f b | r1 <= r2", "app", "var"},
		{"(a b : nat) : a + 1 ~ b + 2 | r1 <= r2", "hol", "app"},
		{"(f : nat -> nat) (a b : nat) [Mono : forall a b. a <= b -> f a <= f b] : f a ~ f b | r1 <= r2", "apply Mono", "rewrite"},
	} {
		run := func(state *session.State, text string) (*session.State, bool) {
			sentence, _ := syntax.NewReader(text, state.Grammar()).Next()
			next, outcome := state.Run(t.Context(), sentence)
			return next, outcome.Refusal == nil
		}
		open, ok := run(start, "example "+c.statement)
		if !ok {
			t.Fatal("refused: ", c.statement)
		}
		var steps []string
		for _, s := range hint.Suggest(open.Printer(), open.Proof().Goals()[0], func(step string) ([]tactics.Goal, bool) {
			if next, ok := run(open, step); ok {
				return next.Proof().Goals(), true
			}
			return nil, false
		}) {
			steps = append(steps, s.Step)
		}
		if !slices.Contains(steps, c.want) || slices.ContainsFunc(steps, func(s string) bool { return strings.HasPrefix(s, c.unwanted) }) {
			t.Errorf("%s: got %q, want %q and no %q", c.statement, steps, c.want, c.unwanted)
		}
	}
}
