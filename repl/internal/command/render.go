package command

import (
	"os"
	"os/signal"

	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/internal/convert/render"
	"github.com/rhol-prover/rhol/internal/engine/check"
)

func renderCommand(common *commonFlags) *cobra.Command {
	options := render.Options{Options: check.Options{Stdout: common.stdout, Stderr: os.Stderr}}
	command := &cobra.Command{
		Use:   "render [--latex NAME] FILE [-o OUT]",
		Short: "Make a web page of a script, or LaTeX of a derivation",
		Long: "Make one HTML file, which loads nothing, of a script's prose, its text, the goals after each step\n" +
			"and its derivation trees. Errors are shown in their places, and the exit status is that of `check`.\n" +
			"With --latex, write one theorem's derivation for mathpartir, to compile alone or to \\input.",
		Example:           "  rhol render sort.rhol -o sort.html\n  rhol render --latex isort_cost sort.rhol -o cost.tex && pdflatex cost",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeScripts,
		RunE: func(command *cobra.Command, files []string) error {
			ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt)
			defer stop()
			options.Config, options.LaTeX = common.config(), command.Flags().Changed("latex")
			return exit(render.File(ctx, files[0], options))
		},
	}
	flags := command.Flags()
	flags.StringVarP(&options.Output, "output", "o", "", "write to the file `OUT`, not to standard output")
	flags.StringVar(&options.Theorem, "latex", "", "write the derivation of the theorem `NAME` as LaTeX")
	flags.BoolVar(&options.AllowSorry, "allow-sorry", false, "accept admitted theorems")
	return command
}
