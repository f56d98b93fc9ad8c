package tactics

import (
	"context"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Match finds values for the variables that make the pattern t, and gives them in the order of vars. One
// that the pattern does not mention gets the zero Term. A [logic.Unknown] in the pattern's types stands
// for any type.
//
// It computes nothing, but S n matches 5 and a function variable may match a λ's body. So the pattern at
// the values is convertible with t, but not always Equal to it.
func Match(vars []kernel.Term, pattern, t kernel.Term) (values []kernel.Term, ok bool) {
	var m match.Matcher
	if !m.Match(match.WithHoles(pattern, vars), t) {
		return nil, false
	}
	return slice.Map(match.HolesFor(vars), func(hole kernel.Term) kernel.Term {
		value, _ := m.Value(hole)
		return value
	}), true
}

// FactInstance is a fact with values for its variables and types: the premises give the conclusion.
type FactInstance struct {
	Premises   []kernel.Term
	Conclusion kernel.Term

	ctx     context.Context
	rule    match.Rule
	matcher *match.Matcher
}

// Prove proves the conclusion from one proof for each premise.
func (i FactInstance) Prove(premises ...kernel.HOL) kernel.HOL {
	logic.Require(len(premises) == len(i.rule.Premises), "an instance of a fact needs one proof for each premise")
	return logic.Convert(i.ctx, i.rule.Prove(i.matcher, premises...), i.Conclusion)
}

// MatchFact finds an instance of a fact ∀x. p₁ ⇒ … ⇒ pₙ ⇒ q that concludes the formula, up to computation.
// It takes off as few premises as it can. It reports false if there is no instance, or if the formula does
// not decide every variable, as a ≤ c does not for a ≤ b ⇒ b ≤ c ⇒ a ≤ c.
func (c *Call) MatchFact(fact logic.Fact, formula kernel.Term) (FactInstance, bool) {
	for rule, more := match.Whole(fact), true; more; rule, more = rule.Next() {
		m := match.UpToConversion(c.Context(), c.Scope())
		if m.Match(rule.Conclusion, formula) && len(rule.Missing(m)) == 0 {
			return c.instance(rule, m, formula), true
		}
	}
	return FactInstance{}, false
}

// MatchEquation finds an instance of a fact ∀x. p₁ ⇒ … ⇒ pₙ ⇒ a = b whose left side is t, as [Match] does,
// or whose right side is if reverse. Its conclusion is t = u. A fact φ ⇔ ψ counts as φ = ψ, ¬φ as φ = ⊥, and
// any other φ as φ = ⊤. It reports false if there is no instance, or if t does not decide every variable.
func (c *Call) MatchEquation(fact logic.Fact, t kernel.Term, reverse bool) (FactInstance, bool) {
	rule := match.NewRule(fact).Equation()
	from, to, _ := logic.AsEq(rule.Conclusion)
	if reverse {
		from, to = to, from
		rule = rule.Then(logic.Eq(from, to), kernel.Sym)
	}
	m := new(match.Matcher)
	if !m.Match(from, t) || len(rule.Missing(m)) > 0 {
		return FactInstance{}, false
	}
	rule.Settle(m)
	return c.instance(rule, m, logic.Eq(t, m.Instance(to))), true
}

func (c *Call) instance(rule match.Rule, m *match.Matcher, conclusion kernel.Term) FactInstance {
	rule.Settle(m)
	return FactInstance{Premises: slice.Map(rule.Premises, m.Instance), Conclusion: conclusion, ctx: c.Context(), rule: rule, matcher: m}
}
