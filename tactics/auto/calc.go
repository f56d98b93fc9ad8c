package auto

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// calcConversionSteps bounds the comparison of what a chain proves with the goal.
const calcConversionSteps = 100_000

func calcTactic() tactics.Tactic {
	return tactics.Tactic{
		Name: "calc", Group: tactics.GroupEquality, Params: []tactics.Param{{Kind: tactics.ArgChain}},
		Summary: "prove the goal by a chain of `=`, `<=` and `<`",
		Details: "Each further link starts with `_`, which stands for the term before. A chain may also descend by `>=` " +
			"and `>`, or join formulas by `<->` and `->`. A link without `by` becomes a goal.",
		Example: "example (a b c : nat) [H : a = b] [G : b < c] : 2 * a < 2 * c\nproof\n" +
			"  calc 2 * a = b + b by arith\n       _ < 2 * c by arith\nqed",
		Run: calc,
	}
}

// A link says how two terms are related.
type link struct {
	op          syntax.Op
	left, right kernel.Term
}

func (l link) isEquation() bool { return l.op == syntax.Equal || l.op == syntax.Iff }
func (l link) descends() bool   { return l.op == syntax.GreaterEqual || l.op == syntax.Greater }
func (l link) isStrict() bool   { return l.op == syntax.Less || l.op == syntax.Greater }

func (l link) formula(c *tactics.Call) kernel.Term {
	kind := number.Of(l.left)
	if kind <= number.Nat || l.isEquation() {
		return syntax.OperatorSpelled(l.op).Apply(l.left, l.right)
	}
	relation := logic.Call(kind.Constant(c.Scope(), number.Le))
	if l.isStrict() {
		relation = logic.Call(kind.Constant(c.Scope(), number.Lt))
	}
	if l.descends() {
		return kernel.Apply(relation.Styled(logic.StyleFlipped), l.right, l.left)
	}
	return kernel.Apply(relation, l.left, l.right)
}

// then is what l and the next link say together. Equations are joined as `=`.
func (l link) then(next link) link {
	joined := link{l.op, l.left, next.right}
	switch {
	case l.isEquation() && next.isEquation():
		joined.op = syntax.Equal
	case l.isEquation() || next.isStrict():
		joined.op = next.op
	}
	return joined
}

func calc(c *tactics.Call, g tactics.Goal) tactics.Step {
	links := readChain(c, g)
	whole, goals := link{syntax.Equal, links[0].left, links[0].left}, make([]tactics.Goal, len(links))
	for i, l := range links {
		if !whole.isEquation() && !l.isEquation() && whole.descends() != l.descends() {
			c.RefuseAt(c.Args.Chain[i].At(), "this link's `%s` goes the other way from the `%s` before it, so nothing follows\n"+
				"Write two chains, one for each direction.", l.op, whole.op)
		}
		whole, goals[i] = whole.then(l), g.WithFormula(l.formula(c))
	}
	conclude := conclusion(c, whole, g.Formula())
	return tactics.Refine(func(proofs []kernel.HOL) kernel.HOL {
		sofar, proof := link{syntax.Equal, whole.left, whole.left}, kernel.Refl(whole.left)
		for i, l := range links {
			sofar, proof = sofar.then(l), joinLinks(c, sofar, l, proof, proofs[i])
		}
		return conclude(proof)
	}, goals...).Then(func(i int, goal tactics.Goal) tactics.Step {
		written := c.Args.Chain[i]
		if written.By == nil {
			return tactics.Keep(goal)
		}
		step := c.Eval(written.By, goal)
		if step.Open() > 0 {
			c.RefuseAt(written.At(), "the `by` of this link leaves `%s` to prove\nFinish it there, or drop the `by` to get the link as a goal.",
				c.Show(step.Goals()[0].Formula()))
		}
		return step
	})
}

// readChain gives all the terms one type, which the relations or else the goal decide.
func readChain(c *tactics.Call, g tactics.Goal) []link {
	var operands kernel.Type
	if left, _, ok := logic.AsEq(g.Formula()); ok {
		operands = left.Type()
	}
	fixed, numbers := false, kindOfChain(c, g).Type()
	for _, written := range c.Args.Chain {
		wanted := numbers
		switch written.Op {
		case syntax.Equal:
			continue
		case syntax.Iff, syntax.Implies:
			wanted = kernel.Prop()
		case syntax.LessEqual, syntax.Less, syntax.GreaterEqual, syntax.Greater:
		default:
			c.RefuseAt(written.At(), "`%s` is not transitive, or cannot be chained\nA link is one of `=`, `<=`, `<`, `>=`, `>`, `<->` and `->`.", written.Op)
		}
		if fixed && !wanted.Equal(operands) {
			c.RefuseAt(written.At(), "this chain compares both numbers and formulas\nWrite one chain for each.")
		}
		operands, fixed = wanted, true
	}
	links, left := make([]link, len(c.Args.Chain)), c.Term(g, c.Args.Chain[0].Left, operands)
	for i, written := range c.Args.Chain {
		links[i] = link{written.Op, left, c.Term(g, written.Right, left.Type())}
		left = links[i].right
	}
	return links
}

