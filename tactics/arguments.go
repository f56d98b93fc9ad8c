package tactics

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

// maxShown is how much of a term a message shows.
const maxShown = 400

// Printer prints terms for messages.
func (c *Call) Printer() Printer {
	return pretty.Printer{Scope: c.engine.Scope, ASCII: c.engine.ASCII, Limit: maxShown}
}

// Show is a term for a message.
func (c *Call) Show(t kernel.Term) string { return c.Printer().Term(t) }

// Term reads an argument in the goal's context. The wanted type may be zero. The extra variables,
// such as the results r1 and r2, hide those of the goal, which are then written `context.r1`.
func (c *Call) Term(g Goal, t TermSyntax, want kernel.Type, extra ...kernel.Term) kernel.Term {
	term, err := elab.Env{
		Scope: c.engine.Scope,
		ASCII: c.engine.ASCII,
		Local: func(name string) (kernel.Term, bool) {
			for _, x := range extra {
				if x.Name() == name {
					return x, true
				}
			}
			return g.Var(strings.TrimPrefix(name, "context."))
		},
		LocalNames: g.Names(),
		Record:     c.engine.recorder(),
		Warn:       func(warning *diag.Error) { c.engine.Warnings = append(c.engine.Warnings, warning) },
	}.Term(t, want)
	if err != nil {
		panic(err)
	}
	return term
}

// Formula is Term for a formula.
func (c *Call) Formula(g Goal, t TermSyntax, extra ...kernel.Term) kernel.Term {
	return c.Term(g, t, kernel.Prop(), extra...)
}

// Hyp is the formula of the hypothesis that an argument names.
func (c *Call) Hyp(g Goal, name Name) kernel.Term {
	formula, ok := g.Hyp(name.Text)
	if _, isVar := g.Var(name.Text); isVar {
		panic(diag.Errorf(diag.Name, name.Span, "`%s` is a variable, but `%s` needs a hypothesis", name.Text, c.Name))
	} else if !ok {
		panic(diag.Errorf(diag.Name, name.Span, "there is no hypothesis `%s`%s", name.Text, diag.DidYouMean(name.Text, g.Names())))
	}
	return formula
}

// Script runs steps, one a line, on the goal. They may leave goals open. They call the table's
// tactics whatever the user has named or an exercise bars, and are not listed as called.
// A name means what it did when the tactic was written, whichever later tactic has taken it.
func (c *Call) Script(g Goal, text string) Step {
	e := c.engine
	text = "{\n" + text + "\n}"
	grammar := func(name string) ([]Param, bool) { return paramsOf(e.Table.findFor(c.row, name)) }
	isField := func(name string) bool { return e.Scope.RecordsWith(name) != nil }
	parsed, err := syntax.ParseTactic(text, syntax.Dialect{Tactics: grammar, Operators: scope.NotationOf(e.Scope), IsField: isField})
	if err != nil {
		panic(bug(c.Name, "it wrote a script that cannot be read: "+err.Error()))
	}
	outer := e.author
	e.author = c.row
	defer func() { e.author = outer }()
	return e.elsewhere(text, c.Args.Span, func() Step { return e.sequence(parsed.(*syntax.Block).Steps, g) })
}
