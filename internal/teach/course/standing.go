package course

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/teach/grade"
)

// Standing is a lesson that has been run with a student's proofs.
type Standing struct {
	// States has the state before each section.
	States []*session.State
	// Flaws has, for each section with a finished proof that does not solve it, the reason.
	Flaws []string

	sheet   *grade.Sheet
	solving []Work // for each section, what solves it, as it is handed in
	renamed [][]Renaming
}

// IsSolved reports whether a section is an exercise, and solved. None is in the zero Standing.
func (s Standing) IsSolved(section int) bool {
	return section < len(s.solving) && s.solving[section].Proof != ""
}

// Count is how many exercises are solved.
func (s Standing) Count() (solved int) {
	for i := range s.solving {
		if s.IsSolved(i) {
			solved++
		}
	}
	return solved
}

// Renamed are the student's declarations for a solved exercise that go by other names after it.
func (s Standing) Renamed(section int) []Renaming { return s.renamed[section] }

// Run runs the lesson with a student's proofs, and takes what it can from an earlier standing, which may
// be zero. An exercise is solved just if `grade` gives it its points in the script that Script then
// writes. One that is not is admitted, so one gap costs once. The error is a *grade.SheetError or the context's.
func (l *Lesson) Run(ctx context.Context, config session.Config, earlier Standing, answers Answers) (Standing, error) {
	s := Standing{sheet: earlier.sheet, Flaws: make([]string, len(l.Sections))}
	if s.sheet == nil {
		var err error
		s.sheet, err = grade.NewSheet(ctx, config, l.File, l.Text, l.solutions())
		if err != nil {
			return Standing{}, err
		}
	}
	works := make([]Work, len(l.Sections))
	for i, section := range l.Sections {
		if finished := answers(section.Name).Finished; section.Exercise != nil && finished.Proof != "" {
			works[i] = finished
		}
	}
	for settled := false; !settled && ctx.Err() == nil; {
		s.solving, s.renamed = l.apart(s.sheet, works)
		settled = s.Count() == 0 || !l.dropFlawed(works, s.sheet.Mark(ctx, l.script(s.solving, nil)), s.Flaws)
	}
	config.Given = s.sheet.Proves
	fault := l.reach(ctx, &s, session.New(config, filepath.ToSlash(l.File)), earlier)
	if ctx.Err() != nil {
		return Standing{}, ctx.Err()
	}
	if fault != nil {
		return Standing{}, &grade.SheetError{Fault: fault, File: l.File, Text: l.Text}
	}
	return s, nil
}

func (l *Lesson) solutions() (places []diag.Span) {
	for _, section := range l.Sections {
		if section.Exercise != nil {
			places = append(places, section.Exercise.Solution)
		}
	}
	return places
}

// dropFlawed takes away the works that earn nothing, and reports whether there were any. It stops at one with
// lemmas, since later works may have failed through those alone.
func (l *Lesson) dropFlawed(works []Work, marks grade.Marks, flaws []string) (dropped bool) {
	for i, work := range works {
		if work.Proof == "" || marks[l.Sections[i].Exercise.Number-1] == "" {
			continue
		}
		works[i], flaws[i], dropped = Work{}, marks[l.Sections[i].Exercise.Number-1], true
		if work.Lemmas != "" {
			break
		}
	}
	return dropped
}

// reach fills in the states, and gives the first refusal of one of the sheet's own sentences.
func (l *Lesson) reach(ctx context.Context, s *Standing, start *session.State, earlier Standing) (fault *display.Diagnostic) {
	s.States = []*session.State{start}
	if earlier.States != nil {
		same := 0
		for same+1 < len(l.Sections) && s.solving[same] == earlier.solving[same] {
			same++
		}
		s.States = slices.Clone(earlier.States[:same+1])
	}
	s.States, fault = l.states(ctx, s.States, s.solving)
	if fault != nil {
		// A student's `[simp]` lemma may spoil a worked proof. The sheet then goes on without their work.
		s.States, fault = l.states(ctx, []*session.State{start}, make([]Work, len(l.Sections)))
	}
	return fault
}

// states goes on from the last of those that are known.
func (l *Lesson) states(ctx context.Context, known []*session.State, works []Work) ([]*session.State, *display.Diagnostic) {
	for i := len(known) - 1; i < len(l.Sections); i++ {
		state := known[i]
		for _, part := range l.Sections[i].Parts {
			for _, sentence := range part.Sentences {
				var outcome session.Outcome
				state, outcome = state.Run(ctx, sentence)
				if outcome.Refusal != nil {
					return nil, outcome.Refusal
				}
			}
		}
		if e := l.Sections[i].Exercise; e != nil {
			posed, refusal := e.Pose(ctx, state.Check(ctx, works[i].Lemmas).Final)
			if refusal != nil {
				return nil, refusal
			}
			state = posed.Check(ctx, cmp.Or(works[i].Proof, gap)).Final
		}
		known = append(known, state)
	}
	return known[:len(l.Sections)], nil
}

// Pose opens the exercise's proof, with its hints at hand.
func (e *Exercise) Pose(ctx context.Context, state *session.State) (*session.State, *display.Diagnostic) {
	posed, outcome := state.Run(ctx, e.Statement)
	if outcome.Refusal != nil {
		return state, outcome.Refusal
	}
	posed, _ = posed.Run(ctx, syntax.Sentence{Command: &syntax.Proof{}, Comments: e.hints})
	return posed, nil
}
