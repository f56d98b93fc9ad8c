package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A congruence proves that a body means the same for two functions that agree on all smaller arguments.
// At each recursive call it assumes an obligation: that the call's argument is smaller.
type congruence struct {
	elab.Measured
	work    budget.Budget
	scope   *scope.Scope
	measure kernel.Term   // λx. m
	other   kernel.Term   // h, where Self is g
	others  []kernel.Term // y, where Params are x
	agree   kernel.HOL    // the assumption ∀y. m y < m x ⇒ g y = h y

	obligations []Obligation
}

// A condition holds on the way to a call.
type condition struct {
	kernel.HOL
	// defines marks an equation x = C fields, which is shown by putting the pattern for the variable.
	defines bool
}

// A path is the conditions so far, and the variables bound on the way.
type path struct {
	conditions *persist.Stack[condition]
	vars       *persist.Stack[kernel.Term]
}

func (p path) with(vars ...kernel.Term) path {
	for _, x := range vars {
		p.vars = p.vars.Push(x)
	}
	return p
}

func (p path) given(h kernel.HOL) path {
	p.conditions = p.conditions.Push(condition{HOL: h})
	return p
}

func newCongruence(s *scope.Scope, d elab.Measured) *congruence {
	c := &congruence{Measured: d, work: budget.Of(maxWork), scope: s, measure: kernel.Lambdas(d.Params, d.Measure), other: kernel.Fresh("h", d.Self.Type())}
	for _, x := range d.Params {
		c.others = append(c.others, kernel.Fresh(x.Name(), x.Type()))
	}
	c.agree = kernel.Assume(kernel.Foralls(c.others, logic.Implies(logic.Lt(c.measure.Instantiate(c.others...), d.Measure),
		logic.Eq(kernel.Apply(d.Self, c.others...), kernel.Apply(c.other, c.others...)))))
	return c
}

// prove derives ∀g h x. (∀y. m y < m x ⇒ g y = h y) ⇒ body[g] = body[h] from the obligations.
func (c *congruence) prove() kernel.HOL {
	same := c.equal(c.Body, path{}.with(c.Self).with(c.Params...))
	return kernel.ForallIntro(kernel.ImpIntro(c.agree.Concl(), same), slices.Concat([]kernel.Term{c.Self, c.other}, c.Params)...)
}

func (c *congruence) withOther(t kernel.Term) kernel.Term {
	return t.Subst([]kernel.Term{c.Self}, []kernel.Term{c.other})
}

// equal proves t = t[h/g].
func (c *congruence) equal(t kernel.Term, p path) kernel.HOL {
	if !t.Mentions(c.Self) {
		return kernel.Refl(t)
	}
	charge(&c.work, t)
	head, args := logic.Spine(t)
	switch constant := head.Constant(); {
	case head == c.Self && len(args) == len(c.Params):
		return c.arguments(c.call(args, p), c.other, args, p)
	case head == c.Self && len(args) < len(c.Params), t.Kind() == kernel.KindLambda:
		x, body := logic.Open(t)
		return logic.Reshape(kernel.FunExt(x, c.equal(body, p.with(x))), logic.Eq(t, c.withOther(t)))
	case t.Kind() == kernel.KindLetrec:
		panic(diag.Errorf(diag.Definition, c.Name.Span, "`%s` is called inside the local recursive function `%s`, where its measure cannot be followed\n"+
			"define `%[2]s` first, with a parameter for the function that it calls", c.Name.Text, t.Name()))
	case head.Kind() == kernel.KindLambda && len(args) == 1:
		return c.let(head, args[0], p)
	case (constant == logic.AndbConst || constant == logic.OrbConst) && len(args) == 2:
		definition, _ := head.Definition()
		return logic.Reshape(c.equal(definition.Instantiate(args...), p), logic.Eq(t, c.withOther(t)))
	case len(args) == 2 && (constant == kernel.And.Constant() || constant == kernel.Or.Constant() || constant == kernel.Implies.Constant()):
		return c.connective(head, args[0], args[1], p)
	}
	if scrutinee, branches, extra, ok := logic.AsCase(t); ok && len(extra) == 0 {
		return c.cases(head, scrutinee, branches, p)
	}
	f, arg, _ := t.AsApp()
	return kernel.Cong(c.equal(f, p), c.equal(arg, p))
}

// arguments extends a proof of t = f args, whose arguments still speak of g, to t = f args[h/g].
func (c *congruence) arguments(same kernel.HOL, f kernel.Term, args []kernel.Term, p path) kernel.HOL {
	applied := kernel.Refl(f)
	for _, arg := range args {
		applied = kernel.Cong(applied, c.equal(arg, p))
	}
	return kernel.Trans(same, applied)
}

func (c *congruence) let(function, value kernel.Term, p path) kernel.HOL {
	values := c.equal(value, p)
	x, body := logic.Open(function)
	is := logic.Eq(x, value)
	bodies := kernel.ForallIntro(kernel.ImpIntro(is, c.equal(body, p.with(x).given(kernel.Assume(is)))), x)
	other := c.withOther(function)
	same := logic.Reshape(kernel.ImpElim(kernel.ForallElim(bodies, value), kernel.Refl(value)), logic.Eq(kernel.Apply(function, value), kernel.Apply(other, value)))
	return kernel.Trans(same, logic.CongArg(other, values))
}

