package screen

import (
	"fmt"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/ide"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/tactics"
)

// maxOtherGoals is how many goals get a line under the first.
const maxOtherGoals = 5

// ProofView shows what sentences do to a proof. It draws the goals once for several that come together.
type ProofView struct {
	*Screen
	// QuietOnSearches leaves out the advice on `save --expand`, which is given once.
	QuietOnSearches bool

	change   change
	warnings warnings
}

// change is what has happened to the goals since they were last shown.
type change struct {
	stale bool
	ide.Change
	since *session.State // before the last statement or step, if that is what changed them
}

// Text is a script's text and the name that diagnostics give it.
type Text struct{ File, Source string }

// ShowRefusal leaves the goal out if it is the one on the screen.
func (v *ProofView) ShowRefusal(refusal *display.Diagnostic, in Text) {
	shown := *refusal
	if goal := v.State().FirstGoal(); goal != nil && shown.Met != nil && shown.Met.Equal(*goal) {
		shown.Goal = ""
	}
	v.ShowDiagnostic(&shown, in)
}

// ShowOutcome shows what an accepted sentence had to tell.
func (v *ProofView) ShowOutcome(event session.Event, in Text) {
	out := v.Console.Out
	if _, asks := event.Sentence.Command.(*syntax.Query); asks {
		v.ShowChange() // the answer is about the goals, so it goes below them
	}
	for _, answer := range event.Answers {
		out.Print(v.Fitted(answer))
	}
	for _, found := range event.Found {
		if before, after := event.Before.Proof(), event.After.Proof(); before != nil && after != nil && after.Open() >= before.Open() {
			v.Note("found these steps, which leave goals:")
		} else {
			v.Note("found this proof:")
		}
		out.Print(v.Highlight(v.Fitted(wording.Indent("  ", draft.Steps(found.Script)))))
	}
	if len(event.Found) > 0 && !v.QuietOnSearches && v.Console.Human {
		v.QuietOnSearches = true
		v.Note("`save --expand FILE` writes it in place of the search.")
	}
	for _, warning := range event.Warnings {
		v.ShowRefusal(warning, in)
	}
	style := out.Good
	if event.Admits {
		style = out.Warning
	}
	for _, remark := range event.Remarks {
		v.Print(style, remark)
	}
}

// ShowOwn is ShowOutcome and NoteChange for a sentence of the user's own, who is also warned of a likely mistake.
func (v *ProofView) ShowOwn(event session.Event, in Text) {
	v.ShowOutcome(event, in)
	v.NoteChange(event)
	step, steps := event.Sentence.Command.(*syntax.Step)
	if steps && len(event.Answers) == 0 && v.Console.Human {
		v.warnOfStep(event, step.Tactic)
	}
	if steps || syntax.Declares(event.Sentence.Command) {
		v.change.since = event.Before
	}
}

// NoteChange remembers what a sentence did to the proof, for when the goals are next shown. The zero
// event is a jump to another state.
func (v *ProofView) NoteChange(event session.Event) {
	switch event.Sentence.Command.(type) {
	case *syntax.Query, *syntax.Fail, *syntax.Proof:
		return
	case *syntax.Step, *syntax.Open, *syntax.Close:
	default:
		v.change.since, v.warnings.told = nil, false
	}
	v.change.Change, v.change.stale = v.change.After(event), true
}

// Changed reports whether the goals have changed since they were shown.
func (v *ProofView) Changed() bool { return v.change.stale }

// ForgetChange is for goals that will not be shown, or have been in another way.
func (v *ProofView) ForgetChange() { v.change = change{} }

// ShowProof shows the open proof, if there is one, with nothing marked as new.
func (v *ProofView) ShowProof() {
	v.NoteChange(session.Event{})
	v.ShowChange()
}

// ShowChange shows the goals if they have changed.
func (v *ProofView) ShowChange() {
	if v.change.stale {
		v.Console.Out.Print(v.Goals())
	}
	since := v.change.since
	v.ForgetChange()
	if since != nil {
		v.lookForFalseGoal(since)
	}
}

// Goals draws the first goal whole and the others on a line each.
func (v *ProofView) Goals() string {
	out, proof := v.Console.Out, v.State().Proof()
	switch {
	case proof == nil:
		return ""
	case proof.Focused() == 0 && proof.Depth() > 0:
		return out.Good("This goal is proved.") + " Close it with `" + out.Strong("}") + "`.\n"
	case proof.Open() == 0:
		return out.Good("No goal is left.") + " End with `" + out.Strong("qed") + "`.\n"
	}
	keywords := map[syntax.Class]func(string) string{syntax.ClassKeyword: out.Keyword}
	code := func(line string) string { return v.painted("("+line, keywords)[1:] } // in brackets, `case` is no tactic
	layout := display.Layout{Printer: v.State().Printer(), Previous: v.change.Previous, Styles: display.Styles{
		Frame: out.Faint, Name: out.Name, New: out.New, Code: code,
	}}
	var text strings.Builder
	if v.change.Solved {
		text.WriteString(out.Good("That goal is proved.") + " The next:\n")
	}
	goals := proof.First(1 + maxOtherGoals)
	// A term that cannot be printed must not end the sitting.
	if bug := tactics.Catch(func() {
		text.WriteString("\n" + layout.Goal(goals[0]) + "\n\n")
		layout.Printer.Width -= len("goal 2: ")
		for i, g := range goals[1:] {
			text.WriteString(out.Faint(fmt.Sprintf("goal %d:", i+2)) + " " + layout.Summary(g) + "\n")
		}
	}); bug != nil {
		text.WriteString(v.Fitted("The goal cannot be shown: " + bug.Error()))
	}
	if more := proof.Open() - len(goals); more > 0 {
		text.WriteString(out.Faint(fmt.Sprintf("and %d more; `goals` shows all", more)) + "\n")
	}
	return text.String()
}
