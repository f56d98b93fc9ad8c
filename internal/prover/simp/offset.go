package simp

import (
	"context"
	"sync"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Nearly every use of an induction hypothesis has a premise such as n < S n, which compares a number with
// itself under some successors. Each such shape is proved once, with no call of arithmetic.

// An offset is the number of successors on each side of one number.
type offset struct{ left, right int }

func offsetOf(a, b kernel.Term) (base kernel.Term, o offset, ok bool) {
	strip := func(t kernel.Term) (kernel.Term, int) {
		for count := 0; ; count++ {
			smaller, ok := logic.AsUnary(logic.SuccConst, t)
			if !ok {
				return t, count
			}
			t = smaller
		}
	}
	base, o.left = strip(a)
	b, o.right = strip(b)
	return base, o, base.Equal(b)
}

func (o offset) at(n kernel.Term) (left, right kernel.Term) {
	left, right = n, n
	for range o.left {
		left = logic.Succ(left)
	}
	for range o.right {
		right = logic.Succ(right)
	}
	return left, right
}

// A shape is a relation, ≤, < or ≺, at one or two offsets.
type shape struct {
	relation kernel.Constant
	offsets  [2]offset
}

var shapeLaws struct {
	sync.Mutex
	proved map[shape]kernel.HOL
}

func (s shape) law(prove func() kernel.HOL) kernel.HOL {
	shapeLaws.Lock()
	law := shapeLaws.proved[s]
	shapeLaws.Unlock()
	if law.IsZero() {
		law = prove()
		shapeLaws.Lock()
		defer shapeLaws.Unlock()
		if shapeLaws.proved == nil {
			shapeLaws.proved = map[shape]kernel.HOL{}
		}
		shapeLaws.proved[s] = law
	}
	return law
}

// byOffset decides t, which is a ≤ b or a < b.
func byOffset(t, a, b kernel.Term, strict bool) (Result, bool) {
	base, o, ok := offsetOf(a, b)
	if !ok {
		return Result{}, false
	}
	head, _ := logic.Head(t)
	verdict := logic.Holds(logic.Bool(o.left < o.right || o.left == o.right && !strict))
	return proved(t, verdict, func() kernel.HOL {
		return kernel.ForallElim(shape{head.Constant(), [2]offset{o}}.law(func() kernel.HOL {
			n := kernel.Var("n", kernel.Nat())
			left, right := o.at(n)
			motive := kernel.Lambda(n, logic.Eq(kernel.Apply(head, left, right), verdict))
			step := logic.Reshape(kernel.Assume(motive.Instantiate(n)), motive.Instantiate(logic.Succ(n)))
			return logic.Induct(motive, logic.Branch{Proof: logic.Reshape(kernel.Refl(verdict), motive.Instantiate(logic.Num(0)))},
				logic.Branch{Fields: []kernel.Term{n}, Proof: step})
		}), base)
	}), true
}

// lawSteps is ample for simplifying the definition of ≺.
const lawSteps = 1 << 30

func precedence(_ *Simplifier, _ *Context, t kernel.Term) (Result, bool) {
	smaller, larger, _ := logic.AsBinary(logic.PrecConst, t)
	a, b, leftIsPair := logic.AsBinary(logic.PairConst, smaller)
	c, d, rightIsPair := logic.AsBinary(logic.PairConst, larger)
	if !leftIsPair || !rightIsPair {
		return Result{}, false
	}
	if !t.HasVars() {
		return converted(t, unfoldedPrec(t)), true
	}
	x, first, firstKnown := offsetOf(a, c)
	y, second, secondKnown := offsetOf(b, d)
	if !firstKnown || !secondKnown {
		return Result{}, false
	}
	verdict := logic.False()
	if gap, other := first.right-first.left, second.right-second.left; min(gap, other) >= 0 && gap+other > 0 {
		verdict = logic.True()
	}
	return proved(t, verdict, func() kernel.HOL {
		return kernel.ForallElim(shape{logic.PrecConst, [2]offset{first, second}}.law(func() kernel.HOL {
			m, n := vars(kernel.Nat(), "m", "n")
			a, c := first.at(m)
			b, d := second.at(n)
			general := logic.Call(logic.PrecConst, logic.Pair(a, b), logic.Pair(c, d))
			bare := New(new(scope.Scope), budget.New(context.Background(), lawSteps), Options{})
			return kernel.ForallIntro(bare.Prove(converted(general, unfoldedPrec(general)).then(bare.Simplify(Context{}, unfoldedPrec(general)))), m, n)
		}), x, y)
	}), true
}

func unfoldedPrec(t kernel.Term) kernel.Term {
	head, args := logic.Spine(t)
	body, _ := head.Definition()
	return body.Instantiate(args...)
}
