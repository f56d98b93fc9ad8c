package session_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

// numbered repeats a format, whose arguments are the number of the repetition and the next one.
func numbered(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

// wideType declares a function g whose type has 32,000 nodes.
var wideType = "def f0 x = (x, x)\n" + numbered(3, "def f%[2]d x = f%[1]d (f%[1]d x)\n") + "def g x = f3 (f2 (f1 x))\n"

func TestPastALimitThereIsAShortDiagnostic(t *testing.T) {
	const tree = "datatype t where\n| L\n| N t t\nend\ndef full n = case n of 0 => L | S m => let s = full m in N s s end\n"
	for _, test := range []struct {
		name, script string
		slow         bool
	}{
		{name: "brackets", script: "eval " + strings.Repeat("(", 1_000_000)},
		{name: "braces", script: "example : True\n" + strings.Repeat("{", 10_001)},
		{name: "sum", script: "eval 1" + strings.Repeat("+1", 1_000_000)},
		{name: "digits", script: "eval " + strings.Repeat("9", 1_000_000)},
		{name: "squaring", script: "def f n k = case n of 0 => k | S m => f m (k * k) end\neval f 100 2"},
		{name: "types that double", script: "def f0 x = (x, x)\n" + numbered(4, "def f%[2]d x = f%[1]d (f%[1]d x)\n")},
		{name: "inferred types that double", script: "def id x = x\ncheck " + strings.Repeat("id ", 60) + "0"},
		{name: "terms that double", script: tree + "example : full 100 = L by reduce"},
		{name: "repeat", script: "example (a b : nat) : a + b = 0 by repeat rewrite add_comm"},
		{name: "simp", script: "example (f : nat -> nat) [H : forall x. f x = f (S x)] : f 0 = 0 by simp [H]"},
		{name: "binders", script: "check " + numbered(9000, "let x%[1]d = 1 in ") + "0" + strings.Repeat("+1", 50_000)},
		{name: "premises", script: "inductive p : nat -> prop where r : " + numbered(5000, "p %[1]d -> ") + "p 0 end"},
		{name: "premises that double", script: "def d0 (p : prop) = p /\\ p\n" + numbered(60, "def d%[2]d p = d%[1]d (d%[1]d p)\n") +
			"inductive q : prop where r : d60 q -> q end"},
		{name: "a deep call", script: "def f n decreasing n = f (n - 1)" + strings.Repeat("+1", 50_000)},
		{name: "import depth", script: `import "0.rhol"`},
		{name: "import cycle", script: `import "loop.rhol"`},
		{name: "pow", script: "eval pow 10 (pow 10 12)", slow: true},
		{name: "replicate", script: "eval replicate 10000000000 0", slow: true},
		{name: "successors", script: "eval length (replicate 10000000000 0)", slow: true},
		{name: "a large type used often", script: wideType + "check [g" + strings.Repeat(", g", 20_000) + "]", slow: true},
		{name: "tactics that double", slow: true,
			script: "tactic t0 = skip\n" + numbered(50, "tactic t%[2]d = t%[1]d; t%[1]d\n") + "example : True by t50"},
	} {
		t.Run(test.name, func(t *testing.T) {
			if test.slow && testing.Short() {
				t.Skip("takes seconds")
			}
			files := fstest.MapFS{"loop.rhol": {Data: []byte(`import "loop.rhol"`)}}
			for i := range 200 {
				files[fmt.Sprint(i, ".rhol")] = &fstest.MapFile{Data: fmt.Appendf(nil, `import "%d.rhol"`, i+1)}
			}
			start := session.New(session.Config{Library: sessiontest.Library(), Files: files}, "large.rhol")
			for event := range start.Replay(ctx, test.script) {
				if refusal := event.Refusal; refusal != nil {
					if text := refusal.Format("large.rhol", test.script, nil); refusal.Kind != diag.Limit || len(text) > 10_000 {
						t.Errorf("%s, in %d bytes: %.300s", refusal.Kind, len(text), text)
					}
					return
				}
			}
			t.Error("accepted")
		})
	}
}

func TestBelowTheLimitsLargeThingsWork(t *testing.T) {
	report := sessiontest.Start("large.rhol").Check(ctx, "def l = ["+numbered(4999, "%[1]d, ")+`4999]
def count n = case n of 0 => 0 | S m => 1 + count m end
def table n = case n of `+numbered(5000, "%d => %d | ")+`_ => 0 end
example : map table [0, 100, 101, 102, 4999, 5000] = [1, 101, 102, 103, 5000, 0] by refl
example : length l = 5000 by refl
example : sum l = 12497500 by auto
example : count 100000 = 100000 by reduce; refl
eval count 100000
eval foldl (fun a b => a + b) 0 (replicate 100000 1)
eval l`)
	for _, d := range report.Diagnostics {
		t.Fatal(d.Message)
	}
	if deep, folded := report.Answers[0], report.Answers[1]; deep != "100000" || folded != deep {
		t.Errorf("got %s and %s", deep, folded)
	}
	if list := report.Answers[2]; len(list) > 10_000 || !strings.HasPrefix(list, "[0, 1, 2") || !strings.Contains(list, "…") {
		t.Errorf("a long list is printed in %d bytes: %.100s", len(list), list)
	}
}

func TestAnAnswerCostsNoMoreThanIsShown(t *testing.T) {
	long := strings.Repeat("9", 100_000)
	for _, script := range []string{
		"eval replicate 8000 " + long,
		"const a" + long + " : nat\neval replicate 8000 a" + long,
		wideType + "eval replicate 8000 g",
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		report := sessiontest.Start("large.rhol").Check(ctx, script)
		runtime.ReadMemStats(&after)
		if len(report.Answers) != 1 || !strings.HasSuffix(report.Answers[0], "…") || after.TotalAlloc-before.TotalAlloc > 500<<20 {
			t.Errorf("%.30s gives %d answers in %d MiB", script, len(report.Answers), (after.TotalAlloc-before.TotalAlloc)>>20)
		}
	}
}
