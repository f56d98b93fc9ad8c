package export_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/convert/export"
	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/stdlib"
)

var config = sync.OnceValue(func() session.Config {
	kernel.StartRecording()
	return session.Config{Library: session.NewLibrary(convertsTactic, everyRuleTactic, childrenTactic), Files: disk.FS{}}
})

var logicalAxioms = []string{"classic", "functional_extensionality_dep", "propositional_extensionality"}

// description is assumed by the classical test of equality.
const description = "constructive_definite_description"

func exported(t *testing.T, start *session.State, script string) (source string, theorems []string) {
	t.Helper()
	report := start.Check(t.Context(), script)
	for _, fault := range report.Errors() {
		t.Fatal(fault.Format(start.File(), script, nil))
	}
	source, refused := export.Coq(t.Context(), report.Final)
	for _, fault := range refused {
		t.Error(fault.Message)
	}
	for _, stated := range regexp.MustCompile(`(?m)^Theorem (\S+) :`).FindAllStringSubmatch(source, -1) {
		theorems = append(theorems, stated[1])
	}
	if len(theorems) < len(report.Final.Theorems()) {
		t.Errorf("%d theorems are exported as %q", len(report.Final.Theorems()), theorems)
	}
	return source, theorems
}

func exportedScript(t *testing.T, script string) (source string, theorems []string) {
	t.Helper()
	return exported(t, session.New(config(), "test.rhol"), script)
}

func coqc(t *testing.T, source string) (output string, err error) {
	t.Helper()
	if _, err := exec.LookPath("coqc"); err != nil {
		t.Skip("coqc is not installed, so the export is not checked")
	}
	file := filepath.Join(t.TempDir(), "Exported.v")
	if err := os.WriteFile(file, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), "coqc", "-noglob", file)
	command.Dir = filepath.Dir(file) // coqc leaves its caches where it runs
	printed, err := command.CombinedOutput()
	return string(printed), err
}

// assumptions has Coq accept a source, and gives what the theorems rest on besides the logical axioms.
func assumptions(t *testing.T, source string, theorems ...string) []string {
	t.Helper()
	var all strings.Builder
	for _, name := range theorems {
		all.WriteString("let _ := " + name + " in ")
	}
	output, err := coqc(t, source+"Definition _all := "+all.String()+"0.\nPrint Assumptions _all.\n")
	if err != nil {
		t.Fatalf("coqc: %v\n%.3000s", err, output)
	}
	var found []string
	for _, line := range regexp.MustCompile(`(?m)^(?:\S+\.)?(\S+)\s+:`).FindAllStringSubmatch(output, -1) {
		if !slices.Contains(logicalAxioms, line[1]) {
			found = append(found, line[1])
		}
	}
	slices.Sort(found)
	return found
}

func TestCoqAcceptsScripts(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.rhol")
	for _, file := range files {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			script, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			source, theorems := exportedScript(t, string(script))
			if found := assumptions(t, source, theorems...); slices.ContainsFunc(found, func(name string) bool { return name != description }) {
				t.Errorf("assumes %q", found)
			}
		})
	}
}

func TestStatementsAreThoseThatACoqUserWouldWrite(t *testing.T) {
	t.Parallel()
	source, _ := exportedScript(t, `
def twice (f : 'a -> 'a) x = f (f x)
theorem first (x : 'a) (l : list 'a) : length (twice (fun t => x :: t) l) = 2 + length l by converts
theorem second : 7 / 2 <= 7 % 4 by converts
theorem third : (arbitrary : 'a) = arbitrary by converts
theorem fourth : twice S ~ Nat.add 2 | forall n. r1 n = r2 n by converts
`)
	for _, want := range []string{
		"Definition twice {A : Type} (f : A -> A) (x : A) : A :=\n  f (f x).",
		"Theorem first :\n  forall (A : Type) (x : A) (l : list A), length (twice (fun (t : list A) => x :: t) l) = 2 + length l.",
		"Theorem second :\n  7 / 2 <= 7 mod 4.",
		"Theorem third :\n  forall (A : Type) (some_A : A), some_A = some_A.",
	} {
		if !strings.Contains(source, want) {
			t.Errorf("the source lacks\n%s", want)
		}
	}
	assumptions(t, source+"Check (second : Peano.le (Nat.div 7 2) (Nat.modulo 7 4)).\nCheck (fourth : forall n, twice S n = 2 + n).\n")
}

func TestAssumptionsAreShownAndSpeakOfInhabitedTypes(t *testing.T) {
	t.Parallel()
	source, theorems := exportedScript(t, `
const secret : 'a
const unused : nat
axiom small : exists (x : 'a). secret <= 3
theorem gap (n : nat) (l : list 'a) : n < 0 by sorry
theorem uses : exists (x : bool). secret <= 3 by exact small
`)
	found := assumptions(t, source+"Definition _secret := @secret : forall A : Type, A -> A.\n"+
		"Definition _small := small : forall A : Type, A -> exists x : A, secret 0 <= 3.\n", theorems...)
	if diff := cmp.Diff([]string{"gap_sorry", "secret", "small"}, found); diff != "" {
		t.Error(diff)
	}
}

