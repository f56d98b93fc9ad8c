package prompt

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/store"
)

// work is how the draft stands with the disk.
type work struct {
	origin store.Origin
	// digests are those of the files loaded or saved, by canonical path: `save` may replace just these.
	digests map[string]string
	saved   draft.Draft // the last that was loaded or saved

	journal    store.Journal
	recorded   draft.Draft // the last in the journal
	started    bool        // the journal has the origin
	unrecorded bool        // the journal has failed
}

func (w *work) unsaved(d draft.Draft) bool { return !d.Same(w.saved) && !d.Same(draft.Draft{}) }

// atRisk reports whether the draft is in neither a file nor a journal.
func (w *work) atRisk(d draft.Draft) bool { return w.unrecorded && w.unsaved(d) }

// begin starts afresh from a draft, which counts as saved. Work that was not saved stays in its journal.
func (p *Prompt) begin(d draft.Draft, origin store.Origin) {
	w := &p.work
	w.journal.Close()
	origin.Rest, _ = d.Source()
	w.origin, w.saved, w.recorded, w.started = origin, d, draft.Draft{}, false
	if w.digests == nil {
		w.digests = map[string]string{}
	}
	if origin.File != "" {
		w.digests[canonical(origin.File)] = origin.Digest
	}
	p.draft, p.undone = d, nil
	p.typing.forget()
}

// move goes on to a new draft, after which there is nothing to redo.
func (p *Prompt) move(to draft.Draft) {
	changed := !to.Same(p.draft)
	if p.draft = to; changed {
		p.undone = nil
		p.record()
	}
}

// record brings the journal up to date.
func (p *Prompt) record() {
	if p.work.started {
		p.write(nil)
	} else if p.work.unsaved(p.draft) {
		p.write(&p.work.origin)
	}
}

func (p *Prompt) write(origin *store.Origin) {
	w := &p.work
	if w.unrecorded {
		return
	}
	change := store.Change{Origin: origin, Saved: !w.unsaved(p.draft)}
	change.Keep, change.Add = p.draft.Since(w.recorded)
	_, change.Read = p.draft.Source()
	if err := w.journal.Write(change); err != nil {
		w.unrecorded = true
		p.warn("no journal can be kept: %s\nThe prompt goes on, but only what you `save` will outlast it.", store.Reason(err))
	}
	w.recorded, w.started = p.draft, true
}

// MentionUnsaved says so if an earlier prompt left work in this folder.
func (p *Prompt) MentionUnsaved() {
	left := store.Unsaved()
	if left == nil {
		return
	}
	left.Release()
	message := fmt.Sprintf("There is unsaved work from %s: `rhol --resume` restores it, `rhol --discard` deletes it.", left.When.Format(moment))
	errs := p.console.Err
	errs.Print(emphasized(p.fitted(message), errs.Warning))
}

const moment = "2 Jan " + time.Kitchen

// Resume restores the work that the last prompt left in this folder, and reports whether it did.
func (p *Prompt) Resume() bool {
	left := p.leftWork()
	if left == nil {
		return false
	}
	ctx, release := p.console.Interruptible()
	defer release()
	accepted := strings.Join(left.Pieces, "")
	loaded, finished := p.replay(ctx, left.Origin.Base, accepted+strings.TrimPrefix(left.Origin.Rest, "\n"), draft.AtOffset(len(accepted)), 0)
	if !finished {
		left.Release()
		return false
	}
	p.begin(loaded.draft, left.Origin)
	// The old journal goes only when the new one has all that it had.
	p.work.saved = draft.Draft{}
	if p.record(); p.work.unrecorded || !p.work.started {
		left.Release()
	} else {
		left.Remove()
	}
	p.showLoaded(loaded, "resumed the work from "+left.When.Format(moment), "")
	return true
}

// Load opens a script at a line or, if that is 0, as far as it goes. It reports whether it could be read.
func (p *Prompt) Load(file string, line int) bool {
	ctx, release := p.console.Interruptible()
	defer release()
	return p.load(ctx, file, line)
}

// replay runs a file's text from the start. It goes past a proof that fails if that ends above the line.
func (p *Prompt) replay(ctx context.Context, file, text string, stop draft.Stop, line int) (loaded, bool) {
	l := loaded{draft: draft.Open(p.stateAt(file), text), text: text}
	return compute(ctx, p, func() loaded {
		for {
			l.draft, l.refusal = l.draft.Load(ctx, stop, func(line int) { p.config.Progress(fmt.Sprint("line ", line)) })
			if l.refusal == nil || ctx.Err() != nil {
				return l
			}
			past, ok := l.draft.PastProof(ctx, line)
			if !ok {
				return l
			}
			l.draft, l.passed = past, append(l.passed, l.draft.State.Proving())
		}
	})
}

// Discard deletes the work that Resume would restore, and reports whether there was any.
func (p *Prompt) Discard() bool {
	left := p.leftWork()
	if left != nil {
		left.Remove()
		p.say("The unsaved work from %s is deleted.", left.When.Format(moment))
	}
	return left != nil
}

func (p *Prompt) leftWork() *store.Work {
	left := store.Unsaved()
	if left == nil {
		p.refuse("there is no unsaved work in this folder")
	}
	return left
}
