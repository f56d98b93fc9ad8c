package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An effort says how far-fetched the conjectures may be. Most goals need only the first.
type effort int

const (
	// plain are equations and upper bounds: length (filter p l) ≤ length l.
	plain effort = iota
	// sharp are lower bounds, and bounds that are strict for large arguments: 1 < length l ⇒ length (pairs l) < length l.
	sharp
	// guarded speak of elements, or assume what the goal does: In x l ⇒ length (remove x l) < length l.
	guarded
)

const (
	rowsPerView = 100
	minRows     = 5 // fewer support no conjecture
	maxInputs   = 7
	maxOutputs  = 4
	maxSlack    = 2 // a bound that needs a larger constant is taken for no bound, unless the function mentions it
)

// A study looks at one view of a topic on samples.
type study struct {
	*search
	topic
	view
	rows   samples
	inputs [][]kernel.Term // the norms of each argument
}

// conjectures are formulas about a topic that hold on samples. Those of each effort include the earlier ones.
func (s *search) conjectures(t topic, effort effort) (found []kernel.Term) {
	views := s.views(t.call(), 2)
	if !t.element.IsZero() {
		views = []view{s.views(t.element, 0)[0].assuming(s.subject(t))}
	}
	for i, v := range views {
		if st, ok := s.study(t, v); ok {
			general := found
			for _, c := range st.conjectures(effort, i > 0) {
				if !slices.ContainsFunc(general, st.conclusion(c).Equal) {
					found = walk.AddNew(found, c)
				}
			}
		}
	}
	if !t.element.IsZero() { // so that an induction hypothesis speaks of every element
		return slice.Map(found, func(claim kernel.Term) kernel.Term { return logic.Forall(t.element, claim) })
	}
	if effort < guarded {
		return found
	}
	unguarded, _ := s.study(t, views[0])
	for _, guard := range walk.AddNew(slices.Concat(s.memberships(logic.FreeVars(t.call()), t.args), indices(t.args)), t.guards...) {
		if st, ok := s.study(t, views[0].assuming(guard)); ok {
			found = walk.AddNew(found, st.guardedClaims(unguarded.rows)...)
		}
	}
	return found
}

func (s *search) study(t topic, v view) (study, bool) {
	st := study{search: s, topic: t, view: v}
	hyps := v.premises
	if holds := v.within(logic.Conjunction(v.premises...), logic.False()); !v.within(logic.True(), logic.False()).Equal(logic.True()) {
		hyps = []kernel.Term{holds}
	}
	st.rows = s.draw(logic.FreeVars(slices.Concat([]kernel.Term{t.call()}, t.norms, hyps)...), hyps, t.landmarks, rowsPerView)
	for _, arg := range t.args {
		var norms []kernel.Term
		for _, leaf := range s.leaves(arg) {
			norms = append(norms, s.norms(leaf, t.norms, maxNesting)...)
		}
		st.inputs = append(st.inputs, slices.DeleteFunc(norms, func(norm kernel.Term) bool { return logic.Occurs(t.call(), norm) }))
	}
	return st, st.rows.Len() >= minRows
}

func (st study) conjectures(effort effort, conditional bool) (found []kernel.Term) {
	outputs := st.outputs()
	for _, output := range outputs {
		equation, exact := st.equation(output)
		if exact {
			found = append(found, equation)
		}
		if exact && !st.hasFailed(equation) {
			continue
		}
		found = append(found, st.upperBounds(output, maxSlack)...)
		if effort >= sharp || slices.ContainsFunc(st.parts, output.Equal) {
			found = append(found, st.lowerBounds(output, maxSlack)...)
		}
		if effort >= sharp {
			found = append(found, st.thresholds(output)...)
		}
	}
	if conditional && (len(outputs) == 0 || effort >= sharp) {
		found = append(found, st.comparisons()...)
	}
	if effort >= guarded {
		found = append(found, st.elements()...)
	}
	return found
}

