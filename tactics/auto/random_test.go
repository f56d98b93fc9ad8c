package auto_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

// forms are the ways to write a term of each sort. A capital after $ is a smaller term of that sort.
var forms = map[byte]struct{ leaves, nodes []string }{
	'N': {[]string{"0", "1", "2", "1000", "m", "n"}, []string{
		"S $N", "$N + $N", "$N + 1", "$N - $N", "$N * $N", "min $N $N", "pred $N", "f $N", "length $L", "fib (min 9 $N)", "fst $Q",
		"if $B then $N else $N", "let n = $N in $N", "let (m, b) = $Q in $N", "case $L of [] => $N | n :: l => $N end",
		"case $N of 0 => $N | S m => $N end", "(if $B then f else S) $N", "steps (min 9 $N)",
	}},
	'B': {[]string{"tt", "ff", "b"}, []string{"$B && $B", "$B || $B", "negb $B", "$N =? $N", "$N <=? $N", "$N <? $N", "snd $Q", "g $N"}},
	'L': {[]string{"([] : list nat)", "l"}, []string{
		"$N :: $L", "$L ++ $L", "rev $L", "take $N $L", "map (fun n => $N) $L", "filter (fun m => $B) $L", "if $B then $L else $L",
	}},
	'Q': {[]string{"q"}, []string{"$N, $B", "if $B then $Q else $Q"}},
	'P': {[]string{"p", "True", "False", "b = tt", "R m n"}, []string{
		"$P /\\ $P", "$P \\/ $P", "$P -> $P", "$P <-> $P", "not $P", "forall (n : nat). $P", "exists (m : nat). $P", "$N = $N", "$N <= $N",
		"$N < $N", "$L = $L", "$B = $B", "$B = tt", "$Q = $Q", "R $N $N", "All (fun (n : nat) => $P) $L", "even $N", "f = (fun n => $N)",
	}},
	'I': {[]string{"(0 : int)", "(1 : int)", "(-2 : int)", "(1000 : int)", "i", "j", "of_nat n"}, []string{
		"$I + $I", "$I - $I", "$I + 1", "$I - 1", "2 + $I", "-$I", "$I * $I", "$I / 2", "$I % -3", "abs $I", "max $I $I", "f $I", "pow $I 2",
		"of_nat $M", "neg_succ $M", "if $I <= $I then $I else $I", "if $F = $F then $I else $I", "rat_floor $F",
	}},
	'M': {[]string{"0", "3", "n"}, []string{"S $M", "$M + $M", "$M - $M", "to_nat $I"}},
	'F': {[]string{"(0 : rat)", "(1 : rat)", "(-1 / 2 : rat)", "x", "y"}, []string{
		"$F + $F", "$F - $F", "$F + 1 / 3", "1 - $F", "-$F", "$F * $F", "$F / 2", "$F / $F", "min $F $F", "g $F", "to_rat $I",
	}},
	'C': {[]string{"i < j", "x <= y"}, []string{
		"$C /\\ $C", "$C \\/ $C", "not $C", "forall (i : int). $C", "exists (j : int). $C", "exists (x : rat). $C", "exists (n : nat). $C",
		"$I = $I", "$I <= $I", "$I < $I", "$F = $F", "$F <= $F", "$F < $F", "$M <= $M",
	}},
}

var randomGoals = flag.Int("goals", 200, "how many random goals to give simp and auto")

const randomPrelude = `
def fib (n : nat) : nat = case n of 0 => 0 | 1 => 1 | S (S k) => fib (S k) + fib k end
def steps (n : nat) : nat decreasing n = if n <= 1 then 0 else S (steps (n - 2))
by arith
inductive even : nat -> prop where
  | even_0 : even 0
  | even_SS : forall n. even n -> even (S (S n))
end
`

const randomContext = "(m n : nat) (b : bool) (l : list nat) (q : nat * bool) (p : prop) (f : nat -> nat) (g : nat -> bool) (R : nat -> nat -> prop)"

func randomTerm(random *rand.Rand, sort byte, depth int) string {
	choices := forms[sort].nodes
	if depth == 0 || random.IntN(6) == 0 {
		choices = forms[sort].leaves
	}
	parts := strings.Split(choices[random.IntN(len(choices))], "$")
	for i, part := range parts[1:] {
		parts[i+1] = randomTerm(random, part[0], depth-1) + part[1:]
	}
	return "(" + strings.Join(parts, "") + ")"
}

// Whatever the engines claim to have found, the kernel must accept; and a formula always follows from itself.
func TestRandomGoals(t *testing.T) {
	start := sessiontest.Accept(t, randomPrelude)
	for seed := range uint64(*randomGoals) {
		random := rand.New(rand.NewPCG(seed, 0))
		hyp, other, goal := randomTerm(random, 'P', 3), randomTerm(random, 'P', 3), randomTerm(random, 'P', 4)
		if seed%2 == 0 { // the goal is an instance of a hypothesis
			body := randomTerm(random, 'P', 1+int(seed/2%3))
			hyp, goal = "forall (n : nat) (l : list nat). "+body, fmt.Sprintf("let n = %s in let l = %s in %s", randomTerm(random, 'N', 1), randomTerm(random, 'L', 1), body)
		}
		tryEngines(t, start, randomContext, hyp, other, goal)
	}
}

func TestRandomSignedGoals(t *testing.T) {
	start := sessiontest.Accept(t, "import Rat")
	for seed := range uint64(*randomGoals) {
		random := rand.New(rand.NewPCG(seed, 0))
		hyp, other, goal := randomTerm(random, 'C', 3), randomTerm(random, 'C', 2), randomTerm(random, 'C', 4)
		tryEngines(t, start, "(n : nat) (i j : int) (x y : rat) (f : int -> int) (g : rat -> rat)", hyp, other, goal)
	}
}

func tryEngines(t *testing.T, start *session.State, variables, hyp, other, goal string) {
	for _, tactic := range []string{"simp", "simp in *", "auto"} {
		script := fmt.Sprintf("example %s [%s] [%s] : %s\nby %s; sorry", variables, hyp, other, goal, tactic)
		for _, d := range start.Check(context.Background(), script).Errors() {
			if !strings.HasPrefix(d.Message, "`auto` cannot") && !strings.HasPrefix(d.Message, "`simp` finds nothing") {
				t.Errorf("%s\n%s", script, d.Message)
			}
		}
	}
	script := fmt.Sprintf("example %s [%s] [%s] : %[3]s /\\ %[2]s\nby auto", variables, hyp, other)
	for _, d := range start.Check(context.Background(), script).Errors() {
		t.Errorf("%s\n%s", script, d.Message)
	}
}
