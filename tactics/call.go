package tactics

import (
	"context"
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
)

// Call is one use of a tactic: its arguments, and its way to the world around the goal.
type Call struct {
	// Name is the tactic's name in the table.
	Name string
	// Args are the arguments as written. TermArg, FactArg and their like give them a meaning in a goal.
	Args   *Arguments
	row    *Tactic
	engine *Engine
}

// Context is cancelled by Ctrl-C and by the time limit. A justification may keep it.
func (c *Call) Context() context.Context { return c.engine.Context }

// StopIfCancelled unwinds if the Context is cancelled. A loop that may run long calls it.
func (c *Call) StopIfCancelled() { budget.StopIfCancelled(c.engine.Context) }

// Scope is what has been declared.
func (c *Call) Scope() *Scope { return c.engine.Scope }

// Refuse stops the tactic. The first line of the message says why it does not apply; more lines say what would.
func (c *Call) Refuse(format string, args ...any) { c.RefuseAt(diag.Span{}, format, args...) }

// GiveUp is Refuse for work that would not end, or is past its budget. The diagnostic is of kind limit,
// but `try` and `first` go on, as after any refusal.
func (c *Call) GiveUp(format string, args ...any) {
	panic(&Failure{Diagnostic: diag.Errorf(diag.Limit, diag.Span{}, format, args...)})
}

// RefuseAt is Refuse that marks one argument rather than the whole call.
func (c *Call) RefuseAt(at Span, format string, args ...any) {
	panic(diag.Errorf(diag.Tactic, at, format, args...))
}

// Say shows the user a message if the step succeeds.
func (c *Call) Say(format string, args ...any) {
	c.engine.Notes = append(c.engine.Notes, fmt.Sprintf(format, args...))
}

// Progress tells a user who is waiting what a search is doing.
func (c *Call) Progress(text string) {
	if c.engine.Progress != nil {
		c.engine.Progress(text)
	}
}

// Found reports the plain script that a search found for this goal.
func (c *Call) Found(script string) {
	if e := c.engine; e.author == nil && e.source.within.IsZero() {
		e.Found = append(e.Found, Found{c.Args.Span, script})
	} else if e.author == nil {
		c.Say("%s", script) // inside a named tactic there is no call that it could replace
	}
}

// Uses records that a theorem went into the proof. Fact does so by itself; a tactic that finds
// theorems on its own must, so that an exercise can tell which tactics stand behind a proof.
func (c *Call) Uses(fact *DeclaredFact) {
	if len(fact.Tactics) > 0 && !slices.Contains(c.engine.Used, fact) {
		c.engine.Used = append(c.engine.Used, fact)
	}
}

// Eval runs a tactic expression that the user gave as an argument, such as Args.By.
func (c *Call) Eval(t TacticSyntax, g Goal) Step { return c.engine.eval(t, g) }

// NewName is the name for the i-th thing that the tactic adds: names[i] if the user gave it, and
// otherwise the fallback, primed until it is unused. The empty fallback means the next of H1, H2, ….
func (c *Call) NewName(g Goal, names []Name, i int, fallback string) string {
	switch {
	case i < len(names) && names[i].Text != "_":
		if g.Has(names[i].Text) {
			panic(diag.Errorf(diag.Name, names[i].Span, "the name `%s` is in use in this goal; `%s` is free", names[i].Text, g.FreshName(names[i].Text)))
		}
		return names[i].Text
	case fallback == "":
		return g.FreshHypName()
	case fallback == "_":
		return g.FreshName("x")
	}
	return g.FreshName(fallback)
}

// Source is an argument as the user wrote it, if its text is at hand: inside a named tactic it is not.
func (c *Call) Source(t TermSyntax) (string, bool) { return c.engine.source.at(t.At()) }
