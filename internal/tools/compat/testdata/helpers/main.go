// This program has helper functions, whose signatures need the names that tactics gives to internal types.
// Between them its tactics use every accessor and every way of matching.
package main

import (
	"os"
	"strings"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/repl"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func describe(s *tactics.Scope, p tactics.Printer, name tactics.Name) string {
	if constant, ok := s.Constant(name.Text); ok {
		return name.Text + " : " + p.Type(constant.Const.Type()) + rulesOf(constant.Inductive)
	}
	fact, _ := s.Fact(name.Text)
	return statementOf(p, fact)
}

func statementOf(p tactics.Printer, fact *tactics.DeclaredFact) string {
	return p.Statement(fact.Name, fact.Statement())
}

func rulesOf(predicate *tactics.InductivePredicate) (text string) {
	if predicate != nil {
		for _, rule := range predicate.Rules {
			text += " | " + rule.Name
		}
	}
	return text
}

func about(c *tactics.Call, g tactics.Goal) tactics.Step {
	for _, name := range c.Args.Names {
		c.Say("%s", describe(c.Scope(), c.Printer(), name))
	}
	return tactics.Keep(g)
}

func show(c *tactics.Call, terms ...kernel.Term) string {
	var texts []string
	for _, t := range terms {
		texts = append(texts, c.Show(t))
	}
	return "[" + strings.Join(texts, "; ") + "]"
}

func lineOf(args *tactics.Arguments) int { return startOf(args.Span).Line }

func startOf(at tactics.Span) tactics.Pos { return at.Start }

// echo says what it was given.
func echo(c *tactics.Call, g tactics.Goal) tactics.Step {
	hyps, _ := c.InArg(g)
	k, bound := c.BindingArg(g, "k", logic.ListOf(kernel.Nat()))
	if !bound {
		k = logic.False()
	}
	c.Say("line %d: %s, in %d, as %s, with %s, generalizing %s", lineOf(c.Args), show(c, c.TermArgs(g, kernel.Nat())...),
		len(hyps), c.AsArg(g, 0, "n"), c.Show(k), show(c, c.GeneralizingArgs(g)...))
	return tactics.Keep(g)
}

// claim is `have`.
func claim(c *tactics.Call, g tactics.Goal) tactics.Step {
	formula := c.TermArg(g, 0, kernel.Prop())
	cut := func(h []kernel.HOL) kernel.HOL { return logic.Cut(h[0], h[1]) }
	return tactics.Refine(cut, g.WithFormula(formula), g.WithHyp(c.NameArgs()[0], formula)).Then(func(i int, g tactics.Goal) tactics.Step {
		if i == 0 {
			return c.ByArg(g)
		}
		return tactics.Keep(g)
	})
}

func premisesOf(g tactics.Goal, instance tactics.FactInstance) (goals []tactics.Goal) {
	for _, premise := range instance.Premises {
		goals = append(goals, g.WithFormula(premise))
	}
	return goals
}

// back is `apply`.
func back(c *tactics.Call, g tactics.Goal) tactics.Step {
	fact := c.FactArg(g, 0)
	instance, ok := c.MatchFact(fact.Fact, g.Formula())
	if !ok {
		c.RefuseAt(fact.Span, "`%s` does not fit", fact.Name)
	}
	return tactics.Refine(func(h []kernel.HOL) kernel.HOL { return instance.Prove(h...) }, premisesOf(g, instance)...)
}

// swap is `rewrite`, at the first subterm that fits.
func swap(c *tactics.Call, g tactics.Goal) tactics.Step {
	fact := c.FactArg(g, 0)
	for t := range logic.Subterms(g.Formula()) {
		if instance, ok := c.MatchEquation(fact.Fact, t, fact.Reverse); ok {
			_, image, _ := logic.AsEq(instance.Conclusion)
			x := kernel.Fresh("x", t.Type())
			motive := kernel.Lambda(x, g.Formula().Replace(t, x))
			c.Say("%s", c.Show(instance.Conclusion))
			return tactics.Refine(func(h []kernel.HOL) kernel.HOL {
				return kernel.Subst(motive, kernel.Sym(instance.Prove(h[1:]...)), h[0])
			}, append([]tactics.Goal{g.WithFormula(motive.Instantiate(image))}, premisesOf(g, instance)...)...)
		}
	}
	c.RefuseAt(fact.Span, "`%s` rewrites nothing", fact.Name)
	return tactics.Step{}
}

// doubled says of what the goal `l ++ l = m` speaks, for lists of any type.
func doubled(c *tactics.Call, g tactics.Goal) tactics.Step {
	list := logic.ListOf(logic.Unknown("a"))
	l, m := kernel.Var("l", list), kernel.Var("m", list)
	values, ok := tactics.Match([]kernel.Term{l, m}, logic.Eq(logic.Call(logic.AppendConst, l, l), m), g.Formula())
	if !ok {
		c.Refuse("no list is doubled")
	}
	c.Say("%s", show(c, values...))
	return tactics.Keep(g)
}

func report(c *tactics.Call, d *tactics.Diagnostic) {
	kinds := map[tactics.DiagnosticKind]string{tactics.DiagnosticName: "a bad name", tactics.DiagnosticTactic: "a refusal"}
	c.Say("%s at column %d: %s", kinds[d.Kind], d.Span.Start.Column, d.Message)
}

func evaluate(c *tactics.Call, t tactics.TacticSyntax, g tactics.Goal) *tactics.Failure {
	_, failure := tactics.Attempt(func() tactics.Step { return c.Eval(t, g) })
	return failure
}

// why says why the tactic after `by` refuses its claim.
func why(c *tactics.Call, g tactics.Goal) tactics.Step {
	report(c, evaluate(c, c.Args.By, g.WithFormula(c.TermArg(g, 0, kernel.Prop()))).Diagnostic)
	return tactics.Keep(g)
}

func optional(kinds ...tactics.ArgKind) (params []tactics.Param) {
	for _, kind := range kinds {
		params = append(params, tactics.Param{Kind: kind, Optional: true})
	}
	return params
}

func main() {
	os.Exit(repl.Main(os.Args[1:], repl.Options{Tactics: []tactics.Tactic{
		{Name: "about", Params: optional(tactics.ArgConstants), Run: about},
		{Name: "echo", Params: optional(tactics.ArgTerms, tactics.ArgIn, tactics.ArgAs, tactics.ArgBindings, tactics.ArgGeneralizing), Run: echo},
		{Name: "claim", Params: optional(tactics.ArgClaim), Run: claim},
		{Name: "back", Params: optional(tactics.ArgFact), Run: back},
		{Name: "swap", Params: optional(tactics.ArgFacts), Run: swap},
		{Name: "doubled", Run: doubled},
		{Name: "why", Params: optional(tactics.ArgClaim), Run: why},
	}}))
}
