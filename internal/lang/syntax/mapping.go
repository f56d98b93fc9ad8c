package syntax

import (
	"sort"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// Mapping relates the offsets of some bytes to those of the text that Decode makes of them.
type Mapping struct {
	changes []change // in order; the bytes between them are the text's
}

// A change is where some bytes became others, or none.
type change struct{ raw, text interval }

type interval struct{ from, to int }

// NewMapping follows Decode through the bytes.
func NewMapping(data []byte) Mapping {
	encoding := detectEncoding(data)
	if encoding == encodingUTF8 && isPlain(string(data)) {
		return Mapping{}
	}
	var m Mapping
	var cluster []byte // characters that normalisation may join
	start, length := 0, 0
	flush := func(end int) {
		text := norm.NFC.Bytes(cluster)
		if string(text) != string(data[start:end]) {
			m.changes = append(m.changes, change{interval{start, end}, interval{length, length + len(text)}})
		}
		cluster, start, length = cluster[:0], end, length+len(text)
	}
	end := 0 // of the last character that was kept
	for at := 0; at < len(data); {
		r, size := encoding.next(data[at:])
		if r == '\r' && at+size < len(data) {
			if next, more := encoding.next(data[at+size:]); next == '\n' {
				size += more
			}
		}
		r = cleaned(r)
		if r >= 0 {
			if norm.NFC.PropertiesString(string(r)).BoundaryBefore() {
				flush(end)
				flush(at) // what was dropped since
			}
			cluster, end = utf8.AppendRune(cluster, r), at+size
		}
		at += size
	}
	flush(max(end, start))
	flush(len(data))
	return m
}

// Raw is the byte at which an offset of the text starts. What decoding dropped there stays before it.
func (m Mapping) Raw(offset int) int {
	return m.across(offset, func(c change) (interval, interval) { return c.text, c.raw })
}

// Text is the offset in the text of a byte, or of the character that it is a part of.
func (m Mapping) Text(raw int) int {
	return m.across(raw, func(c change) (interval, interval) { return c.raw, c.text })
}

func (m Mapping) across(offset int, sides func(change) (here, there interval)) int {
	after := sort.Search(len(m.changes), func(i int) bool {
		here, _ := sides(m.changes[i])
		return here.from > offset
	})
	if after == 0 {
		return offset
	}
	here, there := sides(m.changes[after-1])
	if offset < here.to {
		return there.from
	}
	return there.to + offset - here.to
}

// Splice puts an ASCII replacement for each span of the text that data decodes to, and keeps every
// other byte of data, whatever its encoding and line endings. The spans are in order and disjoint.
func Splice(data []byte, spans []diag.Span, replacement string) []byte {
	mapping, encoding := NewMapping(data), detectEncoding(data)
	var spliced []byte
	kept := 0
	for _, span := range spans {
		spliced = append(spliced, data[kept:mapping.Raw(span.Start.Offset)]...)
		for _, c := range []byte(replacement) {
			switch encoding {
			case encodingUTF16LE:
				spliced = append(spliced, c, 0)
			case encodingUTF16BE:
				spliced = append(spliced, 0, c)
			default:
				spliced = append(spliced, c)
			}
		}
		kept = mapping.Raw(span.End.Offset)
	}
	return append(spliced, data[kept:]...)
}
