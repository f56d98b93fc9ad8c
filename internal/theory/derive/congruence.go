package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A congruence proves that a body means the same for functions g and h that agree wherever it calls them.
// On the way it finds those calls, and what is known at each.
type congruence struct {
	*Group
	scope  *scope.Scope
	work   budget.Budget
	others []kernel.Term // h, where the group's selves are g
	from   int           // the function whose body this is
	// agree proves g args = h args.
	agree func(*site) kernel.HOL
	sites []*site
	// unfolded says that it has looked into another function.
	unfolded bool
	// opaque is a function of a `mutual` block that was handed a call.
	opaque kernel.Constant
}

// A site is a recursive call where it stands.
type site struct {
	from, to int
	call     kernel.Term
	args     []kernel.Term
	path     path
	// inner are the calls whose results it or its conditions use, and that are made whenever it is.
	inner []*site
	// finished says that its arguments have been walked. Only then can a later call rely on it.
	finished bool
}

// finder is a congruence that is run only for the sites that it finds.
func (g *Group) finder(from int) *congruence {
	c := &congruence{Group: g, scope: g.Scope, work: budget.Of(maxWork), from: from}
	c.others = slice.Map(g.selves, func(self kernel.Term) kernel.Term { return kernel.Fresh("h", self.Type()) })
	c.agree = func(s *site) kernel.HOL {
		return pretend(logic.Eq(s.call, kernel.Apply(c.others[s.to], s.args...)))
	}
	return c
}

// pretend proves anything from a false assumption, for a proof that will be thrown away.
func pretend(formula kernel.Term) kernel.HOL {
	return kernel.FalseElim(kernel.Assume(logic.False()), formula)
}

func (c *congruence) function() elab.Function { return c.Functions[c.from] }

// start is the path to the whole body.
func (c *congruence) start() path { return path{}.with(c.selves...).with(c.function().Params...) }

func (c *congruence) withOther(t kernel.Term) kernel.Term { return t.Subst(c.selves, c.others) }

// restated turns a proof about a term that is convertible with t into t = t[h/g].
func (c *congruence) restated(same kernel.HOL, t kernel.Term) kernel.HOL {
	return logic.Reshape(same, logic.Eq(t, c.withOther(t)))
}

// equal proves t = t[h/g].
func (c *congruence) equal(t kernel.Term, p path) kernel.HOL {
	if !c.recurs(t) {
		return kernel.Refl(t)
	}
	charge(&c.work, t)
	head, args := logic.Spine(t)
	callee := slices.Index(c.selves, head)
	switch constant := head.Constant(); {
	case callee >= 0 && len(args) == len(c.Functions[callee].Params):
		return c.call(callee, t, p)
	case callee >= 0 && len(args) < len(c.Functions[callee].Params), t.Kind() == kernel.KindLambda:
		return c.pointwise(t, p)
	case head.Kind() == kernel.KindLambda && head.Style() != logic.StyleLet && p.inlined:
		return c.enter(head, args, p)
	case head.Kind() == kernel.KindLambda && len(args) == 1:
		if body, ok := c.inlined(head, args[0]); ok {
			p.inlined = true
			return c.restated(c.equal(body, p), t)
		}
		return c.let(head, args[0], p)
	case (constant == logic.AndbConst || constant == logic.OrbConst) && len(args) == 2:
		definition, _ := head.Definition()
		return c.restated(c.equal(definition.Instantiate(args...), p), t)
	case len(args) == 2 && (constant == kernel.And.Constant() || constant == kernel.Or.Constant() || constant == kernel.Implies.Constant()):
		return c.connective(head, args[0], args[1], p)
	}
	if scrutinee, branches, extra, ok := logic.AsCase(t); ok && len(extra) == 0 {
		return c.cases(head, scrutinee, branches, p)
	}
	if same, ok := c.higherOrder(t, p); ok {
		return same
	}
	if t.Kind() == kernel.KindLetrec {
		return c.cannotFollow(t, t, p)
	}
	f, arg, _ := t.AsApp()
	return kernel.Cong(c.equal(f, p), c.equal(arg, p))
}

func (c *congruence) pointwise(f kernel.Term, p path) kernel.HOL {
	x, body := logic.Open(f)
	return c.restated(kernel.FunExt(x, c.equal(body, p.with(x))), f)
}

