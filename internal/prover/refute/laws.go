package refute

import (
	"context"
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/eval"
	"github.com/rhol-prover/rhol/internal/prover/prove"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A premise such as "f is monotone" can only be sampled, so no test is sure to meet it. But a function that
// obeys it on the samples, and is constant beyond them, is a small term of which `auto` can prove the premise.

const (
	maxLawCandidates = 4
	lawSteps         = 40_000 // of `auto`, for each premise
)

// SearchUnderLaws looks for a counterexample under laws about functions. It gives nil unless it finds one and proves its premises.
func (p *Problem) SearchUnderLaws(ctx context.Context, s *scope.Scope, steps int) *Problem {
	if !slices.ContainsFunc(p.assumed, isLaw) {
		return nil
	}
	m := eval.New(ctx, s)
	m.Flat = true
	p = New(m, p.hyps, p.formula)
	p.AcceptLikely = true
	isCertain := func(formula kernel.Term) bool {
		truth := eval.LikelyTrue
		m.Try(stepsPerTest, func() { truth = m.Compile(formula, nil).Holds(nil) })
		if truth == eval.True || truth == eval.False {
			return truth == eval.True
		}
		result := prove.Prove(ctx, s, prove.Problem{Goal: formula}, prove.Options{Steps: lawSteps})
		if result.Prove != nil {
			result.Prove() // the kernel has the last word
		}
		return result.Prove != nil
	}
	for tried := 0; tried < maxLawCandidates && p.sample(steps); tried++ {
		values := p.Counterexample(p.Vars)
		if slices.ContainsFunc(values, kernel.Term.IsZero) {
			return nil
		}
		needed := append(slices.Clip(p.assumed), logic.Not(p.Conclusion))
		if !slices.ContainsFunc(needed, func(formula kernel.Term) bool { return !isCertain(p.at(values, formula)) }) {
			p.proved = values
			return p
		}
	}
	return nil
}

// isLaw matches a ∀ about a function variable.
func isLaw(premise kernel.Term) bool {
	isFunction := func(x kernel.Term) bool { return x.Type().Kind() == kernel.KindArrow }
	return slices.ContainsFunc(logic.Conjuncts(premise), func(part kernel.Term) bool {
		_, quantified := logic.AsForall(part)
		return quantified && slices.ContainsFunc(logic.FreeVars(part), isFunction)
	})
}

// at is t with values for the inputs, and so with nat for its type variables.
func (p *Problem) at(values []kernel.Term, t kernel.Term) kernel.Term {
	general, types := kernel.Lambdas(p.Vars, t), map[string]kernel.Type{}
	for _, name := range logic.TypeVars(general) {
		types[name] = kernel.Nat()
	}
	return general.SubstTypes(types).Instantiate(values...)
}

// provedValue is the value of t in the counterexample whose premises were proved.
func (p *Problem) provedValue(t kernel.Term) (value kernel.Term) {
	if at := slices.IndexFunc(p.Vars, t.Equal); at >= 0 {
		return p.proved[at]
	}
	closed := p.at(p.proved, t)
	var result eval.Value
	if p.machine.Try(stepsPerTest, func() { result = p.machine.Compile(closed, nil).Run(nil) }) {
		value, _ = p.machine.Term(closed.Type(), result)
	}
	return value
}
