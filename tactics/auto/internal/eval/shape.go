package eval

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

type shapeKind uint8

const (
	natShape shapeKind = iota // also a type variable: what fails for numbers does not hold of every type
	propShape
	arrowShape
	dataShape
)

// A shape is what making and comparing values needs to know of a type.
type shape struct {
	kind     shapeKind
	typ      kernel.Type
	from, to *shape
	variants []variant
	options  Options
	simplest []int // the positions of the variants, the one that ends a value soonest first

	examples   []Value
	exhaustive bool // the examples are all the values
}

type variant struct {
	fields    []*shape
	recursive int
}

func (m *Machine) shapeOf(t kernel.Type) *shape {
	key := kernel.Var("", t)
	if s, ok := m.shapes.Get(key); ok {
		return s
	}
	s := &shape{typ: t}
	m.shapes.Set(key, s)
	switch from, to, isArrow := t.AsArrow(); {
	case isArrow:
		s.kind, s.from, s.to = arrowShape, m.shapeOf(from), m.shapeOf(to)
	case t.Kind() == kernel.KindProp:
		s.kind = propShape
	case t.Kind() == kernel.KindData && !t.Equal(kernel.Nat()):
		s.kind = dataShape
		for i, constructor := range t.Constructors() {
			var v variant
			types, _ := logic.SplitArrows(constructor.Type())
			for _, field := range types {
				v.fields = append(v.fields, m.shapeOf(field))
				if field.Equal(t) {
					v.recursive++
				}
			}
			s.options.All++
			if v.recursive == 0 {
				s.options.Leaves++
			}
			if len(v.fields) == 0 {
				s.options.Free++
			}
			s.variants, s.simplest = append(s.variants, v), append(s.simplest, i)
		}
		slices.SortStableFunc(s.simplest, func(i, j int) int {
			a, b := s.variants[i], s.variants[j]
			return 1000*(a.recursive-b.recursive) + len(a.fields) - len(b.fields)
		})
	}
	return s
}

const (
	maxSamples    = 8 // values on which an inner quantifier is tried
	sampleDepth   = 3
	largestSample = sampleDepth + 1 // among the numbers
)

// samples are small values of the shape, simplest first.
func (s *shape) samples(m *Machine) []Value {
	if s.examples == nil {
		s.examples, s.exhaustive = s.upTo(m, sampleDepth)
	}
	return s.examples
}

func (s *shape) upTo(m *Machine, depth int) (values []Value, all bool) {
	switch s.kind {
	case natShape:
		for n := range 2 + depth {
			values = append(values, Value{n: uint64(n)})
		}
		return values, false
	case propShape:
		return []Value{False.value(), True.value()}, true
	case arrowShape:
		results, _ := s.to.upTo(m, 0)
		for _, result := range results {
			values = append(values, function(func(Value) Value { return result }))
		}
		if s.from == s.to {
			values = append(values, function(func(x Value) Value { return x }))
		}
		return values, false
	}
	all = true
	for _, index := range s.simplest {
		v := s.variants[index]
		if v.recursive > 0 && depth == 0 {
			all = false
			continue
		}
		rows := [][]Value{nil}
		for _, field := range v.fields {
			options, complete := field.upTo(m, max(depth-1, 0))
			var longer [][]Value
			for sum := 0; sum < len(rows)+len(options); sum++ { // diagonally, so that every field varies early
				for i := max(sum-len(options)+1, 0); i <= sum && i < len(rows); i++ {
					longer = append(longer, append(slices.Clip(rows[i]), options[sum-i]))
				}
			}
			all = all && complete && len(longer) <= maxSamples
			rows = longer[:min(len(longer), maxSamples)]
		}
		for _, row := range rows {
			values = append(values, constructed(index, row))
		}
	}
	const mostOfFinite = 64
	if all && len(values) <= mostOfFinite {
		return values, true
	}
	return values[:min(len(values), 2*maxSamples)], false
}

// forall tries a property on the samples of a shape.
func (m *Machine) forall(s *shape, holds func(Value) Truth) Truth {
	result := True
	for _, x := range s.samples(m) {
		m.spend()
		result = min(result, holds(x))
		if result == False {
			return False
		}
	}
	if !s.exhaustive {
		return min(result, LikelyTrue)
	}
	return result
}
