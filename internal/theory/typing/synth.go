package typing

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// synth finds the type of a program. Its derivation becomes a premise of f's rule, and f learns all
// that was found out about the program's parts. The hint, if not nil, is the type that will be asked for.
func (f *frame) synth(es []*expr, hint *annotated) value {
	f.call.StopIfCancelled()
	if early, ok := f.early.Get(2*es[0].id + f.sides[0]); ok && len(es) == 1 {
		spent := &f.spent[f.sides[0]]
		*spent = spent.after(early.spent.steps, early.spent.calls...)
		return early.value
	}
	if isFunctionExpr(es[0]) && isFunctionExpr(es[len(es)-1]) {
		return f.closureOf(es)
	}
	g := f.above()
	v, name := g.synthesise(es, hint)
	own := logic.Conjuncts(g.holds(v.typ, v.terms...))
	others := logic.True()
	for _, h := range slices.Backward(g.learnt) {
		if !slices.ContainsFunc(own, h.Concl().Equal) {
			others = and(h.Concl(), others)
		}
	}
	goal := f.judgment(v.terms, func(results ...kernel.Term) kernel.Term { return and(g.holds(v.typ, results...), others) })
	f.spent, f.estimates = g.spent, g.estimates
	if formula := goal.Formula(); !logic.IsTrue(formula) {
		f.learn(f.premise(g.conclude(name, goal, g.recall(formula))))
	} else if v.typ.form != closureType || len(g.rule.premises) > 0 {
		f.premise(g.exactly(name, f, v.terms))
	}
	return v
}

// exactly concludes that the results are the programs themselves, which is all that a simple type says.
func (f *frame) exactly(name string, below *frame, terms []kernel.Term) derivation {
	goal := below.judgment(terms, func(results ...kernel.Term) kernel.Term {
		return logic.Conjunction(f.each(func(i int) kernel.Term { return logic.Eq(results[i], terms[i]) })...)
	})
	proof := kernel.Refl(terms[0])
	if len(terms) == 2 {
		proof = kernel.AndIntro(proof, kernel.Refl(terms[1]))
	}
	return f.conclude(name, goal, proof)
}

func isFunctionExpr(e *expr) bool { return e.shape == funExpr || e.shape == letrecExpr }

// synthesise is synth within the rule, whose name it gives.
func (f *frame) synthesise(es []*expr, hint *annotated) (v value, rule string) {
	e := es[0]
	switch {
	case e.shape == switchExpr && len(es) == 2:
		return f.apart(es, hint), "embed"
	case !alike(es) || !isBuilder(e) && !parallel(es[0], es[len(es)-1]):
		f.relateCalls(es[0], es[1])
		return f.apart(es, hint), "embed"
	}
	switch e.shape {
	case varExpr:
		return f.variable(es), "var"
	case primitiveExpr:
		return f.primitiveValue(es, hint)
	case declaredExpr:
		return f.declaredValue(es), "exact"
	case appExpr:
		return f.application(es, hint), "app"
	case letExpr:
		bound, env := f.synth(operands(es, 0), nil), f.env
		defer func() { f.env = env }()
		f.spend(1)
		f.bind(variables(es), bound)
		return f.synth(bodies(es), hint), "let"
	case caseExpr:
		return f.synthCase(es, hint)
	case ascribeExpr:
		t := f.readerAt(es).typ(e.written)
		v := f.synth(bodies(es), t)
		return f.typed(v.terms, t, f.subtype(v, t, reason{e.body.at, "the annotated term"})), "sub"
	case annotatedExpr:
		f.checkAnnotation(es)
	case indexExpr:
		zero := f.each(func(int) kernel.Term { return logic.Num(0) })
		return value{terms: zero, typ: plain(kernel.Nat()), index: f.readerAt(es).index(e.index)}, "zero"
	case etaExpr:
		return f.eta(es, hint), "sub"
	case bindExpr:
		return f.synthBind(es, hint), "let"
	case noChangeExpr:
		return f.noChange(es, hint), "sub"
	}
	return f.synth(bodies(es), hint), "sub"
}

