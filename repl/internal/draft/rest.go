package draft

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// unfinishedMark stands, in a saved script, before the steps that only give an open proof an end.
const unfinishedMark = "-- unfinished: rhol opens this file here"

// Open is the draft at the start of a file, of which nothing has been run.
func Open(state *session.State, source string) Draft {
	return Draft{State: state, source: source, place: place{Pos: diag.Pos{Line: 1, Column: 1}}}
}

// Source is the text of the file, and how many of its bytes have been used.
func (d Draft) Source() (text string, used int) { return d.source, d.place.Offset }

// Rest is what of the file has not been used.
func (d Draft) Rest() string { return strings.TrimLeft(d.source[d.place.Offset:], " \t\n") }

// HasWorkAhead reports whether the rest holds more than the bare end of a proof.
func (d Draft) HasWorkAhead() bool {
	for sentence := range Sentences(d.Rest(), d.Grammar) {
		if !isScaffolding(sentence) {
			return true
		}
	}
	return false
}

func (d Draft) reader() *syntax.Reader { return syntax.NewReaderAt(d.source, d.place.Pos, d.Grammar()) }

// Next is the first sentence of the rest.
func (d Draft) Next() (syntax.Sentence, bool) {
	if d.source == "" {
		return syntax.Sentence{}, false
	}
	return d.reader().Next()
}

// reaching moves the place on, so that undoing the last entry moves it back.
func (d Draft) reaching(to diag.Pos) Draft {
	if d.entries != nil && d.entries.Top.from == nil {
		last, from := d.entries.Top, d.place
		last.from = &from
		d.entries = d.entries.Rest.Push(last)
	}
	d.place = place{Pos: to}
	return d
}

// noting keeps those comments of the file that stand before the offset.
func (d Draft) noting(comments []syntax.Comment, offset int) Draft {
	for i, comment := range comments {
		if comment.Span.Start.Offset < offset {
			d = d.Note(comments[i:i+1], d.source, offset).reaching(comment.Span.End)
		}
	}
	return d
}

// Advance runs the next sentence of the rest. The file's queries are kept, since its author wrote them there.
func (d Draft) Advance(ctx context.Context, sentence syntax.Sentence) (Draft, session.Outcome) {
	d, outcome := d.noting(sentence.Comments, sentence.Span.Start.Offset).run(ctx, sentence, d.source)
	if outcome.Refusal != nil {
		d.place.refused = true
		return d, outcome
	}
	return d.reaching(End(sentence)), outcome
}

// A Stop says before which sentence loading ends, and before which of its bytes comments are still taken.
type Stop func(d Draft, next syntax.Sentence) (offset int, stop bool)

// AtLine stops before the sentence that starts on that line or later, but opens a proof that is stated on it.
func AtLine(line int) Stop {
	return func(d Draft, next syntax.Sentence) (int, bool) {
		start := next.Span.Start
		if d.State.Proof() != nil {
			return start.Offset, start.Line >= line
		}
		_, states := next.Command.(*syntax.Theorem)
		return 0, start.Line > line || start.Line == line && !states
	}
}

// AtOffset stops after that many bytes.
func AtOffset(offset int) Stop {
	return func(_ Draft, next syntax.Sentence) (int, bool) { return offset, next.Span.Start.Offset >= offset }
}

// AtUnfinished stops where a proof stood when it was saved.
func AtUnfinished(d Draft, next syntax.Sentence) (int, bool) {
	for _, comment := range next.Comments {
		if comment.Text == unfinishedMark && d.State.Proof() != nil {
			return comment.Span.Start.Offset, true
		}
	}
	return 0, false
}

// Load runs the rest up to the stop or the first refusal, telling each line reached. Undoing what it
// ran takes that out of the script, as if it had been typed.
func (d Draft) Load(ctx context.Context, stop Stop, reached func(line int)) (loaded Draft, refusal *session.Diagnostic) {
	for refusal == nil {
		reader := d.reader()
		sentence, more := reader.Next()
		if !more {
			d = d.noting(reader.Trailing(), len(d.source))
			d.source, d.place = "", place{}
			break
		}
		if offset, stops := stop(d, sentence); stops {
			d = d.noting(sentence.Comments, offset)
			break
		}
		var outcome session.Outcome
		reached(sentence.Span.Start.Line)
		d, outcome = d.Advance(ctx, sentence)
		refusal = outcome.Refusal
	}
	entries := d.entries.Oldest()
	d.entries = nil
	for _, e := range entries {
		e.from = nil
		d.entries = d.entries.Push(e)
	}
	return d, refusal
}

