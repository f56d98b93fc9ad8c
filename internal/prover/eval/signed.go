package eval

import (
	"cmp"
	"math"
	"math/big"

	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
)

// An int and a rat are both kept as a fraction in lowest terms, not as the constructors that the kernel
// has for them. A small one is packed into n, so the zero Value is 0 and small ones compare by ==.

// ratio is n / d, for d > 0.
func ratio(n, d int64) Value {
	if d > 1 {
		a, b := d, max(n, -n)
		for b != 0 {
			a, b = b, a%b
		}
		n, d = n/a, d/a
	}
	if max(n, -n, d) > math.MaxInt32 {
		return Value{node: &node{rare: &rare{fraction: big.NewRat(n, d)}}}
	}
	return Value{n: uint64(d-1)<<32 | uint64(uint32(n))}
}

// parts are the numerator and the denominator of a small fraction.
func (v Value) parts() (n, d int64) { return int64(int32(v.n)), int64(v.n>>32) + 1 }

func signed(q *big.Rat) Value {
	switch bits := bitsOf(q); {
	case bits < 32:
		return ratio(q.Num().Int64(), q.Denom().Int64())
	case bits > maxBits:
		panic(abandon{})
	}
	return Value{node: &node{rare: &rare{fraction: q}}}
}

func bitsOf(q *big.Rat) int { return max(q.Num().BitLen(), q.Denom().BitLen()) }

// rational is the fraction for slow arithmetic, which it charges to the test. The caller must not change it.
func (m *Machine) rational(v Value) *big.Rat {
	if v.node == nil {
		m.charge(8)
		return big.NewRat(v.parts())
	}
	m.charge(8 + bitsOf(v.node.fraction)/4)
	return v.node.fraction
}

func (m *Machine) compareSigned(a, b Value) int {
	if a.node != nil || b.node != nil {
		return m.rational(a).Cmp(m.rational(b))
	}
	n, d := a.parts()
	k, e := b.parts()
	return cmp.Compare(n*e, k*d)
}

// An operation on n/d and k/e has a way for small fractions, and one for all.
type operation struct {
	small func(n, d, k, e int64) Value
	large func(result, a, b *big.Rat) *big.Rat
}

var (
	sum        = operation{func(n, d, k, e int64) Value { return ratio(n*e+k*d, d*e) }, (*big.Rat).Add}
	difference = operation{func(n, d, k, e int64) Value { return ratio(n*e-k*d, d*e) }, (*big.Rat).Sub}
	product    = operation{func(n, d, k, e int64) Value { return ratio(n*k, d*e) }, (*big.Rat).Mul}
	quotient   = operation{func(n, d, k, e int64) Value { return ratio(n*e*int64(cmp.Compare(k, 0)), d*max(k, -k)) }, (*big.Rat).Quo}
)

func (m *Machine) operate(op operation, a, b Value) Value {
	if a.node != nil || b.node != nil {
		return signed(op.large(new(big.Rat), m.rational(a), m.rational(b)))
	}
	n, d := a.parts()
	k, e := b.parts()
	return op.small(n, d, k, e)
}

func (m *Machine) negate(a Value) Value { return m.operate(difference, Value{}, a) }

func (m *Machine) over(a, b Value) Value {
	if b == (Value{}) {
		return b
	}
	return m.operate(quotient, a, b)
}

func (m *Machine) floor(a Value) Value {
	if a.node != nil {
		q := m.rational(a)
		return signed(new(big.Rat).SetInt(new(big.Int).Div(q.Num(), q.Denom())))
	}
	n, d := a.parts()
	return ratio((n-(n%d+d)%d)/d, 1)
}

// wholeQuotient leaves a remainder that is not negative.
func (m *Machine) wholeQuotient(a, b Value) Value {
	if m.compareSigned(b, Value{}) < 0 {
		return m.negate(m.wholeQuotient(a, m.negate(b)))
	}
	return m.floor(m.over(a, b))
}

func (m *Machine) denominator(a Value) Value {
	if a.node != nil {
		return signed(new(big.Rat).SetInt(m.rational(a).Denom()))
	}
	_, d := a.parts()
	return ratio(d, 1)
}

