package typing

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// declared is a typed program as later ones see it.
type declared struct {
	system    system
	constants []kernel.Constant // one for each side
	typ       *annotated
	// computed says that the constants are pairs of a value and its cost.
	computed bool
	levels   *levels
	theorems []kernel.HOL // one for each observer

	// Of one use:
	original *declared
	used     kernel.Constant
}

func declaredKey(c kernel.Constant) string { return "typed " + c.Name() }

func (d *declared) callee(used kernel.Constant) *declared {
	use := *d
	use.original, use.used = d, used
	return &use
}

// declaredOf is the declaration of a constant, if this system can use its type. The two-run systems
// can use those of their one-run counterparts.
func (c *checker) declaredOf(constant kernel.Constant) *declared {
	d, ok := scope.NoteOf[*declared](c.scope, declaredKey(constant))
	switch {
	case !ok || !slices.Contains(d.constants, constant):
		return nil
	case d.system == c.system, d.system == refinement && c.system == relational, d.system.counts() && c.costs:
		return d
	}
	return nil
}

// twoPrograms is the declaration `t1 ~ t2` of that name, if there is one.
func (c *checker) twoPrograms(name string) *declared {
	left, ok := c.scope.Constant(name + "1")
	if !ok {
		return nil
	}
	d, ok := scope.NoteOf[*declared](c.scope, declaredKey(left.Const))
	if !ok || d.constants[0] != left.Const || d.constants[len(d.constants)-1] == left.Const {
		return nil
	}
	return d
}

// instance gives the types at which a polymorphic program is used.
func (c *checker) instance(e *expr) substitution {
	s := substitution{source: map[string]kernel.Type{}, runtime: map[string]kernel.Type{}}
	e.callee.typ.simple.Match(e.simple, s.source)
	for name, t := range s.source {
		s.runtime[name] = c.runtime(t)
	}
	return s
}

func (c *checker) declaredTerm(e *expr) kernel.Term {
	used := e.callee.used
	term := used.At(used.Type().Subst(c.instance(e).runtime))
	if e.callee.computed {
		return logic.Fst(term)
	}
	return term
}

func (f *frame) declaredValue(es []*expr) value {
	e, d := es[0], es[0].callee
	terms := slice.Map(es, f.declaredTerm)
	switch {
	case len(d.constants) < len(es):
		return f.paired(func(side int) value { return f.declaredValue(es[side : side+1]) })
	case len(d.constants) == 2 && (len(es) == 1 || d.used != d.constants[0] || es[1].callee.used != d.constants[1]):
		return f.ofOneRun(e, terms)
	case f.system == dcc && d.levels != f.levels:
		refuse(e.at, "`%s` was typed under another order of levels\nPut the one `levels` line before both declarations.", e.head.Name())
	}
	observer := 0
	if f.system == dcc {
		observer = slices.Index(f.levels.names, f.observer)
	}
	s := f.instance(e)
	return f.settled(f.typed(terms, s.apply(d.typ), kernel.InstTypes(d.theorems[observer], s.runtime)), nil, e.at)
}

// ofOneRun is one of two programs, where they do not stand side by side.
func (f *frame) ofOneRun(e *expr, terms []kernel.Term) value {
	d := e.callee
	if len(terms) == 2 || d.constants[0] != d.constants[1] {
		return value{terms: terms, typ: plain(e.simple)}
	}
	s := f.instance(e)
	return f.project(f.typed([]kernel.Term{terms[0], terms[0]}, s.apply(d.typ), kernel.InstTypes(d.theorems[0], s.runtime)), f.sides[0])
}
