//go:build unix

package repl

import (
	"bytes"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func ownSession() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setsid: true, Setctty: true} }

func TestEditingKeys(t *testing.T) {
	tty := newHome(t).prompt()
	for _, c := range []struct{ name, keys, want string }{
		{"Delete on an empty line", "\x1b[3~eval 10 + 1", "11"},
		{"Home and End as tmux sends them", "al 10\x1b[1~ev\x1b[4~ + 2", "12"},
		{"Delete and Ctrl-D inside a line", "eval 9913\x1b[D\x1b[D\x1b[D\x1b[D\x1b[3~\x04", "13"},
		{"Ctrl-W on letters beyond ASCII", "eval 10 + größe\x174", "14"},
		{"cut and yank", "10 + 5\x15eval \x19", "15"},
		{"word movement", "eval 1 + 6\x1bb\x1bb\x1bb\x1bf0", "16"},
		{"Ctrl-T, also on one character", "e\x14val 71\x14", "17"},
		{"the menu keys that crash readline", "\t\t\x0beval 18", "18"},
		{"history", "\x1b[A + 1", "19"},
		{"search in history", "\x12+ 5", "15"},
		{"unknown keys and NUL", "eval \x1b[15~2\x00\x1b[1;2P0", "20"},
		{"Ctrl-Z without job control", "eval 2\x1a1", "21"},
		{"Ctrl-C on a line", "nonsense\x03eval 22", "22"},
	} {
		t.Log(c.name)
		tty.send(c.keys+"\r").await("\n"+c.want+"\n", "rhol> ")
	}
	tty.send("\x04").ends(0)
}

func TestRandomKeysCrashNothing(t *testing.T) {
	tty := newHome(t).open(20).await("rhol> ")
	keys := strings.Fields("a é 中 1 ( ) \\ \\to . \x01 \x02 \x05 \x06 \x07 \b \x0e \x10 \x12 \x13 \x14 \x15 \x17 \x19 \x03 \x7f \x1bb \x1bd \x1b[3~ \x1b[200~x\x1b[201~")
	keys = append(keys, " ", "\t", "\x0b", "\x0c", "\r")
	random := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		tty.send(keys[random.IntN(len(keys))])
	}
	tty.send("\x03eval 400 + 56\r").await("\n456\n").send("\x04").ends(0)
}

func TestUnknownWidthAndResizing(t *testing.T) {
	tty := newHome(t).open(0).await("rhol> ")
	tty.send("eval 12\x1b[D\x1b[D3\r").await("\n312\n")
	for columns := range uint16(12) {
		tty.send("eval le\t\t\x15").resize(5 * columns)
	}
	tty.send("eval 5 + 5\r").await("\n10\n")
}

func TestCompletion(t *testing.T) {
	h := newHome(t)
	h.write("proofs/first.rhol", "def loaded_name = 7\n")
	tty := h.prompt()
	tty.send("loa\tpro\tf\t\r").await("loaded proofs/first.rhol")
	tty.send("eval load\t\r").await("\n7\n")
	tty.send("check \\forall n. n \\le\t n\r").await("check ∀ n. n ≤ n\n", "prop")
	tty.send("theorem t (p : prop) [Hfirst : p] [Hsecond : p] : p\r").await("t [1 goal]> ")
	tty.send("skip; exac\t\t\t").await("Hfirst", "Hsecond\n")
	tty.send("s\t\r").await("No goal is left")
}

func TestCtrlCStopsAStepAndNoOther(t *testing.T) {
	tty := newHome(t).prompt()
	tty.send(slow + "\r").await("slow :").send("eval slow 80\r").await("Ctrl-C stops")
	tty.send("eval 1000 + 1\r\x03").await("interrupted", "rhol> ")
	tty.send("\x03").await("To leave").send("eval slow 13\r").await("\n8192\n")
	if err := tty.process.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	tty.await("To leave").send("eval slow 12\r").await("\n4096\n")
	tty.holds(tty.text(), "!1001")
}

func TestContinuation(t *testing.T) {
	tty := newHome(t).prompt()
	tty.send("eval (1\r").await("awaiting `)`").send("+ 2)\r").await("\n3\n")
	tty.send("eval [1,\r").await("awaiting").send("quit\r").await("Ctrl-C drops it").send("\x03").await("dropped", "rhol> ")
	tty.send("def f = 1\r").await("f : nat").send("  + 2\r").await("f : nat").send("eval f\r").await("\n3\n")
	tty.send("(* a long\r").await("awaiting `*)`").send("comment *)\r").await("\nrhol> ")
	// A joined sentence that is refused leaves the first as it was.
	tty.send("def g = 5\r").await("g : nat").send("+ tt\r").await("error").send("eval g\r").await("\n5\n")
	// A line that is refused alone may be the start of one that is not.
	tty.send("example : 1\r").await("error").send("~ 1 | r1 = r2\r").await("example [1 goal]> ")
}

