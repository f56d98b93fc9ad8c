package repl

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/teach/course"
)

func builtinCourse(t *testing.T) *course.Course {
	c, err := course.Builtin(sessiontest.Start("").Grammar())
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestTutorialTakesEverySolution(t *testing.T) {
	h := newHome(t)
	var input strings.Builder
	var solved, listed []string
	for i, lesson := range builtinCourse(t).Lessons {
		for _, section := range lesson.Sections {
			if e := section.Exercise; e != nil {
				input.WriteString("hint\n" + lesson.Source(e.Solution) + "\n")
				solved = append(solved, fmt.Sprintf("Exercise %d.%d", i+1, e.Number), "hint 1 of", section.Name+" is proved")
			}
		}
		listed = append(listed, lesson.Title, fmt.Sprintf("%d of %[1]d", lesson.Exercises))
	}
	h.holds(h.pipe(0, input.String(), "tutorial"), append(solved, "no further lesson", "!warning", "!-- hint")...)
	h.holds(h.pipe(0, "mine find_the_number\n", "tutorial"), append(listed, "exists 15")...)
}

func TestTutorialSkipsEveryExercise(t *testing.T) {
	h := newHome(t)
	h.holds(h.pipe(0, strings.Repeat("skip\n", 60), "tutorial"), "Exercise 10.1", "no further lesson", "!exists 15", "!solved\n")
}

const (
	sheetStart = "(** # Pairs\n\nSome prose. *)\n\ndef two = 2\n\n"
	firstTask  = "-- hint: Above.\nexercise [without auto] first_task : two = 2 /\\ 1 = 1\n-- hint: Below.\nproof\n  split -- secret\n  refl\n  refl\nqed\n\n"
	secondTask = "exercise second_task : 1 = 1 /\\ two = 2\nby split; apply first_task\n"
)

func newClass(t *testing.T) *home {
	h := newHome(t)
	h.write("class/week2.rhol", sheetStart+firstTask+secondTask)
	h.write("class/week10.rhol", "import \"given.rhol\"\nexercise third_task : three = 3\nby sorry\n")
	h.write("class/given.rhol", "def three = 3\n")
	return h
}

func (h *home) class(wantStatus int, input string, lesson ...string) string {
	h.Helper()
	return h.pipe(wantStatus, input, append([]string{"tutorial", "class"}, lesson...)...)
}

func TestTutorialGivesNothingAwayUnasked(t *testing.T) {
	h := newClass(t)
	h.holds(h.class(0, "skip\ntree first_task\nhistory\nback\nmine\n"), "Lesson 1 of 2: Pairs", "Some prose.", "def two",
		"without: auto", "second_task", "first_task", "!split", "!secret", "!Above", "!Below")
	h.holds(h.class(1, "hint\nhint\nauto\nsolution\n"), "1 of 2: Above.", "2 of 2: Below.", "error", "split -- secret")
	h.holds(h.class(0, "solution\nrefl\nqed\n", "week10"), "without its solutions", "Solved: 1 of 1")
}

func TestTutorialResumesAnUnfinishedProof(t *testing.T) {
	h := newClass(t)
	h.class(0, "split\n{\nskip; skip\nundo\n")
	h.holds(h.class(0, "refl\n}\nrefl\nqed\n"), "Your steps so far", "split", "Solved: 1 of 2", "!skip; skip")
	h.holds(h.class(0, "lessons\n"), "Exercise 1.2", "first_task", "solved", "!Exercise 1.1")
	h.holds(h.pipe(0, "lessons\n", "tutorial"), "Exercise 1.1", "!solved\n")
	h.holds(h.pipe(1, "", "--resume"), "no unsaved work")
}

func TestTutorialKeepsAProofThroughALaterTry(t *testing.T) {
	h := newClass(t)
	h.holds(h.class(0, "by split; refl\nback\nsplit\nmine\nlessons\n"), "solved this before", "by split; refl", "  split\n", "1 of 2")
}

func TestTutorialCountsOnlyProofs(t *testing.T) {
	h := newClass(t)
	h.holds(h.class(0, "by sorry\nby split; apply first_task\n"), "not solved yet", "It counts all the same", "Solved: 1 of 2")
	h.holds(h.class(0, "abort\naxiom cheat : False\nagain\nby exfalso; exact cheat\nlessons\n", "1.1"), "not solved yet", "begun")
}

func TestTutorialKeepsLemmas(t *testing.T) {
	h := newClass(t)
	h.class(0, "split\nabort\nlemma is_two : two = 2\n")
	h.holds(h.class(1, "again\nby refl\nagain\nexact is_two\nrefl\nqed\nsplit\nsave mine.rhol\nsave class/week2.rhol\n"),
		"set aside", "still open", "split", "Solved: 1 of 2", "saved lesson 1", "the sheet itself")
	h.holds(h.read("mine.rhol"), "def two", "lemma is_two", "exercise [without auto] first_task", "exact is_two", "--   split\nby sorry", "!secret", "!apply")
	h.replays("mine.rhol", true)

	h.write("class/week2.rhol", sheetStart+firstTask+"def is_two = tt\n"+secondTask)
	h.holds(h.class(0, "refl\nrefl\nqed\n"), "Solved: 2 of 2")
}

func TestTutorialSurvivesEdits(t *testing.T) {
	h := newClass(t)
	h.class(0, "split\nrefl\nrefl\nqed\n")
	if err := os.Remove(filepath.Join(h.folder, "class/week2.rhol")); err != nil {
		t.Fatal(err)
	}
	h.write("class/week3.rhol", sheetStart+"exercise new_task : True by trivial\n"+firstTask+secondTask)
	h.holds(h.class(0, "lessons\n"), "Exercise 1.3: second_task", "1.2  first_task", "solved")

	h.write("class/week3.rhol", sheetStart+strings.Replace(firstTask, "two = 2", "(forall n. n + 0 = n)", 1)+secondTask)
	h.holds(h.class(0, "lessons\narith\nredo 5\n", "first_task"), "no longer checks", "error", "no longer checks", "Solved: 1 of 2")

	h.write("class/week3.rhol", sheetStart+strings.Replace(firstTask, "exercise", "exersise", 1))
	h.holds(h.class(1, "mine\nsave x.rhol\nagain\nsolution\nback\nskip\n", "1"), "week3.rhol:8:1: error", "cannot run", "third_task", "!secret")
}

func TestTutorialMindsItsFiles(t *testing.T) {
	h := newClass(t)
	h.class(0, "split\n")
	files, _ := filepath.Glob(filepath.Join(h.state, "rhol", "tutorial", "*", "*.json"))
	spoil := func(text string) {
		for _, file := range files {
			if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
	spoil(`{"version": 2, "finished": []}`)
	h.holds(h.class(2, ""), "a later version")
	spoil(`{"version": 1, "less`)
	h.holds(h.class(0, "by split; refl\n"), "damaged", "Solved: 1 of 2")

	h.state = filepath.Join(h.folder, "class", "given.rhol")
	h.holds(h.class(0, "by split; refl\nmine\n"), "cannot be kept", "Solved: 1 of 2", "by split; refl")
}

func TestTutorialNamesItsLessons(t *testing.T) {
	h := newClass(t)
	h.holds(h.pipe(2, "", "tutorial", "11"), "no lesson", "3  Induction")
	h.holds(h.pipe(2, "", "tutorial", "missing", "1"), "rhol: cannot read missing: ")
	h.holds(h.pipe(2, "", "tutorial", "class/given.rhol"), "no lesson in")
	h.holds(h.pipe(1, "go 3.9\ngo cost\n", "tutorial", "induction"), "Lesson 3 of", "no lesson or exercise", "Lesson 9 of")
	h.holds(h.pipe(0, "", "tutorial", "class/week10.rhol"), "Lesson 1 of 1: week10")
}

func TestTutorialEndsWithWhatIsLeftToSolve(t *testing.T) {
	h := newClass(t)
	_, listed, _ := strings.Cut(h.class(0, "skip\nby split; refl\nby refl\n"), "no further lesson")
	h.holds(listed, "1 of 2", "1.1  first_task", "1 of 1", "!second_task", "!third_task")
}

// Whatever a student does, what the tutorial calls solved is what `grade` gives points for.
func TestTutorialAgreesWithGrade(t *testing.T) {
	const sheet = "exercise q1 (a : nat) : a + 0 = a\nby sorry -- first\nlemma aux (a b : nat) : a * b = b * a by solve\n" +
		"exercise [without ring] q2 (a b : nat) : a * b = b * a\nby sorry\nexercise q3 : rev [1] = [1] := by sorry\n"
	for name, c := range map[string]struct {
		typed, told string
		solved      int
	}{
		"a lemma with a later name":      {"abort\nlemma aux (a : nat) : a + 0 = a by arith\nagain\nby exact aux -- mine\nby exact aux\n", "yours is `aux'`", 2},
		"a lemma that hides the library": {"abort\ndef rev (l : list nat) : list nat = []\nagain\nby arith\nskip\nby refl\n", "yours is `rev'`", 2},
		"an admitted lemma":              {"abort\nlemma h (a b : nat) : a * b = b * a by sorry\nagain\nby arith\nby exact h\n", "rests on `h`", 1},
		"a changed meaning":              {"skip\nskip\nabort\ndef rev (l : list nat) = l\nagain\nby refl\n", "`rev` is not the sheet's", 0},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHome(t)
			h.write("w.rhol", sheet)
			h.holds(h.pipe(0, c.typed+"go 1\nsave m.rhol\n", "tutorial", "w.rhol"), c.told, fmt.Sprintf("You have solved %d of", c.solved))
			h.holds(h.pipe(0, "", "grade", "--csv", "w.rhol", "m.rhol"), fmt.Sprintf(",%d\n", c.solved))
			h.replays("m.rhol", true)
		})
	}
}

func TestProgressSurvivesRenamingItsFolder(t *testing.T) {
	h := newClass(t)
	h.class(0, "by split; refl\n")
	h.rename("class", "autumn")
	h.holds(h.pipe(0, "lessons\n", "tutorial", "autumn"), "Exercise 1.2", "1 of 2")

	h.rename("autumn", "last")
	h.write("autumn/week2.rhol", sheetStart+firstTask)
	h.holds(h.pipe(0, "lessons\n", "tutorial", "autumn"), "Exercise 1.1", "0 of 1")
	h.holds(h.pipe(0, "lessons\n", "tutorial", "last"), "Exercise 1.2", "1 of 2")
}
