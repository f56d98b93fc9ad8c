package typing

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

// closure is a function whose body has not been checked: that waits for a type, or for an argument.
type closure struct {
	es    []*expr
	env   environment
	names persist.Map[string, meaning]
}

func (f *frame) closureOf(es []*expr) value {
	return value{
		terms: f.each(func(i int) kernel.Term { return f.translator(i).value(new(block), es[i]) }),
		typ:   &annotated{form: closureType, simple: es[0].simple, closure: &closure{es, f.env, f.names}},
	}
}

func parameters(es []*expr, i int) []*variable {
	return slice.Map(es, func(e *expr) *variable { return e.params[i] })
}

// introduction is one step into the type of a function: ∀I, then ⇒I.
type introduction struct {
	vars    []kernel.Term
	premise kernel.Term
	// free proves the cost of a function that returns the next one at once.
	free kernel.HOL
}

func introduce(h kernel.HOL, steps []introduction) kernel.HOL {
	for _, step := range slices.Backward(steps) {
		if !step.free.IsZero() {
			h = andIntro(h, step.free)
		}
		h = forallIntro(step.vars, impIntro(step.premise, h))
	}
	return h
}

// prefixToOpen says which of the indices and assumptions at the start of a type may be fixed before the program is
// looked at. A function takes its own, and a `letrec` must be left free to vary the indices.
func prefixToOpen(e *expr) func(*annotated) bool {
	return func(t *annotated) bool {
		return !isFunctionExpr(e) && (t.form == assumingType || t.form == forallType && !t.explicit && !(isFunction(t.simple) && mayRecur(e)))
	}
}

// mayRecur reports whether e has or names a `letrec` that has no type of its own.
func mayRecur(e *expr) bool {
	return e != nil && e.shape != ascribeExpr && (e.shape == letrecExpr || e.shape == varExpr && e.variable.namesLetrec || mayRecur(e.body) ||
		slices.ContainsFunc(e.args, mayRecur) || slices.ContainsFunc(e.branches, func(b branch) bool { return mayRecur(b.body) }))
}

// openPrefix fixes the indices and assumes the assumptions at the start of a type, as far as it may.
func (f *frame) openPrefix(t *annotated, may func(*annotated) bool) (rest *annotated, steps []introduction, implicit []kernel.Term) {
	for may(t) {
		if t.form == assumingType {
			f.learnAs(t.name, kernel.Assume(t.formula))
			steps, t = append(steps, introduction{premise: t.formula}), t.second
			continue
		}
		index := f.fix(t.vars[0].Name(), kernel.Nat())
		if !t.explicit {
			implicit = append(implicit, index)
		}
		f.reader = f.with(t.vars[0].Name(), meaning{terms: []kernel.Term{index}})
		steps = append(steps, introduction{vars: []kernel.Term{index}, premise: logic.True()})
		t, _ = t.at(index)
	}
	return t, steps, implicit
}

// openArrow gives an arrow the terms as its argument.
func (f *frame) openArrow(arrow *annotated, terms []kernel.Term) (value, introduction, expectation) {
	premise := f.holds(arrow.first, terms...)
	f.assume(premise)
	to, cost := arrow.at(terms...)
	return value{terms: terms, typ: arrow.first}, introduction{vars: terms, premise: premise}, expectation{to, cost}
}

