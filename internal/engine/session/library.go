package session

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/theory/derive"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/stdlib"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Library is what sessions share: the table of tactics, the standard library, and the files that
// they have imported. Many goroutines may use it at once.
//
// Loading a module reads only its definitions and the names of its lemmas. A lemma's proof is replayed
// through the kernel, once, when something first asks for its theorem, so start-up does not grow with the proofs.
type Library struct {
	table *tactics.Table
	// standard is the table for the library's own scripts, whatever names a program has taken.
	standard *tactics.Table
	scopes   map[string]func() *scope.Scope // at the end of each module
	imports  imports
}

// NewLibrary has the standard tactics and any more that are given.
func NewLibrary(more ...tactics.Tactic) *Library {
	groups := standardTactics()
	standard := tactics.NewTable(groups...)
	l := &Library{table: standard, standard: standard, scopes: map[string]func() *scope.Scope{}}
	if len(more) > 0 {
		l.table = tactics.NewTable(append(groups, more)...)
	}
	for _, name := range stdlib.Modules() {
		l.scopes[name] = sync.OnceValue(func() *scope.Scope { return l.load(name) })
	}
	return l
}

// Table is the table of tactics.
func (l *Library) Table() *tactics.Table { return l.table }

// prelude holds the modules that are always loaded.
func (l *Library) prelude() *scope.Scope {
	always := stdlib.Prelude()
	return l.scopes[always[len(always)-1]]()
}

// StartOf is the state in which the script of a library module starts.
func (l *Library) StartOf(module string) *State {
	var below *scope.Scope
	switch at := slices.Index(stdlib.Prelude(), module); at {
	case -1:
		below = l.prelude()
	case 0:
		below = scope.Base().WithKnown(scope.Inductor(derive.Induction).Note())
	default:
		below = l.scopes[stdlib.Prelude()[at-1]]()
	}
	return &State{config: &Config{Library: l}, file: module + ".rhol", scope: scope.BeginLibrary(below, module)}
}

func (l *Library) load(module string) *scope.Scope {
	text, _ := stdlib.Source(module)
	state := l.StartOf(module)
	reader := syntax.NewReader(text, syntax.Grammar(func(name string) ([]syntax.Param, bool) { return state.Grammar()(name) }))
	for {
		if heading, ok := reader.SkipTheorem(); ok {
			next := *state
			next.scope = state.scope.WithKnown(state.deferred(text, heading))
			state = &next
		} else if sentence, more := reader.Next(); more {
			state = state.mustRun(sentence)
		} else {
			return state.scope
		}
	}
}

// deferred is a theorem of the text whose statement is read, and whose proof is run, when first needed.
// Start-up makes hundreds of these, so their closures hold as little as they can.
func (s *State) deferred(text string, heading syntax.Heading) *scope.Fact {
	fact, at := &scope.Fact{Name: heading.Name.Text, Simp: heading.Simp}, heading.At
	scope.Locate(fact, func(string) scope.Origin { return s.originAt(heading.Name, heading.Doc) })
	read := sync.OnceValue(func() *stated { return s.readStatement(text, at) })
	fact.Statement = func() logic.Statement { return read().statement }
	fact.Theorem = sync.OnceValue(func() kernel.HOL {
		opened := &run{State: s, sentence: read().sentence}
		return opened.begin(Task{Claims: []Claim{{Name: fact.Name, Statement: read().statement, Listed: true}}}).replayProof(text)
	})
	return fact
}

type stated struct {
	sentence  syntax.Sentence
	statement logic.Statement
}

func (s *State) readStatement(text string, at diag.Pos) *stated {
	sentence, _ := syntax.NewReaderAt(text, at, s.Grammar()).Next()
	theorem, ok := sentence.Command.(*syntax.Theorem)
	if !ok {
		panic(s.broken(sentence, "the statement cannot be read"))
	}
	statement, err := (&run{State: s}).env().Statement(theorem.Statement)
	if err != nil {
		panic(s.broken(sentence, err.Error()))
	}
	return &stated{sentence, statement}
}

// replayProof runs the steps that follow the open statement in the text.
func (s *State) replayProof(text string) kernel.HOL {
	reader := syntax.NewReaderAt(text, s.open.sentence.Span.End, s.Grammar())
	for s.open != nil {
		sentence, _ := reader.Next()
		if sentence.Command == nil {
			panic(s.broken(s.open.sentence, "the proof has no end"))
		}
		s = s.mustRun(sentence)
	}
	return s.theorems.Top.Fact.Theorem()
}

// mustRun is never cancelled, even for memory, since others will rely on its result; the library's steps are all short.
func (s *State) mustRun(sentence syntax.Sentence) *State {
	next, outcome := s.runWithin(context.Background(), context.Background(), sentence)
	if outcome.Refusal != nil {
		panic(s.broken(sentence, outcome.Refusal.Message))
	}
	return next
}

func (s *State) broken(at syntax.Sentence, why string) string {
	return fmt.Sprintf("the library is broken at %s:%d: %s", s.file, at.Span.Start.Line, why)
}
