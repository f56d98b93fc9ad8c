// Package prompt is the loop between a console and a session: it gathers lines into sentences, shows
// what became of each, and obeys the commands that only a prompt has. The walk of `rhol step` is
// here too, and a guide can build a lesson on the loop.
package prompt

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"sync/atomic"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/console"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/store"
)

// A guide leads a user through the prompt. Each part may be missing.
type guide struct {
	// commands are obeyed, before anything else is tried, when a line starts with their name.
	commands map[string]func(argument string)
	// accepted hears of each sentence that was not refused, once its outcome has been shown.
	accepted func(syntax.Sentence, session.Outcome)
}

// Prompt is one sitting at the console.
type Prompt struct {
	guide guide

	console  *console.Console
	config   session.Config
	history  store.History
	progress atomic.Pointer[string] // the last word from a search

	draft  draft.Draft
	undone []draft.Draft // what redo brings back, the next last
	work   work
	typing typing
	screen screen
	doubts doubts

	refusals   int
	toldExpand bool // of `save --expand`
	leaving    bool
}

// New takes over the console, until Close.
func New(config session.Config, color console.Color) *Prompt {
	p := &Prompt{}
	history, entries, _ := store.OpenHistory() // the journal warns of a home that cannot be written
	p.console = console.Open(console.Options{
		Color: color, History: entries, Symbols: syntax.Escapes(), Complete: p.complete, Highlight: p.highlight,
	})
	if p.console.Editing() {
		p.history = history
	}
	config.Width = func() int { return p.console.Out.Width() - len("  ") } // a diagnostic indents its goal
	config.Progress = func(text string) { p.progress.Store(&text) }
	p.config = config
	p.begin(draft.New(p.stateAt("")), store.Origin{})
	return p
}

// Close leaves any unsaved work in the journal, and gives the console back.
func (p *Prompt) Close() {
	p.work.journal.Close()
	p.console.Close()
}

// stateAt is the state in which nothing is declared and imports are relative to the file.
func (p *Prompt) stateAt(file string) *session.State { return session.New(p.config, slashed(file)) }

// leave ends Loop once the present input has been dealt with.
func (p *Prompt) leave() { p.leaving = true }

// Greet shows the first screen.
func (p *Prompt) Greet() {
	if !p.console.Human {
		return
	}
	out := p.console.Out
	lines := greeting
	if out.Width() < len(lines[2]) {
		lines = narrowGreeting
	}
	p.say("%s", lines[0])
	out.Print("  " + p.highlight(lines[1]) + "\n")
	p.say("%s", lines[2])
}

var (
	greeting = [3]string{
		"State a theorem, prove it one step a line, and end with `qed`. Try:",
		"example : S ~ (fun n => n + 1) | forall a b. a = b -> r1 a = r2 b",
		"`hint` suggests a step, `help` lists all, `undo` goes back, `quit` leaves.",
	}
	narrowGreeting = [3]string{
		"State a theorem, then prove it. Try:",
		"example (n : nat) : n ~ S n | r1 < r2",
		"Then: `hint`, `help`, `undo`, `quit`.",
	}
)

// Loop obeys the input until it ends, and gives the exit status: for input that is read as plain lines,
// that tells whether anything was refused.
func (p *Prompt) Loop() int {
	warned := false
	for p.leaving = false; !p.leaving; {
		input, err := p.console.Read(p.label())
		p.endDoubt()
		var stopped console.Stopped
		switch {
		case err == nil:
			p.take(input)
		case errors.Is(err, console.ErrInterrupt):
			p.interrupted(input)
		case errors.As(err, &stopped):
			return 128 + int(stopped.Signal)
		case errors.Is(err, io.EOF) && p.console.Editing() && p.work.atRisk(p.draft) && !warned:
			warned = true
			p.warn("your work is not saved, and there is no journal\n`save FILE` keeps it; Ctrl-D again leaves.")
		case errors.Is(err, io.EOF):
			p.endOfInput()
			p.leave()
		}
	}
	if p.refusals > 0 && !p.console.Editing() {
		return check.Refused
	}
	return check.Success
}

// Farewell says how to get back what has not been saved.
func (p *Prompt) Farewell() {
	if p.console.Human && p.work.unsaved(p.draft) && !p.work.unrecorded {
		p.say("Your work is not saved; `rhol --resume` brings it back.")
	}
}

// label is the text of the prompt: the theorem and its goals, or what a sentence still needs.
func (p *Prompt) label() string {
	out := p.console.Out
	room := out.Width() / 2
	if awaited := p.typing.awaited; awaited != "" {
		// The lines of one sentence stay aligned, whatever each awaits.
		return out.Faint(fmt.Sprintf("%-*s>", min(len("awaiting a pattern"), room-2), clip("awaiting "+awaited, room))) + " "
	}
	proof := p.draft.State.Proof()
	if proof == nil {
		return out.Strong("rhol>") + " "
	}
	name, count := syntax.Printable(p.draft.State.Proving()), "["+wording.Plural(proof.Open(), "goal")+"]"
	if proof.Depth() > 0 {
		count = fmt.Sprintf("{%d of %s}", proof.Focused(), wording.Plural(proof.Open(), "goal"))
	}
	if console.Columns(name+count) > room {
		count = strings.NewReplacer(" goals", "", " goal", "", " of ", "/").Replace(count)
	}
	return out.Strong(clip(name, max(room-len(count), 6))) + " " + count + out.Strong(">") + " "
}
