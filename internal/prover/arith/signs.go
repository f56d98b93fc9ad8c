package arith

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/lemma"
	"github.com/rhol-prover/rhol/internal/prover/linear"
	"github.com/rhol-prover/rhol/internal/prover/tauto"
	"github.com/rhol-prover/rhol/kernel"
)

// An inequality may be multiplied by any monomial of naturals. To do the same on int and rat, the search decides the
// sign of each factor, and with that the monomial or its negation is as good as a natural.

// splitOnSign makes the search decide the sign of an atom before it multiplies.
func (t *theory) splitOnSign(atom linear.Var) {
	if t.variables[atom].split {
		return
	}
	t.variables[atom].split = true
	switch t.table.Kind(atom) {
	case number.Int:
		t.addLemma("int_le_total", []kernel.Term{number.Int.Whole(0), t.table.Atom(atom)})
	case number.Rat:
		t.addLemma("rat_sign_cases", []kernel.Term{t.table.Atom(atom)})
	}
}

// sign is a premise whose sum is the monomial or its negation, or nil if none is known.
func (m *multiplier) sign(v linear.Var) *premise {
	p, ok := m.signs[v]
	if !ok {
		p = m.findSign(v)
		m.signs[v] = p
	}
	return p
}

func (m *multiplier) findSign(v linear.Var) *premise {
	if m.table.Kind(v) == number.Nat {
		return &premise{Constraint: linear.Constraint{Sum: linear.Single(v, linear.One())}, prove: func(tauto.Proofs, bool) kernel.HOL {
			return lemma.Prove(m.scope, "le_0_l", m.term(v))
		}}
	}
	first, rest := m.table.Split(v)
	if rest == linear.Unit {
		return m.assertedSign(v)
	}
	// A square needs no case, which keeps that out of the conflict.
	if second, others := m.table.Split(rest); second == first && m.table.Kind(first) == number.Int {
		return m.product(m.square(linear.Single(first, linear.One())), m.sign(others))
	}
	return m.product(m.sign(first), m.sign(rest))
}

// assertedSign prefers a strict one.
func (m *multiplier) assertedSign(atom linear.Var) (found *premise) {
	for _, i := range m.variables[atom].uses {
		if p := m.asserted[i]; len(p.Sum) == 1 && p.Sum[0].Coef.IsUnit() && (found == nil || p.Strict) {
			found = p
		}
	}
	return found
}

// addSigns adds the sign of each new product, which for one of naturals the solver knows.
func (m *multiplier) addSigns() {
	for ; m.signed < len(m.premises); m.signed++ {
		for _, e := range m.premises[m.signed].Sum {
			if m.table.Kind(e.Var) == number.Nat || m.table.Degree(e.Var) < 2 || m.stated[e.Var] {
				continue
			}
			m.stated[e.Var] = true
			if p := m.sign(e.Var); p != nil {
				m.premises = append(m.premises, p)
			}
		}
	}
}

// square says that the square of a polynomial is not negative. The library must have int.
func (m *multiplier) square(root linear.Sum) *premise {
	kind := max(number.Int, m.table.KindOf(root))
	return &premise{Constraint: linear.Constraint{Sum: m.table.Product(root, root)}, prove: func(tauto.Proofs, bool) kernel.HOL {
		return lemma.Prove(m.scope, kind.Named("square_nonneg"), m.table.Term(kind, root))
	}}
}

// completeSquares adds the squares that would show an asserted premise to be negative. For -x² + 6x - 10 ≥ 0 that
// is the square of x - 3. It finds them all if the premise is quadratic. The squares are of integers,
// so naturals alone do without.
func (m *multiplier) completeSquares() {
	if !m.hasSigned {
		return
	}
	for _, p := range m.asserted {
		m.completeSquaresOf(p.Sum)
		if p.Equation {
			m.completeSquaresOf(p.Sum.Neg())
		}
	}
}

func (m *multiplier) completeSquaresOf(sum linear.Sum) {
	for range len(sum) {
		// The sum is c·r² + r·s + …, where c is negative. Adding (2c·r + s)² to -4c times it leaves no r.
		leading, r := m.negativeSquare(sum)
		if r == linear.Unit {
			return
		}
		entries := []linear.Entry{{Var: r, Coef: leading.Coef}}
		for _, e := range sum {
			if quotient, ok := m.table.Quotient(e.Var, r); ok && m.table.Degree(quotient) <= m.table.Degree(r) {
				entries = append(entries, linear.Entry{Var: quotient, Coef: e.Coef})
			}
		}
		square := m.square(linear.Collect(entries).Primitive())
		m.premises = append(m.premises, square)
		sum = linear.Combine(square.Sum.Coef(leading.Var), sum, leading.Coef.Neg(), square.Sum).Primitive()
	}
}

// negativeSquare is an entry of the highest degree among those that take a square away, and its root.
func (m *multiplier) negativeSquare(sum linear.Sum) (found linear.Entry, root linear.Var) {
	m.steps.Spend(sum.Cost())
	for _, e := range slices.Backward(sum) {
		if r, ok := m.table.Root(e.Var); ok && e.Coef.Sign() < 0 && m.table.Degree(r) > m.table.Degree(root) {
			found, root = e, r
		}
	}
	return found, root
}
