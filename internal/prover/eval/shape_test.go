package eval_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/eval"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// lastLeaf makes the largest choice that is said to end a value.
type lastLeaf struct{}

func (lastLeaf) Number() uint64            { return 0 }
func (lastLeaf) Option(o eval.Options) int { return o.Leaves - 1 }

func TestAValueMadeOfLeavesEndsInEveryGroupOfDatatypes(t *testing.T) {
	random, inhabited := rand.New(rand.NewPCG(1, 1)), 0
	for range 400 {
		members := make([]kernel.Member, 1+random.IntN(4))
		var field func() kernel.Type
		field = func() kernel.Type {
			switch random.IntN(8) {
			case 0:
				return kernel.Nat()
			case 1:
				return logic.ListOf(field())
			case 2:
				return logic.PairData.At(field(), field())
			}
			return kernel.TypeVar(fmt.Sprint("t", random.IntN(len(members))))
		}
		for i := range members {
			members[i] = kernel.Member{Name: fmt.Sprint("t", i), Self: fmt.Sprint("t", i), Variants: make([]kernel.Variant, 1+random.IntN(3))}
			for k := range members[i].Variants {
				variant := &members[i].Variants[k]
				variant.Name = fmt.Sprint("C", k)
				for range random.IntN(3) {
					variant.Fields = append(variant.Fields, field())
				}
			}
		}
		group, err := kernel.Try(func() []kernel.Datatype { return kernel.NewDatatypes(nil, members) })
		if err != nil {
			continue
		}
		inhabited++
		machine := eval.New(t.Context(), scope.Base())
		machine.Chooser = lastLeaf{}
		for _, data := range group {
			x := kernel.Var("x", data.At())
			if _, ok := machine.Term(x.Type(), machine.Holes([]kernel.Term{x})()[0]); !ok {
				t.Fatalf("a value of %s does not end in %v", data.Name(), members)
			}
			truth := eval.False
			some := logic.Call(kernel.Exists.Constant(), kernel.Lambda(x, logic.True()))
			machine.Try(1000, func() { truth = machine.Compile(some, nil).Holds(nil) })
			if truth != eval.True {
				t.Fatalf("%s has no sample in %v", data.Name(), members)
			}
		}
	}
	if inhabited < 100 {
		t.Errorf("only %d groups were tested", inhabited)
	}
}
