package infer

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
)

// Unifier makes types equal. The zero value is ready.
type Unifier struct {
	// WellTyped promises that the types come from a term that the kernel has accepted. No unification
	// can then fail, so there is no occurs check, and [Known] stands for each type without variables.
	WellTyped bool
	// Woken collects what was Waiting on the types that have been solved. The client empties it.
	Woken []int
	// Cyclic says that a unification failed because a type would contain itself.
	Cyclic bool

	visits int
}

// Unify reports whether a and b can be made equal. If they cannot, some of their parts may have been.
func (u *Unifier) Unify(a, b *Type) bool {
	a, b = a.Find(), b.Find()
	switch {
	case a == b:
		return true
	case a.IsOpen() && b.IsOpen():
		return u.merge(a, b)
	case a.IsOpen():
		return u.solve(a, b)
	case b.IsOpen():
		return u.solve(b, a)
	case a == Known:
		return u.makeKnown(b)
	case b == Known:
		return u.makeKnown(a)
	case !a.fixed.IsZero() && !b.fixed.IsZero():
		return a.fixed.Equal(b.fixed)
	case a.Kind != b.Kind || a.Data != b.Data || !slices.EqualFunc(a.Parts(), b.Parts(), u.Unify):
		return false
	}
	// Linking them keeps types that share parts from being compared as trees.
	if a.fixed.IsZero() {
		a.link = b
	} else {
		b.link = a
	}
	return true
}

func (u *Unifier) makeKnown(t *Type) bool {
	if t.fixed.IsZero() {
		t.link = Known
		for _, part := range t.args {
			u.Unify(part, Known)
		}
	}
	return true
}

func (u *Unifier) merge(a, b *Type) bool {
	class, ok := commonClass(a, b)
	if !ok {
		return false
	}
	for _, t := range [...]*Type{a, b} {
		if t.Class == 0 && class != 0 {
			u.Woken = append(u.Woken, t.Waiting...)
		}
		t.Class = class
	}
	if len(a.Waiting) > len(b.Waiting) {
		a, b = b, a
	}
	a.link, b.Waiting = b, append(b.Waiting, a.Waiting...)
	if b.Likely == nil {
		b.Likely = a.Likely
	}
	if b.unknown.IsZero() {
		b.unknown = a.unknown
	}
	return true
}

func (u *Unifier) solve(open, t *Type) bool {
	if open.Likely != nil && t != Bool && t != Prop {
		return false
	}
	if open.Class != 0 && open.Class&classOf(t.Data) == 0 && t != Known {
		return false
	}
	u.visits++
	u.Cyclic = !u.WellTyped && u.occurs(open, t)
	if u.Cyclic {
		return false
	}
	open.link, u.Woken = t, append(u.Woken, open.Waiting...)
	return true
}

func (u *Unifier) occurs(open, t *Type) bool {
	t = t.Find()
	if !t.fixed.IsZero() || t.visit == u.visits {
		return false
	}
	t.visit = u.visits
	return t == open || slices.ContainsFunc(t.args, func(arg *Type) bool { return u.occurs(open, arg) })
}

var twoKnown = []*Type{Known, Known}

// Split makes t an arrow or an instance of a datatype, if it can be, and gives its n parts. They must not be changed.
func (u *Unifier) Split(t *Type, kind kernel.TypeKind, d kernel.Datatype, n int) (parts []*Type, ok bool) {
	t = t.Find()
	switch {
	case t == Known && n <= len(twoKnown):
		return twoKnown[:n], true
	case t.Kind == kind && t.Data == d:
		return t.Parts(), true
	}
	nodes := make([]Type, 1+n)
	shape := &nodes[n]
	shape.Kind, shape.Data, shape.args = kind, d, make([]*Type, n)
	for i := range shape.args {
		shape.args[i] = &nodes[i]
	}
	return shape.args, u.Unify(t, shape)
}
