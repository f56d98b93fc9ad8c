package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A weakening carries a premise over from one predicate to a weaker one. It can do so exactly where
// the premise is strictly positive, so it is the positivity check too.
type weakening struct {
	rule           elab.Rule
	self, from, to kernel.Term
	// step derives something convertible with `to args` from `from args`.
	step func(args []kernel.Term, h kernel.HOL) kernel.HOL

	work     *budget.Budget
	depth    int
	descents []descent // outermost first
}

func (w weakening) at(formula, predicate kernel.Term) kernel.Term {
	return formula.Subst([]kernel.Term{w.self}, []kernel.Term{predicate})
}

func (w weakening) refuse(where string) {
	panic(diag.Errorf(diag.Definition, w.rule.At, "`%s` is not strictly positive in the rule `%s`: it occurs %s\n"+
		"a premise may use it only under `forall`, `exists`, `/\\`, `\\/` and right of `->`", w.self.Name(), w.rule.Name, where))
}

// carry derives formula[to/self] from formula[from/self]. Through is the name being looked into, if any.
func (w weakening) carry(formula kernel.Term, h kernel.HOL, through string) kernel.HOL {
	if !formula.Mentions(w.self) {
		return h
	}
	charge(w.work, formula)
	w.depth++
	if w.depth > maxDepth {
		tooLarge()
	}
	target := w.at(formula, w.to)
	assumed := func(part kernel.Term) kernel.HOL { return w.carry(part, kernel.Assume(w.at(part, w.from)), through) }
	reduced := func(to kernel.Term) kernel.HOL {
		return logic.Reshape(w.carry(to, logic.Reshape(h, w.at(to, w.from)), through), target)
	}
	head, args := logic.Spine(formula)
	switch c := head.Constant(); {
	case head == w.self:
		if slices.ContainsFunc(args, func(arg kernel.Term) bool { return arg.Mentions(w.self) }) {
			w.refuse("in its own argument")
		}
		return logic.Reshape(w.step(args, h), target)
	case c == kernel.And.Constant():
		left, right := kernel.AndElim(h)
		return kernel.AndIntro(w.carry(args[0], left, through), w.carry(args[1], right, through))
	case c == kernel.Or.Constant():
		return kernel.OrElim(h, kernel.OrLeft(assumed(args[0]), w.at(args[1], w.to)), kernel.OrRight(w.at(args[0], w.to), assumed(args[1])))
	case c == logic.NotConst:
		w.refuse("under a negation" + through)
	case c == logic.IffConst:
		w.refuse("in an equivalence" + through)
	case c == kernel.Implies.Constant():
		if args[0].Mentions(w.self) {
			w.refuse("left of an implication" + through)
		}
		return kernel.ImpIntro(args[0], w.carry(args[1], kernel.ImpElim(h, kernel.Assume(args[0])), through))
	case c == kernel.Forall.Constant() && args[0].Kind() == kernel.KindLambda:
		x, body := logic.Open(args[0])
		return kernel.ForallIntro(w.carry(body, kernel.ForallElim(h, x), through), x)
	case c == kernel.Exists.Constant() && args[0].Kind() == kernel.KindLambda:
		x, body := logic.Open(args[0])
		return kernel.ExistsElim(h, x, kernel.ExistsIntro(target, x, assumed(body)))
	case c == kernel.Equals.Constant():
		w.refuse("in an equation" + through)
	}
	if scrutinee, branches, extra, ok := logic.AsCase(formula); ok && len(extra) == 0 && !scrutinee.Mentions(w.self) {
		if i, fields, known := logic.AsConstructed(scrutinee); known && len(w.descents) > 0 {
			return reduced(branches[i].Instantiate(fields...))
		}
		x := kernel.Fresh("x", scrutinee.Type())
		general := kernel.Apply(kernel.Apply(head, x), branches...)
		motive := kernel.Lambda(x, logic.Implies(w.at(general, w.from), w.at(general, w.to)))
		return kernel.ImpElim(byBranches(motive, scrutinee, branches, func(body kernel.Term, _ kernel.HOL) kernel.HOL {
			return kernel.ImpIntro(w.at(body, w.from), assumed(body))
		}), h)
	}
	function, defined := head.Definition()
	if !defined {
		function = head
	} else if through == "" {
		through = ", once `" + head.Name() + "` is unfolded"
	}
	if position, recurs := decreasingPosition(function); recurs && defined {
		return w.carryCall(formula, position, h, through)
	}
	if function.Kind() != kernel.KindLambda {
		w.refuse("in an argument of `" + head.Name() + "`")
	}
	return reduced(function.Instantiate(args...))
}
