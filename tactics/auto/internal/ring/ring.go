// Package ring reads naturals as polynomials, and proves equal those that read the same.
//
// A polynomial is a linear.Sum whose variables are monomials, so the linear solver takes it as it is.
// Reading is plain computation. Proofs are made apart, and only for what a search has settled on.
package ring

import (
	"cmp"
	"context"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/auto/internal/linear"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// identitySteps bounds the multiplying out that Equal does.
const identitySteps = 5_000_000

// Equal gives a way to prove ⊢ a = b, or nil unless the two are found to be the same polynomial.
func Equal(ctx context.Context, s *scope.Scope, a, b kernel.Term) (prove func() kernel.HOL) {
	steps := budget.New(ctx, identitySteps+20*(a.Size()+b.Size()))
	table := NewTable(steps, s)
	steps.Run(func() {
		if len(table.Difference(a, b)) == 0 {
			prove = func() kernel.HOL { return table.Prover().Equal(a, b) }
		}
	})
	return prove
}

// Normalize is the canonical form of a natural, such as 2 * (x * y) + x + 3, with a way to prove
// ⊢ t = normal. Atoms are left as they are, and so is a term that would grow beyond all proportion.
func Normalize(ctx context.Context, s *scope.Scope, t kernel.Term) (normal kernel.Term, prove func() kernel.HOL) {
	steps := budget.New(ctx, 20_000+20*t.Size())
	table := NewTable(steps, s)
	normal = t
	steps.Run(func() { normal = table.Term(table.Read(t)) })
	return normal, func() kernel.HOL { return table.Prover().Equal(t, normal) }
}

// Term writes a polynomial that has no negative coefficient, higher degrees first.
func (t *Table) Term(p linear.Sum) kernel.Term {
	type summand struct {
		coef  linear.Int
		atoms []kernel.Term
	}
	summands := make([]summand, len(p))
	for i, e := range p {
		summands[i].coef = e.Coef
		for atom := range t.Factors(e.Var) {
			summands[i].atoms = append(summands[i].atoms, t.Atom(atom))
		}
		slices.SortStableFunc(summands[i].atoms, compareAtoms)
	}
	slices.SortStableFunc(summands, func(a, b summand) int {
		return cmp.Or(len(b.atoms)-len(a.atoms), slices.CompareFunc(a.atoms, b.atoms, compareAtoms))
	})
	terms := make([]kernel.Term, len(p))
	for i, s := range summands {
		switch {
		case s.atoms == nil:
			terms[i] = Numeral(s.coef)
		case s.coef.IsUnit():
			terms[i] = join(kernel.Mul, s.atoms)
		default:
			terms[i] = logic.Op(kernel.Mul, Numeral(s.coef), join(kernel.Mul, s.atoms))
		}
	}
	return join(kernel.Add, terms)
}

// compareAtoms puts variables first, by name. It depends on nothing but the two terms.
func compareAtoms(a, b kernel.Term) int {
	return cmp.Or(a.Size()-b.Size(), cmp.Compare(a.Name(), b.Name()), cmp.Compare(a.Hash(), b.Hash()))
}

func join(op kernel.Builtin, terms []kernel.Term) kernel.Term {
	if len(terms) == 0 {
		return logic.Num(0)
	}
	joined := terms[0]
	for _, t := range terms[1:] {
		joined = logic.Op(op, joined, t)
	}
	return joined
}

// Numeral is the term for an integer that is not negative.
func Numeral(n linear.Int) kernel.Term { return kernel.Numeral(n.Big()) }
