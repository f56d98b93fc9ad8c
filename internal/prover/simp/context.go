package simp

import (
	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Context is what may be assumed while rewriting. It is a value, and the zero one assumes nothing.
type Context struct {
	// Facts are the assumptions that have no quantifier in front, newest first.
	Facts *persist.Stack[clause.Claim]

	equations         persist.Map[uint64, *persist.Stack[*equation]]
	rules             index
	rewritesFunctions bool
	serial            int // differs between contexts
	newest            int // the greatest serial of its rules
}

// An equation rewrites one term. It needs no matching, and is found by its hash.
type equation struct {
	name        string
	left, right kernel.Term
	proof       *clause.Proof
	serial      int
}

func (c *Context) equation(t kernel.Term) *equation {
	for at, _ := c.equations.Get(t.Hash()); at != nil; at = at.Rest {
		if at.Top.left.Equal(t) {
			return at.Top
		}
	}
	return nil
}

// Rules is an assumption made ready for any number of contexts.
type Rules struct {
	facts     []clause.Claim
	equations []*equation
	rules     []*rule
	serial    int
}

// Equation is the first term that the assumption rewrites without matching, and what it becomes.
func (r *Rules) Equation() (left, right kernel.Term, ok bool) {
	if len(r.equations) == 0 {
		return left, right, false
	}
	return r.equations[0].left, r.equations[0].right, true
}

// Now is the serial number of the newest rule or context. Affected takes it as the time at which a term was
// normal.
func (s *Simplifier) Now() int { return s.serial }

func (s *Simplifier) newRules() *Rules {
	s.serial++
	return &Rules{serial: s.serial}
}

// With is c and one more assumption.
func (s *Simplifier) With(c Context, r *Rules) Context {
	s.budget.Spend(1)
	s.serial++
	c.serial, c.newest = s.serial, max(c.newest, r.serial)
	for _, fact := range r.facts {
		c.Facts = c.Facts.Push(fact)
	}
	for _, e := range r.equations {
		older, _ := c.equations.Get(e.left.Hash())
		c.equations = c.equations.With(e.left.Hash(), older.Push(e))
		c.rewritesFunctions = c.rewritesFunctions || e.left.Type().Kind() == kernel.KindArrow
	}
	for _, rule := range r.rules {
		c.rules = c.rules.with(rule)
	}
	return c
}

// assumeGround is for the premises and tests passed on the way into a term.
func (s *Simplifier) assumeGround(c Context, claim clause.Claim) Context {
	return s.With(c, s.Rules("an assumption in the goal", claim))
}

// Rules reads a hypothesis, turning each of its equations the way that does not loop.
func (s *Simplifier) Rules(name string, claim clause.Claim) *Rules {
	r := s.newRules()
	s.addClaim(r, name, claim)
	return r
}

func (s *Simplifier) addClaim(r *Rules, name string, claim clause.Claim) {
	formula := claim.Formula
	if p, q, ok := logic.AsOp(kernel.And, formula); ok {
		left, right := claim.Halves(p, q)
		s.addClaim(r, name, left)
		s.addClaim(r, name, right)
		return
	}
	if logic.IsTrue(formula) {
		return
	}
	_, quantified := logic.AsForall(formula)
	_, conclusion, conditional := logic.AsImplies(formula)
	if !quantified {
		r.facts = append(r.facts, claim)
	}
	if quantified || conditional && !logic.IsFalse(conclusion) {
		r.addEquation(name, claim, holds(formula))
		if !s.ForSearch {
			r.addClauses(clause.Of(claim.Fact(name)), Safely)
		}
		return
	}
	e, written := asEquality(formula)
	if written && !s.keepsDirection(e.left, e.right) {
		e = e.reversed()
	}
	if written && (e.left.Equal(e.right) || IsValue(e.left)) {
		e = holds(formula)
	}
	r.addEquation(name, claim, e)
	if a, b, ok := logic.AsEq(e.left); ok && logic.IsFalse(e.right) {
		turned := logic.Eq(b, a)
		r.equations = append(r.equations, &equation{name, turned, e.right, refuted(turned, func(h kernel.HOL) kernel.HOL {
			return logic.NotElim(claim.Proof.Force(), kernel.Sym(h))
		}).proof, r.serial})
	}
}

func (r *Rules) addEquation(name string, claim clause.Claim, e equality) {
	if !logic.IsFalse(e.left) && !logic.IsTrue(e.left) {
		proof := clause.Later(func() kernel.HOL { return e.prove(claim.Proof.Force()) })
		r.equations = append(r.equations, &equation{name, e.left, e.right, proof, r.serial})
	}
}

func (r *Rules) addClauses(clauses []*clause.Clause, direction Direction) {
	for _, c := range clauses {
		if rule := newRule(c, direction); rule != nil {
			rule.serial = r.serial
			r.rules = append(r.rules, rule)
		}
	}
}

// Given reads clauses as rules that go in the direction asked.
func (s *Simplifier) Given(clauses []*clause.Clause, direction Direction) *Rules {
	r := s.newRules()
	for _, c := range clauses {
		if len(c.Vars) > 0 || len(c.Premises) > 0 || c.Polymorphic || direction == Safely {
			r.addClauses([]*clause.Clause{c}, direction)
			continue
		}
		claim := clause.Claim{Formula: c.Conclusion, Proof: clause.Later(clause.Instance{Clause: c}.Implication)}
		e, _ := asEquality(c.Conclusion)
		if direction == Reversed {
			e = e.reversed()
		}
		r.facts = append(r.facts, claim)
		if !e.left.Equal(e.right) {
			r.addEquation(c.Fact.Name, claim, e)
		}
	}
	return r
}

// IsEmpty reports whether the rules can rewrite nothing.
func (r *Rules) IsEmpty() bool { return len(r.equations)+len(r.rules) == 0 }

// keepsDirection says whether the ground equation left = right should rewrite left.
func (s *Simplifier) keepsDirection(left, right kernel.Term) bool {
	if logic.Occurs(left, right) {
		return false
	}
	if logic.Occurs(right, left) {
		return true
	}
	if !s.ForSearch {
		return !IsValue(left) || IsValue(right)
	}
	if a, b := s.eliminationPriority(left), s.eliminationPriority(right); a != b {
		return a > b
	}
	return left.Kind() != kernel.KindVar && Compare(left, right) > 0
}

// eliminationPriority says which side of an equation a search would rather be rid of: a variable most, then a
// call, then arithmetic, and a constructor least. So h :: t = l rewrites l, and n + 1 = f x rewrites f x.
func (s *Simplifier) eliminationPriority(t kernel.Term) int {
	switch head, _ := logic.Head(t); {
	case t.Kind() == kernel.KindVar:
		return 3
	case IsValue(t) || t.Kind() == kernel.KindLambda:
		return 0
	case s.IsArithmetic(head) || IsInterpreted(head):
		return 1
	}
	return 2
}

// IsValue reports whether t shows a constructor, or is ⊤ or ⊥.
func IsValue(t kernel.Term) bool {
	head, _ := logic.Head(t)
	return head.Kind() == kernel.KindNumeral || logic.HasRole(head, kernel.RoleConstructor) || logic.IsTrue(t) || logic.IsFalse(t)
}

// Affected reports whether a rule of c that is newer than the given time may rewrite a part of t.
// It is much quicker than simplifying t again.
func (s *Simplifier) Affected(c Context, t kernel.Term, since int) bool {
	if c.newest <= since {
		return false
	}
	s.budget.Spend(1 + t.Size()/8)
	return s.affected(&c, t, since)
}

func (s *Simplifier) affected(c *Context, t kernel.Term, since int) bool {
	if e := c.equation(t); e != nil && e.serial > since {
		return true
	}
	if t.Kind() == kernel.KindLambda || t.Kind() == kernel.KindLetrec {
		return s.affected(c, t.Body(), since)
	}
	head := t
	for head.Kind() == kernel.KindApp {
		var arg kernel.Term
		head, arg, _ = head.AsApp()
		if s.affected(c, arg, since) {
			return true
		}
		if c.rewritesFunctions && c.equation(head) != nil {
			return true
		}
	}
	if rules := c.rules.under(head); rules != nil {
		for r := range rules.candidates(t) {
			if r.serial > since && (t.IsLoose() || s.matches(r, t)) {
				return true
			}
		}
	}
	if head.Kind() == kernel.KindConst { // tests and guards are decided by facts that do not occur in them
		info := s.about(head.Constant())
		return s.isTest(head.Constant()) || !info.folded && info.Measured != nil
	}
	return head != t && head.Kind() != kernel.KindVar && s.affected(c, head, since)
}
