package arith_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/arith"
	"github.com/rhol-prover/rhol/internal/prover/ring"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

var signedLibrary = sync.OnceValue(func() *scope.Scope {
	return sessiontest.Start("test.rhol").Check(context.Background(), "import Rat").Final.Scope()
})

var unknowns = [...][]kernel.Term{
	number.Nat: naturals[:2],
	number.Int: variables(number.Int.Type(), "i", "j", "k"),
	number.Rat: variables(number.Rat.Type(), "u", "v", "w"),
}

// A mixer draws terms over some of the types of numbers.
type mixer struct {
	generator
	kinds []number.Kind
}

var mixtures = [][]number.Kind{{number.Int}, {number.Rat}, {number.Nat, number.Int}, {number.Nat, number.Int, number.Rat}}

func forEachMixture(t *testing.T, test func(t *testing.T, mixerFor func(*rapid.T) mixer)) {
	for _, kinds := range mixtures {
		t.Run(fmt.Sprint(kinds), func(t *testing.T) {
			test(t, func(t *rapid.T) mixer { return mixer{generator{T: t, scope: signedLibrary()}, kinds} })
		})
	}
}

func (g mixer) kind() number.Kind { return g.kinds[g.below(len(g.kinds))] }

func (g mixer) literal(kind number.Kind) kernel.Term {
	q := big.NewRat(int64(g.below(7)), 1)
	if kind != number.Nat && g.below(3) == 2 {
		q.Neg(q)
	}
	if kind == number.Rat {
		q.Quo(q, big.NewRat(int64(1+g.below(4)), 1))
	}
	return kind.Literal(q)
}

func (g mixer) leaf(kind number.Kind) kernel.Term {
	if i := g.below(4); i < len(unknowns[kind]) {
		return unknowns[kind][i]
	}
	return g.literal(kind)
}

func (g mixer) linear(kind number.Kind, depth int) kernel.Term {
	if depth == 0 || g.below(5) == 4 {
		return g.leaf(kind)
	}
	a := g.linear(kind, depth-1)
	switch choice := g.below(14); {
	case choice == 0:
		return number.Mul.Apply(g.scope, g.literal(kind), a)
	case choice == 1:
		return number.Div.Apply(g.scope, a, g.literal(kind))
	case choice == 2 && kind != number.Rat:
		return number.Mod.Apply(g.scope, a, g.literal(kind))
	case choice == 3 && kind != number.Nat:
		return []number.Op{number.Neg, number.Abs}[g.below(2)].Apply(g.scope, a)
	case choice == 4:
		return []number.Op{number.Min, number.Max}[g.below(2)].Apply(g.scope, a, g.linear(kind, depth-1))
	case choice == 5:
		return logic.If(g.test(depth-1), a, g.linear(kind, depth-1))
	case choice == 6 || choice == 7:
		return number.Sub.Apply(g.scope, a, g.linear(kind, depth-1))
	case choice > 9:
		if from := g.kind(); from != kind {
			return g.converted(kind, g.linear(from, depth-1))
		}
	}
	return number.Add.Apply(g.scope, a, g.linear(kind, depth-1))
}

func (g mixer) converted(kind number.Kind, t kernel.Term) kernel.Term {
	switch from := number.Of(t); {
	case from == number.Nat && kind == number.Int && g.below(4) == 3:
		return logic.Call(literal.IntData.Constructors()[1], t)
	case from <= kind:
		return kind.Embed(g.scope, t)
	case from == number.Rat:
		return g.converted(kind, g.call("rat_floor", t))
	}
	return g.call("to_nat", t)
}

func (g mixer) test(depth int) kernel.Term {
	kind := g.kind()
	a, b := g.linear(kind, depth), g.linear(kind, depth)
	if choice := g.below(3); choice < 2 {
		return []number.Op{number.Leb, number.Ltb}[choice].Apply(g.scope, a, b)
	}
	return logic.Op(kernel.EqTest, a, b)
}

func (g mixer) formula(depth int) kernel.Term {
	switch choice := g.below(8); {
	case depth > 0 && choice < 3:
		return []func(a, b kernel.Term) kernel.Term{logic.Or, logic.Implies, logic.And}[choice](g.formula(depth-1), g.formula(depth-1))
	case depth > 0 && choice == 3:
		return logic.Not(g.formula(depth - 1))
	case choice == 4:
		return logic.Eq(g.test(1), logic.Bool(g.below(2) == 0))
	}
	kind := g.kind()
	return g.compare(g.linear(kind, 2), g.linear(kind, 2))
}

func (g mixer) compare(a, b kernel.Term) kernel.Term {
	if choice := g.below(3); choice < 2 {
		return []number.Op{number.Le, number.Lt}[choice].Apply(g.scope, a, b)
	}
	return logic.Eq(a, b)
}

