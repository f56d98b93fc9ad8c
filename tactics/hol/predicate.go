package hol

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// inductiveOf describes the inductive predicate of which t is an instance, if there is one.
func inductiveOf(c *call, t term) *scope.Inductive {
	if head, _ := logic.Head(t); head.Kind() == kernel.KindConst {
		return c.Scope().About(head.Constant()).Inductive
	}
	return nil
}

func isInductive(c *call) func(term) bool {
	return func(t term) bool { return inductiveOf(c, t) != nil }
}

func constructor(c *call, g goal) step {
	shape, ok := exposed(c, g.Formula(), func(t term) bool { return isInductive(c)(t) || headed(kernel.True, kernel.And, kernel.Or)(t) })
	switch {
	case !ok:
		refuseShape(c, g, "an inductive predicate, a conjunction or a disjunction")
	case headed(kernel.Or)(shape):
		return left(c, g)
	case !isInductive(c)(shape):
		return split(c, g)
	}
	var fitting []instance
	for _, rule := range inductiveOf(c, shape).Rules {
		if in, ok := bound(c, g, match.NewRule(rule.Polymorphic())); ok && in.matcher.Match(in.rule.Conclusion, shape) {
			fitting = append(fitting, in)
			if len(in.complete(g)) == 0 {
				return refine(c, g, in.prove, in.premises(g)...)
			}
		}
	}
	if len(fitting) > 0 {
		fitting[0].require(c, g)
	}
	head, _ := logic.Head(shape)
	c.Refuse("no rule of `%s` concludes `%s`\n`print %[1]s` shows the rules; `cases` or `rewrite` may bring the arguments to their form.", head.Name(), c.Show(shape))
	return step{}
}

func inversion(c *call, g goal) step {
	return withSubject(c, g, c.Args.Facts[0].Term, func(g goal, name string) step { return invert(c, g, name, true) })
}

// invert leaves one goal for each way in which the hypothesis can hold.
func invert(c *call, g goal, name string, keep bool) step {
	formula, _ := g.Hyp(name)
	shape, ok := exposed(c, formula, func(t term) bool {
		return isInductive(c)(t) || isCompound(t) || headed(kernel.True, kernel.False, kernel.Equals)(t)
	})
	if !ok {
		c.Refuse("`%s` needs an inductive predicate or an equation, but this is `%s`\n`cases` on an argument may let a definition compute.", c.Name, c.Show(formula))
	}
	h := logic.Convert(c.Context(), kernel.Assume(formula), shape)
	about := inductiveOf(c, shape)
	if about == nil || !keep {
		g = g.Without(name)
	}
	v := inverter{c}
	var s step
	if about == nil {
		s = v.assume(g, h, -1)
	} else {
		head, args := logic.Spine(shape)
		forward, _ := logic.IffElim(kernel.ForallElim(kernel.InstTypes(about.Inversion, match.TypesAt(head)), args...))
		s = v.assume(g, kernel.ImpElim(forward, h), len(about.Rules))
	}
	names := &namer{c: c, names: c.Args.As}
	s = each(each(s, v.solve), func(g goal) step { return v.name(g, names) })
	names.finish()
	return s
}

// inverter works out what a hypothesis says.
type inverter struct{ c *call }

// New variables and hypotheses go by unwritable names until it is known which of them remain.
const provisional = "#"

func isNew(name string) bool { return name[0] == provisional[0] }

// assume splits h into so many cases, or all if that is negative, and each into its variables and conjuncts.
func (v inverter) assume(g goal, h kernel.HOL, cases int) step {
	h = logic.Reflected(h)
	formula := h.Concl()
	if p, q, ok := logic.AsOp(kernel.Or, formula); ok && cases != 1 {
		s := tactics.Refine(func(proofs []kernel.HOL) kernel.HOL { return kernel.OrElim(h, proofs[0], proofs[1]) }, g, g)
		return s.Then(func(i int, g goal) step {
			if i == 0 {
				return v.assume(g, kernel.Assume(p), 1)
			}
			return v.assume(g, kernel.Assume(q), cases-1)
		})
	}
	if predicate, ok := logic.AsExists(formula); ok {
		x := kernel.Var(g.FreshName(provisional+parameterName(predicate)), parameterType(predicate))
		s := tactics.Replace(g.WithVars(x), func(proof kernel.HOL) kernel.HOL { return kernel.ExistsElim(h, x, proof) })
		return each(s, func(g goal) step { return v.assume(g, kernel.Assume(predicate.Instantiate(x)), 1) })
	}
	switch {
	case headed(kernel.And)(formula):
		first, second := kernel.AndElim(h)
		return each(v.assume(g, first, 1), func(g goal) step { return v.assume(g, second, 1) })
	case logic.IsFalse(formula):
		return absurd(g, h)
	case logic.IsTrue(formula):
		return tactics.Keep(g)
	}
	return learn(g, g.FreshName(provisional+provisional), h)
}

