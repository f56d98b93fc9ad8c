// Package repl is rhol at a terminal: the prompt, and the commands that check, grade, render and export
// scripts. All that concerns proofs is the session's; this package reads, shows and keeps.
//
// It is also how a tactic written in Go is put to use. A program that hands its tactics to [Main] is
// a whole rhol, whose scripts, help and completion know them like any other. They add no trust: the
// kernel checks what they prove.
package repl

import (
	"github.com/rhol-prover/rhol/repl/internal/command"
	"github.com/rhol-prover/rhol/tactics"
)

// Options set one build of rhol apart from another.
type Options struct {
	// Tactics join the standard ones. No two of them may share a name. One that has the name of a
	// standard tactic wins.
	Tactics []tactics.Tactic
	// Version is what --version prints. Without one there is no such flag.
	Version string
}

// Main carries out rhol's command line on the standard streams, and gives the exit status. The
// arguments come without the program's name: none open the prompt, and "check", "a.rhol" replay a script.
//
// `grade` starts the running program again for its workers, so a program that grades must pass its
// own arguments on.
func Main(args []string, options Options) int {
	return command.Run(args, options.Version, options.Tactics)
}
