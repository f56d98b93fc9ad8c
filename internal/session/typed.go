package session

import (
	"github.com/rhol-prover/rhol/internal/diag"
	"github.com/rhol-prover/rhol/internal/syntax"
)

func (r *run) levels(*syntax.Levels) *State {
	panic(diag.Errorf(diag.Definition, diag.Span{}, "this build has no type systems"))
}

func (r *run) typed(c *syntax.Typed) *State {
	panic(diag.Errorf(diag.Definition, c.Name.Span, "this build has no type systems"))
}
