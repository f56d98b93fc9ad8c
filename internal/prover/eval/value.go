// Package eval runs programs and formulas on test data, fast and with no proof. It serves the search
// for counterexamples and the testing of conjectures.
//
// Inputs are holes that take a form only when a program looks at them. So one run stands for all
// inputs that differ where nobody looked, and a premise that fails on the first two elements of a
// list rules out every list that starts so.
package eval

import (
	"math/big"
	"slices"

	"github.com/rhol-prover/rhol/kernel"
)

// Value is a number, a constructor with its fields, a function, a Truth or a hole.
type Value struct {
	n    uint64 // a number that fits, a constructor's position, or a Truth
	node *node  // nil if n says it all
}

type node struct {
	fields []Value
	hole   *shape // of a hole, which stands for form once it is filled
	filled bool
	form   Value
	*rare
}

// rare keeps out of the nodes of data what only functions and large numbers need.
type rare struct {
	big      *big.Int
	fraction *big.Rat
	apply    func(Value) Value
	table    *table // of a function that was made up
}

// A table is a made-up function, as far as it has been called.
type table struct{ args, results []Value }

// Truth is what a run can tell of a formula. Only False and True are certain: a quantifier over
// infinitely many values is tried on some.
type Truth uint64

const (
	False Truth = iota
	LikelyFalse
	LikelyTrue
	True
)

func (t Truth) not() Truth   { return True - t }
func (t Truth) value() Value { return Value{n: uint64(t)} }

func certain(holds bool) Truth {
	if holds {
		return True
	}
	return False
}

// Booleans are the constructors tt and ff, in that order.
func boolean(b bool) Value {
	if b {
		return Value{}
	}
	return Value{n: 1}
}

func function(apply func(Value) Value) Value { return Value{node: &node{rare: &rare{apply: apply}}} }

func constructed(index int, fields []Value) Value {
	if len(fields) == 0 {
		return Value{n: uint64(index)}
	}
	return Value{uint64(index), &node{fields: fields}}
}

func (v Value) fields() []Value {
	if v.node == nil {
		return nil
	}
	return v.node.fields
}

// force gives a hole its form, and looks through one that has it.
func (m *Machine) force(v Value) Value {
	if v.node == nil || v.node.hole == nil {
		return v
	}
	return m.open(v.node)
}

func (m *Machine) open(hole *node) Value {
	if !hole.filled {
		hole.form = m.choose(hole.hole)
		hole.filled = true
	}
	return hole.form
}

// Apply calls a function.
func (m *Machine) Apply(f, arg Value) Value { return m.force(f).node.apply(arg) }

// equal compares two values of one shape.
func (m *Machine) equal(s *shape, a, b Value) Truth {
	result := True
	for a != b || s.kind == propShape && a.node == nil { // two likely truths may differ
		m.spend()
		a, b = m.force(a), m.force(b)
		switch s.kind {
		case natShape:
			return min(result, certain(compareNumbers(a, b) == 0))
		case signedShape:
			return min(result, certain(m.compareSigned(a, b) == 0))
		case propShape:
			p, q := Truth(a.n), Truth(b.n)
			return min(result, max(p.not(), q), max(q.not(), p))
		case arrowShape:
			if a == b {
				return result
			}
			return min(result, m.forall(s.from, func(x Value) Truth { return m.equal(s.to, m.Apply(a, x), m.Apply(b, x)) }))
		}
		if a.n != b.n {
			return False
		}
		shapes := s.variants[a.n].fields
		if len(shapes) == 0 {
			break
		}
		last := len(shapes) - 1
		for i, field := range shapes[:last] {
			result = min(result, m.equal(field, a.node.fields[i], b.node.fields[i]))
			if result == False {
				return False
			}
		}
		s, a, b = shapes[last], a.node.fields[last], b.node.fields[last]
	}
	return result
}

// Hash is the same for equal values of the type. Functions are told apart by a few calls.
func (m *Machine) Hash(t kernel.Type, v Value) uint64 { return m.hash(m.shapeOf(t), v) }

func (m *Machine) hash(s *shape, v Value) uint64 {
	m.spend()
	v = m.force(v)
	sum := v.n + 1
	add := func(part uint64) { sum = (sum ^ sum>>31 + part) * 0x9e3779b97f4a7c15 }
	switch {
	case s.kind == propShape:
		return v.n / 2
	case s.kind == arrowShape:
		for _, x := range s.from.samples(m)[:min(4, len(s.from.samples(m)))] {
			add(m.hash(s.to, m.Apply(v, x)))
		}
	case s.kind == natShape && v.node != nil:
		for _, word := range v.node.big.Bits() {
			add(uint64(word))
		}
	case s.kind == signedShape && v.node != nil:
		add(uint64(v.node.fraction.Sign()))
		for _, word := range slices.Concat(v.node.fraction.Num().Bits(), v.node.fraction.Denom().Bits()) {
			add(uint64(word))
		}
	case s.kind == dataShape:
		m.enter()
		for i, field := range s.variants[v.n].fields {
			add(m.hash(field, v.node.fields[i]))
		}
		m.depth--
	}
	return sum
}
