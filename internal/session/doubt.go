package session

import (
	"context"
	"time"

	"github.com/rhol-prover/rhol/internal/diag"
	"github.com/rhol-prover/rhol/internal/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// A doubt is advice and no part of any proof, so it may be bounded by the clock.
const doubtTime = 50 * time.Millisecond

// Doubt looks briefly for a counterexample to the goals that s has and the state before it had not.
// It gives the position of that goal, from 0, and the counterexample, which is empty if there is none.
func (s *State) Doubt(ctx context.Context, before *State) (goal int, counterexample string) {
	if s.open == nil {
		return 0, ""
	}
	fresh := s.open.proof.Open()
	if before.open != nil {
		fresh -= before.open.proof.Open() - 1
	}
	goals := s.open.proof.First(min(max(fresh, 0), 5))
	for i, g := range goals {
		share, cancel := context.WithTimeout(ctx, doubtTime/time.Duration(len(goals)))
		e := &tactics.Engine{Context: share, Scope: s.Scope(), Table: s.Table(), ASCII: s.config.ASCII}
		_, failure := e.Run(tactics.Start(g), &syntax.Call{Name: "refute"}, syntax.Sentence{})
		cancel()
		if failure != nil && failure.Diagnostic.Kind == diag.Counterexample {
			return i, failure.Diagnostic.Message
		}
	}
	return 0, ""
}
