package infer

import (
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Class is the set of types among which an overloaded operator or a numeral chooses. Zero allows every type.
type Class uint8

const (
	isNat Class = 1 << iota
	isInt
	isRat
	isList
	isString

	// Number is nat, unless it has to be int or rat.
	Number = isNat | isInt | isRat
	// Signed is int, unless it has to be rat.
	Signed = isInt | isRat
	// Sequence is a list, unless it has to be a string.
	Sequence = isList | isString
)

func classOf(d kernel.Datatype) Class {
	switch d {
	case Nat.Data:
		return isNat
	case literal.IntData:
		return isInt
	case literal.RatData:
		return isRat
	case logic.ListData:
		return isList
	case literal.StringData:
		return isString
	}
	return 0
}

// usual is the type that is chosen from a class if nothing else decides.
func (c Class) usual() *Type {
	switch {
	case c&isNat != 0:
		return Nat
	case c&isInt != 0:
		return Data(literal.IntData)
	}
	return Data(logic.ListData, new(Type))
}

// Usual is t or, if t is open within a class, the type that it will be unless something says otherwise.
func (t *Type) Usual() *Type {
	t = t.Find()
	if t.IsOpen() && t.Class != 0 {
		return t.Class.usual()
	}
	return t
}

// commonClass is what two open types allow if they are made one. It reports false if that is nothing.
func commonClass(a, b *Type) (Class, bool) {
	switch {
	case a.Class == 0 && b.Class == 0:
		return 0, true
	case a.Likely != nil || b.Likely != nil:
		return 0, false
	case a.Class == 0 || b.Class == 0:
		return a.Class | b.Class, true
	}
	return a.Class & b.Class, a.Class&b.Class != 0
}
