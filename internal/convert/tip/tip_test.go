package tip_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/convert/tip"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

const (
	lists = "(declare-datatype L (par (a) ((nil) (cons (hd a) (tl (L a))))))\n"
	nats  = "(declare-datatype N ((z) (s (p N))))\n"
	plus  = nats + "(define-fun-rec add ((x N) (y N)) N (match x ((z y) ((s k) (s (add k y))))))\n"
)

func check(t *testing.T, problem string) (session.Report, []*session.Theorem) {
	return tip.Check(budget.WithCeiling(t.Context(), 1_000_000), sessiontest.Start("test.smt2"), problem)
}

func read(t testing.TB, file string) string {
	text, err := os.ReadFile("testdata/" + file)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestImportPrintsAScriptThatChecks(t *testing.T) {
	script, diagnostics := tip.Import(t.Context(), sessiontest.Start("tour.smt2"), read(t, "tour.smt2"))
	if len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, "assumed as `roomy`") {
		t.Errorf("got %v", diagnostics)
	}
	if diff := cmp.Diff(read(t, "tour.rhol"), script); diff != "" {
		t.Error(diff)
	}
	sessiontest.Accept(t, script)
}

// verdict is "proved", with any axioms, "refuted", "open", or else the first error.
func verdict(t *testing.T, problem string) string {
	report, theorems := check(t, problem)
	switch errors := report.Errors(); {
	case len(errors) == 0:
		goal := theorems[len(theorems)-1]
		return strings.Join(append([]string{string(goal.Status)}, goal.Axioms...), " ")
	case errors[0].Kind == diag.Counterexample:
		return "refuted"
	case errors[0].Kind == diag.Tactic:
		return "open"
	default:
		return errors[0].Format("", problem, nil)
	}
}

