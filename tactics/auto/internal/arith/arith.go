// Package arith decides linear arithmetic over the naturals, under any propositional structure.
package arith

import (
	"context"

	"github.com/rhol-prover/rhol/internal/scope"
	"github.com/rhol-prover/rhol/kernel"
)

// Options say how hard Decide tries.
type Options struct {
	// Steps bounds the search. A step takes some tens of nanoseconds. Zero is the budget of the tactic.
	Steps int
	// Nonlinear also multiplies hypotheses by atoms and by each other.
	Nonlinear bool
}

// Verdict is how a search ended.
type Verdict uint8

const (
	GaveUp    Verdict = iota // the steps ran out
	Proved                   // the goal follows
	Falsified                // some values of the atoms make the hypotheses true and the goal false
)

// Value is what a model gives an atom: a numeral, tt or ff, or ⊤ or ⊥.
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
	// Model lists the values, those of the goal's atoms first. It is set if the goal is Falsified.
	Model func() []Value
}

// Decide searches for a proof of the goal from the hypotheses. What is neither a connective nor
// arithmetic, such as a quantified formula, is an atom. Cancellation panics with a *kernel.Error.
func Decide(ctx context.Context, s *scope.Scope, hyps []kernel.Term, goal kernel.Term, options Options) Result {
	return Result{}
}
