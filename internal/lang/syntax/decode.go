package syntax

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// IsScriptName reports whether a file's name ends in .rhol, in any case.
func IsScriptName(name string) bool { return strings.EqualFold(filepath.Ext(name), ".rhol") }

// ReadFile reads and decodes a script. It never reads far past MaxFileSize.
func ReadFile(path string) (string, error) {
	data, err := ReadBytes(path)
	if err != nil {
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = cause.Err
		}
		return "", diag.Errorf(diag.IO, diag.Span{}, "cannot read %s: %v", Printable(path), err)
	}
	return Decode(data)
}

// ReadBytes is ReadFile without the decoding.
func ReadBytes(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, MaxFileSize+1))
}

// Decode gives the text that a file holds, however an editor saved it: in NFC, with "\n" for every
// line ending, and without byte-order marks and zero-width spaces. What is not text is refused
// with kind io.
func Decode(data []byte) (string, error) {
	start := diag.Pos{Line: 1, Column: 1}
	if len(data) > MaxFileSize {
		return "", diag.Errorf(diag.Limit, diag.Span{Start: start, End: start},
			"this file is larger than the limit of %d MiB\nsplit it, and join the parts with `import`", MaxFileSize>>20)
	}
	text := detectEncoding(data).decode(data)
	if reason := whyNotText(text); reason != "" {
		return "", diag.Errorf(diag.IO, diag.Span{Start: start, End: start},
			"this is not a text file: %s\nsave the script as plain text, in UTF-8", reason)
	}
	return clean(text), nil
}

type encoding int

const (
	encodingUTF8 encoding = iota // a stray byte is read as Windows-1252
	encodingWindows
	encodingUTF16LE
	encodingUTF16BE
)

func detectEncoding(data []byte) encoding {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return encodingUTF16LE
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return encodingUTF16BE
	}
	// Without a mark, UTF-16 shows in its ASCII characters: their zero bytes all fall on one side.
	if bytes.IndexByte(data, 0) >= 0 {
		var ascii [2]int
		for i := 0; i+1 < len(data); i += 2 {
			if data[i] != 0 && data[i+1] == 0 {
				ascii[0]++
			} else if data[i] == 0 && data[i+1] != 0 {
				ascii[1]++
			}
		}
		switch enough := len(data) / 16; {
		case ascii[0] > max(enough, 2*ascii[1]):
			return encodingUTF16LE
		case ascii[1] > max(enough, 2*ascii[0]):
			return encodingUTF16BE
		}
	}
	if utf8.Valid(data) {
		return encodingUTF8
	}
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	if balance > 0 {
		return encodingUTF8
	}
	return encodingWindows
}

// next decodes the character that data starts with.
func (e encoding) next(data []byte) (r rune, size int) {
	switch e {
	case encodingUTF8:
		r, size = utf8.DecodeRune(data)
		if size > 1 {
			return r, size
		}
		fallthrough
	case encodingWindows:
		return charmap.Windows1252.DecodeByte(data[0]), 1
	}
	if len(data) < 2 {
		return utf8.RuneError, 1
	}
	r = e.unit(data)
	if !utf16.IsSurrogate(r) {
		return r, 2
	}
	if len(data) >= 4 {
		r = utf16.DecodeRune(r, e.unit(data[2:]))
		if r != utf8.RuneError {
			return r, 4
		}
	}
	return utf8.RuneError, 2
}

func (e encoding) unit(data []byte) rune {
	if e == encodingUTF16LE {
		return rune(data[0]) | rune(data[1])<<8
	}
	return rune(data[0])<<8 | rune(data[1])
}

func (e encoding) decode(data []byte) string {
	if e == encodingUTF8 && utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	text.Grow(len(data))
	for len(data) > 0 {
		r, size := e.next(data)
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

func whyNotText(text string) string {
	switch {
	case strings.HasPrefix(text, "%PDF-"):
		return "it is a PDF"
	case strings.HasPrefix(text, "PK\x03\x04"):
		return "it is a ZIP archive or a word processor's document"
	case strings.HasPrefix(text, `{\rtf`):
		return "it is in Rich Text Format"
	case strings.IndexByte(text, 0) >= 0:
		return "it holds zero bytes"
	}
	controls := 0
	for i := range len(text) {
		if c := text[i]; c < '\t' || '\r' < c && c < ' ' && c != '\x1b' {
			controls++
		}
	}
	if controls > 8+len(text)/20 {
		return "it is full of control characters"
	}
	return ""
}

func endsLine(r rune) bool { return r == '\n' || r == '\r' || r == '\u2028' || r == '\u2029' }

// isPlain reports whether a text is ASCII with plain line feeds, which decoding leaves as it is.
func isPlain(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf || text[i] == '\r' {
			return false
		}
	}
	return true
}

func clean(text string) string {
	if isPlain(text) {
		return text
	}
	return norm.NFC.String(strings.Map(cleaned, strings.ReplaceAll(text, "\r\n", "\n")))
}

// cleaned is negative for a character that is dropped.
func cleaned(r rune) rune {
	switch {
	case endsLine(r):
		return '\n'
	case r == '\ufeff' || r == '\u200b' || r == '\u2060' || r == '\u00ad':
		return -1
	}
	return r
}

// Printable makes text safe to write to a terminal. Line feeds and tabs stay. Every other control
// character, mark that reorders text, and invalid byte becomes one visible character, so columns
// keep their meaning.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t':
			return r
		case r < ' ':
			return '␀' + r
		case unicode.IsControl(r) || r >= '\u061c' && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			return utf8.RuneError
		}
		return r
	}, text)
}

// describeRune names a character in a way that is safe to print.
func describeRune(r rune) string {
	if !unicode.IsGraphic(r) || unicode.IsMark(r) {
		return fmt.Sprintf("%U", r)
	}
	if r < utf8.RuneSelf {
		return "`" + string(r) + "`"
	}
	return fmt.Sprintf("`%c` (%U)", r, r)
}
