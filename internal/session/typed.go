package session

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/syntax"
	"github.com/rhol-prover/rhol/internal/typing"
	"github.com/rhol-prover/rhol/tactics"
)

func (r *run) levels(c *syntax.Levels) *State {
	order, names := typing.Levels(c)
	r.remark("the levels are %s", strings.Join(names, ", "))
	return r.declare(order)
}

func (r *run) typed(c *syntax.Typed) *State {
	constants, theorems := typing.Names(c, r.scope)
	for _, name := range append(constants, theorems...) {
		r.requireNew(syntax.Name{Text: name, Span: c.Name.Span})
	}
	library := r.config.Library.scopes[typing.Module]()
	program := typing.Check(r.engine().Call(c.System, c.Name.Span), r.env(), library, c)
	task := Task{Title: c.Name.Text, Scope: r.scope, Finish: program.Notes}
	if program.NeedsModule {
		task.Scope = task.Scope.With(library.Module())
	}
	for _, constant := range program.Constants {
		task.Scope = task.Scope.With(constant)
	}
	for _, theorem := range program.Theorems {
		task.Claims = append(task.Claims, Claim{Name: theorem.Name, Statement: theorem.Statement, Listed: true,
			Start: func(tactics.Goal) tactics.Step { return theorem.Derivation }})
	}
	return r.begin(task)
}
