// Package draft is the script that a prompt is writing: the sentences accepted so far with their
// comments, the state that they reach, and whatever of a loaded file has not been run.
// A Draft is a value, so undo and redo only choose among old ones.
package draft

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// Draft is a script in the making.
type Draft struct {
	State   *session.State
	entries *persist.Stack[entry]
	source  string // the loaded file
	place   place  // how far into it the entries reach
	end     int    // the offset of its end, once all of it has run and the source is dropped
}

type place struct {
	diag.Pos
	refused bool // the sentence there has been tried
	inProof bool // it is a part of one of the file's proofs
}

// An entry is one sentence, or a comment between two.
type entry struct {
	sentence syntax.Sentence // only Text and Span, for a comment
	trail    string          // the comments that end its last line
	spaced   bool            // a blank line came before it
	inline   bool            // it started on the line of what came before
	found    []tactics.Found
	before   *session.State
	from     *place // where undo puts the draft's place back to, if it does
	reaches  int    // how many bytes of the file had been used with it, or 0 if it was only typed
}

func (e entry) isComment() bool { return e.sentence.Command == nil }

// New is the empty draft that starts from a state.
func New(state *session.State) Draft { return Draft{State: state} }

// Dialect is the state's.
func (d Draft) Dialect() syntax.Dialect { return d.State.Dialect() }

// Same reports whether two drafts hold one script.
func (d Draft) Same(other Draft) bool { return d.entries == other.entries }

// IsEmpty reports whether nothing has been accepted.
func (d Draft) IsEmpty() bool { return d.entries == nil }

// An Attempt is a sentence with what became of it, and the draft after it.
type Attempt struct {
	Draft Draft
	session.Event
}

func (d Draft) attempt(sentence syntax.Sentence, next Draft, outcome session.Outcome) Attempt {
	return Attempt{next, session.Event{Sentence: sentence, Before: d.State, After: next.State, Outcome: outcome}}
}

// Note keeps the comments of a source that stand before the offset.
func (d Draft) Note(comments []syntax.Comment, source string, offset int) Draft {
	for _, comment := range comments {
		if comment.Span.Start.Offset >= offset {
			break
		}
		d = d.add(syntax.Sentence{Text: comment.Text, Span: comment.Span}, source, d.State, nil)
		if _, isHint := comment.Hint(); isHint && d.State.Proof() != nil {
			// The word `proof` does nothing but hand its comments to `hint`.
			d.State, _ = d.State.Run(context.Background(), syntax.Sentence{Command: &syntax.Proof{}, Comments: []syntax.Comment{comment}})
		}
	}
	return d
}

func (d Draft) add(sentence syntax.Sentence, source string, after *session.State, found []tactics.Found) Draft {
	e := entry{sentence: sentence, found: found, before: d.State}
	if start := sentence.Span.Start.Offset; source != "" {
		earlier := strings.TrimRight(source[:start], " \t\n")
		breaks := strings.Count(source[len(earlier):start], "\n")
		e.spaced, e.inline = breaks > 1, breaks == 0 && earlier != ""
		e.trail = trail(sentence, source)
	}
	d.entries, d.State = d.entries.Push(e), after
	return d
}

func trail(sentence syntax.Sentence, source string) string {
	return strings.TrimRight(source[sentence.Span.End.Offset:sentence.End().Offset], " \t")
}

// run obeys a sentence whose leading comments have been noted.
func (d Draft) run(ctx context.Context, sentence syntax.Sentence, source string) (Draft, session.Outcome) {
	for len(sentence.Comments) > 0 && sentence.Comments[0].Span.Start.Offset < sentence.Span.Start.Offset {
		sentence.Comments = sentence.Comments[1:]
	}
	after, outcome := d.State.Run(ctx, sentence)
	if outcome.Refusal != nil {
		return d, outcome
	}
	return d.add(sentence, source, after, outcome.Found), outcome
}

// Enter obeys a sentence that the user gave, whose leading comments have been noted. A query is not kept.
func (d Draft) Enter(ctx context.Context, sentence syntax.Sentence, source string) Attempt {
	next, outcome := d.run(ctx, sentence, source)
	if outcome.Refusal != nil || syntax.Asks(sentence.Command) {
		same := d
		same.State = next.State // `hint` counts the hints that it has given
		return d.attempt(sentence, same, outcome)
	}
	if old, ok := d.Next(); ok && d.replaces(sentence, old) {
		next = d.replacing(old, next)
	}
	if next.State.Proof() == nil {
		next = next.setAside()
	}
	return d.attempt(sentence, next, outcome)
}

// Undo takes back the last sentence, with the comments after it, and gives its text.
func (d Draft) Undo() (earlier Draft, text string, ok bool) {
	earlier = d
	for e := range d.entries.All() {
		earlier.entries, earlier.State = earlier.entries.Rest, e.before
		if e.from != nil {
			earlier.place = *e.from
		}
		if !e.isComment() {
			return earlier, e.sentence.Text, true
		}
	}
	return d, "", false
}

// Restart takes back every step of the open proof.
func (d Draft) Restart() Draft {
	for {
		earlier, _, ok := d.Undo()
		if !ok || earlier.State.Proof() == nil {
			return d
		}
		d = earlier
	}
}

// Since tells how the script differs from an earlier draft's: it keeps that many of its pieces, and
// adds these. All the pieces, one after the other, are a script that reaches the draft's state.
func (d Draft) Since(earlier Draft) (keep int, add []string) {
	mine, theirs := d.entries, earlier.entries
	for mine != theirs {
		if theirs.Len() > mine.Len() {
			theirs = theirs.Rest
			continue
		}
		e := mine.Top
		piece := strings.Repeat(" ", max(e.sentence.Span.Start.Column-1, 0)) + e.sentence.Text + e.trail + "\n"
		if e.spaced {
			piece = "\n" + piece
		}
		add, mine = append(add, piece), mine.Rest
	}
	slices.Reverse(add)
	return mine.Len(), add
}

// Sentences reads a text, each sentence in the dialect that holds when it is asked for.
func Sentences(text string, dialect syntax.Changing) iter.Seq[syntax.Sentence] {
	return func(yield func(syntax.Sentence) bool) {
		reader := syntax.NewReader(text, dialect)
		for sentence, ok := reader.Next(); ok && yield(sentence); sentence, ok = reader.Next() {
		}
	}
}
