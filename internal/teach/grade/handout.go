package grade

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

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
	text, err = syntax.ReadFile(file)
	if err == nil {
		proofs, err = solutions(library, file, text)
	} else if fault, ok := errors.AsType[*diag.Error](err); ok && !fault.Span.IsZero() { // what is wrong with the bytes does not say whose they are
		err = fmt.Errorf("%s: %w", file, err)
	}
	return text, proofs, err
}

// sheetReader reads a sheet without running it.
func sheetReader(library *session.Library, file, text string) *syntax.Reader {
	start := session.New(session.Config{Library: library, Files: disk.FS{}, Timeout: session.DefaultTimeout}, filepath.ToSlash(file))
	return syntax.NewReader(text, start.DialectFor(context.Background(), text))
}

// solutions are the places of the exercises' proofs. Any doubt about where one ends is an error,
// since it could leave a solution in the handout.
func solutions(library *session.Library, file, text string) (proofs []diag.Span, err error) {
	sentences := sheetReader(library, file, text)
	var exercise *syntax.Sentence
	var proof diag.Span
	for {
		sentence, more := sentences.Next()
		if exercise != nil && (!more || syntax.Declares(sentence.Command)) {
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
		kept = append(append(kept, text[done:proof.Start.Offset]...), " "+gap...)
		kept, done = append(kept, slices.Repeat([]byte("\n"), proof.End.Line-proof.Start.Line)...), proof.End.Offset
	}
	return string(append(kept, text[done:]...))
}

// Warnings are those of a sheet's text, such as of a `-->` that hides the rest of a statement. A sheet
// that cannot be read has none.
func Warnings(library *session.Library, file string) string {
	text, _ := syntax.ReadFile(file)
	var warnings strings.Builder
	reader := sheetReader(library, file, text)
	for sentence, more := reader.Next(); more; sentence, more = reader.Next() {
		for _, warning := range sentence.Warnings {
			warnings.WriteString((&display.Diagnostic{Error: warning}).Format(file, text, nil))
		}
	}
	return warnings.String()
}
