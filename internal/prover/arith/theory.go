package arith

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/linear"
	"github.com/rhol-prover/rhol/internal/prover/ring"
	"github.com/rhol-prover/rhol/internal/prover/tauto"
	"github.com/rhol-prover/rhol/kernel"
)

const (
	// maxPatchUses is in how many premises a variable may occur for Check to try changing it alone.
	maxPatchUses = 16
	// neighbourhood is how many premises near a violated one Check tries first in a large problem.
	neighbourhood = 32
)

// A theory keeps the asserted comparisons, with values that satisfy those that it has checked.
type theory struct {
	steps       *budget.Budget
	scope       *scope.Scope
	table       *ring.Table
	problem     *tauto.Problem
	nonlinear   bool
	hasSigned   bool // whether some comparison is of int or rat
	comparisons map[tauto.Lit]*comparison
	variables   []variable        // for each monomial
	values      []linear.Fraction // likewise
	asserted    []*premise        // a disequation has an empty one
	checked     int
	visit       int // marks from other visits are stale
}

type variable struct {
	occurs, defined bool
	split           bool  // whether the search decides its sign
	uses            []int // the positions of the asserted premises in which it occurs
	visited         int
}

// A premise is a constraint that follows from some literals.
type premise struct {
	linear.Constraint
	lits []tauto.Lit
	// prove gives some a ≤ b, or a < b if it is strict, in which b - a is the sum. For an equation it gives on request
	// the same with the sides exchanged.
	prove   func(of tauto.Proofs, reversed bool) kernel.HOL
	visited int
}

// grow makes room for the monomials that the table has gained.
func (t *theory) grow() {
	for len(t.variables) < t.table.Len() {
		t.variables, t.values = append(t.variables, variable{}), append(t.values, linear.Fraction{})
	}
}

func (t *theory) premise(l tauto.Lit) *premise {
	c := t.comparisons[l.Positive()]
	if c.relation == equal && l.Negated() {
		return &premise{}
	}
	return &premise{Constraint: c.constraint(l.Negated()), lits: []tauto.Lit{l}, prove: func(of tauto.Proofs, reversed bool) kernel.HOL {
		h := of(l)
		if reversed {
			h = kernel.Sym(h)
		}
		return t.scaled(c.denominator, t.inequality(l, h))
	}}
}

func (t *theory) Assert(l tauto.Lit) {
	p := t.premise(l)
	t.steps.Spend(4 + len(p.Sum))
	for _, e := range p.Sum.Variables() {
		t.variables[e.Var].uses = append(t.variables[e.Var].uses, len(t.asserted))
	}
	t.asserted = append(t.asserted, p)
}

func (t *theory) Retract(keep int) {
	for _, p := range t.asserted[keep:] {
		for _, e := range p.Sum.Variables() {
			v := &t.variables[e.Var]
			v.uses = v.uses[:len(v.uses)-1]
		}
	}
	t.asserted, t.checked = t.asserted[:keep], min(t.checked, keep)
}

func (t *theory) Holds(atom tauto.Lit) bool {
	c := t.comparisons[atom]
	t.steps.Spend(len(c.gap))
	return c.holdsAt(t.values)
}

func (t *theory) satisfies(p *premise) bool {
	t.steps.Spend(p.Sum.Cost())
	return p.HoldsAt(t.values)
}

// Check solves again only what shares variables with a premise that the values violate.
func (t *theory) Check() *tauto.Nogood {
	for ; t.checked < len(t.asserted); t.checked++ {
		violated := t.asserted[t.checked]
		if t.satisfies(violated) || t.patch(violated) {
			continue
		}
		connected := t.connected(violated)
		for near := neighbourhood; 4*near <= len(connected); near *= 8 {
			if conflict := t.solve(connected[:near], make([]linear.Fraction, len(t.values))); conflict != nil {
				return conflict
			}
		}
		if conflict := t.solve(connected, t.values); conflict != nil {
			return conflict
		}
	}
	return nil
}

// patch tries to satisfy a premise by changing one value, without violating those already checked.
func (t *theory) patch(violated *premise) bool {
	lack := violated.Sum.Value(t.values)
	for _, e := range violated.Sum.Variables() {
		uses, old := t.variables[e.Var].uses, t.values[e.Var]
		if len(uses) > maxPatchUses {
			continue
		}
		change := t.shortfall(violated, e.Var, lack.Over(e.Coef.Abs()))
		if e.Coef.Sign() > 0 {
			change = change.Neg()
		}
		t.values[e.Var] = old.Add(change)
		breaks := func(i int) bool { return i <= t.checked && !t.satisfies(t.asserted[i]) }
		if (t.values[e.Var].Sign() >= 0 || t.table.Kind(e.Var) != number.Nat) && !slices.ContainsFunc(uses, breaks) {
			return true
		}
		t.values[e.Var] = old
	}
	return false
}

// shortfall rounds down the exact amount by which a variable is too small for a premise, unless only that will do.
func (t *theory) shortfall(p *premise, v linear.Var, exact linear.Fraction) linear.Fraction {
	switch {
	case p.Equation && t.table.Kind(v) == number.Rat:
		return exact
	case p.Strict && exact.IsWhole():
		return linear.Whole(exact.Floor().Sub(linear.One()))
	}
	return linear.Whole(exact.Floor())
}

func (t *theory) domain(m linear.Var) linear.Domain {
	return [...]linear.Domain{number.Nat: linear.Naturals, number.Int: linear.Integers, number.Rat: linear.Rationals}[t.table.Kind(m)]
}

// connected are the premises that reach the first through shared variables, nearest first.
func (t *theory) connected(first *premise) []*premise {
	t.visit++
	found := []*premise{first}
	first.visited = t.visit
	for next := 0; next < len(found); next++ {
		for _, e := range found[next].Sum.Variables() {
			v := &t.variables[e.Var]
			if v.visited == t.visit {
				continue
			}
			v.visited = t.visit
			for _, i := range v.uses {
				if p := t.asserted[i]; p.visited != t.visit {
					p.visited, found = t.visit, append(found, p)
				}
			}
		}
	}
	return found
}

// solve gives the literals behind a refutation of the premises, or else finds values for them.
func (t *theory) solve(premises []*premise, values []linear.Fraction) *tauto.Nogood {
	constraints := make([]linear.Constraint, len(premises))
	for i, p := range premises {
		constraints[i] = p.Constraint
	}
	refutation := linear.Solve(t.steps, constraints, t.domain, values)
	if refutation == nil {
		return nil
	}
	var lits []tauto.Lit
	for _, i := range refutation.Core() {
		lits = append(lits, premises[i].lits...)
	}
	slices.Sort(lits)
	return &tauto.Nogood{Lits: slices.Compact(lits), Refute: func(of tauto.Proofs) kernel.HOL {
		return (&replay{theory: t, premises: premises, of: of, bounds: map[*linear.Step]bound{}}).refute(refutation)
	}}
}
