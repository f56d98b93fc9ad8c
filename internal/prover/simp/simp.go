// Package simp rewrites a term to normal form, from the leaves up.
//
// The normal form is computed as plain data. Beside it grows a thunk for its proof, in which a run
// of steps that only compute is a single conversion. A search can therefore simplify freely, and pay
// the kernel only for what it keeps.
package simp

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Options adapt a Simplifier to its client.
type Options struct {
	// ForSearch prefers normal forms that suit a prover to those that read well: tests and pairs
	// become formulas and projections, products stay folded, and a loop just ends the rewriting.
	ForSearch bool
	// Unfold are definitions to unfold even where that shows a stuck case.
	Unfold []kernel.Constant
	// Decide, if set, may prove a premise that rewriting left open. It returns nil if it cannot.
	Decide func(c Context, formula kernel.Term) *clause.Proof
}

// Simplifier holds what one tactic call learns while it rewrites. It belongs to one goroutine.
type Simplifier struct {
	Options
	scope  *scope.Scope
	budget *budget.Budget
	global *index
	heads  map[kernel.Constant]*headInfo
	bodies logic.TermMap[*definition]
	memo   map[uint64]memoEntry
	// tooCostly are the closed calls whose evaluation was given up.
	tooCostly logic.TermMap[bool]
	// matcher is for left sides. A match is copied out before anything else is simplified.
	matcher clause.Matcher

	depth       int
	serial      int      // counts contexts
	active      []firing // the rules whose results are being simplified
	maxActive   int      // how many of those there may be
	discharging int      // how many premises are being proved, one inside another
	guarded     int      // how many unfoldings are active that no argument's structure bounds
	used        []*scope.Fact
}

// A memoEntry is the last result for a hash. It holds only in the context that it was made in. One that was made
// while proving a premise had less room for further premises, so it is not reused further out.
type memoEntry struct {
	result               Result
	context, discharging int
}

// New makes a simplifier with the scope's definitions and `[simp]` lemmas.
func New(s *scope.Scope, b *budget.Budget, options Options) *Simplifier {
	return &Simplifier{
		Options: options, scope: s, budget: b, global: indexOf(s.SimpSet()),
		heads: map[kernel.Constant]*headInfo{}, memo: map[uint64]memoEntry{},
	}
}

// Used are the `[simp]` lemmas in the proofs that have been forced.
func (s *Simplifier) Used() []*scope.Fact { return s.used }

// Simplify is the normal form of t. Unless ForSearch, it panics with a *Loop if rules go round.
func (s *Simplifier) Simplify(c Context, t kernel.Term) Result { return s.SimplifyBody(c, t, 0) }

// SimplifyBody is Simplify for a function that must keep its first few λs.
func (s *Simplifier) SimplifyBody(c Context, t kernel.Term, binders int) Result {
	s.begin(c, t)
	return s.underBinders(&c, t, binders)
}

// RewriteRoot is Simplify if a rule applies to the whole of t with its parts as they stand.
func (s *Simplifier) RewriteRoot(c Context, t kernel.Term) Result {
	s.begin(c, t)
	return s.atRoot(&c, t, false)
}

func (s *Simplifier) begin(c Context, t kernel.Term) {
	s.active, s.maxActive, s.discharging, s.guarded = s.active[:0], baseActive+t.Size()+c.Facts.Len(), 0, 0
}

const (
	smallTerm = 3       // the size up to which simplifying a term again is quicker than remembering it
	maxDepth  = 100_000 // keeps the recursion well within Go's stack
)

func (s *Simplifier) simplify(c *Context, t kernel.Term) Result {
	if t.Size() <= smallTerm {
		return s.compute(c, t)
	}
	if m, ok := s.memo[t.Hash()]; ok && m.context == c.serial && m.discharging <= s.discharging && m.result.From.Equal(t) {
		if !m.result.Changed() {
			return same(t)
		}
		return Result{t, m.result.To, m.result.proof}
	}
	s.depth++
	if s.depth > maxDepth {
		s.budget.GiveUp()
	}
	r := s.compute(c, t)
	s.depth--
	if r.Changed() && r.To.Size() > smallTerm {
		s.memo[r.To.Hash()] = memoEntry{same(r.To), c.serial, s.discharging}
	}
	s.memo[t.Hash()] = memoEntry{r, c.serial, s.discharging}
	return r
}

// thenSimplify simplifies what a step left.
func (s *Simplifier) thenSimplify(c *Context, step Result) Result {
	return step.then(s.simplify(c, step.To))
}

