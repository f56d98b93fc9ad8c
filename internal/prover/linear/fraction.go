package linear

import "math/big"

// Fraction is an immutable rational number in lowest terms. The zero value is 0.
type Fraction struct {
	num Int
	den Int // 0 stands for 1, so that whole numbers take the short way
}

// Whole is n.
func Whole(n Int) Fraction { return Fraction{num: n} }

// Ratio is a / b, for a positive b.
func Ratio(a, b Int) Fraction {
	if b.IsUnit() {
		return Whole(a)
	}
	shared := a.gcd(b)
	if shared.Cmp(b) == 0 {
		return Whole(a.Floor(b))
	}
	return Fraction{a.Floor(shared), b.Floor(shared)}
}

// FromRat is q, which must not change afterwards.
func FromRat(q *big.Rat) Fraction { return Ratio(FromBig(q.Num()), FromBig(q.Denom())) }

// Rat is a as a number of math/big.
func (a Fraction) Rat() *big.Rat { return new(big.Rat).SetFrac(a.num.Big(), a.Denominator().Big()) }

func (a Fraction) String() string { return a.Rat().RatString() }

// IsWhole reports whether a is an integer.
func (a Fraction) IsWhole() bool { return a.den == Int{} }

// Numerator has the sign of a.
func (a Fraction) Numerator() Int { return a.num }

// Denominator is positive.
func (a Fraction) Denominator() Int {
	if a.IsWhole() {
		return One()
	}
	return a.den
}

// Sign is -1, 0 or 1.
func (a Fraction) Sign() int { return a.num.Sign() }

// Cmp is the sign of a - b.
func (a Fraction) Cmp(b Fraction) int {
	return a.num.Mul(b.Denominator()).Cmp(b.num.Mul(a.Denominator()))
}

// Neg is -a.
func (a Fraction) Neg() Fraction { return Fraction{a.num.Neg(), a.den} }

// Add is a + b.
func (a Fraction) Add(b Fraction) Fraction {
	if a.IsWhole() && b.IsWhole() {
		return Whole(a.num.Add(b.num))
	}
	return Ratio(a.num.Mul(b.Denominator()).Add(b.num.Mul(a.Denominator())), a.Denominator().Mul(b.Denominator()))
}

// Mul is a * b.
func (a Fraction) Mul(b Fraction) Fraction {
	return Ratio(a.num.Mul(b.num), a.Denominator().Mul(b.Denominator()))
}

// Over is a / b, for a positive b.
func (a Fraction) Over(b Int) Fraction { return Ratio(a.num, a.Denominator().Mul(b)) }

// Floor is a rounded down.
func (a Fraction) Floor() Int { return a.num.Floor(a.Denominator()) }

// Value is that of s, given that of each variable.
func (s Sum) Value(values []Fraction) Fraction {
	total := Whole(s.Coef(Unit))
	for _, e := range s.Variables() {
		if value := values[e.Var]; value.IsWhole() && total.IsWhole() {
			total.num = total.num.Add(e.Coef.Mul(value.num))
		} else {
			total = total.Add(Whole(e.Coef).Mul(value))
		}
	}
	return total
}

// Lcm is the least common multiple of two positive integers.
func (a Int) Lcm(b Int) Int { return a.Floor(a.gcd(b)).Mul(b) }
