package session_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/limit"
	"github.com/rhol-prover/rhol/internal/base/limit/limittest"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// numbered repeats a format, whose arguments are the number of the repetition and the next one.
func numbered(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

// endless declares a function that takes 2ⁿ steps in little memory.
const endless = "def slow (n : nat) : bool = case n of 0 => tt | S k => slow k && slow k end\n"

func nested(depth int, open, inside, shut string) string {
	return strings.Repeat(open, depth) + inside + strings.Repeat(shut, depth)
}

// wideType declares a function g whose type has 32,000 nodes.
var wideType = "def f0 x = (x, x)\n" + numbered(3, "def f%[2]d x = f%[1]d (f%[1]d x)\n") + "def g x = f3 (f2 (f1 x))\n"

// The tests of this file also run under js/wasm, where the host's stack is small.
func TestPastALimitThereIsAShortDiagnostic(t *testing.T) {
	const (
		tree  = "datatype t where\n| L\n| N t t\nend\ndef full n = case n of 0 => L | S m => let s = full m in N s s end\n"
		count = "def count n = case n of 0 => 0 | S m => 1 + count m end\n"
	)
	for _, test := range []struct {
		name, script, says string
		slow               bool
	}{
		{name: "brackets", script: "eval " + strings.Repeat("(", 1_000_000), says: "10000 levels"},
		{name: "one bracket too many", script: "eval " + nested(10_001, "(", "0", ")"), says: "10000 levels"},
		{name: "lists in lists", script: "eval " + nested(10_001, "[", "0", "]"), says: "10000 levels"},
		{name: "brackets in a type", script: "const c : " + nested(10_001, "(", "nat", ")"), says: "10000 levels"},
		{name: "functions", script: "check " + strings.Repeat("fun x => ", 10_001) + "0", says: "10000 levels"},
		{name: "tacticals", script: "example : True by " + strings.Repeat("try ", 10_001) + "skip", says: "10000 levels"},
		{name: "braces", script: "example : True\n" + strings.Repeat("{", 10_001), says: "10000 levels"},
		{name: "sum", script: "eval 1" + strings.Repeat("+1", 1_000_000), says: "200000"},
		{name: "digits", script: "eval " + strings.Repeat("9", 1_000_000), says: "100000 digits"},
		{name: "squaring", script: "def f n k = case n of 0 => k | S m => f m (k * k) end\neval f 100 2", says: "bits in a numeral"},
		{name: "types that double", script: "def f0 x = (x, x)\n" + numbered(4, "def f%[2]d x = f%[1]d (f%[1]d x)\n"), says: "size of a type"},
		{name: "inferred types that double", script: "def id x = x\ncheck " + strings.Repeat("id ", 60) + "0", says: "size of a type"},
		{name: "terms that double", script: tree + "example : full 100 = L by reduce", says: "size of a term"},
		{name: "repeat", script: "example (a b : nat) : a + b = 0 by repeat rewrite add_comm", says: "10000 rounds"},
		{name: "simp", script: "example (f : nat -> nat) [H : forall x. f x = f (S x)] : f 0 = 0 by simp [H]", says: "never end"},
		{name: "binders", script: "check " + numbered(9000, "let x%[1]d = 1 in ") + "0" + strings.Repeat("+1", 50_000), says: "too many binders"},
		{name: "premises", script: "inductive p : nat -> prop where r : " + numbered(5000, "p %[1]d -> ") + "p 0 end", says: "declaration is too large"},
		{name: "premises that double", says: "declaration is too large",
			script: "def d0 (p : prop) = p /\\ p\n" + numbered(60, "def d%[2]d p = d%[1]d (d%[1]d p)\n") + "inductive q : prop where r : d60 q -> q end"},
		{name: "a deep call", script: "def f n decreasing n = f (n - 1)" + strings.Repeat("+1", 50_000), says: "declaration is too large"},
		{name: "import depth", script: `import "0.rhol"`, says: "100 deep"},
		{name: "import cycle", script: `import "loop.rhol"`, says: "import each other"},
		{name: "a chain of tactics", script: "example : True by skip" + strings.Repeat("; skip", 60_000), says: "50000 deep"},
		{name: "goals", script: "example (f : nat -> nat) : f 0 = 0 by skip" + strings.Repeat("; cases (f 0)", 17), says: "100000 goals", slow: true},
		{name: "steps of reduce", says: "too many steps",
			script: "def c (x : nat) n = case n of 0 => x | S m => c x m end\nexample (x : nat) : c x 20000000 = 0 by reduce"},
		{name: "depth of reduce", says: "too many steps",
			script: "def c (x : nat) n = case n of 0 => x | S m => 1 + c x m end\nexample (x : nat) : c x 200000 = 0 by reduce"},
		{name: "memory", says: "1024 MiB of memory", slow: true,
			script: "def f n k = case n of 0 => k | S m => let a = 0 in let b = 0 in f m (a + b + k) end\neval f 100000000 0"},
		{name: "steps of an evaluation", script: endless + "eval slow 200", says: "evaluation steps", slow: true},
		{name: "depth of an evaluation", script: count + "eval count 1000000", says: "depth of evaluation", slow: true},
		{name: "depth of a term", script: "eval replicate 300000 0", says: "depth of a term", slow: true},
		{name: "pow", script: "eval pow 10 (pow 10 12)", says: "depth of evaluation", slow: true},
		{name: "replicate", script: "eval replicate 10000000000 0", says: "depth of evaluation", slow: true},
		{name: "successors", script: "def c n = case n of 0 => 0 | S m => S (c m) end\neval c 3000000 + 1", says: "successors", slow: true},
		{name: "a large type used often", script: wideType + "check [g" + strings.Repeat(", g", 20_000) + "]", says: "types in this term", slow: true},
		{name: "tactics that double", says: "1000000 tactics", slow: true,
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
					text := refusal.Format("large.rhol", test.script, nil)
					if refusal.Kind != diag.Limit || len(text) > 10_000 || !strings.Contains(refusal.Message, test.says) {
						t.Errorf("%s, in %d bytes: %.300s", refusal.Kind, len(text), text)
					}
					return
				}
			}
			t.Error("accepted")
		})
	}
}

