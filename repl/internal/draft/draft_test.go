package draft

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

const (
	both   = "theorem both (p q : prop) [P : p] [Q : q] : p /\\ q\n"
	proved = both + "proof\n  split\n  exact P\n  exact Q\nqed\n"
)

// typed is the draft after the user has typed the text, of which nothing may be refused.
func typed(t *testing.T, d Draft, text string) Draft {
	t.Helper()
	for sentence := range Sentences(text, d.Dialect) {
		result := d.Note(sentence.Comments, text, sentence.Span.Start.Offset).Enter(t.Context(), sentence, text)
		if result.Refusal != nil {
			t.Fatalf("%s: %v", sentence.Text, result.Refusal)
		}
		d = result.Draft
	}
	return d
}

func empty() Draft { return New(sessiontest.Start("a.rhol")) }

func loaded(t *testing.T, text string, stop Stop) Draft {
	d, _ := Open(sessiontest.Start("a.rhol"), text).Load(t.Context(), stop, func(syntax.Sentence) {})
	return d
}

func saves(t *testing.T, d Draft, want string) {
	t.Helper()
	got, _ := d.Script(t.Context(), "a.rhol")
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAQueryIsKeptOnlyFromAFile(t *testing.T) {
	saves(t, typed(t, empty(), "def a = 1\neval a\n"), "def a = 1\n")
	saves(t, loaded(t, "def a = 1\n\neval a\n", AtUnfinished), "def a = 1\n\neval a\n")
}

func TestUndoTakesTheCommentsAfterASentence(t *testing.T) {
	d := typed(t, empty(), "-- first\ndef a = 1 -- beside\ndef b = 2\n")
	earlier, text, _ := d.Undo()
	if text != "def b = 2" || earlier.Same(d) {
		t.Error("undid", text)
	}
	saves(t, earlier, "-- first\ndef a = 1 -- beside\n")
	if _, _, ok := empty().Undo(); ok {
		t.Error("undid nothing")
	}
}

func TestRestartKeepsTheStatement(t *testing.T) {
	if got := typed(t, empty(), both+"split\nexact P\n").Restart().History(); got != both {
		t.Error(got)
	}
}

func TestPiecesRebuildTheDraft(t *testing.T) {
	base := typed(t, empty(), "def a = 1\n")
	old, now := typed(t, base, "def b = 2\n"), typed(t, base, "def c = 3 -- three\ndef d = 4\n")
	if keep, add := now.Since(old); keep != 1 || strings.Join(add, "") != "def c = 3 -- three\ndef d = 4\n" {
		t.Errorf("keep %d, add %q", keep, add)
	}
}

func TestStoppingAtAnyLineLosesNothing(t *testing.T) {
	const text = "-- above\n" + proved + "\n-- later\ndef one = 1\n"
	for line := range strings.Count(text, "\n") + 1 {
		saves(t, loaded(t, text, AtLine(line+1)), text)
	}
}

func TestAnOpenProofIsSavedToBeOpenedAgain(t *testing.T) {
	script, unfinished := typed(t, empty(), both+"split\n{ skip\n").Script(t.Context(), "a.rhol")
	d := loaded(t, script, AtUnfinished)
	if proof := d.State.Proof(); !unfinished || proof == nil || proof.Open() != 2 || proof.Depth() != 1 || d.HasWorkAhead() {
		t.Fatal(script)
	}
}

func TestAProofThatGoesAnotherWayKeepsItsOldSteps(t *testing.T) {
	d := typed(t, loaded(t, proved, AtLine(3)), "by tauto\n")
	if script, _ := d.Script(t.Context(), "a.rhol"); !strings.Contains(script, "-- set aside:\n--   split\n--   exact P") {
		t.Error(script)
	}
}

func TestAMendedSentenceTakesTheRefusedOnesPlace(t *testing.T) {
	saves(t, typed(t, loaded(t, "def a = 1 +* 1 -- why\n\ndef b = a\n", AtUnfinished), "def a = 1\n"), "def a = 1 -- why\n\ndef b = a\n")
}

func TestExpandingLeavesNoSearch(t *testing.T) {
	expanded, stayed := typed(t, empty(), "example (l : list nat) : l ++ [] = l\nby solve\n").Expanded(t.Context())
	script, _ := expanded.Script(t.Context(), "a.rhol")
	sessiontest.Accept(t, script)
	if stayed != 0 || strings.Contains(script, "solve") {
		t.Error(script)
	}
}

func TestBranchesGetBraces(t *testing.T) {
	const statement = "example (p : prop) [P : p] : (p /\\ p) /\\ p /\\ p\n"
	for steps, want := range map[string]string{
		"split\nsplit\nskip\nexact P\n-- second\nexact P\nsplit\n{ exact P }\nexact P\nqed": "  split\n  { split\n    { skip\n      exact P }\n    -- second\n    { exact P } }\n  split\n  { exact P }\n  { exact P }\n",
		"split\nauto\nall auto\nqed":   "  split\n  { auto }\n  all auto\n",
		"split\n2: auto\nauto\nqed":    "  split\n  2: auto\n  auto\n",
		"  split\n  auto\n  auto\nqed": "  split\n  auto\n  auto\n",
		"split\nauto\n":                "  split\n  { auto }\n  " + unfinishedMark + "\n  sorry\n",
	} {
		saves(t, typed(t, empty(), statement+steps), statement+"proof\n"+want+"qed\n")
	}
}

func TestARefusedLineOutlastsWorkOnSomethingElse(t *testing.T) {
	for _, line := range []string{"dfe precious (n : nat) = n + 42", "eval precious", "refl", "example : precious", `import "precious"`} {
		d := loaded(t, "def a = 1\n"+line+"\ndef c = 3\n", AtUnfinished)
		script, _ := typed(t, d, "theorem u : a = 1\nrefl\nqed\nexample : True by trivial\nimport Sorting\n").Script(t.Context(), "a.rhol")
		if _, after, _ := strings.Cut(script, "qed\n"); !strings.Contains(after, line+"\n") {
			t.Errorf("%s is gone from\n%s", line, script)
		}
	}
	saves(t, typed(t, loaded(t, "dfe one = 1\n", AtUnfinished), "def one = 1\n"), "def one = 1\n")
}

func TestExpandingSpoilsNoLaterExercise(t *testing.T) {
	const text = `def double (n : nat) : nat = case n of 0 => 0 | S k => S (S (double k)) end
lemma l (n : nat) : double n = n + n by solve
lemma m (n : nat) : double n = 2 * n by solve
exercise [without induction] q (n : nat) : double n = n + n by exact l
`
	for _, stop := range []Stop{AtUnfinished, AtOffset(strings.Index(text, "exercise"))} {
		expanded, stayed := loaded(t, text, stop).Expanded(t.Context())
		script, _ := expanded.Script(t.Context(), "a.rhol")
		sessiontest.Accept(t, script)
		if stayed != 1 || strings.Count(script, "solve") != 1 {
			t.Error(script)
		}
	}
}

func TestLeansAssignmentBeforeByIsLoaded(t *testing.T) {
	saves(t, loaded(t, "theorem t : True := by trivial\n", AtUnfinished), "theorem t : True by trivial\n")
}

func TestWhatIsNotPlainlyMendedStaysAsAComment(t *testing.T) {
	for _, c := range []struct{ file, typed, kept string }{
		{both + "proof\n  splt\n  exact P\n  exact Q\nqed\n", "by auto", "--   exact Q"},
		{both + "proof\n  splt\n  exact P\n  exact Q\nqed\n", "abort", "--   exact Q"},
		{both + "by rewrite L; exact precious\n", "have L : 0 = 0 by refl\nby auto", "--   by rewrite L; exact precious"},
		{"datatype t where\n  | A missing -- why\nend\n", "def t = 1", "--   | A missing -- why"},
	} {
		script, _ := typed(t, loaded(t, c.file+"def z = 1\n", AtUnfinished), c.typed).Script(t.Context(), "a.rhol")
		sessiontest.Accept(t, script)
		if !strings.Contains(script, c.kept) {
			t.Error(script)
		}
	}
}
