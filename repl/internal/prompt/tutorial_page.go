package prompt

import (
	"context"
	"fmt"
	"strings"

	"github.com/rhol-prover/rhol/internal/course"
	"github.com/rhol-prover/rhol/internal/diag"
	"github.com/rhol-prover/rhol/internal/display"
	"github.com/rhol-prover/rhol/internal/session"
	"github.com/rhol-prover/rhol/internal/syntax"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/store"
)

// page is how far a section has been shown.
type page struct {
	part  int            // the next to show
	state *session.State // before that part
	ended bool
	rows  int  // shown since the student last pressed a key
	tight bool // the last line belongs with the next
}

// proseWidth keeps lines short enough to read on a wide terminal.
const proseWidth = 80

func (t *tutorial) welcome() {
	if t.console.Human && t.kept.Bookmark == (store.Mark{}) {
		t.put(t.prose("Press Enter to read on. `help` lists the commands and `quit` leaves; your place and your proofs are kept."))
	}
}

func (t *tutorial) showTitle() {
	title := fmt.Sprintf("Lesson %d of %d: %s", t.at.Lesson+1, len(t.course.Lessons), t.lesson().Title)
	t.put(t.heading(title, "="))
}

// put shows a block of lines, after a blank one.
func (t *tutorial) put(block string) {
	if !t.page.tight {
		block = "\n" + block
	}
	t.console.Out.Print(block)
	t.page.rows, t.page.tight = t.page.rows+strings.Count(block, "\n"), false
}

// fits reports whether that many more rows leave on the screen all that has not been read.
func (t *tutorial) fits(rows int) bool {
	_, height := t.console.Out.Size()
	return t.page.rows == 0 || t.page.rows+rows+3 <= height
}

// wrapped is text made safe and broken to be read, also where no terminal shows it.
func (t *tutorial) wrapped(text string, indent int) string {
	return broken(text, min(t.console.Out.Width(), proseWidth)-indent)
}

func broken(text string, width int) string {
	var lines []string
	for line := range strings.SplitSeq(syntax.Printable(text), "\n") {
		lines = append(lines, display.Wrap(line, width)...)
	}
	return strings.Join(lines, "\n") + "\n"
}

func (t *tutorial) prose(text string) string {
	return emphasized(t.wrapped(text, 0), t.console.Out.Strong)
}

func (t *tutorial) heading(text, rule string) string {
	lines := strings.TrimSuffix(t.wrapped(text, 0), "\n")
	width := min(len([]rune(text)), t.console.Out.Width(), proseWidth)
	return t.console.Out.Strong(lines) + "\n" + t.console.Out.Faint(strings.Repeat(rule, width)) + "\n"
}

// script is a script's text with a margin, as a pasted one is shown.
func (t *tutorial) script(text string) string {
	return margined(t.console.Out.Faint(">")+" ", t.highlight(broken(text, t.console.Out.Width()-2)))
}

func margined(margin, lines string) string {
	return margin + strings.ReplaceAll(strings.TrimSuffix(lines, "\n"), "\n", "\n"+margin) + "\n"
}

// drawn is a part as the screen shows it.
func (t *tutorial) drawn(part course.Part) string {
	switch text := part.Prose.Text; part.Prose.Kind {
	case course.Heading:
		return t.heading(text, "-")
	case course.Paragraph:
		return t.prose(text)
	case course.Verbatim:
		return margined("    ", syntax.Printable(text))
	case course.Remark:
		return margined("-- ", emphasized(t.wrapped(strings.TrimSpace(strings.TrimPrefix(text, "--")), 3), t.console.Out.Strong))
	}
	at := diag.Span{Start: part.Sentences[0].Span.Start, End: draft.End(part.Sentences[len(part.Sentences)-1])}
	return t.script(t.lesson().Source(at))
}

// show goes on through the section until the screen is full, a step of a worked proof has changed
// the goal, or it is the student's turn.
func (t *tutorial) show() {
	t.Begin(draft.New(t.page.state), store.Origin{})
	section := t.section()
	for t.page.part < len(section.Parts) {
		part := section.Parts[t.page.part]
		if t.page.state.Proof() == nil && !t.fits(t.rowsFrom(t.page.part)) {
			t.pause()
			return
		}
		t.put(t.drawn(part))
		t.page.part, t.page.tight = t.page.part+1, part.Prose.Kind == course.Remark
		if part.Sentences != nil && t.perform(part) {
			return
		}
	}
	switch {
	case section.Exercise != nil:
		t.offer()
		return
	case t.at.Section+1 == len(t.lesson().Sections):
		t.put(t.prose(fmt.Sprintf("That ends lesson %d. %s", t.at.Lesson+1, t.tally())))
	}
	t.page.ended = true
	t.pause()
}

func (t *tutorial) pause() {
	if t.console.Human {
		t.console.Out.Print("\n")
		t.page.tight = true
	}
}

// rowsFrom estimates the rows of a part, and of what must stand on the same screen.
func (t *tutorial) rowsFrom(i int) int {
	const goalRows, answerRows = 7, 2
	parts := t.section().Parts
	rows := strings.Count(t.drawn(parts[i]), "\n") + 1
	for _, sentence := range parts[i].Sentences {
		switch sentence.Command.(type) {
		case *syntax.Theorem, *syntax.Typed:
			rows += goalRows
		default:
			rows += answerRows
		}
	}
	if kind := parts[i].Prose.Kind; (kind == course.Heading || kind == course.Remark) && i+1 < len(parts) {
		return rows + strings.Count(t.drawn(parts[i+1]), "\n") + 1
	}
	return rows
}

// perform runs a part of the sheet, shows what comes of it, and reports whether to wait there.
func (t *tutorial) perform(part course.Part) (wait bool) {
	changed := false
	for _, sentence := range part.Sentences {
		before := draft.New(t.page.state)
		result, finished := interruptibly(t.Prompt, func(ctx context.Context) attempt {
			return attemptOf(before.Enter(ctx, sentence, t.lesson().Text))
		})
		if !finished || result.Refusal != nil {
			if finished {
				t.showRefusal(result.Refusal, t.lesson().File, t.lesson().Text)
			}
			t.screen, t.page.ended = screen{}, true
			return true
		}
		t.page.state, t.draft = result.draft.State, draft.New(result.draft.State)
		if _, defines := sentence.Command.(*syntax.Def); defines {
			result.Remarks = nil // the type is there to read
		}
		t.showOutcome(result.Outcome, sentence, t.lesson().File, t.lesson().Text)
		for _, told := range append(result.Answers, result.Remarks...) {
			t.page.rows += strings.Count(t.fitted(told), "\n")
		}
		if _, opens := sentence.Command.(*syntax.Open); !opens {
			t.noteChange(before.State.Proof(), sentence.Command)
			changed = t.screen.stale
		}
	}
	proof := t.page.state.Proof()
	if changed {
		t.showChange()
	}
	t.screen, t.work.saved = screen{}, t.draft
	wait = changed && proof != nil && proof.Focused() > 0
	t.page.tight = proof != nil && (!wait || proof.Open() == 1)
	return wait
}

func (t *tutorial) tally() string {
	if t.lesson().Exercises == 0 {
		return ""
	}
	return fmt.Sprintf("You have solved %d of its %s.", t.standing.Count(), plural(t.lesson().Exercises, "exercise"))
}
