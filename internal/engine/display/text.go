package display

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
)

func widest(lines []string) (width int) {
	for _, line := range lines {
		width = max(width, wording.Columns(line))
	}
	return width
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// fit cuts a line to that many columns, and shows that it did.
func (l Layout) fit(line string, width int) string {
	return wording.Clip(line, width, l.glyphs().more)
}

// Wrap breaks a line of prose between words so that it fits the width. The lines that it adds are
// indented as the first is or, in a row of a table, under its second column. A word that is too long
// stays whole, and so does `short code`, but the bar of a goal is cut.
func Wrap(line string, width int) []string {
	if wording.Columns(line) <= width {
		return []string{line}
	} else if isBar(line) {
		return []string{wording.Clip(line, width, "")}
	}
	text := strings.TrimLeft(line, " ")
	lead := line[:min(len(line)-len(text), width/2)]
	indent := lead
	if _, second, isRow := strings.Cut(text, "  "); isRow {
		if column := wording.Columns(line) - wording.Columns(strings.TrimLeft(second, " ")); column <= width/2 {
			indent = strings.Repeat(" ", column)
		}
	}
	return fill(text, lead, indent, width)
}

// fill sets words in lines, the first after the lead and the others after the indent.
func fill(text, lead, indent string, width int) (lines []string) {
	current, used := lead, len(lead)
	for _, word := range words(text, (width-len(indent))*2/3) {
		if bare := strings.TrimRight(word, " "); bare != "" && used > len(indent) && used+wording.Columns(bare) > width {
			lines = append(lines, strings.TrimRight(current, " "))
			current, used = indent, len(indent)
		}
		current, used = current+word, used+wording.Columns(word)
	}
	return append(lines, strings.TrimRight(current, " "))
}

// words cuts text after each space, but not inside backquotes that span at most that many columns.
func words(text string, most int) (cut []string) {
	parts := strings.Split(text, "`")
	cut = []string{""}
	for i, part := range parts {
		pieces := []string{part}
		if isCode := i%2 == 1 && i < len(parts)-1; !isCode || wording.Columns(part) > most {
			pieces = strings.SplitAfter(part, " ")
		}
		if i > 0 {
			pieces[0] = "`" + pieces[0]
		}
		cut[len(cut)-1] += pieces[0]
		cut = append(cut, pieces[1:]...)
	}
	return cut
}
