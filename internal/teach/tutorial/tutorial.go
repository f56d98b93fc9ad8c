// Package tutorial leads a student through a course. It is a state machine over a store of progress, and
// knows no terminal: a front end shows what it gives, and tells it what the student wrote.
//
// A Tutorial is a value, and each move gives a new one. So a move may run aside and be abandoned, and
// nothing is written until Save.
package tutorial

import (
	"context"
	"slices"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/teach/course"
)

// Mode is what a tutorial waits for.
type Mode int

const (
	Stopped   Mode = iota // a place to go to: none has been, the course has ended, or the lesson cannot run
	Reading               // to show the next part, or to go on
	Proving               // the steps of the section's exercise
	Preparing             // the student's own lemmas for it
)

// Tutorial is a student at one place in a course.
type Tutorial struct {
	course   *course.Course
	config   session.Config
	store    Store
	progress progress
	unkept   error // why the store is no longer written

	place    course.Place
	mode     Mode
	standing course.Standing // of the lesson, if that runs
	part     int             // of the section, the next to show
	state    *session.State  // before that part
}

// Open reads the progress in a course, and is Stopped at the place where the student left off. It also
// tells where it has put the records that were damaged.
func Open(c *course.Course, config session.Config, store Store) (t Tutorial, damaged []string, err error) {
	t = Tutorial{course: c, config: config, store: store}
	t.progress, damaged, err = readProgress(store, c)
	t.place = t.bookmark()
	return t, damaged, err
}

// bookmark is the recorded place or, if this course lacks that, the exercise to go on with.
func (t Tutorial) bookmark() course.Place {
	saved := t.progress.bookmark
	if i := slices.IndexFunc(t.course.Lessons, func(l *course.Lesson) bool { return l.Name == saved.Lesson }); i >= 0 {
		return course.Place{Lesson: i, Section: max(t.course.Lessons[i].Section(saved.Section), 0)}
	}
	var open []course.Place
	begun := false
	for i, l := range t.course.Lessons {
		for j, section := range l.Sections {
			answer := t.progress.of(l)(section.Name)
			begun = begun || answer != course.Answer{}
			if section.Exercise != nil && answer.Finished.Proof == "" {
				open = append(open, course.Place{Lesson: i, Section: j})
			}
		}
	}
	if begun && len(open) > 0 {
		return open[0]
	}
	return course.Place{}
}

// Save writes what has changed. After the first error it writes no more, since the store is then older
// than the tutorial, and gives that error each time.
func (t Tutorial) Save() (Tutorial, error) {
	if t.unkept == nil {
		t.unkept = t.progress.save(t.store)
	}
	t.progress.unsaved = nil
	return t, t.unkept
}

// IsNew reports whether the student has never been here.
func (t Tutorial) IsNew() bool { return t.progress.bookmark == mark{} }

func (t Tutorial) Course() *course.Course  { return t.course }
func (t Tutorial) Place() course.Place     { return t.place }
func (t Tutorial) Mode() Mode              { return t.mode }
func (t Tutorial) Lesson() *course.Lesson  { return t.course.Lessons[t.place.Lesson] }
func (t Tutorial) Section() course.Section { return t.Lesson().Sections[t.place.Section] }

// Runs reports whether the lesson has been run, and has no fault.
func (t Tutorial) Runs() bool { return t.standing.States != nil }

// State is the one after the parts that have been read. It is nil unless the lesson runs.
func (t Tutorial) State() *session.State { return t.state }

// Go goes to the start of a section. If the lesson cannot run it is Stopped there, and the error is a
// *grade.SheetError or the context's.
func (t Tutorial) Go(ctx context.Context, place course.Place) (Tutorial, error) {
	if place.Lesson != t.place.Lesson || !t.Runs() {
		standing, err := t.run(ctx, t.course.Lessons[place.Lesson], course.Standing{})
		if err != nil {
			return t.Halt(place), err
		}
		t.standing = standing
	}
	t.place, t.mode, t.part, t.state = place, Reading, 0, t.standing.States[place.Section]
	t.progress = t.progress.moved(markOf(t.Lesson(), place.Section))
	return t, nil
}

func (t Tutorial) run(ctx context.Context, l *course.Lesson, earlier course.Standing) (course.Standing, error) {
	return l.Run(ctx, t.config, earlier, t.progress.of(l))
}

// Halt is Stopped at a place whose lesson has not been run.
func (t Tutorial) Halt(place course.Place) Tutorial {
	t.place, t.mode, t.standing, t.state = place, Stopped, course.Standing{}, nil
	return t
}

// Stop waits for a place to go to.
func (t Tutorial) Stop() Tutorial {
	t.mode = Stopped
	return t
}

// Following is the next section, unless the course ends here.
func (t Tutorial) Following() (course.Place, bool) {
	if t.Runs() && t.place.Section+1 < len(t.Lesson().Sections) {
		return course.Place{Lesson: t.place.Lesson, Section: t.place.Section + 1}, true
	}
	return course.Place{Lesson: t.place.Lesson + 1}, t.place.Lesson+1 < len(t.course.Lessons)
}

// Preceding is the section before, or the last proof of the lesson before.
func (t Tutorial) Preceding() course.Place {
	switch at := t.place; {
	case at.Section > 0 && t.Runs():
		return course.Place{Lesson: at.Lesson, Section: at.Section - 1}
	case at.Lesson > 0:
		return course.Place{Lesson: at.Lesson - 1, Section: max(len(t.course.Lessons[at.Lesson-1].Sections)-2, 0)}
	}
	return course.Place{}
}

// Unread are the parts of the section that are still to be shown.
func (t Tutorial) Unread() []course.Part { return t.Section().Parts[t.part:] }

// Read passes the first unread part, and runs its sentences up to the first that is refused.
func (t Tutorial) Read(ctx context.Context) (next Tutorial, events []session.Event) {
	for _, sentence := range t.Unread()[0].Sentences {
		event := session.Event{Sentence: sentence, Before: t.state}
		event.After, event.Outcome = t.state.Run(ctx, sentence)
		t.state, events = event.After, append(events, event)
		if event.Refusal != nil {
			break
		}
	}
	t.part++
	return t, events
}
