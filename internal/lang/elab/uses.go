package elab

import (
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/kernel"
)

// A pendingUse waits for its type, which is known only once the whole sentence has been read.
type pendingUse struct {
	names.Use
	typ   *ty
	local *local // whose type may be set after it is bound
}

func (e *elaborator) noteUse(use names.Use, t *ty) {
	if e.Record != nil {
		e.uses = append(e.uses, pendingUse{Use: use, typ: t})
	}
}

func (e *elaborator) noteLocal(x *local, at diag.Span) {
	if e.Record != nil && !at.IsZero() && x.name != "_" {
		use := names.Use{Span: at, Kind: names.Variable, Name: x.name, Binder: x.at, Declares: at == x.at}
		e.uses = append(e.uses, pendingUse{Use: use, local: x})
	}
}

// recordUses leaves the types out after a refusal, since inference stopped halfway.
func (e *elaborator) recordUses(refused bool) {
	e.invent = e.freshTypeVar
	for _, use := range e.uses {
		t := use.typ
		if use.local != nil {
			t = use.local.typ
		}
		if t != nil && !refused {
			use.Type, _ = kernel.Try(func() kernel.Type { return e.resolve(t) }) // one past the limit on size is left out
		}
		e.Record(use.Use)
	}
}
