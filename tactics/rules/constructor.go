package rules

import (
	"context"
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Constructor is SUCC, CONS and PAIR, and the same for any constructor, with one assertion a field.
// Those that are missing are the strongest. A constructor with no field goes as Var. Left only:
//
//	Γ | Ψ ⊢ h ∼ t₂ | φ'    Γ | Ψ ⊢ t ∼ t₂ | φ''
//	Γ | Ψ ⊢ ∀x₁ x₂ y₁. φ'[x₁/r₁][x₂/r₂] ⇒ φ''[y₁/r₁][x₂/r₂] ⇒ φ[x₁ :: y₁/r₁][x₂/r₂]
//	───────────────────────────────────────────────────────────────────────────────
//	Γ | Ψ ⊢ h :: t ∼ t₂ | φ
func Constructor(j logic.Judgment, on Sides, namer Namer, assertions ...kernel.Term) Inference {
	at := on.Of(j)
	constructors, fields := make([]kernel.Term, len(at)), make([][]kernel.Term, len(at))
	for k, i := range at {
		index, parts, ok := logic.AsConstructed(j.Programs[i])
		logic.Require(ok, "a program is no constructor")
		constructors[k], fields[k] = j.Programs[i].Type().Constructors()[index], parts
		logic.Require(constructors[k].Constant() == constructors[0].Constant(), "the two constructors differ")
	}
	logic.Require(len(assertions) <= len(fields[0]), "there are more assertions than the constructor has arguments")
	if len(fields[0]) == 0 {
		return Var(j)
	}
	assertions = append(slices.Clip(assertions), make([]kernel.Term, len(fields[0])-len(assertions))...)

	var premises []Premise
	var xs, values, known, latest []kernel.Term
	built := slices.Clone(constructors)
	for n, assertion := range assertions {
		parts := put(j.Programs, at, func(k, _ int) kernel.Term { return fields[k][n] })
		varying := at
		if n == 0 { // the other program gets one variable for all the fields
			varying, latest = Both.Of(j), parts
		}
		latest = put(latest, varying, func(_, i int) kernel.Term {
			x := namer.at(j, i, sided(j, i, fieldName(n)), parts[i].Type())
			xs, values = append(xs, x), append(values, parts[i])
			return x
		})
		for k, i := range at {
			built[k] = kernel.Apply(built[k], latest[i])
		}
		premises = append(premises, judged(assertion, Both, parts...))
		known = append(known, premises[n].Assertion.Instantiate(latest...))
	}
	whole := put(latest, at, func(k, _ int) kernel.Term { return built[k] })
	premises = append(premises, inHOL(kernel.Foralls(xs, logic.Implications(known, j.Assertion.Instantiate(whole...)))))
	return Inference{premises, j, func(ctx context.Context, premises []kernel.HOL) kernel.HOL {
		last := len(premises) - 1
		spelled := put(j.Programs, at, func(k, _ int) kernel.Term { return kernel.Apply(constructors[k], fields[k]...) }) // S 4 for 5
		return convert(ctx, logic.Judgment{Programs: spelled, Assertion: j.Assertion}, use(premises[last], values, premises[:last]...), j.Programs)
	}}
}

// fieldName is the paper's x and y, continued.
func fieldName(n int) string {
	if letters := "xyzuvw"; n < len(letters) {
		return letters[n : n+1]
	}
	return "x" + strconv.Itoa(n+1) + "_"
}
