package prove

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Induction on a tree with a list l of children gives `All P l`, and leaves a goal such as
// sum (map size (rev (map mirror l))) = sum (map size l). To use the one for the other is a walk along l,
// which is the rest of the same induction. So the prover makes it, and needs no lemma about map, rev or sum.

// maxInductions is enough for children in a list of lists, or for two lists of them side by side.
const maxInductions = 3

// children is a variable that holds the children of a nested datatype, in a list or another recursive type,
// and of which a hypothesis speaks. It is zero if there is none.
func (p *prover) children(b *branch, terms *termIndex) kernel.Term {
	if b.inductions >= maxInductions {
		return kernel.Term{}
	}
	for _, x := range terms.inSequent() {
		if x.Kind() == kernel.KindVar && p.holdsChildren(x.Type()) && !b.seen(logic.Eq(x, x)) &&
			slices.ContainsFunc(b.active, func(h *hyp) bool { return speaksOfEach(h.Formula, x) }) {
			return x
		}
	}
	return kernel.Term{}
}

// speaksOfEach tells `All P l` and `∀x. In x l ⇒ …` from a fact such as `length l = 2`.
func speaksOfEach(formula, children kernel.Term) bool {
	if _, quantified := logic.AsForall(formula); quantified {
		return formula.Mentions(children)
	}
	_, args := logic.Spine(formula)
	return slices.ContainsFunc(args, children.Equal) && slices.ContainsFunc(args, func(arg kernel.Term) bool { return arg.Type().Kind() == kernel.KindArrow })
}

// holdsChildren reports whether t is a recursive container of a mutual or nested datatype.
func (p *prover) holdsChildren(t kernel.Type) bool {
	return t.Kind() == kernel.KindData && slices.ContainsFunc(t.Args(), func(arg kernel.Type) bool { return nest.IsNested(p.scope, arg) }) &&
		slices.ContainsFunc(t.Datatype().Constructors(), func(c kernel.Constant) bool { return slices.Contains(c.Recurs(), true) })
}

// overChildren proves the goal by induction on x, with the hypotheses about x as premises. The goal's variables
// of which nothing is assumed are generalised, as the accumulator of a fold must be.
func (p *prover) overChildren(b *branch, x kernel.Term) *clause.Proof {
	var premises []kernel.Term
	var known []*clause.Proof
	free := slices.DeleteFunc(logic.FreeVars(b.goal), func(y kernel.Term) bool {
		return y.Equal(x) || y.Type().Kind() != kernel.KindData || slices.ContainsFunc(b.active, func(h *hyp) bool { return h.Formula.Mentions(y) })
	})
	b.withdraw(p, func(h *hyp) bool {
		if h.Formula.Mentions(x) && h.origin != instance {
			premises, known = append(premises, h.Formula), append(known, h.Proof)
		}
		return h.Formula.Mentions(x)
	})
	motive := kernel.Lambda(x, kernel.Foralls(free, logic.Implications(premises, b.goal)))
	b.inductions++
	b.depth++

	var fields [][]kernel.Term
	var proofs []*clause.Proof
	for _, constructor := range x.Type().Constructors() {
		child, xs := *b, logic.FreshFields(constructor)
		child.pending = nil
		for i, recurs := range constructor.Constant().Recurs() {
			xs[i] = child.fresh(xs[i].Name(), xs[i].Type())
			if recurs {
				child.markNew(logic.Eq(xs[i], xs[i])) // the hypothesis stands for any walk along it
				child.assume(motive.Instantiate(xs[i]))
			}
		}
		child.goal = motive.Instantiate(kernel.Apply(constructor, xs...))
		proof := p.close(child)
		if proof == nil {
			return nil
		}
		fields, proofs = append(fields, xs), append(proofs, proof)
	}
	return joined(proofs, func(theorems []kernel.HOL) kernel.HOL {
		branches := make([]logic.Branch, len(theorems))
		for i, theorem := range theorems {
			branches[i] = logic.Branch{Fields: fields[i], Proof: theorem}
		}
		instance := kernel.ForallElim(logic.Induct(motive, branches...), append([]kernel.Term{x}, free...)...)
		for _, proof := range known {
			instance = kernel.ImpElim(instance, proof.Force())
		}
		return instance
	})
}
