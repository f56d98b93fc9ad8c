package syntax

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// parser is a recursive-descent parser with one token of lookahead. An error unwinds it as a panic
// with a *Broken, which attempt catches.
//
// Where a sentence ends follows from one distinction: what the grammar needs is taken from any line
// (expect), and what it merely allows is taken only while the sentence goes on (at, accept).
type parser struct {
	scanner  scanner // just after tok
	tok      token
	last     token // the one before tok
	comments []Comment
	dialect  Dialect
	heads    map[int]Token // by offset; nil unless highlighting
	sentenceState
}

// sentenceState starts afresh with each sentence.
type sentenceState struct {
	start    diag.Pos
	keyword  string
	declared Name
	warnings []*diag.Error
	tokens   int
	nesting  int
	open     int // constructs that await their closer, inside which line ends mean nothing
	blocks   int // brace blocks not yet closed
	chains   int // comparison chains so far
	calcOpen int // 1 + open of the calc being read, or 0

	dotMayEndType int // open in the unbracketed type of a binder, or 0

	words    map[string]bool // the names up to the offset wordsEnd; nil until a new name is needed
	wordsEnd int

	underFail       bool
	inFailedProof   bool // between the `proof` and `qed` of a `fail`
	pastContext     bool
	sawMatch        bool
	inMutual        bool
	memberColumn    int    // where the last member of the `mutual` started
	inRecord        bool   // between the `where` and the `end` of a record
	indentContinues bool   // in the body of a definition
	annotated       bool   // types may carry annotations
	system          string // the type system whose extra terms are in force
	usage           *Call  // the tactic whose arguments are being read
}

func newParser(s scanner, dialect Dialect) parser {
	s.notation = dialect.Operators
	p := parser{scanner: s, dialect: dialect}
	p.tok = p.scanner.next(&p.comments)
	p.last.span = diag.Span{Start: s.pos, End: s.pos}
	p.start = p.tok.span.Start
	return p
}

// lookAhead is another parser, which is one token further.
func (p *parser) lookAhead() parser { return newParser(p.scanner, p.dialect) }

// switchTo reads on in another dialect, in which the next token may be another.
func (p *parser) switchTo(dialect Dialect) {
	rescans := len(p.dialect.Operators)+len(dialect.Operators) > 0
	p.dialect, p.scanner.notation = dialect, dialect.Operators
	if rescans {
		first := p.tok.first
		p.scanner = p.rescan()
		p.tok = p.scanner.next(nil)
		p.tok.first = first
	}
}

// attempt runs parse and returns its error, if any.
func (p *parser) attempt(parse func()) (broken *Broken) {
	defer func() {
		if thrown := recover(); thrown != nil {
			var ok bool
			broken, ok = thrown.(*Broken)
			if !ok {
				panic(thrown)
			}
		}
	}()
	parse()
	return nil
}

// skip passes a token without counting it.
func (p *parser) skip() {
	p.last = p.tok
	p.tok = p.scanner.next(&p.comments)
}

func (p *parser) advance() token {
	if p.tokens++; p.tokens > MaxTokens {
		p.throw(diag.Errorf(diag.Limit, p.tok.span,
			"this sentence is longer than the limit of %d tokens\nname its parts with `def`", MaxTokens), "")
	}
	p.skip()
	return p.last
}

// moveTo goes on from pos, and forgets the comments after it.
func (p *parser) moveTo(pos diag.Pos) {
	for n := len(p.comments); n > 0 && p.comments[n-1].Span.Start.Offset >= pos.Offset; n-- {
		p.comments = p.comments[:n-1]
	}
	p.scanner.pos = pos
	p.tok.span.End = pos
	p.skip()
}

// rescan is a scanner at the start of the next token.
func (p *parser) rescan() scanner {
	return scanner{p.scanner.text, p.tok.span.Start, p.scanner.notation}
}

func (p *parser) peek() token {
	ahead := p.scanner
	return ahead.next(nil)
}

// ended reports whether the line has ended and the next does not continue it.
func (p *parser) ended() bool {
	if p.inMutual && p.open == 0 && p.tok.startsMember() {
		return true
	}
	if !p.tok.first {
		return p.tok.kind == tokenEnd
	}
	if p.calcOpen == p.open+1 && p.startsLink() {
		return true
	}
	return p.open == 0 && !p.continuesLine()
}

func (p *parser) continuesLine() bool {
	if p.tok.kind == tokenMark {
		switch p.tok.text {
		case "~", "|", "|-", ":", ",", ";":
			return true
		}
	}
	if p.tok.level() > LevelBinder {
		return true
	}
	return p.indentContinues && p.tok.span.Start.Column > 1 && !p.startsSentence()
}

