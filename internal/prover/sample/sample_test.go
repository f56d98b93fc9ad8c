package sample_test

import (
	"slices"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/prover/sample"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func TestRowsSatisfyHypothesesThatChanceWouldNot(t *testing.T) {
	s := sessiontest.Accept(t, `axiom a (l t : list nat) (h k x : nat) [k = 1000 + length l] [rev l = h :: t] [In x (map (fun y => y + 500) t)] :
  1002 <= k /\ 500 <= x /\ length l = S (length t)`).Scope()
	fact, _ := s.Fact("a")
	statement := fact.Statement()
	var hyps []kernel.Term
	for _, hyp := range statement.Hyps {
		hyps = append(hyps, hyp.Formula)
	}
	const count = 30
	draw := func() *sample.Set { return sample.New(t.Context(), s).Draw(statement.Vars, hyps, nil, count) }
	rows := draw()
	if got := rows.Numbers(statement.Assertion); !slices.Equal(got, slices.Repeat([]int64{1}, count)) {
		t.Errorf("the consequence holds in the rows %v, want all %d", got, count)
	}
	length := logic.Call(logic.LengthConst, statement.Vars[0])
	if first, again := rows.Numbers(length), draw().Numbers(length); !slices.Equal(first, again) || slices.Min(first) == slices.Max(first) {
		t.Errorf("the lengths are %v and then %v, want them varied and the same each time", first, again)
	}
}
