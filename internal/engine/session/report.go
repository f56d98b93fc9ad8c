package session

import (
	"context"
	"slices"

	"github.com/rhol-prover/rhol/internal/engine/display"
)

// Report is the result of checking a whole script.
type Report struct {
	Text        string
	Final       *State
	Diagnostics []*display.Diagnostic
	Answers     []string
	admits      bool
}

// Check replays a script from s and gathers what it had to tell.
func (s *State) Check(ctx context.Context, text string) Report {
	report := Report{Text: text, Final: s}
	for event := range s.Replay(ctx, text) {
		report.Add(event)
	}
	return report
}

// Add takes in the next event of the script.
func (r *Report) Add(event Event) {
	r.Final = event.After
	r.Diagnostics = append(r.Diagnostics, event.Diagnostics()...)
	r.Answers = append(r.Answers, event.Answers...)
	r.admits = r.admits || event.Admits
}

// Errors are the diagnostics that are no mere warnings.
func (r Report) Errors() []*display.Diagnostic {
	return slices.DeleteFunc(slices.Clone(r.Diagnostics), func(d *display.Diagnostic) bool { return d.Warning })
}

// HasGaps reports whether anything rests on a `sorry`.
func (r Report) HasGaps() bool { return r.admits }
