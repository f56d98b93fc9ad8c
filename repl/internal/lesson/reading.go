package lesson

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/teach/course"
	"github.com/rhol-prover/rhol/internal/teach/grade"
	"github.com/rhol-prover/rhol/internal/teach/tutorial"
	"github.com/rhol-prover/rhol/repl/internal/screen"
)

// enter goes to the start of a section, and shows its first screen.
func (s *sitting) enter(place course.Place) {
	t := s.tutorial
	if lessons := t.Course().Lessons; place.Lesson != t.Place().Lesson || !t.Runs() || place.Section == 0 {
		s.pager.put(s.pager.heading(fmt.Sprintf("Lesson %d of %d: %s", place.Lesson+1, len(lessons), lessons[place.Lesson].Title), "="))
	}
	type arrival struct {
		tutorial.Tutorial
		err error
	}
	next, finished := screen.Interruptibly(s.view.Screen, func(ctx context.Context) (a arrival) {
		a.Tutorial, a.err = t.Go(ctx, place)
		return a
	})
	s.exercise, s.ended = nil, false
	if !finished || next.err != nil {
		s.halt(place, next.err)
		return
	}
	s.move(next.Tutorial)
	s.show()
}

// halt is for a lesson that cannot run, or was interrupted.
func (s *sitting) halt(place course.Place, err error) {
	if fault, ok := errors.AsType[*grade.SheetError](err); ok {
		s.view.Refusals++
		s.view.ShowDiagnostic(fault.Fault, screen.Text{File: fault.File, Source: fault.Text})
		s.view.Say("This lesson cannot run until its sheet is mended. Your proofs are kept.")
	}
	s.move(s.tutorial.Halt(place))
	s.begin(s.prompt.StateAt(""))
	s.remind()
}

// goOn is what Enter does.
func (s *sitting) goOn() {
	s.pager.rows = 0
	if s.ended {
		s.pass()
	} else {
		s.show()
	}
}

// pass goes to the next section.
func (s *sitting) pass() {
	if next, ok := s.tutorial.Following(); ok {
		s.enter(next)
		return
	}
	s.move(s.tutorial.Stop())
	s.view.Say("\nThere is no further lesson.")
	commands{s}.lessons("")
}

// show goes on through the section until the screen is full, a step of a worked proof has changed
// the goal, or it is the student's turn.
func (s *sitting) show() {
	s.begin(s.tutorial.State())
	lesson, section := s.tutorial.Lesson(), s.tutorial.Section()
	for unread := s.tutorial.Unread(); len(unread) > 0; unread = unread[1:] {
		if s.tutorial.State().Proof() == nil && !s.pager.fits(s.pager.rowsWith(lesson, unread, section.Exercise != nil)) {
			s.pager.pause()
			return
		}
		s.pager.put(s.pager.drawn(lesson, unread[0]))
		s.pager.tight = unread[0].Prose.Kind == course.Remark
		if s.read() {
			return
		}
	}
	if section.Exercise != nil {
		s.offer()
		return
	}
	if place := s.tutorial.Place(); place.Section+1 == len(lesson.Sections) {
		s.pager.put(s.pager.prose(fmt.Sprintf("That ends lesson %d. %s", place.Lesson+1, tally(s.tutorial))))
	}
	s.ended = true
	s.pager.pause()
}

// read runs the part that has just been shown, shows what comes of it, and reports whether to wait there.
func (s *sitting) read() (wait bool) {
	type reading struct {
		tutorial.Tutorial
		events []session.Event
	}
	t := s.tutorial
	next, finished := screen.Interruptibly(s.view.Screen, func(ctx context.Context) (r reading) {
		r.Tutorial, r.events = t.Read(ctx)
		return r
	})
	if !finished {
		s.ended = true
		return true
	}
	s.move(next.Tutorial)
	if next.events == nil {
		return false
	}
	defer s.view.ForgetChange()
	in, changed := screen.Text{File: t.Lesson().File, Source: t.Lesson().Text}, false
	for _, event := range next.events {
		if event.Refusal != nil {
			s.view.ShowRefusal(event.Refusal, in)
			s.ended = true
			return true
		}
		s.begin(event.After)
		if def, defines := event.Sentence.Command.(*syntax.Def); defines && def.Result != nil {
			event.Remarks = nil // the type is there to read
		}
		s.view.ShowOutcome(event, in)
		for _, told := range slices.Concat(event.Answers, event.Remarks) {
			s.pager.rows += strings.Count(s.view.Fitted(told), "\n")
		}
		if _, opens := event.Sentence.Command.(*syntax.Open); !opens {
			s.view.NoteChange(event)
			changed = s.view.Changed()
		}
	}
	if changed {
		s.view.ShowChange()
	}
	proof := s.tutorial.State().Proof()
	wait = changed && proof != nil && proof.Focused() > 0
	s.pager.tight = proof != nil && (!wait || proof.Open() == 1)
	return wait
}

func tally(t tutorial.Tutorial) string {
	if t.Lesson().Exercises == 0 {
		return ""
	}
	return fmt.Sprintf("You have solved %d of its %s.", t.SolvedCount(), wording.Plural(t.Lesson().Exercises, "exercise"))
}
