package typing

import (
	"fmt"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// subtype proves that a value has the wanted type. It follows the structure of the types itself, so
// that the side conditions that it leaves are about single values.
func (f *frame) subtype(v value, want *annotated, why reason) kernel.HOL {
	f.call.StopIfCancelled()
	formula, t := f.holds(want, v.terms...), v.typ.bare()
	// What a type asserts leaves out its levels, and the preconditions of a function that promises nothing.
	if f.system != dcc && (isFirstOrder(t.simple) || v.typ == want) && f.knows(formula) {
		return f.recall(formula)
	}
	if f.system == dcc && (t.form == guardedType) != (want.form == guardedType) {
		f.mismatch(v, want, why)
	}
	var h kernel.HOL
	switch want.form {
	case plainType:
		f.forget(v, why)
		h = kernel.TrueIntro()
	case refinedType:
		g := f.inner()
		base := g.subtype(v, want.first, why)
		g.learn(base)
		h = andIntro(base, g.condition(want.formula.Subst(want.vars, v.terms), why.at, func() string {
			return fmt.Sprintf("%s must have type `%s`", why.what, f.show(want))
		}))
	case boxType:
		inner := f.subtype(v, want.first, why)
		h = andIntro(f.equal(v, why), inner)
	case bothType:
		side := func(side int) kernel.HOL {
			return onSide(f, side, func() kernel.HOL { return f.subtype(f.project(v, side), want.side(side), why) })
		}
		h = andIntro(side(0), side(1))
	case pairType:
		first, second := f.component(v, 0), f.component(v, 1)
		rest, _ := want.at(first.terms...)
		h = andIntro(f.subtype(first, want.first, why.part("the first part of")), f.subtype(second, rest, why.part("the second part of")))
	case listType:
		h = f.subtypeList(v, want, why)
	case guardedType:
		h = f.subtypeGuarded(v, want, why)
	default:
		if t.form == closureType {
			h = f.premise(f.function(v, want, why))
		} else if want.isPrefix() {
			h = f.subtypeUnderPrefix(v, want, why)
		} else {
			h = f.subtypeArrow(v, want, why)
		}
	}
	return f.convert(h, formula)
}

// forget lets go of a value's annotations. The functions in it are still checked, and no level may be dropped.
func (f *frame) forget(v value, why reason) {
	switch t := v.typ.bare(); {
	case t.form == closureType, f.system == refinement && isFunction(t.simple) && t.form != plainType:
		f.subtype(v, f.natural(t.simple, len(f.sides)), why)
	case t.form == literalType:
		for _, part := range t.parts {
			f.forget(part, why)
		}
	case t.form == bothType:
		f.paired(func(side int) value { one := f.project(v, side); f.forget(one, why); return one })
	case isLabelled(t):
		f.mismatch(v, plain(t.simple), why)
	}
}

func (f *frame) subtypeUnderPrefix(v value, want *annotated, why reason) kernel.HOL {
	g := f.inner()
	rest, steps, _ := g.openPrefix(want, (*annotated).isPrefix)
	if rest.explicit {
		return introduce(g.subtypeApplied(v, rest, steps[len(steps)-1].vars[0], why), steps)
	}
	return introduce(g.subtype(v, rest, why), steps)
}

func (f *frame) subtypeArrow(v value, want *annotated, why reason) kernel.HOL {
	return f.subtypeApplied(v, want, kernel.Term{}, why)
}

// subtypeApplied compares functions by applying one to any argument that the other takes.
func (f *frame) subtypeApplied(v value, want *annotated, index kernel.Term, why reason) kernel.HOL {
	g := f.inner()
	arg, step, result := g.openArrow(want, slice.Map(want.vars, func(x kernel.Term) kernel.Term { return g.fix(x.Name(), x.Type()) }))
	arg.index, g.spent = index, [2]tally{}
	returned := g.apply(v, []argument{{arg, why.part("an argument given to")}}, 1, result.typ, why.at)
	for _, side := range g.sides {
		g.spent[side].steps-- // the application itself is the caller's
	}
	return introduce(g.meets(returned, result, why.part("the result of")), []introduction{step})
}

// equal proves that a value is the same in both runs.
func (f *frame) equal(v value, why reason) kernel.HOL {
	if h, ok := f.unchanged(v.terms); ok {
		return h
	}
	switch t := v.typ.bare(); {
	case f.system == dcc && isFunction(t.simple):
		g := f.inner()
		x := g.fix("x", t.simple.Args()[0])
		result := g.apply(v, []argument{{value{terms: []kernel.Term{x, x}, typ: plain(x.Type())}, why}}, 1, nil, why.at)
		return f.convert(kernel.FunExt(x, g.equal(result, why)), equation(v.terms))
	case f.system == dcc && t.simple.Datatype() == logic.PairData:
		g := f.inner()
		parts := slice.Map([]int{0, 1}, func(i int) kernel.HOL { return g.equal(g.component(v, i), why) })
		head, _ := logic.Head(logic.Pair(leftSide(parts[0]), leftSide(parts[1])))
		return rewritten(kernel.Cong(logic.CongArg(head, parts[0]), parts[1]), equation, kernel.Sym(pairing(v.terms[0])), kernel.Sym(pairing(v.terms[1])))
	case hasEqualElements(t) || f.system == dcc && t.aligned:
		return f.equalByElements(v.as(t))
	case f.costs && t.simple.Datatype() == logic.ListData && (t.form == literalType || !t.differences.IsZero()):
		none := listOf(plain(t.simple.Args()[0]), 2)
		none.differences = logic.Num(0)
		lengths, differ := kernel.AndElim(f.subtypeList(v, none, why))
		return modusPonens(f.lemma("differ_none", v.terms...), lengths, differ)
	}
	return f.condition(equation(v.terms), why.at, func() string { return why.what + " must be the same in both runs" })
}
