package console

import (
	"fmt"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
)

// endOfLine marks, in readline's output, where the painted line ends and its own cursor movements start.
const endOfLine = "\x00"

func (e *editor) highlight(text string) string {
	if e.options.Highlight == nil || len(text) > 4000 {
		return text
	}
	return e.options.Highlight(text)
}

// Paint is readline's painter. It also works out the way back to the cursor: readline's own takes
// every character for one column, and climbs too far where a backspace can leave a wrapped row.
func (e *editor) Paint(text []rune, at int) []rune {
	e.mu.Lock()
	defer e.mu.Unlock()
	width := e.Out.Width()
	row, column := advance(0, Columns(e.prompt), text[:at], width)
	lastRow, lastColumn := advance(row, column, text[at:], width)
	e.cursor = ""
	if lastColumn == 0 && lastRow > 0 {
		e.cursor = " \r" // a terminal wraps only when it has to
	}
	if lastRow > row {
		e.cursor += fmt.Sprintf("\x1b[%dA", lastRow-row)
	}
	if at < len(text) {
		e.cursor += fmt.Sprintf("\x1b[%dG", column+1)
	}
	return []rune(e.highlight(string(text)) + endOfLine)
}

// advance is where the cursor is after text.
func advance(row, column int, text []rune, width int) (int, int) {
	for _, r := range text {
		size := wording.Columns(string(r))
		if column+size > width {
			row, column = row+1, 0
		}
		column += size
		if column == width {
			row, column = row+1, 0
		}
	}
	return row, column
}

// Write is readline's output.
func (e *editor) Write(p []byte) (int, error) {
	text, _, painted := strings.Cut(string(p), endOfLine)
	if painted {
		e.mu.Lock()
		text += e.cursor
		e.mu.Unlock()
	}
	e.Out.Print(text)
	return len(p), nil
}
