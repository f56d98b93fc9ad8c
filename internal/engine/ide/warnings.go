package ide

import (
	"context"
	"slices"
	"time"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/auto"
)

// refuteTime bounds a search that is advice and no part of any proof, so it may go by the clock.
const refuteTime = 50 * time.Millisecond

// maxCompared is how many goals a warning looks at.
const maxCompared = 5

// FalseGoal is a goal that cannot be proved.
type FalseGoal struct {
	Index          int // among the open goals, from 0
	Counterexample *auto.Counterexample
}

// FindFalseGoal looks briefly for a counterexample to the goals that a statement or step has made.
func FindFalseGoal(ctx context.Context, before, after *session.State) (FalseGoal, bool) {
	index, found := after.Refute(ctx, newGoals(before, after), refuteTime)
	return FalseGoal{index, found}, found != nil
}

// newGoals are the first few of those that took the place of the first goal.
func newGoals(before, after *session.State) []tactics.Goal {
	if after.Proof() == nil {
		return nil
	}
	count := after.Proof().Open()
	if before.Proof() != nil {
		count -= before.Proof().Open() - 1
	}
	return after.Proof().First(min(max(count, 0), maxCompared))
}

// ChangedNothing reports whether a step left just the few goals that there were.
func ChangedNothing(before, after *session.State) bool {
	old, now := before.Proof(), after.Proof()
	return old != nil && now != nil && old.Open() == now.Open() && old.Open() <= maxCompared && slices.EqualFunc(old.Goals(), now.Goals(), tactics.Goal.Equal)
}

// MissedInduction names the `letrec` rule that a step passed over by starting with `abs`, if it did.
// Nothing is false after such a step, but the proof gets stuck several steps later.
func MissedInduction(ctx context.Context, before, after *session.State, step syntax.Tactic) (rule string) {
	rules := map[string][]string{"abs": {"letrec", "letrec-l", "letrec-r"}, "abs-l": {"letrec-l"}, "abs-r": {"letrec-r"}}
	if after.Proof() == nil || before.Proof() == nil || after.Proof().Open() < before.Proof().Open() {
		return ""
	}
	applies := func(state *session.State, rule string) bool {
		_, ok := state.Try(ctx, state.Proof().First(1)[0], rule)
		return ok
	}
	for _, rule := range rules[firstCall(step)] {
		if applies(before, rule) && !applies(after, rule) {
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
