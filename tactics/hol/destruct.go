package hol

import (
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

var isCompound = headed(kernel.And, kernel.Or, kernel.Exists)

// destruct serves `cases` too: both take a fact apart, and split on a term.
func destruct(c *call, g goal) step {
	arg := c.Args.Terms[0]
	_, quantified := quantifierOf(focusOn(g).body, headName(arg))
	if name, isName := arg.(*syntax.Var); isName && c.Name == "destruct" && !quantified && !g.Has(name.Name) {
		if _, isConstant := c.Scope().Constant(name.Name); !isConstant {
			c.Fact(g, arg) // an unknown name is refused as the hypothesis that it was most likely meant for
		}
	}
	if !c.IsFact(g, arg) || quantified && !g.Has(headName(arg)) {
		return cases(c, g)
	}
	return withSubject(c, g, arg, func(g goal, name string) step {
		return each(asConnective(c, g, place(name)), func(g goal) step { return takeApart(c, g, name) })
	})
}

func takeApart(c *call, g goal, name string) step {
	formula, _ := g.Hyp(name)
	shape, ok := exposed(c, formula, func(t term) bool {
		return isCompound(t) || headed(kernel.True, kernel.False, kernel.Equals)(t) || isInductive(c)(t) || isComparison(c)(t)
	})
	if !ok || isComparison(c)(shape) {
		c.RefuseAt(c.Args.Terms[0].At(), "`%s` has no parts to take apart\n`%s` needs a conjunction, a disjunction, an `exists`, an equation or an inductive predicate.", c.Show(formula), c.Name)
	}
	if !isCompound(shape) {
		return invert(c, g, name, false)
	}
	names := &namer{c: c, names: c.Args.As}
	d := destructor{c, names, name}
	s := d.take(g.Without(name), []piece{{kernel.Assume(formula), max(2, len(c.Args.As)), true}})
	names.finish()
	return s
}

// withSubject makes the fact a hypothesis, if it is not one, and goes on with that hypothesis's name.
// Its premises become goals, after the others.
func withSubject(c *call, g goal, arg syntax.Term, next func(g goal, name string) step) step {
	name, isHyp := headName(arg), false
	if _, plain := arg.(*syntax.Var); plain {
		_, isHyp = g.Hyp(name)
	}
	r := match.NewRule(c.Fact(g, arg))
	proceed := func(g goal) step {
		return retried(c, g, only(place(name)), nil, func(g goal) step { return next(g, name) })
	}
	if isHyp && len(r.Holes)+len(r.Premises) == 0 {
		return proceed(g)
	}
	if !isHyp {
		name = g.FreshHypName()
	}
	in := instance{r, match.UpToConversion(c.Context(), c.Scope())}
	if missing := r.Missing(in.matcher); len(missing) > 0 {
		c.RefuseAt(arg.At(), "`%s` holds for every `%s`\nIt says `%s`.\nGive it its arguments, as in `%s (%[1]s …)`.",
			r.Fact.Name, match.NameOf(missing[0]), c.Show(r.Fact.Formula), c.Name)
	}
	r.Settle(in.matcher)
	s := tactics.Refine(func(proofs []kernel.HOL) kernel.HOL { return logic.Cut(in.prove(proofs[1:]), proofs[0]) },
		append([]goal{g.WithHyp(name, in.matcher.Instance(r.Conclusion))}, in.premises(g)...)...)
	return onFirst(s, proceed)
}

// destructor takes theorems apart into as many variables and hypotheses as there are names for.
type destructor struct {
	c     *call
	names *namer
	name  string // of the hypothesis that is taken apart
}

type piece struct {
	proof     kernel.HOL
	parts     int
	keepsName bool // it is all that is left of the hypothesis, and so keeps its name
}

// capacity is how many parts a formula has, counted no further than the limit.
func (d destructor) capacity(formula term, limit int) int {
	if limit <= 1 {
		return 1
	}
	shape, ok := exposed(d.c, formula, isCompound)
	if !ok {
		return 1
	}
	if predicate, ok := logic.AsExists(shape); ok {
		_, body := logic.Open(predicate)
		return 1 + d.capacity(body, limit-1)
	}
	_, sides := logic.Spine(shape)
	right := d.capacity(sides[1], limit-1)
	return right + d.capacity(sides[0], limit-right)
}

// take adds the pieces to g, the last first.
func (d destructor) take(g goal, pieces []piece) step {
	if len(pieces) == 0 {
		return tactics.Keep(g)
	}
	p, rest := pieces[len(pieces)-1], pieces[:len(pieces)-1:len(pieces)-1]
	shape, ok := exposed(d.c, p.proof.Concl(), isCompound)
	if !ok || p.parts <= 1 {
		fallback := ""
		if p.keepsName && !g.Has(d.name) {
			fallback = d.name
		}
		return each(learn(g, d.names.next(g, fallback), p.proof), func(g goal) step { return d.take(g, rest) })
	}
	h := logic.Convert(d.c.Context(), p.proof, shape)
	if predicate, ok := logic.AsExists(shape); ok {
		x := d.names.variable(&g, parameterName(predicate), parameterType(predicate))
		s := tactics.Replace(g, func(proof kernel.HOL) kernel.HOL { return kernel.ExistsElim(h, x, proof) })
		return each(s, func(g goal) step {
			return d.take(g, append(rest, piece{kernel.Assume(predicate.Instantiate(x)), p.parts - 1, p.keepsName}))
		})
	}
	_, sides := logic.Spine(shape)
	parts := []int{1, p.parts - 1}
	if d.capacity(sides[0], 2) > 1 {
		parts[1] = d.capacity(sides[1], p.parts-1)
		parts[0] = p.parts - parts[1]
	}
	if headed(kernel.And)(shape) {
		first, second := kernel.AndElim(h)
		return d.take(g, append(rest, piece{second, parts[1], false}, piece{first, parts[0], false}))
	}
	s := tactics.Refine(func(proofs []kernel.HOL) kernel.HOL { return kernel.OrElim(h, proofs[0], proofs[1]) }, g, g)
	return s.Then(func(i int, g goal) step {
		return d.take(g, append(rest, piece{kernel.Assume(sides[i]), parts[i], p.keepsName}))
	})
}
