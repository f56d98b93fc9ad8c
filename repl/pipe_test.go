package repl

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/engine/help"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

const twoGoals = "theorem both (p q : prop) [P : p] [Q : q] : p /\\ q\n"

func (h *home) isFile(name, want string) {
	h.Helper()
	if diff := cmp.Diff(want, h.read(name)); diff != "" {
		h.Fatalf("%s (-want +got):\n%s", name, diff)
	}
}

func TestPipeStatusTellsOfRefusals(t *testing.T) {
	h := newHome(t)
	h.holds(h.pipe(0, "eval 6 * 7"), "42\n", "!rhol>", "!\x1b", "!State a theorem")
	h.holds(h.pipe(1, "eval 1\neval nonsense\neval 40 + 2\n"), "<stdin>:2:6: error", "42")
	h.holds(h.pipe(1, "eval (1 +\n"), "error")
	h.holds(h.pipe(1, "undo\n"), "nothing to undo")
}

func TestPipeIsNeverEdited(t *testing.T) {
	h := newHome(t)
	h.holds(h.pipe(0, "eval\t1 +\t2\r\neval "+strings.Repeat("1 + ", 3000)+"1\r\n"), "3\n3001\n")
	h.holds(h.pipe(1, "eval 1 + 1\n\x00\x00\neval 1 + 2\n"), "2\n", "error", "3\n", "!\x00")
	h.holds(h.pipe(1, "eval \x1b[31m\n"), "error", "!\x1b")
}

func TestPipeDecodesAsFilesAre(t *testing.T) {
	h := newHome(t)
	wide := "\xff\xfe"
	for _, unit := range utf16.Encode([]rune("def é = 20\r\neval é + 1\r\n")) {
		wide += string([]byte{byte(unit), byte(unit >> 8)})
	}
	for _, input := range []string{wide, "\ufeffdef é = 20\reval e\u0301\u00a0+ 1\r", "def \xe9 = 20\neval \xe9 + 1\n"} {
		h.holds(h.pipe(0, input), "21\n")
	}
}

func TestColorCanBeForced(t *testing.T) {
	h := newHome(t, "NO_COLOR=1")
	h.flags = []string{"--color", "always"}
	h.holds(h.pipe(1, "eval nonsense\n"), "\x1b[31;1merror:")
}

func TestStepsHaveATimeLimit(t *testing.T) {
	h := newHome(t)
	h.flags = []string{"--timeout", "300ms"}
	h.holds(h.pipe(1, slow+"\neval slow 80\neval slow 3\n"), "time limit", "8\n")
}

func TestUndoRedoRestart(t *testing.T) {
	h := newHome(t)
	h.pipe(0, "def a = 1\ndef b = 2\ndef c = 3\nundo\neval 1\nundo\nsave two.rhol\nredo\nsave one.rhol\n")
	h.isFile("two.rhol", "def a = 1\n")
	h.isFile("one.rhol", "def a = 1\ndef b = 2\n")
	h.holds(h.pipe(1, "def a = 1\nundo\ndef b = 2\nredo\n"), "nothing to redo")
	h.holds(h.pipe(0, "def a = 1\ndef b = 2\nundo 9\nhistory\n"), "undid 2 sentences", "Nothing has been accepted")
	h.holds(h.pipe(0, twoGoals+"split\nexact P\nrestart\nhistory\nredo\nexact Q\nqed\n"), "back at the start", "q\n", "redid", "both is proved")
}

func TestALineIsReachedPastAProofThatFails(t *testing.T) {
	h := newHome(t)
	h.write("a.rhol", "theorem a : 1 = 2\nproof\n  symmetry\n  refl\nqed\ntheorem b : 2 = 2\nby sorry\n")
	h.holds(h.pipe(0, "refl\nqed\nsave\n", "a.rhol:6"), "`a` fails", "b is proved")
	h.holds(h.read("a.rhol"), "symmetry", "--   refl")
	h.holds(h.pipe(0, "save plain\n"), "end in `.rhol`")
}

func TestSaveIsTidy(t *testing.T) {
	h := newHome(t)
	h.pipe(1, `-- numbers
   def one = 1 -- the first
eval one
def two = one
      + one
`+twoGoals+`nonsense
      split
(* left *)
{
exact Q
skip
undo
exact P
}
goals
{ skip; exact Q } -- right
qed
example : True by trivial
save out.rhol
`)
	h.isFile("out.rhol", `-- numbers
def one = 1 -- the first

def two = one
      + one

`+twoGoals+`proof
  split
  (* left *)
  { exact P }
  { skip; exact Q } -- right
qed

example : True by trivial
`)
	h.replays("out.rhol", false)
}

func TestUnfinishedProofIsResumable(t *testing.T) {
	h := newHome(t)
	h.pipe(0, twoGoals+"split\n{ skip\nsave out.rhol\n")
	h.replays("out.rhol", true)
	h.holds(h.pipe(0, "exact P }\nexact Q\nqed\nsave\n", "out.rhol"), "both is proved")
	h.isFile("out.rhol", twoGoals+"proof\n  split\n  { skip\n    exact P }\n  { exact Q }\nqed\n")
}

