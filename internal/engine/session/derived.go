package session

import (
	"fmt"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/theory/derive"
	"github.com/rhol-prover/rhol/tactics"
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

// decreasing opens the proof that each recursive call makes the measure smaller. The function is declared when that ends.
func (r *run) decreasing(c *syntax.Def) *State {
	obligations, finish := derive.Measured(r.scope, must(r.env().Measured(c)))
	task := Task{Title: c.Name.Text, Finish: finish}
	printer := r.Printer()
	printer.Width, printer.Limit = 0, 60
	for _, obligation := range obligations {
		task.Claims = append(task.Claims, Claim{Statement: obligation.Statement, Start: func(g tactics.Goal) tactics.Step {
			g.Label = fmt.Sprintf("the call %s decreases the measure", printer.Term(obligation.Call))
			return tactics.Keep(g)
		}})
	}
	return r.begin(task)
}