// replaces reports whether a sentence is the user's mending of one that was refused.
func replaces(mended, refused syntax.Sentence) bool {
	if !session.StartsDeclaration(refused.Command) {
		return !session.StartsDeclaration(mended.Command) && !isScaffolding(mended)
	}
	name := declaredName(refused.Command)
	keyword, _, _ := strings.Cut(refused.Text, " ")
	return session.StartsDeclaration(mended.Command) && name == declaredName(mended.Command) && (name != "" || strings.HasPrefix(mended.Text, keyword))
}

// replacing is a draft that is one sentence on from d, with that sentence in the place of the first
// of the rest. The old one's comments stay, and so does a step that took several lines to write.
func (d Draft) replacing(old syntax.Sentence, next Draft) Draft {
	typed := next.entries.Top
	d = d.noting(old.Comments, old.Span.Start.Offset)
	if old.Text != typed.sentence.Text && strings.Contains(old.Text, "\n") && !session.StartsDeclaration(old.Command) {
		bare := old
		bare.Comments = nil
		d = d.remarking([]syntax.Sentence{bare}, d.source)
	}
	typed.trail = cmp.Or(typed.trail, trail(old, d.source))
	d.entries, d.State = d.entries.Push(typed), next.State
	return d.reaching(End(old))
}

func declaredName(command syntax.Command) string {
	switch c := command.(type) {
	case *syntax.Broken:
		return c.Name.Text
	case *syntax.Def:
		return c.Name.Text
	case *syntax.Datatype:
		return c.Name.Text
	case *syntax.Inductive:
		return c.Name.Text
	case *syntax.Const:
		return c.Name.Text
	case *syntax.Axiom:
		return c.Name.Text
	case *syntax.Theorem:
		return c.Name.Text
	case *syntax.TacticDef:
		return c.Name.Text
	case *syntax.Typed:
		return c.Name.Text
	}
	return ""
}

// isScaffolding reports whether a sentence of a proof holds no work: a bracket, or a `sorry`.
func isScaffolding(sentence syntax.Sentence) bool {
	words := strings.Fields(strings.ToLower(strings.TrimSuffix(sentence.Text, ".")))
	return !slices.ContainsFunc(words, func(word string) bool {
		return !slices.Contains([]string{"proof", "qed", "{", "}", "by", "all", "sorry"}, word)
	})
}

// restOfProof is the sentences with which the rest starts, as far as they belong to a proof.
func (d Draft) restOfProof() (steps []syntax.Sentence) {
	if d.source == "" {
		return nil
	}
	for reader := d.reader(); ; {
		sentence, ok := reader.Next()
		if !ok || session.StartsDeclaration(sentence.Command) || d.State.Proof() == nil && len(steps) == 0 && Asks(sentence.Command) {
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
	steps := d.restOfProof()
	if len(steps) == 0 {
		return d
	}
	return d.remarking(steps, d.source).reaching(End(steps[len(steps)-1]))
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
		for line := range strings.SplitSeq(source[start:End(steps[len(steps)-1]).Offset], "\n") {
			if line = strings.TrimSpace(line); line != "" && line != unfinishedMark {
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
		if givenUp = proof.Focused(); proof.Depth() == 0 {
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
	for sentence := range Sentences(ending, d.Grammar) {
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

// ended is the draft with no proof open: the file's own steps end it if they still can.
func (d Draft) ended(ctx context.Context) Draft {
	if d.State.Proof() == nil {
		return d.setAside()
	}
	steps := d.restOfProof()
	if slices.ContainsFunc(steps, func(s syntax.Sentence) bool { return !isScaffolding(s) }) {
		tried := d
		for _, step := range steps {
			if tried, _ = tried.Advance(ctx, step); tried.place.refused {
				break
			}
		}
		if tried.State.Proof() == nil {
			return tried
		}
	}
	return d.setAside().GiveUp(ctx, nil, "")
}

// IsUnfinished reports whether a saved script has a proof that was given an end only to be saved.
func IsUnfinished(script string) bool { return strings.Contains(script, unfinishedMark) }
