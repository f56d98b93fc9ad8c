package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/theory/derive"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

const rowsPerCall = 60

// A call is a recursive call, with what has been learnt of it.
type call struct {
	derive.Call
	from, to *function
	rows     samples
	changes  map[[2]*candidate]*change
}

func (c *call) term() kernel.Term { return kernel.Apply(c.to.Self, c.Args...) }

// A change is what a call does to a candidate of its caller, which becomes one of its callee.
type change struct {
	before, after kernel.Term
	// gap is the least g for which after ≤ before + g may yet hold. So the call decreases the candidate if it is negative.
	gap int64
	// row is a sample that has the gap, or negative if there is none.
	row int
	// unproved says that the gap comes from a proof that failed, and stuck is where that was stuck.
	unproved bool
	stuck    kernel.Term
	proofs   map[int64]proof // by their g
}

// change compares two candidates on the call's samples. With none to go by, it hopes for the best.
func (s *search) change(c *call, from, to *candidate) *change {
	key := [2]*candidate{from, to}
	if known, ok := c.changes[key]; ok {
		return known
	}
	s.work.Spend(1 + c.rows.Len()/16)
	at := func(f *function, terms, values []kernel.Term) (instances []kernel.Term) {
		for _, t := range terms {
			instances = append(instances, t.Subst(f.Params, values))
		}
		return instances
	}
	ch := &change{before: from.term.Subst(c.from.Params, c.At), after: to.term.Subst(c.to.Params, c.Args), row: -1}
	if !ch.before.Equal(ch.after) {
		after, before := at(c.to, to.summands, c.Args), at(c.from, from.summands, c.At)
		ch.gap, ch.row = widestGap(columnSum(c.rows, after), columnSum(c.rows, before))
		if ch.row < 0 {
			ch.gap = -1
		}
	}
	c.changes[key] = ch
	return ch
}

// overParams writes a term about a call's variables with the caller's parameters, if they determine it.
func (s *search) overParams(c *call, t kernel.Term) (kernel.Term, bool) {
	const maxSize = 120
	name := func(pattern, value kernel.Term) {
		if pattern.HasVars() {
			t = s.named(t, pattern, value)
		}
	}
	for _, hyp := range slices.Backward(c.Hyps) {
		switch a, b, ok := logic.AsEq(hyp); {
		case !ok || t.Size() > maxSize:
		case a.Kind() == kernel.KindVar && !slices.ContainsFunc(c.At, func(at kernel.Term) bool { return at.Mentions(a) }):
			name(a, b)
		case isRecord(b.Type()) && b.Kind() != kernel.KindVar:
			name(b, a)
		}
	}
	params := make([]kernel.Term, len(c.At))
	for i, at := range c.At {
		params[i] = kernel.Fresh("x", at.Type())
		name(at, params[i])
	}
	if t.Size() > maxSize || slices.ContainsFunc(c.Vars, t.Mentions) || s.mentionsGroup(t) {
		return kernel.Term{}, false
	}
	return t.Subst(params, c.from.Params), true
}

// named puts the value for a pattern in t, and its components for those of a pair or record.
func (s *search) named(t, pattern, value kernel.Term) kernel.Term {
	t = t.Replace(pattern, value)
	if _, fields, ok := logic.AsConstructed(pattern); ok && isRecord(pattern.Type()) {
		for i, part := range s.components(value) {
			if fields[i].HasVars() {
				t = s.named(t, fields[i], part)
			}
		}
	}
	return t
}

func (s *search) mentionsGroup(t kernel.Term) bool {
	return slices.ContainsFunc(s.functions, func(f *function) bool { return t.Mentions(f.Self) })
}
