package pretty

import (
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/kernel"
)

// The writer unifies types as the elaborator will when it reads the text back. A type that is still open
// at the end is one that the text does not tell, as in `[] = []`, and gets an annotation.

type inferred = infer.Type

var known = infer.Known

func (w *writer) unify(a, b *inferred) { w.types.Unify(a, b) }

// split gives the n parts of t, which the text has just shown to be an instance of the datatype.
func (w *writer) split(t *inferred, d kernel.Datatype, n int) []*inferred {
	parts, _ := w.types.Split(t, kernel.KindData, d, n)
	return parts
}

// arrow is split for a function.
func (w *writer) arrow(t *inferred) (from, to *inferred) {
	parts, _ := w.types.Split(t, kernel.KindArrow, kernel.Datatype{}, 2)
	return parts[0], parts[1]
}

// maxCopied bounds the types that a text with a limit follows. Past it, annotations may be left out.
const maxCopied = 1_000_000

// instance is what the name of a constant of type t tells.
func (w *writer) instance(t kernel.Type) *inferred {
	if !t.IsGeneric() || w.Limit > 0 && w.copied.Exhausted() {
		return known
	}
	return w.types.Instance(t, &w.copied)
}

// An annotation is a place where a type can be written.
type annotation struct {
	actual kernel.Type
	found  *inferred
	shown  bool
	// implied marks a negative integer, which the reader takes for one unless something says otherwise.
	implied bool
}

// chooseAnnotations shows a type only if all else leaves it open: on a binder if it can, and on a function last.
func (w *writer) chooseAnnotations() {
	decide := func(a *annotation) {
		if !a.found.IsKnown() {
			a.shown = true
			w.unify(a.found, known)
		}
	}
	for _, x := range w.binders {
		if !x.fixed && !x.derived {
			decide(&x.annotation)
		}
	}
	for _, a := range w.constants {
		if a.implied {
			w.unify(a.found, known)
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