func TestOnlyATestOfFunctionsOrOfAnUnstatedTypeIsClassical(t *testing.T) {
	t.Parallel()
	source, _ := exportedScript(t, `
def same (a b : 'a) : bool = if a = b then tt else ff
axiom assumed (a : 'a) : same a a = tt
theorem law (a b : 'a) : same a b = tt <-> a = b by auto
theorem unstated (a b : 'a) : a = b \/ a <> b by have H := law a b; auto
theorem on_data (a b : list nat) : a = b \/ a <> b by exact unstated a b
theorem on_functions (f : nat -> prop) : same [f] [f] = tt by auto [law]
`)
	for _, want := range []string{
		"Definition same {A : Type} (eqb_A : A -> A -> bool) (a b : A) : bool",
		"Axiom assumed :\n  forall (A : Type) (some_A : A) (eqb_A : A -> A -> bool) (eqb_A_eq : _decides eqb_A) (a : A), same eqb_A a a = true.",
		"Theorem unstated :\n  forall (A : Type) (a b : A), ",
	} {
		if !strings.Contains(source, want) {
			t.Errorf("the source lacks\n%s", want)
		}
	}
	if found := assumptions(t, source, "law", "on_data"); found != nil {
		t.Errorf("assumes %q", found)
	}
	if diff := cmp.Diff([]string{description}, assumptions(t, source, "unstated", "on_functions")); diff != "" {
		t.Error(diff)
	}
}

func TestCoqRefusesATamperedSource(t *testing.T) {
	t.Parallel()
	source, _ := exportedScript(t, "def two = 2\ntheorem sum : two + two = 4 by converts")
	if _, err := coqc(t, strings.Replace(source, "two : nat :=\n  2", "two : nat :=\n  3", 1)); err == nil {
		t.Error("Coq accepts 3 + 3 = 4")
	}
}

func TestFile(t *testing.T) {
	for _, c := range []struct {
		script         string
		status         int
		stdout, stderr string
	}{
		{"theorem fine : 1 + 1 = 2 by converts", check.Success, "Theorem fine", ""},
		{"theorem gap : False by sorry", check.Success, "Axiom gap_sorry", "is admitted"},
		{"theorem wrong : missing by converts", check.Refused, "", "test.rhol:1:17: error"},
		{"def big = 4294967296\ntheorem fine : True by converts", check.Refused, "Theorem fine", "`big` cannot be exported: it needs the number 4294967296"},
		{"def deep = 0" + strings.Repeat("+1", 60_000) + "\ntheorem fine : True by converts", check.Refused, "Theorem fine", "nested more than"},
		{"theorem deep : True by children", check.Refused, "Require", "`depth` calls itself on a part of an element"},
		{"mutual\n  datatype a 'x where A 'x (b 'x) end\n  datatype b 'x where E | B (a 'x) end\nend\ndatatype t where L | T (a t) end",
			check.Refused, "with b", "`t` nests in `a`"},
		{"\ntheorem hidden : 1000 * 1000 * 1000 % 2 = 0 by converts", check.Refused, "Require", "test.rhol:2:1: error: `hidden` cannot be exported"},
	} {
		file := filepath.Join(t.TempDir(), "test.rhol")
		if err := os.WriteFile(file, []byte(c.script), 0o600); err != nil {
			t.Fatal(err)
		}
		var stdout, stderr bytes.Buffer
		status := export.File(t.Context(), file, check.Options{Config: config(), Stdout: &stdout, Stderr: &stderr})
		has := func(got *bytes.Buffer, want string) bool {
			return strings.Contains(got.String(), want) && (want != "" || got.Len() == 0)
		}
		if status != c.status || !has(&stdout, c.stdout) || !has(&stderr, c.stderr) {
			t.Errorf("%.100s\ngives status %d, %d bytes and\n%s", c.script, status, stdout.Len(), &stderr)
		}
	}
}

// RHOL_COQ_MORE may list further folders of scripts.
func TestCoqAcceptsTheLibraryAndTheExamples(t *testing.T) {
	if os.Getenv("RHOL_COQ_ALL") != "1" {
		t.Skip("this is slow; set RHOL_COQ_ALL=1 to run it")
	}
	accepts := func(name string, start *session.State, script string) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, theorems := exported(t, start, script)
			for _, name := range assumptions(t, source, theorems...) {
				if name != description && !regexp.MustCompile(`(?m)^(Axiom|Parameter) `+regexp.QuoteMeta(name)+` `).MatchString(source) {
					t.Errorf("assumes %s, which the script does not", name)
				}
			}
		})
	}
	for _, module := range stdlib.Modules() {
		script, _ := stdlib.Source(module)
		accepts("stdlib/"+module, config().Library.StartOf(module), script)
	}
	for _, folder := range append([]string{"../../../examples"}, filepath.SplitList(os.Getenv("RHOL_COQ_MORE"))...) {
		files, err := check.Scripts([]string{folder})
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range files {
			script, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			file = filepath.ToSlash(file)
			accepts(strings.TrimPrefix(file, "../../../"), session.New(config(), file), string(script))
		}
	}
}