func (c *congruence) call(callee int, t kernel.Term, p path) kernel.HOL {
	_, args := logic.Spine(t)
	s := &site{from: c.from, to: callee, call: t, args: args, path: p}
	c.sites = append(c.sites, s)
	arguments := c.applied(c.others[callee], args, p)
	if uses := slices.DeleteFunc(slices.Concat(args, p.view(args...).hyps()), c.isPlain); len(uses) > 0 {
		for _, earlier := range c.sites {
			used := func(t kernel.Term) bool { return logic.Occurs(earlier.call, t) }
			known := func(other *site) bool { return other.call.Equal(earlier.call) }
			if earlier.finished && p.extends(earlier.path) && slices.ContainsFunc(uses, used) && !slices.ContainsFunc(s.inner, known) {
				s.inner = append(s.inner, earlier)
			}
		}
	}
	s.finished = true
	return kernel.Trans(c.agree(s), arguments)
}

// applied proves f args = f args[h/g].
func (c *congruence) applied(f kernel.Term, args []kernel.Term, p path) kernel.HOL {
	same := kernel.Refl(f)
	for _, arg := range args {
		same = kernel.Cong(same, c.equal(arg, p))
	}
	return same
}

// inlined is the body of a `let` with its value put in, if that is a local function whose calls matter.
func (c *congruence) inlined(function, value kernel.Term) (kernel.Term, bool) {
	params, _ := logic.SplitArrows(value.Type())
	takesFunction := slices.ContainsFunc(params, func(t kernel.Type) bool { return t.Kind() == kernel.KindArrow })
	if c.shallow || len(params) == 0 || !c.recurs(value) && !takesFunction {
		return kernel.Term{}, false
	}
	c.unfolded = true
	return function.Instantiate(value), true
}

// byName proves a claim about (λx. body) value from one about the body, which may assume x = value.
func byName(function, value kernel.Term, p path, prove func(body kernel.Term, p path) kernel.HOL) kernel.HOL {
	x, body := logic.Open(function)
	is := logic.Eq(x, value)
	general := kernel.ForallIntro(kernel.ImpIntro(is, prove(body, p.with(x).given(kernel.Assume(is)))), x)
	return kernel.ImpElim(kernel.ForallElim(general, value), kernel.Refl(value))
}

func (c *congruence) let(function, value kernel.Term, p path) kernel.HOL {
	values, other := c.equal(value, p), c.withOther(function)
	same := logic.Reshape(byName(function, value, p, c.equal), logic.Eq(kernel.Apply(function, value), kernel.Apply(other, value)))
	return kernel.Trans(same, logic.CongArg(other, values))
}

// enter goes into a λ that has met its arguments through the unfolding of another function.
func (c *congruence) enter(function kernel.Term, args []kernel.Term, p path) kernel.HOL {
	t := kernel.Apply(function, args...)
	if i := slices.IndexFunc(args, func(arg kernel.Term) bool { return c.recurs(arg) && !isFunction(arg) }); i >= 0 {
		x := kernel.Fresh(logic.NameFor(args[i].Type()), args[i].Type())
		return c.restated(c.let(kernel.Lambda(x, kernel.Apply(function, replaced(args, i, x)...)), args[i], p), t)
	}
	return c.restated(c.equal(function.Instantiate(args...), p.within(function, args)), t)
}

// higherOrder proves t = t[h/g] by looking into the function at the head of t, if that calls g or is
// given a function that does. That is how a call under `map` or a monad's `bind` learns of its argument.
func (c *congruence) higherOrder(t kernel.Term, p path) (kernel.HOL, bool) {
	head, args := logic.Spine(t)
	passed := slices.DeleteFunc(slices.Clone(args), func(arg kernel.Term) bool { return !isFunction(arg) || !c.recurs(arg) })
	if c.shallow || len(passed) == 0 && !c.recurs(head) {
		return kernel.HOL{}, false
	}
	if head.Kind() == kernel.KindConst && c.scope.About(head.Constant()).Measured != nil {
		return c.onMeasure(t, passed, p)
	}
	body := head
	if head.Kind() != kernel.KindLetrec {
		if !logic.HasRole(head, kernel.RoleDefined) || match.IsSealed(c.scope, head.Constant()) {
			return kernel.HOL{}, false
		}
		body, _ = head.Definition()
	}
	c.unfolded = true
	inner, arity := walk.UnderLambdas(body)
	if inner.Kind() == kernel.KindLetrec {
		_, own := walk.UnderLambdas(inner.Body())
		arity += own
	}
	switch {
	case len(args) < arity:
		p.inlined = true
		return c.pointwise(t, p), true
	case inner.Kind() != kernel.KindLetrec:
		return c.restated(c.equal(body.Instantiate(args...), p.into(passed, plainText)), t), true
	case len(args) > arity:
		return kernel.HOL{}, false
	}
	return c.follow(t, func() (*loop, bool) { return c.newLoop(head, body, args) }, passed, p), true
}

