// Package tauto decides classical propositional logic, alone or over a theory of some atoms.
//
// Every subformula is a variable, tied to its parts by nogoods: sets of literals that cannot all
// hold, each able to prove so. The search learns from conflicts. It splits only on a formula that
// the values so far make false, so that hypotheses which do not matter cost little more than reading.
package tauto

import (
	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Lit is a formula of a Problem or its negation. A proof of the negation of φ proves φ ⇒ ⊥.
type Lit int32

// Not is the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Negated reports whether l is a negation.
func (l Lit) Negated() bool { return l&1 == 1 }

// Positive is l without its negation.
func (l Lit) Positive() Lit { return l &^ 1 }

// Proofs proves the literals of a nogood.
type Proofs func(Lit) kernel.HOL

// Nogood is a set of distinct literals, with a way to derive ⊥ from proofs of them all.
type Nogood struct {
	Lits   []Lit
	Refute func(Proofs) kernel.HOL
}

// Theory gives meaning to some atoms. It keeps a stack of literals and a model of them.
type Theory interface {
	// AddAtom offers a new atom, and reports whether the theory interprets it.
	AddAtom(atom Lit, formula kernel.Term) bool
	// Expect says that one of its literals may be asserted.
	Expect(l Lit)
	Assert(l Lit)
	// Retract keeps only that many of the asserted literals.
	Retract(keep int)
	// Check mends the model so that it satisfies them, or gives some that contradict each other.
	Check() *Nogood
	// Holds is the value of an atom in the model.
	Holds(atom Lit) bool
	// NeedsRecheck reports whether Recheck might refute the model. If so, the search decides every disjunction first.
	NeedsRecheck() bool
	// Recheck is a costlier Check, for when nothing else is left to try.
	Recheck() *Nogood
}

// Problem is one search.
type Problem struct {
	steps  *budget.Budget
	scope  *scope.Scope
	theory Theory
	nodes  []*node
	known  logic.TermMap[Lit]
	units  []*nogood
	unread []theorem
	goal   kernel.Term
	hyps   []kernel.Term
	search
	replay
}

// New makes a problem. The theory may be nil.
func New(steps *budget.Budget, s *scope.Scope, theory Theory) *Problem {
	return &Problem{steps: steps, scope: s, theory: theory}
}

// Decide reports whether the goal follows from the hypotheses. If so Used and Prove may be called,
// and if not Atoms.
func (p *Problem) Decide(hyps []kernel.Term, goal kernel.Term) bool {
	p.hyps, p.goal = hyps, goal
	denial := p.Literal(goal).Not()
	p.require(denial, func() kernel.HOL { return kernel.Assume(p.formula(denial)) })
	p.readTheorems()
	for i := len(hyps) - 1; i >= 0; i-- { // the newest are the likeliest to matter
		p.require(p.Literal(hyps[i]), func() kernel.HOL { return p.assumptions[i] }).hypothesis = i + 1
		p.readTheorems()
	}
	p.refutation = p.refute()
	return p.refutation != nil
}

// AddTheorem adds a theorem, whose proof is made only if it is used.
func (p *Problem) AddTheorem(formula kernel.Term, prove func() kernel.HOL) {
	p.unread = append(p.unread, theorem{formula, prove})
}

type theorem struct {
	formula kernel.Term
	prove   func() kernel.HOL
}

// readTheorems is apart from Know because a theorem may contain the formula that was half read then.
func (p *Problem) readTheorems() {
	for ; len(p.unread) > 0; p.unread = p.unread[1:] {
		next := p.unread[0]
		p.require(p.Literal(next.formula), next.prove)
	}
}

func (p *Problem) require(l Lit, prove func() kernel.HOL) *nogood {
	unit := p.forbid(Nogood{Lits: []Lit{l.Not()}})
	unit.opposite = prove
	return unit
}

// Forbid adds a nogood. The search sees to it that, where the first literal holds, another does not.
func (p *Problem) Forbid(refute func(Proofs) kernel.HOL, lits ...Lit) {
	p.forbid(Nogood{lits, refute})
}

// Atom is a formula that is neither made by a connective nor the theory's, with a truth value.
type Atom struct {
	Formula kernel.Term
	Holds   bool
}

// Atoms are values under which the hypotheses are true and the goal is false, those in the goal first.
func (p *Problem) Atoms() []Atom {
	var atoms []Atom
	for _, n := range p.nodes {
		if n.kind == opaque {
			atoms = append(atoms, Atom{n.formula, n.assigned && !n.literal.Negated()})
		}
	}
	return atoms
}
