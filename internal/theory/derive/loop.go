package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// maxLoops bounds how many recursive functions inside one another are looked into.
const maxLoops = 6

// A loop is a structurally recursive function, such as `map` or a local `let rec`, that makes calls of the
// functions being defined. That it gives the same for g and h is proved by induction, through its body.
type loop struct {
	head kernel.Term
	// args are those that every round gets, and variables for the others.
	args     []kernel.Term
	varies   []bool
	position int // of the parameter that decreases
	bounds   []bound
	below    kernel.HOL // the induction hypothesis
	// refuted are the bounds that some round may break, and lost says that a round is not seen to be smaller.
	refuted []int
	lost    bool
}

// A bound is a guess at how a parameter stays within the argument that it started as: a number is no greater,
// and a container has no other elements.
type bound struct {
	param   int
	initial kernel.Term
	member  kernel.Term // zero for a number
}

func (b bound) element() kernel.Type {
	element, _, _ := b.member.Type().AsArrow()
	return element
}

func (b bound) on(value kernel.Term) kernel.Term {
	if b.member.IsZero() {
		return logic.Le(value, b.initial)
	}
	y := kernel.Fresh("y", b.element())
	return logic.Forall(y, logic.Implies(kernel.Apply(b.member, y, value), kernel.Apply(b.member, y, b.initial)))
}

func (c *congruence) cannotFollow(letrec kernel.Term) {
	name := c.function().Name
	panic(diag.Errorf(diag.Definition, name.Span, "`%s` is called inside the local recursive function `%s`, where its measure cannot be followed\n"+
		"define `%[2]s` first, with a parameter for the function that it calls", name.Text, letrec.Name()))
}

// follow proves t = t[h/g], where t applies a recursive function with the given body to all its arguments.
func (c *congruence) follow(t, body kernel.Term, passed []kernel.Term, p path) (kernel.HOL, bool) {
	head, args := logic.Spine(t)
	for l := range p.loops.All() {
		if l.repeats(head, args) {
			return c.nextRound(l, args, p), true
		}
	}
	l, ok := c.newLoop(head, body, args)
	if !ok || p.loops.Len() >= maxLoops {
		return kernel.HOL{}, false
	}
	inside := p.into(nil, ownText)
	if head.Kind() == kernel.KindConst {
		inside = p.into(passed, recursiveText)
	}
	before := len(c.sites)
	arguments := c.varyingArguments(l, args, p)
	for outside := len(c.sites); ; c.sites = c.sites[:outside] {
		step := c.round(l, inside)
		if l.lost {
			c.sites = c.sites[:before]
			return kernel.HOL{}, false
		}
		if len(l.refuted) == 0 {
			same := kernel.ForallElim(kernel.ForallElim(byParts(l.args[l.position], step), args[l.position]), l.rest(args)...)
			return kernel.Trans(logic.MP(same, slice.Map(l.bounds, c.initially)...), arguments), true
		}
		slices.Sort(l.refuted)
		for _, i := range slices.Backward(slices.Compact(l.refuted)) {
			l.bounds = slices.Delete(l.bounds, i, i+1)
		}
		l.refuted = nil
	}
}

// newLoop reports false if a function that calls g is not passed on unchanged.
func (c *congruence) newLoop(head, body kernel.Term, args []kernel.Term) (*loop, bool) {
	l := &loop{head: head, args: slices.Clone(args), varies: make([]bool, len(args))}
	self, params, body, position := openRecursion(body)
	l.position = position
	first := len(params) - countLambdas(self.Type(), body.Type())
	calls, unchanged := 0, make([]int, len(params))
	for t := range logic.Subterms(body) {
		if f, count := logic.Head(t); f == self && count == 0 {
			calls++
		} else if _, last, _ := t.AsApp(); f == self && first+count <= len(params) && last == params[first+count-1] {
			unchanged[first+count-1]++
		}
	}
	for i, arg := range args {
		changes := i == position || i >= first && unchanged[i] < calls
		if isFunction(arg) && c.recurs(arg) && changes || i < first && !isFunction(arg) && c.recurs(arg) {
			return nil, false
		}
		if !changes && (isFunction(arg) || !c.recurs(arg)) {
			continue
		}
		l.args[i], l.varies[i] = params[i], true
		if arg.Type().Equal(kernel.Nat()) {
			l.bounds = append(l.bounds, bound{param: i, initial: arg})
		}
		for _, member := range membershipsAt(c.scope, arg.Type()) {
			l.bounds = append(l.bounds, bound{i, arg, member})
		}
	}
	return l, true
}

// openRecursion takes apart λx. letrec f y = body. The position is that of the decreasing one among x and y.
func openRecursion(t kernel.Term) (self kernel.Term, params []kernel.Term, body kernel.Term, position int) {
	for {
		switch {
		case t.Kind() == kernel.KindLambda:
			var x kernel.Term
			x, t = logic.Open(t)
			params = append(params, x)
		case t.Kind() == kernel.KindLetrec && self.IsZero():
			self, position = kernel.Fresh(t.Name(), t.Type()), len(params)+t.Index()
			t = t.Unroll(self)
		default:
			return self, params, t, position
		}
	}
}

// countLambdas is how many arguments take a function of one type to a value of the other.
func countLambdas(function, result kernel.Type) int {
	all, _ := logic.SplitArrows(function)
	left, _ := logic.SplitArrows(result)
	return len(all) - len(left)
}

