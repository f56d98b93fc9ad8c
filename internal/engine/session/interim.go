package session

import (
	"context"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/theory/derive"
)

func findMeasure(_ context.Context, g *derive.Group) []scope.Declaration {
	if f := g.Functions[0]; f.Unguarded != nil {
		panic(f.Unguarded)
	}
	panic(diag.Errorf(diag.Definition, g.Functions[0].Name.Span, "functions that call each other need `decreasing`"))
}

func (r *run) decreasing(c *syntax.Def) *State { return r.defs(c) }