func TestAFileMayNotPassItsLimit(t *testing.T) {
	_, err := syntax.Decode(make([]byte, syntax.MaxFileSize+1))
	if refusal, ok := errors.AsType[*diag.Error](err); !ok || refusal.Kind != diag.Limit {
		t.Errorf("got %v", err)
	}
}

// longSteps each run far longer than any test waits, in another part of the engine.
var longSteps = map[string]string{
	"an evaluation": endless + "eval slow 200",
	"a conversion":  endless + "example : slow 200 by try refl",
	"a deep stack":  endless + "def deep n = case n of 0 => slow 200 | S m => deep m && tt end\neval deep 50000",
	"tactics":       "example (f : nat -> nat) : f 0 = 0 by skip" + strings.Repeat("; cases (f 0)", 17),
}

func TestTheTimeLimitStopsALongStep(t *testing.T) {
	for name, script := range longSteps {
		t.Run(name, func(t *testing.T) {
			state, step := lastStep(t, session.Config{Timeout: 100 * time.Millisecond}, script)
			if _, outcome := state.Run(ctx, step); outcome.Refusal == nil || !strings.Contains(outcome.Refusal.Message, "time limit of 100ms") {
				t.Errorf("got %+v", outcome.Refusal)
			}
		})
	}
}

func TestAnEventCancelsALongStepWithNoTimeLimit(t *testing.T) {
	for name, script := range longSteps {
		t.Run(name, func(t *testing.T) {
			state, step := lastStep(t, session.Config{}, script)
			cancellable, cancel := context.WithCancel(ctx)
			defer cancel()
			limittest.After(20*time.Millisecond, cancel)
			next, outcome := state.Run(cancellable, step)
			if next != state || outcome.Refusal == nil || outcome.Refusal.Message != limit.ErrInterrupted.Error() {
				t.Errorf("got %+v", outcome.Refusal)
			}
		})
	}
}

// lastStep runs a script up to its last sentence.
func lastStep(t *testing.T, config session.Config, script string) (*session.State, syntax.Sentence) {
	t.Helper()
	config.Library = sessiontest.Library()
	state := session.New(config, "long.rhol")
	reader := syntax.NewReader(script, state.Grammar())
	last, _ := reader.Next()
	for sentence, more := reader.Next(); more; sentence, more = reader.Next() {
		next, outcome := state.Run(ctx, last)
		if outcome.Refusal != nil {
			t.Fatal(outcome.Refusal.Message)
		}
		state, last = next, sentence
	}
	return state, last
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

func TestBelowTheLimitsDeepThingsWork(t *testing.T) {
	for name, script := range map[string]string{
		"brackets":      "example : " + nested(3000, "(", "0", ")") + " = " + nested(9000, "(", "0", ")") + " by refl",
		"applications":  "example : " + nested(3000, "S (", "0", ")") + " = 3000 by refl",
		"a type":        "const c : " + nested(3000, "list (", "nat", ")") + "\ncheck c",
		"comments":      nested(50_000, "(* ", "", " *)") + "eval 0",
		"a sum":         "example (n : nat) : n" + strings.Repeat("+1", 5000) + " = n + 5000 by arith",
		"a list":        "example (x : nat) [H : x = 0] : length [x" + strings.Repeat(", x", 20_000) + "] = 20001 by subst H; refl",
		"an evaluation": "example : sum (replicate 10000 2) = 20000 by refl",
		"a chain":       "example : True by " + strings.Repeat("skip; ", 20_000) + "trivial",
		"braces":        "example : True proof " + nested(3000, "{ ", "trivial", " }") + " qed",
		"implications":  "example (p : prop) : " + strings.Repeat("p -> ", 3000) + "p by tauto",
		"a long proof":  "example : True proof\n" + strings.Repeat("have : True by trivial\n", 3000) + "trivial qed",
	} {
		t.Run(name, func(t *testing.T) { sessiontest.Accept(t, script) })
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
