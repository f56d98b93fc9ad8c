package logic

import (
	"math/big"
	"slices"

	"github.com/rhol-prover/rhol/kernel"
)

// ListOf is the type list t.
func ListOf(t kernel.Type) kernel.Type { return ListData.At(t) }

// PairOf is the type a × b.
func PairOf(a, b kernel.Type) kernel.Type { return PairData.At(a, b) }

// Arrows is from₁ → … → fromₙ → to.
func Arrows(from []kernel.Type, to kernel.Type) kernel.Type {
	for _, t := range slices.Backward(from) {
		to = kernel.Arrow(t, to)
	}
	return to
}

// Call applies a constant at the instance that its arguments determine.
func Call(c kernel.Constant, args ...kernel.Term) kernel.Term {
	t := c.Type()
	if t.IsGeneric() {
		types, rest := map[string]kernel.Type{}, t
		for _, arg := range args {
			if from, to, ok := rest.AsArrow(); ok {
				from.Match(arg.Type(), types) // a mismatch is reported by Apply
				rest = to
			}
		}
		t = t.Subst(types)
	}
	return kernel.Apply(c.At(t), args...)
}

// Most formulas are made of a few constants, so each has one term that all its uses share.
var (
	builtinTerms = func() (terms [kernel.Ltb + 1]kernel.Term) {
		for b := range terms {
			terms[b] = Call(kernel.Builtin(b).Constant())
		}
		return terms
	}()
	commonEqualities = [...]kernel.Term{equality(kernel.Nat()), equality(kernel.Bool()), equality(kernel.Prop())}

	notTerm, leTerm, ltTerm  = Call(NotConst), Call(LeConst), Call(LtConst)
	ttTerm, ffTerm, succTerm = Call(TTConst), Call(FFConst), Call(SuccConst)
)

// Op applies one of the kernel's binary operators, such as kernel.Add.
func Op(op kernel.Builtin, a, b kernel.Term) kernel.Term {
	if c := op.Constant(); c.Type().IsGeneric() {
		return Call(c, a, b)
	}
	return kernel.Apply(builtinTerms[op], a, b)
}

// True is ⊤.
func True() kernel.Term { return builtinTerms[kernel.True] }

// False is ⊥.
func False() kernel.Term { return builtinTerms[kernel.False] }

// Eq is a = b.
func Eq(a, b kernel.Term) kernel.Term {
	for _, equals := range commonEqualities {
		if t, _, _ := equals.Type().AsArrow(); t.Equal(a.Type()) {
			return kernel.Apply(equals, a, b)
		}
	}
	return kernel.Apply(equality(a.Type()), a, b)
}

func equality(t kernel.Type) kernel.Term {
	return kernel.Equals.Constant().At(kernel.Arrow(t, kernel.Arrow(t, kernel.Prop())))
}

// And is p ∧ q.
func And(p, q kernel.Term) kernel.Term { return Op(kernel.And, p, q) }

// Or is p ∨ q.
func Or(p, q kernel.Term) kernel.Term { return Op(kernel.Or, p, q) }

// Implies is p ⇒ q.
func Implies(p, q kernel.Term) kernel.Term { return Op(kernel.Implies, p, q) }

// Not is ¬p.
func Not(p kernel.Term) kernel.Term { return kernel.Apply(notTerm, p) }

// Iff is p ⇔ q.
func Iff(p, q kernel.Term) kernel.Term { return Call(IffConst, p, q) }

// Exists is ∃x. body.
func Exists(x, body kernel.Term) kernel.Term {
	return Call(kernel.Exists.Constant(), kernel.Lambda(x, body))
}

// Forall is ∀x. body. For several variables kernel.Foralls is quicker.
func Forall(x, body kernel.Term) kernel.Term { return kernel.Foralls([]kernel.Term{x}, body) }

// Conjunction is p₁ ∧ … ∧ pₙ, or ⊤ for none.
func Conjunction(ps ...kernel.Term) kernel.Term {
	if len(ps) == 0 {
		return True()
	}
	return foldRight(And, ps[:len(ps)-1], ps[len(ps)-1])
}

// Implications is p₁ ⇒ … ⇒ pₙ ⇒ conclusion.
func Implications(premises []kernel.Term, conclusion kernel.Term) kernel.Term {
	return foldRight(Implies, premises, conclusion)
}

func foldRight(join func(a, b kernel.Term) kernel.Term, items []kernel.Term, last kernel.Term) kernel.Term {
	for _, item := range slices.Backward(items) {
		last = join(item, last)
	}
	return last
}

// Holds is b = tt.
func Holds(b kernel.Term) kernel.Term { return Eq(b, Bool(true)) }

// Le is a ≤ b.
func Le(a, b kernel.Term) kernel.Term { return kernel.Apply(leTerm, a, b) }

// Lt is a < b.
func Lt(a, b kernel.Term) kernel.Term { return kernel.Apply(ltTerm, a, b) }

// Bool is tt or ff.
func Bool(b bool) kernel.Term {
	if b {
		return ttTerm
	}
	return ffTerm
}

// Num is a numeral.
func Num(n int) kernel.Term { return kernel.Numeral(big.NewInt(int64(n))) }

// Succ is S n.
func Succ(n kernel.Term) kernel.Term { return kernel.Apply(succTerm, n) }

// Nil is the empty list of the given elements.
func Nil(element kernel.Type) kernel.Term { return NilConst.At(ListOf(element)) }

// Cons is head :: tail.
func Cons(head, tail kernel.Term) kernel.Term { return Call(ConsConst, head, tail) }

// Pair is (a, b).
func Pair(a, b kernel.Term) kernel.Term { return Call(PairConst, a, b) }

// Fst is fst p.
func Fst(p kernel.Term) kernel.Term { return Call(FstConst, p) }

// Snd is snd p.
func Snd(p kernel.Term) kernel.Term { return Call(SndConst, p) }

// Case is the case on scrutinee with one function of its fields for each constructor.
func Case(scrutinee kernel.Term, branches ...kernel.Term) kernel.Term {
	return Call(scrutinee.Type().Datatype().Case(), append([]kernel.Term{scrutinee}, branches...)...)
}

// If is `if test then yes else no`.
func If(test, yes, no kernel.Term) kernel.Term {
	head, args := Spine(Case(test, yes, no))
	return kernel.Apply(head.Styled(StyleIf), args...)
}

// Let is `let x = value in body`.
func Let(x, value, body kernel.Term) kernel.Term {
	return kernel.Apply(kernel.Lambda(x, body).Styled(StyleLet), value)
}

// FreshFields makes a fresh variable for each field of a constructor, named as people name them.
func FreshFields(constructor kernel.Term) []kernel.Term {
	types, result := SplitArrows(constructor.Type())
	fields := make([]kernel.Term, len(types))
	for i, t := range types {
		name := NameFor(t)
		switch result.Datatype() {
		case ListData:
			name = []string{"h", "t"}[i]
		case PairData:
			name = []string{"a", "b"}[i]
		}
		fields[i] = kernel.Fresh(name, t)
	}
	return fields
}

// NameFor is a customary name for a variable of type t.
func NameFor(t kernel.Type) string {
	switch {
	case t.Kind() == kernel.KindArrow:
		return "f"
	case t.Kind() == kernel.KindProp || t.Datatype() == PairData:
		return "p"
	case t.Equal(kernel.Nat()):
		return "n"
	case t.Equal(kernel.Bool()):
		return "b"
	case t.Datatype() == ListData:
		return "l"
	case t.Kind() == kernel.KindData && t.Datatype() != OptionData:
		return "t"
	}
	return "x"
}
