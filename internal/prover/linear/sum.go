package linear

import (
	"cmp"
	"slices"
)

// Var numbers a variable. Unit is the one whose value is always 1.
type Var int

// Unit carries the constant of a Sum.
const Unit Var = 0

// Entry is a multiple of a variable.
type Entry struct {
	Var  Var
	Coef Int
}

// Sum is a linear form, in order of variables and with no zero coefficient. None is changed once made.
type Sum []Entry

// Single is the sum with one entry.
func Single(v Var, coef Int) Sum {
	if coef.Sign() == 0 {
		return nil
	}
	return Sum{{v, coef}}
}

// Collect adds up entries that come in any order. It takes over the slice.
func Collect(entries []Entry) Sum {
	slices.SortFunc(entries, func(a, b Entry) int { return cmp.Compare(a.Var, b.Var) })
	sum := entries[:0]
	for _, e := range entries {
		if last := len(sum) - 1; last >= 0 && sum[last].Var == e.Var {
			e.Coef, sum = e.Coef.Add(sum[last].Coef), sum[:last]
		}
		if e.Coef.Sign() != 0 {
			sum = append(sum, e)
		}
	}
	return sum
}

// Combine is a·s + b·t, where neither a nor b is 0.
func Combine(a Int, s Sum, b Int, t Sum) Sum {
	sum := make(Sum, 0, len(s)+len(t))
	for len(s) > 0 || len(t) > 0 {
		switch {
		case len(t) == 0 || len(s) > 0 && s[0].Var < t[0].Var:
			sum, s = append(sum, Entry{s[0].Var, a.Mul(s[0].Coef)}), s[1:]
		case len(s) == 0 || t[0].Var < s[0].Var:
			sum, t = append(sum, Entry{t[0].Var, b.Mul(t[0].Coef)}), t[1:]
		default:
			if coef := a.Mul(s[0].Coef).Add(b.Mul(t[0].Coef)); coef.Sign() != 0 {
				sum = append(sum, Entry{s[0].Var, coef})
			}
			s, t = s[1:], t[1:]
		}
	}
	return sum
}

// Plus is s + k·t.
func (s Sum) Plus(k Int, t Sum) Sum {
	if k.Sign() == 0 {
		return s
	}
	return Combine(One(), s, k, t)
}

// Shift is s + k.
func (s Sum) Shift(k Int) Sum { return s.Plus(k, Sum{{Unit, One()}}) }

// Neg is -s.
func (s Sum) Neg() Sum { return Sum(nil).Plus(NewInt(-1), s) }

// Opposite is -s - 1, which is at least 0 exactly when s is not.
func (s Sum) Opposite() Sum { return Sum{{Unit, NewInt(-1)}}.Plus(NewInt(-1), s) }

// Floor divides each coefficient by a positive divisor, rounding down.
func (s Sum) Floor(divisor Int) Sum {
	return s.mapped(func(coef Int) Int { return coef.Floor(divisor) })
}

// Primitive is s divided by what its coefficients share.
func (s Sum) Primitive() Sum { return s.Floor(s.content()) }

func (s Sum) mapped(f func(Int) Int) Sum {
	sum := make(Sum, 0, len(s))
	for _, e := range s {
		if coef := f(e.Coef); coef.Sign() != 0 {
			sum = append(sum, Entry{e.Var, coef})
		}
	}
	return sum
}

// Coef is the coefficient of v.
func (s Sum) Coef(v Var) Int {
	low, high := 0, len(s)
	for low < high {
		switch middle := (low + high) / 2; {
		case s[middle].Var == v:
			return s[middle].Coef
		case s[middle].Var < v:
			low = middle + 1
		default:
			high = middle
		}
	}
	return Int{}
}

// Variables is s without its constant.
func (s Sum) Variables() Sum {
	if len(s) > 0 && s[0].Var == Unit {
		return s[1:]
	}
	return s
}

// Equal reports whether two sums are the same.
func (s Sum) Equal(t Sum) bool {
	return slices.EqualFunc(s, t, func(a, b Entry) bool { return a.Var == b.Var && a.Coef.Cmp(b.Coef) == 0 })
}

// At is the value of s, given that of each variable.
func (s Sum) At(values []Int) Int {
	total := s.Coef(Unit)
	for _, e := range s.Variables() {
		total = total.Add(e.Coef.Mul(values[e.Var]))
	}
	return total
}

// Cost is the number of steps that a pass over s takes.
func (s Sum) Cost() int {
	steps := 1
	for _, e := range s {
		steps += e.Coef.cost()
	}
	return steps
}

// norm is the total of the magnitudes of the coefficients.
func (s Sum) norm() Int {
	var total Int
	for _, e := range s {
		total = total.Add(e.Coef.Abs())
	}
	return total
}

// content is the greatest common divisor of the coefficients.
func (s Sum) content() Int {
	var divisor Int
	for _, e := range s {
		divisor = divisor.gcd(e.Coef)
		if divisor.IsUnit() {
			break
		}
	}
	return divisor
}

// hash is linear, so that of -s is the negation of that of s.
func (s Sum) hash() uint64 {
	var hash uint64
	for _, e := range s {
		mixed := uint64(e.Var)*0x9e3779b97f4a7c15 + 0x632be59bd9b4e019
		mixed = (mixed ^ mixed>>30) * 0xbf58476d1ce4e5b9
		mixed = (mixed ^ mixed>>27) * 0x94d049bb133111eb
		hash += e.Coef.hash() * (mixed ^ mixed>>31)
	}
	return hash
}
