package session

import (
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/auto"
	"github.com/rhol-prover/rhol/tactics/hol"
	"github.com/rhol-prover/rhol/tactics/program"
)

// standardTactics are the rows of the table, by the package that declares them.
func standardTactics() [][]tactics.Tactic {
	return [][]tactics.Tactic{
		hol.Tactics(),
		program.Tactics(),
		auto.Tactics(),
	}
}
