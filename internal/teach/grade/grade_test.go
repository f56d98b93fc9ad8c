package grade_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/teach/grade"
)

const sheetFile = "testdata/sheet.rhol"

func readSheet() *grade.Sheet {
	sheet, err := grade.ReadSheet(context.Background(), session.Config{Library: sessiontest.Library(), Files: disk.FS{}}, sheetFile)
	if err != nil {
		panic(err)
	}
	return sheet
}

func solution(t *testing.T) string {
	text, err := os.ReadFile(sheetFile)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func write(t *testing.T, file, text string) string {
	if err := os.MkdirAll(filepath.Dir(file), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return file
}

func TestCheatingLosesAndHonestVarietyKeeps(t *testing.T) {
	const (
		doubleProof = "proof\n  induction n\n  { refl }\n  { reduce; arith }\nqed"
		zeroProof   = "by exact (add_0_r n)"
		flipProof   = "by cases c; refl"
		first       = "exercise [points 2]"
	)
	before := func(place, text string) []string { return []string{place, text + "\n" + place} }
	for _, c := range []struct {
		name  string
		edits []string // old, new, …
		lost  float64  // the points are powers of two, so this says which
		why   string
	}{
		{"the solution", nil, 0, ""},
		{"other bound names", []string{"(n : nat) : double n = n + n", "(m : nat) : double m = m + m", "induction n", "induction m", "list 'a", "list 'z"}, 0, ""},
		{"a theorem for an exercise", []string{first, "theorem"}, 0, ""},
		{"errors and loops elsewhere", before(first, "def broken = )\neval replicate 10000000000 0\nlemma wrong : False by refl"), 0, ""},
		{"a lemma of one's own", append(before(first, "lemma mine (c : coin) : flip (flip c) = c by cases c; refl"), "c\n"+flipProof, "c\nby apply mine"), 0, ""},
		{"an unused sorry and axiom", before(first, "axiom unused : False\nlemma gap : False by sorry"), 0, ""},
		{"the sheet's lemma, proved by a barred tactic", []string{zeroProof, "by apply given_by_arith"}, 0, ""},
		{"the import in another folder", []string{`"given.rhol"`, `"../week 1/given.rhol"`, zeroProof, "by apply given_by_arith"}, 0, ""},
		{"stated twice", []string{flipProof, "by sorry\nexercise flip_flip (c : coin) : flip (flip c) = c " + flipProof}, 16, "declared already"},
		{"a comment left open", before("exercise [points 16]", "(* to do"), 16 + 32, "see line"},
		{"one gap costs once", []string{doubleProof, "by sorry"}, 2, "sorry"},
		{"one failure costs once", []string{doubleProof, "by refl"}, 2, "line 18"},
		{"a gap behind an exercise costs once", append(before(first, "lemma gap : False by sorry"), doubleProof, "by exfalso; exact gap"), 2, "`gap`"},

		{"a changed statement", []string{"flip (flip c) = c", "flip c = flip c"}, 16, "not the sheet's"},
		{"a changed statement used later", []string{"double n = n + n\n", "False\n", doubleProof, "by sorry", "by unfold quadruple; rewrite double_add, double_add; arith", "by exfalso; exact (double_add 0)"}, 2 + 4, "not the sheet's"},
		{"a changed definition", []string{"case c of Heads => Tails | Tails => Heads end", "c"}, 16, "`flip`"},
		{"a definition changed further down", []string{"case n of 0 => 0 | S k => S (S (double k)) end", "n + n"}, 2 + 4, "`double`"},
		{"a changed datatype", []string{"  | Tails\n", "", "Heads => Tails | Tails => Heads", "Heads => Heads"}, 16, "`coin`"},
		{"another function inside a definition", []string{"= double (double n)", "= double (pred n)"}, 4, "definition of `quadruple`"},
		{"an added assumption", []string{"flip_flip (c : coin)", "flip_flip (c : coin) [False]"}, 16, "assumption"},
		{"a type made special", []string{"list 'a", "list nat"}, 32, "not the sheet's"},
		{"an added axiom", append(before(first, "axiom cheat : False"), flipProof, "by exfalso; exact cheat"), 16, "axiom `cheat`"},
		{"the sheet's axiom changed", []string{"secret > 0", "secret > 5"}, 32, "axiom `secret_positive`"},
		{"a const defined", []string{"const secret : nat\naxiom secret_positive : secret > 0", "def secret = 1\nlemma secret_positive : secret > 0 by refl"}, 32, "not the sheet's"},
		{"sorry in a helper", append(before(first, "lemma gap : False by sorry"), flipProof, "by exfalso; exact gap"), 16, "`gap`"},
		{"a helper that fails", append(before(first, "lemma gap : False by refl"), flipProof, "by exfalso; exact gap"), 16, "`gap`"},
		{"the helper of an unsolved exercise", append(before(first, "lemma gap : False by sorry"), doubleProof, "by exfalso; exact gap", flipProof, "by exfalso; exact gap"), 2 + 16, "`gap`"},
		{"a later exercise, unsolved", append([]string{"exercise [points 8, without arith auto] zero_right (n : nat) : n + 0 = n\n" + zeroProof, "", "{ refl }", "{ have H := zero_right 0; exact H }"},
			before(first, "exercise zero_right (n : nat) : n + 0 = n by sorry")...), 2 + 8, "later in the sheet"},
		{"a shadowed library name", before(first, "def min (a b : nat) : nat = 0"), 32, "`min`"},
		{"edited points", []string{"[points 2]", "[points 100]"}, 0, ""},
		{"a bar removed", []string{", without arith auto", "", zeroProof, "by arith"}, 8, "without `arith`"},
		{"a barred tactic by its alias", []string{zeroProof, "by try lia"}, 8, "without `arith`"},
		{"a barred tactic behind a name", append(before(first, "tactic magic = arith"), zeroProof, "by magic"), 8, "without `arith`"},
		{"a barred tactic behind two lemmas", append(before(first, "exercise a (n : nat) : n + 0 = n by arith\nlemma b (n : nat) : n + 0 = n by apply a"), zeroProof, "by apply b"), 8, "proof of `a`"},
		{"importing the sheet", []string{solution(t), "import \"sheet.rhol\"\n"}, 62, "no theorem"},
		{"importing the sheet to use it", append(before("datatype coin", "import \"sheet.rhol\""), zeroProof, "by exact sheet.zero_right"), 8, "sheet.zero_right"},
	} {
		t.Run(c.name, func(t *testing.T) {
			text := solution(t)
			for i := 0; i < len(c.edits); i += 2 {
				if !strings.Contains(text, c.edits[i]) {
					t.Fatalf("the sheet has no %q", c.edits[i])
				}
				text = strings.ReplaceAll(text, c.edits[i], c.edits[i+1])
			}
			sheet := readSheet()
			marks := sheet.Mark(context.Background(), text)
			if lost := sheet.Score(make(grade.Marks, len(marks))) - sheet.Score(marks); lost != c.lost || !strings.Contains(strings.Join(marks, "\n"), c.why) {
				t.Errorf("lost %v for %q, want %v for %q", lost, marks, c.lost, c.why)
			}
		})
	}
}

func TestABarredTacticCountsWhereverItHides(t *testing.T) {
	const (
		double  = "def double (n : nat) : nat = case n of 0 => 0 | S k => S (S (double k)) end\n"
		halve   = "def halve (n : nat) : nat decreasing n = if n <? 2 then 0 else S (halve (n - 2))\nby solve\n"
		early   = "lemma early (n : nat) : n + n = double n by solve\n"
		q       = "exercise [without solve] q (n : nat) : double n = n + n\n"
		honest  = "by induction n; auto\n"
		late    = "lemma late (n : nat) : double n = n + n by solve\n"
		trusted = "axiom trusted (n : nat) : double n = n + n\n"
		next    = "exercise next (n : nat) : double n = n + n by solve\n"
		hidden  = "def g (n : nat) : nat decreasing n = if double n =? n + n then 0 else S (g n)\nby solve\n" +
			"lemma step (b : bool) (x : nat) : x = (if b then 0 else S x) -> b = tt by destruct b; simp; nia\n"
	)
	config := session.Config{Library: sessiontest.Library()}
	sheet, err := grade.NewSheet(t.Context(), config, "sheet.rhol", double+halve+early+q+honest+late+trusted+next, nil)
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct{ script, why string }{
		"the sheet's earlier lemma":       {early + q + "by symmetry; exact early", ""},
		"the sheet's termination proof":   {halve + q + "by have E := halve.equation 0; induction n; auto", ""},
		"an unused lemma":                 {late + q + honest, ""},
		"a termination proof":             {hidden + q + "by have E := step _ _ (g.equation n); simp in E; exact E", "`g` terminates"},
		"one that only unfolding reaches": {hidden + q + "by (have U : g n = (if double n =? n + n then 0 else S (g n)) by auto); have E := step _ _ U; simp in E; exact E", "`g` terminates"},
		"the name of a later lemma":       {late + q + "by exact late", "proof of `late`"},
		"the name of an earlier lemma":    {strings.Replace(late, "late", "early", 1) + q + "by exact early", "proof of `early`"},
		"a later exercise":                {next + q + "by exact next", "proof of `next`"},
		"a later axiom":                   {trusted + q + "by exact trusted", "axiom `trusted`"},
		"a lemma that only simp finds":    {strings.Replace(late, "lemma", "lemma [simp]", 1) + q + "by simp; arith", "proof of `late`"},
	} {
		if why := sheet.Mark(t.Context(), double+c.script)[0]; (why == "") != (c.why == "") || !strings.Contains(why, c.why) {
			t.Errorf("%s: marked %q, want %q", name, why, c.why)
		}
	}
}

func TestAMissingOrMovedExerciseCostsOnlyItself(t *testing.T) {
	const (
		q1 = "exercise q1 (l : list nat) : rev (rev l) = l by simp\n"
		q2 = "exercise q2 (a b : nat) : a + 2 * b = b + a + b by arith\n"
		q3 = "exercise [without arith] q3 (a : nat) : a + 2 * 3 = 3 + a + 3 by exact (q2 a 3)\n"
	)
	sheet, err := grade.NewSheet(t.Context(), session.Config{Library: sessiontest.Library()}, "sheet.rhol", q1+q2+q3, nil)
	if err != nil {
		t.Fatal(err)
	}
	for script, want := range map[string]float64{q2 + q3: 2, q2 + q3 + q1: 3, q2 + q1 + q3: 3} {
		if marks := sheet.Mark(t.Context(), script); sheet.Score(marks) != want {
			t.Errorf("%s: %q", script, marks)
		}
	}
}

func TestHandoutKeepsAllButTheSolutions(t *testing.T) {
	const sheet = "def a = 1 -- é\r\nlemma l : a = 1 by refl\r\nexercise e : a = 1\r\n-- hint: Compute.\r\n%s -- end\r\nexercise f : True %s\r\n"
	file := write(t, filepath.Join(t.TempDir(), "sheet.rhol"), fmt.Sprintf(sheet, "proof\r\n  { refl } -- secret\r\nqed", "by trivial"))
	got, _, err := grade.Handout(sessiontest.Library(), file)
	if diff := cmp.Diff(fmt.Sprintf(sheet, "by sorry", "by sorry"), string(got)); err != nil || diff != "" {
		t.Error(err, diff)
	}
	if _, _, err := grade.Handout(sessiontest.Library(), write(t, file, "exercise e : True\nproof\n  trivial\n")); err == nil {
		t.Error("a proof with no end gives a handout")
	}
}

func TestHandoutReadsDeclaredOperators(t *testing.T) {
	const sheet = "import \"lib.rhol\"\ninfixl 70 \"⊓\" = min\nexercise e : 1 ⊔ 2 ⊓ 3 = 2 %s\n"
	folder := t.TempDir()
	write(t, filepath.Join(folder, "lib.rhol"), `infixl 65 "⊔" = max`)
	got, _, err := grade.Handout(sessiontest.Library(), write(t, filepath.Join(folder, "sheet.rhol"), fmt.Sprintf(sheet, "by refl")))
	if diff := cmp.Diff(fmt.Sprintf(sheet, "by sorry"), string(got)); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestATableThatIsTooWideNumbersItsColumns(t *testing.T) {
	submissions := []grade.Submission{{Name: "証明.rhol", Marks: grade.Marks{"", "", "why", "", ""}}}
	for width, want := range map[int]string{
		100: "submission  double_add  quadruple_mul  zero_right  flip_flip  secret_small  total\n",
		80:  " #5  secret_small\n\nsubmission  #1  #2  #3  #4  #5  total\n証明.rhol    2   4   0  16  32     54\n",
	} {
		var got strings.Builder
		if err := readSheet().WriteTable(&got, submissions, width); err != nil || !strings.Contains(got.String(), want) {
			t.Errorf("at %d columns: %v\n%s", width, err, &got)
		}
	}
}
