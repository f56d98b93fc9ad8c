package session

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/theory/typing"
	"github.com/rhol-prover/rhol/tactics"
)

const originsKey = "side conditions"

func (r *run) levels(c *syntax.Levels) *State {
	order, names := typing.Levels(c)
	r.remark("the levels are %s", strings.Join(names, ", "))
	return r.declare(order)
}

func (r *run) typed(c *syntax.Typed) *State {
	library := r.config.Library.scopes[typing.Module]()
	program := typing.Check(r.engine().Call(c.System, c.Name.Span), r.env(), library, c)
	task := Task{Title: c.Name.Text, Scope: r.scope.With(scope.NewNote(originsKey, program.Origins)), Finish: program.Notes}
	if program.NeedsModule {
		task.Scope = task.Scope.With(library.Module())
	}
	for _, constant := range program.Constants {
		r.requireNew(syntax.Name{Text: constant.Const.Name(), Span: c.Name.Span})
		task.Scope = task.Scope.With(r.located(r.sentence, constant)...)
	}
	for _, theorem := range program.Theorems {
		r.requireNew(syntax.Name{Text: theorem.Name, Span: c.Name.Span})
		task.Claims = append(task.Claims, Claim{Name: theorem.Name, Statement: theorem.Statement, Listed: true,
			Start: func(tactics.Goal) tactics.Step { return theorem.Derivation }})
	}
	return r.begin(task)
}

// blame moves the failure of a `by` on a side condition to the subterm that the condition came from,
// and puts the type system's reason first.
func (s *State) blame(refusal *diag.Error, goal *tactics.Goal, sentence syntax.Sentence) *diag.Error {
	if _, whole := sentence.Command.(*syntax.By); !whole || s.open == nil {
		return refusal
	}
	origins, _ := scope.NoteOf[map[string]typing.Origin](s.open.Scope, originsKey)
	origin, ok := origins[goal.Label]
	if !ok {
		return refusal
	}
	moved := *refusal
	moved.Message = origin.Reason + "\n" + moved.Message
	if origin.Advice != "" {
		moved.Message += "\n" + origin.Advice
	}
	if origin.At.End.Offset <= sentence.Span.Start.Offset { // else they were not read as one text
		moved.Span, goal.Label = origin.At, ""
	}
	return &moved
}
