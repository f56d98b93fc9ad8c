package session

import (
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/auto"
)

// standardTactics are the rows of the table, by the package that declares them.
func standardTactics() [][]tactics.Tactic {
	return [][]tactics.Tactic{
		auto.Tactics(),
	}
}
