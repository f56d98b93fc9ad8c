// Rhol is an interactive proof assistant for relational proofs about higher-order programs.
//
// This package holds the subcommands, their flags and the exit status, and no logic.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/internal/check"
	"github.com/rhol-prover/rhol/internal/syntax"
)

func main() { os.Exit(run(os.Args[1:])) }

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

func run(args []string) (status int) {
	defer func() {
		if bug := recover(); bug != nil {
			fmt.Fprintf(os.Stderr, "rhol: a bug in rhol stopped it: %v\nPlease report what you ran.\n", bug)
			status = check.Refused
		}
	}()
	debug.SetMemoryLimit(1400 << 20) // collect hard before a step's own limit on memory is reached

	root := rootCommand()
	root.SetArgs(args)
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

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "rhol [FILE[:LINE]]",
		Short:         "A proof assistant for relational proofs about higher-order programs",
		Version:       describeVersion(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	common := addCommonFlags(root)
	addPrompt(root, common)
	root.AddCommand(
		checkCommand(common),
		exportCommand(common),
		handoutCommand(),
		gradeCommand(common),
		renderCommand(common),
		stepCommand(common),
		tutorialCommand(common),
	)
	return root
}
