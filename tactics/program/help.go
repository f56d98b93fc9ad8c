package program

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/rules"
)

// help is what a family says of itself. Each variant's text is made from it.
type help struct {
	summary, details string
	// paper is the rule's name there, if that is not the tactic's in capitals; "-" if it has none.
	paper string
	// rule has one premise a line and the conclusion last, marked up for draw. OneSided takes its place
	// for -l and -r, and unary for UHOL, where they differ by more than the marks say.
	rule, oneSided, unary string
	relational            bool // it has no UHOL form
	// example is for both sides. The right variant's is the mirror image of left.
	example, left example
}

// An example is a judgment and the arguments with which the tactic starts its proof.
type example struct{ prelude, context, left, right, assertion, args string }

func (v variant) row() tactics.Tactic {
	row := tactics.Tactic{
		Name: v.fullName(), Group: v.group, Params: v.params,
		Summary: v.summary, Details: v.details, Paper: strings.ToUpper(v.fullName()),
	}
	for _, alias := range v.aliases {
		row.Aliases = append(row.Aliases, alias+suffix(v.on))
	}
	if v.paper == "-" {
		row.Paper = ""
	} else if v.paper != "" {
		row.Paper = v.paper
	}
	row.Summary += [...]string{rules.Left: ", on the left", rules.Right: ", on the right", rules.Both: ""}[v.on]
	row.Draw = v.draw
	return row
}

func (v variant) draw() (rule, example string) {
	switch v.on {
	case rules.Left:
		return draw(cmp.Or(v.oneSided, v.rule), sketch{true, false}), v.left.script(v.fullName())
	case rules.Right:
		return draw(cmp.Or(v.oneSided, v.rule), sketch{false, true}), v.left.mirrored().script(v.fullName())
	}
	rule = draw(v.rule, sketch{true, true})
	if !v.relational {
		rule += "\n\n" + draw(cmp.Or(v.unary, v.rule), sketch{true})
	}
	return rule, v.example.script(v.fullName())
}

func (e example) mirrored() example {
	swap := func(text string) string {
		return strings.ReplaceAll(strings.ReplaceAll(strings.ReplaceAll(text, "r1", "r0"), "r2", "r1"), "r0", "r2")
	}
	return example{e.prelude, e.context, e.right, e.left, swap(e.assertion), swap(e.args)}
}

func (e example) script(tactic string) string {
	statement := e.assertion
	if e.left != "" {
		statement = e.left + " ~ " + e.right + " | " + e.assertion
	}
	head := strings.TrimSpace("example "+e.context) + " : "
	if len(head)+len(statement) > 76 {
		head = strings.TrimSpace(head) + "\n  "
	}
	if len(statement) > 76 {
		statement = e.left + " ~\n  " + e.right + " |\n  " + e.assertion
	}
	return e.prelude + head + statement + "\nproof\n  " + strings.Replace(strings.TrimSpace(tactic+" "+e.args), " ;", ";", 1) + "\n  all auto\nqed"
}

// A sketch says of each program of a judgment whether the rule looks at it.
type sketch []bool

// draw writes out an inference. Within the marks, # is a side's number.
//
//	{X}    the programs: X where the rule looks, t# elsewhere
//	‹X|Y›  a substitution for the results: X where the rule looks and Y, if given, elsewhere
//	«X|S»  X for each side where the rule looks, separated by S
//	⟦X|Y⟧  for the sides in turn, X where the rule looks and Y elsewhere
func draw(rule string, s sketch) string {
	lines, width := strings.Split(s.expand(rule), "\n"), 0
	for _, line := range lines {
		width = max(width, utf8.RuneCountInString(line))
	}
	last := len(lines) - 1
	return strings.Join(append(lines[:last:last], strings.Repeat("─", width), lines[last]), "\n")
}

func (s sketch) expand(text string) string {
	var out strings.Builder
	for {
		start := strings.IndexAny(text, "{‹«⟦")
		if start < 0 {
			return out.String() + text
		}
		mark, size := utf8.DecodeRuneInString(text[start:])
		out.WriteString(text[:start])
		text = text[start+size:]
		end := strings.IndexAny(text, "}›»⟧")
		_, size = utf8.DecodeRuneInString(text[end:])
		x, y := text[:end], ""
		if bar := strings.LastIndex(x, "|"); bar >= 0 {
			x, y = x[:bar], x[bar+1:]
		}
		text = text[end+size:]
		switch mark {
		case '{':
			out.WriteString(s.join(x, "t#", " ∼ "))
		case '«':
			out.WriteString(s.join(x, "", y))
		case '⟦':
			out.WriteString(s.join(x, y, " "))
		default:
			if y != "" {
				y = "[" + y + "/r#]"
			}
			out.WriteString(s.join("["+x+"/r#]", y, ""))
		}
	}
}

func (s sketch) join(looked, other, separator string) string {
	var parts []string
	for i, looks := range s {
		part, number := other, "12"[i:i+1]
		if looks {
			part = looked
		}
		if len(s) == 1 {
			number = ""
		}
		if part != "" {
			parts = append(parts, strings.ReplaceAll(part, "#", number))
		}
	}
	return strings.Join(parts, separator)
}
