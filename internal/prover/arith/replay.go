package arith

import (
	"cmp"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/lemma"
	"github.com/rhol-prover/rhol/internal/prover/linear"
	"github.com/rhol-prover/rhol/internal/prover/tauto"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A bound proves that a sum is at least 0, by a theorem a ≤ b, or on rat that it is positive, by a < b. The sum may
// exceed b - a by monomials that are naturals. If it is only those, no theorem is needed and the proof is zero.
type bound struct {
	proof kernel.HOL
	// gap is b - a.
	gap, sum linear.Sum
}

// A replay turns one refutation into a theorem. Inequalities are added up as they stand, and
// polynomials are normalised only where a contradiction is drawn. Two of different types meet in the wider one.
type replay struct {
	*theory
	premises []*premise
	of       tauto.Proofs
	bounds   map[*linear.Step]bound
}

// sides are the operands of the comparison that h proves.
func sides(h kernel.HOL) (left, right kernel.Term) {
	f, right, _ := h.Concl().AsApp()
	_, left, _ = f.AsApp()
	return left, right
}

// kindOf is the type at which h compares.
func kindOf(h kernel.HOL) number.Kind {
	left, _ := sides(h)
	return number.Of(left)
}

func isStrict(h kernel.HOL) bool { return number.Resembles(h.Concl()) == number.Lt }

// widen restates a ≤ b at a type that is at least as wide.
func (t *theory) widen(kind number.Kind, h kernel.HOL) kernel.HOL {
	for k := kindOf(h) + 1; k <= kind; k++ {
		left, right := sides(h)
		h = kernel.ImpElim(lemma.Prove(t.scope, k.Embedding()+"_le_mono", left, right), h)
	}
	return h
}

// apply uses a lemma, at the type of the premises, whose variables are the given terms and then the sides of each premise.
func (t *theory) apply(name string, terms []kernel.Term, premises ...kernel.HOL) kernel.HOL {
	budget.StopIfCancelled(t.steps.Context())
	for _, premise := range premises {
		left, right := sides(premise)
		terms = append(terms, left, right)
	}
	return logic.MP(lemma.Prove(t.scope, kindOf(premises[0]).Named(name), terms...), premises...)
}

// weak is a ≤ b, from that or a < b.
func (t *theory) weak(h kernel.HOL) kernel.HOL {
	if isStrict(h) {
		return t.apply("lt_le_incl", nil, h)
	}
	return h
}

// times multiplies both sides of a ≤ b by a natural.
func (t *theory) times(factor kernel.Term, h kernel.HOL) kernel.HOL {
	if kindOf(h) == number.Nat {
		return t.apply("mul_le_mono_l", []kernel.Term{factor}, h)
	}
	return t.apply("scale_le", []kernel.Term{factor}, h)
}

// scaled multiplies both sides of a ≤ b or a < b by a positive number.
func (t *theory) scaled(factor linear.Int, h kernel.HOL) kernel.HOL {
	switch {
	case factor.IsUnit() || h.IsZero():
		return h
	case isStrict(h):
		return t.apply("scale_lt", []kernel.Term{kernel.Numeral(factor.Sub(linear.One()).Big())}, h)
	}
	return t.times(kernel.Numeral(factor.Big()), h)
}

// inequality restates the proof of a literal with ≤, or on rat with < if it is strict.
func (t *theory) inequality(l tauto.Lit, h kernel.HOL) kernel.HOL {
	c := t.comparisons[l.Positive()]
	denied := func(name string) kernel.HOL {
		return logic.MP(lemma.Prove(t.scope, c.kind.Named(name), c.left, c.right), h)
	}
	switch {
	case c.relation == equal:
		return t.apply("eq_le", nil, h)
	case l.Negated() && c.relation == less:
		return denied("nlt_le")
	case l.Negated() && c.kind == number.Rat:
		return denied("nle_lt")
	case l.Negated():
		return denied("nle_succ_le")
	case c.relation == less && c.kind != number.Rat:
		return t.apply("lt_le_succ", nil, h)
	}
	return h
}

// refute derives ⊥.
func (r *replay) refute(step *linear.Step) kernel.HOL {
	if step.Rule != linear.Split {
		return r.absurd(r.bound(step))
	}
	cases, assumptions := r.cases(step.On)
	var branches [2]kernel.HOL
	for i, assumption := range assumptions {
		r.bounds[step.Cases[i]] = assumption
		branches[i] = r.refute(step.Parts[i].Step)
	}
	return kernel.OrElim(cases, branches[0], branches[1])
}

// cases proves that a sum of whole numbers is at least 0 or is not, and assumes each.
func (r *replay) cases(sum linear.Sum) (kernel.HOL, [2]bound) {
	var positive, negative linear.Sum
	for _, e := range sum {
		if e.Coef.Sign() > 0 {
			positive = append(positive, e)
		} else {
			negative = append(negative, e)
		}
	}
	kind := r.table.KindOf(sum)
	either := lemma.Prove(r.scope, kind.Named("le_or_succ_le"), r.table.Term(kind, negative.Neg()), r.table.Term(kind, positive))
	first, second := sides(either)
	opposite := sum.Opposite()
	return either, [2]bound{{kernel.Assume(first), sum, sum}, {kernel.Assume(second), opposite, opposite}}
}

// absurd derives ⊥ from a bound whose sum is a negative constant, or 0 if it is strict.
func (r *replay) absurd(b bound) kernel.HOL {
	left, right := sides(b.proof)
	name, excess := "le_absurd", b.gap.Opposite()
	if isStrict(b.proof) {
		name, excess = "lt_absurd", b.gap.Neg()
	}
	rule := kernel.ImpElim(lemma.Prove(r.scope, kindOf(b.proof).Named(name), left, right, r.table.Term(number.Nat, excess)), b.proof)
	identity, _ := logic.AsNot(rule.Concl())
	left, right, _ = logic.AsEq(identity)
	return kernel.ImpElim(rule, r.table.Equal(left, right))
}

func (r *replay) bound(step *linear.Step) bound {
	b, ok := r.bounds[step]
	if ok {
		return b
	}
	switch step.Rule {
	case linear.Given, linear.Reversed:
		p, reversed := r.premises[step.Index], step.Rule == linear.Reversed
		b.proof, b.sum = p.prove(r.of, reversed), p.Sum
		if reversed {
			b.sum = b.sum.Neg()
		}
		b.gap = b.sum
	case linear.Natural:
		b.sum = linear.Single(linear.Var(step.Index), linear.One())
	case linear.Added:
		b = r.total(step.Summands())
	case linear.Rounded:
		// If the quotient were negative, so would the whole be.
		divisor, whole := step.Parts[0].Factor, r.bound(step.Parts[0].Step)
		sum := whole.sum
		if !whole.proof.IsZero() && isStrict(whole.proof) {
			sum = sum.Shift(linear.NewInt(-1))
		}
		cases, assumptions := r.cases(sum.Floor(divisor))
		b = assumptions[0]
		absurd := r.absurd(r.add(whole, r.scale(divisor, assumptions[1])))
		b.proof = kernel.OrElim(cases, b.proof, kernel.FalseElim(absurd, b.proof.Concl()))
	}
	r.bounds[step] = b
	return b
}

// total adds in halves, which keeps the terms shallow.
func (r *replay) total(parts []linear.Part) bound {
	switch len(parts) {
	case 0:
		return bound{}
	case 1:
		return r.scale(parts[0].Factor, r.bound(parts[0].Step))
	}
	return r.add(r.total(parts[:len(parts)/2]), r.total(parts[len(parts)/2:]))
}

func (r *replay) add(a, b bound) bound {
	return bound{r.addProofs(a.proof, b.proof), a.gap.Plus(linear.One(), b.gap), a.sum.Plus(linear.One(), b.sum)}
}

// addProofs chains two inequalities if they meet, which leaves less to normalise.
func (r *replay) addProofs(first, second kernel.HOL) kernel.HOL {
	if first.IsZero() || second.IsZero() {
		return cmp.Or(first, second)
	}
	kind := max(kindOf(first), kindOf(second))
	first, second = r.widen(kind, first), r.widen(kind, second)
	a, b := sides(first)
	switch c, d := sides(second); {
	case isStrict(first):
		return r.apply("add_lt_le_mono", nil, first, r.weak(second))
	case isStrict(second):
		return r.apply("add_le_lt_mono", nil, first, second)
	case b.Equal(c):
		return logic.MP(lemma.Prove(r.scope, kind.Named("le_trans"), a, b, d), first, second)
	case d.Equal(a):
		return logic.MP(lemma.Prove(r.scope, kind.Named("le_trans"), c, d, b), second, first)
	}
	return r.apply("add_le_mono", nil, first, second)
}

func (r *replay) scale(factor linear.Int, b bound) bound {
	if factor.IsUnit() {
		return b
	}
	return bound{r.scaled(factor, b.proof), linear.Sum{}.Plus(factor, b.gap), linear.Sum{}.Plus(factor, b.sum)}
}
