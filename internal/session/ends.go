package session

import "github.com/rhol-prover/rhol/internal/syntax"

// EndsProof reports whether a command is the last of a proof, also if it has a syntax error.
func EndsProof(command syntax.Command) bool { return endsProof(command) }
