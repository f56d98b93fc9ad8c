package prove_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/prover/prove"
	"github.com/rhol-prover/rhol/kernel"
)

const definitions = `
def fact1 (n : nat) : nat = case n of 0 => 1 | S x => S x * fact1 x end
def fact2 (n acc : nat) : nat = case n of 0 => acc | S x => fact2 x (S x * acc) end
def rev2 (l acc : list 'a) : list 'a = case l of [] => acc | h :: t => rev2 t (h :: acc) end
def insert (x : nat) (l : list nat) : list nat * nat =
  case l of
  | [] => ([x], 0)
  | h :: t => if x <= h then (x :: l, 1) else let (rest, c) = insert x t in (h :: rest, S c)
  end
`

// problem reads a context and a goal, as they follow the word example.
func problem(t testing.TB, statement string) (*scope.Scope, prove.Problem) {
	t.Helper()
	state := sessiontest.Accept(t, definitions)
	sentence, _ := syntax.NewReader("example "+strings.ReplaceAll(statement, "\n", " "), state.Grammar()).Next()
	state, outcome := state.Run(context.Background(), sentence)
	if outcome.Refusal != nil {
		t.Fatal(outcome.Refusal.Message)
	}
	g := state.Proof().First(1)[0]
	return state.Scope(), prove.Problem{Hyps: g.Hyps(), Goal: g.Formula()}
}

var sideGoals = []struct {
	name, statement string
	holds           bool
}{
	{"base", "(n1 n2 acc : nat) [n1 = n2] [n1 = 0] : 1 * acc = acc", true},
	{"factorial", `(n1 n2 acc x1 x2 : nat) [n1 = n2] [n1 = S x1] [n2 = S x2]
		[forall m1 m2. (m1, m2) << (n1, n2) -> m1 = m2 -> forall acc. fact1 m1 * acc = fact2 m2 acc] :
		S x1 * fact1 x1 * acc = fact2 x2 (S x2 * acc)`, true},
	{"reverse", `(l1 l2 acc : list nat) [l1 = l2]
		[forall m1 m2. (length m1, length m2) << (length l1, length l2) -> m1 = m2 -> forall acc : list nat. rev m1 ++ acc = rev2 m2 acc] :
		rev l1 ++ acc = rev2 l2 acc`, true},
	{"cost", `(x1 x2 h : nat) (t : list nat) [x1 <= x2] [forall x y. x <= y -> snd (insert x t) <= snd (insert y t)] :
		snd (insert x1 (h :: t)) <= snd (insert x2 (h :: t))`, true},
	{"stuck", "(h : nat) (t : list nat) [rev2 (rev2 t []) [] = t] : rev2 (rev2 (h :: t) []) [] = h :: t", false},
	{"stuck-arithmetic", "(n : nat) [fact1 n = fact2 n 1] : fact1 (S n) = fact2 (S n) 1", false},
}

// BenchmarkSideGoal includes the kernel's check of the proof.
func BenchmarkSideGoal(b *testing.B) {
	for _, goal := range sideGoals {
		b.Run(goal.name, func(b *testing.B) {
			s, p := problem(b, goal.statement)
			b.ReportAllocs()
			for b.Loop() {
				result := prove.Prove(context.Background(), s, p, prove.Options{})
				if (result.Prove != nil) != goal.holds {
					b.Fatalf("proved: %t", !goal.holds)
				}
				if goal.holds {
					result.Prove()
				}
			}
		})
	}
}

// series joins the format at 0 … n-1, with the number after each as its second argument.
func series(n int, format, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i+1)).Replace(format)
	}
	return strings.Join(parts, separator)
}

var growing = []struct {
	name      string
	statement func(n int) string
}{
	{"equations", func(n int) string {
		return fmt.Sprintf("(f : nat -> nat) (%s : nat) %s : f x0 = f x%d", series(n+1, "x#", " "), series(n, "[x# = x@]", " "), n)
	}},
	{"calls", func(n int) string {
		return fmt.Sprintf("(f : nat -> bool) %s : f 0 = f %d", series(n, "[f # = f @]", " "), n)
	}},
	{"implications", func(n int) string {
		return fmt.Sprintf("(P : nat -> prop) %s [P 0] : P %d", series(n, "[P # -> P @]", " "), n)
	}},
	{"conjuncts", func(n int) string {
		return fmt.Sprintf("(P : nat -> prop) [forall x. x < %d -> P x] : %s", n, series(n, "P #", " /\\ "))
	}},
	{"bounds", func(n int) string {
		return fmt.Sprintf("(%s : nat) %s : x0 <= x%d", series(n+1, "x#", " "), series(n, "[x# <= x@]", " "), n)
	}},
	{"list", func(n int) string {
		return fmt.Sprintf("(x : nat) : rev2 (rev2 [%s] []) [] = [%[1]s]", series(n, "x + #", ", "))
	}},
}

func TestStepsGrowWithTheProblem(t *testing.T) {
	for _, family := range growing {
		var steps [2]int
		for i, n := range []int{40, 400} {
			s, p := problem(t, family.statement(n))
			result := prove.Prove(context.Background(), s, p, prove.Options{})
			if result.Prove == nil {
				t.Fatalf("%s at %d is not proved", family.name, n)
			}
			if theorem, _ := result.Prove(); !theorem.Concl().Equal(p.Goal) {
				t.Errorf("%s at %d proves something else", family.name, n)
			}
			steps[i] = result.Steps
		}
		if steps[1] > 12*steps[0] {
			t.Errorf("%s: ten times the size takes %d steps rather than %d", family.name, steps[1], steps[0])
		}
	}
}

func BenchmarkGrowth(b *testing.B) {
	for _, family := range growing {
		for _, n := range []int{100, 1000} {
			b.Run(fmt.Sprint(family.name, "/", n), func(b *testing.B) {
				s, p := problem(b, family.statement(n))
				for b.Loop() {
					prove.Prove(context.Background(), s, p, prove.Options{}).Prove()
				}
			})
		}
	}
}

func TestEveryStuckCaseIsCollected(t *testing.T) {
	s, p := problem(t, "(P : nat -> prop) (b : bool) : P (if b then 1 else 2) /\\ 1 < 2 /\\ P 3")
	for wanted, count := range map[int]int{0: 1, 2: 2, 10: 3} {
		if stuck := prove.Prove(context.Background(), s, p, prove.Options{Stuck: wanted}).Stuck; len(stuck) != count {
			t.Errorf("asked for %d stuck goals: got %d, want %d", wanted, len(stuck), count)
		}
	}
}

func TestBudgetAndCancellation(t *testing.T) {
	s, p := problem(t, sideGoals[1].statement)
	if result := prove.Prove(context.Background(), s, p, prove.Options{Steps: 10}); !result.GaveUp || result.Prove != nil {
		t.Errorf("with 10 steps: %+v", result)
	}
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := kernel.Try(func() prove.Result { return prove.Prove(cancelled, s, p, prove.Options{}) }); err == nil {
		t.Error("a cancelled search went on")
	}
}
