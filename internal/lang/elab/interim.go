package elab

import (
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

func (e *elaborator) recursive(name syntax.Name, binders []syntax.Binder, result syntax.Type, body syntax.Term) *recursion {
	return e.checkLocal(&syntax.Def{Name: name, Binders: binders, Result: result, Body: body})
}

func (e *elaborator) letrec(f *recursion) kernel.Term {
	e.open(f.self)
	direct, ok := e.direct(f)
	if !ok {
		panic(f.unguarded)
	}
	return direct
}

func (e *elaborator) defs() *definitions {
	if e.measured == nil {
		return nil
	}
	return e.measured.recursion.all
}
