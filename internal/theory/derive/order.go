package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

// tuple is (a, (b, …)), or the one item itself.
func tuple(items []kernel.Term) kernel.Term {
	if len(items) == 1 {
		return items[0]
	}
	return logic.Pair(items[0], tuple(items[1:]))
}

// less is the lexicographic order in full: a₁ < b₁ ∨ a₁ ≤ b₁ ∧ (…).
func less(a, b []kernel.Term) kernel.Term { return rules.Less(tuple(a), tuple(b)) }

// Smaller is the lexicographic order as a goal shows it, without components that are the same or numerals on both sides.
func Smaller(a, b []kernel.Term) kernel.Term {
	m, known := a[0].AsNumeral()
	n, alsoKnown := b[0].AsNumeral()
	switch known = known && alsoKnown; {
	case len(a) == 1:
		return logic.Lt(a[0], b[0])
	case known && m.Cmp(n) < 0:
		return logic.True()
	case known && m.Cmp(n) > 0:
		return logic.False()
	}
	switch rest := afterFirst(a, b); {
	case logic.IsFalse(rest):
		return logic.Lt(a[0], b[0])
	case a[0].Equal(b[0]):
		return rest
	case logic.IsTrue(rest):
		return logic.Le(a[0], b[0])
	default:
		return logic.Or(logic.Lt(a[0], b[0]), logic.And(logic.Le(a[0], b[0]), rest))
	}
}

// afterFirst is Smaller for all but the first components, and ⊤ or ⊥ if numerals decide it.
func afterFirst(a, b []kernel.Term) kernel.Term {
	m, known := a[1].AsNumeral()
	n, alsoKnown := b[1].AsNumeral()
	switch {
	case !known || !alsoKnown:
		return Smaller(a[1:], b[1:])
	case m.Cmp(n) < 0:
		return logic.True()
	case m.Cmp(n) > 0 || len(a) == 2:
		return logic.False()
	}
	return afterFirst(a[1:], b[1:])
}

// An order proves what is needed of less, from the library's lemmas.
type order struct{ scope *scope.Scope }

func operands(h kernel.HOL) (a, b kernel.Term) {
	_, args := logic.Spine(h.Concl())
	return args[0], args[1]
}

func (o order) same(a kernel.Term) kernel.HOL { return kernel.ForallElim(o.scope.Lemma("le_refl"), a) }

// belowNext is a < S a.
func (o order) belowNext(a kernel.Term) kernel.HOL {
	x := kernel.Fresh("x", kernel.Nat())
	return kernel.ForallElim(kernel.ForallIntro(logic.Reshape(o.same(x), logic.Lt(x, logic.Succ(x))), x), a)
}

// weaken derives a ≤ b from a < b.
func (o order) weaken(h kernel.HOL) kernel.HOL {
	a, b := operands(h)
	return kernel.ImpElim(kernel.ForallElim(o.scope.Lemma("lt_le_incl"), a, b), h)
}

// chain joins two inequalities by the lemma.
func (o order) chain(lemma string, first, second kernel.HOL) kernel.HOL {
	a, b := operands(first)
	_, c := operands(second)
	return logic.MP(kernel.ForallElim(o.scope.Lemma(lemma), a, b, c), first, second)
}

// inFull derives less from Smaller.
func (o order) inFull(a, b []kernel.Term, h kernel.HOL) kernel.HOL {
	full := less(a, b)
	first, otherwise, _ := logic.AsOp(kernel.Or, full)
	switch claim := h.Concl(); {
	case claim.Equal(full):
		return h
	case logic.IsFalse(claim):
		return kernel.FalseElim(h, full)
	case len(a) == 1:
		return logic.Reshape(kernel.Refl(logic.Bool(true)), full)
	case claim.Equal(first):
		return kernel.OrLeft(h, otherwise)
	case a[0].Equal(b[0]):
		return kernel.OrRight(first, kernel.AndIntro(o.same(a[0]), o.inFull(a[1:], b[1:], h)))
	case logic.IsTrue(claim):
		return kernel.OrLeft(logic.Reshape(kernel.Refl(logic.Bool(true)), first), otherwise)
	case claim.Equal(logic.Le(a[0], b[0])):
		return kernel.OrRight(first, kernel.AndIntro(h, o.inFull(a[1:], b[1:], kernel.TrueIntro())))
	}
	return further(h, func(rest kernel.HOL) kernel.HOL { return o.inFull(a[1:], b[1:], rest) })
}

