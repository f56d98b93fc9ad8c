package pretty_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

var context = []kernel.Term{
	kernel.Var("x", kernel.Nat()), kernel.Var("y", kernel.Bool()), kernel.Var("p", kernel.Prop()),
	kernel.Var("fst", kernel.Arrow(kernel.Nat(), kernel.Bool())), kernel.Var("l", logic.ListOf(kernel.TypeVar("b"))),
}

func local(name string) (kernel.Term, bool) {
	if i := slices.IndexFunc(context, func(v kernel.Term) bool { return v.Name() == name }); i >= 0 {
		return context[i], true
	}
	return kernel.Term{}, false
}

func env(s *scope.Scope) elab.Env { return elab.Env{Scope: s, Local: local} }

const declarations = `datatype tree 'a where
  | Leaf
  | Node (tree 'a) 'a (tree 'a)
end
def twice (f : 'a -> 'a) (x : 'a) : 'a = f (f x)
def length (n : nat) : nat =
  case n of
  | 0 => List.length [n]
  | S k => length k
  end
def small (n : nat) : bool =
  n < 3 && (not (n > 1 || n <> 0))
const secret : nat -> prop
`

// declare reads a script of definitions, and gives how each prints.
func declare(t testing.TB, s *scope.Scope, script string) (*scope.Scope, string) {
	var printed strings.Builder
	reader := syntax.NewReader(script, nil)
	for sentence, more := reader.Next(); more; sentence, more = reader.Next() {
		var (
			constant *scope.Constant
			data     *scope.Datatype
			err      error
		)
		switch c := sentence.Command.(type) {
		case *syntax.Def:
			constant, err = elab.Env{Scope: s}.Def(c)
		case *syntax.Const:
			constant, err = elab.Env{Scope: s}.Const(c)
		case *syntax.Datatype:
			var all []scope.Declaration
			all, err = elab.Env{Scope: s}.Datatypes([]*syntax.Datatype{c})
			if err == nil {
				data = all[0].(*scope.Datatype)
			}
		default:
			t.Fatalf("%+v", c)
		}
		if err != nil {
			t.Fatal(err)
		}
		if data != nil {
			s = s.With(data)
			fmt.Fprintln(&printed, pretty.Printer{Scope: s, ASCII: true, Width: 50}.Datatype(data))
		} else {
			s = s.With(constant)
			fmt.Fprintln(&printed, pretty.Printer{Scope: s, ASCII: true, Width: 50}.Definition(constant))
		}
	}
	return s, printed.String()
}

func library(t testing.TB) *scope.Scope {
	s, _ := declare(t, scope.Base().Begin("Logic", true), "def negb b = if b then ff else tt")
	return s.Begin("", false)
}

func testScope(t testing.TB) *scope.Scope {
	s, _ := declare(t, library(t), declarations)
	return s
}

func read(t testing.TB, s *scope.Scope, text string) kernel.Term {
	t.Helper()
	parsed, err := syntax.ParseTerm(text)
	if err != nil {
		t.Fatal(text, err)
	}
	term, err := env(s).Term(parsed, kernel.Type{})
	if err != nil {
		t.Fatal(text, err)
	}
	return term
}

func TestDeclarationsPrintAsWritten(t *testing.T) {
	_, printed := declare(t, library(t), declarations)
	if diff := cmp.Diff(declarations, printed); diff != "" {
		t.Error(diff)
	}
}

func TestTermsPrintAsWritten(t *testing.T) {
	s := testScope(t)
	for _, text := range []string{
		"∀n1 n2. n1 = n2 ⇒ ∀acc. n1 * acc = n2",
		"λx. S x",
		"([] : list nat) = []",
		"List.length ([] : list bool)",
		"∀l : list 'a. l ++ [] = l",
		"λ(a b : nat) c. (a, b, S c)",
		"x ≠ 1 ∧ ¬(x ≥ 2) ∧ ¬¬p",
		"x - (x - 1) - 2 * (x + 1)",
		"0 :: [1] ++ [2, 3]",
		"(∃n. n > x) ⇔ ⊤",
		"y ⇒ ¬fst x",
		"if x ≤ 1 then 0 else if x = 2 then 1 else 2",
		"let (a, b) = (1, y) in let c = a in c",
		"let rec f n = case n of | 0 => 0 | S k => f k end in f 3",
		"twice ((+) x) (Logic.fst (1, 2))",
		"twice (¬) p",
		"(( * ) 2, (≤), (=) x, (<?) 1, (::) y)",
		"((=) : bool → bool → prop)",
		"twice ((++) l)",
		"((,) : nat → bool → nat × bool) x",
		"((∀) : (nat → prop) → prop) = (∃)",
	} {
		if got := (pretty.Printer{Scope: s, Local: local}).Term(read(t, s, text)); got != text {
			t.Errorf("%s prints as %s", text, got)
		}
	}
}

