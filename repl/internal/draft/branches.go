package draft

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// maxBraces is how deep braces are added.
const maxBraces = 16

// braced is the entries with `{` and `}` round each run of steps that proves one of several goals. The
// last state is the one after them all.
func braced(entries []entry, last *session.State) []entry {
	b := bracer{entries: entries, last: last}
	b.add(0, len(entries), 0)
	return b.result
}

type bracer struct {
	entries []entry
	last    *session.State
	result  []entry
}

func (b *bracer) before(i int) *session.State {
	if i == len(b.entries) {
		return b.last
	}
	return b.entries[i].before
}

// left is how many goals step i puts for the one that it works on, or 0 if it is no such step.
func (b *bracer) left(i int) int {
	step, ok := b.entries[i].sentence.Command.(*syntax.Step)
	if !ok || selects(step) || b.before(i).Proof() == nil || b.before(i+1).Proof() == nil {
		return 0
	}
	return b.before(i+1).Proof().Open() - b.before(i).Proof().Open() + 1
}

// selects reports whether a step reaches beyond the first goal, so that braces would change its meaning.
func selects(step *syntax.Step) bool {
	switch step.Tactic.(type) {
	case *syntax.All, *syntax.Select:
		return true
	}
	return false
}

// A branch is the entries from one position up to another.
type branch struct{ from, to int }

// add takes the entries from one position up to another, which are that deep in added braces.
func (b *bracer) add(from, to, depth int) {
	for i := from; i < to; {
		var branches []branch
		if depth < maxBraces {
			branches = b.branchesOf(i, to)
		}
		b.result = append(b.result, b.entries[i])
		i++
		for _, branch := range branches {
			b.result = append(b.result, b.entries[i:branch.from]...)
			b.addBranch(branch.from, branch.to, depth)
			i = branch.to
		}
	}
}

// branchesOf are the first branches after a step, as far as they can be braced. There is none if their
// author has laid any of them out.
func (b *bracer) branchesOf(step, to int) (branches []branch) {
	count := b.left(step)
	for i := step + 1; count > 1 && len(branches) < count; {
		for i < to && b.entries[i].isComment() && b.entries[i].sentence.Text != unfinishedMark {
			i++
		}
		// A last branch that branches again stays level, or a run of `have`s would drift to the right.
		end, closes := b.branchEnd(i, to, len(branches) == count-1)
		if b.isLaidOut(i, end) {
			return nil
		}
		if !closes {
			break
		}
		branches, i = append(branches, branch{i, end}), end
	}
	return branches
}

// isLaidOut reports whether one of the steps that stand in no braces of their own is indented.
func (b *bracer) isLaidOut(from, to int) bool {
	return slices.ContainsFunc(b.entries[from:to], func(e entry) bool {
		_, isStep := e.sentence.Command.(*syntax.Step)
		return isStep && e.before.Proof().Depth() == b.before(from).Proof().Depth() && e.sentence.Span.Start.Column > 1 && !e.inline
	})
}

func (b *bracer) addBranch(from, to, depth int) {
	if _, opens := b.entries[from].sentence.Command.(*syntax.Open); opens {
		b.add(from, to, depth)
		return
	}
	b.result = append(b.result, entry{sentence: syntax.Sentence{Command: &syntax.Open{}, Text: "{"}, before: b.before(from)})
	b.add(from, to, depth+1)
	b.result = append(b.result, entry{sentence: syntax.Sentence{Command: &syntax.Close{}, Text: "}"}, before: b.before(to)})
}

// branchEnd is the position after the steps from there that prove the first goal or, if they do not, the
// one where that shows.
func (b *bracer) branchEnd(from, to int, mustBeStraight bool) (end int, closes bool) {
	start := b.before(from).Proof()
	for end = from; end < to && b.before(end+1).Proof() != nil; end++ {
		e, after := b.entries[end], b.before(end+1).Proof()
		step, isStep := e.sentence.Command.(*syntax.Step)
		own := isStep && e.before.Proof().Depth() == start.Depth()
		if e.sentence.Text == unfinishedMark || after.Depth() < start.Depth() {
			return end, false
		}
		if own && (selects(step) || mustBeStraight && b.left(end) > 1) {
			return end + 1, false
		}
		if after.Open() < start.Open() && after.Depth() == start.Depth() {
			return end + 1, true
		}
	}
	return end, false
}