func TestPaste(t *testing.T) {
	tty := newHome(t).prompt()
	tty.paste("def f =\r\n\t1\r\n\t+ 2\r\neval\tf +").await("f : nat", "rhol> eval  f +").send(" 1\r").await("\n4\n")
	tty.send("def g =\r\n\t5\r\neval\tg\r\n").await("\n5\n") // from a terminal that marks no paste
	tty.holds(tty.text(), "!error")

	tty.send(slow + "\r").await("slow :").send("eval slow 16\r")
	tty.send("eval " + strings.Repeat("1 + ", 2000) + "1\r").await("\n2001\n")
}

func TestPastedFailureCostsOneProof(t *testing.T) {
	h := newHome(t)
	tty := h.prompt().paste(strings.Replace(proved, "exact P", "exact Q", 1) + "theorem next : True\nby trivial\n")
	tty.await("error", "counts as admitted", "next is proved").send("save a.rhol\r").await("saved")
	h.holds(h.read("a.rhol"), "split", "--   exact Q")
	h.replays("a.rhol", true)
}

func TestWhatFollowsAPastedFailureStillRuns(t *testing.T) {
	h := newHome(t)
	tty := h.prompt().paste(strings.Replace(proved, "exact P", "exact Q", 1) + "-- on the next\neval 20 + 22\n")
	tty.await("error", "counts as admitted", "\n42\n").send("save a.rhol\r").await("saved")
	h.holds(h.read("a.rhol"), "\nqed\n", "\n-- on the next", "!eval")
}

func TestAStepThatChangesNothingSaysSo(t *testing.T) {
	tty := newHome(t).prompt().send("example (a : nat) : 0 + a = a\r").send("reduce\r").await("a = a")
	tty.holds(tty.text(), "!changed nothing")
	tty.send("reduce\r").await("changed nothing")
}

func TestSignalsRestoreTheTerminalAndKeepTheWork(t *testing.T) {
	h := newHome(t)
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		tty := h.prompt().send(slow + "\r").await("slow :").send("eval slow 80\r").await("Ctrl-C stops")
		if err := tty.process.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		tty.ends(128 + int(signal))
		h.holds(h.pipe(0, "eval slow 3\nundo\n", "--resume"), "8\n")
	}
}

func TestTwoPromptsKilledDoNotMix(t *testing.T) {
	h := newHome(t)
	first, second := h.prompt(), h.prompt()
	first.send("def a = 1\r").await("a : nat")
	second.send("def b = 2\r").await("b : nat")
	first.send("def c = 3\r").await("c : nat")
	h.holds(h.pipe(0, ""), "!unsaved") // both are still at work
	for _, c := range []struct {
		tty  *terminal
		want string
	}{{second, "def b = 2\n"}, {first, "def a = 1\ndef c = 3\n"}} {
		_ = c.tty.process.Process.Kill()
		_ = c.tty.process.Wait()
		h.open(80).await("unsaved work", "rhol> ").send("quit\r").ends(0)
		h.pipe(0, "save --force out.rhol\n", "--resume")
		h.isFile("out.rhol", c.want)
	}
}

func TestHistoryIsPrivateWholeAndShared(t *testing.T) {
	h := newHome(t)
	first, second := h.prompt(), h.prompt()
	first.send("eval (20 -- twenty\r").await("awaiting").send("+ 1)\r").await("\n21\n", "rhol> ")
	second.send("eval 22\r").await("\n22\n", "rhol> ")
	h.prompt().send("\x1b[A\x1b[A\r").await("\n21\n")
	if info, err := os.Stat(filepath.Join(h.state, "rhol", "history")); err != nil || info.Mode().Perm() != 0o600 {
		t.Fatal(info, err)
	}
}

func TestSaveAsksBeforeOverwriting(t *testing.T) {
	h := newHome(t)
	tty := h.prompt().send("def a = 1\rsave a.rhol\r").await("saved")
	h.write("a.rhol", "-- edited\n")
	tty.send("save\r").await("has changed", "[y/N]").send("\r").await("Not saved")
	h.isFile("a.rhol", "-- edited\n")
	tty.send("save\r").await("[y/N]").send("y\r").await("saved a.rhol")
	h.isFile("a.rhol", "def a = 1\n")
}

