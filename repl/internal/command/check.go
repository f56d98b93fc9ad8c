package command

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/repl/internal/watch"
)

func checkCommand(common *commonFlags) *cobra.Command {
	options := check.Options{Stdout: common.stdout, Stderr: os.Stderr, Foreign: problems}
	var watching bool
	command := &cobra.Command{
		Use:   "check FILE|DIR...",
		Short: "Replay scripts, or prove TIP problems",
		Long: "Replay scripts. A .smt2 file is checked as the script that `rhol import` prints for it.\n" +
			"The exit status is 0 when every theorem is proved, 1 for an error or a sorry,\nand 2 for wrong usage or a file that cannot be read or written.",
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeExtensions("rhol", "smt2"),
		RunE: func(command *cobra.Command, paths []string) error {
			if options.Jobs < 1 {
				return errors.New("-j needs a number from 1 up")
			}
			ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt)
			defer stop()
			status, err := checkPaths(ctx, common, options, paths, watching)
			if err != nil {
				return err
			}
			return exit(status)
		},
	}
	flags := command.Flags()
	flags.BoolVar(&options.JSON, "json", false, "print one line of JSON for each file")
	flags.BoolVar(&options.AllowSorry, "allow-sorry", false, "accept admitted theorems")
	flags.BoolVar(&watching, "watch", false, "check again whenever a script or one of its imports changes")
	flags.IntVarP(&options.Jobs, "jobs", "j", runtime.GOMAXPROCS(0), "how many files to check at once")
	return command
}

// checkPaths checks files and folders and, if it is to watch them, again after each change until ctx ends.
func checkPaths(ctx context.Context, common *commonFlags, how check.Options, paths []string, watching bool) (int, error) {
	errs := common.stderr()
	how.Config, how.Paint, how.Progress = common.terminalConfig(), errs.Error, errs.Status
	if errs.Capable {
		how.Config.Width = func() int { return errs.Width() - len("  ") }
	}
	if watching {
		return watch.Check(ctx, paths, how, errs)
	}
	files, err := how.Inputs(paths)
	if err != nil {
		return check.Unreadable, err
	}
	return check.Files(ctx, files, how), nil
}
