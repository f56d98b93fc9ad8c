package simp

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Direction says which way an equation rewrites.
type Direction uint8

const (
	AsWritten Direction = iota // left to right
	Reversed                   // right to left
	Safely                     // left to right, unless that plainly loops
)

// A rule rewrites instances of a clause's left side.
type rule struct {
	name       string
	clause     *clause.Clause
	left       *clause.Pattern
	right      clause.Template
	premises   []premise
	equate     func(conclusion kernel.HOL) kernel.HOL
	permutes   bool // each side is an instance of the other, so it is used only to go down in the order
	numerals   bool // S x matches a numeral
	terminates bool // it is a law, which needs no watching for loops
	serial     int
	lemma      *scope.Fact // if it is from the default set
}

// A premise with a variable that the left side lacks has a pattern, to be matched against what is known.
type premise struct {
	template clause.Template
	pattern  *clause.Pattern
}

// An equality is a formula read as left = right.
type equality struct {
	left, right kernel.Term
	prove       func(formula kernel.HOL) kernel.HOL
}

func (e equality) reversed() equality {
	return equality{e.right, e.left, func(h kernel.HOL) kernel.HOL { return kernel.Sym(e.prove(h)) }}
}

func holds(formula kernel.Term) equality { return equality{formula, logic.True(), logic.EqTrue} }

// asEquality reads any formula as an equality, and reports whether it was written as one.
func asEquality(formula kernel.Term) (e equality, written bool) {
	if left, right, ok := logic.AsEq(formula); ok {
		return equality{left, right, func(h kernel.HOL) kernel.HOL { return h }}, true
	}
	if left, right, ok := logic.AsBinary(logic.IffConst, formula); ok {
		return equality{left, right, logic.IffToEq}, true
	}
	p, negated := logic.AsNot(formula)
	if !negated {
		return holds(formula), false
	}
	if b, value, ok := logic.AsEq(p); ok && value.Constant() == logic.TTConst {
		return equality{b, logic.Bool(false), func(h kernel.HOL) kernel.HOL {
			denied, _ := logic.AsNot(h.Concl())
			instance, _, _ := logic.AsEq(denied)
			return kernel.ImpElim(kernel.ForallElim(untrueIsFalse(), instance), logic.Reshape(h, logic.Not(denied)))
		}}, false
	}
	return equality{p, logic.False(), logic.EqFalse}, false
}

// newRule is nil for a clause that no index could find.
func newRule(c *clause.Clause, direction Direction) *rule {
	e, written := asEquality(c.Conclusion)
	if direction == Reversed {
		e = e.reversed()
	}
	permutes := isInstance(c, e.left, e.right) && isInstance(c, e.right, e.left)
	if written && direction != Reversed && !usable(c, e, direction == Safely && !permutes) {
		e = e.reversed()
		if direction != Safely || !usable(c, e, true) {
			e, permutes = holds(c.Conclusion), false
		}
	}
	if !usable(c, e, false) {
		return nil
	}
	head, _ := logic.Head(e.left)
	r := &rule{
		name: c.Fact.Name, clause: c, left: c.Pattern(e.left), right: c.Template(e.right), equate: e.prove,
		permutes: permutes, numerals: !IsInterpreted(head),
	}
	known := c.Slots(e.left)
	for _, p := range c.Premises {
		next := premise{template: c.Template(p)}
		if slots := c.Slots(p); !covers(known, slots) {
			next.pattern, known = c.Pattern(p), append(known, slots...)
		}
		r.premises = append(r.premises, next)
	}
	return r
}

func covers(known, wanted []int) bool {
	return !slices.ContainsFunc(wanted, func(slot int) bool { return !slices.Contains(known, slot) })
}

// usable reports whether matching the left side and the premises gives every variable of the right a value. If
// cautious, it also refuses a left side that is a constructor, or that comes back on the right, as in f x = f (g
// x).
func usable(c *clause.Clause, e equality, cautious bool) bool {
	head, _ := logic.Head(e.left)
	known := c.Slots(logic.Implications(c.Premises, logic.Eq(e.left, e.left)))
	if len(c.Slots(head)) > 0 || !covers(known, c.Slots(e.right)) || logic.IsTrue(head) || logic.IsFalse(head) {
		return false
	}
	if !cautious {
		return true
	}
	if _, _, constructed := logic.AsConstructed(e.left); constructed {
		return false
	}
	return !hasInstance(c, e.left, e.right)
}

func isInstance(c *clause.Clause, pattern, t kernel.Term) bool {
	if pattern.Size() != t.Size() {
		return false
	}
	var m clause.Matcher
	m.Start(c)
	return m.Match(c.Pattern(pattern), t)
}

// hasInstance reports whether a part of t is an instance of the pattern that is no smaller.
func hasInstance(c *clause.Clause, pattern, t kernel.Term) bool {
	head, count := logic.Head(pattern)
	compiled := c.Pattern(pattern)
	var m clause.Matcher
	for part := range logic.Subterms(t) {
		if other, n := logic.Head(part); n == count && other.Name() == head.Name() {
			m.Start(c)
			if part.IsLoose() || m.Match(compiled, part) {
				return true
			}
		}
	}
	return false
}

// Loop is the panic of a Simplifier whose rules go round.
type Loop struct {
	// Rules are their names, without repeats.
	Rules []string
	// Term is one that they went on rewriting.
	Term kernel.Term
}

// A firing is a rule that has been applied to a term.
type firing struct {
	name string
	term kernel.Term
}

const (
	baseActive   = 60     // nested rewrites allowed beyond the size of the term
	loopWindow   = 24     // how far back a term is looked for
	maxGrowth    = 200000 // the size past which a term that rules enlarge counts as a loop
	maxDischarge = 3      // how deep premises of premises go, not counting those that get smaller
)

