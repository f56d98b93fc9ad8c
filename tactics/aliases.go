package tactics

import (
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// A program in another module cannot import rhol's internal packages. Each internal type that this
// package hands out therefore has a name here, and a test sees to it that none is missing.

// A tactic's arguments as they were written, before they have a meaning in a goal.
type (
	// Arguments are all those of one call. The ArgKind of each [Param] says which field it fills: Terms,
	// Names, Facts, In, As, With, Bindings, Generalizing, By or Chain.
	Arguments = syntax.Call
	// ArgKind is the form of an argument, such as [ArgTerm].
	ArgKind = syntax.Kind
	// Name is a name's Text and Span. Text is empty for an optional name that was left out.
	Name = syntax.Name
	// TermSyntax is a term or a fact, which [Call.Term] and [Call.Fact] read. At gives its place.
	TermSyntax = syntax.Term
	// FactSyntax is a fact's Term, and Reverse if it was written `<- F`.
	FactSyntax = syntax.Fact
	// BindingSyntax is `Name := Value`.
	BindingSyntax = syntax.Binding
	// TacticSyntax is a tactic expression, which [Call.Eval] runs. At gives its place.
	TacticSyntax = syntax.Tactic
	// LinkSyntax is one link `Left Op Right [by By]` of a chain, as `calc` takes it.
	LinkSyntax = syntax.Link
	// Op is an infix operator. It is a string: the operator's spelling in ASCII.
	Op = syntax.Op
	// OpLevel is how tightly an operator binds; a higher level binds tighter.
	OpLevel = syntax.Level
	// OpAssoc is the side to which a chain of one operator groups.
	OpAssoc = syntax.Assoc
	// SyntaxNode gives a piece of syntax its Span.
	SyntaxNode = syntax.Node
)

// The values of an [OpAssoc].
const (
	AssocNone  = syntax.AssocNone
	AssocLeft  = syntax.AssocLeft
	AssocRight = syntax.AssocRight
)

// What a script has declared.
type (
	// Scope finds declarations by name, with Constant, Datatype, Fact and Tactic. LibraryConstant and
	// Lemma find the library's, whatever the script has declared. A Scope never changes.
	Scope = scope.Scope
	// DeclaredConstant is a kernel constant, Const, with how it was declared.
	DeclaredConstant = scope.Constant
	// DeclaredDatatype is a kernel datatype, Data, with its Size function.
	DeclaredDatatype = scope.Datatype
	// DeclaredFact is a theorem or an axiom. Polymorphic gives it in the form that is matched.
	DeclaredFact = scope.Fact
	// DeclaredTactic is `tactic Name = Body`.
	DeclaredTactic = scope.Tactic
	// DeclaredRecord is a datatype, Data, with the names of its Fields and their Projections.
	DeclaredRecord = scope.Record
	// DeclaredAbbreviation is `type Name Params = Type`.
	DeclaredAbbreviation = scope.Abbreviation
	// Recursion is the Functions that one definition on a measure makes, with their Induction.
	Recursion = scope.Recursion
	// MeasuredDefinition is the Arity, Measure and Equation of a `decreasing` definition.
	MeasuredDefinition = scope.Measured
	// InductivePredicate is the Rules of an inductive predicate, with its Induction and Inversion.
	InductivePredicate = scope.Inductive
	// SimpSet is the list of `[simp]` lemmas, newest first: a Fact and the Rest, or nil.
	SimpSet = scope.SimpSet
)

// Messages.
type (
	// Printer writes a Term, Type, Judgment or Statement so that it reads back.
	Printer = pretty.Printer
	// Diagnostic is an error or a warning: a Kind, a Span and a Message.
	Diagnostic = diag.Error
	// DiagnosticKind classifies a diagnostic. It is a string, as `rhol check --json` prints it.
	DiagnosticKind = diag.Kind
	// Span is the text from Start up to End. The zero Span is no place.
	Span = diag.Span
	// Pos is a place in a text: an Offset in bytes, and a Line and a Column that count from 1.
	Pos = diag.Pos
)

// The kinds of diagnostic.
const (
	DiagnosticSyntax         = diag.Syntax
	DiagnosticName           = diag.Name
	DiagnosticType           = diag.Type
	DiagnosticDefinition     = diag.Definition
	DiagnosticTactic         = diag.Tactic
	DiagnosticCounterexample = diag.Counterexample
	DiagnosticUnfinished     = diag.Unfinished
	DiagnosticLimit          = diag.Limit
	DiagnosticIO             = diag.IO
)

// Plumbing for rhol's own front ends. A tactic has no use for these.
type (
	// Sentence is the unit of a script that is accepted or refused.
	Sentence = syntax.Sentence
	// SentenceCommand is what a sentence says.
	SentenceCommand = syntax.Command
	// Comment is a comment of a script, with its delimiters.
	Comment = syntax.Comment
	// TacticGrammar tells the parser what the tactic of a name takes.
	TacticGrammar = syntax.Grammar
	// Declaration is whatever a [Scope] holds.
	Declaration = scope.Declaration
	// Module is what one file declares.
	Module = scope.Module
	// Memo keeps what rhol's own tactics derive from a declaration.
	Memo = scope.Memo
)
