package typing

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// form is the outermost constructor of an annotated type.
type form uint8

const (
	plainType    form = iota // says nothing beyond the simple type
	refinedType              // {vars : first | formula}
	boxType                  // first, and the two sides are equal
	bothType                 // the unary types first and second, one for each side
	listType                 // list[length, differences] first
	pairType                 // (vars : first) * second
	arrowType                // (vars : first) -[cost]-> second
	forallType               // ∀vars[0]. second, over an index
	assumingType             // second, provided that formula holds
	guardedType              // T level first

	// The rest are synthesised and never written. They keep a term's parts until a type is asked of it.
	literalType   // a pair or list built of parts
	closureType   // a function with no annotation
	recursiveType // a function within its own body
	halfType      // one side of the related functions parts[0]
)

// annotated is a type of any of the systems. It describes one program or two, and where it binds a
// variable it has one copy for each.
type annotated struct {
	form          form
	simple        kernel.Type // of the source program
	first, second *annotated
	vars          []kernel.Term
	formula       kernel.Term
	name          string // of a guarded type's level, or of an assumption

	length, differences kernel.Term // zero if not stated
	aligned             bool        // the two lists are related place by place

	cost     bound
	explicit bool // a forall and its arrow stand for `Lam` and `[@ J]`

	parts     []value
	closure   *closure
	recursion *recursion
}

// bound limits the cost of one program from both ends, or by how much the left one's may exceed the
// right one's. A zero term is no limit.
type bound struct {
	least, most kernel.Term
	// tight says that most was written as 0. The shape of an assertion must not depend on what is put for an index.
	tight bool
}

func atMost(most kernel.Term) bound { return bound{most: most, tight: !most.IsZero() && isZero(most)} }

func plain(simple kernel.Type) *annotated { return &annotated{simple: simple} }

func boxed(t *annotated) *annotated { return &annotated{form: boxType, simple: t.simple, first: t} }

func both(left, right *annotated) *annotated {
	if left.form == plainType && right.form == plainType {
		return left
	}
	return &annotated{form: bothType, simple: left.simple, first: left, second: right}
}

func (t *annotated) side(i int) *annotated { return []*annotated{t.first, t.second}[i] }

// bare is t without the refinements at its top.
func (t *annotated) bare() *annotated {
	for t.form == refinedType || t.form == boxType {
		t = t.first
	}
	return t
}

func (t *annotated) isPrefix() bool { return t.form == forallType || t.form == assumingType }

func isFunction(t kernel.Type) bool { return t.Kind() == kernel.KindArrow }

func isFirstOrder(t kernel.Type) bool {
	return !isFunction(t) && !slices.ContainsFunc(t.Args(), func(arg kernel.Type) bool { return !isFirstOrder(arg) })
}

// contains reports whether the test holds of t or of a type inside it.
func (t *annotated) contains(test func(*annotated) bool) bool {
	return t != nil && (test(t) || t.first.contains(test) || t.second.contains(test) ||
		slices.ContainsFunc(t.parts, func(part value) bool { return part.typ.contains(test) }))
}

func (t *annotated) mentions(xs ...kernel.Term) bool {
	return len(xs) > 0 && t.contains(func(t *annotated) bool {
		return mentions(xs, t.formula, t.length, t.differences, t.cost.least, t.cost.most)
	})
}

// mentions reports whether one of the variables occurs in one of the terms, which may be zero.
func mentions(xs []kernel.Term, terms ...kernel.Term) bool {
	return slices.ContainsFunc(terms, func(t kernel.Term) bool { return !t.IsZero() && slices.ContainsFunc(xs, t.Mentions) })
}

// substitution replaces variables and, for a polymorphic declaration, type variables.
type substitution struct {
	xs, values      []kernel.Term
	source, runtime map[string]kernel.Type
}

func (s substitution) term(t kernel.Term) kernel.Term {
	switch {
	case t.IsZero():
		return t
	case len(s.runtime) > 0: // a free variable cannot change its type, but a bound one can
		return kernel.Lambdas(s.xs, t).SubstTypes(s.runtime).Instantiate(s.values...)
	}
	return t.Subst(s.xs, s.values)
}

// apply also renames what t binds, so that nothing is captured.
func (s substitution) apply(t *annotated) *annotated {
	if t == nil {
		return nil
	}
	next := *t
	next.simple, next.first = t.simple.Subst(s.source), s.apply(t.first)
	next.vars = slice.Map(t.vars, func(x kernel.Term) kernel.Term { return kernel.Fresh(x.Name(), x.Type().Subst(s.runtime)) })
	s.xs, s.values = slices.Concat(s.xs, t.vars), slices.Concat(s.values, next.vars)
	next.second, next.formula = s.apply(t.second), s.term(t.formula)
	next.length, next.differences, next.cost = s.term(t.length), s.term(t.differences), s.bound(t.cost)
	return &next
}

