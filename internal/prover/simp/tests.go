package simp

import (
	"context"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A test is a bool that says what a formula does, as a <=? b says a ≤ b. Tests are rewritten by way of
// those formulas, so that facts and lemmas need only speak of formulas.

func isBuiltinTest(c kernel.Constant) bool {
	return c == kernel.Eqb.Constant() || c == kernel.Leb.Constant() || c == kernel.Ltb.Constant() || c == kernel.EqTest.Constant()
}

func (s *Simplifier) isTest(c kernel.Constant) bool {
	return isBuiltinTest(c) || !c.IsZero() && !s.about(c).relation.IsZero()
}

// relationOf is the comparison of which an abstract operation is the test, or zero.
func (s *Simplifier) relationOf(c kernel.Constant) kernel.Constant {
	switch k, op, _ := number.OpOf(s.scope, c); op {
	case number.Leb:
		return k.Constant(s.scope, number.Le)
	case number.Ltb:
		return k.Constant(s.scope, number.Lt)
	}
	return kernel.Constant{}
}

// builtinMeaning is Meaning for the kernel's tests.
func builtinMeaning(b kernel.Term) kernel.Term {
	if head, args := logic.Spine(b); len(args) == 2 {
		switch head.Constant() {
		case kernel.Eqb.Constant(), kernel.EqTest.Constant():
			return logic.Eq(args[0], args[1])
		case kernel.Leb.Constant():
			return logic.Le(args[0], args[1])
		case kernel.Ltb.Constant():
			return logic.Lt(args[0], args[1])
		}
	}
	return logic.Holds(b)
}

// Meaning is the formula that says that a bool is tt.
func (s *Simplifier) Meaning(b kernel.Term) kernel.Term {
	if head, args := logic.Spine(b); len(args) == 2 && head.Kind() == kernel.KindConst {
		if relation := s.about(head.Constant()).relation; !relation.IsZero() {
			return logic.Call(relation, args...)
		}
	}
	return builtinMeaning(b)
}

// reflected is ⊢ (test = tt) = meaning.
func reflected(test, meaning kernel.Term) kernel.HOL {
	switch head, args := logic.Spine(test); head.Constant() {
	case kernel.Eqb.Constant():
		return kernel.ForallElim(eqbMeaning(), args...)
	case kernel.EqTest.Constant():
		return kernel.Reflect(args[0], args[1])
	}
	return kernel.Conv(context.Background(), logic.Holds(test), meaning)
}

// denied is ⊢ (test = ff) = ¬meaning.
func denied(test, meaning kernel.Term) kernel.HOL {
	return kernel.Trans(kernel.ForallElim(falseIsUntrue(), test), logic.CongArg(logic.Call(logic.NotConst), reflected(test, meaning)))
}

// test decides a test by simplifying what it means.
func test(s *Simplifier, c *Context, t kernel.Term) (Result, bool) {
	head, args := logic.Spine(t)
	onNat := args[0].Type().Equal(kernel.Nat())
	if onNat && head.Constant() == kernel.EqTest.Constant() { // in an instance of a polymorphic function
		return converted(t, kernel.Apply(logic.Call(kernel.Eqb.Constant()).Styled(head.Style()), args...)), true
	}
	meaning := s.simplify(c, s.Meaning(t))
	if !logic.IsTrue(meaning.To) && !logic.IsFalse(meaning.To) {
		if !onNat {
			return Result{}, false
		}
		if m, n, ok := predecessors(args[0], args[1]); ok {
			return converted(t, kernel.Apply(head, m, n)), true
		}
		return Result{}, false
	}
	holds := logic.IsTrue(meaning.To)
	return proved(t, logic.Bool(holds), func() kernel.HOL {
		verdict := kernel.Trans(reflected(t, meaning.From), s.Prove(meaning)) // (t = tt) = ⊤ or ⊥
		if holds {
			return kernel.Transport(kernel.Sym(verdict), kernel.TrueIntro())
		}
		untrue := logic.NotIntro(logic.Holds(t), kernel.Transport(verdict, kernel.Assume(logic.Holds(t))))
		return kernel.ImpElim(kernel.ForallElim(untrueIsFalse(), t), untrue)
	}), true
}

// outcome rewrites test = tt and test = ff to formulas. The tests on nat have laws for that.
func (s *Simplifier) outcome(t kernel.Term) (Result, bool) {
	test, value, _ := logic.AsEq(t)
	holds := value.Constant() == logic.TTConst
	head, count := logic.Head(test)
	if !holds && value.Constant() != logic.FFConst || count != 2 || head.Kind() != kernel.KindConst ||
		head.Constant() != kernel.EqTest.Constant() && s.about(head.Constant()).relation.IsZero() {
		return Result{}, false
	}
	meaning := s.Meaning(test)
	if holds {
		return proved(t, meaning, func() kernel.HOL { return reflected(test, meaning) }), true
	}
	return proved(t, logic.Not(meaning), func() kernel.HOL { return denied(test, meaning) }), true
}
