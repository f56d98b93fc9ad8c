package store

import (
	"os"
	"runtime"
	"slices"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A journal cut at any byte, as by a crash or a full disk, gives the work after some whole change.
func TestTornJournal(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	var j Journal
	must(t, j.Write(Change{Add: []string{"a", "b"}, Origin: &Origin{Rest: "the rest"}}))
	must(t, j.Write(Change{Keep: 1, Add: []string{"ç\n"}, Read: 4}))
	path := j.file.Name()
	if Unsaved() != nil {
		t.Fatal("the journal of a live prompt was offered")
	}
	j.Close()
	if info, _ := os.Stat(path); runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Fatal("mode", info.Mode())
	}
	whole, err := os.ReadFile(path)
	must(t, err)
	var seen []string
	for size := range len(whole) + 1 {
		must(t, os.WriteFile(path, whole[:size], 0o600))
		got := "none"
		if work := Unsaved(); work != nil {
			got = work.Pieces[0] + work.Pieces[1] + work.Origin.Rest
			work.Release()
		}
		seen = append(seen, got)
	}
	if seen = slices.Compact(seen); !slices.Equal(seen, []string{"none", "abthe rest", "aç\nrest"}) {
		t.Fatalf("%q", seen)
	}

	must(t, os.WriteFile(path, []byte(`{"rhol_journal":2}`+"\n"+`{"keep":0,"add":["a"]}`), 0o600))
	if Unsaved() != nil {
		t.Fatal("a journal of another version was read")
	}
	_, err = os.Stat(path)
	must(t, err)
}

func TestHistorySurvivesATornEntry(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	h, _, err := OpenHistory()
	must(t, err)
	must(t, h.Add("one\ntwo"))
	must(t, h.Add("torn"))
	info, _ := os.Stat(h.path)
	must(t, os.Truncate(h.path, info.Size()-2))
	must(t, h.Add("three"))
	if _, entries, _ := OpenHistory(); !slices.Equal(entries, []string{"one\ntwo", "three"}) {
		t.Fatalf("%q", entries)
	}
}
