package match

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Value is what has been found for a hole.
func (m *Matcher) Value(hole kernel.Term) (kernel.Term, bool) { return lookup(m.terms, hole.Name()) }

// Types are those that have been found, by the names of the unknowns.
func (m *Matcher) Types() map[string]kernel.Type {
	if len(m.types) == 0 {
		return nil
	}
	types := make(map[string]kernel.Type, len(m.types))
	for _, b := range m.types {
		types[b.name] = b.value
	}
	return types
}

// TypeOf is the type of the pattern, as far as it has been found.
func (m *Matcher) TypeOf(pattern kernel.Term) kernel.Type { return pattern.Type().Subst(m.Types()) }

// Determines reports whether every hole and unknown type in the pattern has been found.
func (m *Matcher) Determines(pattern kernel.Term) bool {
	return !walk.AnyWithin(pattern, kernel.Term.HasVars, func(x kernel.Term) bool {
		if !IsHole(x) {
			return false
		}
		_, found := m.Value(x)
		return !found
	}) && !hasUnknown(pattern, func(name string) bool {
		_, found := lookup(m.types, name)
		return !found
	})
}

func hasUnknown(t kernel.Term, counts func(name string) bool) bool {
	return walk.AnyWithin(t, kernel.Term.IsGeneric, func(sub kernel.Term) bool {
		return sub.Kind() != kernel.KindApp && slices.ContainsFunc(sub.Type().Vars(), func(name string) bool { return logic.IsUnknown(name) && counts(name) })
	})
}

func (m *Matcher) withTypes(pattern kernel.Term) kernel.Term {
	if len(m.types) == 0 || !hasUnknown(pattern, func(string) bool { return true }) {
		return pattern
	}
	return pattern.SubstTypes(m.Types())
}

// Instance is the pattern with all that has been found put in. Where a hole was applied to
// arguments and its value is a λ, that is reduced.
func (m *Matcher) Instance(pattern kernel.Term) kernel.Term { return m.fill(m.withTypes(pattern)) }

func (m *Matcher) fill(t kernel.Term) kernel.Term {
	if !t.HasVars() {
		return t
	}
	switch t.Kind() {
	case kernel.KindVar:
		if value, ok := m.Value(t); ok {
			return value
		}
		return t
	case kernel.KindApp:
		if head, _ := logic.Head(t); !IsHole(head) {
			return walk.MapChildren(t, m.fill)
		}
		head, args := logic.Spine(t)
		for i, arg := range args {
			args[i] = m.fill(arg)
		}
		return m.fill(head).Instantiate(args...)
	}
	var holes, values []kernel.Term
	for _, x := range logic.FreeVars(t) {
		if value, ok := m.Value(x); ok {
			holes, values = append(holes, x), append(values, value)
		}
	}
	if t.Kind() == kernel.KindLetrec || !slices.ContainsFunc(values, isLambda) {
		return t.Subst(holes, values)
	}
	return walk.MapChildren(t, m.fill)
}

func isLambda(t kernel.Term) bool { return t.Kind() == kernel.KindLambda }

// TypesAt says at which types a constant is used, by the names of its type variables.
func TypesAt(constant kernel.Term) map[string]kernel.Type {
	types := map[string]kernel.Type{}
	constant.Constant().Type().Match(constant.Type(), types)
	return types
}
