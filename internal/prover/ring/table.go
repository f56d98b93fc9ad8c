package ring

import (
	"cmp"
	"iter"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/linear"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Table numbers monomials in the order in which it meets them. linear.Unit is the empty one, and an
// atom is one of degree 1. A number and its embedding in a wider type are one atom.
type Table struct {
	steps     *budget.Budget
	scope     *scope.Scope
	monomials []monomial
	atoms     logic.TermMap[linear.Var]
	products  map[[2]linear.Var]linear.Var
	provers   [number.Rat + 1]*prover
}

// A monomial is its lowest atom times the rest.
type monomial struct {
	first, rest linear.Var
	degree      int
	kind        number.Kind // the widest of its atoms
	atom        kernel.Term // if the degree is 1
}

// NewTable is a table that knows no atom yet. Reading and multiplying spend steps; proving does not.
func NewTable(steps *budget.Budget, s *scope.Scope) *Table {
	return &Table{steps: steps, scope: s, monomials: append(make([]monomial, 0, 8), monomial{kind: number.Nat})}
}

// Len is the number of monomials so far.
func (t *Table) Len() int { return len(t.monomials) }

// Degree is the number of factors in a monomial.
func (t *Table) Degree(m linear.Var) int { return t.monomials[m].degree }

// Kind is the first type that has all the values of a monomial.
func (t *Table) Kind(m linear.Var) number.Kind { return t.monomials[m].kind }

// KindOf is the first type that has all the monomials of a polynomial.
func (t *Table) KindOf(p linear.Sum) number.Kind {
	kind := number.Nat
	for _, e := range p {
		kind = max(kind, t.Kind(e.Var))
	}
	return kind
}

// Split gives the lowest atom of a monomial, and the rest.
func (t *Table) Split(m linear.Var) (first, rest linear.Var) {
	return t.monomials[m].first, t.monomials[m].rest
}

// Root is the monomial whose square is m, if there is one.
func (t *Table) Root(m linear.Var) (linear.Var, bool) {
	if m == linear.Unit {
		return m, true
	}
	first, rest := t.Split(m)
	second, rest := t.Split(rest)
	if first != second {
		return 0, false
	}
	root, ok := t.Root(rest)
	if !ok {
		return 0, false
	}
	return t.prepend(first, root), true
}

// Atom is the term of a monomial of degree 1.
func (t *Table) Atom(m linear.Var) kernel.Term { return t.monomials[m].atom }

// Factors yields the atoms of a monomial in order, each as often as it occurs.
func (t *Table) Factors(m linear.Var) iter.Seq[linear.Var] {
	return func(yield func(linear.Var) bool) {
		for rest := m; rest != linear.Unit && yield(t.monomials[rest].first); {
			rest = t.monomials[rest].rest
		}
	}
}

func (t *Table) atom(term kernel.Term) linear.Var {
	m, ok := t.atoms.Get(term)
	if !ok {
		m = linear.Var(len(t.monomials))
		t.monomials = append(t.monomials, monomial{first: m, degree: 1, kind: number.Of(term), atom: term})
		t.atoms.Set(term, m)
	}
	return m
}

// prepend is first · rest, where no atom of rest is lower than first.
func (t *Table) prepend(first, rest linear.Var) linear.Var {
	if rest == linear.Unit {
		return first
	}
	key := [2]linear.Var{first, rest}
	m, ok := t.products[key]
	if !ok {
		if t.products == nil {
			t.products = map[[2]linear.Var]linear.Var{}
		}
		m = linear.Var(len(t.monomials))
		t.monomials = append(t.monomials, monomial{first: first, rest: rest, degree: t.Degree(rest) + 1, kind: max(t.Kind(first), t.Kind(rest))})
		t.products[key] = m
	}
	return m
}

func (t *Table) times(m, n linear.Var) linear.Var {
	if m == linear.Unit || n == linear.Unit {
		return m + n
	}
	if t.monomials[n].first < t.monomials[m].first {
		m, n = n, m
	}
	return t.prepend(t.monomials[m].first, t.times(t.monomials[m].rest, n))
}

// Quotient is m / n, if n divides m.
func (t *Table) Quotient(m, n linear.Var) (linear.Var, bool) {
	whole, part := t.monomials[m], t.monomials[n]
	switch {
	case n == linear.Unit:
		return m, true
	case whole.degree < part.degree || whole.first > part.first:
		return 0, false
	case whole.first == part.first:
		return t.Quotient(whole.rest, part.rest)
	}
	rest, ok := t.Quotient(whole.rest, n)
	if !ok {
		return 0, false
	}
	return t.prepend(whole.first, rest), true
}

// compare orders monomials so that multiplying two by a third keeps their order. Unit is last.
func (t *Table) compare(m, n linear.Var) int {
	for m != n {
		a, b := t.monomials[m], t.monomials[n]
		if order := cmp.Or(b.degree-a.degree, int(b.first-a.first)); order != 0 {
			return order
		}
		m, n = a.rest, b.rest
	}
	return 0
}

// Product is p · q.
func (t *Table) Product(p, q linear.Sum) linear.Sum {
	entries, cost := make([]linear.Entry, 0, len(p)+len(q)), q.Cost()
	for i, a := range p {
		t.steps.Spend(cost * p[i:i+1].Cost())
		for _, b := range q {
			t.steps.Spend(2 * (t.Degree(a.Var) + t.Degree(b.Var)))
			entries = append(entries, linear.Entry{Var: t.times(a.Var, b.Var), Coef: a.Coef.Mul(b.Coef)})
		}
	}
	return linear.Collect(entries)
}
