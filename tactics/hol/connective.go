package hol

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// asConnective restates a place that says a && b or a || b as the ∧ or ∨ that it means.
func asConnective(c *call, g goal, p place) step {
	if test, value, ok := logic.AsEq(p.in(g).Formula()); ok && value.Equal(logic.Bool(true)) {
		head, operands := logic.Spine(test)
		if head.Constant() == logic.AndbConst || head.Constant() == logic.OrbConst {
			if lemma, ok := c.Scope().LibraryFact(head.Name() + "_tt_iff"); ok {
				eq := logic.IffToEq(logic.Instance(lemma.Theorem(), operands...))
				_, meaning := logic.Sides(eq)
				return edited(g, edit{place: p, to: logic.Judgment{Assertion: meaning}, prove: func([]kernel.HOL) kernel.HOL { return eq }})
			}
		}
	}
	return tactics.Keep(g)
}

// alsoOnBools lets a tactic for ∧ or ∨ work on && or ||.
func alsoOnBools(run func(*call, goal) step) func(*call, goal) step {
	return func(c *call, g goal) step {
		return each(asConnective(c, g, theGoal), func(g goal) step { return run(c, g) })
	}
}

func split(c *call, g goal) step {
	f, ok := focusAs(c, g, headed(kernel.And, kernel.True))
	if !ok {
		refuseShape(c, g, "a conjunction or an equivalence")
	}
	p, q, ok := logic.AsOp(kernel.And, f.body)
	if !ok {
		return conclude(c, g, kernel.TrueIntro)
	}
	return refine(c, g, func(proofs []kernel.HOL) kernel.HOL { return kernel.AndIntro(proofs[0], proofs[1]) }, f.asserting(p), f.asserting(q))
}

func disjunction(c *call, g goal) (f focus, p, q term) {
	f, ok := focusAs(c, g, headed(kernel.Or))
	if !ok {
		refuseShape(c, g, "a disjunction")
	}
	p, q, _ = logic.AsOp(kernel.Or, f.body)
	return f, p, q
}

func left(c *call, g goal) step {
	f, p, q := disjunction(c, g)
	return refine(c, g, func(proofs []kernel.HOL) kernel.HOL { return kernel.OrLeft(proofs[0], f.filled(q)) }, f.asserting(p))
}

func right(c *call, g goal) step {
	f, p, q := disjunction(c, g)
	return refine(c, g, func(proofs []kernel.HOL) kernel.HOL { return kernel.OrRight(f.filled(p), proofs[0]) }, f.asserting(q))
}

func exists(c *call, g goal) step { return witnesses(c, g, c.Args.Terms) }

func witnesses(c *call, g goal, given []syntax.Term) step {
	if len(given) == 0 {
		return tactics.Keep(g)
	}
	f, ok := focusAs(c, g, headed(kernel.Exists))
	if !ok {
		refuseShape(c, g, "a quantifier `exists`")
	}
	predicate, _ := logic.AsExists(f.body)
	witness := c.Term(g, given[0], parameterType(predicate))
	s := refine(c, g, func(proofs []kernel.HOL) kernel.HOL { return kernel.ExistsIntro(f.filled(f.body), witness, proofs[0]) },
		f.asserting(predicate.Instantiate(witness)))
	return each(s, func(g goal) step { return witnesses(c, g, given[1:]) })
}

func exfalso(_ *call, g goal) step {
	return tactics.Replace(g.WithFormula(logic.False()), func(h kernel.HOL) kernel.HOL { return kernel.FalseElim(h, g.Formula()) })
}

func byCases(c *call, g goal) step {
	if len(c.Args.Terms) == 0 || c.Args.By != nil {
		c.Refuse("`by-cases` takes just a formula, as in `by-cases n = 0` or `by-cases H : n = 0`")
	}
	s, _ := bothWays(c, g, c.Formula(g, c.Args.Terms[0]), slices.Concat(c.Args.Names, c.Args.As))
	return s
}

// bothWays leaves g with the formula, and g with its negation. One name serves for both.
func bothWays(c *call, g goal, formula term, given []syntax.Name) (step, []logic.Hyp) {
	if len(given) == 1 {
		given = []syntax.Name{given[0], given[0]}
	}
	names := &namer{c: c, names: given}
	hyps := []logic.Hyp{{Name: names.next(g, ""), Formula: formula}, {Name: names.next(g, ""), Formula: logic.Not(formula)}}
	names.finish()
	return tactics.Refine(func(proofs []kernel.HOL) kernel.HOL { return logic.ByCases(formula, proofs[0], proofs[1]) },
		g.WithHyp(hyps[0].Name, hyps[0].Formula), g.WithHyp(hyps[1].Name, hyps[1].Formula)), hyps
}

// decide is bothWays that also puts tt and ff for the formula's test, if it has one.
func decide(c *call, g goal, formula term, given []syntax.Name) step {
	s, hyps := bothWays(c, g, formula, given)
	return s.Then(func(i int, g goal) step {
		if _, prove, ok := outcome(c, hyps[i].Formula); ok {
			return replaceEverywhere(c, g, hyps[i].Name, prove(kernel.Assume(hyps[i].Formula)))
		}
		return tactics.Keep(g)
	})
}

func byContra(c *call, g goal) step {
	formula := g.Formula()
	name := c.NewName(g, slices.Concat(c.Args.Names, c.Args.As), 0, "")
	if denied, ok := logic.AsNot(formula); ok {
		return refine(c, g, func(proofs []kernel.HOL) kernel.HOL { return kernel.ImpIntro(denied, proofs[0]) },
			g.WithHyp(name, denied).WithFormula(logic.False()))
	}
	return tactics.Replace(g.WithHyp(name, logic.Not(formula)).WithFormula(logic.False()),
		func(h kernel.HOL) kernel.HOL { return logic.ByContradiction(formula, h) })
}
