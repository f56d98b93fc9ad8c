package solve

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// deepened is a stuck goal, preceded by the goals that are stuck after one more unfolding or case split. `auto`
// tries such steps too, but reports the goal as it was before them, and the later goals suggest better lemmas.
func (s *solver) deepened(q sequent) []sequent {
	deeper := s.unfolded(q)
	if len(deeper) == 0 {
		deeper = s.split(q)
	}
	return append(deeper, q)
}

// unfolded is where `auto` gets stuck once a call of a `decreasing` function is unfolded, in a case of a strong
// induction.
func (s *solver) unfolded(q sequent) []sequent {
	if !slices.ContainsFunc(q.hyps, isStrongHypothesis) {
		return nil
	}
	for call := range walk.Calls(q.goal) {
		f, args := logic.Spine(call)
		if !logic.HasRole(f, kernel.RoleDefined) || call.IsLoose() || slices.ContainsFunc(args, func(t kernel.Term) bool { return t.Kind() == kernel.KindNumeral }) {
			continue
		}
		if measured := s.scope.About(f.Constant()).Measured; measured != nil && len(args) == measured.Arity {
			var m match.Matcher
			if left, right, _ := logic.AsEq(match.NewRule(logic.Polymorphic("", measured.Equation.Concl(), nil)).Conclusion); m.Match(left, call) {
				return s.attempt(q.replace(call, m.Instance(right))).stuck
			}
		}
	}
	return nil
}

// isStrongHypothesis matches ∀x. x < n ⇒ ….
func isStrongHypothesis(h kernel.Term) bool {
	xs, body := logic.OpenForalls(h)
	premise, _, ok := logic.AsImplies(body)
	if !ok || len(xs) == 0 {
		return false
	}
	_, _, ok = logic.AsBinary(logic.LtConst, premise)
	return ok
}

// split takes apart a variable that keeps a call from unfolding although its decreasing argument is known,
// as the second list of a zip does, or one whose form the hypotheses settle.
func (s *solver) split(q sequent) []sequent {
	for call := range walk.Calls(q.goal) {
		f, args := logic.Spine(call)
		if !logic.HasRole(f, kernel.RoleDefined) || call.IsLoose() || s.scope.About(f.Constant()).Operator {
			continue
		}
		x := s.blocker(call)
		position, recurs := s.decreasing(f.Constant())
		if x.IsZero() || recurs && position < len(args) && x.Equal(args[position]) && !slices.ContainsFunc(args, isRecursiveConstructor) && !s.hasOneForm(q, x) {
			continue
		}
		var deeper []sequent
		for _, constructor := range x.Type().Constructors() {
			deeper = append(deeper, s.attempt(q.replace(x, kernel.Apply(constructor, logic.FreshFields(constructor)...))).stuck...)
		}
		if len(deeper) > 0 && len(deeper) <= 2 {
			return deeper
		}
	}
	return nil
}

// isRecursiveConstructor reports whether t is a constructor with a recursive field.
func isRecursiveConstructor(t kernel.Term) bool {
	head, _ := logic.Head(t)
	return logic.HasRole(head, kernel.RoleConstructor) && slices.Contains(head.Constant().Recurs(), true)
}

// hasOneForm reports whether the hypotheses rule out a constructor of x.
func (s *solver) hasOneForm(q sequent, x kernel.Term) bool {
	hyps := slices.DeleteFunc(slices.Clone(q.hyps), func(h kernel.Term) bool { return isQuantified(h) || !h.Mentions(x) })
	first := x.Type().Constructors()[0]
	return len(hyps) > 0 && s.attempt(sequent{hyps, logic.False()}.replace(x, kernel.Apply(first, logic.FreshFields(first)...))).proved
}

// blocker is the variable on which a call's outermost case waits, if it waits on one.
func (s *solver) blocker(call kernel.Term) kernel.Term {
	head, _ := logic.Head(call)
	if match.IsSealed(s.scope, head.Constant()) {
		return kernel.Term{}
	}
	if unfolded, ok := logic.Unfold(call); ok {
		_, body := logic.Sides(unfolded)
		if scrutinee, _, _, ok := logic.AsCase(match.Reduce(s.call.Context(), s.scope, body)); ok && scrutinee.Kind() == kernel.KindVar {
			return scrutinee
		}
	}
	return kernel.Term{}
}