func (g mixer) polynomial(kind number.Kind, depth int) kernel.Term {
	if depth == 0 {
		return g.leaf(kind)
	}
	a := g.polynomial(kind, depth-1)
	switch choice := g.below(9); {
	case choice == 0 && kind != number.Nat:
		return number.Neg.Apply(g.scope, a)
	case choice == 1 && kind != number.Nat:
		return number.Sub.Apply(g.scope, a, g.polynomial(kind, depth-1))
	case choice == 2:
		return number.Pow.Apply(g.scope, g.polynomial(kind, min(depth-1, 1)), logic.Num(g.below(3)))
	case choice == 3 && kind == number.Rat:
		return number.Div.Apply(g.scope, a, g.literal(kind))
	case choice == 4 || choice == 5:
		return kind.Embed(g.scope, g.polynomial(min(kind, g.kind()), depth-1))
	default:
		return []number.Op{number.Add, number.Mul}[choice%2].Apply(g.scope, a, g.polynomial(kind, depth-1))
	}
}

// at is a term with values for some of the unknowns, and 0 for the rest.
func at(t kernel.Term, model []arith.Value) kernel.Term {
	vars := slices.Concat(unknowns[:]...)
	values := make([]kernel.Term, len(vars))
	for i, x := range vars {
		values[i] = number.Of(x).Whole(0)
		if given := slices.IndexFunc(model, func(v arith.Value) bool { return v.Atom.Equal(x) }); given >= 0 {
			values[i] = model[given].Value
		}
	}
	return evaluate(t.Subst(vars, values))
}

// The kernel checks each proof and runs each model, and giving up fails. So the true goals are proved, and only they.
func TestDecidesSignedGoals(t *testing.T) {
	forEachMixture(t, func(t *testing.T, mixerFor func(*rapid.T) mixer) {
		verdicts := map[arith.Verdict]int{}
		rapid.Check(t, func(t *rapid.T) {
			g := mixerFor(t)
			var hyps []kernel.Term
			for range g.below(8) {
				hyps = append(hyps, g.formula(1))
			}
			goal := g.formula(2)
			result := arith.Decide(context.Background(), g.scope, hyps, goal, arith.Options{})
			verdicts[result.Verdict]++
			if result.Verdict != arith.Falsified {
				checkProof(t, result, hyps, goal)
			} else if isTrue(at(logic.Implications(hyps, goal), result.Model())) {
				t.Fatalf("the model does not falsify the goal")
			}
		})
		if verdicts[arith.Proved] < 30 || verdicts[arith.Falsified] < 30 {
			t.Errorf("the goals are one-sided: %v", verdicts)
		}
	})
}

func TestRingDecidesSignedIdentities(t *testing.T) {
	var far []arith.Value
	for i, x := range slices.Concat(unknowns[:]...) {
		far = append(far, arith.Value{Atom: x, Value: number.Of(x).Literal(new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(int64(101+2*i)), big.NewInt(9), nil)))})
	}
	forEachMixture(t, func(t *testing.T, mixerFor func(*rapid.T) mixer) {
		rapid.Check(t, func(t *rapid.T) {
			g := mixerFor(t)
			kind := slices.Max(g.kinds)
			a, b := g.polynomial(kind, 3), g.polynomial(kind, 2)
			normal, prove := ring.Normalize(context.Background(), g.scope, a)
			if proof := prove(); !proof.Concl().Equal(logic.Eq(a, normal)) || len(proof.Hyps()) > 0 {
				t.Fatalf("the theorem is not that of the normal form")
			}
			if prove := ring.Equal(context.Background(), g.scope, number.Mul.Apply(g.scope, normal, b), number.Mul.Apply(g.scope, b, a)); prove == nil || prove().IsZero() {
				t.Fatalf("equal polynomials are told apart")
			}
			same := at(a, far).Equal(at(b, far))
			if prove := ring.Equal(context.Background(), g.scope, a, b); (prove != nil) != same || same && !prove().Concl().Equal(logic.Eq(a, b)) {
				t.Fatalf("wrong answer: the sides are equal: %t", same)
			}
		})
	})
}

