package tactics

import (
	"context"
	"slices"

	"github.com/rhol-prover/rhol/internal/diag"
	"github.com/rhol-prover/rhol/internal/scope"
	"github.com/rhol-prover/rhol/internal/syntax"
)

// Engine runs the tactics of one sentence and collects what they have to tell.
type Engine struct {
	// Context cancels the step. Justifications keep it and run at qed, so it must stay alive once the step has succeeded.
	Context context.Context
	Scope   *scope.Scope
	Table   *Table
	// Theorem is the name of what is being proved.
	Theorem string
	// Barred are the tactics that an exercise does without.
	Barred []string
	// ASCII keeps messages to ASCII.
	ASCII bool
	// Progress, if not nil, hears from long searches.
	Progress func(string)

	// Called are the tactics that the user's text called, in order of first use.
	Called []string
	// Used are the theorems that went into the proof.
	Used []*scope.Fact
	// Found are the plain scripts that searches found.
	Found []Found
	// Notes are messages for the user, and Warnings diagnostics that refuse nothing.
	Notes    []string
	Warnings []*diag.Error

	source    source
	generated int // how many calls of Script are running
	depth     int
	expanding []*scope.Tactic
}

// Found is a script that does, without search, what the call at Span did on one goal.
type Found struct {
	Span   diag.Span
	Script string
}

// A source is the text into which the spans of the running expression point.
type source struct {
	text   string
	offset int
	// within is the place in the user's sentence that stands for all of a text from elsewhere.
	within diag.Span
}

// Grammar tells the parser what each tactic in the scope takes.
func Grammar(table *Table, s *scope.Scope) syntax.Grammar {
	return func(name string) ([]Param, bool) {
		if _, ok := s.Tactic(name); ok {
			return nil, true
		}
		row, ok := table.Find(name)
		if !ok {
			return nil, false
		}
		return row.Params, true
	}
}

// Run takes the step t, which is a part of the sentence, on p.
func (e *Engine) Run(p *Proof, t syntax.Tactic, sentence syntax.Sentence) (next *Proof, failure *Failure) {
	e.source = source{text: sentence.Text, offset: sentence.Span.Start.Offset}
	failure = Catch(func() { next = e.advance(p, t) })
	return next, failure
}

// Call makes a call with no arguments, through which code that is no tactic can use tactics.
func (e *Engine) Call(name string, at diag.Span) *Call {
	return &Call{Args: &syntax.Call{Node: syntax.Node{Span: at}, Name: name, NameSpan: at}, Name: name, engine: e}
}

// call runs one tactic, the user's own or the table's.
func (e *Engine) call(args *syntax.Call, g Goal) Step {
	if named, ok := e.Scope.Tactic(args.Name); ok && e.generated == 0 && !slices.Contains(e.expanding, named) {
		// Inside its own body the name means the built-in tactic, so a named tactic cannot recur.
		e.expanding = append(e.expanding, named)
		defer func() { e.expanding = e.expanding[:len(e.expanding)-1] }()
		return e.elsewhere("", args.Span, func() Step { return e.eval(named.Body, g) })
	}
	row, ok := e.Table.Find(args.Name)
	if !ok {
		panic(e.unknown(args))
	}
	if e.generated == 0 {
		if slices.Contains(e.Barred, row.Name) {
			panic(fatal(diag.Tactic, args.NameSpan, "this exercise is to be done without `%s`\nType `hint` for another way.", row.Name))
		}
		if !slices.Contains(e.Called, row.Name) {
			e.Called = append(e.Called, row.Name)
		}
	}
	defer func() {
		if recovered := recover(); recovered != nil {
			panic(placed(classify(row.Name, recovered), args.Span, g))
		}
	}()
	step := row.Run(&Call{Args: args, Name: row.Name, engine: e}, g)
	if step.first == nil && step.proof == nil && step.justify == nil && step.open != 1 {
		panic(bug(row.Name, "it returned no step"))
	}
	return step.Named(row.Name, e.textOf(args))
}

func (e *Engine) unknown(args *syntax.Call) *Failure {
	names := slices.AppendSeq(e.Table.Names(), e.Scope.TacticNames())
	return fatal(diag.Name, args.NameSpan, "there is no tactic `%s`%s\nType `help` for the list, or `hint` for the steps that apply here.",
		args.Name, diag.DidYouMean(args.Name, slices.Values(names)))
}

// placed gives a failure the place and the goal that it lacks.
func placed(failure *Failure, at diag.Span, g Goal) *Failure {
	if failure.Diagnostic.Span.IsZero() {
		failure.Diagnostic.Span = at
	}
	if failure.Goal == nil {
		failure.Goal = &g
	}
	return failure
}

// elsewhere runs an expression whose spans point into another text, and blames its failures on at.
func (e *Engine) elsewhere(text string, at diag.Span, run func() Step) Step {
	outer := e.source
	e.source = source{text: text, within: outer.within}
	if outer.within.IsZero() {
		e.source.within = at
	}
	defer func() {
		e.source = outer
		if recovered := recover(); recovered != nil {
			failure := classify("", recovered)
			failure.Diagnostic.Span = at
			panic(failure)
		}
	}()
	return run()
}

func (e *Engine) textOf(args *syntax.Call) string {
	end := args.Span.End.Offset
	if args.By != nil || len(args.Chain) > 0 || e.source.text == "" {
		end = args.Span.Start.Offset // what follows has lines of its own in the derivation
	}
	if start := args.Span.Start.Offset - e.source.offset; 0 <= start && start < end-e.source.offset && end-e.source.offset <= len(e.source.text) {
		return e.source.text[start : end-e.source.offset]
	}
	return args.Name
}
