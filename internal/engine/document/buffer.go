package document

import (
	"sort"
	"strings"
	"unicode/utf16"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Buffer is a script as an editor holds it, beside the text that is checked. Decoding joins accents to
// their letters, drops invisible characters and changes line ends, so a place must be mapped between the two.
type Buffer struct {
	raw, text string
	mapping   syntax.Mapping
	lines     []int // where each starts in raw
}

// newBuffer has an empty text if there is an error.
func newBuffer(raw string) (Buffer, error) {
	text, err := syntax.Decode([]byte(raw))
	if err != nil {
		return Buffer{raw: raw, lines: []int{0}}, err
	}
	b := Buffer{raw: raw, text: text, mapping: syntax.NewMapping([]byte(raw)), lines: []int{0}}
	for i := range len(raw) {
		if raw[i] == '\n' || raw[i] == '\r' && !strings.HasPrefix(raw[i+1:], "\n") {
			b.lines = append(b.lines, i+1)
		}
	}
	return b, nil
}

// Raw is what the editor has.
func (b Buffer) Raw() string { return b.raw }

// Text is what the offsets of spans count in.
func (b Buffer) Text() string { return b.text }

// Position is a place in the raw buffer as editors count it: from 0, and within a line in UTF-16 units.
type Position struct{ Line, Character int }

// Position is that of an offset of the text.
func (b Buffer) Position(offset int) Position {
	raw := min(b.mapping.Raw(min(max(offset, 0), len(b.text))), len(b.raw))
	p := Position{Line: sort.SearchInts(b.lines, raw+1) - 1}
	for _, r := range b.raw[b.lines[p.Line]:raw] {
		p.Character += utf16.RuneLen(r)
	}
	return p
}

// Offset is that of a position in the text. One past the end of its line, or of the buffer, means that end.
func (b Buffer) Offset(p Position) int {
	if p.Line >= len(b.lines) {
		return len(b.text)
	}
	start := b.lines[max(p.Line, 0)]
	raw, units := len(b.raw), 0
	for i, r := range b.raw[start:] {
		units += utf16.RuneLen(r)
		if units > p.Character || r == '\n' || r == '\r' {
			raw = start + i
			break
		}
	}
	return min(b.mapping.Text(raw), len(b.text))
}
