package derive

import (
	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/kernel"
)

const (
	// maxWork bounds the sizes of the formulas that the steps of one derivation handle, added up.
	maxWork = 10_000_000
	// maxDepth bounds how far a premise is looked into. Unfolding can make it deeper than any term.
	maxDepth = 10_000
)

// charge counts a step of a derivation that handles the terms.
func charge(work *budget.Budget, terms ...kernel.Term) {
	for _, t := range terms {
		work.Charge(t.Size())
	}
	if work.Exhausted() {
		tooLarge()
	}
}

func tooLarge() {
	panic(diag.Errorf(diag.Limit, diag.Span{}, "this declaration is too large, with the definitions that must be looked into\n"+
		"split it, and give the parts that do not recur names of their own"))
}
