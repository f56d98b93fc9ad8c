package tip

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

const (
	maxSize    = 4 << 20 // bytes
	maxNesting = 2_000   // brackets
)

type tokenKind int

const (
	listToken tokenKind = iota
	symbolToken
	keywordToken
	numeralToken
	decimalToken
	otherToken // a string or a bit vector, which only an attribute may hold
)

// A sexp is an atom or a list in brackets.
type sexp struct {
	kind  tokenKind
	text  string // of a quoted symbol, without its bars
	items []*sexp
	at    diag.Span
}

func (s *sexp) isList() bool { return s.kind == listToken }

func (s *sexp) is(word string) bool { return s.kind == symbolToken && s.text == word }

// starts reports whether s is a list that has the word first.
func (s *sexp) starts(word string) bool { return len(s.items) > 0 && s.items[0].is(word) }

// A command is an expression at the top of the file, with the comments above it.
type command struct {
	*sexp
	comments []string
}

type reader struct {
	text     string
	pos      diag.Pos
	comments []string
}

func refuse(kind diag.Kind, at diag.Span, format string, args ...any) {
	panic(diag.Errorf(kind, at, format, args...))
}

func readCommands(text string) (commands []command) {
	r := &reader{text: text, pos: diag.Pos{Line: 1, Column: 1}}
	if len(text) > maxSize {
		refuse(diag.Limit, diag.Span{Start: r.pos, End: r.pos}, "this problem is larger than the limit of %d MiB", maxSize>>20)
	}
	for r.skipSpace(); !r.atEnd(); r.skipSpace() {
		comments := r.comments
		commands = append(commands, command{r.expression(0), comments})
		r.comments = nil
	}
	return commands
}

func (r *reader) atEnd() bool { return r.pos.Offset == len(r.text) }

func (r *reader) peek() rune {
	c, _ := utf8.DecodeRuneInString(r.text[r.pos.Offset:])
	return c
}

func (r *reader) advance() {
	c, size := utf8.DecodeRuneInString(r.text[r.pos.Offset:])
	r.pos.Offset += size
	r.pos.Column++
	if c == '\n' {
		r.pos.Line, r.pos.Column = r.pos.Line+1, 1
	}
}

func (r *reader) takeWhile(accept func(rune) bool) string {
	start := r.pos.Offset
	for !r.atEnd() && accept(r.peek()) {
		r.advance()
	}
	return r.text[start:r.pos.Offset]
}

func (r *reader) skipSpace() {
	for r.takeWhile(unicode.IsSpace); r.peek() == ';'; r.takeWhile(unicode.IsSpace) {
		line := r.takeWhile(func(c rune) bool { return c != '\n' })
		r.comments = append(r.comments, strings.TrimSpace(strings.TrimLeft(line, ";")))
	}
}

func (r *reader) expression(depth int) *sexp {
	start, first := r.pos, r.peek()
	r.advance()
	s := &sexp{at: diag.Span{Start: start, End: r.pos}}
	switch first {
	case ')':
		refuse(diag.Syntax, s.at, "this `)` closes nothing\nRemove it, or look for a `(` that is missing before it.")
	case '(':
		r.list(s, depth)
	case '|':
		s.kind, s.text = symbolToken, r.quoted(s.at, first)
	case '"':
		s.kind, s.text = otherToken, r.quoted(s.at, first)
		for r.peek() == '"' {
			r.advance()
			s.text += `"` + r.quoted(s.at, first)
		}
	default:
		s.text = string(first) + r.takeWhile(func(c rune) bool { return !unicode.IsSpace(c) && !strings.ContainsRune(`()|";`, c) })
		s.kind = classify(s.text)
		if strings.ContainsFunc(s.text, unicode.IsControl) {
			refuse(diag.Syntax, s.at, "there is a control character here, as in the colour codes of a terminal\nSave the problem as plain text.")
		}
	}
	s.at.End = r.pos
	if (s.kind == numeralToken || s.kind == decimalToken) && len(s.text) > syntax.MaxDigits {
		refuse(diag.Limit, s.at, "this numeral has more digits than the limit of %d", syntax.MaxDigits)
	}
	return s
}

func (r *reader) list(s *sexp, depth int) {
	if depth == maxNesting {
		refuse(diag.Limit, s.at, "these brackets are nested deeper than the limit of %d levels", maxNesting)
	}
	for r.skipSpace(); r.peek() != ')'; r.skipSpace() {
		if r.atEnd() {
			refuse(diag.Syntax, s.at, "this `(` is never closed\nAdd the `)` that it or something inside it lacks.")
		}
		s.items = append(s.items, r.expression(depth+1))
	}
	r.advance()
}

func (r *reader) quoted(opening diag.Span, mark rune) string {
	text := r.takeWhile(func(c rune) bool { return c != mark })
	if r.atEnd() {
		refuse(diag.Syntax, opening, "this `%c` is never closed\nEnd it with another `%c`.", mark, mark)
	}
	r.advance()
	return text
}

func classify(word string) tokenKind {
	whole, fraction, _ := strings.Cut(word, ".")
	switch {
	case word[0] == ':':
		return keywordToken
	case word[0] == '#':
		return otherToken
	case isDigits(word):
		return numeralToken
	case isDigits(whole) && isDigits(fraction):
		return decimalToken
	}
	return symbolToken
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// withoutAttributes drops each keyword, and the atom after it unless that is among the last `needed` items.
func withoutAttributes(items []*sexp, needed int) (kept []*sexp) {
	for i, item := range items {
		isValue := i > 0 && items[i-1].kind == keywordToken && !item.isList() && i < len(items)-needed
		if item.kind != keywordToken && !isValue {
			kept = append(kept, item)
		}
	}
	return kept
}

// malformed refuses s, which should have the given form.
func malformed(s *sexp, form string) {
	refuse(diag.Syntax, s.at, "this should have the form `%s`", form)
}

// parts are the items of a list that must have that many.
func (s *sexp) parts(count int, form string) []*sexp {
	if !s.isList() || len(s.items) != count {
		malformed(s, form)
	}
	return s.items
}

// atLeast are the items of a list that must have that many or more.
func (s *sexp) atLeast(count int, form string) []*sexp {
	if !s.isList() || len(s.items) < count {
		malformed(s, form)
	}
	return s.items
}

func (s *sexp) name() string {
	if s.kind != symbolToken {
		refuse(diag.Syntax, s.at, "a name should stand here")
	}
	return s.text
}
