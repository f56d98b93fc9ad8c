// Package infer is type inference's data: types with parts that are not known yet, and their unification.
//
// Package elab uses it to find the types in a text. Package pretty uses it as it writes a term, to see
// which types a reader of the text could not find, and so must be written out.
package infer

import "github.com/rhol-prover/rhol/kernel"

// Type is a type under inference, and a node of a union-find forest. The zero Type is open: nothing is
// known of it. Its fields mean something only on a type that Find returned.
type Type struct {
	Kind kernel.TypeKind
	Data kernel.Datatype

	link *Type // what it was unified with
	args []*Type
	// fixed is set when nothing in the type is open. Its args are then made on demand.
	fixed kernel.Type
	visit int // the last occurs check that came here

	// Of an open type:

	// Likely is Bool or Prop if the type can only be one of the two. It is chosen if nothing else decides.
	Likely *Type
	// Class, unless it is zero, has the types that it can be.
	Class Class
	// Waiting numbers the client's constraints on it, which go to [Unifier.Woken] when it is solved or gets a Class.
	Waiting []int
	unknown kernel.Type // the caller's name for it
}

// These are shared by all goroutines, and never written to.
var (
	Nat  = &Type{Kind: kernel.KindData, Data: kernel.Nat().Datatype(), fixed: kernel.Nat()}
	Bool = &Type{Kind: kernel.KindData, Data: kernel.Bool().Datatype(), fixed: kernel.Bool()}
	Prop = &Type{Kind: kernel.KindProp, fixed: kernel.Prop()}
	// Known stands for any type that has nothing open in it, where it does not matter which. It unifies
	// with every type, and cannot be resolved.
	Known = &Type{Kind: kernel.KindTypeVar, fixed: kernel.TypeVar("known")}
)

// Fixed is t, with nothing open in it.
func Fixed(t kernel.Type) *Type {
	switch {
	case t.Kind() == kernel.KindProp:
		return Prop
	case t.Datatype() == Nat.Data:
		return Nat
	case t.Datatype() == Bool.Data:
		return Bool
	}
	return &Type{Kind: t.Kind(), Data: t.Datatype(), fixed: t}
}

// Arrow is the type of functions.
func Arrow(from, to *Type) *Type { return &Type{Kind: kernel.KindArrow, args: []*Type{from, to}} }

// Data is an instance of a datatype.
func Data(d kernel.Datatype, args ...*Type) *Type {
	if len(args) == 0 {
		return Fixed(d.At())
	}
	return &Type{Kind: kernel.KindData, Data: d, args: args}
}

// IsOpen reports whether not even the outer form of t is known.
func (t *Type) IsOpen() bool { return t.Kind == 0 }

// Find is what t stands for now.
func (t *Type) Find() *Type {
	root := t
	for root.link != nil {
		root = root.link
	}
	for t.link != nil {
		t.link, t = root, t.link
	}
	return root
}

// Parts are the arguments of an arrow, or of a datatype that has some.
func (t *Type) Parts() []*Type {
	if t.args == nil {
		for _, arg := range t.fixed.Args() {
			t.args = append(t.args, Fixed(arg))
		}
	}
	return t.args
}

// IsKnown reports whether nothing in t is open. It may forget which type t is, so it is only for
// those who use [Known].
func (t *Type) IsKnown() bool {
	t = t.Find()
	if t.IsOpen() || !t.fixed.IsZero() {
		return !t.IsOpen()
	}
	for _, part := range t.args {
		if !part.IsKnown() {
			return false
		}
	}
	t.link = Known
	return true
}

// Resolve is t for the kernel. Whatever is still open in it is decided for good, by invent if nothing else says how.
func (t *Type) Resolve(invent func() kernel.Type) kernel.Type {
	t = t.Find()
	switch {
	case !t.fixed.IsZero():
	case t.Likely != nil:
		t.link = t.Likely
		return t.Likely.fixed
	case t.IsOpen() && t.Class != 0:
		t.link = t.Class.usual()
		return t.link.Resolve(invent)
	case t.IsOpen() && !t.unknown.IsZero():
		t.fixed = t.unknown
	case t.IsOpen():
		t.fixed = invent()
	case t.Kind == kernel.KindArrow:
		t.fixed = kernel.Arrow(t.args[0].Resolve(invent), t.args[1].Resolve(invent))
	default:
		args := make([]kernel.Type, len(t.args))
		for i, arg := range t.args {
			args[i] = arg.Resolve(invent)
		}
		t.fixed = t.Data.At(args...)
	}
	return t.fixed
}
