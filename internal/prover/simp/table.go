package simp

import (
	"context"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// byTruthTable proves the closure of a true formula over a few variables of types prop and bool.
func byTruthTable(formula kernel.Term) kernel.HOL {
	xs := logic.FreeVars(formula)
	return kernel.ForallIntro(atEveryValue(formula, xs), xs...)
}

func atEveryValue(formula kernel.Term, xs []kernel.Term) kernel.HOL {
	if len(xs) == 0 {
		proof, holds := decideClosed(formula)
		logic.Require(holds, "a law of the simplifier is false")
		return proof
	}
	x, motive := xs[0], kernel.Lambda(xs[0], formula)
	given := func(equation kernel.HOL) kernel.HOL {
		_, value := logic.Sides(equation)
		return kernel.Subst(motive, kernel.Sym(equation), atEveryValue(motive.Instantiate(value), xs[1:]))
	}
	if logic.IsFormula(x) {
		return logic.ByCases(x, given(logic.EqTrue(kernel.Assume(x))), given(logic.EqFalse(kernel.Assume(logic.Not(x)))))
	}
	branch := func(value bool) logic.Branch {
		return logic.Branch{Proof: given(kernel.Assume(logic.Eq(x, logic.Bool(value))))}
	}
	return logic.Cases(x, branch(true), branch(false))
}

// decideClosed proves a formula with no variables if it holds, and otherwise that it implies ⊥.
func decideClosed(formula kernel.Term) (proof kernel.HOL, holds bool) {
	assumed := kernel.Assume(formula)
	absurd := func(h kernel.HOL) (kernel.HOL, bool) { return kernel.ImpIntro(formula, h), false }
	head, args := logic.Spine(formula)
	switch {
	case logic.IsTrue(formula):
		return kernel.TrueIntro(), true
	case logic.IsFalse(formula):
		return absurd(assumed)
	case head.Constant().Role() == kernel.RoleDefined:
		body, _ := head.Definition()
		proof, holds = decideClosed(body.Instantiate(args...))
		if holds {
			return logic.Reshape(proof, formula), true
		}
		return logic.Reshape(proof, logic.Implies(formula, logic.False())), false
	case !logic.IsFormula(args[0]):
		left, right := kernel.Evaluate(context.Background(), args[0]), kernel.Evaluate(context.Background(), args[1])
		_, a := logic.Sides(left)
		if _, b := logic.Sides(right); a.Equal(b) {
			return kernel.Trans(left, kernel.Sym(right)), true
		}
		return absurd(logic.Distinct(kernel.Trans(kernel.Sym(left), kernel.Trans(assumed, right))))
	}
	p, q := args[0], args[1]
	left, pHolds := decideClosed(p)
	right, qHolds := decideClosed(q)
	implies := func(p, q kernel.Term, ofP, ofQ kernel.HOL, qHolds bool) kernel.HOL {
		if qHolds {
			return kernel.ImpIntro(p, ofQ)
		}
		return kernel.ImpIntro(p, kernel.FalseElim(kernel.ImpElim(ofP, kernel.Assume(p)), q))
	}
	switch head.Constant() {
	case kernel.And.Constant():
		first, second := kernel.AndElim(assumed)
		switch {
		case !pHolds:
			return absurd(kernel.ImpElim(left, first))
		case !qHolds:
			return absurd(kernel.ImpElim(right, second))
		}
		return kernel.AndIntro(left, right), true
	case kernel.Or.Constant():
		switch {
		case pHolds:
			return kernel.OrLeft(left, q), true
		case qHolds:
			return kernel.OrRight(p, right), true
		}
		return absurd(kernel.OrElim(assumed, kernel.ImpElim(left, kernel.Assume(p)), kernel.ImpElim(right, kernel.Assume(q))))
	case kernel.Implies.Constant():
		if pHolds && !qHolds {
			return absurd(kernel.ImpElim(right, kernel.ImpElim(assumed, left)))
		}
		return implies(p, q, left, right, qHolds), true
	}
	switch {
	case pHolds == qHolds:
		return kernel.PropExt(implies(p, q, left, right, qHolds), implies(q, p, right, left, pHolds)), true
	case pHolds:
		return absurd(kernel.ImpElim(right, kernel.Transport(assumed, left)))
	}
	return absurd(kernel.ImpElim(left, kernel.Transport(kernel.Sym(assumed), right)))
}
