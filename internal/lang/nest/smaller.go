package nest

import (
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

type elementSmaller struct{ theorem kernel.HOL }

// ElementSmaller is ⊢ ∀f x l. In x l ⇒ f x ≤ sum (map f l). With the equations of the sizes, it shows
// that a child is smaller than its parent, through however many lists.
func ElementSmaller(s *scope.Scope) kernel.HOL {
	in := s.LibraryConstant("In")
	return scope.Derived(&s.About(in).Memo, func() elementSmaller {
		a := kernel.TypeVar("a")
		f, x, l := kernel.Var("f", kernel.Arrow(a, kernel.Nat())), kernel.Var("x", a), kernel.Var("l", logic.ListOf(a))
		h, t := kernel.Var("h", a), kernel.Var("t", l.Type())
		sum := func(l kernel.Term) kernel.Term {
			return logic.Call(s.LibraryConstant("sum"), logic.Call(s.LibraryConstant("map"), f, l))
		}
		fx, fh := kernel.Apply(f, x), kernel.Apply(f, h)
		motive := kernel.Lambda(l, logic.Implies(logic.Call(in, x, l), logic.Le(fx, sum(l))))

		never := kernel.ImpIntro(logic.False(), kernel.FalseElim(kernel.Assume(logic.False()), logic.Le(fx, logic.Num(0))))
		isHead, inTail := logic.Eq(x, h), logic.Call(in, x, t)
		bound := logic.Op(kernel.Add, fh, sum(t))
		head := kernel.Subst(kernel.Lambda(x, logic.Le(fx, bound)), kernel.Sym(kernel.Assume(isHead)), kernel.ForallElim(s.Lemma("le_add_r"), fh, sum(t)))
		tail := logic.MP(kernel.ForallElim(s.Lemma("le_trans"), fx, sum(t), bound),
			kernel.ImpElim(kernel.Assume(motive.Instantiate(t)), kernel.Assume(inTail)), kernel.ForallElim(s.Lemma("le_add_l"), sum(t), fh))
		either := logic.Or(isHead, inTail)
		step := kernel.ImpIntro(either, kernel.OrElim(kernel.Assume(either), head, tail))

		all := logic.Induct(motive,
			logic.Branch{Proof: logic.Reshape(never, motive.Instantiate(logic.Nil(a)))},
			logic.Branch{Fields: []kernel.Term{h, t}, Proof: logic.Reshape(step, motive.Instantiate(logic.Cons(h, t)))})
		return elementSmaller{kernel.ForallIntro(kernel.ForallElim(all, l), f, x, l)}
	}).theorem
}
