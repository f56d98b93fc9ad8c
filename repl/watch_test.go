//go:build unix

package repl

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestWatchGoesOnAfterAFolderIsReplaced(t *testing.T) {
	const script = "term/week/a.rhol"
	move := func(folder string) error { return os.Rename(folder, folder+".old") }
	relink := func(link string) error {
		return errors.Join(os.Mkdir(link+".new", 0o700), os.Symlink(link+".new", link+"~"), os.Rename(link+"~", link))
	}
	for _, c := range []struct {
		name, from, watched, folder string
		replace                     func(folder string) error
	}{
		{"its own, moved", "", script, "term/week", move},
		{"its own, deleted", "", script, "term/week", os.RemoveAll},
		{"one above, moved", "", script, "term", move},
		{"one above, deleted", "", script, "term", os.RemoveAll},
		{"the one watched, moved", "", "term/week", "term/week", move},
		{"above the one watched", "", "term/week", "term", move},
		{"an import's", "", script, "linked/lib/nat", move},
		{"above an import's", "", script, "linked/lib", move},
		{"a link on the way", "", script, "linked", relink},
		{"the working folder, deleted", "term/week", "a.rhol", "term/week", os.RemoveAll},
	} {
		t.Run(c.name, func(t *testing.T) {
			h := newHome(t)
			if err := os.Symlink(t.TempDir(), filepath.Join(h.folder, "linked")); err != nil {
				t.Fatal(err)
			}
			writeScript := func(n int) { h.write(script, fmt.Sprint("import \"../../linked/lib/nat/n.rhol\"\neval n + ", n)) }
			writeImport := func(n int) { h.write("linked/lib/nat/n.rhol", fmt.Sprint("def n = ", n)) }
			writeScript(700_000)
			writeImport(1)
			tty := &terminal{home: h, beforeStart: func(process *exec.Cmd) { process.Dir = filepath.Join(h.folder, c.from) }}
			tty.start(80, "check", "--watch", c.watched).await("700001", "waiting")

			if err := c.replace(filepath.Join(h.folder, c.folder)); err != nil {
				t.Fatal(err)
			}
			// Only what was lost is written, so that no other watch can set off the check.
			if strings.HasPrefix(c.folder, "linked") {
				writeImport(2)
				tty.await("700002", "waiting")
				writeImport(3)
			} else {
				writeScript(700_001)
				tty.await("700002", "waiting")
				writeScript(700_002)
			}
			tty.await("700003", "waiting").send("\x03").ends(0)
		})
	}
}
