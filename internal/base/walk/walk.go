// Package walk traverses terms, so that no other package need list the kinds of term to do so.
//
// A search does not open binders, so a subterm from under one may be loose: it may have a bound variable
// with no binder. It can be looked at, but not given to the kernel.
package walk

import (
	"iter"
	"slices"

	"github.com/rhol-prover/rhol/kernel"
)

// Any reports whether the test holds of t or of a subterm. It goes outermost and leftmost first.
func Any(t kernel.Term, test func(kernel.Term) bool) bool {
	return AnyWithin(t, func(kernel.Term) bool { return true }, test)
}

// AnyWithin is Any that skips each subterm of which enter does not hold, with all that is inside it.
func AnyWithin(t kernel.Term, enter, test func(kernel.Term) bool) bool {
	if !enter(t) {
		return false
	}
	if test(t) {
		return true
	}
	if f, arg, ok := t.AsApp(); ok {
		return AnyWithin(f, enter, test) || AnyWithin(arg, enter, test)
	}
	return isBinder(t) && AnyWithin(t.Body(), enter, test)
}

// AnyWithDepth is AnyWithin that also tells how many binders of t stand around each subterm.
func AnyWithDepth(t kernel.Term, enter, test func(sub kernel.Term, binders int) bool) bool {
	return anyAtDepth(t, 0, enter, test)
}

func anyAtDepth(t kernel.Term, binders int, enter, test func(kernel.Term, int) bool) bool {
	if !enter(t, binders) {
		return false
	}
	if test(t, binders) {
		return true
	}
	if f, arg, ok := t.AsApp(); ok {
		return anyAtDepth(f, binders, enter, test) || anyAtDepth(arg, binders, enter, test)
	}
	return isBinder(t) && anyAtDepth(t.Body(), binders+1, enter, test)
}

func isBinder(t kernel.Term) bool {
	return t.Kind() == kernel.KindLambda || t.Kind() == kernel.KindLetrec
}

// Within yields the subterms that AnyWithin tests.
func Within(t kernel.Term, enter func(kernel.Term) bool) iter.Seq[kernel.Term] {
	return func(yield func(kernel.Term) bool) {
		AnyWithin(t, enter, func(sub kernel.Term) bool { return !yield(sub) })
	}
}

// Calls yields the subterms of t that are not themselves applied, outermost first: for f (g x) y those
// are the whole, g x, x and y. It goes under a λ, but not into a letrec.
func Calls(t kernel.Term) iter.Seq[kernel.Term] {
	return func(yield func(kernel.Term) bool) { _ = yield(t) && callsBelow(t, yield) }
}

func callsBelow(t kernel.Term, yield func(kernel.Term) bool) bool {
	if f, arg, ok := t.AsApp(); ok {
		return callsBelow(f, yield) && yield(arg) && callsBelow(arg, yield)
	}
	return t.Kind() != kernel.KindLambda || yield(t.Body()) && callsBelow(t.Body(), yield)
}

// UnderLambdas is what stands under the leading λs of t, and their number.
func UnderLambdas(t kernel.Term) (body kernel.Term, count int) {
	for ; t.Kind() == kernel.KindLambda; count++ {
		t = t.Body()
	}
	return t, count
}

// MapChildren is t with f of the two parts of an application, or of the body of a λ. The λ is opened with
// a fresh variable, so f never sees a loose term. Any other term, a letrec too, is returned as it is.
func MapChildren(t kernel.Term, f func(kernel.Term) kernel.Term) kernel.Term {
	if function, arg, ok := t.AsApp(); ok {
		return kernel.Apply(f(function), f(arg))
	}
	if t.Kind() != kernel.KindLambda {
		return t
	}
	from, _, _ := t.Type().AsArrow()
	x := kernel.Fresh(t.Name(), from)
	return kernel.Lambda(x, f(t.Instantiate(x))).Styled(t.Style())
}

// AddNew appends those terms that the list does not have.
func AddNew(list []kernel.Term, terms ...kernel.Term) []kernel.Term {
	for _, t := range terms {
		if !slices.ContainsFunc(list, t.Equal) {
			list = append(list, t)
		}
	}
	return list
}
