package auto

import "github.com/rhol-prover/rhol/tactics"

func searchTactics() []tactics.Tactic { return []tactics.Tactic{refuteTactic} }
