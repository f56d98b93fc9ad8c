package typing

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A tally is the cost so far: that of some calls, and a number of steps.
type tally struct {
	calls []kernel.Term
	steps int
}

func (t tally) after(steps int, calls ...kernel.Term) tally {
	return tally{append(slices.Clip(t.calls), calls...), t.steps + steps}
}

func (t tally) term() kernel.Term {
	sum := logic.Num(0)
	for _, call := range t.calls {
		sum = plus(sum, call)
	}
	return plus(sum, logic.Num(t.steps))
}

// runtime is the type of the translation of a value: the paper's ⟦t⟧ᵥ in the cost systems.
func (c *checker) runtime(t kernel.Type) kernel.Type {
	if !c.costs || isFirstOrder(t) {
		return t
	}
	if from, to, ok := t.AsArrow(); ok {
		return kernel.Arrow(c.runtime(from), c.resultType(to))
	}
	return t.Datatype().At(slice.Map(t.Args(), c.runtime)...)
}

func (c *checker) resultType(t kernel.Type) kernel.Type {
	if !c.costs {
		return t
	}
	return logic.PairOf(c.runtime(t), kernel.Nat())
}

// runtimeOf is the type of a variable. A recursive function takes its first parameters all at once.
func (c *checker) runtimeOf(x *variable) kernel.Type {
	if x.arity == 0 {
		return c.runtime(x.simple)
	}
	params, result := logic.SplitArrows(x.simple)
	return logic.Arrows(slice.Map(params[:x.arity], c.runtime), c.resultType(logic.Arrows(params[x.arity:], result)))
}

// primitive applies a constructor or an ordinary function, and says how many steps that counts for.
// Constructors, projections and arithmetic are free; any other function is a step an argument.
func (c *checker) primitive(e *expr, args []kernel.Term) (result kernel.Term, steps int) {
	constant := e.head.Constant()
	if !c.costs || constant.IsZero() {
		return kernel.Apply(e.head, args...), 0
	}
	head := constant.At(logic.Arrows(slice.Map(args, kernel.Term.Type), c.runtime(e.simple))).Styled(e.head.Style())
	params, _ := logic.SplitArrows(constant.Type())
	computes := slices.ContainsFunc(params, func(t kernel.Type) bool { return !t.Equal(kernel.Nat()) && !t.Equal(kernel.Bool()) })
	if constant.Role() != kernel.RoleConstructor && !isProjection(e) && (computes || !c.scope.FromLibrary(constant)) {
		steps = len(args)
	}
	return kernel.Apply(head, args...), steps
}

func isProjection(e *expr) bool {
	return e.head.Constant() == logic.FstConst || e.head.Constant() == logic.SndConst
}

// translator makes the kernel's term for the program of one side. In the cost systems that is the
// paper's cost-passing translation, with its lets of variables reduced and its sums gathered at the leaves.
type translator struct {
	*checker
	outer func(*variable) kernel.Term
	inner map[*variable]kernel.Term
}

// A block is straight-line code: the lets so far, and what they cost.
type block struct {
	names, values []kernel.Term
	spent         tally
}

func (b *block) let(name string, value kernel.Term) kernel.Term {
	x := kernel.Fresh(name, value.Type())
	b.names, b.values = append(b.names, x), append(b.values, value)
	return x
}

// run names a computation, counts its cost and gives its value.
func (b *block) run(computation kernel.Term, steps int) kernel.Term {
	z := b.let("z", computation)
	b.spent = b.spent.after(steps, logic.Snd(z))
	return logic.Fst(z)
}

func (b *block) around(body kernel.Term) kernel.Term {
	for i, x := range slices.Backward(b.names) {
		body = logic.Let(x, b.values[i], body)
	}
	return body
}

func (t translator) bind(xs ...*variable) []kernel.Term {
	return slice.Map(xs, func(x *variable) kernel.Term {
		t.inner[x] = kernel.Fresh(x.name, t.runtimeOf(x))
		return t.inner[x]
	})
}

// result is the term for all that is left of a function's body, after something has been spent.
func (t translator) result(e *expr, spent tally) kernel.Term {
	b := &block{spent: spent}
	for t.costs && (e.shape == letExpr || e.shape == annotatedExpr) {
		if e.shape == letExpr {
			t.let(b, e)
		}
		e = e.body
	}
	if t.costs && e.shape == caseExpr {
		scrutinee := t.value(b, e.args[0])
		return b.around(t.finalCase(e, scrutinee, b.spent.after(1)))
	}
	return t.finished(b, e)
}

func (t translator) finished(b *block, e *expr) kernel.Term {
	value := t.value(b, e)
	if !t.costs {
		return value
	}
	return b.around(logic.Pair(value, b.spent.term()))
}

