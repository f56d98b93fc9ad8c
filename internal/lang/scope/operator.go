package scope

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

// Operator is a symbol that `infix`, `infixl` or `infixr` has given to a constant.
type Operator struct {
	syntax.Fixity
	Const kernel.Constant
}

// operators are those in force, oldest first. A newer one of the same symbol replaces the older.
type operators struct {
	all      []*Operator
	notation syntax.Notation
}

const operatorsKey = "operators"

func (s *Scope) operators() operators {
	table, _ := NoteOf[operators](s, operatorsKey)
	return table
}

func (o *Operator) install(s *Scope, from *Module) {
	if from != s.module && DeclaresOperator(s, o.Symbol) {
		return
	}
	table := s.operators()
	others := slices.DeleteFunc(slices.Clone(table.all), func(old *Operator) bool { return old.Symbol == o.Symbol })
	NewNote(operatorsKey, operators{append(others, o), table.notation.With(o.Fixity)}).install(s, from)
}

// DeclaresOperator reports whether this module itself has declared the symbol.
func DeclaresOperator(s *Scope, symbol string) bool {
	current := OperatorNamed(s, symbol)
	if current == nil {
		return false
	}
	for d := range s.module.declarations.All() {
		if d == Declaration(current) {
			return true
		}
	}
	return false
}

// NotationOf tells the parser of the operators.
func NotationOf(s *Scope) syntax.Notation { return s.operators().notation }

// OperatorNamed is what a symbol means, or nil.
func OperatorNamed(s *Scope, symbol string) *Operator {
	return s.newestOperator(func(o *Operator) bool { return o.Symbol == symbol })
}

// OperatorFor is the newest operator that means c and whose symbol is acceptable, or nil.
func OperatorFor(s *Scope, c kernel.Constant, acceptable func(symbol string) bool) *Operator {
	return s.newestOperator(func(o *Operator) bool { return o.Const == c && acceptable(o.Symbol) })
}

func (s *Scope) newestOperator(wanted func(*Operator) bool) *Operator {
	for _, o := range slices.Backward(s.operators().all) {
		if wanted(o) {
			return o
		}
	}
	return nil
}

// constantOf is the constant that a symbol means.
func (s *Scope) constantOf(symbol string) (*Constant, bool) {
	if o := OperatorNamed(s, symbol); o != nil {
		return s.About(o.Const), true
	}
	return nil, false
}
