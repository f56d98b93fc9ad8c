package session

import "github.com/rhol-prover/rhol/internal/syntax"

// StartsDeclaration is Declares that also knows a declaration with a syntax error. It is where a
// client that reads sentences itself goes on after a failed proof, as Replay does.
func StartsDeclaration(command syntax.Command) bool { return startsDeclaration(command) }

// EndsProof reports whether a command is the last of a proof, also if it has a syntax error.
func EndsProof(command syntax.Command) bool { return endsProof(command) }
