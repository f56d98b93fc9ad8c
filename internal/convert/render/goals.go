package render

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

const (
	textWidth    = 84 // of formulas and messages
	programWidth = 41 // of each of two programs, which is also what a phone shows
	maxGoals     = 12 // after one step
	maxMembers   = 40 // of Γ, and of Ψ
)

// A snapshot is the open proof after a sentence.
type snapshot struct {
	// After is the sentence, if its line has several.
	After string
	// Solved says that the step closed its goal.
	Solved bool
	Goals  []goal
	// More goals are in focus than are shown.
	More int
}

// A goal is drawn whole if the step made it or it comes next, and otherwise has only a Summary.
type goal struct {
	Number, Of   int
	Label, Logic string
	Summary      string
	Vars, Hyps   memberList
	Programs     [][]string
	Assertion    []string
}

// memberList is the newest members of Γ or Ψ, and how many more there are.
type memberList struct {
	Symbol  string
	Earlier int
	Members []display.Member
}

// snapshotOf shows what an event did to the goals. It is nil if there is nothing to show.
func snapshotOf(event session.Event) *snapshot {
	before, after := event.Before.Proof(), event.After.Proof()
	if after == nil || event.Refusal != nil || event.Skipped {
		return nil
	}
	s := &snapshot{After: event.Sentence.Text}
	goals := after.First(min(after.Focused(), maxGoals))
	isNew := func(tactics.Goal) bool { return before == nil }
	layout := display.Layout{Printer: event.After.Printer()}
	var source *tactics.Goal
	switch event.Sentence.Command.(type) {
	case *syntax.Step:
		s.Solved = after.Open() < before.Open()
		old := before.First(min(before.Focused(), maxGoals+max(before.Open()-after.Open(), 0)))
		isNew = func(g tactics.Goal) bool { return !slices.ContainsFunc(old, g.Equal) }
		if i := slices.IndexFunc(old, func(g tactics.Goal) bool { return !slices.ContainsFunc(goals, g.Equal) }); i >= 0 {
			source = &old[i]
		}
	case *syntax.Open:
	case *syntax.Close:
		if len(goals) == 0 {
			return nil
		}
	default:
		if before != nil {
			return nil
		}
	}
	s.More = after.Focused() - len(goals)
	for i, g := range goals {
		var shown goal
		switch {
		case isNew(g):
			layout.Previous = source
			shown = draw(layout, g)
		case i == 0:
			shown = draw(layout, g)
		default:
			shown.Summary = layout.Summary(g)
		}
		shown.Number, shown.Of = i+1, after.Focused()
		s.Goals = append(s.Goals, shown)
	}
	return s
}

func draw(layout display.Layout, g tactics.Goal) goal {
	earlierVars, vars := newest(layout.Vars(g))
	earlierHyps, hyps := newest(g.Hyps())
	shown := goal{Label: g.Label, Logic: g.Logic(),
		Vars: memberList{"Γ", earlierVars, vars}, Hyps: memberList{"Ψ", earlierHyps, layout.Hyps(g, hyps)}}
	printer := layout.Printer
	printer.Local = g.Var
	shown.Assertion = strings.Split(printer.Assertion(g.Judgment), "\n")
	if len(g.Programs) == 2 {
		printer.Width = programWidth
	}
	for _, program := range g.Programs {
		shown.Programs = append(shown.Programs, strings.Split(printer.Term(program), "\n"))
	}
	return shown
}

func newest[T any](all []T) (earlier int, rest []T) {
	earlier = max(len(all)-maxMembers, 0)
	return earlier, all[earlier:]
}
