package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A view is one form that a result may have, such as `Some (_, rest)` or `(tt, l)`, with the parts that it then has.
type view struct {
	parts []kernel.Term
	// premises say that the result has the form, as far as that can be said with no `case`.
	premises []kernel.Term
	// within puts a term about the parts under the cases that name them. Other forms give the second term.
	within func(t, otherwise kernel.Term) kernel.Term
}

func unconditionally(t, _ kernel.Term) kernel.Term { return t }

func (v view) claim(formula kernel.Term) kernel.Term {
	return v.within(logic.Implications(v.premises, formula), logic.True())
}

// conclusion is a claim without the view's premises, if they stand outermost.
func (v view) conclusion(claim kernel.Term) kernel.Term {
	for _, premise := range v.premises {
		if first, rest, ok := logic.AsImplies(claim); ok && first.Equal(premise) {
			claim = rest
		}
	}
	return claim
}

func (v view) assuming(premise kernel.Term) view {
	v.premises = append(slices.Clip(v.premises), premise)
	return v
}

// views are the forms of a result: first any form, and then each constructor of each bool, option or sum in it.
func (s *search) views(result kernel.Term, depth int) []view {
	const maxConstructors = 4
	whole := view{parts: s.leaves(result), within: unconditionally}
	views := []view{whole}
	for i, leaf := range whole.parts {
		rest := view{parts: slices.Concat(whole.parts[:i], whole.parts[i+1:]), within: unconditionally}
		switch {
		case logic.IsFormula(leaf):
			views = append(views, rest.assuming(leaf), rest.assuming(logic.Not(leaf)))
		case leaf.Type().Equal(kernel.Bool()):
			views = append(views, rest.assuming(logic.Holds(leaf)), rest.assuming(logic.Eq(leaf, logic.Bool(false))))
		case depth > 0 && isChoice(leaf.Type()) && len(leaf.Type().Constructors()) <= maxConstructors:
			for index, constructor := range leaf.Type().Constructors() {
				views = append(views, s.constructorViews(leaf, index, logic.FreshFields(constructor), rest.parts, depth-1)...)
			}
		}
	}
	return views
}

func (s *search) constructorViews(t kernel.Term, index int, fields, others []kernel.Term, depth int) []view {
	if len(fields) == 0 {
		return []view{{parts: others, premises: []kernel.Term{logic.Eq(t, t.Type().Constructors()[index])}, within: unconditionally}}
	}
	tuple := fields[0]
	for _, field := range fields[1:] {
		tuple = logic.Pair(tuple, field)
	}
	return slice.Map(s.views(tuple, depth), func(inner view) view {
		return view{slices.Concat(inner.parts, others), inner.premises, func(body, otherwise kernel.Term) kernel.Term {
			return caseOf(t, func(i int, own []kernel.Term) kernel.Term {
				if i != index {
					return otherwise
				}
				return inner.within(body, otherwise).Subst(fields, own)
			})
		}}
	})
}
