// Package lesson is `rhol tutorial` at a terminal. It pages what the tutorial gives, and lends the
// student a prompt for each exercise.
package lesson

import (
	"errors"
	"io"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/teach/course"
	"github.com/rhol-prover/rhol/internal/teach/tutorial"
	"github.com/rhol-prover/rhol/repl/internal/console"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/prompt"
	"github.com/rhol-prover/rhol/repl/internal/screen"
	"github.com/rhol-prover/rhol/repl/internal/store"
	"github.com/rhol-prover/rhol/repl/internal/workspace"
)

// A sitting joins a tutorial to a prompt. In each of its modes, a sentence that is typed is run.
type sitting struct {
	prompt *prompt.Prompt
	view   *screen.ProofView
	pager  pager

	tutorial tutorial.Tutorial
	unkept   bool // the student has been told that nothing can be kept
	// ended says that the section has been shown whole, so that Enter goes to the next.
	ended    bool
	exercise *exercise // nil until the section's has been shown
}

// Teach runs a course from a place or, if that is nil, from where the student stopped, and gives the exit status.
func Teach(p *prompt.Prompt, c *course.Course, from *course.Place) int {
	t, damaged, err := tutorial.Open(c, p.Config(), store.OpenProgress(c.Folder))
	if err != nil {
		p.View.Refuse("%v\nUse that version, or move the folder away to start afresh.", err)
		return check.Unreadable
	}
	s := &sitting{prompt: p, view: p.View, pager: pager{screen: p.View.Screen}, tutorial: t}
	p.Work.KeepNoJournal() // the progress takes its place
	p.View.QuietOnSearches = true
	p.Guide = prompt.Guide{Commands: commands{s}.table(), Accepted: s.accepted}
	for _, file := range damaged {
		p.View.Warn("a file of your progress is damaged, and is not used: %s", file)
	}
	if p.View.Console.Human && t.IsNew() {
		s.pager.put(s.pager.prose("Press Enter to read on. `help` lists the commands and `quit` leaves; your place and your proofs are kept."))
	}
	if from != nil {
		s.enter(*from)
	} else {
		s.enter(t.Place())
	}
	status := s.loop()
	if p.View.Console.Human && !s.unkept {
		p.View.Say("Your place and your proofs are kept. The same command goes on from here.")
	}
	return status
}

// move goes on to the tutorial's next state, and keeps its progress.
func (s *sitting) move(to tutorial.Tutorial) {
	var err error
	s.tutorial, err = to.Save()
	if err != nil && !s.unkept {
		s.unkept = true
		s.view.Warn("your progress cannot be kept: %s\nThe tutorial goes on, but only what you `save` will outlast it.", disk.Reason(err))
	}
}

// begin gives the student an empty prompt in a state.
func (s *sitting) begin(state *session.State) { s.prompt.Begin(draft.New(state), workspace.Source{}) }

func (s *sitting) loop() int {
	p, terminal := s.prompt, s.view.Console
	for !p.Leaving {
		s.hurry()
		input, err := terminal.Read(s.label())
		s.view.StopSearch()
		var signalled console.Stopped
		switch {
		case err == nil && (input.Pasted || terminal.Editing()):
			s.take(input)
		case err == nil:
			for line := range strings.SplitSeq(decoded(input.Text), "\n") {
				s.hurry()
				if !p.Leaving {
					s.take(console.Input{Text: line})
				}
			}
		case errors.Is(err, console.ErrInterrupt):
			p.Input.Interrupted(input)
		case errors.As(err, &signalled):
			return 128 + int(signalled.Signal)
		case errors.Is(err, io.EOF):
			if p.Input.Awaited() != "" {
				p.Input.End()
			}
			p.Leaving = true
		}
	}
	if s.view.Refusals > 0 && !terminal.Human {
		return check.Refused
	}
	return check.Success
}

// decoded leaves what is not text as it is, to be refused line by line.
func decoded(input string) string {
	if text, err := syntax.Decode([]byte(input)); err == nil {
		return text
	}
	return input
}

// hurry shows all up to the next exercise, if nobody is there to press Enter.
func (s *sitting) hurry() {
	for !s.view.Console.Human && !s.prompt.Leaving && s.tutorial.Mode() == tutorial.Reading {
		s.goOn()
	}
}

func (s *sitting) label() string {
	if out := s.view.Console.Out; s.tutorial.Mode() == tutorial.Reading && s.prompt.Input.Awaited() == "" && s.prompt.Work.Draft().IsEmpty() {
		return out.Faint("Enter goes on") + out.Strong(">") + " "
	}
	return s.prompt.Label()
}

func (s *sitting) take(input console.Input) {
	p, terminal, line := s.prompt, s.view.Console, strings.TrimSpace(input.Text)
	if p.Input.Awaited() == "" {
		switch {
		case line == "" && s.tutorial.Mode() == tutorial.Reading:
			if terminal.Editing() {
				terminal.Out.Print("\x1b[A\r\x1b[2K") // the text goes on where the question stood
			}
			s.goOn()
			return
		case line == "" && terminal.Human:
			s.remind()
			return
		case strings.EqualFold(line, "help"):
			defer s.view.Say("\nIn the tutorial:\n%s", display.Block(commandsHelp, terminal.Out.Width()))
		}
	}
	// A sheet may give a tactic the name of one of the tutorial's commands.
	word, _, _ := strings.Cut(line, " ")
	state := s.view.State()
	if _, isTactic := state.Scope().Tactic(word); isTactic && s.tutorial.Mode() != tutorial.Reading && state.Proof() != nil {
		commands := p.Guide.Commands
		p.Guide.Commands = nil
		defer func() { p.Guide.Commands = commands }()
	}
	input.Pasted = input.Pasted && (strings.Contains(line, "\n") || p.Guide.Commands[word] == nil)
	untouched := p.Work.Draft().IsEmpty()
	p.Input.Take(input)
	p.Work.Kept() // so `quit` asks nothing
	tries := untouched && !p.Work.Draft().IsEmpty()
	switch mode := s.tutorial.Mode(); {
	case mode == tutorial.Proving || mode == tutorial.Preparing:
		s.exercise.review()
	case tries && mode == tutorial.Reading:
		s.view.Note("Try what you like: none of it is kept. Enter alone goes back to the lesson.")
	case tries:
		s.view.Note("Try what you like: none of it is kept. For work of your own, run `rhol` alone.")
	}
}

func (s *sitting) accepted(event session.Event) {
	if s.tutorial.Mode() == tutorial.Proving {
		s.exercise.accepted(event)
	}
}

// remind says what the tutorial is waiting for.
func (s *sitting) remind() {
	switch s.tutorial.Mode() {
	case tutorial.Proving:
		s.view.Note("%s", exerciseKeys)
	case tutorial.Preparing:
		s.view.Say("The exercise is set aside. What you declare now is kept for it, and `again` takes it up.")
	case tutorial.Stopped:
		s.view.Say("`lessons` lists the lessons, `go N` opens one, and `quit` leaves.")
	}
}
