package tauto

import (
	"context"
	"sync"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Formulas and terms that mean something by computation: `if`, `let`, the boolean operators and ≺.

// readComputation reads a formula, or the b of b = tt, that is an `if` or can take a step.
func (p *Problem) readComputation(l Lit, n *node) bool {
	subject, asFormula := n.formula, func(t kernel.Term) kernel.Term { return t }
	b, onBool := AsHolds(n.formula)
	if onBool {
		subject, asFormula = b, logic.Holds
	}
	if test, yes, no, ok := asIf(subject); ok {
		return p.compose(n, choice, logic.Holds(test), asFormula(yes), asFormula(no))
	}
	reduct, prove := p.step(subject)
	if prove == nil {
		return false
	}
	p.Alias(l, asFormula(reduct), func() kernel.HOL {
		if onBool {
			return holdsAlike(prove())
		}
		return prove()
	})
	return true
}

// Explain adds what a term equals, if it is an `if` or can take a step, and reports whether it did.
func (p *Problem) Explain(t kernel.Term) bool {
	if test, yes, no, ok := asIf(t); ok {
		holds := p.Literal(logic.Holds(test))
		for i, branch := range []kernel.Term{yes, no} {
			premise := p.formula(holds + Lit(i))
			p.AddTheorem(logic.Implies(premise, logic.Eq(t, branch)), func() kernel.HOL {
				return kernel.ImpIntro(premise, chooses(t, kernel.Assume(premise)))
			})
		}
		return true
	}
	reduct, prove := p.step(t)
	if prove != nil {
		p.AddTheorem(logic.Eq(t, reduct), prove)
	}
	return prove != nil
}

// AsHolds matches b = tt.
func AsHolds(formula kernel.Term) (b kernel.Term, ok bool) {
	b, value, ok := logic.AsEq(formula)
	return b, ok && value.Constant() == logic.TTConst
}

func asIf(t kernel.Term) (test, yes, no kernel.Term, ok bool) {
	if test, branches, extra, ok := logic.AsCase(t); ok && len(extra) == 0 && test.Type().Equal(kernel.Bool()) {
		return test, branches[0], branches[1], true
	}
	return test, yes, no, false
}

// step reduces the head of a term, and gives a way to prove the two equal, or nil if there is no such step.
func (p *Problem) step(t kernel.Term) (reduct kernel.Term, prove func() kernel.HOL) {
	head, count := logic.Head(t)
	if count == 0 {
		return reduct, nil
	}
	converts := func() kernel.HOL { return kernel.Conv(p.steps.Context(), t, reduct) }
	switch c := head.Constant(); {
	case head.Kind() == kernel.KindLambda:
		_, args := logic.Spine(t)
		reduct = head.Instantiate(args...)
		p.steps.Spend(reduct.Size())
		return reduct, converts
	case c.IsZero():
	case c.Role() == kernel.RoleCase:
		if scrutinee, branches, extra, ok := logic.AsCase(t); ok {
			if index, fields, ok := logic.AsConstructed(scrutinee); ok {
				reduct = branches[index].Instantiate(append(fields, extra...)...)
				return reduct, converts
			}
		}
	case (c == logic.FstConst || c == logic.SndConst) && count == 1:
		if _, arg, _ := t.AsApp(); isPair(arg) {
			reduct = component(arg, c)
			return reduct, converts
		}
	case c == logic.PrecConst:
		left, right, _ := logic.AsBinary(c, t)
		a, b := component(left, logic.FstConst), component(left, logic.SndConst)
		x, y := component(right, logic.FstConst), component(right, logic.SndConst)
		reduct = logic.Conjunction(logic.Le(a, x), logic.Le(b, y), logic.Or(logic.Lt(a, x), logic.Lt(b, y)))
		return reduct, converts
	case c == logic.AndbConst, c == logic.OrbConst, c.Name() == "negb" && c == p.scope.LibraryConstant("negb"):
		_, args := logic.Spine(t)
		body, _ := head.Definition()
		return body.Instantiate(args...), func() kernel.HOL { return unfold(head, args) }
	}
	return reduct, nil
}

func isPair(t kernel.Term) bool {
	_, _, ok := logic.AsBinary(logic.PairConst, t)
	return ok
}

// component is the projection of a pair, already reduced if the pair is written out.
func component(t kernel.Term, projection kernel.Constant) kernel.Term {
	first, second, ok := logic.AsBinary(logic.PairConst, t)
	switch {
	case !ok:
		return logic.Call(projection, t)
	case projection == logic.FstConst:
		return first
	}
	return second
}

// unfold is logic.Unfold at variables first, so that conversion does not run the arguments.
func unfold(head kernel.Term, args []kernel.Term) kernel.HOL {
	params := make([]kernel.Term, len(args))
	for i, arg := range args {
		params[i] = kernel.Fresh("x", arg.Type())
	}
	equation, _ := logic.Unfold(kernel.Apply(head, params...))
	return kernel.ForallElim(kernel.ForallIntro(equation, params...), args...)
}

func (p *Problem) expectChoice(l Lit, n *node) {
	for i, branch := range n.parts[1:] {
		test := n.parts[0] + Lit(i)
		equation := func(of Proofs) kernel.HOL {
			if b, ok := AsHolds(n.formula); ok {
				return holdsAlike(chooses(b, of(test)))
			}
			return chooses(n.formula, of(test))
		}
		if l.Negated() {
			p.follows(l, func(of Proofs) kernel.HOL { return kernel.Transport(kernel.Sym(equation(of)), of(branch)) }, test, branch)
			continue
		}
		p.Forbid(func(of Proofs) kernel.HOL {
			return kernel.ImpElim(of(branch.Not()), kernel.Transport(equation(of), of(l)))
		}, l, test, branch.Not())
	}
}

// holdsAlike derives (a = tt) = (b = tt) from a = b.
func holdsAlike(eq kernel.HOL) kernel.HOL {
	equalsLeft, _, _ := eq.Concl().AsApp()
	equals, _, _ := equalsLeft.AsApp()
	return logic.CongFun(logic.CongArg(equals, eq), logic.Bool(true))
}

// isFalse derives b = ff from b = tt ⇒ ⊥.
func isFalse(denial kernel.HOL) kernel.HOL {
	holds, _ := logic.AsNot(denial.Concl())
	b, _ := AsHolds(holds)
	return kernel.ImpElim(kernel.ForallElim(notTrue(), b), denial)
}

// notTrue is ⊢ ∀b. (b = tt ⇒ ⊥) ⇒ b = ff.
var notTrue = sync.OnceValue(func() kernel.HOL {
	b := kernel.Fresh("b", kernel.Bool())
	denial, claim := logic.Implies(logic.Holds(b), logic.False()), logic.Eq(b, logic.Bool(false))
	absurd := kernel.ImpElim(kernel.Assume(denial), kernel.Assume(logic.Holds(b)))
	proof := logic.Cases(b, logic.Branch{Proof: kernel.FalseElim(absurd, claim)}, logic.Branch{Proof: kernel.Assume(claim)})
	return kernel.ForallIntro(kernel.ImpIntro(denial, proof), b)
})

// chooses proves an `if` equal to one of its branches, from a proof that its test is tt or is not.
func chooses(t kernel.Term, outcome kernel.HOL) kernel.HOL {
	head, args := logic.Spine(t)
	taken := 0
	if _, ok := AsHolds(outcome.Concl()); !ok {
		taken, outcome = 1, isFalse(outcome)
	}
	return kernel.Trans(logic.CongFun(logic.CongArg(head, outcome), args[1:]...), logic.Instance(ifRules()[taken], args[1:]...))
}

// ifRules are ⊢ ∀a b. (if tt then a else b) = a, and the same for ff and b.
var ifRules = sync.OnceValue(func() (rules [2]kernel.HOL) {
	branches := []kernel.Term{kernel.Fresh("a", kernel.TypeVar("a")), kernel.Fresh("b", kernel.TypeVar("a"))}
	for i, taken := range branches {
		rules[i] = kernel.ForallIntro(kernel.Conv(context.Background(), logic.If(logic.Bool(i == 0), branches[0], branches[1]), taken), branches...)
	}
	return rules
})
