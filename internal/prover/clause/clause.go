// Package clause reads a fact as implications ∀x₁ … xₙ. p₁ ⇒ … ⇒ pₖ ⇒ c, and finds their instances.
//
// Automation tries thousands of instances for each one that it keeps. So matching here is syntactic
// and compiled, and an instance is a term at once but a theorem only on demand.
package clause

import (
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Clause is one conclusion of a fact, with the variables and premises above it. No premise and no
// conclusion is a conjunction, and no premise just gives a variable its value.
type Clause struct {
	Fact       logic.Fact
	Vars       []kernel.Term
	Premises   []kernel.Term
	Conclusion kernel.Term
	// Polymorphic says that the fact has unknown types.
	Polymorphic bool

	rigid []string // the type variables that are not unknown
	path  []move
}

// A move is one step from the fact down to the conclusion.
type move struct {
	kind moveKind
	term kernel.Term // the variable's value, or the premise
}

type moveKind uint8

const (
	instantiate moveKind = iota
	detach
	takeLeft
	takeRight
)

// Of lists the clauses of a fact.
func Of(fact logic.Fact) []*Clause {
	root := Clause{Fact: fact}
	for _, name := range logic.TypeVars(fact.Formula) {
		if logic.IsUnknown(name) {
			root.Polymorphic = true
		} else {
			root.rigid = append(root.rigid, name)
		}
	}
	return root.descend(fact.Formula, nil)
}

func (c Clause) descend(formula kernel.Term, found []*Clause) []*Clause {
	along := func(kind moveKind, t kernel.Term) Clause {
		next := c
		next.path = append(slices.Clip(c.path), move{kind, t})
		return next
	}
	if predicate, ok := logic.AsForall(formula); ok {
		from, _, _ := predicate.Type().AsArrow()
		x := kernel.Var("?"+strconv.Itoa(len(c.Vars)), from)
		next := along(instantiate, x)
		next.Vars = append(slices.Clip(c.Vars), x)
		return next.descend(predicate.Instantiate(x), found)
	}
	if p, q, ok := logic.AsImplies(formula); ok && !logic.IsFalse(q) {
		return along(detach, p).descend(q, found)
	}
	if p, q, ok := logic.AsOp(kernel.And, formula); ok {
		return along(takeRight, kernel.Term{}).descend(q, along(takeLeft, kernel.Term{}).descend(p, found))
	}
	c.Conclusion = formula
	for c.listPremises(); c.solvePremise(); {
		c.listPremises()
	}
	return append(found, &c)
}

func (c *Clause) listPremises() {
	c.Premises = nil
	for _, m := range c.path {
		if m.kind == detach {
			c.Premises = append(c.Premises, slices.DeleteFunc(logic.Conjuncts(m.term), isTrivial)...)
		}
	}
}

func isTrivial(premise kernel.Term) bool {
	a, b, ok := logic.AsEq(premise)
	return ok && a.Equal(b) || logic.IsTrue(premise)
}

// solvePremise removes one variable x that has a premise x = t. A bool used as a formula stays.
func (c *Clause) solvePremise() bool {
	return c.solveAmong(c.Premises)
}

// Narrowed is c at the only values for which a conclusion x ≠ t says anything.
func (c *Clause) Narrowed() *Clause {
	narrowed := *c
	if denied, ok := logic.AsNot(c.Conclusion); ok && narrowed.solveAmong([]kernel.Term{denied}) {
		narrowed.listPremises()
	}
	return &narrowed
}

func (c *Clause) solveAmong(premises []kernel.Term) bool {
	for _, premise := range premises {
		value, x, ok := logic.AsEq(premise)
		if !ok {
			continue
		}
		if c.slot(x) < 0 || value.Mentions(x) {
			x, value = value, x
		}
		slot := c.slot(x)
		if slot < 0 || value.Mentions(x) || logic.HasRole(value, kernel.RoleConstructor) && x.Type().Equal(kernel.Bool()) {
			continue
		}
		xs, values := []kernel.Term{x}, []kernel.Term{value}
		c.Vars, c.path = slices.Concat(c.Vars[:slot], c.Vars[slot+1:]), slices.Clone(c.path)
		c.Conclusion = c.Conclusion.Subst(xs, values)
		for i, m := range c.path {
			if !m.term.IsZero() {
				c.path[i].term = m.term.Subst(xs, values)
			}
		}
		return true
	}
	return false
}

// slot is the position of t among the variables, or -1.
func (c *Clause) slot(t kernel.Term) int {
	if t.Kind() != kernel.KindVar {
		return -1
	}
	return slices.IndexFunc(c.Vars, t.Equal)
}

// Slots are the positions of the variables that occur in t.
func (c *Clause) Slots(t kernel.Term) (slots []int) {
	for i, x := range c.Vars {
		if t.Mentions(x) {
			slots = append(slots, i)
		}
	}
	return slots
}

// Template is a term over a clause's variables, ready for their values.
type Template struct{ function kernel.Term }

// Template prepares t.
func (c *Clause) Template(t kernel.Term) Template { return Template{kernel.Lambdas(c.Vars, t)} }

// Instance is a clause with a choice of types and of a value for each variable.
type Instance struct {
	Clause *Clause
	Values []kernel.Term
	types  map[string]kernel.Type
}

// Fill is the template at the instance's values.
func (i Instance) Fill(t Template) kernel.Term { return i.typed(t.function).Instantiate(i.Values...) }

func (i Instance) typed(t kernel.Term) kernel.Term {
	if !i.Clause.Polymorphic {
		return t
	}
	return t.SubstTypes(i.types)
}

// Prove proves the conclusion, asking for a proof of each premise by its position and formula.
func (i Instance) Prove(premise func(position int, formula kernel.Term) kernel.HOL) kernel.HOL {
	c, position := i.Clause, 0
	var assemble func(general, formula kernel.Term) kernel.HOL
	assemble = func(general, formula kernel.Term) kernel.HOL {
		if p, q, ok := logic.AsOp(kernel.And, general); ok {
			left, right, _ := logic.AsOp(kernel.And, formula)
			return kernel.AndIntro(assemble(p, left), assemble(q, right))
		}
		if logic.IsTrue(general) {
			return kernel.TrueIntro()
		}
		if isTrivial(general) {
			side, _, _ := logic.AsEq(formula)
			return kernel.Refl(side)
		}
		position++
		return premise(position-1, formula)
	}
	proof := c.Fact.Prove(i.types)
	var waiting []kernel.Term // consecutive quantifiers are instantiated together
	flush := func() {
		if len(waiting) > 0 {
			proof, waiting = kernel.ForallElim(proof, waiting...), nil
		}
	}
	for _, m := range c.path {
		if m.kind == instantiate {
			if slot := c.slot(m.term); slot >= 0 {
				waiting = append(waiting, i.Values[slot])
			} else {
				waiting = append(waiting, i.Fill(c.Template(m.term)))
			}
			continue
		}
		flush()
		switch m.kind {
		case detach:
			formula, _, _ := logic.AsImplies(proof.Concl())
			proof = kernel.ImpElim(proof, assemble(m.term, formula))
		case takeLeft:
			proof, _ = kernel.AndElim(proof)
		case takeRight:
			_, proof = kernel.AndElim(proof)
		}
	}
	flush()
	return proof
}

// Implication proves p₁ ⇒ … ⇒ pₖ ⇒ c.
func (i Instance) Implication() kernel.HOL {
	var premises []kernel.Term
	proof := i.Prove(func(_ int, formula kernel.Term) kernel.HOL {
		premises = append(premises, formula)
		return kernel.Assume(formula)
	})
	return logic.Discharge(proof, premises...)
}

// IsPolymorphic reports whether a fact has unknown types.
func IsPolymorphic(fact logic.Fact) bool {
	return slices.ContainsFunc(logic.TypeVars(fact.Formula), logic.IsUnknown)
}
