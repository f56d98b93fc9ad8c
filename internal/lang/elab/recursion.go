package elab

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A recursion is a function that may call itself. Its body is built once to see the calls and choose
// the decreasing parameter, and once more if a call must be given a pattern's own variable.
type recursion struct {
	name     syntax.Name
	self     *local
	params   []*local // with those of the λs that its body starts with, unless it has measures
	measures []builder
	body     builder
	isDef    bool
	recurs   bool // its own body names it

	position int // of the decreasing parameter; -1 until it is chosen
	calls    []call
	examined []int // the parameters that the body takes apart, in that order
	outer    int   // the splits before this many are outside the function

	aliases map[kernel.Term]kernel.Term // for each let in the body, its variable's value
	// seesThrough has a `let` that only renames or pairs variables stand for them, so that a case on it is one on those.
	seesThrough bool
	// unguarded says why it is not structural, once that is known.
	unguarded *diag.Error
	lifted    []lifted
}

type call struct {
	at   diag.Span
	args []kernel.Term
	// parts has, for each parameter, the proper part of it that the argument is or rebuilds, if any.
	parts []kernel.Term
}

// checkLocal checks `name binders : result decreasing measure = body`, with the name in scope.
func (e *elaborator) checkLocal(d *syntax.Def) *recursion {
	f := e.announce(d.Name)
	e.checkFunction(f, d, e.signature(f, d))
	e.unbind(f.self)
	return f
}

// announce brings the name of a function into scope.
func (e *elaborator) announce(name syntax.Name) *recursion {
	f := &recursion{name: name, self: e.bind(name, nil), position: -1}
	f.self.recursion = f
	return f
}

// signature gives f its parameters and its type, and returns that of its result.
func (e *elaborator) signature(f *recursion, d *syntax.Def) *ty {
	f.params = e.parameters(d.Binders, d.Name.Text)
	result := e.typeOf(d.Result)
	f.self.typ = arrows(f.params, result)
	e.unbind(f.params...)
	return result
}

func (e *elaborator) checkFunction(f *recursion, d *syntax.Def, result *ty) {
	written := f.params
	for _, x := range written {
		x.hidden, e.locals[x.name] = e.locals[x.name], x
	}
	f.self.used = false
	if d.Measure != nil {
		e.checkMeasured(f, d, result)
	} else {
		var more []*local
		more, f.body = e.underLambdas(d.Body, result)
		f.params = slices.Concat(written, more)
	}
	f.recurs = f.self.used
	e.unbind(written...)
}

func (e *elaborator) parameters(binders []syntax.Binder, of string) []*local {
	seen, place := distinct{}, "the parameters of `"+of+"`"
	for _, b := range binders {
		seen.add(b.Name, place)
	}
	return e.bindAll(binders)
}

func arrows(params []*local, to *ty) *ty {
	for _, x := range slices.Backward(params) {
		to = infer.Arrow(x.typ, to)
	}
	return to
}

// direct builds f, whose own variable is open, as a plain function if it is a definition that does not call
// itself. It reports false if f is not structural.
func (e *elaborator) direct(f *recursion) (kernel.Term, bool) {
	params := e.open(f.params...)
	if f.isDef && !f.recurs {
		return kernel.Lambdas(params, f.body()), true
	}
	if f.unguarded != nil {
		return kernel.Term{}, false
	}
	f.outer, f.aliases = len(e.splits), map[kernel.Term]kernel.Term{}
	e.recursions = append(e.recursions, f)
	defer func() { e.recursions = e.recursions[:len(e.recursions)-1] }()
	body := e.trial(f)
	if f.position < 0 {
		f.position, f.unguarded = e.decreasing(f)
		if f.unguarded != nil && len(f.aliases) > 0 {
			body = e.throughAliases(f)
		}
		if f.unguarded != nil {
			return kernel.Term{}, false
		}
		if slices.ContainsFunc(f.calls, func(c call) bool { return c.parts[f.position] != c.args[f.position] }) {
			body = f.body()
		}
	}
	if f.position < 0 {
		return kernel.Lambdas(params, body), true
	}
	return kernel.Letrec(f.self.term, f.position, kernel.Lambdas(params, e.closing(body))), true
}

func (e *elaborator) trial(f *recursion) kernel.Term {
	f.calls, f.examined = nil, nil
	return f.body()
}

// throughAliases is a second trial. If it fails too, the reason of the first stays.
func (e *elaborator) throughAliases(f *recursion) kernel.Term {
	f.seesThrough = true
	body := e.trial(f)
	if position, unguarded := e.decreasing(f); unguarded == nil {
		f.position, f.unguarded = position, nil
	}
	return body
}

// noteSplit records that a case examines t, if t is a parameter.
func (e *elaborator) noteSplit(t kernel.Term) {
	for _, f := range e.recursions {
		if i := slices.IndexFunc(f.params, func(x *local) bool { return x.term == t }); i >= 0 && !slices.Contains(f.examined, i) {
			f.examined = append(f.examined, i)
		}
	}
}

// noteLet records that x is another name for value, so that a call may pass it for a part.
func (e *elaborator) noteLet(x, value kernel.Term) {
	for _, f := range e.recursions {
		f.aliases[x] = f.resolve(value)
	}
}

// examinedFor is what a case on t takes apart.
func (e *elaborator) examinedFor(t kernel.Term) kernel.Term {
	if !slices.ContainsFunc(e.recursions, func(f *recursion) bool { return f.seesThrough }) {
		return t
	}
	value := e.recursions[0].resolve(t)
	if a, b, ok := logic.AsBinary(logic.PairConst, value); ok && (value == t || isVariables(value)) {
		return logic.Pair(e.examinedFor(a), e.examinedFor(b))
	}
	if value.Kind() == kernel.KindVar {
		return value
	}
	return t
}

