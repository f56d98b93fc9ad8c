package command

import (
	"os"
	"os/signal"

	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/internal/convert/tip"
	"github.com/rhol-prover/rhol/internal/engine/check"
)

var problems = &check.Format{Has: tip.IsProblemName, Check: tip.Check}

func importCommand(common *commonFlags) *cobra.Command {
	var definitionsOnly bool
	command := &cobra.Command{
		Use:   "import FILE.smt2",
		Short: "Print a TIP problem as a script",
		Long: "Print a problem in the format of TIP, which extends SMT-LIB, as a script. Each (prove ...) becomes a theorem\n" +
			"by solve. An (assert ...) becomes a lemma if a short search proves it, and an axiom if not.\n" +
			"What cannot be expressed is named on standard error, and then the exit status is 1.",
		Example:           "  rhol import sort.smt2 > sort.rhol\n  rhol check sort.smt2",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeExtensions("smt2"),
		RunE: func(command *cobra.Command, files []string) error {
			ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt)
			defer stop()
			options := check.Options{Config: common.config(), Stdout: common.stdout, Stderr: os.Stderr, Paint: common.stderr().Error}
			return exit(tip.File(ctx, files[0], definitionsOnly, options))
		},
	}
	command.Flags().BoolVar(&definitionsOnly, "definitions", false, "leave out the assertions and goals")
	return command
}
