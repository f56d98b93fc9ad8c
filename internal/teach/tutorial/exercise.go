package tutorial

import (
	"context"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/teach/course"
)

// Answer is the student's to the section's exercise.
func (t Tutorial) Answer() course.Answer { return t.Answers(t.Lesson())(t.Section().Name) }

// Answers are the student's to the exercises of a lesson.
func (t Tutorial) Answers(l *course.Lesson) course.Answers { return t.progress.of(l) }

// Solved reports whether the section is an exercise, and solved.
func (t Tutorial) Solved() bool { return t.standing.IsSolved(t.place.Section) }

// SolvedCount is how many of the lesson's exercises are solved.
func (t Tutorial) SolvedCount() int { return t.standing.Count() }

// AfterExercise is the state with the section's exercise proved or admitted.
func (t Tutorial) AfterExercise() *session.State { return t.standing.States[t.place.Section+1] }

// Prove takes up the section's exercise.
func (t Tutorial) Prove() Tutorial {
	t.mode = Proving
	return t
}

// Prepare sets the exercise aside, for the student to declare what they will need.
func (t Tutorial) Prepare() Tutorial {
	t.mode = Preparing
	return t
}

// Rest leaves the exercise as it is, and waits to go on.
func (t Tutorial) Rest() Tutorial {
	t.mode = Reading
	return t
}

// Keep records work that is not finished. A finished proof stays beside it.
func (t Tutorial) Keep(work course.Work) Tutorial {
	t.progress = t.progress.edited(markOf(t.Lesson(), t.place.Section), func(a *course.Answer) { a.Unfinished = work })
	return t
}

// Verdict is what became of a proof that was handed in.
type Verdict struct {
	// Flaw is why it does not solve the exercise, in the words of `grade`. It is empty if it does.
	Flaw string
	// Renamed gives the new names of the student's declarations whose own the sheet needs later.
	Renamed []course.Renaming
}

// Submit hands in a finished proof. If that has a flaw, nothing changes. The error is as for Go.
func (t Tutorial) Submit(ctx context.Context, work course.Work) (Tutorial, Verdict, error) {
	at, next := t.place.Section, t
	next.progress = t.progress.edited(markOf(t.Lesson(), at), func(a *course.Answer) { *a = course.Answer{Finished: work} })
	standing, err := next.run(ctx, t.Lesson(), t.standing)
	if err != nil {
		return t, Verdict{}, err
	}
	if !standing.IsSolved(at) {
		return t, Verdict{Flaw: standing.Flaws[at]}, nil
	}
	next.standing, next.mode = standing, Reading
	next.progress = next.progress.moved(markOf(t.Lesson(), at+1))
	return next, Verdict{Renamed: standing.Renamed(at)}, nil
}

// Script is the lesson with the student's proofs, fit to hand in. The lesson must run.
func (t Tutorial) Script() string { return t.Lesson().Script(t.standing, t.Answers(t.Lesson())) }

// Status is how far a student has got with an exercise.
type Status int

const (
	Untried Status = iota
	Begun
	Broken // it was solved, but the sheet has changed
	Solved
)

// Statuses has one for each section of a lesson. It runs the lesson only if the student has a proof in it.
func (t Tutorial) Statuses(ctx context.Context, lesson int) []Status {
	l, standing := t.course.Lessons[lesson], course.Standing{}
	ran := lesson == t.place.Lesson
	if ran {
		standing = t.standing
	}
	statuses := make([]Status, len(l.Sections))
	for i, section := range l.Sections {
		answer := t.Answers(l)(section.Name)
		if answer.Finished.Proof != "" && !ran {
			standing, _ = t.run(ctx, l, course.Standing{}) // nothing is solved in a lesson that cannot run
			ran = true
		}
		switch {
		case standing.IsSolved(i):
			statuses[i] = Solved
		case answer.Finished.Proof != "":
			statuses[i] = Broken
		case answer.Unfinished != course.Work{}:
			statuses[i] = Begun
		}
	}
	return statuses
}
