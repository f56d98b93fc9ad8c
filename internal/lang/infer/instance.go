package infer

import (
	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Instance is the type of one use of a constant of type t: each type variable is a new open type.
// The nodes that it copies are charged to the budget.
func (u *Unifier) Instance(t kernel.Type, nodes *budget.Budget) *Type {
	return u.InstanceAt(t, map[string]*Type{}, nodes)
}

// InstanceAt is Instance where some of the variables are given.
func (u *Unifier) InstanceAt(t kernel.Type, vars map[string]*Type, nodes *budget.Budget) *Type {
	c := copier{wellTyped: u.WellTyped, nodes: nodes, vars: vars}
	return c.copy(t)
}

// Wanted is Instance for a type that a caller asks for. Only each [logic.Unknown] in it is open, and
// resolves to itself unless it is solved.
func (u *Unifier) Wanted(t kernel.Type, nodes *budget.Budget) *Type {
	c := copier{wellTyped: u.WellTyped, nodes: nodes, vars: map[string]*Type{}, onlyUnknowns: true}
	return c.copy(t)
}

type copier struct {
	wellTyped, onlyUnknowns bool
	nodes                   *budget.Budget
	vars                    map[string]*Type
}

func (c *copier) copy(t kernel.Type) *Type {
	if !t.IsGeneric() {
		if c.wellTyped {
			return Known
		}
		return Fixed(t)
	}
	c.nodes.Charge(1)
	if t.Kind() == kernel.KindTypeVar {
		return c.variable(t)
	}
	if from, to, ok := t.AsArrow(); ok {
		return Arrow(c.copy(from), c.copy(to))
	}
	args := t.Args()
	copies := make([]*Type, len(args))
	for i, arg := range args {
		copies[i] = c.copy(arg)
	}
	return Data(t.Datatype(), copies...)
}

func (c *copier) variable(t kernel.Type) *Type {
	if c.onlyUnknowns && !logic.IsUnknown(t.Name()) {
		return Fixed(t)
	}
	v := c.vars[t.Name()]
	if v == nil {
		v = new(Type)
		if c.onlyUnknowns {
			v.unknown = t
		}
		c.vars[t.Name()] = v
	}
	return v
}
