package ide

import (
	"slices"
	"testing"
	"testing/fstest"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

func TestCompletionFitsItsPlace(t *testing.T) {
	outside := sessiontest.Accept(t, "def quux = 1\ntheorem quux_one : quux = 1 by refl\ntactic quick = auto")
	inside := outside
	for event := range outside.Replay(t.Context(), "example (quota : nat) [quite : quota > 0] : quota = quota") {
		if event.After.Proof() != nil {
			inside = event.After
		}
	}
	for before, want := range map[string][]string{
		"qui":             {"quick", "quit"},
		"split; qui":      {"quick"},
		"exact qu":        {"quite", "quux_one"},
		"unfold qu":       {"quux"},
		"simp in qu":      {"quite"},
		"exists qu":       {"quite", "quota", "quux"},
		"intro qu":        nil,
		"theo":            nil,
		"import Sor":      {"Sorting"},
		`have H : \foral`: {`\forall`},
	} {
		if got := texts(Complete(inside, before, nil)); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", before, got, want)
		}
	}
	if got := texts(Complete(outside, "theo", nil)); !slices.Equal(got, []string{"theorem"}) {
		t.Error(got)
	}
}

func TestCompletionKnowsFieldsAndPrinciples(t *testing.T) {
	state := sessiontest.Accept(t, `record point where px py : nat end
record pen where pressure : nat end
type pixel = point
def halve (n : nat) : nat = case n of S (S k) => S (halve k) | _ => 0 end
const origin : point`)
	for before, want := range map[string][]string{
		"eval origin.p":                {"origin.px", "origin.py"},
		"def f r = r.p":                {"r.pressure", "r.px", "r.py"},
		"eval pen.p":                   {"pen.pressure"},
		"check forall r.hal":           {"halve"},
		"const c : pix":                {"pixel"},
		"const c : strin":              {"string", "string_append", "string_length"},
		"by induction n using halve.i": {"halve.induction"},
		"mutu":                         {"mutual"},
	} {
		if got := texts(Complete(state, before, nil)); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", before, got, want)
		}
	}
}

func texts(c Completion) []string {
	return slice.Map(c.Candidates, func(c Candidate) string { return c.Text })
}

func TestAnImportCompletesFromTheScriptsFolder(t *testing.T) {
	files := fstest.MapFS{"week/lib.rhol": {}, "week/lists/a.rhol": {}, "week/list.txt": {}, "lost.rhol": {}}
	state := session.New(session.Config{Library: sessiontest.Library(), Files: files}, "week/main.rhol")
	if got := Complete(state, `import "l`, nil); !slices.Equal(got.Candidates, []Candidate{{`lib.rhol"`, File}, {"lists/", Folder}}) || got.Prefix != "l" {
		t.Error(got)
	}
}
