package eval

import (
	"math/big"
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Chooser decides the form of each hole that a run looks at. Zero is always the simplest choice.
type Chooser interface {
	Number() uint64
	// Option picks a constructor, by its place among the options.
	Option(Options) int
}

// Options counts the constructors of a type. The first Free have no fields, and the first Leaves no recursive ones.
type Options struct{ Free, Leaves, All int }

// Holes makes inputs for the variables, with no form yet. Each call of the result makes them anew.
func (m *Machine) Holes(vars []kernel.Term) func() []Value {
	shapes := make([]*shape, len(vars))
	for i, x := range vars {
		shapes[i] = m.shapeOf(x.Type())
	}
	return func() []Value { return holes(shapes) }
}

func holes(shapes []*shape) []Value {
	values, nodes := make([]Value, len(shapes)), make([]node, len(shapes))
	for i, s := range shapes {
		nodes[i].hole, values[i].node = s, &nodes[i]
	}
	return values
}

func hole(s *shape) Value { return Value{node: &node{hole: s}} }

func (m *Machine) choose(s *shape) Value {
	m.spend()
	switch s.kind {
	case natShape:
		if s.letter {
			return Value{n: letter(m.Chooser.Number())}
		}
		return Value{n: m.Chooser.Number()}
	case signedShape:
		return m.chooseSigned(s)
	case propShape:
		return certain(m.Chooser.Option(Options{2, 2, 2}) == 1).value()
	case arrowShape:
		return m.tableFunction(s)
	}
	if s.isText() {
		return m.chooseText(s)
	}
	index := s.simplest[0]
	if s.options.All > 1 {
		index = s.simplest[m.Chooser.Option(s.options)]
	}
	return constructed(index, holes(s.variants[index].fields))
}

// tableFunction is an input that is a function. It gives a new hole for each argument that it has not met, and
// remembers it.
func (m *Machine) tableFunction(s *shape) Value {
	calls := &table{}
	return Value{node: &node{rare: &rare{table: calls, apply: func(arg Value) Value {
		if m.Flat {
			arg = m.clamp(s.from, arg)
		}
		for i, known := range calls.args {
			// Arguments that cannot be told apart for certain get one result, which is always consistent.
			if s.from.kind == arrowShape {
				return calls.results[i]
			}
			switch m.equal(s.from, known, arg) {
			case True:
				return calls.results[i]
			case LikelyTrue, LikelyFalse:
				panic(abandon{})
			}
		}
		calls.args, calls.results = append(calls.args, arg), append(calls.results, hole(s.to))
		return calls.results[len(calls.results)-1]
	}}}}
}

// clamp moves a number that lies beyond the samples to the nearest of them.
func (m *Machine) clamp(s *shape, v Value) Value {
	switch {
	case s.kind == natShape:
		v = m.force(v)
		if v.node != nil || v.n > largestSample {
			return Value{n: largestSample}
		}
	case s.isInt():
		v = m.force(v)
		if m.compareSigned(v, highestInt) > 0 {
			return highestInt
		}
		if m.compareSigned(v, lowestInt) < 0 {
			return lowestInt
		}
	}
	return v
}

// Term is a value as a term of the type, in which type variables have become nat. A hole that is
// still open takes a form. It reports false for a function that was not made up, or a truth that is not certain.
func (m *Machine) Term(t kernel.Type, v Value) (term kernel.Term, ok bool) {
	ok = m.Try(1<<16, func() { term = m.term(m.shapeOf(Ground(t)), v) })
	return term, ok
}

// Ground is t with nat for its type variables.
func Ground(t kernel.Type) kernel.Type {
	types := map[string]kernel.Type{}
	for _, name := range t.Vars() {
		types[name] = kernel.Nat()
	}
	return t.Subst(types)
}

func (m *Machine) term(s *shape, v Value) kernel.Term {
	m.spend()
	v = m.force(v)
	switch {
	case s.kind == natShape:
		return kernel.Numeral(new(big.Int).Set(v.wide()))
	case s.kind == propShape && Truth(v.n) == True:
		return logic.True()
	case s.kind == propShape && Truth(v.n) == False:
		return logic.False()
	case s.kind == signedShape:
		return m.signedTerm(s, v)
	case s.kind == dataShape:
		return m.constructedTerm(s, v)
	case s.kind == arrowShape && v.node.table != nil:
		return m.tabulated(s, v.node.table)
	}
	panic(abandon{})
}

func (m *Machine) constructedTerm(s *shape, v Value) kernel.Term {
	built := s.typ.Constructors()[v.n]
	for i, field := range s.variants[v.n].fields {
		built = kernel.Apply(built, m.term(field, v.node.fields[i]))
	}
	return built
}

// tabulated is a made-up function as a term. One of its results serves for every argument not listed.
func (m *Machine) tabulated(s *shape, calls *table) kernel.Term {
	x := kernel.Fresh("x", s.from.typ)
	if len(calls.args) == 0 {
		return kernel.Lambda(x, m.term(s.to, hole(s.to)))
	}
	usual := 0
	if m.Flat && s.from.kind == natShape {
		usual = max(slices.Index(calls.args, Value{n: largestSample}), 0)
	} else if m.Flat && s.from.isInt() {
		usual = max(slices.Index(calls.args, highestInt), 0)
	}
	otherwise := m.term(s.to, calls.results[usual])
	body := otherwise
	for i := len(calls.args) - 1; i >= 0; i-- {
		switch result := m.term(s.to, calls.results[i]); {
		case result.Equal(otherwise):
		case m.Flat && s.from.isInt() && calls.args[i] == lowestInt:
			body = logic.If(logic.Call(number.Int.Constant(m.scope, number.Leb), x, m.term(s.from, lowestInt)), result, body)
		default:
			body = m.ifEqual(s.from, x, calls.args[i], result, body)
		}
	}
	return kernel.Lambda(x, body)
}

// ifEqual is the program that gives yes if x has the value v, and otherwise no.
func (m *Machine) ifEqual(s *shape, x kernel.Term, v Value, yes, no kernel.Term) kernel.Term {
	v = m.force(v)
	if s.kind == natShape {
		return logic.If(logic.Op(kernel.Eqb, x, m.term(s, v)), yes, no)
	}
	if s.kind == signedShape || s.isText() {
		return logic.If(logic.Call(kernel.EqTest.Constant(), x, m.term(s, v)), yes, no)
	}
	if s.kind != dataShape || no.Size() > 1000 {
		panic(abandon{})
	}
	var branches []kernel.Term
	for index, constructor := range s.typ.Constructors() {
		fields, body := logic.FreshFields(constructor), no
		if index == int(v.n) {
			body = yes
			for i := len(fields) - 1; i >= 0; i-- {
				body = m.ifEqual(s.variants[index].fields[i], fields[i], v.node.fields[i], body, no)
			}
		}
		branches = append(branches, kernel.Lambdas(fields, body))
	}
	return logic.Case(x, branches...)
}
