package prove

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/internal/prover/simp"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// introduce moves the goal's variables and premises to the left, and reports whether it had any.
func (p *prover) introduce(b *branch) (introduced bool) {
	for ; ; introduced = true {
		goal := b.goal
		if _, ok := logic.AsForall(goal); ok {
			b.introduceVariables()
		} else if premise, conclusion, ok := logic.AsImplies(goal); ok {
			b.assume(premise)
			b.replaceGoal(conclusion, func(h kernel.HOL) kernel.HOL { return kernel.ImpIntro(premise, h) })
		} else if premise, ok := logic.AsNot(goal); ok {
			b.assume(premise)
			b.replaceGoal(logic.False(), func(h kernel.HOL) kernel.HOL { return logic.NotIntro(premise, h) })
		} else {
			return introduced
		}
		p.budget.Spend(1)
	}
}

// introduceVariables opens a whole run of quantifiers in one pass over the body.
func (b *branch) introduceVariables() {
	goal := b.goal
	var xs []kernel.Term
	for body := goal; ; {
		predicate, ok := logic.AsForall(body)
		if !ok {
			break
		}
		xs = append(xs, b.parameter(predicate))
		if predicate.Kind() != kernel.KindLambda {
			break
		}
		body = predicate.Body()
	}
	b.replaceGoal(kernel.ForallElim(kernel.Assume(goal), xs...).Concl(), func(h kernel.HOL) kernel.HOL {
		return logic.Reshape(kernel.ForallIntro(h, xs...), goal)
	})
}

func (p *prover) simplifyGoal(b *branch) {
	if r := p.simp.Simplify(b.context, b.goal); r.Changed() {
		b.replaceGoal(r.To, func(h kernel.HOL) kernel.HOL { return r.Backward(p.simp, h) })
	}
}

// goalParts are goals that together prove the branch's, or nil.
func (b *branch) goalParts() (parts []kernel.Term, join func([]kernel.HOL) kernel.HOL) {
	goal := b.goal
	if _, _, ok := logic.AsOp(kernel.And, goal); ok {
		return logic.Conjuncts(goal), func(proofs []kernel.HOL) kernel.HOL {
			return logic.ConjoinAs(goal, proofs)
		}
	}
	if p, q, ok := logic.AsBinary(logic.IffConst, goal); ok {
		return []kernel.Term{logic.Implies(p, q), logic.Implies(q, p)}, func(proofs []kernel.HOL) kernel.HOL { return logic.IffIntro(proofs[0], proofs[1]) }
	}
	if p, q, ok := logic.AsEq(goal); ok && p.Type().Datatype() == logic.PairData && simp.IsValue(q) {
		return []kernel.Term{logic.Eq(logic.Fst(p), logic.Fst(q)), logic.Eq(logic.Snd(p), logic.Snd(q))},
			func(proofs []kernel.HOL) kernel.HOL { return simp.PairsEqual(p, q, proofs[0], proofs[1]) }
	}
	return nil, nil
}

// all proves each part of the goal.
func (p *prover) all(b *branch, parts []kernel.Term, join func([]kernel.HOL) kernel.HOL) *clause.Proof {
	proofs := make([]*clause.Proof, len(parts))
	for i, part := range parts {
		child := *b
		child.goal = part
		proofs[i] = p.close(child)
		if proofs[i] == nil && !p.wantsMoreStuckGoals(b) {
			return nil
		}
	}
	return joined(proofs, join)
}

// joined is nil unless every part has a proof.
func joined(proofs []*clause.Proof, join func([]kernel.HOL) kernel.HOL) *clause.Proof {
	if slices.Contains(proofs, nil) {
		return nil
	}
	return clause.Later(func() kernel.HOL {
		theorems := make([]kernel.HOL, len(proofs))
		for i, proof := range proofs {
			theorems[i] = proof.Force()
		}
		return join(theorems)
	})
}

// weakenGoal turns the goal p ∨ q into q under ¬p, and f = g into f x = g x. Neither loses a proof.
func (p *prover) weakenGoal(b *branch) bool {
	goal := b.goal
	if left, right, ok := logic.AsOp(kernel.Or, goal); ok {
		b.assume(logic.Not(left))
		b.replaceGoal(right, func(h kernel.HOL) kernel.HOL {
			return logic.ByCases(left, kernel.OrLeft(kernel.Assume(left), right), kernel.OrRight(left, h))
		})
		return true
	}
	if f, g, ok := logic.AsEq(goal); ok && f.Type().Kind() == kernel.KindArrow {
		x := b.parameter(f)
		b.replaceGoal(logic.Eq(f.Instantiate(x), g.Instantiate(x)), func(h kernel.HOL) kernel.HOL { return logic.Reshape(kernel.FunExt(x, h), goal) })
		return true
	}
	return false
}

// negateGoal assumes that the goal is false and turns to proving ⊥. The goal ∃x. P x thus becomes the hypothesis
// ∀x. ¬P x, whose instances are the candidate witnesses.
func (p *prover) negateGoal(b *branch) bool {
	goal := b.goal
	if logic.IsFalse(goal) {
		return false
	}
	b.pending = append(b.pending, &hyp{Claim: clause.Assumed(logic.Not(goal)), origin: negatedGoal})
	b.replaceGoal(logic.False(), func(absurd kernel.HOL) kernel.HOL { return logic.ByContradiction(goal, absurd) })
	return true
}
