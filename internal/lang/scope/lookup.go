package scope

import (
	"iter"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Constant is the constant that a plain or qualified name, or a declared operator, means.
func (s *Scope) Constant(name string) (*Constant, bool) {
	if c, ok := s.constants.lookup(name); ok {
		return c, true
	}
	if name == "abs" {
		return s.absolute()
	}
	return s.constantOf(name)
}

// Datatype is the datatype that a plain or qualified name means.
func (s *Scope) Datatype(name string) (*Datatype, bool) {
	t, _ := s.types.lookup(name)
	return t.datatype, t.datatype != nil
}

// Fact is the theorem or axiom that a plain or qualified name means.
func (s *Scope) Fact(name string) (*Fact, bool) {
	if fact, ok := s.facts.lookup(name); ok {
		return fact, true
	}
	return s.inductionNamed(name)
}

// Tactic is the user's tactic of that lower-case name.
func (s *Scope) Tactic(name string) (*Tactic, bool) { return s.tactics.Get(name) }

// Constants yields every constant, under a name that reaches it, in order of plain names.
func (s *Scope) Constants() iter.Seq2[string, *Constant] { return s.constants.all() }

// Datatypes is Constants for datatypes.
func (s *Scope) Datatypes() iter.Seq2[string, *Datatype] {
	return func(yield func(string, *Datatype) bool) {
		s.types.all()(func(name string, t typeName) bool { return t.datatype == nil || yield(name, t.datatype) })
	}
}

// Facts is Constants for facts.
func (s *Scope) Facts() iter.Seq2[string, *Fact] { return s.facts.all() }

// TacticNames yields the names of the user's tactics.
func (s *Scope) TacticNames() iter.Seq[string] { return s.tactics.Keys() }

// Names yields just the names of Constants, Datatypes or Facts.
func Names[T any](all iter.Seq2[string, T]) iter.Seq[string] {
	return func(yield func(string) bool) { all(func(name string, _ T) bool { return yield(name) }) }
}

// SimpSet is the default set of `simp`.
func (s *Scope) SimpSet() *SimpSet { return s.simp }

func (s *Scope) constantEntry(c kernel.Constant) entry[*Constant] {
	e, _ := s.constants.find(c.Name(), func(e entry[*Constant]) bool { return e.item.Const == c })
	return e
}

func (s *Scope) datatypeEntry(d kernel.Datatype) entry[typeName] {
	e, _ := s.types.find(d.Name(), func(e entry[typeName]) bool { return e.item.datatype != nil && e.item.datatype.Data == d })
	return e
}

// About is the declaration of c, shadowed or not. For a constant that has none, such as a `case`, it is a blank one.
func (s *Scope) About(c kernel.Constant) *Constant {
	if e := s.constantEntry(c); e.item != nil {
		return e.item
	}
	return &Constant{Const: c}
}

// AboutData is About for a datatype.
func (s *Scope) AboutData(d kernel.Datatype) *Datatype {
	if e := s.datatypeEntry(d); e.item.datatype != nil {
		return e.item.datatype
	}
	return &Datatype{Data: d}
}

// NameOf is the plain name of c or, where that means something else, its qualified name.
func (s *Scope) NameOf(c kernel.Constant) string {
	return s.constants.nameOf(c.Name(), s.constantEntry(c))
}

// NameOfData is NameOf for a datatype.
func (s *Scope) NameOfData(d kernel.Datatype) string {
	return s.types.nameOf(d.Name(), s.datatypeEntry(d))
}

// QualifiedName is c's name with its module. No variable can hide that.
func (s *Scope) QualifiedName(c kernel.Constant) string {
	return s.constants.qualifiedName(c.Name(), s.constantEntry(c))
}

// FromLibrary reports whether c is the library's.
func (s *Scope) FromLibrary(c kernel.Constant) bool { return s.constantEntry(c).library }

// LibraryConstant is the library's constant of that plain name, whatever the user has declared.
// It is the zero handle while the library itself has not got that far.
func (s *Scope) LibraryConstant(name string) kernel.Constant {
	if e, ok := s.constants.find(name, func(e entry[*Constant]) bool { return e.library }); ok {
		return e.item.Const
	}
	return kernel.Constant{}
}

// LibraryFact is the library's lemma of that plain name, whatever the user has declared.
func (s *Scope) LibraryFact(name string) (*Fact, bool) {
	e, ok := s.facts.find(name, func(e entry[*Fact]) bool { return e.library })
	return e.item, ok
}

// Lemma is the closed theorem of a library lemma on which a tactic depends.
func (s *Scope) Lemma(name string) kernel.HOL {
	fact, ok := s.LibraryFact(name)
	if !ok {
		logic.Require(false, "the library has not yet proved "+name)
	}
	return fact.Theorem()
}
