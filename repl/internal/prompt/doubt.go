package prompt

import (
	"context"
	"slices"
	"time"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// maxPipedDoubting keeps a long piped script from being slowed by advice that nobody is waiting for.
const maxPipedDoubting = time.Second

// doubts is the quick search for a counterexample that follows each statement and step.
type doubts struct {
	told  bool // the open proof is known to have a false goal
	spent time.Duration
	end   func() // stops the search that is running behind the line editor, if there is one
}

// doubt warns if a goal that is new since an earlier state is seen to be false. After a step the
// search runs while the user types, so that it never delays the prompt.
func (p *Prompt) doubt(since *session.State) {
	p.endDoubt()
	state := p.draft.State
	if state.Proof() == nil || p.doubts.told || !p.console.Human && p.doubts.spent > maxPipedDoubting {
		return
	}
	if since.Proof() == nil || !p.console.Editing() {
		started := time.Now()
		warning := p.counterexample(context.Background(), state, since)
		p.doubts.told, p.doubts.spent = warning != "", p.doubts.spent+time.Since(started)
		p.console.Err.Print(warning)
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	warned := make(chan bool, 1)
	go func() {
		warning := p.counterexample(ctx, state, since)
		if warning != "" {
			p.console.Notice(warning)
		}
		warned <- warning != ""
	}()
	p.doubts.end = func() {
		cancel()
		p.doubts.told = <-warned
		p.console.FlushNotice()
	}
}

func (p *Prompt) endDoubt() {
	if end := p.doubts.end; end != nil {
		p.doubts.end = nil
		end()
	}
}

// counterexample is the text of the warning, or empty if there is nothing to warn of.
func (p *Prompt) counterexample(ctx context.Context, state, since *session.State) string {
	var goal int
	var found string
	if tactics.Catch(func() { goal, found = state.Doubt(ctx, since) }) != nil || found == "" {
		return ""
	}
	warning := diag.Warningf(diag.Counterexample, diag.Span{}, "%s\n`undo` takes the statement back.", found)
	if since.Proof() != nil {
		warning = diag.Warningf(diag.Counterexample, diag.Span{}, "goal %d: %s\n`undo` takes the step back.", goal+1, found)
	}
	return p.formatted(&session.Diagnostic{Error: warning}, "", "")
}

// caution remarks on an accepted step that can hardly be what was meant.
func (p *Prompt) caution(before *session.State, step syntax.Tactic) {
	if isIdle(before.Proof(), p.draft.State.Proof()) {
		p.note("That step changed nothing.")
	} else if rule := p.draft.State.ForgoneInduction(context.Background(), before, step); rule != "" {
		p.note("`abs` gives no induction hypothesis. If you need one, `undo` and use `%s`.", rule)
	}
}

// isIdle reports whether a proof has just the few goals that it had.
func isIdle(before, after *tactics.Proof) bool {
	return before.Open() == after.Open() && before.Open() <= maxOtherGoals && slices.EqualFunc(before.Goals(), after.Goals(), tactics.Goal.Equal)
}
