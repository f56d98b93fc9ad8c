package tauto

import (
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

type kind uint8

const (
	opaque kind = iota
	theoryAtom
	truth
	falsity
	negation
	conjunction
	disjunction
	implication
	equivalence // ⇔, or = on prop or bool
	choice      // an `if` on formulas, or one on booleans that is said to be tt
	alias       // another way to write its one part
)

// A node is a formula, with its state in the search.
type node struct {
	formula kernel.Term
	kind    kind
	parts   [3]Lit
	// equation proves an alias equal to its part.
	equation func() kernel.HOL
	// The rest of the arrays have one element for each of its two literals.
	expected    [2]bool
	obligations [2][]*nogood // those that start with the literal: if it holds, another of theirs must not
	watchers    [2][]*nogood

	assigned, marked bool
	literal          Lit // the one that holds, if assigned
	level            int
	reason           *nogood
	guess            bool // its value if it is not assigned
	guessedAt        int
}

func (p *Problem) node(l Lit) *node { return p.nodes[l>>1] }

// formula is what a proof of the literal proves.
func (p *Problem) formula(l Lit) kernel.Term {
	if l.Negated() {
		return logic.Implies(p.node(l).formula, logic.False())
	}
	return p.node(l).formula
}

// Literal reads a formula.
func (p *Problem) Literal(formula kernel.Term) Lit {
	if l, ok := p.known.Get(formula); ok {
		return l
	}
	p.steps.Spend(20)
	l, n := Lit(2*len(p.nodes)), &node{formula: formula}
	p.nodes = append(p.nodes, n)
	p.known.Set(formula, l)
	if !p.readConnective(l, n) && !p.readComputation(l, n) && p.theory != nil && p.theory.AddAtom(l, formula) && n.kind == opaque {
		n.kind = theoryAtom
	}
	return l
}

// Alias lets the theory say that an atom which it interprets equals another formula.
func (p *Problem) Alias(atom Lit, formula kernel.Term, equation func() kernel.HOL) {
	p.node(atom).equation = equation
	p.compose(p.node(atom), alias, formula)
}

func (p *Problem) compose(n *node, k kind, parts ...kernel.Term) bool {
	n.kind = k
	for i, part := range parts {
		n.parts[i] = p.Literal(part)
	}
	return true
}

func (p *Problem) readConnective(l Lit, n *node) bool {
	head, args := logic.Spine(n.formula)
	switch head.Constant() {
	case kernel.True.Constant():
		p.require(l, kernel.TrueIntro)
		return p.compose(n, truth)
	case kernel.False.Constant():
		p.Forbid(func(of Proofs) kernel.HOL { return of(l) }, l)
		return p.compose(n, falsity)
	case logic.NotConst:
		return p.compose(n, negation, args...)
	case kernel.And.Constant():
		return p.compose(n, conjunction, args...)
	case kernel.Or.Constant():
		return p.compose(n, disjunction, args...)
	case kernel.Implies.Constant():
		return p.compose(n, implication, args...)
	case logic.IffConst:
		return p.compose(n, equivalence, args...)
	case kernel.Equals.Constant():
		switch a, b := args[0], args[1]; {
		case a.Equal(b):
			p.require(l, func() kernel.HOL { return kernel.Refl(a) })
			return p.compose(n, truth)
		case logic.IsFormula(a):
			return p.compose(n, equivalence, a, b)
		case !a.Type().Equal(kernel.Bool()):
		case b.Constant() != logic.TTConst:
			return p.compose(n, equivalence, logic.Holds(a), logic.Holds(b))
		case a.Constant() == logic.FFConst:
			p.Forbid(func(of Proofs) kernel.HOL { return logic.Distinct(of(l)) }, l)
			return p.compose(n, falsity)
		}
	}
	return false
}

// expect adds the nogoods that say what a literal means, the first time that it could come to hold.
func (p *Problem) expect(l Lit) {
	n := p.node(l)
	if n.expected[l&1] {
		return
	}
	n.expected[l&1] = true
	switch {
	case n.kind == theoryAtom:
		p.theory.Expect(l)
	case n.kind == equivalence:
		p.expectEquivalence(l, n)
	case n.kind == choice:
		p.expectChoice(l, n)
	case l.Negated():
		p.expectFalse(l, n)
	default:
		p.expectTrue(l, n)
	}
}

func (p *Problem) expectTrue(l Lit, n *node) {
	switch a, b := n.parts[0], n.parts[1]; n.kind {
	case negation:
		p.Forbid(func(of Proofs) kernel.HOL { return logic.NotElim(of(l), of(a)) }, l, a)
	case conjunction:
		for i, part := range n.parts[:2] {
			p.Forbid(func(of Proofs) kernel.HOL { return kernel.ImpElim(of(part.Not()), pair(kernel.AndElim(of(l)))[i]) }, l, part.Not())
		}
	case disjunction:
		p.Forbid(func(of Proofs) kernel.HOL {
			absurd := func(part Lit) kernel.HOL { return kernel.ImpElim(of(part.Not()), kernel.Assume(p.formula(part))) }
			return kernel.OrElim(of(l), absurd(a), absurd(b))
		}, l, a.Not(), b.Not())
	case implication:
		p.Forbid(func(of Proofs) kernel.HOL { return kernel.ImpElim(of(b.Not()), kernel.ImpElim(of(l), of(a))) }, l, a, b.Not())
	case alias:
		p.Forbid(func(of Proofs) kernel.HOL { return kernel.ImpElim(of(a.Not()), kernel.Transport(n.equation(), of(l))) }, l, a.Not())
	}
}

func (p *Problem) expectFalse(l Lit, n *node) {
	switch a, b := n.parts[0], n.parts[1]; n.kind {
	case negation:
		p.follows(l, func(of Proofs) kernel.HOL { return logic.Reshape(of(a.Not()), n.formula) }, a.Not())
	case conjunction:
		p.follows(l, func(of Proofs) kernel.HOL { return kernel.AndIntro(of(a), of(b)) }, a, b)
	case disjunction:
		p.follows(l, func(of Proofs) kernel.HOL { return kernel.OrLeft(of(a), p.formula(b)) }, a)
		p.follows(l, func(of Proofs) kernel.HOL { return kernel.OrRight(p.formula(a), of(b)) }, b)
	case implication:
		p.follows(l, func(of Proofs) kernel.HOL { return p.vacuous(of, a, b) }, a.Not())
		p.follows(l, func(of Proofs) kernel.HOL { return kernel.ImpIntro(p.formula(a), of(b)) }, b)
	case alias:
		p.follows(l, func(of Proofs) kernel.HOL { return kernel.Transport(kernel.Sym(n.equation()), of(a)) }, a)
	}
}

// follows forbids denying a formula that the premises prove.
func (p *Problem) follows(denial Lit, prove func(Proofs) kernel.HOL, premises ...Lit) {
	p.Forbid(func(of Proofs) kernel.HOL { return kernel.ImpElim(of(denial), prove(of)) }, append([]Lit{denial}, premises...)...)
}

// vacuous proves a ⇒ b from the negation of a.
func (p *Problem) vacuous(of Proofs, a, b Lit) kernel.HOL {
	return kernel.ImpIntro(p.formula(a), kernel.FalseElim(kernel.ImpElim(of(a.Not()), kernel.Assume(p.formula(a))), p.formula(b)))
}

func pair(first, second kernel.HOL) [2]kernel.HOL { return [2]kernel.HOL{first, second} }

func (p *Problem) expectEquivalence(l Lit, n *node) {
	a, b := n.parts[0], n.parts[1]
	side, _, isEquation := logic.AsEq(n.formula)
	onBool := isEquation && !logic.IsFormula(side)
	if !l.Negated() {
		for i, from := range n.parts[:2] {
			to := n.parts[1-i]
			p.Forbid(func(of Proofs) kernel.HOL {
				eq := of(l)
				if !isEquation {
					eq = logic.IffToEq(eq)
				} else if onBool {
					eq = holdsAlike(eq)
				}
				return kernel.ImpElim(of(to.Not()), kernel.Transport(pair(eq, kernel.Sym(eq))[i], of(from)))
			}, l, from, to.Not())
		}
		return
	}
	join := logic.IffIntro
	if isEquation {
		join = kernel.PropExt
	}
	p.follows(l, func(of Proofs) kernel.HOL {
		if onBool {
			return kernel.Trans(of(a), kernel.Sym(of(b)))
		}
		return join(kernel.ImpIntro(p.formula(a), of(b)), kernel.ImpIntro(p.formula(b), of(a)))
	}, a, b)
	p.follows(l, func(of Proofs) kernel.HOL {
		if onBool {
			return kernel.Trans(isFalse(of(a.Not())), kernel.Sym(isFalse(of(b.Not()))))
		}
		return join(p.vacuous(of, a, b), p.vacuous(of, b, a))
	}, a.Not(), b.Not())
}
