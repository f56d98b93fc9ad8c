package match

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

const (
	maxReductions = 2_000_000
	// maxHeadSteps bounds the work of showing the outermost form of a term. Past it the caller does without.
	maxHeadSteps = 50_000
	// maxFailedEvaluations is how often the kernel may fail to evaluate a closed call before it is no longer asked.
	maxFailedEvaluations = 8
	maxNesting           = 100_000
	// maxUnaryNumeral is the greatest n for which n + x and n * x are unfolded, as 2 + x is to S (S x).
	maxUnaryNumeral = 8
)

// Reduce computes t throughout, by β, ι and the unfolding of those names for which it makes progress.
// Recursive calls keep their names. The result is convertible with t.
func Reduce(ctx context.Context, s *scope.Scope, t kernel.Term) kernel.Term {
	return (&reducer{scope: s, budget: *budget.New(ctx, maxReductions), evaluations: maxFailedEvaluations}).normal(t)
}

// Enter is Reduce once the name at the head of t is unfolded, if that is not recursive, an
// operator or a projection.
func Enter(ctx context.Context, s *scope.Scope, t kernel.Term) kernel.Term {
	head, _ := logic.Head(t)
	c := head.Constant()
	if logic.HasRole(head, kernel.RoleDefined) && !s.About(c).Operator && !isNotation(c) && c != logic.FstConst && c != logic.SndConst {
		t, _ = newReducer(ctx, s).unfoldPlain(t)
	}
	return Reduce(ctx, s, t)
}

// Expose takes one step towards showing the outermost form of t: it computes there, or unfolds a
// name, ¬ and ⇔ included. The result is convertible with t. It reports false if nothing can be done.
func Expose(ctx context.Context, s *scope.Scope, t kernel.Term) (kernel.Term, bool) {
	return newReducer(ctx, s).expose(t)
}

// Constructed is t as a constructor with its fields, or a numeral, if it computes to one.
func Constructed(ctx context.Context, s *scope.Scope, t kernel.Term) (kernel.Term, bool) {
	r := newReducer(ctx, s)
	return r.withinBudget(t, r.constructed)
}

// IsSealed reports whether the kernel's body of c is an encoding that is never to be shown.
func IsSealed(s *scope.Scope, c kernel.Constant) bool {
	about := s.About(c)
	return about.Measured != nil || about.Inductive != nil
}

type reducer struct {
	scope       *scope.Scope
	normals     logic.TermMap[reduced]
	definitions logic.TermMap[kernel.Term]
	budget      budget.Budget
	nesting     int
	evaluations int // how many more may fail
}

// reduced is a remembered result. For a term that was normal already it holds no term: the caller's own is
// returned, since an Equal one may have other names for its bound variables.
type reduced struct {
	term    kernel.Term
	changed bool
}

func newReducer(ctx context.Context, s *scope.Scope) *reducer {
	return &reducer{scope: s, budget: *budget.New(ctx, maxHeadSteps)}
}

// withinBudget is look(t), or else t and false if that runs out of steps.
func (r *reducer) withinBudget(t kernel.Term, look func(kernel.Term) (kernel.Term, bool)) (kernel.Term, bool) {
	result, err := kernel.Try(func() reduced {
		next, ok := look(t)
		return reduced{next, ok}
	})
	if errors.Is(err, kernel.ErrLimit) {
		r.nesting = 0
		return t, false
	} else if err != nil {
		panic(err)
	}
	return result.term, result.changed
}

func (r *reducer) spend() {
	r.budget.Charge(1)
	if r.budget.Exhausted() || r.nesting > maxNesting {
		panic(&kernel.Error{Message: "the computation takes too many steps", Cause: kernel.ErrLimit})
	}
}

func (r *reducer) normal(t kernel.Term) kernel.Term {
	if t.Kind() != kernel.KindApp && t.Kind() != kernel.KindLambda {
		return t
	}
	if known, ok := r.normals.Get(t); ok && known.changed {
		return known.term
	} else if ok {
		return t
	}
	r.nesting++
	r.spend()
	result := r.normalise(t)
	r.nesting--
	r.normals.Set(t, reduced{result, true})
	r.normals.Set(result, reduced{})
	return result
}

func (r *reducer) normalise(t kernel.Term) kernel.Term {
	if t.Kind() == kernel.KindLambda {
		return walk.MapChildren(t, r.normal)
	}
	if next, ok := r.choose(t); ok {
		return r.normal(next)
	}
	head, args := logic.Spine(t)
	changed := false
	for i, arg := range args {
		args[i] = r.normal(arg)
		changed = changed || args[i] != arg
	}
	if head.Kind() == kernel.KindLambda {
		return r.normal(head.Instantiate(args...))
	}
	if changed { // a copy would be compared with t, in full, at every level
		t = kernel.Apply(head, args...)
	}
	if head.Constant() == logic.SuccConst {
		if n, ok := args[0].AsNumeral(); ok {
			return kernel.Numeral(n.Add(n, big.NewInt(1)))
		}
	}
	if number.IsAbstract(r.scope, head.Constant()) && !logic.IsFormula(t) && number.OnLiterals(t) {
		_, value := logic.Sides(kernel.Evaluate(r.budget.Context(), t))
		return value
	}
	if value, ok := r.evaluate(t, head, args); ok {
		return value
	}
	if !isNotation(head.Constant()) {
		if next, ok := r.progress(t); ok {
			return r.normal(next)
		}
	}
	return t
}

