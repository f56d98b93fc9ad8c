package linear

import "slices"

const (
	// maxDepth is how many splits may be nested: one for each bit of Step.depths.
	maxDepth = 64
	// variableSplitDepth is how deep the search splits on variables alone.
	variableSplitDepth = 8
)

// tightened is r's sum, lowered by half the total of its coefficients. Rounding a rational point that satisfies it
// gives integers that satisfy r. This is the cube test.
func (r *row) tightened() Sum { return r.sum.Shift(r.sum.Variables().norm().Floor(NewInt(2)).Neg()) }

// columns gives for each variable its coefficients, as a sum over the positions of the rows. A row
// weighs more the less room it is known to have, so a long column is a variable with few values.
func (s *system) columns(rows []*row) []Sum {
	largest := One()
	for _, r := range rows {
		for _, e := range r.sum {
			if size := e.Coef.Abs(); size.Cmp(largest) > 0 {
				largest = size
			}
		}
	}
	columns := make([]Sum, len(s.variables))
	for i, r := range rows {
		weight := One()
		if other, room := s.oppositeBound(r); other != nil {
			weight = weight.Add(largest.Add(largest).Floor(room.Abs().Add(One()))) // a clash of hashes can leave any room
		}
		for _, e := range r.sum.Variables() {
			columns[e.Var] = append(columns[e.Var], Entry{Var(i), e.Coef.Mul(weight)})
		}
	}
	return columns
}

func (s *system) dot(a, b Sum) Int {
	s.steps.Spend(a.Cost())
	var total Int
	for _, e := range a {
		total = total.Add(e.Coef.Mul(b.Coef(e.Var)))
	}
	return total
}

// reduceBasis renames variables until no column gets shorter by taking away a multiple of another.
// It reports whether it renamed any.
func (s *system) reduceBasis(rows []*row) (renamed bool) {
	columns := s.columns(rows)
	for progress := true; progress; renamed = renamed || progress {
		progress = false
		for v, column := range columns {
			if len(column) == 0 {
				continue
			}
			var shift Sum
			length := s.dot(column, column)
			for w, other := range columns {
				if times := s.dot(other, column).nearest(length); w != v && times.Sign() != 0 {
					columns[w], shift = other.Plus(times.Neg(), column), append(shift, Entry{Var(w), times})
				}
			}
			if shift != nil {
				s.rename(Var(v), shift)
				progress = true
			}
		}
	}
	return renamed
}

// chooseSide is the sum on whose sign to split. It cuts off a fractional value of the variable that
// seems to have the fewest. That is quick but may run off to infinity, so deep splits mostly halve a row.
func (s *system) chooseSide(rows []*row, relaxed, inner *tableau) Sum {
	if s.depth >= variableSplitDepth && s.depth%3 != 0 {
		return inner.halve()
	}
	columns := s.columns(rows)
	length := func(l line) Int { return s.dot(columns[l.basic], columns[l.basic]) }
	chosen := slices.MaxFunc(relaxed.fractions(), func(a, b line) int { return length(a).Cmp(length(b)) })
	numerator, denominator := chosen.value()
	side := Single(chosen.basic, NewInt(-1)).Shift(numerator.Floor(denominator))
	if numerator.Sign() < 0 { // small values first
		return side.Opposite()
	}
	return side
}

// halve splits the range of a row. The rows of a clash add up to a constant, so each has finitely
// many values, and the one with the largest factor has the fewest.
func (t *tableau) halve() Sum {
	var total Int
	for _, e := range t.conflict {
		total = total.Add(e.Coef.Mul(t.rows[e.Var-t.firstSlack].sum.Coef(Unit)))
	}
	narrowest := slices.MaxFunc(t.conflict, func(a, b Entry) int { return a.Coef.Cmp(b.Coef) })
	return t.rows[narrowest.Var-t.firstSlack].sum.Neg().Shift(total.Floor(narrowest.Coef).Floor(NewInt(2)))
}

// branch solves the rows with side ≥ 0, and failing that with side < 0.
func (s *system) branch(rows []*row, side Sum) *Step {
	if s.depth == maxDepth {
		s.steps.GiveUp()
	}
	split, bit := &Step{Rule: Split, On: s.origin(side)}, uint64(1)<<s.depth
	for _, side := range []Sum{side, side.Opposite()} {
		assumption := &Step{Rule: Assumed, depths: bit}
		refutation := s.fork(rows, row{sum: side, proof: assumption}).solve()
		if refutation == nil || refutation.depths&bit == 0 {
			return refutation
		}
		split.Cases, split.Parts = append(split.Cases, assumption), append(split.Parts, Part{One(), refutation})
		split.depths |= refutation.depths &^ bit
	}
	return split
}

// fork is a system with the rows of s and one more.
func (s *system) fork(rows []*row, assumption row) *system {
	child := newSystem(s.search, len(rows))
	child.depth = s.depth + 1
	for v := range s.variables {
		child.variables[v].origin = s.variables[v].origin
	}
	for _, r := range rows {
		child.add(*r)
	}
	child.add(assumption)
	return child
}
