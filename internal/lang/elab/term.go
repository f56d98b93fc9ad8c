package elab

import (
	"slices"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// check reads a term where one of the given type is wanted.
func (e *elaborator) check(t syntax.Term, want *ty) builder {
	switch t := t.(type) {
	case *syntax.Var, *syntax.App, *syntax.Ascribe, *syntax.Hole, *syntax.Numeral, *syntax.Negate, *syntax.String, *syntax.Unit, *syntax.Project:
		build, found := e.infer(t)
		return e.coerce(t, build, found, want)
	case *syntax.Binary:
		return e.binary(t, want)
	case *syntax.Section:
		return e.section(t, want)
	case *syntax.Not:
		return e.negation(t, want)
	case *syntax.Fun:
		return e.function(t, want)
	case *syntax.Quantifier:
		return e.quantifier(t, want)
	case *syntax.Let:
		return e.let(t, want)
	case *syntax.LetRec:
		return e.localFunction(t, want)
	case *syntax.If:
		test, yes, no := e.check(t.Condition, infer.Bool), e.check(t.Then, want), e.check(t.Else, want)
		return func() kernel.Term { return logic.If(test(), yes(), no()) }
	case *syntax.Case:
		return e.cases(t, t.Scrutinee, t.Arms, want)
	case *syntax.RecordValue:
		return e.recordValue(t, want)
	case *syntax.List:
		return e.list(t, want)
	case *syntax.Pair:
		return e.pair(t, want)
	}
	panic(diag.Errorf(diag.Type, t.At(), "this form belongs to the programs of a type system, and is no term here"))
}

// infer reads a term and says what type it has.
func (e *elaborator) infer(t syntax.Term) (builder, *ty) {
	switch t := t.(type) {
	case *syntax.Var:
		return e.application(t, t, nil)
	case *syntax.App:
		head, args := t.Fn, t.Args
		for inner, ok := head.(*syntax.App); ok; inner, ok = head.(*syntax.App) {
			head, args = inner.Fn, slices.Concat(inner.Args, args)
		}
		return e.application(t, head, args)
	case *syntax.Numeral:
		return e.numeral(t)
	case *syntax.Negate:
		return e.minus(t)
	case *syntax.String:
		e.requireTheory(literal.StringData, t.Span)
		return func() kernel.Term { return literal.String(t.Value) }, infer.Data(literal.StringData)
	case *syntax.Unit:
		e.requireTheory(literal.UnitData, t.Span)
		return literal.Unit, infer.Data(literal.UnitData)
	case *syntax.Project:
		return e.project(t)
	case *syntax.Ascribe:
		written := e.typeOf(t.Type)
		return e.check(t.Term, written), written
	case *syntax.Hole:
		if !e.searching {
			refuse(diag.Type, t.Span, "`_` cannot be filled in here: write the term")
		}
		hole := &local{typ: new(ty)}
		e.holes = append(e.holes, hole)
		return hole.build, hole.typ
	}
	found := new(ty)
	return e.check(t, found), found
}

func (x *local) build() kernel.Term { return x.term }

// name reads a variable or a constant. If it is a function within its own body, that is given too.
func (e *elaborator) name(v *syntax.Var, applied bool) (builder, *ty, *recursion) {
	if x := e.locals[v.Name]; x != nil {
		x.used = true
		e.noteLocal(x, v.Span)
		return x.build, x.typ, x.recursion
	}
	if e.Local != nil {
		if x, ok := e.Local(v.Name); ok {
			e.reserve(x.Type())
			e.noteUse(names.Use{Span: v.Span, Kind: names.Variable, Name: x.Name(), Type: x.Type()}, nil)
			return func() kernel.Term { return x }, infer.Fixed(x.Type()), nil
		}
	}
	if field := e.asProjection(v); field != nil {
		build, t := e.project(field)
		return build, t, nil
	}
	if c, ok := e.Scope.Constant(v.Name); ok {
		build, t := e.constant(v, c.Const)
		e.noteUse(names.Of(c, v.Span), t)
		return build, t, nil
	}
	// A misspelt function would be a hole that matches nearly everything.
	if !e.searching || applied && utf8.RuneCountInString(v.Name) > 2 {
		e.unknownName(v, applied)
	}
	hole := e.bind(syntax.Name{Text: v.Name}, new(ty))
	e.holes = append(e.holes, hole)
	return hole.build, hole.typ, nil
}

func (e *elaborator) constant(v *syntax.Var, c kernel.Constant) (builder, *ty) {
	if e.signed {
		if build, t := e.numberFunction(v, c); build != nil {
			return build, t
		}
	}
	t := e.instance(c)
	return func() kernel.Term { return c.At(e.resolve(t)) }, t
}

// application reads the whole, which is a head with any number of arguments.
func (e *elaborator) application(whole, head syntax.Term, args []syntax.Term) (builder, *ty) {
	var (
		function builder
		headType *ty
		callee   *recursion
	)
	if v, ok := head.(*syntax.Var); ok {
		function, headType, callee = e.name(v, len(args) > 0)
	} else {
		function, headType = e.infer(head)
	}
	if len(args) == 0 && callee == nil {
		return function, headType
	}
	t, builders := headType, make([]builder, len(args))
	for i, arg := range args {
		parts, ok := e.shaped(t, kernel.KindArrow, kernel.Datatype{}, 2)
		if v, isName := arg.(*syntax.Var); !ok && isName && foreignOperators[v.Name] != "" {
			e.infer(v) // refuses it, unless it is declared
		}
		if !ok && i == 0 {
			refuse(diag.Type, head.At(), "%s has type `%s`: it is no function, but is applied to an argument", describe(head), e.show(headType))
		} else if !ok {
			refuse(diag.Type, arg.At(), "%s takes %s, but is given %d\nits type is `%s`; an argument of several words needs brackets",
				describe(head), arguments(i), len(args), e.show(headType))
		}
		builders[i], t = e.check(arg, parts[0]), parts[1]
	}
	return func() kernel.Term {
		f, terms := function(), buildAll(builders)
		if callee != nil {
			e.call(callee, whole.At(), terms)
		}
		return kernel.Apply(f, terms...)
	}, t
}

func buildAll(builders []builder) []kernel.Term {
	terms := make([]kernel.Term, len(builders))
	for i, build := range builders {
		terms[i] = build()
	}
	return terms
}

// shaped makes t an arrow or an instance of a datatype, if it can be, and gives its n parts.
func (e *elaborator) shaped(t *ty, kind kernel.TypeKind, d kernel.Datatype, n int) ([]*ty, bool) {
	parts, ok := e.Split(t, kind, d, n)
	if ok {
		e.wake()
	}
	return parts, ok
}

// wrongShape refuses a function, list or pair where something else is wanted.
func (e *elaborator) wrongShape(t syntax.Term, want *ty) {
	_, found := e.infer(t)
	e.mismatch(t, found, want)
}

func (e *elaborator) list(t *syntax.List, want *ty) builder {
	element, ok := e.shaped(want, kernel.KindData, logic.ListData, 1)
	if !ok {
		e.wrongShape(t, want)
	}
	items := make([]builder, len(t.Items))
	for i, item := range t.Items {
		items[i] = e.check(item, element[0])
	}
	return func() kernel.Term {
		elementType := e.resolve(element[0])
		list := logic.Nil(elementType)
		cons := logic.ConsConst.At(kernel.Arrow(elementType, kernel.Arrow(list.Type(), list.Type())))
		for _, item := range slices.Backward(buildAll(items)) {
			list = kernel.Apply(cons, item, list)
		}
		return list
	}
}

func (e *elaborator) pair(t *syntax.Pair, want *ty) builder {
	parts, ok := e.shaped(want, kernel.KindData, logic.PairData, 2)
	if !ok {
		e.wrongShape(t, want)
	}
	first, second := e.check(t.First, parts[0]), e.check(t.Second, parts[1])
	return func() kernel.Term { return logic.Pair(first(), second()) }
}

// leadingBinders gathers the binders of functions that stand directly inside one another, so that
// the kernel binds them all in one pass.
func leadingBinders(body syntax.Term) ([]syntax.Binder, syntax.Term) {
	var binders []syntax.Binder
	for f, ok := body.(*syntax.Fun); ok; f, ok = body.(*syntax.Fun) {
		binders, body = append(binders, f.Binders...), f.Body
	}
	return binders, body
}

func (e *elaborator) function(t *syntax.Fun, want *ty) builder {
	xs, body := e.underLambdas(t, want)
	return func() kernel.Term {
		vars := e.open(xs...)
		return kernel.Lambdas(vars, e.closing(body()))
	}
}

// underLambdas checks t, and gives the variables of its leading λs, if any, apart from their body.
func (e *elaborator) underLambdas(t syntax.Term, want *ty) ([]*local, builder) {
	binders, body := leadingBinders(t)
	xs, rest := make([]*local, 0, len(binders)), want
	for _, b := range binders {
		parts, ok := e.shaped(rest, kernel.KindArrow, kernel.Datatype{}, 2)
		if !ok {
			e.unbind(xs...)
			e.wrongShape(t, want)
		}
		if b.Type != nil {
			if written := e.typeOf(b.Type); !e.same(written, parts[0]) {
				refuse(diag.Type, b.Type.At(), "`%s` is declared as `%s`, but a function on `%s` is expected", b.Name.Text, e.show(written), e.show(parts[0]))
			}
		}
		xs, rest = append(xs, e.bind(b.Name, parts[0])), parts[1]
	}
	build := e.check(body, rest)
	e.unbind(xs...)
	return xs, build
}

func (e *elaborator) quantifier(t *syntax.Quantifier, want *ty) builder {
	e.expect(t, infer.Prop, want)
	var xs []*local
	var body syntax.Term = t
	for q, ok := t, true; ok && q.Exists == t.Exists; q, ok = body.(*syntax.Quantifier) {
		for i, x := range e.bindAll(q.Binders) {
			xs, e.quantified = append(xs, x), append(e.quantified, quantified{x, q.Binders[i].Name.Span})
		}
		body = q.Body
	}
	build := e.check(body, infer.Prop)
	e.unbind(xs...)
	return func() kernel.Term {
		vars := e.open(xs...)
		formula := build()
		if !t.Exists {
			return kernel.Foralls(vars, e.closing(formula))
		}
		for _, x := range slices.Backward(vars) {
			formula = logic.Exists(x, e.closing(formula))
		}
		return formula
	}
}

func (e *elaborator) let(t *syntax.Let, want *ty) builder {
	name, written, plain := e.plainVariable(t.Pattern)
	if !plain {
		return e.cases(t, t.Value, []syntax.Arm{{Pattern: t.Pattern, Body: t.Body}}, want)
	}
	valueType := e.typeOf(written)
	value := e.check(t.Value, valueType)
	x := e.bind(name, valueType)
	body := e.check(t.Body, want)
	e.unbind(x)
	return func() kernel.Term {
		bound, variable := value(), e.open(x)[0]
		e.noteLet(variable, bound)
		return logic.Let(variable, bound, e.closing(body()))
	}
}
