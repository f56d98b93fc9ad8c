package tactics

import (
	"cmp"

	"github.com/rhol-prover/rhol/internal/base/diag"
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
	e := c.engine
	at := cmp.Or(e.source.within, c.Args.Span)
	e.Gaps = append(e.Gaps, Failure{Diagnostic: diag.Warningf(diag.Unfinished, at, "this goal is given up"), Goal: &g})
	statement := g.Statement()
	gap := kernel.ForallElim(kernel.Sorry(e.Theorem, statement.Closed()), statement.Vars...)
	for _, h := range statement.Hyps {
		gap = logic.MP(gap, kernel.Assume(h.Formula))
	}
	return Done(gap)
}
