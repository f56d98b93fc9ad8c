package kernel_test

import (
	"math/big"
	"testing"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Each side condition of the kernel has a use here that only it refuses. mutation_test.go checks that.

func TestIllFormedTermsAreRefused(t *testing.T) {
	identity := kernel.Lambda(x, x)
	poly := kernel.Fresh("v", alpha)
	mustRefuse(t, []refused{
		{"apply a non-function", "no function", func() { kernel.Apply(x, y) }},
		{"apply to another type", "another type", func() { kernel.Apply(f, tt) }},
		{"build with a loose term", "under a binder", func() { kernel.Lambda(p, identity.Body()) }},
		{"bind a non-variable", "only a variable", func() { kernel.Lambda(zero, x) }},
		{"negative numeral", "negative", func() { kernel.Numeral(big.NewInt(-1)) }},
		{"nil numeral", "nil", func() { kernel.Numeral(nil) }},
		{"style a variable", "style", func() { x.Styled(1) }},
		{"body of a variable", "only a binder", func() { x.Body() }},
		{"instantiate at another type", "another type", func() { identity.Instantiate(tt) }},
		{"unroll a λ", "only a letrec", func() { identity.Unroll(f) }},
		{"unroll with another type", "another type", func() { kernel.Letrec(f, 0, identity).Unroll(x) }},
		{"substitute another type", "number or type", func() { x.Subst(vars(x), vars(tt)) }},
		{"substitute too few", "number or type", func() { x.Subst(vars(x, y), vars(x)) }},
		{"replace by another type", "another type", func() { x.Replace(x, tt) }},
		{"retype a fresh variable", "fresh", func() { poly.SubstTypes(map[string]kernel.Type{"a": nat}) }},
		{"constant at a foreign type", "does not have", func() { logic.SuccConst.At(nat) }},
		{"constant at an inconsistent type", "does not have", func() {
			kernel.Equals.Constant().At(logic.Arrows([]kernel.Type{nat, prop}, prop))
		}},
		{"no such builtin", "no such builtin", func() { kernel.Builtin(200).Constant() }},
		{"constructors of a function", "only a datatype", func() { natToNat.Constructors() }},
		{"datatype without its argument", "number of arguments", func() { logic.ListData.At() }},
	})
}

func TestUnsoundDeclarationsAreRefused(t *testing.T) {
	self, u, v := kernel.TypeVar("self"), kernel.Var("u", alpha), kernel.Var("v", alpha)
	datatype := func(params []string, fields ...kernel.Type) func() {
		return func() {
			kernel.NewDatatype("d", params, "self", []kernel.Variant{{Name: "A"}, {Name: "B", Fields: fields}})
		}
	}
	set := kernel.NewDatatype("set", []string{"a"}, "self", []kernel.Variant{{Name: "Set", Fields: []kernel.Type{kernel.Arrow(alpha, prop)}}})
	phantom := kernel.NewDatatype("phantom", []string{"a"}, "self", []kernel.Variant{{Name: "Phantom"}})
	mustRefuse(t, []refused{
		{"open definition", "free variable", func() { kernel.Define("c", x) }},
		{"hidden type variable", "does not show", func() { kernel.Define("c", kernel.Foralls(vars(u, v), logic.Eq(u, v))) }},
		{"type variable hidden in a function", "does not show", func() { kernel.Define("c", logic.And(logic.Forall(u, logic.True()), logic.True())) }},
		{"type variable hidden in an argument", "does not show", func() { kernel.Define("c", logic.And(logic.True(), logic.Forall(u, logic.True()))) }},
		{"open axiom", "free variable", func() { kernel.Postulate("a", p) }},
		{"axiom that is no formula", "prop", func() { kernel.Sorry("a", zero) }},
		{"negative datatype", "under an arrow", datatype(nil, kernel.Arrow(self, prop))},
		{"datatype right of an arrow", "under an arrow", datatype(nil, kernel.Arrow(nat, self))},
		{"nesting through a set", "under an arrow", datatype(nil, logic.ListOf(set.At(self)))},
		{"arrow in a parameter that no field has", "under an arrow", datatype(nil, phantom.At(kernel.Arrow(self, prop)))},
		{"two members of one name", "twice", func() {
			member := kernel.Member{Name: "d", Self: "self", Variants: []kernel.Variant{{Name: "A"}}}
			kernel.NewDatatypes(nil, []kernel.Member{member, member})
		}},
		{"only inside a pair", "no values", func() {
			kernel.NewDatatype("d", nil, "self", []kernel.Variant{{Name: "More", Fields: []kernel.Type{logic.PairOf(nat, self)}}})
		}},
		{"nesting through too many types", "through which", func() {
			layer := phantom
			for range 12 { // each has twice the instances of the one before
				fields := []kernel.Type{layer.At(logic.ListOf(alpha)), layer.At(logic.OptionData.At(alpha))}
				layer = kernel.NewDatatype("layer", []string{"a"}, "self", []kernel.Variant{{Name: "L", Fields: fields}})
			}
			datatype(nil, layer.At(self))()
		}},
		{"existential field", "no parameter", datatype(nil, alpha)},
		{"parameter twice", "twice", datatype([]string{"a", "a"})},
		{"self as a parameter", "twice", datatype([]string{"self"})},
		{"no constructor", "no values", func() { kernel.NewDatatype("d", nil, "self", nil) }},
		{"no base case", "no values", func() {
			kernel.NewDatatype("d", nil, "self", []kernel.Variant{{Name: "E", Fields: []kernel.Type{self}}})
		}},
	})
}

func TestGuard(t *testing.T) {
	k, j := kernel.Var("k", nat), kernel.Var("j", nat)
	call := func(arg kernel.Term) kernel.Term { return kernel.Apply(f, arg) }
	on := func(scrutinee, field, body kernel.Term) kernel.Term {
		return logic.Case(scrutinee, zero, kernel.Lambda(field, body))
	}
	letrec := func(body kernel.Term) func() { return func() { kernel.Letrec(f, 0, kernel.Lambda(x, body)) } }
	g := kernel.Var("g", natToNat)
	l, tail := kernel.Var("l", logic.ListOf(nat)), kernel.Var("t", logic.ListOf(nat))
	box := kernel.NewDatatype("box", []string{"a"}, "self", []kernel.Variant{{Name: "Box", Fields: []kernel.Type{alpha}}})
	const notPart = "proper part"
	mustRefuse(t, []refused{
		{"same argument", notPart, letrec(call(x))},
		{"same argument in a branch", notPart, letrec(on(x, k, call(x)))},
		{"rebuilt argument", notPart, letrec(on(x, k, call(logic.Succ(k))))},
		{"case on something else", notPart, letrec(on(y, k, call(k)))},
		{"case on a larger term", notPart, letrec(on(logic.Succ(x), k, call(k)))},
		{"case on an unrelated bound variable", notPart, letrec(logic.Let(j, logic.Succ(x), on(j, k, call(k))))},
		{"shadowed part", notPart, letrec(on(x, k, logic.Let(k, x, call(k))))},
		{"function handed on", notPart, letrec(on(x, k, kernel.Apply(kernel.Lambda(g, kernel.Apply(g, x)), f)))},
		{"function as a branch", notPart, letrec(logic.Case(x, zero, f))},
		{"bad call in the scrutinee", notPart, letrec(on(call(x), k, zero))},
		{"bad call under a letrec", notPart, letrec(kernel.Apply(kernel.Letrec(g, 0, kernel.Lambda(j, on(j, k, call(k)))), logic.Succ(x)))},
		{"field of a case elsewhere", notPart, letrec(logic.Case(l, zero, kernel.Lambdas(vars(k, tail), call(k))))},
		{"extra argument of a case", notPart, letrec(kernel.Apply(logic.Case(x, kernel.Lambda(j, call(j)), kernel.Lambdas(vars(k, j), zero)), x))},
		{"parameter of a branch that is no field", notPart, letrec(kernel.Apply(logic.Case(x, kernel.Lambda(j, j), kernel.Lambdas(vars(k, j), call(j))), x))},
		{"bad call in another argument", notPart, func() {
			h := kernel.Var("h", kernel.Arrow(nat, natToNat))
			kernel.Letrec(h, 0, kernel.Lambdas(vars(x, y), on(x, k, kernel.Apply(h, k, kernel.Apply(h, x, y)))))
		}},
		{"part in another position", notPart, func() {
			h := kernel.Var("h", kernel.Arrow(nat, natToNat))
			kernel.Letrec(h, 0, kernel.Lambdas(vars(x, y), on(x, k, kernel.Apply(h, x, k))))
		}},
		{"part of another parameter", notPart, func() {
			h := kernel.Var("h", kernel.Arrow(nat, natToNat))
			kernel.Letrec(h, 1, kernel.Lambdas(vars(x, y), on(x, k, kernel.Apply(h, x, k))))
		}},
		{"part of a field that is not recursive", notPart, func() {
			inner := kernel.Var("b", box.At(nat))
			lists := kernel.Var("l", logic.ListOf(logic.ListOf(nat)))
			h, rest := kernel.Var("h", kernel.Arrow(box.At(nat), nat)), kernel.Var("r", lists.Type())
			body := logic.Case(inner, kernel.Lambda(k, logic.Case(lists, zero, kernel.Lambdas(vars(l, rest), kernel.Apply(h, inner)))))
			kernel.Letrec(h, 0, kernel.Lambda(inner, body))
		}},
		{"constructor in place of a case", notPart, func() {
			self := kernel.TypeVar("self")
			lookalike := kernel.NewDatatype("lookalike", nil, "self", []kernel.Variant{
				{Name: "More", Fields: []kernel.Type{self}}, {Name: "Like", Fields: []kernel.Type{nat, natToNat}},
			}).At()
			built := kernel.Apply(lookalike.Constructors()[1], x, kernel.Lambda(k, call(k)))
			letrec(kernel.Apply(kernel.Var("use", kernel.Arrow(lookalike, nat)), built))()
		}},
		{"case replaced afterwards", notPart, func() {
			body := on(x, k, call(k))
			head, _ := logic.Head(body)
			kernel.Letrec(f, 0, kernel.Lambda(x, body)).Replace(head, kernel.Var("c", head.Type()))
		}},
		{"no λ", "no such parameter", func() { kernel.Letrec(f, 0, g) }},
		{"negative position", "no such parameter", func() { kernel.Letrec(f, -1, kernel.Lambda(x, x)) }},
		{"recursion on a function", "datatype", func() { kernel.Letrec(kernel.Var("h", kernel.Arrow(natToNat, nat)), 0, kernel.Lambda(g, zero)) }},
		{"body of another type", "differ in type", func() { kernel.Letrec(f, 0, kernel.Lambda(x, tt)) }},
	})
	for name, try := range map[string]func(){
		"part":           letrec(on(x, k, call(k))),
		"part of a part": letrec(on(x, k, on(k, j, logic.Op(kernel.Add, call(k), call(j))))),
		"under a λ":      letrec(on(x, k, logic.Let(j, one, call(k)))),
	} {
		if why := refusal(try); why != "" {
			t.Errorf("%s: %s", name, why)
		}
	}
}

func TestRulesRefuseWrongPremises(t *testing.T) {
	assume := kernel.Assume
	xIsZero, xIsY := logic.Eq(x, zero), assume(logic.Eq(x, y))
	isZero, some := kernel.Lambda(x, xIsZero), assume(logic.Exists(x, xIsZero))
	implies, or := assume(logic.Implies(p, q)), assume(logic.Or(p, q))
	u := kernel.Var("u", alpha)
	const other, arbitrary = "something other", "must be arbitrary"
	mustRefuse(t, []refused{
		{"Assume a number", "prop", func() { assume(x) }},
		{"Conv of different terms", "not convertible", func() { kernel.Conv(ctx, zero, one) }},
		{"Conv at different types", "not convertible", func() { kernel.Conv(ctx, zero, tt) }},
		{"Sym of an implication", "not an equation", func() { kernel.Sym(implies) }},
		{"Trans with a gap", "do not meet", func() { kernel.Trans(xIsY, xIsY) }},
		{"Cong at another type", "another type", func() { kernel.Cong(kernel.Refl(f), kernel.Refl(tt)) }},
		{"FunExt of a constrained variable", arbitrary, func() { kernel.FunExt(x, xIsY) }},
		{"PropExt one way", other, func() { kernel.PropExt(implies, implies) }},
		{"Transport of another formula", other, func() { kernel.Transport(assume(logic.Eq(p, q)), assume(q)) }},
		{"Subst of another formula", other, func() { kernel.Subst(isZero, xIsY, assume(p)) }},
		{"ImpElim of another premise", other, func() { kernel.ImpElim(implies, assume(q)) }},
		{"ImpElim of a disjunction", "not an implication", func() { kernel.ImpElim(or, assume(p)) }},
		{"ForallIntro of a constrained variable", arbitrary, func() { kernel.ForallIntro(xIsY, p, y) }},
		{"ForallElim of an existential", "quantifier", func() { kernel.ForallElim(some, y) }},
		{"ForallElim at another type", "another type", func() { kernel.ForallElim(assume(logic.Forall(x, xIsZero)), tt) }},
		{"ExistsIntro of a universal", "quantifier", func() { kernel.ExistsIntro(logic.Forall(x, xIsZero), zero, kernel.Refl(zero)) }},
		{"ExistsIntro with another witness", other, func() { kernel.ExistsIntro(some.Concl(), one, kernel.Refl(zero)) }},
		{"ExistsElim whose witness escapes", arbitrary, func() { kernel.ExistsElim(some, x, assume(xIsZero)) }},
		{"ExistsElim with a witness in the formula", arbitrary, func() {
			kernel.ExistsElim(assume(logic.Exists(x, logic.Lt(y, x))), y, assume(p))
		}},
		{"ExistsElim with a constrained witness", arbitrary, func() {
			_, right := kernel.AndElim(kernel.AndIntro(xIsY, assume(p)))
			kernel.ExistsElim(some, x, right)
		}},
		{"FalseElim of a formula", other, func() { kernel.FalseElim(assume(p), q) }},
		{"AndElim of a disjunction", "not a conjunction", func() { kernel.AndElim(or) }},
		{"OrElim with two conclusions", other, func() { kernel.OrElim(or, assume(p), assume(q)) }},
		{"Induction on a function", "not a predicate", func() { kernel.Induction(kernel.Lambda(x, x)) }},
		{"Induction on a pair", "not a predicate", func() { kernel.Induction(logic.Pair(x, p)) }},
		{"Sym of a variable", "not an equation", func() { kernel.Sym(assume(p)) }},
		{"Sym of a negation", "not an equation", func() { kernel.Sym(assume(logic.Not(p))) }},
		{"ForallElim of a variable", "quantifier", func() { kernel.ForallElim(assume(p), x) }},
		{"InstTypes under a hypothesis", "closed", func() { kernel.InstTypes(assume(logic.Forall(u, logic.Eq(u, u))), nil) }},
		{"InstTypes with a free variable", "closed", func() { kernel.InstTypes(kernel.Refl(u), nil) }},
		{"UHOL of another program", other, func() { kernel.NewUHOL(one, isZero, kernel.Refl(zero)) }},
		{"RHOL with the sides swapped", other, func() { kernel.NewRHOL(y, x, kernel.Lambdas(vars(x, y), logic.Eq(x, y)), xIsY) }},
	})
}

func TestHypothesesAndAxiomsAreNeverDropped(t *testing.T) {
	// tainted proves the formula from a hypothesis and an axiom that nothing else has.
	var marks []kernel.Term
	tainted := func(formula kernel.Term) kernel.HOL {
		mark := kernel.Fresh("mark", prop)
		marks = append(marks, mark)
		absurd, _ := kernel.AndElim(kernel.AndIntro(kernel.Postulate("absurd", falsum), kernel.Assume(mark)))
		return kernel.FalseElim(absurd, formula)
	}
	eq, motive := logic.Eq(x, x), kernel.Lambda(x, p)
	for name, rule := range map[string]func() kernel.HOL{
		"Sym":         func() kernel.HOL { return kernel.Sym(tainted(eq)) },
		"Trans":       func() kernel.HOL { return kernel.Trans(tainted(eq), tainted(eq)) },
		"Cong":        func() kernel.HOL { return kernel.Cong(tainted(logic.Eq(f, f)), tainted(eq)) },
		"FunExt":      func() kernel.HOL { return kernel.FunExt(x, tainted(eq)) },
		"PropExt":     func() kernel.HOL { return kernel.PropExt(tainted(logic.Implies(p, q)), tainted(logic.Implies(q, p))) },
		"Transport":   func() kernel.HOL { return kernel.Transport(tainted(logic.Eq(p, q)), tainted(p)) },
		"Subst":       func() kernel.HOL { return kernel.Subst(motive, tainted(eq), tainted(p)) },
		"ImpIntro":    func() kernel.HOL { return kernel.ImpIntro(p, tainted(q)) },
		"ImpElim":     func() kernel.HOL { return kernel.ImpElim(tainted(logic.Implies(p, q)), tainted(p)) },
		"ForallIntro": func() kernel.HOL { return kernel.ForallIntro(tainted(p), x) },
		"ForallElim":  func() kernel.HOL { return kernel.ForallElim(tainted(logic.Forall(x, p)), y) },
		"ExistsIntro": func() kernel.HOL { return kernel.ExistsIntro(logic.Exists(x, p), y, tainted(p)) },
		"ExistsElim":  func() kernel.HOL { return kernel.ExistsElim(tainted(logic.Exists(x, p)), y, tainted(q)) },
		"OrLeft":      func() kernel.HOL { return kernel.OrLeft(tainted(p), q) },
		"OrRight":     func() kernel.HOL { return kernel.OrRight(q, tainted(p)) },
		"OrElim":      func() kernel.HOL { return kernel.OrElim(tainted(logic.Or(p, q)), tainted(p), tainted(p)) },
	} {
		marks = nil
		theorem := rule()
		if len(theorem.Hyps()) != len(marks) || len(theorem.Axioms()) != len(marks) {
			t.Errorf("%s keeps %d hypotheses and %d axioms of %d", name, len(theorem.Hyps()), len(theorem.Axioms()), len(marks))
		}
	}
	if len(kernel.InstTypes(kernel.Sorry("gap", falsum), nil).Axioms()) != 1 {
		t.Error("InstTypes drops a sorry")
	}
	both := kernel.AndIntro(kernel.Assume(p), kernel.Assume(q))
	if split := kernel.OrElim(kernel.Assume(logic.Or(p, q)), both, both); !split.Assumes(p) || !split.Assumes(q) {
		t.Error("OrElim discharges a hypothesis of the other branch")
	}
}

func TestConversionTellsApartWhatLooksAlike(t *testing.T) {
	k, g := kernel.Var("k", nat), kernel.Var("g", natToNat)
	// at is the same code run with another value for y.
	at := func(body kernel.Term) [2]kernel.Term {
		return [2]kernel.Term{logic.Let(y, zero, body), logic.Let(y, one, body)}
	}
	recursive := func(base kernel.Term) kernel.Term {
		return kernel.Letrec(f, 0, kernel.Lambda(x, logic.Case(x, base, kernel.Lambda(k, kernel.Apply(f, k)))))
	}
	// Two costly arguments are compared twice: in a folded call, and again in its body.
	wrap := kernel.Define("wrap", kernel.Lambda(x, logic.Succ(x))).At(natToNat)
	costly := func(base kernel.Term) kernel.Term {
		return kernel.Apply(wrap, kernel.Apply(recursive(base), logic.Num(50)))
	}
	for name, pair := range map[string][2]kernel.Term{
		"an argument":        at(kernel.Apply(g, logic.Succ(y))),
		"a letrec":           at(recursive(y)),
		"two letrecs":        {recursive(zero), recursive(one)},
		"a bound name":       {kernel.Lambda(x, x), kernel.Lambda(x, y).Subst(vars(y), vars(x))},
		"a remembered pair":  {costly(zero), costly(one)},
		"zero and successor": {zero, logic.Succ(x)},
	} {
		if convertible(pair[0], pair[1]) {
			t.Errorf("%s: convertible", name)
		}
	}
	if kernel.Convertible(ctx, zero, tt, 100) {
		t.Error("the first constructors of two types are convertible")
	}
}

func TestInductionOnListsIsThePapersRule(t *testing.T) {
	l, holds := kernel.Var("l", bits), kernel.Var("P", kernel.Arrow(bits, prop))
	h := kernel.Var("h", bit)
	of := func(list kernel.Term) kernel.Term { return kernel.Apply(holds, list) }
	step := kernel.Foralls(vars(h, l), logic.Implies(of(l), of(logic.Cons(h, l))))
	if want := logic.Implications(vars(of(logic.Nil(bit)), step), logic.Forall(l, of(l))); !kernel.Induction(holds).Concl().Equal(want) {
		t.Error("another principle")
	}
}

func TestSuccessorsOfANumeralAreCounted(t *testing.T) {
	if _, value := logic.Sides(kernel.Evaluate(ctx, logic.Succ(logic.Succ(logic.Num(3))))); !value.Equal(logic.Num(5)) {
		t.Error("S (S 3) is not 5")
	}
}
