package command

import (
	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/repl/internal/prompt"
	"github.com/rhol-prover/rhol/repl/internal/walk"
)

func stepCommand(common *commonFlags) *cobra.Command {
	return &cobra.Command{
		Use:               "step FILE[:LINE]",
		Short:             "Walk through a script, one step a key press",
		Long:              "Walk through a script. Space goes forwards and b backwards, ] and [ go from theorem to theorem,\np opens the prompt at the step shown, and q quits.",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeScripts,
		RunE: func(_ *cobra.Command, args []string) error {
			return common.atPrompt(func(p *prompt.Prompt) int { file, line := splitPlace(args[0]); return walk.Run(p, file, line) })
		},
	}
}
