package eval_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/eval"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// The values lie on both sides of where a number no longer fits in a word, or in half of one.
func TestTheMachineComputesOnNumbersAsTheKernelDoes(t *testing.T) {
	scope := sessiontest.Accept(t, `import Rat
def rebuilt (x : rat) : rat = case x of continued a l => continued (a + 1) (1 :: l) end
def mirrored (x : int) : int = case x of of_nat n => neg_succ n | neg_succ n => of_nat n end`).Scope()
	literals := map[number.Kind][]kernel.Term{}
	for text := range strings.FieldsSeq("0 1 7 2147483647 2147483648 9223372036854775808 1e30 2/3 1/2147483647 2147483647/2147483646 1/2147483648") {
		q, _ := new(big.Rat).SetString(text)
		for _, q := range []*big.Rat{q, new(big.Rat).Neg(q)} {
			literals[number.Rat] = append(literals[number.Rat], number.Rat.Literal(q))
			if q.IsInt() {
				literals[number.Int] = append(literals[number.Int], number.Int.Literal(q))
			}
		}
	}
	machine := eval.New(t.Context(), scope)
	var compare func(name string, call kernel.Term)
	compare = func(name string, call kernel.Term) {
		if from, _, isArrow := call.Type().AsArrow(); isArrow {
			kind, _ := number.KindOf(from)
			for _, arg := range literals[kind] {
				compare(name, kernel.Apply(call, arg))
			}
			return
		}
		_, want, _ := logic.AsEq(kernel.Evaluate(t.Context(), call).Concl())
		agrees := false
		machine.Try(1<<16, func() {
			got, literal := machine.Compile(call, nil).Run(nil), machine.Compile(want, nil).Run(nil)
			agrees = machine.Hash(call.Type(), got) == machine.Hash(call.Type(), literal) &&
				machine.Compile(logic.Eq(call, want), nil).Holds(nil) == eval.True
		})
		if !agrees {
			_, args := logic.Spine(call)
			first, _ := number.Value(args[0])
			last, _ := number.Value(args[len(args)-1])
			t.Errorf("%s differs at %v and %v", name, first, last)
		}
	}
	for name := range strings.FieldsSeq(`int_add int_sub int_mul int_div int_mod int_neg int_abs int_min int_leb int_ltb to_nat to_rat
		rat_add rat_sub rat_mul rat_div rat_neg rat_abs rat_max rat_leb rat_ltb rat_make rat_num rat_den rat_floor rebuilt mirrored`) {
		constant, _ := scope.Constant(name)
		compare(name, logic.Call(constant.Const))
	}
}