// evaluate leaves a closed call with a number or a bool as its result to the kernel, which is far quicker.
func (r *reducer) evaluate(t, head kernel.Term, args []kernel.Term) (kernel.Term, bool) {
	isOpen := func(arg kernel.Term) bool { return arg.Type().Kind() == kernel.KindData && !isConstructed(arg) }
	if r.evaluations == 0 || t.HasVars() || !logic.HasRole(head, kernel.RoleDefined) ||
		!t.Type().Equal(kernel.Nat()) && !t.Type().Equal(kernel.Bool()) || slices.ContainsFunc(args, isOpen) {
		return t, false
	}
	_, value := logic.Sides(kernel.Evaluate(r.budget.Context(), t))
	if value.Size() > 1 || !isConstructed(value) {
		r.evaluations--
		return t, false
	}
	return value, true
}

// isNotation reports whether c is defined but reads as a connective or a comparison.
func isNotation(c kernel.Constant) bool {
	return c == logic.NotConst || c == logic.IffConst || c == logic.LeConst || c == logic.LtConst || c == logic.PrecConst
}

// choose is ι: the branch that a case takes, if its scrutinee computes to a constructor.
func (r *reducer) choose(t kernel.Term) (kernel.Term, bool) {
	if scrutinee, branches, extra, ok := logic.AsCase(t); ok {
		if value, ok := r.constructed(scrutinee); ok {
			index, fields, _ := logic.AsConstructed(value)
			return branches[index].Instantiate(slices.Concat(fields, extra)...), true
		}
	}
	return t, false
}

func isConstructed(t kernel.Term) bool {
	head, _ := logic.Head(t)
	return head.Kind() == kernel.KindNumeral || logic.HasRole(head, kernel.RoleConstructor) && t.Type().Kind() == kernel.KindData
}

func (r *reducer) constructed(t kernel.Term) (kernel.Term, bool) {
	for !isConstructed(t) {
		t = r.normal(t)
		if isConstructed(t) {
			break
		}
		next, ok := r.unfoldPlain(t)
		if !ok {
			return t, false
		}
		t = next
	}
	return t, true
}

// definition is the body of the head of a call, unless that has none to show.
func (r *reducer) definition(head kernel.Term) (kernel.Term, bool) {
	if head.Kind() == kernel.KindLetrec {
		return head, true
	}
	if !logic.HasRole(head, kernel.RoleDefined) || IsSealed(r.scope, head.Constant()) || number.IsAbstract(r.scope, head.Constant()) {
		return head, false
	}
	body, ok := r.definitions.Get(head)
	if !ok {
		body, _ = head.Definition()
		r.definitions.Set(head, body)
	}
	return body, true
}

// recursion finds the letrec of a body, which may stand under fixed parameters.
func recursion(body kernel.Term) (fixed, position int, ok bool) {
	body, fixed = walk.UnderLambdas(body)
	return fixed, fixed + body.Index(), body.Kind() == kernel.KindLetrec
}

// Decreasing is the position of the parameter on which a letrec recurs, or a constant defined as one.
func Decreasing(function kernel.Term) (position int, ok bool) {
	if body, defined := function.Definition(); defined {
		function = body
	}
	_, position, ok = recursion(function)
	return position, ok
}

// unfoldPlain unfolds a name that is not recursive.
func (r *reducer) unfoldPlain(t kernel.Term) (kernel.Term, bool) {
	head, args := logic.Spine(t)
	body, ok := r.definition(head)
	if _, _, recursive := recursion(body); !ok || recursive {
		return t, false
	}
	r.spend()
	return body.Instantiate(args...), true
}

// progress unfolds the head of t if that lets a case choose its branch, or shows a constructor.
func (r *reducer) progress(t kernel.Term) (kernel.Term, bool) {
	head, args := logic.Spine(t)
	if head.Kind() == kernel.KindLambda && len(args) > 0 {
		return r.progress(head.Instantiate(args...))
	}
	if logic.HasRole(head, kernel.RoleCase) {
		return r.choose(t)
	}
	if next, ok, isArithmetic := r.arithmetic(t); isArithmetic {
		return next, ok
	}
	if head.Constant() == kernel.EqTest.Constant() && len(args) == 2 {
		return r.test(head, args[0], args[1])
	}
	body, ok := r.definition(head)
	if !ok || len(args) == 0 || isNotation(head.Constant()) {
		return t, false
	}
	r.spend()
	fixed, position, recursive := recursion(body)
	if !recursive {
		next := body.Instantiate(args...)
		if isConstructed(next) || slices.ContainsFunc(args, next.Equal) {
			return next, true
		}
		return r.progress(next)
	}
	if position >= len(args) {
		return t, false
	}
	args[position], ok = r.constructed(args[position])
	if !ok {
		return t, false
	}
	next := body.Instantiate(args[:fixed]...).Unroll(kernel.Apply(head, args[:fixed]...)).Instantiate(args[fixed:]...)
	if head.Kind() == kernel.KindConst && r.scope.FromLibrary(head.Constant()) && r.waitsFor(next, args) {
		return t, false
	}
	return next, true
}

