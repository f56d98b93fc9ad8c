package elab

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A coercion asks that a term of one type serve where another is wanted: the two are the same, or
// they are bool and prop. It waits for as long as either could still be so.
type coercion struct {
	term        syntax.Term
	found, want *ty
	// weak marks the operand of `not`: that it is a bool does not suggest that the negation is one.
	weak bool
}

// A comparison is a formula or, where a bool is needed, a test. So is a negation, which has no operand type.
type comparison struct {
	term            syntax.Term
	operand, result *ty
}

// solver holds what inference has yet to decide.
type solver struct {
	coercions   []*coercion // all that have had to wait
	woken       []*coercion
	likelyBool  []*coercion // a bool serves as an open type
	likelyProp  []*coercion // an open type serves as a formula
	comparisons []comparison
	visits      int
	invented    int
	cyclic      bool // unification failed because a type would contain itself
}

func (s *solver) unify(a, b *ty) bool {
	a, b = a.find(), b.find()
	switch {
	case a == b:
		return true
	case a.isOpen() && b.isOpen():
		merge(a, b)
		return true
	case a.isOpen():
		return s.solve(a, b)
	case b.isOpen():
		return s.solve(b, a)
	case !a.fixed.IsZero() && !b.fixed.IsZero():
		return a.fixed.Equal(b.fixed)
	case a.kind != b.kind || a.data != b.data || !slices.EqualFunc(a.parts(), b.parts(), s.unify):
		return false
	}
	// Linking them keeps types that share parts from being compared as trees.
	if a.fixed.IsZero() {
		a.link = b
	} else {
		b.link = a
	}
	return true
}

func merge(a, b *ty) {
	if len(a.waiting) > len(b.waiting) {
		a, b = b, a
	}
	a.link, b.waiting = b, append(b.waiting, a.waiting...)
	if b.likely == nil {
		b.likely = a.likely
	}
	if b.unknown.IsZero() {
		b.unknown = a.unknown
	}
}

func (s *solver) solve(open, t *ty) bool {
	if open.likely != nil && !t.isTruth() {
		return false
	}
	s.visits++
	if s.cyclic = s.occurs(open, t); s.cyclic {
		return false
	}
	open.link, s.woken = t, append(s.woken, open.waiting...)
	return true
}

func (s *solver) occurs(open, t *ty) bool {
	if t = t.find(); !t.fixed.IsZero() || t.visit == s.visits {
		return false
	}
	t.visit = s.visits
	return t == open || slices.ContainsFunc(t.args, func(arg *ty) bool { return s.occurs(open, arg) })
}

// same unifies two types, and reports whether it could. The coercions that this decides are enforced.
func (e *elaborator) same(a, b *ty) bool {
	if !e.unify(a, b) {
		return false
	}
	e.wake()
	return true
}

func (e *elaborator) wake() {
	for i := 0; i < len(e.woken); i++ {
		e.advance(e.woken[i])
	}
	e.woken = e.woken[:0]
}

// expect refuses a term unless it has exactly the wanted type.
func (e *elaborator) expect(t syntax.Term, found, want *ty) {
	if !e.same(found, want) {
		e.mismatch(t, found, want)
	}
}

// undecided reports whether what is known of two types leaves it open that they are bool and prop.
func undecided(found, want *ty) bool {
	return found != want && (found.isOpen() || found == boolType) && (want.isOpen() || want == propType)
}

// advance draws from a coercion what follows for certain.
func (e *elaborator) advance(c *coercion) {
	switch found, want := c.found.find(), c.want.find(); {
	case !undecided(found, want):
		if !e.unify(found, want) {
			e.mismatch(c.term, found, want)
		}
	case found == boolType && want.isOpen():
		if want.likely == nil {
			want.likely = boolType
		}
		if !c.weak {
			e.likelyBool = append(e.likelyBool, c)
		}
	case found.isOpen() && want == propType:
		if found.likely == nil {
			found.likely = propType
		}
		e.likelyProp = append(e.likelyProp, c)
	}
}

// coerce lets a term of the type found serve as the type wanted.
func (e *elaborator) coerce(t syntax.Term, build builder, found, want *ty) builder {
	if found, want = found.find(), want.find(); !undecided(found, want) {
		e.expect(t, found, want)
		return build
	}
	return e.postpone(&coercion{term: t, found: found, want: want}, build)
}

func (e *elaborator) postpone(c *coercion, build builder) builder {
	for _, t := range [...]*ty{c.found.find(), c.want.find()} {
		if t.isOpen() {
			t.waiting = append(t.waiting, c)
		}
	}
	e.coercions = append(e.coercions, c)
	e.advance(c)
	e.wake()
	return func() kernel.Term {
		if c.found.find() == boolType && c.want.find() == propType {
			return styled(logic.Holds(build()), logic.StyleImplicit)
		}
		return build()
	}
}

// settle decides between bool and prop wherever the text allows both. It prefers no coercion: what
// holds a bool is a bool, and after that a comparison, and what is used as a formula, is a formula.
func (e *elaborator) settle() {
	for _, c := range e.comparisons {
		if c.operand != nil && c.result.find() == boolType && !e.same(c.operand, natType) {
			e.noTest(c)
		}
	}
	for _, c := range e.comparisons {
		if c.operand != nil && c.operand.find() != natType {
			e.expect(c.term, propType, c.result)
		}
	}
	for i := 0; i < len(e.likelyBool); i++ {
		e.prefer(e.likelyBool[i].want, boolType)
	}
	for _, c := range e.comparisons {
		e.prefer(c.result, propType)
	}
	for i := 0; i < len(e.likelyProp); i++ {
		e.prefer(e.likelyProp[i].found, propType)
	}
	for _, c := range e.coercions {
		if c.found.find().isOpen() || c.want.find().isOpen() {
			e.expect(c.term, c.found, c.want)
		}
	}
}

func (e *elaborator) prefer(t, choice *ty) {
	if t.find().isOpen() {
		e.same(t, choice)
	}
}

func (e *elaborator) noTest(c comparison) {
	refuse(diag.Type, c.term.At(), "a `bool` is expected here, but only naturals can be tested for equality, and these are of type `%s`\n"+
		"take the values apart with `case`, or define a function that compares them", e.show(c.operand))
}

// styled marks the head of an application with how it was written.
func styled(t kernel.Term, style kernel.Style) kernel.Term {
	head, args := logic.Spine(t)
	return kernel.Apply(head.Styled(style), args...)
}
