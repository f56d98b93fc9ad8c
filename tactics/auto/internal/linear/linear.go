// Package linear solves conjunctions of linear constraints over the naturals. It knows no terms: it
// answers with values, or with a refutation that package arith replays through the kernel.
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

// Constraint says that a sum is at least 0, or exactly 0.
type Constraint struct {
	Sum      Sum
	Equation bool
}

// HoldsAt reports whether the values satisfy c.
func (c Constraint) HoldsAt(values []Int) bool {
	sign := c.Sum.At(values).Sign()
	return sign == 0 || sign > 0 && !c.Equation
}

// Solve refutes the constraints, or else gives nil and overwrites the values of their variables
// with naturals that satisfy them.
func Solve(steps *budget.Budget, constraints []Constraint, values []Int) *Step {
	names := []Var{Unit}
	for _, c := range constraints {
		for _, e := range c.Sum {
			names = append(names, e.Var)
		}
	}
	slices.Sort(names)
	names = slices.Compact(names)

	s := newSystem(&search{steps: steps, names: names, values: make([]Int, len(names))}, len(constraints))
	for v := Var(1); int(v) < len(names); v++ {
		s.add(row{sum: Single(v, One()), proof: &Step{Rule: Natural, Index: int(names[v])}})
	}
	var long []row
	for i, c := range constraints {
		r := row{sum: slices.Clone(c.Sum), proof: &Step{Rule: Given, Index: i}}
		for j, e := range r.sum {
			position, _ := slices.BinarySearch(names, e.Var)
			r.sum[j].Var = Var(position)
		}
		if c.Equation {
			r.reverse = &Step{Rule: Reversed, Index: i}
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
	if refutation := s.solve(); refutation != nil {
		return refutation
	}
	for v, name := range names[1:] {
		values[name] = s.values[v+1]
	}
	return nil
}

// A search is what the branches of one call share. It numbers the variables afresh, without gaps.
type search struct {
	steps  *budget.Budget
	names  []Var // the caller's
	values []Int // written only once a solution is certain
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
