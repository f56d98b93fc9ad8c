package simp

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// quantifier removes one whose variable is unused, or is given its value by an equation in the body.
func quantifier(s *Simplifier, _ *Context, t kernel.Term) (Result, bool) {
	head, predicate, _ := t.AsApp()
	if predicate.Kind() != kernel.KindLambda {
		return Result{}, false
	}
	universal := head.Constant() == kernel.Forall.Constant()
	if body := predicate.Body(); !body.IsLoose() {
		from, _, _ := predicate.Type().AsArrow()
		x := logic.ArbitraryConst.At(from)
		if universal {
			return equivalence(t, body, func(h kernel.HOL) kernel.HOL { return kernel.ForallElim(h, x) },
				func(h kernel.HOL) kernel.HOL { return kernel.ForallIntro(h, kernel.Fresh(predicate.Name(), from)) }), true
		}
		return equivalence(t, body, func(h kernel.HOL) kernel.HOL {
			return kernel.ExistsElim(h, kernel.Fresh("x", from), kernel.Assume(body))
		},
			func(h kernel.HOL) kernel.HOL { return kernel.ExistsIntro(t, x, h) }), true
	}
	if universal {
		return Result{}, false
	}
	if record := s.scope.RecordOf(predicate.Type().Args()[0].Datatype()); record != nil && s.ForSearch {
		return fieldWitnesses(record, t, predicate), true
	}
	if !definesBound(predicate.Body(), 0) {
		return Result{}, false
	}
	x, body := logic.Open(predicate)
	value, equate := valueIn(body, x, nil)
	if equate == nil {
		return Result{}, false
	}
	return equivalence(t, predicate.Instantiate(value), func(h kernel.HOL) kernel.HOL {
		assumed := kernel.Assume(body)
		return kernel.ExistsElim(h, x, kernel.Subst(predicate, equate(assumed), assumed))
	}, func(h kernel.HOL) kernel.HOL { return kernel.ExistsIntro(t, value, h) }), true
}

// definesBound is a quick look, without opening binders, for what valueIn finds.
func definesBound(body kernel.Term, index int) bool {
	if p, q, ok := logic.AsOp(kernel.And, body); ok {
		return definesBound(p, index) || definesBound(q, index)
	}
	if predicate, ok := logic.AsExists(body); ok && predicate.Kind() == kernel.KindLambda {
		return definesBound(predicate.Body(), index+1)
	}
	is := func(t kernel.Term) bool { return t.Kind() == kernel.KindBound && t.Index() == index }
	a, b, ok := logic.AsEq(body)
	return ok && (is(a) || is(b))
}

// valueIn finds x = value under conjunctions and existentials, with a way to prove it from the formula.
func valueIn(formula, x kernel.Term, inner []kernel.Term) (value kernel.Term, equate func(kernel.HOL) kernel.HOL) {
	if p, q, ok := logic.AsOp(kernel.And, formula); ok {
		for i, part := range [2]kernel.Term{p, q} {
			if value, equate := valueIn(part, x, inner); equate != nil {
				return value, func(h kernel.HOL) kernel.HOL {
					left, right := kernel.AndElim(h)
					return equate([2]kernel.HOL{left, right}[i])
				}
			}
		}
	}
	if predicate, ok := logic.AsExists(formula); ok {
		y, body := logic.Open(predicate)
		if value, equate := valueIn(body, x, append(slices.Clip(inner), y)); equate != nil {
			return value, func(h kernel.HOL) kernel.HOL { return kernel.ExistsElim(h, y, equate(kernel.Assume(body))) }
		}
	}
	usable := func(value kernel.Term) bool { return !value.Mentions(x) && !slices.ContainsFunc(inner, value.Mentions) }
	switch a, b, ok := logic.AsEq(formula); {
	case ok && a.Equal(x) && usable(b):
		return b, func(h kernel.HOL) kernel.HOL { return h }
	case ok && b.Equal(x) && usable(a):
		return a, kernel.Sym
	}
	return value, nil
}

// negatedQuantifiers are ¬∃x. P x = ∀x. ¬P x, and its dual.
func negatedQuantifiers() [2]Result {
	x := kernel.Var("x", kernel.TypeVar("a"))
	predicate := kernel.Var("P", kernel.Arrow(x.Type(), kernel.Prop()))
	at := kernel.Apply(predicate, x)
	some, all := logic.Call(kernel.Exists.Constant(), predicate), logic.Call(kernel.Forall.Constant(), predicate)
	none, notAll := logic.Forall(x, logic.Not(at)), logic.Exists(x, logic.Not(at))
	return [2]Result{
		equivalence(logic.Not(some), none, func(h kernel.HOL) kernel.HOL {
			return kernel.ForallIntro(logic.NotIntro(at, logic.NotElim(h, kernel.ExistsIntro(some, x, kernel.Assume(at)))), x)
		}, func(h kernel.HOL) kernel.HOL {
			return logic.NotIntro(some, kernel.ExistsElim(kernel.Assume(some), x, logic.NotElim(kernel.ForallElim(h, x), kernel.Assume(at))))
		}),
		equivalence(logic.Not(all), notAll, func(h kernel.HOL) kernel.HOL {
			example := kernel.ExistsIntro(notAll, x, kernel.Assume(logic.Not(at)))
			each := logic.ByContradiction(at, logic.NotElim(kernel.Assume(logic.Not(notAll)), example))
			return logic.ByContradiction(notAll, logic.NotElim(h, logic.Reshape(kernel.ForallIntro(each, x), all)))
		}, func(h kernel.HOL) kernel.HOL {
			return logic.NotIntro(all, kernel.ExistsElim(h, x, logic.NotElim(kernel.Assume(logic.Not(at)), kernel.ForallElim(kernel.Assume(all), x))))
		}),
	}
}
