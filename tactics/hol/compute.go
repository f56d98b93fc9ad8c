package hol

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func reduce(c *call, g goal) step {
	var edits []edit
	for _, p := range places(c, g) {
		e, ok := reducing(c, g, p, reducer(c))
		if !ok && len(g.Programs) > 0 && c.Args.In.Text == "" {
			e, ok = reducing(c, g, p, func(t term) term { return match.Enter(c.Context(), c.Scope(), t) })
		}
		if ok {
			edits = append(edits, e)
		}
	}
	if len(edits) == 0 {
		return tactics.Keep(g)
	}
	return edited(g, edits...)
}

// reducing applies f, which keeps terms convertible, and then unfolds measured calls. It reports whether the place changes.
func reducing(c *call, g goal, p place, f func(term) term) (edit, bool) {
	to := mapJudgment(p.in(g), f)
	if e, ok := byEquations(c, g, p, to); ok {
		return e, true
	}
	return converting(c, g, p, to), !to.Equal(p.in(g))
}

// computed applies f, which keeps terms convertible, at the places that the call names.
func computed(c *call, g goal, f func(term) term) step {
	var edits []edit
	for _, p := range places(c, g) {
		if to := mapJudgment(p.in(g), f); !to.Equal(p.in(g)) {
			edits = append(edits, converting(c, g, p, to))
		}
	}
	if len(edits) == 0 {
		return tactics.Keep(g)
	}
	return edited(g, edits...)
}

func change(c *call, g goal) step {
	require := func(from, to term) {
		if _, ok := conversion(c, from, to); !ok {
			c.Refuse("`%s` does not compute to the same as `%s`\nProve them equal with `have`, and `rewrite` with that.", c.Show(to), c.Show(from))
		}
	}
	at := places(c, g)
	if c.Args.With != nil {
		from := c.Term(g, c.Args.Terms[0], kernel.Type{})
		to := c.Term(g, c.Args.With, from.Type())
		if !slices.ContainsFunc(at, func(p place) bool { return occursIn(from, p.in(g)) }) {
			c.RefuseAt(c.Args.Terms[0].At(), "`%s` does not occur in %s", c.Show(from), at[len(at)-1])
		}
		require(from, to)
		return computed(c, g, func(t term) term { return t.Replace(from, to) })
	}
	if c.Args.In.Text == "*" {
		c.RefuseAt(c.Args.In.Span, "`change` restates one formula\n`change a with b in *` replaces a term everywhere.")
	}
	from := at[0].in(g)
	results := from.Results()
	to := logic.Judgment{Programs: from.Programs, Assertion: kernel.Lambdas(results, c.Formula(g, c.Args.Terms[0], results...))}
	require(from.Formula(), to.Formula())
	return edited(g, converting(c, g, at[0], to))
}

func unfold(c *call, g goal) step {
	s := tactics.Keep(g)
	for _, name := range c.Args.Names {
		s = each(s, func(g goal) step { return unfoldName(c, g, name) })
	}
	return s
}

func unfoldName(c *call, g goal, name syntax.Name) step {
	about, ok := c.Scope().Constant(name.Text)
	switch {
	case !ok && g.Has(name.Text):
		c.RefuseAt(name.Span, "`%s` belongs to the goal and has no definition\n`subst` and `rewrite` use an equation about it.", name.Text)
	case !ok:
		panic(diag.Errorf(diag.Name, name.Span, "there is no definition `%s`%s", name.Text, diag.DidYouMean(name.Text, scope.Names(c.Scope().Constants()))))
	case about.Inductive != nil:
		c.RefuseAt(name.Span, "`%s` is an inductive predicate, which has rules and no body\n`constructor` proves it, and `inversion` takes it apart.", name.Text)
	case about.Const.Role() != kernel.RoleDefined:
		c.RefuseAt(name.Span, "`%s` has no definition to unfold", name.Text)
	}
	var edits []edit
	meant, at := number.Namesakes(c.Scope(), name.Text, about.Const), places(c, g)
	for _, p := range at {
		var olds, news []term
		var proofs []kernel.HOL
		for _, part := range partsOf(p.in(g)) {
			for t := range logic.Subterms(part) {
				if slices.Contains(meant, t.Constant()) && !slices.ContainsFunc(olds, t.Equal) {
					eq := definingEquation(c.Scope().About(t.Constant()), t)
					_, body := logic.Sides(eq)
					olds, news, proofs = append(olds, t), append(news, body), append(proofs, eq)
				}
			}
		}
		if len(olds) > 0 {
			edits = append(edits, replacing(c, g, p, p.in(g), olds, news, func([]kernel.HOL) []kernel.HOL { return proofs }))
		}
	}
	if len(edits) == 0 {
		c.RefuseAt(name.Span, "`%s` does not occur in %s\n`unfold %[1]s in H` unfolds it in a hypothesis.", name.Text, at[len(at)-1])
	}
	return each(edited(g, edits...), func(g goal) step { return computed(c, g, chosenBranches) })
}

// definingEquation is ⊢ f = λx₁ … xₙ. body, in which recursive calls go by f's name.
func definingEquation(about *scope.Constant, f term) kernel.HOL {
	if about.Measured != nil {
		return match.Equation(about.Measured, f)
	}
	var xs []term
	body, _ := f.Definition()
	for body.Kind() == kernel.KindLambda {
		var x term
		x, body = logic.Open(body)
		xs = append(xs, x)
	}
	if body.Kind() == kernel.KindLetrec {
		for i, inner := 0, body.Body(); i <= body.Index(); i, inner = i+1, inner.Body() {
			xs = append(xs, kernel.Fresh(inner.Name(), parameterType(inner)))
		}
	}
	eq, _ := logic.Unfold(kernel.Apply(f, xs...))
	eq = extensional(eq, xs)
	_, body = logic.Sides(eq)
	return logic.Reshape(eq, logic.Eq(f, body))
}

// chosenBranches reduces each case whose scrutinee is written as a constructor, and nothing else.
func chosenBranches(t term) term {
	if scrutinee, branches, extra, ok := logic.AsCase(t); ok {
		if index, fields, ok := logic.AsConstructed(scrutinee); ok {
			return chosenBranches(branches[index].Instantiate(slices.Concat(fields, extra)...))
		}
	}
	return walk.MapChildren(t, chosenBranches)
}
