package hol

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// betweenConstructors restates an equation with a constructor on each side, if they compute to that.
func betweenConstructors(c *call, eq kernel.HOL) (restated kernel.HOL, same, ok bool) {
	a, b, ok := logic.AsEq(eq.Concl())
	if !ok || a.Type().Kind() != kernel.KindData {
		return eq, false, false
	}
	a, ok = match.Constructed(c.Context(), c.Scope(), a)
	if ok {
		b, ok = match.Constructed(c.Context(), c.Scope(), b)
	}
	if !ok {
		if _, prove := unfoldedFormula(c, eq.Concl()); prove != nil {
			return betweenConstructors(c, kernel.Transport(prove(), eq))
		}
		return eq, false, false
	}
	eq = logic.Convert(c.Context(), eq, logic.Eq(a, b))
	if a.Kind() == kernel.KindNumeral && b.Kind() == kernel.KindNumeral {
		// The test compares two numerals at once, where injection would count them down.
		eq = logic.CongArg(logic.Call(kernel.Eqb.Constant(), a), eq)
		return logic.Reshape(eq, logic.Eq(logic.Bool(true), logic.Bool(a.Equal(b)))), a.Equal(b), true
	}
	i, _, _ := logic.AsConstructed(a)
	j, _, _ := logic.AsConstructed(b)
	return eq, i == j, true
}

// clash proves ⊥ from an equation whose sides have different constructors at some position.
func clash(c *call, eq kernel.HOL) (kernel.HOL, bool) {
	c.StopIfCancelled()
	eq, same, ok := betweenConstructors(c, eq)
	if !ok {
		return eq, false
	}
	if !same {
		return logic.Distinct(eq), true
	}
	for _, part := range logic.Injective(eq) {
		if a, b := logic.Sides(part); !a.Equal(b) {
			if proof, ok := clash(c, part); ok {
				return proof, true
			}
		}
	}
	return eq, false
}

// asEquation restates a theorem as the equation that it computes to.
func asEquation(c *call, h kernel.HOL) (kernel.HOL, bool) {
	shape, ok := exposed(c, h.Concl(), isEquation)
	if !ok {
		return h, false
	}
	h = logic.Convert(c.Context(), h, shape)
	if reflected := logic.Reflected(h); isEquation(reflected.Concl()) {
		return reflected, true
	}
	return h, true
}

// isAtomic reports whether an equation is between values whose constructors are not shown unasked.
func isAtomic(a, b term) bool {
	_, aIsInt := literal.AsInt(a)
	_, bIsInt := literal.AsInt(b)
	return aIsInt && bIsInt || a.Type().Datatype() == literal.RatData || a.Type().Datatype() == literal.StringData
}

func discriminate(c *call, g goal) step {
	return each(introduceAll(c, g, true), func(g goal) step {
		known := knowledgeOf(g).theorems
		if len(c.Args.Facts) > 0 {
			known = []kernel.HOL{proofOf(c, g, c.Args.Facts[0].Term)}
		}
		for _, h := range slices.Backward(known) {
			if eq, ok := asEquation(c, h); ok {
				if proof, ok := clash(c, eq); ok {
					return absurd(g, proof)
				}
			}
		}
		const advice = "`injection` takes apart an equation with one constructor on both sides."
		if len(c.Args.Facts) > 0 {
			c.Refuse("`%s` does not equate two different constructors\n%s", c.Show(known[0].Concl()), advice)
		}
		c.Refuse("no hypothesis equates two different constructors\n%s", advice)
		return step{}
	})
}

// fieldEquations are the equations between fields that eq comes down to, but for those that say nothing.
func fieldEquations(c *call, eq kernel.HOL) (parts []kernel.HOL) {
	c.StopIfCancelled()
	if a, b := logic.Sides(eq); a.Equal(b) {
		return nil
	} else if isAtomic(a, b) {
		return []kernel.HOL{eq}
	}
	restated, same, _ := betweenConstructors(c, eq)
	if !same {
		return []kernel.HOL{eq}
	}
	for _, part := range logic.Injective(restated) {
		parts = append(parts, fieldEquations(c, part)...)
	}
	return parts
}

func injection(c *call, g goal) step {
	arg := c.Args.Facts[0].Term
	return withSubject(c, g, arg, func(g goal, name string) step {
		formula, _ := g.Hyp(name)
		eq, _ := asEquation(c, kernel.Assume(formula))
		eq, same, ok := betweenConstructors(c, eq)
		if !ok {
			c.RefuseAt(arg.At(), "`injection` needs an equation with a constructor on each side, but this is `%s`\n`cases` shows the constructor of a term.", c.Show(formula))
		} else if !same {
			c.RefuseAt(arg.At(), "the sides of `%s` are different constructors\n`discriminate` closes the goal.", c.Show(formula))
		}
		if a, b := logic.Sides(eq); isAtomic(a, b) && len(c.Args.As) == 0 {
			c.RefuseAt(arg.At(), "the sides of `%s` have no parts\n`discriminate` closes the goal if they differ, and `subst` or `rewrite` uses the equation.", c.Show(formula))
		}
		// As many names as fields ask for just those; otherwise nested constructors go too.
		parts := logic.Injective(eq)
		if len(c.Args.As) != len(parts) {
			parts = fieldEquations(c, eq)
		}
		names := &namer{c: c, names: c.Args.As}
		s := tactics.Keep(g.Without(name))
		for _, part := range parts {
			s = each(s, func(g goal) step { return learn(g, names.next(g, ""), part) })
		}
		names.finish()
		return s
	})
}