// byFirst takes apart a < b ∨ a ≤ b ∧ φ.
func byFirst(h kernel.HOL, below func(kernel.HOL) kernel.HOL, level func(atMost, rest kernel.HOL) kernel.HOL) kernel.HOL {
	first, otherwise, _ := logic.AsOp(kernel.Or, h.Concl())
	return kernel.OrElim(h, below(kernel.Assume(first)), level(kernel.AndElim(kernel.Assume(otherwise))))
}

// further derives a < b ∨ a ≤ b ∧ ψ from a < b ∨ a ≤ b ∧ φ, given a way from φ to ψ.
func further(h kernel.HOL, change func(kernel.HOL) kernel.HOL) kernel.HOL {
	first, otherwise, _ := logic.AsOp(kernel.Or, h.Concl())
	atMost, rest := kernel.AndElim(kernel.Assume(otherwise))
	changed := kernel.AndIntro(atMost, change(rest))
	return kernel.OrElim(h, kernel.OrLeft(kernel.Assume(first), changed.Concl()), kernel.OrRight(first, changed))
}

// at changes what follows the first so many components of less.
func at(depth int, h kernel.HOL, change func(kernel.HOL) kernel.HOL) kernel.HOL {
	if depth == 0 {
		return change(h)
	}
	return further(h, func(rest kernel.HOL) kernel.HOL { return at(depth-1, rest, change) })
}

// belowPredecessor derives less a (k₁, …, kₙ) from less a b and less b (k₁, …, S kₙ).
func (o order) belowPredecessor(a, b, k []kernel.Term, smaller, bounded kernel.HOL) kernel.HOL {
	if len(a) == 1 {
		x, y, z := kernel.Fresh("a", kernel.Nat()), kernel.Fresh("b", kernel.Nat()), kernel.Fresh("c", kernel.Nat())
		law := logic.Reshape(kernel.ForallElim(o.scope.Lemma("le_trans"), logic.Succ(x), y, z),
			logic.Implies(logic.Lt(x, y), logic.Implies(logic.Lt(y, logic.Succ(z)), logic.Lt(x, z))))
		return logic.MP(kernel.ForallElim(kernel.ForallIntro(law, x, y, z), a[0], b[0], k[0]), smaller, bounded)
	}
	first, otherwise, _ := logic.AsOp(kernel.Or, less(a, k))
	strictly := func(lemma string, ab, bk kernel.HOL) kernel.HOL {
		return kernel.OrLeft(o.chain(lemma, ab, bk), otherwise)
	}
	return byFirst(smaller, func(ab kernel.HOL) kernel.HOL {
		return byFirst(bounded,
			func(bk kernel.HOL) kernel.HOL { return strictly("lt_trans", ab, bk) },
			func(bk, _ kernel.HOL) kernel.HOL { return strictly("lt_le_trans", ab, bk) })
	}, func(ab, smaller kernel.HOL) kernel.HOL {
		return byFirst(bounded,
			func(bk kernel.HOL) kernel.HOL { return strictly("le_lt_trans", ab, bk) },
			func(bk, bounded kernel.HOL) kernel.HOL {
				return kernel.OrRight(first, kernel.AndIntro(o.chain("le_trans", ab, bk), o.belowPredecessor(a[1:], b[1:], k[1:], smaller, bounded)))
			})
	})
}

