package command

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/repl/internal/prompt"
)

// addPrompt makes the root command open the prompt.
func addPrompt(root *cobra.Command, common *commonFlags) {
	var resume, discard bool
	root.Flags().BoolVar(&resume, "resume", false, "restore the unsaved work of the last prompt in this folder")
	root.Flags().BoolVar(&discard, "discard", false, "delete that work instead")
	root.MarkFlagsMutuallyExclusive("resume", "discard")
	root.ValidArgsFunction, root.SuggestionsMinimumDistance = completeScripts, 2
	root.Args = func(_ *cobra.Command, args []string) error {
		if len(args) == 0 {
			return nil
		}
		if _, err := os.Stat(args[0]); err != nil && !strings.ContainsAny(args[0], "./:") {
			if commands := root.SuggestionsFor(args[0]); len(commands) > 0 {
				return fmt.Errorf("there is no command or file `%s`; did you mean `%s`?", args[0], commands[0])
			}
		}
		if len(args) > 1 {
			return errors.New("the prompt opens one file; `rhol check` replays several")
		} else if resume || discard {
			return errors.New("--resume and --discard take no file")
		}
		return nil
	}
	root.RunE = func(_ *cobra.Command, args []string) error {
		switch {
		case resume:
			return common.atPrompt(resumeWork)
		case discard:
			return common.atPrompt(discardWork)
		}
		return common.atPrompt(func(p *prompt.Prompt) int { return startAt(p, strings.Join(args, "")) })
	}
}

// startAt runs the prompt, in the state at a place if one is given as FILE or FILE:LINE.
func startAt(p *prompt.Prompt, place string) int {
	if place == "" {
		p.Greet()
	} else if !p.Files.Load(splitPlace(place)) {
		return check.Unreadable
	}
	p.Files.MentionUnsaved()
	defer p.Farewell()
	return p.Loop()
}

// resumeWork runs the prompt with the unsaved work of the last one that ended in this folder.
func resumeWork(p *prompt.Prompt) int {
	if !p.Files.Resume() {
		return check.Refused
	}
	defer p.Farewell()
	return p.Loop()
}

func discardWork(p *prompt.Prompt) int {
	if !p.Files.Discard() {
		return check.Refused
	}
	p.Files.MentionUnsaved()
	return check.Success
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
