// Package document is a script with the state after each of its sentences, for a client that edits it.
//
// A Document never changes. An edit gives a new one that shares all that still holds, and checking gives
// one more for each sentence, so any of them can answer questions while a later one is being made.
package document

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Document is one version of a script, checked up to some sentence.
type Document struct {
	start      *session.State
	buffer     Buffer
	unreadable *diag.Error // why the buffer has no text
	entries    []Entry
	done       bool
}

// Entry is a sentence that has been checked, or the report of a proof that was left open.
type Entry struct {
	session.Event
	// Uses are the names in the sentence that mean something, in order.
	Uses []names.Use

	after session.Cursor
}

// Open is a script of which nothing has been checked. Its start state says which file it is.
func Open(start *session.State, raw string) *Document {
	return (&Document{start: start}).withBuffer(raw)
}

func (d *Document) withBuffer(raw string) *Document {
	next := &Document{start: d.start}
	var err error
	next.buffer, err = newBuffer(raw)
	next.unreadable, next.done = errors.AsType[*diag.Error](err)
	return next
}

// Edit is the document with a new buffer. It is checked up to the sentence before the change, since how
// that one ends, and what is said of it, may depend on the next.
func (d *Document) Edit(raw string) *Document {
	next := d.withBuffer(raw)
	old, text := d.buffer.text, next.buffer.text
	if text == old && d.unreadable == nil && next.unreadable == nil {
		next.entries, next.done = d.entries, d.done
		return next
	}
	same := 0
	for same < min(len(old), len(text)) && old[same] == text[same] {
		same++
	}
	// A sentence that ends right at the change may have grown, so it counts as changed.
	before := len(d.entries) - 1
	for before > 0 && (d.entries[before].Sentence.Command == nil || d.entries[before].Sentence.End().Offset >= same) {
		before--
	}
	for _, brace := range []int{before, before - 1} {
		if d.mayStartRecord(brace) {
			before = brace - 1
			break
		}
	}
	next.entries = d.kept(max(before, 0))
	return next
}

// mayStartRecord reports whether an entry is a `{` that, with other text after it, would be a part of the sentence before.
func (d *Document) mayStartRecord(entry int) bool {
	if entry < 1 {
		return false
	}
	previous, brace := d.entries[entry-1].Sentence, d.entries[entry].Sentence
	_, opens := brace.Command.(*syntax.Open)
	return opens && (previous.Span.End.Line == brace.Span.Start.Line || syntax.Declares(previous.Command))
}

// Refresh is for when a file that the script imports may have changed. It is checked up to its first import of one.
func (d *Document) Refresh() *Document {
	first := slices.IndexFunc(d.entries, func(e Entry) bool {
		imports, ok := e.Sentence.Command.(*syntax.Import)
		return ok && imports.File
	})
	if first < 0 {
		return d
	}
	next := *d
	next.entries, next.done = d.kept(first), false
	return &next
}

// kept are the entries before one, without a report that only that one gave rise to.
func (d *Document) kept(count int) []Entry {
	if count > 0 && d.entries[count-1].Sentence.Command == nil {
		count--
	}
	return d.entries[:count:count]
}

// Check goes on from where the document has got to, and yields one for each further entry. The last is
// Done, unless ctx ends first. A sentence that was cut short then is in none of them.
func (d *Document) Check(ctx context.Context) iter.Seq[*Document] {
	return func(yield func(*Document) bool) {
		if d.done {
			return
		}
		cursor, entries := d.start.Cursor(), slices.Clip(d.entries)
		if len(entries) > 0 {
			cursor = entries[len(entries)-1].after
		}
		version := func(done bool) *Document {
			return &Document{start: d.start, buffer: d.buffer, entries: entries, done: done}
		}
		var uses []names.Use
		recording := names.WithRecorder(ctx, func(use names.Use) { uses = append(uses, use) })
		for event, after := range cursor.Replay(recording, d.buffer.text) {
			if ctx.Err() != nil {
				return
			}
			entries, uses = append(entries, Entry{event, usesIn(event, uses), after}), nil
			if !yield(version(false)) {
				return
			}
		}
		if ctx.Err() == nil {
			yield(version(true))
		}
	}
}

// Checked is the last document that Check gives.
func (d *Document) Checked(ctx context.Context) *Document {
	for next := range d.Check(ctx) {
		d = next
	}
	return d
}

// Done reports whether all of it has been checked.
func (d *Document) Done() bool { return d.done }

// Buffer is the script.
func (d *Document) Buffer() Buffer { return d.buffer }

// Start is the state before the first sentence.
func (d *Document) Start() *session.State { return d.start }

// Entries are those that have been checked, in order. They must not be changed.
func (d *Document) Entries() []Entry { return slices.Clip(d.entries) }

// Reached is the offset up to which the text has been checked.
func (d *Document) Reached() int {
	if d.done {
		return len(d.buffer.text)
	}
	if last := d.Last(len(d.buffer.text)); last >= 0 {
		return d.entries[last].Sentence.End().Offset
	}
	return 0
}

// Last is the position among the entries of the last sentence that starts at or before an offset, or -1.
func (d *Document) Last(offset int) int {
	for i, e := range slices.Backward(d.entries) {
		if e.Sentence.Command != nil && e.Sentence.Span.Start.Offset <= offset {
			return i
		}
	}
	return -1
}

// Diagnostics are those found so far.
func (d *Document) Diagnostics() (all []*display.Diagnostic) {
	if d.unreadable != nil {
		return []*display.Diagnostic{{Error: d.unreadable}}
	}
	for _, e := range d.entries {
		all = append(all, e.Diagnostics()...)
	}
	return all
}
