package tactics

import (
	"context"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Engine runs the tactics of one sentence and collects what they have to tell.
//
// It is plumbing for rhol's own front ends. A tactic reaches it through its [Call].
type Engine struct {
	// Context cancels the step. Justifications keep it and run at qed, so it must stay alive once the step has succeeded.
	Context context.Context
	Scope   *Scope
	Table   *Table
	// Theorem is the name of what is being proved.
	Theorem string
	// Barred are the tactics that an exercise does without.
	Barred []string
	// ASCII keeps messages to ASCII.
	ASCII bool
	// Progress, if not nil, is given a line now and then that says what a long search is doing.
	Progress func(string)

	// Called are the tactics that the user's text called, in order of first use.
	Called []string
	// Used are the theorems that went into the proof.
	Used []*DeclaredFact
	// Found are the plain scripts that searches found.
	Found []Found
	// Gaps are the goals that were given up, each with the place of its `sorry`.
	Gaps []Failure
	// Notes are messages for the user, and Warnings diagnostics that refuse nothing.
	Notes    []string
	Warnings []*Diagnostic

	source    source
	author    *Tactic // whose Script is running, if any
	depth     int
	runs      int
	expanding []*scope.Tactic
}

// Found is a script that does, without search, what the call at Span did on one goal.
//
// It is plumbing for rhol's own front ends. A tactic reports one with [Call.Found].
type Found struct {
	Span   Span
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
//
// It is plumbing for rhol's own front ends.
func Grammar(table *Table, s *Scope) TacticGrammar {
	return func(name string) ([]Param, bool) {
		if _, ok := s.Tactic(name); ok {
			return nil, true
		}
		return paramsOf(table.Find(name))
	}
}

// Run takes the step t, which is a part of the sentence, on p.
func (e *Engine) Run(p *Proof, t TacticSyntax, sentence Sentence) (next *Proof, failure *Failure) {
	e.source = source{text: sentence.Text, offset: sentence.Span.Start.Offset}
	failure = Catch(func() { next = e.advance(p, t) })
	return next, failure
}

// Call makes a call with no arguments, through which code that is no tactic can use tactics.
func (e *Engine) Call(name string, at Span) *Call {
	return &Call{Args: &syntax.Call{Node: syntax.Node{Span: at}, Name: name, NameSpan: at}, Name: name, row: &Tactic{Name: name}, engine: e}
}

// call runs one tactic, the user's own or the table's.
func (e *Engine) call(args *syntax.Call, g Goal) Step {
	e.recordTactic(args)
	if named, ok := e.Scope.Tactic(args.Name); ok && e.author == nil && !slices.Contains(e.expanding, named) {
		// Inside its own body the name means the built-in tactic, so a named tactic cannot recur.
		e.expanding = append(e.expanding, named)
		defer func() { e.expanding = e.expanding[:len(e.expanding)-1] }()
		return e.elsewhere("", args.Span, func() Step { return e.eval(named.Body, g) })
	}
	row, ok := e.Table.findFor(e.author, args.Name)
	if !ok {
		panic(e.unknown(args))
	}
	if e.author == nil {
		if slices.Contains(e.Barred, row.Name) {
			panic(fatal(diag.Tactic, args.NameSpan, "this exercise is to be done without `%s`\nType `hint` for another way.", row.Name))
		}
		if !slices.Contains(e.Called, row.Name) {
			e.Called = append(e.Called, row.Name)
		}
	}
	var step Step
	defer func() {
		e.recordNames(row, args, g, &step)
		if recovered := recover(); recovered != nil {
			panic(placed(classify(row.Name, recovered), args.Span, g))
		}
	}()
	step = row.Run(&Call{Args: args, Name: row.Name, row: row, engine: e}, g)
	if step.lacksJustification(g) {
		panic(bug(row.Name, "it changed the goal without a justification"))
	}
	return step.Named(row.Name, e.textOf(args))
}

func (e *Engine) unknown(args *syntax.Call) *Failure {
	names := slices.AppendSeq(e.Table.Names(), e.Scope.TacticNames())
	advice := "Type `help` for the list, or `hint` for the steps that apply here."
	if _, isTerm := e.Scope.Constant(args.Name); isTerm {
		advice += "\nTo compute a term, write `eval` before it."
	}
	return fatal(diag.Name, args.NameSpan, "there is no tactic `%s`%s\n%s", args.Name, diag.DidYouMean(args.Name, slices.Values(names)), advice)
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

// textOf is the call as a derivation shows it. Tactics among its arguments have lines of their own.
func (e *Engine) textOf(args *syntax.Call) string {
	if text, ok := e.source.at(args.Span); ok && args.By == nil && len(args.Chain) == 0 {
		return text
	}
	return args.Name
}

func (s source) at(span diag.Span) (string, bool) {
	start, end := span.Start.Offset-s.offset, span.End.Offset-s.offset
	if start < 0 || end <= start || end > len(s.text) {
		return "", false
	}
	return s.text[start:end], true
}

// Resolve refuses an expression that calls a tactic that does not exist.
func (e *Engine) Resolve(t TacticSyntax) *Failure {
	for _, call := range syntax.Calls(t) {
		if _, known := Grammar(e.Table, e.Scope)(call.Name); !known {
			return e.unknown(call)
		}
	}
	return nil
}
