package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// maxLoops bounds how many recursive functions inside one another are looked into.
const maxLoops = 6

// A loop is a recursive function, such as `map` or a local `let rec`, that makes calls of the
// functions being defined. That it gives the same for g and h is proved by induction, through its body.
type loop struct {
	head kernel.Term
	// args are those that every round gets, and variables for the others.
	args     []kernel.Term
	varies   []bool
	position int // of the parameter that decreases, or -1 if there is a ladder
	ladder   *ladder
	bounds   []bound
	below    kernel.HOL // the induction hypothesis
	// refuted are the bounds that some round may break, and lost says that a round is not seen to be smaller.
	refuted []int
	lost    bool
}

// A bound is a guess at how a parameter stays within the argument that it started as: a number is no greater,
// and a container has no other elements, or no more of a nest.
type bound struct {
	param   int
	initial kernel.Term
	member  kernel.Term // zero for a number or a size
	nest    *nest.Nest
}

func (b bound) element() kernel.Type {
	element, _, _ := b.member.Type().AsArrow()
	return element
}

// size is the number that a bound without a member is about.
func (b bound) size(value kernel.Term) kernel.Term {
	if b.nest != nil {
		value, _ = b.nest.Size(value)
	}
	return value
}

func (b bound) on(value kernel.Term) kernel.Term {
	if b.member.IsZero() {
		return logic.Le(b.size(value), b.size(b.initial))
	}
	y := kernel.Fresh("y", b.element())
	return logic.Forall(y, logic.Implies(kernel.Apply(b.member, y, value), kernel.Apply(b.member, y, b.initial)))
}

// cannotFollow gives up the function on a measure that the letrec is in or, with none, refuses the definition.
func (c *congruence) cannotFollow(letrec, t kernel.Term, p path) kernel.HOL {
	for l := range p.loops.All() {
		if l.ladder != nil {
			l.lost = true
			return pretend(logic.Eq(t, c.withOther(t)))
		}
	}
	name := c.function().Name
	panic(diag.Errorf(diag.Definition, name.Span, "`%s` is called inside the local recursive function `%s`, where its measure cannot be followed\n"+
		"define `%[2]s` first, with a parameter for the function that it calls", name.Text, letrec.Name()))
}

// follow proves t = t[h/g], where t applies a recursive function to all its arguments.
func (c *congruence) follow(t kernel.Term, start func() (*loop, bool), passed []kernel.Term, p path) kernel.HOL {
	head, args := logic.Spine(t)
	for l := range p.loops.All() {
		if l.repeats(head, args) {
			return c.nextRound(l, args, p)
		}
	}
	l, ok := start()
	if !ok || p.loops.Len() >= maxLoops {
		return c.fromOutside(head, args, p)
	}
	inside := p.into(nil, ownText)
	if l.ladder != nil { // its tests are what keeps its arguments within bounds
		inside = p.into(passed, plainText)
	} else if head.Kind() == kernel.KindConst {
		inside = p.into(passed, recursiveText)
	}
	before := len(c.sites)
	arguments := c.varyingArguments(l, args, p)
	for outside := len(c.sites); ; c.sites = c.sites[:outside] {
		step := c.round(l, inside)
		if l.lost {
			c.sites = c.sites[:before]
			return c.fromOutside(head, args, p)
		}
		if len(l.refuted) == 0 {
			same := kernel.ForallElim(l.induct(step, args), l.rest(args)...)
			return kernel.Trans(logic.MP(same, slice.Map(l.bounds, c.initially)...), arguments)
		}
		slices.Sort(l.refuted)
		for _, i := range slices.Backward(slices.Compact(l.refuted)) {
			l.bounds = slices.Delete(l.bounds, i, i+1)
		}
		l.refuted = nil
	}
}

// fromOutside is follow where the function cannot be a loop, so that a call learns nothing from it.
func (c *congruence) fromOutside(head kernel.Term, args []kernel.Term, p path) kernel.HOL {
	if c.recurs(head) {
		return c.cannotFollow(head, kernel.Apply(head, args...), p)
	}
	return c.applied(head, args, p)
}

// induct concludes from a round the claim for all values of the rest of the arguments.
func (l *loop) induct(step kernel.HOL, args []kernel.Term) kernel.HOL {
	if l.ladder != nil {
		return l.family(step.Concl()).induct([]kernel.HOL{step})[0]
	}
	return kernel.ForallElim(byParts(l.args[l.position], kernel.ForallIntro(step, l.rest(l.args)...)), args[l.position])
}

// newLoop reports false if a function that calls g is not passed on unchanged.
func (c *congruence) newLoop(head, body kernel.Term, args []kernel.Term) (*loop, bool) {
	l := &loop{head: head, args: slices.Clone(args), varies: make([]bool, len(args))}
	self, params, body, position := openRecursion(body)
	l.position = position
	return l, c.vary(l, self, params, body, len(params)-countLambdas(self.Type(), body.Type()))
}

