package pretty

import "github.com/rhol-prover/rhol/kernel"

// An inferred is what a reader of the text would know of a type: nothing, its outer form, or all.
// The term is well typed, so unifying never fails, and which types they are does not matter.
type inferred struct {
	link  *inferred
	parts []*inferred
}

// known is a type that is known in full. It is shared and never changed.
var known = new(inferred)

func (t *inferred) find() *inferred {
	root := t
	for root.link != nil {
		root = root.link
	}
	for t != root {
		t, t.link = t.link, root
	}
	return root
}

func unify(a, b *inferred) {
	if a, b = a.find(), b.find(); a == b {
		return
	}
	if a == known || b != known && b.parts == nil {
		a, b = b, a
	}
	a.link = b
	for i, part := range a.parts {
		if b == known {
			unify(part, known)
		} else {
			unify(part, b.parts[i])
		}
	}
}

// split gives the n parts of t, whose outer form the text has just shown.
func (t *inferred) split(n int) []*inferred {
	t = t.find()
	if t.parts != nil {
		return t.parts
	}
	parts := make([]*inferred, n)
	for i := range parts {
		if parts[i] = known; t != known {
			parts[i] = new(inferred)
		}
	}
	if n == 0 {
		unify(t, known)
	} else if t != known {
		t.parts = parts
	}
	return parts
}

func (t *inferred) arrow() (from, to *inferred) {
	if t.find() == known {
		return known, known
	}
	parts := t.split(2)
	return parts[0], parts[1]
}

func (t *inferred) isKnown() bool {
	if t = t.find(); t.parts == nil {
		return t == known
	}
	for _, part := range t.parts {
		if !part.isKnown() {
			return false
		}
	}
	t.link = known
	return true
}

// maxCopied bounds the types that a text with a limit follows. Past it, annotations may be left out.
const maxCopied = 1_000_000

// instance is what the name of a constant of type t tells.
func (w *writer) instance(t kernel.Type) *inferred {
	if !t.IsGeneric() || w.Limit > 0 && w.copied > maxCopied {
		return known
	}
	return w.instantiate(t, map[string]*inferred{})
}

func (w *writer) instantiate(t kernel.Type, vars map[string]*inferred) *inferred {
	w.copied++
	switch {
	case !t.IsGeneric():
		return known
	case t.Kind() == kernel.KindTypeVar:
		if vars[t.Name()] == nil {
			vars[t.Name()] = new(inferred)
		}
		return vars[t.Name()]
	}
	shape := new(inferred)
	for _, arg := range t.Args() {
		shape.parts = append(shape.parts, w.instantiate(arg, vars))
	}
	return shape
}

// An annotation is a place where a type can be written.
type annotation struct {
	actual kernel.Type
	found  *inferred
	shown  bool
}

// chooseAnnotations shows a type only if all else leaves it open: on a binder if it can, and on a function last.
func (w *writer) chooseAnnotations() {
	decide := func(a *annotation) {
		if !a.found.isKnown() {
			a.shown = true
			unify(a.found, known)
		}
	}
	for _, x := range w.binders {
		if !x.fixed && !x.derived {
			decide(&x.annotation)
		}
	}
	for _, a := range w.constants {
		if a.actual.Kind() != kernel.KindArrow {
			decide(a)
		}
	}
	for _, a := range w.constants {
		decide(a)
	}
}
