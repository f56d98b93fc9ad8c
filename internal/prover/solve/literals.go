package solve

import (
	"math/big"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// isNumberOrText tells the types whose constructors only say how values are stored, and so have no place in a guess.
func isNumberOrText(t kernel.Type) bool {
	return number.IsSigned(t) || t.Datatype() == literal.StringData
}

// showsStorage reports whether t has such a constructor outside a literal, as it does once a part of one is generalised.
func showsStorage(t kernel.Term) bool {
	return walk.Any(t, func(part kernel.Term) bool {
		if !isNumberOrText(part.Type()) {
			return false
		}
		index, _, constructed := logic.AsConstructed(part)
		_, isNumber := number.Value(part)
		_, isText := literal.AsString(part)
		isConversion := part.Type().Datatype() == literal.IntData && index == 0 // of_nat
		return constructed && !isNumber && !isText && !isConversion
	})
}

// operations are what a guess builds such a value from instead, with the conversions from the other types in the problem.
func (s *solver) operations(t kernel.Type, others []kernel.Type) (symbols []kernel.Term) {
	kind, isNumber := number.KindOf(t)
	if !isNumber {
		return []kernel.Term{literal.String(""), logic.Call(s.scope.LibraryConstant("string_append"))}
	}
	for n := range int64(3) {
		symbols = append(symbols, kind.Literal(big.NewRat(n, 1)))
	}
	for _, op := range []number.Op{number.Add, number.Sub, number.Neg, number.Mul, number.Min, number.Max, number.Leb, number.Ltb} {
		symbols = append(symbols, logic.Call(kind.Constant(s.scope, op)))
	}
	if kind == number.Int {
		return append(symbols, t.Constructors()[0], logic.Call(s.scope.LibraryConstant("to_nat")))
	}
	return append(symbols, instances(s.scope.LibraryConstant("to_rat"), others)...)
}
