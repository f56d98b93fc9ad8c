package ring

import (
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// partialSums is a sum of normal forms, top + below, each less than half as long as the next. Adding to it carries
// like a binary counter, so that each summand is merged only logarithmically often.
type partialSums struct {
	term  kernel.Term
	top   *normal
	below *partialSums
}

// normalizeLong is normalize for a long sum, however it is bracketed.
func (p *prover) normalizeLong(sum kernel.Term) normalized {
	bottom := p.zero
	sums, proof := p.push(sum, &partialSums{term: bottom.term, top: bottom})
	proof = kernel.Trans(kernel.Sym(p.lemma("add_0_r", sum)), proof)
	for sums.below != nil {
		var carried kernel.HOL
		sums, carried = p.carry(sums)
		proof = kernel.Trans(proof, carried)
	}
	return normalized{sums.top, proof}
}

// push gives the partial sums that equal term + sums, and the proof of that.
func (p *prover) push(term kernel.Term, sums *partialSums) (*partialSums, kernel.HOL) {
	switch v := p.table.view(term); {
	case term.Size() < longSum:
	case v.form == formDifference:
		eq := p.lemma("sub_spec", v.left, v.right)
		_, sum := logic.Sides(eq)
		pushed, proof := p.push(sum, sums)
		return pushed, kernel.Trans(both(p.plus, eq, kernel.Refl(sums.term)), proof)
	case v.form == formSum:
		a, b := v.left, v.right
		regrouped := kernel.Sym(p.lemma("add_assoc", a, b, sums.term))
		sums, first := p.push(b, sums)
		sums, second := p.push(a, sums)
		return sums, kernel.Trans(onRight(regrouped, first), second)
	}
	part := p.normalize(term)
	proof := both(p.plus, part.proof, kernel.Refl(sums.term))
	_, sum := logic.Sides(proof)
	for sums = (&partialSums{sum, part.normal, sums}); sums.below != nil && 2*sums.top.length >= sums.below.top.length; {
		var carried kernel.HOL
		sums, carried = p.carry(sums)
		proof = kernel.Trans(proof, carried)
	}
	return sums, proof
}

// carry adds up the two normal forms on top.
func (p *prover) carry(sums *partialSums) (*partialSums, kernel.HOL) {
	merged, rest := p.add(sums.top, sums.below.top), sums.below.below
	proof := merged.proof
	if rest != nil {
		regrouped := p.lemma("add_assoc", sums.top.term, sums.below.top.term, rest.term)
		proof = kernel.Trans(regrouped, both(p.plus, proof, kernel.Refl(rest.term)))
	}
	_, sum := logic.Sides(proof)
	return &partialSums{sum, merged.normal, rest}, proof
}