// startsSentence reports whether the next token starts a command or a step.
func (p *parser) startsSentence() bool {
	switch {
	case p.tok.kind == tokenEnd || p.tok.kind == tokenOpenComment || p.tok.is("}"):
		return true
	case p.tok.is("{"):
		return !p.atRecord()
	case p.tok.kind == tokenNumeral:
		return p.peek().is(":")
	}
	word, _ := p.word()
	return isHardKeyword(word) || p.isTactic(word)
}

func (p *parser) isTactic(word string) bool {
	_, known := p.params(word)
	return known || isTactical(word)
}

func (p *parser) params(tactic string) ([]Param, bool) {
	if p.dialect.Tactics == nil || tactic == "" {
		return nil, false
	}
	return p.dialect.Tactics(tactic)
}

// word reads ahead the name of a command or tactic, which may hold `-` and `*`, in lower case.
func (p *parser) word() (word string, end diag.Pos) {
	if !p.tok.isWord() {
		return "", end
	}
	s := p.scanner
	word = p.tok.text
	for word != "qed" && len(word) < 200 {
		if r := s.peek(); r == '*' || r == '∗' {
			s.step()
			word += "*"
		} else if isDash(r) && (startsName(s.peekSecond()) || isDigit(s.peekSecond())) {
			s.step()
			word += "-" + s.name()
		} else {
			break
		}
	}
	return strings.ToLower(word), s.pos
}

// takeWord passes the word ahead.
func (p *parser) takeWord(expected string) Name {
	word, end := p.word()
	if word == "" {
		p.expected(expected)
	}
	span := diag.Span{Start: p.tok.span.Start, End: end}
	if end == p.tok.span.End {
		p.advance()
	} else {
		p.tokens++
		p.moveTo(end)
	}
	p.noteHead(Name{word, span})
	return Name{word, span}
}

func (p *parser) at(mark string) bool { return p.tok.is(mark) && !p.ended() }

func (p *parser) atKind(kind tokenKind) bool { return p.tok.kind == kind && !p.ended() }

