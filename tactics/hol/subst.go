package hol

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// solvedFor orients a hypothesis as t = x, for a variable x that t does not mention and that wanted accepts.
func solvedFor(formula term, wanted func(term) bool) (kernel.HOL, bool) {
	if a, b, ok := logic.AsEq(formula); ok {
		solves := func(x, t term) bool { return x.Kind() == kernel.KindVar && wanted(x) && !t.Mentions(x) }
		if solves(a, b) {
			return kernel.Sym(kernel.Assume(formula)), true
		} else if solves(b, a) {
			return kernel.Assume(formula), true
		}
	}
	return kernel.HOL{}, false
}

func anyVariable(term) bool { return true }

// eliminate puts t for x everywhere, given t = x, and drops x.
func eliminate(g goal, eq kernel.HOL) step {
	_, x := logic.Sides(eq)
	return eliminateFrom(newFrame(g, []term{x}, nil), eq)
}

func eliminateFrom(f frame, eq kernel.HOL) step {
	t, _ := logic.Sides(eq)
	return tactics.Replace(f.goalAt(f.base, t), func(h kernel.HOL) kernel.HOL { return f.open(kernel.Subst(f.motive(), eq, f.close(h, t))) })
}

// substAll keeps an index of where each variable occurs, so that an equation costs only what it changes.
func substAll(c *call, g goal) step {
	users := map[string][]string{}
	record := func(t term, hyps ...logic.Hyp) {
		for _, x := range logic.FreeVars(t) {
			users[x.Name()] = append(users[x.Name()], slice.Map(hyps, func(h logic.Hyp) string { return h.Name })...)
		}
	}
	for _, h := range g.Hyps() {
		record(h.Formula, h)
	}
	s := tactics.Keep(g)
	for _, h := range g.Hyps() {
		s = each(s, func(g goal) step {
			c.StopIfCancelled()
			formula, _ := g.Hyp(h.Name)
			eq, ok := solvedFor(formula, anyVariable)
			if !ok {
				return tactics.Keep(g)
			}
			t, x := logic.Sides(eq)
			g = g.Without(h.Name)
			var hyps []logic.Hyp
			for _, name := range slices.Compact(slices.Sorted(slices.Values(users[x.Name()]))) {
				if formula, ok := g.Hyp(name); ok {
					hyps = append(hyps, logic.Hyp{Name: name, Formula: formula})
				}
			}
			record(t, hyps...)
			return eliminateFrom(frameOver(g, []term{x}, nil, hyps), eq)
		})
	}
	return s
}

func subst(c *call, g goal) step {
	if len(c.Args.Names) == 0 {
		return substAll(c, g)
	}
	s := tactics.Keep(g)
	for _, name := range c.Args.Names {
		s = each(s, func(g goal) step {
			requireLocal(c, g, name)
			x, isVariable := g.Var(name.Text)
			for _, h := range g.Hyps() {
				if eq, ok := solvedFor(h.Formula, func(y term) bool { return h.Name == name.Text || isVariable && y.Equal(x) }); ok {
					return eliminate(g.Without(h.Name), eq)
				}
			}
			if isVariable {
				c.RefuseAt(name.Span, "no hypothesis says `%s = …` with another side that is free of `%[1]s`\n`rewrite` uses any equation.", name.Text)
			}
			c.RefuseAt(name.Span, "`%s` does not equate a variable with a term that is free of it\n`rewrite %[1]s` uses any equation.", name.Text)
			return step{}
		})
	}
	return s
}
