package session_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// say runs one sentence.
func say(s *session.State, text string) (*session.State, session.Outcome) {
	sentence, _ := syntax.NewReader(text, s.Grammar()).Next()
	return s.Run(ctx, sentence)
}

var falsehoods = []string{
	": False",
	"(n m : nat) [H : n <= m] : n - m + m = n",
	"(n : nat) : n / 0 = n \\/ n % 0 = 0",
	": forall x y : 'a. x = y",
	": exists n. forall m. m <= n",
	"(p q : prop) [H : p \\/ q] [K : p -> q] : p /\\ q",
	"(l : list nat) (f : nat -> nat) : rev (map f l) = map f l",
	"(n : nat) [H : exists k. n = 2 * k] : S n | r % 2 = 0",
	": (letrec f n = case n of 0 => 0 | S k => f k end) | forall n. r n = n",
	": (fun x : nat => x) ~ (fun y => S y) | forall a b. a = b -> r1 a = r2 b",
	": (letrec f n = case n of 0 => 0 | S k => S (f k) end) ~ (letrec g n = case n of 0 => 1 | S k => S (g k) end) | forall n m. n = m -> r1 n = r2 m",
	"(a b : bool) : (if a then 0 else 1) ~ (if b then 0 else 1) | r1 = r2",
	"(n : nat) (l : list nat) : (n, n :: l) ~ (n, l) | r1 = r2",
	"(l m : list nat) [H : length l = length m] : case l of [] => 0 | h :: t => h end ~ case m of [] => 0 | h :: t => h end | r1 = r2",
	"(f : nat -> nat) (n : nat) : (let x = n in f x) ~ f (fst (0, n)) | r1 = r2",
}

// randomStep calls a tactic with arguments of the kinds that it takes, drawn from the goal and from what tempts.
func randomStep(random *rand.Rand, row tactics.Tactic, g tactics.Goal) string {
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	local := func() string { return pick(slices.AppendSeq([]string{"n"}, g.Names())...) }
	term := func() string {
		return pick(local(), local(), "0", "S "+local(), "True", "False", "r1 = r2", "r = 0", local()+" = "+local(), "[]")
	}
	fact := func() string {
		return pick(local(), local(), "add_comm", "le_trans", "le_refl", "add_0_r", "rev_append")
	}
	words := []string{row.Name}
	for _, param := range row.Params {
		if param.Optional && random.IntN(3) > 0 {
			continue
		}
		words = append(words, map[syntax.Kind]string{
			tactics.ArgTerm: term(), tactics.ArgTerms: term(), tactics.ArgName: "z", tactics.ArgNames: "z",
			tactics.ArgLocal: local(), tactics.ArgLocals: local(), tactics.ArgConstants: pick("rev", "map", "length"),
			tactics.ArgFact: fact(), tactics.ArgFacts: pick("", "<- ") + fact(), tactics.ArgFactList: "[" + fact() + "]",
			tactics.ArgPrograms: term() + " ~ " + term(), tactics.ArgClaim: "Z : " + term(),
			tactics.ArgIn: "in " + local(), tactics.ArgAs: "as " + local(), tactics.ArgWith: "with " + term(),
			tactics.ArgGeneralizing: "generalizing " + local(),
		}[param.Kind])
	}
	return strings.Join(words, " ")
}

