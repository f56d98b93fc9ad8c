package logic

import (
	"strings"

	"github.com/rhol-prover/rhol/kernel"
)

// Fact is something that a tactic may use: a hypothesis, a lemma, or one of those at some arguments.
// Its proof is made only on demand, since a search looks at many more facts than it uses.
type Fact struct {
	Name string
	// Formula may have unknown type variables (see IsUnknown), which each use chooses anew.
	Formula kernel.Term
	// Prove proves Formula.SubstTypes(types).
	Prove func(types map[string]kernel.Type) kernel.HOL
}

// Unknown is the type variable that stands for a type still to be chosen. No script can write its name.
func Unknown(name string) kernel.Type { return kernel.TypeVar("?" + name) }

// IsUnknown reports whether a type variable's name is that of an Unknown.
func IsUnknown(name string) bool { return strings.HasPrefix(name, "?") }

// Known is a theorem as a fact with no choice of types.
func Known(name string, proof kernel.HOL) Fact {
	return Fact{name, proof.Concl(), func(map[string]kernel.Type) kernel.HOL { return proof }}
}

// Polymorphic is a closed formula as a fact in which every type variable is unknown.
func Polymorphic(name string, formula kernel.Term, prove func() kernel.HOL) Fact {
	if !formula.IsGeneric() {
		return Fact{name, formula, func(map[string]kernel.Type) kernel.HOL { return prove() }}
	}
	unknowns := map[string]kernel.Type{}
	for _, v := range TypeVars(formula) {
		unknowns[v] = Unknown(v)
	}
	return Fact{name, formula.SubstTypes(unknowns), func(types map[string]kernel.Type) kernel.HOL {
		chosen := make(map[string]kernel.Type, len(unknowns))
		for v, unknown := range unknowns {
			chosen[v] = unknown.Subst(types)
		}
		return kernel.InstTypes(prove(), chosen)
	}}
}
