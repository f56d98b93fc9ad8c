package prompt

import (
	"fmt"
	"strings"
	"time"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/screen"
	"github.com/rhol-prover/rhol/repl/internal/store"
)

const moment = "2 Jan " + time.Kitchen

// described is the time of some work, and its folder if that had another name.
func described(left *store.Work) string {
	if left.From != "" {
		return left.When.Format(moment) + ", in " + left.From
	}
	return left.When.Format(moment)
}

// MentionUnsaved says so if an earlier prompt left work in this folder.
func (f Files) MentionUnsaved() {
	left := store.Unsaved()
	if left == nil {
		return
	}
	left.Release()
	disk.Sweep(".") // that prompt may have been killed as it saved
	message := fmt.Sprintf("There is unsaved work from %s: `rhol --resume` restores it, `rhol --discard` deletes it.", described(left))
	errs := f.prompt.View.Console.Err
	errs.Print(screen.Emphasized(f.prompt.View.Fitted(message), errs.Warning))
}

const noWork = "there is no unsaved work in this folder"

// Resume restores the work that the last prompt left in this folder, or else in one that is gone. It
// reports whether it did.
func (f Files) Resume() bool {
	p, left := f.prompt, store.Unsaved()
	if left == nil {
		left = store.Orphan()
	}
	if left == nil {
		p.View.Refuse(noWork)
		return false
	}
	disk.Sweep(".")
	ctx, release := p.View.Console.Interruptible()
	defer release()
	accepted := strings.Join(left.Pieces, "")
	l, finished := f.replay(ctx, left.Origin.Base, accepted+strings.TrimPrefix(left.Origin.Rest, "\n"), draft.AtOffset(len(accepted)), 0)
	if !finished {
		left.Release()
		return false
	}
	p.Work.Resume(l.draft, left)
	l.show(p.View, "resumed the work from "+described(left), "")
	return true
}

// Discard deletes the newest work that was left in this folder, and reports whether there was any.
func (f Files) Discard() bool {
	left := store.Unsaved()
	if left == nil {
		f.prompt.View.Refuse(noWork)
		return false
	}
	left.Remove()
	f.prompt.View.Say("The unsaved work from %s is deleted.", described(left))
	return true
}
