// Package derive gives meaning to the two declarations that the kernel does not know: inductive
// predicates, and definitions that recur on a measure. Each becomes an ordinary definition, and
// what users need of it is then proved, so neither adds an axiom or anything to trust.
//
// For a recursion, a congruence walks each body and finds the calls, with the path to each. A measure
// makes those into obligations, a runner is the definition by fuel, a solution proves its equations,
// and a principle is NAME.induction.
//
// Like a tactic, it refuses by panicking with a *diag.Error.
package derive

import (
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// fact is a theorem about the given variables, closed over them.
func fact(name string, vars []kernel.Term, theorem kernel.HOL) *scope.Fact {
	statement := logic.Statement{Vars: vars, Judgment: logic.Judgment{Assertion: theorem.Concl()}}
	return scope.Proved(name, statement, kernel.ForallIntro(theorem, vars...))
}

// openBranch applies a branch of a case to a new variable for each field of its constructor.
func openBranch(branch, constructor kernel.Term) (fields []kernel.Term, body kernel.Term) {
	fields = logic.FreshFields(constructor)
	for i, rest := 0, branch; i < len(fields) && rest.Kind() == kernel.KindLambda; i, rest = i+1, rest.Body() {
		fields[i] = kernel.Fresh(rest.Name(), fields[i].Type())
	}
	return fields, branch.Instantiate(fields...)
}

// byBranches proves the motive of a scrutinee. For each branch, prove is given its body and the
// assumption that the scrutinee is its constructor, and proves what the motive then reduces to.
func byBranches(motive, scrutinee kernel.Term, branches []kernel.Term, prove func(body kernel.Term, is kernel.HOL) kernel.HOL) kernel.HOL {
	proofs := make([]logic.Branch, len(branches))
	for i, constructor := range scrutinee.Type().Constructors() {
		fields, body := openBranch(branches[i], constructor)
		value := kernel.Apply(constructor, fields...)
		is := kernel.Assume(logic.Eq(scrutinee, value))
		proof := logic.Reshape(prove(body, is), motive.Instantiate(value))
		proofs[i] = logic.Branch{Fields: fields, Proof: kernel.Subst(motive, kernel.Sym(is), proof)}
	}
	return logic.Cases(scrutinee, proofs...)
}
