package eval

import (
	"cmp"
	"math"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

type shapeKind uint8

const (
	natShape    shapeKind = iota // also a type variable: what fails for numbers does not hold of every type
	signedShape                  // int and rat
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
	height   int   // of the lowest value, in constructors of data
	letter   bool  // a number that is the code of a character

	examples [sampleDepth + 1]examples // by their depth
}

type examples struct {
	values []Value
	all    bool // the shape has no other
}

type variant struct {
	fields    []*shape
	recursive int
}

func (m *Machine) shapeOf(t kernel.Type) *shape {
	var made []*shape
	s := m.outline(t, &made)
	rank(made)
	for _, data := range made {
		data.order()
	}
	for _, data := range made {
		if data.isText() {
			textShape(data)
		}
	}
	return s
}

// outline is the shape of t with its fields. It lists the new shapes of data, whose variants are not yet in order.
func (m *Machine) outline(t kernel.Type, made *[]*shape) *shape {
	key := kernel.Var("", t)
	if s, ok := m.shapes.Get(key); ok {
		return s
	}
	s := &shape{typ: t}
	m.shapes.Set(key, s)
	switch from, to, isArrow := t.AsArrow(); {
	case isArrow:
		s.kind, s.from, s.to = arrowShape, m.outline(from, made), m.outline(to, made)
	case t.Kind() == kernel.KindProp:
		s.kind = propShape
	case t.Kind() == kernel.KindData && !t.Equal(kernel.Nat()):
		s.kind = signedShape
		if !number.IsSigned(t) {
			s.kind, s.height = dataShape, math.MaxInt
			*made = append(*made, s)
		}
		for _, constructor := range t.Constructors() {
			types, _ := logic.SplitArrows(constructor.Type())
			fields := slice.Map(types, func(field kernel.Type) *shape { return m.outline(field, made) })
			s.variants = append(s.variants, variant{fields: fields})
		}
	}
	return s
}

// rank finds the heights of shapes that may hold each other.
func rank(shapes []*shape) {
	for changed := true; changed; {
		changed = false
		for _, s := range shapes {
			for _, v := range s.variants {
				tallest := 0
				for _, field := range v.fields {
					tallest = max(tallest, field.height)
				}
				if tallest < s.height-1 {
					s.height, changed = tallest+1, true
				}
			}
		}
	}
}

// order counts and sorts the variants. A field is recursive if it can lead back to s and is no lower. So each
// type has a variant with none, and a value that is made of such variants ends.
func (s *shape) order() {
	for i := range s.variants {
		v := &s.variants[i]
		for _, field := range v.fields {
			if field.height >= s.height && field.holds(s, map[*shape]bool{}) {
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
		s.simplest = append(s.simplest, i)
	}
	slices.SortStableFunc(s.simplest, func(i, j int) int {
		a, b := s.variants[i], s.variants[j]
		return cmp.Or(a.recursive-b.recursive, len(a.fields)-len(b.fields))
	})
}

// holds reports whether part is s, or the shape of something inside a value of s.
func (s *shape) holds(part *shape, seen map[*shape]bool) bool {
	if s == part || seen[s] {
		return s == part
	}
	seen[s] = true
	return slices.ContainsFunc(s.variants, func(v variant) bool {
		return slices.ContainsFunc(v.fields, func(field *shape) bool { return field.holds(part, seen) })
	})
}

const (
	maxSamples    = 8 // values on which an inner quantifier is tried
	sampleDepth   = 3
	largestSample = sampleDepth + 1 // among the numbers
)

// samples are small values of the shape, simplest first.
func (s *shape) samples(m *Machine) []Value {
	values, _ := s.upTo(m, sampleDepth)
	return values
}

func (s *shape) upTo(m *Machine, depth int) (values []Value, all bool) {
	known := &s.examples[depth]
	if known.values == nil {
		known.values, known.all = s.enumerate(m, depth)
	}
	return known.values, known.all
}

func (s *shape) enumerate(m *Machine, depth int) (values []Value, all bool) {
	if s.isText() {
		return m.textSamples(), false
	}
	switch s.kind {
	case signedShape:
		return s.signedSamples(), false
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
	samples, all := s.upTo(m, sampleDepth)
	for _, x := range samples {
		m.spend()
		result = min(result, holds(x))
		if result == False {
			return False
		}
	}
	if !all {
		return min(result, LikelyTrue)
	}
	return result
}
