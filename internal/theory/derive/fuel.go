package derive

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A runner computes a group of functions by recursion on fuel, with one recursion for each component of
// their measures. Each call uses up one of the innermost fuel. When that is gone, one of the fuel around
// it pays for filling it again, so a measure is computed only then. For two components:
//
//	outer 0 x = arbitrary     outer (S k) x = inner (outer k) (S (m₂ x)) x     f x = outer (S (m₁ x)) x
//	inner g 0 x = g x         inner g (S k) x = body[inner g k]
//
// For several functions each of these is a tuple.
type runner struct {
	name   string
	params [][]kernel.Term
	// bodies are functions of the whole group and then of the parameters, and measures of the parameters.
	bodies   []kernel.Term
	measures [][]kernel.Term
}

const (
	fuelName = "fuel"
	// runSuffix ends the name of the constant for an outermost recursion. No script can write it.
	runSuffix = ".on fuel"
)

// ShowsFuel reports whether a term has a part of the body of a measured function, which nobody wants to read.
func ShowsFuel(t kernel.Term) bool {
	var fuel, unknown bool
	for part := range logic.Subterms(t) {
		if part.Kind() == kernel.KindConst && strings.HasSuffix(part.Name(), runSuffix) {
			return true
		}
		fuel = fuel || part.Kind() == kernel.KindLetrec && part.Body().Name() == fuelName
		unknown = unknown || part.Constant() == logic.ArbitraryConst
	}
	return fuel && unknown
}

func (r runner) levels() int { return len(r.measures[0]) }

// parts are the bodies and the measures.
func (r runner) parts() []kernel.Term { return slices.Concat(r.bodies, slices.Concat(r.measures...)) }

func (r runner) measure(i int, args []kernel.Term) []kernel.Term {
	return slice.Map(r.measures[i], func(m kernel.Term) kernel.Term { return m.Instantiate(args...) })
}

func (r runner) body(i int, functions []kernel.Term) kernel.Term {
	return r.bodies[i].Instantiate(slices.Concat(functions, r.params[i])...)
}

func (r runner) types() []kernel.Type {
	types, _ := logic.SplitArrows(r.bodies[0].Type())
	return types[:len(r.bodies)]
}

// members takes a tuple of the functions apart.
func (r runner) members(all kernel.Term) (functions []kernel.Term) {
	for range len(r.bodies) - 1 {
		functions, all = append(functions, logic.Fst(all)), logic.Snd(all)
	}
	return append(functions, all)
}

// each is the tuple of the functions that give those results.
func (r runner) each(result func(i int) kernel.Term) kernel.Term {
	var functions []kernel.Term
	for i, params := range r.params {
		functions = append(functions, kernel.Lambdas(params, result(i)))
	}
	return tuple(functions)
}

func (r runner) unknown(i int) kernel.Term {
	return logic.ArbitraryConst.At(kernel.Apply(kernel.Fresh("f", r.types()[i]), r.params[i]...).Type())
}

// isSimple reports whether there is one function with one measure, which needs one letrec and no tuple.
func (r runner) isSimple() bool { return len(r.bodies) == 1 && r.levels() == 1 }

// letrec is the recursion on the fuel for component j. It turns to outer when it has none, and hands itself to inner,
// the recursion for the next component, while it has some.
func (r runner) letrec(j int, inner, outer kernel.Term) kernel.Term {
	fuel, rest := kernel.Fresh(fuelName, kernel.Nat()), kernel.Fresh(fuelName, kernel.Nat())
	self := kernel.Fresh(r.name, kernel.Arrow(kernel.Nat(), outer.Type()))
	next := kernel.Apply(self, rest)
	if r.isSimple() {
		step := kernel.Lambda(rest, r.body(0, []kernel.Term{next}))
		return kernel.Letrec(self, 0, kernel.Lambda(fuel, kernel.Lambdas(r.params[0], logic.Case(fuel, r.unknown(0), step))))
	}
	var step kernel.Term
	if j == r.levels()-1 {
		all := kernel.Fresh("next", next.Type())
		step = logic.Let(all, next, r.each(func(i int) kernel.Term { return r.body(i, r.members(all)) }))
	} else {
		run := kernel.Fresh("next", self.Type())
		step = logic.Let(run, kernel.Apply(inner, next), r.each(func(i int) kernel.Term { return r.filled(i, j+1, run) }))
	}
	return kernel.Letrec(self, 0, kernel.Lambda(fuel, logic.Case(fuel, outer, kernel.Lambda(rest, step))))
}

