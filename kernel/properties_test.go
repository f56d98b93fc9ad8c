package kernel_test

import (
	"maps"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// tooFew tells when a generator has missed what it is for. With -short, rapid tries too little to tell.
func tooFew(count, least int) bool { return count < least && !testing.Short() }

// refutedSomewhere tries a claim in several worlds.
func refutedSomewhere(m *model, worlds int, claim func() bool) bool {
	for m.world = range worlds {
		if m.refutes(claim) {
			return true
		}
	}
	return false
}

// rules are all the primitive rules, each given premises that often fit and often do not.
func rules(g *generator, proved func() kernel.HOL) map[string]func() kernel.HOL {
	// of is a theorem that may prove the formula.
	of := func(formula kernel.Term) kernel.HOL {
		return oneOf(g, kernel.Assume(formula), kernel.Assume(formula), proved())
	}
	sample := func(t kernel.Type) kernel.Term { return g.term(t, g.IntN(2)) }
	equation := func(t kernel.Type) kernel.HOL { return of(logic.Eq(sample(t), sample(t))) }
	binary := func(op kernel.Builtin) kernel.HOL { return of(logic.Op(op, g.formula(), g.formula())) }
	predicate := func(t kernel.Type) kernel.Term { return g.term(kernel.Arrow(t, prop), 2) }
	// like is usually the term itself.
	like := func(t kernel.Term) kernel.Term { return oneOf(g, t, t, sample(t.Type())) }
	// using is a theorem that may rest on the formula.
	using := func(formula kernel.Term) kernel.HOL {
		left, right := kernel.AndElim(kernel.AndIntro(kernel.Assume(formula), proved()))
		return oneOf(g, left, right)
	}
	return map[string]func() kernel.HOL{
		"Assume":         func() kernel.HOL { return kernel.Assume(g.formula()) },
		"TrueIntro":      kernel.TrueIntro,
		"Refl":           func() kernel.HOL { return kernel.Refl(sample(g.typ())) },
		"ExcludedMiddle": func() kernel.HOL { return kernel.ExcludedMiddle(g.formula()) },
		"Evaluate":       func() kernel.HOL { return kernel.Evaluate(ctx, g.term(g.typ(), 2)) },
		"Conv":           func() kernel.HOL { t := g.typ(); return kernel.Conv(ctx, sample(t), sample(t)) },
		"Reflect":        func() kernel.HOL { t := g.typ(); return kernel.Reflect(sample(t), sample(t)) },
		"Sym":            func() kernel.HOL { return kernel.Sym(equation(g.typ())) },
		"Trans":          func() kernel.HOL { t := g.typ(); return kernel.Trans(equation(t), equation(t)) },
		"Cong":           func() kernel.HOL { return kernel.Cong(equation(kernel.Arrow(bit, prop)), equation(bit)) },
		"FunExt":         func() kernel.HOL { return kernel.FunExt(g.variable(g.typ()), equation(g.typ())) },
		"AndIntro":       func() kernel.HOL { return kernel.AndIntro(proved(), proved()) },
		"AndElim":        func() kernel.HOL { left, right := kernel.AndElim(binary(kernel.And)); return oneOf(g, left, right) },
		"OrLeft":         func() kernel.HOL { return kernel.OrLeft(proved(), g.formula()) },
		"OrRight":        func() kernel.HOL { return kernel.OrRight(g.formula(), proved()) },
		"FalseElim":      func() kernel.HOL { return kernel.FalseElim(of(falsum), g.formula()) },
		"ForallIntro":    func() kernel.HOL { return kernel.ForallIntro(proved(), g.variable(g.typ()), g.variable(g.typ())) },
		"Induction":      func() kernel.HOL { return kernel.Induction(predicate(g.typ())) },
		"ImpIntro": func() kernel.HOL {
			h := proved()
			return kernel.ImpIntro(oneOf(g, append(h.Hyps(), g.formula())...), h)
		},
		"ImpElim": func() kernel.HOL {
			h := proved()
			return kernel.ImpElim(of(logic.Implies(like(h.Concl()), g.formula())), h)
		},
		"PropExt": func() kernel.HOL {
			a, b := g.formula(), g.formula()
			return kernel.PropExt(of(logic.Implies(a, b)), of(logic.Implies(like(b), like(a))))
		},
		"Transport": func() kernel.HOL {
			h := proved()
			return kernel.Transport(of(logic.Eq(like(h.Concl()), g.formula())), h)
		},
		"Subst": func() kernel.HOL {
			a := sample(g.typ())
			motive := predicate(a.Type())
			return kernel.Subst(motive, of(logic.Eq(a, sample(a.Type()))), of(motive.Instantiate(like(a))))
		},
		"OrElim": func() kernel.HOL {
			a, b := g.formula(), g.formula()
			return kernel.OrElim(of(logic.Or(a, b)), kernel.OrLeft(of(a), like(b)), kernel.OrRight(like(a), of(b)))
		},
		"ForallElim": func() kernel.HOL {
			u, v := g.variable(g.typ()), g.variable(g.typ())
			inner := logic.Call(kernel.Forall.Constant(), g.term(kernel.Arrow(v.Type(), prop), g.IntN(3), u))
			return kernel.ForallElim(of(logic.Forall(u, inner)), vars(sample(u.Type()), sample(v.Type()))[:1+g.IntN(2)]...)
		},
		"ExistsIntro": func() kernel.HOL {
			witness := sample(g.typ())
			body := predicate(witness.Type())
			return kernel.ExistsIntro(logic.Call(kernel.Exists.Constant(), body), like(witness), of(body.Instantiate(witness)))
		},
		"ExistsElim": func() kernel.HOL {
			v := g.variable(g.typ())
			body := predicate(v.Type())
			return kernel.ExistsElim(of(logic.Call(kernel.Exists.Constant(), body)), v, using(body.Instantiate(v)))
		},
		"InstTypes": func() kernel.HOL {
			h := proved()
			if g.IntN(3) > 0 {
				h = logic.Discharge(h, h.Hyps()...)
				h = kernel.ForallIntro(h, logic.FreeVars(h.Concl())...)
			}
			return kernel.InstTypes(h, map[string]kernel.Type{"a": g.typ()})
		},
	}
}

func TestChainsOfRulesProveOnlyTruths(t *testing.T) {
	m, accepted := newModel(), map[string]int{}
	var names []string
	forMany(t, 2, func(t *rapid.T, g *generator) {
		g.types = oneOf(g, finiteTypes, finiteTypes, everyType)
		proved := []kernel.HOL{kernel.TrueIntro()}
		table := rules(g, func() kernel.HOL { return oneOf(g, proved[max(0, len(proved)-8):]...) })
		names = slices.Sorted(maps.Keys(table))
		for range 60 {
			name := oneOf(g, names...)
			h, err := kernel.Try(table[name])
			if err != nil || h.Concl().Size() > 200 {
				continue
			}
			if !wellTyped(h.Concl()) || !logic.IsFormula(h.Concl()) {
				t.Fatalf("%s proves what is no formula", name)
			}
			if refutedSomewhere(m, 8, func() bool {
				return slices.ContainsFunc(h.Hyps(), func(hyp kernel.Term) bool { return !m.holds(hyp) }) || m.holds(h.Concl())
			}) {
				t.Fatalf("%s proves a falsehood", name)
			}
			proved = append(proved, h)
			accepted[name]++
		}
	})
	for _, name := range names {
		if tooFew(accepted[name], 5) {
			t.Errorf("%s was accepted only %d times", name, accepted[name])
		}
	}
}

// A sample that has the parts of its members satisfies induction, so here a sample can refute.
func TestInductionHoldsOnSmallValues(t *testing.T) {
	m := newModel()
	forMany(t, 5, func(t *rapid.T, g *generator) {
		g.closed, g.types = true, recursiveTypes
		v := g.variable(g.typ())
		principle := kernel.Induction(kernel.Lambda(v, logic.Not(logic.Eq(v, g.term(v.Type(), 1))))).Concl()
		if m.refutes(func() bool { defer func() { m.sampled = false }(); return m.holds(principle) }) {
			t.Fatal("an induction principle is false")
		}
	})
}

func TestConversionKeepsTypeAndMeaning(t *testing.T) {
	m, related := newModel(), 0
	differ := func(a, b kernel.Term) bool {
		return refutedSomewhere(m, 3, func() bool { return m.equal(a.Type(), m.meaning(a), m.meaning(b)) })
	}
	forMany(t, 30, func(t *rapid.T, g *generator) {
		term := g.term(g.typ(), 3)
		_, normal := logic.Sides(kernel.Evaluate(ctx, term))
		if !wellTyped(normal) || !normal.Type().Equal(term.Type()) || differ(term, normal) {
			t.Fatal("evaluation changes a type or a value")
		}
		if !convertible(term, normal) {
			t.Fatal("a term is not convertible with its normal form")
		}
		part := oneOf(g, slices.DeleteFunc(slices.Collect(logic.Subterms(term)), kernel.Term.IsLoose)...)
		near, err := kernel.Try(func() kernel.Term { return term.Replace(part, g.term(part.Type(), 1)) })
		if err == nil && kernel.Convertible(ctx, normal, near, 100_000) {
			if related++; differ(term, near) {
				t.Fatal("terms of different values are convertible")
			}
		}
	})
	if tooFew(related, 100) {
		t.Errorf("only %d altered terms stayed convertible", related)
	}
}

func TestClosedProgramsAreConvertibleExactlyWhenEqual(t *testing.T) {
	m := newModel()
	forMany(t, 30, func(t *rapid.T, g *generator) {
		g.closed, g.types = true, append([]kernel.Type{bit}, recursiveTypes...)
		a := g.term(g.typ(), 3)
		b := g.term(a.Type(), 3)
		if m.refutes(func() bool { return m.equal(a.Type(), m.meaning(a), m.meaning(b)) == convertible(a, b) }) {
			t.Fatal("conversion and the model disagree")
		}
	})
}

func TestSubstitutionNeverCaptures(t *testing.T) {
	m := newModel()
	forMany(t, 20, func(t *rapid.T, g *generator) {
		g.types = finiteTypes
		xs := vars(kernel.Var("x", g.typ()), kernel.Var("y", g.typ()))
		term, images := g.term(g.typ(), 3, xs...), vars(g.term(xs[0].Type(), 1), g.term(xs[1].Type(), 1))
		for _, result := range vars(term.Subst(xs, images), kernel.Lambdas(xs, term).Instantiate(images...)) {
			if !wellTyped(result) || refutedSomewhere(m, 3, func() bool {
				changed := *m
				changed.fixed = []binding{{xs[0], m.meaning(images[0])}, {xs[1], m.meaning(images[1])}}
				same := m.equal(term.Type(), m.meaning(result), changed.meaning(term))
				return same || changed.sampled
			}) {
				t.Fatal("a substitution does not mean what it should")
			}
		}
	})
}

// With bool for 'a, a binder of x : 'a must not capture x : bool.
func TestTypeInstantiationNeverCaptures(t *testing.T) {
	m := newModel()
	m.types["a"] = bit
	forMany(t, 20, func(t *rapid.T, g *generator) {
		g.types = []kernel.Type{alpha, bit}
		term := logic.Forall(g.variable(alpha), g.term(prop, 3))
		instance := term.SubstTypes(m.types)
		if !wellTyped(instance) || instance.IsGeneric() || refutedSomewhere(m, 4, func() bool { return m.holds(term) == m.holds(instance) }) {
			t.Fatal("an instance does not mean what it should")
		}
	})
}

func TestWhatTheGuardAcceptsTerminates(t *testing.T) {
	m, recursive, refused := newModel(), 0, 0
	forMany(t, 60, func(t *rapid.T, g *generator) {
		g.closed, g.types = true, recursiveTypes
		data := g.typ()
		self := kernel.Fresh("f", logic.Arrows([]kernel.Type{data, data}, data))
		parameters := vars(kernel.Fresh("a", data), kernel.Fresh("b", data))
		body := kernel.Lambdas(parameters, g.reckless(self, 1+g.IntN(3), parameters...))
		function, err := kernel.Try(func() kernel.Term { return kernel.Letrec(self, g.IntN(2), body) })
		if err != nil {
			refused++
			return
		}
		if body.Mentions(self) {
			recursive++
		}
		for range 12 {
			a, b := oneOf(g, m.domain(data).elements...), oneOf(g, m.domain(data).elements...)
			if !m.descends(func() { m.meaning(function).on(a, b) }) {
				t.Fatal("an accepted function calls itself on a value that is not smaller")
			}
		}
	})
	if tooFew(recursive, 50) || tooFew(refused, 50) {
		t.Errorf("the guard accepted %d recursive functions and refused %d", recursive, refused)
	}
}

func TestNativeArithmeticAgreesWithItsDefinitions(t *testing.T) {
	m := newModel()
	m.unary = true
	for op := kernel.Add; op <= kernel.Ltb; op++ {
		for a := range 7 {
			for b := range 7 {
				term := logic.Op(op, logic.Num(a), logic.Num(b))
				_, native := logic.Sides(kernel.Evaluate(ctx, term))
				m.steps = math.MinInt
				if want := arithmetic[op](a, b); m.meaning(term).tag != want || m.meaning(native).tag != want {
					t.Errorf("%s %d %d is not %d", op.Constant().Name(), a, b, want)
				}
			}
		}
	}
	// On large numbers, one step of the definition, with its recursive call native, gives the same.
	forMany(t, 20, func(t *rapid.T, g *generator) {
		large := func() kernel.Term {
			n := new(big.Int).Lsh(big.NewInt(oneOf(g, 0, 1, 3, g.Int64())), oneOf[uint](g, 0, 32, 63, 64, 128))
			return kernel.Numeral(n.Abs(n.Add(n, big.NewInt(g.Int64N(3)-1))))
		}
		op := logic.Call((kernel.Add + kernel.Builtin(g.IntN(len(arithmetic)))).Constant())
		step, _ := op.Definition()
		if step.Kind() == kernel.KindLetrec {
			step = step.Unroll(op)
		}
		a, b := large(), large()
		_, native := logic.Sides(kernel.Evaluate(ctx, kernel.Apply(op, a, b)))
		if _, defined := logic.Sides(kernel.Evaluate(ctx, kernel.Apply(step, a, b))); !native.Equal(defined) {
			t.Fatalf("%s breaks its equation", op.Name())
		}
	})
}
