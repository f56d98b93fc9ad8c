package scope

import (
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A Theory is a module of the library that starts from a built-in datatype, and that is loaded when a
// script first needs it. It goes under all other names, so loading it changes the meaning of none.
type Theory struct {
	Module string
	Data   kernel.Datatype
}

// Theories lists each after those that it imports.
func Theories() []Theory {
	return []Theory{
		{"Int", literal.IntData}, {"Rat", literal.RatData}, {"String", literal.StringData},
		{"Sum", literal.SumData}, {"Unit", literal.UnitData},
	}
}

// BeginLibrary is Begin for a module of the library. That of a theory starts with its datatype.
func BeginLibrary(s *Scope, name string) *Scope {
	next := s.Begin(name, true)
	for _, theory := range Theories() {
		if theory.Module == name {
			next.module.isTheory = true
			return next.With(&Datatype{Data: theory.Data, Size: logic.DefineSize(theory.Data)})
		}
	}
	return next
}

// HasDatatype reports whether a datatype is declared, hidden or not. That of a theory is once the theory is loaded.
func HasDatatype(s *Scope, d kernel.Datatype) bool { return s.datatypeEntry(d).item.datatype != nil }

// absolute is what `abs` means where nothing has that name. Only the elaborator can tell if it is at rat.
func (s *Scope) absolute() (*Constant, bool) {
	e, ok := s.constants.find("int_abs", func(e entry[*Constant]) bool { return e.library })
	return e.item, ok
}
