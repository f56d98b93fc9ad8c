package scope

import "github.com/rhol-prover/rhol/internal/base/diag"

// Place is a span of a script.
type Place struct {
	File string
	// Library says that File is a module of the library, and on no disk.
	Library bool
	Span    diag.Span
}

// Origin is where a declaration was made. That of a built-in one is zero.
type Origin struct {
	// Place is that of its name. What is declared along with another, as `tree.size` is, has that one's.
	Place
	// Doc is the comment directly above it, without its delimiters.
	Doc string
}

// OriginOf is zero for a note or a module.
func OriginOf(d Declaration) Origin {
	switch d := d.(type) {
	case *Constant:
		return d.origin
	case *Datatype:
		return d.origin
	case *Abbreviation:
		return d.origin
	case *Fact:
		return d.origin
	case *Tactic:
		return d.origin
	}
	return Origin{}
}

// Locate gives a declaration that is in no scope yet the origins of its names.
func Locate(d Declaration, originOf func(name string) Origin) {
	switch d := d.(type) {
	case *Constant:
		d.origin = originOf(d.Const.Name())
	case *Datatype:
		d.origin = originOf("") // a constructor may have the type's name
		for _, c := range d.Data.Constructors() {
			d.constructors = append(d.constructors, originOf(c.Name()))
		}
	case *Abbreviation:
		d.origin = originOf(d.Name)
	case *Fact:
		d.origin = originOf(d.Name)
	case *Tactic:
		d.origin = originOf(d.Name)
	}
}
