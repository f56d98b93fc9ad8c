package tactics

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/persist"
)

// Proof is a derivation in progress. It never changes: each method gives a new one.
//
// It is plumbing for rhol's own front ends. A tactic puts steps together with [Step.Then].
type Proof struct {
	root   Goal
	open   *persist.Stack[Goal]
	hidden *persist.Stack[int] // for each `{` that is open, how many goals it put aside
	moves  *persist.Stack[move]
}

// A move is one step on each of the first goals.
type move struct {
	goals []Goal
	steps []Step
}

// Start is the proof of g with nothing done.
func Start(g Goal) *Proof { return &Proof{root: g, open: new(Proof).open.Push(g)} }

// Root is the goal that p proves.
func (p *Proof) Root() Goal { return p.root }

// Open is the number of goals left, also those put aside.
func (p *Proof) Open() int { return p.open.Len() }

// Focused is the number of goals that steps can reach.
func (p *Proof) Focused() int {
	if p.hidden == nil {
		return p.Open()
	}
	return p.Open() - p.hidden.Top
}

// Depth is the number of braces that are open.
func (p *Proof) Depth() int { return p.hidden.Len() }

// Goals are all that are left. The first Focused of them are in focus.
func (p *Proof) Goals() []Goal { return p.First(p.Open()) }

// First are the first goals, at most count of them.
func (p *Proof) First(count int) []Goal {
	goals := make([]Goal, min(count, p.Open()))
	for i, rest := 0, p.open; i < len(goals); i, rest = i+1, rest.Rest {
		goals[i] = rest.Top
	}
	return goals
}

// Focus puts all goals but the first aside. There must be one in focus.
func (p *Proof) Focus() *Proof {
	next := *p
	next.hidden = p.hidden.Push(p.Open() - 1)
	return &next
}

// Unfocus brings back the goals that the last Focus put aside.
func (p *Proof) Unfocus() *Proof {
	next := *p
	next.hidden = p.hidden.Rest
	return &next
}

// Apply takes steps[i] on goal i.
func (p *Proof) Apply(steps ...Step) *Proof {
	next := *p
	next.moves = p.moves.Push(move{p.First(len(steps)), steps})
	for range steps {
		next.open = next.open.Rest
	}
	for _, step := range slices.Backward(steps) {
		for _, g := range slices.Backward(step.Goals()) {
			next.open = next.open.Push(g)
		}
	}
	return &next
}

// Step is all of p as one step on its root.
func (p *Proof) Step() Step {
	s := Step{form: proofStep{p}, open: p.Open()}
	for m := range p.moves.All() {
		s.hasNamed = s.hasNamed || slices.ContainsFunc(m.steps, func(s Step) bool { return s.hasNamed })
	}
	return s
}

// Derivation is a proof as a tree, for reading.
//
// It is plumbing for rhol's own front ends.
type Derivation struct {
	Goal Goal
	// Rule is the name of the tactic and Text the call as written. Both are empty for a goal that is open.
	Rule, Text string
	Premises   []*Derivation
}

// Derivation is the tree of p so far.
func (p *Proof) Derivation() *Derivation {
	var leaves []*Derivation
	for _, g := range p.Goals() {
		leaves = append(leaves, &Derivation{Goal: g})
	}
	named := func(s *namedStep, g Goal, premises []*Derivation) *Derivation {
		return &Derivation{Goal: g, Rule: s.rule, Text: s.text, Premises: premises}
	}
	rule := func(_ *ruleStep, around *namedStep, g Goal, premises []*Derivation) *Derivation {
		if around == nil {
			return &Derivation{Goal: g, Rule: "hol", Text: "hol", Premises: premises}
		}
		return named(around, g, premises)
	}
	return folder[*Derivation]{rule: rule, named: named}.foldProof(p, nil, leaves)
}
