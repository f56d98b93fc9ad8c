package repl

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestWorkIsResumedAfterItsFolderMoves(t *testing.T) {
	h := newHome(t)
	h.write("draft/a.rhol", "def a = 1\n")
	h.in("draft").pipe(0, "def precious = 2\n", filepath.Join(h.folder, "draft", "a.rhol"))
	h.rename("draft", "final")
	h.write("draft/other.rhol", "")
	h.holds(h.in("final").pipe(0, ""), "unsaved work", "draft")
	h.holds(h.in("final").pipe(0, "save\n", "--resume"), "resumed", "final")
	h.holds(h.read("final/a.rhol"), "precious")

	// A move to another disk makes a new folder.
	h.write("disk/a.rhol", "")
	h.in("final").pipe(0, "def second = 3\n")
	if err := os.RemoveAll(filepath.Join(h.folder, "final")); err != nil {
		t.Fatal(err)
	}
	h.holds(h.in("disk").pipe(1, "", "--discard"), "no unsaved work")
	h.holds(h.in("disk").pipe(0, "history\n", "--resume"), "final", "def second")
}

func TestResumedWorkThatHasNotRunIsKept(t *testing.T) {
	for name, first := range map[string]string{"after a sentence": "def z = 0\n", "from the start": ""} {
		t.Run(name, func(t *testing.T) {
			h := newHome(t)
			h.write("lib.rhol", "def k = 1\n")
			h.pipe(0, first+"import \"lib.rhol\"\ndef precious = k\n")
			h.rename("lib.rhol", "away")
			h.pipe(1, "undo\n", "--resume")
			h.pipe(0, "", "--resume")
			h.rename("away", "lib.rhol")
			h.pipe(0, "save out.rhol\n", "--resume")
			h.holds(h.read("out.rhol"), "import", "def precious")
			h.holds(h.pipe(0, ""), "!unsaved")
		})
	}
}

func TestImportsHoldThroughLinks(t *testing.T) {
	h := newHome(t)
	h.write("course/lib.rhol", "def k = 1\n")
	h.write("mine/lib.rhol", "def k = 2\n")
	h.write("course/week1/a.rhol", "import \"../lib.rhol\"\nexample : k = 1 by refl\n")
	h.link("mine/w1", "../course/week1")
	h.link("link.rhol", "course/week1/a.rhol")
	h.pipe(0, "", "check", "mine/w1/a.rhol", "link.rhol")
	h.pipe(0, "def z = 2\nsave link.rhol\nsave mine/w1/b.rhol\nsave mine/c.rhol\n", "course/week1/a.rhol")
	h.pipe(0, "def y = 2\nsave\n", "link.rhol")
	h.pipe(0, "", "check", "course/week1", "mine/c.rhol", "link.rhol")

	// Where the system finds nothing, `..` takes back the link's name.
	h.write("mine/own.rhol", "def own = 1\n")
	h.write("course/week1/d.rhol", "import \"../own.rhol\"\n")
	h.pipe(0, "", "check", "mine/w1/d.rhol")
}

func TestALegacyEncodingIsKeptOrCopied(t *testing.T) {
	const old = "-- \xcf\xf0\xe8\xe2\xe5\xf2\ndef a = 1\n"
	h := newHome(t)
	h.write("a.rhol", old)
	h.holds(h.pipe(0, "def b = 2\nsave\n", "a.rhol"), "!warning")
	h.isFile("a.rhol", old+"def b = 2\n")
	h.holds(h.pipe(0, "def c = ∀x : nat. x = x\nsave\n", "a.rhol"), "UTF-8", "a.rhol.orig")
	h.isFile("a.rhol.orig", old+"def b = 2\n")
	h.replays("a.rhol", false)
}

func TestEveryCommandReportsAFailedWrite(t *testing.T) {
	h := newHome(t)
	h.write("a.rhol", "exercise q : True by trivial\n")
	h.write("b.rhol", "exercise q : True by trivial\n")
	for _, line := range []string{"check a.rhol", "check --json a.rhol", "handout a.rhol", "grade a.rhol b.rhol", "grade --csv a.rhol b.rhol",
		"grade --gradescope a.rhol b.rhol", "render a.rhol", "export --coq a.rhol", "step a.rhol", "tutorial", "a.rhol", "--help", "completion bash"} {
		readOnly, err := os.Open(filepath.Join(h.folder, "a.rhol"))
		if err != nil {
			t.Fatal(err)
		}
		var said strings.Builder
		command := h.command(strings.Fields(line)...)
		command.Stdout, command.Stderr = readOnly, &said
		_ = command.Run()
		readOnly.Close()
		if command.ProcessState.ExitCode() != 2 || strings.Count(said.String(), "cannot write") != 1 {
			t.Errorf("rhol %s: status %d, %q", line, command.ProcessState.ExitCode(), &said)
		}
	}
}

func TestACommentThatContinuesAStatementIsWarnedOf(t *testing.T) {
	h := newHome(t)
	h.write("a.rhol", "theorem t (a : nat) : a <= a\n  --> a < a\nby auto\n")
	h.holds(h.pipe(0, "", "a.rhol"), "a.rhol:2:3: warning: `-->` starts a comment")
	h.holds(h.pipe(0, h.read("a.rhol")), "<stdin>:2:3: warning: `-->` starts a comment")
}

// editing is a home whose editor replaces the file by new.rhol.
func editing(t *testing.T) *home {
	if runtime.GOOS == "windows" {
		t.Skip("the editor is a shell's command")
	}
	return newHome(t, "EDITOR=cp new.rhol")
}

func TestEditReturnsToTheSamePlace(t *testing.T) {
	h := editing(t)
	h.write("a.rhol", proved+later)
	h.write("new.rhol", "def above = 7\n\n"+proved+later)
	h.holds(h.pipe(0, "redo\nedit\neval above\nundo\nundo\nreload\n", "a.rhol:4"),
		"up to line 4", "up to line 7", "⊢   q", "7\n", "undid `split`", "up to line 5", "⊢   p ∧ q")
}

func TestEditGoesOnPastWhatItMends(t *testing.T) {
	h := editing(t)
	h.write("a.rhol", strings.Replace(proved, "exact P", "exact Q", 1))
	h.write("new.rhol", proved+later)
	h.holds(h.pipe(1, "edit\neval one + 1\n", "a.rhol"), "error", "loaded a.rhol: 1 theorem proved", "2\n")
}

func TestReloadLosesNothing(t *testing.T) {
	h := newHome(t, "EDITOR=no-such-editor")
	h.holds(h.pipe(1, "reload\nedit\n"), "no file to reload", "no file to edit")
	h.holds(h.pipe(1, twoGoals+"split\nsave a.rhol\nskip; skip\nedit\nreload\nhistory\n"), "the editor failed", "--resume", "goal 2: q", "split", "!skip")
	h.holds(h.pipe(0, "history\n", "--resume"), "skip; skip")
}

func TestNewCommandsLeaveOldNamesAlone(t *testing.T) {
	h := newHome(t)
	h.holds(h.pipe(0, "def edit = 1\ndef two = S\n  edit\ntactic reload = trivial\nexample : True\nreload\nqed\neval two\n"), "example is proved", "2\n")
}