// outputs are the norms of the result's parts that the goal asks about, and the sums of two parts of one type.
func (st study) outputs() (outputs []kernel.Term) {
	var sums []kernel.Term
	for i, part := range st.parts {
		norms := st.wantedNorms(part)
		outputs = append(outputs, norms...)
		for _, other := range st.parts[:i] {
			if other.Type().Equal(part.Type()) && kindOf(part) == 0 {
				for k, norm := range st.wantedNorms(other) {
					sums = append(sums, st.op(number.Add, norm, norms[k]))
				}
			}
		}
	}
	return append(atMostOf(outputs, maxOutputs), atMostOf(sums, 1)...)
}

func (st study) wantedNorms(part kernel.Term) []kernel.Term {
	if norms := fitting(part, st.topic.norms); len(norms) > 0 {
		return norms
	}
	if size, ok := st.size(part); ok {
		return []kernel.Term{size}
	}
	return nil
}

// values are those of an output in each row.
func (st study) values(output kernel.Term) []int64 {
	return st.rows.Numbers(st.within(output, numeral(kindOf(output), 0)))
}

// comparable are the inputs as numbers of the output's type. A norm with a variable, as `count x`, is compared only with its like.
func (st study) comparable(output kernel.Term) (inputs []kernel.Term) {
	for _, input := range slices.Concat(st.inputs...) {
		if !slices.ContainsFunc(logic.FreeVars(st.topic.norms...), func(x kernel.Term) bool { return input.Mentions(x) != output.Mentions(x) }) {
			inputs = append(inputs, st.as(kindOf(output), input))
		}
	}
	return atMostOf(inputs, maxInputs)
}

func (st study) isSlack(gap, most int64) bool {
	return gap <= most || most == maxSlack && slices.ContainsFunc(st.landmarks, func(n uint64) bool { return int64(n) == gap })
}

// upperBounds bound an output by the least sums of inputs that do, with a constant of at most slack.
func (st study) upperBounds(output kernel.Term, slack int64) (found []kernel.Term) {
	var used [][]kernel.Term
	for _, sum := range subsets(st.comparable(output), 3)[1:] {
		includes := func(smaller []kernel.Term) bool { return len(walk.AddNew(slices.Clip(sum), smaller...)) == len(sum) }
		gap, row := widestGap(st.values(output), columnSum(st.rows, sum))
		if row < 0 || !st.isSlack(gap, slack) || len(used) >= 2 || slices.ContainsFunc(used, includes) {
			continue
		}
		if gap <= 0 {
			used = append(used, sum)
		} else if len(found) > 0 {
			continue
		}
		found = append(found, st.bounds(kindOf(output), []kernel.Term{output}, sum, gap)...)
	}
	return found
}

// bounds is left ≤ right + gap. Samples may miss the case that makes a bound tight, so once that has failed a weaker one follows.
func (st study) bounds(kind number.Kind, left, right []kernel.Term, gap int64) []kernel.Term {
	bound := st.claim(st.atMost(kind, left, right, max(gap, -1)))
	if gap < 0 && st.hasFailed(bound) {
		return []kernel.Term{bound, st.claim(st.atMost(kind, left, right, 0))}
	}
	return []kernel.Term{bound}
}

// lowerBounds say that an output is at least some input, or is positive.
func (st study) lowerBounds(output kernel.Term, slack int64) (found []kernel.Term) {
	kind := kindOf(output)
	for _, input := range st.comparable(output) {
		if gap, row := widestGap(st.rows.Numbers(input), st.values(output)); row >= 0 && st.isSlack(gap, slack) {
			found = append(found, st.bounds(kind, []kernel.Term{input}, []kernel.Term{output}, gap)...)
		}
	}
	if gap, row := widestGap(columnSum(st.rows, nil), st.values(output)); row >= 0 && gap <= slack && (gap < 0 || gap == 0 && kind == number.Int) {
		found = append(found, st.claim(st.atMost(kind, nil, []kernel.Term{output}, max(gap, -2))))
	}
	return found
}

