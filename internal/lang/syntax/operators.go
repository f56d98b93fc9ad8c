package syntax

import (
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Level is how tightly a form binds; a higher level binds tighter.
type Level int

const (
	LevelBinder  Level = 0
	LevelIff     Level = 20
	LevelImplies Level = 25
	LevelOr      Level = 30
	LevelAnd     Level = 35
	LevelNot     Level = 40
	LevelOrElse  Level = 42
	LevelAndAlso Level = 45
	LevelCompare Level = 50
	LevelCons    Level = 60
	LevelSum     Level = 65
	LevelProduct Level = 70
	LevelNegate  Level = 75
	// LevelTightest is the highest that an `infix` may give.
	LevelTightest Level = 100
	LevelApp      Level = 110
	LevelAtom     Level = 120
)

// Assoc is the side to which a chain of operators of one level groups.
type Assoc int

const (
	AssocNone Assoc = iota
	AssocLeft
	AssocRight
)

// Form is how an operator is made of its constant c.
type Form int

const (
	FormPlain   Form = iota // a op b is c a b
	FormFlipped             // a op b is c b a, as a > b is b < a
	FormNegated             // a op b is ¬(c a b), as a <> b is ¬(a = b)
)

// Operator is all that rhol knows of one infix operator. The scanner, the parser, the elaborator, the
// printer and the table of names read it from here.
type Operator struct {
	// Op is its spelling in ASCII.
	Op Op
	// Unicode is the character that it is printed as, if it has one. The scanner reads that, and each of Variants.
	Unicode, Variants string
	// LaTeX is for math mode. If there is a Unicode character, the scanner reads this command as that too.
	LaTeX string
	Level Level
	Assoc Assoc

	Constant kernel.Constant
	Form     Form
	// Test is, for a comparison, the operator whose constant takes the place of its own where a bool is needed.
	Test Op
	// Module is the built-in module that declares the constant, under a qualified name only. It is empty
	// if the constant is declared elsewhere, as `append` is.
	Module string
}

var operators = []*Operator{
	{Op: Iff, Unicode: "⇔", Variants: "↔⟷⟺", LaTeX: `\Leftrightarrow`, Level: LevelIff, Constant: logic.IffConst, Module: "Logic"},
	{Op: Implies, Unicode: "⇒", Variants: "→⟶⟹", LaTeX: `\Rightarrow`, Level: LevelImplies, Assoc: AssocRight, Constant: kernel.Implies.Constant(), Module: "Logic"},
	{Op: Or, Unicode: "∨", LaTeX: `\lor`, Level: LevelOr, Assoc: AssocRight, Constant: kernel.Or.Constant(), Module: "Logic"},
	{Op: And, Unicode: "∧", LaTeX: `\land`, Level: LevelAnd, Assoc: AssocRight, Constant: kernel.And.Constant(), Module: "Logic"},
	{Op: OrElse, LaTeX: `\|`, Level: LevelOrElse, Assoc: AssocRight, Constant: logic.OrbConst},
	{Op: AndAlso, LaTeX: `\&\&`, Level: LevelAndAlso, Assoc: AssocRight, Constant: logic.AndbConst},

	{Op: Equal, LaTeX: "=", Level: LevelCompare, Constant: kernel.Equals.Constant(), Test: TestEqual, Module: "Logic"},
	{Op: NotEqual, Unicode: "≠", LaTeX: `\neq`, Level: LevelCompare, Constant: kernel.Equals.Constant(), Form: FormNegated, Test: TestEqual},
	{Op: LessEqual, Unicode: "≤", Variants: "⩽", LaTeX: `\leq`, Level: LevelCompare, Constant: logic.LeConst, Test: TestAtMost, Module: "Nat"},
	{Op: Less, LaTeX: "<", Level: LevelCompare, Constant: logic.LtConst, Test: TestLess, Module: "Nat"},
	{Op: GreaterEqual, Unicode: "≥", Variants: "⩾", LaTeX: `\geq`, Level: LevelCompare, Constant: logic.LeConst, Form: FormFlipped, Test: TestAtMost},
	{Op: Greater, LaTeX: ">", Level: LevelCompare, Constant: logic.LtConst, Form: FormFlipped, Test: TestLess},
	{Op: Precedes, Unicode: "≺", LaTeX: `\prec`, Level: LevelCompare, Constant: logic.PrecConst, Module: "Nat"},
	{Op: TestEqual, LaTeX: "=^?", Level: LevelCompare, Constant: kernel.Eqb.Constant(), Module: "Nat"},
	{Op: TestAtMost, LaTeX: `\leq^?`, Level: LevelCompare, Constant: kernel.Leb.Constant(), Module: "Nat"},
	{Op: TestLess, LaTeX: "<^?", Level: LevelCompare, Constant: kernel.Ltb.Constant(), Module: "Nat"},

	{Op: Cons, Variants: "∷", LaTeX: "::", Level: LevelCons, Assoc: AssocRight, Constant: logic.ConsConst},
	{Op: Append, LaTeX: `+\!\!+`, Level: LevelCons, Assoc: AssocRight, Constant: logic.AppendConst},
	{Op: Plus, LaTeX: "+", Level: LevelSum, Assoc: AssocLeft, Constant: kernel.Add.Constant(), Module: "Nat"},
	{Op: Minus, LaTeX: "-", Level: LevelSum, Assoc: AssocLeft, Constant: kernel.Sub.Constant(), Module: "Nat"},
	{Op: Times, Variants: "×∗", LaTeX: `\cdot`, Level: LevelProduct, Assoc: AssocLeft, Constant: kernel.Mul.Constant(), Module: "Nat"},
	{Op: Divide, Level: LevelProduct, Assoc: AssocLeft, Constant: kernel.Div.Constant(), Module: "Nat"},
	{Op: Modulo, LaTeX: `\%`, Level: LevelProduct, Assoc: AssocLeft, Constant: kernel.Mod.Constant(), Module: "Nat"},
}

// nonInfix are the other constants that have syntax of their own. They have rows so that they too can be
// written without their operands, as `(not)` and `(,)`.
var nonInfix = []*Operator{
	{Op: "not", Unicode: "¬", Constant: logic.NotConst},
	{Op: "forall", Unicode: "∀", Constant: kernel.Forall.Constant()},
	{Op: "exists", Unicode: "∃", Constant: kernel.Exists.Constant()},
	{Op: ",", Constant: logic.PairConst},
}

type operatorMeaning struct {
	constant kernel.Constant
	form     Form
}

// The parser asks of every mark whether it is an operator, so that index avoids hashing.
var operatorsByFirstByte, operatorsByMeaning = indexOperators()

func indexOperators() (byFirstByte [utf8.RuneSelf][]*Operator, byMeaning map[operatorMeaning]*Operator) {
	byMeaning = make(map[operatorMeaning]*Operator, len(operators))
	for _, o := range operators {
		byFirstByte[o.Op[0]] = append(byFirstByte[o.Op[0]], o)
		byMeaning[operatorMeaning{o.Constant, o.Form}] = o
	}
	return byFirstByte, byMeaning
}

// Operators yields the infix operators, loosest first.
func Operators() iter.Seq[*Operator] { return slices.Values(operators) }

// OperatorSpelled is the infix operator with that spelling in ASCII, or nil.
func OperatorSpelled(op Op) *Operator {
	if op == "" || op[0] >= utf8.RuneSelf {
		return nil
	}
	for _, o := range operatorsByFirstByte[op[0]] {
		if o.Op == op {
			return o
		}
	}
	return nil
}

// OperatorOf is the infix operator that is made of c in that way, or nil.
func OperatorOf(c kernel.Constant, form Form) *Operator {
	return operatorsByMeaning[operatorMeaning{c, form}]
}

// SectionSpelled is what `(op)` means, or nil. It may be no infix operator.
func SectionSpelled(op Op) *Operator {
	if i := slices.IndexFunc(nonInfix, func(o *Operator) bool { return o.Op == op }); i >= 0 {
		return nonInfix[i]
	}
	return OperatorSpelled(op)
}

// SectionOf is the op for which `(op)` is c, or nil.
func SectionOf(c kernel.Constant) *Operator {
	if i := slices.IndexFunc(nonInfix, func(o *Operator) bool { return o.Constant == c }); i >= 0 {
		return nonInfix[i]
	}
	return OperatorOf(c, FormPlain)
}

// ComparisonOf is the plain comparison of which op is the test, as `<` is for `<?`, or nil.
func ComparisonOf(op Op) *Operator {
	for _, o := range operators {
		if o.Test == op && o.Form == FormPlain {
			return o
		}
	}
	return nil
}

// Symbol is the operator as it is printed.
func (o *Operator) Symbol(ascii bool) string {
	if ascii || o.Unicode == "" {
		return string(o.Op)
	}
	return o.Unicode
}

// Apply is the term `a op b`. A comparison gives a formula.
func (o *Operator) Apply(a, b kernel.Term) kernel.Term {
	if o.Form == FormFlipped {
		head, _ := logic.Head(logic.Call(o.Constant, b, a))
		return kernel.Apply(head.Styled(logic.StyleFlipped), b, a)
	}
	var t kernel.Term
	if o.Constant == kernel.Equals.Constant() {
		t = logic.Eq(a, b) // which is quicker than Call, and equations are everywhere
	} else {
		t = logic.Call(o.Constant, a, b)
	}
	if o.Form == FormNegated {
		return logic.Not(t)
	}
	return t
}

// Level is how tightly the operator binds. It is LevelBinder for a string that is no operator.
func (op Op) Level() Level {
	if o := OperatorSpelled(op); o != nil {
		return o.Level
	}
	return LevelBinder
}

// Assoc is how the operator groups.
func (op Op) Assoc() Assoc {
	if o := OperatorSpelled(op); o != nil {
		return o.Assoc
	}
	return AssocRight
}

func (op Op) isTest() bool { return ComparisonOf(op) != nil }