// A family is a claim and a measure for each function of a group, both over its parameters.
type family struct {
	params   [][]kernel.Term
	measures [][]kernel.Term
	claims   []kernel.Term
}

func (f family) measure(i int, args []kernel.Term) []kernel.Term {
	return slice.Map(f.measures[i], func(m kernel.Term) kernel.Term { return m.Subst(f.params[i], args) })
}

// below is ∀y. less (mⱼ y) bound ⇒ φⱼ y.
func (f family) below(j int, bound []kernel.Term) kernel.Term {
	ys := freshLike(f.params[j])
	return kernel.Foralls(ys, logic.Implies(less(f.measure(j, ys), bound), f.claims[j].Subst(f.params[j], ys)))
}

// hypotheses are what the step for function i may assume.
func (f family) hypotheses(i int) (all []kernel.Term) {
	for j := range f.claims {
		all = append(all, f.below(j, f.measures[i]))
	}
	return all
}

// induct derives each ∀x. φᵢ, from proofs of φᵢ that assume its hypotheses. It descends on the value b of the measures.
func (f family) induct(steps []kernel.HOL) []kernel.HOL {
	b := freshLike(f.measures[0])
	equations := func(i int) (all []kernel.Term) {
		for k, m := range f.measures[i] {
			all = append(all, logic.Eq(m, b[k]))
		}
		return all
	}
	var claims []kernel.Term
	for i, claim := range f.claims {
		claims = append(claims, kernel.Foralls(f.params[i], logic.Implications(equations(i), claim)))
	}
	descent := rules.Descent{Vars: b, Measures: []kernel.Term{tuple(b)}, Claim: logic.Conjunction(claims...)}
	instance := func(j int, all kernel.HOL, args []kernel.Term) kernel.HOL {
		return logic.MP(kernel.ForallElim(conjuncts(all, len(claims))[j], args...), slice.Map(f.measure(j, args), kernel.Refl)...)
	}
	var proofs []kernel.HOL
	for i, step := range steps {
		for j := range claims {
			ys := freshLike(f.params[j])
			smaller := less(f.measure(j, ys), b)
			all := kernel.ImpElim(kernel.ForallElim(kernel.Assume(descent.Hypothesis()), f.measure(j, ys)...), kernel.Assume(smaller))
			hypothesis := kernel.ForallIntro(kernel.ImpIntro(smaller, instance(j, all, ys)), ys...)
			for k, equation := range equations(i) {
				hypothesis = kernel.Subst(kernel.Lambda(b[k], hypothesis.Concl()), kernel.Sym(kernel.Assume(equation)), hypothesis)
			}
			step = logic.Cut(hypothesis, step)
		}
		proofs = append(proofs, kernel.ForallIntro(logic.Discharge(step, equations(i)...), f.params[i]...))
	}
	all := kernel.ForallIntro(descent.Prove(conjoin(proofs)), b...)
	for i, params := range f.params {
		proofs[i] = kernel.ForallIntro(instance(i, kernel.ForallElim(all, f.measures[i]...), params), params...)
	}
	return proofs
}

// freshLike makes a new variable for each term.
func freshLike(terms []kernel.Term) []kernel.Term {
	return slice.Map(terms, func(t kernel.Term) kernel.Term {
		if t.Kind() == kernel.KindVar {
			return kernel.Fresh(t.Name(), t.Type())
		}
		return kernel.Fresh(logic.NameFor(t.Type()), t.Type())
	})
}

func conjoin(proofs []kernel.HOL) kernel.HOL {
	all := proofs[len(proofs)-1]
	for _, h := range slices.Backward(proofs[:len(proofs)-1]) {
		all = kernel.AndIntro(h, all)
	}
	return all
}

// conjuncts undoes conjoin.
func conjuncts(all kernel.HOL, count int) []kernel.HOL {
	parts := make([]kernel.HOL, count)
	for i := range count - 1 {
		parts[i], all = kernel.AndElim(all)
	}
	parts[count-1] = all
	return parts
}
