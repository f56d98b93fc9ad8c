package typing

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

func isParameter(item syntax.ContextItem) bool { return item.Formula == nil && !isIndex(item) }

func isIndex(item syntax.ContextItem) bool {
	name, ok := item.Type.(*syntax.TypeName)
	return ok && name.Name == "index" && len(name.Args) == 0
}

// context reads the declared type behind its context: a variable there is a parameter of the
// program, an index is implicit, and an assumption must be met by each use.
func (r reader) context(d *syntax.Typed, items []syntax.ContextItem) *annotated {
	if len(items) == 0 {
		r.params = parameterNames(d.Term)
		return r.typ(d.Type)
	}
	item := items[0]
	rest := func(r reader) *annotated { return r.context(d, items[1:]) }
	switch {
	case item.Formula != nil:
		if r.system == dcc {
			refuse(item.Formula.At(), "an assumption has no place in a `dcc` declaration, whose types carry no formulas")
		}
		formula, t := r.term(item.Formula, kernel.Prop()), rest(r)
		return &annotated{form: assumingType, simple: t.simple, formula: formula, second: t, name: item.Name.Text}
	case item.Type == nil:
		refuse(item.Name.Span, "`%s` needs a type here, as in `(%[1]s : nat)`", item.Name.Text)
	case isIndex(item) && r.costs:
		return r.overIndex(item.Name.Text, false, rest)
	}
	first := r.typ(item.Type)
	if r.system == relational && !isRelational(item.Type) && !r.copied[item.Name.Text] {
		first = boxed(first)
	}
	return r.over(arrowType, item.Name.Text, first, func(r reader) (*annotated, bound) {
		waits := len(parameterNames(d.Term)) > 0 || slices.ContainsFunc(items[1:], isParameter)
		return rest(r), r.bound(item.Type, nil, waits)
	})
}

func parameterNames(t syntax.Term) (names []string) {
	for _, param := range leadingParameters(t) {
		if !param.isIndex {
			names = append(names, param.Text)
		}
	}
	return names
}

// programIn elaborates a program as a function of the variables of its context.
func (c *checker) programIn(context []syntax.ContextItem, source syntax.Term, side int, t *annotated) *expr {
	var bound locals
	var params []syntax.Binder
	for _, item := range context {
		if isIndex(item) {
			bound = bound.With(item.Name.Text, indexName)
		} else if isParameter(item) {
			params = append(params, syntax.Binder{Name: item.Name})
		}
	}
	if len(params) > 0 {
		source = &syntax.Fun{Node: syntax.Node{Span: source.At()}, Binders: params, Body: source}
	}
	c.requireLams(source, t)
	return c.program(source, side, t.simple, bound)
}
