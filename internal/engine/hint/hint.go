// Package hint advises someone who is stuck. It proposes steps from the shape of the goal, in the
// order in which a teacher would think of them, and keeps only those that really apply.
package hint

import (
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/tactics"
)

// most is how many suggestions a reader can weigh.
const most = 6

// Suggestion is a step, as it would be typed, and why it is worth trying.
type Suggestion struct{ Step, Why string }

// Bench is where advice is tested before it is given.
type Bench struct {
	// Try runs a step on the goal and gives the goals that it leaves, or false if it is refused.
	Try func(step string) (left []tactics.Goal, ok bool)
	// Refutes reports whether a counterexample to one of the goals is quickly found.
	Refutes func([]tactics.Goal) bool
}

type adviser struct {
	printer pretty.Printer
	goal    tactics.Goal
	Bench
	found []Suggestion
	seen  []uint64 // what each of them leaves, so that two ways to one result are one suggestion
}

// Suggest lists steps that apply to the goal, best first.
func Suggest(printer pretty.Printer, g tactics.Goal, bench Bench) []Suggestion {
	a := &adviser{printer: printer, goal: g, Bench: bench, seen: []uint64{fingerprint([]tactics.Goal{g})}}
	if len(g.Programs) > 0 {
		// At `len t1 ~ len t2`, LETREC would unroll the calls again, where IH covers them.
		if a.coveringHypotheses() {
			a.closers()
		}
		// A rule that only takes a constructor or a call apart is a detour if a plain step closes the goal.
		fits := a.programRules()
		if a.closers(); !fits {
			a.partRules()
		}
		a.offer("hol", "put the programs for their results, and go on in HOL")
	} else {
		a.closers()
		a.connectives()
	}
	a.hypotheses()
	a.computation()
	return a.found
}

// offer keeps a step if it applies and does something that no earlier one does.
func (a *adviser) offer(step, why string) bool { return a.keep(step, why, false) }

// venture is offer for a step that can turn a true goal into a false one. If it does, it is not kept.
func (a *adviser) venture(step, why string) bool { return a.keep(step, why, true) }

func (a *adviser) keep(step, why string, risky bool) bool {
	if len(a.found) == most {
		return false
	}
	left, ok := a.Try(step)
	if !ok || slices.Contains(a.seen, fingerprint(left)) || risky && a.Refutes(left) {
		return false
	}
	switch len(left) {
	case 0:
		why = "closes the goal: " + why
	case 1:
	default:
		why += fmt.Sprintf(" (%d goals)", len(left))
	}
	a.seen, a.found = append(a.seen, fingerprint(left)), append(a.found, Suggestion{step, why})
	return true
}

// first offers steps, each followed by its reason, until one is kept.
func (a *adviser) first(stepsAndReasons ...string) bool {
	for pair := range slices.Chunk(stepsAndReasons, 2) {
		if a.offer(pair[0], pair[1]) {
			return true
		}
	}
	return false
}

func fingerprint(goals []tactics.Goal) (sum uint64) {
	add := func(part uint64) { sum = sum*1_000_003 + part + 1 }
	for _, g := range goals {
		add(g.Assertion.Hash())
		for _, program := range g.Programs {
			add(program.Hash())
		}
		for _, h := range g.Hyps() {
			add(h.Formula.Hash())
		}
	}
	return sum
}
