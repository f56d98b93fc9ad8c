package elab

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// lifted is a local function that has become one of the sentence's. Its syntax may be built several
// times, and then mostly comes to the same closed term.
type lifted struct{ closed, self kernel.Term }

// localFunction reads a `letrec`.
func (e *elaborator) localFunction(t *syntax.LetRec, want *ty) builder {
	f := e.checkLocal(&syntax.Def{Name: t.Name, Binders: t.Binders, Result: t.Result, Measure: t.Measure, Body: t.Body})
	e.expect(t, f.self.typ, want)
	return func() kernel.Term {
		e.open(f.self)
		if f.measures == nil {
			if direct, ok := e.direct(f); ok {
				return direct
			}
			if e.definitions == nil {
				panic(f.unguarded)
			}
		}
		return e.lift(f)
	}
}

// lift makes `outer.go` of the local function go, with a parameter for each variable around it that it uses.
func (e *elaborator) lift(f *recursion) kernel.Term {
	d := e.definitions
	// What the enclosing cases show does not hold for every argument of the new function.
	recursions := e.recursions
	e.recursions = nil
	local := e.equation(f)
	e.recursions = recursions

	closed := kernel.Lambdas(append([]kernel.Term{local.Self}, local.Params...), kernel.Apply(marker(local.terms()), local.terms()...))
	captured := slices.DeleteFunc(logic.FreeVars(closed), d.isFunction)
	for _, outer := range slices.Concat(recursions, d.byMeasure) {
		if slices.Contains(captured, outer.self.term) {
			refuse(diag.Definition, f.name.Span, "`%s` needs a measure, and calls the local function `%s` around it\n"+
				"define the two by themselves, between `mutual` and `end`", f.name.Text, outer.name.Text)
		}
	}
	closed = kernel.Lambdas(captured, closed)
	if i := slices.IndexFunc(f.lifted, func(l lifted) bool { return l.closed.Equal(closed) }); i >= 0 {
		return kernel.Apply(f.lifted[i].self, captured...)
	}

	local.Name.Text = e.declaring + "." + f.name.Text
	for e.Scope.Declares(local.Name.Text) || slices.ContainsFunc(d.functions, func(other Function) bool { return other.Name.Text == local.Name.Text }) {
		local.Name.Text += "'"
	}
	self := kernel.Fresh(local.Name.Text, logic.Arrows(slice.Map(captured, kernel.Term.Type), local.Self.Type()))
	params := slice.Map(captured, func(x kernel.Term) kernel.Term { return kernel.Fresh(x.Name(), x.Type()) })
	own, values := append(slices.Clip(captured), local.Self), append(slices.Clip(params), kernel.Apply(self, params...))
	local.Self, local.Params, local.Body = self, append(params, local.Params...), local.Body.Subst(own, values)
	for i, measure := range local.Measures {
		local.Measures[i] = measure.Subst(own, values)
	}
	local.captured = len(captured)
	d.functions, f.lifted = append(d.functions, local), append(f.lifted, lifted{closed, self})
	return kernel.Apply(self, captured...)
}

// Captures reports whether f is a local function that uses variables around it.
func (f Function) Captures() bool { return f.captured > 0 }

// marker is a closed function that takes the terms, so that they can be handled as one.
func marker(terms []kernel.Term) kernel.Term {
	return logic.ArbitraryConst.At(logic.Arrows(slice.Map(terms, kernel.Term.Type), kernel.Prop()))
}

// isFunction reports whether x stands for one of the functions being defined.
func (d *definitions) isFunction(x kernel.Term) bool {
	return slices.ContainsFunc(d.members, func(f *recursion) bool { return f.self.term == x }) ||
		slices.ContainsFunc(d.functions, func(f Function) bool { return f.Self == x })
}
