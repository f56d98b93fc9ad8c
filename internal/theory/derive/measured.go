package derive

import (
	"slices"
	"sync"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Termination is a reason why a group's calls come to an end.
type Termination struct {
	// Measures has for each function a tuple of naturals over its parameters. All are of one length.
	Measures [][]kernel.Term
	// Promises is nil, or has for each function a predicate of its parameters and its result. A call may
	// rely on it for the calls inside it, and each branch of a body must keep it.
	Promises []kernel.Term
}

// Obligation says that one recursive call decreases the measure, or that one branch keeps the promise.
type Obligation struct {
	Call      kernel.Term // or the branch, over the statement's variables
	Statement logic.Statement
}

// Obligations are what is left to prove: one for each of the Calls and then, if there are promises, one for
// each branch. From the closed theorems of those, finish makes the declarations.
func (g *Group) Obligations(t Termination) (obligations []Obligation, finish func([]kernel.HOL) []scope.Declaration) {
	d := g.Define(t)
	return d.Obligations, d.Finish
}

// Definition is a group with a reason for its termination that is yet to be proved.
type Definition struct {
	Obligations []Obligation

	group    *Group
	runner   runner
	promises []kernel.Term // ⊤ where none were made
	promised bool
	defined  func() *defined
}

// defined are the constants of a definition, and the solution that proves their equations.
type defined struct {
	solution
	constants []kernel.Constant
	// run is the outermost recursion as a constant that no scope has, unless the definition is simple.
	run kernel.Term
}

// Constants are the functions.
func (d *Definition) Constants() []kernel.Constant { return d.defined().constants }

func (d *Definition) define() *defined {
	r := d.runner
	made := &defined{solution: newSolution(order{d.group.Scope}, r)}
	if r.isSimple() {
		made.constants = []kernel.Constant{kernel.Define(r.name, r.definition(0, r.letrec(0, kernel.Term{}, r.each(r.unknown))))}
		return made
	}
	run := kernel.Define(r.name+runSuffix, made.outermost().Subst(made.parts(), r.parts()))
	made.run = run.At(run.Type())
	for i, f := range d.group.Functions {
		made.constants = append(made.constants, kernel.Define(f.Name.Text, r.definition(i, made.run)))
	}
	return made
}

// defines proves that f is function i of the solution.
func (d *Definition) defines(i int, f kernel.Term) kernel.HOL {
	made := d.defined()
	if made.run.IsZero() {
		return kernel.Refl(f)
	}
	run := kernel.Fresh("run", made.run.Type())
	motive := kernel.Lambda(run, logic.Eq(f, made.definition(i, run).Subst(made.parts(), d.runner.parts())))
	body, _ := made.run.Definition()
	unfolded := logic.Reshape(kernel.Refl(body), logic.Eq(made.run, body))
	return kernel.Subst(motive, unfolded, logic.Reshape(kernel.Refl(f), motive.Instantiate(made.run)))
}

// Define is Obligations for a caller that needs the constants before the proof.
func (g *Group) Define(t Termination) *Definition {
	d := &Definition{group: g, runner: runner{name: g.Functions[0].Name.Text}, promises: t.Promises, promised: t.Promises != nil}
	for i, f := range g.Functions {
		over := func(body kernel.Term) kernel.Term { return kernel.Lambdas(f.Params, body) }
		d.runner.params = append(d.runner.params, f.Params)
		d.runner.bodies = append(d.runner.bodies, kernel.Lambdas(g.selves, over(f.Body)))
		d.runner.measures = append(d.runner.measures, slice.Map(t.Measures[i], over))
		if !d.promised {
			d.promises = append(d.promises, over(kernel.Lambda(kernel.Fresh("result", f.Body.Type()), logic.True())))
		}
	}
	d.defined = sync.OnceValue(d.define)
	for _, s := range g.sites {
		v, statement, vars := d.goal(s, func(inner *site) kernel.HOL { return kernel.Assume(d.promiseOf(inner)) })
		d.Obligations = append(d.Obligations, Obligation{v.put(s.call).Subst(vars, statement.Vars), statement})
	}
	if d.promised {
		for i := range g.Functions {
			(&evidence{d, kernel.Assume}).keeps(i, func(branch Obligation) { d.Obligations = append(d.Obligations, branch) })
		}
	}
	return d
}

func (d *Definition) promiseOf(s *site) kernel.Term {
	return promised(d.promises[s.to], s.args, s.call)
}

// measures are those of a call and of its caller.
func (d *Definition) measures(s *site) (callee, caller []kernel.Term) {
	return d.runner.measure(s.to, s.args), d.runner.measure(s.from, d.runner.params[s.from])
}

// goal states that a call is smaller. Kept proves the promise of a call inside it.
func (d *Definition) goal(s *site, kept func(*site) kernel.HOL) (v view, statement logic.Statement, vars []kernel.Term) {
	v = s.path.view(s.args...)
	v.path = v.path.under(d.group.selves)
	if d.promised {
		v = v.assuming(slice.Map(s.inner, kept)...)
	}
	callee, caller := d.measures(s)
	statement, vars = v.state(Smaller(slice.Map(callee, v.put), slice.Map(caller, v.put)))
	return v, statement, vars
}

// evidence is a definition with the theorems of its obligations.
type evidence struct {
	*Definition
	theorem func(closed kernel.Term) kernel.HOL
}

// smaller proves that the measure of a call is less than its caller's.
func (e *evidence) smaller(s *site, kept func(*site) kernel.HOL) kernel.HOL {
	v, statement, vars := e.goal(s, kept)
	callee, caller := e.measures(s)
	h := v.use(e.theorem(statement.Closed()), vars)
	return v.restore(less(callee, caller), order{e.group.Scope}.inFull(slice.Map(callee, v.put), slice.Map(caller, v.put), h))
}

// fromBelow proves of a call what the assumptions say of everything smaller than its caller. It
// assumes the promises too only of that.
func (e *evidence) fromBelow(assumptions []kernel.Term, s *site) kernel.HOL {
	return kernel.ImpElim(kernel.ForallElim(kernel.Assume(assumptions[s.to]), s.args...), e.smaller(s, e.keptByCall))
}

func (e *evidence) keptByCall(s *site) kernel.HOL {
	return e.fromBelow(e.runner.keptBelow(s.from, e.promises, e.group.selves), s)
}

// keeps proves that the body of function i keeps its promise, if smaller calls do. It tells note of each obligation for that.
func (e *evidence) keeps(i int, note func(Obligation)) kernel.HOL {
	f := e.group.Functions[i]
	h := kernel.TrueIntro()
	if e.promised {
		claim := func(result kernel.Term) kernel.Term { return promised(e.promises[i], f.Params, result) }
		h = branches{e.group.finder(i), claim, e.keptByCall, func(branch Obligation) kernel.HOL {
			note(branch)
			return e.theorem(branch.Statement.Closed())
		}}.prove()
	}
	return kernel.ForallIntro(logic.Discharge(h, e.runner.keptBelow(i, e.promises, e.group.selves)...), slices.Concat(e.group.selves, f.Params)...)
}

// local proves that the body of function i depends only on smaller calls.
func (e *evidence) local(i int) kernel.HOL {
	g, c := e.group, e.group.finder(i)
	agree := e.runner.agreeBelow(i, g.selves, c.others)
	c.agree = func(s *site) kernel.HOL { return e.fromBelow(agree, s) }
	same := logic.Discharge(c.equal(c.function().Body, c.start()), slices.Concat(e.runner.keptBelow(i, e.promises, g.selves), agree)...)
	return kernel.ForallIntro(same, slices.Concat(g.selves, c.others, c.function().Params)...)
}

// Finish makes the declarations, from the closed theorems of the obligations.
func (d *Definition) Finish(theorems []kernel.HOL) (declarations []scope.Declaration) {
	var proved logic.TermMap[kernel.HOL]
	for _, theorem := range theorems {
		proved.Set(theorem.Concl(), theorem)
	}
	e := &evidence{d, func(closed kernel.Term) kernel.HOL {
		if theorem, ok := proved.Get(closed); ok {
			return theorem
		}
		return pretend(closed) // in a round of a loop that is made again
	}}
	constants := d.Constants()
	functions := slice.Map(constants, func(c kernel.Constant) kernel.Term { return c.At(c.Type()) })
	equations, promises := e.solve(functions)
	recursion := &scope.Recursion{Functions: constants, Induction: sync.OnceValue(func() kernel.HOL { return e.induction(functions, promises) })}
	for i, f := range d.group.Functions {
		params := namedApart(f.Params)
		equation := fact(f.Name.Text+".equation", params, kernel.ForallElim(equations[i], params...))
		about := &scope.Measured{Arity: len(params), Measure: kernel.Lambdas(f.Params, tuple(d.runner.measure(i, f.Params))),
			Equation: equation.Theorem(), Found: f.Measures == nil, Recursion: recursion}
		constant := &scope.Constant{Const: constants[i], Measured: about}
		if len(constants) == 1 {
			e.keepLadder(constant, promises[i])
		}
		declarations = append(declarations, constant, equation)
	}
	return declarations
}

// solve proves of each function its equation and its promise.
func (e *evidence) solve(functions []kernel.Term) (equations, promises []kernel.HOL) {
	r := e.runner
	all := kernel.ForallElim(e.defined().prove(), slices.Concat(functions, r.parts(), e.promises)...)
	for i, f := range functions {
		for _, h := range []kernel.HOL{e.defines(i, f), e.keeps(i, func(Obligation) {}), e.local(i)} {
			premise, _, _ := logic.AsImplies(all.Concl())
			all = kernel.ImpElim(all, logic.Reshape(h, premise))
		}
	}
	logic.Require(len(all.Hyps()) == 0, "a recursive call has no proof that it is smaller")
	for i, h := range conjuncts(all, len(functions)) {
		params := r.params[i]
		call, parts := kernel.Apply(functions[i], params...), conjuncts(kernel.ForallElim(h, params...), 3)
		promises = append(promises, kernel.ForallIntro(logic.Reshape(parts[0], promised(e.promises[i], params, call)), params...))
		equations = append(equations, kernel.ForallIntro(logic.Reshape(parts[1], logic.Eq(call, r.body(i, functions))), params...))
	}
	return equations, promises
}
