package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An origin says that P x holds by one rule: ∃vars. x = t ∧ premises.
type origin struct {
	vars, equations, premises []kernel.Term
	// nested[i] is the formula under the first i quantifiers.
	nested []kernel.Term
}

func (p *predicate) origin(c clause) (o origin) {
	for i, x := range p.args {
		o.equations = append(o.equations, logic.Eq(x, c.args[i]))
	}
	for _, part := range c.parts {
		if part.isPremise {
			o.premises = append(o.premises, p.at(part.term, p.applied))
		} else {
			o.vars = append(o.vars, part.term)
		}
	}
	o.nested = make([]kernel.Term, len(o.vars)+1)
	o.nested[len(o.vars)] = logic.Conjunction(slices.Concat(o.equations, o.premises)...)
	for i, y := range slices.Backward(o.vars) {
		o.nested[i] = logic.Exists(y, o.nested[i+1])
	}
	return o
}

// inversion proves ∀x. P x ⇔ origin₁ ∨ … ∨ originₙ.
func (p *predicate) inversion() kernel.HOL {
	n := len(p.clauses)
	origins := make([]origin, n)
	rest := make([]kernel.Term, n+1) // the disjunction from each origin on
	rest[n] = logic.False()
	for i, c := range slices.Backward(p.clauses) {
		origins[i] = p.origin(c)
		rest[i] = origins[i].nested[0]
		if i < n-1 {
			rest[i] = logic.Or(rest[i], rest[i+1])
		}
	}

	q := kernel.Lambdas(p.args, rest[0])
	forward := p.induct(q, func(i int, c clause) kernel.HOL {
		h := origins[i].introduce()
		if i < n-1 {
			h = kernel.OrLeft(h, rest[i+1])
		}
		for _, earlier := range slices.Backward(origins[:i]) {
			h = kernel.OrRight(earlier.nested[0], h)
		}
		h = kernel.ForallElim(kernel.ForallIntro(logic.Discharge(h, origins[i].equations...), p.args...), c.args...)
		for _, arg := range c.args {
			h = kernel.ImpElim(h, kernel.Refl(arg))
		}
		for _, part := range c.parts {
			if part.isPremise {
				h = logic.Cut(p.half(c, part.term, q, false), h)
			}
		}
		return h
	})

	backward := kernel.FalseElim(kernel.Assume(logic.False()), kernel.Apply(p.applied, p.args...))
	for i := range slices.Backward(origins) {
		if holds := p.eliminate(i, origins[i]); i == n-1 {
			backward = holds
		} else {
			backward = kernel.OrElim(kernel.Assume(rest[i]), holds, backward)
		}
	}
	return kernel.ForallIntro(logic.IffIntro(forward, kernel.ImpIntro(rest[0], backward)), p.args...)
}

// introduce proves the origin, assuming its equations and premises.
func (o origin) introduce() kernel.HOL {
	h := kernel.TrueIntro()
	conjuncts := slices.Concat(o.equations, o.premises)
	for i, conjunct := range slices.Backward(conjuncts) {
		if i == len(conjuncts)-1 {
			h = kernel.Assume(conjunct)
		} else {
			h = kernel.AndIntro(kernel.Assume(conjunct), h)
		}
	}
	for i, y := range slices.Backward(o.vars) {
		h = kernel.ExistsIntro(o.nested[i], y, h)
	}
	return h
}

// eliminate proves P x, assuming the origin of rule i.
func (p *predicate) eliminate(i int, o origin) kernel.HOL {
	left, rest := len(o.equations)+len(o.premises), kernel.Assume(o.nested[len(o.vars)])
	next := func() (conjunct kernel.HOL) {
		left--
		if left == 0 {
			return rest
		}
		conjunct, rest = kernel.AndElim(rest)
		return conjunct
	}
	same := kernel.Refl(p.applied)
	for range o.equations {
		same = kernel.Cong(same, next())
	}
	h := p.clauses[i].use(p.intros[i], func(kernel.Term) []kernel.HOL { return []kernel.HOL{next()} })
	h = kernel.Transport(kernel.Sym(same), h)
	for j, y := range slices.Backward(o.vars) {
		h = kernel.ExistsElim(kernel.Assume(o.nested[j]), y, h)
	}
	return h
}
