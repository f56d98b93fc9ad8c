package prove

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/internal/prover/simp"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// quantified is a fact made ready for use: as rewrite rules where that is safe, and by instances.
type quantified struct {
	rules   *simp.Rules
	schemas []*schema
}

// A schema is a clause with its triggers: the terms whose appearance in a branch calls for an instance. For ∀x. f
// x ≤ g x, a term f a or g a calls for the instance at a.
type schema struct {
	*clause.Clause
	rewrites  bool
	backwards bool // it is an introduction rule, so every trigger starts from the conclusion
	fromGoal  bool // it is the negation of an existential goal, so any term of the right type may be the witness

	// The rest is made on first use.
	ready      bool
	formula    clause.Template
	wanted     []int         // the variables that occur
	descending []kernel.Term // those that a premise puts below something by ≺
	triggers   [lastResort + 1][]trigger
}

// A trigger is some patterns that between them have all the variables.
type trigger []*clause.Pattern

// quantify reads a fact. The negation ∀x. ¬P x of a goal never becomes a rewrite rule, since its instances are
// needed as hypotheses.
func (p *prover) quantify(fact logic.Fact, denied bool) *quantified {
	q := &quantified{}
	var rewriting []*clause.Clause
	for _, c := range clause.Of(fact) {
		c = c.Narrowed()
		s := &schema{Clause: c, rewrites: !denied && p.rewrites(c), fromGoal: denied}
		q.schemas = append(q.schemas, s)
		if s.rewrites {
			rewriting = append(rewriting, c)
		}
	}
	p.budget.Spend(fact.Formula.Size() / 4)
	q.rules = p.simp.Given(rewriting, simp.Safely)
	return q
}

// rewrites reports whether a clause should be a rewrite rule, as f (g x) = x should. A conditional one is not: it
// would remove terms that other facts need as triggers. Nor is one about operators, such as x + y = y + x, which
// arithmetic handles better.
func (p *prover) rewrites(c *clause.Clause) bool {
	subject := c.Conclusion
	if !c.Polymorphic && len(c.Slots(subject)) == 0 { // its one instance will be a hypothesis
		return false
	}
	if inner, ok := logic.AsNot(subject); ok {
		subject = inner
		if left, _, ok := logic.AsEq(inner); ok && !left.Type().Equal(kernel.Bool()) {
			return false
		}
	}
	if left, _, ok := logic.AsEq(subject); ok {
		subject = left
	} else if left, _, ok := logic.AsBinary(logic.IffConst, subject); ok {
		subject = left
		if b, value, ok := logic.AsEq(left); ok && simp.IsValue(value) {
			subject = b
		}
	}
	head, _ := logic.Head(subject)
	projects := head.Constant() == logic.FstConst || head.Constant() == logic.SndConst
	return len(c.Premises) == 0 && (projects || !p.isOperator(head) && len(c.Slots(head)) == 0)
}

func (p *prover) isOperator(head kernel.Term) bool {
	return simp.IsInterpreted(head) || p.simp.IsArithmetic(head) || simp.IsValue(head) || head.Kind() == kernel.KindLambda
}

// A candidate is a part of a clause that could be in a trigger.
type candidate struct {
	term  kernel.Term
	slots []int
}

const (
	maxTriggers         = 6
	maxGuessedVariables = 2
)

// A tier says how late in the search a trigger is used. Later ones match more terms, and bring more useless
// instances.
type tier int

const (
	eager      tier = iota // tried as soon as the branch is normal
	delayed                // tried before any guess
	lastResort             // tried once, when nothing else is left
)

// prepare chooses the triggers.
func (p *prover) prepare(s *schema) {
	if s.ready {
		return
	}
	whole := logic.Implications(s.Premises, s.Conclusion)
	s.ready, s.formula = true, s.Template(whole)
	p.budget.Spend(whole.Size() / 2)
	s.wanted = s.Slots(whole)
	if len(s.wanted) == 0 && !s.Polymorphic {
		s.triggers[eager] = []trigger{nil}
		return
	}
	isCall := func(head kernel.Term) bool { return !p.isOperator(head) && len(s.Slots(head)) == 0 }
	calls := s.candidates(s.Conclusion, isCall, nil)
	for _, premise := range s.Premises {
		calls = s.candidates(premise, isCall, calls)
	}
	var variables []candidate
	for _, slot := range s.wanted {
		variables = append(variables, candidate{s.Vars[slot], []int{slot}})
	}
	if s.backwards {
		s.triggers[eager] = []trigger{s.cover(slices.Concat([]candidate{{s.Conclusion, s.Slots(s.Conclusion)}}, calls, variables), 0)}
		return
	}
	first := eager
	if s.rewrites && !s.permutes() { // the terms that it would match have been rewritten
		first = delayed
	}
	s.triggers[first] = s.covering(calls, whole)
	switch {
	case len(variables) == 0:
	case len(s.triggers[first]) == 0: // with too few calls, look for operations too, then at every term
		operations := slices.DeleteFunc(s.candidates(whole, s.isOperation, nil), func(c candidate) bool { return isConnective(c.term) })
		s.triggers[eager] = s.covering(operations, whole)
		s.triggers[delayed] = []trigger{s.cover(append(calls, variables...), 0)}
	case s.fromGoal:
		s.triggers[delayed] = []trigger{s.cover(variables, 0)}
	default:
		s.triggers[delayed] = append(s.triggers[delayed], s.oneSided(calls)...)
		isDefined := func(c candidate) bool { head, _ := logic.Head(c.term); return logic.HasRole(head, kernel.RoleDefined) }
		if len(variables) <= maxGuessedVariables && !slices.ContainsFunc(calls, isDefined) {
			s.triggers[lastResort] = append(s.triggers[lastResort], s.cover(variables, 0))
		}
	}
}

