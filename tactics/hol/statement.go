package hol

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A statement is what an induction proves, or one conjunct of that, with its own quantifiers and premises introduced.
type statement struct {
	goal     goal
	own      telescope
	premises []logic.Hyp // its own

	// What the induction is on:
	member int    // the position of its predicate in the principle
	values []term // the arguments of that predicate
	major  string // the hypothesis whose derivation it follows, if any
}

// newStatement reads ¬φ as φ ⇒ ⊥ if φ is the only derivation that there is to follow.
func newStatement(c *call, g goal, formula term) *statement {
	s := new(statement)
	for {
		denied, isNegation := logic.AsUnary(logic.NotConst, formula)
		if isNegation && isInductive(c)(denied) && !slices.ContainsFunc(s.premises, func(h logic.Hyp) bool { return isInductive(c)(h.Formula) }) {
			formula = logic.Implies(denied, logic.False())
		}
		if premise, rest, ok := logic.AsImplies(formula); ok {
			hyp := logic.Hyp{Name: g.FreshHypName(), Formula: premise}
			g, formula = g.WithHyp(hyp.Name, premise), rest
			s.own, s.premises = append(s.own, part{term: premise}), append(s.premises, hyp)
		} else if predicate, ok := logic.AsForall(formula); ok && predicate.Kind() == kernel.KindLambda {
			x := kernel.Var(g.FreshName(predicate.Name()), parameterType(predicate))
			g, formula, s.own = g.WithVars(x), predicate.Instantiate(x), append(s.own, part{x, true})
		} else {
			s.goal = g.WithFormula(formula)
			return s
		}
	}
}

// quantified are its own variables.
func (s *statement) quantified() (xs []term) {
	for _, part := range s.own {
		if part.isVariable {
			xs = append(xs, part.term)
		}
	}
	return xs
}

// formulas are its conclusion and then its own premises.
func (s *statement) formulas() []term {
	return append([]term{s.goal.Formula()}, slice.Map(s.premises, func(h logic.Hyp) term { return h.Formula })...)
}

// frame is the statement as a property of the values. Its own variables vary, and so do those among shared that it
// mentions. A value that is no variable of its own is named by one, whose equation the induction carries along.
func (s *statement) frame(shared, fixed []term) frame {
	g := s.goal.Without(s.major)
	vars := slices.Clone(s.values)
	for i, value := range s.values {
		if value.Kind() != kernel.KindVar || mentioned(value, fixed...) || slices.ContainsFunc(vars[:i], value.Equal) {
			vars[i] = kernel.Var(g.FreshName(logic.NameFor(value.Type())), value.Type())
			g = g.WithVars(vars[i]).WithHyp("", logic.Eq(vars[i], value))
		}
	}
	isVar := func(x term) bool { return slices.ContainsFunc(vars, x.Equal) }
	general := slices.DeleteFunc(s.quantified(), isVar)
	for {
		varying := slices.Concat(vars, general)
		hyps := slices.DeleteFunc(g.Hyps(), func(h logic.Hyp) bool {
			return !slices.ContainsFunc(varying, h.Formula.Mentions) && !slices.ContainsFunc(s.premises, h.Equal)
		})
		f := frameOver(g, vars, general, hyps)
		at := slices.IndexFunc(shared, f.motive().Mentions)
		if at < 0 {
			return f
		}
		general = append(general, shared[at])
	}
}

// prove derives the conjunct from the motive of its frame at the values.
func (s *statement) prove(f frame, motive kernel.HOL) kernel.HOL {
	h := kernel.ForallElim(motive, f.general...)
	for _, premise := range f.premisesAt(s.values) {
		if a, b, isEquation := logic.AsEq(premise); isEquation && a.Equal(b) {
			h = kernel.ImpElim(h, kernel.Refl(a))
		} else {
			h = kernel.ImpElim(h, kernel.Assume(premise))
		}
	}
	return s.own.close(h)
}

// majors prove the premise whose derivation the induction follows, if there is one.
func (s *statement) majors() []kernel.HOL {
	if formula, ok := s.goal.Hyp(s.major); ok {
		return []kernel.HOL{kernel.Assume(formula)}
	}
	return nil
}
