package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A function is a member of the group, with what may measure it. The plainer candidates come first.
type function struct {
	elab.Function
	calls      []*call // that it makes
	candidates []*candidate
	plain      int // how many candidates are sizes or come from guards; a refusal shows those
}

// A candidate is a natural number, over the parameters of a function.
type candidate struct {
	term     kernel.Term
	summands []kernel.Term // so that a sum needs no evaluation of its own
}

const (
	maxCandidates = 300
	maxSummands   = 8 // from which sums are made
)

func (s *search) propose(f *function, summands ...kernel.Term) {
	term := s.total(number.Nat, summands, 0)
	if len(f.candidates) < maxCandidates && !slices.ContainsFunc(f.candidates, func(c *candidate) bool { return c.term.Equal(term) }) {
		f.candidates = append(f.candidates, &candidate{term, summands})
	}
}

// leavesOf gives all the leaves of a function's parameters, and those of the parameters that some call changes.
func (s *search) leavesOf(f *function) (all, moving []kernel.Term) {
	for i, param := range f.Params {
		leaves := s.leaves(param)
		all = append(all, leaves...)
		if slices.ContainsFunc(s.calls, func(c *call) bool { return c.to == f && (c.from != f || !c.Args[i].Equal(c.At[i])) }) {
			moving = append(moving, leaves...)
		}
	}
	return all, moving
}

// sizes are the first norms of those leaves that have one.
func (s *search) sizes(leaves []kernel.Term) (sizes []kernel.Term) {
	for _, leaf := range leaves {
		if size, ok := s.size(leaf); ok {
			sizes = append(sizes, size)
		}
	}
	return sizes
}

// proposeUsual proposes sizes, the differences that guards bound, and sums of those.
func (s *search) proposeUsual(f *function) {
	_, moving := s.leavesOf(f)
	var singles []kernel.Term
	for _, size := range s.sizes(moving) {
		singles = addNew(singles, s.as(number.Nat, size))
	}
	for _, c := range f.calls {
		for _, hyp := range c.Hyps {
			for _, difference := range s.differences(hyp, true) {
				if t, ok := s.overParams(c, difference); ok && t.HasVars() {
					singles = addNew(singles, t)
				}
			}
		}
	}
	for _, leaf := range moving {
		if kindOf(leaf) == 0 {
			singles = addNew(singles, s.norms(leaf, nil, maxNesting)...)
		}
	}
	for _, single := range singles {
		s.propose(f, single)
	}
	f.plain = len(f.candidates)
	for _, leaf := range moving {
		if kindOf(leaf) == number.Int {
			s.propose(f, s.as(number.Nat, s.op(number.Abs, leaf)))
		}
	}
	for _, sum := range subsets(atMostOf(singles, maxSummands), 3) {
		if len(sum) > 1 {
			s.propose(f, sum...)
		}
	}
	if len(s.functions) > 1 {
		s.propose(f)
	}
}

// differences are the numbers that a guard keeps positive, if it holds or if it does not: n - i for i < n.
func (s *search) differences(guard kernel.Term, holds bool) []kernel.Term {
	if inner, ok := logic.AsNot(guard); ok {
		return s.differences(inner, !holds)
	}
	head, args := logic.Spine(guard)
	if len(args) == 1 && head.Constant() == s.scope.LibraryConstant("negb") {
		return s.differences(args[0], !holds)
	}
	if len(args) != 2 {
		return nil
	}
	a, b := args[0], args[1]
	kind, op, _ := number.OpOf(s.scope, head.Constant())
	switch c := head.Constant(); {
	case c == logic.AndbConst || c == logic.OrbConst || c == kernel.And.Constant() || c == kernel.Or.Constant():
		return append(s.differences(a, holds), s.differences(b, holds)...)
	case c == kernel.Equals.Constant() && a.Type().Equal(kernel.Bool()):
		return s.differences(a, holds == (b.Constant() == logic.TTConst))
	case kindOf(a) == 0 || kindOf(b) != kindOf(a):
		return nil
	case c == kernel.Equals.Constant() || c == kernel.Eqb.Constant() || c == kernel.EqTest.Constant():
		if holds {
			return nil
		}
		return []kernel.Term{s.distance(a, b, 0), s.distance(b, a, 0)}
	case kind == 0 || op != number.Lt && op != number.Ltb && op != number.Le && op != number.Leb:
		return nil
	}
	strict := op == number.Lt || op == number.Ltb
	if !holds {
		a, b, strict = b, a, !strict
	}
	if strict {
		return []kernel.Term{s.distance(a, b, 0)}
	}
	return []kernel.Term{s.distance(a, b, 1)}
}

// distance is to + extra - from, as a natural number.
func (s *search) distance(from, to kernel.Term, extra int64) kernel.Term {
	kind := kindOf(from)
	if n, ok := number.Value(to); ok && n.Num().IsInt64() && n.Num().BitLen() < 60 {
		to, extra = numeral(kind, n.Num().Int64()+extra), 0
	}
	t := s.total(kind, []kernel.Term{to}, extra)
	if n, ok := number.Value(from); !ok || n.Sign() != 0 {
		t = s.op(number.Sub, t, from)
	}
	if n, ok := number.Value(to); ok && n.Sign() == 0 && kind == number.Nat {
		return to
	}
	return s.as(number.Nat, t)
}

// proposeRare proposes what is worth a look once the usual candidates have failed.
func (s *search) proposeRare(f *function) {
	all, moving := s.leavesOf(f)
	for _, leaf := range moving {
		for _, t := range slices.Concat(s.scriptMeasures(leaf), indicators(leaf)) {
			s.propose(f, t)
		}
	}
	for _, t := range slices.Concat(s.scriptMeasures(f.Params...), s.lookahead(f)) {
		s.propose(f, t)
	}
	// A guard may bound a difference through a function of the script's, as `leq i n` does.
	sizes, changing := atMostOf(s.sizes(all), maxSummands), atMostOf(s.sizes(moving), maxSummands)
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
			if test, ok := asTest(hyp); ok {
				if t, ok := s.overParams(c, test); ok {
					s.propose(f, t)
				}
			}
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

// asTest is a number that is 1 where a guard on a bool holds, and else 0.
func asTest(guard kernel.Term) (kernel.Term, bool) {
	yes, no := logic.Num(1), logic.Num(0)
	if inner, ok := logic.AsNot(guard); ok {
		guard, yes, no = inner, no, yes
	}
	a, b, ok := logic.AsEq(guard)
	switch {
	case !ok:
		return guard, false
	case b.Constant() == logic.TTConst:
		return logic.If(a, yes, no), true
	case b.Constant() == logic.FFConst:
		return logic.If(a, no, yes), true
	case a.Type().Equal(kernel.Nat()):
		return logic.If(logic.Op(kernel.Eqb, a, b), yes, no), true
	}
	return guard, false
}

// indicators are 1 for one constructor and 0 for the others, or the reverse. They measure flags and phases.
func indicators(t kernel.Term) (found []kernel.Term) {
	const maxConstructors = 12
	if !isChoice(t.Type()) && !isTree(t.Type()) {
		return nil
	}
	for index := range min(len(t.Type().Constructors()), maxConstructors) {
		for _, marked := range []bool{true, false} {
			found = addNew(found, caseOf(t, func(i int, _ []kernel.Term) kernel.Term {
				if (i == index) == marked {
					return logic.Num(1)
				}
				return logic.Num(0)
			}))
		}
	}
	return found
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
				found = addNew(found, t)
			}
		}
	}
	return found
}
