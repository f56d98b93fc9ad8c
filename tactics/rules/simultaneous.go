package rules

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// descents is well-founded induction on several claims at once: to prove one, assume all at smaller measures.
type descents []Descent

func newDescents(ds descents) descents {
	differ := false
	for _, d := range ds {
		logic.Require(slices.EqualFunc(d.Measures, ds[0].Measures, func(a, b kernel.Term) bool { return a.Type().Equal(b.Type()) }),
			"the functions of a tuple must have measures of one type, as those that call each other have")
		differ = differ || !d.Measures[0].Equal(d.Measures[len(d.Measures)-1])
	}
	if !differ {
		for i := range ds {
			ds[i].Measures = ds[i].Measures[:1]
		}
	}
	return ds
}

// below gives new variables for those of d, its measures at them, and the formula that these are less than
// the bounds. That formula is free of ranks, and less derives the order itself from it.
func (d Descent) below(bounds []kernel.Term) (ys, measures []kernel.Term, smaller kernel.Term, less kernel.HOL) {
	ys = d.others(smallerNames(d))
	measures = slice.Map(d.Measures, func(m kernel.Term) kernel.Term { return m.Subst(d.Vars, ys) })
	smaller, less = decideRanks(precedes(measures, bounds))
	return ys, measures, smaller, less
}

// decideRanks takes the comparisons of two numerals out of an order, so that a < b ∨ a ≤ b ∧ 0 < 1 becomes a ≤ b.
// The proof is of the order, and assumes what is left of it unless that is ⊤.
func decideRanks(order kernel.Term) (kernel.Term, kernel.HOL) {
	never := kernel.FalseElim(kernel.Assume(logic.False()), order)
	if p, q, ok := logic.AsOp(kernel.And, order); ok {
		a, left := decideRanks(p)
		b, right := decideRanks(q)
		switch both := kernel.AndIntro(left, right); {
		case logic.IsFalse(a) || logic.IsFalse(b):
			return logic.False(), never
		case logic.IsTrue(a):
			return b, both
		case logic.IsTrue(b):
			return a, both
		}
		if other, same, ok := logic.AsOp(kernel.Or, b); ok && same.Equal(a) { // a ∧ (c ∨ a) is a
			return a, kernel.AndIntro(left, logic.Cut(kernel.OrRight(other, kernel.Assume(a)), right))
		}
		first, second := kernel.AndElim(kernel.Assume(logic.And(a, b)))
		return logic.And(a, b), kernel.AndIntro(logic.Cut(first, left), logic.Cut(second, right))
	}
	if p, q, ok := logic.AsOp(kernel.Or, order); ok {
		a, left := decideRanks(p)
		b, right := decideRanks(q)
		left, right = kernel.OrLeft(left, q), kernel.OrRight(p, right)
		_, sides := logic.Spine(a)
		switch {
		case logic.IsTrue(a) || logic.IsFalse(b):
			return a, left
		case logic.IsTrue(b) || logic.IsFalse(a) || isLess(a) && b.Equal(logic.Le(sides[0], sides[1])):
			return b, right
		}
		return logic.Or(a, b), kernel.OrElim(kernel.Assume(logic.Or(a, b)), left, right)
	}
	if _, sides := logic.Spine(order); len(sides) == 2 {
		a, isRank := sides[0].AsNumeral()
		if b, ok := sides[1].AsNumeral(); ok && isRank {
			if sign := a.Cmp(b); sign > 0 || sign == 0 && isLess(order) {
				return logic.False(), never
			}
			return logic.True(), logic.Reshape(kernel.Refl(logic.Bool(true)), order)
		}
	}
	return order, kernel.Assume(order)
}

func isLess(formula kernel.Term) bool {
	_, _, ok := logic.AsBinary(logic.LtConst, formula)
	return ok
}

// hypothesis is what the proof of claim n may assume.
func (ds descents) hypothesis(n int) kernel.Term {
	return logic.Conjunction(slice.Map(ds, func(d Descent) kernel.Term {
		ys, _, smaller, _ := d.below(ds[n].Measures)
		return kernel.Foralls(ys, logic.Implies(smaller, d.Claim.Subst(d.Vars, ys)))
	})...)
}

// naturals are the components of all the measures.
func naturals(measures []kernel.Term) []kernel.Term {
	return slices.Concat(slice.Map(measures, components)...)
}

// prove discharges the hypothesis from the proof of each claim. It is one descent, on a value k of the
// measures, with the claim ⋀ᵢ ∀xᵢ. k = mᵢ ⇒ φᵢ.
func (ds descents) prove(steps []kernel.HOL) []kernel.HOL {
	bounds := slice.Map(ds[0].Measures, func(m kernel.Term) kernel.Term {
		return tuple(slice.Map(components(m), func(kernel.Term) kernel.Term { return kernel.Fresh("k", kernel.Nat()) }))
	})
	ks := naturals(bounds)
	equations := func(d Descent) (all []kernel.Term) {
		for i, m := range naturals(d.Measures) {
			all = append(all, logic.Eq(ks[i], m))
		}
		return all
	}
	whole := Descent{ks, bounds, logic.Conjunction(slice.Map(ds, func(d Descent) kernel.Term {
		return kernel.Foralls(d.Vars, logic.Implications(equations(d), d.Claim))
	})...)}
	// claim takes claim n at xs out of the whole claim at its measures.
	claim := func(h kernel.HOL, n int, xs, measures []kernel.Term) kernel.HOL {
		return use(logic.SplitConjunction(h, len(ds))[n], xs, slice.Map(naturals(measures), kernel.Refl)...)
	}

	parts := make([]kernel.HOL, len(ds))
	for n, d := range ds {
		known := kernel.Assume(whole.Hypothesis())
		for i, equation := range equations(d) {
			known = kernel.Subst(kernel.Lambda(ks[i], known.Concl()), kernel.Assume(equation), known)
		}
		hypotheses := make([]kernel.HOL, len(ds))
		for i, other := range ds {
			ys, measures, smaller, less := other.below(d.Measures)
			hypotheses[i] = generalize(claim(use(known, naturals(measures), less), i, ys, measures), ys, smaller)
		}
		parts[n] = generalize(logic.Cut(logic.Conjoin(hypotheses), steps[n]), d.Vars, equations(d)...)
	}
	all := kernel.ForallIntro(whole.Prove(logic.Conjoin(parts)), ks...)
	claims := make([]kernel.HOL, len(ds))
	for n, d := range ds {
		claims[n] = claim(use(all, naturals(d.Measures)), n, d.Vars, d.Measures)
	}
	return claims
}