// signedArithmetic is what computes c, if that is one of the library's operations on int or rat that would
// be slow by its definition. One that takes a single operand ignores the second.
func (m *Machine) signedArithmetic(c kernel.Constant) func(a, b Value) Value {
	if c.Role() != kernel.RoleDefined {
		return nil
	}
	if kind, op, ok := number.OpOf(m.scope, c); ok && kind != number.Nat {
		return m.overloaded(kind, op)
	}
	var compute func(a, b Value) Value
	switch c.Name() {
	case "to_rat":
		compute = func(a, _ Value) Value { return a }
	case "rat_make":
		compute = m.over
	case "rat_floor":
		compute = func(a, _ Value) Value { return m.floor(a) }
	case "rat_num":
		compute = func(a, _ Value) Value { return m.operate(product, a, m.denominator(a)) }
	case "rat_den":
		compute = func(a, _ Value) Value { return m.denominator(a) }
	}
	if compute == nil || m.scope.LibraryConstant(c.Name()) != c {
		return nil
	}
	return compute
}

func (m *Machine) overloaded(kind number.Kind, op number.Op) func(a, b Value) Value {
	switch op {
	case number.Add:
		return func(a, b Value) Value { return m.operate(sum, a, b) }
	case number.Sub:
		return func(a, b Value) Value { return m.operate(difference, a, b) }
	case number.Mul:
		return func(a, b Value) Value { return m.operate(product, a, b) }
	case number.Div:
		if kind == number.Int {
			return m.wholeQuotient
		}
		return m.over
	case number.Mod:
		return func(a, b Value) Value { return m.operate(difference, a, m.operate(product, b, m.wholeQuotient(a, b))) }
	case number.Neg:
		return func(a, _ Value) Value { return m.negate(a) }
	case number.Leb:
		return func(a, b Value) Value { return boolean(m.compareSigned(a, b) <= 0) }
	case number.Ltb:
		return func(a, b Value) Value { return boolean(m.compareSigned(a, b) < 0) }
	}
	return nil
}

// signedTerm is the literal of the shape's type.
func (m *Machine) signedTerm(s *shape, v Value) kernel.Term {
	kind, _ := number.KindOf(s.typ)
	return kind.Literal(m.rational(v))
}

// termSteps is what a test is charged for a detour through terms.
const termSteps = 400

// build applies a constructor of int or rat.
func (m *Machine) build(s *shape, index int, fields []Value) Value {
	if !s.isInt() {
		m.charge(termSteps)
		q, _ := literal.AsRat(m.constructedTerm(s, constructed(index, fields)))
		return signed(q)
	}
	n := m.force(fields[0])
	v := ratio(int64(min(n.n, math.MaxInt64)), 1)
	if n.node != nil || n.n > math.MaxInt64 {
		v = signed(new(big.Rat).SetInt(n.wide()))
	}
	if index == 1 {
		return m.operate(difference, ratio(-1, 1), v)
	}
	return v
}

// unbuild is an int or a rat as its constructor and fields.
func (m *Machine) unbuild(s *shape, v Value) Value {
	if !s.isInt() {
		m.charge(termSteps)
		_, partial, _ := m.signedTerm(s, v).AsApp()
		return constructed(0, []Value{m.floor(v), m.Compile(partial, nil).Run(nil)})
	}
	index := 0
	if m.compareSigned(v, Value{}) < 0 {
		index, v = 1, m.operate(difference, ratio(-1, 1), v)
	}
	if v.node != nil {
		v = natural(v.node.fraction.Num())
	}
	return constructed(index, []Value{v})
}

// chooseSigned goes through 0, 1, -1, 2, … and for a rat also through the denominators. It makes as many
// choices for 0 as for any other number, so that shrinking to 0 leaves the later choices in their places.
func (m *Machine) chooseSigned(s *shape) Value {
	n, d := int64(min(m.Chooser.Number(), math.MaxInt64)), int64(1)
	signs := 1 + int(min(n, 1))
	if m.Chooser.Option(Options{signs, signs, signs}) == 1 {
		n = -n
	}
	if !s.isInt() {
		d += int64(min(m.Chooser.Number(), math.MaxInt64-1))
	}
	return ratio(n, d)
}

// The samples of int lie between these.
var lowestInt, highestInt = ratio(-2, 1), ratio(2, 1)

func (s *shape) isInt() bool { return s.typ.Datatype() == literal.IntData }

func (s *shape) signedSamples() []Value {
	whole := []Value{ratio(0, 1), ratio(1, 1), ratio(-1, 1), highestInt, lowestInt}
	if !s.isInt() {
		return append(whole, ratio(1, 2), ratio(-1, 2))
	}
	return whole
}
