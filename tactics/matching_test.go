package tactics_test

import (
	"testing"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func TestMatch(t *testing.T) {
	n, unused, fixed := kernel.Var("n", kernel.Nat()), kernel.Var("k", kernel.Nat()), kernel.Var("x", kernel.Nat())
	vars, pattern := []kernel.Term{n, unused}, logic.Le(logic.Succ(n), logic.Op(kernel.Add, n, fixed))
	values, ok := tactics.Match(vars, pattern, logic.Le(logic.Num(5), logic.Op(kernel.Add, logic.Num(4), fixed)))
	if !ok || !values[0].Equal(logic.Num(4)) || !values[1].IsZero() {
		t.Error("S n ≤ n + x does not match 5 ≤ 4 + x at n = 4 alone")
	}
	for name, other := range map[string]kernel.Term{
		"two values for n":   logic.Le(logic.Num(5), logic.Op(kernel.Add, logic.Num(3), fixed)),
		"another term for x": logic.Le(logic.Num(5), logic.Op(kernel.Add, logic.Num(4), n)),
	} {
		if _, ok := tactics.Match(vars, pattern, other); ok {
			t.Errorf("it matches with %s", name)
		}
	}
}
