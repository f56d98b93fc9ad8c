package tutorial

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/teach/course"
)

type memory map[string][]byte

func (m memory) Keys() []string { return slices.Sorted(maps.Keys(m)) }
func (m memory) Place() string  { return "memory" }

func (m memory) Get(key string) ([]byte, error) {
	if data, ok := m[key]; ok {
		return data, nil
	}
	return nil, fs.ErrNotExist
}

func (m memory) Put(key string, data []byte) error {
	m[key] = data
	return nil
}

func (m memory) SetAside(key string) string {
	delete(m, key)
	return key
}

type sheets = map[string]string

// open starts on the one sheet that is named, or else on the whole folder.
func open(t *testing.T, store Store, files sheets, one string) Tutorial {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name+".rhol"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if one != "" {
		folder = filepath.Join(folder, one+".rhol")
	}
	c, err := course.Open(folder, sessiontest.Start("").Grammar())
	if err != nil {
		t.Fatal(err)
	}
	tutorial, _, err := Open(c, session.Config{Library: sessiontest.Library()}, store)
	if err != nil {
		t.Fatal(err)
	}
	return at(t, tutorial, tutorial.Place())
}

func saved(t *testing.T, tutorial Tutorial, err error) Tutorial {
	t.Helper()
	if err == nil {
		tutorial, err = tutorial.Save()
	}
	if err != nil {
		t.Fatal(err)
	}
	return tutorial
}

func at(t *testing.T, tutorial Tutorial, place course.Place) Tutorial {
	t.Helper()
	next, err := tutorial.Go(t.Context(), place)
	return saved(t, next, err)
}

func solve(t *testing.T, tutorial Tutorial, lesson int, proof string) Tutorial {
	t.Helper()
	next, verdict, err := at(t, tutorial, course.Place{Lesson: lesson}).Submit(t.Context(), course.Work{Proof: proof})
	if verdict.Flaw != "" {
		t.Fatal(verdict.Flaw)
	}
	return saved(t, next, err)
}

// proofs has the finished proof of each exercise, or "-".
func proofs(tutorial Tutorial) string {
	var all []string
	for _, l := range tutorial.Course().Lessons {
		for _, section := range l.Sections[:len(l.Sections)-1] {
			all = append(all, "-"+strings.TrimPrefix(tutorial.Answers(l)(section.Name).Finished.Proof, "by "))
		}
	}
	return strings.Join(all, " ")
}

const one, two, three = "exercise q : 1 = 1 by sorry\n", "exercise q : 2 = 2 by sorry\n", "exercise q : 3 = 3 by sorry\n"

func TestALessonIsReadProvedAndKept(t *testing.T) {
	store, files := memory{}, sheets{"a": "(** Read this. *)\ndef two = 2\nexercise [without auto] q : two = 2 by refl\n"}
	start := open(t, store, files, "")
	read, events := start.Read(t.Context())
	read, more := read.Read(t.Context())
	if len(events) != 0 || len(more) != 1 || len(read.Unread()) != 0 || len(start.Unread()) != 2 || !read.State().Knows("two") {
		t.Fatal("the parts were not read one by one, on a copy")
	}
	for proof, flaw := range map[string]string{"by auto": "without `auto`", "by sorry": "given up", "skip": "has no end"} {
		if same, verdict, _ := read.Prove().Submit(t.Context(), course.Work{Proof: proof}); !strings.Contains(verdict.Flaw, flaw) || same.Mode() != Proving || same.Solved() {
			t.Errorf("%s: %q", proof, verdict.Flaw)
		}
	}
	unsaved, _, _ := read.Prove().Submit(t.Context(), course.Work{Proof: "by refl"})
	if !unsaved.Solved() || unsaved.Mode() != Reading || proofs(open(t, store, files, "")) != "-" {
		t.Fatal("a proof is not solved, or was written before Save")
	}
	saved(t, unsaved.Keep(course.Work{Proof: "skip"}), nil)
	again := open(t, store, files, "")
	if again.Place().Section != 1 || again.Statuses(t.Context(), 0)[0] != Solved || !strings.Contains(again.Script(), "two = 2\nby refl") {
		t.Error(again.Place(), again.Script())
	}
}

