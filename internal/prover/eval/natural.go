package eval

import (
	"cmp"
	"math/big"
	"math/bits"

	"github.com/rhol-prover/rhol/kernel"
)

// maxBits bounds the numbers that a test may reach.
const maxBits = 1 << 12

func natural(n *big.Int) Value {
	if n.IsUint64() {
		return Value{n: n.Uint64()}
	}
	if n.BitLen() > maxBits {
		panic(abandon{})
	}
	return Value{node: &node{rare: &rare{big: n}}}
}

func (v Value) wide() *big.Int {
	if v.node != nil {
		return v.node.big
	}
	return new(big.Int).SetUint64(v.n)
}

func compareNumbers(a, b Value) int {
	if a.node == nil && b.node == nil {
		return cmp.Compare(a.n, b.n)
	}
	return a.wide().Cmp(b.wide())
}

var one = Value{n: 1}

func add(a, b Value) Value {
	if sum, carry := bits.Add64(a.n, b.n, 0); a.node == nil && b.node == nil && carry == 0 {
		return Value{n: sum}
	}
	return natural(new(big.Int).Add(a.wide(), b.wide()))
}

func subtract(a, b Value) Value {
	switch {
	case compareNumbers(a, b) <= 0:
		return Value{}
	case a.node == nil:
		return Value{n: a.n - b.n}
	}
	return natural(new(big.Int).Sub(a.wide(), b.wide()))
}

func multiply(a, b Value) Value {
	if high, low := bits.Mul64(a.n, b.n); a.node == nil && b.node == nil && high == 0 {
		return Value{n: low}
	}
	return natural(new(big.Int).Mul(a.wide(), b.wide()))
}

func divide(a, b Value) Value {
	switch {
	case b == Value{}:
		return b
	case a.node == nil && b.node == nil:
		return Value{n: a.n / b.n}
	}
	return natural(new(big.Int).Quo(a.wide(), b.wide()))
}

// arithmetic is the kernel's operation that c is, if it is one.
func arithmetic(c kernel.Constant) func(a, b Value) Value {
	switch c {
	case kernel.Add.Constant():
		return add
	case kernel.Sub.Constant():
		return subtract
	case kernel.Mul.Constant():
		return multiply
	case kernel.Div.Constant():
		return divide
	case kernel.Mod.Constant():
		return func(a, b Value) Value { return subtract(a, multiply(divide(a, b), b)) }
	case kernel.Eqb.Constant():
		return func(a, b Value) Value { return boolean(compareNumbers(a, b) == 0) }
	case kernel.Leb.Constant():
		return func(a, b Value) Value { return boolean(compareNumbers(a, b) <= 0) }
	case kernel.Ltb.Constant():
		return func(a, b Value) Value { return boolean(compareNumbers(a, b) < 0) }
	}
	return nil
}
