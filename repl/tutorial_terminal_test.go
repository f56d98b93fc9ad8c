//go:build unix

package repl

import (
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/help"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

func TestTutorialSurvivesBeingKilled(t *testing.T) {
	h := newClass(t)
	h.write("class/week2.rhol", sheetStart+"example : two = 2\nproof\n  -- Compute.\n  refl\nqed\n"+firstTask)
	tty := h.open(80, "tutorial", "class").await("Lesson 1", "example", "Enter goes on>")
	tty.send("sorry\r").await("none of it is kept").send("\r").await("Compute.", "example is proved", "Enter goes on>")
	tty.send("\r").await("first_task [1 goal]>").send("solution\r").await("[y/N]").send("n\r").await("[1 goal]>")
	tty.send("split\r").await("[2 goals]>")
	h.holds(tty.text(), "!secret")
	if err := tty.process.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	tty = h.open(80, "tutorial", "class").await("Your steps so far", "[2 goals]>")
	tty.paste("refl\nrefl\nqed\n").await("Solved: 1 of 1").send("back\r").await("example").send("quit\r").ends(0)
}

func TestCourseAndHelpFitFortyColumns(t *testing.T) {
	tty := newHome(t).open(40, "tutorial").await("Enter goes on>")
	for _, topic := range append(help.Topics(sessiontest.Start("").Table()), "") {
		tty.send("help "+topic+"\r").await("help "+topic+"\n", "> ")
	}
	tty.send("lessons\r").await("1.5  write_a_program", "5  Two programs in step", "> ")
	for !strings.Contains(tty.text(), "no further lesson") {
		tty.send("next\r").await("> next\n")
	}
	for line := range strings.SplitSeq(tty.text(), "\n") {
		typed := strings.Contains(line, "> help") || strings.Contains(line, "> next") || strings.Contains(line, "> lessons")
		if !typed && wording.Columns(line) > 40 {
			t.Errorf("too wide: %s", line)
		}
	}
}
