package hol

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func isIff(t term) bool {
	_, _, ok := logic.AsBinary(logic.IffConst, t)
	return ok
}

func isEquivalence(t term) bool { return isEquation(t) || isIff(t) }

func sidesOf(relation term) (a, b term) {
	_, args := logic.Spine(relation)
	return args[0], args[1]
}

func iffRefl(p term) kernel.HOL {
	same := kernel.ImpIntro(p, kernel.Assume(p))
	return logic.IffIntro(same, same)
}

// eqToIff derives φ ⇔ ψ from φ = ψ.
func eqToIff(eq kernel.HOL) kernel.HOL {
	p, _ := logic.Sides(eq)
	return kernel.Transport(logic.CongArg(logic.Call(logic.IffConst, p), eq), iffRefl(p))
}

// reflexive proves an equation, equivalence or comparison whose sides compute to the same.
func reflexive(c *call, formula term) (h kernel.HOL, ok bool) {
	return reflexiveBy(c, formula, func(a, b term) (kernel.HOL, bool) {
		if !convertible(c, a, b) {
			return kernel.HOL{}, false
		}
		return kernel.Conv(c.Context(), a, b), true
	})
}

func reflexiveBy(c *call, formula term, equate func(a, b term) (kernel.HOL, bool)) (h kernel.HOL, ok bool) {
	if order, ok := exposed(c, formula, func(t term) bool { head, _ := logic.Head(t); return head.Constant() == logic.LeConst }); ok {
		if _, known := c.Scope().LibraryFact("le_refl"); known {
			if a, b := sidesOf(order); convertible(c, a, b) {
				return logic.Convert(c.Context(), logic.Instance(c.Scope().Lemma("le_refl"), a), formula), true
			}
		}
	}
	shape, ok := exposed(c, formula, isEquivalence)
	if !ok {
		return h, false
	}
	h, ok = equate(sidesOf(shape))
	if !ok {
		return h, false
	}
	if isIff(shape) {
		h = eqToIff(h)
	}
	return logic.Convert(c.Context(), h, formula), true
}

func refl(c *call, g goal) step {
	return each(introduceAll(c, g, false), func(g goal) step {
		formula := g.Formula()
		h, ok := reflexiveBy(c, formula, func(a, b term) (kernel.HOL, bool) { return conversion(c, a, b) })
		if ok {
			return tactics.Done(h)
		}
		shape, ok := exposed(c, formula, func(t term) bool { return isEquivalence(t) || isComparison(c)(t) })
		if !ok || isComparison(c)(shape) {
			refuseShape(c, g, "an equation")
		}
		a, b := sidesOf(shape)
		tactics.Catch(func() { a, b = reducer(c)(a), reducer(c)(b) }) // too long a computation is shown as it stands
		advice := "`rewrite`, `induction` or `auto` may prove them equal."
		if _, absurd := clash(c, kernel.Assume(logic.Eq(a, b))); absurd {
			advice = "They are different values, so the goal holds only if the hypotheses are contradictory."
		}
		c.Refuse("the two sides do not compute to the same: `%s` and `%s`\n%s", c.Show(a), c.Show(b), advice)
		return step{}
	})
}

func isSymmetric(t term) bool {
	if denied, ok := logic.AsNot(t); ok {
		t = denied
	}
	return isEquivalence(t)
}

// mirrored is an equation, an equivalence or the negation of one with its sides swapped.
func mirrored(t term) term {
	if denied, ok := logic.AsNot(t); ok {
		return logic.Not(mirrored(denied))
	}
	head, args := logic.Spine(t)
	return kernel.Apply(head.Styled(0), args[1], args[0])
}

func mirror(h kernel.HOL) kernel.HOL {
	if denied, ok := logic.AsNot(h.Concl()); ok {
		return logic.NotIntro(mirrored(denied), logic.NotElim(h, mirror(kernel.Assume(mirrored(denied)))))
	}
	if isIff(h.Concl()) {
		forward, backward := logic.IffElim(h)
		return logic.IffIntro(backward, forward)
	}
	return kernel.Sym(h)
}

func symmetry(c *call, g goal) step {
	if c.Args.In.Text != "" {
		formula := c.Hyp(g, c.Args.In)
		shape, ok := exposed(c, formula, isSymmetric)
		if !ok || isComparison(c)(formula) {
			c.RefuseAt(c.Args.In.Span, "`symmetry` needs an equation or an equivalence, but `%s` is `%s`", c.Args.In.Text, c.Show(formula))
		}
		return learn(g, c.Args.In.Text, mirror(logic.Convert(c.Context(), kernel.Assume(formula), shape)))
	}
	f, ok := focusAs(c, g, isSymmetric)
	if !ok || isComparison(c)(g.Formula()) {
		refuseShape(c, g, "an equation or an equivalence")
	}
	return refine(c, g, func(proofs []kernel.HOL) kernel.HOL { return mirror(proofs[0]) }, f.asserting(mirrored(f.body)))
}

