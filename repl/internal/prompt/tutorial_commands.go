package prompt

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/teach/course"
	"github.com/rhol-prover/rhol/repl/internal/draft"
)

const tutorialHelp = `skip, back      the next or previous exercise or worked proof
again           this one once more
lessons         the lessons, and what you have solved
go 3, go 3.2    a lesson, or an exercise; names work too
mine [NAME]     your own proofs in a lesson, or one of them
solution        the sheet's proof of this exercise
abort           set the exercise aside, to prove lemmas for it
save FILE       this lesson with your proofs, as a script`

func (t *tutorial) commands() map[string]func(string) {
	commands := map[string]func(string){
		"skip": t.skip, "next": t.next, "back": t.back, "again": t.again, "go": t.goTo, "lesson": t.goTo,
		"lessons": t.listLessons, "mine": t.showMine, "solution": t.showSolution, "save": t.saveLesson,
		"load": func(string) { t.refuse("the tutorial loads no file\n`rhol FILE` opens one at a prompt of its own.") },
	}
	for name, command := range commands {
		commands[name] = func(argument string) {
			t.page.rows, t.page.tight = 0, false
			command(argument)
		}
	}
	return commands
}

// remind says what the tutorial is waiting for.
func (t *tutorial) remind() {
	switch t.mode {
	case proving:
		t.note("%s", exerciseKeys)
	case preparing:
		t.say("The exercise is set aside. What you declare now is kept for it, and `again` takes it up.")
	case stopped:
		t.say("`lessons` lists the lessons, `go N` opens one, and `quit` leaves.")
	}
}

func (t *tutorial) skip(string) {
	if t.mode == proving && !t.standing.Solved[t.at.Section] {
		t.note("Skipped. Later proofs may use it, and `go %d.%d` returns to your steps.", t.at.Lesson+1, t.section().Exercise.Number)
	}
	t.pass()
}

func (t *tutorial) next(string) {
	if t.mode == reading {
		t.goOn()
	} else {
		t.skip("")
	}
}

func (t *tutorial) back(string) {
	switch at := t.at; {
	case at.Section > 0 && t.standing.States != nil:
		t.enter(course.Place{Lesson: at.Lesson, Section: at.Section - 1})
	case at.Lesson > 0:
		t.enter(course.Place{Lesson: at.Lesson - 1, Section: max(len(t.course.Lessons[at.Lesson-1].Sections)-2, 0)})
	default:
		t.enter(course.Place{})
	}
}

func (t *tutorial) again(string) {
	switch {
	case t.mode == preparing && t.draft.State.Proof() != nil:
		t.refuse("the proof of `%s` is still open\nEnd it with `qed`, or drop it with `abort`.", t.draft.State.Proving())
	case t.mode == preparing, t.mode == reading && t.exercise.offered:
		t.pose(t.exercise.work)
	default:
		t.enter(t.at)
	}
}

func (t *tutorial) find(name string) (course.Place, bool) {
	place, found := t.course.Find(name, t.at.Lesson)
	if !found {
		t.refuse("there is no lesson or exercise `%s`\n`lessons` lists them. 3 is the third lesson, and 3.2 its second exercise.", name)
	}
	return place, found
}

func (t *tutorial) goTo(name string) {
	if name == "" {
		t.listLessons("")
	} else if place, found := t.find(name); found {
		t.enter(place)
	}
}

// standingOf runs a lesson only if the student has a proof in it.
func (t *tutorial) standingOf(lesson int) (course.Standing, bool) {
	if lesson == t.at.Lesson {
		return t.standing, true
	}
	l := t.course.Lessons[lesson]
	answers := t.kept.Answers(l.Name)
	for _, section := range l.Sections {
		if answers(section.Name).Finished.Proof != "" {
			return t.runLesson(l, course.Begin(t.stateAt(l.File)), 0)
		}
	}
	return course.Standing{}, true
}

// isSolved allows for a lesson that has not been run, or that stopped at a fault.
func isSolved(standing course.Standing, section int) bool {
	return section < len(standing.Solved) && standing.Solved[section]
}

