package rules

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// sameBranch says that two values of one datatype have the same constructor: the paper's disjunction
// for bool, and otherwise one ⇔ for each constructor but the last.
func sameBranch(values []kernel.Term) kernel.Term {
	a, b := values[0], values[1]
	logic.Require(a.Type().Datatype() == b.Type().Datatype(), "the two cases are on different datatypes")
	if a.Type().Equal(kernel.Bool()) {
		both := func(v bool) kernel.Term { return logic.And(logic.Eq(a, logic.Bool(v)), logic.Eq(b, logic.Bool(v))) }
		return logic.Or(both(true), both(false))
	}
	left, right := a.Type().Constructors(), b.Type().Constructors()
	parts := make([]kernel.Term, len(left)-1)
	for n := range parts {
		parts[n] = logic.Iff(builtBy(left[n], a), builtBy(right[n], b))
	}
	return logic.Conjunction(parts...)
}

// builtBy is ∃x. t = C x.
func builtBy(constructor, t kernel.Term) kernel.Term {
	fields := logic.FreshFields(constructor)
	return existsAll(fields, logic.Eq(t, kernel.Apply(constructor, fields...)))
}

func existsAll(xs []kernel.Term, formula kernel.Term) kernel.Term {
	for _, x := range slices.Backward(xs) {
		formula = logic.Exists(x, formula)
	}
	return formula
}

// clash derives ⊥ from t = a and t = b, where a and b have different constructors.
func clash(first, second kernel.HOL) kernel.HOL {
	return logic.Distinct(kernel.Trans(kernel.Sym(first), second))
}

// differ derives ⊥ from sameBranch of the scrutinees, assuming the equations of two different constructors.
func (a *analysis) differ(c choice, same kernel.HOL) kernel.HOL {
	early := 0 // the side with the earlier constructor, which is not the last
	if c[1] < c[0] {
		early = 1
	}
	taken := []kernel.HOL{kernel.Assume(a.equation(c, 0)), kernel.Assume(a.equation(c, 1))}
	if bothTrue, bothFalse, ok := logic.AsOp(kernel.Or, same.Concl()); ok {
		refute := func(both kernel.Term, side int) kernel.HOL {
			left, right := kernel.AndElim(kernel.Assume(both))
			return clash(taken[side], []kernel.HOL{left, right}[side])
		}
		return kernel.OrElim(same, refute(bothTrue, 1-early), refute(bothFalse, early))
	}
	for range c[early] {
		_, same = kernel.AndElim(same)
	}
	if c[early] < len(a.cases[0].arms)-2 {
		same, _ = kernel.AndElim(same)
	}
	built := taken[early]
	for _, field := range slices.Backward(a.arm(c, early).fields) {
		built = kernel.ExistsIntro(logic.Exists(field, built.Concl()), field, built)
	}
	forward, backward := logic.IffElim(same)
	return refuteBuilt(logic.MP([]kernel.HOL{forward, backward}[early], built), taken[1-early])
}

// refuteBuilt derives ⊥ from ∃x. t = C x and t = D y.
func refuteBuilt(built, other kernel.HOL) kernel.HOL {
	predicate, ok := logic.AsExists(built.Concl())
	if !ok {
		return clash(built, other)
	}
	x, rest := logic.Open(predicate)
	return kernel.ExistsElim(built, x, refuteBuilt(kernel.Assume(rest), other))
}
