// Package screen is what a prompt shows: messages, diagnostics, goals and progress, fitted to the terminal.
package screen

import (
	"fmt"
	"strings"
	"sync/atomic"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/console"
)

// Screen is a console that shows messages.
type Screen struct {
	Console *console.Console
	// State gives the one that the user is in.
	State func() *session.State
	// Refusals counts what has been refused, for the exit status.
	Refusals int

	progress atomic.Pointer[string] // the last word from a search
}

// Say shows a message of the prompt's own, in which `code` stands out.
func (s *Screen) Say(format string, args ...any) {
	out := s.Console.Out
	out.Print(Emphasized(s.Fitted(fmt.Sprintf(format, args...)), out.Strong))
}

// Note shows a message that matters less.
func (s *Screen) Note(format string, args ...any) {
	s.Print(s.Console.Out.Faint, fmt.Sprintf(format, args...))
}

// Print shows a message in one style.
func (s *Screen) Print(style func(string) string, text string) {
	for line := range strings.Lines(s.Fitted(text)) {
		s.Console.Out.Print(style(strings.TrimSuffix(line, "\n")) + "\n")
	}
}

// Refuse reports that a command did nothing.
func (s *Screen) Refuse(format string, args ...any) {
	s.Refusals++
	s.ShowDiagnostic(&display.Diagnostic{Error: diag.Errorf(diag.IO, diag.Span{}, format, args...)}, Text{})
}

// Warn reports something that refuses nothing.
func (s *Screen) Warn(format string, args ...any) {
	s.ShowDiagnostic(&display.Diagnostic{Error: diag.Warningf(diag.IO, diag.Span{}, format, args...)}, Text{})
}

// Fitted is text made safe and, on a terminal, broken between words. It ends in a line feed.
func (s *Screen) Fitted(text string) string {
	text = strings.TrimRight(text, "\n")
	if !s.Console.Out.Capable {
		return syntax.Printable(text) + "\n"
	}
	return Wrapped(text, s.Console.Out.Width())
}

// Wrapped is text made safe and broken between words.
func Wrapped(text string, width int) string {
	var lines []string
	for line := range strings.SplitSeq(syntax.Printable(text), "\n") {
		lines = append(lines, display.Wrap(line, width)...)
	}
	return strings.Join(lines, "\n") + "\n"
}

// WrappedCode is Wrapped for a script.
func WrappedCode(text string, width int) string {
	return display.Code(syntax.Printable(text), width) + "\n"
}

// Emphasized styles what stands between backquotes.
func Emphasized(text string, style func(string) string) string {
	parts := strings.Split(text, "`")
	for i := 1; i < len(parts)-1; i += 2 {
		parts[i] = style(parts[i])
	}
	return strings.Join(parts, "`")
}

// FirstLine shows that there are more.
func FirstLine(text string) string {
	if line, _, more := strings.Cut(text, "\n"); more {
		return line + " ..."
	}
	return text
}

// Clip cuts a line to a width, and shows that it did.
func Clip(line string, width int) string { return wording.Clip(line, width, "...") }

// Highlight colours a script's text.
func (s *Screen) Highlight(text string) string {
	out := s.Console.Out
	return s.painted(text, map[syntax.Class]func(string) string{
		syntax.ClassCommand: out.Strong, syntax.ClassTactic: out.Strong, syntax.ClassKeyword: out.Keyword, syntax.ClassComment: out.Faint,
	})
}

func (s *Screen) painted(text string, styles map[syntax.Class]func(string) string) string {
	if !s.Console.Out.Colored {
		return text
	}
	var result strings.Builder
	done := 0
	for _, token := range syntax.Highlight(text, s.State().Dialect()) {
		if style, from, to := styles[token.Class], token.Span.Start.Offset, token.Span.End.Offset; style != nil && from >= done {
			result.WriteString(text[done:from])
			for line := range strings.Lines(text[from:to]) {
				body := strings.TrimSuffix(line, "\n")
				result.WriteString(style(body) + line[len(body):])
			}
			done = to
		}
	}
	return result.String() + text[done:]
}

// Margined is whole lines, each behind the margin.
func Margined(margin, lines string) string {
	return wording.Indent(margin, strings.TrimSuffix(lines, "\n")) + "\n"
}

// Confirm asks a question. Only a person can agree, and only by typing so.
func (s *Screen) Confirm(question string) bool {
	if !s.Console.Human {
		s.Refuse("%s\nNobody is at the keyboard to agree, so nothing was done.", question)
		return false
	}
	s.Say("%s", question)
	answer, err := s.Console.Read("[y/N] ")
	word := strings.ToLower(strings.TrimSpace(answer.Text))
	return err == nil && (word == "y" || word == "yes")
}
