package clause

import (
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Proof is a theorem that is made, once, if it is ever wanted. It belongs to one goroutine.
type Proof struct {
	make    func() kernel.HOL
	theorem kernel.HOL
}

// Later is the proof that make will give.
func Later(make func() kernel.HOL) *Proof { return &Proof{make: make} }

// Force makes the theorem.
func (p *Proof) Force() kernel.HOL {
	if p.make != nil {
		p.theorem, p.make = p.make(), nil
	}
	return p.theorem
}

// Claim is a formula with its proof.
type Claim struct {
	Formula kernel.Term
	Proof   *Proof
}

// Assumed is the claim φ ⊢ φ.
func Assumed(formula kernel.Term) Claim {
	return Claim{formula, Later(func() kernel.HOL { return kernel.Assume(formula) })}
}

// Derive is the formula that a rule proves from c.
func (c Claim) Derive(formula kernel.Term, rule func(kernel.HOL) kernel.HOL) Claim {
	return Claim{formula, Later(func() kernel.HOL { return rule(c.Proof.Force()) })}
}

// Halves are the two parts of a claim that is the conjunction of p and q.
func (c Claim) Halves(p, q kernel.Term) (left, right Claim) {
	left = c.Derive(p, func(h kernel.HOL) kernel.HOL { h, _ = kernel.AndElim(h); return h })
	right = c.Derive(q, func(h kernel.HOL) kernel.HOL { _, h = kernel.AndElim(h); return h })
	return left, right
}

// Fact is the claim as a fact with no choice of types.
func (c Claim) Fact(name string) logic.Fact {
	return logic.Fact{Name: name, Formula: c.Formula, Prove: func(map[string]kernel.Type) kernel.HOL { return c.Proof.Force() }}
}
