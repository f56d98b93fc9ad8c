package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A weakening carries a premise over from some predicates to weaker ones. It can do so exactly where
// the premise is strictly positive, so it is the positivity check too.
type weakening struct {
	rule             elab.Introduction
	selves, from, to []kernel.Term
	// step derives something convertible with `to[i] args` from `from[i] args`.
	step func(i int, args []kernel.Term, h kernel.HOL) kernel.HOL

	work     *budget.Budget
	depth    int
	descents []descent // outermost first
}

func (w weakening) at(formula kernel.Term, predicates []kernel.Term) kernel.Term {
	return formula.Subst(w.selves, predicates)
}

// occursIn reports whether t mentions one of the predicates.
func (w weakening) occursIn(t kernel.Term) bool { return slices.ContainsFunc(w.selves, t.Mentions) }

// refuse blames the first predicate that occurs in the parts.
func (w weakening) refuse(where string, parts ...kernel.Term) {
	self := w.selves[max(0, slices.IndexFunc(w.selves, func(self kernel.Term) bool {
		return slices.ContainsFunc(parts, func(part kernel.Term) bool { return part.Mentions(self) })
	}))]
	panic(diag.Errorf(diag.Definition, w.rule.At, "`%s` is not strictly positive in the rule `%s`: it occurs %s\n"+
		"a premise may use it only under `forall`, `exists`, `/\\`, `\\/` and right of `->`", self.Name(), w.rule.Name, where))
}

// requirePlain refuses a call of one of the predicates with one in its arguments.
func (w weakening) requirePlain(head kernel.Term, args []kernel.Term) {
	for _, arg := range args {
		if arg.Mentions(head) {
			w.refuse("in its own argument", head)
		} else if w.occursIn(arg) {
			w.refuse("in an argument of `"+head.Name()+"`", arg)
		}
	}
}

// carry derives formula[to/selves] from formula[from/selves]. Through is the name being looked into, if any.
func (w weakening) carry(formula kernel.Term, h kernel.HOL, through string) kernel.HOL {
	if !w.occursIn(formula) {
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
	case slices.Contains(w.selves, head):
		w.requirePlain(head, args)
		return logic.Reshape(w.step(slices.Index(w.selves, head), args, h), target)
	case c == kernel.And.Constant():
		left, right := kernel.AndElim(h)
		return kernel.AndIntro(w.carry(args[0], left, through), w.carry(args[1], right, through))
	case c == kernel.Or.Constant():
		return kernel.OrElim(h, kernel.OrLeft(assumed(args[0]), w.at(args[1], w.to)), kernel.OrRight(w.at(args[0], w.to), assumed(args[1])))
	case c == logic.NotConst:
		w.refuse("under a negation"+through, formula)
	case c == logic.IffConst:
		w.refuse("in an equivalence"+through, formula)
	case c == kernel.Implies.Constant():
		if w.occursIn(args[0]) {
			w.refuse("left of an implication"+through, args[0])
		}
		return kernel.ImpIntro(args[0], w.carry(args[1], kernel.ImpElim(h, kernel.Assume(args[0])), through))
	case c == kernel.Forall.Constant() && args[0].Kind() == kernel.KindLambda:
		x, body := logic.Open(args[0])
		return kernel.ForallIntro(w.carry(body, kernel.ForallElim(h, x), through), x)
	case c == kernel.Exists.Constant() && args[0].Kind() == kernel.KindLambda:
		x, body := logic.Open(args[0])
		return kernel.ExistsElim(h, x, kernel.ExistsIntro(target, x, assumed(body)))
	case c == kernel.Equals.Constant():
		w.refuse("in an equation"+through, formula)
	}
	if scrutinee, branches, extra, ok := logic.AsCase(formula); ok && len(extra) == 0 && !w.occursIn(scrutinee) {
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
		w.refuse("in an argument of `"+head.Name()+"`", formula)
	}
	return reduced(function.Instantiate(args...))
}
