package solve

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// carryPremise generalises a call such as `rev l` that cannot be arbitrary because of what a hypothesis
// says of l. One lemma carries that hypothesis over to the call, and another has a variable in the call's place.
func (s *solver) carryPremise(q sequent, depth int) bool {
	plain := relevant(slices.DeleteFunc(slices.Clone(q.hyps), isQuantified), q.goal)
	for call := range walk.Calls(q.goal) {
		if call.IsLoose() || !s.isRecursiveCall(call) {
			continue
		}
		_, args := logic.Spine(call)
		at := slices.IndexFunc(args, func(arg kernel.Term) bool { return arg.Kind() == kernel.KindVar && arg.Type().Equal(call.Type()) })
		if at < 0 {
			continue
		}
		for _, h := range plain {
			if !h.Mentions(args[at]) || logic.Occurs(call, h) || s.exhausted() {
				continue
			}
			carried := h.Replace(args[at], call)
			if slices.ContainsFunc(plain, carried.Equal) {
				continue
			}
			carry := sequent{[]kernel.Term{h}, carried}
			general := sequent{append(slices.Clip(plain), carried), q.goal}.replace(call, freshFor(call))
			if s.plausible(carry, testSteps) && s.plausible(general, finalTestSteps) &&
				s.establish(s.dropPremises(general).closed(s.isParameter), depth) {
				s.establish(carry.closed(s.isParameter), depth)
				return true
			}
		}
	}
	return false
}
