package elab

import (
	"math/big"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// number is the type of a numeral, or of an operand of arithmetic. Without integers there is nothing to choose.
func (e *elaborator) number() *ty {
	if e.signed {
		return &ty{Class: infer.Number}
	}
	return infer.Nat
}

func (e *elaborator) signedNumber(at diag.Span) *ty {
	e.requireTheory(literal.IntData, at)
	return &ty{Class: infer.Signed}
}

// kindOf is for a builder, and a type of numbers.
func (e *elaborator) kindOf(t *ty) number.Kind {
	kind, _ := number.KindOf(e.resolve(t))
	return kind
}

// operation is the constant that an overloaded operation is at a type.
func (e *elaborator) operation(kind number.Kind, op number.Op, at diag.Span) kernel.Constant {
	c := kind.Constant(e.Scope, op)
	switch {
	case kind == number.Rat && op == number.Mod:
		refuse(diag.Type, at, "`%%` works on `nat` and `int`, but these are of type `rat`, whose division leaves no remainder")
	case c.IsZero():
		refuse(diag.Name, at, "this means `%s_%s`, which is not declared yet", kind, op)
	}
	return c
}

// overloaded is what c, an operation on naturals, is on operands of the given type.
func (e *elaborator) overloaded(c kernel.Constant, operand kernel.Type, at diag.Span) kernel.Constant {
	switch {
	case operand.Datatype() == infer.Nat.Data:
		return c
	case c == kernel.Eqb.Constant():
		return kernel.EqTest.Constant()
	case c == logic.AppendConst && operand.Datatype() == literal.StringData:
		return e.stringAppend(at)
	case !number.IsSigned(operand):
		return c
	}
	kind, _ := number.KindOf(operand)
	if _, op, ok := number.OpOf(e.Scope, c); ok {
		return e.operation(kind, op, at)
	}
	return c
}

func (e *elaborator) stringAppend(at diag.Span) kernel.Constant {
	c := e.Scope.LibraryConstant("string_append")
	if c.IsZero() {
		refuse(diag.Name, at, "this means `string_append`, which is not declared yet")
	}
	return c
}

func (e *elaborator) numeral(t *syntax.Numeral) (builder, *ty) {
	typ := e.number()
	return func() kernel.Term {
		if kind := e.kindOf(typ); kind != number.Nat {
			return kind.Literal(new(big.Rat).SetInt(t.Value))
		}
		return kernel.Numeral(t.Value)
	}, typ
}

// minus is unary minus. Before a numeral it makes a literal.
func (e *elaborator) minus(t *syntax.Negate) (builder, *ty) {
	typ := e.signedNumber(t.Span)
	body := e.check(t.Body, typ)
	return func() kernel.Term {
		kind := e.kindOf(typ)
		if n, ok := integerIn(t); ok {
			return kind.Literal(new(big.Rat).SetInt(n))
		}
		return logic.Call(e.operation(kind, number.Neg, t.Span), body())
	}, typ
}

// integerIn is the value of `3` or `-3`.
func integerIn(t syntax.Term) (*big.Int, bool) {
	switch t := t.(type) {
	case *syntax.Numeral:
		return t.Value, true
	case *syntax.Negate:
		if n, ok := t.Body.(*syntax.Numeral); ok && n.Value.Sign() > 0 {
			return new(big.Int).Neg(n.Value), true
		}
	}
	return nil, false
}

// fractionIn is the value of `a / b`, if that is how the value is printed: in lowest terms, and with b > 1.
func fractionIn(t *syntax.Binary) (*big.Rat, bool) {
	above, isInteger := integerIn(t.Left)
	below, isNumeral := t.Right.(*syntax.Numeral)
	if t.Op != syntax.Divide || !isInteger || !isNumeral || below.Value.Cmp(one) <= 0 {
		return nil, false
	}
	q := new(big.Rat).SetFrac(above, below.Value)
	return q, q.Denom().Cmp(below.Value) == 0
}

// numberFunction reads the name of c if it is the library's `abs`, `min`, `max` or `pow`, and else gives nil.
func (e *elaborator) numberFunction(v *syntax.Var, c kernel.Constant) (builder, *ty) {
	op, operand := number.Op(v.Name), &ty{Class: infer.Number}
	if syntax.IsSymbol(v.Name) { // `infixr 80 "^" = pow` is overloaded as the name is
		op = number.Op(c.Name())
	}
	var whole *ty
	switch {
	case op == number.Abs && c == number.Int.Constant(e.Scope, op):
		operand.Class = infer.Signed
		whole = infer.Arrow(operand, operand)
	case (op == number.Min || op == number.Max) && c == number.Nat.Constant(e.Scope, op):
		whole = infer.Arrow(operand, infer.Arrow(operand, operand))
	case op == number.Pow && c == number.Nat.Constant(e.Scope, op):
		whole = infer.Arrow(operand, infer.Arrow(infer.Nat, operand))
	default:
		return nil, nil
	}
	return func() kernel.Term { return logic.Call(e.operation(e.kindOf(operand), op, v.Span)) }, whole
}

// conversions has the ways between two types of numbers, the smaller first.
var conversions = map[[2]number.Kind]string{
	{number.Nat, number.Int}: "`of_nat n` is the natural n as an integer, and `to_nat i` goes back, with 0 for a negative i",
	{number.Nat, number.Rat}: "`to_rat (of_nat n)` is the natural n as a fraction, and `to_nat (rat_floor q)` rounds q down",
	{number.Int, number.Rat}: "`to_rat i` is the integer i as a fraction, and `rat_floor q` rounds q down",
}

// adviceOnNumbers names the conversion between two types of numbers. It is empty for other types.
func adviceOnNumbers(t syntax.Term, found, want *ty) string {
	from, to := kindIn(found), kindIn(want)
	if _, negated := t.(*syntax.Negate); negated && to == number.Nat {
		return "\na natural is never negative, and a number is a `nat` unless a type says otherwise, as in `(x : int)`"
	}
	if conversion, ok := conversions[[2]number.Kind{min(from, to), max(from, to)}]; ok {
		return "\nnumbers do not convert by themselves: " + conversion
	}
	return ""
}

func kindIn(t *ty) number.Kind {
	for kind := number.Nat; kind <= number.Rat; kind++ {
		if kind.Type().Datatype() == t.Data {
			return kind
		}
	}
	return 0
}
