package prove

import (
	"iter"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/simp"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A termIndex lists the terms of a branch that mention no bound variable: those of the goal first, and each after
// its parts. A call is listed only with all its arguments: f x y is there, but not f x.
type termIndex struct {
	all       []kernel.Term
	ofGoal    int
	ground    int // how many are not just from quantified hypotheses
	byHead    map[string][]kernel.Term
	seen      logic.TermMap[bool]
	rewritten logic.TermMap[bool]          // the left sides of the hypotheses
	equals    logic.TermMap[[]kernel.Term] // the terms that a hypothesis rewrites to this one
}

func (p *prover) indexTerms(b *branch) *termIndex {
	s := &termIndex{byHead: map[string][]kernel.Term{}}
	s.add(b.goal)
	s.ofGoal = len(s.all)
	for i := len(b.active) - 1; i >= 0; i-- {
		h := b.active[i]
		if h.quantified != nil {
			continue
		}
		// The conclusion of an instance must not lead to more instances until its premise is proved.
		if premise, _, ok := logic.AsImplies(h.Formula); ok && h.origin == instance {
			s.add(premise)
			continue
		}
		s.add(h.Formula)
		if left, right, ok := h.rules.Equation(); ok && !logic.IsFormula(left) {
			s.rewritten.Set(left, true)
			others, _ := s.equals.Get(right)
			s.equals.Set(right, append(others, left))
		}
	}
	s.ground = len(s.all)
	for _, h := range b.active {
		if h.quantified != nil && h.origin <= negatedGoal {
			s.add(h.Formula)
		}
	}
	p.budget.Spend(len(s.all))
	return s
}

func (s *termIndex) inGoal() []kernel.Term { return s.all[:s.ofGoal] }

func (s *termIndex) inSequent() []kernel.Term { return s.all[:s.ground] }

func (s *termIndex) add(t kernel.Term) {
	if !t.IsLoose() {
		if s.seen.Has(t) {
			return
		}
		s.seen.Set(t, true)
	}
	head, args := logic.Spine(t)
	if head.Kind() == kernel.KindLambda {
		s.add(head.Body())
	}
	isCase := logic.HasRole(head, kernel.RoleCase) && len(args) > 0
	if isCase { // a case comes before its branches, in which a split may turn out to be needless
		s.add(args[0])
		s.list(head, t)
	}
	for _, arg := range args {
		s.add(arg)
	}
	if !isCase {
		s.list(head, t)
	}
}

func (s *termIndex) list(head, t kernel.Term) {
	if !t.IsLoose() {
		s.all = append(s.all, t)
		s.byHead[head.Name()] = append(s.byHead[head.Name()], t)
	}
}

// equalTo lists other forms of t, for matching.
func (s *termIndex) equalTo(t kernel.Term) []kernel.Term {
	others, _ := s.equals.Get(t)
	if shown := simp.SuccessorForm(t); shown != t {
		return append(others[:len(others):len(others)], shown)
	}
	return others
}

// maxPartners is how many calls of the same function each call is compared with.
const maxPartners = 8

// differingNumbers yields the pairs of numbers whose equality would make two calls the same: i and j, for f i l
// and f j l.
func (p *prover) differingNumbers(s *termIndex) iter.Seq2[kernel.Term, kernel.Term] {
	return func(yield func(x, y kernel.Term) bool) {
		position := map[string]int{}
		for _, t := range s.inSequent() {
			head, count := logic.Head(t)
			position[head.Name()]++
			if count == 0 || p.simp.IsArithmetic(head) && !isOpaqueOperation(t) || isConnective(t) {
				continue
			}
			later := s.byHead[head.Name()][position[head.Name()]:]
			for _, other := range later[:min(len(later), maxPartners)] {
				p.budget.Spend(1)
				pairs, _ := p.differences(t, other, nil)
				for _, pair := range pairs {
					if !yield(pair[0], pair[1]) {
						return
					}
				}
			}
		}
	}
}

// isOpaqueOperation reports whether t divides by something that arithmetic cannot see through.
func isOpaqueOperation(t kernel.Term) bool {
	op, args := operation(t)
	return (op == number.Div || op == number.Mod) && !isLiteral(args[1])
}

func isConnective(t kernel.Term) bool {
	head, _ := logic.Head(t)
	return logic.IsFormula(t) && (simp.IsInterpreted(head) || isSignedComparison(t))
}

// differences are the outermost numbers at which the arguments of two applications differ. It
// reports false, with none, if they differ anywhere else.
func (p *prover) differences(a, b kernel.Term, found [][2]kernel.Term) ([][2]kernel.Term, bool) {
	f, x, isApp := a.AsApp()
	g, y, otherIsApp := b.AsApp()
	if !isApp || !otherIsApp || !x.Type().Equal(y.Type()) {
		if a.Equal(b) {
			return found, true
		}
		return nil, false
	}
	found, ok := p.differences(f, g, found)
	switch {
	case !ok || x.Equal(y):
		return found, ok
	case number.Of(x) == 0:
		return p.differences(x, y, found)
	case isLiteral(x) && isLiteral(y):
		return nil, false
	}
	return append(found, [2]kernel.Term{x, y}), true
}
