package typing_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/tactics"
)

func TestScripts(t *testing.T) { sessiontest.Run(t, "testdata/*") }

func TestExamples(t *testing.T) { sessiontest.Run(t, "../../../examples/typing/*.rhol") }

func TestDerivationsUseProgramRulesAndLeaveOnlyHOLToAutomation(t *testing.T) {
	const recursion = " = letrec f l = case l of [] => 0 | h :: t => S (f t) end\nby auto"
	for _, declaration := range []string{
		"refinement p : (l : list nat) -> {n : nat | n = length l}",
		"relational p : list {x :: nat | True} -> {n :: nat | n1 = n2}",
		"dcc p : list (T H nat) -> nat",
		"cost p : forall {n}. list[n] nat -[1, 2 * n + 1]-> nat",
		"relcost p : forall {n a}. list[n, a] (U nat) -[0]-> nat_r",
	} {
		for _, theorem := range sessiontest.Accept(t, declaration+recursion).Theorems() {
			var rules []string
			var walk func(*tactics.Derivation)
			walk = func(d *tactics.Derivation) {
				if rules = append(rules, d.Rule); d.Rule == "auto" && len(d.Goal.Programs) > 0 {
					t.Errorf("%s: automation met a %s judgment", declaration, d.Goal.Logic())
				}
				for _, premise := range d.Premises {
					walk(premise)
				}
			}
			walk(theorem.Derivation)
			for _, want := range []string{"letrec", "listcase", "zero", "succ", "app", "var", "sub"} {
				if !slices.Contains(rules, want) {
					t.Errorf("%s: no %s among %v", declaration, want, rules)
				}
			}
		}
	}
}

// BenchmarkScale checks programs that grow in one direction each.
func BenchmarkScale(b *testing.B) {
	repeat := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i, i+1)
		}
		return text.String()
	}
	for _, n := range []int{20, 200} {
		for _, program := range []struct{ name, text string }{
			{"lets", "refinement p : (x0 : nat) -> {y : nat | x0 <= y} = fun x0 =>\n" + repeat(n, " let x%[2]d = x%[1]d + 1 in\n") + fmt.Sprintf(" x%d", n)},
			{"ifs", "refinement p : nat -> {y : nat | y > 0} = fun x =>\n" + repeat(n, " if x = %d then %d else\n") + " 1"},
			{"items", "refinement p : list {y : nat | y > 0} = [" + repeat(n, "%d + %d, ") + "1]"},
			{"binds", "dcc p : T H nat -> T H nat = fun x0 =>\n" + repeat(n, " bind y = x%d in let x%d = eta H (y + 1) in\n") + fmt.Sprintf(" x%d", n)},
			{"calls", "cost id : nat -[0, 0]-> nat = fun x => x\nby auto\n" +
				fmt.Sprintf("cost p : nat -[0, %d]-> nat = fun x0 =>\n", 2*n) + repeat(n, " let x%[2]d = id x%[1]d in\n") + " 0"},
		} {
			b.Run(fmt.Sprintf("%s/%d", program.name, n), func(b *testing.B) {
				for b.Loop() {
					sessiontest.Accept(b, program.text+"\nby auto")
				}
			})
		}
	}
}
