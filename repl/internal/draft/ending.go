package draft

import (
	"context"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// isScaffolding reports whether a sentence of a proof holds no work: a bracket, or a `sorry`.
func isScaffolding(sentence syntax.Sentence) bool {
	switch c := sentence.Command.(type) {
	case *syntax.Proof, *syntax.Qed, *syntax.Open, *syntax.Close:
		return true
	case *syntax.By:
		return givesUp(c.Tactic)
	case *syntax.Step:
		return givesUp(c.Tactic)
	}
	return false
}

func givesUp(t syntax.Tactic) bool {
	switch t := t.(type) {
	case *syntax.All:
		return givesUp(t.Body)
	case *syntax.Call:
		return t.Name == "sorry"
	}
	return false
}

// restOfProof is the sentences with which the rest starts, as far as they belong to a proof.
func (d Draft) restOfProof() (steps []syntax.Sentence) {
	if d.source == "" || !d.place.inProof {
		return nil
	}
	for reader := d.reader(); ; {
		sentence, ok := reader.Next()
		if !ok || syntax.StartsDeclaration(sentence.Command) || d.State.Proof() == nil && len(steps) == 0 && syntax.Asks(sentence.Command) {
			return steps
		}
		switch steps = append(steps, sentence); sentence.Command.(type) {
		case *syntax.Qed, *syntax.By, *syntax.Abort:
			return steps
		}
	}
}

// setAside passes the file's own end of a proof that has gone another way. Its work stays, as comments.
func (d Draft) setAside() Draft {
	if steps := d.restOfProof(); len(steps) > 0 {
		d = d.remarking(steps, d.source).reaching(steps[len(steps)-1].End())
	}
	d.place.inProof = false
	return d
}

// remarking keeps sentences that will not be run as comments, unless there is no work in them.
func (d Draft) remarking(steps []syntax.Sentence, source string) Draft {
	var lines []string
	if !slices.ContainsFunc(steps, func(s syntax.Sentence) bool { return !isScaffolding(s) }) {
		for _, step := range steps {
			for _, comment := range step.Comments {
				lines = append(lines, comment.Text)
			}
		}
	} else {
		start := steps[0].Span.Start.Offset
		if comments := steps[0].Comments; len(comments) > 0 {
			start = min(start, comments[0].Span.Start.Offset)
		}
		lines = append(lines, "-- set aside:")
		for line := range strings.SplitSeq(source[start:steps[len(steps)-1].End().Offset], "\n") {
			line = strings.TrimSpace(line)
			if line != "" && line != unfinishedMark {
				lines = append(lines, "--   "+line)
			}
		}
	}
	for _, line := range lines {
		if line != unfinishedMark {
			d = d.add(syntax.Sentence{Text: line}, "", d.State, nil)
		}
	}
	return d
}

// Resumable passes what Advance could not run: the end of a proof that is no longer open.
func (d Draft) Resumable() Draft {
	if d.State.Proof() == nil {
		return d.setAside()
	}
	return d
}

// ending is the text that ends the open proof by giving up its goals.
func (d Draft) ending() string {
	var text strings.Builder
	proof := d.State.Proof()
	if proof.Open() > 0 {
		text.WriteString(unfinishedMark + "\n")
	}
	for givenUp := 0; ; proof = proof.Unfocus() {
		if left := proof.Focused() - givenUp; left > 1 {
			text.WriteString("all sorry\n")
		} else if left == 1 {
			text.WriteString("sorry\n")
		}
		givenUp = proof.Focused()
		if proof.Depth() == 0 {
			return text.String() + "qed"
		}
		text.WriteString("}\n")
	}
}

// GiveUp admits the open proof, and keeps the steps of a source that were meant to end it as comments.
// What the state refuses is still written, so the script can be saved whatever happens.
func (d Draft) GiveUp(ctx context.Context, steps []syntax.Sentence, source string) Draft {
	d = d.remarking(steps, source)
	ending := d.ending()
	for sentence := range Sentences(ending, d.Dialect) {
		d = d.Note(sentence.Comments, ending, sentence.Span.Start.Offset)
		after, _ := d.State.Run(ctx, sentence)
		d = d.add(sentence, ending, after, nil)
	}
	return d
}

// PastProof admits the open proof, if there is one and the file's own steps for it end above the line.
func (d Draft) PastProof(ctx context.Context, line int) (Draft, bool) {
	steps := d.restOfProof()
	if d.State.Proof() == nil || len(steps) == 0 || steps[len(steps)-1].Span.End.Line >= line {
		return d, false
	}
	return d.setAside().GiveUp(ctx, nil, ""), true
}

// ended is the draft with no proof open: the file's own steps end it if they still can. Otherwise
// its goals are given up, which it reports.
func (d Draft) ended(ctx context.Context) (ended Draft, gaveUp bool) {
	if d.State.Proof() == nil {
		return d.setAside(), false
	}
	steps := d.restOfProof()
	if slices.ContainsFunc(steps, func(s syntax.Sentence) bool { return !isScaffolding(s) }) {
		tried := d
		for _, step := range steps {
			tried = tried.Advance(ctx, step).Draft
			if tried.place.refused {
				break
			}
		}
		if tried.State.Proof() == nil {
			return tried, false
		}
	}
	return d.setAside().GiveUp(ctx, nil, ""), d.State.Proof().Open() > 0
}