// filled calls function i through the recursion for component j, with more fuel than that component.
func (r runner) filled(i, j int, run kernel.Term) kernel.Term {
	return r.call(i, kernel.Apply(run, logic.Succ(r.measure(i, r.params[i])[j])))
}

func (r runner) call(i int, all kernel.Term) kernel.Term {
	return kernel.Apply(r.members(all)[i], r.params[i]...)
}

// definition is function i, given the outermost recursion.
func (r runner) definition(i int, run kernel.Term) kernel.Term {
	return kernel.Lambdas(r.params[i], r.filled(i, 0, run))
}

// A solution proves that the functions of a runner satisfy their equations. Bodies, measures and promises
// are variables in it, so that no conversion ever computes with the user's terms.
type solution struct {
	runner
	order
	functions []kernel.Term
	promises  []kernel.Term
	// general has each letrec as a function of inner and outer, and inners what inner is for it.
	general, inners []kernel.Term
	none            kernel.Term // the outer of the outermost
}

func newSolution(o order, concrete runner) solution {
	s := solution{runner: concrete, order: o}
	s.bodies, s.measures = freshLike(concrete.bodies), slice.Map(concrete.measures, freshLike)
	for i, t := range s.types() {
		s.functions = append(s.functions, kernel.Fresh("f", t))
		types := append(slice.Map(s.params[i], kernel.Term.Type), s.unknown(i).Type())
		s.promises = append(s.promises, kernel.Fresh("promise", logic.Arrows(types, kernel.Prop())))
	}
	s.none = s.each(s.unknown)
	s.general, s.inners = make([]kernel.Term, s.levels()), make([]kernel.Term, s.levels())
	next := logic.True() // the last has no inner
	for j := s.levels() - 1; j >= 0; j-- {
		inner, outer := kernel.Fresh("inner", next.Type()), kernel.Fresh("outer", s.none.Type())
		s.general[j], s.inners[j] = kernel.Lambdas([]kernel.Term{inner, outer}, s.letrec(j, inner, outer)), next
		next = kernel.Apply(s.general[j], next)
	}
	return s
}

// run is the recursion for component j. The outermost is a letrec as it stands, which conversion tells at a glance.
func (s solution) run(j int, inner, outer kernel.Term) kernel.Term {
	if j == 0 {
		return s.general[0].Instantiate(inner, s.none)
	}
	return kernel.Apply(s.general[j], inner, outer)
}

func (s solution) outermost() kernel.Term { return s.run(0, s.inners[0], s.none) }

// with is the tuple of functions that has those amounts of fuel, outermost first.
func (s solution) with(fuel []kernel.Term) kernel.Term {
	all := s.none
	for j, amount := range fuel {
		all = kernel.Apply(s.run(j, s.inners[j], all), amount)
	}
	return all
}

// unroll proves what function i comes to with the fuel, whose last is 0 or a successor. It converts with
// variables for the recursions inside and around, since to compare those takes a time that doubles with each.
func (s solution) unroll(i int, fuel []kernel.Term) kernel.HOL {
	j := len(fuel) - 1
	rest, some := logic.AsUnary(logic.SuccConst, fuel[j])
	values := []kernel.Term{s.inners[j], s.with(fuel[:j]), fuel[j]}
	vars := freshLike(values)
	run, amount, result := s.run(j, vars[0], vars[1]), fuel[j], s.call(i, vars[1])
	if next := kernel.Apply(run, vars[2]); some && len(fuel) == s.levels() {
		values[2], amount, result = rest, logic.Succ(vars[2]), s.body(i, s.members(next))
	} else if some {
		values[2], amount, result = rest, logic.Succ(vars[2]), s.filled(i, j+1, kernel.Apply(vars[0], next))
	}
	general := logic.Reshape(kernel.Refl(result), logic.Eq(result, s.call(i, kernel.Apply(run, amount))))
	return kernel.ForallElim(kernel.ForallIntro(general, vars...), values...)
}

// unknowns are all the variables that the solution is about.
func (s solution) unknowns() []kernel.Term {
	return slices.Concat(s.functions, s.parts(), s.promises)
}

// below has, for each function j, ∀y. less (mⱼ y) (mᵢ x) ⇒ claim j y.
func (r runner) below(i int, claim func(j int, ys []kernel.Term) kernel.Term) (all []kernel.Term) {
	for j, params := range r.params {
		ys := freshLike(params)
		all = append(all, kernel.Foralls(ys, logic.Implies(less(r.measure(j, ys), r.measure(i, r.params[i])), claim(j, ys))))
	}
	return all
}