const (
	proved = twoGoals + "proof\n  split\n  exact P\n  exact Q\nqed\n"
	later  = "\n-- later\ndef one = 1\n\neval one\n"
)

func TestOpeningAtALineLosesNothing(t *testing.T) {
	h := newHome(t)
	h.write("a.rhol", proved+later)
	h.holds(h.pipe(0, "save\n", "a.rhol:4"), "up to line 4", "⊢   p\n", "goal 2: q")
	h.isFile("a.rhol", proved+later)
	h.holds(h.pipe(0, "load a.rhol:4\nredo 4\neval one + 1\n"), "both is proved", "2\n")
	h.holds(h.pipe(0, "", "a.rhol:1:9"), "⊢   p ∧ q")

	h.pipe(0, "all assumption\nqed\nsave\n", "a.rhol:4")
	h.holds(h.read("a.rhol"), "all assumption\nqed\n", "--   exact P", later)
	h.replays("a.rhol", false)
	h.holds(h.pipe(2, "", "missing.rhol"), "cannot read missing.rhol")
}

func TestFailingFileOpensAtItsGoal(t *testing.T) {
	h := newHome(t)
	h.write("a.rhol", strings.Replace(proved, "exact P", "exact Q", 1)+later)
	h.holds(h.pipe(1, "exact P\nsave\n", "a.rhol"), "a.rhol:4:", "error", "⊢   p\n")
	h.isFile("a.rhol", proved+later)

	h.write("b.rhol", "-- above\ndef one = 1 +* 1 -- beside\n\ndef two = one + one\n")
	h.pipe(1, "def one = 1\nsave\n", "b.rhol")
	h.isFile("b.rhol", "-- above\ndef one = 1 -- beside\n\ndef two = one + one\n")

	h.write("c.rhol", "example : True\nhave H : 1 =\n  unknown\ntrivial\nqed\n")
	h.pipe(1, "skip\nsave\n", "c.rhol")
	h.holds(h.read("c.rhol"), "--   have H : 1 =", "--   unknown", "skip", "trivial")
	h.replays("c.rhol", false)
}

func TestStepsThatLeaveGoalsAreNotCalledAProof(t *testing.T) {
	h := newHome(t)
	h.holds(h.pipe(0, "example : (fun a : nat => a) ~ (fun b : nat => b) | forall a b. r1 a = r2 b\nrelate\nabort\n"),
		"found these steps, which leave goals", "!found this proof")
}

func TestSaveCanExpandSearches(t *testing.T) {
	h := newHome(t)
	const statement = "example : S ~ (fun n => n + 1) | forall a b. a = b -> r1 a = r2 b\n"
	input := statement + "by solve\n" + statement + "solve -- here\nqed\nexample (n : nat) : n + 0 = n /\\ n <= n\nsplit; solve\nqed\n"
	h.holds(h.pipe(0, input+"save plain.rhol\nsave --expand full.rhol\n"), "found this proof", "!warning")
	h.holds(h.read("plain.rhol"), "by solve")
	h.holds(h.read("full.rhol"), "-- here", "!solve")
	h.replays("full.rhol", false)
}

func TestSheetHintsAreShownAtTheirExercise(t *testing.T) {
	h := newHome(t)
	h.write("sheet.rhol", "exercise easy : True\n-- hint: Look closely.\nby sorry\n"+later)
	h.holds(h.pipe(0, "hint\ntrivial\nqed\nsave\n", "sheet.rhol:1"), "Look closely.", "easy is proved")
	h.isFile("sheet.rhol", "exercise easy : True\n-- hint: Look closely.\nproof\n  trivial\nqed\n"+later)
}

func TestSaveOverwritesOnlyWhatItKnows(t *testing.T) {
	h := newHome(t)
	h.write("a.rhol", "-- precious\n")
	h.holds(h.pipe(1, "def a = 1\nsave a.rhol\n"), "was not loaded")
	h.isFile("a.rhol", "-- precious\n")
	h.pipe(0, "def a = 1\nsave --force a.rhol\ndef b = 2\nsave\n")
	h.isFile("a.rhol", "def a = 1\ndef b = 2\n")
	h.holds(h.pipe(1, "def a = 1\nsave no/such/a.rhol\nsave ../\nsave \"my work.rhol\"\n"), "cannot save", "cannot save", "saved my work.rhol")
	if left, _ := filepath.Glob(filepath.Join(h.folder, ".rhol-*")); len(left) > 0 {
		t.Fatal("temporary files are left:", left)
	}
}

func TestImportsFollowASaveElsewhere(t *testing.T) {
	h := newHome(t)
	h.write("lib/one.rhol", "def one = 1\n")
	h.write("work/a.rhol", "import \"../lib/one.rhol\"\ndef two = one + one\n")
	h.pipe(0, "save b.rhol\n", "work/a.rhol")
	h.holds(h.read("b.rhol"), `import "lib/one.rhol"`)
	h.replays("b.rhol", false)
}

