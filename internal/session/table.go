package session

import (
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/auto"
	"github.com/rhol-prover/rhol/tactics/hol"
)

// standardTactics are the rows of the table, by the package that declares them.
func standardTactics() [][]tactics.Tactic {
	return [][]tactics.Tactic{
		hol.Tactics(),
		auto.Tactics(),
	}
}