func (s *schema) isOperation(head kernel.Term) bool {
	return len(s.Slots(head)) == 0 && head.Kind() != kernel.KindLambda && head.Constant() != logic.SuccConst
}

// oneSided are triggers for LETREC's hypothesis (m₁, m₂) ≺ (n₁, n₂) ⇒ …, at an instance where only one program has
// recurred, such as (k, n₂) for n₁ = S k. The other call, at n₂, has been unfolded by then and is no trigger any
// more, so its argument is sought among the variables that were split.
func (s *schema) oneSided(calls []candidate) (triggers []trigger) {
	for _, premise := range s.Premises {
		smaller, _, ok := logic.AsBinary(logic.PrecConst, premise)
		if !ok || len(s.Slots(smaller)) != 2 {
			continue
		}
		for _, slot := range s.Slots(smaller) {
			s.descending = append(s.descending, s.Vars[slot])
			others := slices.DeleteFunc(slices.Clone(calls), func(c candidate) bool { return slices.Contains(c.slots, slot) })
			if t := s.cover(append(others, candidate{s.Vars[slot], []int{slot}}), len(others)); t != nil {
				triggers = append(triggers, t)
			}
		}
	}
	return triggers
}

func (s *schema) permutes() bool {
	left, right, ok := logic.AsEq(s.Conclusion)
	return ok && left.Size() == right.Size()
}

// candidates adds the parts of t with an acceptable head that have variables, or unknown types.
// A part is left out if a smaller one inside it has the same variables.
func (s *schema) candidates(t kernel.Term, accept func(head kernel.Term) bool, found []candidate) []candidate {
	head, args := logic.Spine(t)
	if head.Kind() == kernel.KindLambda {
		found = s.candidates(head.Body(), accept, found)
	}
	for _, arg := range args {
		found = s.candidates(arg, accept, found)
	}
	if t.IsLoose() || !accept(head) {
		return found
	}
	slots := s.Slots(t)
	if len(slots) == 0 && (len(s.Vars) > 0 || !t.IsGeneric()) {
		return found
	}
	if slices.ContainsFunc(found, func(c candidate) bool { return len(c.slots) == len(slots) && logic.Occurs(c.term, t) }) {
		return found
	}
	return append(found, candidate{t, slots})
}

// covering makes triggers of the candidates that suffice alone and of sets that suffice together.
func (s *schema) covering(candidates []candidate, whole kernel.Term) (triggers []trigger) {
	var partial, looping []candidate
	for _, c := range candidates {
		switch {
		case len(c.slots) < len(s.wanted):
			partial = append(partial, c)
		case s.isMatchingLoop(c.term, whole):
			looping = append(looping, c)
		default:
			triggers = append(triggers, trigger{s.Pattern(c.term)})
		}
	}
	for _, c := range looping {
		switch {
		case len(partial) > 0 && len(partial[0].slots) > 0 && logic.Occurs(partial[0].term, s.Conclusion):
			triggers = append(triggers, trigger{s.Pattern(c.term), s.Pattern(partial[0].term)})
		case len(triggers) > 0:
			s.triggers[lastResort] = append(s.triggers[lastResort], trigger{s.Pattern(c.term)})
		default:
			triggers = append(triggers, trigger{s.Pattern(c.term)})
		}
	}
	if len(triggers) > 0 && (len(partial) < 2 || len(s.Premises) == 0) {
		return triggers
	}
	if len(triggers) > 0 { // the lengths in a measure are everywhere, and would use up the branch's instances
		partial = slices.DeleteFunc(partial, func(c candidate) bool { _, ok := logic.AsUnary(logic.LengthConst, c.term); return ok })
	}
	for start := range partial {
		next := s.cover(partial, start)
		if next != nil && len(triggers) < maxTriggers && !slices.ContainsFunc(triggers, next.sameAs) {
			triggers = append(triggers, next)
		}
	}
	return triggers
}

// isMatchingLoop reports whether each instance for the trigger t would bring a larger term that matches t again.
// In ∀n. f n ≤ f (S n), the trigger f n leads from f 0 to f 1, to f 2, and so on.
func (s *schema) isMatchingLoop(t, whole kernel.Term) bool {
	head, _ := logic.Head(t)
	pattern := s.Pattern(t)
	var m clause.Matcher
	for part := range logic.Subterms(whole) {
		if other, _ := logic.Head(part); other.Name() == head.Name() && part.Size() > t.Size() && !part.IsLoose() {
			m.Start(s.Clause)
			if m.Match(pattern, part) {
				return true
			}
		}
	}
	return false
}

// cover adds to one candidate those that bring the most new variables. It is nil if they do not suffice.
func (s *schema) cover(candidates []candidate, next int) (t trigger) {
	missing := slices.Clone(s.wanted)
	for {
		chosen := candidates[next]
		t = append(t, s.Pattern(chosen.term))
		missing = slices.DeleteFunc(missing, func(slot int) bool { return slices.Contains(chosen.slots, slot) })
		if len(missing) == 0 {
			return t
		}
		best := 0
		for i, c := range candidates {
			gain := 0
			for _, slot := range c.slots {
				if slices.Contains(missing, slot) {
					gain++
				}
			}
			if gain > best {
				next, best = i, gain
			}
		}
		if best == 0 {
			return nil
		}
	}
}

func (t trigger) sameAs(other trigger) bool {
	return len(t) == len(other) && !slices.ContainsFunc(t, func(p *clause.Pattern) bool {
		return !slices.ContainsFunc(other, func(q *clause.Pattern) bool { return p.Term().Equal(q.Term()) })
	})
}
