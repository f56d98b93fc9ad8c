package course

import (
	"context"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Work is a student's text for one exercise: their own declarations, and the steps after its statement.
type Work struct {
	Lemmas string `json:"lemmas,omitempty"`
	Proof  string `json:"proof,omitempty"`
}

// Answer keeps the last proof that was finished beside a later try, so that a try never costs a proof.
type Answer struct {
	Finished   Work `json:"finished,omitzero"`
	Unfinished Work `json:"unfinished,omitzero"`
}

// Answers gives the answer to an exercise by its name.
type Answers func(exercise string) Answer

// Standing is a lesson that has been run with a student's proofs.
type Standing struct {
	// States has the state before each section, and Solved whether that is an exercise and solved.
	States []*session.State
	Solved []bool
	// Fault is the first refusal of one of the sheet's own sentences. Nothing after it has been run.
	Fault *session.Diagnostic
}

// Begin is the standing of which nothing has been run.
func Begin(start *session.State) Standing { return Standing{States: []*session.State{start}} }

// Count is how many exercises are solved.
func (s Standing) Count() (solved int) {
	for _, is := range s.Solved {
		if is {
			solved++
		}
	}
	return solved
}

const gap = "by sorry"

// Run runs the lesson again from a section that an earlier standing reached. An exercise that is not
// solved is admitted, so one gap costs once.
func (l *Lesson) Run(ctx context.Context, earlier Standing, from int, answers Answers) Standing {
	standing := l.run(ctx, earlier, from, answers, true)
	if standing.Fault != nil {
		// A student's lemma may have taken a name that the sheet needs later.
		return l.run(ctx, earlier, 0, answers, false)
	}
	return standing
}

func (l *Lesson) run(ctx context.Context, earlier Standing, from int, answers Answers, keepLemmas bool) Standing {
	s := Standing{States: slices.Clone(earlier.States[:from]), Solved: slices.Clone(earlier.Solved[:from])}
	state := earlier.States[from]
	for _, section := range l.Sections[from:] {
		s.States = append(s.States, state)
		for _, part := range section.Parts {
			for _, sentence := range part.Sentences {
				var outcome session.Outcome
				if state, outcome = state.Run(ctx, sentence); outcome.Refusal != nil {
					s.Fault = outcome.Refusal
					return s
				}
			}
		}
		solved := false
		if e := section.Exercise; e != nil {
			work := answers(section.Name).Finished
			after := e.replay(ctx, state, work)
			if solved = after != nil; !solved || work.Lemmas != "" && !keepLemmas {
				if after, s.Fault = e.Pose(ctx, state); s.Fault != nil {
					return s
				}
				after = after.Check(ctx, gap).Final
			}
			state = after
		}
		s.Solved = append(s.Solved, solved)
	}
	return s
}

// Pose opens the exercise's proof, with its hints at hand.
func (e *Exercise) Pose(ctx context.Context, state *session.State) (*session.State, *session.Diagnostic) {
	posed, outcome := state.Run(ctx, e.Statement)
	if outcome.Refusal != nil {
		return state, outcome.Refusal
	}
	posed, _ = posed.Run(ctx, syntax.Sentence{Command: &syntax.Proof{}, Comments: e.hints})
	return posed, nil
}

// replay is the state after the work, or nil if that does not solve the exercise.
func (e *Exercise) replay(ctx context.Context, before *session.State, work Work) *session.State {
	if work.Proof == "" {
		return nil
	}
	posed, refusal := e.Pose(ctx, before.Check(ctx, work.Lemmas).Final)
	if refusal != nil {
		return nil
	}
	for event := range posed.Replay(ctx, work.Proof) {
		if event.Refusal != nil || len(event.Ended) > 0 && !Counts(event.Ended[0], before) {
			return nil
		} else if len(event.Ended) > 0 {
			return event.After
		}
	}
	return nil
}

// Counts reports whether a theorem takes nothing on trust but what an earlier state already did:
// the sheet's axioms, and exercises that were skipped.
func Counts(theorem *session.Theorem, before *session.State) bool {
	for _, axiom := range theorem.Fact.Theorem().Axioms() {
		if fact, known := before.Scope().Fact(axiom.Name()); !known || !slices.Contains(fact.Theorem().Axioms(), axiom) {
			return false
		}
	}
	return true
}

// Script is the sheet with the student's proofs in place of its own, fit to hand in. Work that does not
// solve its exercise stays, as a comment.
func (l *Lesson) Script(standing Standing, answers Answers) string {
	var script strings.Builder
	done := 0
	for i, section := range l.Sections {
		e := section.Exercise
		if e == nil {
			continue
		}
		answer := answers(section.Name)
		work := answer.Finished
		if !standing.Solved[i] {
			work = Work{Proof: commented(answer.Latest()) + gap}
		}
		start := e.Statement.Span.Start.Offset
		script.WriteString(l.Text[done:start])
		if work.Lemmas != "" {
			script.WriteString(work.Lemmas + "\n")
		}
		script.WriteString(strings.TrimRight(l.Text[start:e.Solution.Start.Offset], " \n") + "\n" + strings.TrimSpace(work.Proof))
		done = e.Solution.End.Offset
	}
	return script.String() + l.Text[done:]
}

// Latest is the work to go on with.
func (a Answer) Latest() Work {
	if a.Unfinished != (Work{}) {
		return a.Unfinished
	}
	return a.Finished
}

func commented(work Work) string {
	var text strings.Builder
	for line := range strings.Lines(work.Lemmas + work.Proof) {
		if line = strings.TrimRight(line, "\n"); line != "" {
			text.WriteString("-- " + line + "\n")
		}
	}
	return text.String()
}
