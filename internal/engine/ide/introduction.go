package ide

import (
	"cmp"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/document"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// introduction is where a name of a goal, which the last entry uses, came into that goal: in the statement,
// or at a step. It follows the goal back through the proof, since each branch may have its own of that name.
func introduction(entries []document.Entry, use names.Use) diag.Span {
	last := entries[len(entries)-1]
	earlier := slices.DeleteFunc(bindersIn(last, use.Name), func(b diag.Span) bool { return b.Start.Offset > use.Span.Start.Offset })
	if len(earlier) > 0 && last.Before.Proof() != nil {
		return earlier[len(earlier)-1]
	}
	goal, found := reachOf(last).holding(last.Before.Proof(), use.Name)
	if !found {
		return last.Sentence.Span
	}
	for _, e := range slices.Backward(entries[:len(entries)-1]) {
		before, after := e.Before.Proof(), e.After.Proof()
		if before == nil || after == nil {
			return cmp.Or(append(bindersIn(e, use.Name), e.Sentence.Span)...)
		}
		taken := reachOf(e)
		left := reach{taken.first, taken.count + after.Open() - before.Open()}
		switch {
		case goal < left.first:
		case goal >= left.first+left.count:
			goal += taken.count - left.count
		default:
			parent, inherited := taken.holding(before, use.Name)
			if binders := bindersIn(e, use.Name); len(binders) > 0 {
				// In `split; [intro H | intro H]` the goals that have the name take its binders in order.
				rank := len(slices.DeleteFunc(after.First(goal)[left.first:], func(g tactics.Goal) bool { return !g.Has(use.Name) }))
				return binders[min(rank, len(binders)-1)]
			} else if !inherited {
				return e.Sentence.Span
			}
			goal = parent
		}
	}
	return last.Sentence.Span
}

// A reach is some neighbours among the open goals.
type reach struct{ first, count int }

// reachOf is the goals that a sentence worked on.
func reachOf(e document.Entry) reach {
	proof := e.Before.Proof()
	if proof == nil {
		return reach{}
	}
	var tactic syntax.Tactic
	if step, ok := e.Sentence.Command.(*syntax.Step); ok {
		tactic = step.Tactic
	}
	_, all := tactic.(*syntax.All)
	_, by := e.Sentence.Command.(*syntax.By)
	if selected, ok := tactic.(*syntax.Select); ok && e.Refusal == nil && !e.Skipped {
		return reach{selected.Goal - 1, 1}
	} else if all || by || e.Refusal != nil {
		return reach{0, proof.Focused()}
	}
	return reach{0, min(proof.Focused(), 1)}
}

// holding is the position of the first of the goals that has the name.
func (r reach) holding(proof *tactics.Proof, name string) (int, bool) {
	if r.count == 0 {
		return 0, false
	}
	at := slices.IndexFunc(proof.First(r.first + r.count)[r.first:], func(g tactics.Goal) bool { return g.Has(name) })
	return r.first + at, at >= 0
}

// bindersIn are where a sentence spells out a name that it adds to a goal.
func bindersIn(e document.Entry, name string) (spans []diag.Span) {
	for _, use := range e.Uses {
		ofGoal := use.Kind == names.Hypothesis || use.Kind == names.Variable && (use.Binder.IsZero() || e.Before.Proof() == nil)
		if use.Declares && ofGoal && use.Name == name {
			spans = append(spans, use.Span)
		}
	}
	return spans
}
