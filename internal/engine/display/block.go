package display

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
)

const (
	hang          = "    "
	gutter        = 2
	minLastColumn = 12
)

// Block fits text whose layout carries meaning: tables, code and inference rules. What fits stays as it is.
func Block(text string, width int) string {
	paragraphs := strings.Split(text, "\n\n")
	for i, paragraph := range paragraphs {
		lines := strings.Split(paragraph, "\n")
		if widest(lines) <= width {
			continue
		}
		if rows := cells(lines); rows != nil {
			lines = table(rows, width)
		}
		paragraphs[i] = Code(strings.Join(lines, "\n"), width)
	}
	return strings.Join(paragraphs, "\n\n")
}

// Code breaks the lines that are too long, and indents what it moves down, so that one premise or
// sentence cannot be read as two. The bar of an inference is cut to the text around it.
func Code(text string, width int) string {
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		if isBar(line) {
			lines = append(lines, line)
			continue
		}
		rest := strings.TrimLeft(line, " ")
		lead := line[:len(line)-len(rest)]
		indent := lead[:min(len(lead), width/3)] + hang
		for at := breakIn(rest, len(lead), width); at > 0; at = breakIn(rest, len(lead), width) {
			lines = append(lines, lead+strings.TrimRight(rest[:at], " "))
			lead, rest = indent, strings.TrimLeft(rest[at:], " ")
		}
		lines = append(lines, lead+rest)
	}
	reach := widest(slices.DeleteFunc(slices.Clone(lines), isBar))
	for i, line := range lines {
		if isBar(line) && wording.Columns(line) > width {
			lines[i] = wording.Clip(line, min(max(reach, width/2), width), "")
		}
	}
	return strings.Join(lines, "\n")
}

func isBar(line string) bool {
	text := strings.TrimSpace(line)
	return text != "" && strings.Trim(text, "─-") == ""
}

// breakBefore are the symbols that best start a line, the loosest last.
var breakBefore = []string{"⇒", "⊢", "|-", "∼", "~", "|"}

// breakIn is the offset of the space at which text that starts in that column is best broken. It is 0
// if the text fits, or has no space.
func breakIn(text string, column, width int) (at int) {
	best, depth := 0, 0
	for i, r := range text {
		switch r {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		case ' ':
			merit := 0
			if next, _, _ := strings.Cut(text[i+1:], " "); depth <= 0 && column > width/3 {
				merit = 2 + slices.Index(breakBefore, next)
			}
			if merit >= best {
				at, best = i, merit
			}
		}
		column += wording.Columns(string(r))
		if column > width && r != ' ' && at > 0 {
			return at
		}
	}
	return 0
}

// cells cuts lines where all of them have a gutter, and is nil if they are no table. A row's first
// cell keeps its indentation.
func cells(lines []string) (rows [][]string) {
	var filled []bool
	for _, line := range lines {
		for i, r := range []rune(line) {
			if i == len(filled) {
				filled = append(filled, false)
			}
			filled[i] = filled[i] || r != ' '
		}
	}
	var starts []int
	for i := slices.Index(filled, true) + gutter + 1; i < len(filled); i++ {
		if filled[i] && !slices.Contains(filled[i-gutter:i], true) {
			starts = append(starts, i)
		}
	}
	if len(starts) == 0 || len(lines) < 2 {
		return nil
	}
	for _, line := range lines {
		runes, from := []rune(line), 0
		var row []string
		for _, start := range append(starts, len(filled)) {
			to := min(start, len(runes))
			row, from = append(row, strings.TrimRight(string(runes[from:to]), " ")), to
		}
		rows = append(rows, row)
	}
	return rows
}

// table closes the gutters up and breaks the last column. If that has no room, it goes under the others.
func table(rows [][]string, width int) (lines []string) {
	last := len(rows[0]) - 1
	heads := make([]string, len(rows))
	for column := range last {
		for i, row := range rows {
			heads[i] += row[column]
		}
		edge := widest(heads) + gutter
		for i := range heads {
			heads[i] += strings.Repeat(" ", edge-wording.Columns(heads[i]))
		}
	}
	for i, row := range rows {
		lead := heads[i]
		if width-wording.Columns(lead) < minLastColumn {
			lines = append(lines, strings.TrimRight(lead, " "))
			lead = lead[:len(lead)-len(strings.TrimLeft(lead, " "))] + hang
		}
		for _, line := range fill(row[last], "", "", width-wording.Columns(lead)) {
			lines, lead = append(lines, strings.TrimRight(lead+line, " ")), strings.Repeat(" ", wording.Columns(lead))
		}
	}
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}
