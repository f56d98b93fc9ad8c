package typing

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// instantiation puts annotated types for the type variables of an ordinary polymorphic function.
type instantiation struct {
	*frame
	simple    map[string]kernel.Type
	annotated map[string]*annotated
}

// parametric gives a function such as `map` or `rev` a type at the annotated types of one call, by
// checking its definition. It declines if that takes any side condition, and the call is then an
// ordinary one.
func (f *frame) parametric(e *expr, args []argument, hint *annotated) (value, bool) {
	constant := e.head.Constant()
	if f.costs || !logic.HasRole(e.head, kernel.RoleDefined) || !constant.Type().IsGeneric() {
		return value{}, false
	}
	in := instantiation{f, map[string]kernel.Type{}, map[string]*annotated{}}
	constant.Type().Match(e.head.Type(), in.simple)
	result := constant.Type()
	for _, arg := range args {
		if arg.typ.form == refinedType && !isFunction(arg.typ.simple) && arg.typ.simple.Datatype() == logic.ListData {
			return value{}, false // the type of its elements does not say all
		}
		in.match(result.Args()[0], f.widened(arg.value))
		result = result.Args()[1]
	}
	if hint != nil {
		in.match(result, hint)
	}
	higherOrder := slices.ContainsFunc(args, func(arg argument) bool { return isFunction(arg.typ.simple) })
	about := f.scope.About(constant)
	if len(in.annotated) == 0 || f.system != dcc && !in.touches(result) && !higherOrder || about.Measured != nil || about.Inductive != nil {
		return value{}, false
	}
	t := in.typ(constant.Type())
	d, failure := tactics.Attempt(func() derivation { return f.checkDefinition(e, t, args) })
	if failure != nil || d.step.Open() > 0 {
		return value{}, false
	}
	return f.typed(f.each(func(int) kernel.Term { return e.head }), t, f.premise(d)), true
}

// checkDefinition derives the type of a constant, and refuses if data that it is given needs a proof to fit it.
func (f *frame) checkDefinition(e *expr, t *annotated, args []argument) derivation {
	body, _ := e.head.Definition()
	definition := (&recovery{eraser: &eraser{checker: f.checker}, variables: map[kernel.Term]*variable{}}).expr(body, e.at)
	trial, rest := f.above(), t
	for _, arg := range args {
		if f.system != dcc && !isFunction(arg.typ.simple) {
			trial.subtype(arg.value, rest.first, arg.why)
		}
		rest = rest.second
	}
	if trial.rule.waits() {
		refuse(e.at, "the arguments do not evidently fit")
	}
	return f.check(slices.Repeat([]*expr{definition}, len(f.sides)), expectation{typ: t})
}

// match binds the variables of a generic type that t says something about.
func (in instantiation) match(generic kernel.Type, t *annotated) {
	inner := t.bare()
	switch {
	case generic.Kind() == kernel.KindTypeVar:
		if in.annotated[generic.Name()] == nil && !in.reader.isNatural(t) {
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

// typ is the generic type at the instantiation. What that leaves out is the same in both runs.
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
	if sides == 2 && in.system != dcc {
		return boxed(plain(simple))
	}
	return in.natural(simple, sides)
}
