package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

func isQuote(r rune) bool { return r == '"' || r == '“' || r == '”' }

// quoted reads from a quote to the one that closes it, and gives what stands between. In a literal, `\"` closes
// nothing, and neither does a curly quote after a straight one.
func (s *scanner) quoted(literal bool) (tokenKind, string) {
	straight := literal && s.peek() == '"'
	s.step()
	for start := s.pos.Offset; s.peek() != endOfText && s.peek() != '\n'; s.step() {
		if r := s.peek(); r == '"' || isQuote(r) && !straight {
			text := s.text[start:s.pos.Offset]
			s.step()
			return tokenString, text
		} else if r == '\\' && literal && s.peekSecond() != '\n' {
			s.step()
		}
	}
	return tokenBad, "expected `\"` to close this string on its line"
}

func (p *parser) atQuote() bool {
	s := p.rescan()
	return isQuote(s.peek())
}

// verbatim reads a file's name or the like in quotes, where a backslash is itself.
func (p *parser) verbatim() Name {
	p.scanner.pos = p.tok.span.Start
	p.tok.kind, p.tok.text = p.scanner.quoted(false)
	p.tok.span.End = p.scanner.pos
	if p.tok.kind == tokenBad {
		p.expected("a text in double quotes")
	}
	if p.heads != nil {
		p.heads[p.tok.span.Start.Offset] = Token{ClassString, p.tok.span}
	}
	return p.advance().asName()
}

// The characters that have an escape of one letter, and those letters.
const escaped, escapeLetters = "\n\t\r\\\"", `ntr\"`

// stringValue reads a literal. A character that cannot be seen for what it is must be written as an escape.
func (p *parser) stringValue() string {
	s := p.rescan()
	s.step()
	var value strings.Builder
	for end, last := s.pos.Offset+len(p.tok.text), '"'; s.pos.Offset < end; {
		start, r := s.pos, s.peek()
		s.step()
		if r == '\\' {
			r = p.unescape(&s, start)
		} else if !showsAsItself(r, last) {
			p.failf(diag.Span{Start: start, End: s.pos}, "this string holds %U, which cannot be told from other text by looking\n"+
				"if it is meant, write `%s`; if not, delete it", r, escape(r))
		}
		value.WriteRune(r)
		last = r
	}
	p.advance()
	return value.String()
}

// unescape reads what follows the backslash at start.
func (p *parser) unescape(s *scanner, start diag.Pos) rune {
	letter := s.peek()
	s.step()
	if i := strings.IndexRune(escapeLetters, letter); i >= 0 {
		return rune(escaped[i])
	}
	if letter != 'u' || s.peek() != '{' {
		at := diag.Span{Start: start, End: s.pos}
		p.failf(at, "`%s` is no escape\na string may hold `\\n`, `\\t`, `\\r`, `\\\\`, `\\\"`, and `\\u{E9}` for any character", abridge(p.source(at)))
	}
	s.step()
	code, err := strconv.ParseUint(s.skipWhile(func(r rune) bool { return unicode.Is(unicode.ASCII_Hex_Digit, r) }), 16, 31)
	closed := s.peek() == '}'
	if closed {
		s.step()
	}
	if at := (diag.Span{Start: start, End: s.pos}); err != nil || !closed || !utf8.ValidRune(rune(code)) {
		p.failf(at, "`%s` is no character\nwrite its number in hexadecimal, as in `\\u{E9}`: at most 10FFFF, and not from D800 to DFFF", abridge(p.source(at)))
	}
	return rune(code)
}

// showsAsItself reports whether a reader can see r after last. Joiners and variation selectors shape the letters
// and pictures of other scripts, and change nothing after ASCII.
func showsAsItself(r, last rune) bool {
	if r == '\u200c' || r == '\u200d' || unicode.Is(unicode.Variation_Selector, r) {
		return last >= utf8.RuneSelf
	}
	return unicode.IsPrint(r) && r != utf8.RuneError && !unicode.Is(unicode.Other_Default_Ignorable_Code_Point, r)
}

func escape(r rune) string {
	if i := strings.IndexRune(escaped, r); i >= 0 {
		return `\` + escapeLetters[i:i+1]
	}
	return fmt.Sprintf(`\u{%X}`, r)
}

// Quote is the literal that reads as text, also from a file, where accents are composed. It is safe in a terminal.
func Quote(text string, ascii bool) string {
	plain := !ascii && norm.NFC.IsNormalString(`"`+text)
	var literal strings.Builder
	literal.WriteByte('"')
	for i, r := range text {
		if r == '\\' || r == '"' || r >= utf8.RuneSelf && !plain || !showsAsItself(r, '"') {
			literal.WriteString(escape(r))
		} else if last, _ := utf8.DecodeLastRuneInString(text[:i]); !norm.NFC.PropertiesString(text[i:]).BoundaryBefore() && !unicode.IsLetter(last) && !unicode.IsMark(last) {
			literal.WriteString(escape(r)) // it would join the quote or an escape
		} else {
			literal.WriteRune(r)
		}
	}
	literal.WriteByte('"')
	return literal.String()
}
