package hol

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

var isIntroducible = headed(kernel.Forall, kernel.Implies)

func intro(c *call, g goal) step {
	names := &namer{c: c, names: c.Args.Names}
	s := introduce(c, g, names, func(int) bool { return names.used < max(1, len(names.names)) }, true)
	if names.used == 0 {
		refuseShape(c, g, "a quantifier `forall` or an implication")
	}
	names.finish()
	return s
}

func intros(c *call, g goal) step {
	if len(c.Args.Names) > 0 {
		return intro(c, g)
	}
	return introduceAll(c, g, false)
}

func introduceAll(c *call, g goal, unfolding bool) step {
	return introduce(c, g, &namer{c: c}, func(int) bool { return true }, unfolding)
}

// introduce is ∀I and ⇒I for as long as more says so, given how many there have been.
func introduce(c *call, g goal, names *namer, more func(count int) bool, unfolding bool) step {
	f, count := focusOn(g), 0
	var undo []func(kernel.HOL) kernel.HOL
	for more(count) {
		c.StopIfCancelled()
		if premise, rest, ok := logic.AsImplies(f.body); ok {
			premise = f.filled(premise)
			f.goal, f.body, count = f.goal.WithHyp(names.next(f.goal, ""), premise), rest, count+1
			undo = append(undo, func(h kernel.HOL) kernel.HOL { return kernel.ImpIntro(premise, h) })
			continue
		}
		// A run of quantifiers is opened at once, so that the formula is traversed once.
		var xs []term
		before := f
		for rest := f.body; len(xs) == 0 || more(count); {
			predicate, ok := logic.AsForall(rest)
			if !ok {
				break
			}
			xs, count = append(xs, names.variable(&f.goal, parameterName(predicate), parameterType(predicate))), count+1
			if predicate.Kind() != kernel.KindLambda {
				undo = append(undo, restoring(c, before))
				break
			}
			rest = predicate.Body()
		}
		if len(xs) > 0 {
			f.body = kernel.ForallElim(kernel.Assume(f.body), xs...).Concl()
			undo = append(undo, func(h kernel.HOL) kernel.HOL { return kernel.ForallIntro(h, xs...) })
			continue
		}
		if !unfolding {
			break
		}
		next, ok := focusAs(c, f.asserting(f.body), isIntroducible)
		if !ok {
			break
		}
		f, undo = next, append(undo, restoring(c, before))
	}
	return tactics.Replace(f.asserting(f.body), func(h kernel.HOL) kernel.HOL {
		for _, back := range slices.Backward(undo) {
			h = back(h)
		}
		return sharingFormula(c, h, g.Formula())
	})
}

// restoring converts a theorem back to what f had to prove.
func restoring(c *call, f focus) func(kernel.HOL) kernel.HOL {
	return func(h kernel.HOL) kernel.HOL { return logic.Convert(c.Context(), h, f.filled(f.body)) }
}

func parameterType(function term) kernel.Type {
	from, _, _ := function.Type().AsArrow()
	return from
}

func parameterName(function term) string {
	if function.Kind() == kernel.KindLambda {
		return function.Name()
	}
	return logic.NameFor(parameterType(function))
}

// quantifierOf is how many quantifiers and premises of the formula must go for the variable of that name to be introduced.
func quantifierOf(formula term, name string) (int, bool) {
	for count := 1; ; count++ {
		if _, rest, ok := logic.AsImplies(formula); ok {
			formula = rest
			continue
		}
		predicate, ok := logic.AsForall(formula)
		if !ok || predicate.Kind() != kernel.KindLambda {
			return 0, false
		}
		if predicate.Name() == name {
			return count, true
		}
		formula = predicate.Body()
	}
}

// introduceUpTo brings in those of the names that are still quantified in the goal, with all before them.
func introduceUpTo(c *call, g goal, names ...syntax.Name) step {
	needed := 0
	for _, name := range names {
		if count, ok := quantifierOf(focusOn(g).body, name.Text); ok && !g.Has(name.Text) {
			needed = max(needed, count)
		}
	}
	return introduce(c, g, &namer{c: c}, func(count int) bool { return count < needed }, false)
}

func requireLocal(c *call, g goal, name syntax.Name) {
	if !g.Has(name.Text) {
		panic(diag.Errorf(diag.Name, name.Span, "there is no variable or hypothesis `%s`%s", name.Text, diag.DidYouMean(name.Text, g.Names())))
	}
}

func variableNamed(c *call, g goal, name syntax.Name) term {
	requireLocal(c, g, name)
	return c.Var(g, name)
}

// dependents are the hypotheses that mention one of the variables.
func dependents(g goal, xs ...term) []logic.Hyp {
	return slices.DeleteFunc(g.Hyps(), func(h logic.Hyp) bool { return !slices.ContainsFunc(xs, h.Formula.Mentions) })
}

func mentioned(x term, terms ...term) bool {
	return slices.ContainsFunc(terms, func(t term) bool { return t.Mentions(x) })
}

