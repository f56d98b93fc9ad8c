package scope

import (
	"sync"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Declaration is what a scope holds: a *Constant, *Datatype, *Fact, *Tactic, *Note or imported *Module.
// None is changed once it is in a scope.
type Declaration interface {
	// install makes it reachable in s, which is a private copy, as a part of the given module.
	install(s *Scope, from *Module)
}

// Constant is a kernel constant with what tactics need to know of how it was declared.
type Constant struct {
	Const kernel.Constant
	// Operator marks a constant that has syntax of its own, so that only its qualified name is taken.
	Operator bool
	// Measured is set for a definition that recurs on a measure, whose kernel body should never be shown or unfolded.
	Measured *Measured
	// Inductive is set for an inductive predicate, of whose kernel body the same holds.
	Inductive *Inductive
	Memo      Memo

	origin Origin
}

// Measured describes `def f x₁ … xₙ decreasing m = e`, whether m was written or found. All of it has
// the type variables of f's type.
type Measured struct {
	Arity int // n
	// Measure is λx₁ … xₙ. m, where m is a natural or a tuple of naturals, which is ordered lexicographically.
	Measure  kernel.Term
	Equation kernel.HOL // ⊢ ∀x₁ … xₙ. f x₁ … xₙ = e
	// Found says that no measure was written.
	Found bool
	// Recursion is nil for a size. It stands apart so that a Measured can be compared, as it was released.
	Recursion *Recursion
}

// Recursion is what the functions of one recursive definition share.
type Recursion struct {
	// Functions call each other. Their measures have one type.
	Functions []kernel.Constant
	// Induction derives what [Scope.Induction] gives for each of them.
	Induction func() kernel.HOL
}

// Group are the functions that call each other, this one among them, or nil if it is alone.
func (m *Measured) Group() []kernel.Constant {
	if m.Recursion == nil || len(m.Recursion.Functions) == 1 {
		return nil
	}
	return m.Recursion.Functions
}

// Inductive describes a predicate P with fixed parameters p and further arguments x.
// All of it has the type variables of P's type.
type Inductive struct {
	Params    int        // how many of P's arguments are fixed
	Rules     []*Fact    // each ⊢ ∀p. ∀y. premises ⇒ P p t
	Induction kernel.HOL // ⊢ ∀p Q. (one premise a rule) ⇒ ∀x. P p x ⇒ Q x
	Inversion kernel.HOL // ⊢ ∀p x. P p x ⇔ (one disjunct a rule: ∃y. x = t ∧ premises)
	// Group are the predicates of a `mutual` block, P among them, or nil. Induction then has a Q for each,
	// and a premise for each of their rules.
	Group []kernel.Constant
}

// Datatype is a kernel datatype with its size function. Its constructors are declared with it.
type Datatype struct {
	Data kernel.Datatype
	Size kernel.Constant // zero for nat, which is its own size
	// SizeEquation is set for a mutual or nested datatype, whose size is known only by it.
	SizeEquation *Measured
	// Fields has for each constructor the names of its fields, with "" for one that has none. It may be nil.
	Fields [][]string
	Memo   Memo

	origin       Origin
	constructors []Origin
}

// Fact is a theorem or an axiom.
type Fact struct {
	Name string
	// Statement is cheap after the first call, which for a library lemma reads it from the text.
	Statement func() logic.Statement
	// Axiom marks one that was declared with `axiom`.
	Axiom bool
	// Simp puts it in the default set of `simp`.
	Simp bool
	// Tactics are those that its proof called, directly or in the user's lemmas that it used.
	Tactics []string
	// Theorem proves the closed statement. For a library lemma the first call replays the proof.
	Theorem func() kernel.HOL
	Memo    Memo

	origin Origin
	once   sync.Once
	fact   logic.Fact
}

// Proved is the fact whose statement and theorem are at hand.
func Proved(name string, statement logic.Statement, theorem kernel.HOL) *Fact {
	return &Fact{Name: name, Statement: func() logic.Statement { return statement }, Theorem: func() kernel.HOL { return theorem }}
}

// Polymorphic is the fact in the form that tactics match against.
func (f *Fact) Polymorphic() logic.Fact {
	f.once.Do(func() { f.fact = logic.Polymorphic(f.Name, f.Statement().Closed(), f.Theorem) })
	return f.fact
}

// Tactic is `tactic Name = Body`.
type Tactic struct {
	Name string
	Body syntax.Tactic

	origin Origin
}

// Note is knowledge that belongs to a layer above this one, such as the declared type of a program
// in one of the type systems. It is found with [NoteOf].
type Note struct {
	key   string
	value any
}

// NewNote makes a note. A later one with the same key hides it.
func NewNote[T any](key string, value T) *Note { return &Note{key, value} }

// NoteOf is the note with that key, if it is a T.
func NoteOf[T any](s *Scope, key string) (value T, ok bool) {
	if note, found := s.notes.Get(key); found {
		value, ok = note.value.(T)
	}
	return value, ok
}

// SimpSet is the `[simp]` lemmas so far, newest first; nil is none. Scopes with the same lemmas share
// a SimpSet, so an index kept in its Memo is built once and extended from that of Rest.
type SimpSet struct {
	Fact *Fact
	Rest *SimpSet
	Memo Memo
}
