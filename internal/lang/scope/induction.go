package scope

import (
	"strings"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An Inductor derives the induction principle of a structurally recursive constant, if it is one.
type Inductor func(s *Scope, c kernel.Constant) (kernel.HOL, bool)

const inductorKey = "induction principles"

// Note is the declaration by which a scope comes to use the inductor.
func (derive Inductor) Note() *Note { return NewNote(inductorKey, derive) }

type inductionFact struct{ *Fact }

// Induction is NAME.induction of a recursive function: ⊢ ∀P. (a case for each branch of its body) ⇒ ∀x₁ … xₙ. P x₁ … xₙ.
// For functions that call each other it has a P for each, in the order of their Group, and concludes a
// conjunction. It is derived when first asked for, and is not among the Facts.
func (s *Scope) Induction(c kernel.Constant) (*Fact, bool) {
	about := s.About(c)
	found := Derived(&about.Memo, func() inductionFact {
		theorem, ok := s.deriveInduction(about)
		if !ok {
			return inductionFact{}
		}
		fact := Proved(c.Name()+".induction", logic.Statement{Judgment: logic.Judgment{Assertion: theorem.Concl()}}, theorem)
		fact.origin = about.origin
		return inductionFact{fact}
	})
	return found.Fact, found.Fact != nil
}

func (s *Scope) deriveInduction(c *Constant) (kernel.HOL, bool) {
	derive, known := NoteOf[Inductor](s, inductorKey)
	switch {
	case c.Measured != nil && c.Measured.Recursion != nil:
		return c.Measured.Recursion.Induction(), true
	case known && c.Measured == nil && c.Inductive == nil:
		return derive(s, c.Const)
	}
	return kernel.HOL{}, false
}

// inductionNamed is the Induction that a name such as `gcd.induction` asks for.
func (s *Scope) inductionNamed(name string) (*Fact, bool) {
	if function, asks := strings.CutSuffix(name, ".induction"); asks {
		if c, ok := s.Constant(function); ok {
			return s.Induction(c.Const)
		}
	}
	return nil, false
}