func transitivity(c *call, g goal) step {
	shape, ok := exposed(c, g.Formula(), func(t term) bool { return isEquivalence(t) || isComparison(c)(t) })
	if !ok {
		refuseShape(c, g, "an equation, an equivalence or a comparison")
	}
	relation, sides := logic.Spine(shape)
	middle := c.Term(g, c.Args.Terms[0], sides[0].Type())
	relation = relation.Styled(0)
	return refine(c, g, func(proofs []kernel.HOL) kernel.HOL {
		switch {
		case isEquation(shape):
			return kernel.Trans(proofs[0], proofs[1])
		case isIff(shape):
			return eqToIff(kernel.Trans(logic.IffToEq(proofs[0]), logic.IffToEq(proofs[1])))
		}
		return logic.MP(logic.Instance(c.Scope().Lemma(relation.Name()+"_trans"), sides[0], middle, sides[1]), proofs...)
	}, g.WithFormula(kernel.Apply(relation, sides[0], middle)), g.WithFormula(kernel.Apply(relation, middle, sides[1])))
}

// spine takes a call apart, and a numeral too.
func spine(t term) (head term, args []term) {
	if index, fields, _ := logic.AsConstructed(t); t.Kind() == kernel.KindNumeral && index == 1 {
		return logic.Call(logic.SuccConst), fields
	}
	return logic.Spine(t)
}

func congr(c *call, g goal) step {
	shape, ok := exposed(c, g.Formula(), isEquivalence)
	if !ok || isComparison(c)(g.Formula()) {
		refuseShape(c, g, "an equation")
	}
	a, b := sidesOf(shape)
	f, as := spine(a)
	h, bs := spine(b)
	alike := func() bool { return len(as) == len(bs) && len(as) > 0 && f.Type().Equal(h.Type()) }
	if !alike() || !f.Equal(h) && f.Kind() != kernel.KindVar {
		f, as = spine(reducer(c)(a))
		h, bs = spine(reducer(c)(b))
	}
	if !alike() || !f.Equal(h) && f.Kind() == kernel.KindConst && h.Kind() == kernel.KindConst {
		c.Refuse("`congr` needs one function applied on both sides, but they are `%s` and `%s`\n`rewrite` or `unfold` may bring them to that form.", c.Show(a), c.Show(b))
	}
	as, bs = append([]term{f}, as...), append([]term{h}, bs...)
	var goals []goal
	differs := make([]bool, len(as))
	for i := range as {
		differs[i] = !convertible(c, as[i], bs[i])
		if differs[i] {
			goals = append(goals, g.WithFormula(logic.Eq(as[i], bs[i])))
		}
	}
	return refine(c, g, func(proofs []kernel.HOL) (whole kernel.HOL) {
		for i := range as {
			var part kernel.HOL
			if differs[i] {
				part, proofs = proofs[0], proofs[1:]
			} else {
				part = kernel.Conv(c.Context(), as[i], bs[i])
			}
			if i > 0 {
				part = kernel.Cong(whole, part)
			}
			whole = part
		}
		if isIff(shape) {
			return eqToIff(whole)
		}
		return whole
	}, goals...)
}

func ext(c *call, g goal) step {
	shape, ok := exposed(c, g.Formula(), isEquation)
	if !ok {
		refuseShape(c, g, "an equation between functions or formulas")
	}
	a, b := sidesOf(shape)
	names := &namer{c: c, names: c.Args.Names}
	next := g
	var xs []term
	for a.Type().Kind() == kernel.KindArrow && (len(names.names) == 0 || len(xs) < len(names.names)) {
		named := a
		if a.Kind() != kernel.KindLambda {
			named = b
		}
		x := names.variable(&next, parameterName(named), parameterType(a))
		a, b, xs = a.Instantiate(x), b.Instantiate(x), append(xs, x)
	}
	pointwise := logic.Eq(a, b)
	if logic.IsFormula(a) {
		pointwise = logic.Iff(a, b)
	} else if len(xs) == 0 {
		refuseShape(c, g, "an equation between functions or formulas")
	}
	names.finish()
	return refine(c, g, func(proofs []kernel.HOL) kernel.HOL {
		if isIff(pointwise) {
			return extensional(logic.IffToEq(proofs[0]), xs)
		}
		return extensional(proofs[0], xs)
	}, next.WithFormula(pointwise))
}

// extensional derives (λxs. a) = (λxs. b) from a = b.
func extensional(eq kernel.HOL, xs []term) kernel.HOL {
	for _, x := range slices.Backward(xs) {
		eq = kernel.FunExt(x, eq)
	}
	return eq
}

func reducer(c *call) func(term) term {
	return func(t term) term { return match.Reduce(c.Context(), c.Scope(), t) }
}
