// Package workspace is the draft at a prompt, and how that stands with the disk: what undo and redo
// reach, the file that it came from, and the journal that keeps it until it is saved. It prints nothing.
package workspace

import (
	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/store"
)

// Workspace holds one draft at a time.
type Workspace struct {
	draft  draft.Draft
	undone []draft.Draft // what Redo brings back, the next last

	source Source
	// digests are those of the files loaded or saved, by canonical path: a save may replace just these.
	digests map[string]string
	saved   draft.Draft // the last that was loaded or saved
	// resumed says that the part of the draft's source which has not run is in no file either.
	resumed bool
	// savedAt is the place in the source's text at the last save, if there has been one since it was read.
	savedAt *Place

	journal    store.Journal
	recorded   draft.Draft // the last in the journal
	started    bool        // the journal has the origin
	unrecorded bool        // there is no journal
	onFailure  func(error)
}

// New has a function that is told, once, if no journal can be kept.
func New(onFailure func(error)) *Workspace {
	return &Workspace{digests: map[string]string{}, onFailure: onFailure}
}

// Draft is the present one.
func (w *Workspace) Draft() draft.Draft { return w.draft }

// Source is the file that was last loaded or saved.
func (w *Workspace) Source() Source { return w.source }

// Unsaved reports whether the draft has work that is in no file.
func (w *Workspace) Unsaved() bool {
	if w.resumed && w.draft.Rest() != "" {
		return true
	}
	return !w.draft.Same(w.saved) && !w.draft.IsEmpty()
}

// AtRisk reports whether there is work in neither a file nor a journal.
func (w *Workspace) AtRisk() bool { return w.unrecorded && w.Unsaved() }

// Resumable reports whether there is unsaved work that the journal will keep.
func (w *Workspace) Resumable() bool { return !w.unrecorded && w.Unsaved() }

// KeepNoJournal is for a client that keeps the work itself, and calls Kept when it has.
func (w *Workspace) KeepNoJournal() { w.unrecorded = true }

// Kept counts the draft as saved.
func (w *Workspace) Kept() { w.saved = w.draft }

// Begin starts afresh from a draft, which counts as saved. Work that was not saved stays in its journal.
func (w *Workspace) Begin(d draft.Draft, from Source) {
	w.Close()
	from.Rest, _ = d.Source()
	w.source, w.saved, w.resumed, w.savedAt = from, d, false, nil
	w.draft, w.undone = d, nil
	if from.File != "" {
		w.digests[disk.Canonical(from.File)] = from.Digest
	}
}

// Resume begins with the draft that unsaved work has led to. The old journal goes only when the new one
// has all that it had.
func (w *Workspace) Resume(d draft.Draft, left *store.Work) {
	source, err := Read(left.Origin.File)
	if err != nil || source.Digest != left.Origin.Digest {
		source = Source{}
	}
	source.Origin = left.Origin
	w.Begin(d, source)
	w.saved, w.resumed, w.savedAt = draft.Draft{}, true, placeIn(source.Text, d)
	w.record()
	if w.unrecorded || !w.started {
		left.Release()
	} else {
		left.Remove()
	}
}

// Close leaves any unsaved work in the journal.
func (w *Workspace) Close() {
	if w.journal.Lost() {
		w.record()
	}
	w.closeJournal()
}

func (w *Workspace) closeJournal() {
	w.journal.Close()
	w.recorded, w.started = draft.Draft{}, false
}

// Move goes on to a new draft, after which there is nothing to redo.
func (w *Workspace) Move(to draft.Draft) {
	changed := !to.Same(w.draft)
	w.draft = to
	if changed {
		w.undone = nil
		w.record()
	}
}

// Undo takes back up to that many sentences. It tells how many, and the text of the oldest.
func (w *Workspace) Undo(count int) (done int, oldest string) {
	for ; done < count; done++ {
		earlier, text, ok := w.draft.Undo()
		if !ok {
			break
		}
		w.undone = append(w.undone, w.draft)
		w.draft, oldest = earlier, text
	}
	w.record()
	return done, oldest
}

// Redo brings back up to that many. It tells how many, and the text of the newest.
func (w *Workspace) Redo(count int) (done int, newest string) {
	done = min(count, len(w.undone))
	if done == 0 {
		return 0, ""
	}
	left := len(w.undone) - done
	w.draft, w.undone = w.undone[left], w.undone[:left]
	w.record()
	_, newest, _ = w.draft.Undo()
	return done, newest
}

// Restart takes back every step of the open proof as one, and reports whether there was any.
func (w *Workspace) Restart() bool {
	start := w.draft.Restart()
	if start.Same(w.draft) {
		return false
	}
	w.undone = append(w.undone, w.draft)
	w.draft = start
	w.record()
	return true
}

// record brings the journal up to date.
func (w *Workspace) record() {
	if w.journal.Lost() {
		w.closeJournal()
	}
	if w.started {
		w.write(nil)
	} else if w.Unsaved() {
		w.write(&w.source.Origin)
	}
}

func (w *Workspace) write(origin *store.Origin) {
	if w.unrecorded {
		return
	}
	change := store.Change{Origin: origin, Saved: !w.Unsaved()}
	change.Keep, change.Add = w.draft.Since(w.recorded)
	_, change.Read = w.draft.Source()
	if err := w.journal.Write(change); err != nil {
		w.unrecorded = true
		w.onFailure(err)
	}
	w.recorded, w.started = w.draft, true
}
