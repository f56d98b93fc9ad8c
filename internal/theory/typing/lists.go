package typing

import (
	"fmt"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// differName is the library's predicate "the lists differ in at most so many places".
const differName = "differ_at_most"

func (t *annotated) tail() *annotated {
	return &annotated{form: listType, simple: t.simple, first: t.first, aligned: t.aligned}
}

// predicate is a type of the elements of the lists, as a function of one element or two. It is zero
// if it says nothing.
func (c *checker) predicate(element *annotated, sides int) kernel.Term {
	xs := c.copies("x", element.simple, sides)
	formula := c.holds(element, xs...)
	if logic.IsTrue(formula) && (sides == 1 || c.costs) {
		return kernel.Term{}
	}
	return kernel.Lambdas(xs, formula)
}

// byList picks the library's name for one list or for two.
func byList(sides int, suffix string) string { return []string{"All", "All2"}[sides-1] + suffix }

func (c *checker) elementsHold(t *annotated, lists []kernel.Term) kernel.Term {
	if p := c.predicate(t.first, len(lists)); !p.IsZero() {
		return logic.Call(c.constant(byList(len(lists), "")), append([]kernel.Term{p}, lists...)...)
	}
	if t.aligned && t.length.IsZero() {
		return equation(slice.Map(lists, length))
	}
	return logic.True()
}

func lengthsHold(t *annotated, lists []kernel.Term) kernel.Term {
	if t.length.IsZero() {
		return logic.True()
	}
	return logic.Conjunction(slice.Map(lists, func(list kernel.Term) kernel.Term { return logic.Eq(length(list), t.length) })...)
}

func (c *checker) differencesHold(most kernel.Term, lists []kernel.Term) kernel.Term {
	if most.IsZero() {
		return logic.True()
	}
	return logic.Call(c.constant(differName), most, lists[0], lists[1])
}

// sameLength proves that aligned lists have one length.
func (f *frame) sameLength(v value) kernel.HOL {
	t, formula := v.typ, equation(slice.Map(v.terms, length))
	switch {
	case f.knows(formula):
		return f.recall(formula)
	case !t.length.IsZero():
		left, right := kernel.AndElim(f.recall(lengthsHold(t, v.terms)))
		return kernel.Trans(left, kernel.Sym(right))
	}
	return modusPonens(f.lemma("All2_length", f.predicate(t.first, 2), v.terms[0], v.terms[1]), f.recall(f.elementsHold(t, v.terms)))
}

// lengthsOfParts is sameLength for lists that the equations take apart, with each side 0 or S (length t).
func (f *frame) lengthsOfParts(v value, equations []kernel.HOL) kernel.HOL {
	h := rewritten(f.sameLength(v), func(lists []kernel.Term) kernel.Term { return equation(slice.Map(lists, length)) }, equations...)
	return f.convert(h, equation(slice.Map(equations, func(eq kernel.HOL) kernel.Term {
		if _, tail, ok := logic.AsBinary(logic.ConsConst, rightSide(eq)); ok {
			return logic.Succ(length(tail))
		}
		return logic.Num(0)
	})))
}

func (f *frame) headAndTail(v value, equations []kernel.HOL, heads, tails []kernel.Term) []value {
	t := v.typ
	parts := []value{{terms: heads, typ: t.first}, {terms: tails, typ: t.tail()}}
	if p := f.predicate(t.first, len(heads)); !p.IsZero() {
		all := rewritten(f.recall(f.elementsHold(t, v.terms)), func(lists []kernel.Term) kernel.Term { return f.elementsHold(t, lists) }, equations...)
		head, tail := kernel.AndElim(f.convert(all, logic.And(p.Instantiate(heads...), f.elementsHold(t, tails))))
		f.typed(heads, t.first, head)
		f.typed(tails, t.tail(), tail)
	}
	if t.aligned && f.costs {
		f.learn(logic.Injective(f.lengthsOfParts(v, equations))[0])
	}
	return parts
}

// byHeads is the last two premises of RelCost's r-caseL: the heads are equal, or they use up a difference.
func (s *caseSplit) byHeads(f *frame, chosen []int, equations []kernel.HOL, fields []value) cover {
	most, heads, tails := s.scrutinee.typ.bare().differences, fields[0].terms, fields[1].terms
	about := func(lists []kernel.Term) kernel.Term { return f.differencesHold(most, lists) }
	differ := rewritten(f.recall(about(s.scrutinee.terms)), about, equations...)
	g := f.inner()
	fewer := g.fix("b", kernel.Nat())
	equalHeads := logic.And(equation(heads), about(tails))
	oneFewer := logic.And(logic.Eq(most, logic.Succ(fewer)), f.differencesHold(fewer, tails))
	differentHeads := logic.Exists(fewer, oneFewer)
	either := f.convert(differ, logic.Or(equalHeads, differentHeads))
	arm := func(g *frame, assumption, left kernel.Term) cover {
		g.assume(assumption)
		tail := *fields[1].typ
		tail.differences = left
		return s.arm(g, chosen, []value{fields[0], fields[1].as(&tail)}, equations)
	}
	first, second := arm(f.inner(), equalHeads, most), arm(g, oneFewer, fewer)
	return func(formula kernel.Term, next func() kernel.HOL) kernel.HOL {
		ifEqual := first(formula, next)
		return kernel.OrElim(either, ifEqual, kernel.ExistsElim(kernel.Assume(differentHeads), fewer, second(formula, next)))
	}
}

// lengthOf is the length of the list, or of the left one, in terms of indices where its type has them.
func lengthOf(v value) kernel.Term {
	switch t := v.typ.bare(); {
	case t.form == literalType && len(t.parts) == 0:
		return logic.Num(0)
	case t.form == literalType:
		return successor(lengthOf(t.parts[1]))
	case !t.length.IsZero():
		return t.length
	}
	return length(v.terms[0])
}

func successor(n kernel.Term) kernel.Term {
	if value, ok := n.AsNumeral(); ok && value.IsInt64() {
		return logic.Num(int(value.Int64()) + 1)
	}
	return logic.Succ(n)
}

func (c *checker) larger(a, b kernel.Term) kernel.Term {
	switch {
	case isZero(a) || a.Equal(b):
		return b
	case isZero(b):
		return a
	}
	return logic.Call(c.constant("max"), a, b)
}

func isAligned(v value) bool {
	t := v.typ.bare()
	return t.aligned || t.form == literalType && (len(t.parts) == 0 || isAligned(t.parts[1]))
}

// differences is a bound on the places in which two lists differ.
func (f *frame) differences(v value) kernel.Term {
	_, args := logic.Spine(f.differ(v).Concl())
	return args[0]
}

// differ proves the best such bound that the types give: the rules r-cons1 and r-cons2.
func (f *frame) differ(v value) kernel.HOL {
	t, left, right := v.typ.bare(), v.terms[0], v.terms[1]
	if equal, ok := f.unchanged(v.terms); ok {
		return modusPonens(f.lemma("differ_equal", left, right), equal)
	}
	switch {
	case t.form == literalType:
		heads, tails, rest := t.parts[0].terms, t.parts[1].terms, f.differ(t.parts[1])
		_, args := logic.Spine(rest.Concl())
		terms := []kernel.Term{args[0], heads[0], heads[1], tails[0], tails[1]}
		if equal, ok := f.unchanged(heads); ok {
			return f.convert(modusPonens(f.lemma("differ_keep", terms...), equal, rest), f.differencesHold(args[0], v.terms))
		}
		return f.convert(modusPonens(f.lemma("differ_change", terms...), rest), f.differencesHold(successor(args[0]), v.terms))
	case hasEqualElements(t):
		return modusPonens(f.lemma("differ_equal", left, right), f.equalByElements(v.as(t)))
	case !t.differences.IsZero():
		return f.recall(f.differencesHold(t.differences, v.terms))
	}
	return f.lemma("differ_length", left, right)
}

func hasEqualElements(t *annotated) bool { return t.aligned && t.first.form == boxType }

func (f *frame) equalByElements(v value) kernel.HOL {
	each := onBothSides(f, func() kernel.HOL {
		return f.forElements(v.typ.first, func(g *frame, x value) kernel.HOL { return g.equal(x, reason{}) })
	})
	return modusPonens(f.lemma("All2_equal", f.predicate(v.typ.first, 2), v.terms[0], v.terms[1]), each, f.recall(f.elementsHold(v.typ, v.terms)))
}

func (f *frame) subtypeList(v value, want *annotated, why reason) kernel.HOL {
	h := f.elements(v, want, why)
	if !want.length.IsZero() {
		h = andIntro(h, f.lengths(v, want, why))
	}
	if most := want.differences; !most.IsZero() {
		differ, found := f.differ(v), f.differences(v)
		if !found.Equal(most) {
			fits := logic.Or(logic.Le(found, most), logic.Le(length(v.terms[0]), most))
			enough, ok := f.evident(logic.Le(found, most))
			if ok {
				enough = kernel.OrLeft(enough, logic.Le(length(v.terms[0]), most))
			} else {
				enough = f.condition(fits, why.at, func() string {
					return fmt.Sprintf("%s may differ between the runs in at most `%s` places; by its type that comes to `%s`", why.what, f.call.Show(most), f.call.Show(found))
				})
			}
			differ = modusPonens(f.lemma("differ_weaken", found, most, v.terms[0], v.terms[1]), differ, enough)
		}
		h = andIntro(h, differ)
	}
	return f.regroup(h, f.holds(want, v.terms...))
}

func (f *frame) lengths(v value, want *annotated, why reason) kernel.HOL {
	formula := lengthsHold(want, v.terms)
	reason := func() string { return fmt.Sprintf("%s must have length `%s`", why.what, f.call.Show(want.length)) }
	if t := v.typ.bare(); t.aligned && !f.knows(formula) { // the right list follows the left
		left := f.condition(lengthsHold(want, v.terms[:1]), why.at, reason)
		return kernel.AndIntro(left, kernel.Trans(kernel.Sym(f.sameLength(v.as(t))), left))
	}
	return f.condition(formula, why.at, reason)
}

// regroup proves a formula whose conjuncts are all among those of h.
func (f *frame) regroup(h kernel.HOL, formula kernel.Term) kernel.HOL {
	g := f.inner()
	g.learn(h)
	return g.recall(formula)
}

// elements proves what a list type says of the elements. Lists are covariant.
func (f *frame) elements(v value, want *annotated, why reason) kernel.HOL {
	t, sides := v.typ.bare(), len(v.terms)
	formula, wanted := f.elementsHold(want, v.terms), f.predicate(want.first, sides)
	whole := func() kernel.HOL {
		return f.condition(formula, why.at, func() string {
			if wanted.IsZero() {
				return why.what + " must have the same length in both runs"
			}
			return fmt.Sprintf("%s must have type `%s`", why.what, f.show(want.tail()))
		})
	}
	if t.form == literalType {
		if len(t.parts) == 0 && wanted.IsZero() {
			return whole()
		} else if len(t.parts) == 0 {
			return f.convert(kernel.TrueIntro(), formula)
		}
		head := f.subtype(t.parts[0], want.first, reason{why.at, "an element of " + why.what})
		if wanted.IsZero() {
			f.subtype(t.parts[1], plain(t.simple), why)
			return whole()
		}
		return f.convert(kernel.AndIntro(head, f.elements(t.parts[1], want, why)), formula)
	}
	switch {
	case f.system != dcc && f.knows(formula):
		return f.recall(formula)
	case t.form == bothType && !wanted.IsZero():
		return f.elements(f.align(v, why), want, why)
	case t.form != listType && f.system == dcc:
		if isLabelled(want) {
			f.mismatch(v, want, why)
		}
		return whole()
	case t.form != listType || wanted.IsZero():
		return whole()
	}
	known := f.predicate(t.first, sides)
	if known.IsZero() && f.system != dcc { // a refinement of the whole list may still say it
		return whole()
	}
	each := f.forElements(t.first, func(g *frame, x value) kernel.HOL { return g.subtype(x, want.first, why.part("each element of")) })
	terms := append([]kernel.Term{known, wanted}, v.terms...)
	return f.convert(modusPonens(f.lemma(byList(sides, "_mono"), terms...), each, f.recall(f.elementsHold(t, v.terms))), formula)
}

// forElements proves ∀x. ⌊element⌋(x) ⇒ what prove proves.
func (f *frame) forElements(element *annotated, prove func(*frame, value) kernel.HOL) kernel.HOL {
	g := f.inner()
	x := g.unknown(element)
	return kernel.ForallIntro(kernel.ImpIntro(g.holds(element, x.terms...), prove(g, x)), x.terms...)
}

// align relates two lists that have unary types place by place, if they have one length.
func (f *frame) align(v value, why reason) value {
	var elements [2]*annotated
	var predicates []kernel.Term
	var alls []kernel.HOL
	for side := range elements {
		one := f.project(v, side)
		elements[side] = plain(v.typ.simple.Args()[0])
		if t := one.typ.bare(); t.form == listType {
			elements[side] = t.first
		}
		p := f.predicate(elements[side], 1)
		if p.IsZero() {
			p = kernel.Lambda(f.copies("x", elements[side].simple, 1)[0], logic.True())
			alls = append(alls, f.lemma("All_True", one.terms[0]))
		} else {
			alls = append(alls, f.recall(f.elementsHold(one.typ.bare(), one.terms)))
		}
		predicates = append(predicates, p)
	}
	t := listOf(both(elements[0], elements[1]), 2)
	if t.first.form == plainType {
		return v.as(plain(t.simple))
	}
	lengths := f.condition(equation(slice.Map(v.terms, length)), why.at, func() string { return why.what + " must have the same length in both runs" })
	related := f.predicate(t.first, 2)
	if related.IsZero() {
		return f.typed(v.terms, t, lengths)
	}
	xs := f.copies("x", t.first.simple, 2)
	left, right := kernel.Assume(predicates[0].Instantiate(xs[0])), kernel.Assume(predicates[1].Instantiate(xs[1]))
	each := kernel.ForallIntro(logic.Discharge(andIntro(left, right), left.Concl(), right.Concl()), xs...)
	lemma := f.lemma("All2_of_All", predicates[0], predicates[1], related, v.terms[0], v.terms[1])
	return f.typed(v.terms, t, modusPonens(lemma, each, lengths, alls[0], alls[1]))
}

// unary is what a type of two programs says of one, short of what needs a proof: the paper's τ̄.
func unary(t *annotated, side int) *annotated {
	t = t.bare()
	switch t.form {
	case bothType:
		return t.side(side)
	case listType:
		list := listOf(unary(t.first, side), 1)
		list.length = t.length
		return list
	}
	return plain(t.simple)
}

func (f *frame) projectList(v value, side int) value {
	t, one := unary(v.typ, side), v.terms[side:side+1:side+1]
	if wanted := f.predicate(t.first, 1); !wanted.IsZero() {
		each := onBothSides(f, func() kernel.HOL {
			return f.forElements(v.typ.first, func(g *frame, x value) kernel.HOL { return g.recall(g.holds(t.first, g.project(x, side).terms...)) })
		})
		lemma := f.lemma([]string{"All2_left", "All2_right"}[side], f.predicate(v.typ.first, 2), wanted, v.terms[0], v.terms[1])
		f.learn(f.convert(modusPonens(lemma, each, f.recall(f.elementsHold(v.typ, v.terms))), f.elementsHold(t, one)))
	}
	return value{terms: one, typ: t}
}
