// Package prove is the engine of `auto`: a tableau whose every branch is kept in simplified form.
//
// Each hypothesis rewrites all the others, so ground equations reach a normal form that decides
// congruence. Quantified facts are instantiated at the terms in sight, modulo those equations, and
// arithmetic is asked about what is left. Every split keeps provability, so nothing is ever retried:
// the first branch that cannot be closed ends the search. Proofs are thunks until the end.
package prove

import (
	"context"
	"errors"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/arith"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/internal/prover/simp"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Problem is a sequent, with what else may be used.
type Problem struct {
	Hyps []logic.Hyp
	Goal kernel.Term
	// Facts are used as hypotheses are. Reversed are equations that rewrite from right to left.
	Facts, Reversed []logic.Fact
	// Triggered are facts that are used only where they say.
	Triggered []Triggered
	// Unfold are definitions to unfold even where that shows a stuck case.
	Unfold []kernel.Constant
}

// Options say how hard Prove tries. The zero value is the tactic's.
type Options struct {
	// Steps bounds the search. A step takes some hundreds of nanoseconds.
	Steps int
	// Stuck is how many stuck goals to collect before stopping, if more than one.
	Stuck int
}

// Result is what Prove found.
type Result struct {
	// Prove makes the theorem, which may assume the hypotheses, and lists the `[simp]` lemmas in it.
	// It is nil if there is no proof.
	Prove func() (kernel.HOL, []*scope.Fact)
	// Stuck are goals that would need a lemma or an induction, or are false.
	Stuck []Stuck
	// GaveUp says that the steps ran out before any branch was found that cannot be closed.
	GaveUp bool
	Steps  int
}

// Stuck is a simplified goal on which nothing but guessing was left. Its variables are those of
// the problem and fresh ones, all with different names.
type Stuck struct {
	// Solved are equations x = t for the variables that were replaced, oldest first.
	Solved []kernel.Term
	// Hyps are the problem's, and with no name those that an introduction or a split added.
	Hyps []logic.Hyp
	// Instances are those of quantified facts whose premises were proved.
	Instances []kernel.Term
	Goal      kernel.Term
	// Recursive says that it has a call of a recursive function or predicate, so induction may help.
	Recursive bool
	// Model, if set, gives values to the arithmetic atoms under which the goal fails.
	Model func() []arith.Value
}

// Size counts the nodes of the goal and its hypotheses.
func (s Stuck) Size() int {
	total := size(s.Hyps, s.Goal)
	for _, instance := range s.Instances {
		total += instance.Size()
	}
	return total
}

func size(hyps []logic.Hyp, goal kernel.Term) int {
	total := goal.Size()
	for _, h := range hyps {
		total += h.Formula.Size()
	}
	return total
}

const (
	baseSteps    = 400_000
	stepsPerNode = 100 // of the problem's terms
)

type prover struct {
	Options
	scope  *scope.Scope
	budget *budget.Budget
	simp   *simp.Simplifier
	lemmas []*quantified // polymorphic, and so not hypotheses
	stuck  []Stuck
	last   *Stuck // where a search that gives up had got to
}

// Prove searches for a proof with no induction. Cancellation panics with a *kernel.Error.
func Prove(ctx context.Context, s *scope.Scope, problem Problem, options Options) Result {
	if options.Steps == 0 {
		options.Steps = baseSteps + stepsPerNode*size(problem.Hyps, problem.Goal)
	}
	p := &prover{Options: options, scope: s, budget: budget.New(ctx, options.Steps)}
	p.simp = simp.New(s, p.budget, simp.Options{ForSearch: true, Unfold: problem.Unfold, Decide: Arithmetic(s, p.budget)})
	var proof *clause.Proof
	ended, err := kernel.Try(func() bool { return p.budget.Run(func() { proof = p.close(p.start(problem)) }) })
	// A search whose terms grow too large has only given up, and its caller may have another way.
	if err != nil && (ctx.Err() != nil || !errors.Is(err, kernel.ErrLimit)) {
		panic(err)
	}
	result := Result{Stuck: p.stuck, GaveUp: !ended && len(p.stuck) == 0, Steps: p.budget.Spent()}
	if proof != nil {
		result.Stuck = nil
		result.Prove = func() (kernel.HOL, []*scope.Fact) { return proof.Force(), p.simp.Used() }
	} else if len(p.stuck) == 0 && p.last != nil {
		result.Stuck = []Stuck{*p.last}
	}
	return result
}

func (p *prover) start(problem Problem) branch {
	b := branch{goal: problem.Goal, fuel: startingFuel, problem: &problem}
	p.lemmas = p.triggered(problem.Triggered)
	for _, fact := range problem.Reversed {
		b.base = p.simp.With(b.base, p.simp.Given(clause.Of(fact), simp.Reversed))
	}
	for _, fact := range problem.Facts {
		if !clause.IsPolymorphic(fact) {
			claim := clause.Claim{Formula: fact.Formula, Proof: clause.Later(func() kernel.HOL { return fact.Prove(nil) })}
			b.addHyp(&hyp{Claim: claim, origin: given})
			continue
		}
		lemma := p.quantify(p.normalized(fact), false)
		p.lemmas, b.base = append(p.lemmas, lemma), p.simp.With(b.base, lemma.rules)
	}
	for _, h := range problem.Hyps {
		b.addHyp(&hyp{Claim: clause.Assumed(h.Formula), name: h.Name})
	}
	b.context = b.base
	return b
}

// normalized simplifies a polymorphic fact, so that it speaks of the terms that simplified goals have.
func (p *prover) normalized(fact logic.Fact) logic.Fact {
	if fact.Formula.HasVars() {
		return fact
	}
	r := p.simp.Simplify(simp.Context{}, fact.Formula)
	if !r.Changed() {
		return fact
	}
	equation := clause.Later(func() kernel.HOL { return p.simp.Prove(r) })
	return logic.Fact{Name: fact.Name, Formula: r.To, Prove: func(types map[string]kernel.Type) kernel.HOL {
		return kernel.Transport(kernel.InstTypes(equation.Force(), types), fact.Prove(types))
	}}
}

// close proves the branch's goal, or gives nil.
func (p *prover) close(b branch) *clause.Proof {
	b.unshare()
	proof := p.search(&b)
	if proof == nil || len(b.frames) == 0 {
		return proof
	}
	frames := b.frames
	return clause.Later(func() kernel.HOL {
		theorem := proof.Force()
		for i := len(frames) - 1; i >= 0; i-- {
			theorem = frames[i](theorem)
		}
		return theorem
	})
}

// search takes the cheapest step that adds something, until the branch closes or has to be split.
func (p *prover) search(b *branch) *clause.Proof {
	for {
		p.budget.Spend(1 + len(b.active))
		p.introduce(b)
		if proof := p.byArithmeticAlone(b); proof != nil {
			return proof
		}
		if proof := p.saturate(b); proof != nil {
			return proof
		}
		p.simplifyGoal(b)
		if logic.IsTrue(b.goal) {
			return clause.Later(kernel.TrueIntro)
		}
		if p.introduce(b) || p.addIntroRules(b) {
			continue
		}
		if proof := p.byArithmetic(b, false); proof != nil {
			return proof
		}
		if b.restoreDeferred() {
			continue
		}
		if parts, join := b.goalParts(); parts != nil {
			return p.all(b, parts, join)
		}
		if p.weakenGoal(b) || p.propagate(b) {
			continue
		}
		terms := p.indexTerms(b)
		if s := p.certainSplit(b, terms.inGoal()); s != nil {
			return p.split(b, s)
		}
		if p.instantiate(b, terms, eager) {
			continue
		}
		if s := p.certainSplit(b, terms.inSequent()); s != nil {
			return p.split(b, s)
		}
		if children := p.children(b, terms); !children.IsZero() {
			return p.overChildren(b, children)
		}
		if b.stuck == nil {
			b.stuck = b.snapshot()
			b.stuck.Recursive = slices.ContainsFunc(terms.inSequent(), p.simp.IsRecursive)
		}
		p.last = b.stuck
		if p.equateArguments(b, terms) {
			continue
		}
		if proof := p.byArithmetic(b, true); proof != nil {
			return proof
		}
		if p.negateGoal(b) || p.instantiate(b, terms, delayed) || p.addOverlaps(b, terms) || p.addAllLemmas(b, terms) || p.boundFilterLengths(b, terms) ||
			p.boundChildren(b, terms) {
			continue
		}
		if s := p.guessSplit(b, terms); s != nil {
			return p.split(b, s)
		}
		if p.instantiate(b, terms, lastResort) {
			continue
		}
		p.stuck = append(p.stuck, *b.stuck)
		return nil
	}
}

// wantsMoreStuckGoals reports whether to go on to a branch's other cases after one has failed. The proof is lost,
// but the caller may want several stuck goals to choose from. Those below a guess are of no use to it.
func (p *prover) wantsMoreStuckGoals(b *branch) bool { return b.stuck == nil && len(p.stuck) < p.Stuck }
