package elab

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Function is the equation `Self Params = Body` that a definition asks for. Self and Params are
// variables, and the body names the other functions of its sentence by their Self.
type Function struct {
	Name       syntax.Name
	Self, Body kernel.Term
	Params     []kernel.Term
	// Measures are the naturals after `decreasing`, if it has that.
	Measures []kernel.Term
	// Direct is the function as a λ or a letrec, if it needs no measure. The equation is then left out.
	Direct kernel.Term
	// Unguarded says why a function without Measures is not structural. It is nil if functions call each other.
	Unguarded *diag.Error
	// Shadowing is a line that tells how to reach a constant that its name hides, in case a call meant that.
	Shadowing string

	// A local function has first so many parameters for the variables around it, of which the guards hold.
	captured int
	guards   []guard
}

// Definitions are the functions of a sentence: its own, and the local ones that need a measure.
type Definitions struct {
	// Groups are the functions that call each other, or one by itself. Each comes after those that it calls.
	Groups [][]Function
	// Measured says that `decreasing` is written somewhere, so that a proof follows.
	Measured bool
}

// definitions are those being read.
type definitions struct {
	members   []*recursion
	functions []Function // in the order of the members, and then the local ones
	measured  bool
	// byMeasure are the functions whose bodies are being built for a measure.
	byMeasure []*recursion
}

// Definitions reads one `def`, or those of a `mutual` block.
func (env Env) Definitions(written ...*syntax.Def) (Definitions, error) {
	return run(env, written[0].Name.Span, func(e *elaborator) Definitions {
		d := &definitions{functions: make([]Function, len(written))}
		e.definitions = d
		d.members = e.checkDefinitions(written)
		for i, f := range d.members {
			e.declaring = f.name.Text
			built := e.buildFunction(f) // which may add to the functions
			d.functions[i] = built
		}
		d.findGuards()
		read := Definitions{Measured: d.measured}
		for _, component := range components(d.functions, len(written)) {
			read.Groups = append(read.Groups, e.callingEachOther(component))
		}
		return read
	})
}

// Def reads a definition that is plain or structural, as are its local functions.
func (env Env) Def(d *syntax.Def) (*scope.Constant, error) {
	return run(env, d.Name.Span, func(e *elaborator) *scope.Constant {
		f := e.checkDefinitions([]*syntax.Def{d})[0]
		body, ok := e.direct(f)
		if !ok {
			panic(f.unguarded)
		}
		e.requireShown(d.Name, body.Type(), body)
		return &scope.Constant{Const: kernel.Define(d.Name.Text, body)}
	})
}

// checkDefinitions settles their types, and opens their own variables.
func (e *elaborator) checkDefinitions(written []*syntax.Def) []*recursion {
	seen, members := distinct{}, make([]*recursion, len(written))
	for i, d := range written {
		seen.add(d.Name, "this `mutual`")
		members[i] = e.announce(d.Name)
		members[i].isDef = true
	}
	results := make([]*ty, len(written))
	for i, d := range written {
		e.declaring = d.Name.Text
		results[i] = e.signature(members[i], d)
	}
	selves := make([]*local, len(written))
	for i, d := range written {
		e.declaring = d.Name.Text
		e.checkFunction(members[i], d, results[i])
		selves[i] = members[i].self
	}
	e.generalise(arrows(selves[:len(selves)-1], selves[len(selves)-1].typ))
	e.open(selves...)
	return members
}

// checkMeasured checks what follows `decreasing`, and the body. An integer there counts as `to_nat` of it.
func (e *elaborator) checkMeasured(f *recursion, d *syntax.Def, result *ty) {
	switch {
	case e.definitions == nil:
		refuse(diag.Definition, d.Measure.At(), "`decreasing` needs a proof, so it can stand only in a `def`\ngive `%s` a `def` of its own", d.Name.Text)
	case len(d.Binders) == 0:
		refuse(diag.Definition, d.Measure.At(), "a measure is a number made from the parameters, but `%s` has none before `decreasing`", d.Name.Text)
	}
	e.definitions.measured = true
	written := syntax.Measures(d.Measure)
	types := make([]*ty, len(written))
	f.measures = make([]builder, len(written))
	for i, measure := range written {
		f.measures[i], types[i] = e.infer(measure)
	}
	if f.self.used {
		refuse(diag.Definition, d.Measure.At(), "the measure of `%s` cannot use `%[1]s` itself", d.Name.Text)
	}
	f.body = e.check(d.Body, result)
	for i, build := range f.measures {
		if types[i].Find().Data == number.Int.Type().Datatype() {
			f.measures[i] = func() kernel.Term { return logic.Call(e.Scope.LibraryConstant("to_nat"), build()) }
		} else {
			e.expect(written[i], types[i], infer.Nat)
		}
	}
}

