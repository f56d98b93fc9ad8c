// Package ring reads numbers as polynomials, and proves equal those that read the same.
//
// A polynomial is a linear.Sum whose variables are monomials, so the linear solver takes it as it is.
// Reading is plain computation. Proofs are made apart, and only for what a search has settled on.
package ring

import (
	"cmp"
	"context"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/linear"
	"github.com/rhol-prover/rhol/kernel"
)

// identitySteps bounds the multiplying out that Equal does.
const identitySteps = 5_000_000

// Equal gives a way to prove ⊢ a = b, or nil unless the two are found to be the same polynomial.
func Equal(ctx context.Context, s *scope.Scope, a, b kernel.Term) (prove func() kernel.HOL) {
	steps := budget.New(ctx, identitySteps+20*(a.Size()+b.Size()))
	table := NewTable(steps, s)
	steps.Run(func() {
		if len(table.Difference(a, b).Sum) == 0 {
			prove = func() kernel.HOL { return table.Equal(a, b) }
		}
	})
	return prove
}

// Normalize is the canonical form of a number, such as 2 * (x * y) + x + 3, with a way to prove
// ⊢ t = normal. Atoms are left as they are, and so is a term that would grow beyond all proportion.
func Normalize(ctx context.Context, s *scope.Scope, t kernel.Term) (normal kernel.Term, prove func() kernel.HOL) {
	steps := budget.New(ctx, 20_000+20*t.Size())
	table := NewTable(steps, s)
	normal = t
	steps.Run(func() { normal = table.write(number.Of(t), table.Read(t)) })
	return normal, func() kernel.HOL { return table.Equal(t, normal) }
}

// Term writes a polynomial, higher degrees first, at a type that has its atoms and its coefficients.
func (t *Table) Term(kind number.Kind, p linear.Sum) kernel.Term {
	return t.write(kind, Polynomial{p, linear.One()})
}

func (t *Table) write(kind number.Kind, polynomial Polynomial) kernel.Term {
	p := polynomial.Sum
	type summand struct {
		coef  linear.Fraction
		atoms []kernel.Term
	}
	summands := make([]summand, len(p))
	for i, e := range p {
		summands[i].coef = linear.Ratio(e.Coef, polynomial.Denominator)
		for atom := range t.Factors(e.Var) {
			summands[i].atoms = append(summands[i].atoms, t.Atom(atom))
		}
		slices.SortStableFunc(summands[i].atoms, compareAtoms)
	}
	slices.SortStableFunc(summands, func(a, b summand) int {
		return cmp.Or(len(b.atoms)-len(a.atoms), slices.CompareFunc(a.atoms, b.atoms, compareAtoms))
	})
	var total kernel.Term
	for _, s := range summands {
		switch {
		case total.IsZero():
			total = t.multiple(kind, s.coef, s.atoms)
		case s.coef.Sign() < 0:
			total = number.Sub.Apply(t.scope, total, t.multiple(kind, s.coef.Neg(), s.atoms))
		default:
			total = number.Add.Apply(t.scope, total, t.multiple(kind, s.coef, s.atoms))
		}
	}
	if total.IsZero() {
		return kind.Whole(0)
	}
	return total
}

// multiple writes coef * (x * y * …).
func (t *Table) multiple(kind number.Kind, coef linear.Fraction, atoms []kernel.Term) kernel.Term {
	if atoms == nil {
		return Literal(kind, coef)
	}
	product := kind.Embed(t.scope, atoms[0])
	for _, atom := range atoms[1:] {
		product = number.Mul.Apply(t.scope, product, kind.Embed(t.scope, atom))
	}
	switch {
	case coef.Cmp(one) == 0:
		return product
	case coef.Cmp(one.Neg()) == 0:
		return number.Neg.Apply(t.scope, product)
	}
	return number.Mul.Apply(t.scope, Literal(kind, coef), product)
}

// compareAtoms puts variables first, by name. It depends on nothing but the two terms.
func compareAtoms(a, b kernel.Term) int {
	return cmp.Or(a.Size()-b.Size(), cmp.Compare(a.Name(), b.Name()), cmp.Compare(a.Hash(), b.Hash()))
}

// Literal is the term for a number that the type has.
func Literal(kind number.Kind, q linear.Fraction) kernel.Term {
	if kind == number.Nat {
		return kernel.Numeral(q.Numerator().Big())
	}
	return kind.Literal(q.Rat())
}
