// Package arith decides linear arithmetic over nat, int and rat together, under any propositional structure.
//
// It is a theory for package tauto. A comparison is a constraint on a polynomial, whose monomials
// package linear takes for independent variables. An atom such as a - b or min a b brings with it
// the library's lemma that says what it is. Only a refutation is replayed through the kernel.
package arith

import (
	"context"
	"sync"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/ring"
	"github.com/rhol-prover/rhol/internal/prover/tauto"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// defaultSteps is the budget of the tactics.
const defaultSteps = 40_000_000

// Options say how hard Decide tries.
type Options struct {
	// Steps bounds the search. A step takes some tens of nanoseconds. Zero is the budget of the tactics.
	Steps int
	// Nonlinear also multiplies hypotheses by atoms and by each other.
	Nonlinear bool
	// Propositional leaves arithmetic out: a comparison is an atom like any other.
	Propositional bool
}

// Verdict is how a search ended.
type Verdict uint8

const (
	GaveUp    Verdict = iota // the steps ran out
	Proved                   // the goal follows
	Falsified                // some values of the atoms make the hypotheses true and the goal false
)

// Value is what a model gives an atom: a literal of its type, tt or ff, or ⊤ or ⊥.
type Value struct{ Atom, Value kernel.Term }

// Result is what Decide found.
type Result struct {
	Verdict Verdict
	// Steps is how many were spent.
	Steps int
	// Used are the positions of the hypotheses that the proof needs, ascending.
	Used []int
	// Prove makes the theorem, which assumes only those. It is set if the goal is Proved.
	Prove func() kernel.HOL
	// Model lists the values: numbers first, and of each sort first those in the goal. A product is
	// listed if its value is not that of its factors. It is set if the goal is Falsified.
	Model func() []Value
}

// Ready reports whether the library has got far enough for arithmetic. Until then Decide is propositional.
func Ready(s *scope.Scope) bool { return ReadyAt(s, number.Nat) }

// ReadyAt is Ready for one type. Until then its comparisons are atoms.
func ReadyAt(s *scope.Scope, kind number.Kind) bool {
	_, ok := s.LibraryFact(kind.Named("le_absurd"))
	return ok
}

// Decide searches for a proof of the goal from the hypotheses. What is neither a connective nor
// arithmetic, such as a quantified formula, is an atom. Cancellation panics with a *kernel.Error.
func Decide(ctx context.Context, s *scope.Scope, hyps []kernel.Term, goal kernel.Term, options Options) Result {
	if options.Steps == 0 {
		options.Steps = defaultSteps
	}
	steps := budget.New(ctx, options.Steps)
	t := &theory{steps: steps, scope: s, table: ring.NewTable(steps, s), nonlinear: options.Nonlinear}
	if options.Propositional || !Ready(s) {
		t.problem = tauto.New(steps, s, nil)
	} else {
		t.problem = tauto.New(steps, s, t)
	}
	var proved bool
	switch ended := steps.Run(func() { proved = t.problem.Decide(hyps, goal) }); {
	case !ended:
		return Result{Verdict: GaveUp, Steps: steps.Spent()}
	case proved:
		return Result{Verdict: Proved, Steps: steps.Spent(), Used: t.problem.Used(), Prove: sync.OnceValue(t.problem.Prove)}
	}
	return Result{Verdict: Falsified, Steps: steps.Spent(), Model: t.model}
}

func (t *theory) model() []Value {
	var model []Value
	for m := range t.monomials() {
		if t.table.Degree(m) == 1 && !t.variables[m].defined || t.table.Degree(m) > 1 && t.isWrongProduct(m) {
			model = append(model, Value{t.term(m), ring.Literal(t.table.Kind(m), t.values[m])})
		}
	}
	for _, atom := range t.problem.Atoms() {
		switch b, onBool := tauto.AsHolds(atom.Formula); {
		case onBool:
			model = append(model, Value{b, logic.Bool(atom.Holds)})
		case atom.Holds:
			model = append(model, Value{atom.Formula, logic.True()})
		default:
			model = append(model, Value{atom.Formula, logic.False()})
		}
	}
	return model
}
