package rules

import (
	"context"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Recursion says how a program recurs.
type Recursion struct {
	// Arity is the number of parameters that LETREC takes.
	Arity int
	// Measure is a λ over those parameters, to the natural that decreases.
	Measure kernel.Term
	// Unfold proves that a call equals its body, in which the recursive calls keep their head.
	Unfold func(call kernel.Term) kernel.HOL
}

// Structural is the recursion of a letrec, which may stand under λs, or of a constant defined as
// one. The program may apply it to arguments that stop short of the decreasing one. Size gives
// NAME.size for a datatype.
func Structural(program kernel.Term, size func(kernel.Datatype) kernel.Constant) (Recursion, bool) {
	head, supplied := logic.Head(program)
	if body, defined := head.Definition(); defined {
		head = body
	}
	inner, fixed := walk.UnderLambdas(head)
	position := fixed + inner.Index()
	if inner.Kind() != kernel.KindLetrec || supplied > position {
		return Recursion{}, false
	}
	types, _ := logic.SplitArrows(program.Type())
	params := slice.Map(types[:position-supplied+1], func(t kernel.Type) kernel.Term { return kernel.Fresh("x", t) })
	last := params[len(params)-1]
	return Recursion{len(params), kernel.Lambdas(params, Size(last, size(last.Type().Datatype()))), func(call kernel.Term) kernel.HOL {
		equation, _ := logic.Unfold(call)
		return equation
	}}, true
}

// An unrolling is one side of LETREC. A literal letrec is its function, for which self stands in the premise.
type unrolling struct {
	self, function kernel.Term
	call, body     kernel.Term
	equation       kernel.HOL // call = body, with function for self
}

func unroll(j logic.Judgment, i int, args []kernel.Term, r Recursion, namer Namer, numbered bool) unrolling {
	call := kernel.Apply(j.Programs[i], args...)
	head, args := logic.Spine(call)
	if head.Kind() == kernel.KindConst {
		equation := r.Unfold(call)
		_, body := logic.Sides(equation)
		return unrolling{call: call, body: body, equation: equation}
	}
	_, fixed := walk.UnderLambdas(head)
	function, args := head.Instantiate(args[:fixed]...), args[fixed:]
	hint := function.Name()
	if numbered {
		hint = sided(j, i, hint)
	}
	self := namer.at(j, i, hint, function.Type())
	return unrolling{self, function, kernel.Apply(self, args...), function.Unroll(self).Instantiate(args...), r.Unfold(kernel.Apply(function, args...))}
}

// Letrec is LETREC, given one Recursion for each side that it looks at. The assertion is matched as
// by Abs. A named function keeps its name in place of f. Two sides descend by ≺, unless they have the
// same measure. Left only:
//
//	Γ, x, f | Ψ, φ', ∀m. |m| < |x| ⇒ φ'[m/x] ⇒ φ[m/x][f m/r₁][t₂/r₂] ⊢ e ∼ t₂ | φ
//	─────────────────────────────────────────────────────────────────────────────
//	Γ | Ψ ⊢ letrec f x = e ∼ t₂ | ∀x. φ' ⇒ φ[r₁ x/r₁]
func Letrec(j logic.Judgment, on Sides, namer Namer, recursions ...Recursion) Inference {
	e := enter(j, on.Of(j), namer, recursions)
	descent := e.descent
	descent.Measures = slices.CompactFunc(descent.Measures, kernel.Term.Equal)
	premise := e.premise
	premise.IH = descent.Hypothesis(smallerNames(descent)...)
	return Inference{[]Premise{premise}, j, func(ctx context.Context, premises []kernel.HOL) kernel.HOL {
		h := premises[0]
		if len(e.selves) > 0 {
			h = use(generalize(h, e.selves, premise.IH), e.functions, kernel.Assume(e.actual(premise.IH)))
		}
		return e.close(ctx, Descent{descent.Vars, descent.Measures, e.actual(descent.Claim)}.Prove(e.fold(h)))
	}}
}

// An entry is a judgment on recursive functions, with its premise on their bodies.
type entry struct {
	telescope         *telescope
	sides             []unrolling
	selves, functions []kernel.Term // of the sides that are literal letrecs
	calls             []kernel.Term
	descent           Descent // with a measure for each side
	premise           Premise // which lacks its IH
}

func enter(j logic.Judgment, at []int, namer Namer, recursions []Recursion) entry {
	logic.Require(len(recursions) == len(at), "LETREC needs one recursion a side")
	t := matchTelescope(j, at, slice.Map(recursions, func(r Recursion) int { return r.Arity }), namer)
	names := slice.Map(at, func(i int) string {
		head, _ := logic.Head(j.Programs[i])
		inner, _ := walk.UnderLambdas(head)
		return inner.Name()
	})
	sides, measures := make([]unrolling, len(at)), make([]kernel.Term, len(at))
	var selves, functions []kernel.Term
	for k, i := range at {
		sides[k] = unroll(j, i, t.args[k], recursions[k], namer, len(at) == 2 && names[0] == names[1])
		measures[k] = recursions[k].Measure.Instantiate(t.args[k]...)
		if !sides[k].self.IsZero() {
			selves, functions = append(selves, sides[k].self), append(functions, sides[k].function)
		}
	}
	// A variable that a literal letrec mentions cannot vary, since f stands for the letrec at that value.
	varying := slices.DeleteFunc(slices.Clone(t.vars), func(x kernel.Term) bool {
		return slices.ContainsFunc(functions, func(f kernel.Term) bool { return f.Mentions(x) })
	})
	logic.Require(slices.ContainsFunc(measures, func(m kernel.Term) bool { return mentions(m, varying) }),
		"the assertion does not quantify the argument that decreases (if that is in the context, `revert` it first)")

	assertion, pre := t.assertion(), t.taken(false)
	calls := put(j.Programs, at, func(k, _ int) kernel.Term { return sides[k].call })
	descent := Descent{varying, measures, logic.Implications(pre, assertion.Instantiate(calls...))}
	bodies := logic.Judgment{Programs: put(j.Programs, at, func(k, _ int) kernel.Term { return sides[k].body }), Assertion: assertion}
	return entry{t, sides, selves, functions, calls, descent, Premise{Vars: slices.Concat(t.vars, selves), Hyps: pre, Judgment: bodies}}
}

// actual puts each literal letrec for the variable that stands for it.
func (e entry) actual(t kernel.Term) kernel.Term { return t.Subst(e.selves, e.functions) }

// fold derives the claim of the descent from the premise.
func (e entry) fold(h kernel.HOL) kernel.HOL {
	bodies := logic.Judgment{Programs: slice.Map(e.premise.Programs, e.actual), Assertion: e.premise.Assertion}
	h = exchange(bodies, h, e.telescope.at, func(k, _ int) kernel.HOL { return kernel.Sym(e.sides[k].equation) })
	return logic.Discharge(h, e.premise.Hyps...)
}

// close derives the judgment from the claim of the descent.
func (e entry) close(ctx context.Context, h kernel.HOL) kernel.HOL {
	h = logic.MP(h, slice.Map(e.premise.Hyps, kernel.Assume)...)
	calls := logic.Judgment{Programs: slice.Map(e.calls, e.actual), Assertion: e.premise.Assertion}
	return e.telescope.close(convert(ctx, calls, h, e.telescope.applied()))
}

// smallerNames are the bound variables of the induction hypothesis: the paper's m, or m₁ and m₂, for
// those that decrease, and primed names for the rest.
func smallerNames(d Descent) []string {
	inUse := slice.Map(logic.FreeVars(d.Claim), kernel.Term.Name)
	letter := "m"
	if slices.ContainsFunc(inUse, func(name string) bool { return name == "m" || name == "m1" || name == "m2" }) {
		letter = "k"
	}
	names := slice.Map(d.Vars, func(x kernel.Term) string { return x.Name() + "'" })
	for k, measure := range d.Measures {
		if free := logic.FreeVars(measure); len(free) == 1 {
			if i := slices.IndexFunc(d.Vars, free[0].Equal); i >= 0 && len(d.Measures) == 1 {
				names[i] = letter
			} else if i >= 0 {
				names[i] = letter + "12"[k:k+1]
			}
		}
	}
	return names
}
