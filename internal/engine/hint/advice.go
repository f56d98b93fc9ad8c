package hint

import (
	"fmt"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/tactics/auto"
)

// Advice is the steps that apply to a goal, best first, unless the goal is seen to be false.
type Advice struct {
	Counterexample *auto.Counterexample
	Suggestions    []Suggestion
}

// Text is the answer of the query `hint`, in that many columns.
func (a Advice) Text(width int) string {
	if a.Counterexample != nil {
		return "No step can help, since " + a.Counterexample.Describe("the goal") + "\nIf a step made it so, `undo` takes that back."
	}
	if len(a.Suggestions) == 0 {
		return "No single step was found that applies here.\n`search` looks for a lemma, `have` states one, and `undo` goes back."
	}
	column := 0
	for _, s := range a.Suggestions {
		column = min(max(column, wording.Columns(s.Step)), 24)
	}
	lines := make([]string, len(a.Suggestions))
	for i, s := range a.Suggestions {
		padding := strings.Repeat(" ", max(column-wording.Columns(s.Step), 0))
		lines[i] = fmt.Sprintf("  %s%s  -- %s", s.Step, padding, s.Why)
		if wording.Columns(lines[i]) > width {
			lines[i] = fmt.Sprintf("  %s\n    -- %s", s.Step, s.Why)
		}
	}
	return strings.Join(lines, "\n")
}
