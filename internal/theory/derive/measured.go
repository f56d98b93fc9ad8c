package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Obligation says that one recursive call decreases the measure.
type Obligation struct {
	Call      kernel.Term // over the statement's variables
	Statement logic.Statement
}

// Measured defines a function by recursion on fuel, of which it starts with more than its measure m:
//
//	run 0 x = arbitrary     run (S k) x = body[run k]     f x = run (S (m x)) x
//
// It gives what is left to prove. From the closed theorems of those, finish makes the declarations.
func Measured(s *scope.Scope, d elab.Measured) (obligations []Obligation, finish func([]kernel.HOL) []scope.Declaration) {
	c := newCongruence(s, d)
	agreement := c.prove()

	fuel, less := kernel.Fresh("fuel", kernel.Nat()), kernel.Fresh("fuel", kernel.Nat())
	self := kernel.Fresh(d.Name.Text, kernel.Arrow(kernel.Nat(), d.Self.Type()))
	body := func(f kernel.Term) kernel.Term { return d.Body.Subst([]kernel.Term{d.Self}, []kernel.Term{f}) }
	run := kernel.Letrec(self, 0, kernel.Lambdas(append([]kernel.Term{fuel}, d.Params...),
		logic.Case(fuel, logic.ArbitraryConst.At(d.Body.Type()), kernel.Lambda(less, body(kernel.Apply(self, less))))))
	constant := kernel.Define(d.Name.Text, kernel.Lambdas(d.Params, kernel.Apply(kernel.Apply(run, logic.Succ(d.Measure)), d.Params...)))

	return c.obligations, func(theorems []kernel.HOL) []scope.Declaration {
		u := unfolding{congruence: c, run: run, agreement: agreement}
		for _, theorem := range theorems {
			u.agreement = logic.Cut(theorem, u.agreement)
		}
		params := namedApart(d.Params)
		equation := fact(d.Name.Text+".equation", params, kernel.ForallElim(u.equation(constant.At(constant.Type())), params...))
		about := &scope.Measured{Arity: len(params), Measure: c.measure, Equation: equation.Theorem()}
		return []scope.Declaration{&scope.Constant{Const: constant, Measured: about}, equation}
	}
}

// namedApart makes the variables of a statement, whose names differ, for ones that may share a name.
func namedApart(xs []kernel.Term) []kernel.Term {
	named, taken := make([]kernel.Term, len(xs)), map[string]bool{}
	for i, x := range xs {
		name := x.Name()
		for taken[name] {
			name += "'"
		}
		named[i], taken[name] = kernel.Var(name, x.Type()), true
	}
	return named
}

// unfolding shows that fuel does not matter once there is enough of it.
type unfolding struct {
	*congruence
	run kernel.Term
	// agreement is ⊢ ∀g h x. (∀y. m y < m x ⇒ g y = h y) ⇒ body[g] = body[h].
	agreement kernel.HOL
}

func (u unfolding) runs(fuel kernel.Term, args []kernel.Term) kernel.Term {
	return kernel.Apply(kernel.Apply(u.run, fuel), args...)
}

// bodies derives body[g] = body[h]. From m y < m x, agree proves what is convertible with g y = h y.
func (u unfolding) bodies(g, h kernel.Term, agree func(smaller kernel.HOL) kernel.HOL) kernel.HOL {
	smaller := logic.Lt(u.measure.Instantiate(u.others...), u.Measure)
	same := logic.Reshape(agree(kernel.Assume(smaller)), logic.Eq(kernel.Apply(g, u.others...), kernel.Apply(h, u.others...)))
	instance := kernel.ForallElim(u.agreement, slices.Concat([]kernel.Term{g, h}, u.Params)...)
	return kernel.ImpElim(instance, kernel.ForallIntro(kernel.ImpIntro(smaller, same), u.others...))
}

