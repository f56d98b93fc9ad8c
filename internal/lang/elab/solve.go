package elab

import (
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/internal/lang/literal"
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
	infer.Unifier
	coercions   []*coercion // all that have had to wait; a type's Waiting are positions here
	likelyBool  []*coercion // a bool serves as an open type
	likelyProp  []*coercion // an open type serves as a formula
	comparisons []comparison
	fieldUses   []*fieldUse
	invented    int
}

// same unifies two types, and reports whether it could. The coercions that this decides are enforced.
func (e *elaborator) same(a, b *ty) bool {
	if !e.Unify(a, b) {
		return false
	}
	e.wake()
	return true
}

func (e *elaborator) wake() {
	for i := 0; i < len(e.Woken); i++ {
		e.advance(e.coercions[e.Woken[i]])
	}
	e.Woken = e.Woken[:0]
}

// expect refuses a term unless it has exactly the wanted type.
func (e *elaborator) expect(t syntax.Term, found, want *ty) {
	if !e.same(found, want) {
		e.mismatch(t, found, want)
	}
}

// undecided reports whether what is known of two types leaves it open that they are bool and prop.
func undecided(found, want *ty) bool {
	return found != want && (isFree(found) || found == infer.Bool) && (isFree(want) || want == infer.Prop)
}

// isFree reports whether nothing is known of t, not even that it is a type of numbers or sequences.
func isFree(t *ty) bool {
	return t.IsOpen() && t.Class == 0
}

// advance draws from a coercion what follows for certain.
func (e *elaborator) advance(c *coercion) {
	switch found, want := c.found.Find(), c.want.Find(); {
	case !undecided(found, want):
		if !e.Unify(found, want) {
			e.mismatch(c.term, found, want)
		}
	case found == infer.Bool && want.IsOpen():
		if want.Likely == nil {
			want.Likely = infer.Bool
		}
		if !c.weak {
			e.likelyBool = append(e.likelyBool, c)
		}
	case found.IsOpen() && want == infer.Prop:
		if found.Likely == nil {
			found.Likely = infer.Prop
		}
		e.likelyProp = append(e.likelyProp, c)
	}
}

// coerce lets a term of the type found serve as the type wanted.
func (e *elaborator) coerce(t syntax.Term, build builder, found, want *ty) builder {
	found, want = found.Find(), want.Find()
	if !undecided(found, want) {
		e.expect(t, found, want)
		return build
	}
	return e.postpone(&coercion{term: t, found: found, want: want}, build)
}

func (e *elaborator) postpone(c *coercion, build builder) builder {
	for _, t := range [...]*ty{c.found.Find(), c.want.Find()} {
		if t.IsOpen() {
			t.Waiting = append(t.Waiting, len(e.coercions))
		}
	}
	e.coercions = append(e.coercions, c)
	e.advance(c)
	e.wake()
	return func() kernel.Term {
		if c.found.Find() == infer.Bool && c.want.Find() == infer.Prop {
			return styled(logic.Holds(build()), logic.StyleImplicit)
		}
		return build()
	}
}

// settle decides between bool and prop wherever the text allows both. It prefers no coercion: what
// holds a bool is a bool, and after that a comparison, and what is used as a formula, is a formula.
func (e *elaborator) settle() {
	e.settleFields()
	for _, c := range e.comparisons {
		if c.operand != nil && c.result.Find() == infer.Bool && isFree(c.operand.Find()) {
			e.same(c.operand, e.usualOperand(c.operand.Find()))
		}
	}
	for _, c := range e.comparisons {
		if c.operand != nil && !isScalar(c.operand.Usual()) {
			e.prefer(c.result, infer.Prop)
		}
	}
	for i := 0; i < len(e.likelyBool); i++ {
		e.prefer(e.likelyBool[i].want, infer.Bool)
	}
	for _, c := range e.comparisons {
		e.prefer(c.result, infer.Prop)
	}
	for i := 0; i < len(e.likelyProp); i++ {
		e.prefer(e.likelyProp[i].found, infer.Prop)
	}
	for _, c := range e.coercions {
		if c.found.Find().IsOpen() || c.want.Find().IsOpen() {
			e.expect(c.term, c.found, c.want)
		}
	}
}

func (e *elaborator) prefer(t, choice *ty) {
	if t.Find().IsOpen() {
		e.same(t, choice)
	}
}

// usualOperand is the type at which a test compares if the text leaves that open: nat, unless
// coercions tie it to a type that is bool or prop.
func (e *elaborator) usualOperand(t *ty) *ty {
	seen := map[*ty]bool{t: true}
	for tied := []*ty{t}; len(tied) > 0; tied = tied[1:] {
		if tied[0].Likely != nil {
			return infer.Bool
		}
		for _, i := range tied[0].Waiting {
			for _, other := range [...]*ty{e.coercions[i].found.Find(), e.coercions[i].want.Find()} {
				if other.IsOpen() && !seen[other] {
					seen[other], tied = true, append(tied, other)
				}
			}
		}
	}
	return infer.Nat
}

// isScalar reports whether t is a type of numbers or strings. An equation between other values is a test
// only where a bool is needed, and not merely because one stands beside it.
func isScalar(t *ty) bool { return kindIn(t) != 0 || t.Data == literal.StringData }

// styled marks the head of an application with how it was written.
func styled(t kernel.Term, style kernel.Style) kernel.Term {
	head, args := logic.Spine(t)
	return kernel.Apply(head.Styled(style), args...)
}