func (p *parser) accept(mark string) bool {
	if !p.at(mark) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(mark string) token {
	if !p.tok.is(mark) {
		p.expected("`" + mark + "`")
	}
	return p.advance()
}

// expectOne passes one of marks. An error names the first; the others are other languages' habits.
func (p *parser) expectOne(marks ...string) {
	for _, mark := range marks[1:] {
		if p.tok.is(mark) {
			p.advance()
			return
		}
	}
	p.expect(marks[0])
}

// enter passes a token that awaits a closer.
func (p *parser) enter() token {
	p.open++
	return p.advance()
}

// leave passes the closer of opener.
func (p *parser) leave(opener token, closer string) {
	if !p.tok.is(closer) {
		p.unclosed(opener, closer)
	}
	p.open--
	p.advance()
}

// nest counts one level of recursion; unnest undoes it.
func (p *parser) nest() {
	if p.nesting++; p.nesting > MaxNesting {
		p.throw(diag.Errorf(diag.Limit, p.tok.span,
			"this is nested deeper than the limit of %d levels\nname its parts with `def`", MaxNesting), "")
	}
}

func (p *parser) unnest() { p.nesting-- }

// since is the place of everything read from start on.
func (p *parser) since(start diag.Span) Node { return Node{start.To(p.last.span)} }

// commaSeparated reads one item or more.
func commaSeparated[T any](p *parser, item func() T) []T {
	items := []T{item()}
	for p.accept(",") {
		items = append(items, item())
	}
	return items
}

// bracketed reads `[item, …]`, which may be empty.
func bracketed[T any](p *parser, item func() T) (items []T) {
	opener := p.enter()
	if !p.tok.is("]") {
		items = commaSeparated(p, item)
	}
	p.leave(opener, "]")
	return items
}

// name reads a name or `_`.
func (p *parser) name(expected string) Name {
	if p.tok.kind != tokenName {
		if p.tok.isWord() && p.tok.kind == tokenMark && !p.tok.first && p.source(p.tok.span) == p.tok.text {
			p.failf(p.tok.span, "expected %s, found `%s`, which is a reserved word", expected, p.tok.text)
		}
		p.expected(expected)
	}
	tok := p.advance()
	return Name{termName(tok.text), tok.span}
}

// qualifiedName reads a name with the parts that dots join to it.
func (p *parser) qualifiedName(expected string) Name {
	if builtin, ok := builtins[p.tok.text]; ok && p.isSymbol(p.tok) {
		return Name{builtin, p.advance().span}
	}
	name := p.name(expected)
	if name.Text == "Logic" && p.tok.is(".") && p.last.touches(p.tok) {
		// Three constants are named by reserved words, and print so when they are not applied.
		if next := p.peek(); p.tok.touches(next) && (next.is("not") || next.is("forall") || next.is("exists")) {
			p.advance()
			return Name{"Logic." + p.advance().text, p.since(name.Span).Span}
		}
	}
	if !p.atQualifier() {
		return name
	}
	parts := []string{name.Text}
	for p.atQualifier() {
		p.advance()
		parts = append(parts, p.name(expected).Text)
	}
	return Name{strings.Join(parts, "."), p.since(name.Span).Span}
}

func (p *parser) atQualifier() bool {
	if !p.tok.is(".") || !p.last.touches(p.tok) {
		return false
	}
	next := p.peek()
	return next.kind == tokenName && p.tok.touches(next)
}

func (p *parser) numeral() *big.Int {
	if len(p.tok.text) > MaxDigits {
		p.throw(diag.Errorf(diag.Limit, p.tok.span, "this numeral is longer than the limit of %d digits", MaxDigits), "")
	}
	if small, err := strconv.ParseUint(p.advance().text, 10, 64); err == nil {
		return new(big.Int).SetUint64(small)
	}
	value, _ := new(big.Int).SetString(p.last.text, 10)
	return value
}

// count reads a positive number of a size that fits what is counted.
func (p *parser) count(what string) int {
	n, err := strconv.ParseInt(p.tok.text, 10, 32)
	if err != nil {
		p.failf(p.tok.span, "`%s` is too large for %s", abridge(p.tok.text), what)
	}
	if n == 0 {
		p.failf(p.tok.span, "%s is at least 1", what)
	}
	p.advance()
	return int(n)
}

func (p *parser) source(span diag.Span) string {
	return p.scanner.text[span.Start.Offset:span.End.Offset]
}

func (p *parser) throw(err *diag.Error, awaiting string) {
	panic(&Broken{Err: err, Keyword: p.keyword, Name: p.declared, Awaiting: awaiting})
}

func (p *parser) failf(at diag.Span, format string, args ...any) {
	p.throw(diag.Errorf(diag.Syntax, at, format, args...), "")
}

// cutShort reports whether the sentence ran into something that can be no part of it.
func (p *parser) cutShort() bool {
	return p.tok.kind == tokenEnd || p.tok.kind == tokenDeclaration || p.tok.first && p.tok.is("qed")
}

func (p *parser) afterLast() diag.Span {
	return diag.Span{Start: p.last.span.End, End: p.last.span.End}
}

// expected fails at the next token.
func (p *parser) expected(what string) {
	if p.cutShort() && p.tokens > 0 {
		p.mismatch(p.afterLast(), fmt.Sprintf("expected %s after `%s`", what, abridge(p.source(p.last.span))), what)
	}
	p.mismatch(p.tok.span, "expected "+what, what)
}

func (p *parser) unclosed(opener token, closer string) {
	what, written := "`"+closer+"`", p.source(opener.span)
	if p.cutShort() {
		p.mismatch(opener.span, fmt.Sprintf("expected %s for this `%s`", what, written), what)
	}
	p.mismatch(p.tok.span, fmt.Sprintf("expected %s for the `%s` at line %d, column %d",
		what, written, opener.span.Start.Line, opener.span.Start.Column), what)
}

// mismatch fails with message, the token that was found instead, and advice where there is some.
func (p *parser) mismatch(at diag.Span, message, awaiting string) {
	switch p.tok.kind {
	case tokenBad:
		p.failf(p.tok.span, "%s", p.tok.text)
	case tokenOpenComment:
		opener := p.rescan()
		opener.step()
		opener.step()
		at = diag.Span{Start: p.tok.span.Start, End: opener.pos}
		p.throw(diag.Errorf(diag.Syntax, at, "expected `*)` to close this comment"), "`*)`")
	case tokenEnd:
		p.throw(diag.Errorf(diag.Syntax, at, "%s, but the text ends", message), awaiting)
	}
	message += ", found `" + abridge(p.source(p.tok.span)) + "`"
	if at.Start.Line != p.tok.span.Start.Line {
		message += fmt.Sprintf(" on line %d", p.tok.span.Start.Line)
	}
	if advice := p.advice(); advice != "" {
		message += "\n" + advice
	}
	if p.usage != nil {
		message += "\n" + p.usageLine(p.usage.Name)
	}
	p.failf(at, "%s", message)
}

// abridge makes a piece of the user's text fit into a message.
func abridge(text string) string {
	count := 0
	for i := range text {
		if count++; count > 40 {
			return Printable(text[:i]) + "…"
		}
	}
	return Printable(text)
}
