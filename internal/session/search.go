package session

import (
	"github.com/rhol-prover/rhol/internal/diag"
	"github.com/rhol-prover/rhol/internal/syntax"
)

func (r *run) search(*syntax.Query) string {
	panic(diag.Errorf(diag.Name, diag.Span{}, "this build has no search"))
}
