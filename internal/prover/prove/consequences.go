package prove

import (
	"math"
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/arith"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// consequences answers many small questions of the form "does this follow from the numeric facts?". Most have the
// answer no. So it keeps models of the facts: once x = 0, y = 1 is known to satisfy x < y, the question whether x
// = y is answered by evaluating it, with no search.
type consequences struct {
	*prover
	facts      []clause.Claim
	lazyModels []func() []arith.Value
	models     []*model
}

// maxModels is how many models are kept. Each question with the answer no brings one.
const maxModels = 4

func (p *prover) consequences(b *branch) *consequences {
	c := &consequences{prover: p, facts: b.numericFacts(false)}
	if len(c.facts) == 0 {
		c.models = []*model{{consequences: c}}
	} else if b.numeric.result.Verdict == arith.Falsified && b.numeric.asked[0].version == b.numeric.version {
		c.lazyModels = append(c.lazyModels, b.numeric.result.Model)
	}
	return c
}

func (c *consequences) prove(formula kernel.Term) *clause.Proof {
	if c.hasCountermodel(formula) {
		return nil
	}
	proof, result := decide(c.scope, c.budget, c.facts, formula, arith.Options{Steps: premiseSteps})
	if result.Verdict == arith.Falsified && len(c.models) < maxModels {
		c.lazyModels = append(c.lazyModels, result.Model)
	}
	return proof
}

// hasCountermodel reports whether the formula is false in a known model of the facts, and so does not follow.
func (c *consequences) hasCountermodel(formula kernel.Term) bool {
	for _, values := range c.lazyModels {
		m := &model{consequences: c}
		for _, v := range values() {
			if n, ok := number.Value(v.Value); ok {
				m.wrongProducts = m.wrongProducts || isProduct(v.Atom)
				value, _ := n.Float64()
				m.values.Set(v.Atom, value)
			}
		}
		c.models = append(c.models, m)
	}
	c.lazyModels = nil
	c.budget.Spend(1 + formula.Size()/8)
	return slices.ContainsFunc(c.models, func(m *model) bool { return m.truth(formula) == 0 })
}

func (c *consequences) mentions(atom kernel.Term) bool {
	return slices.ContainsFunc(c.facts, func(fact clause.Claim) bool { return logic.Occurs(atom, fact.Formula) })
}

// constrainsEveryAtom reports whether the facts mention each atom of a number, such as i and f j in i + f j.
func (c *consequences) constrainsEveryAtom(t kernel.Term) bool {
	head, args := logic.Spine(t)
	if isLiteral(t) {
		return true
	}
	if _, embedded := number.AsEmbedded(c.scope, t); embedded || c.simp.IsArithmetic(head) {
		return !slices.ContainsFunc(args, func(arg kernel.Term) bool { return !c.constrainsEveryAtom(arg) })
	}
	return c.mentions(t)
}

// A model gives numbers as floats, so that NaN can stand for one that is unknown, too large or not whole.
type model struct {
	*consequences
	values        logic.TermMap[float64]
	wrongProducts bool
}

// exactUpTo keeps sums and differences within the whole numbers that a float holds exactly.
const exactUpTo = 1 << 50

// truth is 1, 0 or NaN.
func (m *model) truth(formula kernel.Term) float64 {
	switch op, args := operation(formula); op {
	case number.Le:
		return clamp(m.number(args[1]) - m.number(args[0]) + 1)
	case number.Lt:
		return clamp(m.number(args[1]) - m.number(args[0]))
	}
	head, args := logic.Spine(formula)
	switch head.Constant() {
	case logic.NotConst:
		return 1 - m.truth(args[0])
	case kernel.And.Constant():
		return min(m.truth(args[0]), m.truth(args[1]))
	case kernel.Or.Constant():
		return max(m.truth(args[0]), m.truth(args[1]))
	case kernel.Equals.Constant():
		if number.Of(args[0]) != 0 {
			return 1 - clamp(math.Abs(m.number(args[0])-m.number(args[1])))
		}
	case logic.PrecConst:
		a, b, leftIsPair := logic.AsBinary(logic.PairConst, args[0])
		if c, d, ok := logic.AsBinary(logic.PairConst, args[1]); ok && leftIsPair {
			first, second := m.number(c)-m.number(a), m.number(d)-m.number(b)
			return clamp(min(first+1, second+1, first+second))
		}
	}
	return math.NaN()
}

func clamp(x float64) float64 { return max(0, min(x, 1)) }

func (m *model) number(t kernel.Term) float64 {
	if n := m.compute(t); math.Abs(n) <= exactUpTo && n == math.Trunc(n) {
		return n
	}
	return math.NaN()
}

func (m *model) compute(t kernel.Term) float64 {
	if n, ok := number.Value(t); ok {
		value, _ := n.Float64()
		return value
	}
	if n, ok := number.AsEmbedded(m.scope, t); ok {
		return m.number(n)
	}
	head, args := logic.Spine(t)
	switch op, _, _ := number.AsCall(m.scope, t); {
	case head.Constant() == logic.SuccConst:
		return m.number(args[0]) + 1
	case op == number.Add:
		return m.number(args[0]) + m.number(args[1])
	case op == number.Sub && number.Of(t) == number.Nat:
		return max(0, m.number(args[0])-m.number(args[1]))
	case op == number.Sub:
		return m.number(args[0]) - m.number(args[1])
	case op == number.Neg:
		return -m.number(args[0])
	case op == number.Mul && !m.wrongProducts:
		return m.number(args[0]) * m.number(args[1])
	case op != "" || m.simp.IsArithmetic(head) || logic.HasRole(head, kernel.RoleCase) || logic.HasRole(head, kernel.RoleConstructor):
		return math.NaN()
	}
	if !m.mentions(t) { // the facts hold for any value, and the hash makes it differ from other such terms
		return float64(t.Hash() >> 54)
	}
	if value, ok := m.values.Get(t); ok {
		return value
	}
	return math.NaN()
}
