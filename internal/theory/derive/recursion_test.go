package derive_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// An expression is over the parameters a and b of one of a group of functions on naturals.
type expression struct {
	text  string
	value func(m *machine, a, b int) int
}

// A machine runs a group directly, and notices a call that waits for itself or that goes on too long.
type machine struct {
	bodies   []expression
	waiting  map[[3]int]bool
	steps    int
	diverges bool
}

func (m *machine) call(f, a, b int) int {
	m.steps++
	key := [3]int{f, a, b}
	if m.diverges || m.waiting[key] || m.steps > 100_000 {
		m.diverges = true
		return 0
	}
	m.waiting[key] = true
	defer delete(m.waiting, key)
	return m.bodies[f].value(m, a, b)
}

func plain(text string, value func(a, b int) int) expression {
	return expression{text, func(_ *machine, a, b int) int { return value(a, b) }}
}

var (
	sameA   = plain("a", func(a, _ int) int { return a })
	sameB   = plain("b", func(_, b int) int { return b })
	lesserA = []expression{plain("(a - 1)", func(a, _ int) int { return max(a-1, 0) }), plain("(a / 2)", func(a, _ int) int { return a / 2 })}
	lesserB = []expression{plain("(b - 1)", func(_, b int) int { return max(b-1, 0) }), plain("(b / 2)", func(_, b int) int { return b / 2 })}
	others  = []expression{sameA, sameB, plain("2", func(_, _ int) int { return 2 }), plain("(S b % 4)", func(_, b int) int { return (b + 1) % 4 })}
)

// A generator makes bodies whose calls decrease (a, b), but for a careless one now and then.
type generator struct {
	*rand.Rand
	functions int
	careless  bool // some call was made without regard to the measure
	mayErr    bool
}

func (g *generator) pick(from []expression) expression { return from[g.IntN(len(from))] }

// body knows whether a and b are positive.
func (g *generator) body(depth int, hasA, hasB bool) expression {
	switch choice := g.IntN(6); {
	case depth == 0:
		return g.call(hasA, hasB, true)
	case !hasA && choice < 4:
		return g.test("a", sameA, g.body(depth-1, false, hasB), g.body(depth-1, true, hasB))
	case !hasB && choice < 5:
		return g.test("b", sameB, g.body(depth-1, hasA, false), g.body(depth-1, hasA, true))
	}
	x, y := g.body(depth-1, hasA, hasB), g.call(hasA, hasB, false)
	text := []string{"(%s + 2 * %s + 1)", "(let x = %s in x + 2 * %s + 1)"}[g.IntN(2)]
	return expression{fmt.Sprintf(text, x.text, y.text), func(m *machine, a, b int) int { return x.value(m, a, b) + 2*y.value(m, a, b) + 1 }}
}

func (g *generator) test(name string, x, zero, positive expression) expression {
	text := []string{"(if %s = 0 then %s else %s)", "(case %s of 0 => %s | S _ => %s end)", "(if %s < 1 then %s else %s)"}[g.IntN(3)]
	return expression{fmt.Sprintf(text, name, zero.text, positive.text), func(m *machine, a, b int) int {
		if x.value(m, a, b) == 0 {
			return zero.value(m, a, b)
		}
		return positive.value(m, a, b)
	}}
}

func (g *generator) call(hasA, hasB, nests bool) expression {
	var x, y expression
	switch {
	case g.mayErr && g.IntN(5) == 0:
		x, y, g.careless = g.pick(slices.Concat(others, lesserA)), g.pick(slices.Concat(others, lesserB)), true
	case hasB && (!hasA || g.IntN(2) == 0):
		x, y = sameA, g.pick(lesserB)
	case hasA && nests && g.IntN(3) == 0:
		inner := g.call(hasA, hasB, false)
		x, y = g.pick(lesserA), expression{"(" + inner.text + " % 3)", func(m *machine, a, b int) int { return inner.value(m, a, b) % 3 }}
	case hasA:
		x, y = g.pick(lesserA), g.pick(others)
	default:
		return g.pick(others)
	}
	f := g.IntN(g.functions)
	text := []string{
		"f%d %s %s",
		"sum (map (f%d %s) [%s])",
		"foldl (fun s k => s + f%d %s k) 0 [%s]",
		"(let rec go l = case l of [] => 0 | k :: t => f%d %s k + go t end in go [%s])",
	}[max(g.IntN(7)-3, 0)]
	return expression{fmt.Sprintf(text, f, x.text, y.text), func(m *machine, a, b int) int { return m.call(f, x.value(m, a, b), y.value(m, a, b)) }}
}

