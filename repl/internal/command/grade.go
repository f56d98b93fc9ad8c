package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"os/signal"
	"slices"
	"strings"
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
			library := common.config().Library
			handout, exercises, err := grade.Handout(library, args[0])
			if err != nil {
				return sheetStatus(err)
			}
			fmt.Fprint(os.Stderr, grade.Warnings(library, args[0]))
			if exercises == 0 {
				fmt.Fprintf(os.Stderr, "rhol: %s has no `exercise`, so the handout keeps every proof\n", syntax.Printable(args[0]))
			}
			_, err = common.stdout.Write(handout)
			return failed(err)
		},
	}
}

// sheetStatus reports a fault of the sheet as `check` would.
func sheetStatus(err error) error {
	if fault, ok := errors.AsType[*grade.SheetError](err); ok {
		fmt.Fprint(os.Stderr, fault)
		return exit(check.Refused)
	}
	return failed(err)
}

// gradeTimeout is shorter than the prompt's, since many submissions wait behind one that loops.
const gradeTimeout = 10 * time.Second

// gradeFlags say how to mark, and in which form to report.
type gradeFlags struct {
	*commonFlags
	csv, excel, gradescope, serve bool
	jobs                          int
}

func gradeCommand(common *commonFlags) *cobra.Command {
	f := &gradeFlags{commonFlags: common}
	command := &cobra.Command{
		Use:   "grade SHEET FILE|DIR...",
		Short: "Mark submissions against a problem sheet",
		Long: "Mark submissions against a problem sheet. Every .rhol file in a folder or a ZIP archive is one submission.\n" +
			"Here a step's time limit is " + gradeTimeout.String() + " unless --timeout is given.",
		Example:           "  rhol grade week1.rhol submissions/\n  rhol grade --csv week1.rhol submissions.zip > marks.csv",
		Args:              cobra.MinimumNArgs(2),
		ValidArgsFunction: completeScripts,
		RunE: func(command *cobra.Command, args []string) error {
			if !command.Flags().Changed("timeout") {
				f.timeout = gradeTimeout
			}
			if !command.Flags().Changed("jobs") {
				f.jobs = grade.DefaultJobs()
			}
			if f.jobs < 1 {
				return errors.New("-j needs a number from 1 up")
			}
			if f.gradescope && len(args) > 2 {
				return errors.New("--gradescope takes one student's file or folder")
			}
			ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt)
			defer stop()
			return sheetStatus(f.grade(ctx, args[0], args[1:]))
		},
	}
	flags := command.Flags()
	flags.BoolVar(&f.csv, "csv", false, "print CSV: submission, one column an exercise, total")
	flags.BoolVar(&f.excel, "excel", false, "print the CSV so that Excel reads its accents")
	flags.BoolVar(&f.gradescope, "gradescope", false, "print Gradescope's results.json for one submission")
	flags.IntVarP(&f.jobs, "jobs", "j", 0, "how many submissions to mark at once (default: as processors and memory allow)")
	flags.BoolVar(&f.serve, "serve", false, "mark the scripts on standard input, for another rhol")
	_ = flags.MarkHidden("serve")
	command.MarkFlagsMutuallyExclusive("csv", "gradescope")
	command.MarkFlagsMutuallyExclusive("excel", "gradescope")
	return command
}

func tell(lines ...string) {
	for _, line := range lines {
		fmt.Fprintln(os.Stderr, "rhol:", syntax.Printable(line))
	}
}

func (f *gradeFlags) grade(ctx context.Context, sheetFile string, paths []string) error {
	config := f.config()
	sheet, err := grade.ReadSheet(ctx, config, sheetFile)
	if err != nil {
		return err
	}
	if f.serve {
		return sheet.Serve(ctx, os.Stdin, os.Stdout)
	}
	fmt.Fprint(os.Stderr, grade.Warnings(config.Library, sheetFile))
	submissions, notes, err := sheet.Find(paths)
	if err != nil {
		return err
	}
	tell(notes...)
	if len(submissions) == 0 && !f.gradescope {
		return fmt.Errorf("there is no .rhol file to grade in %s", strings.Join(paths, ", "))
	} else if len(submissions) == 0 {
		submissions = []grade.Submission{sheet.Nothing(paths[0], "no .rhol file with answers was handed in")}
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	worker := func() *exec.Cmd {
		return exec.Command(self, "grade", "--serve", "--timeout", f.timeout.String(), "--", sheetFile, "-")
	}
	errs := f.stderr()
	err = sheet.MarkAll(ctx, submissions, f.jobs, worker, func(done int) {
		errs.Status(fmt.Sprintf("marked %d of %d", done, len(submissions)))
	})
	errs.Status("")
	if err != nil {
		return err
	}
	return f.report(sheet, submissions)
}

func (f *gradeFlags) report(sheet *grade.Sheet, submissions []grade.Submission) error {
	switch {
	case f.csv || f.excel:
		tell(sheet.Zeros(submissions)...)
		return sheet.WriteCSV(f.stdout, submissions, f.excel)
	case f.gradescope:
		best := slices.MaxFunc(submissions, func(a, b grade.Submission) int { return cmp.Compare(sheet.Score(a.Marks), sheet.Score(b.Marks)) })
		if len(submissions) > 1 {
			tell(fmt.Sprintf("of %d scripts, the best counts: %s", len(submissions), best.Name))
		}
		return sheet.WriteGradescope(f.stdout, best)
	}
	width := math.MaxInt
	if out := console.NewStream(os.Stdout, console.Color(f.color)); out.Capable {
		width = out.Width()
	}
	return sheet.WriteTable(f.stdout, submissions, width)
}