func TestForgottenSaveIsResumed(t *testing.T) {
	h := newHome(t)
	h.holds(h.pipe(1, "", "--resume"), "no unsaved work")
	h.write("a.rhol", proved+later)
	h.pipe(0, "-- mine\nskip\nskip\nundo\n", "a.rhol:4")
	h.holds(h.pipe(0, ""), "unsaved work", "--resume")

	elsewhere := &home{T: t, folder: t.TempDir(), state: h.state}
	h.holds(elsewhere.pipe(0, ""), "!unsaved")

	h.holds(h.pipe(0, "", "--resume"), "resumed", "⊢   p\n")
	h.pipe(0, "save\n", "--resume")
	h.isFile("a.rhol", strings.Replace(proved, "split\n", "split\n  -- mine\n  skip\n", 1)+later)
	h.holds(h.pipe(0, ""), "!unsaved")

	h.pipe(0, "def a = 1\n")
	h.holds(h.pipe(0, "", "--discard"), "deleted")
	h.holds(h.pipe(0, ""), "!unsaved")
}

func TestLoadKeepsUnsavedWork(t *testing.T) {
	h := newHome(t)
	h.write("a.rhol", proved)
	h.holds(h.pipe(0, "def mine = 41\nload a.rhol\n"), "--resume")
	h.holds(h.pipe(0, "eval mine + 1\n", "--resume"), "42")
}

func TestHomeThatCannotBeWrittenWarnsOnce(t *testing.T) {
	h := newHome(t)
	h.state = filepath.Join(h.state, "file")
	if err := os.WriteFile(h.state, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	output := h.pipe(0, "def a = 1\ndef b = 2\nsave out.rhol\ndef c = 3\n")
	if strings.Count(output, "warning") != 1 {
		t.Fatal("want one warning:\n" + output)
	}
	h.replays("out.rhol", false)
}

func TestStepWithoutKeysShowsEveryFrame(t *testing.T) {
	h := newHome(t)
	h.write("a.rhol", proved)
	h.holds(h.pipe(0, "", "step", "a.rhol"), "both [1 goal]", "> ", "split", "goal 2: q", "exact Q", "both is proved", "!\x1b")
	h.write("b.rhol", twoGoals+"exact P\n")
	h.holds(h.pipe(1, "", "step", "b.rhol"), "b.rhol:2:", "error")
}

func TestSaveIndentsLinesTypedFlush(t *testing.T) {
	h := newHome(t)
	h.pipe(0, "def f n =\ncase n of\n| 0 => 0\n| S k => k\nend\ntheorem t :\nf 1 = 0\nhave E : 1 =\n1\nall refl\nqed\nsave out.rhol\n")
	h.isFile("out.rhol", "def f n =\n  case n of\n  | 0 => 0\n  | S k => k\n  end\n\ntheorem t :\n  f 1 = 0\nproof\n  have E : 1 =\n    1\n  all refl\nqed\n")
	h.replays("out.rhol", false)
}

func TestAMisspeltOptionSavesNothing(t *testing.T) {
	h := newHome(t)
	h.write("a.rhol", "def one = 1\n")
	h.holds(h.pipe(1, "def two = 2\nsave --froce b.rhol\nsave b.rhol -- a comment\n", "a.rhol"), "no option `--froce`", "saved b.rhol")
	h.isFile("a.rhol", "def one = 1\n")
	h.holds(h.pipe(1, "save --froce b.rhol\nsave b.rhol --force\n", "tutorial"), "no option `--froce`", "saved lesson 1 as b.rhol.")
}

func TestHelpFollowsASCII(t *testing.T) {
	h := newHome(t)
	topics := slices.DeleteFunc(help.Topics(sessiontest.Start("").Table()), func(topic string) bool {
		return topic == "symbols" || topic == "unicode" || topic == "ascii"
	})
	help := h.pipe(0, "help\nhelp "+strings.Join(topics, "\nhelp ")+"\n", "--ascii")
	h.holds(help, "  "+strings.Repeat("-", 56)+"\n  Gamma | Psi |- fun x => t | forall x. phi' -> phi[r x/r]\n")
	for line := range strings.Lines(help) {
		if len(line) != utf8.RuneCountInString(line) {
			t.Errorf("not ASCII: %s", line)
		}
	}
}

func TestAHandoutShowsTheWayToItsFirstGap(t *testing.T) {
	h := newHome(t)
	h.write("sheet.rhol", "lemma given : True by trivial\n\nexercise one : 1 = 1\nby sorry\nexercise two : 2 = 2\nby sorry\n")
	h.holds(h.pipe(0, "load sheet.rhol:3\nby refl\nsave\nload sheet.rhol\n", "sheet.rhol"),
		"`load sheet.rhol:3` opens the proof of `one`", "one is proved", "opens the proof of `two`")
}