// test takes the kernel's step in a test of equality: on naturals it is =?, and on constructors it tests their fields.
func (r *reducer) test(head, a, b kernel.Term) (kernel.Term, bool) {
	if a.Type().Equal(kernel.Nat()) {
		return kernel.Apply(logic.Call(kernel.Eqb.Constant()).Styled(head.Style()), a, b), true
	}
	left, leftKnown := r.constructed(a)
	right, rightKnown := r.constructed(b)
	if !leftKnown || !rightKnown {
		return kernel.Apply(head, a, b), false
	}
	i, lefts, _ := logic.AsConstructed(left)
	j, rights, _ := logic.AsConstructed(right)
	if i != j || len(lefts) == 0 {
		return logic.Bool(i == j), true
	}
	var all kernel.Term
	for k, field := range slices.Backward(lefts) {
		inner, _ := logic.Head(logic.Call(kernel.EqTest.Constant(), field, rights[k]))
		if one := kernel.Apply(inner.Styled(head.Style()), field, rights[k]); all.IsZero() {
			all = one
		} else {
			all = logic.Call(logic.AndbConst, one, all)
		}
	}
	return all, true
}

// waitsFor reports whether t comes down to a case on one of the arguments, as in take (S n) l.
func (r *reducer) waitsFor(t kernel.Term, args []kernel.Term) bool {
	for chosen := true; chosen; {
		t, chosen = r.choose(t)
	}
	scrutinee, _, _, ok := logic.AsCase(t)
	return ok && slices.ContainsFunc(args, scrutinee.Equal)
}

// arithmetic takes a step in a call of a built-in operation. It never counts through a large numeral,
// and never shows the cases inside the operation.
func (r *reducer) arithmetic(t kernel.Term) (next kernel.Term, ok, isArithmetic bool) {
	head, args := logic.Spine(t)
	op := kernel.Add
	for op <= kernel.Ltb && op.Constant() != head.Constant() {
		op++
	}
	if op > kernel.Ltb || len(args) != 2 {
		return t, false, op <= kernel.Ltb
	}
	a, _ := r.constructed(args[0])
	b, _ := r.constructed(args[1])
	if a.Kind() == kernel.KindNumeral && b.Kind() == kernel.KindNumeral {
		_, value := logic.Sides(kernel.Evaluate(r.budget.Context(), logic.Op(op, a, b)))
		return value, true, true
	}
	i, j, aKnown := logic.AsConstructed(a)
	k, l, bKnown := logic.AsConstructed(b)
	aZero, aSucc, bZero, bSucc := aKnown && i == 0, aKnown && i == 1, bKnown && k == 0, bKnown && k == 1
	n, isNumeral := a.AsNumeral()
	small := !isNumeral || n.Cmp(big.NewInt(maxUnaryNumeral)) <= 0
	switch {
	case op == kernel.Add && aZero:
		next = args[1]
	case op == kernel.Add && aSucc && small:
		next = logic.Succ(logic.Op(op, j[0], args[1]))
	case op == kernel.Mul && aSucc && small:
		next = logic.Op(kernel.Add, args[1], logic.Op(op, j[0], args[1]))
	case op < kernel.Eqb && aZero, op == kernel.Sub && aSucc && bZero:
		next = a
	case (op == kernel.Sub || op >= kernel.Eqb) && aSucc && bSucc:
		next = kernel.Apply(head, j[0], l[0])
	case op == kernel.Leb && aZero, op == kernel.Ltb && aZero && bSucc:
		next = logic.Bool(true)
	case op == kernel.Ltb && bZero, op >= kernel.Eqb && (aSucc && bZero || aZero && bSucc):
		next = logic.Bool(false)
	}
	return next, !next.IsZero(), true
}

func (r *reducer) expose(t kernel.Term) (kernel.Term, bool) { return r.withinBudget(t, r.headStep) }

func (r *reducer) headStep(t kernel.Term) (kernel.Term, bool) {
	head, args := logic.Spine(t)
	if head.Kind() == kernel.KindLambda && len(args) > 0 {
		return head.Instantiate(args...), true
	}
	if a, b, ok := logic.AsBinary(logic.LtConst, t); ok {
		return logic.Le(logic.Succ(a), b), true
	}
	if number.IsAbstract(r.scope, head.Constant()) && !t.HasVars() {
		next := r.normal(t)
		if logic.IsFormula(t) && number.OnLiterals(next) {
			_, next = logic.Sides(kernel.Evaluate(r.budget.Context(), next))
		}
		return next, !next.Equal(t)
	}
	if next, ok := r.unfoldPlain(t); ok {
		return next, true
	}
	return r.progress(t)
}
