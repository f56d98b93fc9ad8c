package draft

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

const (
	both   = "theorem both (p q : prop) [P : p] [Q : q] : p /\\ q\n"
	proved = both + "proof\n  split\n  exact P\n  exact Q\nqed\n"
)

// typed is the draft after the user has typed the text, of which nothing may be refused.
func typed(t *testing.T, d Draft, text string) Draft {
	t.Helper()
	for sentence := range Sentences(text, d.Grammar) {
		next, outcome := d.Note(sentence.Comments, text, sentence.Span.Start.Offset).Enter(t.Context(), sentence, text)
		if outcome.Refusal != nil {
			t.Fatalf("%s: %v", sentence.Text, outcome.Refusal)
		}
		d = next
	}
	return d
}

func empty() Draft { return New(sessiontest.Start("a.rhol")) }

func loaded(t *testing.T, text string, stop Stop) Draft {
	d, _ := Open(sessiontest.Start("a.rhol"), text).Load(t.Context(), stop, func(int) {})
	return d
}

func saves(t *testing.T, d Draft, want string) {
	t.Helper()
	if diff := cmp.Diff(want, d.Script(t.Context(), "a.rhol")); diff != "" {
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
	script := typed(t, empty(), both+"split\n{ skip\n").Script(t.Context(), "a.rhol")
	d := loaded(t, script, AtUnfinished)
	if proof := d.State.Proof(); !IsUnfinished(script) || proof == nil || proof.Open() != 2 || proof.Depth() != 1 || d.HasWorkAhead() {
		t.Fatal(script)
	}
}

func TestAProofThatGoesAnotherWayKeepsItsOldSteps(t *testing.T) {
	d := typed(t, loaded(t, proved, AtLine(3)), "by tauto\n")
	if script := d.Script(t.Context(), "a.rhol"); !strings.Contains(script, "-- set aside:\n--   split\n--   exact P") {
		t.Error(script)
	}
}

func TestAMendedSentenceTakesTheRefusedOnesPlace(t *testing.T) {
	saves(t, typed(t, loaded(t, "def a = 1 +* 1 -- why\n\ndef b = a\n", AtUnfinished), "def a = 1\n"), "def a = 1 -- why\n\ndef b = a\n")
}

func TestExpandingLeavesNoSearch(t *testing.T) {
	expanded, stayed := typed(t, empty(), "example (l : list nat) : l ++ [] = l\nby solve\n").Expanded(t.Context())
	script := expanded.Script(t.Context(), "a.rhol")
	if sessiontest.Accept(t, script); stayed != 0 || strings.Contains(script, "solve") {
		t.Error(script)
	}
}
