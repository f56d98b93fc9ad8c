package typing

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

// The functions that follow a program take one expr for each side in view.

// expectation is what the body of a function must meet.
type expectation struct {
	typ  *annotated
	cost bound
}

// check derives that what is left of a function's body meets the expectation. Lets and cases pass
// it on to their bodies; any other program has its type synthesised and compared.
func (f *frame) check(es []*expr, want expectation) derivation {
	f.call.StopIfCancelled()
	assertion := func(results ...kernel.Term) kernel.Term { return f.resultHolds(want.typ, want.cost, results...) }
	goal := f.judgment(f.each(func(i int) kernel.Term { return f.translator(i).result(es[i], f.spent[f.sides[i]]) }), assertion)
	g := f.above()
	switch e := es[0]; {
	case prefixToOpen(e)(want.typ) && want.cost == bound{}:
		rest, steps, _ := g.openPrefix(want.typ, prefixToOpen(e))
		rule := map[form]string{assumingType: "imp-i", forallType: "all-i"}[want.typ.form]
		return g.conclude(rule, goal, introduce(g.premise(g.check(es, expectation{typ: rest})), steps))
	case !alike(es):
		if i := slices.IndexFunc(es, passesOn); i >= 0 {
			return g.conclude(oneSided(es[i], i), goal, g.checkOneSide(es, i, want))
		}
	case isBinding(e):
		return g.conclude("let", goal, g.bindings(es, want).proof)
	case e.shape == caseExpr:
		scrutinee := g.synth(operands(es, 0), nil)
		g.spend(1)
		split := g.split(es, scrutinee)
		return g.conclude(split.rule, goal, split.check(func(g *frame, bodies []*expr) derivation { return g.check(bodies, want) }, assertion))
	}
	proof := g.meets(g.synth(es, want.typ), want, reason{es[0].at, "the result"})
	if only := g.rule.premises; len(only) == 1 && len(g.learnt) == 0 && only[0].goal.Formula().Equal(goal.Formula()) {
		return only[0].derivation
	}
	return g.conclude("sub", goal, proof)
}

func isBinding(e *expr) bool {
	return e.shape == letExpr || e.shape == bindExpr || e.shape == annotatedExpr
}

// bindings takes a run of lets as one use of the rule, so that what follows them is translated once.
func (f *frame) bindings(es []*expr, want expectation) judged {
	rest := func(g *frame) judged { return g.bindings(bodies(es), want) }
	switch {
	case !alike(es) || !isBinding(es[0]):
		return f.judged(f.check(es, want))
	case es[0].shape == bindExpr:
		return f.checkBind(es, want, rest)
	case es[0].shape == annotatedExpr:
		f.checkAnnotation(es)
		return rest(f)
	}
	bound := f.synth(operands(es, 0), nil)
	f.spend(1)
	return f.naming(variables(es), bound, rest)
}

// meets proves the expectation of a value and of all that has been spent.
func (f *frame) meets(v value, want expectation, why reason) kernel.HOL {
	typing := f.subtype(v, want.typ, why)
	if !f.costs {
		return typing
	}
	return andIntro(typing, f.withinBound(want.cost, why.at))
}

func passesOn(e *expr) bool {
	return e.shape == letExpr || e.shape == caseExpr || e.shape == annotatedExpr
}

func oneSided(e *expr, side int) string {
	name := "let"
	if e.shape == caseExpr {
		name = caseRule(e.args[0].simple)
	}
	return name + []string{"-l", "-r"}[side]
}

// checkOneSide takes a step in one of two programs that differ in shape.
func (f *frame) checkOneSide(es []*expr, side int, want expectation) kernel.HOL {
	own, sides := es[side:side+1], f.sides
	rest := func(g *frame, bodies []*expr) derivation {
		g, next := g.inner(), slices.Clone(es)
		g.sides, next[side] = sides, bodies[0]
		return g.check(next, want)
	}
	other := f.translator(1-side).result(es[1-side], f.spent[1-side])
	return onSide(f, side, func() kernel.HOL {
		if own[0].shape == annotatedExpr {
			f.checkAnnotation(own)
			return f.premise(rest(f, bodies(own)))
		}
		bound := f.synth(operands(own, 0), nil)
		f.spend(1)
		if own[0].shape == letExpr {
			return f.naming(variables(own), bound, func(g *frame) judged { return g.judged(rest(g, bodies(own))) }).proof
		}
		return f.split(own, bound).check(rest, func(results ...kernel.Term) kernel.Term {
			return f.resultHolds(want.typ, want.cost, slices.Insert([]kernel.Term{other}, side, results[0])...)
		})
	})
}

