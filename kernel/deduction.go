package kernel

// Natural deduction. Unless a rule says otherwise, its conclusion has the hypotheses of all its premises.

// Assume is AX: φ ⊢ φ.
func Assume(formula Term) HOL { return infer("Assume", []*term{formula.formula()}, formula.term, nil) }

// ImpIntro is ⇒I.
//
//	Ψ, ψ ⊢ φ
//	─────────
//	Ψ ⊢ ψ ⇒ φ
func ImpIntro(premise Term, h HOL) HOL {
	return infer("ImpIntro", without(h.node().hyps, premise.formula()), Implies.of(premise.term, h.sequent.concl), []HOL{h})
}

// ImpElim is ⇒E: it derives φ from ψ ⇒ φ and ψ.
func ImpElim(implication, premise HOL) HOL {
	p, q := operands(implication.node().concl, Implies, "a premise is not an implication")
	premise.mustProve(p)
	return derive("ImpElim", q, []HOL{implication, premise})
}

// ForallIntro is ∀I.
//
//	Ψ ⊢ φ    no xᵢ in Ψ
//	───────────────────
//	Ψ ⊢ ∀x₁ … xₙ. φ
func ForallIntro(h HOL, xs ...Term) HOL {
	premise, vars := h.node(), mapped(xs, Term.variable)
	for _, x := range vars {
		requireFresh(x, premise.hyps...)
	}
	return derive("ForallIntro", forall(vars, premise.concl), []HOL{h}, vars...)
}

// predicate is the p of ∀p or ∃p.
func predicate(t *term, quantifier Builtin) *term {
	require(t.kind == KindApp && t.left.constant == builtins[quantifier], "a formula lacks the quantifier that the rule needs")
	return t.right
}

// ForallElim is ∀E: it derives φ[t₁/x₁, …, tₙ/xₙ] from ∀x₁ … xₙ. φ.
func ForallElim(h HOL, terms ...Term) HOL {
	args := mapped(terms, Term.whole)
	body, opened := h.node().concl, 0 // body lies under the binders of args[opened:i]
	for i, arg := range args {
		if body.kind != KindApp || body.left.constant != builtins[Forall] {
			body, opened = open(body, args[opened:i]), i
		}
		p := predicate(body, Forall)
		require(p.typ.args[0].equal(arg.typ), "a quantifier is instantiated at another type")
		if p.kind == KindLambda {
			body = p.left
		} else {
			body, opened = instantiate(open(p, args[opened:i]), arg), i+1
		}
	}
	return derive("ForallElim", open(body, args[opened:]), []HOL{h}, args...)
}

// ExistsIntro is ∃I: it derives the formula ∃x. φ from φ[witness/x].
func ExistsIntro(formula, witness Term, h HOL) HOL {
	h.mustProve(instantiate(predicate(formula.formula(), Exists), witness.whole()))
	return derive("ExistsIntro", formula.term, []HOL{h}, witness.term)
}

// ExistsElim is ∃E.
//
//	Ψ ⊢ ∃y. ψ    Ψ', ψ[x/y] ⊢ φ    x not in ∃y. ψ, Ψ' or φ
//	──────────────────────────────────────────────────────
//	Ψ, Ψ' ⊢ φ
func ExistsElim(exists HOL, x Term, h HOL) HOL {
	p := predicate(exists.node().concl, Exists)
	rest := without(h.node().hyps, instantiate(p, x.variable()))
	requireFresh(x.term, p, h.sequent.concl)
	requireFresh(x.term, rest...)
	return infer("ExistsElim", union(exists.sequent.hyps, rest), h.sequent.concl, []HOL{exists, h}, x.term)
}

// TrueIntro is ⊤I: ⊢ ⊤.
func TrueIntro() HOL { return derive("TrueIntro", True.of(), nil) }

// FalseElim is ⊥E: it derives any formula from ⊥.
func FalseElim(h HOL, formula Term) HOL {
	h.mustProve(False.of())
	return derive("FalseElim", formula.formula(), []HOL{h})
}

// AndIntro derives φ ∧ ψ from φ and ψ.
func AndIntro(left, right HOL) HOL {
	return derive("AndIntro", And.of(left.node().concl, right.node().concl), []HOL{left, right})
}

// AndElim derives φ and ψ from φ ∧ ψ.
func AndElim(h HOL) (left, right HOL) {
	p, q := operands(h.node().concl, And, "a premise is not a conjunction")
	return derive("AndLeft", p, []HOL{h}), derive("AndRight", q, []HOL{h})
}

// OrLeft derives φ ∨ ψ from φ.
func OrLeft(h HOL, right Term) HOL {
	return derive("OrLeft", Or.of(h.node().concl, right.formula()), []HOL{h})
}

// OrRight derives φ ∨ ψ from ψ.
func OrRight(left Term, h HOL) HOL {
	return derive("OrRight", Or.of(left.formula(), h.node().concl), []HOL{h})
}

// OrElim is ∨E.
//
//	Ψ ⊢ ψ₁ ∨ ψ₂    Ψ₁, ψ₁ ⊢ φ    Ψ₂, ψ₂ ⊢ φ
//	───────────────────────────────────────
//	Ψ, Ψ₁, Ψ₂ ⊢ φ
func OrElim(or, left, right HOL) HOL {
	p, q := operands(or.node().concl, Or, "a premise is not a disjunction")
	right.mustProve(left.node().concl)
	hyps := union(or.sequent.hyps, union(without(left.sequent.hyps, p), without(right.sequent.hyps, q)))
	return infer("OrElim", hyps, left.sequent.concl, []HOL{or, left, right})
}

// ExcludedMiddle is ⊢ φ ∨ (φ ⇒ ⊥).
func ExcludedMiddle(formula Term) HOL {
	return derive("ExcludedMiddle", Or.of(formula.formula(), Implies.of(formula.term, False.of())), nil)
}

// Induction is the induction principle of a datatype for the motive λx. φ, with one premise a
// constructor and one hypothesis a recursive field. For lists it is the paper's LIST:
//
//	⊢ φ[[]/x] ⇒ (∀h t. φ[t/x] ⇒ φ[h :: t/x]) ⇒ ∀x. φ
func Induction(motive Term) HOL {
	p := motive.whole()
	require(p.typ.kind == KindArrow && p.typ.args[1].kind == KindProp, "a motive is not a predicate")
	x := variable("x", p.typ.args[0], true)
	principle := forall([]*term{x}, instantiate(p, x))
	constructors := x.typ.constructors()
	for i := len(constructors) - 1; i >= 0; i-- {
		built, recurs := constructors[i], recursOf(constructors[i])
		fields := make([]*term, len(recurs))
		for j := range fields {
			fields[j] = variable("x", built.typ.args[0], true)
			built = app(built, fields[j])
		}
		step := instantiate(p, built)
		for j := len(fields) - 1; j >= 0; j-- {
			if recurs[j] {
				step = Implies.of(instantiate(p, fields[j]), step)
			}
		}
		principle = Implies.of(forall(fields, step), principle)
	}
	return derive("Induction", principle, nil, p)
}

// InstTypes replaces type variables in a theorem that has no hypotheses and no free variables.
func InstTypes(h HOL, types map[string]Type) HOL {
	require(len(h.node().hyps) == 0 && h.sequent.concl.free == 0, "only a closed theorem is polymorphic")
	types = copyTypes(types)
	instance := derive("InstTypes", h.sequent.concl.substTypes(types, new(int)), []HOL{h})
	if record := instance.sequent.inference; record != nil {
		record.Types = types
	}
	return instance
}
