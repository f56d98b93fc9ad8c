package elab

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Abbreviation reads `type NAME 'a … = TYPE`.
func (env Env) Abbreviation(d *syntax.Abbreviation) (*scope.Abbreviation, error) {
	return run(env, d.Name.Span, func(e *elaborator) *scope.Abbreviation {
		if d.Name.Text == "prop" {
			refuse(diag.Name, d.Name.Span, "`prop` is the type of formulas; give the abbreviation another name")
		}
		read, seen := &scope.Abbreviation{Name: d.Name.Text}, distinct{}
		for _, param := range d.Params {
			seen.add(syntax.Name{Text: "'" + param.Text, Span: param.Span}, "this abbreviation")
			read.Params = append(read.Params, param.Text)
		}
		e.requireClosed(read, d.Type)
		read.Type = e.resolve(e.typeOf(d.Type))
		return read
	})
}

// requireClosed refuses a part of an abbreviation that its arguments would not determine.
func (e *elaborator) requireClosed(a *scope.Abbreviation, t syntax.Type) {
	switch t := t.(type) {
	case *syntax.TypeHole:
		refuse(diag.Type, t.Span, "this part of `%s` cannot be inferred: write it", a.Name)
	case *syntax.TypeVar:
		if !slices.Contains(a.Params, t.Name) {
			refuse(diag.Definition, t.Span, "`'%s` is not a parameter of `%s`\ndeclare it before the `=`, as in `type %[2]s '%[1]s = ...`", t.Name, a.Name)
		}
	case *syntax.TypeName:
		if t.Name == a.Name && !e.Scope.HasType(t.Name) && !slices.ContainsFunc(scope.Theories(), func(theory scope.Theory) bool { return theory.Data.Name() == t.Name }) {
			refuse(diag.Definition, t.Span, "an abbreviation cannot mention itself\ndeclare a recursive type with `datatype`")
		}
	}
	for _, part := range typeParts(t) {
		e.requireClosed(a, part)
	}
}

// expand is an abbreviation at its arguments.
func (e *elaborator) expand(a *scope.Abbreviation, args []*ty) *ty {
	vars := map[string]*ty{}
	for i, param := range a.Params {
		vars[param] = args[i]
	}
	t := e.InstanceAt(a.Type, vars, &e.opened)
	e.requireFewNodes()
	return t
}

// typeNamed is the declaration of a written type, or nil, with its number of parameters.
func (e *elaborator) typeNamed(name string) (scope.Declaration, int) {
	if d, ok := e.Scope.Datatype(name); ok {
		return d, len(d.Data.Params())
	}
	if a, ok := e.Scope.Abbreviation(name); ok {
		return a, len(a.Params)
	}
	return nil, 0
}