// vary puts variables for the arguments that some call of self changes, and guesses their bounds.
// Those calls leave out the first so many parameters.
func (c *congruence) vary(l *loop, self kernel.Term, params []kernel.Term, body kernel.Term, first int) bool {
	calls, unchanged := 0, make([]int, len(params))
	for t := range logic.Subterms(body) {
		if f, count := logic.Head(t); f.Equal(self) && count == 0 {
			calls++
		} else if _, last, _ := t.AsApp(); f.Equal(self) && first+count <= len(params) && last == params[first+count-1] {
			unchanged[first+count-1]++
		}
	}
	for i, arg := range l.args {
		changes := i == l.position || i >= first && unchanged[i] < calls
		if isFunction(arg) && c.recurs(arg) && changes || i < first && !isFunction(arg) && c.recurs(arg) {
			return false
		}
		if !changes && (isFunction(arg) || !c.recurs(arg)) {
			continue
		}
		l.args[i], l.varies[i] = params[i], true
		if arg.Type().Equal(kernel.Nat()) {
			l.bounds = append(l.bounds, bound{param: i, initial: arg})
		}
		for _, member := range membershipsAt(c.scope, arg.Type()) {
			l.bounds = append(l.bounds, bound{param: i, initial: arg, member: member})
		}
	}
	return true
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

// round is the step of the induction: bounds ⇒ call = call[h/g], assuming that of smaller values.
func (c *congruence) round(l *loop, p path) kernel.HOL {
	call, rest := kernel.Apply(l.head, l.args...), l.rest(l.args)
	bounds := slice.Map(l.bounds, func(b bound) kernel.Term { return b.on(l.args[b.param]) })
	claim := logic.Implications(bounds, logic.Eq(call, c.withOther(call)))
	if l.ladder != nil {
		l.below = kernel.Assume(l.family(claim).hypotheses(0)[0])
	} else {
		l.below = kernel.Assume(belowParts(l.args[l.position], kernel.Foralls(rest, claim)))
		p = p.with(l.args[l.position])
	}
	p = p.with(rest...)
	p.loops = p.loops.Push(l)
	for i, b := range l.bounds {
		if b.member.IsZero() && b.nest == nil {
			p = p.add(condition{kernel.Assume(bounds[i]), remark, l.args[b.param]})
		}
	}
	unfolded, other := l.unfold(call), l.unfold(c.withOther(call))
	_, body := logic.Sides(unfolded)
	same := kernel.Trans(kernel.Trans(unfolded, c.equal(body, p)), kernel.Sym(other))
	return logic.Discharge(same, bounds...)
}

func (l *loop) unfold(call kernel.Term) kernel.HOL {
	if l.ladder != nil {
		_, args := logic.Spine(call)
		return kernel.ForallElim(l.ladder.equation, args...)
	}
	unfolded, _ := logic.Unfold(call)
	return unfolded
}

// hypothesis is that of the induction, for a recursive call.
func (l *loop) hypothesis(args []kernel.Term, p path) kernel.HOL {
	if l.ladder != nil {
		return l.descends(args, p)
	}
	smaller := kernel.Apply(properPart(args[l.position].Type()), args[l.position], l.args[l.position])
	within, ok := p.reach(smaller)
	if !ok {
		l.lost, within = true, pretend(smaller)
	}
	return kernel.ForallElim(kernel.ImpElim(kernel.ForallElim(l.below, args[l.position]), within), l.rest(args)...)
}

// nextRound proves a recursive call of the loop by the induction hypothesis. Where it cannot it says
// so in the loop, and goes on by a false assumption, since the round is then made again or given up.
func (c *congruence) nextRound(l *loop, args []kernel.Term, p path) kernel.HOL {
	same := l.hypothesis(args, p)
	for i, b := range l.bounds {
		kept, ok := c.keeps(b, l.args[b.param], args[b.param], p)
		if !ok && l.ladder != nil && !c.recurs(args[b.param]) {
			kept, ok = c.follows(b.on(args[b.param]), p, kernel.Assume(b.on(l.args[b.param])))
		}
		if !ok {
			l.refuted, kept = append(l.refuted, i), pretend(b.on(args[b.param]))
		}
		same = kernel.ImpElim(same, kept)
	}
	return kernel.Trans(same, c.varyingArguments(l, args, p))
}

func (c *congruence) initially(b bound) kernel.HOL {
	if b.member.IsZero() {
		return kernel.ForallElim(c.scope.Lemma("le_refl"), b.size(b.initial))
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
	if b.nest != nil {
		return known, param == value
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
