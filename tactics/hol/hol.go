// Package hol is the backward tactics of higher-order logic: the connectives, equality, datatypes
// and inductive predicates.
//
// They work on goals of all three logics. A UHOL or RHOL goal stays one wherever the step makes sense
// for its programs and assertion apart; otherwise it is taken as its HOL formula.
package hol

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Tactics are this package's rows of the table.
func Tactics() []tactics.Tactic {
	return slices.Concat(
		grouped(tactics.GroupLogic, contextRows(), factRows(), connectiveRows()),
		grouped(tactics.GroupEquality, equalityRows()),
		grouped(tactics.GroupData, dataRows()))
}

func grouped(group tactics.Group, tables ...[]tactics.Tactic) []tactics.Tactic {
	rows := slices.Concat(tables...)
	for i := range rows {
		rows[i].Group = group
	}
	return rows
}

// inference draws a rule.
func inference(premises, conclusion string) string {
	widths := slice.Map(append(strings.Split(premises, "\n"), conclusion), utf8.RuneCountInString)
	return strings.TrimPrefix(premises+"\n"+strings.Repeat("─", slices.Max(widths))+"\n"+conclusion, "\n")
}

// script is a statement with its proof.
func script(statement string, steps ...string) string {
	return statement + "\nproof\n  " + strings.Join(steps, "\n  ") + "\nqed"
}

type (
	call = tactics.Call
	goal = tactics.Goal
	step = tactics.Step
	term = kernel.Term
)

// Budgets: the steps of the kernel in a comparison that may well fail, and how many layers of
// definitions a tactic looks through.
const (
	compareSteps = 20_000
	maxLayers    = 64
)

func convertible(c *call, a, b term) bool { return kernel.Convertible(c.Context(), a, b, compareSteps) }

// exposed is t, computed and unfolded at its head until it has the shape.
func exposed(c *call, t term, hasShape func(term) bool) (term, bool) {
	for range maxLayers {
		if hasShape(t) {
			return t, true
		}
		next, ok := match.Expose(c.Context(), c.Scope(), t)
		if !ok {
			break
		}
		t = next
	}
	return t, false
}

// headed is the shape of the formulas that one of the builtins makes.
func headed(builtins ...kernel.Builtin) func(term) bool {
	return func(t term) bool {
		head, _ := logic.Head(t)
		return slices.ContainsFunc(builtins, func(b kernel.Builtin) bool { return b.Constant() == head.Constant() })
	}
}

func isEquation(t term) bool { return headed(kernel.Equals)(t) }

// focus is a goal with its assertion opened, so that a step can act inside the judgment.
type focus struct {
	goal    goal
	results []term
	body    term
}

func focusOn(g goal) focus {
	results := g.Results()
	return focus{g, results, g.Assertion.Instantiate(results...)}
}

// focusAs gives the assertion the shape or, if only the programs can show that, the goal as HOL.
func focusAs(c *call, g goal, hasShape func(term) bool) (f focus, ok bool) {
	f = focusOn(g)
	f.body, ok = exposed(c, f.body, hasShape)
	if !ok && len(g.Programs) > 0 {
		return focusAs(c, g.WithFormula(g.Formula()), hasShape)
	}
	return f, ok
}

// asserting is the goal with another assertion about the same results.
func (f focus) asserting(body term) goal {
	return f.goal.WithJudgment(kernel.Lambdas(f.results, body), f.goal.Programs...)
}

// filled is t with the programs for their results.
func (f focus) filled(t term) term { return t.Subst(f.results, f.goal.Programs) }

// refine is tactics.Refine for a justification that proves g up to conversion.
func refine(c *call, g goal, justify tactics.Justification, premises ...goal) step {
	return tactics.Refine(func(proofs []kernel.HOL) kernel.HOL {
		return sharingFormula(c, justify(proofs), g.Formula())
	}, premises...)
}

// sharingFormula converts a theorem to the formula. A large one is also restated with the goal's own node as its
// conclusion, so that the next step compares pointers. Otherwise a long proof would compare the whole formula at
// every step.
func sharingFormula(c *call, h kernel.HOL, formula term) kernel.HOL {
	const small = 64
	h = logic.Convert(c.Context(), h, formula)
	if formula.Size() > small {
		return kernel.Transport(kernel.Refl(formula), h)
	}
	return h
}

// conclude closes g with a proof of it up to conversion.
func conclude(c *call, g goal, prove func() kernel.HOL) step {
	return refine(c, g, func([]kernel.HOL) kernel.HOL { return prove() })
}

