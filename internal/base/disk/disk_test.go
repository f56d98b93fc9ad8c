package disk

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func link(t *testing.T, target, name string) {
	if err := os.Symlink(target, name); err != nil || runtime.GOOS == "windows" {
		t.Skip("no links or permissions here")
	}
}

func TestReplaceKeepsLinksAndPermissions(t *testing.T) {
	file, name := filepath.Join(t.TempDir(), "a.rhol"), filepath.Join(t.TempDir(), "link.rhol")
	must(t, os.WriteFile(file, []byte("old"), 0o600))
	link(t, file, name)
	must(t, Replace(name, []byte("new"), 0o666))
	data, _ := os.ReadFile(file)
	if info, _ := os.Stat(file); string(data) != "new" || info.Mode().Perm() != 0o600 {
		t.Fatal(string(data), info.Mode())
	}
	must(t, os.Chmod(file, 0o400))
	if Replace(file, nil, 0o666) == nil {
		t.Fatal("a read-only file was replaced")
	}
}

func TestReplaceClearsOnlyWhatADeadWriterLeft(t *testing.T) {
	t.Chdir(t.TempDir())
	const dead, live, others = ".rhol-AAAAAAAAAAAA.tmp", ".rhol-BBBBBBBBBBBB.tmp", ".rhol-notes.tmp"
	for _, name := range []string{dead, live, others} {
		must(t, os.WriteFile(name, nil, 0o600))
	}
	writer, err := os.OpenFile(live, os.O_WRONLY, 0)
	must(t, err)
	defer writer.Close()
	if Lock(writer, true) != Locked {
		t.Skip("no locks here")
	}
	must(t, Replace("a.rhol", nil, 0o666))
	if left, _ := filepath.Glob(".rhol-*"); len(left) != 2 || left[0] != live || left[1] != others {
		t.Error(left)
	}
}

func TestABlockedRenameIsTriedAgain(t *testing.T) {
	blocked, broken := errors.New("blocked"), errors.New("broken")
	for last, wantTries := range map[error]int{nil: 4, broken: 4} {
		tries := 0
		err := retry(func() error {
			if tries++; tries < 4 {
				return blocked
			}
			return last
		}, func(err error) bool { return err == blocked }, time.Hour)
		if err != last || tries != wantTries {
			t.Error(err, tries)
		}
	}
	if err := retry(func() error { return blocked }, func(error) bool { return true }, 0); err != blocked {
		t.Error(err)
	}
}

func TestAPathClimbsFromWhereALinkLeads(t *testing.T) {
	root := t.TempDir()
	must(t, os.MkdirAll(filepath.Join(root, "course", "week1"), 0o777))
	must(t, os.WriteFile(filepath.Join(root, "course", "lib"), nil, 0o666))
	link(t, "course/week1", filepath.Join(root, "w1"))
	want := Canonical(filepath.Join(root, "course", "lib"))
	t.Chdir(filepath.Join(root, "w1"))
	for _, path := range []string{"../lib", root + "/w1/../lib"} {
		if got := Canonical(path); got != want {
			t.Errorf("%s is %s, want %s", path, got, want)
		}
	}
}

func TestAccentsAreFoundHoweverTheyAreStored(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("e\u0301.rhol", []byte("x"), 0o666))
	if data, err := Read(FS{}, "\u00e9.rhol", 9); string(data) != "x" {
		t.Error(err)
	}
}
