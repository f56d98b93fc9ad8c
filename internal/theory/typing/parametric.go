package typing

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// instantiation puts annotated types for the type variables of an ordinary polymorphic function.
type instantiation struct {
	*frame
	generic   kernel.Type
	simple    map[string]kernel.Type
	annotated map[string]*annotated
	// unrelated says that what is not annotated may differ between two runs. Otherwise it must be equal.
	unrelated bool
}

// instantiate starts on a call of a polymorphic function whose definition can be checked.
func (f *frame) instantiate(e *expr) (instantiation, bool) {
	constant := e.head.Constant()
	if f.costs || !logic.HasRole(e.head, kernel.RoleDefined) || !constant.Type().IsGeneric() {
		return instantiation{}, false
	}
	in := instantiation{frame: f, generic: constant.Type(), simple: map[string]kernel.Type{}, annotated: map[string]*annotated{}}
	in.generic.Match(e.head.Type(), in.simple)
	about := f.scope.About(constant)
	return in, about.Measured == nil && about.Inductive == nil
}

// signature splits the generic type after count parameters.
func (in instantiation) signature(count int) (params []kernel.Type, result kernel.Type) {
	params, result = logic.SplitArrows(in.generic)
	return params[:count], logic.Arrows(params[count:], result)
}

// listHint is the type that will be asked of an argument of a function such as `rev` or `++`. With no
// function to test them by, it can only pass on the elements that it is given.
func (f *frame) listHint(e *expr, position int, hint *annotated) *annotated {
	in, ok := f.instantiate(e)
	if !ok || hint == nil {
		return nil
	}
	params, result := in.signature(len(e.args))
	if result.Datatype() != logic.ListData || !params[position].Equal(result) || slices.ContainsFunc(params, isFunction) {
		return nil
	}
	in.match(result, hint)
	if !in.touches(result) {
		return nil
	}
	return in.typ(result)
}

// parametric gives a function such as `map` or `rev` a type at the annotated types of one call, by
// checking its definition. It declines if that takes any side condition, and the call is then an
// ordinary one.
func (f *frame) parametric(e *expr, args []argument, hint *annotated) (value, bool) {
	in, ok := f.instantiate(e)
	if !ok {
		return value{}, false
	}
	params, result := in.signature(len(args))
	for i, arg := range args {
		if arg.typ.form == refinedType && arg.typ.simple.Datatype() == logic.ListData {
			return value{}, false // the type of its elements does not say all
		}
		in.match(params[i], f.widened(arg.value))
	}
	if hint != nil {
		in.match(result, hint)
	}
	if f.system == dcc {
		in.matchResults(params, args)
	}
	higherOrder := slices.ContainsFunc(args, func(arg argument) bool { return isFunction(arg.typ.simple) })
	if len(in.annotated) == 0 || f.system != dcc && !in.touches(result) && !higherOrder {
		return value{}, false
	}
	if f.system == relational && len(f.sides) == 2 && higherOrder && !in.fits(params, args, isFunction) {
		in.loosen(params, hint)
	}
	if f.system != dcc && !in.fits(params, args, func(t kernel.Type) bool { return !isFunction(t) }) {
		return value{}, false
	}
	t := in.typ(in.generic)
	d, failure := tactics.Attempt(func() derivation {
		body, _ := e.head.Definition()
		definition := (&recovery{eraser: &eraser{checker: f.checker}, variables: map[kernel.Term]*variable{}}).expr(body, e.at)
		return f.check(slices.Repeat([]*expr{definition}, len(f.sides)), expectation{typ: t})
	})
	if failure != nil || d.step.Open() > 0 {
		return value{}, false
	}
	return f.typed(f.each(func(int) kernel.Term { return e.head }), t, f.premise(d)), true
}

// fits reports whether the arguments of some types meet their parameters with no side condition.
func (in instantiation) fits(params []kernel.Type, args []argument, among func(kernel.Type) bool) bool {
	trial := in.above()
	_, failure := tactics.Attempt(func() (h kernel.HOL) {
		for i, arg := range args {
			if among(arg.typ.simple) {
				h = trial.subtype(arg.value, in.typ(params[i]), arg.why)
			}
		}
		return h
	})
	return failure == nil && !trial.rule.waits()
}

// loosen stops asking the functions among the arguments for equal results, where the call does not need them.
func (in *instantiation) loosen(params []kernel.Type, hint *annotated) {
	in.unrelated = hint != nil && in.isNatural(hint)
	for _, param := range params {
		if _, result := logic.SplitArrows(param); isFunction(param) {
			for _, name := range result.Vars() {
				if in.annotated[name] == nil {
					in.annotated[name] = in.natural(in.simple[name], 2)
				}
			}
		}
	}
}

// matchResults finds the levels of what the functions among the arguments return, by trial calls that are thrown away.
func (in instantiation) matchResults(params []kernel.Type, args []argument) {
	for i, param := range params {
		inputs, result := logic.SplitArrows(param)
		if len(inputs) == 0 || !result.IsGeneric() || in.touches(result) {
			continue
		}
		g := in.above()
		found, failure := tactics.Attempt(func() *annotated {
			given := slice.Map(inputs, func(input kernel.Type) argument { return argument{g.unknown(in.typ(input)), args[i].why} })
			return g.widened(g.apply(args[i].value, given, 1, nil, args[i].why.at))
		})
		if failure == nil {
			in.match(result, found)
		}
	}
}

// match binds the variables of a generic type that t says something about.
func (in instantiation) match(generic kernel.Type, t *annotated) {
	inner := t.bare()
	switch {
	case generic.Kind() == kernel.KindTypeVar:
		if in.annotated[generic.Name()] == nil && !in.isNatural(t) {
			in.annotated[generic.Name()] = t
		}
	case inner.form == listType:
		in.match(generic.Args()[0], inner.first)
	case inner.form == pairType && !inner.second.mentions(inner.vars...):
		in.match(generic.Args()[0], inner.first)
		in.match(generic.Args()[1], inner.second)
	case inner.form == arrowType && !inner.second.mentions(inner.vars...):
		in.match(generic.Args()[1], inner.second)
	}
}

func (in instantiation) touches(generic kernel.Type) bool {
	return slices.ContainsFunc(generic.Vars(), func(name string) bool { return in.annotated[name] != nil })
}

// typ is the generic type at the instantiation.
func (in instantiation) typ(generic kernel.Type) *annotated {
	sides, args := len(in.sides), generic.Args()
	switch {
	case isFunction(generic):
		return in.checker.binding(arrowType, "x", in.typ(args[0]), in.typ(args[1]), sides)
	case !in.touches(generic):
	case generic.Kind() == kernel.KindTypeVar:
		return in.annotated[generic.Name()]
	case generic.Datatype() == logic.ListData:
		return listOf(in.typ(args[0]), sides)
	case generic.Datatype() == logic.PairData:
		return in.checker.binding(pairType, "x", in.typ(args[0]), in.typ(args[1]), sides)
	}
	simple := generic.Subst(in.simple)
	if sides == 2 && in.system != dcc && !in.unrelated {
		return boxed(plain(simple))
	}
	return in.natural(simple, sides)
}
