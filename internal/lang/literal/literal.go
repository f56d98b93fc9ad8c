// Package literal has the datatypes that have syntax of their own but are no part of the prelude, and
// converts between their values as terms and as Go values. All are ordinary datatypes in which each
// value has one form, so equality, `case` and evaluation need to know nothing of them.
package literal

import (
	"math/big"
	"slices"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

var (
	// IntData has `of_nat n` for n, and `neg_succ n` for -(n + 1).
	IntData = datatype("int", nil, variant("of_nat", kernel.Nat()), variant("neg_succ", kernel.Nat()))
	// RatData has `continued a [b₁, …, bₙ]` for a + 1/(b₁ + 1 + 1/(… + 1/(bₙ + 2))), and for a if n is 0.
	RatData = datatype("rat", nil, variant("continued", IntData.At(), logic.ListOf(kernel.Nat())))
	// StringData holds a list of code points.
	StringData = datatype("string", nil, variant("of_codes", logic.ListOf(kernel.Nat())))
	// UnitData has one value, written `()`.
	UnitData = datatype("unit", nil, variant("unit"))
	// SumData is written `A + B`.
	SumData = datatype("sum", []string{"a", "b"}, variant("Inl", kernel.TypeVar("a")), variant("Inr", kernel.TypeVar("b")))
)

func datatype(name string, params []string, variants ...kernel.Variant) kernel.Datatype {
	return kernel.NewDatatype(name, params, "self", variants)
}

func variant(name string, fields ...kernel.Type) kernel.Variant {
	return kernel.Variant{Name: name, Fields: fields}
}

func construct(d kernel.Datatype, index int, fields ...kernel.Term) kernel.Term {
	return kernel.Apply(d.At().Constructors()[index], fields...)
}

// takeApart looks at the type first, since most terms that it is asked about are of another.
func takeApart(d kernel.Datatype, t kernel.Term) (index int, fields []kernel.Term, ok bool) {
	if t.Type().Datatype() != d {
		return 0, nil, false
	}
	return logic.AsConstructed(t)
}

// Unit is `()`.
func Unit() kernel.Term { return construct(UnitData, 0) }

// Int is the integer n.
func Int(n *big.Int) kernel.Term {
	if n.Sign() < 0 {
		return construct(IntData, 1, kernel.Numeral(new(big.Int).Not(n)))
	}
	return construct(IntData, 0, kernel.Numeral(n))
}

// AsInt is the value of a term that [Int] makes.
func AsInt(t kernel.Term) (*big.Int, bool) {
	index, fields, ok := takeApart(IntData, t)
	if !ok {
		return nil, false
	}
	n, ok := fields[0].AsNumeral()
	if ok && index == 1 {
		n.Not(n)
	}
	return n, ok
}

// offset is what the i-th of n partial quotients is more than the number that stands for it.
func offset(i, n int) *big.Int {
	if i == n-1 {
		return big.NewInt(2)
	}
	return big.NewInt(1)
}

// Rat is the fraction q.
func Rat(q *big.Rat) kernel.Term {
	var quotients []*big.Int
	for a, b := q.Num(), q.Denom(); b.Sign() != 0; {
		quotient, remainder := new(big.Int).DivMod(a, b, new(big.Int))
		quotients, a, b = append(quotients, quotient), b, remainder
	}
	partial := quotients[1:]
	for i, quotient := range partial {
		quotient.Sub(quotient, offset(i, len(partial)))
	}
	return construct(RatData, 0, Int(quotients[0]), numerals(partial))
}

// AsRat is the value of a term that [Rat] makes.
func AsRat(t kernel.Term) (*big.Rat, bool) {
	_, fields, ok := takeApart(RatData, t)
	if !ok {
		return nil, false
	}
	floor, isInt := AsInt(fields[0])
	partial, isList := asNumerals(fields[1])
	if !isInt || !isList {
		return nil, false
	}
	above, below := big.NewInt(0), big.NewInt(1) // of the part after the point
	for i, quotient := range slices.Backward(partial) {
		quotient.Add(quotient, offset(i, len(partial)))
		above, below = below, above.Add(above, quotient.Mul(quotient, below))
	}
	return new(big.Rat).SetFrac(above.Add(above, floor.Mul(floor, below)), below), true
}

// String is the string with that text.
func String(text string) kernel.Term {
	var codes []*big.Int
	for _, r := range text {
		codes = append(codes, big.NewInt(int64(r)))
	}
	return construct(StringData, 0, numerals(codes))
}

// AsString is the text of a term that [String] makes.
func AsString(t kernel.Term) (string, bool) {
	_, fields, ok := takeApart(StringData, t)
	if !ok {
		return "", false
	}
	codes, ok := asNumerals(fields[0])
	var text []byte
	for _, code := range codes {
		if code.BitLen() > 21 || !utf8.ValidRune(rune(code.Int64())) {
			return "", false
		}
		text = utf8.AppendRune(text, rune(code.Int64()))
	}
	return string(text), ok
}

func numerals(ns []*big.Int) kernel.Term {
	list := logic.Nil(kernel.Nat())
	for _, n := range slices.Backward(ns) {
		list = logic.Cons(kernel.Numeral(n), list)
	}
	return list
}

func asNumerals(list kernel.Term) (ns []*big.Int, ok bool) {
	for {
		_, fields, ok := logic.AsConstructed(list)
		if !ok || len(fields) == 0 {
			return ns, ok
		}
		n, ok := fields[0].AsNumeral()
		if !ok {
			return nil, false
		}
		ns, list = append(ns, n), fields[1]
	}
}
