// Package auto has the tactics that find proofs by themselves. Each searches in plain data, within a
// budget of steps, and replays through the kernel only what succeeded.
package auto

import (
	"slices"

	"github.com/rhol-prover/rhol/tactics"
)

// Tactics are the rows of the table that this package declares.
func Tactics() []tactics.Tactic { return slices.Concat(decisionTactics(), searchTactics()) }
