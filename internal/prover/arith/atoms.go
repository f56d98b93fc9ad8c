package arith

import (
	"iter"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/lemma"
	"github.com/rhol-prover/rhol/internal/prover/linear"
	"github.com/rhol-prover/rhol/internal/prover/tauto"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

type relation uint8

const (
	atMost relation = iota
	less
	equal
)

// A comparison is an atom of the theory.
type comparison struct {
	relation    relation
	left, right kernel.Term
	kind        number.Kind
	// gap is right - left, times the denominator.
	gap         linear.Sum
	denominator linear.Int
}

// constraint is what a literal of the comparison says. A disequation says none.
func (c *comparison) constraint(negated bool) linear.Constraint {
	sum := c.gap
	switch {
	case negated && c.relation == less:
		sum = sum.Neg()
	case c.kind == number.Rat && negated:
		return linear.Constraint{Sum: sum.Neg(), Strict: true}
	case c.kind == number.Rat && c.relation == less:
		return linear.Constraint{Sum: sum, Strict: true}
	case negated:
		sum = sum.Opposite()
	case c.relation == less:
		sum = sum.Shift(linear.NewInt(-1))
	}
	return linear.Constraint{Sum: sum, Equation: c.relation == equal}
}

func (c *comparison) holdsAt(values []linear.Fraction) bool {
	sign := c.gap.Value(values).Sign()
	return sign > 0 && c.relation != equal || sign == 0 && c.relation != less
}

func (t *theory) asComparison(formula kernel.Term) (c comparison, ok bool) {
	f, right, _ := formula.AsApp()
	if f.IsZero() || f.Kind() != kernel.KindApp {
		return c, false
	}
	head, left, _ := f.AsApp()
	c = comparison{left: left, right: right, kind: number.Of(left)}
	switch {
	case c.kind == 0 || c.kind != number.Nat && !ReadyAt(t.scope, c.kind) || head.Kind() != kernel.KindConst:
		return c, false
	case head.Constant() == kernel.Equals.Constant():
		c.relation = equal
	case head.Constant() == c.kind.Constant(t.scope, number.Lt):
		c.relation = less
	case head.Constant() != c.kind.Constant(t.scope, number.Le):
		return c, false
	}
	return c, true
}

// AddAtom interprets the comparisons of numbers, and makes each boolean test an alias of one.
func (t *theory) AddAtom(atom tauto.Lit, formula kernel.Term) bool {
	if test, ok := tauto.AsHolds(formula); ok {
		return t.addTest(atom, formula, test)
	}
	c, ok := t.asComparison(formula)
	if !ok {
		return false
	}
	gap := t.table.Difference(c.right, c.left)
	c.gap, c.denominator = gap.Sum, gap.Denominator
	if t.comparisons == nil {
		t.comparisons = map[tauto.Lit]*comparison{}
	}
	t.comparisons[atom] = &c
	t.hasSigned = t.hasSigned || c.kind != number.Nat
	t.grow()
	if len(c.gap.Variables()) == 0 {
		t.decideConstant(atom, &c)
	}
	for _, e := range c.gap.Variables() {
		t.register(e.Var)
		for factor := range t.table.Factors(e.Var) {
			t.register(factor)
			if t.nonlinear && factor != e.Var {
				t.splitOnSign(factor)
			}
		}
	}
	return true
}

func (t *theory) addTest(atom tauto.Lit, formula, test kernel.Term) bool {
	head, args := logic.Spine(test)
	var meaning kernel.Term
	equation := func() kernel.HOL { return kernel.Conv(t.steps.Context(), formula, meaning) }
	switch head.Constant() {
	case kernel.Leb.Constant():
		meaning = logic.Le(args[0], args[1])
	case kernel.Ltb.Constant():
		meaning = logic.Lt(args[0], args[1])
	case kernel.Eqb.Constant():
		meaning = logic.Eq(args[0], args[1])
		equation = func() kernel.HOL { return logic.IffToEq(lemma.Prove(t.scope, "eqb_eq", args...)) }
	case kernel.EqTest.Constant():
		meaning = logic.Eq(args[0], args[1])
		equation = func() kernel.HOL { return kernel.Reflect(args[0], args[1]) }
	default:
		op, _, _ := number.AsCall(t.scope, test)
		if op != number.Leb && op != number.Ltb || !ReadyAt(t.scope, number.Of(args[0])) {
			return false
		}
		meaning = number.Le.Apply(t.scope, args...)
		if op == number.Ltb {
			meaning = number.Lt.Apply(t.scope, args...)
		}
	}
	t.problem.Alias(atom, meaning, equation)
	return true
}

// decideConstant gives the search the truth value of a comparison with no variables, such as x + 1 ≤ x, so that it
// never tries the other.
func (t *theory) decideConstant(atom tauto.Lit, c *comparison) {
	if c.holdsAt(nil) {
		atom = atom.Not()
		if c.relation == equal {
			t.problem.Forbid(func(of tauto.Proofs) kernel.HOL {
				return kernel.ImpElim(of(atom), t.table.Equal(c.left, c.right))
			}, atom)
			return
		}
	}
	t.problem.Forbid(t.solve([]*premise{t.premise(atom)}, t.values).Refute, atom)
}

// Expect splits a disequation into two strict inequalities.
func (t *theory) Expect(l tauto.Lit) {
	c := t.comparisons[l.Positive()]
	if c.relation != equal || !l.Negated() || len(c.gap.Variables()) == 0 {
		return
	}
	below := t.problem.Literal(number.Lt.Apply(t.scope, c.left, c.right)).Not()
	above := t.problem.Literal(number.Lt.Apply(t.scope, c.right, c.left)).Not()
	t.problem.Forbid(func(of tauto.Proofs) kernel.HOL {
		antisymmetry := lemma.Prove(t.scope, c.kind.Named("le_antisym"), c.left, c.right)
		return kernel.ImpElim(of(l), logic.MP(antisymmetry, t.inequality(above, of(above)), t.inequality(below, of(below))))
	}, l, below, above)
}

// register notes that a monomial occurs. For an atom, such as a - b, it adds the lemma that says what it is.
func (t *theory) register(m linear.Var) {
	if t.variables[m].occurs {
		return
	}
	t.variables[m].occurs = true
	if t.table.Degree(m) == 1 {
		defined := t.define(t.table.Atom(m))
		t.grow()
		t.variables[m].defined = defined
	}
}

// define adds what is known of an atom, and reports whether that fixes its value.
func (t *theory) define(atom kernel.Term) bool {
	head, args := logic.Spine(atom)
	if len(args) == 0 {
		return false
	}
	kind, c := number.Of(atom), head.Constant()
	switch _, op, _ := number.OpOf(t.scope, c); {
	case op == number.Sub, op == number.Min, op == number.Max, op == number.Abs:
		return t.addLemma(kind.Named(string(op)+"_spec"), args)
	case op == number.Div && kind == number.Rat:
		return t.addLemma("rat_div_spec", args) // if its value is wrong, so is that of a product
	case op == number.Div || op == number.Mod:
		specified := t.addLemma(kind.Named("div_mod_spec"), args)
		if !args[1].HasVars() {
			return specified
		}
		t.addLemma(kind.Named("div_mod_le"), args)
		return false
	case op == number.Pow:
		t.addLemma(kind.Named("pow_pos"), args)
		return false
	case c == kernel.Bool().Datatype().Case() && len(args) == 3:
		// Knowing which branch is larger bounds a sum of many `if`s without splitting them all.
		if len(t.table.Difference(args[1], args[2]).Sum.Variables()) == 0 {
			t.addLemma(kind.Named("if_between"), args)
		}
	case c.IsZero():
	case (c.Name() == "rat_num" || c.Name() == "rat_den") && c == t.scope.LibraryConstant(c.Name()):
		t.addLemma("rat_den_pos", args)
		t.addLemma("rat_num_div_den", args)
		return false
	case specifications[c.Name()] != "" && c == t.scope.LibraryConstant(c.Name()):
		return t.addLemma(specifications[c.Name()], args)
	}
	return t.problem.Explain(atom)
}

// specifications name the lemma that fixes the value of each other function of the library.
var specifications = map[string]string{"pred": "pred_spec", "dist": "dist_spec", "to_nat": "to_nat_spec", "rat_floor": "rat_floor_spec"}

func (t *theory) addLemma(name string, args []kernel.Term) bool {
	formula, ok := lemma.Formula(t.scope, name, args...)
	if ok {
		t.steps.Spend(60)
		t.problem.AddTheorem(formula, func() kernel.HOL { return lemma.Prove(t.scope, name, args...) })
	}
	return ok
}

// monomials yields those that occur in the problem, in the order in which they were read.
func (t *theory) monomials() iter.Seq[linear.Var] {
	return func(yield func(linear.Var) bool) {
		for m, v := range t.variables {
			if v.occurs && !yield(linear.Var(m)) {
				return
			}
		}
	}
}

func (t *theory) term(m linear.Var) kernel.Term {
	return t.table.Term(t.table.Kind(m), linear.Single(m, linear.One()))
}
