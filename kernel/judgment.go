package kernel

// UHOL and RHOL add no trust. The paper proves each equivalent to HOL, and here the two directions
// of that theorem are the constructor and the destructor. Their rules are derived elsewhere.

// UHOL is a theorem Ψ ⊢ t | φ.
type UHOL struct{ unary *judgment }

// RHOL is a theorem Ψ ⊢ t₁ ∼ t₂ | φ.
type RHOL struct{ relational *judgment }

type judgment struct {
	assertion *term
	programs  []*term
	proof     HOL
}

func judge(assertion Term, proof HOL, programs ...*term) *judgment {
	proof.mustProve(instantiate(assertion.whole(), programs...))
	return &judgment{assertion.term, programs, proof}
}

func (j *judgment) node() *judgment {
	require(j != nil, "the zero judgment is no theorem")
	return j
}

// NewUHOL derives Ψ ⊢ t | φ from Ψ ⊢ φ[t/r]. The assertion is λr. φ.
func NewUHOL(program, assertion Term, proof HOL) UHOL {
	return UHOL{judge(assertion, proof, program.whole())}
}

// NewRHOL derives Ψ ⊢ t₁ ∼ t₂ | φ from Ψ ⊢ φ[t₁/r₁, t₂/r₂]. The assertion is λr₁ r₂. φ.
func NewRHOL(left, right, assertion Term, proof HOL) RHOL {
	return RHOL{judge(assertion, proof, left.whole(), right.whole())}
}

// Program is t.
func (u UHOL) Program() Term { return Term{u.unary.node().programs[0]} }

// Assertion is λr. φ.
func (u UHOL) Assertion() Term { return Term{u.unary.node().assertion} }

// HOL is Ψ ⊢ φ[t/r].
func (u UHOL) HOL() HOL { return u.unary.node().proof }

// Left is t₁.
func (r RHOL) Left() Term { return Term{r.relational.node().programs[0]} }

// Right is t₂.
func (r RHOL) Right() Term { return Term{r.relational.node().programs[1]} }

// Assertion is λr₁ r₂. φ.
func (r RHOL) Assertion() Term { return Term{r.relational.node().assertion} }

// HOL is Ψ ⊢ φ[t₁/r₁, t₂/r₂].
func (r RHOL) HOL() HOL { return r.relational.node().proof }
