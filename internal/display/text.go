package display

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/wording"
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

// Wrap breaks a line between words so that it fits the width. The lines that it adds are indented
// as the first is or, in a row of a table, under its second column. A word that is too long stays
// whole, and so does `short code`, but the bar of an inference is cut.
func Wrap(line string, width int) []string {
	if wording.Columns(line) <= width {
		return []string{line}
	}
	text := strings.TrimLeft(line, " ")
	indent := line[:min(len(line)-len(text), width/2)]
	if strings.Trim(text, "─-") == "" {
		return []string{wording.Clip(line, width, "")}
	}
	var lines []string
	current, used := indent, len(indent)
	if _, second, isRow := strings.Cut(text, "  "); isRow {
		if hang := wording.Columns(line) - wording.Columns(strings.TrimLeft(second, " ")); hang <= width/2 {
			indent = strings.Repeat(" ", hang)
		}
	}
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
