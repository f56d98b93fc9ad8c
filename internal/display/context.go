package display

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// The marks of what a step did to a member of Γ or Ψ.
const (
	unchanged = " "
	added     = "+"
	changed   = "*"
)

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
		return l.item(symbol, l.markOfHyp(h), h.Name, func(width int) []string { return l.term(h.Formula, width) })
	})
}

func (l Layout) markOfVar(x kernel.Term) string {
	if l.Previous == nil {
		return unchanged
	}
	if old, ok := l.Previous.Var(x.Name()); ok && old.Equal(x) {
		return unchanged
	}
	return added
}

func (l Layout) markOfHyp(h logic.Hyp) string {
	if l.Previous == nil {
		return unchanged
	}
	switch old, ok := l.Previous.Hyp(h.Name); {
	case !ok:
		return added
	case !old.Equal(h.Formula):
		return changed
	}
	return unchanged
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
			rows = append(rows, row{l.margin("", margin) + styled(l.Styles.Frame, note), margin + columns(note)})
		}
		rows, symbol = append(rows, draw(symbol, member)...), ""
	}
	return rows
}

// item draws `name : body`. The body hangs beside a short name and goes below a long one.
func (l Layout) item(symbol, mark, name string, body func(width int) []string) []row {
	nameStyle, codeStyle := l.Styles.Name, l.Styles.Code
	if mark != unchanged {
		nameStyle, codeStyle, mark = l.Styles.New, l.Styles.New, styled(l.Styles.New, mark)
	}
	hang := margin + columns(name) + len(" : ")
	rows := []row{{l.margin(symbol, 2) + mark + " " + styled(nameStyle, name) + " :", hang - 1}}
	lines := body(max(l.width()-hang, 1))
	if hang+widest(lines) > l.width() || len(lines) > 1 && hang > l.width()/3 {
		hang = margin + 2
		lines = body(l.width() - hang)
	} else {
		rows[0] = row{rows[0].text + " " + styled(codeStyle, lines[0]), hang + columns(lines[0])}
		lines = lines[1:]
	}
	for _, line := range lines {
		rows = append(rows, row{strings.Repeat(" ", hang) + styled(codeStyle, line), hang + columns(line)})
	}
	return rows
}