// apart is RelCost's switch: each program is typed on its own.
func (f *frame) apart(es []*expr, hint *annotated) value {
	return f.paired(func(side int) value {
		var own *annotated
		if hint != nil && hint.bare().form == bothType {
			own = hint.bare().side(side)
		}
		return f.synth(es[side:side+1], own)
	})
}

// parallel reports whether two programs compute in the same way from their calls and variables.
func parallel(a, b *expr) bool {
	if a == b || a.shape != primitiveExpr {
		return true
	}
	return slices.EqualFunc(a.args, b.args, func(a, b *expr) bool { return alike([]*expr{a, b}) && parallel(a, b) })
}

// earlyValue is one side of a call that was typed ahead of its turn.
type earlyValue struct {
	value
	spent tally
}

// relateCalls types in pairs the calls that two different programs make of related functions, so
// that `h + f t` and `g t + 2 * h` still learn how `f t` and `g t` are related.
func (f *frame) relateCalls(left, right *expr) {
	candidates := callsIn(right)
	for _, a := range callsIn(left) {
		i := slices.IndexFunc(candidates, func(b *expr) bool {
			g, h := a.body, b.body
			return alike([]*expr{a, b}) && alike([]*expr{g, h}) &&
				(g.shape == declaredExpr && len(g.callee.constants) == 2 || g.shape == varExpr && f.binding(g.variable, 0) == f.binding(h.variable, 1))
		})
		if i < 0 {
			continue
		}
		es, spent := []*expr{a, candidates[i]}, f.spent
		candidates, f.spent = slices.Delete(candidates, i, i+1), [2]tally{}
		v := f.synth(es, nil)
		for side, e := range es {
			f.early = f.early.With(2*e.id+side, earlyValue{f.project(v, side), f.spent[side]})
		}
		f.spent = spent
	}
}

// callsIn are the outermost calls that e is computed from.
func callsIn(e *expr) (calls []*expr) {
	if e.shape == appExpr {
		return []*expr{e}
	}
	if e.shape == primitiveExpr {
		for _, arg := range e.args {
			calls = append(calls, callsIn(arg)...)
		}
	}
	return calls
}

// paired makes one value of a unary one for each side.
func (f *frame) paired(one func(side int) value) value {
	left := onSide(f, 0, func() value { return one(0) })
	right := onSide(f, 1, func() value { return one(1) })
	return value{terms: []kernel.Term{left.terms[0], right.terms[0]}, typ: both(left.typ, right.typ), index: left.index}
}

func (f *frame) variable(es []*expr) value {
	bound := f.binding(es[0].variable, f.sides[0])
	switch {
	case len(es) == 1 && len(bound.terms) == 2:
		return f.project(*bound, f.sides[0])
	case len(es) == 2 && bound != f.binding(es[1].variable, 1):
		return f.paired(func(side int) value { return f.variable(es[side : side+1]) })
	}
	return *bound
}

// primitiveValue types a constructor or an ordinary function. Its type is exact: side conditions
// see the term itself.
func (f *frame) primitiveValue(es []*expr, hint *annotated) (value, string) {
	e := es[0]
	builds := isBuilder(e)
	var args []value
	for i := range e.args {
		var expected *annotated
		if builds && hint != nil {
			expected = partHint(hint.bare(), args)
		} else if !builds {
			expected = f.listHint(e, i, hint)
		}
		args = append(args, f.synth(operands(es, i), expected))
	}
	steps := 0
	v := value{typ: plain(e.simple), terms: f.each(func(i int) (term kernel.Term) {
		term, steps = f.primitive(es[i], termsOn(args, i))
		return term
	})}
	f.spend(steps)
	switch {
	case builds:
		v.typ = &annotated{form: literalType, simple: e.simple, parts: args}
	case isProjection(e) && len(args) == 1:
		f.requireOpen(args[0], e.args[0].at, "take a part of it")
		return f.component(args[0], slices.Index([]kernel.Constant{logic.FstConst, logic.SndConst}, e.head.Constant())), "proj"
	default:
		given := make([]argument, len(args))
		for i, arg := range args {
			given[i] = argument{arg, reason{e.args[i].at, "the argument of " + f.describe(e)}}
		}
		if function, ok := f.parametric(e, given, hint); ok {
			return f.apply(function, given, 1, hint, e.at), "app"
		}
		for _, arg := range given {
			f.passOn(arg.value, arg.why)
		}
	}
	return v, primitiveRule(e)
}

