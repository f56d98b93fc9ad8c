// Package logic is what every tactic needs on top of the kernel: the types and operators that the
// language has syntax for, ways to build and take apart formulas, and derived rules of HOL.
//
// None of it is trusted. Like the kernel's, its functions refuse by panicking with a *kernel.Error.
package logic

import "github.com/rhol-prover/rhol/kernel"

// How a term was written, where the language has two ways to write it.
const (
	// StyleIf marks a case on bool written `if`.
	StyleIf kernel.Style = iota + 1
	// StyleLet marks the λ of `let x = a in b`, and the case of `let (x, y) = a in b`.
	StyleLet
	// StyleFlipped marks the ≤ or < of `b >= a` or `b > a`.
	StyleFlipped
	// StyleImplicit marks the = of `b = tt` written as just `b`, and a test written as a plain comparison.
	StyleImplicit
)

var (
	alpha, beta = kernel.TypeVar("a"), kernel.TypeVar("b")
	self        = kernel.TypeVar("self")
)

// The datatypes that are always there, besides the kernel's bool and nat.
var (
	ListData   = kernel.NewDatatype("list", []string{"a"}, "self", []kernel.Variant{{Name: "nil"}, {Name: "cons", Fields: []kernel.Type{alpha, self}}})
	OptionData = kernel.NewDatatype("option", []string{"a"}, "self", []kernel.Variant{{Name: "None"}, {Name: "Some", Fields: []kernel.Type{alpha}}})
	PairData   = kernel.NewDatatype("prod", []string{"a", "b"}, "self", []kernel.Variant{{Name: "pair", Fields: []kernel.Type{alpha, beta}}})
)

// Constructors that have syntax of their own.
var (
	TTConst   = kernel.Bool().Datatype().Constructors()[0]
	FFConst   = kernel.Bool().Datatype().Constructors()[1]
	SuccConst = kernel.Nat().Datatype().Constructors()[1]
	NilConst  = ListData.Constructors()[0]
	ConsConst = ListData.Constructors()[1]
	PairConst = PairData.Constructors()[0]
)

// The operators that the kernel does not provide, and the functions that the program rules mention.
var (
	// NotConst is λp. p ⇒ ⊥.
	NotConst = defineOver("not", []string{"p"}, kernel.Prop(), func(x []kernel.Term) kernel.Term { return Implies(x[0], False()) })
	// IffConst is λp q. (p ⇒ q) ∧ (q ⇒ p).
	IffConst = defineOver("iff", []string{"p", "q"}, kernel.Prop(), func(x []kernel.Term) kernel.Term {
		return And(Implies(x[0], x[1]), Implies(x[1], x[0]))
	})
	// LeConst is λm n. (m <=? n) = tt.
	LeConst = defineOver("le", []string{"m", "n"}, kernel.Nat(), func(x []kernel.Term) kernel.Term { return Holds(Op(kernel.Leb, x[0], x[1])) })
	// LtConst is λm n. (m <? n) = tt, which is convertible with S m ≤ n.
	LtConst = defineOver("lt", []string{"m", "n"}, kernel.Nat(), func(x []kernel.Term) kernel.Term { return Holds(Op(kernel.Ltb, x[0], x[1])) })
	// PrecConst is ≺, the order of LETREC on pairs of naturals.
	PrecConst = defineOver("prec", []string{"p", "q"}, PairOf(kernel.Nat(), kernel.Nat()), func(x []kernel.Term) kernel.Term {
		a, b, c, d := Fst(x[0]), Snd(x[0]), Fst(x[1]), Snd(x[1])
		return And(Le(a, c), And(Le(b, d), Or(Lt(a, c), Lt(b, d))))
	})
	// AndbConst is &&.
	AndbConst = defineOver("andb", []string{"a", "b"}, kernel.Bool(), func(x []kernel.Term) kernel.Term { return If(x[0], x[1], Bool(false)) })
	// OrbConst is ||.
	OrbConst = defineOver("orb", []string{"a", "b"}, kernel.Bool(), func(x []kernel.Term) kernel.Term { return If(x[0], Bool(true), x[1]) })
	// FstConst is the first projection.
	FstConst = defineProjection("fst", 0)
	// SndConst is the second projection.
	SndConst = defineProjection("snd", 1)
	// AppendConst is ++.
	AppendConst = defineAppend()
	// LengthConst is the length of a list.
	LengthConst = defineLength()
	// ArbitraryConst is some value of every type.
	ArbitraryConst = kernel.Declare("arbitrary", alpha)
)

// defineOver defines a function whose parameters all have one type.
func defineOver(name string, params []string, t kernel.Type, body func([]kernel.Term) kernel.Term) kernel.Constant {
	xs := make([]kernel.Term, len(params))
	for i, param := range params {
		xs[i] = kernel.Var(param, t)
	}
	return kernel.Define(name, kernel.Lambdas(xs, body(xs)))
}

func defineProjection(name string, index int) kernel.Constant {
	p := kernel.Var("p", PairOf(alpha, beta))
	parts := []kernel.Term{kernel.Var("a", alpha), kernel.Var("b", beta)}
	return kernel.Define(name, kernel.Lambda(p, Case(p, kernel.Lambdas(parts, parts[index]))))
}

func defineAppend() kernel.Constant {
	list := ListOf(alpha)
	f := kernel.Var("append", Arrows([]kernel.Type{list, list}, list))
	l1, l2, h, t := kernel.Var("l1", list), kernel.Var("l2", list), kernel.Var("h", alpha), kernel.Var("t", list)
	body := Case(l1, l2, kernel.Lambdas([]kernel.Term{h, t}, Cons(h, kernel.Apply(f, t, l2))))
	return kernel.Define("append", kernel.Letrec(f, 0, kernel.Lambdas([]kernel.Term{l1, l2}, body)))
}

func defineLength() kernel.Constant {
	list := ListOf(alpha)
	f := kernel.Var("length", kernel.Arrow(list, kernel.Nat()))
	l, h, t := kernel.Var("l", list), kernel.Var("h", alpha), kernel.Var("t", list)
	body := Case(l, Num(0), kernel.Lambdas([]kernel.Term{h, t}, Succ(kernel.Apply(f, t))))
	return kernel.Define("length", kernel.Letrec(f, 0, kernel.Lambda(l, body)))
}

// DefineSize defines NAME.size, the number of constructors in a value: for a constructor with
// recursive fields x and y it is S (size x + size y), and for one with none it is 1.
func DefineSize(d kernel.Datatype) kernel.Constant {
	var params []kernel.Type
	for _, name := range d.Params() {
		params = append(params, kernel.TypeVar(name))
	}
	x := kernel.Var("x", d.At(params...))
	size := kernel.Var("size", kernel.Arrow(x.Type(), kernel.Nat()))
	var branches []kernel.Term
	for _, constructor := range x.Type().Constructors() {
		fields := FreshFields(constructor)
		var below kernel.Term
		for i, recurs := range constructor.Constant().Recurs() {
			if recurs && below.IsZero() {
				below = kernel.Apply(size, fields[i])
			} else if recurs {
				below = Op(kernel.Add, below, kernel.Apply(size, fields[i]))
			}
		}
		count := Num(1)
		if !below.IsZero() {
			count = Succ(below)
		}
		branches = append(branches, kernel.Lambdas(fields, count))
	}
	return kernel.Define(d.Name()+".size", kernel.Letrec(size, 0, kernel.Lambda(x, Case(x, branches...))))
}
