package hol

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// assumed proves a formula that is a hypothesis, up to conversion.
func assumed(c *call, g goal, formula term) (kernel.HOL, bool) {
	if g.Assumes(formula) {
		return kernel.Assume(formula), true
	}
	for _, h := range slices.Backward(g.Hyps()) {
		if convertible(c, h.Formula, formula) {
			return logic.Convert(c.Context(), kernel.Assume(h.Formula), formula), true
		}
	}
	return kernel.HOL{}, false
}

func assumption(c *call, g goal) step {
	h, ok := assumed(c, g, g.Formula())
	if !ok {
		c.Refuse("no hypothesis is `%s`\n`apply H` uses one that is more general, and `auto` combines several.", c.Show(g.Formula()))
	}
	return tactics.Done(h)
}

// evident proves a formula from ⊤, reflexivity, ∧, ∨ and the parts of the hypotheses.
func evident(c *call, known *knowledge, formula term, layers int) (h kernel.HOL, ok bool) {
	h, ok = known.find(c, formula)
	if ok {
		return h, true
	}
	h, ok = reflexive(c, formula)
	if ok {
		return h, true
	}
	shape, ok := exposed(c, formula, headed(kernel.True, kernel.And, kernel.Or))
	if !shape.Equal(formula) {
		layers--
	}
	if !ok || layers < 0 {
		return h, false
	}
	h = kernel.TrueIntro()
	if p, q, isAnd := logic.AsOp(kernel.And, shape); isAnd {
		var right kernel.HOL
		h, ok = evident(c, known, p, layers)
		if ok {
			right, ok = evident(c, known, q, layers)
			if ok {
				h = kernel.AndIntro(h, right)
			}
		}
	} else if p, q, isOr := logic.AsOp(kernel.Or, shape); isOr {
		if left, holds := evident(c, known, p, layers); holds {
			h = kernel.OrLeft(left, q)
		} else if right, holds := evident(c, known, q, layers); holds {
			h = kernel.OrRight(p, right)
		} else {
			ok = false
		}
	}
	if !ok {
		return h, false
	}
	return logic.Convert(c.Context(), h, formula), true
}

// knowledge is theorems at hand, with each conjunction taken apart.
type knowledge struct {
	theorems []kernel.HOL
	index    logic.TermMap[kernel.HOL]
}

func knowledgeOf(g goal) *knowledge {
	known := new(knowledge)
	for _, h := range g.Hyps() {
		known.add(kernel.Assume(h.Formula))
	}
	return known
}

func (k *knowledge) add(h kernel.HOL) {
	if headed(kernel.And)(h.Concl()) {
		left, right := kernel.AndElim(h)
		k.add(left)
		k.add(right)
		return
	}
	k.theorems = append(k.theorems, h)
	k.index.Set(h.Concl(), h)
}

// find proves a formula that is known, up to conversion. A conjunction is left to be proved by its parts.
func (k *knowledge) find(c *call, formula term) (kernel.HOL, bool) {
	if h, ok := k.index.Get(formula); ok || headed(kernel.And)(formula) {
		return h, ok
	}
	for _, h := range slices.Backward(k.theorems) {
		if convertible(c, h.Concl(), formula) {
			return logic.Convert(c.Context(), h, formula), true
		}
	}
	return kernel.HOL{}, false
}

func trivial(c *call, g goal) step {
	if h, ok := assumed(c, g, g.Formula()); ok {
		return tactics.Done(h)
	}
	return each(introduceAll(c, g, false), func(g goal) step {
		known := knowledgeOf(g)
		if h, ok := evident(c, known, g.Formula(), maxLayers); ok {
			return tactics.Done(h)
		}
		h, ok := contradictory(c, known)
		if !ok {
			c.Refuse("`%s` does not follow from the hypotheses by computation alone\n`auto` does more.", c.Show(g.Formula()))
		}
		return absurd(g, h)
	})
}

// contradictory proves ⊥ from one theorem that is absurd, or from a negation and what it denies.
func contradictory(c *call, known *knowledge) (kernel.HOL, bool) {
	for _, h := range slices.Backward(known.theorems) {
		if proof, ok := refuted(c, known, h); ok {
			return proof, true
		}
	}
	return kernel.HOL{}, false
}

func refuted(c *call, known *knowledge, h kernel.HOL) (kernel.HOL, bool) {
	shape, ok := exposed(c, h.Concl(), headed(kernel.False, kernel.Implies, kernel.Equals))
	if !ok {
		return h, false
	}
	h = logic.Convert(c.Context(), h, shape)
	if logic.IsFalse(shape) {
		return h, true
	}
	if denied, ok := logic.AsNot(shape); ok {
		if proof, ok := evident(c, known, denied, maxLayers); ok {
			return kernel.ImpElim(h, proof), true
		}
	}
	return clash(c, h)
}

func contradiction(c *call, g goal) step {
	return each(introduceAll(c, g, true), func(g goal) step {
		known := knowledgeOf(g)
		if len(c.Args.Facts) > 0 {
			known.add(proofOf(c, g, c.Args.Facts[0].Term))
		}
		h, ok := contradictory(c, known)
		if !ok {
			c.Refuse("no hypothesis is absurd, and none denies another\n`arith` finds contradictions among numbers, and `exfalso` lets you prove one by hand.")
		}
		return absurd(g, h)
	})
}