// kindOfChain is the type of the numbers that the goal compares. If it hides that, the first term that is an int or a
// rat by itself decides.
func kindOfChain(c *tactics.Call, g tactics.Goal) number.Kind {
	if left, _, ok := logic.AsEq(g.Formula()); ok && number.Of(left) != 0 {
		return number.Of(left)
	}
	if _, args, ok := number.AsCall(c.Scope(), g.Formula()); ok {
		return number.Of(args[0])
	}
	terms := []syntax.Term{c.Args.Chain[0].Left}
	for _, written := range c.Args.Chain {
		terms = append(terms, written.Right)
	}
	for _, written := range terms {
		kind, _ := tactics.Attempt(func() number.Kind { return number.Of(c.Term(g, written, kernel.Type{})) })
		if kind > number.Nat {
			return kind
		}
	}
	return number.Nat
}

// joinLinks proves first.then(next) from proofs of the two.
func joinLinks(c *tactics.Call, first, next link, before, after kernel.HOL) kernel.HOL {
	x := kernel.Fresh("x", first.right.Type())
	if next.op == syntax.Iff {
		after = logic.IffToEq(after)
	}
	switch {
	case next.isEquation():
		return kernel.Subst(kernel.Lambda(x, link{first.op, first.left, x}.formula(c)), after, before)
	case first.isEquation():
		return kernel.Subst(kernel.Lambda(x, link{next.op, x, next.right}.formula(c)), kernel.Sym(before), after)
	case first.op == syntax.Implies:
		return kernel.ImpIntro(first.left, kernel.ImpElim(after, kernel.ImpElim(before, kernel.Assume(first.left))))
	}
	terms := []kernel.Term{first.left, first.right, next.right}
	if first.descends() {
		slices.Reverse(terms)
		first, next, before, after = next, first, after, before
	}
	transitivity := map[[2]bool]string{{false, false}: "le_trans", {false, true}: "le_lt_trans", {true, false}: "lt_le_trans", {true, true}: "lt_trans"}
	rule := c.Scope().Lemma(number.Of(x).Named(transitivity[[2]bool{first.isStrict(), next.isStrict()}]))
	return logic.MP(kernel.ForallElim(rule, terms...), before, after)
}

// A consequence is something that follows from what a chain proves.
type consequence struct {
	formula kernel.Term
	derive  func(kernel.HOL) kernel.HOL
}

// consequences are the link itself, and its weaker and mirrored forms.
func consequences(c *tactics.Call, l link) []consequence {
	all := []consequence{{l.formula(c), func(h kernel.HOL) kernel.HOL { return h }}}
	weaken := func(lemma string, a, b kernel.Term, h kernel.HOL) kernel.HOL {
		return kernel.ImpElim(kernel.ForallElim(c.Scope().Lemma(number.Of(a).Named(lemma)), a, b), h)
	}
	if _, args := logic.Spine(all[0].formula); l.isStrict() {
		a, b := args[0], args[1]
		return append(all, consequence{number.Le.Apply(c.Scope(), a, b), func(h kernel.HOL) kernel.HOL { return weaken("lt_le_incl", a, b, h) }})
	}
	if !l.isEquation() {
		return all
	}
	all = append(all, consequence{logic.Eq(l.right, l.left), kernel.Sym})
	for _, equation := range all[:2] {
		a, b, _ := logic.AsEq(equation.formula)
		add := func(formula kernel.Term, derive func(kernel.HOL) kernel.HOL) {
			all = append(all, consequence{formula, func(h kernel.HOL) kernel.HOL { return derive(equation.derive(h)) }})
		}
		implication := func(eq kernel.HOL) kernel.HOL {
			premise, _ := logic.Sides(eq)
			return kernel.ImpIntro(premise, kernel.Transport(eq, kernel.Assume(premise)))
		}
		if number.Of(a) != 0 {
			add(number.Le.Apply(c.Scope(), a, b), func(eq kernel.HOL) kernel.HOL { return weaken("eq_le", a, b, eq) })
		} else if logic.IsFormula(a) {
			add(logic.Implies(a, b), implication)
			add(logic.Iff(a, b), func(eq kernel.HOL) kernel.HOL { return logic.IffIntro(implication(eq), implication(kernel.Sym(eq))) })
		}
	}
	return all
}

// conclusion derives the goal from what the chain proves, or refuses.
func conclusion(c *tactics.Call, whole link, goal kernel.Term) func(kernel.HOL) kernel.HOL {
	all := consequences(c, whole)
	fitting := slices.IndexFunc(all, func(s consequence) bool { return s.formula.Equal(goal) })
	if fitting < 0 {
		fitting = slices.IndexFunc(all, func(s consequence) bool { return kernel.Convertible(c.Context(), s.formula, goal, calcConversionSteps) })
	}
	if fitting < 0 {
		c.Refuse("this chain proves `%s`, but the goal is `%s`\nA next line that starts with `_` goes on with the chain. To keep it as a hypothesis, state it with `have` first.", c.Show(whole.formula(c)), c.Show(goal))
	}
	return func(h kernel.HOL) kernel.HOL { return logic.Convert(c.Context(), all[fitting].derive(h), goal) }
}