func revert(c *call, g goal) step {
	f := focusOn(g)
	var redo []func(kernel.HOL) kernel.HOL
	assume := func(h logic.Hyp) {
		f.goal, f.body = f.goal.Without(h.Name), logic.Implies(h.Formula, f.body)
		redo = append(redo, func(proof kernel.HOL) kernel.HOL { return kernel.ImpElim(proof, kernel.Assume(h.Formula)) })
	}
	for _, name := range slices.Backward(c.Args.Names) {
		requireLocal(c, g, name)
		if formula, ok := f.goal.Hyp(name.Text); ok {
			assume(logic.Hyp{Name: name.Text, Formula: formula})
		} else if x, ok := f.goal.Var(name.Text); ok {
			if mentioned(x, f.goal.Programs...) {
				f = focusOn(f.goal.WithFormula(f.filled(f.body)))
			}
			for _, h := range slices.Backward(dependents(f.goal, x)) {
				assume(h)
			}
			f.goal, f.body = f.goal.Without(name.Text), logic.Forall(x, f.body)
			redo = append(redo, func(proof kernel.HOL) kernel.HOL { return kernel.ForallElim(proof, x) })
		}
	}
	return tactics.Replace(f.asserting(f.body), func(h kernel.HOL) kernel.HOL {
		for _, again := range slices.Backward(redo) {
			h = again(h)
		}
		return h
	})
}

func clearNames(c *call, g goal) step {
	rest := g
	for _, name := range c.Args.Names {
		requireLocal(c, g, name)
		rest = rest.Without(name.Text)
	}
	for _, name := range c.Args.Names {
		x, isVariable := g.Var(name.Text)
		if !isVariable {
			continue
		}
		if mentioned(x, partsOf(g.Judgment)...) {
			c.RefuseAt(name.Span, "`%s` cannot be cleared, since the goal mentions it\n`revert %[1]s` quantifies it instead.", name.Text)
		}
		if users := dependents(rest, x); len(users) > 0 {
			c.RefuseAt(name.Span, "`%s` cannot be cleared, since `%s` mentions it\nClear both: `clear %[2]s %[1]s`.", name.Text, users[0].Name)
		}
	}
	return tactics.Keep(rest)
}

func rename(c *call, g goal) step {
	names := c.Args.Names
	if len(names) == 3 && names[1].Text == "into" {
		names = []syntax.Name{names[0], names[2]}
	}
	names = append(slices.Clip(names), c.Args.As...)
	if len(names) != 2 {
		c.Refuse("`rename` takes two names, the old and the new, as in `rename H1 Hsorted`")
	}
	requireLocal(c, g, names[0])
	return renamed(g, names[0].Text, c.NewName(g.Without(names[0].Text), names, 1, names[0].Text))
}

// renamed gives a variable or hypothesis a name that is unused.
func renamed(g goal, old, name string) step {
	if formula, ok := g.Hyp(old); ok {
		return tactics.Keep(g.Without(old).WithHyp(name, formula))
	}
	x, _ := g.Var(old)
	y := kernel.Var(name, x.Type())
	f := newFrame(g, []term{x}, nil)
	return tactics.Replace(f.goalAt(f.base.WithVars(y), y), func(h kernel.HOL) kernel.HOL {
		return f.open(kernel.ForallElim(kernel.ForallIntro(f.close(h, y), y), x))
	})
}

// occurring is the term that an argument names, which must occur in the goal.
func occurring(c *call, g goal) term {
	t := c.Term(g, c.Args.Terms[0], kernel.Type{})
	if !logic.Occurs(t, g.Formula()) {
		c.RefuseAt(c.Args.Terms[0].At(), "`%s` does not occur in the goal\nWrite it as the goal shows it, or `reduce` first.", c.Show(t))
	}
	return t
}

func generalize(c *call, g goal) step {
	if c.IsFact(g, c.Args.Terms[0]) {
		h := proofOf(c, g, c.Args.Terms[0])
		f := focusOn(g)
		return tactics.Replace(f.asserting(logic.Implies(h.Concl(), f.body)), func(p kernel.HOL) kernel.HOL { return kernel.ImpElim(p, h) })
	}
	t := occurring(c, g)
	name := logic.NameFor(t.Type())
	if t.Kind() == kernel.KindVar {
		name = t.Name()
	}
	names := &namer{c: c, names: c.Args.As}
	x := kernel.Fresh(names.next(g.Without(name), name), t.Type())
	names.finish()
	general := g.WithFormula(logic.Forall(x, g.Formula().Replace(t, x)))
	return tactics.Replace(general, func(h kernel.HOL) kernel.HOL { return kernel.ForallElim(h, t) })
}

func remember(c *call, g goal) step {
	t := c.Term(g, c.Args.Terms[0], kernel.Type{})
	names := &namer{c: c, names: c.Args.As}
	next := g
	x := names.variable(&next, logic.NameFor(t.Type()), t.Type())
	equation := names.next(next, "")
	names.finish()
	return each(naming(next, equation, x, t), func(g goal) step {
		return replaceEverywhere(c, g, equation, kernel.Sym(kernel.Assume(logic.Eq(x, t))))
	})
}

// naming adds the hypothesis x = t for a variable x that nothing mentions yet.
func naming(g goal, name string, x, t term) step {
	return tactics.Replace(g.WithHyp(name, logic.Eq(x, t)), func(h kernel.HOL) kernel.HOL {
		return kernel.ImpElim(kernel.ForallElim(kernel.ForallIntro(kernel.ImpIntro(logic.Eq(x, t), h), x), t), kernel.Refl(t))
	})
}
