package eval

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/literal"
)

// A string is data like any other, but one that is made up should be readable, and should often be
// one that the program mentions, since programs mostly compare strings with those.

// textShape makes the shape of the type string.
func textShape(s *shape) {
	letters := *s.variants[0].fields[0]
	letters.variants = slices.Clone(letters.variants)
	letters.variants[1].fields = []*shape{{kind: natShape, typ: letters.variants[1].fields[0].typ, letter: true}, &letters}
	s.variants[0].fields[0] = &letters
}

func (s *shape) isText() bool { return s.typ.Datatype() == literal.StringData }

// letter makes the small numbers the letters from a to z, and leaves out no code.
func letter(n uint64) uint64 {
	switch {
	case n < 26:
		return n + 'a'
	case 'a' <= n && n <= 'z':
		return n - 'a'
	}
	return n
}

func text(codes []rune) Value {
	var list Value
	for _, code := range slices.Backward(codes) {
		list = constructed(1, []Value{{n: uint64(code)}, list})
	}
	return constructed(0, []Value{list})
}

// mention is the value of a literal, which inputs may have from now on.
func (m *Machine) mention(literal string) Value {
	if literal != "" && !slices.Contains(m.mentioned, literal) {
		m.mentioned = append(m.mentioned, literal)
	}
	return text([]rune(literal))
}

// chooseText spells a string out, or takes a literal, or a piece of one.
func (m *Machine) chooseText(s *shape) Value {
	const spelt, whole, piece = 0, 1, 2
	ways, count := 1, len(m.mentioned)
	if count > 0 {
		ways = piece + 1
	}
	way := m.Chooser.Option(Options{1, ways, ways})
	if way == spelt {
		return constructed(0, holes(s.variants[0].fields))
	}
	codes := []rune(m.mentioned[m.Chooser.Option(Options{count, count, count})])
	m.charge(len(codes))
	if way != whole {
		codes = codes[m.Chooser.Option(Options{1, len(codes), len(codes)}):]
		codes = codes[:len(codes)-m.Chooser.Option(Options{1, len(codes), len(codes)})]
	}
	return text(codes)
}

func (m *Machine) textSamples() (values []Value) {
	for _, sample := range slices.Concat([]string{""}, m.mentioned[:min(len(m.mentioned), maxSamples)], []string{"a", "b", "ab"}) {
		values = append(values, text([]rune(sample)))
	}
	return values
}
