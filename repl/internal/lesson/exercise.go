package lesson

import (
	"context"
	"fmt"
	"strings"

	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/teach/course"
	"github.com/rhol-prover/rhol/internal/teach/tutorial"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/screen"
	"github.com/rhol-prover/rhol/repl/internal/workspace"
)

const exerciseKeys = "Type the steps, then qed. Also: hint, undo, skip, help."

// An exercise is the student's work at the prompt on the one of the section.
type exercise struct {
	*sitting
	hinted bool
	work   course.Work // as it was last kept
	// open is the last draft in which the exercise's proof was open, and left the first in which it was not.
	open, left draft.Draft
	theorem    *session.Theorem // what the proof ended as, unless it was dropped
}

// offer shows the exercise, with the student's proof if they have one, and else poses it.
func (s *sitting) offer() {
	t, pager := s.tutorial, &s.pager
	section, answer := t.Section(), t.Answer()
	text := pager.heading(fmt.Sprintf("Exercise %d.%d: %s", t.Place().Lesson+1, section.Exercise.Number, section.Name), "-")
	work, done := answer.Latest(), t.Solved() && answer.Unfinished == (course.Work{})
	if done {
		work.Proof = ""
	}
	// Piped steps cannot see what is solved, so for them every exercise is posed.
	if done && s.view.Console.Human {
		text += pager.written(t.Lesson(), section, answer.Finished)
		if pager.fits(strings.Count(text, "\n") + 2) {
			pager.put(text + pager.prose("You have solved this. `again` lets you try it another way."))
			s.exercise, s.ended = &exercise{sitting: s, work: work}, true
			s.begin(t.AfterExercise())
		}
		pager.pause()
		return
	}
	if t.Solved() {
		text += pager.prose("You have solved this before, and `mine` shows how.")
	}
	if barred := section.Exercise.Barred; len(barred) > 0 {
		text += pager.prose("To be done without: " + strings.Join(barred, ", ") + ".")
	}
	if !pager.fits(strings.Count(text, "\n") + goalRows) {
		pager.pause()
		return
	}
	pager.put(text + s.view.Console.Out.Faint(strings.TrimSuffix(pager.wrapped(exerciseKeys, 0), "\n")) + "\n")
	s.exercise = &exercise{sitting: s, work: work}
	s.exercise.pose()
}

// A replay is the student's text, run as far as it goes.
type replay struct {
	draft   draft.Draft
	text    string
	refusal *display.Diagnostic
}

func (e *exercise) replay(start *session.State, text string) (replay, bool) {
	return screen.Interruptibly(e.view.Screen, func(ctx context.Context) replay {
		never := func(draft.Draft, syntax.Sentence) (int, bool) { return 0, false }
		d, refusal := draft.Open(start, text).Load(ctx, never, func(syntax.Sentence) {})
		return replay{d, text, refusal}
	})
}

// resume puts the prompt where a text has led, and says so if that is short of its end.
func (e *exercise) resume(r replay, to tutorial.Tutorial) {
	e.prompt.Begin(r.draft, workspace.Source{})
	e.move(to)
	e.ended, e.open, e.left, e.theorem = false, r.draft, draft.Draft{}, nil
	if r.refusal != nil {
		e.view.Say("What you wrote no longer checks, so the sheet may have changed:")
		e.view.ShowRefusal(r.refusal, screen.Text{Source: r.text})
		e.view.Note("Type a step in its place. `redo` then runs your later ones, and `mine %s` shows them all.", to.Section().Name)
	}
	e.view.ShowProof()
}

// pose opens the exercise after the student's lemmas, and runs the steps that they have so far.
func (e *exercise) pose() {
	t := e.tutorial
	e.ended = true // if Ctrl-C stops this, Enter passes on
	lemmas, finished := e.replay(t.State(), e.work.Lemmas)
	if !finished {
		return
	}
	posed, refusal := t.Section().Exercise.Pose(context.Background(), lemmas.draft.State)
	if lemmas.refusal != nil || refusal != nil {
		e.resume(lemmas, t.Prepare())
		if lemmas.refusal == nil && lemmas.draft.State.Proof() == nil {
			e.view.Refuse("%s\nOne of your own declarations is in the way of the exercise; `undo` takes back the last.", screen.FirstLine(refusal.Message))
		}
		e.remind()
		return
	}
	steps, finished := e.replay(posed, e.work.Proof)
	if !finished {
		return
	}
	if steps.draft.State.Proof() == nil { // it ends, but rests on what it may not
		steps.draft, _, _ = steps.draft.Undo()
	}
	if history := strings.TrimSpace(steps.draft.History()); history != "" {
		e.view.Say("Your steps so far (`restart` takes them all back):")
		e.view.Console.Out.Print(e.pager.script(history))
	}
	e.resume(steps, t.Prove())
}

