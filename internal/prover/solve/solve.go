// Package solve searches for whole proofs. It tries the program rules, then inductions that follow
// the functions' recursion. Where `auto` gets stuck it guesses lemmas, tests them, proves them in the
// same way and tries again.
//
// What it finds is a plain script of other tactics, and it proves the goal by running that script.
// Every attempt is made under just the lemmas that stand before it in the script, so the script
// replays exactly as it was found. The search is counted in steps and is the same in every run.
package solve

import (
	"fmt"
	"math"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/eval"
	"github.com/rhol-prover/rhol/internal/prover/refute"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

const (
	unlimited  = math.MaxInt
	maxDepth   = 3      // lemmas for lemmas
	maxRounds  = 6      // of finding lemmas for one goal
	firstTests = 10_000 // steps of testing before any search, which every true goal pays for
)

type solver struct {
	call    *tactics.Call
	scope   *scope.Scope
	printer pretty.Printer // of terms that are read back
	machine *eval.Machine
	facts   Facts

	root   tactics.Goal
	lemmas []lemma
	// failed is the depth at which a conjecture was not proved; one in progress counts as failed.
	failed logic.TermMap[int]
	// explored are the terms for which a simpler equal has been looked for, and how hard.
	explored logic.TermMap[int]
	// replaced are the nestings of functions that a lemma rewrites away; no later one may bring them back.
	replaced []nesting
	// accompanied are the statements for which companions have been sought, and how hard.
	accompanied logic.TermMap[int]
	lastResort  bool // functions with a plain measure are followed by their own induction
	library     []libraryLemma

	spent, budget int
	paths         int
}

// A lemma has been proved under those before it.
type lemma struct {
	name    string
	formula kernel.Term
	proof   *plan
}

func newSolver(c *tactics.Call, g tactics.Goal, facts Facts) *solver {
	return &solver{call: c, scope: c.Scope(), printer: pretty.Printer{Scope: c.Scope(), ASCII: c.Printer().ASCII},
		machine: eval.New(c.Context(), c.Scope()), facts: facts, root: g}
}

// Outcome is a proof, a counterexample, or neither.
type Outcome struct {
	Step    tactics.Step
	Script  string // not empty if there is a proof
	Refuted *refute.Problem
	// Stuck is the simplest goal that the plainest induction left.
	Stuck *tactics.Goal
}

// Solve looks for a proof and for a counterexample in turn, each time harder.
func Solve(c *tactics.Call, g tactics.Goal, facts Facts) Outcome {
	s := newSolver(c, g, facts)
	problem := refute.New(eval.New(c.Context(), c.Scope()), g.Assumptions(), g.Formula())
	var stuck *tactics.Goal
	for _, stage := range []struct {
		tests, budget int
		search        func() *plan
	}{
		{firstTests, 300_000, func() *plan { return s.byRules() }},
		{0, 600_000, func() *plan { return s.firstAttempt(&stuck) }},
		{200_000, 1_000_000, func() *plan { return s.prove(g, 1) }},
		{2_000_000, 2_000_000, func() *plan { return s.prove(g, 2) }},
		{0, 2_800_000, func() *plan { return s.prove(g, maxDepth) }},
		{0, 800_000, func() *plan { return s.byOwnInduction(g) }},
		{16_000_000, 0, func() *plan { return nil }},
	} {
		if stage.budget > budget.Ceiling(c.Context()) {
			break
		}
		if stage.tests > 0 && problem.Search(stage.tests) {
			return Outcome{Refuted: problem}
		}
		if stage.tests > firstTests {
			if lawful := problem.SearchUnderLaws(c.Context(), c.Scope(), stage.tests/4); lawful != nil {
				return Outcome{Refuted: lawful}
			}
		}
		s.budget = stage.budget
		if found := stage.search(); found.closes() {
			return s.finish(found)
		}
	}
	return Outcome{Stuck: stuck}
}

func (s *solver) byRules() *plan {
	if len(s.root.Programs) == 0 {
		return nil
	}
	return s.relate(s.root, nil, func([]string) bool { return false })
}

// firstAttempt is the attempt with no lemma, and then with the user's functions recognised as simpler terms.
func (s *solver) firstAttempt(stuck **tactics.Goal) *plan {
	found, failures := s.byInduction(s.root)
	if found != nil {
		return found
	}
	if len(failures) > 0 {
		*stuck = &failures[0].goal
	}
	if s.recognise() {
		found, _ = s.byInduction(s.root)
	}
	return found
}

func (s *solver) exhausted() bool { return s.spent+s.machine.Steps()/testsPerStep > s.budget }

// prove alternates between trying g and finding lemmas for where that got stuck.
func (s *solver) prove(g tactics.Goal, depth int) *plan {
	for round := 0; ; round++ {
		found, failures := s.byInduction(g)
		if found != nil || round == maxRounds || !s.withCompanions(g, depth) && (depth == 0 || !s.discover(failures, depth-1)) {
			return found
		}
	}
}

// withLemmas is g under all that has been proved.
func (s *solver) withLemmas(g tactics.Goal) tactics.Goal {
	for _, l := range s.lemmas {
		g = g.WithHyp(l.name, l.formula)
	}
	return g
}

// establish proves a closed conjecture and adds it to the lemmas.
func (s *solver) establish(conjecture kernel.Term, depth int) bool {
	if before, tried := s.failed.Get(conjecture); tried && before >= depth || s.exhausted() {
		return false
	}
	s.call.Progress(fmt.Sprintf("solve: %d lemmas proved, trying %s", len(s.lemmas), s.call.Show(conjecture)))
	s.failed.Set(conjecture, unlimited)
	// The script must say the same as the search, names of bound variables included.
	goals, ok := s.step(s.root, "have "+s.root.FreshName("L")+" : "+s.printer.Term(conjecture))
	if !ok {
		return false
	}
	proof := s.prove(goals[0], depth)
	if proof == nil {
		s.failed.Set(conjecture, depth)
		if s.exhausted() {
			s.failed.Set(conjecture, -1)
		}
		return false
	}
	s.add(goals[0].Formula(), proof)
	return true
}

func (s *solver) add(formula kernel.Term, proof *plan) {
	s.lemmas = append(s.lemmas, lemma{s.root.FreshName(fmt.Sprint("L", len(s.lemmas)+1)), formula, proof})
}

// finish runs the script of the proof, without those lemmas that it turns out not to need.
func (s *solver) finish(found *plan) Outcome {
	script := func(lemmas []lemma) string {
		whole := found
		for _, l := range slices.Backward(lemmas) {
			whole = &plan{step: "have " + l.name + " : " + s.printer.Term(l.formula), proof: l.proof, next: []*plan{whole}}
		}
		return whole.expression()
	}
	var outcome Outcome
	for i := len(s.lemmas) - 1; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(s.lemmas), i, i+1)
		if step, failure := tactics.Attempt(func() tactics.Step { return s.call.Script(s.root, script(fewer)) }); failure == nil {
			s.lemmas, outcome = fewer, Outcome{Step: step, Script: script(fewer)}
		}
	}
	if outcome.Script == "" {
		outcome.Script = script(s.lemmas)
		outcome.Step = s.call.Script(s.root, outcome.Script)
	}
	return outcome
}

// step runs one tactic and gives the goals that it leaves.
func (s *solver) step(g tactics.Goal, text string) ([]tactics.Goal, bool) {
	s.spent += 50
	step, failure := tactics.Attempt(func() tactics.Step { return s.call.Script(g, text) })
	return step.Goals(), failure == nil
}
