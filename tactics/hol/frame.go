package hol

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// frame is a goal as a property of some of its variables. The property takes in every hypothesis that
// mentions them, so that they can be replaced, and the goal comes back with its hypotheses in place.
type frame struct {
	base    goal // without the variables
	vars    []term
	general []term // quantified inside the property
	hyps    []logic.Hyp
}

func newFrame(g goal, vars, general []term) frame {
	return frameOver(g, vars, general, dependents(g, slices.Concat(vars, general)...))
}

// frameOver is newFrame for a caller that knows which hypotheses mention the variables.
func frameOver(g goal, vars, general []term, hyps []logic.Hyp) frame {
	f := frame{base: g, vars: vars, general: general, hyps: hyps}
	for _, x := range vars {
		f.base = f.base.Without(x.Name())
	}
	return f
}

func (f frame) premisesAt(values []term) []term {
	return slice.Map(f.hyps, func(h logic.Hyp) term { return h.Formula.Subst(f.vars, values) })
}

// motive is the property, as a function of the variables.
func (f frame) motive() term {
	return kernel.Lambdas(f.vars, kernel.Foralls(f.general, logic.Implications(f.premisesAt(f.vars), f.base.Formula())))
}

// goalAt is the goal at the values, in a context that extends base.
func (f frame) goalAt(context goal, values ...term) goal {
	for i, formula := range f.premisesAt(values) {
		context = context.WithHyp(f.hyps[i].Name, formula)
	}
	context.Judgment = mapJudgment(f.base.Judgment, func(t term) term { return t.Subst(f.vars, values) })
	return context
}

// close proves the motive at the values from the proof of goalAt.
func (f frame) close(h kernel.HOL, values ...term) kernel.HOL {
	return kernel.ForallIntro(logic.Discharge(h, f.premisesAt(values)...), f.general...)
}

// open proves the goal from the motive at the variables themselves.
func (f frame) open(h kernel.HOL) kernel.HOL {
	return logic.MP(kernel.ForallElim(h, f.general...), slice.Map(f.premisesAt(f.vars), kernel.Assume)...)
}
