package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// learn adds to a path that a scrutinee is a constructor.
func (c *congruence) learn(p path, is kernel.HOL) path {
	scrutinee, value := logic.Sides(is)
	if scrutinee.Type().Equal(kernel.Bool()) {
		return c.learnTest(p, is)
	}
	_, fields := logic.Spine(value)
	p = p.with(fields...)
	if _, defined := p.pattern(scrutinee); defined || scrutinee.Kind() != kernel.KindVar {
		return p.given(is)
	}
	return c.withSizes(p.add(condition{HOL: is, role: definition}).withElements(fields), fields)
}

// learnTest adds test = tt or test = ff to a path, as the formulas that a person would write.
func (c *congruence) learnTest(p path, is kernel.HOL) path {
	test, value := logic.Sides(is)
	holds := value.Constant() == logic.TTConst
	head, args := logic.Spine(test)
	// operand derives the value of an operand, where its other value would make the test come out otherwise.
	operand := func(i int, want bool) kernel.HOL {
		wanted, opposite := logic.Eq(args[i], logic.Bool(want)), kernel.Assume(logic.Eq(args[i], logic.Bool(!want)))
		x, y := kernel.Fresh("x", kernel.Bool()), kernel.Fresh("y", kernel.Bool())
		general := slices.Clone(args)
		general[i] = x
		wrong := kernel.Subst(kernel.Lambda(x, logic.Eq(kernel.Apply(head, general...), value)), opposite, is)
		outcome := logic.Eq(logic.Bool(!holds), value)
		if i == 1 { // the first operand must be known for the test to reduce
			law := func(b bool) logic.Branch {
				return logic.Branch{Proof: logic.Reshape(kernel.Refl(logic.Bool(!holds)), logic.Eq(logic.Bool(!holds), kernel.Apply(head, logic.Bool(b), logic.Bool(!want))))}
			}
			motive := kernel.Lambda(y, logic.Eq(logic.Bool(!holds), kernel.Apply(head, y, logic.Bool(!want))))
			wrong = kernel.Trans(kernel.ForallElim(logic.Induct(motive, law(true), law(false)), args[0]), wrong)
		}
		branches := []logic.Branch{{Proof: kernel.Assume(wanted)}, {Proof: kernel.FalseElim(logic.Distinct(logic.Reshape(wrong, outcome)), wanted)}}
		if !want {
			slices.Reverse(branches)
		}
		return logic.Cases(args[i], branches...)
	}

	kind, op, _ := number.OpOf(c.scope, head.Constant())
	var formula kernel.Term
	var tested kernel.HOL // that the test is tt, assuming the formula
	switch constant := head.Constant(); {
	case constant.IsZero():
	case constant == logic.AndbConst && holds, constant == logic.OrbConst && !holds:
		return c.learnTest(c.learnTest(p, operand(0, holds)), operand(1, holds))
	case constant == c.scope.LibraryConstant("negb"):
		return c.learnTest(p, operand(0, !holds))
	case constant == kernel.Eqb.Constant():
		forward, backward := logic.IffElim(kernel.ForallElim(c.scope.Lemma("eqb_eq"), args...))
		if holds {
			return p.given(kernel.ImpElim(forward, is))
		}
		formula = logic.Eq(args[0], args[1])
		tested = kernel.ImpElim(backward, kernel.Assume(formula))
	case constant == kernel.EqTest.Constant():
		law := kernel.Reflect(args[0], args[1])
		if holds {
			return p.given(kernel.Transport(law, is))
		}
		formula = logic.Eq(args[0], args[1])
		tested = kernel.Transport(kernel.Sym(law), kernel.Assume(formula))
	case op == number.Leb, op == number.Ltb:
		relation := logic.Call(kind.Constant(c.scope, number.Le))
		if op == number.Ltb {
			relation = logic.Call(kind.Constant(c.scope, number.Lt))
		}
		if head.Style() == logic.StyleFlipped {
			relation = relation.Styled(logic.StyleFlipped)
		}
		formula = kernel.Apply(relation, args...)
		if holds {
			return p.given(logic.Reshape(is, formula))
		}
		tested = logic.Reshape(kernel.Assume(formula), logic.Holds(test))
	}
	if formula.IsZero() {
		return p.given(is)
	}
	return p.given(logic.NotIntro(formula, logic.Distinct(kernel.Trans(kernel.Sym(tested), is))))
}