// agreeBelow says that g and h agree on what is smaller than the parameters of function i.
func (r runner) agreeBelow(i int, g, h []kernel.Term) []kernel.Term {
	return r.below(i, func(j int, ys []kernel.Term) kernel.Term {
		return logic.Eq(kernel.Apply(g[j], ys...), kernel.Apply(h[j], ys...))
	})
}

// keptBelow says that g keeps the promises there.
func (r runner) keptBelow(i int, promises, g []kernel.Term) []kernel.Term {
	return r.below(i, func(j int, ys []kernel.Term) kernel.Term { return promised(promises[j], ys, kernel.Apply(g[j], ys...)) })
}

func promised(promise kernel.Term, args []kernel.Term, result kernel.Term) kernel.Term {
	return promise.Instantiate(append(slices.Clip(args), result)...)
}

// premises are what the solution needs of function i: that it is defined by the runner, that its body keeps
// its promise if its calls do, and that the body then depends only on smaller calls.
func (s solution) premises(i int) (defined, keeps, local kernel.Term) {
	g, h := freshLike(s.functions), freshLike(s.functions)
	kept := s.keptBelow(i, s.promises, g)
	defined = logic.Eq(s.functions[i], s.definition(i, s.outermost()))
	keeps = kernel.Foralls(slices.Concat(g, s.params[i]), logic.Implications(kept, promised(s.promises[i], s.params[i], s.body(i, g))))
	local = kernel.Foralls(slices.Concat(g, h, s.params[i]),
		logic.Implications(slices.Concat(kept, s.agreeBelow(i, g, h)), logic.Eq(s.body(i, g), s.body(i, h))))
	return defined, keeps, local
}

// prove derives ∀unknowns. premises ⇒ ⋀ᵢ ∀x. promise ∧ f x = body[f] ∧ (any fuel that is enough gives f x).
func (s solution) prove() kernel.HOL {
	fuel := freshLike(s.measure(0, s.params[0]))
	f := family{params: s.params}
	for i, params := range s.params {
		call, measure := kernel.Apply(s.functions[i], params...), s.measure(i, params)
		enough := kernel.Foralls(fuel, logic.Implies(less(measure, fuel), logic.Eq(call, s.call(i, s.with(fuel)))))
		f.measures = append(f.measures, measure)
		f.claims = append(f.claims, logic.Conjunction(promised(s.promises[i], params, call), logic.Eq(call, s.body(i, s.functions)), enough))
	}
	var steps []kernel.HOL
	var premises []kernel.Term
	for i := range s.params {
		defined, keeps, local := s.premises(i)
		premises = append(premises, defined, keeps, local)
		u := unrolling{solution: s, i: i, x: s.params[i], m: f.measures[i], hypotheses: f.hypotheses(i), local: kernel.Assume(local)}
		steps = append(steps, u.step(kernel.Assume(defined), kernel.Assume(keeps), fuel))
	}
	return kernel.ForallIntro(logic.Discharge(conjoin(f.induct(steps)), premises...), s.unknowns()...)
}

// An unrolling is the step of that induction for function i at x, whose measure is m.
type unrolling struct {
	solution
	i          int
	x, m       []kernel.Term
	hypotheses []kernel.Term
	local      kernel.HOL
}

func (u unrolling) step(defined, keeps kernel.HOL, fuel []kernel.Term) kernel.HOL {
	call := kernel.Apply(u.functions[u.i], u.x...)
	start := u.running([]kernel.Term{u.m[0]}, u.belowNext(u.m[0]))
	run := kernel.Fresh("run", u.outermost().Type())
	entered := u.filled(u.i, 0, run)
	enters := kernel.ForallIntro(logic.Reshape(kernel.Refl(entered), logic.Eq(kernel.Apply(u.definition(u.i, run), u.x...), entered)), run)
	equation := kernel.Trans(kernel.Trans(logic.CongFun(defined, u.x...), kernel.ForallElim(enters, u.outermost())), kernel.Sym(start))

	result := kernel.Fresh("result", call.Type())
	kept := logic.MP(kernel.ForallElim(keeps, slices.Concat(u.functions, u.x)...), u.kept()...)
	kept = kernel.Subst(kernel.Lambda(result, promised(u.promises[u.i], u.x, result)), kernel.Sym(equation), kept)

	enough := less(u.m, fuel)
	same := kernel.Trans(equation, kernel.ImpElim(u.anyFuel(fuel), kernel.Assume(enough)))
	return conjoin([]kernel.HOL{kept, equation, kernel.ForallIntro(kernel.ImpIntro(enough, same), fuel...)})
}

