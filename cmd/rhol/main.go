// Rhol is an interactive proof assistant for relational proofs about higher-order programs.
//
// The command is [repl.Main] with the standard tactics alone.
package main

import (
	"os"

	"github.com/rhol-prover/rhol/repl"
)

func main() { os.Exit(repl.Main(os.Args[1:], repl.Options{Version: describeVersion()})) }