func TestTheMeaningIsKept(t *testing.T) {
	for _, c := range []struct{ name, problem, want string }{
		{"numerals are integers", "(prove (= (- 1 2) 0))", "refuted"},
		{"also inside polymorphic functions", lists + "(prove (= (hd (cons (- 1 2) nil)) 0))", "refuted"},
		{"also under let", "(prove (let ((x (- 1 2))) (< x 0)))", "proved"},
		{"division is Euclidean", "(prove (and (= (div (- 7) 2) (- 4)) (= (mod (- 7) (- 2)) 1) (= (div 7 (- 2)) (- 3)) (= (abs (- 3)) 3)))", "proved"},
		{"a divisor that is not zero", "(prove (forall ((y Int)) (=> (= y 2) (= (div 6 y) 3))))", "proved"},
		{"division by zero is not zero", "(prove (= (div 1 0) 0))", "open"},
		{"nor anything else", "(prove (distinct (div 1 0) 0))", "open"},
		{"nor the same for all", "(prove (= (div 1 0) (div 2 0)))", "open"},
		{"the remainder is open too", "(prove (forall ((x Int)) (= (mod x (- 2 2)) x)))", "open"},
		{"a selector on its constructor", lists + "(prove (forall ((x Int)) (= (hd (cons x nil)) x)))", "proved"},
		{"a selector on another", nats + "(prove (= (p z) z))", "open"},
		{"depends on its argument", "(declare-datatype T ((A (a Int)) (B (b Int))))(prove (= (a (B 1)) (a (B 2))))", "open"},
		{"but is a function of it", "(declare-datatype T ((A (a Int)) (B (b Int))))(prove (= (a (B 2)) (a (B (+ 1 1)))))", "proved"},
		{"a selector under a test of another variable", nats + "(define-fun f ((x N) (y N)) N (ite (is-s x) (p y) z))(prove (= (f (s z) (s (s z))) (s z)))", "proved"},
		{"tests in a row", "(declare-datatype T ((A) (B (b T)) (C (c T)) (D)))(define-fun-rec f ((x T)) Int (ite (= A x) 0 (ite (not (is-B x)) (ite (is-D x) 5 (+ 2 (f (c x)))) (+ 1 (f (b x))))))(prove (= (f (B (C D))) 8))", "proved"},
		{"a call that is named above its guard", nats + "(define-fun-rec f ((x N)) Int (let ((r (f (p x)))) (ite (= x z) 0 (+ r r 1))))(prove (= (f (s (s z))) 3))", "proved"},
		{"two sorts of one shape stay apart", nats + "(declare-datatype M ((o) (m (q M))))(declare-fun f (par (a) ((a) Int)))(prove (= (f z) (f o)))", "open"},
		{"a name is no shape", "(declare-datatype Nat ((zero) (succ (p Nat)) (omega)))(prove (forall ((n Nat)) (or (= n zero) (is-succ n))))", "refuted"},
		{"let is parallel", "(prove (forall ((x Int) (y Int)) (= (let ((x y) (y x)) (- x y)) (- y x))))", "proved"},
		{"names that rhol would confuse", "(prove (forall ((a-b Int) (a_b Int)) (= a-b a_b)))", "refuted"},
		{"variables named as constructors", "(declare-datatype T ((A (a Bool))))(prove (forall ((t T)) (match t (((A tt) tt)))))", "refuted"},
		{"reserved words", "(define-fun end ((case Int) (|| Int) (|1 +| Int)) Int (+ case || |1 +|))(prove (= (end 1 2 3) 6))", "proved"},
		{"chains", "(prove (and (< 1 2 3) (not (< 1 3 2)) (distinct 1 2 3) (not (distinct 1 2 1)) (= (- 9 3 2) 4) (=> false true false) (xor true true true)))", "proved"},
		{"truth values as data", lists + "(prove (forall ((x Int)) (= (cons (< x x) (cons (>= x x) nil)) (cons false (cons (= x x) nil)))))", "proved"},
		{"a quantifier in a program", "(prove (= (ite (forall ((x Int)) (<= x x)) 1 2) 1))", "proved"},
		{"functions as values", "(define-fun twice (par (a) (((f (=> a a)) (x a)) a)) (@ f (@ f x)))(prove (= (twice (lambda ((n Int)) (- n 1)) 1) (- 1)))", "proved"},
		{"a declared sort may have one value", "(declare-sort U 0)(prove (exists ((x U) (y U)) (distinct x y)))", "open"},
		{"or many", "(declare-sort U 0)(prove (forall ((x U) (y U)) (= x y)))", "refuted"},
		{"what is asserted of it holds of it", "(declare-sort U 0)(assert (forall ((x U) (y U)) (= x y)))(prove (forall ((x U) (y U)) (= y x)))", "proved assertion_1"},
		{"and of no other", "(declare-sort U 0)(assert (forall ((x U) (y U)) (= x y)))(prove (forall ((x Int)) (= x 0)))", "open"},
		{"a datatype over a declared sort", "(declare-sort U 0)(declare-const u U)(declare-datatype T ((A) (B (b U))))(prove (and (distinct A (B u)) (= (b (B u)) u) (= A A)))", "proved"},
		{"an assertion that is proved is no axiom", plus + "(assert (forall ((x N)) (= (add x z) x)))(prove (forall ((x N)) (= (add (add x z) z) x)))", "proved"},
		{"one that is not is listed, wherever it stands", "(declare-const c Int)(prove (> c 0))(assert (> c 5))", "proved assertion_1"},
		{"linear reals", "(prove (forall ((x Real)) (=> (> x 0.5) (> (* 4 x) (/ (to_real 3) 2)))))", "proved"},
		{"the older forms", `(declare-datatypes (a) ((L (nil) (cons (hd a) (tl (L a))))))(declare-datatypes () ((N z (s (p N)))))
			(define-fun-rec (par (a) (len ((l (L a))) N (match l (case default z) (case (cons x r) (s (len r)))))))
			(assert-not (par (a) (forall ((x a)) (= (len (cons x (as nil (L a)))) (s z)))))(check-sat)`, "proved"},
		{"a list of one sort", nats + "(declare-datatype Ns ((more (n N) (ns Ns)) (done)))(prove (forall ((l Ns)) (distinct (more z l) done)))", "proved"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := verdict(t, c.problem); got != c.want {
				script, _ := tip.Import(t.Context(), sessiontest.Start("test.smt2"), c.problem)
				t.Errorf("got %s, want %s, of\n%s", got, c.want, script)
			}
		})
	}
}

