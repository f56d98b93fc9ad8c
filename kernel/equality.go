package kernel

import "context"

// The rules of equality. In each, the conclusion has the hypotheses of all the premises.

// operands takes apart a formula made by a binary builtin.
func operands(t *term, b Builtin, otherwise string) (left, right *term) {
	require(t.kind == KindApp && t.left.kind == KindApp && t.left.left.constant == builtins[b], otherwise)
	return t.left.right, t.right
}

func (h HOL) sides() (left, right *term) {
	return operands(h.node().concl, Equals, "a premise is not an equation")
}

// equate is the equation h with other sides of the same type.
func (h HOL) equate(left, right *term) *term { return app(app(h.sequent.concl.left.left, left), right) }

func (h HOL) mustProve(formula *term) {
	require(h.node().concl.equal(formula), "a premise proves something other than the rule needs")
}

// Refl is ⊢ t = t.
func Refl(t Term) HOL { return derive("Refl", equals(t.whole(), t.term), nil) }

// Conv is CONV: ⊢ a = b, when they are equal under β, η, ι, μ and δ.
func Conv(ctx context.Context, a, b Term) HOL {
	require(convertible(ctx, a.whole(), b.whole(), maxSteps), "the two terms are not convertible")
	return derive("Conv", equals(a.term, b.term), nil)
}

// Evaluate is CONV with the right side computed: ⊢ t = its normal form.
func Evaluate(ctx context.Context, t Term) HOL {
	m := machine{ctx: ctx, budget: maxSteps, forgets: true}
	normal := m.quote(delay(t.whole(), nil))
	return derive("Conv", equals(t.term, normal), nil)
}

// Reflect is the law of the test of equality: ⊢ (eqtest a b = tt) = (a = b).
func Reflect(a, b Term) HOL {
	return derive("Reflect", equals(equals(eqTest(a.whole(), b.whole()), tt), equals(a.term, b.term)), nil)
}

// Sym derives b = a from a = b.
func Sym(eq HOL) HOL {
	a, b := eq.sides()
	return derive("Sym", eq.equate(b, a), []HOL{eq})
}

// Trans derives a = c from a = b and b = c.
func Trans(first, second HOL) HOL {
	a, b := first.sides()
	middle, c := second.sides()
	require(b.equal(middle), "two equations do not meet")
	return derive("Trans", first.equate(a, c), []HOL{first, second})
}

// Cong derives f a = g b from f = g and a = b.
func Cong(functions, args HOL) HOL {
	f, g := functions.sides()
	a, b := args.sides()
	return derive("Cong", equals(apply(f, a), apply(g, b)), []HOL{functions, args})
}

// FunExt is functional extensionality.
//
//	Ψ ⊢ a = b    x not in Ψ
//	───────────────────────
//	Ψ ⊢ (λx. a) = (λx. b)
func FunExt(x Term, eq HOL) HOL {
	a, b := eq.sides()
	requireFresh(x.variable(), eq.sequent.hyps...)
	return derive("FunExt", equals(Lambda(x, Term{a}).term, Lambda(x, Term{b}).term), []HOL{eq}, x.term)
}

// PropExt is propositional extensionality: it derives φ = ψ from φ ⇒ ψ and ψ ⇒ φ.
func PropExt(forward, backward HOL) HOL {
	p, q := operands(forward.node().concl, Implies, "a premise is not an implication")
	backward.mustProve(Implies.of(q, p))
	return derive("PropExt", equals(p, q), []HOL{forward, backward})
}

// Transport derives ψ from φ = ψ and φ.
func Transport(eq, h HOL) HOL {
	p, q := eq.sides()
	h.mustProve(p)
	return derive("Transport", q, []HOL{eq, h})
}

// Subst is SUBST, for the motive λx. φ.
//
//	a = b    φ[a/x]
//	───────────────
//	φ[b/x]
func Subst(motive Term, eq, h HOL) HOL {
	a, b := eq.sides()
	h.mustProve(instantiate(motive.whole(), a))
	return derive("Subst", instantiate(motive.term, b), []HOL{eq, h}, motive.term)
}
