package tactics

import "github.com/rhol-prover/rhol/kernel"

// Assumes reports whether the formula is one of the hypotheses, exactly as it stands.
func (g Goal) Assumes(formula kernel.Term) bool {
	for _, h := range g.hyps.All() {
		if h.Formula.Equal(formula) {
			return true
		}
	}
	return false
}
