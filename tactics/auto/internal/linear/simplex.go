package linear

import "github.com/rhol-prover/rhol/tactics/auto/internal/budget"

// A tableau solves rows over the rationals. Each row has a slack variable that equals its sum and
// may not be negative; the variables of the rows themselves are free. Those that are not basic are 0.
type tableau struct {
	steps      *budget.Budget
	rows       []*row
	firstSlack Var
	lines      []line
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
	scale := sum.Coef(v).Neg()
	for i, l := range t.lines {
		if coef := l.sum.Coef(v); i != at && coef.Sign() != 0 {
			next := Combine(scale, l.sum, coef, sum)
			t.steps.Spend(2 * next.Cost())
			if divisor := next.content(); !divisor.IsUnit() {
				next = next.Floor(divisor)
			}
			t.lines[i].sum = next
		}
	}
}

// refute pivots until no slack is negative, and gives nil, or until a line shows that one must be.
// It always takes the lowest variable, which is Bland's rule against cycling.
func (t *tableau) refute() *Step {
	for {
		violated := -1
		for i, l := range t.lines {
			if l.basic >= t.firstSlack && l.sum.Coef(Unit).Sign() < 0 && (violated < 0 || l.basic < t.lines[violated].basic) {
				violated = i
			}
		}
		if violated < 0 {
			return nil
		}
		slacks := t.lines[violated].sum.Variables()
		if raising, ok := firstPositive(slacks); ok {
			t.pivot(violated, raising)
			continue
		}
		parts := make([]Part, len(slacks))
		for i, e := range slacks {
			parts[i] = Part{e.Coef.Neg(), t.rows[e.Var-t.firstSlack].proof}
		}
		return derive(Added, parts...)
	}
}

func firstPositive(sum Sum) (Var, bool) {
	for _, e := range sum {
		if e.Coef.Sign() > 0 {
			return e.Var, true
		}
	}
	return 0, false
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
