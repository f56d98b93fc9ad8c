// This program was written against the first release, and builds there too.
package main

import (
	"os"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/repl"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// via proves a = c from a = b and b = c.
func via(c *tactics.Call, g tactics.Goal) tactics.Step {
	left, right, ok := logic.AsEq(g.Formula())
	if !ok {
		c.RefuseAt(c.Args.Terms[0].At(), "%s is no equation", c.Show(g.Formula()))
	}
	middle := c.Term(g, c.Args.Terms[0], left.Type())
	written, _ := c.Source(c.Args.Terms[0])
	c.Say("via %s : %s", written, c.Printer().Type(middle.Type()))
	return tactics.Refine(func(halves []kernel.HOL) kernel.HOL { return kernel.Trans(halves[0], halves[1]) },
		g.WithFormula(logic.Eq(left, middle)), g.WithFormula(logic.Eq(middle, right)))
}

// oneOf closes the goal with the first of some facts that is the goal.
func oneOf(c *tactics.Call, g tactics.Goal) tactics.Step {
	for _, argument := range c.Args.Facts {
		if fact := c.Fact(g, argument.Term); !argument.Reverse && fact.Formula.Equal(g.Formula()) {
			return tactics.Done(fact.Prove(nil))
		}
	}
	c.Refuse("none of them is the goal")
	return tactics.Keep(g)
}

// flip adds a hypothesis's equation the other way round.
func flip(c *tactics.Call, g tactics.Goal) tactics.Step {
	flipped := kernel.Sym(kernel.Assume(c.Hyp(g, c.Args.In)))
	name := c.NewName(g, c.Args.As, 0, "")
	return tactics.Replace(g.WithHyp(name, flipped.Concl()), func(h kernel.HOL) kernel.HOL {
		return logic.MP(logic.Discharge(h, flipped.Concl()), flipped)
	})
}

// recall looks names up in the scope.
func recall(c *tactics.Call, g tactics.Goal) tactics.Step {
	for _, name := range c.Args.Names {
		if fact, ok := c.Scope().Fact(name.Text); ok {
			c.Uses(fact)
			c.Say("line %d: %s", name.Span.Start.Line, c.Printer().Statement(fact.Name, fact.Statement()))
		} else if constant, ok := c.Scope().Constant(name.Text); ok {
			c.Say("%s : %s", name.Text, c.Printer().Type(constant.Const.Type()))
		}
	}
	return tactics.Keep(g)
}

func script(text string) func(*tactics.Call, tactics.Goal) tactics.Step {
	return func(c *tactics.Call, g tactics.Goal) tactics.Step {
		step, failure := tactics.Attempt(func() tactics.Step { return c.Script(g, text) })
		if failure != nil {
			c.Refuse("%s (%s)", failure.Diagnostic.Message, failure.Diagnostic.Kind)
		}
		return step
	}
}

func main() {
	os.Exit(repl.Main(os.Args[1:], repl.Options{Tactics: []tactics.Tactic{
		{Name: "via", Params: []tactics.Param{{Kind: tactics.ArgTerm}}, Run: via},
		{Name: "one-of", Params: []tactics.Param{{Kind: tactics.ArgFacts}}, Run: oneOf},
		{Name: "flip", Params: []tactics.Param{{Kind: tactics.ArgIn}, {Kind: tactics.ArgAs, Optional: true}}, Run: flip},
		{Name: "recall", Params: []tactics.Param{{Kind: tactics.ArgConstants}}, Run: recall},
		// Names that a later release may want.
		{Name: "replace", Run: script("arith")},
		{Name: "edit", Aliases: []string{"reload", "mutual", "eexists"}, Run: script("replace")},
	}}))
}