// prepare sets the exercise aside, for the student to declare what they will need.
func (e *exercise) prepare() {
	if lemmas, finished := e.replay(e.tutorial.State(), e.work.Lemmas); finished {
		e.resume(lemmas, e.tutorial.Prepare())
	} else {
		e.move(e.tutorial.Stop())
	}
	e.remind()
}

// accepted sees where the exercise's proof ends, which in a paste need not be the end of the input.
func (e *exercise) accepted(event session.Event) {
	now, section := e.prompt.Work.Draft(), e.tutorial.Section()
	switch {
	case e.left.State != nil:
	case e.isOpen():
		e.open = now
		query, asks := event.Sentence.Command.(*syntax.Query)
		if !asks || query.Verb != "hint" || e.hinted {
			return
		}
		e.hinted = true
		if section.Exercise.HasHints() && !now.IsEmpty() {
			e.view.Note("The sheet's hints count from the first step. If you went another way, `restart` goes back there.")
		}
	default:
		e.left = now
		if len(event.Ended) > 0 && event.Ended[0].Name == section.Name {
			e.theorem = event.Ended[0]
		}
	}
}

func (e *exercise) isOpen() bool { return e.view.State().Proving() == e.tutorial.Section().Name }

// review keeps what an input has added to the student's work, and hands that in if it is finished.
func (e *exercise) review() {
	now := e.prompt.Work.Draft()
	if e.tutorial.Mode() == tutorial.Preparing {
		e.keep(course.Work{Lemmas: scriptOf(now), Proof: e.work.Proof})
		return
	}
	stillOpen := e.left.State == nil && e.isOpen()
	if stillOpen {
		e.open = now
	}
	switch {
	case stillOpen:
		e.keepOpen()
	case e.theorem == nil:
		e.keepOpen()
		e.prepare()
	default:
		e.submit(course.Work{Lemmas: e.work.Lemmas, Proof: e.left.Tidy()})
	}
}

// scriptOf keeps also the steps that have not run again since the sheet changed.
func scriptOf(d draft.Draft) string {
	if d.HasWorkAhead() {
		return d.History() + d.Rest()
	}
	return d.History()
}

func (e *exercise) keepOpen() { e.keep(course.Work{Lemmas: e.work.Lemmas, Proof: scriptOf(e.open)}) }

func (e *exercise) keep(work course.Work) {
	if work != e.work {
		e.work = work
		e.move(e.tutorial.Keep(work))
	}
}

func (e *exercise) submit(work course.Work) {
	type judged struct {
		tutorial.Tutorial
		tutorial.Verdict
		err error
	}
	// Marking takes a moment, in which the process may be killed.
	t := e.tutorial
	e.keep(work)
	result, finished := screen.Interruptibly(e.view.Screen, func(ctx context.Context) (j judged) {
		j.Tutorial, j.Verdict, j.err = t.Submit(ctx, work)
		return j
	})
	switch {
	case !finished || result.err != nil:
		e.halt(t.Place(), result.err)
		return
	case result.Flaw != "":
		e.keepOpen()
		e.view.Say("So the exercise is not solved yet: %s. `again` takes you back into it.", result.Flaw)
		e.move(e.tutorial.Rest())
	default:
		e.work = course.Work{Lemmas: work.Lemmas}
		e.move(result.Tutorial)
		e.congratulate(result.Verdict)
	}
	// It waits in a state where the proof can be looked at.
	e.begin(e.view.State())
	e.ended = true
	e.pager.pause()
}

func (e *exercise) congratulate(verdict tutorial.Verdict) {
	if e.theorem.Status != session.Proved {
		e.view.Say("It counts all the same: that gap is not in this proof.")
	}
	for _, r := range verdict.Renamed {
		e.view.Note("The sheet needs the name `%s` later, so from here on yours is `%s`.", r.From, r.To)
	}
	e.view.Print(e.view.Console.Out.Good, fmt.Sprintf("Solved: %d of %d in this lesson.", e.tutorial.SolvedCount(), e.tutorial.Lesson().Exercises))
}
