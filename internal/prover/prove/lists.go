package prove

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// addAllLemmas adds what the library knows of All and All2 over lists that are not taken apart:
// that one follows from another element by element, and that All2 makes two lengths equal.
func (p *prover) addAllLemmas(b *branch, terms *termIndex) bool {
	all, all2 := p.scope.LibraryConstant("All"), p.scope.LibraryConstant("All2")
	if len(terms.byHead["All"])+len(terms.byHead["All2"]) == 0 {
		return false
	}
	var held, denied [][]kernel.Term // the arguments of each
	for _, h := range b.active {
		formula, negated := logic.AsNot(h.Formula)
		if !negated {
			formula = h.Formula
		}
		switch head, args := logic.Spine(formula); {
		case head.Kind() != kernel.KindConst || head.Constant() != all && head.Constant() != all2:
		case negated:
			denied = append(denied, args)
		default:
			held = append(held, args)
		}
	}
	for _, wanted := range denied {
		if len(wanted) == 2 {
			p.addLemma(b, "All_In", wanted...)
		}
		for _, known := range held {
			switch {
			case !slices.EqualFunc(known[1:], wanted[1:], kernel.Term.Equal):
			case len(known) == 2:
				p.addLemma(b, "All_In", known...)
			default:
				p.addLemma(b, "All2_mono", known[0], wanted[0], known[1], known[2])
			}
		}
	}
	for _, known := range held {
		if len(known) == 3 && len(terms.byHead[logic.LengthConst.Name()]) > 0 {
			p.addLemma(b, "All2_length", known...)
		}
	}
	return len(b.pending) > 0
}

// boundFilterLengths adds length (filter p l) ≤ length l for each such term. An induction hypothesis about
// quicksort applies only once that is known.
func (p *prover) boundFilterLengths(b *branch, terms *termIndex) bool {
	for _, length := range terms.byHead[logic.LengthConst.Name()] {
		if list, ok := logic.AsUnary(logic.LengthConst, length); ok {
			if head, args := logic.Spine(list); head.Kind() == kernel.KindConst && head.Constant() == p.scope.LibraryConstant("filter") {
				p.addLemma(b, "length_filter_le", args...)
			}
		}
	}
	return len(b.pending) > 0
}

// boundChildren adds f x ≤ sum (map f l) for each such sum over children that x is known to be among. That is
// how a child is smaller than its parent.
func (p *prover) boundChildren(b *branch, terms *termIndex) bool {
	for _, total := range terms.byHead["sum"] {
		mapped, _ := logic.AsUnary(p.scope.LibraryConstant("sum"), total)
		if mapped.IsZero() {
			continue
		}
		f, list, ok := logic.AsBinary(p.scope.LibraryConstant("map"), mapped)
		if !ok || !nest.IsNested(p.scope, list.Type()) {
			continue
		}
		for _, h := range b.active {
			x, among, ok := logic.AsBinary(p.scope.LibraryConstant("In"), h.Formula)
			if !ok || !among.Equal(list) {
				continue
			}
			if formula := logic.Implies(h.Formula, logic.Le(f.Instantiate(x), total)); b.markNew(formula) {
				proof := clause.Later(func() kernel.HOL {
					return logic.Reshape(logic.Instance(nest.ElementSmaller(p.scope), f, x, list), formula)
				})
				b.pending = append(b.pending, &hyp{Claim: clause.Claim{Formula: formula, Proof: proof}, origin: given})
			}
		}
	}
	return len(b.pending) > 0
}

// addLemma adds a library lemma at some arguments, once, if the library has got that far.
func (p *prover) addLemma(b *branch, name string, args ...kernel.Term) {
	fact, ok := p.scope.LibraryFact(name)
	if !ok {
		return
	}
	c := clause.Of(fact.Polymorphic())[0]
	var m clause.Matcher
	m.Start(c)
	for i, arg := range args {
		m.Match(c.Pattern(c.Vars[i]), arg)
	}
	found, _ := m.Instance()
	if formula := found.Fill(c.Template(logic.Implications(c.Premises, c.Conclusion))); b.markNew(formula) {
		b.pending = append(b.pending, &hyp{Claim: clause.Claim{Formula: formula, Proof: clause.Later(found.Implication)}, origin: given})
	}
}
