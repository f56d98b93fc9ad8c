package export

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// isComputed reports whether h is an equation proved by conversion and congruence alone. Coq takes
// convertible terms for the same, so such a proof is one step there, or none.
func (e *exporter) isComputed(h kernel.HOL) bool {
	computed, ok := e.computed[h]
	if !ok {
		e.enter()
		defer e.leave()
		switch inference := inferenceOf(h); inference.Rule {
		case "Refl", "Conv", "Sym", "Trans", "Cong":
			computed = !slices.ContainsFunc(inference.Premises, func(p kernel.HOL) bool { return !e.isComputed(p) })
			if computed && inference.Rule == "Conv" && !h.Concl().HasVars() {
				e.requireSmallValues(h.Concl())
			}
		}
		e.computed[h] = computed
	}
	return computed
}

// conversion leaves it to Coq to compute that the two sides of an equation are the same.
func (e *exporter) conversion(equation kernel.Term) phrase {
	a, b, _ := logic.AsEq(equation)
	p := apply(word("_refl"), e.typePhrase(a.Type()), e.phrase(b))
	if a.Equal(b) {
		return p
	}
	return e.cast(p, equation)
}

// cast is a proof of one formula as a proof of another, with which that is convertible.
func (e *exporter) cast(p phrase, formula kernel.Term) phrase {
	to := e.phrase(formula)
	return phrase{"(" + p.text + " : " + to.text + ")", p.needs.union(to.needs), p.weight + to.weight}
}

// converted proves a formula from h, which differs from it by a computation at most.
func (e *exporter) converted(h kernel.HOL, formula kernel.Term) phrase {
	if h.Concl().Equal(formula) {
		return e.proof(h)
	}
	return e.cast(e.proof(h), formula)
}
