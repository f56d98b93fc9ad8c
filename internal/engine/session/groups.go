package session

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/theory/derive"
)

// datatypes declares some that may mention one another.
func (r *run) datatypes(group ...*syntax.Datatype) *State {
	for _, d := range group {
		r.requireNewType(d.Name)
		for _, constructor := range d.Constructors {
			r.requireNew(constructor.Name)
		}
	}
	declarations := must(r.env().Datatypes(group))
	for i, d := range group {
		with := []string{d.Name.Text + ".size"}
		if i == 0 { // the functions on containers are named after the first
			for _, c := range declarations[len(group):] {
				with = append(with, c.(*scope.Constant).Const.Name())
			}
		}
		r.remark("datatype %s is declared, with %s", d.Name.Text, strings.Join(with, ", "))
	}
	next := *r.State
	for i, d := range declarations {
		member := r.sentence // a member is located as if it stood alone
		if i < len(group) && len(group) > 1 {
			member.Command, member.Span = group[i], group[i].Name.Span
		}
		next.scope = next.scope.With(r.located(member, d)...)
	}
	return &next
}

// predicates declares inductive ones that may mention one another.
func (r *run) predicates(group ...*syntax.Inductive) *State {
	for _, p := range group {
		r.requireNew(p.Name)
		for _, rule := range p.Rules {
			r.requireNew(rule.Name)
		}
	}
	next := r.declare(derive.Predicates(must(r.env().Predicates(group)))...)
	for _, p := range group {
		r.remark("inductive %s is declared, with its rules, %[1]s.induction and %[1]s.inversion", p.Name.Text)
	}
	return next
}