// ofSmaller proves something of every function at all smaller arguments, from the three parts of the hypothesis there.
func (u unrolling) ofSmaller(prove func(measure []kernel.Term, smaller kernel.HOL, known []kernel.HOL) kernel.HOL) (all []kernel.HOL) {
	for j, hypothesis := range u.hypotheses {
		ys := freshLike(u.params[j])
		smaller := kernel.Assume(less(u.measure(j, ys), u.m))
		known := conjuncts(kernel.ImpElim(kernel.ForallElim(kernel.Assume(hypothesis), ys...), smaller), 3)
		all = append(all, kernel.ForallIntro(kernel.ImpIntro(smaller.Concl(), prove(u.measure(j, ys), smaller, known)), ys...))
	}
	return all
}

func (u unrolling) kept() []kernel.HOL {
	return u.ofSmaller(func(_ []kernel.Term, _ kernel.HOL, known []kernel.HOL) kernel.HOL { return known[0] })
}

// gives extends body[f] = t to the call with that fuel, which comes to t.
func (u unrolling) gives(same kernel.HOL, fuel []kernel.Term) kernel.HOL {
	return kernel.Trans(same, u.unroll(u.i, fuel))
}

// running proves that the fuel (k₁, …, S kⱼ) gives body[f], from its being more than the first j components of m.
func (u unrolling) running(k []kernel.Term, enough kernel.HOL) kernel.HOL {
	j := len(k) - 1
	fuel := replaced(k, j, logic.Succ(k[j]))
	if len(k) < u.levels() {
		enough = at(j, enough, func(below kernel.HOL) kernel.HOL {
			return kernel.OrRight(logic.Lt(u.m[j], k[j]), kernel.AndIntro(logic.Reshape(below, logic.Le(u.m[j], k[j])), u.belowNext(u.m[j+1])))
		})
		return u.gives(u.running(append(slices.Clip(k), u.m[j+1]), enough), fuel)
	}
	agree := u.ofSmaller(func(measure []kernel.Term, smaller kernel.HOL, known []kernel.HOL) kernel.HOL {
		return kernel.ImpElim(kernel.ForallElim(known[2], k...), u.belowPredecessor(measure, u.m, k, smaller, enough))
	})
	local := kernel.ForallElim(u.local, slices.Concat(u.functions, u.members(u.with(k)), u.x)...)
	return u.gives(logic.MP(logic.MP(local, u.kept()...), agree...), fuel)
}

// anyFuel proves less (m₁, …, mⱼ) k ⇒ the fuel k gives body[f], by cases on the last of the variables k.
func (u unrolling) anyFuel(k []kernel.Term) kernel.HOL {
	j, rest := len(k)-1, kernel.Fresh("k", kernel.Nat())
	enough := func(fuel []kernel.Term) kernel.Term { return less(u.m[:len(k)], fuel) }
	claim := func(fuel []kernel.Term) kernel.Term {
		return logic.Eq(u.body(u.i, u.functions), u.call(u.i, u.with(fuel)))
	}
	absurd := func(belowZero kernel.HOL, formula kernel.Term) kernel.HOL {
		return kernel.FalseElim(logic.Distinct(logic.Reshape(belowZero, logic.Holds(logic.Bool(false)))), formula)
	}
	none, some := replaced(k, j, logic.Num(0)), replaced(k, j, logic.Succ(rest))
	var spent kernel.HOL
	if j == 0 {
		spent = absurd(kernel.Assume(enough(none)), claim(none))
	} else {
		earlier := at(j-1, kernel.Assume(enough(none)), func(h kernel.HOL) kernel.HOL {
			return byFirst(h,
				func(below kernel.HOL) kernel.HOL { return below },
				func(_, last kernel.HOL) kernel.HOL { return absurd(last, logic.Lt(u.m[j-1], k[j-1])) })
		})
		spent = u.gives(kernel.ImpElim(u.anyFuel(k[:j]), earlier), none)
	}
	left := u.running(replaced(k, j, rest), kernel.Assume(enough(some)))
	return kernel.ForallElim(logic.Induct(kernel.Lambda(k[j], logic.Implies(enough(k), claim(k))),
		logic.Branch{Proof: kernel.ImpIntro(enough(none), spent)},
		logic.Branch{Fields: []kernel.Term{rest}, Proof: kernel.ImpIntro(enough(some), left)}), k[j])
}
