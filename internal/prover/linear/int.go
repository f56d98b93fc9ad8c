package linear

import (
	"cmp"
	"math/big"
	"math/bits"
)

// smallBits leaves room to add two small integers without overflow.
const smallBits = 62

// Int is an immutable integer of any size, which allocates only when it is large. The zero value is 0.
type Int struct {
	small int64
	large *big.Int // nil exactly when the magnitude fits in smallBits
}

// NewInt is n.
func NewInt(n int64) Int {
	if n >= 1<<smallBits || n <= -1<<smallBits {
		return Int{large: big.NewInt(n)}
	}
	return Int{small: n}
}

// FromBig is n, which must not change afterwards.
func FromBig(n *big.Int) Int {
	if n.BitLen() <= smallBits {
		return Int{small: n.Int64()}
	}
	return Int{large: n}
}

// One is 1.
func One() Int { return Int{small: 1} }

// Big is a as a number that must not be changed.
func (a Int) Big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

func (a Int) String() string { return a.Big().String() }

// BitLen is the length of a's magnitude.
func (a Int) BitLen() int {
	if a.large != nil {
		return a.large.BitLen()
	}
	return bits.Len64(uint64(max(a.small, -a.small)))
}

// Sign is -1, 0 or 1.
func (a Int) Sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Compare(a.small, 0)
}

// IsUnit reports whether a is 1 or -1.
func (a Int) IsUnit() bool { return a.small == 1 || a.small == -1 }

// Cmp is the sign of a - b.
func (a Int) Cmp(b Int) int {
	if a.large == nil && b.large == nil {
		return cmp.Compare(a.small, b.small)
	}
	return a.Big().Cmp(b.Big())
}

// Neg is -a.
func (a Int) Neg() Int {
	if a.large == nil {
		return Int{small: -a.small}
	}
	return Int{large: new(big.Int).Neg(a.large)}
}

// Abs is a's magnitude.
func (a Int) Abs() Int {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

// Add is a + b.
func (a Int) Add(b Int) Int {
	if a.large == nil && b.large == nil {
		return NewInt(a.small + b.small)
	}
	return FromBig(new(big.Int).Add(a.Big(), b.Big()))
}

// Sub is a - b.
func (a Int) Sub(b Int) Int { return a.Add(b.Neg()) }

// Mul is a * b.
func (a Int) Mul(b Int) Int {
	if a.BitLen()+b.BitLen() <= smallBits {
		return Int{small: a.small * b.small}
	}
	return FromBig(new(big.Int).Mul(a.Big(), b.Big()))
}

// Floor is a / b rounded down, for a positive b.
func (a Int) Floor(b Int) Int {
	if a.large != nil || b.large != nil {
		return FromBig(new(big.Int).Div(a.Big(), b.Big()))
	}
	if a.small%b.small < 0 {
		return Int{small: a.small/b.small - 1}
	}
	return Int{small: a.small / b.small}
}

// nearest is a / b rounded to the nearest integer, and towards 0 from half way.
func (a Int) nearest(b Int) Int {
	size := b.Abs()
	quotient := a.Abs().Add(size.Sub(One()).Floor(NewInt(2))).Floor(size)
	if a.Sign() != b.Sign() {
		return quotient.Neg()
	}
	return quotient
}

func (a Int) divides(b Int) bool { return b.Floor(a).Mul(a).Cmp(b) == 0 }

func (a Int) gcd(b Int) Int {
	if a.large != nil || b.large != nil {
		return FromBig(new(big.Int).GCD(nil, nil, a.Big(), b.Big()))
	}
	x, y := a.small, b.small
	for y != 0 {
		x, y = y, x%y
	}
	return Int{small: max(x, -x)}
}

// cost is the number of steps that computing with a takes.
func (a Int) cost() int {
	if a.large == nil {
		return 1
	}
	words := a.large.BitLen() / 64
	return 8 + words + words*words/32
}

func (a Int) hash() uint64 {
	if a.large == nil {
		return uint64(a.small)
	}
	return uint64(uint32(a.large.Bits()[0])) * uint64(a.large.Sign())
}
