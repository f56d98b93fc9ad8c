package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/arith"
	"github.com/rhol-prover/rhol/internal/theory/derive"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// declare has the kernel check it all.
func (s *search) declare(o order) (declarations []scope.Declaration) {
	width := 0
	for _, f := range s.functions {
		width = max(width, len(o.measures[f]))
	}
	termination := derive.Termination{Promises: s.promiseTerms(s.promises)}
	for _, f := range s.functions {
		padding := slices.Repeat([]kernel.Term{logic.Num(0)}, width-len(o.measures[f]))
		termination.Measures = append(termination.Measures, append(o.measures[f], padding...))
	}
	obligations, finish := s.group.Obligations(termination)
	var proofs []kernel.HOL
	for i, obligation := range obligations {
		if i < len(s.calls) {
			proofs = append(proofs, s.discharge(s.renamed(obligation.Statement, s.calls[i], termination), s.calls[i], o.claims))
		} else {
			proofs = append(proofs, obligation.Statement.Close(s.kept[i-len(s.calls)]()))
		}
	}
	for _, constant := range s.needed(slices.Concat(termination.Measures...)) {
		declarations = append(declarations, &scope.Constant{Const: constant.Constant()})
	}
	return append(declarations, finish(proofs)...)
}

// renamed is an obligation over the variables of its call. It leaves out those that the measure does not
// mention, so its own may be named otherwise: k, where the call has k and k'.
func (s *search) renamed(obligation logic.Statement, c *call, t derive.Termination) logic.Statement {
	at := func(f int, args []kernel.Term) []kernel.Term {
		return slice.Map(t.Measures[f], func(m kernel.Term) kernel.Term { return m.Subst(s.functions[f].Params, args) })
	}
	ours := logic.FreeVars(slices.Concat(c.Hyps, s.promisedAt(c), []kernel.Term{derive.Smaller(at(c.To, c.Args), at(c.From, c.At))})...)
	hyps := slice.Map(obligation.Hyps, func(h logic.Hyp) kernel.Term { return h.Formula })
	theirs := logic.FreeVars(append(hyps, obligation.Assertion)...)
	rename := func(t kernel.Term) kernel.Term { return t.Subst(theirs, ours) }
	return logic.Statement{
		Vars:     slice.Map(obligation.Vars, rename),
		Hyps:     slice.Map(hyps, func(hyp kernel.Term) logic.Hyp { return logic.Hyp{Formula: rename(hyp)} }),
		Judgment: logic.Judgment{Assertion: rename(obligation.Assertion)},
	}
}

// discharge puts the claims about a call together, into the comparison of tuples that its obligation is.
func (s *search) discharge(obligation logic.Statement, c *call, claims []claim) kernel.HOL {
	var parts []kernel.HOL
	for _, claim := range claims {
		if proved := claim.change.proofs[claim.gap]; claim.call == c && proved != nil {
			parts = append(parts, proved())
		}
	}
	theorem := s.assemble(obligation.Assertion, parts)
	logic.Require(!theorem.IsZero(), "the comparisons of a measure's components do not add up")
	for _, hyp := range obligation.Hyps {
		theorem = fromConjunction(kernel.Assume(hyp.Formula), theorem)
	}
	return obligation.Close(theorem)
}

// assemble proves a₁ < b₁ ∨ a₁ ≤ b₁ ∧ (…) from comparisons of its components. It gives zero if they do not show it.
func (s *search) assemble(formula kernel.Term, parts []kernel.HOL) kernel.HOL {
	if left, right, ok := logic.AsOp(kernel.Or, formula); ok {
		if theorem := s.assemble(left, parts); !theorem.IsZero() {
			return kernel.OrLeft(theorem, right)
		}
		if theorem := s.assemble(right, parts); !theorem.IsZero() {
			return kernel.OrRight(left, theorem)
		}
		return kernel.HOL{}
	}
	if left, right, ok := logic.AsOp(kernel.And, formula); ok {
		if first, second := s.assemble(left, parts), s.assemble(right, parts); !first.IsZero() && !second.IsZero() {
			return kernel.AndIntro(first, second)
		}
		return kernel.HOL{}
	}
	if i := slices.IndexFunc(parts, func(part kernel.HOL) bool { return part.Concl().Equal(formula) }); i >= 0 {
		return parts[i]
	}
	result := arith.Decide(s.work.Context(), s.proofScope, slice.Map(parts, kernel.HOL.Concl), formula, arith.Options{})
	if result.Verdict != arith.Proved {
		return kernel.HOL{}
	}
	theorem := result.Prove()
	for _, part := range parts {
		theorem = logic.Cut(part, theorem)
	}
	return theorem
}

// fromConjunction removes the parts of a conjunction from the hypotheses of a theorem.
func fromConjunction(conjunction, theorem kernel.HOL) kernel.HOL {
	if _, _, ok := logic.AsOp(kernel.And, conjunction.Concl()); !ok {
		return theorem
	}
	left, right := kernel.AndElim(conjunction)
	return logic.Cut(left, logic.Cut(right, fromConjunction(right, theorem)))
}

// needed are the invented constants that the terms rest on, in the order of their definitions.
func (s *search) needed(terms []kernel.Term) (constants []kernel.Term) {
	for _, constant := range slices.Backward(s.invented) {
		if slices.ContainsFunc(terms, func(t kernel.Term) bool { return logic.Occurs(constant, t) }) {
			definition, _ := constant.Definition()
			terms, constants = append(terms, definition), slices.Insert(constants, 0, constant)
		}
	}
	return constants
}
