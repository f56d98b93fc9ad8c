// Package linear solves conjunctions of linear constraints over naturals, integers and fractions. It
// knows no terms: it answers with values, or with a refutation that package arith replays through the kernel.
//
// Equations, and variables that can be eliminated exactly and without growth, go first; that settles
// most problems, and long sparse ones in linear time. The simplex method takes what is left. Where
// its solution is fractional, the variables are changed for ones in which the constraints have small
// coefficients, and the search branches on those, so that large numbers cost digits and not magnitude.
package linear

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
)

// Domain is the values that a variable may take.
type Domain uint8

const (
	Naturals Domain = iota
	Integers
	Rationals
)

// Constraint says that a sum is at least 0. With Equation it is exactly 0, and with Strict it is more.
type Constraint struct {
	Sum              Sum
	Equation, Strict bool
}

// HoldsAt reports whether the values satisfy c.
func (c Constraint) HoldsAt(values []Fraction) bool {
	sign := c.Sum.Value(values).Sign()
	return sign == 0 && !c.Strict || sign > 0 && !c.Equation
}

// row is c as the constraint at that position.
func (c Constraint) row(position int) row {
	r := row{sum: c.Sum, proof: &Step{Rule: Given, Index: position}}
	if c.Equation {
		r.reverse = &Step{Rule: Reversed, Index: position}
	}
	return r
}

// Solve refutes the constraints, or else gives nil and overwrites the values of their variables
// with ones that satisfy them.
func Solve(steps *budget.Budget, constraints []Constraint, domain func(Var) Domain, values []Fraction) *Step {
	rows := make([]row, len(constraints))
	for i, c := range constraints {
		if c.Strict || c.hasFractions(domain) {
			return solveMixed(steps, constraints, domain, values)
		}
		rows[i] = c.row(i)
	}
	return solveWhole(steps, rows, nil, domain, values)
}

// solveWhole is Solve for rows without fractions. It also gives values to some more variables.
func solveWhole(steps *budget.Budget, rows []row, more []Var, domain func(Var) Domain, values []Fraction) *Step {
	s := load(steps, rows, more, domain, false)
	if refutation := s.solve(); refutation != nil {
		return refutation
	}
	for v, name := range s.names[1:] {
		values[name] = Whole(s.values[v+1])
	}
	return nil
}

// load makes the system of rows that are in the caller's variables.
func load(steps *budget.Budget, rows []row, more []Var, domain func(Var) Domain, rational bool) *system {
	names := append([]Var{Unit}, more...)
	for _, r := range rows {
		for _, e := range r.sum {
			names = append(names, e.Var)
		}
	}
	slices.Sort(names)
	names = slices.Compact(names)

	s := newSystem(&search{steps: steps, names: names, values: make([]Int, len(names)), rational: rational}, len(rows))
	for v := Var(1); int(v) < len(names); v++ {
		if domain(names[v]) == Naturals {
			s.add(row{sum: Single(v, One()), proof: &Step{Rule: Natural, Index: int(names[v])}})
		}
	}
	var long []row
	for _, r := range rows {
		r.sum = slices.Clone(r.sum)
		for j, e := range r.sum {
			position, _ := slices.BinarySearch(names, e.Var)
			r.sum[j].Var = Var(position)
		}
		if len(r.sum) > 4*blockLength {
			long = append(long, r)
		} else {
			s.add(r)
		}
	}
	for _, r := range long {
		s.addInBlocks(r)
	}
	return s
}

// A search is what the branches of one call share. It numbers the variables afresh, without gaps.
type search struct {
	steps  *budget.Budget
	names  []Var // the caller's
	values []Int // written only once a solution is certain
	// rational is set if the variables are fractions. Then nothing is rounded, and every elimination is exact.
	rational bool
}

// solve refutes s, or else finds values for its variables.
func (s *system) solve() *Step {
	for reduced := false; ; reduced = true {
		s.eliminate()
		if s.refutation != nil {
			return s.refutation
		}
		rows := s.liveRows()
		if len(rows) == 0 {
			break
		}
		relaxed := s.relax(rows, func(r *row) Sum { return r.sum })
		if refutation := relaxed.refute(); refutation != nil {
			return refutation
		}
		if len(relaxed.fractions()) == 0 {
			relaxed.round(s.values)
			break
		}
		if !reduced && s.reduceBasis(rows) {
			continue
		}
		inner := s.relax(rows, (*row).tightened)
		if inner.refute() == nil {
			inner.round(s.values)
			break
		}
		if refutation := s.branch(rows, s.chooseSide(rows, relaxed, inner)); refutation != nil {
			return refutation
		}
		break
	}
	s.substituteBack()
	return nil
}
