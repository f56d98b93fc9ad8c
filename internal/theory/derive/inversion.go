package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An origin says that P x holds by one rule: ∃vars. x = t ∧ premises.
type origin struct {
	clause                    int
	vars, equations, premises []kernel.Term
	// nested[i] is the formula under the first i quantifiers.
	nested []kernel.Term
}

func (p *predicates) origin(clause int) origin {
	o, c := origin{clause: clause}, p.clauses[clause]
	for i, x := range p.args[c.member] {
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

// The origins of one member, with the disjunction from each of them on.
type origins struct {
	all  []origin
	rest []kernel.Term
}

func (p *predicates) origins(member int) (o origins) {
	for i, c := range p.clauses {
		if c.member == member {
			o.all = append(o.all, p.origin(i))
		}
	}
	n := len(o.all)
	o.rest = make([]kernel.Term, n+1)
	o.rest[n] = logic.False()
	for i, origin := range slices.Backward(o.all) {
		o.rest[i] = origin.nested[0]
		if i < n-1 {
			o.rest[i] = logic.Or(o.rest[i], o.rest[i+1])
		}
	}
	return o
}

// inversions proves ∀x. P x ⇔ origin₁ ∨ … ∨ originₙ for each member.
func (p *predicates) inversions() (inversions []kernel.HOL) {
	var members []origins
	var qs []kernel.Term
	for i, xs := range p.args {
		members = append(members, p.origins(i))
		qs = append(qs, kernel.Lambdas(xs, members[i].rest[0]))
	}
	forward := p.induct(qs, func(at int, c clause) kernel.HOL {
		o := members[c.member]
		i := slices.IndexFunc(o.all, func(o origin) bool { return o.clause == at })
		h := o.all[i].introduce()
		if i < len(o.all)-1 {
			h = kernel.OrLeft(h, o.rest[i+1])
		}
		for _, earlier := range slices.Backward(o.all[:i]) {
			h = kernel.OrRight(earlier.nested[0], h)
		}
		h = kernel.ForallElim(kernel.ForallIntro(logic.Discharge(h, o.all[i].equations...), p.args[c.member]...), c.args...)
		for _, arg := range c.args {
			h = kernel.ImpElim(h, kernel.Refl(arg))
		}
		for _, part := range c.parts {
			if part.isPremise {
				h = logic.Cut(p.half(c, part.term, qs, false), h)
			}
		}
		return h
	})
	for member, o := range members {
		backward := kernel.FalseElim(kernel.Assume(logic.False()), kernel.Apply(p.applied[member], p.args[member]...))
		for i := range slices.Backward(o.all) {
			if holds := p.eliminate(o.all[i]); i == len(o.all)-1 {
				backward = holds
			} else {
				backward = kernel.OrElim(kernel.Assume(o.rest[i]), holds, backward)
			}
		}
		inversions = append(inversions, kernel.ForallIntro(logic.IffIntro(forward[member], kernel.ImpIntro(o.rest[0], backward)), p.args[member]...))
	}
	return inversions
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

// eliminate proves P x, assuming an origin.
func (p *predicates) eliminate(o origin) kernel.HOL {
	left, rest := len(o.equations)+len(o.premises), kernel.Assume(o.nested[len(o.vars)])
	next := func() (conjunct kernel.HOL) {
		left--
		if left == 0 {
			return rest
		}
		conjunct, rest = kernel.AndElim(rest)
		return conjunct
	}
	same := kernel.Refl(p.applied[p.clauses[o.clause].member])
	for range o.equations {
		same = kernel.Cong(same, next())
	}
	h := p.clauses[o.clause].use(p.intros[o.clause], func(kernel.Term) []kernel.HOL { return []kernel.HOL{next()} })
	h = kernel.Transport(kernel.Sym(same), h)
	for j, y := range slices.Backward(o.vars) {
		h = kernel.ExistsElim(kernel.Assume(o.nested[j]), y, h)
	}
	return h
}
