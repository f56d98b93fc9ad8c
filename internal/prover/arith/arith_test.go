package arith_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/arith"
	"github.com/rhol-prover/rhol/internal/prover/ring"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// TestMain fixes the seed, unless the command line gives another.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "300"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func library() *scope.Scope { return sessiontest.Start("test.rhol").Scope() }

func variables(t kernel.Type, names ...string) (vars []kernel.Term) {
	for _, name := range names {
		vars = append(vars, kernel.Var(name, t))
	}
	return vars
}

var (
	naturals = variables(kernel.Nat(), "x", "y", "z")
	booleans = variables(kernel.Bool(), "a", "b")
	formulas = variables(kernel.Prop(), "p", "q", "s")
)

// A generator draws terms. Without numbers it draws pure propositional logic.
type generator struct {
	*rapid.T
	scope   *scope.Scope
	numbers bool
}

func (g generator) below(n int) int { return rapid.IntRange(0, n-1).Draw(g.T, "choice") }

func (g generator) call(name string, args ...kernel.Term) kernel.Term {
	return logic.Call(g.scope.LibraryConstant(name), args...)
}

func (g generator) natural(depth int) kernel.Term {
	if depth == 0 || g.below(4) == 3 {
		if i := g.below(5); i < len(naturals) {
			return naturals[i]
		}
		return logic.Num(g.below(8))
	}
	a := g.natural(depth - 1)
	switch choice := g.below(12); choice {
	case 0:
		return logic.Op(kernel.Mul, logic.Num(g.below(7)), a)
	case 1, 2:
		return logic.Op(kernel.Div+kernel.Builtin(choice-1), a, logic.Num(g.below(5)))
	case 3:
		return logic.Succ(a)
	case 4:
		return g.call("pred", a)
	case 5, 6, 7:
		return g.call([]string{"min", "max", "dist"}[choice-5], a, g.natural(depth-1))
	case 8:
		return logic.If(g.boolean(depth-1), a, g.natural(depth-1))
	case 9:
		return logic.Op(kernel.Sub, a, g.natural(depth-1))
	}
	return logic.Op(kernel.Add, a, g.natural(depth-1))
}

func (g generator) boolean(depth int) kernel.Term {
	switch choice := g.below(8); {
	case choice < 3 && g.numbers:
		return logic.Op(kernel.Eqb+kernel.Builtin(choice), g.natural(depth), g.natural(depth))
	case depth == 0 || choice < 4:
		return append(booleans[:2:2], logic.Bool(true), logic.Bool(false))[g.below(4)]
	case choice == 4:
		return g.call("negb", g.boolean(depth-1))
	case choice == 5:
		return logic.If(g.boolean(depth-1), g.boolean(depth-1), g.boolean(depth-1))
	default:
		return g.call([]string{"andb", "orb"}[choice-6], g.boolean(depth-1), g.boolean(depth-1))
	}
}

func (g generator) formula(depth int) kernel.Term {
	connectives := []func(a, b kernel.Term) kernel.Term{logic.Or, logic.Implies, logic.And, logic.Iff, logic.Eq}
	switch choice := g.below(12); {
	case depth > 0 && choice < 7:
		return connectives[choice%5](g.formula(depth-1), g.formula(depth-1))
	case depth > 0 && choice == 7:
		return logic.Not(g.formula(depth - 1))
	case depth > 0 && choice == 8:
		return logic.If(g.boolean(1), g.formula(depth-1), g.formula(depth-1))
	case choice == 9:
		return logic.Eq(g.boolean(1), g.boolean(1))
	case g.numbers && choice == 10:
		return logic.Call(logic.PrecConst, logic.Pair(g.natural(1), g.natural(0)), logic.Pair(g.natural(0), g.natural(1)))
	case g.numbers:
		return []func(a, b kernel.Term) kernel.Term{logic.Le, logic.Lt, logic.Eq}[g.below(3)](g.natural(2), g.natural(2))
	}
	return append(formulas[:3:3], logic.True(), logic.False())[g.below(5)]
}

func (g generator) polynomial(depth int) kernel.Term {
	switch choice := g.below(7); {
	case depth == 0 || choice == 6:
		return g.natural(0)
	case choice == 4:
		return logic.Succ(g.polynomial(depth - 1))
	case choice == 5:
		return g.call("pow", g.polynomial(min(depth-1, 1)), logic.Num(g.below(4)))
	default:
		return logic.Op([]kernel.Builtin{kernel.Add, kernel.Mul}[choice%2], g.polynomial(depth-1), g.polynomial(depth-1))
	}
}

func evaluate(t kernel.Term) kernel.Term {
	_, value := logic.Sides(kernel.Evaluate(context.Background(), t))
	return value
}

// isTrue is the truth of a closed formula that the kernel has evaluated.
func isTrue(formula kernel.Term) bool {
	head, args := logic.Spine(formula)
	switch head.Constant() {
	case kernel.And.Constant():
		return isTrue(args[0]) && isTrue(args[1])
	case kernel.Or.Constant():
		return isTrue(args[0]) || isTrue(args[1])
	case kernel.Implies.Constant():
		return !isTrue(args[0]) || isTrue(args[1])
	case kernel.Equals.Constant():
		if logic.IsFormula(args[0]) {
			return isTrue(args[0]) == isTrue(args[1])
		}
		return args[0].Equal(args[1])
	}
	return logic.IsTrue(formula)
}

type failer interface{ Fatalf(string, ...any) }

