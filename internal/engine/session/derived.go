package session

import (
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/theory/derive"
)

func (r *run) inductive(c *syntax.Inductive) *State {
	r.requireNew(c.Name)
	for _, rule := range c.Rules {
		r.requireNew(rule.Name)
	}
	next := r.declare(derive.Inductive(must(r.env().Inductive(c)))...)
	r.remark("inductive %s is declared, with its rules, %[1]s.induction and %[1]s.inversion", c.Name.Text)
	return next
}