func (c *congruence) cases(head, scrutinee kernel.Term, branches []kernel.Term, p path) kernel.HOL {
	scrutinees := c.equal(scrutinee, p)
	x := kernel.Fresh("x", scrutinee.Type())
	general := kernel.Apply(kernel.Apply(head, x), branches...)
	other := c.withOther(general)
	same := byBranches(kernel.Lambda(x, logic.Eq(general, other)), scrutinee, branches, func(body kernel.Term, is kernel.HOL) kernel.HOL {
		if !body.Mentions(c.Self) {
			return kernel.Refl(body)
		}
		return c.equal(body, c.learn(p, is))
	})
	_, otherBranches := logic.Spine(other)
	return kernel.Trans(same, logic.CongFun(logic.CongArg(head, scrutinees), otherBranches[1:]...))
}

// connective proves a ∘ b = (a ∘ b)[h/g], where b matters only if a holds or, for ∨, if it does not.
func (c *congruence) connective(op, a, b kernel.Term, p path) kernel.HOL {
	left, matters := c.equal(a, p), a
	if op.Constant() == kernel.Or.Constant() {
		matters = logic.Not(a)
	}
	right := kernel.ImpIntro(matters, c.equal(b, p.given(kernel.Assume(matters))))
	same := kernel.ImpElim(right, kernel.Assume(matters))
	implies := func(same kernel.HOL) kernel.HOL {
		from, to := logic.Sides(same)
		whole := kernel.Assume(kernel.Apply(op, a, from))
		var h kernel.HOL
		switch op.Constant() {
		case kernel.And.Constant():
			first, second := kernel.AndElim(whole)
			h = kernel.AndIntro(first, kernel.Transport(logic.Cut(first, same), second))
		case kernel.Implies.Constant():
			h = kernel.ImpIntro(a, kernel.Transport(same, kernel.ImpElim(whole, kernel.Assume(a))))
		default:
			first := kernel.OrLeft(kernel.Assume(a), to)
			h = kernel.OrElim(whole, first, logic.ByCases(a, first, kernel.OrRight(a, kernel.Transport(same, kernel.Assume(from)))))
		}
		return kernel.ImpIntro(whole.Concl(), h)
	}
	return kernel.Trans(kernel.PropExt(implies(same), implies(kernel.Sym(same))), logic.CongFun(logic.CongArg(op, left), c.withOther(b)))
}

// learn adds to a path that a scrutinee is a constructor.
func (c *congruence) learn(p path, is kernel.HOL) path {
	scrutinee, value := logic.Sides(is)
	if scrutinee.Type().Equal(kernel.Bool()) {
		return c.learnTest(p, is)
	}
	_, fields := logic.Spine(value)
	p = p.with(fields...)
	defines := scrutinee.Kind() == kernel.KindVar
	for earlier := range p.conditions.All() {
		if defines && earlier.defines {
			x, _ := logic.Sides(earlier.HOL)
			defines = x != scrutinee
		}
	}
	p.conditions = p.conditions.Push(condition{is, defines})
	return p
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
	case constant == kernel.Leb.Constant(), constant == kernel.Ltb.Constant():
		relation := logic.Call(logic.LeConst)
		if constant == kernel.Ltb.Constant() {
			relation = logic.Call(logic.LtConst)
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

// call proves g args = h args, assuming a new obligation.
func (c *congruence) call(args []kernel.Term, p path) kernel.HOL {
	var premises, patterns []kernel.HOL
	var formulas []kernel.Term
	for _, condition := range p.conditions.Oldest() {
		if condition.defines {
			patterns = append(patterns, condition.HOL)
		} else {
			premises, formulas = append(premises, condition.HOL), append(formulas, condition.Concl())
		}
	}
	shown, claim := kernel.Apply(c.Self, args...), logic.Implications(formulas, logic.Lt(c.measure.Instantiate(args...), c.Measure))
	motives := make([]kernel.Term, len(patterns))
	for i, pattern := range patterns {
		x, value := logic.Sides(pattern)
		motives[i] = kernel.Lambda(x, claim)
		shown, claim = kernel.Lambda(x, shown).Instantiate(value), motives[i].Instantiate(value)
	}

	vars := slices.DeleteFunc(p.vars.Oldest(), func(x kernel.Term) bool { return !claim.Mentions(x) })
	c.oblige(vars, shown, claim, len(premises))
	smaller := kernel.ForallElim(kernel.Assume(kernel.Foralls(vars, claim)), vars...)
	for i, pattern := range slices.Backward(patterns) {
		smaller = kernel.Subst(motives[i], kernel.Sym(pattern), smaller)
	}
	return kernel.ImpElim(kernel.ForallElim(c.agree, args...), logic.MP(smaller, premises...))
}

// oblige records ∀vars. claim as a statement, with the claim's first premises as hypotheses.
func (c *congruence) oblige(vars []kernel.Term, call, claim kernel.Term, premises int) {
	statement := logic.Statement{Vars: namedApart(vars)}
	statement.Assertion = claim.Subst(vars, statement.Vars)
	statement.Hyps = make([]logic.Hyp, premises)
	for i := range statement.Hyps {
		statement.Hyps[i].Formula, statement.Assertion, _ = logic.AsImplies(statement.Assertion)
	}
	c.obligations = append(c.obligations, Obligation{call.Subst(vars, statement.Vars), statement})
}
