// Package command is the command line: the subcommands, one in each file, their flags and the exit
// status. It joins the streams to the packages that do the work, and has no logic of its own.
package command

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// exitStatus ends a command that has said all there is to say.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

// exit is the error that makes rhol end with that status.
func exit(status int) error {
	if status == check.Success {
		return nil
	}
	return exitStatus(status)
}

// failed reports an error that is no fault of the command line, so that --help would not help.
func failed(err error) error {
	if unread, ok := err.(*fs.PathError); ok && unread.Op != "write" {
		err = fmt.Errorf("cannot read %s: %w", unread.Path, unread.Err)
	} else if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted")
	} else if err == nil {
		return nil
	}
	tell(err.Error())
	return exit(check.Unreadable)
}

// Run carries out a command line, with more tactics than the standard ones, and gives the exit status.
func Run(args []string, version string, more []tactics.Tactic) (status int) {
	defer func() {
		if bug := recover(); bug != nil {
			fmt.Fprintf(os.Stderr, "rhol: a bug in rhol stopped it: %v\nPlease report what you ran.\n", bug)
			status = check.Refused
		}
	}()
	tuneCollector()
	cobra.MousetrapHelpText = "" // or else a double click on Windows would not open the prompt

	stdout := &output{to: os.Stdout}
	root := rootCommand(version, more, stdout)
	root.SetArgs(append([]string{}, args...)) // given nil, cobra would read os.Args
	status = execute(root)
	if stdout.failure != nil {
		tell("cannot write to standard output: " + disk.Reason(stdout.failure))
		return max(status, check.Unreadable)
	}
	return status
}

func execute(root *cobra.Command) (status int) {
	command, err := root.ExecuteC()
	var ended exitStatus
	switch {
	case err == nil:
		return check.Success
	case errors.As(err, &ended):
		return int(ended)
	}
	fmt.Fprintf(os.Stderr, "rhol: %s\nSee `%s --help`.\n", syntax.Printable(err.Error()), command.CommandPath())
	return check.Unreadable
}

func rootCommand(version string, more []tactics.Tactic, stdout *output) *cobra.Command {
	root := &cobra.Command{
		Use:           "rhol [FILE[:LINE]]",
		Short:         "A proof assistant for relational proofs about higher-order programs",
		Version:       version,
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.SetOut(stdout)
	common := addCommonFlags(root, more, stdout)
	addPrompt(root, common)
	root.AddCommand(
		checkCommand(common),
		exportCommand(common),
		handoutCommand(common),
		gradeCommand(common),
		importCommand(common),
		renderCommand(common),
		stepCommand(common),
		tutorialCommand(common),
	)
	for _, command := range root.Commands() {
		command.Args = showingUsage(command.Args)
	}
	return root
}

// showingUsage says which arguments a command takes, where cobra would only count them.
func showingUsage(valid cobra.PositionalArgs) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		if valid == nil || valid(command, args) == nil {
			return nil
		}
		return fmt.Errorf("`%s` was given %s, but is used as `rhol %s`", command.Name(), wording.Plural(len(args), "argument"), command.Use)
	}
}