// onMeasure is higherOrder for a function that recurs on a measure.
func (c *congruence) onMeasure(t kernel.Term, passed []kernel.Term, p path) (kernel.HOL, bool) {
	head, args := logic.Spine(t)
	if c.scope.About(head.Constant()).Measured.Group() != nil {
		c.opaque = head.Constant()
	}
	d := ladderOf(c.scope, head)
	if d == nil || len(args) > len(d.params) {
		return kernel.HOL{}, false
	}
	c.unfolded = true
	if len(args) < len(d.params) {
		p.inlined = true
		return c.pointwise(t, p), true
	}
	return c.follow(t, func() (*loop, bool) { return c.measuredLoop(head, d, args) }, passed, p), true
}

func (c *congruence) cases(head, scrutinee kernel.Term, branches []kernel.Term, p path) kernel.HOL {
	scrutinees := c.equal(scrutinee, p)
	x := kernel.Fresh("x", scrutinee.Type())
	general := kernel.Apply(kernel.Apply(head, x), branches...)
	other := c.withOther(general)
	same := byBranches(kernel.Lambda(x, logic.Eq(general, other)), scrutinee, branches, func(body kernel.Term, is kernel.HOL) kernel.HOL {
		if !c.recurs(body) {
			return kernel.Refl(body)
		}
		if p.isGuard(branches) {
			return c.equal(body, p.add(condition{HOL: is, role: hypothesis}))
		}
		return c.equal(body, c.learn(p, is))
	})
	_, otherBranches := logic.Spine(other)
	return kernel.Trans(same, logic.CongFun(logic.CongArg(head, scrutinees), otherBranches[1:]...))
}

// connective proves a ∘ b = (a ∘ b)[h/g], where b matters only if a holds or, for ∨, if it does not.
func (c *congruence) connective(op, a, b kernel.Term, p path) kernel.HOL {
	left, matters := c.equal(a, p), a
	if op.Constant() == kernel.Or.Constant() {
		matters = logic.Not(a)
	}
	right := kernel.ImpIntro(matters, c.equal(b, p.given(kernel.Assume(matters))))
	same := kernel.ImpElim(right, kernel.Assume(matters))
	implies := func(same kernel.HOL) kernel.HOL {
		from, to := logic.Sides(same)
		whole := kernel.Assume(kernel.Apply(op, a, from))
		var h kernel.HOL
		switch op.Constant() {
		case kernel.And.Constant():
			first, second := kernel.AndElim(whole)
			h = kernel.AndIntro(first, kernel.Transport(logic.Cut(first, same), second))
		case kernel.Implies.Constant():
			h = kernel.ImpIntro(a, kernel.Transport(same, kernel.ImpElim(whole, kernel.Assume(a))))
		default:
			first := kernel.OrLeft(kernel.Assume(a), to)
			h = kernel.OrElim(whole, first, logic.ByCases(a, first, kernel.OrRight(a, kernel.Transport(same, kernel.Assume(from)))))
		}
		return kernel.ImpIntro(whole.Concl(), h)
	}
	return kernel.Trans(kernel.PropExt(implies(same), implies(kernel.Sym(same))), logic.CongFun(logic.CongArg(op, left), c.withOther(b)))
}

func isFunction(t kernel.Term) bool { return t.Type().Kind() == kernel.KindArrow }

// replaced is a copy of the items with another at position i.
func replaced[T any](items []T, i int, item T) []T {
	items = slices.Clone(items)
	items[i] = item
	return items
}
