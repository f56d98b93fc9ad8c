package display

import (
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// Diagnostic is an error or warning, with the goal that it met.
type Diagnostic struct {
	*diag.Error
	// Met is that goal, or nil, and Goal is its text.
	Met  *tactics.Goal
	Goal string
}

// Severity is "error" or "warning".
func (d *Diagnostic) Severity() string {
	if d.Warning {
		return "warning"
	}
	return "error"
}

// Format shows the diagnostic as text that is safe for a terminal: its place, its message, the line
// of the source with the place marked, and the goal. Paint, if not nil, colours the severity and the mark.
func (d *Diagnostic) Format(file, source string, paint func(string) string) string {
	if paint == nil {
		paint = func(text string) string { return text }
	}
	var text strings.Builder
	if at := d.Span.Start; file != "" && at.Line > 0 {
		fmt.Fprintf(&text, "%s:%d:%d: ", syntax.Printable(file), at.Line, at.Column)
	} else if file != "" {
		text.WriteString(syntax.Printable(file) + ": ")
	}
	headline, advice, _ := strings.Cut(d.Message, "\n")
	text.WriteString(paint(d.Severity()+":") + " " + syntax.Printable(headline) + "\n")
	if line, column, width, ok := d.excerpt(source); ok {
		gutter := fmt.Sprintf("%4d | ", d.Span.Start.Line)
		fmt.Fprintf(&text, "%s%s\n%*s| %*s%s\n", gutter, line, len(gutter)-2, "", column, "", paint(strings.Repeat("^", width)))
	}
	for _, part := range []string{advice, d.Goal} {
		for line := range strings.Lines(part) {
			text.WriteString("  " + syntax.Printable(strings.TrimSuffix(line, "\n")) + "\n")
		}
	}
	return text.String()
}

// excerpt is the source line at the diagnostic, cut to what is near the place, and the columns to mark in it.
func (d *Diagnostic) excerpt(source string) (line string, column, width int, ok bool) {
	start := d.Span.Start.Offset
	if d.Span.IsZero() || source == "" || start > len(source) {
		return "", 0, 0, false
	}
	const reach = 100 // bytes shown on each side of the place
	before := source[strings.LastIndexByte(source[:start], '\n')+1 : start]
	rest, _, _ := strings.Cut(source[start:], "\n")
	if len(before) > reach {
		before = "..." + strings.ToValidUTF8(before[len(before)-reach/2:], "")
	}
	if len(rest) > reach {
		rest = strings.ToValidUTF8(rest[:reach], "") + "..."
	}
	show := func(part string) string { return syntax.Printable(strings.ReplaceAll(part, "\t", "  ")) }
	marked := rest[:min(len(rest), max(d.Span.End.Offset-start, 0))]
	return show(before) + show(rest), runewidth.StringWidth(show(before)), max(runewidth.StringWidth(show(marked)), 1), true
}