// solve uses up the new equations that have a variable or two constructors as sides.
func (v inverter) solve(g goal) step {
	for _, h := range g.Hyps() {
		if !isNew(h.Name) || !isEquation(h.Formula) {
			continue
		}
		eq, rest := kernel.Assume(h.Formula), g.Without(h.Name)
		if proof, ok := clash(v.c, eq); ok {
			return absurd(g, proof)
		}
		if parts := fieldEquations(v.c, eq); len(parts) != 1 || parts[0] != eq {
			s := tactics.Keep(rest)
			for _, part := range parts {
				s = each(s, func(g goal) step { return v.assume(g, part, 1) })
			}
			return each(s, v.solve)
		}
		solved, ok := solvedFor(h.Formula, func(x term) bool { return isNew(x.Name()) })
		if !ok {
			solved, ok = solvedFor(h.Formula, anyVariable)
		}
		if ok {
			return each(eliminate(rest, solved), v.solve)
		}
	}
	return tactics.Keep(g)
}

// name gives the new variables and hypotheses their real names.
func (v inverter) name(g goal, names *namer) step {
	s := tactics.Keep(g)
	for _, old := range slices.Concat(slice.Map(g.Vars(), term.Name), slice.Map(g.Hyps(), func(h logic.Hyp) string { return h.Name })) {
		if isNew(old) {
			s = each(s, func(g goal) step {
				fallback := ""
				if _, isVariable := g.Var(old); isVariable {
					fallback = old[len(provisional):]
				}
				return renamed(g, old, names.next(g, fallback))
			})
		}
	}
	return s
}

// ruleInduction is induction on the derivation of the hypothesis.
func ruleInduction(c *call, g goal, name string, general []term) step {
	formula, _ := g.Hyp(name)
	shape, ok := exposed(c, formula, isInductive(c))
	if !ok {
		c.Refuse("`%s` is `%s`, which is no inductive predicate\n`induction` also takes a variable, and `destruct` takes a hypothesis apart.", name, c.Show(formula))
	}
	about := inductiveOf(c, shape)
	head, args := logic.Spine(shape)
	params, indices := args[:about.Params], args[about.Params:]
	derivation := logic.Convert(c.Context(), kernel.Assume(formula), shape)

	// An argument that is not a variable of its own is named by one, whose equation the induction carries along.
	for i, index := range indices {
		if index.Kind() == kernel.KindVar && !mentioned(index, params...) && !slices.ContainsFunc(indices[:i], index.Equal) {
			continue
		}
		x := kernel.Var(g.FreshName(logic.NameFor(index.Type())), index.Type())
		indices[i] = x
		named := kernel.Subst(kernel.Lambda(x, kernel.Apply(head, args...)), kernel.Sym(kernel.Assume(logic.Eq(x, index))), derivation)
		s := each(naming(g.WithVars(x), g.WithVars(x).FreshHypName(), x, index), func(g goal) step { return learn(g, name, named) })
		return each(s, func(g goal) step { return ruleInduction(c, g, name, general) })
	}
	for _, y := range general {
		if mentioned(y, args...) {
			c.Refuse("`%s` cannot be generalised, since it is an argument of `%s`", y.Name(), name)
		}
	}

	f := newFrame(g.Without(name), indices, general)
	group := groupOf(c, head)
	frames := make([]*frame, len(group))
	frames[slices.IndexFunc(group, head.Equal)] = &f
	return rulePrinciple(c, group, params).on(c, frames...).step(derivation)
}

// groupOf are the predicates that were declared with the given one, at its types.
func groupOf(c *call, predicate term) []term {
	group := c.Scope().About(predicate.Constant()).Inductive.Group
	if group == nil {
		return []term{predicate}
	}
	types := match.TypesAt(predicate)
	return slice.Map(group, func(p kernel.Constant) term { return p.At(p.Type().Subst(types)) })
}

// rulePrinciple is induction on the derivations of a group of predicates.
func rulePrinciple(c *call, group, params []term) principle {
	var theorems []kernel.HOL
	var labels []string
	for _, predicate := range group {
		about := inductiveOf(c, predicate)
		theorems = append(theorems, kernel.ForallElim(kernel.InstTypes(about.Induction, match.TypesAt(predicate)), params...))
		labels = append(labels, slice.Map(about.Rules, func(rule *scope.Fact) string { return rule.Name })...)
	}
	p := newPrinciple(len(group), theorems...)
	p.labels = labels
	return p
}