func (s substitution) bound(b bound) bound { return bound{s.term(b.least), s.term(b.most), b.tight} }

// at is the second part of a type, and its cost, with terms for the variables that it binds.
func (t *annotated) at(terms ...kernel.Term) (*annotated, bound) {
	s := substitution{xs: t.vars, values: terms}
	if !t.second.mentions(t.vars...) {
		return t.second, s.bound(t.cost)
	}
	return s.apply(t.second), s.bound(t.cost)
}

// holds is the assertion that the type makes of one term or two: the paper's ⌊t⌋, with every ⊤ left out.
func (c *checker) holds(t *annotated, terms ...kernel.Term) kernel.Term {
	switch t.form {
	case refinedType:
		return and(c.holds(t.first, terms...), t.formula.Subst(t.vars, terms))
	case boxType:
		return and(logic.Eq(terms[0], terms[1]), c.holds(t.first, terms...))
	case bothType:
		return and(c.holds(t.first, terms[0]), c.holds(t.second, terms[1]))
	case listType:
		return and(c.elementsHold(t, terms), and(lengthsHold(t, terms), c.differencesHold(t.differences, terms)))
	case pairType:
		firsts := slice.Map(terms, logic.Fst)
		second, _ := t.at(firsts...)
		return and(c.holds(t.first, firsts...), c.holds(second, slice.Map(terms, logic.Snd)...))
	case arrowType:
		result := c.resultHolds(t.second, t.cost, applied(terms, t.vars)...)
		return c.signature(forall(t.vars, implies(c.holds(t.first, t.vars...), result)))
	case forallType:
		return c.signature(forall(t.vars, c.holds(t.second, terms...)))
	case assumingType:
		return c.signature(implies(t.formula, c.holds(t.second, terms...)))
	case guardedType:
		if c.levels.flows(t.name, c.observer) {
			return c.holds(t.first, terms...)
		}
	}
	return logic.True()
}

// resultHolds is holds for what a function returns, which in the cost systems is a value with its cost.
func (c *checker) resultHolds(t *annotated, cost bound, results ...kernel.Term) kernel.Term {
	if !c.costs {
		return c.holds(t, results...)
	}
	least, most := cost.hold(slice.Map(results, logic.Snd))
	return and(c.holds(t, slice.Map(results, logic.Fst)...), and(least, most))
}

// hold says that the costs of one program or two are within b.
func (b bound) hold(costs []kernel.Term) (least, most kernel.Term) {
	least, most = logic.True(), logic.True()
	if !b.least.IsZero() {
		least = logic.Le(b.least, costs[0])
	}
	switch {
	case b.most.IsZero():
	case len(costs) == 2 && b.tight:
		most = logic.Le(costs[0], costs[1])
	case len(costs) == 2:
		most = logic.Le(costs[0], logic.Op(kernel.Add, costs[1], b.most))
	default:
		most = logic.Le(costs[0], b.most)
	}
	return least, most
}

// signature notes a formula as the type of a function. Side conditions are spared those.
func (c *checker) signature(formula kernel.Term) kernel.Term {
	c.signatures.Set(formula, true)
	return formula
}

// natural is the type that a program of a simple type has when nothing more is said.
func (c *checker) natural(simple kernel.Type, sides int) *annotated {
	from, to, isArrow := simple.AsArrow()
	switch {
	case sides == 2 && c.system != dcc:
		return both(c.natural(simple, 1), c.natural(simple, 1))
	case isArrow:
		return c.binding(arrowType, "x", c.natural(from, sides), c.natural(to, sides), sides)
	case c.system == dcc:
		return boxed(plain(simple))
	}
	return plain(simple)
}

// binding is a pair or an arrow whose second part does not depend on the first.
func (c *checker) binding(shape form, name string, first, second *annotated, sides int) *annotated {
	return joined(shape, c.copies(name, first.simple, sides), first, second)
}

func joined(shape form, vars []kernel.Term, first, second *annotated) *annotated {
	simple := kernel.Arrow(first.simple, second.simple)
	if shape == pairType {
		simple = logic.PairOf(first.simple, second.simple)
	}
	return &annotated{form: shape, simple: simple, vars: vars, first: first, second: second}
}

// copies makes a variable for a type to bind: x, or x1 and x2.
func (c *checker) copies(name string, simple kernel.Type, sides int) []kernel.Term {
	if sides == 1 {
		return []kernel.Term{kernel.Fresh(name, c.runtime(simple))}
	}
	return []kernel.Term{kernel.Fresh(name+"1", c.runtime(simple)), kernel.Fresh(name+"2", c.runtime(simple))}
}
