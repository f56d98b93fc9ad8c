// Package export writes a checked script as one Coq source, so that a second prover, which shares
// no code with this one, can check it again.
//
// Definitions and statements are written for people, with Coq's notations and implicit arguments.
// Proofs are the kernel's recorded inferences, written for speed: every argument is explicit, so Coq
// has nothing to infer, and what is large or shared becomes a definition over its free variables.
//
// A type variable comes with the evidence that is needed of it: an inhabitant, a test of equality, that test's law.
package export

import (
	"context"
	_ "embed"
	"fmt"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

//go:embed prelude.v
var prelude string

// An exporter writes each thing when it is first needed, and so before whatever needs it.
type exporter struct {
	ctx   context.Context // of the declaration being written
	depth int
	scope *scope.Scope
	out   strings.Builder
	names
	types      map[kernel.Datatype]string
	constants  map[kernel.Constant]*global
	codePoints map[int64]bool
	phrasebook
	prover
	tester
}

// Coq is the source for all that the state's script has declared, and what that uses. The script must
// have been checked after kernel.StartRecording. What cannot be exported is left out, with an error that names it.
func Coq(ctx context.Context, state *session.State) (source string, refused []*diag.Error) {
	e := &exporter{scope: state.Scope(), types: map[kernel.Datatype]string{}, constants: map[kernel.Constant]*global{}, codePoints: map[int64]bool{}}
	e.deciders = map[decider]string{}
	e.phrasebook, e.prover = newPhrasebook(), newProver()
	for _, fact := range e.scope.Facts() {
		e.know(fact)
	}
	declarations, places := e.scope.Module().Declarations(), map[string]diag.Span{}
	for _, theorem := range state.Theorems() {
		fact := theorem.Fact
		if fact == nil {
			continue
		}
		if fact.Name == "" {
			fact = &scope.Fact{Name: fmt.Sprint("example_", theorem.Sentence.Span.Start.Line), Statement: fact.Statement, Theorem: fact.Theorem}
			declarations = append(declarations, e.know(fact))
		}
		places[fact.Name] = theorem.Sentence.Span
	}
	e.names = newNames(declarations)
	e.declareBuiltins()

	refuse := func(name, reason string) {
		refused = append(refused, diag.Errorf(diag.Limit, places[name], "`%s` cannot be exported: %s", name, reason))
	}
	attempt := func(name string, write func()) {
		limited, release := state.Limited(ctx)
		e.ctx, e.depth = limited, 0
		defer func() {
			release()
			switch caught := recover().(type) {
			case nil:
			case refusal:
				refuse(name, string(caught))
			case *kernel.Error:
				refuse(name, reasonOf(caught))
			default:
				panic(caught)
			}
		}()
		write()
	}
	for _, declaration := range declarations {
		switch d := declaration.(type) {
		case *scope.Datatype:
			attempt(d.Data.Name(), func() { e.datatype(d.Data) })
		case *scope.Constant:
			attempt(d.Const.Name(), func() { e.definition(d) })
		case *scope.Fact:
			attempt(d.Name, func() { e.theorem(d) })
		}
	}
	return prelude + e.preludes() + e.out.String(), refused
}

// definition writes a constant and, if its body is an encoding, the theorems that say what it means.
func (e *exporter) definition(c *scope.Constant) {
	e.constant(c.Const)
	explain := func(suffix string, theorem kernel.HOL) {
		e.theorem(scope.Proved(c.Const.Name()+suffix, logic.Statement{Judgment: logic.Judgment{Assertion: theorem.Concl()}}, theorem))
	}
	if c.Measured != nil {
		explain("_equation", c.Measured.Equation)
	}
	if c.Inductive != nil {
		explain("_ind", c.Inductive.Induction)
	}
}

func (e *exporter) emit(format string, args ...any) { fmt.Fprintf(&e.out, format+"\n", args...) }
