package arith

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/lemma"
	"github.com/rhol-prover/rhol/internal/prover/linear"
	"github.com/rhol-prover/rhol/internal/prover/tauto"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

const (
	// Inequalities are multiplied in the first rounds only, since each makes the solver's work harder.
	// Equations, which it eliminates, go on.
	inequalityRounds, equationRounds = 2, 16
	// maxProducts is how many premises one Recheck may add.
	maxProducts = 2000
)

// trueValue is the value that a monomial would have from those of its atoms.
func (t *theory) trueValue(m linear.Var) linear.Fraction {
	value := linear.Whole(linear.One())
	for atom := range t.table.Factors(m) {
		value = value.Mul(t.values[atom])
	}
	return value
}

func (t *theory) isWrongProduct(m linear.Var) bool { return t.trueValue(m).Cmp(t.values[m]) != 0 }

// NeedsRecheck reports whether the model gives some product a value that its factors do not.
func (t *theory) NeedsRecheck() bool {
	if t.nonlinear {
		for m := range t.monomials() {
			if t.isWrongProduct(m) {
				return true
			}
		}
	}
	return false
}

// Recheck adds products of the premises: those that have a monomial which is there already.
func (t *theory) Recheck() *tauto.Nogood {
	if t.repairProducts() {
		return nil
	}
	m := multiplier{theory: t, premises: slices.Clone(t.asserted), made: map[[3]int]bool{}, seen: map[linear.Var]bool{}, signs: map[linear.Var]*premise{}, stated: map[linear.Var]bool{}}
	for round, rounds, done := 0, inequalityRounds, 0; round < equationRounds; round++ {
		targets, before := m.newProducts(done), len(m.premises)
		done = before
		for _, target := range targets {
			if round == 0 { // the way from xⁿ to yⁿ is n steps long, and is taken from both ends
				rounds = max(rounds, (t.table.Degree(target)+1)/2)
			}
			m.multiplyInto(target, round < rounds)
		}
		if round == 0 {
			m.first = targets
			m.completeSquares()
		} else if round == 1 {
			m.multiplyPairs()
		}
		m.addSigns()
		if len(m.premises) == before {
			if round > 0 {
				break
			}
			continue
		}
		if conflict := t.solve(m.premises, make([]linear.Fraction, t.table.Len())); conflict != nil {
			return conflict
		}
	}
	return nil
}

// repairProducts gives each product its true value, if the premises hold of that too.
func (t *theory) repairProducts() bool {
	values := slices.Clone(t.values)
	for m := range t.monomials() {
		values[m] = t.trueValue(m)
	}
	if slices.ContainsFunc(t.asserted, func(p *premise) bool { return !p.HoldsAt(values) }) {
		return false
	}
	t.values = values
	return true
}

// A multiplier collects products of the asserted premises.
type multiplier struct {
	*theory
	premises []*premise
	made     map[[3]int]bool // a premise's position, and then a monomial or another position
	seen     map[linear.Var]bool
	first    []linear.Var // the products in the asserted premises
	signs    map[linear.Var]*premise
	signed   int                 // how many premises have had the signs of their monomials added
	stated   map[linear.Var]bool // the monomials whose signs are premises
}

// newProducts are the monomials of higher degree that first occur in the premises from a position on.
func (m *multiplier) newProducts(from int) []linear.Var {
	var products []linear.Var
	for _, p := range m.premises[from:] {
		for _, e := range p.Sum {
			if m.table.Degree(e.Var) > 1 && !m.seen[e.Var] {
				m.seen[e.Var], products = true, append(products, e.Var)
			}
		}
	}
	return products
}

// factorings calls f with each way to write the target as a monomial of the problem times another.
func (m *multiplier) factorings(target linear.Var, f func(divisor, quotient linear.Var)) {
	m.steps.Spend(len(m.variables))
	for divisor := range m.monomials() {
		if quotient, ok := m.table.Quotient(target, divisor); ok && quotient != linear.Unit {
			f(divisor, quotient)
		}
	}
}

// markNew records a product, and reports whether it is new and there is room for it.
func (m *multiplier) markNew(key [3]int) bool {
	m.steps.Spend(2)
	if m.made[key] || len(m.made) == maxProducts {
		return false
	}
	m.made[key] = true
	return true
}

