package linear

import "slices"

// A removal remembers how to find a variable's value from those of the variables that outlived it:
// within the bounds, or by undoing a rename.
type removal struct {
	v      Var
	bounds []*row
	shift  Sum
}

// eliminate removes all equations, and each variable whose removal is exact and adds no rows.
func (s *system) eliminate() {
	for s.refutation == nil {
		switch {
		case len(s.equations) > 0:
			equation := s.equations[0]
			s.equations = s.equations[1:]
			if !equation.dead {
				s.solveEquation(equation)
			}
		case len(s.queue) > 0:
			v := s.queue[0]
			s.queue, s.variables[v].queued = s.queue[1:], false
			if s.variables[v].projects() {
				s.project(v)
			}
		default:
			return
		}
	}
}

// solveEquation substitutes for a variable with coefficient ±1. If there is none it takes one step
// of Euclid's algorithm towards one, which puts the equation back in the queue. Any coefficient will do for a fraction.
func (s *system) solveEquation(equation *row) {
	uses := func(e Entry) int { return s.variables[e.Var].bounds[0] + s.variables[e.Var].bounds[1] }
	pivot := slices.MinFunc(equation.sum.Variables(), func(a, b Entry) int {
		if order := a.Coef.Abs().Cmp(b.Coef.Abs()); order != 0 {
			return order
		}
		return uses(a) - uses(b)
	})
	if !pivot.Coef.IsUnit() && !s.rational {
		others := equation.sum.Variables().Plus(NewInt(-1), Sum{pivot})
		s.rename(pivot.Var, others.mapped(func(coef Int) Int { return coef.nearest(pivot.Coef) }))
		return
	}
	s.remove(equation)
	solved := equation
	if pivot.Coef.Sign() < 0 {
		solved = &row{sum: equation.sum.Neg(), proof: equation.reverse, reverse: equation.proof}
	}
	s.history = append(s.history, removal{v: pivot.Var, bounds: []*row{solved}})
	size := pivot.Coef.Abs()
	for _, r := range s.take(pivot.Var) {
		factor, forward, backward := r.sum.Coef(pivot.Var).Neg(), solved.proof, solved.reverse
		if factor.Sign() < 0 {
			forward, backward = backward, forward
		}
		next := row{sum: Combine(size, r.sum, factor, solved.sum), proof: derive(Added, Part{size, r.proof}, Part{factor.Abs(), forward})}
		if r.reverse != nil {
			next.reverse = derive(Added, Part{size, r.reverse}, Part{factor.Abs(), backward})
		}
		s.add(next)
	}
}

// projects reports whether Fourier–Motzkin elimination of v is cheap, and exact over the integers.
func (v *variable) projects() bool {
	lower, upper := v.bounds[0], v.bounds[1]
	return lower+upper > 0 && lower*upper <= lower+upper && (v.nonUnit[0] == 0 || v.nonUnit[1] == 0)
}

// project replaces the bounds on v with what each lower one says of each upper one.
func (s *system) project(v Var) {
	rows := s.take(v)
	s.history = append(s.history, removal{v: v, bounds: rows})
	var sides [2][]*row
	for _, r := range rows {
		side := (1 - r.sum.Coef(v).Sign()) / 2
		sides[side] = append(sides[side], r)
	}
	for _, lower := range sides[0] {
		for _, upper := range sides[1] {
			a, b := upper.sum.Coef(v).Neg(), lower.sum.Coef(v)
			s.add(row{sum: Combine(a, lower.sum, b, upper.sum), proof: derive(Added, Part{a, lower.proof}, Part{b, upper.proof})})
		}
	}
}

// substituteBack gives each removed variable the least value that its bounds allow.
func (s *system) substituteBack() {
	for _, removed := range slices.Backward(s.history) {
		value := &s.values[removed.v]
		if removed.bounds == nil {
			*value = value.Sub(removed.shift.At(s.values))
			continue
		}
		var lowers, uppers []Int
		for _, r := range removed.bounds {
			if coef, rest := r.sum.Coef(removed.v), r.sum.At(s.values); coef.Sign() > 0 {
				lowers = append(lowers, rest.Floor(coef).Neg())
			} else {
				uppers = append(uppers, rest.Floor(coef.Neg()))
			}
		}
		if lowers != nil {
			*value = slices.MaxFunc(lowers, Int.Cmp)
		} else {
			*value = slices.MinFunc(uppers, Int.Cmp)
		}
	}
}
