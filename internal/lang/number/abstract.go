package number

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// IsSigned reports whether t is int or rat.
func IsSigned(t kernel.Type) bool {
	k, ok := KindOf(t)
	return ok && k != Nat
}

// IsAbstract reports whether c is an operation on int or rat whose definition tactics do not show unasked,
// since it speaks of how those numbers are stored. In its own module it is an ordinary definition.
// A power is not abstract: it recurs on its exponent, as it does on nat.
func IsAbstract(s *scope.Scope, c kernel.Constant) bool {
	if c.IsZero() || c.Role() != kernel.RoleDefined {
		return false
	}
	if operands, _ := logic.SplitArrows(c.Type()); !slices.ContainsFunc(operands, IsSigned) {
		return false
	}
	origin, inside := scope.OriginOf(s.About(c)), s.Module()
	if !origin.Library || origin.File != "Int.rhol" && origin.File != "Rat.rhol" || inside.Library && inside.Name+".rhol" == origin.File {
		return false
	}
	_, op, _ := OpOf(s, c)
	return op != Pow
}

// OnLiterals reports whether t is a call with all its arguments, and each of them a literal.
func OnLiterals(t kernel.Term) bool {
	_, args := logic.Spine(t)
	return t.Type().Kind() != kernel.KindArrow && !slices.ContainsFunc(args, func(arg kernel.Term) bool {
		_, isLiteral := Value(arg)
		return !isLiteral
	})
}
