package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/sample"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// evaluationsPerStep steps of evaluation take about as long as one of `auto`.
const evaluationsPerStep = 12

// sampling is what a search needs to run terms.
type sampling struct {
	// runnable has a constant for each of selves, which unfolds to the function's body whether or not that ends.
	selves, runnable []kernel.Term
	drawn            logic.TermMap[samples]
	evaluated        int // the steps of evaluation that have been charged
}

// withRunnable adds the constants that stand for the group's functions in tests. Their equations are only assumed,
// and no goal mentions them.
func (s *search) withRunnable(base *scope.Scope) *scope.Scope {
	for _, f := range s.functions {
		constant := kernel.Define(f.Name.Text+" on trial", logic.ArbitraryConst.At(f.Self.Type()))
		s.runnable = append(s.runnable, constant.At(f.Self.Type()))
	}
	for i, f := range s.functions {
		equation := logic.Eq(kernel.Apply(s.runnable[i], f.Params...), f.Body.Subst(s.selves, s.runnable))
		measured := &scope.Measured{Arity: len(f.Params), Equation: kernel.Assume(kernel.Foralls(f.Params, equation))}
		base = base.WithKnown(&scope.Constant{Const: s.runnable[i].Constant(), Measured: measured})
	}
	return base
}

// samples are rows of values, on which terms may call the group's functions.
type samples struct {
	*sample.Set
	search *search
}

func (rows samples) Numbers(t kernel.Term) []int64 {
	s := rows.search
	numbers := rows.Set.Numbers(t.Subst(s.selves, s.runnable))
	s.chargeEvaluation()
	return numbers
}

// draw makes samples of the variables that satisfy the hypotheses, once.
func (s *search) draw(vars, hyps []kernel.Term, landmarks []uint64, count int) samples {
	vars = slices.DeleteFunc(slices.Clone(vars), func(x kernel.Term) bool { return slices.ContainsFunc(s.selves, x.Equal) })
	var conditions, named []kernel.Term
	for _, hyp := range hyps {
		conditions = append(conditions, hyp.Subst(s.selves, s.runnable))
	}
	for _, x := range vars {
		named = append(named, logic.Eq(x, x))
	}
	key := logic.Implications(conditions, logic.Conjunction(append(named, logic.Eq(logic.Num(count), logic.Num(len(landmarks))))...))
	rows, ok := s.drawn.Get(key)
	if !ok {
		rows = samples{s.sampler.Draw(vars, conditions, landmarks, count), s}
		s.drawn.Set(key, rows)
		s.chargeEvaluation()
	}
	return rows
}

// isRefuted looks for a counterexample among samples of one case, which are likelier to have one than those of all.
func (s *search) isRefuted(q sequent) bool {
	const rows = 40
	isQuantifier := func(t kernel.Term) bool { return t.Constant() == kernel.Forall.Constant() } // tried only on some values
	if slices.ContainsFunc(q.formulas(), func(t kernel.Term) bool { return walk.Any(t, isQuantifier) }) {
		return false
	}
	return slices.Contains(s.draw(logic.FreeVars(q.formulas()...), q.hyps, numerals(q.formulas()...), rows).Numbers(q.goal), 0)
}

// chargeEvaluation does not stop the search itself, so that a refusal can still look at the samples.
func (s *search) chargeEvaluation() {
	steps := (s.sampler.Steps() - s.evaluated) / evaluationsPerStep
	s.evaluated += steps * evaluationsPerStep
	s.work.Charge(1 + steps)
}
