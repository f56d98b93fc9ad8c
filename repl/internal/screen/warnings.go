package screen

import (
	"context"
	"time"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/ide"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// maxPipedSearch keeps a long piped script from being slowed by advice that nobody is waiting for.
const maxPipedSearch = time.Second

// warnings is the quick search for a counterexample that follows each statement and step.
type warnings struct {
	told  bool // the open proof is known to have a false goal
	spent time.Duration
	stop  func() // ends the search that is running behind the line editor, if there is one
}

// lookForFalseGoal warns if a goal that is new since an earlier state is seen to be false. After a step
// the search runs while the user types, so that it never delays the prompt.
func (v *ProofView) lookForFalseGoal(since *session.State) {
	v.StopSearch()
	w, state := &v.warnings, v.State()
	if state.Proof() == nil || w.told || !v.Console.Human && w.spent > maxPipedSearch {
		return
	}
	if since.Proof() == nil || !v.Console.Editing() {
		started := time.Now()
		warning := v.falseGoalWarning(context.Background(), since, state)
		w.told, w.spent = warning != "", w.spent+time.Since(started)
		v.Console.Err.Print(warning)
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	warned := make(chan bool, 1)
	go func() {
		warning := v.falseGoalWarning(ctx, since, state)
		if warning != "" {
			v.Console.Notice(warning)
		}
		warned <- warning != ""
	}()
	w.stop = func() {
		cancel()
		w.told = <-warned
		v.Console.FlushNotice()
	}
}

// StopSearch ends the search for a false goal, and shows what it has found.
func (v *ProofView) StopSearch() {
	if stop := v.warnings.stop; stop != nil {
		v.warnings.stop = nil
		stop()
	}
}

// falseGoalWarning is empty if there is nothing to warn of.
func (s *Screen) falseGoalWarning(ctx context.Context, before, after *session.State) string {
	goal, found := ide.FindFalseGoal(ctx, before, after)
	if !found {
		return ""
	}
	values := goal.Counterexample.Describe("the goal")
	warning := diag.Warningf(diag.Counterexample, diag.Span{}, "%s\n`undo` takes the statement back.", values)
	if before.Proof() != nil {
		warning = diag.Warningf(diag.Counterexample, diag.Span{}, "goal %d: %s\n`undo` takes the step back.", goal.Index+1, values)
	}
	return s.formatted(&display.Diagnostic{Error: warning}, Text{})
}

// warnOfStep remarks on an accepted step that can hardly be what was meant.
func (s *Screen) warnOfStep(event session.Event, step syntax.Tactic) {
	if ide.ChangedNothing(event.Before, event.After) {
		s.Note("That step changed nothing.")
	} else if rule := ide.MissedInduction(context.Background(), event.Before, event.After, step); rule != "" {
		s.Note("`abs` gives no induction hypothesis. If you need one, `undo` and use `%s`.", rule)
	}
}
