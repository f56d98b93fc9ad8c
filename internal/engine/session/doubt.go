package session

import (
	"context"
	"time"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/limit"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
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
	return s.refuted(ctx, s.open.proof.First(min(max(fresh, 0), 5)), doubtTime)
}

// refuted shares the time among the goals, and gives the first that is seen to be false.
func (s *State) refuted(ctx context.Context, goals []tactics.Goal, total time.Duration) (goal int, counterexample string) {
	for i, g := range goals {
		share, cancel := limit.WithTimeout(ctx, total/time.Duration(len(goals)))
		e := &tactics.Engine{Context: share, Scope: s.Scope(), Table: s.Table(), ASCII: s.config.ASCII}
		_, failure := e.Run(tactics.Start(g), &syntax.Call{Name: "refute"}, syntax.Sentence{})
		cancel()
		if failure != nil && failure.Diagnostic.Kind == diag.Counterexample {
			return i, failure.Diagnostic.Message
		}
	}
	return 0, ""
}

// ForgoneInduction names the `letrec` rule that a step passed over by starting with `abs`, if it did.
// Nothing is false after such a step, but the proof gets stuck several steps later.
func (s *State) ForgoneInduction(ctx context.Context, before *State, step syntax.Tactic) (rule string) {
	rules := map[string][]string{"abs": {"letrec", "letrec-l", "letrec-r"}, "abs-l": {"letrec-l"}, "abs-r": {"letrec-r"}}
	if s.open == nil || before.open == nil || s.open.proof.Open() < before.open.proof.Open() {
		return ""
	}
	applies := func(state *State, rule string) bool {
		_, ok := state.try(ctx, state.open.proof.First(1)[0], rule)
		return ok
	}
	for _, rule := range rules[firstCall(step)] {
		if applies(before, rule) && !applies(s, rule) {
			return rule
		}
	}
	return ""
}

func firstCall(step syntax.Tactic) string {
	switch t := step.(type) {
	case *syntax.Call:
		return t.Name
	case *syntax.Then:
		return firstCall(t.First)
	}
	return ""
}
