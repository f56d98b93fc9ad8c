package session

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/mattn/go-runewidth"

	"github.com/rhol-prover/rhol/internal/hint"
	"github.com/rhol-prover/rhol/internal/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// A hint is advice and no part of any proof, so it may be bounded by the clock.
const (
	hintTime    = 160 * time.Millisecond
	hintTryTime = 50 * time.Millisecond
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
		r.answer(r.advice(r.Suggest(r.ctx, g)))
	}
	return r.State
}

// Suggest lists steps that apply to a goal of the open proof, best first.
func (s *State) Suggest(ctx context.Context, g tactics.Goal) []hint.Suggestion {
	ctx, cancel := context.WithTimeout(ctx, hintTime)
	defer cancel()
	printer := s.Printer()
	printer.Width, printer.Limit = 0, 0
	return hint.Suggest(printer, g, func(text string) (left []tactics.Goal, ok bool) {
		parsed, err := syntax.ParseTactic(text, s.Grammar())
		if err != nil || ctx.Err() != nil {
			return nil, false
		}
		one, cancel := context.WithTimeout(ctx, hintTryTime)
		defer cancel()
		e := (&run{State: s, ctx: one}).engine()
		e.Progress = nil
		proof, failure := e.Run(tactics.Start(g), parsed, syntax.Sentence{Text: text})
		if failure != nil || s.open.barredBehind(e.Used) != "" {
			return nil, false
		}
		return proof.Goals(), true
	})
}

func (r *run) advice(suggestions []hint.Suggestion) string {
	if len(suggestions) == 0 {
		return "No single step was found that applies here.\n`search` looks for a lemma, `have` states one, and `undo` goes back."
	}
	column := runewidth.StringWidth(slices.MaxFunc(suggestions, func(a, b hint.Suggestion) int {
		return runewidth.StringWidth(a.Step) - runewidth.StringWidth(b.Step)
	}).Step)
	lines := make([]string, len(suggestions))
	for i, s := range suggestions {
		lines[i] = fmt.Sprintf("  %s  -- %s", runewidth.FillRight(s.Step, min(column, 24)), s.Why)
		if runewidth.StringWidth(lines[i]) > r.Printer().Width {
			lines[i] = fmt.Sprintf("  %s\n    -- %s", s.Step, s.Why)
		}
	}
	return strings.Join(lines, "\n")
}
