package solve

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// boundSummands proves an upper bound for a call on the smaller side of an inequality, if no hypothesis speaks of
// it. For the goal cost (insert x l) + n ≤ m, it may find and prove cost (insert x l) ≤ length l. A cost often has
// such a bound where it equals nothing simple.
func (s *solver) boundSummands(q sequent, depth int) bool {
	op, sides, _ := number.AsCall(s.scope, q.goal)
	if op != number.Le && op != number.Lt {
		return false
	}
	atMost := func(a, b kernel.Term) kernel.Term { return number.Le.Apply(s.scope, a, b) }
	for _, summand := range s.summands(sides[0]) {
		f, args := projected(summand)
		call := kernel.Apply(f, args...)
		if !s.isRecursiveCall(call) || s.scope.FromLibrary(f.Constant()) || slices.ContainsFunc(q.hyps, func(h kernel.Term) bool { return logic.Occurs(summand, h) }) {
			continue
		}
		general := f
		for _, arg := range args {
			general = kernel.Apply(general, freshFor(arg))
		}
		target, banned := summand.Replace(call, general), []nesting{{outer: f.Constant()}}
		hole := freshFor(target)
		if !s.markExplored(atMost(target, hole)) {
			continue
		}
		bound, ok := s.synthesise(target, specification{hole, atMost(target, hole)}, s.symbols(target, banned, thorough), banned, bounding)
		if ok && s.establish(sequent{goal: atMost(target, bound)}.closed(s.isParameter), depth) {
			return true
		}
	}
	return false
}
