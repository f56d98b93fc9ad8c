package typing

import (
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// reason says what a type is asked of, for side conditions and refusals.
type reason struct {
	at   diag.Span
	what string // such as "the result" or "the argument of `f`"
}

func (r reason) part(prefix string) reason { return reason{r.at, prefix + " " + r.what} }

// evidentSteps bounds the computation that decides whether a side condition is worth showing.
const evidentSteps = 200

// evident proves a formula that is known, or true by congruence or by a short computation.
func (f *frame) evident(formula kernel.Term) (kernel.HOL, bool) {
	if f.knows(formula) {
		return f.recall(formula), true
	}
	if p, q, ok := logic.AsOp(kernel.And, formula); ok {
		if left, ok := f.evident(p); ok {
			if right, ok := f.evident(q); ok {
				return kernel.AndIntro(left, right), true
			}
		}
		return kernel.HOL{}, false
	}
	if a, b, ok := logic.AsBinary(logic.LeConst, formula); ok && a.Equal(b) {
		return f.lemma("le_refl", a), true
	}
	a, b, isEquation := logic.AsEq(formula)
	if !isEquation {
		a = logic.Bool(true)
	} else if h, ok := f.same(a, b); ok {
		return h, true
	}
	if trivial := kernel.Refl(a); kernel.Convertible(f.call.Context(), trivial.Concl(), formula, evidentSteps) {
		return f.convert(trivial, formula), true
	}
	return kernel.HOL{}, false
}

// condition leaves a formula for the user to prove, unless it is evident.
func (f *frame) condition(formula kernel.Term, at diag.Span, why func() string) kernel.HOL {
	if h, ok := f.evident(formula); ok {
		return h
	}
	goal := tactics.Goal{}
	var hyps []logic.Hyp
	terms := []kernel.Term{formula}
	for _, h := range f.goal.Hyps() {
		if f.isRelevant(h.Formula, formula) {
			hyps, terms = append(hyps, h), append(terms, h.Formula)
		}
	}
	var used logic.TermMap[bool]
	for _, x := range logic.FreeVars(terms...) {
		used.Set(x, true)
	}
	goal = goal.WithVars(slices.DeleteFunc(f.goal.Vars(), func(x kernel.Term) bool { return !used.Has(x) })...)
	for _, h := range hyps {
		goal = goal.WithHyp(h.Name, h.Formula)
	}
	goal = goal.WithFormula(formula)
	origin := Origin{At: at, Reason: why(), Advice: f.adviceFor(formula)}
	goal.Label = fmt.Sprintf("line %d, column %d: %s", at.Start.Line, at.Start.Column, origin.Reason)
	f.origins[goal.Label] = origin
	return f.premise(derivation{goal: goal, step: tactics.Keep(goal)})
}

// adviceFor says how the program could be written so that the checker would know more of a condition's terms.
func (f *frame) adviceFor(condition kernel.Term) string {
	for t := range logic.Subterms(condition) {
		if t.Kind() == kernel.KindLetrec {
			return fmt.Sprintf("If `%s` has no annotation, only its simple type is known: give it one, as in `(letrec %[1]s x = ... : TYPE)`.", t.Name())
		}
	}
	return f.advice
}

// isRelevant keeps from a side condition what the rules have used up: induction hypotheses, the
// differences of lists, and the type of a function, unless the condition hands that function to another.
func (f *frame) isRelevant(hypothesis, condition kernel.Term) bool {
	if head, _ := logic.Head(hypothesis); f.costs && head.Constant() == f.constant(differName) || f.inductionHypotheses.Has(hypothesis) {
		return false
	}
	if !f.signatures.Has(hypothesis) {
		return true
	}
	return !f.costs && walk.Any(condition, func(t kernel.Term) bool {
		_, arg, ok := t.AsApp()
		return ok && isFunction(arg.Type()) && mentions(functionsIn(arg), hypothesis)
	})
}

func functionsIn(t kernel.Term) []kernel.Term {
	return slices.DeleteFunc(logic.FreeVars(t), func(x kernel.Term) bool { return !isFunction(x.Type()) })
}

// same proves a = b by congruence from the equations that f knows. This is what `nochange` rests on.
func (f *frame) same(a, b kernel.Term) (kernel.HOL, bool) {
	switch {
	case a.Equal(b):
		return kernel.Refl(a), true
	case !a.Type().Equal(b.Type()):
	case f.knows(logic.Eq(a, b)):
		return f.recall(logic.Eq(a, b)), true
	case a.Kind() != b.Kind():
	case a.Kind() == kernel.KindApp:
		g, x, _ := a.AsApp()
		h, y, _ := b.AsApp()
		if functions, ok := f.same(g, h); ok {
			if args, ok := f.same(x, y); ok {
				return kernel.Cong(functions, args), true
			}
		}
	case a.Kind() == kernel.KindLambda:
		x, body := logic.Open(a)
		if bodies, ok := f.same(body, b.Instantiate(x)); ok {
			return kernel.FunExt(x, bodies), true
		}
	case a.Kind() == kernel.KindLetrec:
		return f.sameByVariables(a, b)
	}
	return kernel.HOL{}, false
}

// sameByVariables is for a letrec, under which no congruence reaches.
func (f *frame) sameByVariables(a, b kernel.Term) (kernel.HOL, bool) {
	xs, ys := logic.FreeVars(a), logic.FreeVars(b)
	if len(xs) != len(ys) {
		return kernel.HOL{}, false
	}
	h := kernel.Refl(kernel.Lambdas(xs, a))
	for i, x := range xs {
		equal, ok := f.same(x, ys[i])
		if !ok {
			return kernel.HOL{}, false
		}
		h = kernel.Cong(h, equal)
	}
	if !a.Subst(xs, ys).Equal(b) {
		return kernel.HOL{}, false
	}
	return f.convert(h, logic.Eq(a, b)), true
}

// unchanged proves that the terms of the two sides are equal, if there are two and they evidently are.
func (f *frame) unchanged(terms []kernel.Term) (kernel.HOL, bool) {
	if len(terms) != 2 {
		return kernel.HOL{}, false
	}
	return f.same(terms[0], terms[1])
}
