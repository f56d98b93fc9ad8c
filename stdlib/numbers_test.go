package stdlib_test

import (
	"math/big"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// The largest have 40 digits, so an operation that counts would run out of steps.
func TestOperationsComputeTheLiteralsOfTheirResults(t *testing.T) {
	scope := sessiontest.Accept(t, "import Rat").Scope()
	var values []*big.Rat
	for _, text := range []string{"0", "1", "2", "7", "1e40", "12157665459056928801", "1/2", "2/3", "355/113", "1e-40", "832040/1346269"} {
		q, _ := new(big.Rat).SetString(text)
		values = append(values, q, new(big.Rat).Neg(q))
	}
	for _, kind := range []number.Kind{number.Int, number.Rat} {
		for _, a := range values {
			for _, b := range values {
				if kind == number.Int && !(a.IsInt() && b.IsInt()) {
					continue
				}
				for op, want := range expected(kind, a, b) {
					call := logic.Call(kind.Constant(scope, op), kind.Literal(a))
					if call.Type().Kind() == kernel.KindArrow {
						call = kernel.Apply(call, kind.Literal(b))
					}
					if _, got, _ := logic.AsEq(kernel.Evaluate(t.Context(), call).Concl()); !got.Equal(want) {
						t.Errorf("%v_%s is wrong at %v and %v", kind, op, a, b)
					}
				}
			}
		}
	}
}

func expected(kind number.Kind, a, b *big.Rat) map[number.Op]kernel.Term {
	quotient := new(big.Rat)
	if b.Sign() != 0 && kind == number.Int {
		quotient.SetInt(new(big.Int).Div(a.Num(), b.Num()))
	} else if b.Sign() != 0 {
		quotient.Quo(a, b)
	}
	least, most := a, b
	if a.Cmp(b) > 0 {
		least, most = b, a
	}
	test := map[bool]kernel.Term{true: kernel.Bool().Constructors()[0], false: kernel.Bool().Constructors()[1]}
	results := map[number.Op]kernel.Term{
		number.Add: kind.Literal(new(big.Rat).Add(a, b)),
		number.Sub: kind.Literal(new(big.Rat).Sub(a, b)),
		number.Mul: kind.Literal(new(big.Rat).Mul(a, b)),
		number.Div: kind.Literal(quotient),
		number.Neg: kind.Literal(new(big.Rat).Neg(a)),
		number.Abs: kind.Literal(new(big.Rat).Abs(a)),
		number.Min: kind.Literal(least),
		number.Max: kind.Literal(most),
		number.Leb: test[a.Cmp(b) <= 0],
		number.Ltb: test[a.Cmp(b) < 0],
	}
	if kind == number.Int {
		results[number.Mod] = kind.Literal(new(big.Rat).Sub(a, new(big.Rat).Mul(b, quotient)))
	}
	return results
}
