package display

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Change is what a step did to a member of Γ or Ψ. Its value is the mark that shows it.
type Change string

const (
	Unchanged Change = " "
	Added     Change = "+"
	Changed   Change = "*"
)

// A varGroup is neighbours in Γ that have one type and one mark.
type varGroup struct {
	mark  Change
	names string
	of    kernel.Type
}

func (l Layout) varGroups(g tactics.Goal) (groups []varGroup) {
	for _, x := range g.Vars() {
		mark, last := VarChange(l.Previous, x), len(groups)-1
		if last >= 0 && groups[last].mark == mark && groups[last].of.Equal(x.Type()) && wording.Columns(groups[last].names+x.Name()) < l.width()/2 {
			groups[last].names += " " + x.Name()
		} else {
			groups = append(groups, varGroup{mark, x.Name(), x.Type()})
		}
	}
	return groups
}

// vars draws Γ. Neighbours of one type share a line.
func (l Layout) vars(g tactics.Goal) []row {
	return section(l, l.glyphs().vars, l.varGroups(g), func(symbol string, xs varGroup) []row {
		return l.item(symbol, xs.mark, xs.names, func(width int) []string {
			return Wrap(oneLine(l.Printer.Type(xs.of)), width)
		})
	})
}

func (l Layout) hyps(g tactics.Goal) []row {
	return section(l, l.glyphs().hyps, g.Hyps(), func(symbol string, h logic.Hyp) []row {
		return l.item(symbol, HypChange(l.Previous, h), h.Name, func(width int) []string { return l.term(h.Formula, width) })
	})
}

// VarChange compares a variable with the goal that a step started from, which may be nil.
func VarChange(previous *tactics.Goal, x kernel.Term) Change {
	if previous == nil {
		return Unchanged
	}
	if old, ok := previous.Var(x.Name()); ok && old.Equal(x) {
		return Unchanged
	}
	return Added
}

// HypChange is VarChange for a hypothesis.
func HypChange(previous *tactics.Goal, h logic.Hyp) Change {
	if previous == nil {
		return Unchanged
	}
	switch old, ok := previous.Hyp(h.Name); {
	case !ok:
		return Added
	case !old.Equal(h.Formula):
		return Changed
	}
	return Unchanged
}

// section draws Γ or Ψ. Of very many members it keeps the oldest and the newest.
func section[T any](l Layout, symbol string, members []T, draw func(symbol string, member T) []row) (rows []row) {
	const oldest = maxItems / 4
	hidden := len(members) - maxItems
	if hidden > 1 {
		members = slices.Concat(members[:oldest], members[oldest+hidden:])
	}
	for i, member := range members {
		if i == oldest && hidden > 1 {
			note := fmt.Sprintf("%s %d more", l.glyphs().more, hidden)
			rows = append(rows, row{l.margin("", margin) + styled(l.Styles.Frame, note), margin + wording.Columns(note)})
		}
		rows, symbol = append(rows, draw(symbol, member)...), ""
	}
	return rows
}

// item draws `name : body`. The body hangs beside a short name and goes below a long one.
func (l Layout) item(symbol string, change Change, name string, body func(width int) []string) []row {
	nameStyle, codeStyle := l.Styles.Name, l.Styles.Code
	mark := string(change)
	if change != Unchanged {
		nameStyle, codeStyle, mark = l.Styles.New, l.Styles.New, styled(l.Styles.New, mark)
	}
	hang := margin + wording.Columns(name) + len(" : ")
	rows := []row{{l.margin(symbol, 2) + mark + " " + styled(nameStyle, name) + " :", hang - 1}}
	lines := body(max(l.width()-hang, 1))
	if hang+widest(lines) > l.width() || len(lines) > 1 && hang > l.width()/3 {
		hang = margin + 2
		lines = body(l.width() - hang)
	} else {
		rows[0] = row{rows[0].text + " " + styled(codeStyle, lines[0]), hang + wording.Columns(lines[0])}
		lines = lines[1:]
	}
	for _, line := range lines {
		rows = append(rows, row{strings.Repeat(" ", hang) + styled(codeStyle, line), hang + wording.Columns(line)})
	}
	return rows
}

// A Member is an entry of Γ or Ψ, for a client that lays goals out itself.
type Member struct {
	// Names are those of one hypothesis, or of neighbouring variables of one type.
	Names string
	// Lines are the type or the formula, broken to stand beside the names.
	Lines []string
	// Mark is + for what is new since the Previous goal, * for what has changed, and otherwise a space.
	Mark Change
}

// IsNew reports whether the last step added or changed m.
func (m Member) IsNew() bool { return m.Mark != Unchanged }

// Vars are the members of g's Γ.
func (l Layout) Vars(g tactics.Goal) (vars []Member) {
	for _, xs := range l.varGroups(g) {
		vars = append(vars, Member{xs.names, Wrap(oneLine(l.Printer.Type(xs.of)), l.room(xs.names)), xs.mark})
	}
	return vars
}

// Hyps are some members of g's Ψ.
func (l Layout) Hyps(g tactics.Goal, some []logic.Hyp) (hyps []Member) {
	l.Printer.Local = g.Var
	for _, h := range some {
		hyps = append(hyps, Member{h.Name, l.term(h.Formula, l.room(h.Name)), HypChange(l.Previous, h)})
	}
	return hyps
}

func (l Layout) room(name string) int { return max(l.width()-wording.Columns(name+" : "), l.width()/2) }
