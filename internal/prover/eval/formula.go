package eval

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func (u *unit) truth(t kernel.Term, depth int) func(frame) Truth {
	formula := u.compile(t, depth)
	return func(f frame) Truth { return Truth(u.force(formula(f)).n) }
}

// formula compiles a connective, quantifier or equation.
func (u *unit) formula(c kernel.Constant, args []kernel.Term, depth int) code {
	switch c {
	case kernel.True.Constant(), kernel.False.Constant():
		v := certain(c == kernel.True.Constant()).value()
		return func(frame) Value { return v }
	case kernel.Equals.Constant():
		s, a, b := u.shapeOf(args[0].Type()), u.compile(args[0], depth), u.compile(args[1], depth)
		return func(f frame) Value { return u.equal(s, a(f), b(f)).value() }
	case kernel.Forall.Constant(), kernel.Exists.Constant():
		return u.quantifier(c, args[0], depth)
	}
	// p ∧ q is the least of its sides; ∨ and ⇒ are that with some signs turned.
	p, q := u.truth(args[0], depth), u.truth(args[1], depth)
	negateLeft, negateRest := negateIf(c == kernel.Or.Constant()), negateIf(c != kernel.And.Constant())
	return func(f frame) Value {
		least := negateLeft(p(f))
		if least != False {
			least = min(least, negateRest(q(f)))
		}
		return negateRest(least).value()
	}
}

func negateIf(negate bool) func(Truth) Truth {
	if negate {
		return Truth.not
	}
	return func(t Truth) Truth { return t }
}

// maxRange is the largest bound below which a quantifier tries every number.
const maxRange = 200

// quantifier is certain where the conditions on its variable leave finitely many values to try.
func (u *unit) quantifier(c kernel.Constant, predicate kernel.Term, depth int) code {
	from, _, _ := predicate.Type().AsArrow()
	s, body := u.shapeOf(from), u.bound(predicate, 1, depth)
	negate := negateIf(c == kernel.Exists.Constant())
	candidates := u.candidates(c, predicate, depth)
	return func(f frame) Value {
		holds := func(x Value) Truth {
			f[depth] = x
			return negate(Truth(u.force(body(f)).n))
		}
		if candidates != nil {
			if values, all := candidates(f); all {
				least := True
				for i := 0; i < len(values) && least != False; i++ {
					u.spend()
					least = min(least, holds(values[i]))
				}
				return negate(least).value()
			}
		}
		return negate(u.forall(s, holds)).value()
	}
}

// candidates finds a condition that only a few values of the quantified variable meet: x < e, x ≤ e,
// or an equation between e and a pattern with x in it, where e mentions nothing bound from x inwards.
// An integer needs a bound on each side.
func (u *unit) candidates(c kernel.Constant, predicate kernel.Term, depth int) func(frame) ([]Value, bool) {
	if predicate.Kind() != kernel.KindLambda {
		return nil
	}
	var lowest, highest code
	for _, condition := range conditions(c, predicate.Body(), 0) {
		t, inner := condition.formula, condition.binders
		isX := func(t kernel.Term) bool { return t.Kind() == kernel.KindBound && t.Index() == inner }
		known := func(t kernel.Term) bool { return !mentionsInnermost(t, inner+1) }
		for _, order := range []kernel.Constant{logic.LeConst, logic.LtConst} {
			if x, limit, ok := logic.AsBinary(order, t); ok && isX(x) && known(limit) {
				most := u.compile(limit, depth+1+inner)
				return func(f frame) (values []Value, all bool) {
					n := u.force(most(f))
					for i := uint64(0); i <= min(n.n, maxRange); i++ {
						values = append(values, Value{n: i})
					}
					return values, n.node == nil && n.n <= maxRange
				}
			}
		}
		head, sides := logic.Spine(t)
		if kind, op, _ := number.OpOf(u.scope, head.Constant()); kind == number.Int && (op == number.Le || op == number.Lt) {
			if isX(sides[0]) && known(sides[1]) {
				highest = u.compile(sides[1], depth+1+inner)
			} else if isX(sides[1]) && known(sides[0]) {
				lowest = u.compile(sides[0], depth+1+inner)
			}
		}
		a, b, ok := logic.AsEq(t)
		if ok && !known(a) {
			a, b = b, a
		}
		if !ok || !known(a) {
			continue
		}
		if extract := u.extractor(b, isX); extract != nil {
			whole := u.compile(a, depth+1+inner)
			return func(f frame) ([]Value, bool) { return extract(whole(f)), true }
		}
	}
	if lowest == nil || highest == nil {
		return nil
	}
	return func(f frame) ([]Value, bool) { return u.between(u.force(lowest(f)), u.force(highest(f))) }
}

// between lists the integers from low to high, if they are few.
func (m *Machine) between(low, high Value) (values []Value, all bool) {
	if m.compareSigned(m.operate(difference, high, low), ratio(maxRange, 1)) > 0 {
		return nil, false
	}
	for ; m.compareSigned(low, high) <= 0; low = m.operate(sum, low, one) {
		values = append(values, low)
	}
	return values, true
}

// A condition is a premise under ∀, or a conjunct under ∃, that stands below more binders of that kind.
type condition struct {
	formula kernel.Term
	binders int
}

func conditions(quantifier kernel.Constant, body kernel.Term, binders int) (found []condition) {
	if inner, ok := logic.AsUnary(quantifier, body); ok && inner.Kind() == kernel.KindLambda {
		return conditions(quantifier, inner.Body(), binders+1)
	}
	if quantifier == kernel.Forall.Constant() {
		premise, rest, ok := logic.AsImplies(body)
		if !ok {
			return nil
		}
		body, found = premise, conditions(quantifier, rest, binders)
	}
	for _, part := range slices.Backward(logic.Conjuncts(body)) {
		found = slices.Insert(found, 0, condition{part, binders})
	}
	return found
}

// mentionsInnermost reports whether t has a variable that one of the count innermost binders around it binds.
func mentionsInnermost(t kernel.Term, count int) bool {
	return walk.AnyWithDepth(t, func(sub kernel.Term, _ int) bool { return sub.IsLoose() }, func(sub kernel.Term, binders int) bool {
		return sub.Kind() == kernel.KindBound && binders <= sub.Index() && sub.Index() < binders+count
	})
}

// extractor finds, in a value that should equal the pattern, the part that stands where x does.
// It gives nothing for a value of another form.
func (u *unit) extractor(pattern kernel.Term, isX func(kernel.Term) bool) func(Value) []Value {
	if isX(pattern) {
		return func(v Value) []Value { return []Value{v} }
	}
	index, fields, _ := logic.AsConstructed(pattern)
	if pattern.Kind() == kernel.KindNumeral {
		return nil
	}
	s, isNat := u.shapeOf(pattern.Type()), pattern.Type().Equal(kernel.Nat())
	for i, field := range fields {
		inner := u.extractor(field, isX)
		if inner == nil {
			continue
		}
		return func(v Value) []Value {
			v = u.force(v)
			if s.kind == signedShape {
				v = u.unbuild(s, v)
			}
			switch {
			case isNat && v != Value{}:
				return inner(subtract(v, one))
			case !isNat && int(v.n) == index:
				return inner(v.node.fields[i])
			}
			return nil
		}
	}
	return nil
}
