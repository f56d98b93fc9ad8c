package arith_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/prover/arith"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func nth(name string, i int) kernel.Term { return kernel.Var(fmt.Sprint(name, i), kernel.Nat()) }

func each(n int, hypothesis func(i int) kernel.Term) (hyps []kernel.Term) {
	for i := range n {
		hyps = append(hyps, hypothesis(i))
	}
	return hyps
}

func chain(n int) ([]kernel.Term, kernel.Term) {
	return each(n, func(i int) kernel.Term { return logic.Lt(nth("x", i), nth("x", i+1)) }), logic.Le(logic.Num(n), nth("x", n))
}

var families = []struct {
	name    string
	problem func(n int) (hyps []kernel.Term, goal kernel.Term)
}{
	{"chain", chain},
	{"transitivity", func(n int) ([]kernel.Term, kernel.Term) {
		return each(n, func(i int) kernel.Term { return logic.Le(nth("x", i), nth("x", i+1)) }), logic.Le(nth("x", 0), nth("x", n))
	}},
	{"equations", func(n int) ([]kernel.Term, kernel.Term) {
		return each(n, func(i int) kernel.Term { return logic.Eq(nth("x", i+1), logic.Succ(nth("x", i))) }), logic.Lt(nth("x", 0), nth("x", n))
	}},
	{"irrelevant", func(n int) ([]kernel.Term, kernel.Term) {
		x, y := naturals[0], naturals[1]
		return each(n, func(i int) kernel.Term {
			return logic.And(logic.Not(logic.Eq(x, nth("a", i))), logic.Lt(logic.Num(i), logic.Op(kernel.Sub, nth("b", i), nth("a", i))))
		}), logic.Eq(logic.Op(kernel.Sub, logic.Op(kernel.Add, x, y), y), x)
	}},
	{"implications", func(n int) ([]kernel.Term, kernel.Term) {
		p := func(i int) kernel.Term { return kernel.Var(fmt.Sprint("p", i), kernel.Prop()) }
		return each(n, func(i int) kernel.Term { return logic.Implies(p(i), p(i+1)) }), logic.Implies(p(0), p(n))
	}},
	{"sum", func(n int) ([]kernel.Term, kernel.Term) {
		up, down := logic.Num(0), logic.Num(0)
		for i := range n {
			up, down = logic.Op(kernel.Add, up, nth("x", i)), logic.Op(kernel.Add, down, nth("x", n-1-i))
		}
		return nil, logic.Eq(up, down)
	}},
	{"termwise", func(n int) ([]kernel.Term, kernel.Term) {
		small, large := logic.Num(0), logic.Num(0)
		for i := range n {
			small, large = logic.Op(kernel.Add, small, nth("x", i)), logic.Op(kernel.Add, large, nth("y", i))
		}
		return each(n, func(i int) kernel.Term { return logic.Le(nth("x", i), nth("y", i)) }), logic.Le(small, large)
	}},
}

func TestStepsGrowLinearly(t *testing.T) {
	for _, family := range families {
		t.Run(family.name, func(t *testing.T) {
			var steps []int
			for _, n := range []int{100, 1000} {
				hyps, goal := family.problem(n)
				result := arith.Decide(context.Background(), library(), hyps, goal, arith.Options{})
				checkProof(t, result, hyps, goal)
				steps = append(steps, result.Steps)
			}
			most := 12
			if family.name == "termwise" { // the blocks of its two long sums merge, which leaves a small quadratic part
				most = 20
			}
			if steps[1] > most*steps[0] {
				t.Errorf("ten times the size takes %d steps, against %d", steps[1], steps[0])
			}
		})
	}
}

func BenchmarkScale(b *testing.B) {
	for _, family := range families {
		for _, n := range []int{100, 1000, 10000} {
			hyps, goal := family.problem(n)
			b.Run(fmt.Sprint(family.name, "/", n), func(b *testing.B) {
				for b.Loop() {
					arith.Decide(context.Background(), library(), hyps, goal, arith.Options{}).Prove()
				}
			})
		}
	}
}

// BenchmarkSideGoal times goals of the kind that program rules leave: the search alone, and with its proof.
func BenchmarkSideGoal(b *testing.B) {
	for _, goal := range []struct{ name, formula string }{
		{"order", "a <= b -> b < c -> S a + d <= c + d"},
		{"descent", "a = S c -> b = S d -> (c, d) << (a, b)"},
		{"distance", "dist a b <= 1 -> dist (c + min a d) (c + min b d) <= 1"},
		{"parity", "a % 2 = 1 -> S a / 2 = S (a / 2)"},
		{"factorial", "a * (S b * c) = d -> S b * a * c = d"},
		{"monotone", "a <= b -> c <= d -> S a * c <= S b * d"},
	} {
		s := sessiontest.Accept(b, "theorem goal (a b c d : nat) : "+goal.formula+" by nia").Scope()
		fact, _ := s.Fact("goal")
		search := func() arith.Result {
			return arith.Decide(context.Background(), s, nil, fact.Statement().Formula(), arith.Options{Nonlinear: true})
		}
		b.Run(goal.name+"/search", func(b *testing.B) {
			for b.Loop() {
				search()
			}
			b.ReportMetric(float64(search().Steps), "steps")
		})
		b.Run(goal.name+"/proof", func(b *testing.B) {
			for b.Loop() {
				search().Prove()
			}
		})
	}
}
