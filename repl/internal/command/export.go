package command

import (
	"errors"
	"os"
	"os/signal"

	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/internal/convert/export"
	"github.com/rhol-prover/rhol/internal/engine/check"
)

func exportCommand(common *commonFlags) *cobra.Command {
	var coq bool
	command := &cobra.Command{
		Use:   "export --coq FILE",
		Short: "Print a script's definitions and proofs for Coq to check",
		Long: "Print a script's definitions and proofs, with the library lemmas that they use, as one Coq source.\n" +
			"A const, an axiom or a sorry becomes an assumption. What cannot be exported is left out and\n" +
			"named on standard error, and then the exit status is 1.",
		Example:           "  rhol export --coq sort.rhol > sort.v && coqc sort.v",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeScripts,
		RunE: func(command *cobra.Command, files []string) error {
			if !coq {
				return errors.New("export needs a format; the only one is --coq")
			}
			ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt)
			defer stop()
			return exit(export.File(ctx, files[0], check.Options{Config: common.config(), Stdout: common.stdout, Stderr: os.Stderr, Foreign: problems}))
		},
	}
	command.Flags().BoolVar(&coq, "coq", false, "write for Coq 8.16")
	return command
}