// Squares are not negative, products of what is not negative are not, and polynomials respect equality.
func TestNonlinearProvesSignedLaws(t *testing.T) {
	forEachMixture(t, func(t *testing.T, mixerFor func(*rapid.T) mixer) {
		rapid.Check(t, func(t *rapid.T) {
			g := mixerFor(t)
			kind := slices.Max(g.kinds)
			form := func() kernel.Term {
				x := kind.Embed(g.scope, unknowns[g.kind()][g.below(2)])
				return number.Add.Apply(g.scope, number.Mul.Apply(g.scope, g.literal(kind), x), g.leaf(kind))
			}
			times := func(a, b kernel.Term) kernel.Term { return number.Mul.Apply(g.scope, a, b) }
			a, b, zero := form(), form(), kind.Whole(0)
			var hyps []kernel.Term
			var goal kernel.Term
			switch choice := g.below(4); choice {
			case 0:
				goal = number.Le.Apply(g.scope, zero, number.Add.Apply(g.scope, times(a, a), times(b, b)))
			case 1, 2:
				order := []number.Op{number.Le, number.Lt}[choice-1]
				hyps, goal = []kernel.Term{order.Apply(g.scope, zero, a), order.Apply(g.scope, zero, b)}, order.Apply(g.scope, zero, times(a, b))
			default:
				other := kernel.Var("other", kind.Type())
				hyps, goal = []kernel.Term{logic.Eq(unknowns[kind][0], other)}, logic.Eq(times(a, b), times(a, b).Replace(unknowns[kind][0], other))
			}
			checkProof(t, arith.Decide(context.Background(), g.scope, hyps, goal, arith.Options{Nonlinear: true}), hyps, goal)
		})
	})
}

// Whatever is multiplied, each proof that is found passes the kernel.
func TestNonlinearProofsReplay(t *testing.T) {
	forEachMixture(t, func(t *testing.T, mixerFor func(*rapid.T) mixer) {
		proved := 0
		rapid.Check(t, func(t *rapid.T) {
			g := mixerFor(t)
			var hyps []kernel.Term
			for range 5 {
				kind := g.kind()
				hyps = append(hyps, g.compare(g.polynomial(kind, 2), g.polynomial(kind, 1)))
			}
			if result := arith.Decide(context.Background(), g.scope, hyps, logic.False(), arith.Options{Nonlinear: true, Steps: 300_000}); result.Verdict == arith.Proved {
				proved++
				checkProof(t, result, hyps, logic.False())
			}
		})
		if proved < 30 {
			t.Errorf("only %d were proved", proved)
		}
	})
}

// BenchmarkKinds times the same goals at each type, with their proofs.
func BenchmarkKinds(b *testing.B) {
	for _, goal := range []struct{ name, formula string }{
		{"order", "a <= b -> b < c -> a + d < c + d"},
		{"scaled", "2 * a + 3 * b <= c -> c < 3 * b + 2 * d -> a < d"},
		{"cube", "pow (a + b + c) 3 = (c + b + a) * pow (b + a + c) 2"},
	} {
		for kind := number.Nat; kind <= number.Rat; kind++ {
			s := sessiontest.Accept(b, fmt.Sprintf("theorem goal (a b c d : %s) : %s by arith", kind, goal.formula)).Scope()
			fact, _ := s.Fact("goal")
			b.Run(fmt.Sprint(goal.name, "/", kind), func(b *testing.B) {
				for b.Loop() {
					arith.Decide(context.Background(), s, nil, fact.Statement().Formula(), arith.Options{}).Prove()
				}
			})
		}
	}
}

func TestSignedStepsGrowLinearly(t *testing.T) {
	s := signedLibrary()
	for _, kind := range []number.Kind{number.Int, number.Rat} {
		x := func(i int) kernel.Term { return kernel.Var(fmt.Sprint("x", i), kind.Type()) }
		for name, problem := range map[string]func(n int) ([]kernel.Term, kernel.Term){
			"chain": func(n int) ([]kernel.Term, kernel.Term) {
				return each(n, func(i int) kernel.Term { return number.Lt.Apply(s, x(i), x(i+1)) }), number.Lt.Apply(s, x(0), x(n))
			},
			"equations": func(n int) ([]kernel.Term, kernel.Term) {
				return each(n, func(i int) kernel.Term { return logic.Eq(x(i+1), number.Sub.Apply(s, x(i), kind.Whole(1))) }), number.Lt.Apply(s, x(n), x(0))
			},
			"differences": func(n int) ([]kernel.Term, kernel.Term) {
				up, down := kind.Whole(0), kind.Whole(0)
				for i := range n {
					up, down = number.Sub.Apply(s, up, x(i)), number.Sub.Apply(s, down, x(n-1-i))
				}
				return nil, logic.Eq(up, down)
			},
		} {
			t.Run(fmt.Sprint(kind, " ", name), func(t *testing.T) {
				var steps []int
				for _, n := range []int{100, 1000} {
					hyps, goal := problem(n)
					result := arith.Decide(context.Background(), s, hyps, goal, arith.Options{})
					checkProof(t, result, hyps, goal)
					steps = append(steps, result.Steps)
				}
				if steps[1] > 12*steps[0] {
					t.Errorf("ten times the size takes %d steps, against %d", steps[1], steps[0])
				}
			})
		}
	}
}
