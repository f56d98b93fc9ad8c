package draft

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/engine/display"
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
	for sentence := range Sentences(d.Rest(), d.Dialect) {
		if !isScaffolding(sentence) {
			return true
		}
	}
	return false
}

func (d Draft) reader() *syntax.Reader { return syntax.NewReaderAt(d.source, d.place.Pos, d.Dialect()) }

// Next is the first sentence of the rest.
func (d Draft) Next() (syntax.Sentence, bool) {
	if d.source == "" {
		return syntax.Sentence{}, false
	}
	return d.reader().Next()
}

// reaching moves the place on, so that undoing the last entry moves it back.
func (d Draft) reaching(to diag.Pos) Draft {
	if d.entries != nil {
		last, from := d.entries.Top, d.place
		last.from, last.reaches = cmp.Or(last.from, &from), to.Offset
		d.entries = d.entries.Rest.Push(last)
	}
	d.place = place{Pos: to, inProof: d.State.Proof() != nil}
	return d
}

// Reached is how many bytes of the file the script has got through. It reports false if the script has
// gone as far as the file lets it: to its end, or to an error.
func (d Draft) Reached() (offset int, short bool) {
	offset = reachOf(d.entries)
	return offset, offset < d.end || d.source != "" && !(d.place.refused && offset == d.place.Offset)
}

func reachOf(entries *persist.Stack[entry]) int {
	for e := range entries.All() {
		if e.reaches > 0 {
			return e.reaches
		}
	}
	return 0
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
func (d Draft) Advance(ctx context.Context, sentence syntax.Sentence) Attempt {
	next, outcome := d.noting(sentence.Comments, sentence.Span.Start.Offset).run(ctx, sentence, d.source)
	if outcome.Refusal != nil {
		next.place.refused = true
		return d.attempt(sentence, next, outcome)
	}
	return d.attempt(sentence, next.reaching(sentence.End()), outcome)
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

// Load runs the rest up to the stop or the first refusal, telling each sentence reached. Undoing what it
// ran takes that out of the script, as if it had been typed.
func (d Draft) Load(ctx context.Context, stop Stop, reached func(syntax.Sentence)) (loaded Draft, refusal *display.Diagnostic) {
	for refusal == nil {
		reader := d.reader()
		sentence, more := reader.Next()
		if !more {
			d = d.noting(reader.Trailing(), len(d.source))
			d.source, d.place, d.end = "", place{}, reachOf(d.entries)
			break
		}
		if offset, stops := stop(d, sentence); stops {
			d = d.noting(sentence.Comments, offset)
			break
		}
		reached(sentence)
		result := d.Advance(ctx, sentence)
		d, refusal = result.Draft, result.Refusal
	}
	entries := d.entries.Oldest()
	d.entries = nil
	for _, e := range entries {
		e.from = nil
		d.entries = d.entries.Push(e)
	}
	return d, refusal
}

// replaces reports whether a sentence that was typed stands for the next one of the file: it is the same,
// or the user's mending of one that was refused.
func (d Draft) replaces(typed, old syntax.Sentence) bool {
	proving := d.State.Proof() != nil
	switch {
	case proving != d.place.inProof: // the user is in a proof of their own, or has left the file's
		return false
	case old.Text == typed.Text:
		return true
	case !d.place.refused:
		return false
	case proving:
		return !syntax.StartsDeclaration(old.Command) && !isScaffolding(typed)
	}
	// A declaration is known by its name, also behind a misspelt keyword. One with no name is known by its keyword.
	oldWords := strings.Fields(old.Text)
	if names := syntax.DeclaredNames(typed); len(names) > 0 {
		return declaredName(old) == names[0].Text || !syntax.StartsDeclaration(old.Command) && len(oldWords) > 1 && oldWords[1] == names[0].Text
	}
	return syntax.StartsDeclaration(old.Command) && declaredName(old) == "" && strings.HasPrefix(typed.Text, oldWords[0])
}

// replacing is a draft that is one sentence on from d, with that sentence in the place of the first of the
// rest. The old one's comments stay. So does the old one itself, as a comment, unless the new one is plainly the same.
func (d Draft) replacing(old syntax.Sentence, next Draft) Draft {
	typed := next.entries.Top
	// The file's own proof goes on after the old sentence, whether or not the new one ends it.
	inProof := d.place.inProof && !syntax.EndsProof(old.Command) || !d.place.inProof && next.State.Proof() != nil
	d = d.noting(old.Comments, old.Span.Start.Offset)
	if !isCorrection(typed.sentence, old) {
		bare := old
		bare.Comments = nil
		d = d.remarking([]syntax.Sentence{bare}, d.source)
	}
	typed.trail = cmp.Or(typed.trail, trail(old, d.source))
	d.entries, d.State = d.entries.Push(typed), next.State
	d = d.reaching(old.End())
	d.place.inProof = inProof
	return d
}

// isCorrection reports whether a sentence has all but one of the words of an old one. That is not
// enough for a declaration with no name, of which one word may be all.
func isCorrection(typed, old syntax.Sentence) bool {
	if syntax.Declares(typed.Command) && syntax.DeclaredNames(typed) == nil {
		return typed.Text == old.Text
	}
	words := strings.Fields(typed.Text)
	return len(slices.DeleteFunc(strings.Fields(old.Text), func(word string) bool { return slices.Contains(words, word) })) <= 1
}

func declaredName(sentence syntax.Sentence) string {
	if names := syntax.DeclaredNames(sentence); len(names) > 0 {
		return names[0].Text
	}
	return ""
}
