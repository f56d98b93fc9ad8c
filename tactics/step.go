package tactics

import (
	"github.com/rhol-prover/rhol/kernel"
)

// Justification proves a goal's Formula from proofs of its premises' formulas, in their order.
// Each theorem may assume the hypotheses of its own goal.
type Justification func(premises []kernel.HOL) kernel.HOL

// Step is a piece of a derivation: one rule, or several put together, with the goals left open above it.
type Step struct {
	open int

	// One rule has premises and a justification. Without a justification the step changes nothing.
	premises []Goal
	justify  Justification

	// A compound is first, and then next[i] on premises[i]; or else the moves of a whole proof.
	first *Step
	next  []Step
	proof *Proof

	rule, text string // as shown in a derivation; empty if the step has no name of its own
	hasNamed   bool   // some part of it has
}

// Refine is the step that leaves the premises.
func Refine(justify Justification, premises ...Goal) Step {
	return Step{open: len(premises), premises: premises, justify: justify}
}

// Replace is the step that leaves one goal.
func Replace(premise Goal, justify func(kernel.HOL) kernel.HOL) Step {
	return Refine(func(premises []kernel.HOL) kernel.HOL { return justify(premises[0]) }, premise)
}

// Done is the step that closes a goal with its proof.
func Done(proof kernel.HOL) Step { return Refine(func([]kernel.HOL) kernel.HOL { return proof }) }

// Keep is the step that leaves the goal as it is, but for its Label and the names in it.
func Keep(g Goal) Step { return Step{open: 1, premises: []Goal{g}} }

// Open is the number of goals that s leaves.
func (s Step) Open() int { return s.open }

// Goals are those that s leaves.
func (s Step) Goals() []Goal { return s.appendGoals(make([]Goal, 0, s.open)) }

func (s *Step) appendGoals(goals []Goal) []Goal {
	switch {
	case s.open == 0:
		return goals
	case s.proof != nil:
		return append(goals, s.proof.Goals()...)
	case s.first == nil:
		return append(goals, s.premises...)
	case s.next == nil:
		return s.first.appendGoals(goals)
	}
	for i := range s.next {
		goals = s.next[i].appendGoals(goals)
	}
	return goals
}

// Then continues s on each goal that it leaves, in order.
func (s Step) Then(next func(i int, g Goal) Step) Step {
	if s.open == 0 {
		return s
	}
	compound := Step{first: &s, premises: s.Goals(), next: make([]Step, s.open), hasNamed: s.hasNamed}
	for i, g := range compound.premises {
		compound.next[i] = next(i, g)
		compound.open += compound.next[i].open
		compound.hasNamed = compound.hasNamed || compound.next[i].hasNamed
	}
	return compound
}

// Named gives s a line in derivations: the tactic's name, and its text with arguments. Parts of s that
// are named already keep their own lines.
func (s Step) Named(rule, text string) Step {
	return Step{open: s.open, first: &s, rule: rule, text: text, hasNamed: true}
}

// A folder turns a step into a T, given a T for each goal that it leaves. Whole may take a named
// step as one rule; otherwise rule is called on each of its parts.
type folder[T any] struct {
	rule  func(s *Step, named *Step, g Goal, premises []T) T
	whole bool
}

// fold works up from the open goals. Named is the nearest step around s that has a name.
func (f folder[T]) fold(s, named *Step, g Goal, open []T) T {
	switch {
	case s.rule != "" && f.whole && !s.first.hasNamed:
		return f.rule(s, s, g, open)
	case s.rule != "":
		return f.fold(s.first, s, g, open)
	case s.proof != nil:
		return f.foldProof(s.proof, named, open)
	case s.first != nil:
		return f.fold(s.first, named, g, f.foldEach(s.next, named, s.premises, open))
	case s.justify == nil:
		return open[0]
	}
	return f.rule(s, named, g, open)
}

func (f folder[T]) foldEach(steps []Step, named *Step, goals []Goal, open []T) []T {
	results := make([]T, len(steps))
	for i := range steps {
		count := steps[i].open
		results[i], open = f.fold(&steps[i], named, goals[i], open[:count:count]), open[count:]
	}
	return results
}
