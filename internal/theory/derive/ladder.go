package derive

import (
	"context"
	"slices"
	"sync"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/prove"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A ladder lets a function that recurs on a measure be a loop, by induction on that measure. It is the function's
// equation with each call behind a test that it is smaller, so that no round needs to prove that again:
//
//	f x = body[λy. if m y < m x then f y else arbitrary]
type ladder struct {
	params, measure []kernel.Term
	equation        kernel.HOL // for all params
	// law is ∀a b. test a b = tt ⇔ less a b.
	law kernel.HOL
}

// lazyLadder is kept with a constant. It gives nil if the function has none.
type lazyLadder func() *ladder

// stepsPerBound limits the search for a proof that a round keeps a bound.
const stepsPerBound = 5_000

// automatically proves a formula from the facts, if `auto` does so quickly.
func automatically(s *scope.Scope, formula kernel.Term, facts ...kernel.HOL) (kernel.HOL, bool) {
	problem := prove.Problem{Goal: formula, Hyps: slice.Map(facts, func(h kernel.HOL) logic.Hyp { return logic.Hyp{Formula: h.Concl()} })}
	result := prove.Prove(context.Background(), s, problem, prove.Options{Steps: stepsPerBound})
	if result.Prove == nil {
		return kernel.HOL{}, false
	}
	h, _ := result.Prove()
	for _, fact := range slices.Backward(facts) {
		h = logic.Cut(fact, h)
	}
	return h, true
}

// lessTest decides less.
func lessTest(a, b []kernel.Term) kernel.Term {
	below := logic.Op(kernel.Leb, logic.Succ(a[0]), b[0])
	if len(a) == 1 {
		return below
	}
	return logic.Call(logic.OrbConst, below, logic.Call(logic.AndbConst, logic.Op(kernel.Leb, a[0], b[0]), lessTest(a[1:], b[1:])))
}

// keepLadder stores with a function that calls no other of its group how to derive its ladder.
func (e *evidence) keepLadder(c *scope.Constant, promise kernel.HOL) {
	derive := sync.OnceValue(func() *ladder { return e.ladder(c.Const.At(c.Const.Type()), c.Measured.Equation, promise) })
	scope.Derived(&c.Memo, func() lazyLadder { return derive })
}

func (e *evidence) ladder(f kernel.Term, equation, promise kernel.HOL) *ladder {
	xs := e.runner.params[0]
	ys := freshLike(xs)
	callee, caller := e.runner.measure(0, ys), e.runner.measure(0, xs)
	a, b := freshLike(callee), freshLike(caller)
	law, ok := automatically(e.group.Scope, logic.Iff(logic.Holds(lessTest(a, b)), less(a, b)))
	if !ok {
		return nil
	}
	law = kernel.ForallIntro(law, slices.Concat(a, b)...)
	_, passes := logic.IffElim(kernel.ForallElim(law, slices.Concat(callee, caller)...))

	call, test := kernel.Apply(f, ys...), kernel.Fresh("test", kernel.Bool())
	behind := func(test, value kernel.Term) kernel.Term { return logic.If(test, value, e.runner.unknown(0)) }
	guarded := kernel.Lambdas(ys, behind(lessTest(callee, caller), call))
	smaller := less(callee, caller)
	ofSmaller := func(h kernel.HOL) kernel.HOL { return kernel.ForallIntro(kernel.ImpIntro(smaller, h), ys...) }
	value := kernel.Fresh("value", call.Type())
	same := kernel.ForallElim(kernel.ForallIntro(logic.Reshape(kernel.Refl(value), logic.Eq(value, behind(logic.Bool(true), value))), value), call)
	same = kernel.Subst(kernel.Lambda(test, logic.Eq(call, behind(test, call))), kernel.Sym(kernel.ImpElim(passes, kernel.Assume(smaller))), same)

	local := kernel.ForallElim(e.local(0), slices.Concat([]kernel.Term{f, guarded}, xs)...)
	for _, h := range []kernel.HOL{ofSmaller(kernel.ForallElim(promise, ys...)), ofSmaller(same)} {
		premise, _, _ := logic.AsImplies(local.Concl())
		local = kernel.ImpElim(local, logic.Reshape(h, premise))
	}
	unfolded := kernel.ForallElim(equation, xs...)
	_, body := logic.Sides(unfolded)
	_, guardedBody := logic.Sides(local)
	return &ladder{xs, caller, kernel.ForallIntro(kernel.Trans(unfolded, logic.Reshape(local, logic.Eq(body, guardedBody))), xs...), law}
}

// ladderOf is that of a constant, at its types, or nil.
func ladderOf(s *scope.Scope, head kernel.Term) *ladder {
	derive := scope.Derived(&s.About(head.Constant()).Memo, func() lazyLadder { return nil })
	if derive == nil || derive() == nil {
		return nil
	}
	d, types := derive(), match.TypesAt(head)
	measure := kernel.Lambdas(d.params, tuple(d.measure)).SubstTypes(types)
	at := &ladder{equation: kernel.InstTypes(d.equation, types), law: d.law}
	for range d.params {
		var x kernel.Term
		x, measure = logic.Open(measure)
		at.params = append(at.params, x)
	}
	for range len(d.measure) - 1 {
		first, rest, _ := logic.AsBinary(logic.PairConst, measure)
		at.measure, measure = append(at.measure, first), rest
	}
	at.measure = append(at.measure, measure)
	return at
}

func (d *ladder) at(args []kernel.Term) []kernel.Term {
	return slice.Map(d.measure, func(m kernel.Term) kernel.Term { return m.Subst(d.params, args) })
}

// measuredLoop is newLoop for a function on a measure. It reports false too if the measure depends on g.
func (c *congruence) measuredLoop(head kernel.Term, d *ladder, args []kernel.Term) (*loop, bool) {
	l := &loop{head: head, args: slices.Clone(args), varies: make([]bool, len(args)), position: -1, ladder: d}
	equation := kernel.InstTypes(c.scope.About(head.Constant()).Measured.Equation, match.TypesAt(head))
	_, body := logic.Sides(kernel.ForallElim(equation, d.params...))
	if !c.vary(l, head, d.params, body, 0) || slices.ContainsFunc(d.at(l.args), c.recurs) {
		return nil, false
	}
	for i, arg := range args {
		if l.varies[i] && !c.recurs(arg) {
			for _, n := range nestsIn(c.scope, arg.Type()) {
				if _, ok := n.Size(arg); ok {
					l.bounds = append(l.bounds, bound{param: i, initial: arg, nest: n})
				}
			}
		}
	}
	return l, true
}

// nestsIn are those whose members are among the elements of a container, at any depth.
func nestsIn(s *scope.Scope, container kernel.Type) (nests []*nest.Nest) {
	if container.Kind() != kernel.KindData {
		return nil
	}
	for _, arg := range container.Args() {
		for _, n := range append(nestsIn(s, arg), nest.Of(s, arg)) {
			if n != nil && !slices.Contains(nests, n) {
				nests = append(nests, n)
			}
		}
	}
	return nests
}

// family is the claim of a round, for an induction on the measure.
func (l *loop) family(claim kernel.Term) family {
	return family{[][]kernel.Term{l.rest(l.args)}, [][]kernel.Term{l.ladder.at(l.args)}, []kernel.Term{claim}}
}

// isGuard reports whether the branches are those of the test that a ladder puts before a call.
func (p path) isGuard(branches []kernel.Term) bool {
	if len(branches) != 2 || branches[1].Constant() != logic.ArbitraryConst {
		return false
	}
	head, _ := logic.Head(branches[0])
	for l := range p.loops.All() {
		if l.ladder != nil && l.head.Equal(head) {
			return true
		}
	}
	return false
}

// descends is the induction hypothesis for a call that has passed its test.
func (l *loop) descends(args []kernel.Term, p path) kernel.HOL {
	callee, caller := l.ladder.at(args), l.ladder.at(l.args)
	hypothesis := kernel.ForallElim(l.below, l.rest(args)...)
	smaller, _ := logic.IffElim(kernel.ForallElim(l.ladder.law, slices.Concat(callee, caller)...))
	passed := logic.Holds(lessTest(callee, caller))
	for c := range p.conditions.All() {
		if c.Concl().Equal(passed) {
			return kernel.ImpElim(hypothesis, kernel.ImpElim(smaller, c.HOL))
		}
	}
	l.lost = true
	return kernel.ImpElim(hypothesis, pretend(less(callee, caller)))
}

// follows proves a formula about a round from the conditions on the path that do not speak of g.
func (c *congruence) follows(formula kernel.Term, p path, more ...kernel.HOL) (kernel.HOL, bool) {
	for _, known := range p.conditions.Oldest() {
		if known.role != hypothesis && !c.recurs(known.Concl()) {
			more = append(more, known.HOL)
		}
	}
	return automatically(c.scope, formula, more...)
}

// withSizes remarks of each new field, unless it is more of the container, that it is no larger than what a loop started with.
func (c *congruence) withSizes(p path, fields []kernel.Term) path {
	for l := range p.loops.All() {
		for _, b := range l.bounds {
			for _, field := range fields {
				if b.nest == nil || nest.Holds(field.Type(), b.initial.Type().Datatype().Group()) {
					continue
				}
				if _, ok := b.nest.Size(field); !ok {
					continue
				}
				if h, ok := c.follows(b.on(field), p, kernel.Assume(b.on(l.args[b.param]))); ok {
					p = p.add(condition{h, remark, field})
				}
			}
		}
	}
	return p
}