// fire simplifies what a named rule left, unless the rules are going round.
func (s *Simplifier) fire(c *Context, name string, step Result) (Result, bool) {
	if !s.enter(name, step) {
		return Result{}, false
	}
	r := s.thenSimplify(c, step)
	s.active = s.active[:len(s.active)-1]
	return r, true
}

func (s *Simplifier) enter(name string, step Result) bool {
	recent := s.active[max(0, len(s.active)-loopWindow):]
	again := slices.IndexFunc(recent, func(f firing) bool { return f.term.Equal(step.From) })
	exploding := step.To.Size() > maxGrowth && step.To.Size() > step.From.Size() && len(recent) > loopWindow/4
	if again < 0 && len(s.active) < s.maxActive && !exploding {
		s.active = append(s.active, firing{name, step.From})
		return true
	}
	if s.ForSearch || s.discharging > 0 {
		return false
	}
	loop := &Loop{Term: s.active[0].term}
	if again >= 0 {
		loop.Term = step.From
	}
	for _, f := range recent[max(again, 0):] {
		if !slices.Contains(loop.Rules, f.name) {
			loop.Rules = append(loop.Rules, f.name)
		}
	}
	panic(loop)
}

func (s *Simplifier) byEquation(c *Context, t kernel.Term) (Result, bool) {
	e := c.equation(t)
	switch {
	case e == nil:
		return Result{}, false
	case e.right.Size() == 1 && e.right.Kind() != kernel.KindVar && !logic.HasRole(e.right, kernel.RoleDefined) && !logic.HasRole(e.right, kernel.RoleDeclared):
		return Result{t, e.right, e.proof}, true
	}
	return s.fire(c, e.name, Result{t, e.right, e.proof})
}

func (s *Simplifier) byRules(c *Context, rules *bucket, t kernel.Term) (Result, bool) {
	if rules == nil {
		return Result{}, false
	}
	for r := range rules.candidates(t) {
		if !s.matches(r, t) {
			continue
		}
		if step, ok := s.rewrite(c, r, t); ok {
			if r.terminates {
				return s.thenSimplify(c, step), true
			}
			if result, ok := s.fire(c, r.name, step); ok {
				return result, true
			}
		}
	}
	return Result{}, false
}

func (s *Simplifier) matches(r *rule, t kernel.Term) bool {
	s.matcher.Start(r.clause)
	s.matcher.Numerals = r.numerals
	return s.matcher.Match(r.left, t)
}

// rewrite applies a rule whose left side has just matched t.
func (s *Simplifier) rewrite(c *Context, r *rule, t kernel.Term) (Result, bool) {
	s.budget.Spend(2)
	for _, instance := range s.completions(c, r.premises, nil) {
		to := instance.Fill(r.right)
		if r.permutes && Compare(to, t) >= 0 || to.Equal(t) {
			continue
		}
		proofs, ok := s.discharge(c, r, instance, t)
		if !ok {
			continue
		}
		return proved(t, to, func() kernel.HOL {
			if r.lemma != nil && !slices.Contains(s.used, r.lemma) {
				s.used = append(s.used, r.lemma)
			}
			return r.equate(instance.Prove(func(i int, _ kernel.Term) kernel.HOL { return proofs[i].Force() }))
		}), true
	}
	return Result{}, false
}

// maxCompletions is how many choices of a rule's extra variables are tried.
const maxCompletions = 4

// completions finds values for the variables that only premises have, among the known facts.
func (s *Simplifier) completions(c *Context, premises []premise, found []clause.Instance) []clause.Instance {
	at := slices.IndexFunc(premises, func(p premise) bool { return p.pattern != nil })
	if at < 0 {
		if instance, ok := s.matcher.Instance(); ok {
			found = append(found, instance)
		}
		return found
	}
	before := s.matcher.Mark()
	for known := range c.Facts.All() {
		s.budget.Spend(1)
		if len(found) < maxCompletions && s.matcher.Match(premises[at].pattern, known.Formula) {
			found = s.completions(c, premises[at+1:], found)
			s.matcher.Undo(before)
		}
	}
	return found
}

// discharge proves the premises of a rule that is to rewrite t.
func (s *Simplifier) discharge(c *Context, r *rule, instance clause.Instance, t kernel.Term) (proofs []*clause.Proof, ok bool) {
	if len(r.premises) == 0 {
		return nil, true
	}
	depth, active := s.discharging, len(s.active)
	defer func() { s.discharging, s.active = depth, s.active[:active] }()
	s.discharging++
	if depth >= maxDischarge || !s.enter(r.name, same(t)) {
		return nil, false
	}
	for _, p := range r.premises {
		formula := instance.Fill(p.template)
		s.discharging = depth + 1
		if Compare(formula, t) < 0 && sameHead(formula, t) {
			s.discharging = max(depth, 1) // a recursive rule, on its way down
		}
		simple := s.simplify(c, formula)
		rest := clause.Later(kernel.TrueIntro)
		if !logic.IsTrue(simple.To) {
			if s.Decide == nil || logic.IsFalse(simple.To) {
				return nil, false
			}
			rest = s.Decide(*c, simple.To)
			if rest == nil {
				return nil, false
			}
		}
		proofs = append(proofs, clause.Later(func() kernel.HOL { return simple.Backward(s, rest.Force()) }))
	}
	return proofs, true
}

func sameHead(a, b kernel.Term) bool {
	f, _ := logic.Head(a)
	g, _ := logic.Head(b)
	return f.Equal(g)
}
