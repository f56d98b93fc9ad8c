package match_test

import (
	"context"
	"testing"

	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

var base = scope.Base()

// read knows the naturals a and b; any other name is a hole.
func read(t *testing.T, text string) kernel.Term {
	t.Helper()
	parsed, err := syntax.ParseTerm(text)
	if err != nil {
		t.Fatal(err)
	}
	local := func(name string) (kernel.Term, bool) {
		return kernel.Var(name, kernel.Nat()), name == "a" || name == "b"
	}
	term, holes, err := elab.Env{Scope: base, Local: local}.Pattern(parsed)
	if err != nil {
		t.Fatal(err)
	}
	return match.WithHoles(term, holes)
}

func TestMatch(t *testing.T) {
	for _, test := range []struct {
		pattern, term         string
		byShape, byConversion bool
	}{
		{"x + x", "a + a", true, true},
		{"x + x", "a + b", false, false},
		{"x + x", "(0 + a) + a", false, true},
		{"S (S n)", "5", true, true},
		{"S n", "0", false, false},
		{"S n", "1 + a", false, true},
		{"length (h :: t)", "length [tt]", true, true},
		{"forall x : nat. P x", "forall y. y + a = b", true, true},
		{"forall x : nat. x = c", "forall y : nat. y = y", false, false},
		{"(n + 1, n)", "(3, 2)", false, true},
		{"p -> False", "not a = b", false, true},
		{"S m <= n", "a < b", false, true},
	} {
		pattern, term := read(t, test.pattern), read(t, test.term)
		check := func(m *match.Matcher, want bool) {
			switch got := m.Match(pattern, term); {
			case got != want:
				t.Errorf("%s against %s: got %v", test.pattern, test.term, got)
			case got && !kernel.Convertible(context.Background(), m.Instance(pattern), term, 1000):
				t.Errorf("%s against %s: the instance is another term", test.pattern, test.term)
			case !got && m.Mark() != (match.Mark{}):
				t.Errorf("%s against %s: a failed match left values behind", test.pattern, test.term)
			}
		}
		check(new(match.Matcher), test.byShape)
		check(match.UpToConversion(context.Background(), base), test.byConversion)
	}
}

// Reduce has its own table of arithmetic steps, which must agree with the kernel's definitions.
func TestReduceKeepsArithmeticConvertible(t *testing.T) {
	operands := []string{"0", "1", "3", "a", "S a", "S (S b)"}
	for _, op := range []string{"+", "-", "*", "/", "%", "=?", "<=?", "<?"} {
		for _, left := range operands {
			for _, right := range operands {
				term := read(t, left+" "+op+" "+right)
				if !kernel.Convertible(context.Background(), term, match.Reduce(context.Background(), base, term), 100_000) {
					t.Errorf("%s %s %s reduces to something else", left, op, right)
				}
			}
		}
	}
}
