package tip

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
)

// These rewritings keep the meaning of a body, and show rhol why its recursion ends.

func (t *term) with(args ...*term) *term {
	copied := *t
	copied.args, copied.size = args, node(t.at, t.op, t.sort, args...).size
	return &copied
}

// rewritten applies f to each part of t, from the leaves up.
func (p *problem) rewritten(t *term, f func(*term) *term) *term {
	p.steps.Spend(10)
	return f(t.with(slice.Map(t.args, func(arg *term) *term { return p.rewritten(arg, f) })...))
}

func (p *problem) has(t *term, wanted func(*term) bool) bool {
	p.steps.Spend(1)
	return wanted(t) || slices.ContainsFunc(t.args, func(arg *term) bool { return p.has(arg, wanted) })
}

func (p *problem) mentions(v *variable, terms ...*term) bool {
	return slices.ContainsFunc(terms, func(t *term) bool { return p.has(t, func(part *term) bool { return part.variable == v }) })
}

// sinkCalls moves each `let` whose value calls the group to the branches that use it. SMT-LIB's `let` only
// gives a name, so the call need be smaller only under their conditions.
func (p *problem) sinkCalls(body *term, group []*symbol) *term {
	return p.rewritten(body, func(t *term) *term {
		recurs := func(value *term) bool {
			return p.has(value, func(part *term) bool { return slices.Contains(group, part.symbol) })
		}
		if t.op != "let" || !slices.ContainsFunc(t.args[:len(t.vars)], recurs) {
			return t
		}
		inside := t.last()
		for i, v := range slices.Backward(t.vars) {
			if recurs(t.args[i]) {
				inside = p.sunk(t, v, t.args[i], inside)
			} else {
				inside = letOne(t, v, t.args[i], inside)
			}
		}
		return inside
	})
}

func letOne(original *term, v *variable, value, body *term) *term {
	t := node(original.at, "let", body.sort, value, body)
	t.vars = []*variable{v}
	return t
}

func (p *problem) sunk(original *term, v *variable, value, body *term) *term {
	if body.variable == v {
		return value
	}
	if !p.mentions(v, body) {
		return body
	}
	first := max(len(body.vars), 1) // the arguments that are looked at before the others
	if !slices.Contains([]string{"match", "ite", "and", "or", "=>", "let"}, body.op) || p.mentions(v, body.args[:first]...) {
		return letOne(original, v, value, body)
	}
	branches := slice.Map(body.args[first:], func(branch *term) *term { return p.sunk(original, v, value, branch) })
	return body.with(slices.Concat(body.args[:first], branches)...)
}

// asTest takes apart `ite` on whether a variable has some constructor.
func (t *term) asTest() (subject *term, c *symbol, yes, no *term) {
	if t.op != "ite" {
		return nil, nil, nil, nil
	}
	condition, yes, no := t.args[0], t.args[1], t.args[2]
	for ; condition.op == "not"; condition = condition.last() {
		yes, no = no, yes
	}
	if f := condition.symbol; f != nil && f.kind == testerSymbol && condition.last().variable != nil {
		return condition.last(), f.constructor, yes, no
	}
	if condition.op == "distinct" {
		yes, no = no, yes
	} else if condition.op != "=" {
		return nil, nil, nil, nil
	}
	for i, side := range condition.args {
		if f := condition.args[1-i].symbol; side.variable != nil && f != nil && f.kind == constructorSymbol && len(f.args) == 0 {
			return side, f, yes, no
		}
	}
	return nil, nil, nil, nil
}

// testsAsMatches makes a `match` of tests for constructors, with variables for the selectors that they guard.
func (p *problem) testsAsMatches(t *term) *term {
	p.steps.Spend(10)
	subject, _, _, _ := t.asTest()
	if subject == nil {
		return t.with(slice.Map(t.args, p.testsAsMatches)...)
	}
	left := slices.Clone(subject.sort.resolved().data.constructors)
	args, patterns := []*term{subject}, []pattern(nil)
	add := func(c *symbol, body *term) {
		p.steps.Spend(len(left))
		pattern, body := p.withFields(subject, c, body)
		args, patterns = append(args, p.testsAsMatches(body)), append(patterns, pattern)
		left = slices.DeleteFunc(left, func(other *symbol) bool { return other == c })
	}
	rest := t
	for len(left) > 0 {
		again, c, yes, no := rest.asTest()
		if again == nil || again.variable != subject.variable {
			break
		}
		if slices.Contains(left, c) {
			add(c, yes)
		}
		rest = no
	}
	if len(left) == 1 {
		add(left[0], rest)
	} else if len(left) > 1 {
		args, patterns = append(args, p.testsAsMatches(rest)), append(patterns, pattern{vars: []*variable{{name: "_"}}})
	}
	match := node(t.at, "match", t.sort, args...)
	match.patterns = patterns
	return match
}

func (p *problem) withFields(subject *term, c *symbol, body *term) (pattern, *term) {
	fields := slice.Map(c.args, func(*sort) *variable { return &variable{name: "_"} })
	return pattern{c, fields}, p.rewritten(body, func(t *term) *term {
		f := t.symbol
		if f == nil || f.kind != selectorSymbol || f.constructor != c || t.last().variable != subject.variable {
			return t
		}
		*fields[f.field] = variable{name: f.name, sort: t.sort, used: true}
		field := node(t.at, "", t.sort)
		field.variable = fields[f.field]
		return field
	})
}
