package screen

import (
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/repl/internal/console"
)

// ShowDiagnostic shows an error or a warning whose place is in that text.
func (s *Screen) ShowDiagnostic(d *display.Diagnostic, in Text) {
	s.Console.Out.Status("")
	s.Console.Err.Print(s.formatted(d, in))
}

// formatted is a diagnostic that, on a terminal, fits the width.
func (s *Screen) formatted(d *display.Diagnostic, in Text) string {
	errs := s.Console.Err
	paint := errs.Error
	if d.Warning {
		paint = errs.Warning
	}
	if !errs.Capable {
		return d.Format(in.File, in.Source, paint)
	}
	var text strings.Builder
	lines := strings.Split(strings.TrimSuffix(d.Format(in.File, in.Source, nil), "\n"), "\n")
	for i := 0; i < len(lines); i++ {
		if i == 1 && len(lines) > 2 && strings.HasSuffix(lines[2], "^") {
			excerpt, indent, mark := window(lines[1], lines[2], errs.Width())
			text.WriteString(excerpt + "\n" + indent + paint(mark) + "\n")
			i++
			continue
		}
		wrapped := strings.Join(display.Wrap(lines[i], errs.Width()), "\n")
		if severity := d.Severity() + ":"; i == 0 {
			wrapped = strings.Replace(wrapped, severity, paint(severity), 1)
		}
		text.WriteString(wrapped + "\n")
	}
	return text.String()
}

// window cuts a source line, and the line that marks a place in it, to the width around that place.
func window(excerpt, marks string, width int) (shown, indent, mark string) {
	gutter, at := strings.IndexByte(marks, '|')+2, strings.IndexByte(marks, '^')
	indent, mark = marks[:at], marks[at:]
	if dropped := at - width*2/3; console.Columns(excerpt) > width && len(marks) > width-4 && dropped > 0 && gutter+dropped+3 <= at {
		excerpt = excerpt[:gutter] + runewidth.TruncateLeft(excerpt[gutter:], dropped+3, "...")
		indent = indent[:at-dropped]
	}
	return Clip(excerpt, width), indent, mark[:max(min(len(mark), width-len(indent)), 1)]
}
