package solve

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// measureOf describes the function of a call, if that recurs on a measure and has all its arguments.
func (s *solver) measureOf(call kernel.Term) *scope.Measured {
	head, count := logic.Head(call)
	if !logic.HasRole(head, kernel.RoleDefined) {
		return nil
	}
	if measured := s.scope.About(head.Constant()).Measured; measured != nil && count >= measured.Arity {
		return measured
	}
	return nil
}

// hasPlainMeasure reports whether the user wrote one number as the measure, of arguments that are not nested. Strong
// induction on that is tried before the function's own induction, which is the first choice for any other.
func (s *solver) hasPlainMeasure(m *scope.Measured) bool {
	params, result := logic.SplitArrows(m.Measure.Type())
	isNested := func(t kernel.Type) bool { return nest.IsNested(s.scope, t) }
	return !m.Found && m.Group() == nil && result.Equal(kernel.Nat()) && !slices.ContainsFunc(params, isNested)
}

// measures reports whether the measure depends on the parameter at that position.
func measures(m *scope.Measured, position int) bool {
	types, _ := logic.SplitArrows(m.Measure.Type())
	params := slice.Map(types, func(t kernel.Type) kernel.Term { return kernel.Fresh("x", t) })
	return position < len(params) && m.Measure.Instantiate(params...).Mentions(params[position])
}

// recursOn reports whether the argument at that position is one that a recursive function waits for.
func (s *solver) recursOn(c kernel.Constant, position int) bool {
	if m := s.scope.About(c).Measured; m != nil && !s.hasPlainMeasure(m) {
		return measures(m, position)
	}
	decreasing, recurs := s.decreasing(c)
	return recurs && decreasing == position
}

// calls are those in t, and in the user's functions that t calls and that do not recur.
func (s *solver) calls(t kernel.Term, depth int) (found []kernel.Term) {
	for call := range walk.Calls(t) {
		head, args := logic.Spine(call)
		if call.IsLoose() || !logic.HasRole(head, kernel.RoleDefined) {
			continue
		}
		found = append(found, call)
		_, recurs := s.decreasing(head.Constant())
		if !recurs && depth < maxUnfoldings && !s.scope.FromLibrary(head.Constant()) && s.scope.About(head.Constant()).Inductive == nil {
			body, _ := head.Definition()
			found = append(found, s.calls(body.Instantiate(args...), depth+1)...)
		}
	}
	return found
}

// ownInductions are steps that follow the recursion of a measured function in the goal.
func (s *solver) ownInductions(g tactics.Goal, formulas []kernel.Term) (steps []string) {
	for _, formula := range formulas {
		direct := slices.Collect(walk.Calls(formula))
		for _, call := range s.calls(formula, 0) {
			m := s.measureOf(call)
			if m == nil || m.Recursion == nil || s.hasPlainMeasure(m) != s.lastResort {
				continue
			}
			head, args := logic.Spine(call)
			var subjects []kernel.Term
			usable := true
			for i, arg := range args[:m.Arity] {
				if arg.Kind() == kernel.KindVar && !slices.ContainsFunc(subjects, arg.Equal) {
					subjects = append(subjects, arg)
				} else if measures(m, i) || !slices.ContainsFunc(direct, call.Equal) {
					usable = false
				}
			}
			step := "induction " + strings.Join(slice.Map(subjects, kernel.Term.Name), " ") +
				" using " + s.scope.NameOf(head.Constant()) + ".induction" + generalizing(g, subjects...)
			if usable && len(subjects) > 0 && !slices.Contains(steps, step) {
				steps = append(steps, step)
			}
		}
	}
	return steps
}

// exploreAtNumerals looks at a call with a numeral for one part of its measure. A function that is nothing simple
// may be so there, as ack 1 n is n + 2.
func (s *solver) exploreAtNumerals(call kernel.Term, depth int) bool {
	m := s.measureOf(call)
	if m == nil || s.hasPlainMeasure(m) {
		return false
	}
	f, args := logic.Spine(call)
	numerals := 0
	for i, arg := range args {
		if arg.Kind() == kernel.KindNumeral && measures(m, i) {
			numerals++
		} else {
			args[i] = freshFor(arg)
		}
	}
	if numerals == 0 || numerals == len(args) {
		return false
	}
	replaced := len(s.replaced)
	defer func() { s.replaced = s.replaced[:min(replaced, len(s.replaced))] }() // its other calls stay
	return s.explore(kernel.Apply(f, args...), nesting{outer: f.Constant()}, thorough, depth)
}

// withoutCalls uses up the hypotheses that say what a call of a measured function gives, if they take that function
// out of the goal. Its own induction has one for each call, and what is left is a fact about other functions.
func (s *solver) withoutCalls(q sequent) sequent {
	isFollowed := func(call kernel.Term) bool {
		m := s.measureOf(call)
		return m != nil && (s.lastResort || !s.hasPlainMeasure(m))
	}
	rest := sequent{goal: q.goal}
	for _, h := range q.hyps {
		left, right, ok := logic.AsEq(h)
		if ok && walk.Any(right, isFollowed) {
			left, right = right, left
		}
		if ok && walk.Any(left, isFollowed) && !walk.Any(right, isFollowed) {
			rest.goal = rest.goal.Replace(left, right)
		} else {
			rest.hyps = append(rest.hyps, h)
		}
	}
	if walk.Any(rest.goal, isFollowed) {
		return q
	}
	return rest
}

// hasPlainMeasures reports whether the last resort has anything to add for the goal.
func (s *solver) hasPlainMeasures(g tactics.Goal) bool {
	return slices.ContainsFunc(s.functions(append(g.Assumptions(), g.Formula())), func(f kernel.Term) bool {
		m := s.scope.About(f.Constant()).Measured
		return m != nil && s.hasPlainMeasure(m)
	})
}

// byOwnInduction is the last resort: the search again, with the induction of each function that has a plain measure.
func (s *solver) byOwnInduction(g tactics.Goal) *plan {
	if !s.hasPlainMeasures(g) {
		return nil
	}
	s.lastResort, s.failed, s.explored = true, logic.TermMap[int]{}, logic.TermMap[int]{}
	s.budget += s.spent + s.machine.Steps()/testsPerStep
	return s.prove(g, 1)
}
