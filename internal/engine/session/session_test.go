package session_test

import (
	"context"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"time"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/help"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/auto"
	"github.com/rhol-prover/rhol/tactics/hol"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/program"
)

var ctx = context.Background()

func TestScripts(t *testing.T) { sessiontest.Run(t, "testdata/*.*") }

func TestEveryTacticHasHelpAndAnExampleThatCallsIt(t *testing.T) {
	for row := range sessiontest.Library().Table().All() {
		t.Run(row.Name, func(t *testing.T) {
			if row.Summary == "" || row.Group == "" {
				t.Error("no summary or group")
			}
			_, example := row.Shown()
			report := sessiontest.Start("example.rhol").Check(ctx, example+"\nhelp "+row.Name)
			for _, d := range report.Errors() {
				t.Error(d.Format("example.rhol", report.Text, nil))
			}
			if !regexp.MustCompile(`(?i)(^|[\s;{\[(])` + regexp.QuoteMeta(row.Name) + `($|[\s;}\])])`).MatchString(example) {
				t.Errorf("the example does not call it:\n%s", example)
			}
		})
	}
}

func TestExamplesInHelpRun(t *testing.T) {
	start := sessiontest.Start("help.rhol")
	for _, topic := range help.Topics(start.Table()) {
		if _, isTactic := start.Table().Find(topic); isTactic {
			continue
		}
		report := start.Check(ctx, "help "+topic)
		if len(report.Answers) != 1 {
			t.Fatalf("help %s: %v", topic, report.Diagnostics[0])
		}
		if _, example, ok := strings.Cut(report.Answers[0], "Example:\n  "); ok {
			t.Run(topic, func(t *testing.T) { sessiontest.Accept(t, strings.ReplaceAll(example, "\n  ", "\n")) })
		}
	}
}

func TestAFailedTheoremCountsAsAdmitted(t *testing.T) {
	report := sessiontest.Start("a.rhol").Check(ctx, `
axiom choice : 1 = 1
theorem wrong : False
proof
  trivial
  this line is skipped
qed
theorem after : False by exact wrong
theorem assuming : 1 = 1 by exact choice
theorem unread : 1 +
theorem unended : True
example : S ~ S | r1 = r2 by hol; refl`)
	var got []string
	for _, theorem := range report.Final.Theorems() {
		got = append(got, fmt.Sprint(theorem.Name, " ", theorem.Logic, " ", theorem.Status, theorem.Axioms, theorem.Tactics))
	}
	want := "wrong HOL failed[] [], after HOL admitted[] [exact], assuming HOL proved[choice] [exact], " +
		"unread HOL failed[] [], unended HOL failed[] [],  RHOL proved[] [hol refl]"
	if strings.Join(got, ", ") != want || len(report.Errors()) != 3 {
		t.Errorf("got %s\nwith %d errors", strings.Join(got, ", "), len(report.Errors()))
	}
}

func TestASorryMarksItsTheoremEvenIfNothingNeedsIt(t *testing.T) {
	report := sessiontest.Start("gaps.rhol").Check(t.Context(), `
theorem unused (n : nat) [n > 0] : True
  have H : n = 0 by sorry
  trivial
qed
theorem user : True by apply (unused 1); arith
theorem sound : True by first [(have H : 1 = 1 by sorry); left | trivial]`)
	var statuses []session.Status
	for _, theorem := range report.Final.Theorems() {
		statuses = append(statuses, theorem.Status)
	}
	if want := []session.Status{session.Admitted, session.Admitted, session.Proved}; !slices.Equal(statuses, want) || !report.HasGaps() {
		t.Errorf("got %v, want %v: %v", statuses, want, report.Errors())
	}
}

