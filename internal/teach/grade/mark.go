package grade

import (
	"context"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/kernel"
)

// Marks has, for each exercise of the sheet, why it earns nothing; the empty string earns its points.
type Marks []string

// lose is the marks of a submission that loses everything for one reason.
func (s *Sheet) lose(why string) Marks { return slices.Repeat(Marks{why}, len(s.Exercises)) }

// Score adds up the points.
func (s *Sheet) Score(marks Marks) (total float64) {
	for i := range marks {
		total += s.earned(marks, i)
	}
	return total
}

func (s *Sheet) earned(marks Marks, i int) float64 {
	if marks[i] != "" {
		return 0
	}
	return s.Exercises[i].Points
}

const missing = "there is no theorem of this name"

// Mark decides which exercises a script solves. It is the one place that does, for `grade` and for the
// tutorial. What is proved before ctx ends keeps its points.
func (s *Sheet) Mark(ctx context.Context, text string) Marks {
	j := &judge{sheet: s, marks: s.lose(missing), proofs: map[kernel.Axiom]*proof{}, statedTwice: map[int]bool{}}
	j.same = newComparison(j.equations)
	config := s.config
	config.Examiner, config.Treeless = j, true
	// It stands in the sheet's place, so the imports that it copied from the handout lead to the sheet's files.
	start := session.New(config, s.file)
	j.scope = start.Scope()
	for event := range start.Replay(ctx, text) {
		j.note(event)
	}
	for i, mark := range j.marks {
		if mark == missing && ctx.Err() != nil {
			j.marks[i] = "the file ran out of time before it"
		} else if mark == missing && j.unread != "" {
			j.marks[i] += "; see " + j.unread
		}
	}
	return j.marks
}

func (s *Sheet) unreadable(err error) Marks {
	return s.lose("the file cannot be read: " + headline(disk.Reason(err)))
}

func headline(message string) string {
	line, _, _ := strings.Cut(message, "\n")
	if runes := []rune(line); len(runes) > 200 {
		return string(runes[:200]) + "..."
	}
	return line
}
