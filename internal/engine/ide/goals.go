package ide

import (
	"context"

	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/document"
	"github.com/rhol-prover/rhol/internal/engine/hint"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// Status is how a proof stands at a place.
type Status int

const (
	Unchecked Status = iota // checking has not got that far
	NoProof
	Proving
	// Stuck is in or after the part of a proof that was not run because of an error. The goals are those that it met.
	Stuck
)

// Goals are the proof at a place.
type Goals struct {
	Status Status
	// State holds the goals, if there is a proof, and prints them. If the place is unchecked it is the last that is known.
	State *session.State
	// Fault is an error of the proof above the place. With one, having no goal left proves nothing.
	Fault *display.Diagnostic
	// Ended are the theorems whose proofs end just above the place.
	Ended []*session.Theorem
	Change
}

// Open are the goals that are left. The first State.Proof().Focused() of them are those that a step can reach.
func (g Goals) Open() []tactics.Goal {
	if g.Status == Unchecked || g.State.Proof() == nil {
		return nil
	}
	return g.State.Proof().Goals()
}

// Change is what a step did to the first goal.
type Change struct {
	// Previous is the goal that the first one came from, or nil. display.VarChange and HypChange tell what is new since.
	Previous *tactics.Goal
	// Solved says that the step closed its goal, so that the first is now another.
	Solved bool
}

// After is the change once a sentence has been accepted. One that does not work on a goal leaves it as it is.
func (c Change) After(event session.Event) Change {
	switch command := event.Sentence.Command.(type) {
	case *syntax.Query, *syntax.Fail, *syntax.Proof:
		return c
	case *syntax.Close:
		return Change{Solved: c.Solved}
	case *syntax.Step:
		before := event.Before.Proof()
		if _, elsewhere := command.Tactic.(*syntax.Select); elsewhere {
			return Change{}
		}
		if event.After.Proof().Open() < before.Open() {
			return Change{Solved: true}
		}
		return Change{Previous: &before.First(1)[0]}
	}
	return Change{}
}

// GoalsAt gives the goals after the sentences that end at or before an offset.
func GoalsAt(d *document.Document, offset int) Goals {
	entries, last := d.Entries(), d.Last(offset)
	if last >= 0 && offset < entries[last].Sentence.Span.End.Offset {
		if syntax.StartsDeclaration(entries[last].Sentence.Command) {
			return Goals{Status: NoProof, State: entries[last].Before}
		}
		last = d.Last(entries[last].Sentence.Span.Start.Offset - 1)
	}
	goals := Goals{Status: NoProof, State: d.Start()}
	first := last
	for first > 0 && !syntax.StartsDeclaration(entries[first].Sentence.Command) {
		first--
	}
	for _, e := range entries[max(first, 0) : last+1] {
		goals = goals.after(e.Event)
	}
	if offset > d.Reached() && !d.Done() {
		return Goals{Status: Unchecked, State: goals.State}
	}
	return goals
}

func (g Goals) after(event session.Event) Goals {
	_, asks := event.Sentence.Command.(*syntax.Query)
	switch {
	case event.Skipped || asks && (event.Refusal != nil || g.Status == Stuck):
		return g
	case event.Refusal != nil && (event.Before.Proof() != nil || len(event.Ended) > 0):
		return Goals{Status: Stuck, State: event.Before, Fault: event.Refusal, Change: g.Change}
	case event.After.Proof() == nil && event.Before.Proof() != nil:
		return Goals{Status: NoProof, State: event.After, Fault: g.Fault, Ended: event.Ended}
	case event.After.Proof() == nil:
		return Goals{Status: NoProof, State: event.After}
	}
	return Goals{Status: Proving, State: event.After, Fault: g.Fault, Change: g.Change.After(event)}
}

// Hints are for the first goal of a proof.
type Hints struct {
	// Sheet has the exercise's own, which a client gives one at a time before the others.
	Sheet []string
	hint.Advice
}

// HintsAt tries steps on the first goal at an offset. It reports false if there is no goal in focus.
func HintsAt(ctx context.Context, d *document.Document, offset int) (Hints, bool) {
	goals := GoalsAt(d, offset)
	if len(goals.Open()) == 0 || goals.State.Proof().Focused() == 0 {
		return Hints{}, false
	}
	ctx, release := goals.State.Limited(ctx)
	defer release()
	return Hints{goals.State.SheetHints(), goals.State.Advise(ctx, goals.Open()[0])}, true
}
