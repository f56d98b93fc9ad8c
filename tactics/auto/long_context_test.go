package auto_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

// A first look at the ends of a long context must not hide the hypotheses in between.
func TestLongContextsAreUsedThroughout(t *testing.T) {
	const count = 50
	var hyps strings.Builder
	for i := range count {
		fmt.Fprintf(&hyps, "[f %d = %d] ", i, 2*i)
	}
	for _, tactic := range []string{"auto", "simp", "arith"} {
		for _, i := range []int{0, count / 2, count - 1} {
			sessiontest.Accept(t, fmt.Sprintf("example (f : nat -> nat) %s : f %d = %d by %s", &hyps, i, 2*i, tactic))
			sessiontest.Accept(t, fmt.Sprintf("fail example (f : nat -> nat) %s : f %d = 1 by %s", &hyps, i, tactic))
		}
	}
}
