package session

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/rhol-prover/rhol/internal/base/limit"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/hint"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// A hint is advice and no part of any proof, so it may be bounded by the clock.
const (
	hintTime      = 160 * time.Millisecond
	hintTryTime   = 50 * time.Millisecond
	hintDoubtTime = 15 * time.Millisecond
)

// withHints adds the `-- hint:` lines among the comments to those of the open proof.
func (s *State) withHints(comments []syntax.Comment) *State {
	for _, comment := range comments {
		if text, ok := comment.Hint(); ok && s.open != nil && !slices.Contains(s.open.hints, text) {
			s = s.withProof(func(o *openProof) { o.hints = append(slices.Clip(o.hints), text) })
		}
	}
	return s
}

func (s *State) withProof(change func(*openProof)) *State {
	next, o := *s, *s.open
	change(&o)
	next.open = &o
	return &next
}

// hint gives the sheet's next hint or, after those, steps that it has tried.
func (r *run) hint() *State {
	g, ok := r.goal()
	switch {
	case r.open == nil:
		r.answer("No proof is open. State something, as in\n  example (n : nat) : n + 0 = n")
	case !ok && r.open.proof.Depth() > 0:
		r.answer("The goal in these braces is proved. Close them with `}`.")
	case !ok:
		r.answer("No goal is left. End the proof with `qed`.")
	case r.open.hinted < len(r.open.hints):
		r.answer(fmt.Sprintf("hint %d of %d: %s", r.open.hinted+1, len(r.open.hints), r.open.hints[r.open.hinted]))
		return r.withProof(func(o *openProof) { o.hinted++ })
	default:
		r.answer(r.advice(g))
	}
	return r.State
}

// try runs a step on one goal of the open proof, unless the exercise bars it.
func (s *State) try(ctx context.Context, g tactics.Goal, step string) (left []tactics.Goal, ok bool) {
	parsed, err := syntax.ParseTactic(step, s.Grammar())
	if err != nil || ctx.Err() != nil {
		return nil, false
	}
	ctx, cancel := limit.WithTimeout(ctx, hintTryTime)
	defer cancel()
	e := (&run{State: s, ctx: ctx}).engine()
	e.Progress = nil
	proof, failure := e.Run(tactics.Start(g), parsed, syntax.Sentence{Text: step})
	if failure != nil || s.open.barredBehind(e.Used) != "" {
		return nil, false
	}
	return proof.Goals(), true
}

// advice lists steps that apply to a goal, best first, unless the goal is seen to be false.
func (r *run) advice(g tactics.Goal) string {
	ctx, cancel := limit.WithTimeout(r.ctx, hintTime)
	defer cancel()
	printer := r.Printer()
	printer.Width, printer.Limit = 0, 0
	suggestions := hint.Suggest(printer, g, hint.Bench{
		Try: func(step string) ([]tactics.Goal, bool) { return r.try(ctx, g, step) },
		Refutes: func(goals []tactics.Goal) bool {
			_, counterexample := r.refuted(ctx, goals, hintDoubtTime)
			return counterexample != ""
		},
	})
	if _, counterexample := r.refuted(ctx, []tactics.Goal{g}, hintDoubtTime); counterexample != "" {
		return "No step can help, since " + counterexample + "\nIf a step made it so, `undo` takes that back."
	}
	if len(suggestions) == 0 {
		return "No single step was found that applies here.\n`search` looks for a lemma, `have` states one, and `undo` goes back."
	}
	column := 0
	for _, s := range suggestions {
		column = min(max(column, wording.Columns(s.Step)), 24)
	}
	lines := make([]string, len(suggestions))
	for i, s := range suggestions {
		padding := strings.Repeat(" ", max(column-wording.Columns(s.Step), 0))
		lines[i] = fmt.Sprintf("  %s%s  -- %s", s.Step, padding, s.Why)
		if wording.Columns(lines[i]) > r.Printer().Width {
			lines[i] = fmt.Sprintf("  %s\n    -- %s", s.Step, s.Why)
		}
	}
	return strings.Join(lines, "\n")
}
