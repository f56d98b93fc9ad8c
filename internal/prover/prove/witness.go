package prove

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// maxMidpoints is among how many bounds on a fraction the midpoints are tried.
const maxMidpoints = 4

// numericGuesses are values of x near which a comparison in the schema changes its truth. For x + 2 ≤ n those are
// n - 2, and the numbers on either side of it. A fraction may also lie halfway between two bounds.
func (m *matching) numericGuesses(x kernel.Term) (values []kernel.Term) {
	kind := number.Of(x)
	var bounds []kernel.Term
	for _, formula := range append(slices.Clip(m.schema.Premises), m.schema.Conclusion) {
		m.boundaries(formula, x, func(value kernel.Term, isBound bool) {
			values = append(values, value)
			if !isBound {
				return
			}
			above := m.apply(number.Add, value, kind.Whole(1))
			if kind == number.Nat {
				above = logic.Succ(value)
			}
			values, bounds = append(values, above, m.apply(number.Sub, value, kind.Whole(1))), append(bounds, value)
		})
	}
	if kind != number.Rat {
		return values
	}
	var midpoints []kernel.Term
	for i, a := range bounds[:min(len(bounds), maxMidpoints)] {
		for _, b := range bounds[:i] {
			midpoints = append(midpoints, m.apply(number.Div, m.apply(number.Add, a, b), kind.Whole(2)))
		}
	}
	return append(midpoints, values...)
}

func (p *prover) apply(op number.Op, args ...kernel.Term) kernel.Term {
	return op.Apply(p.scope, args...)
}

// boundaries calls found with each value of x that makes the sides of a comparison in the formula equal.
func (m *matching) boundaries(formula, x kernel.Term, found func(value kernel.Term, isBound bool)) {
	head, args := logic.Spine(formula)
	if !isConnective(formula) || formula.IsLoose() {
		return
	}
	if len(args) != 2 || number.Of(args[0]) == 0 {
		for _, arg := range args {
			m.boundaries(arg, x, found)
		}
		return
	}
	for i, side := range args {
		if value, ok := m.solve(side, args[1-i], x); ok && len(m.schema.Slots(value)) == 0 {
			found(value, head.Constant() != kernel.Equals.Constant())
		}
	}
}

// solve undoes the operations around x in side = value: from 2 * x + 1 = n it gets (n - 1) / 2. That is only a
// guess, since division of whole numbers and subtraction of naturals are not exact.
func (p *prover) solve(side, value, x kernel.Term) (kernel.Term, bool) {
	head, args := logic.Spine(side)
	at := slices.IndexFunc(args, func(arg kernel.Term) bool { return arg.Mentions(x) })
	if at < 0 {
		return value, side.Equal(x)
	}
	kind := number.Of(side)
	switch op, _, _ := number.AsCall(p.scope, side); {
	case head.Constant() == logic.SuccConst:
		value = p.apply(number.Sub, value, logic.Num(1))
	case op == number.Add && args[0].Equal(args[1]):
		value = p.apply(number.Div, value, kind.Whole(2))
	case op == number.Add:
		value = p.apply(number.Sub, value, args[1-at])
	case op == number.Mul:
		exact, ok := p.quotient(value, args[1-at])
		if !ok {
			exact = p.apply(number.Div, value, args[1-at])
		}
		value = exact
	case op == number.Sub && at == 0:
		value = p.apply(number.Add, value, args[1])
	case op == number.Sub:
		value = p.apply(number.Sub, args[0], value)
	case op == number.Neg:
		value = p.apply(number.Neg, value)
	case op == number.Div && at == 0 && kind != number.Nat:
		value = p.apply(number.Mul, value, args[1])
	case op == number.Abs:
	default:
		inverse := p.inverseConversion(head)
		if inverse.IsZero() {
			return value, false
		}
		value = logic.Call(inverse, value)
	}
	return p.solve(args[at], value, x)
}

// inverseConversion undoes a conversion between types of numbers, as far as one can. It is zero for another head.
func (p *prover) inverseConversion(head kernel.Term) kernel.Constant {
	inverse, ok := inverseConversions[head.Name()]
	if !ok || head.Kind() != kernel.KindConst || head.Constant() != p.conversion(head.Name()) {
		return kernel.Constant{}
	}
	return p.conversion(inverse)
}

var inverseConversions = map[string]string{"of_nat": "to_nat", "to_nat": "of_nat", "to_rat": "rat_floor", "rat_floor": "to_rat"}

func (p *prover) conversion(name string) kernel.Constant {
	if name == number.Int.Embedding() {
		return number.Int.Type().Datatype().Constructors()[0]
	}
	return p.scope.LibraryConstant(name)
}

// quotient divides a sum of products by a factor that each of them has: k * a + k * b by k is 1 * a + 1 * b.
func (p *prover) quotient(t, factor kernel.Term) (kernel.Term, bool) {
	if t.Equal(factor) {
		return number.Of(t).Whole(1), true
	}
	switch op, args := operation(t); op {
	case number.Add, number.Sub, number.Mul:
		left, dividesLeft := p.quotient(args[0], factor)
		right, dividesRight := p.quotient(args[1], factor)
		switch {
		case op == number.Mul && dividesLeft:
			return p.apply(op, left, args[1]), true
		case op == number.Mul && dividesRight:
			return p.apply(op, args[0], right), true
		case dividesLeft && dividesRight:
			return p.apply(op, left, right), true
		}
	case number.Neg:
		inner, divides := p.quotient(args[0], factor)
		return p.apply(op, inner), divides
	}
	return t, t.Equal(number.Of(t).Whole(0))
}
