// Package diag is the one form in which rhol refuses or warns: a kind, a place and a message.
// Every layer from the decoder up speaks it, so a client shows all faults in the same way.
package diag

import (
	"fmt"
	"strings"
)

// Pos is a place in a source. Lines and columns count from 1, columns in characters.
// Offset counts bytes of the decoded text. The zero Pos is no place.
type Pos struct{ Offset, Line, Column int }

// Span is the text from Start up to End.
type Span struct{ Start, End Pos }

// IsZero reports whether the span is no place.
func (s Span) IsZero() bool { return s.Start.Line == 0 }

// To is the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Start, last.End} }

// Kind classifies a diagnostic. The values are those of `check --json`.
type Kind string

const (
	Syntax         Kind = "syntax"
	Name           Kind = "name"
	Type           Kind = "type"
	Definition     Kind = "definition"
	Tactic         Kind = "tactic"
	Counterexample Kind = "counterexample"
	Unfinished     Kind = "unfinished"
	Limit          Kind = "limit"
	IO             Kind = "io"
)

// Error is a diagnostic. The first line of Message says what is wrong; further lines give the way forward.
type Error struct {
	Kind    Kind
	Span    Span
	Message string
	Warning bool
}

func (e *Error) Error() string { return e.Message }

// HasAdvice reports whether the message has further lines.
func (e *Error) HasAdvice() bool { return strings.Contains(e.Message, "\n") }

// Errorf makes an error of the given kind. A zero span is filled in by the step or sentence that ran.
func Errorf(kind Kind, at Span, format string, args ...any) *Error {
	return &Error{Kind: kind, Span: at, Message: fmt.Sprintf(format, args...)}
}

// Warningf makes a diagnostic that refuses nothing.
func Warningf(kind Kind, at Span, format string, args ...any) *Error {
	warning := Errorf(kind, at, format, args...)
	warning.Warning = true
	return warning
}
