package prompt

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/teach/course"
	"github.com/rhol-prover/rhol/repl/internal/console"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/store"
)

// A mode is what a tutorial waits for. In each, a sentence that is typed is run.
type mode int

const (
	reading   mode = iota // Enter, to show more
	proving               // the steps of an exercise
	preparing             // the student's own lemmas for an exercise
	stopped               // a place to go to: the course has ended, or the lesson cannot run
)

// A tutorial leads through a course, one section after another.
type tutorial struct {
	*Prompt
	course   *course.Course
	kept     *store.Progress
	unkept   bool // the student has been told that nothing can be kept
	at       course.Place
	standing course.Standing // of the lesson, unless it has no states
	mode     mode
	page     page
	exercise exercise
}

// Teach runs a course from a place or, if that is nil, from where the student stopped, and gives the exit status.
func (p *Prompt) Teach(c *course.Course, from *course.Place) int {
	kept, err := store.OpenProgress(c)
	if err != nil {
		p.refuse("%v\nUse that version, or move the folder away to start afresh.", err)
		return check.Unreadable
	}
	t := &tutorial{Prompt: p, course: c, kept: kept}
	p.work.unrecorded, p.toldExpand = true, true // the progress takes the journal's place
	p.guide = guide{commands: t.commands(), accepted: t.accepted}
	for _, file := range kept.Damaged {
		p.warn("a file of your progress is damaged, and is not used: %s", file)
	}
	if t.at = t.bookmark(); from != nil {
		t.at = *from
	}
	t.welcome()
	t.enter(t.at)
	status := t.loop()
	if p.console.Human && !t.unkept {
		p.say("Your place and your proofs are kept. The same command goes on from here.")
	}
	return status
}

// bookmark is the place where the student stopped, or the nearest that the sheets still have.
func (t *tutorial) bookmark() course.Place {
	mark := t.kept.Bookmark
	if lesson := slices.IndexFunc(t.course.Lessons, func(l *course.Lesson) bool { return l.Name == mark.Lesson }); lesson >= 0 {
		return course.Place{Lesson: lesson, Section: max(t.course.Lessons[lesson].Section(mark.Section), 0)}
	}
	if place, found := t.course.Find(mark.Section, 0); found {
		return place
	}
	return course.Place{}
}

func (t *tutorial) lesson() *course.Lesson  { return t.course.Lessons[t.at.Lesson] }
func (t *tutorial) section() course.Section { return t.lesson().Sections[t.at.Section] }

func (t *tutorial) mark(section int) store.Mark {
	return store.Mark{Lesson: t.lesson().Name, Section: t.lesson().Sections[section].Name}
}

func (t *tutorial) loop() int {
	for !t.leaving {
		t.hurry()
		input, err := t.console.Read(t.label())
		t.endDoubt()
		var signalled console.Stopped
		switch {
		case err == nil && (input.Pasted || t.console.Editing()):
			t.take(input)
		case err == nil:
			for line := range strings.SplitSeq(decoded(input.Text), "\n") {
				if t.hurry(); !t.leaving {
					t.take(console.Input{Text: line})
				}
			}
		case errors.Is(err, console.ErrInterrupt):
			t.interrupted(input)
		case errors.As(err, &signalled):
			return 128 + int(signalled.Signal)
		case errors.Is(err, io.EOF):
			if t.typing.awaited != "" {
				t.endOfInput()
			}
			t.leave()
		}
	}
	if t.refusals > 0 && !t.console.Human {
		return check.Refused
	}
	return check.Success
}

// decoded leaves what is not text as it is, to be refused line by line.
func decoded(input string) string {
	if text, err := syntax.Decode([]byte(input)); err == nil {
		return text
	}
	return input
}

// hurry shows all up to the next exercise, if nobody is there to press Enter.
func (t *tutorial) hurry() {
	for !t.console.Human && !t.leaving && t.mode == reading {
		t.goOn()
	}
}

func (t *tutorial) label() string {
	if t.mode == reading && t.typing.awaited == "" && t.draft.Same(draft.Draft{}) {
		return t.console.Out.Faint("Enter goes on") + t.console.Out.Strong(">") + " "
	}
	return t.Prompt.label()
}

