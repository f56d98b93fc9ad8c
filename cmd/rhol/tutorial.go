package main

import (
	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/repl"
)

func tutorialCommand(common *commonFlags) *cobra.Command {
	return &cobra.Command{
		Use:   "tutorial [DIR] [LESSON]",
		Short: "Take the course, or a teacher's folder of sheets",
		Long: "Take the course at the prompt. It resumes where you stopped, with your proofs kept.\n" +
			"LESSON is a number, an exercise such as 3.2, or a word of a title. DIR is a teacher's folder of sheets, or one sheet.",
		Args: cobra.MaximumNArgs(2),
		RunE: func(_ *cobra.Command, args []string) error {
			status, err := repl.Tutorial(common.terminal(), args)
			if err != nil {
				return err
			}
			return exit(status)
		},
	}
}
