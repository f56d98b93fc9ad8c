package typing

import (
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// argument is a value that a function is applied to.
type argument struct {
	value
	why reason
}

func (a argument) requireIndex(wanted bool) { requireIndex(wanted, !a.index.IsZero(), a.why.at) }

func (f *frame) application(es []*expr, hint *annotated) value {
	e := es[0]
	function := f.synth(bodies(es), nil)
	args := make([]argument, len(e.args))
	t := function.typ.bare()
	if t.form == recursiveType {
		t = t.recursion.typ
	}
	var open []kernel.Term // indices not yet chosen, which make a type useless as a hint
	for i := range args {
		for ; t != nil && t.isPrefix(); t = t.second.bare() {
			open = append(open, t.vars...)
		}
		var expected *annotated
		if t != nil && t.form == arrowType && !t.first.mentions(open...) {
			expected = t.first
		}
		args[i] = argument{f.synth(operands(es, i), expected), reason{e.args[i].at, "the argument of " + f.describe(e.body)}}
		if list := args[i].typ.bare(); f.costs && list.aligned && isZero(f.differences(args[i].value)) {
			f.learn(f.equal(args[i].value, args[i].why)) // so that nochange applies to the call
		}
		if t == nil || t.form != arrowType {
			t = nil
		} else {
			t, _ = t.at(args[i].terms...)
			t = t.bare()
		}
	}
	return f.apply(function, args, max(e.body.arity(), 1), hint, e.at)
}

// apply is the rule APP. The function takes its first count arguments at once.
func (f *frame) apply(function value, args []argument, count int, hint *annotated, at diag.Span) value {
	for len(args) > 0 {
		switch t := function.typ.bare(); t.form {
		case bothType:
			return f.paired(func(side int) value {
				own := slice.Map(args, func(a argument) argument { return argument{f.project(a.value, side), a.why} })
				return f.apply(f.project(function, side), own, count, nil, at)
			})
		case closureType:
			if t.closure.es[0].shape == letrecExpr || !alike(t.closure.es) {
				guess := f.guess(t.simple, args, hint)
				function = f.typed(function.terms, guess, f.subtype(function, guess, reason{at, "the function"}))
				continue
			}
			function = f.enter(function, args[0], len(args) == 1, hint)
		case halfType:
			function = f.callHalf(function, args[0], at)
		case recursiveType:
			function = f.recursiveCall(function, args, hint, at)
		case arrowType, forallType, assumingType:
			h := f.typing(function.as(t))
			function = f.callAt(function.terms, t, args, 1, f.chooseIndices(t, args, hint, nil), at, func(steps []elimination) kernel.HOL {
				return eliminate(h, steps)
			})
		default:
			function = f.callPlain(function, args[:count], at)
		}
		args, count = args[count:], 1
	}
	return f.settled(function, hint, at)
}

// guess is a type for a recursive function that has no annotation.
func (f *frame) guess(simple kernel.Type, args []argument, hint *annotated) *annotated {
	if f.system != dcc {
		return f.natural(simple, len(f.sides))
	}
	if len(args) == 0 {
		if hint != nil {
			return hint
		}
		return f.natural(simple, 2)
	}
	return f.checker.binding(arrowType, "x", f.widened(args[0].value), f.guess(simple.Args()[1], args[1:], hint), 2)
}

// callPlain applies a function of which nothing is known but the term.
func (f *frame) callPlain(function value, args []argument, at diag.Span) value {
	f.requireOpen(function, at, "apply it")
	calls, simple := function.terms, function.typ.simple
	for _, arg := range args {
		f.passOn(arg.value, arg.why)
		calls, simple = applied(calls, arg.terms), simple.Args()[1]
	}
	return value{terms: f.called(calls, len(args)), typ: plain(simple)}
}

// callHalf applies one of two related functions. If the argument is data, which is related to itself,
// their type gives the sizes in the result; it never bounds the cost of one run.
func (f *frame) callHalf(function value, arg argument, at diag.Span) value {
	if !isFirstOrder(arg.typ.simple) {
		return f.callPlain(function, []argument{arg}, at)
	}
	side, spent, estimates := f.sides[0], f.spent, f.estimates
	arg.value = value{terms: []kernel.Term{arg.terms[0], arg.terms[0]}, typ: both(arg.typ, arg.typ), index: arg.index}
	related := onBothSides(f, func() value { return f.apply(function.typ.parts[0], []argument{arg}, 1, nil, at) })
	f.spent[1-side], f.estimates = spent[1-side], estimates
	return f.project(related, side)
}

// enter types a call of a function that has no annotation by typing its body, with the argument in place.
func (f *frame) enter(function value, arg argument, last bool, hint *annotated) value {
	c := function.typ.bare().closure
	calls := applied(function.terms, arg.terms)
	f.called(calls, 1)
	env, names, spent := f.env, f.names, f.spent
	f.env, f.names, f.spent = c.env, c.names, [2]tally{}
	defer func() { f.env, f.names, f.spent = env, names, spent }()
	param := c.es[0].params[0]
	arg.requireIndex(param.isIndex)
	f.bind(parameters(c.es, 0), arg.value)
	if param.isIndex {
		f.reader = f.with(param.name, meaning{terms: []kernel.Term{arg.index}})
	}
	if !last {
		hint = nil
	}
	if f.costs {
		return f.resultOf(bodies(c.es), calls, hint)
	}
	return f.synth(bodies(c.es), hint)
}

// resultOf is synth for the body of a function in the cost systems. The calls convert to its translation.
func (f *frame) resultOf(es []*expr, calls []kernel.Term, hint *annotated) value {
	for alike(es) && (es[0].shape == letExpr || es[0].shape == annotatedExpr) {
		if es[0].shape == annotatedExpr {
			f.checkAnnotation(es)
		} else {
			f.bind(variables(es), f.synth(operands(es, 0), nil))
			f.spend(1)
		}
		es = bodies(es)
	}
	switch {
	case !alike(es):
		return f.paired(func(side int) value { return f.resultOf(es[side:side+1], calls[side:side+1], nil) })
	case es[0].shape == caseExpr:
		scrutinee := f.synth(operands(es, 0), nil)
		f.spend(1)
		split := f.split(es, scrutinee)
		return split.join(slice.Map(calls, logic.Fst), hint, func(a arm) (value, []kernel.HOL) {
			reduced := a.reduce(func(i int, s kernel.Term) kernel.Term {
				return f.translator(i).finalCase(es[i], s, f.spent[f.sides[i]])
			})
			reducts := slice.Map(reduced, rightSide)
			return a.resultOf(a.bodies, reducts, hint), a.relate(calls, reduced, slice.Map(reducts, logic.Snd))
		})
	}
	v := f.synth(es, hint)
	for i, total := range f.total() {
		f.learn(kernel.Conv(f.call.Context(), logic.Snd(calls[i]), total))
	}
	if most := f.estimated(true); !most.IsZero() {
		f.estimates = f.estimates.Push(estimate{slice.Map(calls, logic.Snd), bound{least: f.estimated(false), most: most}})
	}
	return v
}

// elimination is one step from the type of a function towards that of a call: ∀E, then ⇒E.
type elimination struct {
	terms   []kernel.Term
	premise kernel.HOL
}

func eliminate(h kernel.HOL, steps []elimination) kernel.HOL {
	for _, step := range steps {
		h = impElim(forallElim(h, step.terms...), step.premise)
	}
	return h
}

// prefix passes the indices and assumptions at the start of a type.
func (f *frame) prefix(t *annotated, next *argument, indices *choice, at diag.Span) (*annotated, []elimination) {
	var steps []elimination
	for t.isPrefix() {
		if t.form == assumingType {
			steps = append(steps, elimination{premise: f.condition(t.formula, at, func() string { return "this use must meet the assumption of the declaration" })})
			t = t.second
			continue
		}
		var index kernel.Term
		if t.explicit {
			next.requireIndex(true)
			index = next.index
		} else {
			index = indices.take()
		}
		steps = append(steps, elimination{[]kernel.Term{index}, kernel.TrueIntro()})
		t, _ = t.at(index)
	}
	return t, steps
}

// callAt applies a function of type t to its first count arguments. Prove derives what t says of the call.
func (f *frame) callAt(calls []kernel.Term, t *annotated, args []argument, count int, indices *choice, at diag.Span, prove func([]elimination) kernel.HOL) value {
	var steps []elimination
	var cost bound
	for _, arg := range args[:count] {
		arrow, before := f.prefix(t, &arg, indices, at)
		steps = append(steps, before...)
		if arrow.form != arrowType { // the prefix hid a refinement or `U`
			return f.apply(f.typed(calls, arrow, prove(steps)), args[:1], 1, nil, at)
		}
		arg.requireIndex(arrow.explicit)
		steps = append(steps, elimination{arg.terms, f.subtype(arg.value, arrow.first, arg.why)})
		t, cost = arrow.at(arg.terms...)
		calls = applied(calls, arg.terms)
	}
	f.learn(f.convert(prove(steps), f.resultHolds(t, cost, calls...)))
	if f.costs {
		f.estimates = f.estimates.Push(estimate{slice.Map(calls, logic.Snd), cost})
	}
	return value{terms: f.called(calls, count), typ: t}
}

// settled chooses the indices and proves the assumptions of a value that takes no more arguments.
func (f *frame) settled(v value, hint *annotated, at diag.Span) value {
	if !v.typ.isPrefix() || isFunction(v.typ.simple) {
		return v
	}
	t, steps := f.prefix(v.typ, nil, f.chooseIndices(v.typ, nil, hint, nil), at)
	return f.typed(v.terms, t, eliminate(f.typing(v), steps))
}
