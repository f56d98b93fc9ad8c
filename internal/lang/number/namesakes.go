package number

import (
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
)

// Namesakes are the constants that a name, which means c, can stand for in a term: c, and for the
// library's `abs`, `min`, `max` and `pow` the same function at each type of numbers that is loaded.
func Namesakes(s *scope.Scope, name string, c kernel.Constant) []kernel.Constant {
	all := []kernel.Constant{c}
	kind, op, ok := OpOf(s, c)
	if !ok || string(op) != name || op != Abs && op != Min && op != Max && op != Pow {
		return all
	}
	for kind++; kind <= Rat; kind++ {
		if other := kind.Constant(s, op); !other.IsZero() {
			all = append(all, other)
		}
	}
	return all
}
