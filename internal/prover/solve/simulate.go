package solve

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Two functions may run over one input in step, each with a state of its own, as a queue of two lists
// does beside a plain list. A goal about their first states is too weak for an induction. What holds is
// that they agree whenever one state is a certain function of the other, and that function is sought.

// simulate proves such an agreement for the two sides of the goal.
func (s *solver) simulate(q sequent, depth int) bool {
	left, right, ok := logic.AsEq(q.goal)
	return ok && (s.simulateBy(left, right, depth) || s.simulateBy(right, left, depth))
}

// simulateBy frees the state of the concrete call, and looks for the one state of the abstract call that matches it.
func (s *solver) simulateBy(concrete, abstract kernel.Term, depth int) bool {
	general, freed := s.withFreeState(concrete)
	wanted, holes := s.withFreeState(abstract)
	if len(freed) == 0 || len(holes) != 1 {
		return false
	}
	vars := logic.FreeVars(general)
	if slices.ContainsFunc(logic.FreeVars(wanted), func(x kernel.Term) bool { return !x.Equal(holes[0]) && !slices.ContainsFunc(vars, x.Equal) }) {
		return false
	}
	agreement := specification{holes[0], logic.Eq(general, wanted)}
	if !s.markExplored(agreement.claim) {
		return false
	}
	f, _ := projected(concrete)
	g, _ := projected(abstract)
	banned := []nesting{{outer: f.Constant()}, {outer: g.Constant()}}
	state, ok := s.synthesise(general, agreement, s.symbols(agreement.claim, banned, relating), banned, relating)
	return ok && s.establish(sequent{goal: agreement.of(general, state)}.closed(s.isParameter), depth)
}

// withFreeState puts a variable for each argument of a user's recursive function that is not one already.
func (s *solver) withFreeState(t kernel.Term) (general kernel.Term, freed []kernel.Term) {
	if t.IsLoose() {
		return t, nil
	}
	f, args := projected(t)
	call := kernel.Apply(f, args...)
	if !s.isRecursiveCall(call) || s.scope.FromLibrary(f.Constant()) {
		return t, nil
	}
	for i, arg := range args {
		if arg.Kind() == kernel.KindVar || arg.Type().Kind() == kernel.KindArrow {
			continue
		}
		if s.recursOn(f.Constant(), i) {
			return t, nil
		}
		args[i] = freshFor(arg)
		freed = append(freed, args[i])
	}
	return t.Replace(call, kernel.Apply(f, args...)), freed
}
