package session

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

func (r *run) requireNewType(name syntax.Name) {
	if r.scope.DeclaresType(name.Text) {
		refuse(diag.Name, name.Span, "the type `%s` is declared already in this file\nChoose another name.", name.Text)
	}
}

func (r *run) abbreviation(c *syntax.Abbreviation) *State {
	r.requireNewType(c.Name)
	a := must(r.env().Abbreviation(c))
	r.remark("%s stands for %s", c.Name.Text, r.Printer().Type(a.Type))
	return r.declare(a)
}

func (r *run) record(c *syntax.Record) *State {
	r.requireNewType(c.Name)
	declarations := r.located(r.sentence, must(r.env().RecordType(c))...)
	var fields []string
	for _, field := range c.Fields {
		fields = append(fields, field.Name.Text)
	}
	for _, d := range declarations { // a projection is declared where its field is
		if constant, ok := d.(*scope.Constant); ok {
			if i := slices.Index(fields, strings.TrimPrefix(constant.Const.Name(), c.Name.Text+".")); i >= 0 {
				scope.Locate(d, func(string) scope.Origin { return r.originAt(c.Fields[i].Name, "") })
			}
		}
	}
	r.remark("record %s is declared, with %s", c.Name.Text, wording.Quoted(fields))
	next := *r.State
	next.scope = r.scope.With(declarations...)
	return &next
}
