package kernel_test

import (
	"fmt"
	"hash/fnv"
	"slices"

	"github.com/rhol-prover/rhol/kernel"
)

// A model gives terms their meaning in sets. It only looks at terms: it calls none of the kernel's
// substitution, conversion or arithmetic, and is strict where the kernel is lazy.
type model struct {
	world   int                    // chooses the value of each free variable
	types   map[string]kernel.Type // what type variables stand for
	fixed   []binding              // variables whose value the world does not choose
	unary   bool                   // arithmetic runs by its definitions
	sampled bool                   // some answer rests on a sample of an infinite set
	steps   int
	domains map[string]domain
}

type binding struct {
	variable kernel.Term
	element  element
}

// An element is a function, or a tag with fields. A number is its tag, and so is a truth value.
type element struct {
	tag    int
	fields []element
	call   func(element) element
}

type domain struct {
	elements []element
	complete bool
}

type (
	tooCostly    struct{}
	noDescent    struct{}
	boundInModel struct {
		element element
		outer   *boundInModel
	}
)

func newModel() *model {
	three := kernel.NewDatatype("three", nil, "self", []kernel.Variant{{Name: "A"}, {Name: "B"}, {Name: "C"}})
	return &model{types: map[string]kernel.Type{"a": three.At()}, domains: map[string]domain{}}
}

// refutes reports whether claim is false for certain, and not just on a sample or too costly to tell.
func (m *model) refutes(claim func() bool) (refuted bool) {
	defer func() {
		if caught := recover(); caught != nil && caught != (tooCostly{}) {
			panic(caught)
		}
	}()
	m.sampled, m.steps = false, 0
	return !claim() && !m.sampled
}

// descends reports whether every recursive call that run makes is on a smaller value.
func (m *model) descends(run func()) (descended bool) {
	defer func() {
		if caught := recover(); caught != nil && caught != (noDescent{}) {
			panic(caught)
		}
	}()
	m.refutes(func() bool { run(); return true })
	return true
}

func (m *model) meaning(t kernel.Term) element { return m.eval(t, nil) }
func (m *model) holds(t kernel.Term) bool      { return m.meaning(t).tag == 1 }

func truth(holds bool) element {
	if holds {
		return element{tag: 1}
	}
	return element{}
}

func curry(arity int, body func([]element) element, args ...element) element {
	if len(args) == arity {
		return body(args)
	}
	return element{call: func(arg element) element { return curry(arity, body, append(slices.Clip(args), arg)...) }}
}

func (e element) on(args ...element) element {
	for _, arg := range args {
		e = e.call(arg)
	}
	return e
}

func (e element) size() int {
	size := 1
	for _, field := range e.fields {
		size += field.size()
	}
	return size
}

func (m *model) eval(t kernel.Term, bound *boundInModel) element {
	if m.steps++; m.steps > 20_000 {
		panic(tooCostly{})
	}
	switch t.Kind() {
	case kernel.KindVar:
		return m.variable(t)
	case kernel.KindBound:
		for range t.Index() {
			bound = bound.outer
		}
		return bound.element
	case kernel.KindNumeral:
		n, _ := t.AsNumeral()
		if n.BitLen() > 20 {
			panic(tooCostly{})
		}
		return element{tag: int(n.Int64())}
	case kernel.KindApp:
		function, arg, _ := t.AsApp()
		return m.eval(function, bound).call(m.eval(arg, bound))
	case kernel.KindLambda:
		return element{call: func(arg element) element { return m.eval(t.Body(), &boundInModel{arg, bound}) }}
	case kernel.KindLetrec:
		return m.recursive(t, bound, 1<<62)
	}
	return m.constant(t)
}

// recursive is the letrec t on arguments smaller than below. Elsewhere it panics with noDescent.
func (m *model) recursive(t kernel.Term, bound *boundInModel, below int) element {
	return curry(t.Index()+1, func(args []element) element {
		size := args[t.Index()].size()
		if argumentsOf(t.Type())[t.Index()].Equal(nat) {
			size = args[t.Index()].tag
		}
		if size >= below {
			panic(noDescent{})
		}
		return m.eval(t.Body(), &boundInModel{m.recursive(t, bound, size), bound}).on(args...)
	})
}