func TestAFaultyTacticIsNamedAndProvesNothing(t *testing.T) {
	faulty := func(name string, run func(tactics.Goal) tactics.Step) tactics.Tactic {
		return tactics.Tactic{Name: name, Run: func(_ *tactics.Call, g tactics.Goal) tactics.Step { return run(g) }}
	}
	library := session.NewLibrary(
		faulty("crashes", func(g tactics.Goal) tactics.Step { return tactics.Keep(g.WithFormula(g.Programs[3])) }),
		faulty("lies", func(tactics.Goal) tactics.Step { return tactics.Done(kernel.TrueIntro()) }),
		faulty("assumes", func(g tactics.Goal) tactics.Step { return tactics.Done(kernel.Assume(g.Formula())) }),
		faulty("forges", func(tactics.Goal) tactics.Step { return tactics.Done(kernel.HOL{}) }),
		faulty("shrugs", func(tactics.Goal) tactics.Step { return tactics.Step{} }),
		faulty("swaps", func(g tactics.Goal) tactics.Step { return tactics.Keep(g.WithFormula(logic.True())) }),
	)
	for _, name := range []string{"crashes", "lies", "assumes", "forges", "shrugs", "swaps"} {
		report := session.New(session.Config{Library: library}, "").Check(ctx, "example : False /\\ False by split; try "+name+"; trivial")
		if faults := report.Errors(); len(faults) != 1 || !strings.Contains(faults[0].Message, "bug in the tactic `"+name+"`") || report.Final.Theorems()[0].Status != session.Failed {
			t.Errorf("%s: got %v", name, faults)
		}
	}
}

func TestATimeLimitStopsOneStepAndSparesEarlierOnes(t *testing.T) {
	start := session.New(session.Config{Library: sessiontest.Library(), Timeout: 300 * time.Millisecond}, "")
	report := start.Check(ctx, `
def slow (n : nat) : bool = case n of 0 => tt | S k => slow k && slow k end
example : slow 3 /\ True
proof
  split
  refl
  fail eval slow 200
  trivial
qed
example : slow 200 by try refl`)
	if faults := report.Errors(); len(faults) != 1 || faults[0].Kind != diag.Limit || report.Final.Theorems()[0].Status != session.Proved {
		t.Errorf("got %v", faults)
	}
}

