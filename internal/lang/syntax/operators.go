package syntax

// Level is how tightly a form binds; a higher level binds tighter.
type Level int

const (
	LevelBinder Level = iota
	LevelIff
	LevelImplies
	LevelOr
	LevelAnd
	LevelNot
	LevelOrElse
	LevelAndAlso
	LevelCompare
	LevelCons
	LevelSum
	LevelProduct
	LevelApp
	LevelAtom
)

// Assoc is the side to which a chain of operators of one level groups.
type Assoc int

const (
	AssocNone Assoc = iota
	AssocLeft
	AssocRight
)

// Level is how tightly the operator binds. It is LevelBinder for a string that is no operator.
func (op Op) Level() Level {
	switch op {
	case Iff:
		return LevelIff
	case Implies:
		return LevelImplies
	case Or:
		return LevelOr
	case And:
		return LevelAnd
	case OrElse:
		return LevelOrElse
	case AndAlso:
		return LevelAndAlso
	case Equal, NotEqual, LessEqual, Less, GreaterEqual, Greater, Precedes, TestEqual, TestAtMost, TestLess:
		return LevelCompare
	case Cons, Append:
		return LevelCons
	case Plus, Minus:
		return LevelSum
	case Times, Divide, Modulo:
		return LevelProduct
	}
	return LevelBinder
}

// Assoc is how the operator groups.
func (op Op) Assoc() Assoc {
	switch op.Level() {
	case LevelIff, LevelCompare:
		return AssocNone
	case LevelSum, LevelProduct:
		return AssocLeft
	}
	return AssocRight
}

func (op Op) isTest() bool { return op == TestEqual || op == TestAtMost || op == TestLess }
