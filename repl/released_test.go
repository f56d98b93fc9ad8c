package repl

import (
	"crypto/sha256"
	"encoding/hex"
	"os"
	"path/filepath"
	"testing"
)

// The files in this folder were written by the first release. They must never be written again.
const firstRelease = "testdata/799b93c"

// releasedHome is a home with the working folder and the private files of a user of the first release.
func releasedHome(t *testing.T) *home {
	h := newHome(t)
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	copyFolder := func(from, to string) { must(os.CopyFS(to, os.DirFS(filepath.Join(firstRelease, from)))) }
	copyFile := func(name, folder string) {
		data, err := os.ReadFile(filepath.Join(firstRelease, name))
		must(err)
		must(os.MkdirAll(folder, 0o700))
		must(os.WriteFile(filepath.Join(folder, name), data, 0o600))
	}
	// That release names a folder of its own after the user's.
	keyOf := func(folder string) string {
		folder, err := filepath.EvalSymlinks(folder)
		must(err)
		sum := sha256.Sum256([]byte(folder))
		return hex.EncodeToString(sum[:12])
	}
	private := filepath.Join(h.state, "rhol")
	copyFolder("work", h.folder)
	copyFile("history", private)
	copyFile("1-1.journal", filepath.Join(private, "journals", keyOf(h.folder)))
	copyFolder("tutorial/course", filepath.Join(private, "tutorial", "course"))
	copyFolder("tutorial/class", filepath.Join(private, "tutorial", keyOf(filepath.Join(h.folder, "class"))))
	return h
}

func TestAReleasedJournalOpensWhole(t *testing.T) {
	h := releasedHome(t)
	h.holds(h.pipe(0, "redo 3\neval later\nsave\n", "--resume"), "resumed", "⊢   q", "both is proved", "2\n", "saved a.rhol")
	h.holds(h.read("a.rhol"), `import "lib.rhol"`, "split", "-- mine", "skip", "exact P } -- left", "exact Q", "-- not run yet: ∀é", "def later", "!idtac")
	h.replays("a.rhol", false)
}

func TestReleasedProgressOpensWhole(t *testing.T) {
	h := releasedHome(t)
	h.holds(h.pipe(0, "mine\nlessons\n", "tutorial"), "Exercise 1.3", "exists 15", "find_the_number", "solved", "!warning")
	h.holds(h.class(0, "mine\nexact is_two\nqed\n"), "Exercise 1.2", "Your steps so far", "arith", "lemma is_two", "Solved: 2 of 2", "!warning")
}
