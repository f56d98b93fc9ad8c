package infer_test

import (
	"slices"
	"testing"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func invent() kernel.Type { return kernel.TypeVar("invented") }

func TestAnArgumentDecidesTheRestOfAnInstance(t *testing.T) {
	var u infer.Unifier
	nodes := budget.Of(100)
	cons := u.Instance(logic.ConsConst.Type(), &nodes)
	if !u.Unify(cons.Parts()[0], infer.Nat) || u.Unify(cons.Parts()[0], infer.Bool) {
		t.Fatal("the head must unify with nat, and then not with bool")
	}
	list := logic.ListOf(kernel.Nat())
	if !cons.Resolve(invent).Equal(logic.Arrows([]kernel.Type{kernel.Nat(), list}, list)) {
		t.Error("the tail is no list of nat")
	}
	if other := u.Instance(logic.NilConst.Type(), &nodes); !other.Resolve(invent).Equal(logic.ListOf(invent())) {
		t.Error("two instances share a variable")
	}
}

func TestNoTypeContainsItself(t *testing.T) {
	var u infer.Unifier
	open := new(infer.Type)
	if u.Unify(open, infer.Arrow(open, infer.Nat)) || !u.Cyclic {
		t.Error("a = a → nat was solved")
	}
}

func TestSolvingWakesWhatWaitedOnEitherType(t *testing.T) {
	var u infer.Unifier
	a, b := &infer.Type{Waiting: []int{1}}, &infer.Type{Waiting: []int{2}, Likely: infer.Prop}
	if !u.Unify(a, b) || u.Unify(a, infer.Nat) || len(u.Woken) > 0 {
		t.Fatal("a truth value became a number, or woke too early")
	}
	if !u.Unify(a, infer.Bool) || !slices.Equal(slices.Sorted(slices.Values(u.Woken)), []int{1, 2}) {
		t.Errorf("woken: %v", u.Woken)
	}
}

func TestKnownSpreadsThroughSharedVariables(t *testing.T) {
	u, nodes := infer.Unifier{WellTyped: true}, budget.Of(100)
	fst := u.Instance(logic.FstConst.Type(), &nodes)
	pair, result := fst.Parts()[0], fst.Parts()[1]
	u.Unify(result, infer.Known)
	if pair.IsKnown() {
		t.Error("the result of fst tells the type of the second component")
	}
	u.Unify(pair, infer.Known)
	if !fst.IsKnown() {
		t.Error("the argument of fst does not tell its type")
	}
}
