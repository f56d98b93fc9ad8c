package session

import (
	"context"
	"fmt"
	"time"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// A run is one sentence being obeyed. Its methods refuse by panicking, as tactics do.
type run struct {
	*State
	sentence syntax.Sentence
	outer    context.Context // the client's, for sentences that run other sentences
	ctx      context.Context // outer with the limits of one step
	started  time.Time
	outcome  Outcome
}

// Run obeys one sentence. If that is refused, the state that it returns is s.
func (s *State) Run(ctx context.Context, sentence syntax.Sentence) (*State, Outcome) {
	limited, release := s.Limited(ctx)
	defer release()
	next, outcome := s.runWithin(ctx, limited, sentence)
	for tried := s; outcome.Refusal != nil; {
		tried = tried.withTheoryFor(sentence, outcome.Refusal.Error)
		if tried == nil {
			return s, outcome
		}
		next, outcome = tried.runWithin(ctx, limited, sentence)
		if next == tried || syntax.Asks(sentence.Command) { // a query declares nothing, not even a theory
			next = s
		}
	}
	return next, outcome
}

func (s *State) runWithin(ctx, limited context.Context, sentence syntax.Sentence) (*State, Outcome) {
	r := &run{State: s, sentence: sentence, outer: ctx, ctx: limited, started: time.Now()}
	for _, warning := range sentence.Warnings {
		r.warn(warning)
	}
	var next *State
	failure := tactics.Catch(func() { next = r.obey() })
	if failure == nil {
		return next, r.outcome
	}
	refusal := failure.Diagnostic
	refusal.Message = cut(refusal.Message)
	if refusal.Span.IsZero() {
		refusal.Span = sentence.Span
	}
	if failure.Goal != nil {
		refusal = s.blame(refusal, failure.Goal, sentence)
	}
	return s, Outcome{Refusal: s.diagnostic(refusal, failure.Goal), Warnings: r.outcome.Warnings[:len(sentence.Warnings)]}
}

func (r *run) obey() *State {
	if r.open != nil && syntax.Declares(r.sentence.Command) {
		refuse(diag.Unfinished, diag.Span{}, "the proof of %s is still open\nEnd it with `qed`, or drop it with `abort`.", r.open.quoted())
	}
	r.State = r.withHints(r.sentence.Comments)
	if r.config.Examiner != nil && syntax.Asks(r.sentence.Command) {
		return r.State
	}
	switch c := r.sentence.Command.(type) {
	case *syntax.Broken:
		refusal := *c.Err // the sentence may be run again
		panic(&refusal)
	case *syntax.Def:
		return r.def(c)
	case *syntax.Datatype:
		return r.datatypes(c)
	case *syntax.Inductive:
		return r.predicates(c)
	case *syntax.Mutual:
		return r.mutual(c)
	case *syntax.Abbreviation:
		return r.abbreviation(c)
	case *syntax.Record:
		return r.record(c)
	case *syntax.Const:
		return r.constant(c)
	case *syntax.Axiom:
		return r.axiom(c)
	case *syntax.Infix:
		return r.infix(c)
	case *syntax.Import:
		return r.importModule(c)
	case *syntax.Theorem:
		return r.theorem(c)
	case *syntax.TacticDef:
		return r.tactic(c)
	case *syntax.Levels:
		return r.levels(c)
	case *syntax.Typed:
		return r.typed(c)
	case *syntax.Query:
		return r.query(c)
	case *syntax.Fail:
		return r.fail(c)
	case *syntax.PromptCommand:
		refuse(diag.Syntax, diag.Span{}, "`%s` works only at the prompt\nRemove it from the script.", c.Verb)
	}
	return r.inProof()
}

// fail holds when its sentences are refused for anything but their syntax, and changes nothing.
func (r *run) fail(c *syntax.Fail) *State {
	state := r.State
	for _, sentence := range c.Body {
		next, outcome := state.Run(r.outer, sentence)
		if refusal := outcome.Refusal; refusal != nil {
			if refusal.Kind == diag.Syntax || r.outer.Err() != nil {
				panic(refusal.Error)
			}
			r.remark("refused, as expected: %s", refusal.Message)
			return r.State
		}
		state = next
	}
	panic(diag.Errorf(diag.Tactic, diag.Span{}, "`fail` expects a refusal, but this was accepted"))
}

func refuse(kind diag.Kind, at diag.Span, format string, args ...any) {
	panic(diag.Errorf(kind, at, format, args...))
}

// must unwinds with err, which is a diagnostic.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (r *run) answer(text string) { r.outcome.Answers = append(r.outcome.Answers, text) }

func (r *run) remark(format string, args ...any) {
	r.outcome.Remarks = append(r.outcome.Remarks, fmt.Sprintf(format, args...))
}

func (r *run) warn(warning *diag.Error) {
	if warning.Span.IsZero() {
		warning.Span = r.sentence.Span
	}
	r.outcome.Warnings = append(r.outcome.Warnings, &display.Diagnostic{Error: warning})
}

// env reads terms where the sentence stands: inside a proof, in the context of the first goal.
func (r *run) env() elab.Env {
	env := elab.Env{Scope: r.Scope(), ASCII: r.config.ASCII, Warn: r.warn, Record: names.RecorderOf(r.ctx)}
	if g, ok := r.goal(); ok {
		env.Local, env.LocalNames = g.Var, g.Names()
	}
	return env
}

// FirstGoal is the first open goal, in focus or not. It is nil if there is no proof, or no goal is left.
func (s *State) FirstGoal() *tactics.Goal {
	if s.open == nil {
		return nil
	}
	return s.open.firstGoal()
}

// goal is the first one in focus.
func (s *State) goal() (tactics.Goal, bool) {
	if s.open == nil || s.open.proof.Focused() == 0 {
		return tactics.Goal{}, false
	}
	return s.open.proof.First(1)[0], true
}

// engine runs tactics for this sentence.
func (r *run) engine() *tactics.Engine {
	e := &tactics.Engine{Context: r.ctx, Scope: r.Scope(), Table: r.Table(), ASCII: r.config.ASCII, Progress: r.config.Progress}
	if r.open != nil {
		e.Theorem, e.Barred = r.open.title(), r.open.Barred
	}
	return e
}

// cut keeps a message to a size that can be read.
func cut(message string) string {
	end := maxShown
	if len(message) <= end {
		return message
	}
	for !utf8.RuneStart(message[end]) {
		end--
	}
	return message[:end] + "..."
}