// obey runs a script up to its first refusal.
func obey(state *session.State, script string) (next *session.State, answers []string, refusal string) {
	reader := syntax.NewReader(script, state.Dialect())
	for sentence, more := reader.Next(); more; sentence, more = reader.Next() {
		var outcome session.Outcome
		state, outcome = state.Run(context.Background(), sentence)
		if outcome.Refusal != nil {
			return state, answers, outcome.Refusal.Message
		}
		answers = append(answers, outcome.Answers...)
	}
	return state, answers, ""
}

// What is accepted ends and computes what the machine does, and what decreases its written measure is accepted.
func TestRecursionsAgreeWithAnInterpreter(t *testing.T) {
	var accepted, refused int
	for seed := range uint64(48) {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 15)), functions: 1 + int(seed%3), mayErr: seed%2 == 0}
		written := seed%7 != 0
		measure, proof := " decreasing (a, b)", "by auto\n"
		if !written {
			measure, proof = "", ""
		}
		script, bodies := "mutual\n", make([]expression, g.functions)
		for f := range bodies {
			bodies[f] = g.body(3, false, false)
			script += fmt.Sprintf("  def f%d (a b : nat) : nat%s = %s\n", f, measure, bodies[f].text)
		}
		script += "end\n" + proof
		state, _, refusal := obey(sessiontest.Start("random.rhol"), script)
		if refusal != "" {
			refused++
			if written && !g.careless || strings.Contains(refusal, "kernel") || strings.Contains(refusal, "internal") {
				t.Errorf("%s\nis refused: %s", script, refusal)
			}
			continue
		}
		accepted++
		for f := range bodies {
			requireSameValues(t, state, script, bodies, f)
		}
	}
	if accepted < 20 || refused < 8 {
		t.Errorf("%d are accepted and %d refused, which tests too little of one side", accepted, refused)
	}
}

func requireSameValues(t *testing.T, state *session.State, script string, bodies []expression, f int) {
	t.Helper()
	for input := range 9 {
		a, b := input/3, input%3
		m := &machine{bodies: bodies, waiting: map[[3]int]bool{}}
		want := m.call(f, a, b)
		if m.diverges {
			t.Fatalf("%s\nis accepted, but f%d %d %d does not end", script, f, a, b)
		}
		_, answers, refusal := obey(state, fmt.Sprintf("eval f%d %d %d", f, a, b))
		if !slices.Equal(answers, []string{fmt.Sprint(want)}) {
			t.Fatalf("%s\nf%d %d %d is %v%s, and should be %d", script, f, a, b, answers, refusal, want)
		}
	}
	c, _ := state.Scope().Constant(fmt.Sprint("f", f))
	if principle, ok := state.Scope().Induction(c.Const); c.Measured != nil && (!ok || len(principle.Theorem().Hyps()) > 0) {
		t.Errorf("%s\nf%d has no induction principle", script, f)
	}
}

func TestEveryRecursiveFunctionOfTheLibraryHasAPrinciple(t *testing.T) {
	s, found := sessiontest.Start("library.rhol").WithTheories().Scope(), 0
	for _, c := range s.Constants() {
		if principle, ok := s.Induction(c.Const); ok {
			found++
			if len(principle.Theorem().Hyps()) > 0 {
				t.Errorf("%s has hypotheses", principle.Name)
			}
		}
	}
	if found < 15 {
		t.Errorf("only %d functions have a principle", found)
	}
}
