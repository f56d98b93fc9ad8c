package session

import "github.com/rhol-prover/rhol/internal/lang/syntax"

func (r *run) decreasing(c *syntax.Def) *State { return r.defs(c) }
