// Package lemma instantiates the library's lemmas about numbers for the decision procedures, which
// look at a statement while they search and ask for its proof only when they have succeeded.
package lemma

import (
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
)

// assumed stands in for a lemma whose proof need not be replayed yet.
type assumed struct{ kernel.HOL }

// Formula is what the lemma says of the arguments. It reports false while the library itself is
// being checked and has not got that far.
func Formula(s *scope.Scope, name string, args ...kernel.Term) (kernel.Term, bool) {
	fact, ok := s.LibraryFact(name)
	if !ok {
		return kernel.Term{}, false
	}
	statement := scope.Derived(&fact.Memo, func() assumed { return assumed{kernel.Assume(fact.Statement().Closed())} })
	return kernel.ForallElim(statement.HOL, args...).Concl(), true
}

// Prove proves what Formula gives.
func Prove(s *scope.Scope, name string, args ...kernel.Term) kernel.HOL {
	return kernel.ForallElim(s.Lemma(name), args...)
}