// isVariables reports whether t is a variable, or a tuple of them.
func isVariables(t kernel.Term) bool {
	a, b, ok := logic.AsBinary(logic.PairConst, t)
	return t.Kind() == kernel.KindVar || ok && isVariables(a) && isVariables(b)
}

// resolve is the value that a let gives t, or else t.
func (f *recursion) resolve(t kernel.Term) kernel.Term {
	if value, ok := f.aliases[t]; ok {
		return value
	}
	return t
}

// call records a use of f in its own body or, once the position is chosen, mends the argument there.
func (e *elaborator) call(f *recursion, at diag.Span, args []kernel.Term) {
	if !slices.Contains(e.recursions, f) {
		return // it has a measure, or another function of its group calls it
	}
	if f.position >= 0 {
		args[f.position] = e.properPart(f, f.position, args[f.position])
		return
	}
	c := call{at, args, make([]kernel.Term, len(f.params))}
	for _, i := range f.examined {
		if i < len(args) {
			c.parts[i] = e.properPart(f, i, args[i])
		}
	}
	f.calls = append(f.calls, c)
}

// properPart is the variable that the guard knows to be smaller than parameter i and that arg is or
// rebuilds, or else the zero handle.
func (e *elaborator) properPart(f *recursion, i int, arg kernel.Term) kernel.Term {
	parts := []kernel.Term{f.params[i].term}
	for _, s := range e.splits[f.outer:] {
		if len(s.fields) > 0 && slices.Contains(parts, s.of) {
			for j, recurs := range s.constructor.Constant().Recurs() {
				if recurs {
					parts = append(parts, s.fields[j])
				}
			}
		}
	}
	for _, part := range parts[1:] {
		if e.rebuilds(f.resolve(arg), part) {
			if arg != part {
				e.rebuilt++
			}
			return part
		}
	}
	return kernel.Term{}
}

// rebuilds reports whether the enclosing cases show that t is the variable x.
func (e *elaborator) rebuilds(t, x kernel.Term) bool {
	index, fields, constructed := logic.AsConstructed(t)
	if t == x || !constructed || !t.Type().Equal(x.Type()) {
		return t == x
	}
	return slices.ContainsFunc(e.splits, func(s split) bool {
		if s.of != x {
			return false
		}
		if c := s.constructor.Constant(); !c.IsZero() {
			return c.Index() == index && slices.EqualFunc(fields, s.fields, e.rebuilds)
		}
		return s.constructor.Equal(t)
	})
}

// decreasing chooses the parameter on which f recurs. Of several it takes the one that is examined
// first, since a call then computes as soon as its outermost case can. It is -1 if there is no call
// and nothing to recur on.
func (e *elaborator) decreasing(f *recursion) (position int, unguarded *diag.Error) {
	if len(f.calls) == 0 && len(f.examined) == 0 {
		return slices.IndexFunc(f.params, func(x *local) bool { return x.term.Type().Kind() == kernel.KindData }), nil
	}
	best, fewest := -1, len(f.calls)+1
	for _, i := range f.examined {
		failures := 0
		for _, c := range f.calls {
			if c.parts[i].IsZero() {
				failures++
			}
		}
		if failures < fewest {
			best, fewest = i, failures
		}
	}
	if fewest > 0 {
		return -1, e.unguarded(f, best)
	}
	return best, nil
}

// unguarded is the complaint about f's first call that does not decrease the most promising parameter, if any.
func (e *elaborator) unguarded(f *recursion, position int) *diag.Error {
	name := f.self.name
	c := f.calls[slices.IndexFunc(f.calls, func(c call) bool { return position < 0 || c.parts[position].IsZero() })]
	why := "no parameter is taken apart by a `case`, so no argument is known to be smaller"
	switch {
	case len(f.params) == 0:
		refuse(diag.Definition, c.at, "`%s` is defined by itself, but has no parameter to recur on%s", name, e.shadowing(f))
	case len(c.args) <= max(position, 0):
		why = "it is used without the argument that should get smaller; apply it, as in `fun x => " + name + " x`"
	case position >= 0:
		param := f.params[position].name
		why = "`" + e.printer().Term(c.args[position]) + "` is not a part of `" + param + "` that a `case` on `" + param + "` has named"
		if c.args[position] == f.params[position].term {
			why = "it passes `" + param + "` on unchanged"
		}
		if slices.ContainsFunc(c.parts, func(part kernel.Term) bool { return !part.IsZero() }) {
			why += ", and all calls must decrease the same parameter"
		}
	}
	way := "if a number gets smaller at each call, name it: `def " + name + " ... decreasing NUMBER = ...`"
	if e.Structural {
		way = "a typed program recurs on what a `case` names, as in `case n of 0 => ... | S k => ... " + name + " k end`"
	}
	if !e.Structural && e.definitions == nil {
		way = "a function that recurs on a measure needs a `def` of its own"
	}
	return diag.Errorf(diag.Definition, c.at, "this call of `%s` may not terminate: %s\n%s%s", name, why, way, e.shadowing(f))
}

// shadowing tells how to reach the constant that f's name hides, in case that was meant.
func (e *elaborator) shadowing(f *recursion) string {
	if c, ok := e.Scope.Constant(f.self.name); ok {
		return "\nthe earlier `" + f.self.name + "` is written `" + e.Scope.QualifiedName(c.Const) + "` here"
	}
	return ""
}