func TestTwoTutorialsKeepEachOthersProofs(t *testing.T) {
	store, files := memory{}, sheets{"a": one}
	first, second := open(t, store, files, ""), open(t, store, files, "")
	solve(t, first, 0, "by refl")
	saved(t, second.Keep(course.Work{Proof: "skip"}), nil)
	if answer := at(t, open(t, store, files, ""), course.Place{}).Answer(); answer.Finished.Proof != "by refl" || answer.Unfinished.Proof != "skip" {
		t.Error(answer)
	}
}

func TestAnswersFollowTheirSheets(t *testing.T) {
	for name, c := range map[string]struct {
		later []sheets // opened one after another
		want  string
	}{
		"both renamed, in the other order": {[]sheets{{"y": two, "z": one}}, "-arith -refl"},
		"swapped":                          {[]sheets{{"a": two, "b": one}}, "-arith -refl"},
		"renamed twice, then edited":       {[]sheets{{"c": one, "b": two}, {"d": one, "b": two}, {"d": three, "b": two}}, "-arith -refl"},
		"a new sheet under the old name":   {[]sheets{{"a": three, "b": one, "c": two}}, "- -refl -arith"},
		"deleted, and a new one added":     {[]sheets{{"b": two, "c": three}}, "-arith -"},
		"away for a while":                 {[]sheets{{"b": two}, {"b": two, "c": one}}, "-arith -refl"},
		"renamed beside a saved copy":      {[]sheets{{"b": two, "mine": one, "z": one}}, "-arith -refl -refl"},
		"renumbered":                       {[]sheets{{"a": three + strings.Replace(one, "q", "r", 1), "b": two}}, "- -refl -arith"},
		"renamed with its exercise":        {[]sheets{{"b": two, "c": strings.Replace(one, "q", "r", 1)}}, "-arith -refl"},
		"replaced, then back":              {[]sheets{{"a": three, "b": two}, {"a": three, "b": two, "c": one}}, "-refl -arith -refl"},
		"renamed beside a like sheet":      {[]sheets{{"b": two, "c": "def f = 1\n" + one, "z": one}}, "-arith - -refl"},
		"the exercise renamed":             {[]sheets{{"a": strings.Replace(one, "q", "first", 1), "b": two}}, "-refl -arith"},
	} {
		store := memory{}
		tutorial := solve(t, solve(t, open(t, store, sheets{"a": one, "b": two}, ""), 0, "by refl"), 1, "by arith")
		for _, files := range c.later {
			tutorial = open(t, store, files, "")
		}
		if got := proofs(tutorial); got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}

func TestSheetsOpenedOneByOneStayApart(t *testing.T) {
	store, files := memory{}, sheets{"week1": one + "exercise r : True by sorry\n", "week2": one}
	solve(t, open(t, store, files, "week1"), 0, "by refl")
	if second := open(t, store, files, "week2"); second.Place() != (course.Place{}) || proofs(second) != "-" {
		t.Error("week2 opens at", second.Place(), "with", proofs(second))
	}
	if first := open(t, store, files, "week1"); first.Section().Name != "r" || proofs(first) != "-refl -" {
		t.Error("week1 opens at", first.Place(), "with", proofs(first))
	}
}

func TestOfOldRecordsForOneExerciseTheFinishedWins(t *testing.T) {
	store := memory{
		"1": []byte(`{"version": 1, "lesson": "01-week", "section": "q", "unfinished": {"proof": "skip"}}`),
		"2": []byte(`{"version": 1, "lesson": "week1", "section": "q", "finished": {"proof": "by refl"}}`),
	}
	if got := proofs(open(t, store, sheets{"02-week": one}, "")); got != "-refl" || len(store) != 3 {
		t.Error(got, store.Keys())
	}
}
