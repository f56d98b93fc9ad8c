package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// proposeRare proposes what is worth a look once the usual candidates have failed.
func (s *search) proposeRare(f *function) {
	all, moving := s.leavesOf(f)
	for _, leaf := range moving {
		for _, t := range slices.Concat(s.scriptMeasures(leaf), indicators(leaf), s.fieldSizes(leaf)) {
			s.propose(f, t)
		}
	}
	for _, t := range slices.Concat(s.scriptMeasures(f.Params...), s.lookahead(f)) {
		s.propose(f, t)
	}
	// A guard may bound a difference through a function of the script's, as `leq i n` does.
	sizes, changing := atMostOf(s.sizes(all), maxSummands), atMostOf(s.sizes(moving), maxSummands)
	for _, leaf := range all {
		if leaf.Type().Equal(logic.ListOf(kernel.Nat())) { // which bounds each of its elements
			sizes = append(slices.Clip(sizes), logic.Call(s.scope.LibraryConstant("sum"), leaf))
		}
	}
	for _, low := range changing {
		for _, high := range sizes {
			if kind := max(kindOf(low), kindOf(high)); !low.Equal(high) {
				s.propose(f, s.distance(s.as(kind, low), s.as(kind, high), 1))
			}
		}
		for _, n := range s.numerals {
			s.propose(f, s.distance(low, numeral(kindOf(low), int64(n)), 1))
		}
		if kindOf(low) == number.Int {
			s.propose(f, s.as(number.Nat, s.op(number.Neg, low)))
			s.propose(f, s.distance(numeral(number.Int, 0), low, 1))
		}
	}
	for _, c := range f.calls {
		for _, hyp := range c.Hyps {
			if test, ok := s.asTest(hyp); ok {
				if t, ok := s.overParams(c, test); ok {
					s.propose(f, logic.If(t, logic.Num(1), logic.Num(0)))
				}
			}
		}
		for _, t := range s.unvisited(c, all) {
			s.propose(f, t)
		}
	}
	for _, leaf := range moving {
		for _, t := range s.weights(leaf, maxNesting) {
			s.propose(f, t)
		}
	}
	s.proposeCombinations(f, changing)
}

func (s *search) proposeCombinations(f *function, sizes []kernel.Term) {
	var naturals []kernel.Term
	for _, size := range sizes {
		if kindOf(size) == number.Int {
			size = s.op(number.Abs, size)
		}
		naturals = append(naturals, s.as(number.Nat, size))
	}
	s.propose(f, naturals...)
	for i, a := range naturals {
		for _, b := range naturals[i+1:] {
			s.propose(f, a, b)
			s.propose(f, s.op(number.Max, a, b))
			s.propose(f, s.op(number.Min, a, b))
			s.propose(f, s.op(number.Sub, a, b), s.op(number.Sub, b, a))
		}
	}
	// Moving an element from one stack to another is progress if the first counts double.
	singles := atMostOf(f.candidates[:f.plain], maxSummands)
	for _, a := range singles {
		for _, b := range singles {
			if a != b {
				s.propose(f, s.op(number.Mul, logic.Num(2), a.term), b.term)
			}
		}
	}
}

// asTest is the bool that is tt where a guard holds.
func (s *search) asTest(guard kernel.Term) (test kernel.Term, ok bool) {
	negb := func(b kernel.Term) kernel.Term { return logic.Call(s.scope.LibraryConstant("negb"), b) }
	if inner, denied := logic.AsNot(guard); denied {
		test, ok = s.asTest(inner)
		if ok {
			test = negb(test)
		}
		return test, ok
	}
	switch a, b, isEq := logic.AsEq(guard); {
	case !isEq:
	case b.Constant() == logic.TTConst:
		return a, true
	case b.Constant() == logic.FFConst:
		return negb(a), true
	case a.Type().Equal(kernel.Nat()):
		return logic.Op(kernel.Eqb, a, b), true
	}
	return test, false
}

// indicators are 1 for one constructor and 0 for the others, or the reverse. They measure flags and phases.
func indicators(t kernel.Term) (found []kernel.Term) {
	const maxConstructors = 12
	if !isChoice(t.Type()) && !isTree(t.Type()) {
		return nil
	}
	for index := range min(len(t.Type().Constructors()), maxConstructors) {
		for _, marked := range []bool{true, false} {
			found = walk.AddNew(found, caseOf(t, func(i int, _ []kernel.Term) kernel.Term {
				if (i == index) == marked {
					return logic.Num(1)
				}
				return logic.Num(0)
			}))
		}
	}
	return found
}

// fieldSizes measure an option or a sum by one field of one constructor, and are 0 for the others.
func (s *search) fieldSizes(t kernel.Term) (found []kernel.Term) {
	if !isChoice(t.Type()) {
		return nil
	}
	for index, constructor := range t.Type().Constructors() {
		fields := logic.FreshFields(constructor)
		for _, field := range fields {
			for _, size := range s.sizes(s.leaves(field)) {
				found = append(found, caseOf(t, func(i int, own []kernel.Term) kernel.Term {
					if i != index {
						return logic.Num(0)
					}
					return s.as(number.Nat, size).Subst(fields, own)
				}))
			}
		}
	}
	return atMostOf(found, 2*maxSummands)
}

// lookahead measures a function by what it passes to another of the group. A helper that only passes a part of
// its argument on need not shrink it every time, if its caller knows that it then does.
func (s *search) lookahead(f *function) (found []kernel.Term) {
	for _, c := range f.calls {
		if c.to == f {
			continue
		}
		for _, next := range atMostOf(c.to.candidates[:c.to.plain], 3) {
			t, ok := s.overParams(c, next.term.Subst(c.to.Params, c.Args))
			if ok && t.HasVars() {
				found = walk.AddNew(found, t)
			}
		}
	}
	return found
}

// unvisited count the elements of a list that would still pass a call's test on some value. A search of a graph
// decreases that when it marks a node as seen.
func (s *search) unvisited(c *call, lists []kernel.Term) (found []kernel.Term) {
	for _, hyp := range c.Hyps {
		test, ok := s.asTest(hyp)
		if !ok {
			continue
		}
		for _, x := range logic.FreeVars(test) {
			for _, list := range lists {
				if !list.Type().Equal(logic.ListOf(x.Type())) {
					continue
				}
				if passes, ok := s.overParams(c, kernel.Lambda(x, test)); ok && passes.HasVars() && !logic.Occurs(list, passes) {
					found = walk.AddNew(found, logic.Call(logic.LengthConst, logic.Call(s.scope.LibraryConstant("filter"), passes, list)))
				}
			}
		}
	}
	return found
}