// finalCase is a case that ends a function's body, so that its branches add up the cost.
func (t translator) finalCase(e *expr, scrutinee kernel.Term, spent tally) kernel.Term {
	if !t.costs {
		return t.innerCase(e, scrutinee)
	}
	return styledCase(e, scrutinee, t.branches(e, func(body *expr) kernel.Term { return t.result(body, spent) }))
}

// translated are the branches of a case, as made when its outer variables had those values.
type translated struct{ values, branches []kernel.Term }

// innerCase is a case whose result is used further. The rule for each enclosing case asks for it
// again, so its branches are kept.
func (t translator) innerCase(e *expr, scrutinee kernel.Term) kernel.Term {
	values := slice.Map(e.branchVariables(), t.variable)
	at := slices.IndexFunc(e.translated, func(old translated) bool { return slices.EqualFunc(old.values, values, kernel.Term.Equal) })
	if at < 0 {
		made := translated{values, t.branches(e, func(body *expr) kernel.Term { return t.finished(new(block), body) })}
		at, e.translated = 0, append([]translated{made}, e.translated[:min(len(e.translated), 1)]...) // one a side
	}
	return styledCase(e, scrutinee, e.translated[at].branches)
}

func (t translator) branches(e *expr, translate func(*expr) kernel.Term) []kernel.Term {
	return slice.Map(e.branches, func(b branch) kernel.Term {
		fields := t.bind(b.fields...)
		return kernel.Lambdas(fields, translate(b.body))
	})
}

func styledCase(e *expr, scrutinee kernel.Term, branches []kernel.Term) kernel.Term {
	head, args := logic.Spine(logic.Case(scrutinee, branches...))
	return kernel.Apply(head.Styled(e.head.Style()), args...)
}

func (t translator) variable(x *variable) kernel.Term {
	if term, ok := t.inner[x]; ok {
		return term
	}
	return t.outer(x)
}

func (t translator) let(b *block, e *expr) {
	value := t.value(b, e.args[0])
	if value.Kind() != kernel.KindVar {
		value = b.let(e.variable.name, value)
	}
	t.inner[e.variable], b.spent = value, b.spent.after(1)
}

// value is the term for the value of e. In the cost systems its calls go into the block.
func (t translator) value(b *block, e *expr) kernel.Term {
	values := func(es []*expr) []kernel.Term {
		return slice.Map(es, func(e *expr) kernel.Term { return t.value(b, e) })
	}
	switch e.shape {
	case varExpr:
		return t.variable(e.variable)
	case primitiveExpr:
		result, steps := t.primitive(e, values(e.args))
		b.spent = b.spent.after(steps)
		return result
	case declaredExpr:
		return t.declaredTerm(e)
	case appExpr:
		function, args := t.value(b, e.body), values(e.args)
		if !t.costs {
			return kernel.Apply(function, args...)
		}
		for count := max(e.body.arity(), 1); len(args) > 0; args, count = args[count:], 1 {
			function = b.run(kernel.Apply(function, args[:count]...), count)
		}
		return function
	case funExpr:
		params := t.bind(e.params...)
		return kernel.Lambdas(params, t.result(e.body, tally{}))
	case letrecExpr:
		return t.curried(t.letrec(e), len(e.params))
	case letExpr, bindExpr:
		if t.costs {
			t.let(b, e)
			return t.value(b, e.body)
		}
		value, x := t.value(b, e.args[0]), t.bind(e.variable)[0]
		return logic.Let(x, value, t.value(b, e.body))
	case caseExpr:
		term := t.innerCase(e, t.value(b, e.args[0]))
		if t.costs {
			return b.run(term, 1)
		}
		return term
	}
	return t.value(b, e.body)
}

// arity is the number of arguments that e takes at once if it names a recursive function, and otherwise 0.
func (e *expr) arity() int {
	if e.shape == varExpr {
		return e.variable.arity
	}
	return 0
}

func (t translator) letrec(e *expr) kernel.Term {
	self, params := t.bind(e.variable)[0], t.bind(e.params...)
	return kernel.Letrec(self, len(params)-1, kernel.Lambdas(params, t.result(e.body, tally{})))
}

// curried makes a function that takes some arguments at once return, at no cost, after each of them.
func (t translator) curried(function kernel.Term, arity int) kernel.Term {
	if !t.costs || arity == 1 {
		return function
	}
	x := kernel.Fresh("x", function.Type().Args()[0])
	return kernel.Lambda(x, logic.Pair(t.curried(kernel.Apply(function, x), arity-1), logic.Num(0)))
}
