package linear

import "github.com/rhol-prover/rhol/internal/base/budget"

// A tableau solves rows over the rationals. Each row has a slack variable that equals its sum and
// may not be negative; the variables of the rows themselves are free. Those that are not basic are 0.
type tableau struct {
	steps      *budget.Budget
	rows       []*row
	firstSlack Var
	lines      []line
	// clash, once refuted, has the slacks of some rows with the factors at which their variables cancel.
	conflict Sum
}

// A line says that its sum is 0. The coefficient of its basic variable, which no other line has, is negative.
type line struct {
	sum   Sum
	basic Var
}

// value is that of the basic variable.
func (l line) value() (numerator, denominator Int) {
	return l.sum.Coef(Unit), l.sum.Coef(l.basic).Neg()
}

// relax makes the tableau of the given sum for each row.
func (s *system) relax(rows []*row, sum func(*row) Sum) *tableau {
	t := &tableau{steps: s.steps, rows: rows, firstSlack: Var(len(s.variables)), lines: make([]line, len(rows))}
	for i, r := range rows {
		slack := t.firstSlack + Var(i)
		t.lines[i] = line{sum(r).Plus(NewInt(-1), Single(slack, One())), slack}
	}
	for v := Var(1); v < t.firstSlack; v++ {
		if s.variables[v].bounds == [2]int{} {
			continue
		}
		shortest := -1
		for i, l := range t.lines {
			if l.basic >= t.firstSlack && l.sum.Coef(v).Sign() != 0 && (shortest < 0 || len(l.sum) < len(t.lines[shortest].sum)) {
				shortest = i
			}
		}
		if shortest >= 0 {
			t.pivot(shortest, v)
		}
	}
	return t
}

// pivot makes v the basic variable of a line.
func (t *tableau) pivot(at int, v Var) {
	t.steps.Spend(1 + len(t.lines)/2)
	sum := t.lines[at].sum
	if sum.Coef(v).Sign() > 0 {
		sum = sum.Neg()
	}
	t.lines[at] = line{sum, v}
	for i, l := range t.lines {
		if i != at {
			t.lines[i].sum = t.substitute(t.lines[at], l.sum)
		}
	}
}

// substitute is a positive multiple of the sum, without the basic variable of the line.
func (t *tableau) substitute(l line, sum Sum) Sum {
	coef := sum.Coef(l.basic)
	if coef.Sign() == 0 {
		return sum
	}
	sum = Combine(l.sum.Coef(l.basic).Neg(), sum, coef, l.sum)
	t.steps.Spend(2 * sum.Cost())
	if divisor := sum.content(); !divisor.IsUnit() {
		return sum.Floor(divisor)
	}
	return sum
}

// refute pivots until no slack is negative, and gives nil, or until a line shows that one must be.
// It is the dual simplex method, with the total of the slacks that are 0 at the start as its cost.
func (t *tableau) refute() *Step {
	var total []Entry
	for _, l := range t.lines {
		for _, e := range l.sum {
			if e.Var >= t.firstSlack && e.Var != l.basic {
				total = append(total, Entry{e.Var, One()})
			}
		}
	}
	cost := Collect(total)
	for pivots := 0; ; pivots++ {
		at := t.violated(pivots > 4*len(t.lines))
		if at < 0 {
			return nil
		}
		slacks := t.lines[at].sum.Variables()
		var cheapest Entry
		for _, e := range slacks {
			if e.Coef.Sign() > 0 && (cheapest.Var == Unit || cost.Coef(e.Var).Mul(cheapest.Coef).Cmp(cost.Coef(cheapest.Var).Mul(e.Coef)) < 0) {
				cheapest = e
			}
		}
		if cheapest.Var == Unit {
			t.conflict = slacks.Neg()
			parts := make([]Part, len(slacks))
			for i, e := range t.conflict {
				parts[i] = Part{e.Coef, t.rows[e.Var-t.firstSlack].proof}
			}
			return derive(Added, parts...)
		}
		t.pivot(at, cheapest.Var)
		cost = t.substitute(t.lines[at], cost).Variables()
	}
}

// violated is the line whose slack is furthest below 0 for the size of its coefficients, or -1 if there
// is none. With bland it is that of the lowest slack, which is slower but cannot cycle.
func (t *tableau) violated(bland bool) int {
	chosen, best := -1, 0
	for i, l := range t.lines {
		if l.basic < t.firstSlack || l.sum.Coef(Unit).Sign() >= 0 {
			continue
		}
		score := -int(l.basic)
		if !bland {
			t.steps.Spend(len(l.sum) / 4)
			score = l.sum.Coef(Unit).BitLen() - l.sum.Variables().norm().BitLen()
		}
		if chosen < 0 || score > best {
			chosen, best = i, score
		}
	}
	return chosen
}

// fractions are the lines of the free variables whose values are no integers.
func (t *tableau) fractions() []line {
	var lines []line
	for _, l := range t.lines {
		if numerator, denominator := l.value(); l.basic < t.firstSlack && !denominator.divides(numerator) {
			lines = append(lines, l)
		}
	}
	return lines
}

// round gives each free variable the integer nearest to its value.
func (t *tableau) round(values []Int) {
	for _, l := range t.lines {
		if numerator, denominator := l.value(); l.basic < t.firstSlack {
			values[l.basic] = numerator.nearest(denominator)
		}
	}
}
