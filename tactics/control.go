package tactics

import (
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func controlTactics() []Tactic {
	return []Tactic{{
		Name: "skip", Aliases: []string{"idtac"}, Group: GroupControl,
		Summary: "leave the goal as it is",
		Example: "example (p : prop) [H : p] : True /\\ p\nproof\n  split; [trivial | skip]\n  exact H\nqed",
		Run:     func(_ *Call, g Goal) Step { return Keep(g) },
	}, {
		Name: "sorry", Aliases: []string{"admit"}, Group: GroupControl,
		Summary: "give the goal up; the theorem, and all that use it, count as admitted",
		Example: "example (n : nat) : n + 0 = n\nby sorry",
		Run:     sorry,
	}}
}

func sorry(c *Call, g Goal) Step {
	statement := g.Statement()
	gap := kernel.ForallElim(kernel.Sorry(c.engine.Theorem, statement.Closed()), statement.Vars...)
	for _, h := range statement.Hyps {
		gap = logic.MP(gap, kernel.Assume(h.Formula))
	}
	return Done(gap)
}
