package ring

import (
	"github.com/rhol-prover/rhol/internal/prover/linear"
	"github.com/rhol-prover/rhol/kernel"
)

// Polynomial is a sum over a positive denominator, which is 1 unless it was read from a fraction.
type Polynomial struct {
	Sum         linear.Sum
	Denominator linear.Int
}

// Read is a number as a polynomial. The operations of a ring, S, powers, conversions to a wider type and closed
// arithmetic are worked out, and any other subterm is an atom.
func (t *Table) Read(term kernel.Term) Polynomial {
	r := reading{Table: t, denominator: linear.One()}
	r.read(term, false)
	return r.polynomial()
}

// Difference is the polynomial of a, less that of b.
func (t *Table) Difference(a, b kernel.Term) Polynomial {
	r := reading{Table: t, entries: make([]linear.Entry, 0, 4), denominator: linear.One()}
	r.read(b, true)
	r.read(a, false)
	return r.polynomial()
}

// A reading collects summands over a common denominator.
type reading struct {
	*Table
	entries     []linear.Entry
	denominator linear.Int
}

func (r *reading) polynomial() Polynomial {
	return Polynomial{linear.Collect(r.entries), r.denominator}
}

func (r *reading) add(m linear.Var, coef linear.Fraction, negated bool) {
	if negated {
		coef = coef.Neg()
	}
	if common := r.denominator; !coef.IsWhole() {
		r.denominator = common.Lcm(coef.Denominator())
		if factor := r.denominator.Floor(common); !factor.IsUnit() {
			r.steps.Spend(linear.Sum(r.entries).Cost())
			for i, e := range r.entries {
				r.entries[i].Coef = e.Coef.Mul(factor)
			}
		}
	}
	r.entries = append(r.entries, linear.Entry{Var: m, Coef: coef.Mul(linear.Whole(r.denominator)).Numerator()})
}

func (r *reading) read(term kernel.Term, negated bool) {
	r.steps.Spend(3)
	switch v := r.view(term); v.form {
	case formConstant:
		r.add(linear.Unit, v.value, negated)
	case formSucc:
		r.read(v.left, negated)
		r.add(linear.Unit, one, negated)
	case formSum, formDifference:
		r.read(v.left, negated)
		r.read(v.right, negated != (v.form == formDifference))
	case formNegation, formEmbedded:
		r.read(v.left, negated != (v.form == formNegation))
	case formProduct:
		a, b := r.Read(v.left), r.Read(v.right)
		denominator := a.Denominator.Mul(b.Denominator)
		for _, e := range r.Product(a.Sum, b.Sum) {
			r.add(e.Var, linear.Ratio(e.Coef, denominator), negated)
		}
	case formLaw:
		r.steps.Spend(50)
		r.read(v.left, negated)
	default:
		r.add(r.atom(term), one, negated)
	}
}

var one = linear.Whole(linear.One())
