package hol

import (
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

func sizeOf(c *call, t term) term {
	return rules.Size(t, c.Scope().AboutData(t.Type().Datatype()).Size)
}

// descent is well-founded induction on the sizes of the frame's variables.
func descent(c *call, f frame) rules.Descent {
	return rules.Descent{
		Vars:     f.vars,
		Measures: slice.Map(f.vars, func(x term) term { return sizeOf(c, x) }),
		Claim:    f.motive().Instantiate(f.vars...),
	}
}

func strongInduction(c *call, f frame) step {
	d, names := descent(c, f), &namer{c: c, names: c.Args.As}
	g := withIH(f.base.WithVars(f.vars...), names, d.Hypothesis())
	names.finish()
	return tactics.Replace(f.goalAt(g, f.vars...), func(h kernel.HOL) kernel.HOL { return f.open(d.Prove(f.close(h, f.vars...))) })
}

// pairing is one case of an induction on two variables.
type pairing [2]variant

func (p pairing) values() []term { return []term{p[0].value, p[1].value} }

// pairings makes one goal for each pair of constructors, the first varying fastest.
func pairings(c *call, f frame, hypotheses func(pairing) []term) (all []pairing, goals []goal) {
	names := &namer{c: c, names: c.Args.As}
	for _, second := range f.vars[1].Type().Constructors() {
		for _, first := range f.vars[0].Type().Constructors() {
			g := f.base
			p := pairing{newVariant(&g, names, f.vars[0], first, "1"), newVariant(&g, names, f.vars[1], second, "2")}
			for _, formula := range hypotheses(p) {
				g = withIH(g, names, formula)
			}
			all, goals = append(all, p), append(goals, f.goalAt(g, p.values()...))
		}
	}
	names.finish()
	return all, goals
}

// inductTwice proves the property of the two variables, by induction on the first with the second
// quantified, and within that on the second. Prove gives the i-th pairing, and may assume both hypotheses.
func inductTwice(vars []term, property term, all []pairing, prove func(i int) kernel.HOL) kernel.HOL {
	x, y := kernel.Fresh("x", vars[0].Type()), kernel.Fresh("y", vars[1].Type())
	outer := kernel.Lambda(x, logic.Forall(y, property.Instantiate(x, y)))
	constructors := x.Type().Constructors()
	var branches []logic.Branch
	for first, constructor := range constructors {
		// Each goal has named the fields in its own way, so all are restated for one set of them.
		fields := logic.FreshFields(constructor)
		inner := kernel.Lambda(y, property.Instantiate(kernel.Apply(constructor, fields...), y))
		var innerBranches []logic.Branch
		for i := first; i < len(all); i += len(constructors) {
			p := all[i]
			assumed := slices.Concat(
				slice.Map(p[0].recursive, func(t term) term { return outer.Instantiate(t) }),
				slice.Map(p[1].recursive, func(t term) term { return property.Instantiate(p[0].value, t) }))
			h := kernel.ForallElim(kernel.ForallIntro(logic.Discharge(prove(i), assumed...), p[0].fields...), fields...)
			for _, formula := range assumed {
				h = kernel.ImpElim(h, kernel.Assume(formula.Subst(p[0].fields, fields)))
			}
			innerBranches = append(innerBranches, logic.Branch{Fields: p[1].fields, Proof: h})
		}
		branches = append(branches, logic.Branch{Fields: fields, Proof: logic.Induct(inner, innerBranches...)})
	}
	return kernel.ForallElim(logic.Induct(outer, branches...), vars...)
}

func doubleInduction(c *call, f frame) step {
	motive := f.motive()
	// Each hypothesis is for a recursive field on every side that has one.
	hypotheses := func(p pairing) (known []kernel.HOL) {
		seconds := p[1].recursive
		if len(p[0].recursive) == 0 {
			return slice.Map(seconds, func(t term) kernel.HOL { return kernel.Assume(motive.Instantiate(p[0].value, t)) })
		} else if len(seconds) == 0 {
			seconds = []term{p[1].value}
		}
		y := kernel.Fresh("y", f.vars[1].Type())
		for _, second := range seconds {
			for _, first := range p[0].recursive {
				known = append(known, kernel.ForallElim(kernel.Assume(logic.Forall(y, motive.Instantiate(first, y))), second))
			}
		}
		return known
	}
	all, goals := pairings(c, f, func(p pairing) []term { return slice.Map(hypotheses(p), kernel.HOL.Concl) })
	return tactics.Refine(func(proofs []kernel.HOL) kernel.HOL {
		return f.open(inductTwice(f.vars, motive, all, func(i int) kernel.HOL {
			h := f.close(proofs[i], all[i].values()...)
			for _, known := range hypotheses(all[i]) {
				h = logic.Cut(known, h)
			}
			return h
		}))
	}, goals...)
}

func strongDoubleInduction(c *call, f frame) step {
	d := descent(c, f)
	whole := d.Hypothesis("m1", "m2")
	// hypothesis is the paper's for a pairing, and comes with its proof from the whole one.
	hypothesis := func(p pairing) (formulas []term, prove func() kernel.HOL) {
		assumed := kernel.Assume(whole.Subst(f.vars, p.values()))
		side := slices.IndexFunc(p[:], func(v variant) bool { return len(v.recursive) > 0 })
		if side < 0 {
			return nil, nil
		} else if side == 0 && len(p[1].recursive) > 0 {
			return []term{assumed.Concl()}, func() kernel.HOL { return assumed }
		}
		m, values := kernel.Fresh("m"+strconv.Itoa(side+1), f.vars[side].Type()), p.values()
		small, large := sizeOf(c, m), sizeOf(c, values[side])
		smaller := logic.Lt(small, large)
		if len(p[side].recursive) == 1 {
			smaller = logic.Le(small, sizeOf(c, p[side].recursive[0]))
		}
		values[side] = m
		return []term{logic.Forall(m, logic.Implies(smaller, f.motive().Instantiate(values...)))}, func() kernel.HOL {
			strict, other := logic.Reshape(kernel.Assume(smaller), logic.Lt(small, large)), sizeOf(c, values[1-side])
			weak := logic.MP(logic.Instance(c.Scope().Lemma("lt_le_incl"), small, large), strict)
			same := logic.Instance(c.Scope().Lemma("le_refl"), other)
			precedes := kernel.AndIntro(weak, kernel.AndIntro(same, kernel.OrLeft(strict, logic.Lt(other, other))))
			if side == 1 {
				precedes = kernel.AndIntro(same, kernel.AndIntro(weak, kernel.OrRight(logic.Lt(other, other), strict)))
			}
			h := kernel.ForallElim(assumed, values...)
			needed, _, _ := logic.AsImplies(h.Concl())
			return kernel.ForallIntro(kernel.ImpIntro(smaller, kernel.ImpElim(h, logic.Reshape(precedes, needed))), m)
		}
	}
	all, goals := pairings(c, f, func(p pairing) []term { formulas, _ := hypothesis(p); return formulas })
	return tactics.Refine(func(proofs []kernel.HOL) kernel.HOL {
		byCases := inductTwice(f.vars, kernel.Lambdas(f.vars, logic.Implies(whole, d.Claim)), all, func(i int) kernel.HOL {
			h := f.close(proofs[i], all[i].values()...)
			if _, prove := hypothesis(all[i]); prove != nil {
				h = logic.Cut(prove(), h)
			}
			return kernel.ImpIntro(whole.Subst(f.vars, all[i].values()), h)
		})
		return f.open(d.Prove(kernel.ImpElim(byCases, kernel.Assume(whole))))
	}, goals...)
}