func TestDumbTerminalGetsNoEscapes(t *testing.T) {
	tty := newHome(t, "TERM=dumb").prompt()
	tty.send(twoGoals).await("both [1 goal]> ").send("nonsense\n").await("error").send("\x03").await("To leave").send("\x04").ends(1)
	tty.holds(tty.raw(), "!\x1b")
}

func TestColorFollowsEachStream(t *testing.T) {
	h := newHome(t)
	var errors bytes.Buffer
	tty := (&terminal{home: h, beforeStart: func(c *exec.Cmd) { c.Stderr = &errors }}).start(80).await("rhol> ")
	tty.send("eval nonsense\r\x04").ends(0)
	h.holds(tty.raw(), "\x1b[1mrhol>")
	h.holds(errors.String(), "error", "!\x1b", "!\r")

	h.env = []string{"NO_COLOR=1"}
	tty = h.prompt().send("example : forall n. n = 0 -> n = 0\rintros\r").await("+ n : nat", "+ H1 : n = 0")
	h.holds(tty.raw(), "!\x1b[1m", "!\x1b[3")
}

func TestStepWalksBothWaysAndOpensThePrompt(t *testing.T) {
	h := newHome(t)
	h.write("a.rhol", proved+later)
	tty := h.open(40, "step", "a.rhol").await("both [1 goal]", "q quit")
	tty.send(" ").await("both [2 goals]", "split", "goal 2: q").send("\x1b[6~").await("exact P", "⊢   q")
	tty.send("\x1b[D").await("both [2 goals]").send("p").await("both [2 goals]> ")
	tty.send("all assumption\r").await("No goal is left").send("step\r").await("both [2 goals]", "q quit")
	tty.send("G").await("eval one", "The end.").send("q").ends(0)
}

func TestWatchSurvivesRenamingAndSeesImports(t *testing.T) {
	h := newHome(t)
	h.write("lib/one.rhol", "def one = 1\n")
	h.write("a.rhol", "import \"lib/one.rhol\"\neval one + 100\n")
	tty := h.open(80, "check", "--watch", "a.rhol").await("101", "waiting")
	for _, c := range []struct{ file, text, want string }{
		{"a.rhol", "import \"lib/one.rhol\"\neval one + 200\n", "201"},
		{"a.rhol", "import \"lib/one.rhol\"\neval one + 300\n", "301"},
		{"lib/one.rhol", "def one = 2\n", "302"},
	} {
		h.write(c.file+"~", c.text)
		if err := os.Rename(filepath.Join(h.folder, c.file+"~"), filepath.Join(h.folder, c.file)); err != nil {
			t.Fatal(err)
		}
		tty.await(c.want, "waiting")
	}
	tty.send("\x03").ends(0)
}

// retries takes a sentence back and gives it again until some advice shows. Advice is bounded by the
// clock, so a busy machine may need several tries.
func (t *terminal) retries(sentence, advice string) {
	t.Helper()
	t.send(sentence + "\r")
	for tries := 0; !strings.Contains(t.text(), advice); tries++ {
		if time.Sleep(200 * time.Millisecond); tries == 100 {
			t.Fatalf("no %q in\n%s", advice, t.text())
		}
		t.send("undo\r" + sentence + "\r")
	}
}

func TestFalseGoalsAreDoubted(t *testing.T) {
	tty := newHome(t).prompt()
	tty.retries("example (n : nat) : n = 0", "`undo` takes the statement back")
	tty.send("undo\rexample (n : nat) : n = 0 \\/ n > 0\r").retries("left", "`undo` takes the step back")
	tty.send("undo\r").retries("left\rhint", "No step can help, since the goal is false for n = 1")
}

func TestAbsOnARecursiveFunctionPointsToLetrec(t *testing.T) {
	tty := newHome(t).prompt().send("example : map | forall (f : nat -> nat) l. length (r f l) = length l\r").await("[1 goal]>")
	tty.send("abs\r").await("+ f", "[1 goal]>")
	tty.holds(tty.text(), "!induction hypothesis")
	tty.send("abort\rexample : sum ~ (fun l => 0) | forall l1 (l2 : list nat). r1 l1 >= r2 l2\r")
	tty.retries("abs", "`undo` and use `letrec-l`")
}
