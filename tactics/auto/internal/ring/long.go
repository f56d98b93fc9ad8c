package ring

import (
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A pile is a sum of normal forms, top + below, each less than half as long as the next. Adding to
// one carries like a binary counter, so that each summand is merged only logarithmically often.
type pile struct {
	term  kernel.Term
	top   *normal
	below *pile
}

// normalizeLong is normalize for a long sum, however it is bracketed.
func (p *Prover) normalizeLong(sum kernel.Term) normalized {
	bottom := zero()
	heap, proof := p.absorb(sum, &pile{term: bottom.term, top: bottom})
	proof = kernel.Trans(kernel.Sym(p.lemma("add_0_r", sum)), proof)
	for heap.below != nil {
		var carried kernel.HOL
		heap, carried = p.carry(heap)
		proof = kernel.Trans(proof, carried)
	}
	return normalized{heap.top, proof}
}

// absorb gives the pile that equals term + heap, and the proof of that.
func (p *Prover) absorb(term kernel.Term, heap *pile) (*pile, kernel.HOL) {
	if a, b, ok := logic.AsOp(kernel.Add, term); ok && term.Size() >= longSum {
		regrouped := kernel.Sym(p.lemma("add_assoc", a, b, heap.term))
		heap, first := p.absorb(b, heap)
		heap, second := p.absorb(a, heap)
		return heap, kernel.Trans(onRight(regrouped, first), second)
	}
	part := p.normalize(term)
	proof := both(p.plus, part.proof, kernel.Refl(heap.term))
	_, sum := logic.Sides(proof)
	for heap = (&pile{sum, part.normal, heap}); heap.below != nil && 2*heap.top.length >= heap.below.top.length; {
		var carried kernel.HOL
		heap, carried = p.carry(heap)
		proof = kernel.Trans(proof, carried)
	}
	return heap, proof
}

// carry adds up the two normal forms on top of a pile.
func (p *Prover) carry(heap *pile) (*pile, kernel.HOL) {
	merged, rest := p.add(heap.top, heap.below.top), heap.below.below
	proof := merged.proof
	if rest != nil {
		regrouped := p.lemma("add_assoc", heap.top.term, heap.below.top.term, rest.term)
		proof = kernel.Trans(regrouped, both(p.plus, proof, kernel.Refl(rest.term)))
	}
	_, sum := logic.Sides(proof)
	return &pile{sum, merged.normal, rest}, proof
}
