package session

import (
	"github.com/rhol-prover/rhol/internal/diag"
	"github.com/rhol-prover/rhol/internal/syntax"
)

func (r *run) inductive(c *syntax.Inductive) *State {
	panic(diag.Errorf(diag.Definition, c.Name.Span, "this build has no inductive predicates"))
}

func (r *run) decreasing(c *syntax.Def) *State {
	panic(diag.Errorf(diag.Definition, c.Name.Span, "this build has no `decreasing` definitions"))
}