// Each row of the table must scan in all its spellings, and print as it was written with two operands, one or none.
func TestEveryOperatorPrintsAsWrittenAndReadsBack(t *testing.T) {
	s := testScope(t)
	for op := range syntax.Operators() {
		types := op.Constant.Type().Subst(map[string]kernel.Type{"a": kernel.Nat()})
		operands, _ := logic.SplitArrows(types)
		a, b := kernel.Var("a", operands[0]), kernel.Var("b", operands[1])
		local := func(name string) (kernel.Term, bool) {
			v, ok := map[string]kernel.Term{"a": a, "b": b}[name]
			return v, ok
		}
		reads := func(text string, want kernel.Term) {
			parsed, err := syntax.ParseTerm(text)
			if err != nil {
				t.Fatal(text, err)
			}
			if got, err := (elab.Env{Scope: s, Local: local}).Term(parsed, kernel.Type{}); err != nil || !got.Equal(want) {
				t.Errorf("%s does not read back: %v", text, err)
			}
		}
		for _, r := range op.Variants {
			reads("a "+string(r)+" b", op.Apply(a, b))
		}
		for _, ascii := range []bool{false, true} {
			printer, symbol := pretty.Printer{Scope: s, ASCII: ascii}, op.Symbol(ascii)
			if got := printer.Term(op.Apply(a, b)); got != "a "+symbol+" b" {
				t.Errorf("a %s b prints as %s", symbol, got)
			}
			reads("a "+symbol+" b", op.Apply(a, b))
			if op.Form != syntax.FormPlain {
				continue
			}
			for _, partial := range []kernel.Term{op.Constant.At(types), kernel.Apply(op.Constant.At(types), a)} {
				text := printer.Term(partial)
				if !strings.Contains(strings.ReplaceAll(text, " ", ""), "("+symbol+")") {
					t.Errorf("%s without its operands prints as %s", symbol, text)
				}
				reads(text, partial)
			}
		}
	}
}

func TestNegationWithoutItsOperand(t *testing.T) {
	s := testScope(t)
	for text, want := range map[string]string{
		"(not)":            "(not)",
		"twice Logic.not":  "twice (not)",
		"twice (¬) y = tt": "twice (fun b => negb b) y = tt",
	} {
		if got := (pretty.Printer{Scope: s, Local: local, ASCII: true}).Term(read(t, s, text)); got != want {
			t.Errorf("%s prints as %s, not as %s", text, got, want)
		}
	}
}

func TestLongTermsBreakByStructure(t *testing.T) {
	s := testScope(t)
	for _, text := range []string{
		"∀名前 n.\n  名前 + 100000 = n\n  ⇒ n < 1000000\n  ⇒ secret n",
		"(twice\n  (λn. n + 1000000)\n  123456789)",
		"[100000, 200000,\n 300000, 400000]",
		"if x ≤ 100000 then 1\nelse if y then\n  1234567890\nelse 2",
	} {
		if got := (pretty.Printer{Scope: s, Width: 20}).Term(read(t, s, text)); got != text {
			t.Errorf("want\n%s\ngot\n%s", text, got)
		}
	}
}

func TestDifferentThingsPrintDifferently(t *testing.T) {
	printer := pretty.Printer{Scope: scope.Base()}
	x, fresh, r1 := kernel.Var("x", kernel.Nat()), kernel.Fresh("x", kernel.Nat()), kernel.Var("r1", kernel.Nat())
	a, b := kernel.Fresh("a", kernel.Nat()), kernel.Fresh("b", kernel.Nat())
	relation := logic.Judgment{Programs: []kernel.Term{r1, x}, Assertion: kernel.Lambdas([]kernel.Term{a, b}, logic.Le(a, logic.Op(kernel.Add, r1, b)))}
	predicate := kernel.Var("P", kernel.Arrow(kernel.Nat(), kernel.Prop()))
	for _, c := range [][2]string{
		{printer.Term(logic.Eq(fresh, x)), "x' = x"},
		{printer.Term(kernel.Lambda(fresh, logic.Eq(fresh, x))), "λx'. x' = x"},
		{printer.Type(kernel.Arrow(logic.Unknown("a"), kernel.TypeVar("a"))), "?a → 'a"},
		{printer.Assertion(relation), "r1 ≤ context.r1 + r2"},
		{printer.Term(logic.Call(kernel.Forall.Constant(), predicate)), "∀n. P n"},
		{printer.Term(logic.Case(x, logic.True(), predicate)), "case x of | 0 => ⊤ | S n => P n end"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestLimitStopsEarly(t *testing.T) {
	huge := kernel.Var("x", kernel.Nat())
	for range 19 { // as large as the kernel lets a term be
		huge = logic.Op(kernel.Mul, logic.Succ(huge), huge)
	}
	printer := pretty.Printer{Scope: scope.Base(), Limit: 12, Width: 80}
	if allocations := testing.AllocsPerRun(1, func() { printer.Term(huge) }); allocations > 500 {
		t.Errorf("%v allocations for 12 characters", allocations)
	}
	if got := printer.Term(huge); got != "S (S (S (S (…" {
		t.Error(got)
	}
}

func TestDeepTermsStayLinearInSize(t *testing.T) {
	const depth = 5000
	xs, sum := make([]kernel.Term, depth), logic.Num(0)
	for i := range xs {
		xs[i] = kernel.Fresh("x", kernel.Nat())
		sum = logic.Op(kernel.Add, xs[i], sum)
	}
	s := scope.Base()
	term := kernel.Lambdas(xs, sum)
	text := pretty.Printer{Scope: s, Width: 80}.Term(term)
	if len(text) > 100*depth || !read(t, s, text).Equal(term) {
		t.Errorf("%d bytes, or not the same term", len(text))
	}
}

func TestLaTeX(t *testing.T) {
	got := strings.ReplaceAll(pretty.LaTeX(`∀α r1'. case α % r1' ≤ 2 ∧ a_b\x$ ⊕ "if \"}%"`, "r1'"), `\ `, " ")
	want := `\forall \mathit{{\alpha}} \mathbf{r_{1}'}. \mathsf{case} \mathit{{\alpha}} {\%} \mathbf{r_{1}'} {\leq} 2 {\land} ` +
		`\mathit{a\_b}{\backslash}x{\$} {\oplus} \mbox{\ttfamily {\char34}if {\char92}{\char34}{\char125}{\char37}{\char34}}`
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
