// Package match finds the instance of a fact that a goal needs, and computes terms the way a person
// would want to read them. It proves nothing by itself: what it finds is checked by the kernel.
//
// A pattern is a term with holes, made by [Hole], and with [logic.Unknown] types. Matching is one-way:
// the other term has neither.
package match

import (
	"context"
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Hole is the pattern variable ?name. Holes are told apart by name alone, which no script can write.
func Hole(name string, t kernel.Type) kernel.Term { return kernel.Var("?"+name, t) }

// IsHole reports whether t is a pattern variable.
func IsHole(t kernel.Term) bool {
	return t.Kind() == kernel.KindVar && len(t.Name()) > 1 && t.Name()[0] == '?'
}

// HolesFor are distinct holes, one for each of the variables.
func HolesFor(vars []kernel.Term) []kernel.Term {
	holes := make([]kernel.Term, len(vars))
	for i, x := range vars {
		holes[i] = Hole(x.Name()+"#"+strconv.Itoa(i), x.Type())
	}
	return holes
}

// WithHoles is t with [HolesFor] in place of the variables.
func WithHoles(t kernel.Term, vars []kernel.Term) kernel.Term { return t.Subst(vars, HolesFor(vars)) }

// Matcher holds the values found for holes and unknown types. The zero value is ready, and matches
// by shape: up to the names of bound variables, η, numerals (S ?n matches 5) and higher-order
// patterns (∀x. ?P x). So an Instance is convertible with the term that it matched, but not always Equal.
type Matcher struct {
	terms  []binding[kernel.Term]
	types  []binding[kernel.Type]
	locals []local // the binders that matching is under

	reducer *reducer // set when matching up to conversion
	steps   int      // what is left for this Match
}

type binding[T any] struct {
	name  string
	value T
}

type local struct {
	variable kernel.Term
	name     string
}

func lookup[T any](bindings []binding[T], name string) (value T, ok bool) {
	for i := len(bindings) - 1; i >= 0; i-- {
		if bindings[i].name == name {
			return bindings[i].value, true
		}
	}
	return value, false
}

// UpToConversion is a matcher that also computes and unfolds, within a budget of steps.
func UpToConversion(ctx context.Context, s *scope.Scope) *Matcher {
	return &Matcher{reducer: newReducer(ctx, s)}
}

// Mark is a state of a matcher to come back to. The zero Mark is the empty state.
type Mark struct{ terms, types int }

// Mark is the present state.
func (m *Matcher) Mark() Mark { return Mark{len(m.terms), len(m.types)} }

// Undo forgets all that was found since the mark.
func (m *Matcher) Undo(to Mark) { m.terms, m.types = m.terms[:to.terms], m.types[:to.types] }

// Clone is a copy that later matching leaves alone, as a proof that is made afterwards needs.
func (m *Matcher) Clone() *Matcher {
	return &Matcher{terms: slices.Clone(m.terms), types: slices.Clone(m.types), reducer: m.reducer}
}

// Match extends what has been found so that the pattern becomes t. If it cannot, it changes nothing.
// A loose t matches nothing.
func (m *Matcher) Match(pattern, t kernel.Term) bool {
	mark := m.Mark()
	m.steps = matchSteps
	if !t.IsLoose() && m.match(pattern, t) {
		return true
	}
	m.Undo(mark)
	return false
}

// MatchShape is Match without conversion, whichever kind of matcher m is.
func (m *Matcher) MatchShape(pattern, t kernel.Term) bool {
	reducer := m.reducer
	m.reducer = nil
	ok := m.Match(pattern, t)
	m.reducer = reducer
	return ok
}

// MatchType is Match for types.
func (m *Matcher) MatchType(pattern, t kernel.Type) bool {
	mark := m.Mark()
	if m.matchType(pattern, t) {
		return true
	}
	m.Undo(mark)
	return false
}

func (m *Matcher) matchType(pattern, t kernel.Type) bool {
	switch {
	case !pattern.IsGeneric():
		return pattern.Equal(t)
	case pattern.Kind() == kernel.KindTypeVar && logic.IsUnknown(pattern.Name()):
		if value, ok := lookup(m.types, pattern.Name()); ok {
			return value.Equal(t)
		}
		m.types = append(m.types, binding[kernel.Type]{pattern.Name(), t})
		return true
	case pattern.Kind() == kernel.KindTypeVar || pattern.Kind() != t.Kind():
		return pattern.Equal(t)
	}
	if from, to, ok := pattern.AsArrow(); ok {
		tFrom, tTo, _ := t.AsArrow()
		return m.matchType(from, tFrom) && m.matchType(to, tTo)
	}
	return pattern.Datatype() == t.Datatype() && slices.EqualFunc(pattern.Args(), t.Args(), m.matchType)
}

// match may leave part of a match behind when it fails.
func (m *Matcher) match(pattern, t kernel.Term) bool {
	if m.reducer != nil {
		return m.convert(pattern, t)
	}
	return !pattern.HasVars() && pattern.Equal(t) || m.matchShape(pattern, t)
}

// matchShape compares the outermost forms, and the parts by match.
func (m *Matcher) matchShape(pattern, t kernel.Term) bool {
	switch pattern.Kind() {
	case kernel.KindVar:
		if !IsHole(pattern) {
			return pattern.Equal(t)
		}
		if value, ok := m.Value(pattern); ok {
			return value.Equal(t) || m.reducer != nil && m.match(value, t)
		}
		return m.bind(pattern, t)
	case kernel.KindConst:
		return pattern.Constant() == t.Constant() && m.matchType(pattern.Type(), t.Type())
	case kernel.KindNumeral:
		if n, ok := logic.AsUnary(logic.SuccConst, t); ok {
			index, fields, _ := logic.AsConstructed(pattern)
			return index == 1 && m.match(fields[0], n)
		}
		return pattern.Equal(t)
	case kernel.KindLambda, kernel.KindLetrec:
		return m.matchBinder(pattern, t)
	}
	head, count := logic.Head(pattern)
	if IsHole(head) {
		return m.matchFlexible(pattern, t)
	}
	if t.Kind() == kernel.KindNumeral {
		n, isSucc := logic.AsUnary(logic.SuccConst, pattern)
		index, fields, _ := logic.AsConstructed(t)
		return isSucc && index == 1 && m.match(n, fields[0])
	}
	tHead, tCount := logic.Head(t)
	if count != tCount || head.Constant() != tHead.Constant() || !m.matchShape(head, tHead) {
		return false
	}
	if m.reducer != nil {
		return m.convertArgs(pattern, t)
	}
	return m.matchArgs(pattern, t)
}

func (m *Matcher) matchArgs(pattern, t kernel.Term) bool {
	f, a, ok := pattern.AsApp()
	g, b, _ := t.AsApp()
	return !ok || m.matchArgs(f, g) && m.match(a, b)
}

func (m *Matcher) bind(hole, t kernel.Term) bool {
	for _, l := range m.locals {
		if t.Mentions(l.variable) {
			return false
		}
	}
	if !m.matchType(hole.Type(), t.Type()) {
		return false
	}
	m.terms = append(m.terms, binding[kernel.Term]{hole.Name(), t})
	return true
}

func (m *Matcher) matchBinder(pattern, t kernel.Term) bool {
	isLetrec := pattern.Kind() == kernel.KindLetrec
	if isLetrec && (t.Kind() != kernel.KindLetrec || t.Index() != pattern.Index()) || !m.matchType(pattern.Type(), t.Type()) {
		return false
	}
	pattern = m.withTypes(pattern)
	bound, name := t.Type(), pattern.Name()
	if !isLetrec {
		bound, _, _ = bound.AsArrow()
	}
	if t.Kind() == kernel.KindLambda {
		name = t.Name()
	}
	// Not a Fresh variable, since the types around it may yet be replaced.
	x := kernel.Var("#"+strconv.Itoa(len(m.locals)), bound)
	m.locals = append(m.locals, local{x, name})
	defer func() { m.locals = m.locals[:len(m.locals)-1] }()
	if isLetrec {
		return m.match(pattern.Unroll(x), t.Unroll(x))
	}
	return m.match(pattern.Instantiate(x), t.Instantiate(x))
}

// matchFlexible matches a hole that is applied to arguments.
func (m *Matcher) matchFlexible(pattern, t kernel.Term) bool {
	hole, args := logic.Spine(pattern)
	if value, ok := m.Value(hole); ok {
		for i, arg := range args {
			args[i] = m.withTypes(arg)
		}
		return m.match(value.Instantiate(args...), t)
	}
	if names, ok := m.localNames(args); ok {
		return m.bind(hole, abstractOver(t, args, names))
	}
	mark := m.Mark()
	f, a, _ := pattern.AsApp()
	if g, b, ok := t.AsApp(); ok && m.matchType(f.Type(), g.Type()) && m.match(a, b) && m.match(f, g) {
		return true
	}
	m.Undo(mark)
	if m.reducer == nil || slices.ContainsFunc(args, func(arg kernel.Term) bool { return !m.Determines(arg) }) {
		return false
	}
	names := make([]string, len(args))
	for i, arg := range args {
		args[i], names[i] = m.Instance(arg), logic.NameFor(arg.Type())
	}
	return m.bind(hole, abstractOver(t, args, names))
}

// localNames are the names of the arguments, if they are distinct bound variables.
func (m *Matcher) localNames(args []kernel.Term) (names []string, ok bool) {
	for i, arg := range args {
		at := slices.IndexFunc(m.locals, func(l local) bool { return l.variable.Equal(arg) })
		if at < 0 || slices.ContainsFunc(args[:i], arg.Equal) {
			return nil, false
		}
		names = append(names, m.locals[at].name)
	}
	return names, true
}

// abstractOver is the function that gives t at the arguments, with no needless λ.
func abstractOver(t kernel.Term, args []kernel.Term, names []string) kernel.Term {
	for i, arg := range slices.Backward(args) {
		if f, a, ok := t.AsApp(); ok && a.Equal(arg) && !logic.Occurs(arg, f) && !isOperator(f) {
			t = f
			continue
		}
		x := kernel.Fresh(names[i], arg.Type())
		t = kernel.Lambda(x, t.Replace(arg, x))
	}
	return t
}

// isOperator reports whether f, which lacks an argument, would read worse than a λ: λx. n + x is plainer than (+)
// n.
func isOperator(f kernel.Term) bool {
	head, count := logic.Head(f)
	return head.Kind() != kernel.KindVar && (count > 0 || logic.HasRole(head, kernel.RoleLogical))
}
