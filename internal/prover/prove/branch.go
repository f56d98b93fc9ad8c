package prove

import (
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/prover/arith"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/internal/prover/simp"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A branch is a sequent. It is copied at a split; what its slices point to never changes.
type branch struct {
	goal     kernel.Term
	active   []*hyp // each normal under all the others
	pending  []*hyp
	deferred []*hyp               // facts ∀x. p ⇒ q: they are costly, so the goal is first tried without them
	solved   *persist.Stack[*hyp] // equations for variables that occur nowhere else

	byPremise persist.Map[uint64, *persist.Stack[*hyp]] // the implications met so far

	base    simp.Context // given rules and the solved equations
	context simp.Context // those and the active hypotheses
	settled int          // no active hypothesis is affected by a rule up to this time

	// frames turn a proof of the goal into one of the goal that the branch began with, last first.
	frames []func(kernel.HOL) kernel.HOL

	done      persist.Bag[kernel.Term] // the instances added and the splits made; see markNew
	names     persist.Map[string, int] // of the variables, with their ages; filled from problem when first needed
	problem   *Problem
	variables int

	fuel, instances     int
	rounds, extraRounds int // of instantiation; a split grants a few more
	depth               int // the number of splits above it
	triedLastResort     bool
	inductions          int // over children, above it
	inductives          []introRules
	numeric             numericState
	stuck               *Stuck
}

// A hyp is a hypothesis of a branch.
type hyp struct {
	clause.Claim
	name   string
	origin origin
	raw    bool // it must not be simplified before it has rewritten the others

	rules      *simp.Rules
	quantified *quantified
	checked    int // the time at which it was last found normal
	numeric    bool
}

type origin uint8

const (
	assumed     origin = iota // in the problem, or by an introduction or a split
	negatedGoal               // the goal, assumed false
	given                     // a fact from outside the sequent
	instance                  // of a quantified fact
)

// unshare keeps a copy from appending to the slices that it shares with its siblings.
func (b *branch) unshare() {
	b.active, b.pending, b.frames = slices.Clip(b.active), slices.Clip(b.pending), nil
}

// addHyp adds a hypothesis of the problem.
func (b *branch) addHyp(h *hyp) {
	body, quantified := h.Formula, false
	for predicate, ok := logic.AsForall(body); ok && predicate.Kind() == kernel.KindLambda; predicate, ok = logic.AsForall(body) {
		body, quantified = predicate.Body(), true
	}
	if premise, _, ok := logic.AsImplies(body); ok && quantified && !logic.IsTrue(premise) {
		b.deferred = append(b.deferred, h)
	} else {
		b.pending = append(b.pending, h)
	}
}

// restoreDeferred makes the deferred hypotheses pending, and reports whether there were any.
func (b *branch) restoreDeferred() bool {
	b.pending, b.deferred = b.deferred, nil
	return len(b.pending) > 0
}

func (b *branch) assume(formula kernel.Term) {
	b.pending = append(b.pending, &hyp{Claim: clause.Assumed(formula)})
}

// derived is a hypothesis that takes the place of h.
func (h *hyp) derived(claim clause.Claim) *hyp {
	return &hyp{Claim: claim, name: h.name, origin: h.origin}
}

// replaceGoal replaces the goal by one from whose proof back proves it.
func (b *branch) replaceGoal(goal kernel.Term, back func(kernel.HOL) kernel.HOL) {
	b.goal, b.frames = goal, append(b.frames, back)
}

// markNew records that something has been done on this branch, and reports whether it is the first time. The term
// is only a key: an instance is its own key, and a split on t has the key t = t.
func (b *branch) markNew(t kernel.Term) bool {
	if b.seen(t) {
		return false
	}
	b.done = b.done.With(t)
	return true
}

func (b *branch) seen(t kernel.Term) bool { return b.done.Has(t) }

// fresh is a new variable. Its name is new too, for the reader and since the hash depends on it.
func (b *branch) fresh(name string, t kernel.Type) kernel.Term {
	if problem := b.problem; problem != nil {
		formulas := []kernel.Term{problem.Goal}
		for _, h := range problem.Hyps {
			formulas = append(formulas, h.Formula)
		}
		for _, x := range logic.FreeVars(formulas...) {
			b.names = b.names.With(x.Name(), 0)
		}
		b.problem = nil
	}
	taken := func(name string) bool { _, ok := b.names.Get(name); return ok }
	for _, primes := range []string{"", "'", "''", "'" + strconv.Itoa(b.variables+3)} {
		if !taken(name + primes) {
			name += primes
			break
		}
	}
	b.names, b.variables = b.names.With(name, b.depth+1), b.variables+1
	return kernel.Fresh(name, t)
}

// age is 0 for a variable of the problem, and otherwise one more than the number of splits before it was made.
func (b *branch) age(x kernel.Term) int {
	depth, _ := b.names.Get(x.Name())
	return depth
}

// parameter is a fresh variable for a function to be applied to.
func (b *branch) parameter(function kernel.Term) kernel.Term {
	from, _, _ := function.Type().AsArrow()
	if function.Kind() == kernel.KindLambda {
		return b.fresh(function.Name(), from)
	}
	return b.fresh(logic.NameFor(from), from)
}

// saturate simplifies each hypothesis by the others. It proves the goal if they contradict each other.
func (p *prover) saturate(b *branch) *clause.Proof {
	for round := 0; len(b.pending) > 0; round++ {
		for i := 0; i < len(b.pending); i++ {
			if absurd := p.simplifyHyp(b, b.pending[i]); absurd != nil {
				goal := b.goal
				return clause.Later(func() kernel.HOL { return kernel.FalseElim(absurd.Force(), goal) })
			}
		}
		b.pending = nil
		if round < maxSaturation {
			p.reopenAffected(b)
		}
	}
	return nil
}

// maxSaturation bounds the rounds in which hypotheses simplify each other, since equations may go on rewriting one
// another for ever.
const maxSaturation = 24

func (p *prover) reopenAffected(b *branch) {
	b.withdraw(p, func(h *hyp) bool {
		if !p.simp.Affected(b.context, h.Formula, max(h.checked, b.settled)) {
			return false
		}
		b.pending = append(b.pending, h)
		return true
	})
	b.settled = p.simp.Now()
}

// withdraw takes some active hypotheses out, with their rules.
func (b *branch) withdraw(p *prover, leaves func(*hyp) bool) {
	first := slices.IndexFunc(b.active, leaves)
	if first < 0 {
		return
	}
	kept := slices.Clone(b.active[:first])
	for _, h := range b.active[first+1:] {
		if !leaves(h) {
			kept = append(kept, h)
		}
	}
	b.active, b.context = kept, b.base
	for _, h := range kept {
		b.context = p.activate(b.context, h)
	}
}

func (p *prover) activate(c simp.Context, h *hyp) simp.Context {
	c = p.simp.With(c, h.rules)
	if h.quantified != nil && !h.quantified.rules.IsEmpty() {
		c = p.simp.With(c, h.quantified.rules)
	}
	return c
}

// simplifyHyp simplifies a hypothesis and takes it apart. It gives a proof of ⊥ if it finds one.
func (p *prover) simplifyHyp(b *branch, h *hyp) *clause.Proof {
	if h.raw && h.rules == nil {
		p.addActive(b, h)
		return nil
	}
	r := p.simp.Simplify(b.context, h.Formula)
	if !r.Changed() && h.rules != nil {
		again := *h
		again.checked = p.simp.Now()
		b.active, b.context = append(b.active, &again), p.activate(b.context, h)
		return nil
	}
	return p.takeApart(b, h.derived(r.Forward(p.simp, h.Claim)))
}

func (p *prover) takeApart(b *branch, h *hyp) *clause.Proof {
	if logic.IsFalse(h.Formula) {
		return h.Proof
	}
	if left, right, ok := logic.AsOp(kernel.And, h.Formula); ok {
		for { // all the conjuncts at once, so that none is simplified once for each before it
			first, rest := h.Halves(left, right)
			b.pending, h = append(b.pending, h.derived(first)), h.derived(rest)
			left, right, ok = logic.AsOp(kernel.And, right)
			if !ok {
				b.pending = append(b.pending, h)
				return nil
			}
		}
	}
	if predicate, ok := logic.AsExists(h.Formula); ok {
		x := b.parameter(predicate)
		body := predicate.Instantiate(x)
		b.frames = append(b.frames, func(goal kernel.HOL) kernel.HOL {
			if !goal.Assumes(body) {
				return goal
			}
			return kernel.ExistsElim(h.Proof.Force(), x, goal)
		})
		b.pending = append(b.pending, h.derived(clause.Assumed(body)))
		return nil
	}
	if left, right, ok := logic.AsBinary(logic.IffConst, h.Formula); ok {
		both := logic.And(logic.Implies(left, right), logic.Implies(right, left))
		return p.takeApart(b, h.derived(h.Derive(both, func(iff kernel.HOL) kernel.HOL { return logic.Reshape(iff, both) })))
	}
	if !logic.IsTrue(h.Formula) {
		p.addActive(b, h)
	}
	return nil
}

// addActive makes a new, normal hypothesis active.
func (p *prover) addActive(b *branch, h *hyp) {
	h.rules = p.simp.Rules(h.name, h.Claim)
	if _, ok := logic.AsForall(h.Formula); ok {
		h.quantified = p.quantify(h.Fact(h.name), h.origin == negatedGoal)
	}
	h.checked, h.numeric = p.simp.Now(), isNumeric(h.Formula)
	b.context = p.activate(b.context, h)
	b.detach(h)
	if left, _, ok := h.rules.Equation(); ok && left.Kind() == kernel.KindVar && !h.isCyclic(left) {
		b.base, b.solved = p.simp.With(b.base, h.rules), b.solved.Push(h)
		return
	}
	b.active = append(b.active, h)
	if h.numeric {
		b.numeric.changed()
	}
	p.addSizeEquation(b, h)
}

// addSizeEquation refutes an equation between a value and a part of itself, which cannot rewrite. From l = x :: l
// it adds size l = size (x :: l), and arithmetic does the rest.
func (p *prover) addSizeEquation(b *branch, h *hyp) {
	left, right, ok := logic.AsEq(h.Formula)
	if !ok || left.Type().Kind() != kernel.KindData ||
		!(simp.IsValue(left) && logic.Occurs(right, left) || simp.IsValue(right) && logic.Occurs(left, right)) {
		return
	}
	if size := p.scope.AboutData(left.Type().Datatype()).Size; !size.IsZero() {
		function := size.At(kernel.Arrow(left.Type(), kernel.Nat()))
		sizes := logic.Eq(kernel.Apply(function, left), kernel.Apply(function, right))
		b.pending = append(b.pending, &hyp{Claim: h.Derive(sizes, func(eq kernel.HOL) kernel.HOL { return logic.CongArg(function, eq) }), origin: given})
	}
}

// detach is modus ponens by look-up: when p arrives and p ⇒ q is there, it adds q. Rewriting would do the same,
// but a chain p₁ ⇒ p₂, p₂ ⇒ p₃, … would cost one pass over all hypotheses for each link.
func (b *branch) detach(h *hyp) {
	waiting, _ := b.byPremise.Get(h.Formula.Hash())
	for implication := range waiting.All() {
		if premise, conclusion, _ := logic.AsImplies(implication.Formula); premise.Equal(h.Formula) {
			b.pending = append(b.pending, implication.detached(conclusion, h.Proof))
		}
	}
	if premise, _, ok := logic.AsImplies(h.Formula); ok {
		others, _ := b.byPremise.Get(premise.Hash())
		b.byPremise = b.byPremise.With(premise.Hash(), others.Push(h))
	}
}

// detached is the conclusion of the implication h.
func (h *hyp) detached(conclusion kernel.Term, premise *clause.Proof) *hyp {
	return h.derived(h.Derive(conclusion, func(implication kernel.HOL) kernel.HOL { return kernel.ImpElim(implication, premise.Force()) }))
}

func (h *hyp) isCyclic(x kernel.Term) bool {
	_, value, _ := h.rules.Equation()
	return value.Mentions(x)
}

// snapshot is the branch as it is shown if it does not close.
func (b *branch) snapshot() *Stuck {
	stuck := &Stuck{Goal: b.goal}
	if b.numeric.result.Verdict == arith.Falsified && (isNumeric(b.goal) || logic.IsFalse(b.goal)) {
		stuck.Model = b.numeric.result.Model
	}
	for _, h := range b.solved.Oldest() {
		x, value, _ := h.rules.Equation()
		stuck.Solved = append(stuck.Solved, logic.Eq(x, value))
	}
	for _, h := range b.active {
		switch _, _, conditional := logic.AsImplies(h.Formula); {
		case h.origin == assumed:
			stuck.Hyps = append(stuck.Hyps, logic.Hyp{Name: h.name, Formula: h.Formula})
		case h.origin == instance && !conditional:
			stuck.Instances = append(stuck.Instances, h.Formula)
		}
	}
	return stuck
}
