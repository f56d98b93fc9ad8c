// Package prompt is the loop between a console and a session: it gathers lines into sentences, shows
// what became of each, and obeys the commands that only a prompt has. A guide can build a lesson on it.
package prompt

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/console"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/screen"
	"github.com/rhol-prover/rhol/repl/internal/store"
	"github.com/rhol-prover/rhol/repl/internal/workspace"
)

// A Guide leads a user through the prompt. Each part may be missing.
type Guide struct {
	// Commands are obeyed, before anything else is tried, when a line starts with their name.
	Commands map[string]func(argument string)
	// Accepted is told of each sentence that was not refused, once its outcome has been shown.
	Accepted func(session.Event)
}

// Prompt is one sitting at the console.
type Prompt struct {
	View  *screen.ProofView
	Work  *workspace.Workspace
	Input *Input
	Files Files
	Guide Guide
	// Leaving ends Loop once the present input has been dealt with.
	Leaving bool

	config session.Config
}

// New takes over the console, until Close.
func New(config session.Config, color console.Color) *Prompt {
	p := &Prompt{}
	history, entries, _ := store.OpenHistory() // the journal warns of a home that cannot be written
	s := &screen.Screen{State: func() *session.State { return p.Work.Draft().State }}
	s.Console = console.Open(console.Options{
		Color: color, History: entries, Symbols: syntax.Escapes(), Complete: p.complete, Highlight: s.Highlight,
	})
	if !s.Console.Editing() {
		history = store.History{}
	}
	config.Width = func() int { return s.Console.Out.Width() - len("  ") } // a diagnostic indents its goal
	config.Progress = s.SetProgress
	p.config, p.View, p.Files = config, &screen.ProofView{Screen: s}, Files{p}
	p.Work = workspace.New(func(err error) {
		s.Warn("no journal can be kept: %s\nThe prompt goes on, but only what you `save` will outlast it.", disk.Reason(err))
	})
	p.Input = &Input{prompt: p, view: p.View, work: p.Work, history: history}
	p.Begin(draft.New(p.StateAt("")), workspace.Source{})
	return p
}

// Close leaves any unsaved work in the journal, and gives the console back. It tells if output was lost.
func (p *Prompt) Close() error {
	p.Work.Close()
	p.View.Console.Close()
	return p.View.Console.Out.Failure()
}

// Config is that of the prompt's states.
func (p *Prompt) Config() session.Config { return p.config }

// StateAt is the state in which nothing is declared and imports are relative to the file.
func (p *Prompt) StateAt(file string) *session.State {
	return session.New(p.config, filepath.ToSlash(file))
}

// Begin starts afresh from a draft, which counts as saved.
func (p *Prompt) Begin(d draft.Draft, from workspace.Source) {
	p.Work.Begin(d, from)
	p.Input.forget()
}

// Greet shows the first screen.
func (p *Prompt) Greet() {
	if !p.View.Console.Human {
		return
	}
	out := p.View.Console.Out
	lines := greeting
	if out.Width() < len(lines[2]) {
		lines = narrowGreeting
	}
	p.View.Say("%s", lines[0])
	out.Print("  " + p.View.Highlight(lines[1]) + "\n")
	p.View.Say("%s", lines[2])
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
	terminal, warned := p.View.Console, false
	for p.Leaving = false; !p.Leaving; {
		input, err := terminal.Read(p.Label())
		p.View.StopSearch()
		var stopped console.Stopped
		switch {
		case err == nil:
			p.Input.Take(input)
		case errors.Is(err, console.ErrInterrupt):
			p.Input.Interrupted(input)
		case errors.As(err, &stopped):
			return 128 + int(stopped.Signal)
		case errors.Is(err, io.EOF) && terminal.Editing() && p.Work.AtRisk() && !warned:
			warned = true
			p.View.Warn("your work is not saved, and there is no journal\n`save FILE` keeps it; Ctrl-D again leaves.")
		case errors.Is(err, io.EOF):
			p.Input.End()
			p.Leaving = true
		}
	}
	if p.View.Refusals > 0 && !terminal.Editing() {
		return check.Refused
	}
	return check.Success
}

// Farewell says how to get back what has not been saved.
func (p *Prompt) Farewell() {
	if p.View.Console.Human && p.Work.Resumable() {
		p.View.Say("Your work is not saved; `rhol --resume` brings it back.")
	}
}

// Label is the text of the prompt: the theorem and its goals, or what a sentence still needs.
func (p *Prompt) Label() string {
	out, state := p.View.Console.Out, p.View.State()
	room := out.Width() / 2
	if awaited := p.Input.Awaited(); awaited != "" {
		// The lines of one sentence stay aligned, whatever each awaits.
		return out.Faint(fmt.Sprintf("%-*s>", min(len("awaiting a pattern"), room-2), screen.Clip("awaiting "+awaited, room))) + " "
	}
	proof := state.Proof()
	if proof == nil {
		return out.Strong("rhol>") + " "
	}
	name, count := syntax.Printable(state.Proving()), "["+wording.Plural(proof.Open(), "goal")+"]"
	if proof.Depth() > 0 {
		count = fmt.Sprintf("{%d of %s}", proof.Focused(), wording.Plural(proof.Open(), "goal"))
	}
	if console.Columns(name+count) > room {
		count = strings.NewReplacer(" goals", "", " goal", "", " of ", "/").Replace(count)
	}
	return out.Strong(screen.Clip(name, max(room-len(count), 6))) + " " + count + out.Strong(">") + " "
}
