package syntax

import (
	"sort"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// Splice puts an ASCII replacement for each span of the text that data decodes to, and keeps every
// other byte of data, whatever its encoding and line endings. The spans are in order and disjoint.
func Splice(data []byte, spans []diag.Span, replacement string) []byte {
	file := rawFile{data: data, encoding: detectEncoding(data), line: 1}
	var spliced []byte
	kept := 0
	for _, span := range spans {
		spliced = append(spliced, data[kept:file.offset(span.Start)]...)
		for _, c := range []byte(replacement) {
			switch file.encoding {
			case encodingUTF16LE:
				spliced = append(spliced, c, 0)
			case encodingUTF16BE:
				spliced = append(spliced, 0, c)
			default:
				spliced = append(spliced, c)
			}
		}
		kept = file.offset(span.End)
	}
	return append(spliced, data[kept:]...)
}

// rawFile walks forwards through the lines of undecoded bytes.
type rawFile struct {
	data      []byte
	encoding  encoding
	line      int
	lineStart int
}

// offset is the byte at which a place of the decoded text starts.
func (f *rawFile) offset(pos diag.Pos) int {
	starts, next := f.readLine()
	for ; f.line < pos.Line; f.line++ {
		f.lineStart = next
		starts, next = f.readLine()
	}
	// Decoding joins and drops characters, so look for the longest prefix that is short enough.
	tooLong := sort.Search(len(starts), func(i int) bool {
		return utf8.RuneCountInString(clean(f.encoding.decode(f.data[f.lineStart:starts[i]]))) >= pos.Column
	})
	return starts[tooLong-1]
}

// readLine gives the offsets of the current line's characters and of its end, then that of the next line.
func (f *rawFile) readLine() (starts []int, next int) {
	for next = f.lineStart; next < len(f.data); {
		starts = append(starts, next)
		r, size := f.encoding.next(f.data[next:])
		if next += size; !endsLine(r) {
			continue
		}
		if r == '\r' && next < len(f.data) {
			if after, size := f.encoding.next(f.data[next:]); after == '\n' {
				next += size
			}
		}
		return starts, next
	}
	return append(starts, next), next
}
