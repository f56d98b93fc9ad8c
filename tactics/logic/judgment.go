package logic

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
)

// Judgment is what stands right of ⊢ in any of the three logics. HOL has no program, UHOL one and
// RHOL two. The assertion is a λ over their results: φ, λr. φ or λr₁ r₂. φ.
type Judgment struct {
	Programs  []kernel.Term
	Assertion kernel.Term
}

// Formula is the judgment as HOL: the assertion at the programs.
func (j Judgment) Formula() kernel.Term {
	if len(j.Programs) == 0 {
		return j.Assertion
	}
	return j.Assertion.Instantiate(j.Programs...)
}

// Equal reports whether two judgments have the same programs and the same assertion.
func (j Judgment) Equal(other Judgment) bool {
	return j.Assertion.Equal(other.Assertion) && slices.EqualFunc(j.Programs, other.Programs, kernel.Term.Equal)
}

// Logic is "HOL", "UHOL" or "RHOL".
func (j Judgment) Logic() string { return [...]string{"HOL", "UHOL", "RHOL"}[len(j.Programs)] }

// Results are fresh variables for the programs' results, named r, or r1 and r2.
func (j Judgment) Results() []kernel.Term {
	names := [...][]string{nil, {"r"}, {"r1", "r2"}}[len(j.Programs)]
	results := make([]kernel.Term, len(names))
	for i, name := range names {
		results[i] = kernel.Fresh(name, j.Programs[i].Type())
	}
	return results
}

// Hyp is a named member of Ψ.
type Hyp struct {
	Name    string
	Formula kernel.Term
}

// Equal reports whether two hypotheses have the same name and formula.
func (h Hyp) Equal(other Hyp) bool { return h.Name == other.Name && h.Formula.Equal(other.Formula) }

// Statement is a judgment with its Γ and Ψ, as a theorem declares it.
type Statement struct {
	Vars []kernel.Term
	Hyps []Hyp
	Judgment
}

// Closed is the statement as one formula: ∀Γ. Ψ ⇒ φ.
func (s Statement) Closed() kernel.Term {
	return kernel.Foralls(s.Vars, Implications(s.premises(), s.Formula()))
}

// Close turns a proof of Ψ ⊢ φ into one of the closed formula.
func (s Statement) Close(proof kernel.HOL) kernel.HOL {
	return kernel.ForallIntro(Discharge(proof, s.premises()...), s.Vars...)
}

func (s Statement) premises() []kernel.Term {
	formulas := make([]kernel.Term, len(s.Hyps))
	for i, h := range s.Hyps {
		formulas[i] = h.Formula
	}
	return formulas
}
