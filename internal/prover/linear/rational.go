package linear

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
)

// solveMixed is Solve where some variables are fractions, by Benders' method. It finds values for the whole variables,
// and with those fixed solves for the rest. If that fails, it has a total of constraints in which the fractions cancel,
// and which the values violate. That joins the constraints on whole variables. There are only so many such totals.
func solveMixed(steps *budget.Budget, constraints []Constraint, domain func(Var) Domain, values []Fraction) *Step {
	var whole, mixed []row
	var names []Var
	for i, c := range constraints {
		for _, e := range c.Sum.Variables() {
			if domain(e.Var) != Rationals {
				names = append(names, e.Var)
			}
		}
		switch {
		case c.hasFractions(domain):
			mixed = append(mixed, c.row(i))
		case len(c.Sum) == 0 && c.Strict:
			return c.row(i).proof
		default:
			whole = append(whole, c.row(i).tightenedIf(c.Strict))
		}
	}
	found := make([]Fraction, len(values))
	for scale, cuts := One(), -1; ; {
		if cuts < len(whole) {
			cuts = len(whole)
			if refutation := solveWhole(steps, whole, names, domain, found); refutation != nil {
				return refutation
			}
		}
		refutation := solveFractions(steps, constraints, mixed, scale, domain, found)
		if refutation == nil {
			break
		}
		cut, strictness := total(steps, refutation, constraints)
		switch room := cut.sum.Value(found).Numerator(); {
		case room.Sign() > 0: // only the margins are at fault
			scale = scale.Add(scale).Mul(strictness.Floor(room.Mul(scale.Add(scale))).Add(One()))
		case len(cut.sum.Variables()) == 0:
			return cut.proof
		default:
			whole = append(whole, cut.tightenedIf(strictness.Sign() > 0))
		}
	}
	for _, c := range constraints {
		for _, e := range c.Sum.Variables() {
			values[e.Var] = found[e.Var]
		}
	}
	return nil
}

func (c Constraint) hasFractions(domain func(Var) Domain) bool {
	return slices.ContainsFunc(c.Sum.Variables(), func(e Entry) bool { return domain(e.Var) == Rationals })
}

// tightenedIf is r less 1, if its sum is known to be positive. Its variables must be whole.
func (r row) tightenedIf(strict bool) row {
	if !strict {
		return r
	}
	return row{sum: r.sum.Shift(NewInt(-1)), proof: derive(Rounded, Part{One(), r.proof})}
}

// solveFractions solves the rows for the variables that are fractions, at the values of the others. A strict
// constraint must hold by a margin of 1 / scale, so a refutation may show only that the margin is too wide.
func solveFractions(steps *budget.Budget, constraints []Constraint, rows []row, scale Int, domain func(Var) Domain, values []Fraction) *Step {
	scaled := slices.Clone(rows)
	for i, r := range rows {
		var fixed, open Sum
		for _, e := range r.sum {
			if e.Var != Unit && domain(e.Var) == Rationals {
				open = append(open, e)
			} else {
				fixed = append(fixed, e)
			}
		}
		constant := fixed.Value(values).Numerator().Mul(scale)
		if constraints[r.proof.Index].Strict {
			constant = constant.Sub(One())
		}
		scaled[i].sum = open.Shift(constant)
	}
	s := load(steps, scaled, nil, domain, true)
	s.eliminate()
	if s.refutation != nil {
		return s.refutation
	}
	relaxed := s.relax(s.liveRows(), func(r *row) Sum { return r.sum })
	if refutation := relaxed.refute(); refutation != nil {
		return refutation
	}
	found := make([]Fraction, len(s.variables))
	for _, l := range relaxed.lines {
		if l.basic < relaxed.firstSlack {
			found[l.basic] = Ratio(l.value())
		}
	}
	for _, removed := range slices.Backward(s.history) {
		found[removed.v] = removed.fraction(found)
	}
	for v, name := range s.names[1:] {
		values[name] = found[v+1].Over(scale)
	}
	return nil
}

// fraction is the value nearest to 0 that the bounds allow, or for an equation the only one.
func (r removal) fraction(values []Fraction) Fraction {
	var value Fraction
	for _, bound := range r.bounds {
		coef := bound.sum.Coef(r.v)
		limit := bound.sum.Value(values).Over(coef.Abs())
		if coef.Sign() > 0 {
			limit = limit.Neg()
		}
		if bound.reverse != nil || limit.Cmp(value) == coef.Sign() {
			value = limit
		}
	}
	return value
}

// total restates a refutation that never rounds as one total of constraints, with whole factors. It also gives
// the total of the factors of the strict ones.
func total(steps *budget.Budget, refutation *Step, constraints []Constraint) (r row, strictness Int) {
	var leaves []*Step
	factors, denominator := map[*Step]Fraction{refutation: Whole(One())}, One()
	for _, step := range refutation.below(func(*Step) bool { return true }) {
		steps.Spend(2 + factors[step].num.cost())
		for _, part := range step.Parts {
			share := factors[step].Mul(Whole(part.Factor))
			if step.Rule == Rounded {
				share = factors[step].Over(part.Factor)
			}
			factors[part.Step] = factors[part.Step].Add(share)
		}
		if step.Rule == Given || step.Rule == Reversed {
			leaves, denominator = append(leaves, step), denominator.Lcm(factors[step].Denominator())
		}
	}
	parts := make([]Part, len(leaves))
	var entries []Entry
	for i, leaf := range leaves {
		factor, c := factors[leaf].Mul(Whole(denominator)).Numerator(), constraints[leaf.Index]
		parts[i] = Part{factor, leaf}
		if c.Strict {
			strictness = strictness.Add(factor)
		}
		if leaf.Rule == Reversed {
			factor = factor.Neg()
		}
		entries = append(entries, Sum(nil).Plus(factor, c.Sum)...)
	}
	return row{sum: Collect(entries), proof: derive(Added, parts...)}, strictness
}
