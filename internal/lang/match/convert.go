package match

import (
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Budgets of one Match up to conversion: its own attempts, and the kernel's steps in each comparison.
const (
	matchSteps   = 2000
	compareSteps = 50_000
)

// convert matches by shape where it can, and otherwise takes one step of computation and tries again.
func (m *Matcher) convert(pattern, t kernel.Term) bool {
	if m.steps <= 0 || !m.matchType(pattern.Type(), t.Type()) {
		return false
	}
	if m.Determines(pattern) {
		return kernel.Convertible(m.reducer.budget.Context(), m.Instance(pattern), t, compareSteps)
	}
	mark := m.Mark()
	if m.matchShape(pattern, t) {
		return true
	}
	m.Undo(mark)
	m.steps--
	// The side that is defined in terms of the other must unfold first, so both orders are tried.
	if next, ok := m.reducer.expose(t); ok {
		if m.convert(pattern, next) {
			return true
		}
		m.Undo(mark)
	}
	if next, ok := m.reducer.expose(pattern); ok {
		return m.convert(next, t)
	}
	return false
}

// convertArgs comes back to an argument that did not match once the others have filled its holes.
func (m *Matcher) convertArgs(pattern, t kernel.Term) bool {
	_, patterns := logic.Spine(pattern)
	_, args := logic.Spine(t)
	var later []int
	start := m.Mark()
	for i, p := range patterns {
		mark := m.Mark()
		if !m.convert(p, args[i]) {
			m.Undo(mark)
			if m.Determines(p) {
				return false
			}
			later = append(later, i)
		}
	}
	for _, i := range later {
		if m.Mark() == start || !m.convert(patterns[i], args[i]) {
			return false
		}
	}
	return true
}
