package logic

import (
	"context"
	"slices"

	"github.com/rhol-prover/rhol/kernel"
)

// Require refuses, in the kernel's manner, unless the condition holds.
func Require(holds bool, otherwise string) {
	if !holds {
		panic(&kernel.Error{Message: otherwise})
	}
}

// Sides are the two sides of the equation that eq proves.
func Sides(eq kernel.HOL) (left, right kernel.Term) {
	left, right, ok := AsEq(eq.Concl())
	Require(ok, "a premise is not an equation")
	return left, right
}

// Convert derives the formula from a theorem whose conclusion is convertible with it.
func Convert(ctx context.Context, h kernel.HOL, formula kernel.Term) kernel.HOL {
	if h.Concl().Equal(formula) {
		return h
	}
	return kernel.Transport(kernel.Conv(ctx, h.Concl(), formula), h)
}

// Reshape is Convert for formulas that differ by a few steps known in advance, so that there is nothing to cancel.
func Reshape(h kernel.HOL, formula kernel.Term) kernel.HOL {
	return Convert(context.Background(), h, formula)
}

// MP derives φ from ψ₁ ⇒ … ⇒ ψₙ ⇒ φ and each ψᵢ.
func MP(implication kernel.HOL, premises ...kernel.HOL) kernel.HOL {
	for _, premise := range premises {
		implication = kernel.ImpElim(implication, premise)
	}
	return implication
}

// Discharge derives ψ₁ ⇒ … ⇒ ψₙ ⇒ φ from φ, removing each ψᵢ from the hypotheses.
func Discharge(h kernel.HOL, premises ...kernel.Term) kernel.HOL {
	for _, premise := range slices.Backward(premises) {
		h = kernel.ImpIntro(premise, h)
	}
	return h
}

// Conjoin derives φ₁ ∧ … ∧ φₙ from each of them.
func Conjoin(parts []kernel.HOL) kernel.HOL {
	if len(parts) == 0 {
		return kernel.TrueIntro()
	}
	h := parts[len(parts)-1]
	for _, part := range slices.Backward(parts[:len(parts)-1]) {
		h = kernel.AndIntro(part, h)
	}
	return h
}

// ConjoinAs derives a formula from a proof of each of its [Conjuncts], whatever its brackets.
func ConjoinAs(formula kernel.Term, conjuncts []kernel.HOL) kernel.HOL {
	var join func(part kernel.Term) kernel.HOL
	join = func(part kernel.Term) kernel.HOL {
		if p, q, ok := AsOp(kernel.And, part); ok {
			return kernel.AndIntro(join(p), join(q))
		}
		Require(len(conjuncts) > 0, "a conjunct has no proof")
		first := conjuncts[0]
		conjuncts = conjuncts[1:]
		return first
	}
	return join(formula)
}

// SplitConjunction derives each part of φ₁ ∧ … ∧ φₙ.
func SplitConjunction(h kernel.HOL, n int) (parts []kernel.HOL) {
	for range n - 1 {
		var first kernel.HOL
		first, h = kernel.AndElim(h)
		parts = append(parts, first)
	}
	return append(parts, h)
}

// Cut is CUT: it removes the lemma's conclusion from the hypotheses of h.
func Cut(lemma, h kernel.HOL) kernel.HOL {
	if !h.Assumes(lemma.Concl()) {
		return h
	}
	return kernel.ImpElim(kernel.ImpIntro(lemma.Concl(), h), lemma)
}

// Instance is the closed theorem ∀x₁ … xₙ. φ at the terms, and at the types that they determine.
func Instance(h kernel.HOL, terms ...kernel.Term) kernel.HOL {
	if h.Concl().IsGeneric() {
		types, body := map[string]kernel.Type{}, h.Concl()
		for _, t := range terms {
			predicate, ok := AsForall(body)
			Require(ok && predicate.Kind() == kernel.KindLambda, "a theorem has too few quantifiers")
			from, _, _ := predicate.Type().AsArrow()
			from.Match(t.Type(), types) // a mismatch is reported by ForallElim
			body = predicate.Body()
		}
		h = kernel.InstTypes(h, types)
	}
	return kernel.ForallElim(h, terms...)
}

// CongArg derives f a = f b from a = b.
func CongArg(f kernel.Term, eq kernel.HOL) kernel.HOL { return kernel.Cong(kernel.Refl(f), eq) }

// CongFun derives f a₁ … aₙ = g a₁ … aₙ from f = g.
func CongFun(eq kernel.HOL, args ...kernel.Term) kernel.HOL {
	for _, arg := range args {
		eq = kernel.Cong(eq, kernel.Refl(arg))
	}
	return eq
}

// NotIntro derives ¬φ from a proof of ⊥ that may assume φ.
func NotIntro(formula kernel.Term, absurd kernel.HOL) kernel.HOL {
	return Reshape(kernel.ImpIntro(formula, absurd), Not(formula))
}

// NotElim derives ⊥ from ¬φ, or φ ⇒ ⊥, and φ.
func NotElim(negation, h kernel.HOL) kernel.HOL {
	return kernel.ImpElim(Reshape(negation, Implies(h.Concl(), False())), h)
}

// IffIntro derives φ ⇔ ψ from φ ⇒ ψ and ψ ⇒ φ.
func IffIntro(forward, backward kernel.HOL) kernel.HOL {
	p, q, ok := AsImplies(forward.Concl())
	Require(ok, "a premise is not an implication")
	return Reshape(kernel.AndIntro(forward, backward), Iff(p, q))
}

// IffElim derives φ ⇒ ψ and ψ ⇒ φ from φ ⇔ ψ.
func IffElim(iff kernel.HOL) (forward, backward kernel.HOL) {
	p, q, ok := AsBinary(IffConst, iff.Concl())
	Require(ok, "a premise is not an equivalence")
	return kernel.AndElim(Reshape(iff, And(Implies(p, q), Implies(q, p))))
}

// IffToEq derives φ = ψ from φ ⇔ ψ.
func IffToEq(iff kernel.HOL) kernel.HOL { return kernel.PropExt(IffElim(iff)) }

// EqTrue derives φ = ⊤ from φ.
func EqTrue(h kernel.HOL) kernel.HOL {
	return kernel.PropExt(kernel.ImpIntro(h.Concl(), kernel.TrueIntro()), kernel.ImpIntro(True(), h))
}

// EqFalse derives φ = ⊥ from ¬φ or φ ⇒ ⊥.
func EqFalse(negation kernel.HOL) kernel.HOL {
	p, ok := AsNot(negation.Concl())
	Require(ok, "a premise is not a negation")
	return kernel.PropExt(Reshape(negation, Implies(p, False())), kernel.ImpIntro(False(), kernel.FalseElim(kernel.Assume(False()), p)))
}

// ByCases derives χ from a proof of it that may assume φ and one that may assume ¬φ.
func ByCases(formula kernel.Term, ifSo, ifNot kernel.HOL) kernel.HOL {
	return kernel.OrElim(Reshape(kernel.ExcludedMiddle(formula), Or(formula, Not(formula))), ifSo, ifNot)
}

// ByContradiction derives φ from a proof of ⊥ that may assume ¬φ.
func ByContradiction(formula kernel.Term, absurd kernel.HOL) kernel.HOL {
	return ByCases(formula, kernel.Assume(formula), kernel.FalseElim(absurd, formula))
}
