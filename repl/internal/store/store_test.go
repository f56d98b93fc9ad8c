package store

import (
	"os"
	"path/filepath"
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

func TestWriteFileKeepsLinksAndPermissions(t *testing.T) {
	file, link := filepath.Join(t.TempDir(), "a.rhol"), filepath.Join(t.TempDir(), "link.rhol")
	must(t, os.WriteFile(file, []byte("old"), 0o600))
	if err := os.Symlink(file, link); err != nil || runtime.GOOS == "windows" {
		t.Skip("no links or permissions here")
	}
	must(t, WriteFile(link, []byte("new"), 0o666))
	data, _ := os.ReadFile(file)
	if info, _ := os.Stat(file); string(data) != "new" || info.Mode().Perm() != 0o600 {
		t.Fatal(string(data), info.Mode())
	}
	must(t, os.Chmod(file, 0o400))
	if WriteFile(file, nil, 0o666) == nil {
		t.Fatal("a read-only file was replaced")
	}
}