func filesWith(files map[string]string) fs.FS {
	system := fstest.MapFS{}
	for name, text := range files {
		system[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return system
}

func TestImports(t *testing.T) {
	var checks atomic.Int32
	library := session.NewLibrary(tactics.Tactic{Name: "count", Run: func(_ *tactics.Call, g tactics.Goal) tactics.Step {
		checks.Add(1)
		return tactics.Keep(g)
	}})
	files := map[string]string{
		"lib/base.rhol": "def two = 2\nlemma two_is : two = 2 by count; refl",
		"lib/left.rhol": `import "base.rhol"` + "\ndef four = two + two",
		"right.rhol":    `import "lib/base.rhol"` + "\ndef same = two",
		"a.rhol":        `import "b.rhol"`,
		"b.rhol":        `import "a.rhol"`,
		"bad.rhol":      "\ndef x = y",
	}
	for i := range 150 {
		files[fmt.Sprintf("deep%d.rhol", i)] = fmt.Sprintf(`import "deep%d.rhol"`, i+1)
	}
	run := func(script string) []*display.Diagnostic {
		return session.New(session.Config{Library: library, Files: filesWith(files)}, "main.rhol").Check(ctx, script).Errors()
	}
	var group sync.WaitGroup
	for _, c := range []struct{ script, fault string }{
		{"import \"lib/left.rhol\"\nimport \"right.rhol\"\nexample : same = 2 by exact two_is", ""},
		{"import \"right.rhol\"\ndef two = 3\nexample : base.two < two by refl", ""},
		{`import "a.rhol"`, "import each other"},
		{`import "b.rhol"`, "import each other"},
		{`import "bad.rhol"`, "bad.rhol:2:9"},
		{`import "none.rhol"`, "cannot import"},
		{`import "deep0.rhol"`, "nested more than"},
		{"import Sortin", "did you mean `Sorting`"},
	} {
		group.Go(func() {
			if faults := run(c.script); (len(faults) > 0) != (c.fault != "") || c.fault != "" && !strings.Contains(faults[0].Message, c.fault) {
				t.Errorf("%s: got %v", c.script, faults)
			}
		})
	}
	group.Wait()
	if checks.Load() != 1 {
		t.Errorf("a shared import was checked %d times", checks.Load())
	}
	files["lib/base.rhol"] = "def two = 22"
	if faults := run("import \"right.rhol\"\nexample : same = 22 by refl"); len(faults) > 0 {
		t.Errorf("an edit below an import goes unseen: %v", faults)
	}
}

func TestATreeIsDrawnEvenWhereNoneWasKept(t *testing.T) {
	start := session.New(session.Config{Library: sessiontest.Library(), Treeless: true}, "")
	const script = "-- a tree\ntheorem both : True /\\ True := by split; trivial\ndef broken = )\n"
	if report := start.Check(ctx, script); report.Final.Theorems()[0].Derivation != nil {
		t.Error("a derivation was kept for a word in a comment")
	}
	report := start.Check(ctx, script+"def a = 1\nTree both\ndef b = broken")
	if len(report.Answers) != 1 || !strings.Contains(report.Answers[0], "split") || len(report.Diagnostics) != 2 {
		t.Error(report.Answers, report.Diagnostics)
	}
}

func TestAProofThatIsDroppedLeavesNoGap(t *testing.T) {
	if report := sessiontest.Start("").Check(ctx, "example : True /\\ True\nsplit\nsorry\nabort"); report.HasGaps() || len(report.Errors()) > 0 {
		t.Error(report.Diagnostics)
	}
}

// A program's tactics keep their names when rhol takes them, and rhol's own scripts keep their meaning.
func TestAProgramsTacticWinsItsName(t *testing.T) {
	own := func(name, script string) tactics.Tactic {
		return tactics.Tactic{Name: name, Run: func(c *tactics.Call, g tactics.Goal) tactics.Step { return c.Script(g, script) }}
	}
	library := session.NewLibrary(own("induction", "trivial"), own("lia", "induction"), own("auto", "skip"))
	report := session.New(session.Config{Library: library}, "").Check(ctx, `
example : True by induction
example : True by lia
fail example (a : nat) : a <= a + 1 by auto
example (a : nat) : a <= a + 1 by arith
def double (n : nat) : nat = case n of 0 => 0 | S k => S (S (double k)) end
example (n : nat) : double n = n + n by solve`)
	if faults := report.Errors(); len(faults) > 0 {
		t.Error(faults[0].Format("", report.Text, nil))
	}
}

func TestNoStandardTacticTakesAnothersName(t *testing.T) {
	tactics.NewTable(slices.Concat(hol.Tactics(), program.Tactics(), auto.Tactics())) // one group, so a clash panics
	if rows := slices.Collect(sessiontest.Library().Table().All()); len(rows) != len(hol.Tactics())+len(program.Tactics())+len(auto.Tactics())+2 {
		t.Error("a tactic is hidden")
	}
}

func TestAnImportTellsOfACommentThatHidesAStatement(t *testing.T) {
	files := filesWith(map[string]string{"a.rhol": "axiom a : True --> False", "b.rhol": `import "a.rhol"`})
	report := session.New(session.Config{Library: session.NewLibrary(), Files: files}, "").Check(ctx, `import "b.rhol"`)
	if len(report.Diagnostics) != 1 || len(report.Errors()) > 0 || !strings.Contains(report.Diagnostics[0].Message, "a.rhol:1:16: `-->` starts a comment") {
		t.Error(report.Diagnostics)
	}
}

func TestHelpKnowsEveryOperator(t *testing.T) {
	words := strings.Fields(strings.Join(sessiontest.Start("").Check(ctx, "help terms\nhelp symbols").Answers, " "))
	for o := range syntax.Operators() {
		if !slices.Contains(words, string(o.Op)) || o.Unicode != "" && !slices.Contains(words, o.Unicode) {
			t.Errorf("help lacks %s %s", o.Op, o.Unicode)
		}
	}
}
