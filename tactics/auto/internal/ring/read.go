package ring

import (
	"math/big"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/auto/internal/lemma"
	"github.com/rhol-prover/rhol/tactics/auto/internal/linear"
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
	formSucc    // S left
	formSum     // left + right
	formProduct // left * right
	formPower   // a power that equals left
)

// A view is the top of a term as a polynomial. Reading and proving both go by it, so they agree.
type view struct {
	form        form
	left, right kernel.Term
	value       linear.Int
	unfold      func(*Prover) kernel.HOL // proves that a power equals left
}

func (t *Table) view(term kernel.Term) view {
	if n, ok := term.AsNumeral(); ok {
		return view{form: formConstant, value: linear.FromBig(n)}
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
	if n := t.evaluate(term); n != nil {
		return view{form: formConstant, value: linear.FromBig(n)}
	}
	if base, exponent, ok := t.asPower(term); ok {
		return t.viewPower(term, base, exponent)
	}
	return view{}
}

func (t *Table) asPower(term kernel.Term) (base, exponent kernel.Term, ok bool) {
	if head, _ := logic.Head(term); head.Kind() != kernel.KindConst || head.Name() != "pow" {
		return base, exponent, false
	}
	return logic.AsBinary(t.scope.LibraryConstant("pow"), term)
}

// viewPower takes a power apart by one of the library's laws.
func (t *Table) viewPower(power, base, exponent kernel.Term) view {
	law := func(name string, args ...kernel.Term) view {
		formula, ok := lemma.Formula(t.scope, name, args...)
		if !ok {
			return view{}
		}
		left, right, _ := logic.AsEq(formula)
		return view{form: formPower, left: right, unfold: func(p *Prover) kernel.HOL {
			if left.Equal(power) {
				return p.lemma(name, args...)
			}
			raise, computed, _ := left.AsApp()
			return kernel.Trans(logic.CongArg(raise, p.compute(exponent, computed)), p.lemma(name, args...))
		}}
	}
	if n := t.evaluate(exponent); n != nil {
		switch {
		case n.Sign() == 0:
			return law("pow_0_r", base)
		case n.Cmp(big.NewInt(maxExponent)) > 0 || t.evaluate(base) != nil:
			return view{}
		}
		return law("pow_succ_r", base, logic.Num(int(n.Int64())-1))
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
	if a, b, ok := logic.AsOp(kernel.Mul, base); ok {
		return law("pow_mul_l", a, b, exponent)
	}
	return view{}
}

// evaluate is the value of a term made of numerals and arithmetic operators, or else nil.
func (t *Table) evaluate(term kernel.Term) *big.Int {
	if n, ok := term.AsNumeral(); ok || term.HasVars() {
		return n
	}
	if n, ok := logic.AsUnary(logic.SuccConst, term); ok {
		return t.evaluate(logic.Op(kernel.Add, logic.Num(1), n))
	}
	_, _, isPower := t.asPower(term)
	head, args := logic.Spine(term)
	native := false
	for _, op := range []kernel.Builtin{kernel.Add, kernel.Sub, kernel.Mul, kernel.Div, kernel.Mod} {
		native = native || head.Constant() == op.Constant()
	}
	if !isPower && !native {
		return nil
	}
	var values [2]*big.Int
	for i, arg := range args {
		values[i] = t.evaluate(arg)
		if values[i] == nil {
			return nil
		}
	}
	a, b := values[0], values[1]
	if native {
		_, result := logic.Sides(kernel.Evaluate(t.steps.Context(), kernel.Apply(head, kernel.Numeral(a), kernel.Numeral(b))))
		n, _ := result.AsNumeral()
		return n
	}
	if b.Cmp(big.NewInt(maxExponent)) > 0 || int64(a.BitLen())*b.Int64() > maxPowerBits {
		return nil
	}
	return a.Exp(a, b, nil)
}

// Read is a natural as a polynomial. Sums, products, S, powers and closed arithmetic are worked
// out, and any other subterm is an atom.
func (t *Table) Read(term kernel.Term) linear.Sum { return linear.Collect(t.summands(nil, term)) }

// Difference is the polynomial of a, less that of b.
func (t *Table) Difference(a, b kernel.Term) linear.Sum {
	entries := t.summands(make([]linear.Entry, 0, 4), b)
	for i, e := range entries {
		entries[i].Coef = e.Coef.Neg()
	}
	return linear.Collect(t.summands(entries, a))
}

func (t *Table) summands(entries []linear.Entry, term kernel.Term) []linear.Entry {
	t.steps.Spend(3)
	switch v := t.view(term); v.form {
	case formConstant:
		return append(entries, linear.Entry{Var: linear.Unit, Coef: v.value})
	case formSucc:
		return append(t.summands(entries, v.left), linear.Entry{Var: linear.Unit, Coef: linear.One()})
	case formSum:
		return t.summands(t.summands(entries, v.left), v.right)
	case formProduct:
		return append(entries, t.Product(t.Read(v.left), t.Read(v.right))...)
	case formPower:
		t.steps.Spend(50)
		return t.summands(entries, v.left)
	}
	return append(entries, linear.Entry{Var: t.atom(term), Coef: linear.One()})
}