// function derives the type of a `fun` or a `letrec`.
func (f *frame) function(v value, t *annotated, why reason) derivation {
	c := v.typ.bare().closure
	es, e := c.es, c.es[0]
	if last := es[len(es)-1]; last.shape != e.shape || len(last.params) != len(e.params) {
		refuse(e.at, "the two functions must recur in step, on the same parameter\nIn RHOL, `letrec-l` and `letrec-r` relate functions that do not.")
	}
	goal := f.judgment(v.terms, func(results ...kernel.Term) kernel.Term { return f.holds(t, results...) })
	g := f.above()
	g.env, g.names, g.spent = c.env, c.names, [2]tally{}
	var self *recursion
	if e.shape == letrecExpr {
		self = g.beginRecursion(es, t)
	}
	var steps []introduction
	var args []value
	want := expectation{typ: t}
	for i, param := range e.params {
		if i > 0 && g.costs {
			steps[len(steps)-1].free = g.costsNothing(want.cost, e.at)
		}
		arrow, before, implicit := g.openPrefix(want.typ, (*annotated).isPrefix)
		steps = append(steps, before...)
		if self != nil {
			self.indices = append(self.indices, implicit...)
		}
		if arrow.form != arrowType && i == 0 {
			g = f.above()
			return g.conclude("all-i", goal, g.subtypeUnderPrefix(v, t, why))
		}
		if arrow.form != arrowType {
			refuse(e.at, "a recursive function takes its parameters, up to the one that decreases, through plain arrows, but `%s` meets `%s`", param.name, f.show(arrow))
		}
		g.requireLam(arrow, arrow, parameter{syntax.Name{Text: param.name, Span: e.at}, param.isIndex})
		if param.isIndex {
			g.reader = g.with(param.name, meaning{terms: steps[len(steps)-1].vars})
		}
		arg, step, result := g.openArrow(arrow, g.fixEach(parameters(es, i)))
		g.bind(parameters(es, i), arg)
		steps, args, want = append(steps, step), append(args, arg), result
	}
	if self == nil {
		return g.conclude("abs", goal, introduce(g.premise(g.check(bodies(es), want)), steps))
	}
	return g.conclude("letrec", goal, introduce(g.recur(self, es, steps, args, want), steps))
}

// costsNothing proves the bound of a function that only waits for its next argument.
func (f *frame) costsNothing(b bound, at diag.Span) kernel.HOL {
	least, most := b.hold(f.each(func(int) kernel.Term { return logic.Num(0) }))
	h, ok := f.evident(and(least, most))
	if !ok {
		refuse(at, "this function costs nothing until it has the parameter that decreases, so it cannot cost at least `%s` before", f.call.Show(b.least))
	}
	return h
}

// recursion is a `letrec` whose body is being checked.
type recursion struct {
	typ        *annotated
	arity      int
	names      []kernel.Term // the variables that stand for the functions
	functions  []kernel.Term
	sameness   kernel.HOL    // that the two functions are equal, if they evidently are
	indices    []kernel.Term // the implicit ones of this call
	size       kernel.Term   // of its decreasing argument, on the left
	hypothesis kernel.Term
	// stuck is the length that the type gives the decreasing list, if no recursive call can change it.
	stuck kernel.Term
}

func (f *frame) beginRecursion(es []*expr, t *annotated) *recursion {
	r := &recursion{typ: t, arity: len(es[0].params), functions: f.each(func(i int) kernel.Term { return f.translator(i).letrec(es[i]) })}
	r.sameness, _ = f.unchanged(r.functions)
	r.names = f.fixEach(variables(es))
	f.bind(variables(es), value{terms: r.names, typ: &annotated{form: recursiveType, simple: t.simple, recursion: r}})
	return r
}

func (c *checker) size(t kernel.Term) kernel.Term {
	return rules.Size(t, c.scope.AboutData(t.Type().Datatype()).Size)
}