// checkProof demands the kernel's theorem of the goal, from the hypotheses said to be used.
func checkProof(t failer, result arith.Result, hyps []kernel.Term, goal kernel.Term) {
	if result.Verdict != arith.Proved {
		t.Fatalf("verdict %d after %d steps, want a proof", result.Verdict, result.Steps)
	}
	var used logic.TermMap[bool]
	for _, i := range result.Used {
		used.Set(hyps[i], true)
	}
	proof := result.Prove()
	if !proof.Concl().Equal(goal) || len(proof.Axioms()) > 0 || slices.ContainsFunc(proof.Hyps(), func(h kernel.Term) bool { return !used.Has(h) }) {
		t.Fatalf("the theorem is not the one that was asked for")
	}
}

// checkModel demands that the values falsify the sequent, by the kernel's evaluation.
func checkModel(t failer, model []arith.Value, hyps []kernel.Term, goal kernel.Term) {
	vars := slices.Concat(naturals, booleans, formulas)
	values := slices.Concat(slices.Repeat([]kernel.Term{logic.Num(0)}, 3), slices.Repeat([]kernel.Term{logic.Bool(false)}, 2), slices.Repeat([]kernel.Term{logic.False()}, 3))
	for _, v := range model {
		vars, values = append(vars, v.Atom), append(values, v.Value)
	}
	if isTrue(evaluate(logic.Implications(hyps, goal).Subst(vars, values))) {
		t.Fatalf("the model does not falsify the goal")
	}
}

// Every answer is checked, and giving up fails, so the true goals are proved and only they.
func TestDecidesGeneratedGoals(t *testing.T) {
	for _, numbers := range []bool{false, true} {
		verdicts := map[arith.Verdict]int{}
		rapid.Check(t, func(t *rapid.T) {
			g := generator{t, library(), numbers}
			var hyps []kernel.Term
			for range g.below(6) {
				hyps = append(hyps, g.formula(2))
			}
			goal := g.formula(3)
			result := arith.Decide(context.Background(), g.scope, hyps, goal, arith.Options{Propositional: !numbers})
			if verdicts[result.Verdict]++; result.Verdict == arith.Falsified {
				checkModel(t, result.Model(), hyps, goal)
			} else {
				checkProof(t, result, hyps, goal)
			}
		})
		if verdicts[arith.Proved] < 30 || verdicts[arith.Falsified] < 30 {
			t.Errorf("numbers %t: the goals are one-sided: %v", numbers, verdicts)
		}
	}
}

// Random clauses near the threshold of satisfiability make the search learn, and use what it learned.
func TestDecidesRandomClauses(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, hyps := generator{T: t, scope: library()}, make([]kernel.Term, 70)
		for i := range hyps {
			hyps[i] = logic.False()
			for range 3 {
				draw := rapid.Uint64().Draw(t, "literal")*0x9e3779b97f4a7c15>>40 + uint64(i)
				literal := kernel.Var(fmt.Sprint("p", draw/2%14), kernel.Prop())
				if draw%2 == 0 {
					literal = logic.Not(literal)
				}
				hyps[i] = logic.Or(literal, hyps[i])
			}
		}
		if result := arith.Decide(context.Background(), g.scope, hyps, logic.False(), arith.Options{}); result.Verdict == arith.Falsified {
			checkModel(t, result.Model(), hyps, logic.False())
		} else {
			checkProof(t, result, hyps, logic.False())
		}
	})
}

func TestRingDecidesIdentities(t *testing.T) {
	// No two different polynomials this small agree where each variable dwarfs any power of the last.
	var far []kernel.Term
	for _, bits := range []uint{41, 1009, 9001} {
		far = append(far, kernel.Numeral(new(big.Int).Lsh(big.NewInt(3), bits)))
	}
	rapid.Check(t, func(t *rapid.T) {
		g := generator{T: t, scope: library()}
		a, b := g.polynomial(4), g.polynomial(2)
		normal, prove := ring.Normalize(context.Background(), g.scope, a)
		if proof := prove(); !proof.Concl().Equal(logic.Eq(a, normal)) || len(proof.Hyps()) > 0 {
			t.Fatalf("the theorem is not that of the normal form")
		}
		ab, _ := ring.Normalize(context.Background(), g.scope, logic.Op(kernel.Mul, normal, b))
		if ba, _ := ring.Normalize(context.Background(), g.scope, logic.Op(kernel.Mul, b, a)); !ab.Equal(ba) {
			t.Fatalf("equal polynomials have different normal forms")
		}
		same := evaluate(a.Subst(naturals, far)).Equal(evaluate(b.Subst(naturals, far)))
		if prove := ring.Equal(context.Background(), g.scope, a, b); (prove != nil) != same || same && !prove().Concl().Equal(logic.Eq(a, b)) {
			t.Fatalf("wrong answer: the sides are equal: %t", same)
		}
	})
}

// Polynomials over the naturals are monotone, and respect equality.
func TestNonlinearProvesMonotonicity(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := generator{T: t, scope: library()}
		relation := []func(a, b kernel.Term) kernel.Term{logic.Le, logic.Eq}[g.below(2)]
		p := logic.Op(kernel.Mul, g.polynomial(1), g.polynomial(1))
		larger := kernel.Var("w", kernel.Nat())
		hyps, goal := []kernel.Term{relation(naturals[0], larger)}, relation(p, p.Replace(naturals[0], larger))
		checkProof(t, arith.Decide(context.Background(), g.scope, hyps, goal, arith.Options{Nonlinear: true}), hyps, goal)
	})
}

func TestCancellationStopsTheSearch(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	hyps, goal := chain(10)
	if _, err := kernel.Try(func() arith.Result { return arith.Decide(ctx, library(), hyps, goal, arith.Options{}) }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a cancellation", err)
	}
	if result := arith.Decide(context.Background(), library(), hyps, goal, arith.Options{Steps: 50}); result.Verdict != arith.GaveUp {
		t.Errorf("got verdict %d within 50 steps", result.Verdict)
	}
}