// thresholds say that an output is below an input, or is positive, once that input is large enough.
func (st study) thresholds(output kernel.Term) (found []kernel.Term) {
	const most = 3
	kind, values := kindOf(output), st.values(output)
	for _, input := range st.comparable(output) {
		inputs := st.rows.Numbers(input)
		above := func(holds func(row int) bool, conclusion kernel.Term) {
			threshold, largest := int64(unknown), int64(0)
			for row, n := range inputs {
				largest = max(largest, n)
				if values[row] != unknown && !holds(row) {
					threshold = max(threshold, n)
				}
			}
			if threshold != unknown && threshold <= most && largest > 2*most {
				found = append(found, st.assuming(st.op(number.Lt, numeral(kind, threshold), input)).claim(conclusion))
			}
		}
		above(func(row int) bool { return values[row] < inputs[row] }, st.op(number.Lt, output, input))
		if slices.ContainsFunc(st.parts, output.Equal) {
			above(func(row int) bool { return values[row] > 0 }, st.op(number.Lt, numeral(kind, 0), output))
		}
	}
	return found
}

// guardedClaims are the bounds and memberships that fail without the premises.
func (st study) guardedClaims(unguarded samples) []kernel.Term {
	found := st.elements()
	for _, output := range st.outputs() {
		found = append(found, st.upperBounds(output, 0)...)
		if slices.ContainsFunc(st.parts, output.Equal) {
			found = append(found, st.lowerBounds(output, -1)...)
		}
	}
	return slices.DeleteFunc(found, func(claim kernel.Term) bool {
		conclusion := st.conclusion(claim)
		return slices.ContainsFunc(st.premises, conclusion.Equal) || !slices.Contains(unguarded.Numbers(conclusion), 0)
	})
}

// comparisons are what the outcome of a test says of its arguments: leq x y = ff ⇒ y < x.
func (st study) comparisons() (found []kernel.Term) {
	compare := func(kind number.Kind, left, right []kernel.Term, least, most int64) {
		if gap, row := widestGap(columnSum(st.rows, left), columnSum(st.rows, right)); row >= 0 && gap <= most {
			found = append(found, st.claim(st.atMost(kind, left, right, max(gap, least))))
		}
	}
	for i, norms := range st.inputs {
		for _, a := range atMostOf(norms, 3) {
			compare(kindOf(a), nil, []kernel.Term{a}, -4, -1)
			compare(kindOf(a), []kernel.Term{a}, nil, 0, 1)
			for _, b := range slices.Concat(slices.Concat(st.inputs[:i], st.inputs[i+1:])...) {
				kind := max(kindOf(a), kindOf(b))
				compare(kind, []kernel.Term{st.as(kind, a)}, []kernel.Term{st.as(kind, b)}, -1, 0)
			}
		}
	}
	return found
}

// memberships are the formulas In x l that the terms allow.
func (s *search) memberships(elements, lists []kernel.Term) (found []kernel.Term) {
	for _, list := range lists {
		for _, x := range elements {
			if list.Type().Equal(logic.ListOf(x.Type())) {
				found = append(found, logic.Call(s.scope.LibraryConstant("In"), x, list))
			}
		}
	}
	return found
}

// indices are the formulas i < length l that the arguments allow.
func indices(args []kernel.Term) (found []kernel.Term) {
	for _, list := range args {
		for _, i := range args {
			if list.Type().Datatype() == logic.ListData && kindOf(i) == number.Nat {
				found = append(found, logic.Lt(i, logic.Call(logic.LengthConst, list)))
			}
		}
	}
	return atMostOf(found, 2)
}

// elements say that a part of the result comes from a list, as its least element does.
func (st study) elements() (found []kernel.Term) {
	for _, member := range st.memberships(st.parts, st.args) {
		part, list, _ := logic.AsBinary(st.scope.LibraryConstant("In"), member)
		options := []kernel.Term{member, logic.Or(logic.Eq(list, logic.Nil(part.Type())), member)}
		for _, arg := range st.args {
			if arg.Type().Equal(part.Type()) {
				options = append(options, logic.Or(logic.Eq(part, arg), member))
			}
		}
		options = slice.Map(options, st.claim)
		if i := slices.IndexFunc(options, func(t kernel.Term) bool { return !slices.Contains(st.rows.Numbers(t), 0) }); i >= 0 {
			found = append(found, options[i])
		}
	}
	return found
}
