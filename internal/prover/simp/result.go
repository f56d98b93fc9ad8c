package simp

import (
	"context"

	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Result says that From equals To.
type Result struct {
	From, To kernel.Term
	// proof is of an equation whose sides convert with From and To, or nil if they convert with each other.
	proof *clause.Proof
}

func same(t kernel.Term) Result { return Result{From: t, To: t} }

func converted(from, to kernel.Term) Result { return Result{From: from, To: to} }

func proved(from, to kernel.Term, prove func() kernel.HOL) Result {
	return Result{from, to, clause.Later(prove)}
}

// Changed reports whether any step was taken.
func (r Result) Changed() bool { return r.From != r.To }

// theorem is ⊢ From = To. A conversion repeats steps that the simplifier has taken, and so ends.
func (r Result) theorem(ctx context.Context) kernel.HOL {
	switch {
	case !r.Changed():
		return kernel.Refl(r.From)
	case r.proof == nil:
		return kernel.Conv(ctx, r.From, r.To)
	}
	equation := r.proof.Force()
	left, right := logic.Sides(equation)
	if !left.Equal(r.From) {
		equation = kernel.Trans(kernel.Conv(ctx, r.From, left), equation)
	} else if isLargeCopy(left, r.From) {
		equation = kernel.Trans(kernel.Refl(r.From), equation)
	}
	if !right.Equal(r.To) {
		equation = kernel.Trans(equation, kernel.Conv(ctx, right, r.To))
	} else if isLargeCopy(right, r.To) {
		equation = kernel.Trans(equation, kernel.Refl(r.To))
	}
	return equation
}

// isLargeCopy reports whether a side of an equation is a large term that equals the original but is not the same
// node. The proof is then restated about the original, so that comparisons further up are of pointers. Otherwise
// each level of a deep term would compare all the levels below it again.
func isLargeCopy(side, original kernel.Term) bool { return side != original && side.Size() > 64 }

// Prove is ⊢ From = To.
func (s *Simplifier) Prove(r Result) kernel.HOL { return r.theorem(s.budget.Context()) }

// Forward turns a claim of the formula From into one of To.
func (r Result) Forward(s *Simplifier, from clause.Claim) clause.Claim {
	if !r.Changed() {
		return from
	}
	return from.Derive(r.To, func(h kernel.HOL) kernel.HOL { return kernel.Transport(s.Prove(r), h) })
}

// Backward turns a proof of the formula To into one of From.
func (r Result) Backward(s *Simplifier, to kernel.HOL) kernel.HOL {
	if !r.Changed() {
		return to
	}
	return kernel.Transport(kernel.Sym(s.Prove(r)), to)
}

func (r Result) then(next Result) Result {
	switch {
	case !next.Changed():
		return r
	case !r.Changed() || r.proof == nil:
		return Result{r.From, next.To, next.proof}
	case next.proof == nil:
		return Result{r.From, next.To, r.proof}
	}
	return chained(r, next)
}

func chained(first, second Result) Result {
	return proved(first.From, second.To, func() kernel.HOL {
		left, right := first.proof.Force(), second.proof.Force()
		_, end := logic.Sides(left)
		if start, _ := logic.Sides(right); !end.Equal(start) {
			left = kernel.Trans(left, kernel.Conv(context.Background(), end, start))
		}
		return kernel.Trans(left, right)
	})
}

// applied joins results for the function and the argument of t.
func applied(t kernel.Term, function, arg Result) Result {
	if !function.Changed() && !arg.Changed() {
		return same(t)
	}
	to := kernel.Apply(function.To, arg.To)
	if function.proof == nil && arg.proof == nil {
		return converted(t, to)
	}
	return congruent(t, to, function, arg)
}

func congruent(from, to kernel.Term, function, arg Result) Result {
	return proved(from, to, func() kernel.HOL {
		return kernel.Cong(function.theorem(context.Background()), arg.theorem(context.Background()))
	})
}

// appliedTo gives both sides the same arguments.
func (r Result) appliedTo(args []kernel.Term) Result {
	from, to := kernel.Apply(r.From, args...), kernel.Apply(r.To, args...)
	if r.proof == nil {
		return converted(from, to)
	}
	return proved(from, to, func() kernel.HOL { return logic.CongFun(r.theorem(context.Background()), args...) })
}

// equivalence is From = To for formulas, from a way to prove each by the other.
func equivalence(from, to kernel.Term, forward, backward func(kernel.HOL) kernel.HOL) Result {
	return proved(from, to, func() kernel.HOL {
		return kernel.PropExt(kernel.ImpIntro(from, forward(kernel.Assume(from))), kernel.ImpIntro(to, backward(kernel.Assume(to))))
	})
}

// refuted is From = ⊥, from a way to prove ⊥ by the formula.
func refuted(from kernel.Term, absurd func(kernel.HOL) kernel.HOL) Result {
	return equivalence(from, logic.False(), absurd, func(h kernel.HOL) kernel.HOL { return kernel.FalseElim(h, from) })
}
