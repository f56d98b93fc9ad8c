// Package grade makes a handout from a problem sheet, and marks what students hand in.
//
// A submission is a stranger's file. Nothing in it is believed: its statements are compared with the
// sheet's down to the definitions, what its theorems rest on is read from the kernel's own values,
// and it runs in another process, so that it can hang or exhaust memory only there.
package grade

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Exercise is one of a sheet's.
type Exercise struct {
	Name      string
	Points    float64
	barred    []string
	statement logic.Statement
}

// Sheet is a teacher's file, read for grading.
type Sheet struct {
	Exercises []Exercise

	file    string
	config  session.Config
	imports *imports
	final   *session.State
	claims  map[string][]given // all that it proves, by name
	axioms  []given            // what it takes on trust: its axioms, and any of its lemmas that it admits
}

// A given statement may be used by the exercises from that position on.
type given struct {
	statement logic.Statement
	from      int
}

// SheetError is a fault in the sheet.
type SheetError struct {
	Fault *display.Diagnostic
	// File is the sheet's, and Text what the fault's place points into.
	File, Text string
}

func (e *SheetError) Error() string { return e.Fault.Format(e.File, e.Text, nil) }

func sheetError(file, text string, fault *diag.Error) error {
	return &SheetError{&display.Diagnostic{Error: fault}, file, text}
}

// ReadSheet reads a sheet's declarations and statements. The solutions are not run: `check` does that.
func ReadSheet(ctx context.Context, config session.Config, file string) (*Sheet, error) {
	text, proofs, err := readSolutions(config.Library, file)
	if err != nil {
		return nil, err
	}
	sheet, err := NewSheet(ctx, config, file, text, proofs)
	if err == nil && len(sheet.Exercises) == 0 {
		return nil, sheetError(file, text, diag.Errorf(diag.Name, diag.Span{}, "the sheet has no `exercise`\nThe sheet comes first on the command line, then the submissions."))
	}
	return sheet, err
}

// NewSheet is ReadSheet for a text whose solutions stand at those places.
func NewSheet(ctx context.Context, config session.Config, file, text string, solutions []diag.Span) (*Sheet, error) {
	s := &Sheet{file: filepath.ToSlash(file), imports: &imports{from: config.Files, recording: true}, claims: map[string][]given{}}
	config.Files, config.Examiner = s.imports, reader{s}
	s.config, text = config, blanked(text, solutions)
	seen := map[scope.Declaration]bool{}
	for event := range session.New(config, s.file).Replay(ctx, text) {
		if event.Refusal != nil {
			return nil, &SheetError{event.Refusal, file, text}
		}
		s.final = event.After
		declared, ok := event.Sentence.Command.(*syntax.Theorem)
		if !ok || declared.Keyword != "exercise" {
			continue
		}
		barred, err := session.Barred(config.Library.Table(), declared.Without)
		if err != nil {
			return nil, sheetError(file, text, err)
		}
		s.noteAxioms(event.Before.Scope().Module(), seen)
		s.Exercises = append(s.Exercises, Exercise{Name: declared.Name.Text, Points: declared.Points, barred: barred})
	}
	s.imports.recording = false
	return s, ctx.Err()
}

// noteAxioms gives the next exercise what a module, with its imports, takes on trust.
func (s *Sheet) noteAxioms(m *scope.Module, seen map[scope.Declaration]bool) {
	for _, declaration := range m.Declarations() {
		if seen[declaration] {
			continue
		}
		seen[declaration] = true
		switch d := declaration.(type) {
		case *scope.Module:
			if !d.Library {
				s.noteAxioms(d, seen)
			}
		case *scope.Fact:
			for _, axiom := range d.Theorem().Axioms() {
				if !axiom.IsSorry() || s.exercise(axiom.Name()) < 0 {
					s.axioms = append(s.axioms, given{logic.Statement{Judgment: logic.Judgment{Assertion: axiom.Formula()}}, len(s.Exercises)})
				}
			}
		}
	}
}

// Knows reports whether a name means anything at the end of the sheet.
func (s *Sheet) Knows(name string) bool { return s.final != nil && s.final.Knows(name) }

// Proves reports whether the sheet has a theorem of that name.
func (s *Sheet) Proves(name string) bool { return s.claims[name] != nil }

// exercise is the position of the exercise of that name, or -1.
func (s *Sheet) exercise(name string) int {
	return slices.IndexFunc(s.Exercises, func(e Exercise) bool { return e.Name == name })
}

// reader is the examiner of the sheet itself. It bars nothing, and notes what is proved.
type reader struct{ *Sheet }

func (reader) Barred(string) []string { return nil }

func (r reader) Review(result session.Result) kernel.HOL {
	r.claims[result.Name] = append(r.claims[result.Name], given{result.Statement, len(r.Exercises)})
	if i := r.exercise(result.Name); i >= 0 {
		r.Exercises[i].statement = result.Statement
	}
	return result.Theorem
}
