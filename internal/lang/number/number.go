// Package number says which constant an overloaded operator is at nat, int and rat, and back.
// Those of int and rat are defined by the library, as `int_add` and `rat_le`.
package number

import (
	"math/big"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Kind is a type of numbers. Each embeds in the next.
type Kind uint8

const (
	Nat Kind = iota + 1
	Int
	Rat
)

var types = [...]kernel.Type{Nat: kernel.Nat(), Int: literal.IntData.At(), Rat: literal.RatData.At()}

// KindOf reports false for a type that is not one of numbers.
func KindOf(t kernel.Type) (Kind, bool) {
	for k := Nat; k <= Rat; k++ {
		if t.Datatype() == types[k].Datatype() {
			return k, true
		}
	}
	return 0, false
}

// Type is nat, int or rat.
func (k Kind) Type() kernel.Type { return types[k] }

// String is the name of the type.
func (k Kind) String() string { return types[k].Name() }

// Op is an overloaded operation. Its value is the name of its constant, after `int_` or `rat_`.
type Op string

const (
	Add Op = "add"
	Sub Op = "sub"
	Mul Op = "mul"
	Div Op = "div"
	Mod Op = "mod" // not on rat
	Neg Op = "neg" // not on nat
	Abs Op = "abs" // not on nat
	Min Op = "min"
	Max Op = "max"
	Pow Op = "pow" // the exponent is a nat
	Le  Op = "le"  // λx y. (x <=? y) = tt
	Lt  Op = "lt"
	Leb Op = "leb"
	Ltb Op = "ltb"
)

// onNat has every operation, with its constant at nat if that is built in.
var onNat = map[Op]kernel.Constant{
	Add: kernel.Add.Constant(), Sub: kernel.Sub.Constant(), Mul: kernel.Mul.Constant(), Div: kernel.Div.Constant(), Mod: kernel.Mod.Constant(),
	Le: logic.LeConst, Lt: logic.LtConst, Leb: kernel.Leb.Constant(), Ltb: kernel.Ltb.Constant(),
	Neg: {}, Abs: {}, Min: {}, Max: {}, Pow: {},
}

// Constant is the operation at this type. It is zero if the type has none, or its theory is not loaded.
func (k Kind) Constant(s *scope.Scope, op Op) kernel.Constant {
	if k != Nat {
		return s.LibraryConstant(k.String() + "_" + string(op))
	}
	if c := onNat[op]; !c.IsZero() {
		return c
	}
	return s.LibraryConstant(string(op))
}

// OpOf is the operation that c is, and at which type.
func OpOf(s *scope.Scope, c kernel.Constant) (k Kind, op Op, ok bool) {
	if c.IsZero() {
		return 0, "", false
	}
	k, name := Nat, c.Name()
	if rest, found := strings.CutPrefix(name, "int_"); found {
		k, name = Int, rest
	} else if rest, found := strings.CutPrefix(name, "rat_"); found {
		k, name = Rat, rest
	}
	if _, known := onNat[Op(name)]; !known || k.Constant(s, Op(name)) != c {
		return 0, "", false
	}
	return k, Op(name), true
}

// Literal is the number q, which must be a value of the type.
func (k Kind) Literal(q *big.Rat) kernel.Term {
	logic.Require(k == Rat || q.IsInt(), "a fraction is no integer")
	switch k {
	case Nat:
		return kernel.Numeral(q.Num())
	case Int:
		return literal.Int(q.Num())
	}
	return literal.Rat(q)
}

// Value is the number that a literal of any of the three types is.
func Value(t kernel.Term) (*big.Rat, bool) {
	n, ok := t.AsNumeral()
	if !ok {
		n, ok = literal.AsInt(t)
	}
	if ok {
		return new(big.Rat).SetInt(n), true
	}
	return literal.AsRat(t)
}
