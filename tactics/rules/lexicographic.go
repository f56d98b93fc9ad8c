package rules

import (
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Less orders two measures of one shape. For naturals it is a < b, and for tuples (a, a') and (b, b') of
// them it is lexicographic: a < b ∨ a ≤ b ∧ Less a' b'.
func Less(a, b kernel.Term) kernel.Term { return lexicographic(a, b, logic.Lt) }

// lexicographic compares the last components by last.
func lexicographic(a, b kernel.Term, last func(a, b kernel.Term) kernel.Term) kernel.Term {
	a1, aRest, ok := logic.AsBinary(logic.PairConst, a)
	if !ok {
		return last(a, b)
	}
	b1, bRest, ok := logic.AsBinary(logic.PairConst, b)
	logic.Require(ok, "two measures differ in shape")
	return logic.Or(logic.Lt(a1, b1), logic.And(logic.Le(a1, b1), lexicographic(aRest, bRest, last)))
}

func isTuple(measure kernel.Term) bool { return measure.Type().Datatype() == logic.PairData }

// precTuples is (a, b) ≺ (c, d) written out, for measures that may be tuples: neither grows, and one gets less.
func precTuples(a, b, c, d kernel.Term) kernel.Term {
	return logic.Conjunction(lexicographic(a, c, logic.Le), lexicographic(b, d, logic.Le), logic.Or(Less(a, c), Less(b, d)))
}

// joined is the tuple of the components of a and then b.
func joined(a, b kernel.Term) kernel.Term {
	if first, rest, ok := logic.AsBinary(logic.PairConst, a); ok {
		return logic.Pair(first, joined(rest, b))
	}
	return logic.Pair(a, b)
}

// atLast changes the comparison of the last components in a proof that compares the measure with another.
func atLast(measure kernel.Term, h kernel.HOL, change func(kernel.HOL) kernel.HOL) kernel.HOL {
	_, rest, ok := logic.AsBinary(logic.PairConst, measure)
	if !ok {
		return change(h)
	}
	first, otherwise, _ := logic.AsOp(kernel.Or, h.Concl())
	noLarger, later := kernel.AndElim(kernel.Assume(otherwise))
	changed := kernel.AndIntro(noLarger, atLast(rest, later, change))
	return kernel.OrElim(h, kernel.OrLeft(kernel.Assume(first), changed.Concl()), kernel.OrRight(first, changed))
}

// proveTuples is Prove where a measure is a tuple.
func (d Descent) proveTuples(step kernel.HOL) kernel.HOL {
	if len(d.Measures) == 1 {
		return d.proveLexicographic(step)
	}
	ys := d.others(nil)
	m1, m2 := d.Measures[0], d.Measures[1]
	second := Less(m2.Subst(d.Vars, ys), m2)
	noLarger, rest := kernel.AndElim(kernel.Assume(d.smaller(ys)))
	_, oneSmaller := kernel.AndElim(rest)
	byFirst := atLast(m1, kernel.Assume(Less(m1.Subst(d.Vars, ys), m1)), func(h kernel.HOL) kernel.HOL {
		_, sides := logic.Spine(h.Concl())
		return kernel.OrLeft(h, logic.And(logic.Le(sides[0], sides[1]), second))
	})
	bySecond := atLast(m1, noLarger, func(h kernel.HOL) kernel.HOL {
		_, sides := logic.Spine(h.Concl())
		return kernel.OrRight(logic.Lt(sides[0], sides[1]), kernel.AndIntro(h, kernel.Assume(second)))
	})
	return d.proveThrough(joined(m1, m2), step, ys, kernel.OrElim(oneSmaller, byFirst, bySecond))
}

// proveThrough is Prove by another measure. That this is less at ys is proved from their being smaller.
func (d Descent) proveThrough(measure kernel.Term, step kernel.HOL, ys []kernel.Term, less kernel.HOL) kernel.HOL {
	other := Descent{d.Vars, terms(measure), d.Claim}
	return other.Prove(logic.Cut(generalize(use(kernel.Assume(other.Hypothesis()), ys, less), ys, d.smaller(ys)), step))
}

// proveLexicographic nests two inductions: on a bound k of the first component, and within it on the rest.
func (d Descent) proveLexicographic(step kernel.HOL) kernel.HOL {
	facts, k, ys := order(), kernel.Fresh("k", kernel.Nat()), d.others(nil)
	m, rest, _ := logic.AsBinary(logic.PairConst, d.Measures[0])
	n, within := m.Subst(d.Vars, ys), logic.Le(m, k)
	inner := Descent{d.Vars, terms(rest), logic.Implies(within, d.Claim)}
	outer := Descent{terms(k), terms(k), kernel.Foralls(d.Vars, inner.Claim)}

	smaller := d.smaller(ys)
	first, otherwise, _ := logic.AsOp(kernel.Or, smaller)
	belowK := use(facts.ltLe, terms(n, m, k), kernel.Assume(first), kernel.Assume(within))
	byFirst := use(use(kernel.Assume(outer.Hypothesis()), terms(n), belowK), ys, use(facts.leRefl, terms(n)))
	noLarger, later := kernel.AndElim(kernel.Assume(otherwise))
	byRest := use(kernel.Assume(inner.Hypothesis()), ys, later, use(facts.leTrans, terms(n, m, k), noLarger, kernel.Assume(within)))
	hypothesis := generalize(kernel.OrElim(kernel.Assume(smaller), byFirst, byRest), ys, smaller)

	bounded := inner.Prove(kernel.ImpIntro(within, logic.Cut(hypothesis, step)))
	all := kernel.ForallIntro(outer.Prove(kernel.ForallIntro(bounded, d.Vars...)), k)
	return use(all, append(terms(m), d.Vars...), use(facts.leRefl, terms(m)))
}
