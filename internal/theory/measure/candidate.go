package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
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
		singles = walk.AddNew(singles, s.as(number.Nat, size))
	}
	for _, c := range f.calls {
		for _, hyp := range c.Hyps {
			for _, difference := range s.differences(hyp, true) {
				if t, ok := s.overParams(c, difference); ok && t.HasVars() {
					singles = walk.AddNew(singles, t)
				}
			}
		}
	}
	for _, leaf := range moving {
		if kindOf(leaf) == 0 {
			singles = walk.AddNew(singles, s.norms(leaf, nil, maxNesting)...)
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
