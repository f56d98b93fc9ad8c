package tip

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
)

type datatype struct {
	name   string
	at     diag.Span
	params []*sort
	// abstracts are the declared sorts that it holds. In the script they are further parameters.
	abstracts    []*sort
	constructors []*symbol
	// helpers are its selectors and testers.
	helpers []*symbol
	// implicit says that it may be written without its arguments, as inside the older `declare-datatypes`.
	implicit bool
	native   native
}

func (d *datatype) sort() *sort { return &sort{kind: dataSort, name: d.name, args: d.params, data: d} }

func (d *datatype) fields() (sorts []*sort) {
	for _, c := range d.constructors {
		sorts = append(sorts, c.args...)
	}
	return sorts
}

// A datatypeText is a declaration before its constructors are read.
type datatypeText struct {
	name         *sexp
	params       []*sort
	constructors []*sexp
}

func (p *problem) datatypeText(name, body *sexp) datatypeText {
	constructors := p.underPar(body).atLeast(1, "((CONSTRUCTOR (SELECTOR SORT) …) …)")
	return datatypeText{name, p.params, constructors}
}

func (p *problem) declareDatatype(s *sexp) []*item {
	parts := withoutAttributes(s.items, 0)
	if len(parts) != 3 {
		malformed(s, "(declare-datatype NAME ((CONSTRUCTOR (SELECTOR SORT) …) …))")
	}
	return p.datatypes(s, false, p.datatypeText(parts[1], parts[2]))
}

func (p *problem) declareDatatypes(s *sexp) []*item {
	const form = "(declare-datatypes ((NAME ARITY) …) (CONSTRUCTORS …))"
	parts := s.parts(3, form)
	heads, bodies := parts[1].atLeast(0, form), parts[2].atLeast(1, form)
	if len(heads) == 0 || !heads[0].isList() {
		return p.datatypes(s, true, slice.Map(bodies, func(body *sexp) datatypeText {
			items := withoutAttributes(body.items, 0)
			if len(items) < 2 {
				malformed(body, "(NAME CONSTRUCTOR …)")
			}
			return datatypeText{items[0], p.parameters(parts[1]), items[1:]}
		})...)
	}
	if len(heads) != len(bodies) {
		refuse(diag.Syntax, parts[2].at, "there are %d names of datatypes, but constructors for %d", len(heads), len(bodies))
	}
	var texts []datatypeText
	for i, head := range heads {
		items := withoutAttributes(head.items, 1)
		if len(items) < 2 || items[1].kind != numeralToken {
			malformed(head, "(NAME ARITY)")
		}
		text := p.datatypeText(items[0], bodies[i])
		if items[1].text != decimal(len(text.params)) {
			refuse(diag.Type, items[1].at, "the arity is %s, but `par` gives %d", items[1].text, len(text.params))
		}
		texts = append(texts, text)
	}
	return p.datatypes(s, false, texts...)
}

func (p *problem) datatypes(s *sexp, implicit bool, texts ...datatypeText) (items []*item) {
	group := slice.Map(texts, func(text datatypeText) *datatype {
		d := &datatype{name: text.name.name(), at: text.name.at, params: text.params, implicit: implicit}
		p.addSort(text.name, sortName{d.params, d.sort()})
		return d
	})
	for i, d := range group {
		p.params = d.params
		if implicit { // a bare name has the parameters of the member in which it stands
			for _, other := range group {
				p.steps.Spend(1)
				p.sorts[other.name] = sortName{d.params, p.substitute(other.sort(), other.params, d.params)}
			}
		}
		for _, text := range texts[i].constructors {
			p.constructor(d, text)
		}
	}
	for _, d := range group {
		d.implicit = false
	}
	for _, part := range components(p.steps, group, p.mentioned) {
		p.checkRegular(part)
		p.findAbstracts(part)
		items = append(items, &item{at: s.at, datatypes: part})
	}
	return items
}

func (p *problem) constructor(d *datatype, text *sexp) {
	items := []*sexp{text}
	if text.isList() {
		items = withoutAttributes(text.items, 0)
	}
	if len(items) == 0 {
		malformed(text, "(CONSTRUCTOR (SELECTOR SORT) …)")
	}
	c := &symbol{kind: constructorSymbol, name: items[0].name(), at: items[0].at, params: d.params, result: d.sort(), data: d}
	p.add(c)
	d.constructors = append(d.constructors, c)
	for i, field := range items[1:] {
		parts := withoutAttributes(field.items, 1)
		if len(parts) < 2 || len(withoutAttributes(field.items, 0)) > 2 {
			malformed(field, "(SELECTOR SORT)")
		}
		c.args = append(c.args, p.sortOf(parts[1]))
		selector := &symbol{kind: selectorSymbol, name: parts[0].name(), at: parts[0].at, params: d.params,
			args: []*sort{c.result}, result: c.args[i], constructor: c, field: i}
		p.add(selector)
		d.helpers = append(d.helpers, selector)
	}
	d.helpers = append(d.helpers, &symbol{kind: testerSymbol, name: "is-" + c.name, at: c.at, params: d.params,
		args: []*sort{c.result}, result: boolean, constructor: c})
}

func (p *problem) tester(c *symbol) *symbol {
	p.steps.Spend(len(c.data.helpers))
	return c.data.helpers[slices.IndexFunc(c.data.helpers, func(s *symbol) bool { return s.kind == testerSymbol && s.constructor == c })]
}

func (p *problem) mentioned(d *datatype) (others []*datatype) {
	for _, field := range d.fields() {
		p.visit(field, func(part *sort) {
			if part.data != nil {
				others = append(others, part.data)
			}
		})
	}
	return others
}

// checkRegular requires the members of a group to mention each other at their own parameters, which they then share.
func (p *problem) checkRegular(group []*datatype) {
	for _, d := range group {
		for _, c := range d.constructors {
			for _, field := range c.args {
				p.steps.Spend(len(group))
				p.visit(field, func(part *sort) {
					if slices.Contains(group, part.data) && !slices.Equal(part.args, d.params) {
						refuse(diag.Definition, c.at, "`%s` cannot be expressed: its constructor `%s` holds a `%s`\n"+
							"A datatype may recur only at its own parameters, since a function on it would need polymorphic recursion.",
							p.show(d.sort()), c.name, p.show(part))
					}
				})
			}
		}
	}
}

func (p *problem) findAbstracts(group []*datatype) {
	var fields []*sort
	for _, d := range group {
		fields = append(fields, d.fields()...)
	}
	abstracts := slices.DeleteFunc(p.variablesOf(fields...), func(s *sort) bool { return s.kind != abstractSort })
	for _, d := range group {
		d.abstracts = abstracts
	}
}
