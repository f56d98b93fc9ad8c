package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/theory/derive"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A call inside a call, as in sort (step (sort l)), is smaller only if the function keeps a promise about its own
// result: length (sort l) = length l. Promises are guessed like lemmas, by running the function on trial.
// Each leaf of the body must keep them, given that the calls on its way do.

// promiseMore looks for promises about the norms in a stuck goal, and reports whether it has proved new ones.
func (s *search) promiseMore(stuck sequent) bool {
	if !slices.ContainsFunc(stuck.formulas(), s.mentionsGroup) {
		return false
	}
	norms := slices.DeleteFunc(s.normsIn(stuck.goal), kernel.Term.HasVars)
	for effort := plain; effort <= sharp; effort++ {
		claims, guesses := make([][]kernel.Term, len(s.functions)), make([][]kernel.Term, len(s.functions))
		for i, f := range s.functions {
			t := topic{head: f.Self, args: f.Params, norms: norms, landmarks: s.numerals}
			guesses[i] = s.confirmed(t, effort)
			if s.promises != nil {
				claims[i] = s.promises[i]
			}
			claims[i] = slices.Concat(claims[i], guesses[i])
		}
		if !slices.ContainsFunc(slices.Concat(guesses...), func(c kernel.Term) bool { return s.verdict(c) == untried }) {
			continue
		}
		kept, proofs := s.invariant(claims, s.leafCases, maxDepth)
		s.judge(guesses, failed)
		if s.extends(kept) {
			s.judge(kept, proved)
			s.promises, s.kept = kept, proofs
			return true
		}
	}
	return false
}

// extends reports whether these are all the promises so far, on which proofs may rest, and some more.
func (s *search) extends(promises [][]kernel.Term) bool {
	before, after := slices.Concat(s.promises...), slices.Concat(promises...)
	return len(after) > len(before) && len(walk.AddNew(after, before...)) == len(after)
}

// promiseTerms gives each function its λparams result. claims.
func (s *search) promiseTerms(claims [][]kernel.Term) (terms []kernel.Term) {
	for i, own := range claims {
		f := s.functions[i]
		result := kernel.Fresh("result", f.Body.Type())
		body := logic.Conjunction(own...).Replace(kernel.Apply(f.Self, f.Params...), result)
		terms = append(terms, kernel.Lambdas(append(slices.Clip(f.Params), result), body))
	}
	return terms
}

// leafCases are the obligations that promises bring.
func (s *search) leafCases(claims [][]kernel.Term) (cases []inductiveCase) {
	if s.leafOwners == nil { // a promise that is just the function's number shows whose each leaf is
		var marks [][]kernel.Term
		for i := range s.functions {
			marks = append(marks, []kernel.Term{logic.Eq(logic.Num(i), logic.Num(i))})
		}
		for _, leaf := range s.leafStatements(marks) {
			s.leafOwners = append(s.leafOwners, slices.IndexFunc(slices.Concat(marks...), leaf.Assertion.Equal))
		}
	}
	for i, leaf := range s.leafStatements(claims) {
		hyps := slice.Map(leaf.Hyps, func(h logic.Hyp) kernel.Term { return h.Formula })
		cases = append(cases, inductiveCase{s.leafOwners[i], sequent{hyps, leaf.Assertion}})
	}
	return cases
}

// leafStatements do not depend on the measure, so any will do.
func (s *search) leafStatements(claims [][]kernel.Term) []logic.Statement {
	measures := slices.Repeat([][]kernel.Term{{logic.Num(0)}}, len(s.functions))
	obligations, _ := s.group.Obligations(derive.Termination{Measures: measures, Promises: s.promiseTerms(claims)})
	return slice.Map(obligations[len(s.calls):], func(o derive.Obligation) logic.Statement { return o.Statement })
}

// promisedAt are the promises of the calls that are finished before a call.
func (s *search) promisedAt(c *call) (formulas []kernel.Term) {
	if s.promises == nil {
		return nil
	}
	for _, use := range c.Inner {
		for _, promise := range s.promises[use.To] {
			formulas = append(formulas, promise.Subst(s.functions[use.To].Params, use.Args))
		}
	}
	return formulas
}
