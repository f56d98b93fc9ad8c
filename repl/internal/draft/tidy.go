package draft

import (
	"context"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Script is the text to save at a path: the entries set tidily, an end for the open proof, then the rest.
// It reports whether that end gives goals up.
func (d Draft) Script(ctx context.Context, path string) (script string, unfinished bool) {
	d, unfinished = d.ended(ctx)
	text := d.Tidy()
	if rest := d.Rest(); rest != "" {
		text = strings.TrimLeft(text+"\n", "\n") + strings.TrimRight(rest, "\n") + "\n"
	}
	return ImportingFrom(d.State, path, text), unfinished
}

// History is the entries, set tidily.
func (d Draft) History() string { return set(d.entries.Oldest()) }

// Tidy is History with braces round the branches of the proofs that were typed without any layout.
func (d Draft) Tidy() string { return set(braced(d.entries.Oldest(), d.State)) }

func set(entries []entry) string {
	var s setter
	for _, e := range entries {
		s.set(e)
		s.last = e
	}
	if s.text.Len() > 0 {
		s.text.WriteString("\n")
	}
	return s.text.String()
}

// A setter lays entries out: a proof between `proof` and `qed`, its steps indented by their braces.
type setter struct {
	text   strings.Builder
	last   entry
	inBody bool // `proof` has been written
	depth  int
}

const maxIndent = 40

func (s *setter) set(e entry) {
	if e.before.Proof() == nil {
		s.inBody, s.depth = false, 0
		s.line(e, 0, s.parts(e))
		return
	}
	_, afterOpen := s.last.sentence.Command.(*syntax.Open)
	joins := s.last.trail == "" && !s.last.isComment()
	indent := func() int { return min(2+2*s.depth, maxIndent) }
	switch e.sentence.Command.(type) {
	case *syntax.Proof:
		if !s.inBody || e.trail != "" {
			s.line(e, 0, false)
		}
		s.inBody = true
	case *syntax.By:
		if e.inline && joins && !s.inBody && !strings.Contains(e.sentence.Text, "\n") {
			s.write(" ", e, 0)
		} else {
			s.line(e, 0, false)
		}
	case *syntax.Qed, *syntax.Abort:
		s.begin()
		s.line(e, 0, false)
	case *syntax.Close:
		s.depth--
		if joins && !syntax.Asks(s.last.sentence.Command) {
			s.write(" ", e, 0)
		} else {
			s.line(e, indent(), false)
		}
	case nil:
		if s.inBody {
			s.line(e, indent(), e.spaced)
		} else {
			s.line(e, 0, false)
		}
	default:
		s.begin()
		if afterOpen && joins {
			s.write(" ", e, indent())
		} else {
			s.line(e, indent(), e.spaced)
		}
		if _, opens := e.sentence.Command.(*syntax.Open); opens {
			s.depth++
		}
	}
}

func (s *setter) begin() {
	if !s.inBody {
		s.inBody = true
		s.text.WriteString("\nproof")
	}
}

// parts reports whether a blank line belongs before an entry that is in no proof.
func (s *setter) parts(e entry) bool {
	if e.spaced || s.last.isComment() {
		return e.spaced
	}
	oneLiner := func(e entry) string {
		keyword, _, _ := strings.Cut(e.sentence.Text, " ")
		if e.before.Proof() != nil || strings.Contains(e.sentence.Text, "\n") {
			return ""
		}
		return keyword
	}
	return oneLiner(e) == "" || oneLiner(e) != oneLiner(s.last)
}

func (s *setter) line(e entry, indent int, spaced bool) {
	lead := strings.Repeat(" ", indent)
	if s.text.Len() > 0 && spaced {
		lead = "\n\n" + lead
	} else if s.text.Len() > 0 {
		lead = "\n" + lead
	}
	s.write(lead, e, indent)
}

// write adds an entry that starts at that indentation. Its further lines move with its first. If they
// were typed flush with it, as a continuation prompt invites, they go under it.
func (s *setter) write(lead string, e entry, indent int) {
	lines := strings.Split(e.sentence.Text, "\n")
	shift := indent - (e.sentence.Span.Start.Column - 1)
	if len(lines) > 1 && indentation(lines[1]) < e.sentence.Span.Start.Column && isFlat(lines[1:]) {
		shift = indent + 2 - indentation(lines[1])
	}
	for i, line := range lines {
		if body := strings.TrimLeft(line, " \t"); i > 0 && !e.isComment() && body != "" {
			has := max(indentation(line)+shift, 0)
			if has == 0 && indentation(line) > 0 && body != "end" {
				has = 2 // it may be its indentation that joins the line to a `def`
			}
			lines[i] = strings.Repeat(" ", max(has, indent)) + body
		}
	}
	if last := len(lines) - 1; last > 0 && strings.TrimSpace(lines[last]) == "end" && endsInEnd(e.sentence.Command) {
		lines[last] = strings.Repeat(" ", indent) + "end"
	}
	s.text.WriteString(lead + strings.Join(lines, "\n") + e.trail)
}

// endsInEnd reports whether the last `end` of a command is its own, and so belongs under its first word.
func endsInEnd(command syntax.Command) bool {
	switch command.(type) {
	case *syntax.Mutual, *syntax.Record, *syntax.Datatype, *syntax.Inductive:
		return true
	}
	return false
}

func indentation(line string) int {
	blanks := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	return len(blanks) + strings.Count(blanks, "\t")
}

// isFlat reports whether lines have no layout of their own to keep.
func isFlat(lines []string) bool {
	return !slices.ContainsFunc(lines, func(line string) bool { return indentation(line) != indentation(lines[0]) })
}