// repeats reports whether head args is another round of the loop.
func (l *loop) repeats(head kernel.Term, args []kernel.Term) bool {
	if !head.Equal(l.head) {
		return false
	}
	for i, arg := range args {
		if !l.varies[i] && !arg.Equal(l.args[i]) {
			return false
		}
	}
	return true
}

// rest are those of the arguments that vary, but for the one that decreases.
func (l *loop) rest(args []kernel.Term) (rest []kernel.Term) {
	for i, arg := range args {
		if l.varies[i] && i != l.position {
			rest = append(rest, arg)
		}
	}
	return rest
}

// varyingArguments proves that it does not matter whether the arguments that vary speak of g or h, where the rest speak of h.
func (c *congruence) varyingArguments(l *loop, args []kernel.Term, p path) kernel.HOL {
	same := kernel.Refl(c.withOther(l.head))
	for i, arg := range args {
		if l.varies[i] {
			same = kernel.Cong(same, c.equal(arg, p))
		} else {
			same = logic.CongFun(same, c.withOther(arg))
		}
	}
	return same
}

// round is the step of the induction: ∀rest. bounds ⇒ call = call[h/g], assuming that of smaller values.
func (c *congruence) round(l *loop, p path) kernel.HOL {
	call, rest := kernel.Apply(l.head, l.args...), l.rest(l.args)
	bounds := slice.Map(l.bounds, func(b bound) kernel.Term { return b.on(l.args[b.param]) })
	claim := kernel.Foralls(rest, logic.Implications(bounds, logic.Eq(call, c.withOther(call))))
	l.below = kernel.Assume(belowParts(l.args[l.position], claim))

	p = p.with(l.args[l.position]).with(rest...)
	p.loops = p.loops.Push(l)
	for i, b := range l.bounds {
		if b.member.IsZero() {
			p = p.add(condition{kernel.Assume(bounds[i]), remark, l.args[b.param]})
		}
	}
	unfolded, _ := logic.Unfold(call)
	other, _ := logic.Unfold(c.withOther(call))
	_, body := logic.Sides(unfolded)
	same := kernel.Trans(kernel.Trans(unfolded, c.equal(body, p)), kernel.Sym(other))
	return kernel.ForallIntro(logic.Discharge(same, bounds...), rest...)
}

// nextRound proves a recursive call of the loop by the induction hypothesis. Where it cannot it says
// so in the loop, and goes on by a false assumption, since the round is then made again or given up.
func (c *congruence) nextRound(l *loop, args []kernel.Term, p path) kernel.HOL {
	smaller := kernel.Apply(properPart(args[l.position].Type()), args[l.position], l.args[l.position])
	within, ok := p.reach(smaller)
	if !ok {
		l.lost, within = true, pretend(smaller)
	}
	same := kernel.ForallElim(kernel.ImpElim(kernel.ForallElim(l.below, args[l.position]), within), l.rest(args)...)
	for i, b := range l.bounds {
		kept, ok := c.keeps(b, l.args[b.param], args[b.param], p)
		if !ok {
			l.refuted, kept = append(l.refuted, i), pretend(b.on(args[b.param]))
		}
		same = kernel.ImpElim(same, kept)
	}
	return kernel.Trans(same, c.varyingArguments(l, args, p))
}

func (c *congruence) initially(b bound) kernel.HOL {
	if b.member.IsZero() {
		return kernel.ForallElim(c.scope.Lemma("le_refl"), b.initial)
	}
	y := kernel.Fresh("y", b.element())
	member := kernel.Apply(b.member, y, b.initial)
	return kernel.ForallIntro(kernel.ImpIntro(member, kernel.Assume(member)), y)
}

// keeps proves the bound of a value, if that is the parameter or a part of it.
func (c *congruence) keeps(b bound, param, value kernel.Term, p path) (kernel.HOL, bool) {
	known := kernel.Assume(b.on(param))
	if !b.member.IsZero() {
		y := kernel.Fresh("y", b.element())
		member := kernel.Apply(b.member, y, value)
		within, ok := p.reach(kernel.Apply(b.member, y, param), kernel.Assume(member))
		if !ok {
			return kernel.HOL{}, false
		}
		return kernel.ForallIntro(kernel.ImpIntro(member, kernel.ImpElim(kernel.ForallElim(known, y), within)), y), true
	}
	for param != value {
		is, ok := p.pattern(param)
		if !ok {
			return kernel.HOL{}, false
		}
		_, pattern := logic.Sides(is)
		less, ok := logic.AsUnary(logic.SuccConst, pattern)
		if !ok {
			return kernel.HOL{}, false
		}
		x := kernel.Fresh("x", kernel.Nat())
		below := logic.Reshape(kernel.Subst(kernel.Lambda(x, b.on(x)), is, known), logic.Lt(less, b.initial))
		param, known = less, order{c.scope}.weaken(below)
	}
	return known, true
}

// withElements remarks of each new field that it is an element of what a loop started with, if it is.
func (p path) withElements(fields []kernel.Term) path {
	for l := range p.loops.All() {
		for _, b := range l.bounds {
			for _, field := range fields {
				if b.member.IsZero() || !field.Type().Equal(b.element()) {
					continue
				}
				if within, ok := p.reach(kernel.Apply(b.member, field, l.args[b.param])); ok {
					member := kernel.ImpElim(kernel.ForallElim(kernel.Assume(b.on(l.args[b.param])), field), within)
					p = p.add(condition{member, remark, field})
				}
			}
		}
	}
	return p
}