// buildFunction builds f, whose own variable is open.
func (e *elaborator) buildFunction(f *recursion) Function {
	if f.measures == nil {
		if direct, ok := e.direct(f); ok {
			return Function{Name: f.name, Self: f.self.term, Direct: direct}
		}
	}
	return e.equation(f)
}

// equation builds f for a measure.
func (e *elaborator) equation(f *recursion) Function {
	d := e.definitions
	d.byMeasure = append(d.byMeasure, f)
	read := Function{Name: f.name, Self: f.self.term, Params: e.open(f.params...), Unguarded: f.unguarded, Shadowing: e.shadowing(f)}
	if f.measures != nil {
		read.Measures = buildAll(f.measures)
	}
	read.Body = f.body()
	d.byMeasure = d.byMeasure[:len(d.byMeasure)-1]
	return read
}

// callsByMeasure reports whether a term makes a call that may need to know the conditions on the way to it.
func (e *elaborator) callsByMeasure(t kernel.Term) bool {
	calls := func(f *recursion) bool { return t.Mentions(f.self.term) }
	d := e.definitions
	return d != nil && len(d.byMeasure) > 0 && (slices.ContainsFunc(d.byMeasure, calls) || slices.ContainsFunc(d.members, calls))
}

func (f Function) terms() []kernel.Term {
	if !f.Direct.IsZero() {
		return []kernel.Term{f.Direct}
	}
	return append(slices.Clip(f.Measures), f.Body)
}

func (f Function) occursIn(terms []kernel.Term) bool {
	return slices.ContainsFunc(terms, func(t kernel.Term) bool { return t.Mentions(f.Self) })
}

// components are the strongly connected ones among the first so many functions and what they call,
// each after those that it calls. This is Tarjan's algorithm.
func components(functions []Function, roots int) (all [][]int) {
	const unseen, done = 0, -1
	depth := make([]int, len(functions)) // on the stack, from 1
	var stack []int
	var visit func(i int) (lowest int)
	visit = func(i int) (lowest int) {
		stack = append(stack, i)
		depth[i], lowest = len(stack), len(stack)
		for j, other := range functions {
			switch {
			case depth[j] == done || !other.occursIn(functions[i].terms()):
			case depth[j] == unseen:
				lowest = min(lowest, visit(j))
			default:
				lowest = min(lowest, depth[j])
			}
		}
		if lowest == depth[i] {
			component := slices.Sorted(slices.Values(stack[lowest-1:]))
			stack, all = stack[:lowest-1], append(all, component)
			for _, j := range component {
				depth[j] = done
			}
		}
		return lowest
	}
	for i := range roots {
		if depth[i] == unseen {
			visit(i)
		}
	}
	return all
}

// callingEachOther gives the functions of a component, and refuses what cannot be defined together.
func (e *elaborator) callingEachOther(component []int) (functions []Function) {
	d := e.definitions
	for _, i := range component {
		f := d.functions[i]
		if len(component) > 1 {
			if !f.Direct.IsZero() {
				e.declaring = f.Name.Text
				f = e.equation(d.members[i])
			}
			f.Unguarded = nil
		}
		e.requireShown(f.Name, f.Self.Type(), f.terms()...)
		functions = append(functions, f)
	}
	measured := slices.IndexFunc(functions, func(f Function) bool { return f.Measures != nil })
	for _, f := range functions {
		if measured >= 0 && f.Measures == nil {
			refuse(diag.Definition, f.Name.Span, "`%s` and `%s` call each other, so both need `decreasing`, or neither", functions[measured].Name.Text, f.Name.Text)
		}
		for _, other := range functions {
			if other.occursIn(f.Measures) {
				refuse(diag.Definition, f.Name.Span, "the measure of `%s` cannot use `%s`, which calls it", f.Name.Text, other.Name.Text)
			}
		}
	}
	return functions
}
