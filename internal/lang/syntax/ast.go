// Package syntax turns bytes into sentences: it decodes a file, scans it and parses it. Files and
// the prompt share it, so that both cut a text into the same sentences. It knows no names but the
// commands'; what a tactic takes is asked of a [Grammar].
//
// Every node is used through a pointer. Names are canonical: `r₁` is "r1", `true` is "tt", `ℕ` is
// "nat", and as terms `⊤` is "Logic.True" and `π1` is "Logic.fst".
package syntax

import (
	"math/big"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// Node gives a piece of syntax its place.
type Node struct{ Span diag.Span }

// At is the place of the piece in its source.
func (n Node) At() diag.Span { return n.Span }

// Name is a name as written in one place. Text is empty for an optional name that was left out.
type Name struct {
	Text string
	Span diag.Span
}

// Binder is one bound variable. Its name may be "_", and Type is nil when none is given.
// The variables of a group `(x y : T)` share one Type.
type Binder struct {
	Name Name
	Type Type
}

// Op is an infix operator. Its value is its ASCII spelling.
type Op string

const (
	Iff          Op = "<->"
	Implies      Op = "->"
	Or           Op = `\/`
	And          Op = `/\`
	OrElse       Op = "||"
	AndAlso      Op = "&&"
	Equal        Op = "="
	NotEqual     Op = "<>"
	LessEqual    Op = "<="
	Less         Op = "<"
	GreaterEqual Op = ">="
	Greater      Op = ">"
	Precedes     Op = "<<"
	TestEqual    Op = "=?"
	TestAtMost   Op = "<=?"
	TestLess     Op = "<?"
	Cons         Op = "::"
	Append       Op = "++"
	Plus         Op = "+"
	Minus        Op = "-"
	Times        Op = "*"
	Divide       Op = "/"
	Modulo       Op = "%"
)

// Term is a program or a formula.
type Term interface {
	At() diag.Span
	term()
}

type (
	// Var is a variable, constant or fact; a qualified one is "List.map" or "tree.size". Only the scope can
	// tell that from the field "r.owner". A declared operator is a Var too: `a ;; b` applies the Var ";;".
	Var struct {
		Node
		Name string
	}
	// Hole is `_`.
	Hole struct{ Node }
	// Numeral is a natural number.
	Numeral struct {
		Node
		Value *big.Int
	}
	// String is a literal. Value is without quotes and escapes, and is valid UTF-8.
	String struct {
		Node
		Value string
	}
	// Unit is `()`.
	Unit struct{ Node }
	// Negate is `-Body`.
	Negate struct {
		Node
		Body Term
	}
	// Project is `(Record).Field`.
	Project struct {
		Node
		Record Term
		Field  Name
	}
	// RecordValue is `{ Fields }` or, if Base is not nil, `{ Base with Fields }`. It has one field or more.
	RecordValue struct {
		Node
		Base   Term
		Fields []Binding
	}
	// App applies Fn to one argument or more.
	App struct {
		Node
		Fn   Term
		Args []Term
	}
	// Binary is an infix operation. `a <= b < c` arrives as a conjunction whose sides share b.
	Binary struct {
		Node
		Op          Op
		Left, Right Term
	}
	// Section is an operator as a function: `(+)`.
	Section struct {
		Node
		Op Op
	}
	// Not is `not Body`.
	Not struct {
		Node
		Body Term
	}
	// Fun is `fun Binders => Body`.
	Fun struct {
		Node
		Binders []Binder
		Body    Term
	}
	// Quantifier is `forall Binders. Body` or `exists Binders. Body`.
	Quantifier struct {
		Node
		Exists  bool
		Binders []Binder
		Body    Term
	}
	// Let is `let Pattern = Value in Body`. `let x : T = e` has an Ascribe as its Value,
	// `let f x = e` a Fun, and `let rec f x = e` a LetRec.
	Let struct {
		Node
		Pattern     Pattern
		Value, Body Term
	}
	// LetRec is `letrec Name Binders [: Result] [decreasing Measure] = Body`, with one binder or more.
	LetRec struct {
		Node
		Name    Name
		Binders []Binder
		Result  Type
		Measure Term // see [Measures]
		Body    Term
	}
	// If is `if Condition then Then else Else`.
	If struct {
		Node
		Condition, Then, Else Term
	}
	// Case is `case Scrutinee of Arms end`.
	Case struct {
		Node
		Scrutinee Term
		Arms      []Arm
	}
	// List is `[]` or `[a, b]`.
	List struct {
		Node
		Items []Term
	}
	// Pair is `(First, Second)`; longer tuples nest to the right.
	Pair struct {
		Node
		First, Second Term
	}
	// Ascribe is `(Term : Type)`.
	Ascribe struct {
		Node
		Term Term
		Type Type
	}
)

// Measures are the components of what follows `decreasing`, most significant first.
func Measures(measure Term) (components []Term) {
	for pair, ok := measure.(*Pair); ok; pair, ok = measure.(*Pair) {
		components = append(components, pair.First)
		measure = pair.Second
	}
	if measure == nil {
		return nil
	}
	return append(components, measure)
}

// Arm is one branch of a case.
type Arm struct {
	Pattern Pattern
	Body    Term
}

// These terms occur only in the program of a [Typed] declaration: Eta and Bind in `dcc`, the others
// in `cost` and `relcost`.
type (
	// Eta is `eta Level Body`.
	Eta struct {
		Node
		Level Name
		Body  Term
	}
	// Bind is `bind Name = Value in Body`.
	Bind struct {
		Node
		Name        Name
		Value, Body Term
	}
	// IndexFun is `Lam Index. Body`.
	IndexFun struct {
		Node
		Index Name
		Body  Term
	}
	// IndexApp is `Fn [@ Index]`.
	IndexApp struct {
		Node
		Fn, Index Term
	}
	// NoChange is `nochange Body`.
	NoChange struct {
		Node
		Body Term
	}
	// Switch is `switch Body`.
	Switch struct {
		Node
		Body Term
	}
)

// Pattern is the left side of a branch or of a `let`.
type Pattern interface {
	At() diag.Span
	pattern()
}

type (
	// PatternName is a constructor with its arguments, or a variable: only the scope can tell.
	// For a declared operator, its name and its place are the symbol's.
	PatternName struct {
		Node
		Name string
		Args []Pattern
	}
	// PatternAny is `_`.
	PatternAny struct{ Node }
	// PatternNumeral matches one number, which may be negative.
	PatternNumeral struct {
		Node
		Value *big.Int
	}
	// PatternString matches one string.
	PatternString struct {
		Node
		Value string
	}
	// PatternUnit is `()`.
	PatternUnit struct{ Node }
	// PatternOr is `p | q | …`, with two alternatives or more.
	PatternOr struct {
		Node
		Alternatives []Pattern
	}
	// PatternAs is `Pattern as Name`.
	PatternAs struct {
		Node
		Pattern Pattern
		Name    Name
	}
	// PatternList is `[]` or `[p, q]`.
	PatternList struct {
		Node
		Items []Pattern
	}
	// PatternCons is `Head :: Tail`.
	PatternCons struct {
		Node
		Head, Tail Pattern
	}
	// PatternPair is `(First, Second)`; longer tuples nest to the right.
	PatternPair struct {
		Node
		First, Second Pattern
	}
	// PatternTyped is `(Pattern : Type)`.
	PatternTyped struct {
		Node
		Pattern Pattern
		Type    Type
	}
)

// Type is a simple type or, inside a [Typed] declaration only, an annotated one.
type Type interface {
	At() diag.Span
	typ()
}

type (
	// TypeVar is `'a`; Name is without the quote.
	TypeVar struct {
		Node
		Name string
	}
	// TypeHole is `_`: a type left to inference.
	TypeHole struct{ Node }
	// TypeName is `nat` or `list T`. In annotated types it is also `nat_r`, `index`, `U A`, `box τ`,
	// `T ℓ τ` (the level is a TypeName in Args[0]) and, with Indices, `list[n, a] τ`.
	TypeName struct {
		Node
		Name    string
		Args    []Type
		Indices []Term
		Symbol  bool // it was written as ℕ, 𝔹 or □, which no declaration hides
	}
	// TypeUnit is the type of a parameter that is written `()`.
	TypeUnit struct{ Node }
	// TypeSum is `Left + Right`; longer sums nest to the right.
	TypeSum struct {
		Node
		Left, Right Type
	}
	// TypeProduct is `First * Second`. Annotated types add `(Param : First) * Second` and the
	// Relational `(Param :: First) * Second`.
	TypeProduct struct {
		Node
		First, Second Type
		Param         Name
		Relational    bool
	}
	// TypeArrow is `From -> To`. Annotated types add `(Param : From) -> To`, the Relational
	// `(Param :: From) -> To`, and `From -[Cost]-> To`, where `inf` is the Var of that name.
	TypeArrow struct {
		Node
		From, To   Type
		Param      Name
		Relational bool
		Cost       []Term
	}
	// TypeRefined is the annotated `{Var : Base | Formula}`, or with `::` a Relational one.
	TypeRefined struct {
		Node
		Var        Name
		Relational bool
		Base       Type
		Formula    Term
	}
	// TypeForall is the annotated `forall Indices [Cost]. Body` or the Implicit
	// `forall {Indices}. Body`. Cost may be empty.
	TypeForall struct {
		Node
		Indices  []Name
		Implicit bool
		Cost     []Term
		Body     Type
	}
)

func (*Var) term()         {}
func (*Hole) term()        {}
func (*Numeral) term()     {}
func (*String) term()      {}
func (*Unit) term()        {}
func (*Negate) term()      {}
func (*Project) term()     {}
func (*RecordValue) term() {}
func (*App) term()         {}
func (*Binary) term()      {}
func (*Section) term()     {}
func (*Not) term()         {}
func (*Fun) term()         {}
func (*Quantifier) term()  {}
func (*Let) term()         {}
func (*LetRec) term()      {}
func (*If) term()          {}
func (*Case) term()        {}
func (*List) term()        {}
func (*Pair) term()        {}
func (*Ascribe) term()     {}
func (*Eta) term()         {}
func (*Bind) term()        {}
func (*IndexFun) term()    {}
func (*IndexApp) term()    {}
func (*NoChange) term()    {}
func (*Switch) term()      {}

func (*PatternName) pattern()    {}
func (*PatternAny) pattern()     {}
func (*PatternNumeral) pattern() {}
func (*PatternString) pattern()  {}
func (*PatternUnit) pattern()    {}
func (*PatternOr) pattern()      {}
func (*PatternAs) pattern()      {}
func (*PatternList) pattern()    {}
func (*PatternCons) pattern()    {}
func (*PatternPair) pattern()    {}
func (*PatternTyped) pattern()   {}

func (*TypeVar) typ()     {}
func (*TypeHole) typ()    {}
func (*TypeName) typ()    {}
func (*TypeUnit) typ()    {}
func (*TypeSum) typ()     {}
func (*TypeProduct) typ() {}
func (*TypeArrow) typ()   {}
func (*TypeRefined) typ() {}
func (*TypeForall) typ()  {}
