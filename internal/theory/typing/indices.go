package typing

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// choice is the implicit indices of one call, in the order in which its type binds them.
type choice struct{ indices []kernel.Term }

func (c *choice) take() kernel.Term {
	index := c.indices[0]
	c.indices = c.indices[1:]
	return index
}

// chooseIndices infers the implicit indices of a call from its arguments, then from the type
// that is wanted of it, and then from the assumptions. One that nothing determines is taken from the fallback, or is 0.
func (f *frame) chooseIndices(t *annotated, args []argument, hint *annotated, fallback []kernel.Term) *choice {
	s := &solver{frame: f}
	var assumptions []kernel.Term
	for {
		for ; t.isPrefix() && (len(args) > 0 || !isFunction(t.simple)); t = t.second {
			if t.form == assumingType {
				assumptions = append(assumptions, logic.Conjuncts(t.formula)...)
			} else if !t.explicit {
				s.unknowns, s.values = append(s.unknowns, t.vars[0]), append(s.values, kernel.Term{})
			}
		}
		if len(args) == 0 || t.form != arrowType {
			break
		}
		s.fromValue(t.first, args[0].value)
		t, args = t.second.bare(), args[1:]
	}
	if hint != nil && len(args) == 0 && len(fallback) == 0 {
		s.fromType(t, hint)
	}
	if len(fallback) == 0 {
		for _, assumption := range assumptions {
			s.fromAssumption(assumption)
		}
	}
	for i, index := range s.values {
		if index.IsZero() && i < len(fallback) {
			s.values[i] = fallback[i]
		} else if index.IsZero() {
			s.values[i] = logic.Num(0)
		}
	}
	return &choice{s.values}
}

// solver finds indices by matching. It only guesses: subtyping checks what it finds.
type solver struct {
	*frame
	unknowns, values []kernel.Term
}

func (s *solver) isOpen(t kernel.Term) bool {
	for i, x := range s.unknowns {
		if s.values[i].IsZero() && t.Mentions(x) {
			return true
		}
	}
	return false
}

// solve makes the pattern equal to the index, by undoing its operations.
func (s *solver) solve(pattern, index kernel.Term) {
	if pattern.IsZero() || index.IsZero() || !s.isOpen(pattern) || !s.isVisible(index) {
		return
	}
	if i := slices.Index(s.unknowns, pattern); i >= 0 {
		s.values[i] = index
		return
	}
	if before, ok := logic.AsUnary(logic.SuccConst, pattern); ok {
		s.solve(before, minus(index, logic.Num(1)))
	}
	for op, inverse := range map[kernel.Builtin]kernel.Builtin{kernel.Add: kernel.Sub, kernel.Mul: kernel.Div} {
		if a, b, ok := logic.AsOp(op, pattern); ok {
			if s.isOpen(b) {
				a, b = b, a
			}
			s.solve(a, logic.Op(inverse, index, s.known(b)))
		}
	}
}

// known is t with the indices that have been found.
func (s *solver) known(t kernel.Term) kernel.Term {
	for i, x := range s.unknowns {
		if !s.values[i].IsZero() {
			t = t.Subst([]kernel.Term{x}, s.values[i:i+1])
		}
	}
	return t
}

// fromAssumption takes the index that only just meets a comparison.
func (s *solver) fromAssumption(formula kernel.Term) {
	head, sides := logic.Spine(formula)
	switch head.Constant() {
	case logic.LtConst:
		sides[0] = logic.Succ(sides[0])
	case logic.LeConst, kernel.Equals.Constant():
	default:
		return
	}
	s.solve(sides[0], s.known(sides[1]))
	s.solve(sides[1], s.known(sides[0]))
}

// isVisible reports whether all the variables of t are in Γ.
func (f *frame) isVisible(t kernel.Term) bool {
	return !slices.ContainsFunc(logic.FreeVars(t), func(x kernel.Term) bool {
		y, ok := f.goal.Var(x.Name())
		return !ok || !y.Equal(x)
	})
}

func (s *solver) fromValue(pattern *annotated, v value) {
	if !pattern.mentions(s.unknowns...) {
		return
	}
	pattern = pattern.bare()
	switch {
	case pattern.form == bothType:
		onSide(s.frame, 0, func() bool { s.fromValue(pattern.first, s.project(v, 0)); return true })
	case pattern.form == pairType:
		s.fromValue(pattern.first, s.component(v, 0))
		s.fromValue(pattern.second, s.component(v, 1))
	case pattern.form == listType:
		s.solve(pattern.length, lengthOf(v))
		if i := slices.Index(s.unknowns, pattern.differences); i >= 0 && !s.values[i].IsZero() {
			s.values[i] = s.larger(s.values[i], s.differences(v)) // one bound for two lists
		} else if !pattern.differences.IsZero() {
			s.solve(pattern.differences, s.differences(v))
		}
		for _, part := range v.typ.bare().parts[:min(1, len(v.typ.bare().parts))] {
			s.fromValue(pattern.first, part)
		}
	case pattern.form == arrowType && !pattern.first.mentions(s.unknowns...):
		s.fromTrial(pattern, v)
	}
	s.fromType(pattern, v.typ)
}

// fromTrial applies a function to an unknown argument to see what it costs, and throws the derivation away.
func (s *solver) fromTrial(pattern *annotated, function value) {
	if pattern.explicit {
		return
	}
	g := s.above()
	g.spent = [2]tally{}
	result := g.apply(function, []argument{{value: g.unknown(pattern.first)}}, 1, nil, diag.Span{})
	for _, side := range g.sides {
		g.spent[side].steps-- // the application itself is the caller's
	}
	s.solve(pattern.cost.most, g.estimated(true))
	s.solve(pattern.cost.least, g.estimated(false))
	s.fromType(pattern.second, result.typ)
}

func (s *solver) fromType(pattern, t *annotated) {
	if pattern == nil || t == nil {
		return
	}
	pattern, t = pattern.bare(), t.bare()
	switch {
	case t.form == bothType && pattern.form != bothType:
		s.fromType(pattern, t.first)
	case t.form == pattern.form:
		s.solve(pattern.length, t.length)
		s.solve(pattern.differences, t.differences)
		s.solve(pattern.cost.most, t.cost.most)
		s.solve(pattern.cost.least, t.cost.least)
		s.fromType(pattern.first, t.first)
		s.fromType(pattern.second, t.second)
	}
}
