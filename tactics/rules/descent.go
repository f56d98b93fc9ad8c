package rules

import (
	"slices"
	"sync"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Size is the paper's |t|: a natural itself, the length of a list, and otherwise size t, where size
// is the datatype's NAME.size. For naturals and lists size may be the zero handle.
func Size(t kernel.Term, size kernel.Constant) kernel.Term {
	switch t.Type().Datatype() {
	case kernel.Nat().Datatype():
		return t
	case logic.ListData:
		return logic.Call(logic.LengthConst, t)
	}
	return logic.Call(size, t)
}

// Descent is well-founded induction: to prove the claim of the variables, assume it of all smaller values.
type Descent struct {
	Vars []kernel.Term
	// Measures are over Vars: one, ordered by Less, or two, ordered by ≺. Each is a natural or a tuple of them.
	Measures []kernel.Term
	Claim    kernel.Term
}

// Hypothesis is ∀y. m[y/x] < m ⇒ φ[y/x], or the same with (m₁[y/x], m₂[y/x]) ≺ (m₁, m₂).
// The names are those of the bound variables; any that are missing are the variables' own, primed.
func (d Descent) Hypothesis(names ...string) kernel.Term {
	ys := d.others(names)
	return kernel.Foralls(ys, logic.Implies(d.smaller(ys), d.Claim.Subst(d.Vars, ys)))
}

func (d Descent) others(names []string) []kernel.Term {
	ys := make([]kernel.Term, len(d.Vars))
	for i, x := range d.Vars {
		name := x.Name() + "'"
		if i < len(names) {
			name = names[i]
		}
		ys[i] = kernel.Fresh(name, x.Type())
	}
	return ys
}

func (d Descent) smaller(ys []kernel.Term) kernel.Term {
	logic.Require(len(d.Measures) == 1 || len(d.Measures) == 2, "an induction needs one measure or two")
	return precedes(slice.Map(d.Measures, func(m kernel.Term) kernel.Term { return m.Subst(d.Vars, ys) }), d.Measures)
}

// precedes orders one measure by Less, and two by ≺.
func precedes(a, b []kernel.Term) kernel.Term {
	switch {
	case len(b) == 1:
		return Less(a[0], b[0])
	case slices.ContainsFunc(b, isTuple):
		return precTuples(a[0], a[1], b[0], b[1])
	}
	return prec(a[0], a[1], b[0], b[1])
}

func prec(a, b, c, d kernel.Term) kernel.Term {
	return logic.Call(logic.PrecConst, logic.Pair(a, b), logic.Pair(c, d))
}

// Prove discharges the hypothesis. The variables must not occur in Ψ, and stay free in the conclusion.
//
//	Ψ, ∀y. m[y/x] < m ⇒ φ[y/x] ⊢ φ
//	──────────────────────────────
//	Ψ ⊢ φ
func (d Descent) Prove(step kernel.HOL) kernel.HOL {
	logic.Require(step.Concl().Equal(d.Claim), "the step of an induction proves something other than its claim")
	switch {
	case !step.Assumes(d.Hypothesis()):
		return step
	case slices.ContainsFunc(d.Measures, isTuple):
		return d.proveTuples(step)
	case len(d.Measures) == 2:
		return d.provePairs(step)
	}
	// ∀x. m < k ⇒ φ, by induction on the bound k.
	facts, m, k := order(), d.Measures[0], kernel.Fresh("k", kernel.Nat())
	motive := kernel.Lambda(k, kernel.Foralls(d.Vars, logic.Implies(logic.Lt(m, k), d.Claim)))
	belowZero, belowNext := logic.Lt(m, logic.Num(0)), logic.Lt(m, logic.Succ(k))
	base := kernel.FalseElim(use(facts.notBelowZero, terms(m), kernel.Assume(belowZero)), d.Claim)

	ys := d.others(nil)
	smaller := d.smaller(ys)
	bounded := use(facts.belowNext, terms(m.Subst(d.Vars, ys), m, k), kernel.Assume(smaller), kernel.Assume(belowNext))
	hypothesis := generalize(use(kernel.Assume(motive.Instantiate(k)), ys, bounded), ys, smaller)

	all := logic.Induct(motive,
		logic.Branch{Proof: generalize(base, d.Vars, belowZero)},
		logic.Branch{Fields: terms(k), Proof: generalize(logic.Cut(hypothesis, step), d.Vars, belowNext)})
	return use(all, append(terms(logic.Succ(m)), d.Vars...), use(facts.belowSucc, terms(m)))
}

// provePairs descends on the first measure, and within that on the second.
func (d Descent) provePairs(step kernel.HOL) kernel.HOL {
	ys := d.others(nil)
	m1, m2 := d.Measures[0], d.Measures[1]
	n1, n2 := m1.Subst(d.Vars, ys), m2.Subst(d.Vars, ys)
	noLarger, oneSmaller := kernel.AndElim(use(order().precParts, terms(n1, n2, m1, m2), kernel.Assume(d.smaller(ys))))
	first, second := kernel.Assume(logic.Lt(n1, m1)), kernel.AndIntro(noLarger, kernel.Assume(logic.Lt(n2, m2)))
	return d.proveThrough(logic.Pair(m1, m2), step, ys, kernel.OrElim(oneSmaller, kernel.OrLeft(first, second.Concl()), kernel.OrRight(first.Concl(), second)))
}

// orderFacts are what Descent needs of the order. They are proved here so that no library need be loaded.
type orderFacts struct {
	leRefl       kernel.HOL // a ≤ a
	leTrans      kernel.HOL // a ≤ b ⇒ b ≤ c ⇒ a ≤ c
	ltLe         kernel.HOL // a < b ⇒ b ≤ c ⇒ a < c
	belowSucc    kernel.HOL // a < S a
	belowNext    kernel.HOL // a < b ⇒ b < S c ⇒ a < c
	notBelowZero kernel.HOL // a < 0 ⇒ ⊥
	precParts    kernel.HOL // (a, b) ≺ (c, d) ⇒ a ≤ c ∧ (a < c ∨ b < d)
}

var order = sync.OnceValue(func() (facts orderFacts) {
	natural := func(name string) kernel.Term { return kernel.Fresh(name, kernel.Nat()) }
	a, b, c, d := natural("a"), natural("b"), natural("c"), natural("d")
	le, lt, succ, zero := logic.Le, logic.Lt, logic.Succ, logic.Num(0)
	computes := func(formula kernel.Term) kernel.HOL { return logic.Reshape(kernel.Refl(logic.Bool(true)), formula) }
	absurd := func(formula kernel.Term) kernel.HOL {
		return logic.Distinct(logic.Reshape(kernel.Assume(formula), logic.Holds(logic.Bool(false))))
	}
	induct := func(x, formula kernel.Term, ifZero, ifSucc func(goal kernel.Term) kernel.HOL) kernel.HOL {
		motive := kernel.Lambda(x, formula)
		return logic.Induct(motive, logic.Branch{Proof: ifZero(motive.Instantiate(zero))},
			logic.Branch{Fields: terms(x), Proof: ifSucc(motive.Instantiate(succ(x)))})
	}
	from := func(h kernel.HOL) func(kernel.Term) kernel.HOL {
		return func(goal kernel.Term) kernel.HOL { return logic.Reshape(h, goal) }
	}
	chain := func(a, b, c kernel.Term) kernel.Term { return logic.Implications(terms(le(a, b), le(b, c)), le(a, c)) }

	facts.leRefl = induct(a, le(a, a), computes, from(kernel.Assume(le(a, a))))
	forA := kernel.Foralls(terms(b, c), chain(a, b, c))
	facts.leTrans = induct(a, forA,
		from(generalize(computes(le(zero, c)), terms(b, c), le(zero, b), le(b, c))),
		from(induct(b, logic.Forall(c, chain(succ(a), b, c)),
			from(generalize(kernel.FalseElim(absurd(le(succ(a), zero)), le(succ(a), c)), terms(c), le(succ(a), zero), le(zero, c))),
			from(induct(c, chain(succ(a), succ(b), c),
				from(logic.Discharge(kernel.FalseElim(absurd(le(succ(b), zero)), le(succ(a), zero)), le(succ(a), succ(b)), le(succ(b), zero))),
				from(use(kernel.Assume(forA), terms(b, c))))))))

	strictly := func(second kernel.Term) kernel.HOL {
		formula := logic.Implications(terms(lt(a, b), second), lt(a, c))
		return kernel.ForallIntro(logic.Reshape(use(facts.leTrans, terms(succ(a), b, c)), formula), a, b, c)
	}
	facts.ltLe, facts.belowNext = strictly(le(b, c)), strictly(lt(b, succ(c)))
	facts.belowSucc = logic.Reshape(facts.leRefl, logic.Forall(a, lt(a, succ(a))))
	facts.notBelowZero = generalize(absurd(lt(a, zero)), terms(a), lt(a, zero))

	first, rest := kernel.AndElim(logic.Reshape(kernel.Assume(prec(a, b, c, d)),
		logic.Conjunction(le(a, c), le(b, d), logic.Or(lt(a, c), lt(b, d)))))
	_, strict := kernel.AndElim(rest)
	facts.precParts = generalize(kernel.AndIntro(first, strict), terms(a, b, c, d), prec(a, b, c, d))
	return facts
})
