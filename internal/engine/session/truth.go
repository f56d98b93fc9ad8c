package session

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// decided works out the equations and connectives of an evaluated formula, as far as they are plain.
// The kernel computes `1 < 2` only as far as `tt = tt`.
func decided(t kernel.Term) kernel.Term {
	head, args := logic.Spine(t)
	if logic.HasRole(head, kernel.RoleConstructor) && mayHoldFormulas(t.Type()) {
		return kernel.Apply(head, slice.Map(args, decided)...)
	}
	if !logic.IsFormula(t) || len(args) != 2 {
		return t
	}
	truth := func(holds bool) kernel.Term {
		if holds {
			return logic.True()
		}
		return logic.False()
	}
	a, b := decided(args[0]), decided(args[1])
	switch c := head.Constant(); {
	case c == kernel.Equals.Constant() && (a.Equal(b) || isData(a) && isData(b)):
		return truth(a.Equal(b))
	case c == kernel.And.Constant() && (logic.IsFalse(a) || logic.IsTrue(b)), c == kernel.Or.Constant() && (logic.IsTrue(a) || logic.IsFalse(b)):
		return a
	case c == kernel.And.Constant() && (logic.IsTrue(a) || logic.IsFalse(b)), c == kernel.Or.Constant() && (logic.IsFalse(a) || logic.IsTrue(b)),
		c == kernel.Implies.Constant() && (logic.IsTrue(a) || logic.IsTrue(b)):
		return b
	case c == kernel.Implies.Constant() && logic.IsFalse(a):
		return truth(true)
	}
	return kernel.Apply(head, a, b)
}

func mayHoldFormulas(t kernel.Type) bool {
	return t.Kind() == kernel.KindProp || slices.ContainsFunc(t.Args(), mayHoldFormulas)
}

// isData reports whether t is built of constructors, numerals and truth values alone.
func isData(t kernel.Term) bool {
	head, fields := logic.Spine(t)
	plain := t.Kind() == kernel.KindNumeral || logic.IsTrue(t) || logic.IsFalse(t)
	return plain || t.Type().Kind() == kernel.KindData && logic.HasRole(head, kernel.RoleConstructor) &&
		!slices.ContainsFunc(fields, func(field kernel.Term) bool { return !isData(field) })
}