// recur is the rule LETREC: it proves the expectation of the functions at their parameters, by
// induction on the size of the last of them.
func (f *frame) recur(r *recursion, es []*expr, steps []introduction, args []value, want expectation) kernel.HOL {
	var vars, premises []kernel.Term
	for _, step := range steps {
		vars = append(vars, step.vars...)
		if !logic.IsTrue(step.premise) {
			premises = append(premises, step.premise)
		}
	}
	about := func(results []kernel.Term) kernel.Term { return f.resultHolds(want.typ, want.cost, results...) }
	calls := func(functions []kernel.Term) []kernel.Term {
		return f.each(func(i int) kernel.Term { return kernel.Apply(functions[i], termsOn(args, i)...) })
	}
	r.size = f.size(args[len(args)-1].terms[0])
	if length := args[len(args)-1].typ.bare().length; !mentions(vars, length) {
		r.stuck = length
	}
	descent := func(functions []kernel.Term) rules.Descent {
		return rules.Descent{Vars: vars, Measures: []kernel.Term{r.size}, Claim: logic.Implications(premises, about(calls(functions)))}
	}
	r.hypothesis = descent(r.names).Hypothesis()
	f.inductionHypotheses.Set(r.hypothesis, true)
	assumptions := []kernel.Term{r.hypothesis}
	f.learnAs("IH", kernel.Assume(r.hypothesis))
	if !r.sameness.IsZero() {
		assumptions = append(assumptions, f.assume(equation(r.names)).Concl())
	}
	body := f.premise(f.check(bodies(es), want))
	if logic.IsTrue(body.Concl()) {
		return kernel.TrueIntro()
	}
	body = kernel.ForallElim(kernel.ForallIntro(logic.Discharge(body, assumptions...), r.names...), r.functions...)
	body = kernel.ImpElim(body, kernel.Assume(descent(r.functions).Hypothesis()))
	if !r.sameness.IsZero() {
		body = kernel.ImpElim(body, r.sameness)
	}
	folded := rewritten(body, about, slice.Map(calls(r.functions), func(call kernel.Term) kernel.HOL {
		unfolded, _ := logic.Unfold(call)
		return kernel.Sym(unfolded)
	})...)
	return logic.MP(descent(r.functions).Prove(logic.Discharge(folded, premises...)), slice.Map(premises, kernel.Assume)...)
}

// recursiveCall uses the induction hypothesis.
func (f *frame) recursiveCall(function value, args []argument, hint *annotated, at diag.Span) value {
	r := function.typ.recursion
	count := r.arity
	if !r.stuck.IsZero() {
		defer func(before string) { f.advice = before }(f.advice)
		f.advice = "The length `" + f.call.Show(r.stuck) + "` is fixed outside the `letrec`. An index that changes from call to call is written in braces: `forall {n}. list[n] ...`"
	}
	return f.callAt(function.terms, r.typ, args, count, f.chooseIndices(r.typ, args, hint, r.indices), at, func(steps []elimination) kernel.HOL {
		var terms []kernel.Term
		premises := []kernel.HOL{f.decreases(f.size(args[count-1].terms[0]), r.size)}
		for _, step := range steps {
			terms = append(terms, step.terms...)
			if !logic.IsTrue(step.premise.Concl()) {
				premises = append(premises, step.premise)
			}
		}
		return modusPonens(kernel.ForallElim(f.recall(r.hypothesis), terms...), premises...)
	})
}

// decreases proves that a part is smaller than the whole, which the guard has seen to already.
func (f *frame) decreases(part, whole kernel.Term) kernel.HOL {
	formula := logic.Lt(part, whole)
	var equations []kernel.Term
	for equation := range f.splits.All() {
		left, right, _ := logic.AsEq(equation)
		if left.Kind() != kernel.KindVar || !right.HasVars() {
			continue
		}
		if f.size(left).Equal(whole) && kernel.Convertible(f.call.Context(), f.size(right), logic.Succ(part), evidentSteps) {
			about := func(terms []kernel.Term) kernel.Term { return logic.Lt(part, f.size(terms[0])) }
			return rewritten(f.lemma("le_refl", logic.Succ(part)), about, kernel.Sym(f.recall(equation)))
		}
		equations = append(equations, equation)
	}
	goal := tactics.Goal{}.WithVars(logic.FreeVars(append(equations, formula)...)...).WithFormula(formula)
	for _, equation := range equations {
		goal = goal.WithHyp("", equation)
	}
	return f.premise(derivation{goal: goal, step: f.call.Script(goal, "auto")})
}
