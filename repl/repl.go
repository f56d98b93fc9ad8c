// Package repl is rhol at a terminal: the prompt, the walk through a script, and checking with
// colour and progress. Each function takes over the standard streams and gives the exit status.
// All that concerns proofs is the session's; this package reads, shows and keeps.
package repl

import (
	"context"
	"os"
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/internal/check"
	"github.com/rhol-prover/rhol/internal/session"
	"github.com/rhol-prover/rhol/repl/internal/console"
	"github.com/rhol-prover/rhol/repl/internal/prompt"
	"github.com/rhol-prover/rhol/repl/internal/watch"
)

// Options are the user's choices.
type Options struct {
	Config session.Config
	// Color is "always", "never", or "auto" to follow each stream and NO_COLOR.
	Color string
}

func (o Options) sitting(use func(*prompt.Prompt) int) int {
	p := prompt.New(o.Config, console.Color(o.Color))
	defer p.Close()
	return use(p)
}

// Prompt runs the prompt, in the state at a place if one is given as FILE or FILE:LINE.
func Prompt(options Options, place string) int {
	return options.sitting(func(p *prompt.Prompt) int {
		if place == "" {
			p.Greet()
		} else if !p.Load(splitPlace(place)) {
			return check.Unreadable
		}
		p.MentionUnsaved()
		defer p.Farewell()
		return p.Loop()
	})
}

// Resume runs the prompt with the unsaved work of the last one that ended in this folder.
func Resume(options Options) int {
	return options.sitting(func(p *prompt.Prompt) int {
		if !p.Resume() {
			return check.Refused
		}
		defer p.Farewell()
		return p.Loop()
	})
}

// Discard deletes the work that Resume would restore.
func Discard(options Options) int {
	return options.sitting(func(p *prompt.Prompt) int {
		if !p.Discard() {
			return check.Refused
		}
		p.MentionUnsaved()
		return check.Success
	})
}

// Step walks through a script, from a place given as FILE or FILE:LINE.
func Step(options Options, place string) int {
	return options.sitting(func(p *prompt.Prompt) int { return p.Walk(splitPlace(place)) })
}

// splitPlace reads FILE:LINE, also with the column that a diagnostic adds. A file of the whole name comes first.
func splitPlace(place string) (file string, line int) {
	for file = place; ; {
		colon := strings.LastIndexByte(file, ':')
		number, err := strconv.ParseUint(file[colon+1:], 10, 31)
		if _, missing := os.Stat(file); missing == nil || colon < 1 || err != nil {
			return file, line
		}
		file, line = file[:colon], int(number)
	}
}

// Check checks files and folders and, if it is to watch them, again after each change until ctx ends.
func Check(ctx context.Context, options Options, how check.Options, paths []string, watching bool) (int, error) {
	errs := console.NewStream(os.Stderr, console.Color(options.Color))
	how.Config, how.Paint, how.Progress = options.Config, errs.Error, errs.Status
	if errs.Capable {
		how.Config.Width = func() int { return errs.Width() - len("  ") }
	}
	if watching {
		return watch.Check(ctx, paths, how, errs)
	}
	files, err := check.Scripts(paths)
	if err != nil {
		return check.Unreadable, err
	}
	return check.Files(ctx, files, how), nil
}
