package kernel

import "math/big"

// Builtin names a constant that the kernel itself provides.
type Builtin uint8

const (
	True    Builtin = iota // prop
	False                  // prop
	And                    // prop → prop → prop
	Or                     // prop → prop → prop
	Implies                // prop → prop → prop
	Forall                 // ('a → prop) → prop
	Exists                 // ('a → prop) → prop
	Equals                 // 'a → 'a → prop
	Add                    // +
	Sub                    // -, which stops at 0
	Mul                    // *
	Div                    // /, with n / 0 = 0
	Mod                    // %, with n % 0 = n
	Eqb                    // =?
	Leb                    // <=?
	Ltb                    // <?
	EqTest                 // 'a → 'a → bool, which is tt exactly when the two are equal
)

// These are set once, by init, and reached from outside only through functions.
var (
	builtins                    [EqTest + 1]*constant
	nat                         *datatype
	propType, boolType, natType *typ
	tt, ff, zero, succ          *term
)

// Constant is the constant that b names.
func (b Builtin) Constant() Constant {
	require(int(b) < len(builtins), "there is no such builtin")
	return Constant{builtins[b]}
}

// Prop is the type of formulas.
func Prop() Type { return Type{propType} }

// Bool is the datatype with constructors tt and ff.
func Bool() Type { return Type{boolType} }

// Nat is the datatype with constructors 0 and S.
func Nat() Type { return Type{natType} }

// Foralls is ∀x₁ … xₙ. body.
func Foralls(xs []Term, body Term) Term {
	return Term{forall(mapped(xs, Term.variable), body.formula())}
}

// of applies a builtin whose type has no variable.
func (b Builtin) of(args ...*term) *term { return apply(builtins[b].at(builtins[b].typ, 0), args...) }

func equals(a, b *term) *term {
	return apply(builtins[Equals].at(arrow(a.typ, arrow(a.typ, propType)), 0), a, b)
}

func eqTest(a, b *term) *term {
	return apply(builtins[EqTest].at(arrows([]*typ{a.typ, a.typ}, boolType), 0), a, b)
}

// cases is a case on a value of a type with two constructors.
func cases(of, first, second *term) *term {
	t := arrows([]*typ{of.typ, first.typ, second.typ}, first.typ)
	return apply(Constant{of.typ.data.eliminator}.At(Type{t}).term, of, first, second)
}

func forall(xs []*term, body *term) *term {
	return bind(xs, body, func(p *term) *term { return app(builtins[Forall].at(arrow(p.typ, propType), 0), p) })
}

func init() {
	propType = newType(KindProp, "", nil)
	boolType = NewDatatype("bool", nil, "self", []Variant{{Name: "tt"}, {Name: "ff"}}).At().typ
	nat = NewDatatype("nat", nil, "self", []Variant{{Name: "0"}, {"S", []Type{TypeVar("self")}}}).datatype
	natType = Datatype{nat}.At().typ
	tt, ff = boolType.constructors()[0], boolType.constructors()[1]
	zero, succ = natType.constructors()[0], natType.constructors()[1]
	declareLogic()
	defineArithmetic()
}

func declareLogic() {
	a := TypeVar("a").typ
	declare := func(b Builtin, name string, from ...*typ) {
		builtins[b] = &constant{role: RoleLogical, name: name, typ: arrows(from, propType)}
	}
	declare(True, "True")
	declare(False, "False")
	declare(And, "and", propType, propType)
	declare(Or, "or", propType, propType)
	declare(Implies, "implies", propType, propType)
	declare(Forall, "forall", arrow(a, propType))
	declare(Exists, "exists", arrow(a, propType))
	declare(Equals, "eq", a, a)
	builtins[EqTest] = &constant{role: RoleLogical, name: "eqtest", typ: arrows([]*typ{a, a}, boolType)}
}

// defineArithmetic gives each operation an ordinary definition, and beside it the native code that
// computes the same on numerals.
func defineArithmetic() {
	m, n := variable("m", natType, false), variable("n", natType, false)
	j, k := variable("j", natType, false), variable("k", natType, false)
	f := variable("f", arrows([]*typ{natType, natType}, natType), false)
	test := variable("f", arrows([]*typ{natType, natType}, boolType), false)
	lambda := func(body *term, xs ...*term) *term { return Lambdas(mapped(xs, handle), Term{body}).term }
	onN := func(ifZero, ifSucc *term) *term { return cases(n, ifZero, lambda(ifSucc, k)) }
	// self m n = case m of 0 => ifZero | S j => ifSucc
	onM := func(self, ifZero, ifSucc *term) *term {
		return Letrec(Term{self}, 0, Term{lambda(cases(m, ifZero, lambda(ifSucc, j)), m, n)}).term
	}
	define := func(b Builtin, name string, body *term, native func(m, n *big.Int) *term) {
		builtins[b] = Define(name, Term{body}).constant
		builtins[b].native = native
	}
	decide := func(holds bool) *term {
		if holds {
			return tt
		}
		return ff
	}

	define(Add, "add", onM(f, n, app(succ, apply(f, j, n))),
		func(m, n *big.Int) *term { return numeral(new(big.Int).Add(m, n)) })
	define(Mul, "mul", onM(f, zero, Add.of(n, apply(f, j, n))),
		func(m, n *big.Int) *term { return numeral(new(big.Int).Mul(m, n)) })
	define(Sub, "sub", onM(f, m, onN(m, apply(f, j, k))), func(m, n *big.Int) *term {
		if m.Cmp(n) <= 0 {
			return zero
		}
		return numeral(new(big.Int).Sub(m, n))
	})
	define(Eqb, "eqb", onM(test, onN(tt, ff), onN(ff, apply(test, j, k))),
		func(m, n *big.Int) *term { return decide(m.Cmp(n) == 0) })
	define(Leb, "leb", onM(test, tt, onN(ff, apply(test, j, k))),
		func(m, n *big.Int) *term { return decide(m.Cmp(n) <= 0) })
	define(Ltb, "ltb", lambda(Leb.of(app(succ, m), n), m, n),
		func(m, n *big.Int) *term { return decide(m.Cmp(n) < 0) })

	// The remainder counts up, and starts again on reaching n. The quotient counts those starts.
	next := app(succ, apply(f, j, n))
	define(Mod, "mod", onM(f, zero, cases(Eqb.of(next, n), zero, next)), func(m, n *big.Int) *term {
		if n.Sign() == 0 {
			return numeral(m)
		}
		return numeral(new(big.Int).Rem(m, n))
	})
	wraps := Eqb.of(app(succ, Mod.of(j, n)), n)
	define(Div, "div", onM(f, zero, cases(wraps, next, apply(f, j, n))), func(m, n *big.Int) *term {
		if n.Sign() == 0 {
			return zero
		}
		return numeral(new(big.Int).Quo(m, n))
	})
}
