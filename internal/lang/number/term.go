package number

import (
	"math/big"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Of is the kind of a term, or 0 if it is no number.
func Of(t kernel.Term) Kind {
	k, _ := KindOf(t.Type())
	return k
}

// Named is the library's name at this type for a lemma that nat has without a prefix.
func (k Kind) Named(name string) string {
	if k == Nat {
		return name
	}
	return k.String() + "_" + name
}

// Whole is the literal n.
func (k Kind) Whole(n int64) kernel.Term { return k.Literal(big.NewRat(n, 1)) }

// Apply is the operation at the type of its first argument.
func (op Op) Apply(s *scope.Scope, args ...kernel.Term) kernel.Term {
	return logic.Call(Of(args[0]).Constant(s, op), args...)
}

// AsCall matches an operation with all its arguments.
func AsCall(s *scope.Scope, t kernel.Term) (op Op, args []kernel.Term, ok bool) {
	head, count := logic.Head(t)
	if count == 0 || t.Type().Kind() == kernel.KindArrow {
		return "", nil, false
	}
	if _, op, ok = OpOf(s, head.Constant()); ok {
		_, args = logic.Spine(t)
	}
	return op, args, ok
}

// Resembles is the operation on int or rat that t looks like a full call of, or "". It goes by name and type, for
// heuristics that have no scope at hand, so a script's own `int_add` can deceive it.
func Resembles(t kernel.Term) Op {
	head, count := logic.Head(t)
	if count == 0 || head.Kind() != kernel.KindConst || t.Type().Kind() == kernel.KindArrow {
		return ""
	}
	name, ok := strings.CutPrefix(head.Name(), "int_")
	if !ok {
		name, ok = strings.CutPrefix(head.Name(), "rat_")
	}
	if !ok {
		return ""
	}
	operands, _ := logic.SplitArrows(head.Type())
	arity := 2
	if Op(name) == Neg || Op(name) == Abs {
		arity = 1
	}
	if _, known := onNat[Op(name)]; !known || count != arity || len(operands) != arity || !IsSigned(operands[0]) {
		return ""
	}
	return Op(name)
}

// Embedding is the name of the function into this type from the one before.
func (k Kind) Embedding() string { return [...]string{Int: "of_nat", Rat: "to_rat"}[k] }

// Embed is a number of this type or an earlier one, as one of this type.
func (k Kind) Embed(s *scope.Scope, t kernel.Term) kernel.Term {
	switch {
	case Of(t) == k:
		return t
	case k == Int:
		return logic.Call(literal.IntData.Constructors()[0], t)
	}
	return logic.Call(s.LibraryConstant(k.Embedding()), Int.Embed(s, t))
}

// AsEmbedded matches `of_nat n` and `to_rat n`.
func AsEmbedded(s *scope.Scope, t kernel.Term) (n kernel.Term, ok bool) {
	f, n, ok := t.AsApp()
	if !ok || f.Kind() != kernel.KindConst {
		return n, false
	}
	switch Of(t) {
	case Int:
		return n, f.Constant() == literal.IntData.Constructors()[0]
	case Rat:
		return n, f.Name() == Rat.Embedding() && f.Constant() == s.LibraryConstant(f.Name())
	}
	return n, false
}
