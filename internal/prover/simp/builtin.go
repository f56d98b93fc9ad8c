package simp

import (
	"context"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A procedure takes one step on a full application of its constant to normal arguments.
type procedure func(s *Simplifier, c *Context, t kernel.Term) (Result, bool)

func builtinFor(c kernel.Constant) (arity int, p procedure) {
	switch c {
	case kernel.Equals.Constant():
		return 2, equationOf
	case kernel.Forall.Constant(), kernel.Exists.Constant():
		return 1, quantifier
	case logic.FstConst, logic.SndConst:
		return 1, projection
	case logic.SuccConst:
		return 1, onNumerals
	case kernel.Div.Constant(), kernel.Mod.Constant():
		return 2, onNumerals
	case kernel.Add.Constant(), kernel.Sub.Constant(), kernel.Mul.Constant():
		return 2, operation
	case logic.LeConst, logic.LtConst:
		return 2, comparison
	case logic.PrecConst:
		return 2, precedence
	case kernel.Eqb.Constant(), kernel.Leb.Constant(), kernel.Ltb.Constant(), kernel.EqTest.Constant():
		return 2, test
	}
	return 0, nil
}

// IsInterpreted reports whether a head is a connective, a case or an operator on numbers or tests:
// one whose terms change shape as they are simplified.
func IsInterpreted(head kernel.Term) bool {
	switch head.Constant() {
	case logic.NotConst, logic.IffConst, logic.AndbConst, logic.OrbConst, logic.FstConst, logic.SndConst:
		return true
	}
	return isOnNumbers(head.Constant()) || logic.HasRole(head, kernel.RoleLogical) || logic.HasRole(head, kernel.RoleCase)
}

func isOnNumbers(c kernel.Constant) bool {
	switch c {
	case kernel.Add.Constant(), kernel.Sub.Constant(), kernel.Mul.Constant(), kernel.Div.Constant(), kernel.Mod.Constant(),
		logic.SuccConst, logic.LeConst, logic.LtConst, logic.PrecConst:
		return true
	}
	return isBuiltinTest(c) && c != kernel.EqTest.Constant()
}

// IsArithmetic reports whether `arith` looks inside the terms with that head.
func (s *Simplifier) IsArithmetic(head kernel.Term) bool {
	return isOnNumbers(head.Constant()) || s.isKnownToArith(head) || logic.HasRole(head, kernel.RoleDefined) && s.about(head.Constant()).abstract
}

func onNumerals(_ *Simplifier, _ *Context, t kernel.Term) (Result, bool) {
	for f, arg, ok := t.AsApp(); ok; f, arg, ok = f.AsApp() {
		if arg.Kind() != kernel.KindNumeral {
			return Result{}, false
		}
	}
	_, value := logic.Sides(kernel.Evaluate(context.Background(), t))
	return converted(t, value), true
}

func isZero(t kernel.Term) bool { return t.Kind() == kernel.KindNumeral && !isPositive(t) }

// predecessors are those of a and b, if both are successors.
func predecessors(a, b kernel.Term) (m, n kernel.Term, ok bool) {
	if !IsValue(a) || !IsValue(b) || isZero(a) || isZero(b) {
		return m, n, false
	}
	_, as, _ := logic.AsConstructed(a)
	_, bs, _ := logic.AsConstructed(b)
	return as[0], bs[0], true
}

// isSmallOffset reports whether t is a numeral from 1 to 8. A search adds such a number as successors, so that n +
// 1 is S n.
func isSmallOffset(t kernel.Term) bool { return isPositive(t) && Compare(t, logic.Num(8)) <= 0 }

// operation follows the definitions of +, - and *, but never counts a numeral down against a variable.
func operation(s *Simplifier, c *Context, t kernel.Term) (Result, bool) {
	if r, ok := onNumerals(s, c, t); ok {
		return r, true
	}
	head, args := logic.Spine(t)
	a, b, op := args[0], args[1], head.Constant()
	smaller, successor := logic.AsUnary(logic.SuccConst, a)
	switch {
	case isZero(a) && op == kernel.Add.Constant():
		return converted(t, b), true
	case isZero(a):
		return converted(t, a), true
	case op == kernel.Sub.Constant():
		if m, n, ok := predecessors(a, b); ok {
			return converted(t, kernel.Apply(head, m, n)), true
		}
	case successor && op == kernel.Add.Constant():
		return converted(t, logic.Succ(kernel.Apply(head, smaller, b))), true
	case op == kernel.Add.Constant() && s.ForSearch && (isSmallOffset(a) || isSmallOffset(b)):
		return successorStep(t), true
	case successor && !s.ForSearch:
		return converted(t, logic.Op(kernel.Add, b, kernel.Apply(head, smaller, b))), true
	}
	return Result{}, false
}

func comparison(s *Simplifier, c *Context, t kernel.Term) (Result, bool) {
	head, args := logic.Spine(t)
	a, b, strict := args[0], args[1], head.Constant() == logic.LtConst
	verdict := func(holds bool) (Result, bool) {
		return converted(t, logic.Holds(logic.Bool(holds))), true
	}
	if m, ok := a.AsNumeral(); ok {
		if n, ok := b.AsNumeral(); ok {
			return verdict(m.Cmp(n) < 0 || !strict && m.Cmp(n) == 0)
		}
	}
	if m, n, ok := predecessors(a, b); ok {
		return converted(t, kernel.Apply(head, m, n)), true
	}
	switch {
	case isZero(a) && (!strict || IsValue(b)):
		return verdict(true)
	case isZero(b) && (strict || IsValue(a)):
		return verdict(false)
	}
	return byOffset(t, a, b, strict)
}

// equationOf rewrites by the constructors on its sides, or says what the outcome of a test means.
func equationOf(s *Simplifier, c *Context, t kernel.Term) (Result, bool) {
	if r, ok := s.outcome(t); ok {
		return r, true
	}
	if r, ok := equalityOf(s, c, t); ok {
		return r, true
	}
	return s.cancelled(t)
}

// onLiterals computes an abstract operation on int or rat.
func onLiterals(s *Simplifier, _ *Context, t kernel.Term) (Result, bool) {
	if !number.OnLiterals(t) {
		return Result{}, false
	}
	equation := kernel.Evaluate(s.budget.Context(), t)
	_, value := logic.Sides(equation)
	s.budget.Spend(value.Size())
	return proved(t, value, func() kernel.HOL { return equation }), true
}
