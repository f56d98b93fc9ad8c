// Package grade makes a handout from a problem sheet, and marks what students hand in.
//
// A submission is a stranger's file. Nothing in it is believed: its statements are compared with the
// sheet's down to the definitions, what its theorems rest on is read from the kernel's own values,
// and it runs in another process, so that it can hang or exhaust memory only there.
package grade

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

// Exercise is one of a sheet's.
type Exercise struct {
	Name   string
	Points float64
	barred []string
	fact   *scope.Fact
}

// Sheet is a teacher's file, read for grading.
type Sheet struct {
	Exercises []Exercise

	file    string
	config  session.Config
	imports *imports
	lemmas  map[string]*scope.Fact // its theorems that are no exercises
	axioms  []kernel.Term
}

// SheetError is a fault in the sheet, as text with its place.
type SheetError string

func (e SheetError) Error() string { return string(e) }

func sheetError(file, text string, fault *diag.Error) error {
	return SheetError((&session.Diagnostic{Error: fault}).Format(file, text, nil))
}

// ReadSheet reads a sheet's declarations and statements. The solutions are not run: `check` does that.
func ReadSheet(ctx context.Context, config session.Config, file string) (*Sheet, error) {
	text, proofs, err := readSolutions(config.Library, file)
	if err != nil {
		return nil, err
	}
	files := &imports{recording: true}
	config.Files, config.Examiner = files, reader{}
	sheet := &Sheet{file: filepath.ToSlash(file), config: config, imports: files, lemmas: map[string]*scope.Fact{}}
	text = blanked(text, proofs)
	report := session.New(config, sheet.file).Check(ctx, text)
	files.recording = false
	if faults := report.Errors(); len(faults) > 0 {
		return nil, SheetError(faults[0].Format(file, text, nil))
	}
	for _, theorem := range report.Final.Theorems() {
		declared, ok := theorem.Sentence.Command.(*syntax.Theorem)
		if !ok || declared.Keyword != "exercise" {
			sheet.lemmas[theorem.Name] = theorem.Fact
			continue
		}
		exercise := Exercise{Name: theorem.Name, Points: declared.Points, fact: theorem.Fact}
		for _, name := range declared.Without {
			row, ok := config.Library.Table().Find(name.Text)
			if !ok {
				return nil, sheetError(file, text, diag.Errorf(diag.Name, name.Span, "there is no tactic `%s` to do without", name.Text))
			}
			exercise.barred = append(exercise.barred, row.Name)
		}
		sheet.Exercises = append(sheet.Exercises, exercise)
	}
	if len(sheet.Exercises) == 0 {
		return nil, sheetError(file, text, diag.Errorf(diag.Name, diag.Span{}, "the sheet has no `exercise`\nThe sheet comes first on the command line, then the submissions."))
	}
	sheet.noteAxioms(report.Final.Scope().Module(), map[*scope.Module]bool{})
	return sheet, ctx.Err()
}

// noteAxioms gathers what the sheet itself takes on trust: its axioms, and any of its lemmas that it admits.
func (s *Sheet) noteAxioms(m *scope.Module, seen map[*scope.Module]bool) {
	if m.Library || seen[m] {
		return
	}
	seen[m] = true
	for _, declaration := range m.Declarations() {
		switch d := declaration.(type) {
		case *scope.Module:
			s.noteAxioms(d, seen)
		case *scope.Fact:
			for _, axiom := range d.Theorem().Axioms() {
				if !axiom.IsSorry() || s.exercise(axiom.Name()) < 0 {
					s.axioms = append(s.axioms, axiom.Formula())
				}
			}
		}
	}
}

// exercise is the position of the exercise of that name, or -1.
func (s *Sheet) exercise(name string) int {
	return slices.IndexFunc(s.Exercises, func(e Exercise) bool { return e.Name == name })
}

// reader is the examiner of the sheet itself, which bars nothing.
type reader struct{}

func (reader) Barred(string) []string                { return nil }
func (reader) Review(t *session.Theorem) *scope.Fact { return t.Fact }

const gap = "by sorry"

// Handout is the sheet's bytes with each exercise's proof replaced by `by sorry`, and how many those are.
func Handout(library *session.Library, file string) (handout []byte, exercises int, err error) {
	_, proofs, err := readSolutions(library, file)
	if err != nil {
		return nil, 0, err
	}
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, 0, err
	}
	return syntax.Splice(data, proofs, gap), len(proofs), nil
}

// readSolutions gives a sheet's text, and the places of its exercises' proofs.
func readSolutions(library *session.Library, file string) (text string, proofs []diag.Span, err error) {
	if text, err = syntax.ReadFile(file); err == nil {
		proofs, err = solutions(library, file, text)
	} else if fault, ok := errors.AsType[*diag.Error](err); ok && !fault.Span.IsZero() { // what is wrong with the bytes does not say whose they are
		err = fmt.Errorf("%s: %w", file, err)
	}
	return text, proofs, err
}

// solutions are the places of the exercises' proofs. Any doubt about where one ends is an error,
// since it could leave a solution in the handout.
func solutions(library *session.Library, file, text string) (proofs []diag.Span, err error) {
	sentences := syntax.NewReader(text, session.New(session.Config{Library: library}, file).Grammar())
	var exercise *syntax.Sentence
	var proof diag.Span
	for {
		sentence, more := sentences.Next()
		if exercise != nil && (!more || session.Declares(sentence.Command)) {
			return nil, sheetError(file, text, diag.Errorf(diag.Unfinished, exercise.Span, "the proof of this exercise has no end\nFinish it with `qed` or `by TACTIC`."))
		}
		if !more {
			return proofs, nil
		}
		if exercise != nil && proof.IsZero() {
			proof = sentence.Span
		}
		switch c := sentence.Command.(type) {
		case *syntax.Broken:
			return nil, sheetError(file, text, c.Err)
		case *syntax.Theorem:
			if c.Keyword == "exercise" {
				exercise, proof = &sentence, diag.Span{}
			}
		case *syntax.Qed, *syntax.By, *syntax.Abort:
			if exercise != nil {
				proofs, exercise = append(proofs, proof.To(sentence.Span)), nil
			}
		}
	}
}

// blanked is the text with a gap for each proof, and every line where it was.
func blanked(text string, proofs []diag.Span) string {
	var kept []byte
	done := 0
	for _, proof := range proofs {
		kept = append(append(kept, text[done:proof.Start.Offset]...), gap...)
		kept, done = append(kept, slices.Repeat([]byte("\n"), proof.End.Line-proof.Start.Line)...), proof.End.Offset
	}
	return string(append(kept, text[done:]...))
}
