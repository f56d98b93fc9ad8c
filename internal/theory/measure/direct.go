package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// byInduction proves a comparison by induction on a list that both sides count over, where no lemma about one call
// could help: length (filter p l) < length (filter q l). A strict one needs the weak one beside it, for the part of
// the list that comes after the element that makes the difference.
func (s *search) byInduction(q sequent, after, before kernel.Term) proof {
	vars := logic.FreeVars(after)
	i := slices.IndexFunc(vars, func(x kernel.Term) bool {
		return x.Type().Datatype() == logic.ListData && s.countsOver(after, x) && s.countsOver(before, x)
	})
	if i < 0 {
		return nil
	}
	list := vars[i]
	fixed := slices.DeleteFunc(slices.Clone(q.hyps), func(hyp kernel.Term) bool { return hyp.Mentions(list) })
	premises := slices.DeleteFunc(slices.Clone(q.hyps), func(hyp kernel.Term) bool { return !hyp.Mentions(list) })
	claims := []kernel.Term{logic.Le(after, before), logic.Implications(premises, q.goal)}
	motive := func(claims []kernel.Term) kernel.Term { return kernel.Lambda(list, logic.Conjunction(claims...)) }
	element := list.Type().Args()[0]
	fields := []kernel.Term{kernel.Fresh("first", element), kernel.Fresh("others", list.Type())}

	kept, proofs := s.invariant([][]kernel.Term{claims}, func(claims [][]kernel.Term) []inductiveCase {
		at := motive(claims[0]).Instantiate
		return []inductiveCase{
			{0, sequent{fixed, at(logic.Nil(element))}},
			{0, sequent{append(slices.Clip(fixed), at(fields[1])), at(logic.Cons(fields[0], fields[1]))}},
		}
	}, 0)
	if len(kept[0]) < len(claims) {
		return nil
	}
	return func() kernel.HOL {
		all := logic.Induct(motive(claims), logic.Branch{Proof: proofs[0]()}, logic.Branch{Fields: fields, Proof: proofs[1]()})
		return logic.MP(conjunct(kernel.ForallElim(all, list), 1, len(claims)), slice.Map(premises, kernel.Assume)...)
	}
}

// countsOver reports whether t is length (filter _ list).
func (s *search) countsOver(t, list kernel.Term) bool {
	filtered, ok := logic.AsUnary(logic.LengthConst, t)
	if !ok {
		return false
	}
	test, whole, ok := logic.AsBinary(s.scope.LibraryConstant("filter"), filtered)
	return ok && whole.Equal(list) && !test.Mentions(list)
}