func (s *Simplifier) compute(c *Context, t kernel.Term) Result {
	s.budget.Spend(1)
	if t.Kind() == kernel.KindNumeral {
		return same(t)
	}
	if r, ok := s.byEquation(c, t); ok {
		return r
	}
	head, count := logic.Head(t)
	switch {
	case head.Kind() == kernel.KindLambda && count > 0:
		_, args := logic.Spine(t)
		return s.thenSimplify(c, converted(t, head.Instantiate(args...)))
	case head.Kind() == kernel.KindLambda:
		r := s.underBinders(c, t, 1)
		r = r.then(converted(r.To, etaReduced(r.To)))
		if r.Changed() {
			return r.then(s.atRoot(c, r.To, true))
		}
		return r
	case logic.HasRole(head, kernel.RoleCase):
		if _, _, _, ok := logic.AsCase(t); ok {
			return s.caseOf(c, t)
		}
	}
	var inner Result
	if p, q, ok := logic.AsImplies(t); ok {
		inner = s.implication(c, t, p, q)
	} else if isQuantified(t) {
		inner = s.quantified(c, t)
	} else {
		inner = s.arguments(c, t)
		if next, _ := logic.Head(inner.To); next != head {
			return s.thenSimplify(c, inner)
		}
	}
	return inner.then(s.atRoot(c, inner.To, inner.Changed()))
}

// arguments simplifies those of an application, and its function if an equation is about that.
func (s *Simplifier) arguments(c *Context, t kernel.Term) Result {
	f, arg, ok := t.AsApp()
	if !ok {
		if t.Kind() == kernel.KindLetrec {
			return s.substituted(c, t)
		}
		return same(t)
	}
	function := s.arguments(c, f)
	if c.rewritesFunctions {
		if e := c.equation(function.To); e != nil {
			function = function.then(Result{function.To, e.right, e.proof})
		}
	}
	return applied(t, function, s.simplify(c, arg))
}

// atRoot rewrites a term whose parts are normal.
func (s *Simplifier) atRoot(c *Context, t kernel.Term, isNew bool) Result {
	if isNew {
		if r, ok := s.byEquation(c, t); ok {
			return r
		}
	}
	head, count := logic.Head(t)
	if r, ok := s.byRules(c, c.rules.under(head), t); ok {
		return r
	}
	if head.Kind() == kernel.KindConst {
		info := s.about(head.Constant())
		if info.builtin != nil && count == info.arity {
			if step, ok := info.builtin(s, c, t); ok {
				return s.thenSimplify(c, step)
			}
		}
		for _, rules := range info.rules {
			if r, ok := s.byRules(c, rules, t); ok {
				return r
			}
		}
	}
	if r, ok := s.unfolded(c, t); ok {
		return r
	}
	return same(t)
}

func isQuantified(t kernel.Term) bool {
	f, predicate, ok := t.AsApp()
	return ok && predicate.Kind() == kernel.KindLambda &&
		(f.Constant() == kernel.Forall.Constant() || f.Constant() == kernel.Exists.Constant())
}

func (s *Simplifier) quantified(c *Context, t kernel.Term) Result {
	quantifier, predicate, _ := t.AsApp()
	return applied(t, same(quantifier), s.underBinders(c, predicate, 1))
}

// underBinders simplifies the body of a function of count arguments, and keeps its λs.
func (s *Simplifier) underBinders(c *Context, f kernel.Term, count int) Result {
	if count == 0 || f.Kind() != kernel.KindLambda {
		return s.simplify(c, f)
	}
	s.budget.Spend(f.Size() / 8)
	x, body := logic.Open(f)
	inner := s.underBinders(c, body, count-1)
	if !inner.Changed() {
		return same(f)
	}
	r := converted(f, kernel.Lambda(x, inner.To).Styled(f.Style()))
	if inner.proof != nil {
		r.proof = clause.Later(func() kernel.HOL { return kernel.FunExt(x, s.Prove(inner)) })
	}
	return r
}

func etaReduced(f kernel.Term) kernel.Term {
	if _, last, ok := f.Body().AsApp(); !ok || last.Kind() != kernel.KindBound || last.Index() != 0 {
		return f
	}
	x, body := logic.Open(f)
	function, _, _ := body.AsApp()
	// Operators and cases read better with all their operands.
	if head, count := logic.Head(function); function.Mentions(x) || count > 0 && head.Kind() == kernel.KindConst || IsInterpreted(head) {
		return f
	}
	return function
}

