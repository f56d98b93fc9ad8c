package prove

import (
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Triggered is a fact ∀x. φ that says itself when an instance is wanted. Left to the prover,
// length (f l) ≤ length l would be instantiated at every length, and each instance would bring another.
type Triggered struct {
	Fact logic.Fact
	// Patterns are terms λx. t that between them have all the variables. A branch must have a match for each.
	Patterns []kernel.Term
}

// triggered reads the facts, none of which becomes a rewrite rule.
func (p *prover) triggered(facts []Triggered) (lemmas []*quantified) {
	for _, fact := range facts {
		p.budget.Spend(fact.Fact.Formula.Size() / 4)
		_, count := walk.UnderLambdas(fact.Patterns[0])
		q := &quantified{}
		for _, c := range clause.Of(fact.Fact) {
			s := &schema{Clause: c}
			q.schemas = append(q.schemas, s)
			if len(c.Vars) != count { // a premise has given a variable its value
				continue
			}
			var patterns trigger
			for _, pattern := range fact.Patterns {
				patterns = append(patterns, c.Pattern(pattern.Instantiate(c.Vars...)))
			}
			s.ready, s.formula = true, c.Template(logic.Implications(c.Premises, c.Conclusion))
			s.triggers[eager] = []trigger{patterns}
		}
		lemmas = append(lemmas, q)
	}
	return lemmas
}