func status(standing course.Standing, section int, answer course.Answer) string {
	switch {
	case isSolved(standing, section):
		return "solved"
	case answer.Finished.Proof != "":
		return "no longer checks"
	case answer.Unfinished != course.Work{}:
		return "begun"
	}
	return ""
}

// listLessons names the exercises of the open lesson, and those that were left unsolved in a lesson that was begun.
func (t *tutorial) listLessons(string) {
	out := t.console.Out
	row := func(here bool, label, state string) {
		margin := "  "
		if here {
			margin = out.New(">") + " "
		}
		room := max(min(out.Width()-max(len(state), len("10 of 10"))-5, 50), 10)
		label = clip(syntax.Printable(label), room)
		out.Print(margin + strings.TrimRight(label+strings.Repeat(" ", room+2-wording.Columns(label))+state, " ") + "\n")
	}
	for i, l := range t.course.Lessons {
		standing, finished := t.standingOf(i)
		if !finished {
			return
		}
		row(false, fmt.Sprintf("%2d  %s", i+1, l.Title), fmt.Sprintf("%d of %d", standing.Count(), l.Exercises))
		answers, open := t.kept.Answers(l.Name), i == t.at.Lesson && t.mode != stopped
		for j, section := range l.Sections {
			if e := section.Exercise; e != nil && (open || standing.Count() > 0 && !isSolved(standing, j)) {
				row(open && j == t.at.Section, fmt.Sprintf("    %d.%d  %s", i+1, e.Number, section.Name), status(standing, j, answers(section.Name)))
			}
		}
	}
	t.say("`go N` opens a lesson, and `go N.M` an exercise.")
}

func (t *tutorial) showMine(name string) {
	place, found := t.find(cmp.Or(name, fmt.Sprint(t.at.Lesson+1)))
	if !found {
		return
	}
	l, shown := t.course.Lessons[place.Lesson], false
	answers := t.kept.Answers(l.Name)
	one := l.Sections[place.Section].Name == name || strings.Contains(name, ".")
	for i, section := range l.Sections {
		if section.Exercise == nil || one && i != place.Section {
			continue
		}
		answer := answers(section.Name)
		for _, work := range []course.Work{answer.Finished, answer.Unfinished} {
			if work != (course.Work{}) {
				t.put(t.written(l, section, work))
				shown = true
			}
		}
	}
	if !shown {
		t.say("You have no proof there yet. `mine N` shows those of lesson N.")
	}
}

func (t *tutorial) showSolution(string) {
	e := t.section().Exercise
	if e == nil || !t.exercise.offered {
		t.refuse("no exercise is on the screen")
		return
	}
	solution := t.lesson().Source(e.Solution)
	if words := strings.Fields(solution); len(words) == 0 || strings.Join(words, " ") == "by sorry" {
		t.say("This sheet comes without its solutions.")
	} else if t.standing.Solved[t.at.Section] || !t.console.Human || t.confirm("`hint` gives less away. Show the whole solution?") {
		t.console.Out.Print(t.script(solution))
	}
}

func (t *tutorial) saveLesson(argument string) {
	request, ok := t.readSave(argument)
	file := request.file
	switch {
	case !ok:
		return
	case request.expand:
		t.refuse("the tutorial saves your proofs as you wrote them\n`rhol FILE` opens the saved lesson, and `save --expand` works there.")
		return
	case file == "":
		t.refuse("`save` needs a file, as in `save mine.rhol`\nYour proofs are kept without it; it is for handing them in.")
		return
	case t.standing.States == nil:
		t.refuse("no lesson is open")
		return
	case t.course.Folder != "" && canonical(file) == canonical(t.lesson().File):
		t.refuse("that is the sheet itself\nChoose another name.")
		return
	}
	text := t.lesson().Script(t.standing, t.kept.Answers(t.lesson().Name))
	text = draft.New(t.stateAt(t.lesson().File)).ImportingFrom(filepath.Dir(file), text)
	if t.writeScript(request, text) {
		t.print(t.console.Out.Good, fmt.Sprintf("saved lesson %d as %s. %s", t.at.Lesson+1, file, t.tally()))
		t.noteEnding(file)
	}
}
