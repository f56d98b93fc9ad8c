package solve

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/prover/prove"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Facts are what the user gave to be used: as a problem with no goal, and as the text `[F, G]`.
type Facts struct {
	prove.Problem
	Text string
}

// autoSteps bounds one call of `auto`. It stays below the budget of the tactic, so that what is proved here is
// proved again when the script is replayed.
func (s *solver) autoSteps() int { return min(s.budget/10, 300_000) }

type result struct {
	proved, gaveUp bool
	stuck          []sequent
}

// closer is the text of the step that closes a goal which s.auto has proved.
func (s *solver) closer() string {
	if s.facts.Text == "" {
		return "auto"
	}
	return "auto " + s.facts.Text
}

func (s *solver) auto(g tactics.Goal) result {
	steps := s.autoSteps()
	if s.budget == unlimited {
		steps = 0
	}
	return s.run(g.Hyps(), g.Formula(), prove.Options{Steps: steps})
}

// attempt is `auto` on a sequent, under the lemmas.
func (s *solver) attempt(q sequent) result {
	var hyps []logic.Hyp
	for _, l := range s.lemmas {
		hyps = append(hyps, logic.Hyp{Name: l.name, Formula: l.formula})
	}
	for _, h := range q.hyps {
		hyps = append(hyps, logic.Hyp{Formula: h})
	}
	return s.run(hyps, q.goal, prove.Options{Steps: s.autoSteps() / 4})
}

func (s *solver) run(hyps []logic.Hyp, goal kernel.Term, options prove.Options) result {
	problem := s.facts.Problem
	problem.Hyps, problem.Goal = hyps, goal
	outcome := prove.Prove(s.call.Context(), s.scope, problem, options)
	s.spent += outcome.Steps + 100
	r := result{proved: outcome.Prove != nil, gaveUp: outcome.GaveUp}
	for _, stuck := range outcome.Stuck {
		q := sequent{goal: stuck.Goal}
		for _, h := range stuck.Hyps {
			if !slices.ContainsFunc(s.lemmas, func(l lemma) bool { return l.name == h.Name }) {
				q.hyps = append(q.hyps, h.Formula)
			}
		}
		q.hyps = append(q.hyps, slices.DeleteFunc(stuck.Instances, func(h kernel.Term) bool { return s.hasNewNesting(h, q) })...)
		r.stuck = append(r.stuck, q)
	}
	return r
}

// hasNewNesting reports whether an instance of a fact applies a user's recursive function to a call, in a term
// that the sequent does not have. From ∀l. length (sort l) = length l and a goal about sort l, `auto` may also
// derive length (sort (sort l)) = length (sort l). That is noise, and would lead the search for lemmas astray.
func (s *solver) hasNewNesting(instance kernel.Term, q sequent) bool {
	for call := range walk.Calls(instance) {
		_, nested := s.nestingOf(call)
		if nested && !logic.IsFormula(call) && !call.IsLoose() && !slices.ContainsFunc(q.terms(), func(t kernel.Term) bool { return logic.Occurs(call, t) }) {
			if head, _ := logic.Head(call); !s.scope.FromLibrary(head.Constant()) {
				return true
			}
		}
	}
	return false
}

// rewrites are the goal with one instance of a side of the hypothesis, an equation, replaced by the other side.
func (s *solver) rewrites(goal, hyp kernel.Term) (goals []kernel.Term) {
	left, right, ok := logic.AsEq(match.NewRule(logic.Fact{Formula: hyp}).Conclusion)
	if !ok {
		return nil
	}
	for _, sides := range [][2]kernel.Term{{left, right}, {right, left}} {
		if _, _, constructed := logic.AsConstructed(sides[0]); constructed || match.IsHole(sides[0]) {
			continue
		}
		for t := range walk.Calls(goal) {
			var m match.Matcher
			if m.Match(sides[0], t) && m.Determines(sides[1]) {
				goals = walk.AddNew(goals, goal.Replace(t, m.Instance(sides[1])))
				// A variable or a small term may stand on both sides, where only one is meant.
				if a, b, isEquation := logic.AsEq(goal); isEquation {
					goals = walk.AddNew(goals, logic.Eq(a, b.Replace(t, m.Instance(sides[1]))))
					goals = walk.AddNew(goals, logic.Eq(a.Replace(t, m.Instance(sides[1])), b))
				}
			}
		}
	}
	return slices.DeleteFunc(goals, goal.Equal)
}
