package lesson

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/teach/course"
	"github.com/rhol-prover/rhol/internal/teach/tutorial"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/prompt"
	"github.com/rhol-prover/rhol/repl/internal/screen"
	"github.com/rhol-prover/rhol/repl/internal/workspace"
)

const commandsHelp = `skip, back      the next or previous exercise or worked proof
again           this one once more
lessons         the lessons, and what you have solved
go 3, go 3.2    a lesson, or an exercise; names work too
mine [NAME]     your own proofs in a lesson, or one of them
solution        the sheet's proof of this exercise
abort           set the exercise aside, to prove lemmas for it
save FILE       this lesson with your proofs, as a script`

// commands are the tutorial's own. Each takes the rest of its line.
type commands struct{ *sitting }

func (c commands) table() map[string]func(string) {
	table := map[string]func(string){
		"skip": c.skip, "next": c.next, "back": c.back, "again": c.again, "go": c.goTo, "lesson": c.goTo,
		"lessons": c.lessons, "mine": c.mine, "solution": c.solution, "save": c.save,
		"load": func(string) {
			c.view.Refuse("the tutorial loads no file\n`rhol FILE` opens one at a prompt of its own.")
		},
	}
	for name, command := range table {
		table[name] = func(argument string) {
			c.pager.rows, c.pager.tight = 0, false
			command(argument)
		}
	}
	return table
}

func (c commands) skip(string) {
	if t := c.tutorial; t.Mode() == tutorial.Proving && !t.Solved() {
		c.view.Note("Skipped. Later proofs may use it, and `go %d.%d` returns to your steps.", t.Place().Lesson+1, t.Section().Exercise.Number)
	}
	c.pass()
}

func (c commands) next(string) {
	if c.tutorial.Mode() == tutorial.Reading {
		c.goOn()
	} else {
		c.skip("")
	}
}

func (c commands) back(string) { c.enter(c.tutorial.Preceding()) }

func (c commands) again(string) {
	switch mode := c.tutorial.Mode(); {
	case mode == tutorial.Preparing && c.view.State().Proof() != nil:
		c.view.Refuse("the proof of `%s` is still open\nEnd it with `qed`, or drop it with `abort`.", c.view.State().Proving())
	case mode == tutorial.Preparing, mode == tutorial.Reading && c.exercise != nil:
		c.exercise.pose()
	default:
		c.enter(c.tutorial.Place())
	}
}

func (c commands) find(name string) (course.Place, bool) {
	place, found := c.tutorial.Course().Find(name, c.tutorial.Place().Lesson)
	if !found {
		c.view.Refuse("there is no lesson or exercise `%s`\n`lessons` lists them. 3 is the third lesson, and 3.2 its second exercise.", name)
	}
	return place, found
}

func (c commands) goTo(name string) {
	if name == "" {
		c.lessons("")
	} else if place, found := c.find(name); found {
		c.enter(place)
	}
}

var statusWords = map[tutorial.Status]string{tutorial.Begun: "begun", tutorial.Broken: "no longer checks", tutorial.Solved: "solved"}

// lessons names the exercises of the open lesson, and those that were left unsolved in a lesson that was begun.
func (c commands) lessons(string) {
	t := c.tutorial
	for i, l := range t.Course().Lessons {
		statuses, finished := screen.Interruptibly(c.view.Screen, func(ctx context.Context) []tutorial.Status { return t.Statuses(ctx, i) })
		if !finished {
			return
		}
		solved := len(slices.DeleteFunc(slices.Clone(statuses), func(s tutorial.Status) bool { return s != tutorial.Solved }))
		c.pager.row(false, fmt.Sprintf("%2d  %s", i+1, l.Title), fmt.Sprintf("%d of %d", solved, l.Exercises))
		open := i == t.Place().Lesson && t.Mode() != tutorial.Stopped
		for j, section := range l.Sections {
			if e := section.Exercise; e != nil && (open || solved > 0 && statuses[j] != tutorial.Solved) {
				c.pager.row(open && j == t.Place().Section, fmt.Sprintf("    %d.%d  %s", i+1, e.Number, section.Name), statusWords[statuses[j]])
			}
		}
	}
	c.view.Say("`go N` opens a lesson, and `go N.M` an exercise.")
}

func (c commands) mine(name string) {
	place, found := c.find(cmp.Or(name, fmt.Sprint(c.tutorial.Place().Lesson+1)))
	if !found {
		return
	}
	l, shown := c.tutorial.Course().Lessons[place.Lesson], false
	one := l.Sections[place.Section].Name == name || strings.Contains(name, ".")
	for i, section := range l.Sections {
		if section.Exercise == nil || one && i != place.Section {
			continue
		}
		answer := c.tutorial.Answers(l)(section.Name)
		for _, work := range []course.Work{answer.Finished, answer.Unfinished} {
			if work != (course.Work{}) {
				c.pager.put(c.pager.written(l, section, work))
				shown = true
			}
		}
	}
	if !shown {
		c.view.Say("You have no proof there yet. `mine N` shows those of lesson N.")
	}
}

func (c commands) solution(string) {
	if c.exercise == nil {
		c.view.Refuse("no exercise is on the screen")
		return
	}
	t := c.tutorial
	solution := t.Lesson().Source(t.Section().Exercise.Solution)
	if words := strings.Fields(solution); len(words) == 0 || strings.Join(words, " ") == "by sorry" {
		c.view.Say("This sheet comes without its solutions.")
	} else if t.Solved() || !c.view.Console.Human || c.view.Confirm("`hint` gives less away. Show the whole solution?") {
		c.view.Console.Out.Print(c.pager.script(solution))
	}
}

func (c commands) save(argument string) {
	t := c.tutorial
	request, err := prompt.ReadSaveRequest(argument)
	switch {
	case err != nil:
		c.view.Refuse("%v", err)
	case request.Expand:
		c.view.Refuse("the tutorial saves your proofs as you wrote them\n`rhol FILE` opens the saved lesson, and `save --expand` works there.")
	case request.File == "":
		c.view.Refuse("`save` needs a file, as in `save mine.rhol`\nYour proofs are kept without it; it is for handing them in.")
	case !t.Runs():
		c.view.Refuse("no lesson is open")
	case t.Course().Folder != "" && disk.Canonical(request.File) == disk.Canonical(t.Lesson().File):
		c.view.Refuse("that is the sheet itself\nChoose another name.")
	default:
		var sheet workspace.Source
		if t.Course().Folder != "" {
			sheet, _ = workspace.Read(t.Lesson().File) // only for its encoding
		}
		text := draft.ImportingFrom(c.prompt.StateAt(t.Lesson().File), request.File, t.Script())
		c.prompt.Files.Write(request, text, sheet, fmt.Sprintf("saved lesson %d as %s. %s", t.Place().Lesson+1, request.File, tally(t)))
	}
}