func argumentsOf(t kernel.Type) (arguments []kernel.Type) {
	for from, to, ok := t.AsArrow(); ok; from, to, ok = to.AsArrow() {
		arguments = append(arguments, from)
	}
	return arguments
}

func (m *model) variable(v kernel.Term) element {
	for _, b := range m.fixed {
		if b.variable.Name() == v.Name() && m.describe(b.variable.Type()) == m.describe(v.Type()) {
			return b.element
		}
	}
	choice := fnv.New32()
	fmt.Fprint(choice, m.world, v.Name(), m.describe(v.Type()), m.world)
	elements := m.domain(v.Type()).elements
	return elements[int(choice.Sum32()>>8)%len(elements)]
}

func (m *model) describe(t kernel.Type) string {
	if t.Kind() == kernel.KindTypeVar {
		return m.describe(m.types[t.Name()])
	}
	text := t.Name() + "("
	for _, arg := range t.Args() {
		text += m.describe(arg)
	}
	return text + ")"
}

func boolean(holds bool) int { return 1 - truth(holds).tag } // tt comes first

var arithmetic = map[kernel.Builtin]func(a, b int) int{
	kernel.Add: func(a, b int) int { return a + b },
	kernel.Sub: func(a, b int) int { return max(a-b, 0) },
	kernel.Mul: func(a, b int) int { return a * b },
	kernel.Div: func(a, b int) int { return min(b, 1) * a / max(b, 1) },
	kernel.Mod: func(a, b int) int { return a - a/max(b, 1)*b },
	kernel.Eqb: func(a, b int) int { return boolean(a == b) },
	kernel.Leb: func(a, b int) int { return boolean(a <= b) },
	kernel.Ltb: func(a, b int) int { return boolean(a < b) },
}

func (m *model) constant(t kernel.Term) element {
	c := t.Constant()
	for op := kernel.Add; op <= kernel.Ltb && !m.unary; op++ {
		if op.Constant() == c {
			return curry(2, func(args []element) element {
				if max(args[0].tag, args[1].tag) > 1<<20 {
					panic(tooCostly{})
				}
				return element{tag: arithmetic[op](args[0].tag, args[1].tag)}
			})
		}
	}
	switch c.Role() {
	case kernel.RoleDefined:
		body, _ := t.Definition()
		return m.meaning(body)
	case kernel.RoleConstructor:
		if c.Datatype() == nat.Datatype() {
			return element{call: func(n element) element { return element{tag: n.tag + 1} }}
		}
		return curry(len(c.Recurs()), func(fields []element) element { return element{tag: c.Index(), fields: fields} })
	case kernel.RoleCase:
		return curry(1+len(c.Datatype().Constructors()), func(args []element) element {
			if c.Datatype() == nat.Datatype() && args[0].tag > 0 {
				return args[2].call(element{tag: args[0].tag - 1})
			}
			return args[1+args[0].tag].on(args[0].fields...)
		})
	}
	operands := argumentsOf(t.Type())
	if c == kernel.EqTest.Constant() {
		return curry(2, func(args []element) element { return element{tag: boolean(m.equal(operands[0], args[0], args[1]))} })
	}
	return curry(len(operands), func(args []element) element { return truth(m.logical(c, operands, args)) })
}

func (m *model) logical(c kernel.Constant, operands []kernel.Type, args []element) bool {
	switch c {
	case kernel.And.Constant():
		return args[0].tag&args[1].tag == 1
	case kernel.Or.Constant():
		return args[0].tag|args[1].tag == 1
	case kernel.Implies.Constant():
		return args[0].tag <= args[1].tag
	case kernel.Equals.Constant():
		return m.equal(operands[0], args[0], args[1])
	case kernel.Forall.Constant():
		return m.all(operands[0].Args()[0], func(e element) bool { return args[0].call(e).tag == 1 })
	case kernel.Exists.Constant():
		return !m.all(operands[0].Args()[0], func(e element) bool { return args[0].call(e).tag == 0 })
	}
	return c == kernel.True.Constant()
}

func (m *model) all(t kernel.Type, holds func(element) bool) bool {
	d := m.domain(t)
	if slices.ContainsFunc(d.elements, func(e element) bool { return !holds(e) }) {
		return false
	}
	m.sampled = m.sampled || !d.complete
	return true
}