// isBuilder reports whether e makes a pair or a list of its operands.
func isBuilder(e *expr) bool {
	return e.shape == primitiveExpr && !isFunction(e.simple) &&
		slices.Contains([]kernel.Constant{logic.PairConst, logic.NilConst, logic.ConsConst}, e.head.Constant())
}

func termsOn(values []value, position int) []kernel.Term {
	return slice.Map(values, func(v value) kernel.Term { return v.terms[position] })
}

// partHint is the type that the next part of a pair or list will be asked for.
func partHint(whole *annotated, before []value) *annotated {
	switch {
	case whole.form != listType && whole.form != pairType:
		return nil
	case len(before) == 0:
		return whole.first
	case whole.form == listType:
		return whole.tail()
	}
	second, _ := whole.at(before[0].terms...)
	return second
}

func primitiveRule(e *expr) string {
	names := map[kernel.Constant]string{logic.TTConst: "true", logic.FFConst: "false", logic.SuccConst: "succ",
		logic.NilConst: "nil", logic.ConsConst: "cons", logic.PairConst: "pair"}
	switch c := e.head.Constant(); {
	case isZero(e.head):
		return "zero"
	case names[c] != "":
		return names[c]
	case c.IsZero() || c.Role() == kernel.RoleConstructor:
		return "constr"
	}
	return "app"
}

// passOn checks a value that goes to code with no annotated type.
func (f *frame) passOn(v value, why reason) {
	if f.system != dcc {
		f.subtype(v, plain(v.typ.simple), why)
		if v.typ.bare().aligned {
			f.learn(f.sameLength(v.as(v.typ.bare())))
		}
	} else if equal := f.subtype(v, boxed(plain(v.typ.simple)), why); !v.terms[0].Equal(v.terms[1]) {
		f.learn(equal)
	}
}

// component is the first or second part of a pair.
func (f *frame) component(v value, i int) value {
	project := []func(kernel.Term) kernel.Term{logic.Fst, logic.Snd}[i]
	part := value{terms: slice.Map(v.terms, project)}
	switch t := v.typ.bare(); {
	case t.form == literalType:
		return t.parts[i]
	case t.form == bothType:
		return f.paired(func(side int) value { return f.component(f.project(v, side), i) })
	case t.form != pairType:
		part.typ = plain(t.simple.Args()[i])
	case i == 0:
		part.typ = t.first
	default:
		part.typ, _ = t.at(slice.Map(v.terms, logic.Fst)...)
	}
	return part
}

// project is what the type of two programs says of one of them.
func (f *frame) project(v value, side int) value {
	one := value{terms: v.terms[side : side+1 : side+1], typ: plain(v.typ.simple), index: v.index}
	switch t := v.typ.bare(); t.form {
	case bothType:
		one.typ = t.side(side)
	case literalType:
		one.typ = &annotated{form: literalType, simple: t.simple, parts: slice.Map(t.parts, func(part value) value { return f.project(part, side) })}
	case pairType:
		parts := onBothSides(f, func() []value { return []value{f.component(v, 0), f.component(v, 1)} })
		return f.project(v.as(&annotated{form: literalType, simple: t.simple, parts: parts}), side)
	case closureType:
		own := *t.closure
		own.es = own.es[side : side+1]
		one.typ = &annotated{form: closureType, simple: t.simple, closure: &own}
	case arrowType, forallType:
		if f.costs {
			one.typ = &annotated{form: halfType, simple: t.simple, parts: []value{v}}
		}
	case listType:
		return f.projectList(v.as(t), side)
	}
	return one
}
