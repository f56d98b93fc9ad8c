package rules

import (
	"context"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Inference is one instance of a rule.
type Inference struct {
	Premises   []Premise
	Conclusion logic.Judgment
	prove      func(ctx context.Context, premises []kernel.HOL) kernel.HOL
}

// Premise is a judgment, with what it adds to the conclusion's Γ and Ψ.
type Premise struct {
	Vars, Hyps []kernel.Term
	// IH is an induction hypothesis or a conjunction of them, which comes after Hyps, or else the zero handle.
	IH kernel.Term
	logic.Judgment
}

// Theorem is a theorem of any of the three logics, as a premise.
type Theorem struct {
	judgment logic.Judgment
	proof    kernel.HOL
}

// OfHOL is h as a premise.
func OfHOL(h kernel.HOL) Theorem { return Theorem{logic.Judgment{Assertion: h.Concl()}, h} }

// OfUHOL is u as a premise.
func OfUHOL(u kernel.UHOL) Theorem {
	return Theorem{logic.Judgment{Programs: terms(u.Program()), Assertion: u.Assertion()}, u.HOL()}
}

// OfRHOL is r as a premise.
func OfRHOL(r kernel.RHOL) Theorem {
	return Theorem{logic.Judgment{Programs: terms(r.Left(), r.Right()), Assertion: r.Assertion()}, r.HOL()}
}

// HOL derives a conclusion in HOL from the theorems of the premises.
func (r Inference) HOL(ctx context.Context, premises ...Theorem) kernel.HOL {
	return r.derive(ctx, "HOL", premises)
}

// UHOL derives a conclusion in UHOL from the theorems of the premises.
func (r Inference) UHOL(ctx context.Context, premises ...Theorem) kernel.UHOL {
	proof := r.derive(ctx, "UHOL", premises)
	return kernel.NewUHOL(r.Conclusion.Programs[0], r.Conclusion.Assertion, proof)
}

// RHOL derives a conclusion in RHOL from the theorems of the premises.
func (r Inference) RHOL(ctx context.Context, premises ...Theorem) kernel.RHOL {
	proof := r.derive(ctx, "RHOL", premises)
	return kernel.NewRHOL(r.Conclusion.Programs[0], r.Conclusion.Programs[1], r.Conclusion.Assertion, proof)
}

func (r Inference) derive(ctx context.Context, in string, premises []Theorem) kernel.HOL {
	logic.Require(r.prove != nil && r.Conclusion.Logic() == in, "the rule does not conclude in "+in)
	logic.Require(slices.EqualFunc(r.Premises, premises, func(want Premise, got Theorem) bool {
		return want.Judgment.Equal(got.judgment)
	}), "the theorems are not the premises of the rule")
	return r.prove(ctx, slice.Map(premises, func(t Theorem) kernel.HOL { return t.proof }))
}

// Justify is the rule with every judgment read as its HOL formula, which is how tactics hold theorems.
func (r Inference) Justify(ctx context.Context, premises ...kernel.HOL) kernel.HOL {
	logic.Require(r.prove != nil && len(premises) == len(r.Premises), "a rule needs one theorem a premise")
	return r.prove(ctx, premises)
}

// Sides says which programs a rule looks at. On a UHOL judgment, Both is its one program.
type Sides uint8

const (
	Left Sides = 1 << iota
	Right
	Both = Left | Right
)

// Of gives the positions of those programs in j.
func (s Sides) Of(j logic.Judgment) []int {
	switch {
	case len(j.Programs) == 1 && s == Both:
		return []int{0}
	case len(j.Programs) != 2:
		requireRHOL(j)
	case s == Left:
		return []int{0}
	case s == Right:
		return []int{1}
	}
	return []int{0, 1}
}

// Namer makes the variables that a rule introduces, from the name that the rule suggests and the side
// that the variable belongs to, which is Both if it has none. A nil Namer makes them with kernel.Fresh.
type Namer func(hint string, side Sides, t kernel.Type) kernel.Term

// at makes a variable for the program at position i of j, or for neither if i is negative.
func (n Namer) at(j logic.Judgment, i int, hint string, t kernel.Type) kernel.Term {
	switch {
	case n == nil:
		return kernel.Fresh(hint, t)
	case i < 0 || len(j.Programs) < 2:
		return n(hint, Both, t)
	}
	return n(hint, Left<<i, t)
}

// sided is the name with its side's number, in RHOL.
func sided(j logic.Judgment, i int, name string) string {
	if len(j.Programs) < 2 {
		return name
	}
	return name + "12"[i:i+1]
}

// strongest is the assertion r₁ = t₁ ∧ r₂ = t₂ about the programs, or its half for one side.
func strongest(on Sides, programs ...kernel.Term) kernel.Term {
	j := logic.Judgment{Programs: programs}
	return about(programs, func(rs []kernel.Term) kernel.Term {
		return logic.Conjunction(slice.Map(on.Of(j), func(i int) kernel.Term { return logic.Eq(rs[i], programs[i]) })...)
	}).Assertion
}

// about is the premise on the programs whose assertion is the formula of their results.
func about(programs []kernel.Term, formula func(results []kernel.Term) kernel.Term) Premise {
	j := logic.Judgment{Programs: programs}
	results := j.Results()
	j.Assertion = kernel.Lambdas(results, formula(results))
	return Premise{Judgment: j}
}

// judged is the premise on the programs with that assertion, or the strongest if it is the zero handle.
func judged(assertion kernel.Term, on Sides, programs ...kernel.Term) Premise {
	if assertion.IsZero() {
		assertion = strongest(on, programs...)
	}
	return Premise{Judgment: logic.Judgment{Programs: programs, Assertion: assertion}}
}

func inHOL(formula kernel.Term) Premise { return Premise{Judgment: logic.Judgment{Assertion: formula}} }

// restated is a rule whose premise is the same formula of HOL as its conclusion.
func restated(j logic.Judgment, premise Premise) Inference {
	return Inference{[]Premise{premise}, j, func(_ context.Context, premises []kernel.HOL) kernel.HOL { return premises[0] }}
}

// put is ts with f(k, i) at each position i = at[k].
func put(ts []kernel.Term, at []int, f func(k, i int) kernel.Term) []kernel.Term {
	ts = slices.Clone(ts)
	for k, i := range at {
		ts[i] = f(k, i)
	}
	return ts
}

// exchange derives φ[b/r] from φ[a/r], where j is a | φ and equation(k, i) proves a = b for the
// program at i = at[k]. The zero handle leaves that program.
func exchange(j logic.Judgment, h kernel.HOL, at []int, equation func(k, i int) kernel.HOL) kernel.HOL {
	programs := slices.Clone(j.Programs)
	for k, i := range at {
		if eq := equation(k, i); !eq.IsZero() {
			programs[i] = kernel.Fresh("r", programs[i].Type())
			h = kernel.Subst(kernel.Lambda(programs[i], j.Assertion.Instantiate(programs...)), eq, h)
			_, programs[i] = logic.Sides(eq)
		}
	}
	return h
}

// convert is exchange by conversion. It compares only the programs, never the assertion.
func convert(ctx context.Context, j logic.Judgment, h kernel.HOL, programs []kernel.Term) kernel.HOL {
	return exchange(j, h, Both.Of(j), func(_, i int) kernel.HOL {
		if j.Programs[i].Equal(programs[i]) {
			return kernel.HOL{}
		}
		return kernel.Conv(ctx, j.Programs[i], programs[i])
	})
}

func terms(ts ...kernel.Term) []kernel.Term { return ts }

// use derives φ[args/x] from ∀x. ψ ⇒ φ and ψ[args/x].
func use(h kernel.HOL, args []kernel.Term, premises ...kernel.HOL) kernel.HOL {
	if len(args) > 0 {
		h = kernel.ForallElim(h, args...)
	}
	return logic.MP(h, premises...)
}

// generalize derives ∀x. ψ ⇒ φ from ψ ⊢ φ.
func generalize(h kernel.HOL, xs []kernel.Term, premises ...kernel.Term) kernel.HOL {
	h = logic.Discharge(h, premises...)
	if len(xs) > 0 {
		return kernel.ForallIntro(h, xs...)
	}
	return h
}

func requireRHOL(j logic.Judgment) {
	logic.Require(len(j.Programs) == 2, "it is no rule of "+j.Logic())
}