// substituted rewrites the free variables of a letrec, whose body must otherwise keep its shape.
func (s *Simplifier) substituted(c *Context, t kernel.Term) Result {
	for _, x := range logic.FreeVars(t) {
		if e := c.equation(x); e != nil {
			function := kernel.Lambda(x, t)
			step := applied(kernel.Apply(function, x), same(function), Result{x, e.right, e.proof})
			return converted(t, step.From).then(step).then(converted(step.To, function.Instantiate(e.right)))
		}
	}
	return same(t)
}

// implication simplifies q in the light of p.
func (s *Simplifier) implication(c *Context, t, p, q kernel.Term) Result {
	premise := s.simplify(c, p)
	arrow, _ := logic.Head(t)
	first := applied(t, applied(kernel.Apply(arrow, p), same(arrow), premise), same(q))
	if logic.IsFalse(premise.To) {
		return first
	}
	inner := c
	if !logic.IsTrue(premise.To) && !logic.IsFalse(q) {
		assuming := s.assumeGround(*c, clause.Assumed(premise.To))
		inner = &assuming
	}
	conclusion := s.simplify(inner, q)
	if !conclusion.Changed() {
		return first
	}
	second := converted(first.To, kernel.Apply(arrow, premise.To, conclusion.To))
	if conclusion.proof != nil {
		second.proof = clause.Later(func() kernel.HOL {
			law := kernel.ForallElim(impliesCongruence(), premise.To, q, conclusion.To)
			return kernel.ImpElim(law, kernel.ImpIntro(premise.To, s.Prove(conclusion)))
		})
	}
	return first.then(second)
}

// caseOf looks at the scrutinee first, so that a branch not taken is never simplified.
func (s *Simplifier) caseOf(c *Context, t kernel.Term) Result {
	scrutinee, branches, extra, _ := logic.AsCase(t)
	known := s.scrutinized(c, scrutinee)
	head, _ := logic.Head(t)
	rest := slices.Concat(branches, extra)
	r := same(t)
	if known.Changed() {
		r = applied(kernel.Apply(head, scrutinee), same(head), known).appliedTo(rest)
		r.From = t
	}
	if index, fields, ok := logic.AsConstructed(known.To); ok {
		return s.thenSimplify(c, r.then(converted(r.To, branches[index].Instantiate(slices.Concat(fields, extra)...))))
	}
	if len(extra) > 0 {
		return s.thenSimplify(c, r.then(pushedIntoBranches(r.To)))
	}
	stuck := same(kernel.Apply(head, known.To))
	if known.To.Type().Equal(kernel.Bool()) && !s.ForSearch {
		stuck = s.conditional(c, r.To, known.To, branches[0], branches[1])
	} else {
		for i, constructor := range known.To.Type().Datatype().Constructors() {
			stuck = applied(kernel.Apply(stuck.From, branches[i]), stuck, s.underBinders(c, branches[i], len(constructor.Recurs())))
		}
	}
	if stuck.Changed() {
		r = r.then(stuck)
	}
	if step, ok := constantCase(r.To); ok {
		return r.then(step)
	}
	return r.then(s.atRoot(c, r.To, r.Changed()))
}

// conditional simplifies each branch of an `if` in the light of its test.
func (s *Simplifier) conditional(c *Context, t, test, yes, no kernel.Term) Result {
	outcomes := [2]kernel.Term{logic.Eq(test, logic.Bool(true)), logic.Eq(test, logic.Bool(false))}
	var branches [2]Result
	for i, branch := range [2]kernel.Term{yes, no} {
		outcome := clause.Assumed(outcomes[i])
		inner := s.assumeGround(*c, s.simplify(c, outcomes[i]).Forward(s, outcome))
		inner = s.assumeGround(inner, outcome)
		branches[i] = s.simplify(&inner, branch)
	}
	if !branches[0].Changed() && !branches[1].Changed() {
		return same(t)
	}
	head, _ := logic.Head(t)
	r := converted(t, kernel.Apply(head, test, branches[0].To, branches[1].To))
	if branches[0].proof != nil || branches[1].proof != nil {
		r.proof = clause.Later(func() kernel.HOL {
			return logic.MP(logic.Instance(ifCongruence(), test, yes, no, branches[0].To, branches[1].To),
				kernel.ImpIntro(outcomes[0], s.Prove(branches[0])), kernel.ImpIntro(outcomes[1], s.Prove(branches[1])))
		})
	}
	return r
}
