package linear

import "slices"

// Rule says how a Step knows that its sum is at least 0.
type Rule uint8

const (
	Given    Rule = iota // it is that of constraint Index
	Reversed             // it is the negation of that of the equation Index
	Natural              // it is the variable Index
	Assumed              // it is one side of a Split further down
	Added                // it is the total of the Parts
	Rounded              // it is that of the one part, less 1 if that is strict, divided by its Factor and rounded down
	Split                // it is negative: the Parts refute On ≥ 0 and On < 0, which are the Cases
)

// Step derives that some sum is at least 0. It is strict, and the sum positive, if it is a strict constraint or a total
// with a strict part. A refutation is a step whose sum is a negative constant, or a strict one whose sum is 0.
// Steps are shared, and do not hold their sums: whoever replays them computes those again.
type Step struct {
	Rule  Rule
	Index int
	Parts []Part
	On    Sum
	Cases []*Step
	// depths has a bit for each enclosing Split whose assumption the step needs.
	depths uint64
}

// Part is a premise with a positive factor.
type Part struct {
	Factor Int
	Step   *Step
}

func derive(rule Rule, parts ...Part) *Step {
	step := &Step{Rule: rule, Parts: parts}
	for _, part := range parts {
		step.depths |= part.Step.depths
	}
	return step
}

// below lists the steps that s reaches through those that it may enter, each after all that use it.
func (s *Step) below(enter func(*Step) bool) []*Step {
	var order []*Step
	seen := map[*Step]bool{}
	var visit func(*Step)
	visit = func(step *Step) {
		if seen[step] {
			return
		}
		seen[step] = true
		if enter(step) {
			for _, part := range step.Parts {
				visit(part.Step)
			}
		}
		order = append(order, step)
	}
	visit(s)
	slices.Reverse(order)
	return order
}

// Core are the positions of the constraints that s needs, ascending.
func (s *Step) Core() []int {
	var core []int
	for _, step := range s.below(func(*Step) bool { return true }) {
		if step.Rule == Given || step.Rule == Reversed {
			core = append(core, step.Index)
		}
	}
	slices.Sort(core)
	return slices.Compact(core)
}

// Summands writes s as one total of steps that are not themselves totals.
func (s *Step) Summands() []Part {
	var summands []Part
	factors := map[*Step]Int{s: One()}
	for _, step := range s.below(func(step *Step) bool { return step.Rule == Added }) {
		if step.Rule != Added {
			summands = append(summands, Part{factors[step], step})
			continue
		}
		for _, part := range step.Parts {
			factors[part.Step] = factors[part.Step].Add(factors[step].Mul(part.Factor))
		}
	}
	return summands
}
