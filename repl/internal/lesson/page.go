package lesson

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/teach/course"
	"github.com/rhol-prover/rhol/repl/internal/screen"
)

// A pager sets a lesson's text, and counts the rows that the student has yet to read.
type pager struct {
	screen *screen.Screen
	rows   int  // shown since the student last pressed a key
	tight  bool // the last line belongs with the next
}

// proseWidth keeps lines short enough to read on a wide terminal.
const proseWidth = 80

// spareRows are left on a screen for the prompt, and for answers that are longer than was guessed.
const spareRows = 3

// put shows a block of lines, after a blank one.
func (p *pager) put(block string) {
	if !p.tight {
		block = "\n" + block
	}
	p.screen.Console.Out.Print(block)
	p.rows, p.tight = p.rows+strings.Count(block, "\n"), false
}

// fits reports whether that many more rows leave on the screen all that has not been read.
func (p *pager) fits(rows int) bool {
	_, height := p.screen.Console.Out.Size()
	return p.rows == 0 || p.rows+rows+spareRows <= height
}

// wrapped is text made safe and broken to be read, also where no terminal shows it.
func (p *pager) wrapped(text string, indent int) string {
	return screen.Wrapped(text, min(p.screen.Console.Out.Width(), proseWidth)-indent)
}

func (p *pager) prose(text string) string {
	return screen.Emphasized(p.wrapped(text, 0), p.screen.Console.Out.Strong)
}

func (p *pager) heading(text, rule string) string {
	lines := strings.TrimSuffix(p.wrapped(text, 0), "\n")
	width := min(len([]rune(text)), p.screen.Console.Out.Width(), proseWidth)
	return p.screen.Console.Out.Strong(lines) + "\n" + p.screen.Console.Out.Faint(strings.Repeat(rule, width)) + "\n"
}

// script is a script's text with a margin, as a pasted one is shown.
func (p *pager) script(text string) string {
	return screen.Margined(p.screen.Console.Out.Faint(">")+" ", p.screen.Highlight(screen.WrappedCode(text, p.screen.Console.Out.Width()-2)))
}

// drawn is a part as the screen shows it.
func (p *pager) drawn(l *course.Lesson, part course.Part) string {
	switch text := part.Prose.Text; part.Prose.Kind {
	case course.Heading:
		return p.heading(text, "-")
	case course.Paragraph:
		return p.prose(text)
	case course.Verbatim:
		return screen.Margined("    ", display.Block(syntax.Printable(text), p.screen.Console.Out.Width()-4))
	case course.Remark:
		margin := "  " + strings.Repeat(" ", part.Indent) + "-- "
		return screen.Margined(margin, screen.Emphasized(p.wrapped(text, len(margin)), p.screen.Console.Out.Strong))
	}
	at := diag.Span{Start: part.Sentences[0].Span.Start, End: part.Sentences[len(part.Sentences)-1].End()}
	return p.script(strings.Repeat(" ", part.Indent) + l.Source(at))
}

func (p *pager) pause() {
	if p.screen.Console.Human {
		p.screen.Console.Out.Print("\n")
		p.tight = true
	}
}

// The rows that a goal, an answer and the head of an exercise are guessed to fill.
const goalRows, answerRows, exerciseRows = 7, 2, 5

// rowsWith estimates the rows of the first of some parts and of what it introduces, as far as one screen holds them.
func (p *pager) rowsWith(l *course.Lesson, parts []course.Part, thenExercise bool) int {
	_, height := p.screen.Console.Out.Size()
	rows := p.rowsOf(l, parts[0])
	for ; len(parts) > 0 && parts[0].Sentences == nil; parts = parts[1:] {
		more := goalRows + exerciseRows
		if len(parts) > 1 && parts[1].Prose.Kind != course.Heading {
			more = p.rowsOf(l, parts[1])
		} else if len(parts) > 1 || !thenExercise {
			break
		}
		if rows+more+spareRows > height {
			break
		}
		rows += more
	}
	return rows
}

func (p *pager) rowsOf(l *course.Lesson, part course.Part) int {
	rows := strings.Count(p.drawn(l, part), "\n") + 1
	for _, sentence := range part.Sentences {
		switch sentence.Command.(type) {
		case *syntax.Theorem:
			rows += goalRows
		case *syntax.Query, *syntax.Fail, *syntax.By:
			rows += answerRows
		}
	}
	return rows
}

// written is a statement without the exercise's options, with the student's text around it.
func (p *pager) written(l *course.Lesson, section course.Section, work course.Work) string {
	statement := section.Exercise.Statement
	name := statement.Command.(*syntax.Theorem).Name.Span
	text := "exercise " + l.Text[name.Start.Offset:statement.Span.End.Offset]
	return p.script(work.Lemmas + text + "\n" + strings.TrimSpace(work.Proof))
}

// row shows a line of the list of lessons.
func (p *pager) row(here bool, label, state string) {
	out, margin := p.screen.Console.Out, "  "
	if here {
		margin = out.New(">") + " "
	}
	room := max(min(out.Width()-max(len(state), len("10 of 10"))-5, 50), 10)
	label = screen.Clip(syntax.Printable(label), room)
	out.Print(margin + strings.TrimRight(label+strings.Repeat(" ", room+2-wording.Columns(label))+state, " ") + "\n")
}
