package session

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/rhol-prover/rhol/internal/base/limit"
	"github.com/rhol-prover/rhol/internal/engine/hint"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// A hint is advice and no part of any proof, so it may be bounded by the clock.
const (
	hintTime       = 160 * time.Millisecond
	hintTryTime    = 50 * time.Millisecond
	hintRefuteTime = 15 * time.Millisecond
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
		r.answer(r.Advise(r.ctx, g).Text(r.Printer().Width))
	}
	return r.State
}

// Try runs a step on one goal of the open proof, unless the exercise bars it.
func (s *State) Try(ctx context.Context, g tactics.Goal, step string) (left []tactics.Goal, ok bool) {
	parsed, err := syntax.ParseTactic(step, s.Dialect())
	if err != nil || ctx.Err() != nil {
		return nil, false
	}
	ctx, cancel := limit.WithTimeout(names.WithRecorder(ctx, nil), hintTryTime)
	defer cancel()
	e := (&run{State: s, ctx: ctx}).engine()
	e.Progress = nil
	proof, failure := e.Run(tactics.Start(g), parsed, syntax.Sentence{Text: step})
	if failure != nil || s.open.barredBehind(e.Used) != "" {
		return nil, false
	}
	return proof.Goals(), true
}

// Advise tries steps on a goal of the open proof.
func (s *State) Advise(ctx context.Context, g tactics.Goal) hint.Advice {
	ctx, cancel := limit.WithTimeout(ctx, hintTime)
	defer cancel()
	printer := s.Printer()
	printer.Width, printer.Limit = 0, 0
	suggestions := hint.Suggest(printer, g, hint.Bench{
		Try: func(step string) ([]tactics.Goal, bool) { return s.Try(ctx, g, step) },
		Refutes: func(goals []tactics.Goal) bool {
			_, found := s.Refute(ctx, goals, hintRefuteTime)
			return found != nil
		},
	})
	if _, found := s.Refute(ctx, []tactics.Goal{g}, hintRefuteTime); found != nil {
		return hint.Advice{Counterexample: found}
	}
	return hint.Advice{Suggestions: suggestions}
}

// SheetHints are the `-- hint:` lines of the open proof.
func (s *State) SheetHints() []string {
	if s.open == nil {
		return nil
	}
	return s.open.hints
}
