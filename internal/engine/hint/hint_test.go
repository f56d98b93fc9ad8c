package hint_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/hint"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

func run(t *testing.T, state *session.State, text string) (*session.State, bool) {
	sentence, _ := syntax.NewReader(text, state.Grammar()).Next()
	next, outcome := state.Run(t.Context(), sentence)
	return next, outcome.Refusal == nil
}

// suggested are the steps for a statement, on a bench that has no clock.
func suggested(t *testing.T, statement string) (steps []string) {
	open, ok := run(t, sessiontest.Accept(t, `
def cancel (l h : nat) : nat = let masked = l + h in masked - h
def sum_from (l : list nat) (acc : nat) : nat = case l of [] => acc | h :: t => sum_from t (acc + h) end
datatype rose where | Rose (list rose) end
def leaves (t : rose) : nat = case t of Rose [] => 1 | Rose l => sum (map leaves l) end
def ack (m n : nat) : nat = case (m, n) of (0, _) => S n | (S k, 0) => ack k 1 | (S k, S j) => ack k (ack m j) end
import String`), "example "+statement)
	if !ok {
		t.Fatal("refused: ", statement)
	}
	var last *session.State // after the step whose goals Refutes is asked about
	bench := hint.Bench{
		Try: func(step string) ([]tactics.Goal, bool) {
			if last, ok = run(t, open, step); ok {
				return last.Proof().Goals(), true
			}
			return nil, false
		},
		Refutes: func(goals []tactics.Goal) bool {
			_, stands := run(t, last, "all refute")
			return len(goals) > 0 && !stands
		},
	}
	for _, s := range hint.Suggest(open.Printer(), open.Proof().Goals()[0], bench) {
		steps = append(steps, s.Step)
	}
	return steps
}

func TestTheBestComesFirst(t *testing.T) {
	for statement, want := range map[string]string{
		"(a b : nat) [a = b] : S a ~ b + 1 | r1 = r2":                                                   "arith",
		"(a b : bool) [a = b] : (if a then 0 else 1) ~ (if b then 1 else 2) | r1 < r2":                  "boolcase",
		"(a b : bool) : (if a then 0 else 1) ~ (if b then 1 else 2) | r1 <= r2":                         "bbcase-a",
		"(l : list nat) [IH : forall a. sum_from l a = a + sum l] : sum_from l 2 ~ 2 + sum l | r1 = r2": "apply IH",
		"(a : bool) : (if a then 0 else 1) ~ 1 | r1 <= r2":                                              "boolcase-l",
	} {
		if steps := suggested(t, statement); len(steps) == 0 || steps[0] != want {
			t.Errorf("%s: got %q, want %q first", statement, steps, want)
		}
	}
}

func TestSuggestions(t *testing.T) {
	for _, c := range []struct{ statement, want, unwanted string }{
		{"(a b : nat) : cancel a b < b", "unfold cancel", "unfold lt"},
		{": exists n. n * n = 49", "exists 0", "exists []"},
		{"(l : list nat) (acc : nat) : sum_from l acc = acc + sum l", "induction l generalizing acc", "induction acc generalizing"},
		{"(a b : list nat) : rev (a ++ b) = rev b ++ rev a", "induction a", "induction a generalizing"},
		{"(f : nat -> nat) (a b : nat) [Back : forall x. f (f x) = x] [H : f a = b] : f b = a", "rewrite <- H", "rewrite <- Back"},
		{"(f : nat -> nat) (a b : nat) : f a ~ f b | r1 <= r2", "app", "var"},
		{"(a b : nat) : a + 1 ~ b + 2 | r1 <= r2", "hol", "app"},
		{"(f : nat -> nat) (a b : nat) [Mono : forall a b. a <= b -> f a <= f b] [a < b] : f a ~ f b | r1 <= r2", "apply Mono", "rewrite"},
		{"(p q : bool) [H : p = tt] : q = tt \\/ p = tt", "right", "left"},
		{"(a b : bool) : (if a then 0 else 1) ~ (if b then 1 else 2) | r1 <= r2", "bbcase-a", "boolcase"},
	} {
		steps := suggested(t, c.statement)
		if !slices.Contains(steps, c.want) || slices.ContainsFunc(steps, func(s string) bool { return strings.HasPrefix(s, c.unwanted) }) {
			t.Errorf("%s: got %q, want %q and no %q", c.statement, steps, c.want, c.unwanted)
		}
	}
}

func TestEachKindOfRecursionHasItsInduction(t *testing.T) {
	for statement, want := range map[string]string{
		"(t : rose) : leaves t <= rose.size t":                                      "induction t",
		"(a b : nat) : b < ack a b":                                                 "induction a b using ack.induction",
		": (forall t. leaves t > 0) /\\ (forall l. length l <= sum (map leaves l))": "mutual-induction",
	} {
		if steps := suggested(t, statement); !slices.Contains(steps, want) {
			t.Errorf("%s: got %q, want %q among them", statement, steps, want)
		}
	}
}

func TestNoHintShowsHowAStringIsStored(t *testing.T) {
	steps := suggested(t, `(f : string -> nat) (s : string) : f (s ++ "a") = f s`)
	if slices.Contains(steps, "cases s") || slices.Contains(steps, "unfold string_append") {
		t.Errorf("got %q", steps)
	}
}
