package typing

import (
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// The connectives here leave ⊤ out, so that a simple type adds nothing to an assertion. Each has its
// introduction rule, which leaves out the same.

func and(p, q kernel.Term) kernel.Term {
	switch {
	case logic.IsTrue(p):
		return q
	case logic.IsTrue(q):
		return p
	}
	return logic.And(p, q)
}

func andIntro(p, q kernel.HOL) kernel.HOL {
	switch {
	case logic.IsTrue(p.Concl()):
		return q
	case logic.IsTrue(q.Concl()):
		return p
	}
	return kernel.AndIntro(p, q)
}

func implies(p, q kernel.Term) kernel.Term {
	if logic.IsTrue(p) || logic.IsTrue(q) {
		return q
	}
	return logic.Implies(p, q)
}

func impIntro(p kernel.Term, q kernel.HOL) kernel.HOL {
	switch {
	case logic.IsTrue(q.Concl()):
		return kernel.TrueIntro()
	case logic.IsTrue(p):
		return q
	}
	return kernel.ImpIntro(p, q)
}

func impElim(implication, p kernel.HOL) kernel.HOL {
	if logic.IsTrue(implication.Concl()) || logic.IsTrue(p.Concl()) {
		return implication
	}
	return modusPonens(implication, p)
}

func forall(xs []kernel.Term, p kernel.Term) kernel.Term {
	if logic.IsTrue(p) {
		return p
	}
	return kernel.Foralls(xs, p)
}

func forallIntro(xs []kernel.Term, p kernel.HOL) kernel.HOL {
	if logic.IsTrue(p.Concl()) {
		return kernel.TrueIntro()
	}
	return kernel.ForallIntro(p, xs...)
}

func forallElim(p kernel.HOL, terms ...kernel.Term) kernel.HOL {
	if logic.IsTrue(p.Concl()) {
		return p
	}
	return kernel.ForallElim(p, terms...)
}

// modusPonens is ⇒E up to conversion.
func modusPonens(implication kernel.HOL, premises ...kernel.HOL) kernel.HOL {
	for _, premise := range premises {
		wanted, _, _ := logic.AsImplies(implication.Concl())
		implication = kernel.ImpElim(implication, logic.Reshape(premise, wanted))
	}
	return implication
}

// rewritten derives about(b₁, …) from about(a₁, …), up to conversion, and the equations aᵢ = bᵢ.
func rewritten(h kernel.HOL, about func([]kernel.Term) kernel.Term, equations ...kernel.HOL) kernel.HOL {
	terms := slice.Map(equations, leftSide)
	h = logic.Reshape(h, about(terms))
	for i, equation := range equations {
		terms[i] = kernel.Fresh("x", terms[i].Type())
		h = kernel.Subst(kernel.Lambda(terms[i], about(terms)), equation, h)
		terms[i] = rightSide(equation)
	}
	return h
}

// projected derives fst p = fst q, or the same for snd, from p = q.
func projected(project func(kernel.Term) kernel.Term, equation kernel.HOL) kernel.HOL {
	projection, _, _ := project(leftSide(equation)).AsApp()
	return logic.CongArg(projection, equation)
}

func leftSide(equation kernel.HOL) kernel.Term {
	left, _ := logic.Sides(equation)
	return left
}

func rightSide(equation kernel.HOL) kernel.Term {
	_, right := logic.Sides(equation)
	return right
}

func isZero(t kernel.Term) bool {
	n, ok := t.AsNumeral()
	return ok && n.Sign() == 0
}

func plus(a, b kernel.Term) kernel.Term {
	switch {
	case isZero(a):
		return b
	case isZero(b):
		return a
	}
	return logic.Op(kernel.Add, a, b)
}

func minus(a, b kernel.Term) kernel.Term {
	if isZero(b) {
		return a
	}
	return logic.Op(kernel.Sub, a, b)
}

func length(list kernel.Term) kernel.Term { return logic.Call(logic.LengthConst, list) }

// applied applies the function of each side to that side's argument.
func applied(functions, args []kernel.Term) []kernel.Term {
	calls := make([]kernel.Term, len(functions))
	for i, function := range functions {
		calls[i] = kernel.Apply(function, args[i])
	}
	return calls
}
