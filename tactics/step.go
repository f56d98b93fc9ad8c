package tactics

import (
	"github.com/rhol-prover/rhol/kernel"
)

// Justification proves a goal's Formula from proofs of its premises' formulas, in their order.
// Each theorem may assume the hypotheses of its own goal.
type Justification func(premises []kernel.HOL) kernel.HOL

// Step is a piece of a derivation: one rule, or several put together, with the goals left open above it.
// The zero Step leaves no goal and proves nothing; a tactic that returns it is reported as faulty.
type Step struct {
	form     stepForm
	open     int
	hasNamed bool // some part of it is a namedStep
}

// A stepForm is one of the five below.
type stepForm interface {
	// appendGoals adds the goals that are left open, in order.
	appendGoals([]Goal) []Goal
}

type (
	// A keptStep changes nothing that needs a proof.
	keptStep struct{ goals []Goal }
	// A ruleStep is one inference.
	ruleStep struct {
		premises []Goal
		justify  Justification
	}
	// A thenStep is first, and then next[i] on middle[i], which are the goals that first leaves.
	thenStep struct {
		first  Step
		middle []Goal
		next   []Step
	}
	// A proofStep is the moves of a whole proof.
	proofStep struct{ proof *Proof }
	// A namedStep is its body with a line of its own in derivations.
	namedStep struct {
		body       Step
		rule, text string
	}
)

func (s *keptStep) appendGoals(goals []Goal) []Goal  { return append(goals, s.goals...) }
func (s *ruleStep) appendGoals(goals []Goal) []Goal  { return append(goals, s.premises...) }
func (s proofStep) appendGoals(goals []Goal) []Goal  { return append(goals, s.proof.Goals()...) }
func (s *namedStep) appendGoals(goals []Goal) []Goal { return s.body.appendGoals(goals) }

func (s *thenStep) appendGoals(goals []Goal) []Goal {
	for _, next := range s.next {
		goals = next.appendGoals(goals)
	}
	return goals
}

// Refine is the step that leaves the premises.
func Refine(justify Justification, premises ...Goal) Step {
	if justify == nil {
		return Step{form: &keptStep{premises}, open: len(premises)}
	}
	return Step{form: &ruleStep{premises, justify}, open: len(premises)}
}

// Replace is the step that leaves one goal.
func Replace(premise Goal, justify func(kernel.HOL) kernel.HOL) Step {
	return Refine(func(premises []kernel.HOL) kernel.HOL { return justify(premises[0]) }, premise)
}

// Done is the step that closes a goal with its proof.
func Done(proof kernel.HOL) Step { return Refine(func([]kernel.HOL) kernel.HOL { return proof }) }

// Keep is the step that leaves the goal as it is, but for its Label and the names in it.
func Keep(g Goal) Step { return Refine(nil, g) }

// Open is the number of goals that s leaves.
func (s Step) Open() int { return s.open }

// Goals are those that s leaves.
func (s Step) Goals() []Goal { return s.appendGoals(make([]Goal, 0, s.open)) }

func (s Step) appendGoals(goals []Goal) []Goal {
	if s.open == 0 {
		return goals
	}
	return s.form.appendGoals(goals)
}

// Then continues s on each goal that it leaves, in order.
func (s Step) Then(next func(i int, g Goal) Step) Step {
	if s.open == 0 {
		return s
	}
	then := &thenStep{first: s, middle: s.Goals(), next: make([]Step, s.open)}
	compound := Step{form: then, hasNamed: s.hasNamed}
	for i, g := range then.middle {
		then.next[i] = next(i, g)
		compound.open += then.next[i].open
		compound.hasNamed = compound.hasNamed || then.next[i].hasNamed
	}
	return compound
}

// Named gives s a line in derivations: the tactic's name, and its text with arguments. Parts of s that
// are named already keep their own lines.
func (s Step) Named(rule, text string) Step {
	return Step{form: &namedStep{s, rule, text}, open: s.open, hasNamed: true}
}

// lacksJustification reports whether s, as a step on g, is no inference and yet does not leave g's formula.
func (s Step) lacksJustification(g Goal) bool {
	switch form := s.form.(type) {
	case nil:
		return true
	case *keptStep:
		return len(form.goals) != 1 || !form.goals[0].Formula().Equal(g.Formula())
	}
	return false
}
