package tauto

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// manyHyps is how many hypotheses are assumed one by one. More are assumed as one conjunction, since
// each rule of the kernel takes time in the number of assumptions.
const manyHyps = 32

// replay is what turns a finished search into a theorem.
type replay struct {
	refutation  *nogood
	used        []int
	assumptions []kernel.HOL
	unitProofs  map[Lit]kernel.HOL // proofs of literals that depend on no decision
}

// Used are the positions of the hypotheses that the proof needs, ascending.
func (p *Problem) Used() []int {
	if p.refutation.uses == 0 {
		p.use(p.refutation, nil, map[Lit]bool{}, map[Lit]bool{})
		slices.Sort(p.used)
	}
	return p.used
}

// use counts one use of a nogood, and of all that proves its literals. Within is the learned nogood
// whose proof this is part of; local and global are the literals already seen, there and outside.
func (p *Problem) use(n, within *nogood, local, global map[Lit]bool) {
	n.uses++
	if n.uses == 1 {
		if n.hypothesis > 0 {
			p.used = append(p.used, n.hypothesis-1)
		}
		if n.conflict != nil {
			own := map[Lit]bool{}
			for _, l := range n.Lits {
				own[l] = true
			}
			p.use(n.conflict, n, own, global)
		}
	}
	for _, l := range n.Lits {
		switch reason, isLocal := p.reasonFor(l, within); {
		case local[l] || global[l] && !isLocal:
		case isLocal:
			local[l], local[l.Not()] = true, true
			p.use(reason, within, local, global)
		default:
			global[l] = true
			p.use(reason, nil, map[Lit]bool{l.Not(): true}, global)
		}
	}
}

// reasonFor is what implies a literal: in the proof of a learned nogood, or else with no decision taken.
func (p *Problem) reasonFor(l Lit, within *nogood) (reason *nogood, isLocal bool) {
	if within != nil {
		if reason, ok := within.implied[l]; ok {
			return reason, true
		}
	}
	return p.node(l).reason, false
}

// Prove makes the theorem, which assumes only the hypotheses that are Used.
func (p *Problem) Prove() kernel.HOL {
	used := p.Used()
	p.assumptions, p.unitProofs = make([]kernel.HOL, len(p.hyps)), map[Lit]kernel.HOL{}
	if len(used) <= manyHyps {
		for _, i := range used {
			p.assumptions[i] = kernel.Assume(p.hyps[i])
		}
		return byContradiction(p.goal, p.absurd(p.refutation, p.proveUnit))
	}
	all := p.conjoin(used)
	p.distribute(used, kernel.Assume(all.Concl()))
	return logic.Cut(all, byContradiction(p.goal, p.absurd(p.refutation, p.proveUnit)))
}

func (p *Problem) conjoin(used []int) kernel.HOL {
	if len(used) == 1 {
		return kernel.Assume(p.hyps[used[0]])
	}
	return kernel.AndIntro(p.conjoin(used[:len(used)/2]), p.conjoin(used[len(used)/2:]))
}

func (p *Problem) distribute(used []int, conjunction kernel.HOL) {
	if len(used) == 1 {
		p.assumptions[used[0]] = conjunction
		return
	}
	left, right := kernel.AndElim(conjunction)
	p.distribute(used[:len(used)/2], left)
	p.distribute(used[len(used)/2:], right)
}

// byContradiction derives φ from a proof of ⊥ that may assume φ ⇒ ⊥.
func byContradiction(formula kernel.Term, absurd kernel.HOL) kernel.HOL {
	return kernel.OrElim(kernel.ExcludedMiddle(formula), kernel.Assume(formula), kernel.FalseElim(absurd, formula))
}

func (p *Problem) proveUnit(l Lit) kernel.HOL {
	proof, ok := p.unitProofs[l]
	if !ok {
		proof = p.imply(l, p.node(l).reason, p.proveUnit)
		p.unitProofs[l] = proof
	}
	return proof
}

// imply proves a literal from a nogood that has its opposite, and proofs of the rest.
func (p *Problem) imply(l Lit, reason *nogood, of Proofs) kernel.HOL {
	if reason.opposite != nil {
		return reason.opposite()
	}
	absurd := p.absurd(reason, func(other Lit) kernel.HOL {
		if other == l.Not() {
			return p.assume(other)
		}
		return of(other)
	})
	if l.Negated() {
		return kernel.ImpIntro(p.formula(l.Not()), absurd)
	}
	return byContradiction(p.formula(l), absurd)
}

func (p *Problem) assume(l Lit) kernel.HOL { return kernel.Assume(p.formula(l)) }

// absurd derives ⊥ from proofs of the literals of a nogood.
func (p *Problem) absurd(n *nogood, of Proofs) kernel.HOL {
	budget.StopIfCancelled(p.steps.Context())
	if !n.costly || n.uses == 1 {
		return p.derive(n, of)
	}
	if n.theorem.IsZero() {
		formulas := make([]kernel.Term, len(n.Lits))
		for i, l := range n.Lits {
			formulas[i] = p.formula(l)
		}
		n.theorem = logic.Discharge(p.derive(n, p.assume), formulas...)
	}
	proof := n.theorem
	for _, l := range n.Lits {
		proof = kernel.ImpElim(proof, of(l))
	}
	return proof
}

func (p *Problem) derive(n *nogood, of Proofs) kernel.HOL {
	switch {
	case n.opposite != nil && n.Lits[0].Negated():
		return kernel.ImpElim(of(n.Lits[0]), n.opposite())
	case n.opposite != nil:
		return kernel.ImpElim(n.opposite(), of(n.Lits[0]))
	case n.conflict == nil:
		return n.Refute(of)
	}
	proofs := map[Lit]kernel.HOL{}
	for _, l := range n.Lits {
		proofs[l] = of(l)
	}
	var local Proofs
	local = func(l Lit) kernel.HOL {
		if _, ok := proofs[l]; !ok {
			reason, isLocal := p.reasonFor(l, n)
			if !isLocal {
				return p.proveUnit(l)
			}
			proofs[l] = p.imply(l, reason, local)
		}
		return proofs[l]
	}
	return p.absurd(n.conflict, local)
}
