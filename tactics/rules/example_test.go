package rules_test

import (
	"context"
	"fmt"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

// A derivation runs forwards from the axiom x₁ = x₂ ⊢ x₁ = x₂, through VAR and ABS, to
//
//	⊢ λx. x ∼ λx. x | ∀x₁ x₂. x₁ = x₂ ⇒ r₁ x₁ = r₂ x₂
func Example() {
	ctx := context.Background()
	x1, x2 := kernel.Var("x1", kernel.Nat()), kernel.Var("x2", kernel.Nat())
	identity := kernel.Lambda(x1, x1)
	goal := logic.Judgment{Programs: []kernel.Term{identity, identity}}
	r := goal.Results()
	goal.Assertion = kernel.Lambdas(r, kernel.Foralls([]kernel.Term{x1, x2},
		logic.Implies(logic.Eq(x1, x2), logic.Eq(kernel.Apply(r[0], x1), kernel.Apply(r[1], x2)))))

	abs := rules.Abs(goal, rules.Both, nil)
	bodies := abs.Premises[0]

	axiom := kernel.Assume(bodies.Hyps[0])
	variables := rules.Var(bodies.Judgment).RHOL(ctx, rules.OfHOL(axiom))
	functions := abs.RHOL(ctx, rules.OfRHOL(variables))

	fmt.Println("assumptions after VAR:", len(variables.HOL().Hyps()))
	fmt.Println("assumptions after ABS:", len(functions.HOL().Hyps()))
	fmt.Println("proves the goal:", functions.Assertion().Equal(goal.Assertion))
	// Output:
	// assumptions after VAR: 1
	// assumptions after ABS: 0
	// proves the goal: true
}
