package prompt

import (
	"context"
	"fmt"
	"strings"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/teach/course"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/store"
)

// exercise is the student's work on the section's exercise.
type exercise struct {
	offered bool
	hinted  bool
	work    course.Work // as it was last kept
	// open is the last draft in which the exercise's proof was open, and left the first in which it was not.
	open, left draft.Draft
	theorem    *session.Theorem // what the proof ended as, unless it was dropped
}

// offer shows the exercise, with the student's proof if they have one, and else poses it.
func (t *tutorial) offer() {
	e, name := t.section().Exercise, t.section().Name
	text := t.heading(fmt.Sprintf("Exercise %d.%d: %s", t.at.Lesson+1, e.Number, name), "-")
	answer := t.kept.Answers(t.lesson().Name)(name)
	work, solved := answer.Latest(), t.standing.Solved[t.at.Section]
	if solved && answer.Unfinished == (course.Work{}) {
		work.Proof = ""
	}
	// Piped steps cannot see what is solved, so for them every exercise is posed.
	if solved && answer.Unfinished == (course.Work{}) && t.console.Human {
		if text += t.written(t.lesson(), t.section(), answer.Finished); !t.fits(strings.Count(text, "\n") + 2) {
			t.pause()
			return
		}
		t.put(text + t.prose("You have solved this. `again` lets you try it another way."))
		t.exercise, t.page.ended = exercise{offered: true, work: work}, true
		t.begin(draft.New(t.standing.States[t.at.Section+1]), store.Origin{})
		t.pause()
		return
	}
	if solved {
		text += t.prose("You have solved this before, and `mine` shows how.")
	}
	if len(e.Barred) > 0 {
		text += t.prose("To be done without: " + strings.Join(e.Barred, ", ") + ".")
	}
	if !t.fits(strings.Count(text, "\n") + goalRows) {
		t.pause()
		return
	}
	t.put(text + t.console.Out.Faint(strings.TrimSuffix(t.wrapped(exerciseKeys, 0), "\n")) + "\n")
	t.exercise.offered = true
	t.pose(work)
}

const exerciseKeys = "Type the steps, then qed. Also: hint, undo, skip, help."

// written is a statement without the exercise's options, with the student's text around it.
func (t *tutorial) written(l *course.Lesson, section course.Section, work course.Work) string {
	statement := section.Exercise.Statement
	name := statement.Command.(*syntax.Theorem).Name.Span
	text := "exercise " + l.Text[name.Start.Offset:statement.Span.End.Offset]
	return t.script(work.Lemmas + text + "\n" + strings.TrimSpace(work.Proof))
}

// replayed runs the student's text as far as it goes.
func (t *tutorial) replayed(start *session.State, text string) (loaded, bool) {
	return interruptibly(t.Prompt, func(ctx context.Context) loaded {
		never := func(draft.Draft, syntax.Sentence) (int, bool) { return 0, false }
		d, refusal := draft.Open(start, text).Load(ctx, never, func(int) {})
		return loaded{draft: d, text: text, refusal: refusal}
	})
}

// resume puts the prompt where a text has led, and says so if that is short of its end.
func (t *tutorial) resume(l loaded, to mode) {
	t.begin(l.draft, store.Origin{})
	t.mode, t.page.ended = to, false
	t.exercise.open, t.exercise.left, t.exercise.theorem = l.draft, draft.Draft{}, nil
	if l.refusal != nil {
		t.say("What you wrote no longer checks, so the sheet may have changed:")
		t.showRefusal(l.refusal, "", l.text)
		t.note("Type a step in its place. `redo` then runs your later ones, and `mine %s` shows them all.", t.section().Name)
	}
	t.showProof()
}

