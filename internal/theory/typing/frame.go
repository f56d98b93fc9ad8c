package typing

import (
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// value is a program on each side in view, with a type. Whoever makes one has its frame know all
// that the type asserts of the terms.
type value struct {
	terms []kernel.Term
	typ   *annotated
	index kernel.Term // of the argument [@ index]
}

func (v value) as(t *annotated) value { return value{terms: v.terms, typ: t} }

// derivation is a goal with the step that reduces it to side conditions.
type derivation struct {
	goal tactics.Goal
	step tactics.Step
	// proof is there if it waits for no goal, and then spares the rule below a cut.
	proof kernel.HOL
}

// rule collects the premises of one use of a rule. The rule's own reasoning is done at once,
// forwards, with each premise as an assumption; conclude then cuts them out.
type rule struct{ premises []premise }

type premise struct {
	derivation
	vars, hyps []kernel.Term // what it has in its context beyond that of the conclusion
	assumed    kernel.Term   // ∀vars. hyps ⇒ its formula
}

func (p premise) waits() bool { return p.proof.IsZero() }

func (r *rule) waits() bool { return slices.ContainsFunc(r.premises, premise.waits) }

// frame is a place inside a rule: Γ and Ψ there, and what the program's variables stand for. A copy
// is an inner scope.
type frame struct {
	reader
	rule *rule
	goal tactics.Goal

	fixed  []kernel.Term // the variables added since the rule began
	learnt []kernel.HOL  // the hypotheses added since then, with their proofs
	known  persist.Bag[kernel.Term]

	env       environment
	spent     [2]tally
	splits    *persist.Stack[kernel.Term] // the equations of the enclosing cases
	early     persist.Map[int, earlyValue]
	estimates *persist.Stack[estimate]
	advice    string // for the side conditions that arise here
}

// environment gives the value of each variable on each side. Two that were bound together share one.
type environment = persist.Map[int, *value]

func (f *frame) inner() *frame {
	next := *f
	next.fixed, next.learnt = slices.Clip(f.fixed), slices.Clip(f.learnt)
	return &next
}

// above starts the rule that will prove a premise.
func (f *frame) above() *frame {
	next := *f
	next.rule, next.fixed, next.learnt = new(rule), nil, nil
	return &next
}

// viewing runs work with other sides in view. What it learns stays.
func viewing[T any](f *frame, sides []int, work func() T) T {
	before := f.sides
	defer func() { f.sides = before }()
	f.sides = sides
	return work()
}

func onSide[T any](f *frame, side int, work func() T) T { return viewing(f, []int{side}, work) }

func onBothSides[T any](f *frame, work func() T) T { return viewing(f, []int{0, 1}, work) }

// fix adds a variable to Γ.
func (f *frame) fix(name string, t kernel.Type) kernel.Term {
	x := kernel.Var(f.goal.FreshName(name), t)
	f.goal, f.fixed = f.goal.WithVars(x), append(f.fixed, x)
	return x
}

func (f *frame) fixOn(side int, name string, t kernel.Type) kernel.Term {
	if f.system.sides() == 2 {
		name += strconv.Itoa(side + 1)
	}
	return f.fix(name, t)
}

// fixEach adds a variable for each side.
func (f *frame) fixEach(xs []*variable) []kernel.Term {
	terms := make([]kernel.Term, len(xs))
	for i, x := range xs {
		terms[i] = f.fixOn(f.sides[i], x.name, f.runtimeOf(x))
	}
	return terms
}

// unknown is a new value of which nothing is known but its type.
func (f *frame) unknown(t *annotated) value {
	xs := f.each(func(i int) kernel.Term { return f.fixOn(f.sides[i], "x", f.runtime(t.simple)) })
	f.assume(f.holds(t, xs...))
	return value{terms: xs, typ: t}
}

func (f *frame) bind(xs []*variable, v value) {
	for i, x := range xs {
		f.env = f.env.With(2*x.id+f.sides[i], &v)
	}
}

func (f *frame) binding(x *variable, side int) *value {
	v, _ := f.env.Get(2*x.id + side)
	return v
}

func (f *frame) translator(position int) translator {
	side := f.sides[position]
	return translator{checker: f.checker, inner: map[*variable]kernel.Term{}, outer: func(x *variable) kernel.Term {
		terms := f.binding(x, side).terms
		return terms[min(side, len(terms)-1)]
	}}
}

// each makes a term for each side in view.
func (f *frame) each(term func(position int) kernel.Term) []kernel.Term {
	terms := make([]kernel.Term, len(f.sides))
	for i := range terms {
		terms[i] = term(i)
	}
	return terms
}

func (f *frame) knows(formula kernel.Term) bool {
	if p, q, ok := logic.AsOp(kernel.And, formula); ok {
		return f.knows(p) && f.knows(q)
	}
	return f.known.Has(formula) || logic.IsTrue(formula)
}

// learn adds the conjuncts of a theorem to Ψ.
func (f *frame) learn(h kernel.HOL) { f.learnAs("", h) }

func (f *frame) learnAs(name string, h kernel.HOL) {
	formula := h.Concl()
	if _, _, ok := logic.AsOp(kernel.And, formula); ok {
		p, q := kernel.AndElim(h)
		f.learnAs(name, p)
		f.learnAs(name, q)
		return
	}
	if f.knows(formula) {
		return
	}
	if name != "" {
		name = f.goal.FreshName(name)
	}
	f.known = f.known.With(formula)
	f.goal, f.learnt = f.goal.WithHyp(name, formula), append(f.learnt, h)
}

// assume learns a formula that the caller will discharge.
func (f *frame) assume(formula kernel.Term) kernel.HOL {
	h := kernel.Assume(formula)
	f.learn(h)
	return h
}

// recall proves a formula that f knows.
func (f *frame) recall(formula kernel.Term) kernel.HOL {
	if p, q, ok := logic.AsOp(kernel.And, formula); ok {
		return kernel.AndIntro(f.recall(p), f.recall(q))
	}
	if logic.IsTrue(formula) {
		return kernel.TrueIntro()
	}
	for _, h := range slices.Backward(f.learnt) {
		if h.Concl().Equal(formula) {
			return h
		}
	}
	logic.Require(f.knows(formula), "the type checker has lost a hypothesis")
	return kernel.Assume(formula)
}

func (f *frame) typing(v value) kernel.HOL { return f.recall(f.holds(v.typ, v.terms...)) }

// typed is the value that a theorem gives a type to, up to conversion.
func (f *frame) typed(terms []kernel.Term, t *annotated, h kernel.HOL) value {
	f.learn(f.convert(h, f.holds(t, terms...)))
	return value{terms: terms, typ: t}
}

func (f *frame) convert(h kernel.HOL, formula kernel.Term) kernel.HOL {
	if logic.IsTrue(formula) {
		return kernel.TrueIntro()
	}
	return logic.Convert(f.call.Context(), h, formula)
}

// premise makes a derivation in f's context a premise of the rule, and gives its conclusion.
func (f *frame) premise(d derivation) kernel.HOL {
	if h := d.proof; !h.IsZero() {
		f.rule.premises = append(f.rule.premises, premise{derivation: d})
		for _, fact := range slices.Backward(f.learnt) {
			h = logic.Cut(fact, h)
		}
		return h
	}
	p := premise{derivation: d, vars: f.fixed, hyps: slice.Map(f.learnt, kernel.HOL.Concl)}
	p.assumed = kernel.Foralls(p.vars, logic.Implications(p.hyps, d.goal.Formula()))
	f.rule.premises = append(f.rule.premises, p)
	return logic.MP(kernel.ForallElim(kernel.Assume(p.assumed), p.vars...), f.learnt...)
}

// conclude ends a rule, given the proof of its goal from its premises.
func (f *frame) conclude(name string, goal tactics.Goal, proof kernel.HOL) derivation {
	proof, premises := f.convert(proof, goal.Formula()), f.rule.premises
	step := tactics.Refine(func(theorems []kernel.HOL) kernel.HOL {
		cut := proof
		for i, p := range premises {
			if p.waits() && cut.Assumes(p.assumed) {
				cut = logic.Cut(kernel.ForallIntro(logic.Discharge(theorems[i], p.hyps...), p.vars...), cut)
			}
		}
		return cut
	}, slice.Map(premises, func(p premise) tactics.Goal { return p.goal })...)
	d := derivation{goal: goal, step: step.Named(name, name).Then(func(i int, _ tactics.Goal) tactics.Step { return premises[i].step })}
	if !f.rule.waits() {
		d.proof = proof
	}
	return d
}

// judgment is the goal about the programs, in f's context.
func (f *frame) judgment(programs []kernel.Term, assertion func(results ...kernel.Term) kernel.Term) tactics.Goal {
	results := logic.Judgment{Programs: programs}.Results()
	return f.goal.WithJudgment(kernel.Lambdas(results, assertion(results...)), programs...)
}
