package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

type tokenKind uint8

const (
	tokenEnd  tokenKind = iota
	tokenMark           // punctuation, an operator or a reserved word, in its ASCII spelling
	tokenName
	tokenTypeVar
	tokenNumeral
	tokenString
	tokenBad         // text is the message
	tokenOpenComment // a comment that the text ends in
	// tokenDeclaration is a word like `theorem` that starts a declaration at the margin. No term
	// takes it, so one missing bracket cannot swallow the rest of a file.
	tokenDeclaration
)

type token struct {
	kind  tokenKind
	first bool // on its line
	text  string
	span  diag.Span
	// declared is set for a mark that is an operator of the script's.
	declared *Fixity
}

func (t token) is(mark string) bool { return t.kind == tokenMark && t.text == mark }

func (t token) isWord() bool {
	return t.kind == tokenName || t.kind == tokenDeclaration || t.kind == tokenMark && reserved[t.text]
}

func (t token) level() Level {
	if t.kind != tokenMark {
		return LevelBinder
	}
	if t.declared != nil {
		return t.declared.Level
	}
	return Op(t.text).Level()
}

func (t token) asName() Name { return Name{t.text, t.span} }

// touches reports whether next follows with no space between.
func (t token) touches(next token) bool { return t.span.End.Offset == next.span.Start.Offset }

// scanner is a place in a text. Copy it to look ahead.
type scanner struct {
	text     string
	pos      diag.Pos
	notation Notation
}

func newScanner(text string) scanner { return scanner{text: text, pos: diag.Pos{Line: 1, Column: 1}} }

const endOfText = -1

func (s *scanner) rest() string { return s.text[s.pos.Offset:] }

// peek is the character at the scanner.
func (s *scanner) peek() rune {
	if s.pos.Offset >= len(s.text) {
		return endOfText
	}
	if c := s.text[s.pos.Offset]; c < utf8.RuneSelf {
		return rune(c)
	}
	r, _ := utf8.DecodeRuneInString(s.rest())
	return r
}

func (s scanner) peekSecond() rune {
	s.step()
	return s.peek()
}

func (s *scanner) step() {
	if s.pos.Offset >= len(s.text) {
		return
	}
	size := 1
	if c := s.text[s.pos.Offset]; c == '\n' {
		s.pos.Line++
		s.pos.Column = 0
	} else if c >= utf8.RuneSelf {
		_, size = utf8.DecodeRuneInString(s.rest())
	}
	s.pos.Offset += size
	s.pos.Column++
}

func (s *scanner) skipWhile(holds func(rune) bool) string {
	start := s.pos.Offset
	for r := s.peek(); r != endOfText && holds(r); r = s.peek() {
		s.step()
	}
	return s.text[start:s.pos.Offset]
}

func isBlank(r rune) bool {
	return r == ' ' || r != '\n' && (unicode.IsSpace(r) || isInvisible(r))
}

func withinLine(r rune) bool { return r != '\n' }

// next reads a token, and appends the comments before it to comments unless that is nil.
func (s *scanner) next(comments *[]Comment) token {
	first := s.pos.Column == 1
	for {
		for s.pos.Offset < len(s.text) && s.text[s.pos.Offset] == ' ' {
			s.pos.Offset++
			s.pos.Column++
		}
		start := s.pos
		switch r := s.peek(); {
		case r == '\n':
			first = true
			fallthrough
		case r != endOfText && isBlank(r):
			s.step()
			continue
		case isDash(r) && isDash(s.peekSecond()):
			s.skipWhile(withinLine)
		case r == '(' && s.opensComment():
			if !s.blockComment() {
				return token{tokenOpenComment, first, "(*", diag.Span{Start: start, End: s.pos}, nil}
			}
		default:
			kind, text, declared := s.infixToken(r, first)
			return token{kind, first, text, diag.Span{Start: start, End: s.pos}, declared}
		}
		if comments != nil {
			*comments = append(*comments, Comment{s.text[start.Offset:s.pos.Offset], diag.Span{Start: start, End: s.pos}})
		}
	}
}

// typesetStar is the asterisk that a PDF has for `*`.
const typesetStar = "∗"

// opensComment is asked at a bracket. With the typeset star, `(∗)` is the product as a function.
func (s *scanner) opensComment() bool {
	if rest, typeset := strings.CutPrefix(s.rest(), "("+typesetStar); typeset {
		return !strings.HasPrefix(strings.TrimLeftFunc(rest, unicode.IsSpace), ")")
	}
	return strings.HasPrefix(s.rest(), "(*")
}