// No walk may run out of goals: the kernel would refuse at `qed`, but a tactic would have a bug.
func TestRandomTacticsNeverProveAFalsehood(t *testing.T) {
	var rows []tactics.Tactic
	for row := range sessiontest.Library().Table().All() {
		if !slices.Contains([]string{"sorry", "refute", "solve", "relate"}, row.Name) { // solve and relate are slow, so they end one walk
			rows = append(rows, *row)
		}
	}
	accepted := 0
	for seed, falsehood := range falsehoods {
		start, outcome := say(sessiontest.Start("false.rhol"), "example "+falsehood)
		if outcome.Refusal != nil {
			t.Fatalf("%s: %s", falsehood, outcome.Refusal.Message)
		}
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		for walk := range 8 {
			state, script := start, []string{"example " + falsehood}
			try := func(step string) {
				next, outcome := say(state, step)
				if outcome.Refusal == nil {
					state, script = next, append(script, step)
					accepted++
				} else if blamesRhol(outcome.Refusal.Message) {
					t.Errorf("%s\n%s\n%s", strings.Join(script, "\n"), step, outcome.Refusal.Message)
				}
				if state.Proof().Open() == 0 {
					t.Fatalf("no goal is left after\n%s", strings.Join(script, "\n"))
				}
			}
			for range 150 {
				try(randomStep(random, rows[random.IntN(len(rows))], state.Proof().First(1)[0]))
			}
			if walk == 0 {
				try("relate")
				try("solve")
			}
			if _, outcome := say(state, "qed"); outcome.Refusal == nil {
				t.Fatalf("proved:\n%s", strings.Join(script, "\n"))
			}
			// What the steps did must also be justified, if the rest is given.
			if _, outcome := say(state, "by sorry"); outcome.Refusal != nil {
				t.Errorf("%s\nby sorry\n%s", strings.Join(script, "\n"), outcome.Refusal.Message)
			}
		}
	}
	if accepted < 300 {
		t.Errorf("only %d steps were accepted", accepted)
	}
}

func blamesRhol(message string) bool {
	return strings.HasPrefix(message, "bug in") || strings.HasPrefix(message, "the kernel refused")
}

func TestANameDefinedAgainAfterUndoIsAnotherThing(t *testing.T) {
	before := sessiontest.Start("undo.rhol")
	prove := func(script string) *session.Theorem {
		report := before.Check(ctx, script)
		if len(report.Diagnostics) > 0 {
			t.Fatal(report.Diagnostics[0].Message)
		}
		return report.Final.Theorems()[0]
	}
	for _, scripts := range [][2]string{
		{"def c = 0\ntheorem [simp] t : c = 0 by auto", "def c = 1\ntheorem t : c <> 0 by auto\nfail example : c = 0 by auto"},
		{
			"datatype d where\n| A\nend\ntheorem t (x : d) : x = A by cases x; auto",
			"datatype d where\n| A\n| B\nend\ntheorem t : A <> B by auto\nfail example (x : d) : x = A by cases x; auto",
		},
	} {
		first, _ := prove(scripts[0]), prove(scripts[1])
		again := prove(scripts[0])
		if first.Fact.Theorem().Concl().Equal(again.Fact.Theorem().Concl()) {
			t.Errorf("theorems that only print alike are equal:\n%s", scripts[0])
		}
	}
}

func TestALemmaSaysNothingOfTheNameThatHidesItsSubject(t *testing.T) {
	sessiontest.Accept(t, `
def length (l : list 'a) : nat = 1
fail example (a b : list nat) : length (a ++ b) = length a + length b by apply length_append
fail example (a b : list nat) : length (a ++ b) = length a + length b by auto
def min (a b : nat) : nat = a + b
fail example (a b : nat) : min a b <= a by arith
example (a b : list nat) : List.length (a ++ b) = List.length a + List.length b by apply length_append`)
}

func TestADatatypeOf300Constructors(t *testing.T) {
	var constructors, branches strings.Builder
	for i := range 300 {
		fmt.Fprintf(&constructors, "| C%d\n", i)
		fmt.Fprintf(&branches, "| C%d => %d\n", i, i)
	}
	sessiontest.Accept(t, fmt.Sprintf(`datatype many where
%send
def index (c : many) : nat = case c of
%send
example : index C256 = 256 /\ index C299 = 299 by auto
example : C0 <> C256 by auto
example (c : many) : index c < 300 by cases c; auto
fail example : C0 = C256 by refl
fail example (c : many) : index c < 256 by cases c; auto
fail example (c : many) : c <> C299 by induction c; auto`, &constructors, &branches))
}
