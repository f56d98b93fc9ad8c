package ring

import (
	"math/big"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/lemma"
	"github.com/rhol-prover/rhol/internal/prover/linear"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A power with a larger exponent, or a larger value, stays an atom.
const (
	maxExponent  = 4096
	maxPowerBits = 1 << 16
)

type form uint8

const (
	formAtom form = iota
	formConstant
	formSucc       // S left
	formSum        // left + right
	formProduct    // left * right
	formDifference // left - right, but not of naturals
	formNegation   // -left
	formEmbedded   // of_nat left, or to_rat left
	formLaw        // a term, such as a power, that equals left
)

// A view is the top of a term as a polynomial. Reading and proving both go by it, so they agree.
type view struct {
	form        form
	left, right kernel.Term
	value       linear.Fraction
	law         func() kernel.HOL // proves that the term equals left
}

func (t *Table) view(term kernel.Term) view {
	if n, ok := term.AsNumeral(); ok {
		return view{form: formConstant, value: linear.Whole(linear.FromBig(n))}
	}
	if term.Kind() != kernel.KindApp {
		return view{}
	}
	if n, ok := logic.AsUnary(logic.SuccConst, term); ok {
		return view{form: formSucc, left: n}
	}
	if a, b, ok := logic.AsOp(kernel.Add, term); ok {
		return view{form: formSum, left: a, right: b}
	}
	if a, b, ok := logic.AsOp(kernel.Mul, term); ok {
		return view{form: formProduct, left: a, right: b}
	}
	op, args, _ := number.AsCall(t.scope, term)
	switch kind := number.Of(term); {
	case op == number.Add:
		return view{form: formSum, left: args[0], right: args[1]}
	case op == number.Mul:
		return view{form: formProduct, left: args[0], right: args[1]}
	case op == number.Sub && kind != number.Nat:
		return view{form: formDifference, left: args[0], right: args[1]}
	}
	if q := t.evaluate(term); q != nil {
		return view{form: formConstant, value: linear.FromRat(q)}
	}
	switch kind := number.Of(term); {
	case op == number.Pow:
		return t.viewPower(term, args[0], args[1])
	case kind == number.Nat:
		return view{}
	case op == number.Neg:
		return view{form: formNegation, left: args[0]}
	case op == number.Div && kind == number.Rat:
		return t.viewFraction(term, args[0], args[1])
	case op == number.Div || op == number.Mod:
		return t.viewQuotient(term, op, args[0], args[1])
	}
	if n, ok := number.AsEmbedded(t.scope, term); ok {
		return view{form: formEmbedded, left: n}
	}
	if _, fields, ok := logic.AsConstructed(term); ok && number.Of(term) == number.Int {
		return t.byLaw(term, "neg_succ_spec", fields...)
	}
	return view{}
}

// byLaw rewrites by an equation of the library, whose left side is the term but for computing its arguments.
func (t *Table) byLaw(term kernel.Term, name string, args ...kernel.Term) view {
	formula, ok := lemma.Formula(t.scope, name, args...)
	if !ok {
		return view{}
	}
	left, right, _ := logic.AsEq(formula)
	return view{form: formLaw, left: right, law: func() kernel.HOL {
		return t.computedTo(term, left, lemma.Prove(t.scope, name, args...))
	}}
}

// computedTo proves term = c from call = c, where the two are calls of one function on convertible arguments.
func (t *Table) computedTo(term, call kernel.Term, eq kernel.HOL) kernel.HOL {
	if term.Equal(call) {
		return eq
	}
	head, args := logic.Spine(term)
	_, computed := logic.Spine(call)
	same := kernel.Refl(head)
	for i, arg := range args {
		if arg.Equal(computed[i]) {
			same = kernel.Cong(same, kernel.Refl(arg))
		} else {
			same = kernel.Cong(same, kernel.Conv(t.steps.Context(), arg, computed[i]))
		}
	}
	return kernel.Trans(same, eq)
}

// viewPower takes a power apart by one of the library's laws.
func (t *Table) viewPower(power, base, exponent kernel.Term) view {
	kind := number.Of(power)
	law := func(name string, args ...kernel.Term) view { return t.byLaw(power, kind.Named(name), args...) }
	if n := t.evaluate(exponent); n != nil {
		switch {
		case n.Sign() == 0:
			return law("pow_0_r", base)
		case n.Num().Cmp(big.NewInt(maxExponent)) > 0 || t.evaluate(base) != nil:
			return view{}
		}
		return law("pow_succ_r", base, logic.Num(int(n.Num().Int64())-1))
	}
	switch v := t.view(exponent); v.form {
	case formSucc:
		return law("pow_succ_r", base, v.left)
	case formSum:
		return law("pow_add_r", base, v.left, v.right)
	case formProduct:
		if t.evaluate(v.right) != nil {
			return law("pow_mul_r", base, v.left, v.right)
		} else if t.evaluate(v.left) != nil {
			return law("pow_mul_r_swap", base, v.left, v.right)
		}
	}
	if op, args, _ := number.AsCall(t.scope, base); op == number.Mul {
		return law("pow_mul_l", args[0], args[1], exponent)
	}
	return t.viewNarrowPower(power, base, exponent)
}

// viewNarrowPower reads pow (of_nat a) n as of_nat (pow a n), so that the two are one atom, and known to be natural.
func (t *Table) viewNarrowPower(power, base, exponent kernel.Term) view {
	kind := number.Of(power)
	narrow, ok := number.AsEmbedded(t.scope, base)
	if q, isLiteral := number.Value(base); isLiteral && kind == number.Rat && q.IsInt() {
		narrow, ok = number.Int.Literal(q), true
	}
	if !ok {
		return view{}
	}
	name := kind.Embedding() + "_pow"
	formula, ok := lemma.Formula(t.scope, name, narrow, exponent)
	if !ok {
		return view{}
	}
	embedded, call, _ := logic.AsEq(formula)
	return view{form: formLaw, left: embedded, law: func() kernel.HOL {
		return t.computedTo(power, call, kernel.Sym(lemma.Prove(t.scope, name, narrow, exponent)))
	}}
}

// viewQuotient reads of_nat a / of_nat b as of_nat (a / b), and likewise a remainder.
func (t *Table) viewQuotient(term kernel.Term, op number.Op, dividend, divisor kernel.Term) view {
	a, ok := number.AsEmbedded(t.scope, dividend)
	b, both := number.AsEmbedded(t.scope, divisor)
	if !ok || !both {
		return view{}
	}
	embedded := number.Int.Embed(t.scope, op.Apply(t.scope, a, b))
	return view{form: formLaw, left: embedded, law: func() kernel.HOL { return kernel.Conv(t.steps.Context(), term, embedded) }}
}

// viewFraction reads a / b as a * (1 / b). The inverse of a constant is a constant, and most others are atoms.
func (t *Table) viewFraction(term, a, b kernel.Term) view {
	if q, ok := number.Value(a); !ok || q.Cmp(big.NewRat(1, 1)) != 0 {
		return t.byLaw(term, "rat_div_mul_inv", a, b)
	}
	switch op, args, _ := number.AsCall(t.scope, b); op {
	case number.Mul, number.Div, number.Pow:
		return t.byLaw(term, "rat_inv_"+string(op), args...)
	}
	return view{}
}

// evaluate is the value of a term made of literals and arithmetic operators, or else nil.
func (t *Table) evaluate(term kernel.Term) *big.Rat {
	if term.HasVars() {
		return nil
	}
	if q, ok := number.Value(term); ok {
		return q
	}
	if n, ok := logic.AsUnary(logic.SuccConst, term); ok {
		return t.evaluate(logic.Op(kernel.Add, logic.Num(1), n))
	}
	if n, ok := number.AsEmbedded(t.scope, term); ok {
		return t.evaluate(n)
	}
	op, args, ok := number.AsCall(t.scope, term)
	if !ok || (op == number.Min || op == number.Max) && number.Of(term) == number.Nat {
		return nil
	}
	var values [2]*big.Rat
	for i, arg := range args {
		values[i] = t.evaluate(arg)
		if values[i] == nil {
			return nil
		}
	}
	return operate(number.Of(term), op, values[0], values[1])
}

// operate does what the library's operation does, which the kernel confirms if a proof comes to need it.
func operate(kind number.Kind, op number.Op, a, b *big.Rat) *big.Rat {
	result := new(big.Rat)
	switch {
	case op == number.Add:
		return result.Add(a, b)
	case op == number.Mul:
		return result.Mul(a, b)
	case op == number.Neg:
		return result.Neg(a)
	case op == number.Abs:
		return result.Abs(a)
	case op == number.Min && a.Cmp(b) <= 0, op == number.Max && a.Cmp(b) >= 0:
		return a
	case op == number.Min, op == number.Max:
		return b
	case op == number.Sub && kind == number.Nat && a.Cmp(b) < 0, op == number.Div && b.Sign() == 0:
		return result
	case op == number.Sub:
		return result.Sub(a, b)
	case op == number.Div && kind == number.Rat:
		return result.Quo(a, b)
	case op == number.Div:
		return result.SetInt(new(big.Int).Div(a.Num(), b.Num()))
	case op == number.Mod && b.Sign() == 0:
		return a
	case op == number.Mod:
		return result.SetInt(new(big.Int).Mod(a.Num(), b.Num()))
	}
	n := b.Num()
	if n.Cmp(big.NewInt(maxExponent)) > 0 || int64(max(a.Num().BitLen(), a.Denom().BitLen()))*n.Int64() > maxPowerBits {
		return nil
	}
	return result.SetFrac(new(big.Int).Exp(a.Num(), n, nil), new(big.Int).Exp(a.Denom(), n, nil))
}
