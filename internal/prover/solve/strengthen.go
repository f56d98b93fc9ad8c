package solve

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// strengthen proves a stronger goal of the same shape, whose induction hypothesis may be enough where the goal's is not.
func (s *solver) strengthen(q sequent, depth int) bool {
	q.hyps = slices.DeleteFunc(slices.Clone(q.hyps), isQuantified)
	return slices.ContainsFunc([]sequent{s.asInvariant(q), s.ofBothComponents(q)}, func(guess sequent) bool {
		return !guess.goal.Equal(q.goal) && s.plausible(guess, finalTestSteps) && s.establish(guess.closed(s.isParameter), depth)
	})
}

// asInvariant lets the accumulators start anywhere, provided that they are related as the goal says the results
// are. So f l 0 ≤ g l 0 becomes a ≤ b ⇒ f l a ≤ g l b.
func (s *solver) asInvariant(q sequent) sequent {
	goal, atStart := q.goal, q.goal
	for call := range walk.Calls(q.goal) {
		if general, freed := s.withFreeState(call); len(freed) == 1 && freed[0].Type().Equal(call.Type()) {
			goal, atStart = goal.Replace(call, general), atStart.Replace(call, freed[0])
		}
	}
	return sequent{append(slices.Clip(q.hyps), atStart), goal}
}

// ofBothComponents says of both results of a function what the goal says of one. So length (fst (split l)) ≤
// length l gets the same for snd as a conjunct.
func (s *solver) ofBothComponents(q sequent) sequent {
	other := q.goal
	for t := range walk.Calls(q.goal) {
		projection, pair, ok := t.AsApp()
		if !ok || t.IsLoose() || !s.isRecursiveCall(pair) || !pair.Type().Equal(logic.PairOf(t.Type(), t.Type())) {
			continue
		}
		switch projection.Constant() {
		case logic.FstConst:
			other = other.Replace(t, logic.Snd(pair))
		case logic.SndConst:
			other = other.Replace(t, logic.Fst(pair))
		}
	}
	if !other.Equal(q.goal) {
		q.goal = logic.And(q.goal, other)
	}
	return q
}
