package syntax

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Encode gives the bytes to save for a text that was edited from the original bytes. They are UTF-8, unless the
// original has bytes that Decode could only guess to be Windows-1252. Those may as well be another legacy encoding,
// so each word that has them gets its own bytes back. It reports false if the text would then not read back,
// and gives UTF-8, in which such words may be garbled. Lines end in CRLF if all of the original's did.
func Encode(text string, original []byte) (data []byte, faithful bool) {
	data, faithful = encodeWords(text, original)
	if lines := bytes.Count(original, []byte("\n")); lines > 0 && lines == bytes.Count(original, []byte("\r\n")) {
		data = bytes.ReplaceAll(data, []byte("\n"), []byte("\r\n"))
	}
	return data, faithful
}

func encodeWords(text string, original []byte) (data []byte, faithful bool) {
	encoding := detectEncoding(original)
	if utf8.Valid(original) || encoding == encodingUTF16LE || encoding == encodingUTF16BE {
		return []byte(text), true
	}
	isSpace := func(r rune) bool { return r == ' ' || r == '\t' || r == '\n' || r == '\r' }
	raw := map[string][]byte{}
	for word := range bytes.FieldsFuncSeq(original, isSpace) {
		raw[clean(encoding.decode(word))] = word
	}
	guessed := false
	for rest := text; rest != ""; {
		end := strings.IndexFunc(rest, isSpace)
		if end < 0 {
			end = len(rest)
		}
		word, known := raw[rest[:end]]
		if !known || end == 0 {
			word = encoding.encode(rest[:end])
		}
		guessed = guessed || known && !utf8.Valid(word)
		after := strings.TrimLeftFunc(rest[end:], isSpace)
		data, rest = append(append(data, word...), rest[end:len(rest)-len(after)]...), after
	}
	if read, err := Decode(data); guessed && err == nil && read == text {
		return data, true
	}
	return []byte(text), !guessed
}

// encode leaves in UTF-8 what the encoding cannot hold.
func (e encoding) encode(word string) []byte {
	if e == encodingWindows {
		if data, err := charmap.Windows1252.NewEncoder().Bytes([]byte(word)); err == nil {
			return data
		}
	}
	return []byte(word)
}
