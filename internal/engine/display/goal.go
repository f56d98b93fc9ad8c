// Package display lays goals and derivations out as text. A goal reads downwards as the paper's
// judgment reads across, with Γ, Ψ, ⊢, ∼ and | in a margin. The package knows no terminal: a client
// that has colour lends it as functions, and the text says everything without them.
package display

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
)

const (
	margin       = 4  // columns left of every term
	defaultWidth = 80 // when the printer has none
	minColumn    = 28 // a narrower program is harder to read than a stacked one
	maxItems     = 60 // of Γ, and of Ψ
	maxTermLines = 60
	maxLabel     = 1000 // columns
)

// Layout says how goals are drawn. Only the Printer must be set; its Width is that of the whole goal.
type Layout struct {
	Printer pretty.Printer
	// Previous, if not nil, is the goal that a step started from. What is new since then is
	// marked with +, and a hypothesis that has changed with *.
	Previous *tactics.Goal
	Styles   Styles
}

// Styles colour the parts of a goal. Each gets plain text of one line, and may be nil.
type Styles struct {
	Frame, Name, Code, New func(string) string
}

func styled(style func(string) string, text string) string {
	if style == nil || text == "" {
		return text
	}
	return style(text)
}

// glyphs are the characters that are no part of a term.
type glyphs struct {
	vars, hyps, turnstile, tilde, rule, bar, branch, lastBranch, more string
}

func (l Layout) glyphs() glyphs {
	if l.Printer.ASCII {
		return glyphs{"", "", "|-", "~", "-", ":", "+-", "`-", "..."}
	}
	return glyphs{"Γ", "Ψ", "⊢", "∼", "─", "│", "├─", "└─", "…"}
}

func (l Layout) width() int { return max(cmp.Or(l.Printer.Width, defaultWidth), 20) }

// A row is one line of a goal, with the columns that it fills.
type row struct {
	text  string
	width int
}

// Goal draws all of g. The text has no final line feed.
func (l Layout) Goal(g tactics.Goal) string {
	l.Printer.Local = g.Var
	context := slices.Concat(l.vars(g), l.hyps(g))
	judgment := l.judgment(g)
	var lines []string
	if g.Label != "" {
		for _, line := range Wrap(l.fit(g.Label, maxLabel), l.width()) {
			lines = append(lines, styled(l.Styles.Name, line))
		}
	}
	widest := 24
	for _, r := range slices.Concat(context, judgment) {
		widest = max(widest, r.width)
	}
	for _, r := range context {
		lines = append(lines, r.text)
	}
	if len(context) > 0 {
		logic := " " + g.Logic()
		lines = append(lines, styled(l.Styles.Frame, strings.Repeat(l.glyphs().rule, min(widest, l.width())-len(logic))+logic))
	}
	for _, r := range judgment {
		lines = append(lines, r.text)
	}
	return strings.Join(lines, "\n")
}

// term breaks t into lines of at most that width, as far as its structure allows.
func (l Layout) term(t kernel.Term, width int) []string {
	return l.lines(width, func(p pretty.Printer) string { return p.Term(t) })
}

func (l Layout) lines(width int, print func(pretty.Printer) string) []string {
	printer := l.Printer
	printer.Width = width
	lines := strings.Split(print(printer), "\n")
	if len(lines) > maxTermLines {
		return append(lines[:maxTermLines-1], fmt.Sprintf("%s %d more lines", l.glyphs().more, len(lines)-maxTermLines+1))
	}
	return lines
}

func (l Layout) judgment(g tactics.Goal) []row {
	marks, room := l.glyphs(), l.width()-margin
	formula := l.lines(room, func(p pretty.Printer) string { return p.Assertion(g.Judgment) })
	switch len(g.Programs) {
	case 0:
		return l.block(marks.turnstile, formula)
	case 1:
		return slices.Concat(l.block(marks.turnstile, l.term(g.Programs[0], room)), l.block("|", formula))
	}
	return slices.Concat(l.programs(g.Programs[0], g.Programs[1]), l.block("|", formula))
}

// block puts a symbol in the margin of a term.
func (l Layout) block(symbol string, lines []string) []row {
	rows := make([]row, len(lines))
	for i, line := range lines {
		rows[i] = row{l.margin(symbol, margin) + styled(l.Styles.Code, line), margin + wording.Columns(line)}
		symbol = ""
	}
	return rows
}

func (l Layout) margin(symbol string, width int) string {
	return styled(l.Styles.Frame, symbol) + strings.Repeat(" ", width-wording.Columns(symbol))
}

// programs draws two programs side by side if they fit so, and otherwise one above the other.
func (l Layout) programs(left, right kernel.Term) []row {
	marks, room := l.glyphs(), l.width()-margin
	a, b := l.term(left, room), l.term(right, room)
	if slices.Equal(a, b) && left.Equal(right) {
		const same = "(the same)"
		return append(l.block(marks.turnstile, a), row{l.margin(marks.tilde, margin) + styled(l.Styles.Frame, same), margin + len(same)})
	}
	const gap = 5
	both, stacked := room-gap, len(a)+len(b)
	if widest(a)+widest(b) <= both {
		return l.sideBySide(a, b)
	}
	if both >= 2*minColumn {
		// Each gets half, and what the other does not need, so that programs of one shape break alike.
		narrowA := l.term(left, both-min(widest(b), both/2))
		narrowB := l.term(right, both-min(widest(a), both-both/2))
		if widest(narrowA)+widest(narrowB) <= both && max(len(narrowA), len(narrowB)) <= max(2*stacked, 12) {
			return l.sideBySide(narrowA, narrowB)
		}
	}
	return slices.Concat(l.block(marks.turnstile, a), l.block(marks.tilde, b))
}

func (l Layout) sideBySide(left, right []string) []row {
	height, column := max(len(left), len(right)), widest(left)
	rows := l.block(l.glyphs().turnstile, append(left, make([]string, height-len(left))...))
	divider := l.glyphs().tilde
	for i := range rows {
		rows[i].text += strings.Repeat(" ", margin+column+2-rows[i].width) + styled(l.Styles.Frame, divider)
		rows[i].width, divider = margin+column+3, l.glyphs().bar
		if i < len(right) {
			rows[i].text += "  " + styled(l.Styles.Code, right[i])
			rows[i].width += 2 + wording.Columns(right[i])
		}
	}
	return rows
}

// Summary is g's label and judgment on one line, cut to the width.
func (l Layout) Summary(g tactics.Goal) string {
	text := l.sequent(g, l.width())
	if g.Label != "" {
		text = "(" + l.fit(g.Label, l.width()/2) + ") " + text
	}
	return l.fit(text, l.width())
}

// sequent is g's judgment on one line, which may be cut anywhere past that width.
func (l Layout) sequent(g tactics.Goal, width int) string {
	printer := l.Printer
	printer.Limit, printer.Width, printer.Local = 4*width, 8*width, g.Var
	assertion := oneLine(printer.Assertion(g.Judgment))
	programs := make([]string, len(g.Programs))
	for i, program := range g.Programs {
		programs[i] = l.fit(oneLine(printer.Term(program)), max(width*2/(2*len(programs)+1), 12))
	}
	if len(programs) == 0 {
		return assertion
	}
	return strings.Join(programs, " "+l.glyphs().tilde+" ") + " | " + assertion
}
