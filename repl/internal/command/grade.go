package command

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/teach/grade"
	"github.com/rhol-prover/rhol/repl/internal/console"
)

func handoutCommand(common *commonFlags) *cobra.Command {
	return &cobra.Command{
		Use:               "handout SHEET",
		Short:             "Print a problem sheet without its solutions",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeScripts,
		RunE: func(_ *cobra.Command, args []string) error {
			handout, exercises, err := grade.Handout(common.config().Library, args[0])
			if err != nil {
				return sheetStatus(err)
			}
			if exercises == 0 {
				fmt.Fprintf(os.Stderr, "rhol: %s has no `exercise`, so the handout keeps every proof\n", syntax.Printable(args[0]))
			}
			_, err = os.Stdout.Write(handout)
			return failed(err)
		},
	}
}

// sheetStatus reports a fault of the sheet as `check` would.
func sheetStatus(err error) error {
	if fault, ok := errors.AsType[grade.SheetError](err); ok {
		fmt.Fprint(os.Stderr, fault)
		return exit(check.Refused)
	}
	return failed(err)
}

// gradeTimeout is shorter than the prompt's, since many submissions wait behind one that loops.
const gradeTimeout = 10 * time.Second

func gradeCommand(common *commonFlags) *cobra.Command {
	var csv, gradescope, serve bool
	var jobs int
	command := &cobra.Command{
		Use:   "grade SHEET FILE|DIR...",
		Short: "Mark submissions against a problem sheet",
		Long: "Mark submissions against a problem sheet. Every .rhol file below a folder is one submission.\n" +
			"Here a step's time limit is " + gradeTimeout.String() + " unless --timeout is given.",
		Example:           "  rhol grade week1.rhol submissions/\n  rhol grade --csv week1.rhol submissions/ > marks.csv",
		Args:              cobra.MinimumNArgs(2),
		ValidArgsFunction: completeScripts,
		RunE: func(command *cobra.Command, args []string) error {
			ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt)
			defer stop()
			config := common.config()
			if !command.Flags().Changed("timeout") {
				config.Timeout = gradeTimeout
			}
			sheet, err := grade.ReadSheet(ctx, config, args[0])
			if err != nil {
				return sheetStatus(err)
			}
			if serve {
				return sheet.Serve(ctx, os.Stdin, os.Stdout)
			}
			submissions, passed, err := sheet.Find(args[1:])
			if err != nil {
				return failed(err)
			}
			if jobs < 1 {
				return errors.New("-j needs a number from 1 up")
			}
			if gradescope && len(args) > 2 {
				return errors.New("--gradescope takes one student's file or folder")
			}
			for _, file := range passed {
				fmt.Fprintf(os.Stderr, "rhol: not graded, since it is no .rhol file: %s\n", syntax.Printable(file))
			}
			self, err := os.Executable()
			if err != nil {
				return failed(err)
			}
			worker := func() *exec.Cmd {
				return exec.Command(self, "grade", "--serve", "--timeout", config.Timeout.String(), "--", args[0], "-")
			}
			errs := common.stderr()
			err = sheet.MarkAll(ctx, submissions, jobs, worker, func(done int) {
				errs.Status(fmt.Sprintf("marked %d of %d", done, len(submissions)))
			})
			errs.Status("")
			switch {
			case err != nil:
				return failed(err)
			case csv:
				return sheet.WriteCSV(os.Stdout, submissions)
			case gradescope:
				best := slices.MaxFunc(submissions, func(a, b grade.Submission) int { return cmp.Compare(sheet.Score(a.Marks), sheet.Score(b.Marks)) })
				if len(submissions) > 1 {
					fmt.Fprintf(os.Stderr, "rhol: of %d scripts, the best counts: %s\n", len(submissions), syntax.Printable(best.Name))
				}
				return sheet.WriteGradescope(os.Stdout, best)
			}
			width := math.MaxInt
			if out := console.NewStream(os.Stdout, console.Color(common.color)); out.Capable {
				width = out.Width()
			}
			return sheet.WriteTable(os.Stdout, submissions, width)
		},
	}
	flags := command.Flags()
	flags.BoolVar(&csv, "csv", false, "print CSV: submission, one column an exercise, total")
	flags.BoolVar(&gradescope, "gradescope", false, "print Gradescope's results.json for one submission")
	flags.IntVarP(&jobs, "jobs", "j", max(runtime.GOMAXPROCS(0), 2), "how many submissions to mark at once")
	flags.BoolVar(&serve, "serve", false, "mark the files named on standard input, for another rhol")
	_ = flags.MarkHidden("serve")
	command.MarkFlagsMutuallyExclusive("csv", "gradescope")
	return command
}
