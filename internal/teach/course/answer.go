package course

import "strings"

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

// Latest is the work to go on with.
func (a Answer) Latest() Work {
	if a.Unfinished != (Work{}) {
		return a.Unfinished
	}
	return a.Finished
}

// Answers gives the answer to an exercise by its name.
type Answers func(exercise string) Answer

const gap = "by sorry"

// Script is the sheet with the student's proofs in place of its own, fit to hand in. Work that does not
// solve its exercise stays, as a comment.
func (l *Lesson) Script(standing Standing, answers Answers) string {
	return l.script(standing.solving, answers)
}

// script writes no comments if there are no answers.
func (l *Lesson) script(solving []Work, answers Answers) string {
	var script strings.Builder
	done := 0
	for i, section := range l.Sections {
		e, work := section.Exercise, solving[i]
		if e == nil {
			continue
		}
		if work.Proof == "" && answers != nil {
			work.Proof = commented(answers(section.Name).Latest()) + gap
		} else if work.Proof == "" {
			work.Proof = gap
		}
		start := e.Statement.Span.Start.Offset
		script.WriteString(l.Text[done:start])
		if work.Lemmas != "" {
			script.WriteString(work.Lemmas + "\n")
		}
		lead := l.Text[start:e.Solution.Start.Offset]
		lead = strings.TrimSuffix(strings.TrimRight(lead, " \n"), ":=") // Lean's, which needs its `by` beside it
		script.WriteString(strings.TrimRight(lead, " ") + "\n" + strings.TrimSpace(work.Proof))
		done = e.Solution.End.Offset
		// The proof may end in a comment, which must not swallow what the sheet has on that line.
		if rest, _, _ := strings.Cut(l.Text[done:], "\n"); strings.TrimSpace(rest) != "" {
			script.WriteString("\n")
		}
	}
	return script.String() + l.Text[done:]
}

func commented(work Work) string {
	var text strings.Builder
	for line := range strings.Lines(work.Lemmas + work.Proof) {
		line = strings.TrimRight(line, "\n")
		if line != "" {
			text.WriteString("-- " + line + "\n")
		}
	}
	return text.String()
}