// pose opens the exercise after the student's lemmas, and runs the steps that they have so far.
func (t *tutorial) pose(work course.Work) {
	t.exercise.work, t.page.ended = work, true // if Ctrl-C stops this, Enter passes on
	lemmas, finished := t.replayed(t.page.state, work.Lemmas)
	if !finished {
		return
	}
	posed, refusal := t.section().Exercise.Pose(context.Background(), lemmas.draft.State)
	if lemmas.refusal != nil || refusal != nil {
		if t.resume(lemmas, preparing); lemmas.refusal == nil && lemmas.draft.State.Proof() == nil {
			t.refuse("%s\nOne of your own declarations is in the way of the exercise; `undo` takes back the last.", firstLine(refusal.Message))
		}
		t.remind()
		return
	}
	steps, finished := t.replayed(posed, work.Proof)
	if !finished {
		return
	}
	if steps.draft.State.Proof() == nil { // it ends, but rests on what it may not
		steps.draft, _, _ = steps.draft.Undo()
	}
	if history := strings.TrimSpace(steps.draft.History()); history != "" {
		t.say("Your steps so far (`restart` takes them all back):")
		t.console.Out.Print(t.script(history))
	}
	t.resume(steps, proving)
}

// prepare sets the exercise aside, for the student to declare what they will need.
func (t *tutorial) prepare() {
	if lemmas, finished := t.replayed(t.page.state, t.exercise.work.Lemmas); finished {
		t.resume(lemmas, preparing)
	} else {
		t.mode = stopped
	}
	t.remind()
}

// accepted sees where the exercise's proof ends, which in a paste need not be the end of the input.
func (t *tutorial) accepted(sentence syntax.Sentence, outcome session.Outcome) {
	e := &t.exercise
	switch {
	case t.mode != proving || e.left.State != nil:
	case t.isProving():
		e.open = t.draft
		if query, asks := sentence.Command.(*syntax.Query); asks && query.Verb == "hint" && !e.hinted {
			if e.hinted = true; t.section().Exercise.HasHints() && !t.draft.Same(draft.Draft{}) {
				t.note("The sheet's hints count from the first step. If you went another way, `restart` goes back there.")
			}
		}
	default:
		if e.left = t.draft; len(outcome.Ended) > 0 && outcome.Ended[0].Name == t.section().Name {
			e.theorem = outcome.Ended[0]
		}
	}
}

func (t *tutorial) isProving() bool { return t.draft.State.Proving() == t.section().Name }

// review keeps what an input has added to the student's work, and sees whether that is finished.
func (t *tutorial) review() {
	e := &t.exercise
	switch {
	case t.mode == preparing:
		t.keepWork(course.Work{Lemmas: scriptOf(t.draft), Proof: e.work.Proof})
	case t.mode != proving:
	case e.left.State == nil && t.isProving():
		e.open = t.draft
		t.keepWork(course.Work{Lemmas: e.work.Lemmas, Proof: scriptOf(e.open)})
	case e.theorem != nil && course.Counts(e.theorem, t.page.state):
		t.solved(course.Work{Lemmas: e.work.Lemmas, Proof: e.left.History()})
	default:
		if t.keepWork(course.Work{Lemmas: e.work.Lemmas, Proof: scriptOf(e.open)}); e.theorem == nil {
			t.prepare()
			return
		}
		t.say("So the exercise is not solved yet. `again` takes you back into it.")
		t.rest()
	}
}

// scriptOf keeps also the steps that have not run again since the sheet changed.
func scriptOf(d draft.Draft) string {
	if d.HasWorkAhead() {
		return d.History() + d.Rest()
	}
	return d.History()
}

func (t *tutorial) keepWork(work course.Work) {
	if work != t.exercise.work {
		t.exercise.work = work
		t.keep(t.kept.Change(t.mark(t.at.Section), func(a *course.Answer) { a.Unfinished = work }))
	}
}

func (t *tutorial) solved(work course.Work) {
	t.keep(t.kept.Change(t.mark(t.at.Section), func(a *course.Answer) { *a = course.Answer{Finished: work} }))
	t.keep(t.kept.Move(t.mark(t.at.Section + 1)))
	t.exercise.work = course.Work{Lemmas: work.Lemmas}
	if !t.stand(t.standing, t.at.Section) {
		return
	}
	if t.exercise.theorem.Status != session.Proved {
		t.say("It counts all the same: that gap is not in this proof.")
	}
	t.print(t.console.Out.Good, fmt.Sprintf("Solved: %d of %d in this lesson.", t.standing.Count(), t.lesson().Exercises))
	t.rest()
}

// rest waits after an exercise, in a state where its proof can be looked at.
func (t *tutorial) rest() {
	t.begin(draft.New(t.draft.State), store.Origin{})
	t.mode, t.page.ended = reading, true
	t.pause()
}
