package typing

import (
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// spend counts steps, and the cost of one call on each side if there are any.
func (f *frame) spend(steps int, calls ...kernel.Term) {
	for i, side := range f.sides {
		f.spent[side] = f.spent[side].after(steps)
		if len(calls) > 0 {
			f.spent[side] = f.spent[side].after(0, logic.Snd(calls[i]))
		}
	}
}

// total is what each side has spent.
func (f *frame) total() []kernel.Term {
	return slice.Map(f.sides, func(side int) kernel.Term { return f.spent[side].term() })
}

// estimate is what a type says of the cost of a call, or of two.
type estimate struct {
	costs []kernel.Term
	bound
}

func (f *frame) withinBound(b bound, at diag.Span) kernel.HOL {
	least, most := b.hold(f.total())
	comesTo := func(upper bool) string {
		if total := f.estimated(upper); !total.IsZero() {
			return fmt.Sprintf("; by the types of the calls it comes to `%s`", f.call.Show(total))
		}
		return ""
	}
	return andIntro(
		f.condition(least, at, func() string {
			return fmt.Sprintf("the cost of a run that ends here must be at least `%s`%s", f.call.Show(b.least), comesTo(false))
		}),
		f.condition(most, at, func() string {
			if len(f.sides) == 2 {
				return fmt.Sprintf("the relative cost of two runs that end here must be at most `%s`%s", f.call.Show(b.most), comesTo(true))
			}
			return fmt.Sprintf("the cost of a run that ends here must be at most `%s`%s", f.call.Show(b.most), comesTo(true))
		}))
}

// estimated bounds what has been spent, or the left side's excess, by the types of the calls. It is
// zero if they give no bound.
func (f *frame) estimated(upper bool) kernel.Term {
	left, right := f.spent[f.sides[0]], tally{}
	if len(f.sides) == 2 {
		right = f.spent[1]
	}
	find := func(call kernel.Term) estimate {
		for e := range f.estimates.All() {
			if e.costs[0].Equal(call) {
				return e
			}
		}
		return estimate{}
	}
	total, saved := logic.Num(0), logic.Num(max(right.steps-left.steps, 0))
	for _, call := range left.calls {
		limit := find(call).least
		if upper {
			limit = find(call).most
		}
		if !limit.IsZero() {
			total = plus(total, limit)
		} else if upper {
			return limit
		}
	}
	for _, call := range right.calls {
		if e := find(call); len(e.costs) == 1 && !e.least.IsZero() {
			saved = plus(saved, e.least)
		}
	}
	return minus(plus(total, logic.Num(max(left.steps-right.steps, 0))), saved)
}

// noChange types a program whose variables are all the same in both runs: so are its value and its cost.
func (f *frame) noChange(es []*expr, hint *annotated) value {
	whole := f.each(func(i int) kernel.Term { return f.translator(i).finished(new(block), es[i].body) })
	for _, v := range f.env.All() { // lists are boxed, by subtyping, if they differ nowhere
		if t := v.typ.bare(); len(es) == 2 && !t.differences.IsZero() && logic.Occurs(v.terms[0], whole[0]) {
			f.learn(f.equal(*v, reason{es[0].at, "under `nochange`, the list `" + sourceName(v.terms[0]) + "`"}))
		}
	}
	if _, ok := f.unchanged(whole); !ok && len(es) == 2 {
		for _, x := range logic.FreeVars(whole[0]) {
			if y := logic.FreeVars(whole[1]); !slices.ContainsFunc(y, func(y kernel.Term) bool { _, ok := f.same(x, y); return ok }) {
				refuse(es[0].at, "`nochange` needs every variable to have a `box` type, but `%s` may differ between the two runs", sourceName(x))
			}
		}
		refuse(es[0].at, "`nochange` needs the same program on both sides")
	}
	v := f.synth(bodies(es), hint)
	if equal, ok := f.unchanged(v.terms); ok {
		f.learn(equal)
	}
	return v
}

// sourceName is the name of the variable of which x is the left copy.
func sourceName(x kernel.Term) string {
	name := x.Name()
	for i := len(name) - 1; i > 0; i-- {
		if name[i] == '1' {
			return name[:i]
		}
	}
	return name
}

// called counts a call on each side and gives its value. Two calls that are the same cost the same.
func (f *frame) called(calls []kernel.Term, steps int) []kernel.Term {
	if !f.costs {
		return calls
	}
	f.spend(steps, calls...)
	if equal, ok := f.unchanged(calls); ok && !calls[0].Equal(calls[1]) {
		f.learn(projected(logic.Fst, equal))
		f.learn(projected(logic.Snd, equal))
		f.estimates = f.estimates.Push(estimate{slice.Map(calls, logic.Snd), atMost(logic.Num(0))})
	}
	return slice.Map(calls, logic.Fst)
}
