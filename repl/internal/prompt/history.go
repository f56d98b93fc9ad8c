package prompt

import (
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/screen"
	"github.com/rhol-prover/rhol/repl/internal/workspace"
)

// history is the commands that go back and forth among the drafts that have been.
type history struct {
	view *screen.ProofView
	work *workspace.Workspace
}

func (h history) undo(count int) {
	done, oldest := h.work.Undo(count)
	if done == 0 {
		h.view.Refuse("there is nothing to undo")
		return
	}
	h.tell("undid", done, "from", oldest)
}

// redo reports whether anything had been undone.
func (h history) redo(count int) bool {
	done, newest := h.work.Redo(count)
	if done > 0 {
		h.tell("redid", done, "up to", newest)
	}
	return done > 0
}

// tell says how far a move went.
func (h history) tell(verb string, count int, reach, text string) {
	if count > 1 {
		verb += " " + wording.Plural(count, "sentence") + ", " + reach
	}
	h.view.Note("%s `%s`", verb, screen.Clip(screen.FirstLine(text), max(h.view.Console.Out.Width()-len(verb)-4, 20)))
	h.view.NoteChange(session.Event{})
}

func (h history) restart() {
	if h.view.State().Proof() == nil {
		h.view.Refuse("no proof is open, so there is none to restart\n`undo` takes back the last sentence.")
		return
	}
	if h.work.Restart() {
		h.view.Note("back at the start; `redo` restores every step")
	}
	h.view.NoteChange(session.Event{})
}

func (h history) show() {
	if script := h.work.Draft().History(); script != "" {
		h.view.Console.Out.Print(h.view.Highlight(syntax.Printable(script)))
	} else {
		h.view.Note("Nothing has been accepted yet.")
	}
	noteRest(h.view, h.work.Draft())
}

// noteRest says that some of the loaded file has not been run.
func noteRest(view *screen.ProofView, d draft.Draft) {
	if d.HasWorkAhead() {
		view.Note("The rest of the file has not run: `redo` steps into it, and `save` keeps it.")
	}
}