// judged is a judgment with its proof.
type judged struct {
	logic.Judgment
	proof kernel.HOL
}

func (f *frame) judged(d derivation) judged { return judged{d.goal.Judgment, f.premise(d)} }

// naming is APP and then ABS: it proves a judgment with variables for a value, and binds them by `let`.
func (f *frame) naming(xs []*variable, v value, prove func(*frame) judged) judged {
	g := f.inner()
	keepsParts := v.typ.contains(func(t *annotated) bool { return t.form >= literalType })
	if keepsParts || v.terms[0].Size() == 1 {
		g.bind(xs, v)
		return prove(g)
	}
	names := g.fixEach(xs)
	definitions := g.each(func(i int) kernel.Term { return logic.Eq(names[i], v.terms[i]) })
	equations := slice.Map(slice.Map(definitions, g.assume), kernel.Sym)
	about := func(terms []kernel.Term) kernel.Term { return g.holds(v.typ, terms...) }
	g.bind(xs, g.typed(names, v.typ, rewritten(g.typing(v), about, equations...)))
	if equal, ok := g.unchanged(v.terms); ok {
		g.learn(rewritten(equal, equation, equations...))
	}
	body := prove(g)
	under := func(values []kernel.Term) logic.Judgment {
		programs := slices.Clone(body.Programs)
		for i, side := range f.sides {
			at := min(side, len(programs)-1)
			programs[at] = logic.Let(names[i], values[i], programs[at])
		}
		return logic.Judgment{Programs: programs, Assertion: body.Assertion}
	}
	bound := rules.Change(under(names), body.Programs...).Justify(f.call.Context(), body.proof)
	general := kernel.ForallIntro(logic.Discharge(bound, definitions...), names...)
	return judged{under(v.terms), logic.MP(kernel.ForallElim(general, v.terms...), slice.Map(v.terms, kernel.Refl)...)}
}

func equation(sides []kernel.Term) kernel.Term { return logic.Eq(sides[0], sides[1]) }

// checkAnnotation holds a parameter to the type that was written on it.
func (f *frame) checkAnnotation(es []*expr) {
	e := es[0]
	f.subtype(f.synth(operands(es, 0), nil), f.readerAt(es).typ(e.written), reason{e.at, "the parameter `" + e.args[0].variable.name + "`"})
}

// readerAt reads what is written inside a program, where its variables are in scope.
func (f *frame) readerAt(es []*expr) reader {
	r := f.reader
	for i, l := range es[0].locals {
		terms := f.each(func(side int) kernel.Term {
			return f.translator(side).value(new(block), es[side].locals[i].value)
		})
		_, shared := f.unchanged(terms)
		r = r.with(l.name, meaning{terms, shared})
	}
	return r
}

// alike reports whether a two-sided rule applies to the programs.
func alike(es []*expr) bool {
	a, b := es[0], es[len(es)-1]
	sameType := func(x, y *expr) bool { return x.simple.Equal(y.simple) }
	sameName := func(x, y local) bool { return x.name == y.name }
	switch {
	case a.shape != b.shape || !sameType(a, b) || !slices.EqualFunc(a.args, b.args, sameType) || !slices.EqualFunc(a.locals, b.locals, sameName):
		return false
	case a.shape == primitiveExpr:
		return a.head.Equal(b.head)
	case a.shape == declaredExpr:
		return a.callee.original == b.callee.original
	}
	return a.shape != appExpr || a.body.arity() == b.body.arity()
}

func bodies(es []*expr) []*expr { return slice.Map(es, func(e *expr) *expr { return e.body }) }

func operands(es []*expr, i int) []*expr {
	return slice.Map(es, func(e *expr) *expr { return e.args[i] })
}

func variables(es []*expr) []*variable {
	return slice.Map(es, func(e *expr) *variable { return e.variable })
}