// absurd closes g with a proof of ⊥.
func absurd(g goal, proof kernel.HOL) step { return tactics.Done(kernel.FalseElim(proof, g.Formula())) }

// learn adds what the theorem proves as a hypothesis.
func learn(g goal, name string, theorem kernel.HOL) step {
	return tactics.Replace(g.WithHyp(name, theorem.Concl()), func(h kernel.HOL) kernel.HOL { return logic.Cut(theorem, h) })
}

// each continues a step in the same way on all its goals.
func each(s step, next func(goal) step) step {
	return s.Then(func(_ int, g goal) step { return next(g) })
}

// onFirst continues a step on its first goal.
func onFirst(s step, next func(goal) step) step {
	return s.Then(func(i int, g goal) step {
		if i > 0 {
			return tactics.Keep(g)
		}
		return next(g)
	})
}

// mapJudgment applies f to the programs and the assertion.
func mapJudgment(j logic.Judgment, f func(term) term) logic.Judgment {
	return logic.Judgment{Programs: slice.Map(j.Programs, f), Assertion: f(j.Assertion)}
}

func partsOf(j logic.Judgment) []term { return append(slices.Clip(j.Programs), j.Assertion) }

// namer hands out the names that the user gave, in order, and then names of its own.
type namer struct {
	c     *call
	names []syntax.Name
	used  int
}

func (n *namer) next(g goal, fallback string) string {
	n.used++
	return n.c.NewName(g, n.names, n.used-1, fallback)
}

// variable adds a new variable to g.
func (n *namer) variable(g *goal, fallback string, t kernel.Type) term {
	x := kernel.Var(n.next(*g, fallback), t)
	*g = g.WithVars(x)
	return x
}

// finish refuses names that nothing took.
func (n *namer) finish() {
	if n.used < len(n.names) {
		spare := n.names[n.used]
		n.c.RefuseAt(spare.Span, "there is nothing left for `%s` to name: `%s` adds %d here, and %d names are given",
			spare.Text, n.c.Name, n.used, len(n.names))
	}
}

// refuseShape says that the goal is not what the tactic needs, and what would apply to it.
func refuseShape(c *call, g goal, needed string) {
	c.Refuse("`%s` needs %s, but the goal is `%s`\n%s", c.Name, needed, c.Show(g.Formula()), adviceFor(c, g.Formula()))
}

func adviceFor(c *call, formula term) string {
	has := func(hasShape func(term) bool) bool {
		_, ok := exposed(c, formula, hasShape)
		return ok
	}
	switch {
	case has(isComparison(c)):
		return "`arith` proves comparisons of numbers."
	case has(isDisequation):
		return "`intro` assumes the equation; `discriminate` and `arith` show that values differ."
	case has(headed(kernel.Forall, kernel.Implies)):
		return "`intro` applies to it."
	case has(headed(kernel.And)):
		return "`split` applies to it."
	case has(headed(kernel.Or)):
		return "`left` and `right` apply to it."
	case has(headed(kernel.Exists)):
		return "`exists TERM` applies to it."
	case has(isEquation):
		return "`refl`, `rewrite` and `congr` work on equations."
	case has(headed(kernel.True)):
		return "`trivial` proves it."
	case has(isInductive(c)):
		return "`constructor` applies to it."
	}
	return "Try `apply` with a fact that concludes it, or type `hint`."
}

// namesake is a line of advice for a lemma about nat that failed on a goal about integers or fractions, if the library has it for those.
func namesake(c *call, g goal, fact logic.Fact) string {
	for _, kind := range []number.Kind{number.Int, number.Rat} {
		name := kind.String() + "_" + fact.Name
		isOfKind := func(t term) bool { return t.Type().Equal(kind.Type()) }
		if _, exists := c.Scope().LibraryFact(name); exists && !g.Has(fact.Name) && walk.Any(g.Statement().Closed(), isOfKind) {
			return "\n`" + fact.Name + "` is about `nat`; on `" + kind.String() + "` it is `" + name + "`."
		}
	}
	return ""
}

// isComparison is the shape of ≤ and < on any kind of number.
func isComparison(c *call) func(term) bool {
	return func(t term) bool {
		head, _ := logic.Head(t)
		if head.Kind() != kernel.KindConst || !logic.IsFormula(t) {
			return false
		}
		_, op, _ := number.OpOf(c.Scope(), head.Constant())
		return op == number.Le || op == number.Lt
	}
}

func isDisequation(t term) bool {
	denied, ok := logic.AsNot(t)
	return ok && isEquation(denied)
}
