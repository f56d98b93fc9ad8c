package session

import (
	"context"
	"math"
	"time"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/limit"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/auto"
)

const (
	// failedProofSteps bounds the search after a proof has failed. It is counted in steps, so that a
	// file gets the same messages on any machine.
	failedProofSteps = 300_000
	// maxRefuted is how many goals or claims are searched at once.
	maxRefuted = 5
)

// Refute shares the time among the first few goals, and gives the first that is seen to be false.
// The counterexample is nil if there is none.
func (s *State) Refute(ctx context.Context, goals []tactics.Goal, total time.Duration) (goal int, found *auto.Counterexample) {
	goals = goals[:min(len(goals), maxRefuted)]
	for i, g := range goals {
		share, cancel := limit.WithTimeout(ctx, total/time.Duration(len(goals)))
		found = s.refute(share, g, math.MaxInt)
		cancel()
		if found != nil {
			return i, found
		}
	}
	return 0, nil
}

func (s *State) refute(ctx context.Context, g tactics.Goal, steps int) (found *auto.Counterexample) {
	e := &tactics.Engine{Context: ctx, Scope: s.Scope(), Table: s.Table(), ASCII: s.config.ASCII}
	_ = tactics.Catch(func() { found = auto.Refute(e.Call("refute", diag.Span{}), g, steps) }) // a search that is stopped has found nothing
	return found
}

// addCounterexample tells, with the first error of the open proof, if no proof could succeed.
func (s *State) addCounterexample(ctx context.Context, refusal *display.Diagnostic) {
	if s.open.fault != nil || s.config.Examiner != nil {
		return
	}
	ctx, release := s.Limited(ctx)
	defer release()
	for _, claim := range s.open.Claims[:min(len(s.open.Claims), maxRefuted)] {
		g := tactics.NewGoal(claim.Statement)
		if refusal.Kind == diag.Counterexample && (claim.Start != nil || refusal.Met == nil || refusal.Met.Formula().Equal(g.Formula())) {
			return // it says so already
		}
		subject := "The statement"
		if !claim.Listed {
			subject = "That the measure decreases"
		}
		if found := s.refute(ctx, g, failedProofSteps); found != nil {
			refusal.Message += "\n" + found.Describe(subject)
			return
		}
	}
}