// blockComment passes a nested comment and reports whether it is closed. Typeset stars delimit
// only in a comment that opens with one.
func (s *scanner) blockComment() bool {
	typeset := s.peekSecond() != '*'
	isStar := func(r rune) bool { return r == '*' || typeset && r == '∗' }
	for depth := 0; s.peek() != endOfText; s.step() {
		if s.peek() == '(' && isStar(s.peekSecond()) {
			depth++
			s.step()
		} else if isStar(s.peek()) && s.peekSecond() == ')' {
			s.step()
			depth--
			if depth == 0 {
				s.step()
				return true
			}
		}
	}
	return false
}

func (s *scanner) token(r rune, first bool) (tokenKind, string) {
	switch {
	case r == endOfText:
		return tokenEnd, ""
	case startsName(r):
		atMargin := first && s.pos.Column == 1 && s.pos.Offset > 0
		name := s.name()
		if reserved[name] {
			return tokenMark, name
		}
		if atMargin && s.declares(name) {
			return tokenDeclaration, name
		}
		return tokenName, name
	case isDigit(r):
		digits := s.skipWhile(isDigit)
		if startsName(s.peek()) {
			return tokenBad, fmt.Sprintf("`%s` is neither a number nor a name\nwrite a product with `*`, and a number in decimal digits alone", abridge(digits+s.name()))
		}
		return tokenNumeral, digits
	case isPrime(r) && startsName(s.peekSecond()):
		s.step()
		return tokenTypeVar, s.name()
	case isQuote(r):
		return s.quoted(true)
	}
	if mark := s.mark(first); mark != "" {
		return tokenMark, mark
	}
	s.step()
	if r == '\\' {
		return s.escape()
	}
	if kind, text := symbol(r); text != "" {
		return kind, text
	}
	return tokenBad, strayCharacter(r)
}

var asciiInNames = func() (table [256]bool) {
	for c := range rune(utf8.RuneSelf) {
		table[c] = continuesName(c)
	}
	return table
}()

func (s *scanner) name() string {
	start := s.pos
	for s.pos.Offset < len(s.text) && asciiInNames[s.text[s.pos.Offset]] { // most of the text of the library
		s.pos.Offset++
	}
	s.pos.Column += s.pos.Offset - start.Offset
	if s.peek() >= utf8.RuneSelf {
		s.skipWhile(continuesName)
	}
	name := s.text[start.Offset:s.pos.Offset]
	if len(name) != s.pos.Column-start.Column {
		return canonicalName(name)
	}
	return name
}

// declares reports whether the word just read, with what follows it, looks like a declaration.
func (s scanner) declares(word string) bool {
	if !keywords[word].margin {
		return false
	}
	s.skipWhile(isBlank)
	if word == "example" {
		return strings.ContainsRune(":([", s.peek())
	}
	return startsName(s.peek()) || s.peek() == '['
}

// mark reads punctuation or an operator, in which any dash may stand for `-`.
func (s *scanner) mark(first bool) string {
	var window [3]byte
	filled := 0
	for _, r := range s.rest() {
		if isDash(r) {
			window[filled] = '-'
		} else if r < utf8.RuneSelf {
			window[filled] = byte(r)
		}
		filled++
		if filled == len(window) {
			break
		}
	}
	for _, mark := range asciiMarks[window[0]] {
		if string(window[:len(mark)]) != mark {
			continue
		}
		if len(mark) == 2 && mark[1] == '-' && window[2] == '-' {
			continue // the dashes start a comment
		}
		if mark == "-" && isLongDash(s.peek()) && s.mayBeComment(first) {
			return ""
		}
		for range len(mark) {
			s.step()
		}
		if mark == "!=" {
			return "<>"
		}
		return mark
	}
	return ""
}

// mayBeComment reports whether the long dash at the scanner could have been `--`: it starts a line,
// or it is a free em dash, or words follow it.
func (s scanner) mayBeComment(first bool) bool {
	dash := s.peek()
	s.step()
	if first || s.skipWhile(isBlank) == "" {
		return first
	}
	word := s.skipWhile(unicode.IsLetter)
	s.skipWhile(func(r rune) bool { return r == ':' || isBlank(r) })
	second := s.skipWhile(unicode.IsLetter)
	return dash == '—' || word != "" && second != "" && !reserved[second]
}

func (s *scanner) escape() (tokenKind, string) {
	word := `\` + s.skipWhile(func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) })
	meaning, ok := escapes[word]
	if !ok {
		return tokenBad, unknownEscape(word)
	}
	inner := newScanner(meaning)
	return inner.token(inner.peek(), false)
}