func (t *tutorial) take(input console.Input) {
	line := strings.TrimSpace(input.Text)
	if t.typing.awaited == "" {
		switch {
		case line == "" && t.mode == reading:
			if t.console.Editing() {
				t.console.Out.Print("\x1b[A\r\x1b[2K") // the text goes on where the question stood
			}
			t.goOn()
			return
		case line == "" && t.console.Human:
			t.remind()
			return
		case strings.EqualFold(line, "help"):
			defer t.say("\nIn the tutorial:\n%s", display.Block(tutorialHelp, t.console.Out.Width()))
		}
	}
	// A sheet may give a tactic the name of one of the tutorial's commands.
	word, _, _ := strings.Cut(line, " ")
	if _, isTactic := t.draft.State.Scope().Tactic(word); isTactic && t.mode != reading && t.draft.State.Proof() != nil {
		commands := t.guide.commands
		t.guide.commands = nil
		defer func() { t.guide.commands = commands }()
	}
	input.Pasted = input.Pasted && (strings.Contains(line, "\n") || t.guide.commands[word] == nil)
	untouched := t.draft.Same(draft.Draft{})
	t.Prompt.take(input)
	t.work.saved = t.draft // so `quit` asks nothing
	if tries := untouched && !t.draft.Same(draft.Draft{}); tries && t.mode == reading {
		t.note("Try what you like: none of it is kept. Enter alone goes back to the lesson.")
	} else if tries && t.mode == stopped {
		t.note("Try what you like: none of it is kept. For work of your own, run `rhol` alone.")
	}
	t.review()
}

// runLesson runs a lesson with the student's proofs, from a section on.
func (t *tutorial) runLesson(l *course.Lesson, earlier course.Standing, from int) (course.Standing, bool) {
	answers := t.kept.Answers(l.Name)
	return interruptibly(t.Prompt, func(ctx context.Context) course.Standing { return l.Run(ctx, earlier, from, answers) })
}

func interruptibly[T any](p *Prompt, f func(context.Context) T) (T, bool) {
	ctx, release := p.console.Interruptible()
	defer release()
	return compute(ctx, p, func() T { return f(ctx) })
}

// enter goes to the start of a section, and shows its first screen.
func (t *tutorial) enter(place course.Place) {
	fresh := place.Lesson != t.at.Lesson || t.standing.States == nil
	t.at, t.exercise = place, exercise{}
	if fresh || place.Section == 0 {
		t.showTitle()
	}
	if fresh && !t.stand(course.Begin(t.stateAt(t.lesson().File)), 0) {
		return
	}
	t.keep(t.kept.Move(t.mark(place.Section)))
	t.page.part, t.page.state, t.page.ended = 0, t.standing.States[place.Section], false
	t.mode = reading
	t.show()
}

// stand brings the standing up to date from a section on, and reports whether the lesson can go on.
func (t *tutorial) stand(earlier course.Standing, from int) bool {
	standing, finished := t.runLesson(t.lesson(), earlier, from)
	if finished && standing.Fault == nil {
		t.standing = standing
		return true
	}
	if finished {
		t.refusals++
		t.showDiagnostic(standing.Fault, t.lesson().File, t.lesson().Text)
		t.say("This lesson cannot run until its sheet is mended. Your proofs are kept.")
	}
	t.standing = course.Standing{}
	t.begin(draft.New(t.stateAt("")), store.Origin{})
	t.mode = stopped
	t.remind()
	return false
}

// goOn is what Enter does.
func (t *tutorial) goOn() {
	if t.page.rows = 0; t.page.ended {
		t.pass()
	} else {
		t.show()
	}
}

// pass goes to the next section.
func (t *tutorial) pass() {
	switch {
	case t.standing.States != nil && t.at.Section+1 < len(t.lesson().Sections):
		t.enter(course.Place{Lesson: t.at.Lesson, Section: t.at.Section + 1})
	case t.at.Lesson+1 < len(t.course.Lessons):
		t.enter(course.Place{Lesson: t.at.Lesson + 1})
	default:
		t.mode = stopped
		t.say("\nThere is no further lesson.")
		t.listLessons("")
	}
}

// keep says, once, that progress cannot be written.
func (t *tutorial) keep(err error) {
	if err != nil && !t.unkept {
		t.unkept = true
		t.warn("your progress cannot be kept: %s\nThe tutorial goes on, but only what you `save` will outlast it.", store.Reason(err))
	}
}
