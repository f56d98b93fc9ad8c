package prove

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/auto/internal/clause"
	"github.com/rhol-prover/rhol/tactics/auto/internal/simp"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// quantified is a fact made ready for use: as rewrite rules where that is safe, and by instances.
type quantified struct {
	rules   *simp.Rules
	schemas []*schema
}

// A schema is a clause with the terms whose appearance in a branch calls for an instance of it.
type schema struct {
	*clause.Clause
	rewrites   bool
	backwards  bool          // every trigger starts from the conclusion
	denied     bool          // it comes from the goal, so any term of the right type is worth a try
	descending []kernel.Term // the variables that a premise puts below something by ≺
	formula    clause.Template
	// triggers are tried at once, and lastResort when nothing else is left. Both are made on first use.
	triggers, lastResort []trigger
	ready                bool
}

// A trigger is some patterns that between them have all the variables.
type trigger []*clause.Pattern

// quantify reads a fact. One that denies an existential goal is never a rule, since its instances are the point.
func (p *prover) quantify(fact logic.Fact, denied bool) *quantified {
	q := &quantified{}
	var rewriting []*clause.Clause
	for _, c := range clause.Of(fact) {
		c = c.Narrowed()
		s := &schema{Clause: c, rewrites: !denied && p.rewrites(c), denied: denied}
		if q.schemas = append(q.schemas, s); s.rewrites {
			rewriting = append(rewriting, c)
		}
	}
	p.budget.Spend(fact.Formula.Size() / 4)
	q.rules = p.simp.Given(rewriting, simp.Safely)
	return q
}

// rewrites reports whether a clause should rewrite. One with premises would hide terms from other
// facts, and one about operators would undo what arithmetic does better.
func (p *prover) rewrites(c *clause.Clause) bool {
	subject := c.Conclusion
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

const maxTriggers = 6

func (p *prover) prepare(s *schema) {
	if s.ready {
		return
	}
	whole := logic.Implications(s.Premises, s.Conclusion)
	s.ready, s.formula = true, s.Template(whole)
	p.budget.Spend(whole.Size() / 2)
	wanted := s.Slots(whole)
	if len(wanted) == 0 && !s.Polymorphic {
		s.triggers = []trigger{nil}
		return
	}
	isCall := func(head kernel.Term) bool { return !p.isOperator(head) && len(s.Slots(head)) == 0 }
	calls := s.candidates(s.Conclusion, isCall, nil)
	concluded := len(calls)
	for _, premise := range s.Premises {
		calls = s.candidates(premise, isCall, calls)
	}
	s.triggers = s.covering(calls, concluded, wanted)
	if s.backwards {
		calls = slices.Insert(calls, 0, candidate{s.Conclusion, s.Slots(s.Conclusion)})
		for _, slot := range wanted {
			calls = append(calls, candidate{s.Vars[slot], []int{slot}})
		}
		s.triggers = []trigger{s.cover(calls, 0, wanted)}
		return
	}
	if s.rewrites && !s.permutes() { // the terms that it would match have been rewritten
		s.triggers, s.lastResort = nil, s.triggers
	}
	if len(s.triggers) > 0 && !s.denied {
		s.lastResort = s.oneSided(calls, wanted)
	}
	covered := len(s.triggers)+len(s.lastResort) > 0
	if covered && !s.denied {
		return
	}
	if covered {
		calls = nil
	}
	// With too few calls, look for operations too; failing that, try every term of the right type.
	isOperation := func(head kernel.Term) bool {
		return len(s.Slots(head)) == 0 && head.Kind() != kernel.KindLambda && head.Constant() != logic.SuccConst &&
			!logic.HasRole(head, kernel.RoleLogical) && head.Constant() != logic.NotConst && head.Constant() != logic.IffConst
	}
	operations := slices.DeleteFunc(s.candidates(whole, isOperation, nil), func(c candidate) bool { return logic.IsFormula(c.term) && isConnective(c.term) })
	if !covered {
		s.triggers = s.covering(operations, len(operations), wanted)
	}
	for _, slot := range wanted {
		calls = append(calls, candidate{s.Vars[slot], []int{slot}})
	}
	if len(calls) > 0 {
		s.lastResort = []trigger{s.cover(calls, 0, wanted)}
	}
}

// oneSided are triggers for the hypothesis of LETREC in which one program stays where it is. Its
// call has been unfolded by then, so its argument is sought among the variables that were split.
func (s *schema) oneSided(calls []candidate, wanted []int) (triggers []trigger) {
	for _, premise := range s.Premises {
		smaller, _, ok := logic.AsBinary(logic.PrecConst, premise)
		if !ok || len(s.Slots(smaller)) != 2 {
			continue
		}
		for _, slot := range s.Slots(smaller) {
			s.descending = append(s.descending, s.Vars[slot])
			others := slices.DeleteFunc(slices.Clone(calls), func(c candidate) bool { return slices.Contains(c.slots, slot) })
			if t := s.cover(append(others, candidate{s.Vars[slot], []int{slot}}), len(others), wanted); t != nil {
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

// covering makes triggers of the candidates that suffice alone and, unless one of the first few
// does, of sets that suffice together.
func (s *schema) covering(candidates []candidate, first int, wanted []int) (triggers []trigger) {
	alone := func(c candidate) bool { return len(c.slots) == len(wanted) }
	var partial []candidate
	for _, c := range candidates {
		if alone(c) {
			triggers = append(triggers, trigger{s.Pattern(c.term)})
		} else {
			partial = append(partial, c)
		}
	}
	if len(triggers) > 0 && len(partial) < 2 || slices.ContainsFunc(candidates[:first], alone) && len(s.Premises) == 0 {
		return triggers
	}
	for start := range partial {
		next := s.cover(partial, start, wanted)
		if next != nil && len(triggers) < maxTriggers && !slices.ContainsFunc(triggers, next.sameAs) {
			triggers = append(triggers, next)
		}
	}
	return triggers
}

// cover adds to one candidate those that bring the most new variables. It is nil if they do not suffice.
func (s *schema) cover(candidates []candidate, next int, wanted []int) (t trigger) {
	missing := slices.Clone(wanted)
	for {
		chosen := candidates[next]
		t = append(t, s.Pattern(chosen.term))
		if missing = slices.DeleteFunc(missing, func(slot int) bool { return slices.Contains(chosen.slots, slot) }); len(missing) == 0 {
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
