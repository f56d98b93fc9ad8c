package measure

import (
	"slices"
	"sync"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/prove"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A proof makes its theorem on demand, so that only what the final order needs costs the kernel's time.
type proof func() kernel.HOL

// knowledge is what a search has learnt so far.
type knowledge struct {
	lemmas     []lemma
	verdicts   logic.TermMap[verdict] // on conjectures
	promises   [][]kernel.Term        // of each function, about its call at its parameters; nil if there are none
	kept       []proof                // that each leaf keeps them
	leafOwners []int                  // the function of each leaf
	library
}

const (
	// maxDepth is how many lemmas may wait for one another.
	maxDepth = 3
	// maxRounds is how often one goal may learn something and try again.
	maxRounds       = 8
	stepsPerAttempt = 10_000
	stepsPerNode    = 20
)

// A sequent is a goal with its hypotheses.
type sequent struct {
	hyps []kernel.Term
	goal kernel.Term
}

func (q sequent) formulas() []kernel.Term { return append([]kernel.Term{q.goal}, q.hyps...) }

// prove tries `auto`, and learns lemmas for as long as they get it further. If it fails it says where it was stuck.
func (s *search) prove(q sequent, depth int) (proved proof, stuck sequent) {
	for round := range maxRounds {
		proved, stuck = s.attempt(q, nil)
		if proved != nil {
			return proved, stuck
		}
		if round == 0 && depth > 0 && s.isRefuted(q) {
			break
		}
		further := stuck
		if facts := s.statedFacts(q, stuck); len(facts) > 0 {
			proved, further = s.attempt(q, facts)
			if proved != nil {
				return proved, stuck
			}
		}
		if depth == 0 {
			break
		}
		learnt := s.learn(stuck, depth-1)
		if !learnt && !further.goal.Equal(stuck.goal) {
			learnt = s.learn(further, depth-1)
		}
		if !learnt {
			break
		}
	}
	return nil, stuck
}

// attempt is one call of `auto`, with the lemmas learnt so far.
func (s *search) attempt(q sequent, facts []lemma) (proof, sequent) {
	steps := stepsPerAttempt
	for _, formula := range q.formulas() {
		steps += stepsPerNode * formula.Size()
	}
	problem := prove.Problem{Goal: q.goal, Hyps: slice.Map(q.hyps, func(h kernel.Term) logic.Hyp { return logic.Hyp{Formula: h} })}
	for _, fact := range slices.Concat(facts, s.lemmas) {
		if fact.Patterns == nil {
			problem.Facts = append(problem.Facts, fact.Fact)
		} else {
			problem.Triggered = append(problem.Triggered, fact)
		}
	}
	result := prove.Prove(s.work.Context(), s.proofScope, problem, prove.Options{Steps: steps})
	s.work.Spend(result.Steps)
	switch {
	case result.Prove != nil:
		return sync.OnceValue(func() kernel.HOL {
			theorem, _ := result.Prove()
			return theorem
		}), sequent{}
	case len(result.Stuck) == 0:
		return nil, q
	}
	stuck := result.Stuck[0]
	hyps := slice.Map(stuck.Hyps, func(h logic.Hyp) kernel.Term { return h.Formula })
	return nil, sequent{append(hyps, stuck.Instances...), stuck.Goal}
}

// proveClaim proves a claim from what is known at its call. If that depends on what an earlier call returns, it
// looks for a promise about the results.
func (s *search) proveClaim(c claim) (proof, kernel.Term) {
	after, before := c.change.after, c.change.before
	for {
		q := sequent{slices.Concat(c.call.Hyps, s.promisedAt(c.call)), s.atMost(number.Nat, []kernel.Term{after}, []kernel.Term{before}, c.gap)}
		if proved := s.byInduction(q, after, before); proved != nil {
			return proved, kernel.Term{}
		}
		proved, stuck := s.prove(q, maxDepth)
		if proved != nil || len(c.call.Inner) == 0 || !s.promiseMore(stuck) {
			return proved, stuck.goal
		}
	}
}

// An inductiveCase has one of some functions keep its claims, if the calls that it makes keep theirs.
type inductiveCase struct {
	member  int
	sequent // whose goal is the conjunction of the member's claims
}

// invariant finds those claims, of each function, that can be proved together. It drops a claim that fails in some
// case, and starts again. It returns those that are left, with a proof for each of their cases.
func (s *search) invariant(claims [][]kernel.Term, casesOf func(claims [][]kernel.Term) []inductiveCase, depth int) ([][]kernel.Term, []proof) {
	claims = slices.Clone(claims)
	for len(slices.Concat(claims...)) > 0 {
		var proofs []proof
		cases, failed := casesOf(claims), make([][]kernel.Term, len(claims))
		for _, c := range cases {
			var parts []proof
			for i, goal := range conjuncts(c.goal, len(claims[c.member])) {
				if claim := claims[c.member][i]; !slices.ContainsFunc(failed[c.member], claim.Equal) {
					proved, _ := s.prove(sequent{c.hyps, goal}, depth)
					parts = append(parts, proved)
					if proved == nil {
						failed[c.member] = append(failed[c.member], claim)
					}
				}
			}
			proofs = append(proofs, func() kernel.HOL { return conjoin(parts) })
		}
		if len(slices.Concat(failed...)) == 0 {
			return claims, proofs
		}
		for member := range claims {
			claims[member] = slices.DeleteFunc(slices.Clone(claims[member]), func(t kernel.Term) bool { return slices.ContainsFunc(failed[member], t.Equal) })
		}
	}
	return claims, nil
}

// conjuncts undoes logic.Conjunction of that many parts.
func conjuncts(t kernel.Term, count int) (parts []kernel.Term) {
	for ; count > 1; count-- {
		first, rest, _ := logic.AsOp(kernel.And, t)
		parts, t = append(parts, first), rest
	}
	return append(parts, t)[:len(parts)+count]
}

func conjoin(parts []proof) kernel.HOL {
	switch len(parts) {
	case 0:
		return kernel.TrueIntro()
	case 1:
		return parts[0]()
	}
	return kernel.AndIntro(parts[0](), conjoin(parts[1:]))
}

// conjunct is the i-th part of a theorem that is the conjunction of that many.
func conjunct(theorem kernel.HOL, i, count int) kernel.HOL {
	for range i {
		_, theorem = kernel.AndElim(theorem)
	}
	if i < count-1 {
		theorem, _ = kernel.AndElim(theorem)
	}
	return theorem
}
