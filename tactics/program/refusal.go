package program

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

// refuse says why the rule does not fit and, to a person, what does.
func (u *use) refuse(format string, args ...any) {
	message := "`" + u.fullName() + "` " + fmt.Sprintf(format, args...)
	if !u.trial {
		message += u.alternatives()
	}
	u.call.Refuse("%s", message)
}

// alternatives lists the rules that were tried on the goal and apply, those of the same family first.
func (u *use) alternatives() string {
	if len(u.goal.Programs) == 0 {
		if u.name == "rhol" || u.name == "uhol" {
			return ""
		}
		return "\n`rhol t1 ~ t2` and `uhol t` make a judgment of a formula."
	}
	var related, others []string
	for _, name := range append(candidates(u.call.Scope(), u.goal.Judgment), "and-i", "imp-i", "all-i") {
		v := table().byName[name]
		trial := &use{variant: v, call: u.call, goal: u.goal, written: &syntax.Call{}, trial: true}
		if _, failure := tactics.Attempt(func() tactics.Step { return v.run(trial) }); failure != nil {
			continue
		}
		if v.name == strings.TrimSuffix(u.name, "*") {
			related = append(related, "`"+name+"`")
		} else {
			others = append(others, "`"+name+"`")
		}
	}
	switch all := slices.Concat(related, others); len(all) {
	case 0:
		return "; `hol` applies"
	case 1:
		return "; " + all[0] + " applies"
	default:
		return "; " + strings.Join(all[:len(all)-1], ", ") + " and " + all[len(all)-1] + " apply"
	}
}

// onSides says of what the rule needs on which sides it needs it, if the goal has two.
func (u *use) onSides(needed string) string {
	if len(u.goal.Programs) < 2 {
		return needed
	}
	return needed + [...]string{rules.Left: " on the left", rules.Right: " on the right", rules.Both: " on both sides"}[u.on]
}

// refuseProgram refuses the program at a position, which is not what the rule needs.
func (u *use) refuseProgram(needed string, position int) {
	which, program := "the program", u.goal.Programs[position]
	if len(u.goal.Programs) == 2 {
		which = "the " + [...]string{"left", "right"}[position] + " program"
	}
	shape, verb := shapeOf(u.call.Scope(), program), "is"
	if !shape.term.Equal(program) {
		verb = "unfolds to"
	}
	what := u.describe(shape)
	if u.name == "letrec" && shape.recursive {
		verb, what = "is", "a call that has its decreasing argument already (`app` takes an argument off)"
	} else if u.name == "letrec" && shape.form == formLambda {
		verb, what = "is", "a function that does not call itself"
	}
	u.refuse("needs %s, but %s %s %s", needed, which, verb, what)
}

func (u *use) describe(shape programShape) string {
	switch shape.form {
	case formCase:
		if u.group == tactics.GroupCase {
			return u.caseOn(shape.data)
		}
	case formConstructor:
		index, fields, _ := logic.AsConstructed(shape.term)
		switch {
		case len(fields) == 0 || shape.term.Kind() == kernel.KindNumeral:
			return "`" + u.call.Show(shape.term) + "`"
		case shape.data == logic.PairData:
			return "a pair"
		case shape.data == logic.ListData:
			return "built with `::`"
		}
		return "built with `" + u.call.Scope().NameOf(shape.data.Constructors()[index]) + "`"
	}
	return [...]string{
		formVariable: "a variable", formLambda: "a function", formLetrec: "a recursive function", formCase: "a `case`",
		formLet: "a `let`", formApplication: "an application", formProjection: "a projection",
	}[shape.form]
}

// caseOn describes a case on the datatype, or on any for the zero handle.
func (u *use) caseOn(d kernel.Datatype) string {
	switch {
	case d.IsZero():
		return "a `case`"
	case d == logic.PairData:
		return "a `case` over a pair"
	}
	return "a `case` over `" + u.call.Scope().NameOfData(d) + "`"
}

func count(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun
	case 1:
		return "one " + noun
	}
	return wording.Plural(n, noun)
}
