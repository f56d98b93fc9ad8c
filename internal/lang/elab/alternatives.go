package elab

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

// A choice is one alternative of `p | q`, or the p of `p as x`.
type choice struct {
	*pattern
	at      diag.Span // zero for that of an `as`, which needs no warning of its own
	reached bool
}

// named reads `p as x`.
func (r *patternReader) named(p *syntax.PatternAs, want *ty) *pattern {
	inner := r.read(p.Pattern, want)
	if c, ok := r.Scope.Constant(p.Name.Text); ok && c.Const.Role() == kernel.RoleConstructor {
		refuse(diag.Name, p.Name.Span, "`%s` is a constructor, but `as` takes the name of a new variable", p.Name.Text)
	}
	return &pattern{choices: []*choice{{pattern: inner}}, variable: r.variable(p.Name, want)}
}

// alternatives reads `p | q | …`. The first binds the variables, and each of the others must name the same ones.
func (r *patternReader) alternatives(p *syntax.PatternOr, want *ty) *pattern {
	read, before := new(pattern), len(r.variables)
	var bound []*local
	for i, alternative := range p.Alternatives {
		reader := r
		if i > 0 {
			reader = &patternReader{elaborator: r.elaborator, seen: distinct{}, given: bound, repeating: true, arm: r.arm}
		}
		c := &choice{pattern: reader.read(alternative, want), at: alternative.At()}
		if i == 0 {
			bound = slices.Clone(r.variables[before:])
		}
		if j := slices.IndexFunc(bound, func(x *local) bool { return !slices.Contains(reader.variables, x) }); j >= 0 {
			refuse(diag.Name, alternative.At(), "this alternative does not name `%s`, which the first one does%s", bound[j].name, sameVariables)
		}
		read.choices, r.arm.choices = append(read.choices, c), append(r.arm.choices, c)
	}
	return read
}

const sameVariables = "\nall alternatives name the same variables; write `_` for one that is not needed"

// variable binds a name of the pattern or, in a later alternative, finds it among those of the first.
func (r *patternReader) variable(name syntax.Name, t *ty) *local {
	r.seen.add(name, "this pattern")
	if !r.repeating {
		r.variables = append(r.variables, r.bind(name, t))
		return r.variables[len(r.variables)-1]
	}
	i := slices.IndexFunc(r.given, func(x *local) bool { return x.name == name.Text })
	if i < 0 {
		refuse(diag.Name, name.Span, "the first alternative does not name `%s`%s", name.Text, sameVariables)
	}
	x := r.given[i]
	if !r.same(x.typ, t) {
		refuse(diag.Type, name.Span, "`%s` has type `%s` here, but `%s` in the first alternative", name.Text, r.show(t), r.show(x.typ))
	}
	r.noteLocal(x, name.Span)
	r.variables = append(r.variables, x)
	return x
}

// expand replaces each row that has choices in a column by a row for each of them.
func expand(rows []row, column int, value kernel.Term) (expanded []row) {
	for _, r := range rows {
		if r.patterns[column].choices == nil {
			expanded = append(expanded, r)
		}
		for _, c := range r.patterns[column].choices {
			chosen := r.without(column, value, c.pattern)
			chosen.taken = chosen.taken.Push(c)
			expanded = append(expanded, chosen)
		}
	}
	return expanded
}

// warnIfUnreached warns once, however often the arm is built.
func (e *elaborator) warnIfUnreached(a *arm) {
	if e.Warn == nil {
		return
	}
	if !a.reached {
		e.Warn(diag.Warningf(diag.Definition, a.at, "this branch is unreachable: the patterns before it match all that it does"))
	}
	for _, c := range a.choices {
		if a.reached && !c.reached {
			e.Warn(diag.Warningf(diag.Definition, c.at, "this alternative is unreachable: the patterns before it match all that it does"))
		}
		c.reached = true
	}
}
