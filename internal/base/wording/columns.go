package wording

import (
	"strings"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

// The symbols of logic are of ambiguous width, which must not make a layout depend on the locale.
var cells = &runewidth.Condition{StrictEmojiNeutral: true}

// Columns is the width of text on a terminal. Runewidth builds a table of 2 MiB when it first meets a
// symbol, which most runs can do without.
func Columns(text string) int {
	if strings.ContainsFunc(text, func(r rune) bool { return !isNarrow(r) }) {
		return cells.StringWidth(text)
	}
	return utf8.RuneCountInString(text)
}

// isNarrow holds of ASCII, Greek, subscripts, arrows, operators and frames, which all take one column.
func isNarrow(r rune) bool {
	return ' ' <= r && r <= '~' || r == '×' || r == '¬' || r == '…' || 'Α' <= r && r <= 'ω' || '₀' <= r && r <= '₉' ||
		'←' <= r && r <= '⋿' || '─' <= r && r <= '╿'
}

// Clip cuts a line that is wider than that, and then ends it with the tail.
func Clip(line string, width int, tail string) string {
	if Columns(line) <= width {
		return line
	}
	return cells.Truncate(line, width, tail)
}
