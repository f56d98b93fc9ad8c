package tactics

import (
	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

const (
	maxNesting = 50_000    // tactics within tactics, which bounds Go's stack
	maxRounds  = 10_000    // of one `repeat` along one branch
	maxGoals   = 100_000   // left by one step
	maxRuns    = 1_000_000 // of tactics and tacticals in one step
)

// advance takes t as a step of p: on its first goal, or on those that t selects.
func (e *Engine) advance(p *Proof, t syntax.Tactic) *Proof {
	if _, all := t.(*syntax.All); p.Focused() == 0 && !all {
		panic(diag.Errorf(diag.Tactic, t.At(), "there is no goal left for this step"))
	}
	count := 1
	switch t := t.(type) {
	case *syntax.All:
		count = p.Focused()
	case *syntax.Select:
		count = min(t.Goal, p.Focused())
	}
	goals := p.First(count)
	steps := make([]Step, len(goals))
	on := e.across(t, len(goals))
	for i, g := range goals {
		steps[i] = on(i, g)
	}
	return p.Apply(steps...)
}

// across is what t does to each of count goals: `N: t` leaves all but one alone.
func (e *Engine) across(t syntax.Tactic, count int) func(int, Goal) Step {
	selector, selects := t.(*syntax.Select)
	if selects && (selector.Goal < 1 || selector.Goal > count) {
		panic(diag.Errorf(diag.Tactic, t.At(), "there is no goal %d: the goals here go from 1 to %d", selector.Goal, count))
	}
	return func(i int, g Goal) Step {
		switch {
		case !selects:
			return e.eval(t, g)
		case i+1 == selector.Goal:
			return e.eval(selector.Body, g)
		}
		return Keep(g)
	}
}

// eval runs a tactic expression on one goal.
func (e *Engine) eval(t syntax.Tactic, g Goal) Step {
	budget.StopIfCancelled(e.Context)
	e.depth++
	defer func() { e.depth-- }()
	if e.depth > maxNesting {
		panic(fatal(diag.Limit, t.At(), "tactics are nested more than %d deep", maxNesting))
	}
	e.runs++
	if e.runs > maxRuns {
		panic(fatal(diag.Limit, t.At(), "this step runs more than %d tactics", maxRuns))
	}
	step := e.dispatch(t, g)
	if step.open > maxGoals {
		panic(fatal(diag.Limit, t.At(), "this step leaves more than %d goals", maxGoals))
	}
	return step
}

func (e *Engine) dispatch(t syntax.Tactic, g Goal) Step {
	switch t := t.(type) {
	case *syntax.Call:
		return e.call(t, g)
	case *syntax.Then:
		first := e.eval(t.First, g)
		return first.Then(e.across(t.Next, first.open))
	case *syntax.Branch:
		first := e.eval(t.First, g)
		if first.open != len(t.Branches) {
			panic(placed(&Failure{Diagnostic: diag.Errorf(diag.Tactic, t.Span,
				"the brackets need one tactic a goal, but hold %d for %d", len(t.Branches), first.open)}, t.Span, g))
		}
		return first.Then(func(i int, g Goal) Step { return e.eval(t.Branches[i], g) })
	case *syntax.First:
		last := len(t.Choices) - 1
		for _, choice := range t.Choices[:last] {
			if step, ok := e.try(choice, g); ok {
				return step
			}
		}
		return e.eval(t.Choices[last], g)
	case *syntax.Try:
		step, _ := e.try(t.Body, g)
		return step
	case *syntax.Repeat:
		return e.repeat(t, g, 0)
	case *syntax.All:
		return e.eval(t.Body, g)
	case *syntax.Select:
		return e.across(t, 1)(0, g)
	case *syntax.Block:
		step := e.sequence(t.Steps, g)
		if step.open > 0 {
			panic(placed(&Failure{Diagnostic: diag.Errorf(diag.Unfinished, t.Span,
				"these braces must close their goal, but leave %d open", step.open)}, t.Span, step.Goals()[0]))
		}
		return step
	}
	panic(bug("", "a tactic expression of an unknown form"))
}

// sequence takes the steps one after another, as lines of a script.
func (e *Engine) sequence(steps []syntax.Tactic, g Goal) Step {
	p := Start(g)
	for _, t := range steps {
		p = e.advance(p, t)
	}
	return p.Step()
}

// try keeps the goal if t refuses, and forgets what t had to tell.
func (e *Engine) try(t syntax.Tactic, g Goal) (Step, bool) {
	used, found, notes, gaps := len(e.Used), len(e.Found), len(e.Notes), len(e.Gaps)
	step, failure := Attempt(func() Step { return e.eval(t, g) })
	if failure != nil {
		e.Used, e.Found, e.Notes, e.Gaps = e.Used[:used], e.Found[:found], e.Notes[:notes], e.Gaps[:gaps]
		return Keep(g), false
	}
	return step, true
}

// repeat goes on in each goal that is left until the body refuses or changes nothing.
func (e *Engine) repeat(t *syntax.Repeat, g Goal, round int) Step {
	if round > maxRounds {
		panic(placed(fatal(diag.Limit, t.Span, "`repeat` is still going after %d rounds\nIts tactic may undo its own work, as a rewrite with a commutative law does.", maxRounds), t.Span, g))
	}
	step, ok := e.try(t.Body, g)
	if !ok || step.open == 1 && !step.Goals()[0].ProgressedFrom(g) {
		return Keep(g)
	}
	step = step.Then(func(_ int, g Goal) Step { return e.repeat(t, g, round+1) })
	if step.open > maxGoals {
		panic(fatal(diag.Limit, t.Span, "this step leaves more than %d goals", maxGoals))
	}
	return step
}
