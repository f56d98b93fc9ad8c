package match

import (
	"context"
	"math/big"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// ByEquations is Reduce that also unfolds, by their equations, the calls of measured functions whose patterns
// get through. Prove gives ⊢ t = result. If there is no such call, the result is t and prove is nil.
func ByEquations(ctx context.Context, s *scope.Scope, t kernel.Term) (result kernel.Term, prove func() kernel.HOL) {
	if !reachesEquation(s, t) {
		return t, nil
	}
	r := &reducer{scope: s, budget: *budget.New(ctx, maxReductions), evaluations: maxFailedEvaluations}
	var rounds []*round
	for result = r.normal(t); ; {
		next := &round{reducer: r, from: result}
		if next.template = next.mark(result); !next.changed {
			break
		}
		result = r.normal(next.template.Subst(next.holes, next.bodies))
		rounds = append(rounds, next)
	}
	if len(rounds) == 0 {
		return t, nil
	}
	return result, func() kernel.HOL {
		eq, reached := kernel.Refl(t), t
		for _, next := range rounds {
			unfolding := next.prove()
			before, after := logic.Sides(unfolding)
			eq = kernel.Trans(eq, kernel.Trans(kernel.Conv(ctx, reached, next.from), kernel.Trans(kernel.Conv(ctx, next.from, before), unfolding)))
			reached = after
		}
		return kernel.Trans(eq, kernel.Conv(ctx, reached, result))
	}
}

// Equation is ⊢ f = λx₁ … xₙ. body for a measured function, in which recursive calls go by name.
func Equation(about *scope.Measured, f kernel.Term) kernel.HOL {
	eq := kernel.InstTypes(about.Equation, TypesAt(f))
	xs := make([]kernel.Term, about.Arity)
	for i := range xs {
		predicate, _ := logic.AsForall(eq.Concl())
		xs[i], _ = logic.Open(predicate)
		eq = kernel.ForallElim(eq, xs[i])
	}
	for _, x := range slices.Backward(xs) {
		eq = kernel.FunExt(x, eq)
	}
	_, body := logic.Sides(eq)
	return logic.Reshape(eq, logic.Eq(f, body))
}

// ByPatterns reports whether a measured function unfolds as a structural one does. One that recurs on a
// single written number does not: proofs about it depend on its staying folded.
func ByPatterns(about *scope.Measured) bool {
	if about.Measure.IsZero() || about.Found || about.Group() != nil {
		return true
	}
	_, measure := logic.SplitArrows(about.Measure.Type())
	return !measure.Equal(kernel.Nat())
}

// reach says whether a constant unfolds by patterns, or is defined by way of one that does.
type reach struct{ equation bool }

func reachesEquation(s *scope.Scope, t kernel.Term) bool {
	const large = 64 // a shared part of this size is looked at once
	var seen logic.TermMap[bool]
	isNew := func(part kernel.Term) bool {
		if part.Size() < large {
			return true
		}
		known := seen.Has(part)
		seen.Set(part, true)
		return !known
	}
	return walk.AnyWithin(t, isNew, func(part kernel.Term) bool {
		if !logic.HasRole(part, kernel.RoleDefined) {
			return false
		}
		about := s.About(part.Constant())
		if about.Measured != nil {
			return ByPatterns(about.Measured)
		}
		return about.Inductive == nil && !s.FromLibrary(part.Constant()) && scope.Derived(&about.Memo, func() *reach {
			body, _ := part.Definition()
			return &reach{reachesEquation(s, body)}
		}).equation
	})
}

// round unfolds at once all the calls of a normal term that are ready.
type round struct {
	*reducer
	from kernel.Term
	// template has holes for the heads of those calls. With the functions for them it is convertible with from.
	template                 kernel.Term
	holes, functions, bodies []kernel.Term
	marked                   logic.TermMap[kernel.Term]
	changed                  bool
}

// prove is ⊢ template[functions] = template[bodies].
func (r *round) prove() kernel.HOL {
	values := slices.Clone(r.functions)
	before := r.template.Subst(r.holes, values)
	eq := kernel.Refl(before)
	for i, f := range r.functions {
		values[i] = r.holes[i]
		motive := kernel.Lambda(r.holes[i], logic.Eq(before, r.template.Subst(r.holes, values)))
		eq = kernel.Subst(motive, Equation(r.scope.About(f.Constant()).Measured, f), eq)
		values[i] = r.bodies[i]
	}
	return logic.Reshape(eq, logic.Eq(before, r.template.Subst(r.holes, values)))
}

func (r *round) mark(t kernel.Term) kernel.Term {
	if t.Kind() == kernel.KindLetrec || t.Size() == 1 && !logic.HasRole(t, kernel.RoleDefined) {
		return t
	}
	if known, ok := r.marked.Get(t); ok {
		return known
	}
	r.nesting++
	r.spend()
	result := r.markParts(t)
	r.nesting--
	if t.Kind() != kernel.KindLambda && !result.Equal(t) { // an Equal term may name its bound variables otherwise
		r.marked.Set(t, result)
	}
	return result
}

func (r *round) markParts(t kernel.Term) kernel.Term {
	if t.Kind() == kernel.KindLambda {
		return walk.MapChildren(t, r.mark)
	}
	if value, ok := r.closedValue(t); ok {
		r.changed = true
		return value
	}
	head, args := logic.Spine(t)
	if r.ready(t) {
		head, r.changed = r.hole(head), true
	} else if body, ok := r.wrapped(t); ok {
		return r.mark(body)
	}
	for i, arg := range args {
		args[i] = r.mark(arg)
	}
	return kernel.Apply(head, args...)
}

func (r *round) hole(f kernel.Term) kernel.Term {
	if i := slices.IndexFunc(r.functions, f.Equal); i >= 0 {
		return r.holes[i]
	}
	hole := kernel.Fresh("f", f.Type())
	r.holes, r.functions, r.bodies = append(r.holes, hole), append(r.functions, f), append(r.bodies, r.equationBody(f))
	return hole
}

func (r *reducer) equationBody(f kernel.Term) kernel.Term {
	body, ok := r.definitions.Get(f)
	if !ok {
		_, body = logic.Sides(Equation(r.scope.About(f.Constant()).Measured, f))
		r.definitions.Set(f, body)
	}
	return body
}

// measuredCall describes the function of t, if it unfolds by patterns and has all its arguments.
func (r *reducer) measuredCall(t kernel.Term) (*scope.Measured, bool) {
	head, count := logic.Head(t)
	if !logic.HasRole(head, kernel.RoleDefined) {
		return nil, false
	}
	about := r.scope.About(head.Constant()).Measured
	return about, about != nil && count >= about.Arity && ByPatterns(about)
}

// closedValue has the kernel compute a call with no variables, if that gives plain data.
func (r *reducer) closedValue(t kernel.Term) (kernel.Term, bool) {
	if _, ok := r.measuredCall(t); !ok || t.HasVars() || t.Type().Kind() != kernel.KindData || r.evaluations == 0 ||
		walk.Any(t, func(part kernel.Term) bool { return logic.HasRole(part, kernel.RoleDeclared) }) {
		return t, false
	}
	_, value := logic.Sides(kernel.Evaluate(r.budget.Context(), t))
	if walk.Any(value, func(part kernel.Term) bool {
		return part.Kind() != kernel.KindApp && part.Kind() != kernel.KindNumeral && !logic.HasRole(part, kernel.RoleConstructor)
	}) {
		r.evaluations--
		return t, false
	}
	return value, true
}

// wrapped is the body of a call that is not recursive, if that waits for a measured call that can go on.
func (r *reducer) wrapped(t kernel.Term) (kernel.Term, bool) {
	head, count := logic.Head(t)
	if count == 0 || !logic.HasRole(head, kernel.RoleDefined) || !reachesEquation(r.scope, head) {
		return t, false
	}
	body, ok := r.unfoldPlain(t)
	if !ok {
		return t, false
	}
	body = r.normal(body)
	return body, r.waitsOnReady(body)
}

// waitsOnReady reports whether the outermost form of t depends on a measured call that can go on.
func (r *reducer) waitsOnReady(t kernel.Term) bool {
	if scrutinee, _, _, ok := logic.AsCase(t); ok {
		return r.waitsOnReady(scrutinee)
	}
	head, args := logic.Spine(t)
	if body, ok := r.definition(head); ok {
		if _, position, recursive := recursion(body); recursive {
			return position < len(args) && r.waitsOnReady(args[position])
		}
	}
	if _, ok := r.closedValue(t); ok || r.ready(t) {
		return true
	}
	if _, ok := r.measuredCall(t); ok {
		return slices.ContainsFunc(args, r.waitsOnReady)
	}
	_, ok := r.wrapped(t)
	return ok
}

// ready reports whether t is a measured call whose patterns get through, and whose unfolding will end.
func (r *reducer) ready(t kernel.Term) bool {
	about, ok := r.measuredCall(t)
	if !ok {
		return false
	}
	r.nesting++
	defer func() { r.nesting-- }()
	r.budget.Charge(t.Size() / 8) // it is walked in full, however much it shares
	r.spend()
	head, args := logic.Spine(t)
	body, passed := r.throughPatterns(r.equationBody(head).Instantiate(args...))
	if scrutinee, _, _, isCase := logic.AsCase(body); isCase {
		if !passed || !scrutinee.Type().Equal(kernel.Bool()) && logic.Occurs(scrutinee, t) {
			return false
		}
	} else if !passed { // it has no patterns of its own, and leaves them to what it calls
		if _, ok := r.progress(body); !ok && !r.ready(r.normal(body)) {
			return false
		}
	}
	body = r.normal(body)
	r.budget.Charge(body.Size() / 8)
	r.spend()
	limit := weight(t)
	return !underGuard(body, false, func(call kernel.Term) bool {
		f, _ := logic.Head(call)
		recurs := f.Kind() == kernel.KindConst && (f.Constant() == head.Constant() || slices.Contains(about.Group(), f.Constant()))
		return recurs && weight(call).Cmp(limit) >= 0
	})
}

// throughPatterns takes the branches that are decided, and reports whether there was one.
func (r *reducer) throughPatterns(t kernel.Term) (rest kernel.Term, passed bool) {
	for {
		r.spend()
		if head, args := logic.Spine(t); head.Kind() == kernel.KindLambda && len(args) > 0 {
			t = head.Instantiate(args...)
			continue
		}
		next, ok := r.choose(t)
		if !ok {
			return t, passed
		}
		t, passed = next, true
	}
}

// underGuard reports whether a call that passes the test stands where it may not be reached. The measure
// says nothing of such a call, so only its being a smaller term makes the unfolding end.
func underGuard(t kernel.Term, guarded bool, test func(call kernel.Term) bool) bool {
	if t.Kind() == kernel.KindLambda || t.Kind() == kernel.KindLetrec {
		return underGuard(t.Body(), true, test)
	}
	if guarded && test(t) {
		return true
	}
	head, args := logic.Spine(t)
	c := head.Constant()
	branches := logic.HasRole(head, kernel.RoleCase) || c == logic.AndbConst || c == logic.OrbConst ||
		c == kernel.And.Constant() || c == kernel.Or.Constant() || c == kernel.Implies.Constant()
	for i, arg := range args {
		if underGuard(arg, guarded || branches && i > 0, test) {
			return true
		}
	}
	return false
}

// weight is the size of a term with its numerals written in successors.
func weight(t kernel.Term) *big.Int {
	sum := big.NewInt(int64(t.Size()))
	for part := range logic.Subterms(t) {
		if n, ok := part.AsNumeral(); ok {
			sum.Add(sum, n.Lsh(n, 1))
		}
	}
	return sum
}
