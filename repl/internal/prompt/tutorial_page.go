package prompt

import (
	"context"
	"fmt"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/teach/course"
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

// spareRows are left on a screen for the prompt, and for answers that are longer than was guessed.
const spareRows = 3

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
	return t.page.rows == 0 || t.page.rows+rows+spareRows <= height
}

// wrapped is text made safe and broken to be read, also where no terminal shows it.
func (t *tutorial) wrapped(text string, indent int) string {
	return broken(text, min(t.console.Out.Width(), proseWidth)-indent)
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
	return margined(t.console.Out.Faint(">")+" ", t.highlight(brokenCode(text, t.console.Out.Width()-2)))
}

// drawn is a part as the screen shows it.
func (t *tutorial) drawn(part course.Part) string {
	switch text := part.Prose.Text; part.Prose.Kind {
	case course.Heading:
		return t.heading(text, "-")
	case course.Paragraph:
		return t.prose(text)
	case course.Verbatim:
		return margined("    ", display.Block(syntax.Printable(text), t.console.Out.Width()-4))
	case course.Remark:
		margin := "  " + strings.Repeat(" ", part.Indent) + "-- "
		return margined(margin, emphasized(t.wrapped(text, len(margin)), t.console.Out.Strong))
	}
	at := diag.Span{Start: part.Sentences[0].Span.Start, End: draft.End(part.Sentences[len(part.Sentences)-1])}
	return t.script(strings.Repeat(" ", part.Indent) + t.lesson().Source(at))
}

// show goes on through the section until the screen is full, a step of a worked proof has changed
// the goal, or it is the student's turn.
func (t *tutorial) show() {
	t.begin(draft.New(t.page.state), store.Origin{})
	section := t.section()
	for t.page.part < len(section.Parts) {
		part := section.Parts[t.page.part]
		if t.page.state.Proof() == nil && !t.fits(t.rowsWith(t.page.part)) {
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

// The rows that a goal, an answer and the head of an exercise are guessed to fill.
const goalRows, answerRows, exerciseRows = 7, 2, 5

// rowsWith estimates the rows of a part and of what it introduces, as far as one screen holds them.
func (t *tutorial) rowsWith(i int) int {
	parts := t.section().Parts
	_, height := t.console.Out.Size()
	rows := t.rowsOf(parts[i])
	for ; parts[i].Sentences == nil; i++ {
		more := goalRows + exerciseRows
		if i+1 < len(parts) && parts[i+1].Prose.Kind != course.Heading {
			more = t.rowsOf(parts[i+1])
		} else if i+1 < len(parts) || t.section().Exercise == nil {
			break
		}
		if rows+more+spareRows > height {
			break
		}
		if rows += more; i+1 == len(parts) {
			break
		}
	}
	return rows
}

func (t *tutorial) rowsOf(part course.Part) int {
	rows := strings.Count(t.drawn(part), "\n") + 1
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
		if def, defines := sentence.Command.(*syntax.Def); defines && def.Result != nil {
			result.Remarks = nil // the type is there to read
		}
		t.showOutcome(result.Outcome, before.State.Proof(), sentence, t.lesson().File, t.lesson().Text)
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
	return fmt.Sprintf("You have solved %d of its %s.", t.standing.Count(), wording.Plural(t.lesson().Exercises, "exercise"))
}
