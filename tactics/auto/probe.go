package auto

import (
	"context"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/auto/internal/arith"
	"github.com/rhol-prover/rhol/tactics/auto/internal/prove"
	"github.com/rhol-prover/rhol/tactics/auto/internal/sample"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Probe gives the engines of `auto` and `refute` to a search that has no goal of the user's, such as that for a measure.
// It is plumbing for rhol's own front ends.
type Probe struct {
	ctx     context.Context
	scope   *tactics.Scope
	sampler *sample.Sampler
}

// NewProbe is a probe for terms of the scope. It serves one goroutine.
func NewProbe(ctx context.Context, s *tactics.Scope) *Probe {
	return &Probe{ctx, s, sample.New(ctx, s)}
}

// ProbeFact is a fact ∀x. φ. If it has Patterns, which are terms λx. t, it is instantiated only where they all match.
type ProbeFact struct {
	Fact     logic.Fact
	Patterns []kernel.Term
}

// ProbeResult is what Probe.Prove found.
type ProbeResult struct {
	// Prove makes the theorem, which may assume the hypotheses. It is nil if there is no proof.
	Prove func() kernel.HOL
	// Hyps and Goal are the simplified goal on which the search was stuck, if it got to one.
	Hyps  []kernel.Term
	Goal  kernel.Term
	Steps int
}

// Prove is `auto`, within that many steps.
func (p *Probe) Prove(hyps []kernel.Term, goal kernel.Term, facts []ProbeFact, steps int) ProbeResult {
	problem := prove.Problem{Goal: goal}
	for _, hyp := range hyps {
		problem.Hyps = append(problem.Hyps, logic.Hyp{Formula: hyp})
	}
	for _, fact := range facts {
		if fact.Patterns == nil {
			problem.Facts = append(problem.Facts, fact.Fact)
		} else {
			problem.Triggered = append(problem.Triggered, prove.Triggered(fact))
		}
	}
	found := prove.Prove(p.ctx, p.scope, problem, prove.Options{Steps: steps})
	result := ProbeResult{Steps: found.Steps}
	if found.Prove != nil {
		result.Prove = func() kernel.HOL {
			theorem, _ := found.Prove()
			return theorem
		}
	} else if len(found.Stuck) > 0 {
		stuck := found.Stuck[0]
		for _, hyp := range stuck.Hyps {
			result.Hyps = append(result.Hyps, hyp.Formula)
		}
		result.Hyps, result.Goal = append(result.Hyps, stuck.Instances...), stuck.Goal
	}
	return result
}

// Arith is `arith`. It gives the zero handle if it finds no proof.
func (p *Probe) Arith(hyps []kernel.Term, goal kernel.Term) kernel.HOL {
	if result := arith.Decide(p.ctx, p.scope, hyps, goal, arith.Options{}); result.Verdict == arith.Proved {
		return result.Prove()
	}
	return kernel.HOL{}
}

// ProbeSamples are rows of values for some variables.
type ProbeSamples interface {
	Len() int
	// Numbers are the values of a nat or an int in each row, with math.MinInt64 for one that is unknown.
	// For a formula they are 1 where it holds, and else 0.
	Numbers(t kernel.Term) []int64
	// Value is what a term is in a row. It reports false if that cannot be written.
	Value(row int, t kernel.Term) (kernel.Term, bool)
}

// Draw makes at most count rows that satisfy the hypotheses. Some of their numbers lie near the landmarks.
func (p *Probe) Draw(vars, hyps []kernel.Term, landmarks []uint64, count int) ProbeSamples {
	return p.sampler.Draw(vars, hyps, landmarks, count)
}

// Evaluated is how many steps of evaluation all samples have taken.
func (p *Probe) Evaluated() int { return p.sampler.Steps() }
