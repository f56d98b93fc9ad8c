package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Fixity is how an infix symbol groups.
type Fixity struct {
	Symbol string
	Level  Level
	Assoc  Assoc
}

// Keyword is the command that declares such a symbol.
func (f Fixity) Keyword() string {
	return [...]string{AssocNone: "infix", AssocLeft: "infixl", AssocRight: "infixr"}[f.Assoc]
}

// Fixity is what the declaration says of its symbol.
func (i *Infix) Fixity() Fixity { return Fixity{i.Symbol.Text, i.Level, i.Assoc} }

// Notation is the operators that a script has declared, each before its prefixes.
type Notation []Fixity

// With is n with f, which replaces any of its symbol.
func (n Notation) With(f Fixity) Notation {
	next := slices.DeleteFunc(slices.Clone(n), func(old Fixity) bool { return old.Symbol == f.Symbol })
	next = append(next, f)
	slices.SortStableFunc(next, func(a, b Fixity) int { return len(b.Symbol) - len(a.Symbol) })
	return next
}

// longest is the operator that text starts with, or nil.
func (n Notation) longest(text string) *Fixity {
	for i, f := range n {
		rest, found := strings.CutPrefix(text, f.Symbol)
		if found && !(strings.HasSuffix(f.Symbol, "-") && strings.HasPrefix(rest, "-")) { // the dashes start a comment
			return &n[i]
		}
	}
	return nil
}

// IsSymbol reports whether the name of a [Var] or a [PatternName] is that of a declared operator.
func IsSymbol(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool { return !inSymbol(r) })
}

func inSymbol(r rune) bool {
	if r < utf8.RuneSelf {
		return strings.ContainsRune(`!#$%&*+-./:;<=>?@\^|~`, r)
	}
	if '─' <= r && r <= '╿' { // goals are drawn with these, and `═` would pass for `=`
		return false
	}
	return unicode.In(r, unicode.Sm, unicode.So, unicode.Sc, unicode.Po) && !isDash(r) && !isPrime(r) && r != '″' && r != '…' && r != utf8.RuneError
}

// infixToken is token, but for a declared operator that is at least as long.
func (s *scanner) infixToken(r rune, first bool) (tokenKind, string, *Fixity) {
	start := s.pos
	declared := s.notation.longest(s.rest())
	kind, text := s.token(r, first)
	if declared == nil || kind != tokenBad && s.pos.Offset > start.Offset+len(declared.Symbol) {
		return kind, text, nil
	}
	s.pos = start
	for range declared.Symbol {
		s.step()
	}
	return tokenMark, declared.Symbol, declared
}

// fixity is of level LevelBinder for a token that is no operator.
func (t token) fixity() Fixity {
	if t.declared != nil {
		return *t.declared
	}
	return Fixity{t.text, t.level(), Op(t.text).Assoc()}
}

// operandLevel is the loosest that the right operand may be.
func (f Fixity) operandLevel() Level {
	if f.Assoc == AssocRight {
		return f.Level
	}
	return f.Level + 1
}

// requireGrouping refuses the operator ahead if nothing says whether it or one of those before it goes first.
func (p *parser) requireGrouping(before ...Fixity) {
	next := p.tok.fixity()
	for _, f := range before {
		switch {
		case f.Level != next.Level || f.Assoc == next.Assoc && f.Assoc != AssocNone:
		case f.Symbol == string(Iff) && next.Symbol == f.Symbol:
			p.failf(p.tok.span, "`<->` does not chain\nadd brackets, or write `(a <-> b) /\\ (b <-> c)`")
		case f.Symbol == next.Symbol:
			p.failf(p.tok.span, "`%s` does not chain\nadd brackets, or declare it with `infixl` or `infixr`", f.Symbol)
		default:
			p.failf(p.tok.span, "`%s` and `%s` both have level %d, but do not group to the same side\nadd brackets", f.Symbol, next.Symbol, f.Level)
		}
	}
}

const infixForm = "an operator is declared as in `infixr 30 \";;\" = Seq`"

func (p *parser) infix() Command {
	infix := &Infix{Assoc: map[string]Assoc{"infixl": AssocLeft, "infixr": AssocRight}[p.keyword]}
	if p.tok.kind != tokenNumeral {
		p.expected("a level")
	}
	at := p.tok.span
	infix.Level = Level(p.count("a level"))
	if infix.Level > LevelTightest {
		p.failf(at, "a level is at most %d\n`->` has %d, comparisons have %d, `+` has %d and `*` has %d",
			LevelTightest, LevelImplies, LevelCompare, LevelSum, LevelProduct)
	}
	if !p.atQuote() {
		p.expected("a symbol in double quotes")
	}
	infix.Symbol = p.verbatim()
	infix.Symbol.Text = strings.TrimSpace(infix.Symbol.Text)
	if reason := whyNoSymbol(infix.Symbol.Text); reason != "" {
		p.failf(infix.Symbol.Span, "%s", reason)
	}
	p.expectOne("=", ":=")
	infix.Name = p.qualifiedName("the name of a function or a constructor")
	return infix
}

// maxSymbol is the most characters that a declared operator has.
const maxSymbol = 16

func whyNoSymbol(symbol string) string {
	const choice = "make it of marks such as `! # $ % & * + - / : ; < = > ? @ ^ | ~`, or of signs such as `⊕`"
	if i := strings.IndexFunc(symbol, func(r rune) bool { return !inSymbol(r) }); i >= 0 {
		r, _ := utf8.DecodeRuneInString(symbol[i:])
		return "an operator cannot hold " + describeRune(r) + "\n" + choice
	}
	s := newScanner(norm.NFKC.String(symbol)) // `＝` would pass for `=`
	switch first := s.next(nil); {
	case symbol == "" || utf8.RuneCountInString(symbol) > maxSymbol:
		return fmt.Sprintf("an operator has from 1 to %d characters\n%s", maxSymbol, choice)
	case strings.Contains(symbol, "--"):
		return "an operator cannot hold `--`, which starts a comment\nuse one dash, or other marks, as in `~>` or `==>`"
	case first.kind != tokenBad && s.rest() == "" && symbol != "==" && symbol != "@":
		return fmt.Sprintf("`%s` has a meaning already, which cannot be changed\nchoose another symbol, such as `<%[1]s>`", s.text)
	}
	return ""
}
