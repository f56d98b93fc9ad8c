package course

import (
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

func TestSolutionsAreInNoPart(t *testing.T) {
	const sheet = "exercise a : True\n-- shown\nproof\n  (** hidden *)\n  trivial -- hidden\nqed -- hidden\n" +
		"exercise b : True\n  hidden (\nexercise c : True by hidden\n(** shown *)\nexercise d : True\nproof hidden"
	lesson := readLesson("sheet", "sheet.rhol", sheet, sessiontest.Start("").Grammar())
	var outline []string
	for _, section := range lesson.Sections {
		for _, part := range section.Parts {
			outline = append(outline, part.Prose.Text)
			for _, sentence := range part.Sentences {
				outline = append(outline, sentence.Text)
			}
		}
		outline = append(outline, section.Name)
	}
	if got := strings.Join(outline, ", "); got != "shown, a, b, c, shown, d, the end" {
		t.Error(got)
	}
}

// A shortcut that proves an exercise in one word teaches nothing, so the exercise must bar it.
func TestCourseBarsItsShortcuts(t *testing.T) {
	c, err := Builtin(sessiontest.Start("").Grammar())
	if err != nil {
		t.Fatal(err)
	}
	for _, lesson := range c.Lessons {
		for _, shortcut := range []string{"auto", "simp", "arith", "tauto"} {
			answers := func(string) Answer { return Answer{Finished: Work{Proof: "by " + shortcut}} }
			standing, err := lesson.Run(t.Context(), session.Config{Library: sessiontest.Library()}, Standing{}, answers)
			if err != nil {
				t.Fatal(lesson.Name, err)
			}
			for i := range lesson.Sections {
				if standing.IsSolved(i) {
					t.Errorf("`%s` alone solves %s", shortcut, lesson.Sections[i].Name)
				}
			}
		}
	}
}
