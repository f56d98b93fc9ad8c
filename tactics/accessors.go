package tactics

import (
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// The methods here give a call's arguments with their meaning in a goal. Each refuses at the argument's
// place if that has no meaning there. A wanted type may be zero, for any type.

// TermArg is the i-th term, counted from 0. It refuses if there are not that many.
func (c *Call) TermArg(g Goal, i int, want kernel.Type) kernel.Term {
	c.requireArg(i, len(c.Args.Terms), "term")
	return c.Term(g, c.Args.Terms[i], want)
}

// TermArgs are all the terms, each of the wanted type.
func (c *Call) TermArgs(g Goal, want kernel.Type) []kernel.Term {
	return slice.Map(c.Args.Terms, func(t TermSyntax) kernel.Term { return c.Term(g, t, want) })
}

// NameArgs are the names, as written. [Call.NewName] checks one that is to be added to a goal.
func (c *Call) NameArgs() []string {
	return slice.Map(c.Args.Names, func(name Name) string { return name.Text })
}

// GivenFact is a fact that the user gave as an argument.
type GivenFact struct {
	logic.Fact
	// Reverse says that it was written `<- F`.
	Reverse bool
	// Span is its place, for [Call.RefuseAt].
	Span Span

	_ struct{} // a literal must have keys, so that fields can be added
}

// FactArg is the i-th fact, counted from 0. It refuses if there are not that many.
func (c *Call) FactArg(g Goal, i int) GivenFact {
	c.requireArg(i, len(c.Args.Facts), "fact")
	return c.givenFact(g, c.Args.Facts[i])
}

// FactArgs are all the facts.
func (c *Call) FactArgs(g Goal) []GivenFact {
	return slice.Map(c.Args.Facts, func(f FactSyntax) GivenFact { return c.givenFact(g, f) })
}

func (c *Call) givenFact(g Goal, f FactSyntax) GivenFact {
	return GivenFact{Fact: c.Fact(g, f.Term), Reverse: f.Reverse, Span: f.Term.At()}
}

func (c *Call) requireArg(i, given int, what string) {
	if i < given {
		return
	}
	needed := "a " + what
	if given > 0 {
		needed = "another " + what
	}
	c.Refuse("`%s` needs %s here\nIt is written `%s`.", c.Name, needed, c.row.Usage())
}

// InArg is the hypothesis of `in H`, or all of them for `in *`. It reports false if there is no `in`.
func (c *Call) InArg(g Goal) (hyps []logic.Hyp, given bool) {
	switch c.Args.In.Text {
	case "":
		return nil, false
	case "*":
		return g.Hyps(), true
	}
	return []logic.Hyp{{Name: c.Args.In.Text, Formula: c.Hyp(g, c.Args.In)}}, true
}

// AsArg is the name for the i-th thing that the tactic adds: [Call.NewName] with the names after `as`.
func (c *Call) AsArg(g Goal, i int, fallback string) string {
	return c.NewName(g, c.Args.As, i, fallback)
}

// WithArg is the term of `with t`. It reports false if there is none.
func (c *Call) WithArg(g Goal, want kernel.Type) (t kernel.Term, given bool) {
	if c.Args.With == nil {
		return kernel.Term{}, false
	}
	return c.Term(g, c.Args.With, want), true
}

// BindingArg is the term of `with name := t`. It reports false if that name is not bound.
func (c *Call) BindingArg(g Goal, name string, want kernel.Type) (t kernel.Term, given bool) {
	for _, binding := range c.Args.Bindings {
		if binding.Name.Text == name {
			return c.Term(g, binding.Value, want), true
		}
	}
	return kernel.Term{}, false
}

// GeneralizingArgs are the goal's variables that are named after `generalizing`.
func (c *Call) GeneralizingArgs(g Goal) []kernel.Term {
	return slice.Map(c.Args.Generalizing, func(name Name) kernel.Term { return c.Var(g, name) })
}

// ByArg runs the tactic after `by` on g. If there is none it keeps g.
func (c *Call) ByArg(g Goal) Step {
	if c.Args.By == nil {
		return Keep(g)
	}
	return c.Eval(c.Args.By, g)
}

// Var is the variable of the goal that an argument names.
func (c *Call) Var(g Goal, name Name) kernel.Term {
	if !g.Has(name.Text) {
		panic(diag.Errorf(diag.Name, name.Span, "there is no variable `%s`%s", name.Text, diag.DidYouMean(name.Text, g.Names())))
	}
	x, ok := g.Var(name.Text)
	if !ok {
		c.RefuseAt(name.Span, "`%s` is a hypothesis, but `%s` needs a variable here", name.Text, c.Name)
	}
	return x
}
