package elab_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

var (
	env     = elab.Env{Scope: scope.Base()}
	printer = pretty.Printer{Scope: env.Scope, ASCII: true}
)

func TestScripts(t *testing.T) { sessiontest.Run(t, "testdata/*") }

func parse(t testing.TB, text string) syntax.Term {
	t.Helper()
	term, err := syntax.ParseTerm(text)
	if err != nil {
		t.Fatal(err)
	}
	return term
}

func TestOpenTypesGetNamesOfTheirOwn(t *testing.T) {
	for text, want := range map[string]string{
		"fun f x => f x":           "('a -> 'b) -> 'a -> 'b",
		"fun x (y : 'a) => (x, y)": "'b -> 'a -> 'b * 'a",
		"fun p => p /\\ True":      "prop -> prop",
		"fun x y => x = y":         "'a -> 'a -> prop",
		"fun x y => x = y && tt":   "nat -> nat -> bool",
	} {
		term, err := env.Term(parse(t, text), kernel.Type{})
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := printer.Type(term.Type()); got != want {
			t.Errorf("%s has type %s, want %s", text, got, want)
		}
	}
}

func TestUnknownsAreSolvedOrKept(t *testing.T) {
	a, b := logic.Unknown("a"), logic.Unknown("b")
	term, err := env.Term(parse(t, "([1], [])"), logic.PairOf(logic.ListOf(a), logic.ListOf(b)))
	if want := logic.PairOf(logic.ListOf(kernel.Nat()), logic.ListOf(b)); err != nil || !term.Type().Equal(want) {
		t.Errorf("got %v, error %v", term, err)
	}
}

func TestAPatternHasOneHoleForEachName(t *testing.T) {
	_, holes, err := env.Pattern(parse(t, "x ++ _ = x ++ _"))
	if err != nil || len(holes) != 3 || !logic.IsUnknown(holes[0].Type().Vars()[0]) {
		t.Errorf("got %d holes, error %v", len(holes), err)
	}
}

func TestHypothesesAreNumberedAroundTheNamesInUse(t *testing.T) {
	sentence, _ := syntax.NewReader("axiom a [x = 0] (x : nat) [H2 : True] [False] : x | r = x", nil).Next()
	statement, err := env.Statement(sentence.Command.(*syntax.Axiom).Statement)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, h := range statement.Hyps {
		names = append(names, h.Name)
	}
	if diff := cmp.Diff([]string{"H1", "H2", "H3"}, names); diff != "" {
		t.Error(diff)
	}
}

func TestErrorsPointAtTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"[1, 2, tt]":                    "tt",
		"fun x => (x + 1, length x)":    "x",
		"S 1 (2 + 3)":                   "2 + 3",
		"(fun x : bool => x) [nothing]": "nothing",
		"letrec f n = case n of 0 => 0 | S k => f k + f (k * 2) end": "f (k * 2)",
	} {
		_, err := env.Term(parse(t, text), kernel.Type{})
		var fault *diag.Error
		if !errors.As(err, &fault) {
			t.Errorf("%s is accepted", text)
		} else if got := strings.Trim(text[fault.Span.Start.Offset:fault.Span.End.Offset], " "); got != want && got != "("+want+")" {
			t.Errorf("%s: the error is at %q, want %q", text, got, want)
		}
	}
}

// repeated joins a format at 1 … n, where %[1]d is the number and %[2]d the one before it.
func repeated(format string, n int) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&text, format, i, i-1)
	}
	return text.String()
}

// large are texts that grow with n.
var large = map[string]func(n int) string{
	"list":     func(n int) string { return "[" + repeated("%[1]d, ", n) + "0]" },
	"cons":     func(n int) string { return repeated("%[1]d :: ", n) + "[]" },
	"sum":      func(n int) string { return "fun x => " + strings.Repeat("x + ", n) + "x" },
	"premises": func(n int) string { return "forall x. " + repeated("x = %[1]d -> ", n) + "False" },
	"foralls":  func(n int) string { return repeated("forall x%[1]d : nat. ", n) + "x1 = 0" },
	"mixed": func(n int) string {
		return "forall x0. " + repeated("forall x%[1]d. x%[1]d < x%[2]d -> ", n/2) + "False"
	},
	"lets":    func(n int) string { return "fun x0 => " + repeated("let x%[1]d = S x%[2]d in ", n) + "x0" },
	"aliases": func(n int) string { return "fun x0 => " + repeated("let x%[1]d = x%[2]d in ", n) + "x0 + 1" },
	"ifs":     func(n int) string { return "fun x => " + repeated("if x = %[1]d then %[2]d else ", n) + "0" },
}

func TestLargeTerms(t *testing.T) {
	for name, text := range large {
		if _, err := env.Term(parse(t, text(5000)), kernel.Type{}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func BenchmarkLargeTerms(b *testing.B) {
	for name, text := range large {
		for _, n := range []int{900, 9000} {
			term := parse(b, text(n))
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					if _, err := env.Term(term, kernel.Type{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// rows is a case on n bools whose row i asks for tt in the given number of columns from column i*width.
func rows(n, width int) string {
	text := "fun " + repeated("b%[1]d ", n) + "=> case (" + repeated("b%[1]d, ", n) + "0) of "
	for i := 0; i < n; i += width {
		text += "| (" + strings.Repeat("_, ", i) + strings.Repeat("tt, ", width) + strings.Repeat("_, ", n-i-width) + "_) => 1 "
	}
	return text + "| _ => 0 end"
}

func TestDiagonalPatternsStaySmall(t *testing.T) {
	term, err := env.Term(parse(t, rows(60, 1)), kernel.Type{})
	if err != nil || term.Size() > 1000 {
		t.Errorf("error %v, or too large", err)
	}
}

func TestNestedDefaultsAreShared(t *testing.T) {
	const depth = 100
	text := "(letrec f l n = case l of [] => 0 | h :: t => " + repeated("case n - %[1]d of 3 => %[1]d | _ => ", depth) +
		"f t (n - 1)" + strings.Repeat(" end", depth) + " end) [1, 2] 104"
	term, err := env.Term(parse(t, text), kernel.Type{})
	if err != nil {
		t.Fatal(err)
	}
	if _, value := logic.Sides(kernel.Evaluate(t.Context(), term)); term.Size() > 100*depth || !value.Equal(logic.Num(depth)) {
		t.Errorf("a term of size %d computes %s", term.Size(), printer.Term(value))
	}
}

func TestWhatExplodesMeetsALimit(t *testing.T) {
	for name, text := range map[string]string{
		"types":    "fun x0 : nat => " + repeated("let x%[1]d = (x%[2]d, x%[2]d) in ", 200) + "x200 = x200",
		"patterns": rows(44, 2),
	} {
		_, err := env.Term(parse(t, text), kernel.Type{})
		if fault := new(diag.Error); !errors.As(err, &fault) || fault.Kind != diag.Limit {
			t.Errorf("%s: got %v, want a limit", name, err)
		}
	}
}
