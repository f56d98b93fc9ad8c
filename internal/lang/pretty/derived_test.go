package pretty_test

import (
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
)

func TestEncodedDefinitionsShowTheirSource(t *testing.T) {
	for _, c := range []struct{ name, source, proof string }{
		{"steps", "def steps (n k : nat) : nat decreasing n - k =\n  if n ≤ k then 0 else S (steps n (S k))", "\nby arith"},
		{"path", "inductive path (R : nat → nat → prop) : nat → prop where\n  | here : path R 0\n  | step : ∀x y. R x y ⇒ path R x ⇒ path R y\nend", ""},
	} {
		s := sessiontest.Accept(t, c.source+c.proof).Scope()
		constant, _ := s.Constant(c.name)
		if got := (pretty.Printer{Scope: s, Width: 60}).Definition(constant); got != c.source {
			t.Errorf("want\n%s\ngot\n%s", c.source, got)
		}
	}
}