func (m *model) equal(t kernel.Type, a, b element) bool {
	if from, to, ok := t.AsArrow(); ok {
		return m.all(from, func(e element) bool { return m.equal(to, a.call(e), b.call(e)) })
	}
	if a.tag != b.tag {
		return false
	}
	for i := range a.fields {
		if !m.equal(argumentsOf(t.Constructors()[a.tag].Type())[i], a.fields[i], b.fields[i]) {
			return false
		}
	}
	return true
}

// domain is all of a finite type, and of any other a sample that has the parts of its members.
func (m *model) domain(t kernel.Type) domain {
	key := m.describe(t)
	if _, known := m.domains[key]; !known {
		depth := 2
		if t.Kind() == kernel.KindData && slices.ContainsFunc(reachable(t)[1:], func(inner kernel.Type) bool { return leadsTo(inner, t) }) {
			depth = 4 // each level of a nested type takes two
		}
		m.domains[key] = m.enumerate(t, depth)
	}
	return m.domains[key]
}

// leadsTo reports whether a value of one type can be, or hold, one of another.
func leadsTo(from, to kernel.Type) bool {
	return from.Kind() == kernel.KindData && slices.ContainsFunc(reachable(from), to.Equal)
}

func (m *model) enumerate(t kernel.Type, depth int) domain {
	switch {
	case t.Kind() == kernel.KindTypeVar:
		return m.domain(m.types[t.Name()])
	case t.Kind() == kernel.KindProp:
		return domain{[]element{truth(false), truth(true)}, true}
	case t.Equal(nat):
		return domain{[]element{{tag: 0}, {tag: 1}, {tag: 2}, {tag: 3}}, false}
	case t.Kind() == kernel.KindArrow:
		from, to, _ := t.AsArrow()
		inputs := m.domain(from)
		tables := product(slices.Repeat([]domain{m.domain(to)}, len(inputs.elements)))
		for i, table := range tables.elements {
			tables.elements[i] = element{call: func(arg element) element {
				return table.fields[max(0, slices.IndexFunc(inputs.elements, func(e element) bool { return m.equal(from, e, arg) }))]
			}}
		}
		return domain{tables.elements, tables.complete && inputs.complete}
	}
	whole := domain{complete: true}
	for tag, constructor := range t.Constructors() {
		var fields []domain
		for _, field := range argumentsOf(constructor.Type()) {
			switch {
			case !leadsTo(field, t):
				fields = append(fields, m.domain(field))
			case depth > 0:
				fields = append(fields, m.enumerate(field, depth-1))
			default:
				fields = append(fields, domain{})
			}
		}
		tuples := product(fields)
		for _, tuple := range tuples.elements {
			whole.elements = append(whole.elements, element{tag: tag, fields: tuple.fields})
		}
		whole.complete = whole.complete && tuples.complete
	}
	return whole
}

func product(factors []domain) domain {
	tuples := domain{[]element{{}}, true}
	for _, factor := range factors {
		var longer []element
		for _, tuple := range tuples.elements {
			for _, e := range factor.elements {
				longer = append(longer, element{fields: append(slices.Clip(tuple.fields), e)})
			}
		}
		tuples = domain{longer, tuples.complete && factor.complete}
	}
	return tuples
}

// wellTyped checks every node of t again, under binders of the given types.
func wellTyped(t kernel.Term, binders ...kernel.Type) bool {
	switch t.Kind() {
	case kernel.KindBound:
		return t.Index() < len(binders) && binders[len(binders)-1-t.Index()].Equal(t.Type())
	case kernel.KindApp:
		function, arg, _ := t.AsApp()
		return function.Type().Equal(kernel.Arrow(arg.Type(), t.Type())) && wellTyped(function, binders...) && wellTyped(arg, binders...)
	case kernel.KindLambda:
		from, to, _ := t.Type().AsArrow()
		return t.Body().Type().Equal(to) && wellTyped(t.Body(), append(binders, from)...)
	case kernel.KindLetrec:
		return t.Body().Type().Equal(t.Type()) && wellTyped(t.Body(), append(binders, t.Type())...)
	case kernel.KindConst:
		return t.Constant().Type().Match(t.Type(), map[string]kernel.Type{})
	}
	return true
}