func TestFaultsHaveTheirPlaceInTheProblem(t *testing.T) {
	doubling := "(prove (let ((x0 1)) "
	for i := range 60 {
		doubling += fmt.Sprintf("(let ((x%d (mk x%d x%[2]d))) ", i+1, i)
	}
	// In each problem the first diagnostic should start at the ^.
	for _, c := range []struct {
		problem string
		kind    diag.Kind
		says    string
	}{
		{"^(prove (= 1 1)", diag.Syntax, "never closed"},
		{"(prove true)^)", diag.Syntax, "closes nothing"},
		{"(prove ^|x)", diag.Syntax, "never closed"},
		{"(^proof true)", diag.Syntax, "did you mean `prove`"},
		{"^\x1b[32m(prove true)", diag.Syntax, "control character"},
		{"(^push 1)", diag.Syntax, "cannot be expressed"},
		{"^(define-fun f Int 1)", diag.Syntax, "should have the form"},
		{"; é\n(prove (= 1 ^true))", diag.Type, "a number is expected"},
		{"(prove (= ^-1 1))", diag.Name, "(- 1)"},
		{"(declare-const a ^(_ BitVec 8))", diag.Type, "bit vectors"},
		{"(declare-const a (^Array Int Int))", diag.Type, "cannot be expressed"},
		{"(declare-sort U ^1)", diag.Type, "with parameters"},
		{"(declare-const a Int)(declare-const ^a Int)", diag.Name, "declared already"},
		{lists + "(prove (= ^nil nil))", diag.Type, "at which sort"},
		{nats + "(prove (^match z ((z true))))", diag.Definition, "no branch for `s`"},
		{"(declare-datatype D (par (a) ((F (f a)) (^G (g (D (D a)))))))", diag.Definition, "its own parameters"},
		{lists + "(define-fun-rec f (par (a) (((n Int) (x a)) Int)) (ite (<= n 0) 0 ^(f (- n 1) (cons x nil))))", diag.Definition, "polymorphic recursion"},
		{"(define-fun-rec f (par (a b) (((x a) (y b)) Int)) ^(f y x))", diag.Definition, "polymorphic recursion"},
		{"(declare-sort U 0)(declare-const u U)(define-fun ^f () Bool (= u u))", diag.Definition, "depends on the sort `U`"},
		{"(prove (forall ((x Real)) (distinct ^(* x x) 2.0)))", diag.Type, "only the rationals"},
		{"(prove ^(exists ((x Real)) (> x 0)))", diag.Type, "only the rationals"},
		{"(define-fun less (par (^a) (((x a) (y a)) Bool)) (< x y))(prove (less 1 2))", diag.Type, "read as `Int`"},
		{"^(assert (forall ((x Int)) (< x 3)))(prove true)", diag.Counterexample, "this assertion is false"},
		{"^(declare-const c Int)", diag.Unfinished, "no goal"},
		{"\n(define-fun-rec f ((x Int)) Int\n  (+ 1 ^(f x)))(prove true)", diag.Definition, "terminate"},
		{"(declare-datatype ^S ((More (rest S))))(prove true)", diag.Definition, "value"},
		{"\n\n  ^(prove\n false)", diag.Counterexample, "false"},
		{"(prove " + strings.Repeat("(not ", 1999) + "^" + strings.Repeat("(not ", 100_000), diag.Limit, "nested deeper"},
		{"(prove ^(distinct" + strings.Repeat(" 1", 600) + "))", diag.Limit, "more parts"},
		{"(declare-datatype P (par (a b) ((mk (l a) (r b)))))^" + doubling + "true" + strings.Repeat(")", 62), diag.Limit, "too large"},
	} {
		before, after, _ := strings.Cut(c.problem, "^")
		report, _ := check(t, before+after)
		if len(report.Diagnostics) == 0 {
			t.Errorf("%.200s\nhas no diagnostic", c.problem)
			continue
		}
		d := report.Diagnostics[0]
		if d.Kind != c.kind || d.Span.Start.Offset != len(before) || d.Span.Start.Line != 1+strings.Count(before, "\n") || !strings.Contains(d.Message, c.says) {
			t.Errorf("%.200s\ngives a diagnostic of kind %s:\n%s", c.problem, d.Kind, d.Format("test.smt2", before+after, nil))
		}
	}
}

func TestLinesInMessagesAndOfTheoremsAreTheProblems(t *testing.T) {
	report, theorems := check(t, "\n\n\n\n(define-fun-rec f ((x Int)) Int (f x))\n\n\n\n(prove (= (f 1) 1))")
	var messages []string
	for _, d := range report.Diagnostics {
		messages = append(messages, d.Message)
	}
	if !slices.ContainsFunc(messages, func(m string) bool { return strings.Contains(m, "on line 5 was refused") }) {
		t.Errorf("got %q", messages)
	}
	if len(theorems) != 1 || theorems[0].Sentence.Span.Start.Line != 9 || theorems[0].Status != session.Failed {
		t.Errorf("got %+v", theorems)
	}
}

func TestTheManualShowsWhatIsPrinted(t *testing.T) {
	page := read(t, "../../../../docs/tip.md")
	block := func(language string) string {
		_, rest, _ := strings.Cut(page, "```"+language+"\n")
		text, _, _ := strings.Cut(rest, "```")
		return text
	}
	script, _ := tip.Import(t.Context(), sessiontest.Start("test.smt2"), block("smt2"))
	if diff := cmp.Diff(block("rhol"), script); diff != "" {
		t.Error(diff)
	}
}
