package tactics

import "slices"

// A folder turns a step into a T, given a T for each goal that it leaves: theorems at qed, and trees
// for a derivation.
type folder[T any] struct {
	// rule handles one inference. Around is the nearest named step that holds it, or nil.
	rule func(s *ruleStep, around *namedStep, g Goal, premises []T) T
	// named, if not nil, handles as a whole a named step that has no named step inside it.
	named func(s *namedStep, g Goal, premises []T) T
}

// fold works down from the open goals to g, the goal that s was taken on.
func (f folder[T]) fold(s Step, around *namedStep, g Goal, open []T) T {
	switch form := s.form.(type) {
	case *keptStep:
		return open[0]
	case *ruleStep:
		return f.rule(form, around, g, open)
	case *thenStep:
		return f.fold(form.first, around, g, f.foldEach(form.next, around, form.middle, open))
	case proofStep:
		return f.foldProof(form.proof, around, open)
	case *namedStep:
		if f.named != nil && !form.body.hasNamed {
			return f.named(form, g, open)
		}
		return f.fold(form.body, form, g, open)
	}
	panic(bug(around.name(), "it closed a goal without a justification"))
}

// name is that of the tactic, or empty if s is nil.
func (s *namedStep) name() string {
	if s == nil {
		return ""
	}
	return s.rule
}

func (f folder[T]) foldEach(steps []Step, around *namedStep, goals []Goal, open []T) []T {
	results := make([]T, len(steps))
	for i, s := range steps {
		results[i], open = f.fold(s, around, goals[i], open[:s.open:s.open]), open[s.open:]
	}
	return results
}

// foldProof takes the moves back, newest first, so a long proof needs no deep recursion.
func (f folder[T]) foldProof(p *Proof, around *namedStep, open []T) T {
	stack := slices.Clone(open) // the first goal on top
	slices.Reverse(stack)
	for m := range p.moves.All() {
		rest := len(stack)
		for i := range m.steps {
			rest -= m.steps[i].open
		}
		left := slices.Clone(stack[rest:])
		slices.Reverse(left)
		results := f.foldEach(m.steps, around, m.goals, left)
		slices.Reverse(results)
		stack = append(stack[:rest], results...)
	}
	return stack[0]
}
