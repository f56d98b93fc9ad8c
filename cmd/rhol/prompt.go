package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/repl"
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
			return exit(repl.Resume(common.terminal()))
		case discard:
			return exit(repl.Discard(common.terminal()))
		}
		return exit(repl.Prompt(common.terminal(), strings.Join(args, "")))
	}
}
