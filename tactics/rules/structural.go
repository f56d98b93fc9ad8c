package rules

import (
	"context"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Sub is SUB.
//
//	Γ | Ψ ⊢ t₁ ∼ t₂ | φ'    Γ | Ψ ⊢ φ'[t₁/r₁][t₂/r₂] ⇒ φ[t₁/r₁][t₂/r₂]
//	──────────────────────────────────────────────────────────────────
//	Γ | Ψ ⊢ t₁ ∼ t₂ | φ
func Sub(j logic.Judgment, stronger kernel.Term) Inference {
	first := judged(stronger, Both, j.Programs...)
	return Inference{[]Premise{first, inHOL(logic.Implies(first.Formula(), j.Formula()))}, j,
		func(_ context.Context, premises []kernel.HOL) kernel.HOL { return logic.MP(premises[1], premises[0]) }}
}

// opened is the assertion of j at variables for its results, and the way from a formula over those
// to a premise about the same programs.
func opened(j logic.Judgment) (results []kernel.Term, formula kernel.Term, premise func(kernel.Term) Premise) {
	results = j.Results()
	return results, j.Assertion.Instantiate(results...), func(formula kernel.Term) Premise {
		return judged(kernel.Lambdas(results, formula), Both, j.Programs...)
	}
}

// AndIntro is ∧I.
//
//	Γ | Ψ ⊢ t₁ ∼ t₂ | φ    Γ | Ψ ⊢ t₁ ∼ t₂ | φ'
//	───────────────────────────────────────────
//	Γ | Ψ ⊢ t₁ ∼ t₂ | φ ∧ φ'
func AndIntro(j logic.Judgment) Inference {
	_, formula, premise := opened(j)
	p, q, ok := logic.AsOp(kernel.And, formula)
	logic.Require(ok, "the assertion is not a conjunction")
	return Inference{[]Premise{premise(p), premise(q)}, j,
		func(_ context.Context, premises []kernel.HOL) kernel.HOL {
			return kernel.AndIntro(premises[0], premises[1])
		}}
}

// ImpIntro is ⇒I.
//
//	Γ | Ψ, φ'[t₁/r₁][t₂/r₂] ⊢ t₁ ∼ t₂ | φ
//	─────────────────────────────────────
//	Γ | Ψ ⊢ t₁ ∼ t₂ | φ' ⇒ φ
func ImpIntro(j logic.Judgment) Inference {
	_, formula, premise := opened(j)
	p, q, ok := logic.AsImplies(formula)
	logic.Require(ok, "the assertion is not an implication")
	rest := premise(q)
	rest.Hyps = terms(premise(p).Formula())
	return Inference{[]Premise{rest}, j,
		func(_ context.Context, premises []kernel.HOL) kernel.HOL {
			return logic.Discharge(premises[0], rest.Hyps...)
		}}
}

// ForallIntro is ∀I.
//
//	Γ, x | Ψ ⊢ t₁ ∼ t₂ | φ
//	───────────────────────
//	Γ | Ψ ⊢ t₁ ∼ t₂ | ∀x. φ
func ForallIntro(j logic.Judgment, namer Namer) Inference {
	_, formula, premise := opened(j)
	predicate, ok := logic.AsForall(formula)
	logic.Require(ok, "the assertion does not start with `forall`")
	x, _ := logic.Open(predicate)
	x = namer.at(j, -1, x.Name(), x.Type())
	rest := premise(predicate.Instantiate(x))
	rest.Vars = terms(x)
	return Inference{[]Premise{rest}, j, func(ctx context.Context, premises []kernel.HOL) kernel.HOL {
		return logic.Convert(ctx, kernel.ForallIntro(premises[0], x), j.Formula())
	}}
}

// Unary is UHOL-L and UHOL-R. Left:
//
//	Γ | Ψ ⊢ t₁ | φ[r/r₁][t₂/r₂]
//	───────────────────────────
//	Γ | Ψ ⊢ t₁ ∼ t₂ | φ
func Unary(j logic.Judgment, on Sides) Inference {
	logic.Require(on != Both, "UHOL is about one side")
	at := on.Of(j)
	return restated(j, about(terms(j.Programs[at[0]]), func(rs []kernel.Term) kernel.Term {
		return j.Assertion.Instantiate(put(j.Programs, at, func(int, int) kernel.Term { return rs[0] })...)
	}))
}

// Embed is the embedding lemma. The conjuncts may be many, and in any order.
//
//	Γ | Ψ ⊢ t₁ | φ    Γ | Ψ ⊢ t₂ | φ'
//	──────────────────────────────────────
//	Γ | Ψ ⊢ t₁ ∼ t₂ | φ[r₁/r] ∧ φ'[r₂/r]
func Embed(j logic.Judgment) Inference {
	requireRHOL(j)
	results, formula, _ := opened(j)
	var parts [2][]kernel.Term
	var sort func(formula kernel.Term, side int) func(proofs *[2][]kernel.HOL) kernel.HOL
	sort = func(formula kernel.Term, side int) func(*[2][]kernel.HOL) kernel.HOL {
		if formula.Mentions(results[1-side]) {
			side = 1 - side
		}
		if !formula.Mentions(results[1-side]) {
			n := len(parts[side])
			parts[side] = append(parts[side], formula)
			return func(proofs *[2][]kernel.HOL) kernel.HOL { return proofs[side][n] }
		}
		p, q, ok := logic.AsOp(kernel.And, formula)
		logic.Require(ok, "a conjunct of the assertion is about both r1 and r2")
		first, second := sort(p, 0), sort(q, 1)
		return func(proofs *[2][]kernel.HOL) kernel.HOL { return kernel.AndIntro(first(proofs), second(proofs)) }
	}
	p, q, ok := logic.AsOp(kernel.And, formula)
	logic.Require(ok, "the assertion is not a conjunction")
	first, second := sort(p, 0), sort(q, 1)
	premises := slice.Map(Both.Of(j), func(i int) Premise {
		return about(terms(j.Programs[i]), func(rs []kernel.Term) kernel.Term {
			return logic.Conjunction(parts[i]...).Subst(terms(results[i]), rs)
		})
	})
	return Inference{premises, j, func(_ context.Context, premises []kernel.HOL) kernel.HOL {
		var proofs [2][]kernel.HOL
		for i, rest := range premises {
			for range len(parts[i]) - 1 {
				var part kernel.HOL
				part, rest = kernel.AndElim(rest)
				proofs[i] = append(proofs[i], part)
			}
			proofs[i] = append(proofs[i], rest)
		}
		return kernel.AndIntro(first(&proofs), second(&proofs))
	}}
}

// Abstract is the other direction of the equivalence with HOL, for one program or two. If the two are
// the same term, r₂ stands for it in the formula's last operand and r₁ elsewhere.
//
//	Γ | Ψ ⊢ t₁ ∼ t₂ | φ
//	───────────────────────
//	Γ | Ψ ⊢ φ[t₁/r₁][t₂/r₂]
func Abstract(formula kernel.Term, programs ...kernel.Term) Inference {
	logic.Require(len(programs) == 1 || len(programs) == 2, "a judgment has one program or two")
	return restated(logic.Judgment{Assertion: formula}, about(programs, func(rs []kernel.Term) kernel.Term {
		if f, last, ok := formula.AsApp(); ok && len(rs) == 2 && programs[0].Equal(programs[1]) {
			return kernel.Apply(f.Replace(programs[0], rs[0]), last.Replace(programs[1], rs[1]))
		}
		return abstract(formula, programs, rs, func(kernel.Term) bool { return true })
	}))
}

// Change is subject conversion.
//
//	Γ | Ψ ⊢ t₁' ∼ t₂' | φ    t₁ and t₂ convertible with t₁' and t₂'
//	───────────────────────────────────────────────────────────────
//	Γ | Ψ ⊢ t₁ ∼ t₂ | φ
func Change(j logic.Judgment, programs ...kernel.Term) Inference {
	logic.Require(len(programs) == len(j.Programs), "conversion keeps the number of programs")
	premise := judged(j.Assertion, Both, programs...)
	return Inference{[]Premise{premise}, j, func(ctx context.Context, premises []kernel.HOL) kernel.HOL {
		return convert(ctx, premise.Judgment, premises[0], j.Programs)
	}}
}

// Rewrite is Change by one theorem t = t' a program, or the zero handle for one that stays.
func Rewrite(j logic.Judgment, equations ...kernel.HOL) Inference {
	logic.Require(len(equations) == len(j.Programs), "there is not one equation a program")
	at := slices.DeleteFunc(Both.Of(j), func(i int) bool { return equations[i].IsZero() })
	premise := judged(j.Assertion, Both, put(j.Programs, at, func(_, i int) kernel.Term {
		_, changed := logic.Sides(equations[i])
		return changed
	})...)
	return Inference{[]Premise{premise}, j, func(_ context.Context, premises []kernel.HOL) kernel.HOL {
		return exchange(premise.Judgment, premises[0], at, func(_, i int) kernel.HOL { return kernel.Sym(equations[i]) })
	}}
}

// Trans is transitivity, and then SUB.
//
//	Γ | Ψ ⊢ t₁ ∼ t | φ    Γ | Ψ ⊢ t ∼ t₂ | φ'
//	Γ | Ψ ⊢ φ[t₁/r₁][t/r₂] ∧ φ'[t/r₁][t₂/r₂] ⇒ ψ[t₁/r₁][t₂/r₂]
//	──────────────────────────────────────────────────────────
//	Γ | Ψ ⊢ t₁ ∼ t₂ | ψ
func Trans(j logic.Judgment, middle, first, second kernel.Term) Inference {
	requireRHOL(j)
	left, right := judged(first, Both, j.Programs[0], middle), judged(second, Both, middle, j.Programs[1])
	return Inference{[]Premise{left, right, inHOL(logic.Implies(logic.And(left.Formula(), right.Formula()), j.Formula()))}, j,
		func(_ context.Context, premises []kernel.HOL) kernel.HOL {
			return logic.MP(premises[2], kernel.AndIntro(premises[0], premises[1]))
		}}
}

// Sym swaps the sides.
//
//	Γ | Ψ ⊢ t₂ ∼ t₁ | φ[r₂/r₁, r₁/r₂]
//	─────────────────────────────────
//	Γ | Ψ ⊢ t₁ ∼ t₂ | φ
func Sym(j logic.Judgment) Inference {
	requireRHOL(j)
	return restated(j, about(terms(j.Programs[1], j.Programs[0]), func(rs []kernel.Term) kernel.Term {
		return j.Assertion.Instantiate(rs[1], rs[0])
	}))
}
