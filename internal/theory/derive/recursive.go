package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A descent is an induction under way on an argument of a recursive definition, such as the list of
// All P l, whose other arguments mention the predicate being weakened.
type descent struct {
	head     kernel.Term
	args     []kernel.Term // variables, but for those that mention the predicate
	position int
	motive   kernel.Term
	parts    []kernel.Term // the fields of which the motive is assumed
}

// decreasingPosition is the argument on which the body of a definition recurs, if it does.
func decreasingPosition(body kernel.Term) (int, bool) {
	inner, fixed := walk.UnderLambdas(body)
	if inner.Kind() != kernel.KindLetrec {
		return 0, false
	}
	return fixed + inner.Index(), true
}

// carryCall is carry for a call of a recursive definition: by the hypothesis of an induction under
// way, or else by a new induction.
func (w weakening) carryCall(formula kernel.Term, position int, h kernel.HOL, through string) kernel.HOL {
	head, args := logic.Spine(formula)
	unsupported := position >= len(args) || w.occursIn(args[position])
	for _, d := range w.descents {
		if unsupported || !d.head.Equal(head) {
			continue
		}
		if others, ok := w.instance(d, args); ok && slices.Contains(d.parts, args[position]) {
			return w.conclude(kernel.Assume(d.motive.Instantiate(args[position])), others, formula, h)
		}
		// Only a call from within an argument may start a further induction, so that the check ends.
		unsupported = w.weight(args) >= w.weight(d.args)
	}
	if unsupported {
		w.refuse("in an argument of `"+head.Name()+"`", formula)
	}
	d := descent{head: head, args: slices.Clone(args), position: position}
	for i, arg := range args {
		if !w.occursIn(arg) {
			d.args[i] = kernel.Fresh("x", arg.Type())
		}
	}
	others, _ := w.instance(d, args)
	return w.conclude(kernel.ForallElim(w.descend(d, through), args[position]), others, formula, h)
}

// descend proves that the definition carries over at all values of d's variables.
func (w weakening) descend(d descent, through string) kernel.HOL {
	x, call := d.args[d.position], kernel.Apply(d.head, d.args...)
	others, _ := w.instance(d, d.args)
	d.motive = kernel.Lambda(x, kernel.Foralls(others, logic.Implies(w.at(call, w.from), w.at(call, w.to))))
	var branches []logic.Branch
	for index, constructor := range x.Type().Constructors() {
		fields := logic.FreshFields(constructor)
		d.parts = nil
		for i, recurs := range x.Type().Datatype().Constructors()[index].Recurs() {
			if recurs {
				d.parts = append(d.parts, fields[i])
			}
		}
		inner := w
		inner.descents = append(slices.Clip(w.descents), d)
		folded := call.Subst([]kernel.Term{x}, []kernel.Term{kernel.Apply(constructor, fields...)})
		equation, _ := logic.Unfold(folded)
		_, body, _ := logic.AsEq(equation.Concl())
		premise := w.at(folded, w.from)
		carried := inner.carry(body, logic.Reshape(kernel.Assume(premise), w.at(body, w.from)), through)
		step := kernel.ImpIntro(premise, logic.Reshape(carried, w.at(folded, w.to)))
		branches = append(branches, logic.Branch{Fields: fields, Proof: kernel.ForallIntro(step, others...)})
	}
	return logic.Induct(d.motive, branches...)
}

// instance gives a call's arguments for the variables that d's motive quantifies. It reports false
// if the call differs from d's in an argument that mentions the predicate.
func (w weakening) instance(d descent, args []kernel.Term) (others []kernel.Term, ok bool) {
	for i, arg := range args {
		if w.occursIn(arg) || w.occursIn(d.args[i]) {
			if !arg.Equal(d.args[i]) {
				return nil, false
			}
		} else if i != d.position {
			others = append(others, arg)
		}
	}
	return others, true
}

// conclude carries the formula over by an instance of a descent's motive.
func (w weakening) conclude(general kernel.HOL, others []kernel.Term, formula kernel.Term, h kernel.HOL) kernel.HOL {
	implication := logic.Implies(w.at(formula, w.from), w.at(formula, w.to))
	return kernel.ImpElim(logic.Reshape(kernel.ForallElim(general, others...), implication), h)
}

// weight is the size of the arguments that mention the predicate.
func (w weakening) weight(args []kernel.Term) (size int) {
	for _, arg := range args {
		if w.occursIn(arg) {
			size += arg.Size()
		}
	}
	return size
}