// multiplyInto multiplies premises so that the target appears in them: for the target x * y, the premise x ≤ 3
// gives x * y ≤ 3 * y.
func (m *multiplier) multiplyInto(target linear.Var, inequalities bool) {
	m.factorings(target, func(divisor, quotient linear.Var) {
		for _, i := range m.variables[divisor].uses {
			p := m.asserted[i]
			if !p.Equation && !inequalities || !m.markNew([3]int{i, int(quotient), -1}) {
				continue
			}
			if product := m.multiple(quotient, p); product != nil {
				m.premises = append(m.premises, product)
			}
		}
	})
}

// multiple is a premise times a monomial, or nil if that takes a sign which is not known.
func (m *multiplier) multiple(factor linear.Var, p *premise) *premise {
	kind := m.table.Kind(factor)
	if kind != number.Nat && !p.Equation {
		return m.product(m.sign(factor), p)
	}
	sum := m.table.Product(linear.Single(factor, linear.One()), p.Sum)
	return &premise{Constraint: linear.Constraint{Sum: sum, Equation: p.Equation}, lits: p.lits, prove: func(of tauto.Proofs, reversed bool) kernel.HOL {
		h := p.prove(of, reversed)
		if kind == number.Nat {
			return m.times(m.term(factor), m.weak(h))
		}
		kind := max(kind, kindOf(h))
		h = m.widen(kind, h)
		left, right := sides(h)
		equation := logic.MP(lemma.Prove(m.scope, kind.Named("le_antisym"), left, right), h, m.widen(kind, p.prove(of, !reversed)))
		return m.apply("eq_le", nil, logic.CongArg(number.Mul.Apply(m.scope, kind.Embed(m.scope, m.term(factor))), equation))
	}}
}

// product multiplies two inequalities. It is nil if either is.
func (m *multiplier) product(p, q *premise) *premise {
	if p == nil || q == nil {
		return nil
	}
	constraint := linear.Constraint{Sum: m.table.Product(p.Sum, q.Sum), Strict: p.Strict && q.Strict}
	return &premise{Constraint: constraint, lits: slices.Concat(p.lits, q.lits), prove: func(of tauto.Proofs, _ bool) kernel.HOL {
		first, second := p.prove(of, false), q.prove(of, false)
		kind := max(kindOf(first), kindOf(second))
		if kind == number.Nat {
			return m.apply("mul_le_cross", nil, first, second)
		}
		rule := "mul_pos"
		if constraint.Strict {
			first, second = m.apply("sub_pos", nil, first), m.apply("sub_pos", nil, second)
		} else {
			rule = "mul_nonneg"
			first, second = m.apply("sub_nonneg", nil, m.widen(kind, m.weak(first))), m.apply("sub_nonneg", nil, m.widen(kind, m.weak(second)))
		}
		_, a := sides(first)
		_, b := sides(second)
		return logic.MP(lemma.Prove(m.scope, kind.Named(rule), a, b), first, second)
	}}
}

// multiplyPairs multiplies inequalities by each other, and adds that squares are not negative.
func (m *multiplier) multiplyPairs() {
	var roots []linear.Var
	for _, target := range m.first {
		m.factorings(target, func(divisor, quotient linear.Var) {
			if divisor == quotient {
				roots = append(roots, divisor)
			}
			if divisor > quotient || int(quotient) >= len(m.variables) {
				return
			}
			for _, i := range m.variables[divisor].uses {
				for _, j := range m.variables[quotient].uses {
					if p, q := m.asserted[i], m.asserted[j]; !p.Equation && !q.Equation && m.markNew([3]int{min(i, j), -1, max(i, j)}) {
						m.premises = append(m.premises, m.product(p, q))
					}
				}
			}
		})
	}
	for i, a := range roots {
		for _, b := range append(roots[:i:i], linear.Unit) {
			m.addSquares(a, b)
		}
	}
}

// addSquares adds that the square of a - b is not negative, and that of a + b unless both are naturals.
func (m *multiplier) addSquares(a, b linear.Var) {
	if max(m.table.Kind(a), m.table.Kind(b)) != number.Nat {
		for _, sign := range []int64{-1, 1} {
			m.premises = append(m.premises, m.square(linear.Single(a, linear.One()).Plus(linear.NewInt(sign), linear.Single(b, linear.One()))))
		}
	} else if square, ok := lemma.Formula(m.scope, "double_mul_le", m.term(a), m.term(b)); ok {
		left, right, _ := logic.AsBinary(logic.LeConst, square)
		m.premises = append(m.premises, &premise{Constraint: linear.Constraint{Sum: m.table.Difference(right, left).Sum}, prove: func(tauto.Proofs, bool) kernel.HOL {
			return lemma.Prove(m.scope, "double_mul_le", m.term(a), m.term(b))
		}})
	}
}
