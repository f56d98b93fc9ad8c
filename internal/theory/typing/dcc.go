package typing

import (
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/kernel"
)

// The rules of DCC's monad. Each is derived once for each observer: data at a level that the observer
// sees is related as its own type says, and any other data is related to everything.

func (f *frame) sees(level string) bool { return f.levels.flows(level, f.observer) }

func (f *frame) eta(es []*expr, hint *annotated) value {
	var inner *annotated
	if hint != nil && hint.form == guardedType {
		inner = hint.first
	}
	v := f.synth(bodies(es), inner)
	return v.as(&annotated{form: guardedType, simple: v.typ.simple, name: es[0].level, first: v.typ})
}

// opened types what a `bind` opens, and gives its level and its content.
func (f *frame) opened(es []*expr) (level string, content value) {
	v := f.synth(operands(es, 0), nil)
	if v.typ.form != guardedType {
		refuse(es[0].args[0].at, "`bind` opens a value of a type `T level ...`, but this has type `%s`\nA value with no level is named by `let`.", f.show(v.typ))
	}
	return v.typ.name, v.as(v.typ.first)
}

// withHiddenSeen is a frame in which hidden data is typed as if the observer saw it. It serves to find type errors
// in the body of a `bind` on a secret. Nothing proved there is used, since the observer's relation holds of the
// result anyway: the paper's confinement lemma.
func (f *frame) withHiddenSeen(hidden value) *frame {
	g := f.above()
	var see func(value)
	see = func(v value) {
		g.assume(g.holds(v.typ, v.terms...))
		if t := v.typ; t.form == plainType {
			g.assume(equation(v.terms))
		} else if t.form == literalType {
			for _, part := range t.parts {
				see(part)
			}
		}
	}
	see(hidden)
	return g
}

func (f *frame) requireProtected(t *annotated, level string, at diag.Span) {
	if !f.levels.protects(t, level) {
		refuse(at, "this `bind` opens data at level %s, but its result type %s is not protected at %[1]s\n"+
			"Whatever is computed from it must stay inside `T %[1]s`, or a `T` of a level above.", level, f.show(t))
	}
}

func (f *frame) checkBind(es []*expr, want expectation, body func(*frame) judged) judged {
	level, content := f.opened(es)
	f.requireProtected(want.typ, level, es[0].at)
	if f.sees(level) {
		return f.naming(variables(es), content, body)
	}
	return judged{f.withHiddenSeen(content).naming(variables(es), content, body).Judgment, kernel.TrueIntro()}
}

func (f *frame) synthBind(es []*expr, hint *annotated) value {
	level, content := f.opened(es)
	g, env := f, f.env
	if !f.sees(level) {
		g = f.withHiddenSeen(content)
	}
	g.bind(variables(es), content)
	v := g.synth(bodies(es), hint)
	f.env = env
	if hint == nil {
		hint = g.widened(v)
	}
	f.requireProtected(hint, level, es[0].at)
	return f.typed(v.terms, hint, g.subtype(v, hint, reason{es[0].body.at, "the body of this `bind`"}))
}

func (f *frame) subtypeGuarded(v value, want *annotated, why reason) kernel.HOL {
	if v.typ.name != want.name {
		f.mismatch(v, want, why)
	}
	content := v.as(v.typ.first)
	if f.sees(want.name) {
		return f.subtype(content, want.first, why)
	}
	f.withHiddenSeen(content).subtype(content, want.first, why)
	return kernel.TrueIntro()
}

// requireOpen refuses to look into a value that has a level.
func (f *frame) requireOpen(v value, at diag.Span, use string) {
	if t := v.typ; t.form == guardedType {
		refuse(at, "this has type `%s`: to %s would show data at level %s\nOpen it first: `bind x = ... in ...`", f.show(t), use, t.name)
	}
}

func (f *frame) mismatch(v value, want *annotated, why reason) {
	t, way := v.typ.bare(), "Open it with `bind`, whose result must be protected at that level."
	switch {
	case !isLabelled(t) && want.form == guardedType:
		way = "Give it that level with `eta " + want.name + "`."
	case !isLabelled(t):
		way = "Give its parts their levels with `eta`."
	case t.form == guardedType && want.form == guardedType && f.levels.flows(t.name, want.name):
		way = "Raise its level with `bind x = ... in eta " + want.name + " x`."
	case t.form == guardedType && want.form == guardedType:
		way = "Data at level " + t.name + " may not flow to level " + want.name + "."
	case t.form == guardedType:
		way = "Data at level " + t.name + " would be seen by everyone. " + way
	}
	refuse(why.at, "%s has type `%s`, but `%s` is expected\n%s", why.what, f.show(f.widened(v)), f.show(want), way)
}