// enough proves ∀n k x. m x < n ⇒ m x < k ⇒ run n x = run k x, by induction on n and cases on k.
func (u unfolding) enough() kernel.HOL {
	nat := func(name string) kernel.Term { return kernel.Fresh(name, kernel.Nat()) }
	n, k, n1, k1, zero := nat("n"), nat("k"), nat("n"), nat("k"), logic.Num(0)
	exceeds := func(fuel kernel.Term) kernel.Term { return logic.Lt(u.Measure, fuel) }
	claim := func(n, k kernel.Term) kernel.Term {
		return kernel.Foralls(u.Params, logic.Implies(exceeds(n), logic.Implies(exceeds(k), logic.Eq(u.runs(n, u.Params), u.runs(k, u.Params)))))
	}
	conclude := func(n, k kernel.Term, h kernel.HOL) kernel.HOL {
		return kernel.ForallIntro(logic.Discharge(h, exceeds(n), exceeds(k)), u.Params...)
	}
	noFuel := func(n, k kernel.Term) kernel.HOL {
		absurd := logic.Distinct(logic.Reshape(kernel.Assume(exceeds(zero)), logic.Holds(logic.Bool(false))))
		return conclude(n, k, kernel.FalseElim(absurd, logic.Eq(u.runs(n, u.Params), u.runs(k, u.Params))))
	}
	motive := kernel.Lambda(n, logic.Forall(k, claim(n, k)))
	sn, sk := logic.Succ(n1), logic.Succ(k1)
	step := u.bodies(kernel.Apply(u.run, n1), kernel.Apply(u.run, k1), func(smaller kernel.HOL) kernel.HOL {
		hypothesis := kernel.ForallElim(kernel.Assume(motive.Instantiate(n1)), append([]kernel.Term{k1}, u.others...)...)
		return logic.MP(hypothesis, u.belowPredecessor(smaller, n1), u.belowPredecessor(smaller, k1))
	})
	step = conclude(sn, sk, logic.Reshape(step, logic.Eq(u.runs(sn, u.Params), u.runs(sk, u.Params))))
	onK := logic.Induct(kernel.Lambda(k, claim(sn, k)), logic.Branch{Proof: noFuel(sn, zero)}, logic.Branch{Fields: []kernel.Term{k1}, Proof: step})
	return logic.Induct(motive, logic.Branch{Proof: kernel.ForallIntro(noFuel(zero, k), k)}, logic.Branch{Fields: []kernel.Term{n1}, Proof: onK})
}

// belowPredecessor derives m y < n from m y < m x, assuming m x < S n.
func (u unfolding) belowPredecessor(smaller kernel.HOL, n kernel.Term) kernel.HOL {
	a, b, c := kernel.Fresh("a", kernel.Nat()), kernel.Fresh("b", kernel.Nat()), kernel.Fresh("c", kernel.Nat())
	law := logic.Reshape(kernel.ForallElim(u.scope.Lemma("le_trans"), logic.Succ(a), b, c),
		logic.Implies(logic.Lt(a, b), logic.Implies(logic.Lt(b, logic.Succ(c)), logic.Lt(a, c))))
	law = kernel.ForallElim(kernel.ForallIntro(law, a, b, c), u.measure.Instantiate(u.others...), u.Measure, n)
	return logic.MP(law, smaller, kernel.Assume(logic.Lt(u.Measure, logic.Succ(n))))
}

// equation proves ∀x. f x = body[f].
func (u unfolding) equation(f kernel.Term) kernel.HOL {
	a, measure := kernel.Fresh("a", kernel.Nat()), u.measure.Instantiate(u.others...)
	belowSuccessor := kernel.ForallIntro(logic.Reshape(kernel.ForallElim(u.scope.Lemma("le_refl"), a), logic.Lt(a, logic.Succ(a))), a)
	same := u.bodies(kernel.Apply(u.run, u.Measure), f, func(smaller kernel.HOL) kernel.HOL {
		instance := kernel.ForallElim(u.enough(), append([]kernel.Term{u.Measure, logic.Succ(measure)}, u.others...)...)
		return logic.MP(instance, smaller, kernel.ForallElim(belowSuccessor, measure))
	})
	_, body := logic.Sides(same)
	return kernel.ForallIntro(logic.Reshape(same, logic.Eq(kernel.Apply(f, u.Params...), body)), u.Params...)
}
