package workspace

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/store"
)

func TestAPlaceIsFoundAgainAfterAnEdit(t *testing.T) {
	const old = "def a = 1\nproof\n  split\n  refl|\n  refl\nqed\ndef z = 9\n"
	for _, edited := range []string{
		"-- new\n\ndef a = 2\nproof\n  split\n  refl\n|  refl\nqed\ndef z = 10\n",
		"proof\n  split\n  refl\n|  refl\nqed\n",
		"def a = 1\nproof\n  split\n  refl\n  skip\n|  refl\nqed\ndef z = 9\n",
		"def a = 1\nproof\n  split\n  refl\n|  auto\nqed\ndef z = 9\n",
		"|",
	} {
		plain := func(text string) string { return strings.Replace(text, "|", "", 1) }
		got := Place{strings.Index(old, "|"), true}.In(plain(old), plain(edited))
		if want := strings.Index(edited, "|"); got.Offset != want {
			t.Errorf("%q: at %d, want %d", edited, got.Offset, want)
		}
	}
}

// Where there are no locks, another prompt may take a live journal for one that was left behind.
func TestAJournalThatIsDeletedIsWrittenAgain(t *testing.T) {
	private := t.TempDir()
	t.Setenv("XDG_STATE_HOME", private)
	w := New(func(err error) { t.Error(err) })
	w.Begin(draft.New(sessiontest.Start("")), Source{})
	const text = "def a = 1\ndef b = 2\n"
	for sentence := range draft.Sentences(text, w.Draft().Dialect) {
		w.Move(w.Draft().Enter(t.Context(), sentence, text).Draft)
		journals, _ := filepath.Glob(filepath.Join(private, "rhol", "journals", "*", "*"))
		if len(journals) != 1 || os.Remove(journals[0]) != nil {
			t.Skip("an open file cannot be deleted here:", journals)
		}
	}
	w.Close()
	left := store.Unsaved()
	if left == nil || strings.Join(left.Pieces, "") != text {
		t.Fatal(left)
	}
	left.Release()
}
