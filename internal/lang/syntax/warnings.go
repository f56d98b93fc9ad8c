package syntax

import (
	"strings"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// warnOfComments looks at the comments inside and after the sentence just read. One that reads as an
// operator, as in `p --> q`, hides the rest of a statement, and what is left of that may well be proved.
func (p *parser) warnOfComments() {
	text, previous := p.scanner.text, 0
	for _, comment := range p.comments {
		start := comment.Span.Start
		code := strings.TrimRightFunc(text[:start.Offset], func(r rune) bool { return r == '\n' || isBlank(r) })
		gap := text[len(code):start.Offset]
		followsCode := start.Offset > p.start.Offset && len(code) > previous && strings.Count(gap, "\n") <= 1
		previous = comment.Span.End.Offset
		if operator := operatorIn(comment.Text, code, gap); followsCode && operator != "" {
			end := diag.Pos{Offset: start.Offset + len(operator), Line: start.Line, Column: start.Column + utf8.RuneCountInString(operator)}
			p.warnings = append(p.warnings, diag.Warningf(diag.Syntax, diag.Span{Start: start, End: end}, "%s", commentWarning(operator)))
		}
	}
}

// operatorIn is the start of a comment if that reads as an operator, after some code and a gap of white space.
func operatorIn(comment, code, gap string) string {
	if strings.HasPrefix(comment, "(*)") {
		return "(*)"
	}
	rest := strings.TrimLeftFunc(comment, isDash)
	dashes := comment[:len(comment)-len(rest)]
	next, _ := utf8.DecodeRuneInString(rest)
	switch {
	case dashes == "":
		return ""
	case next == '>': // p --> q
		return dashes + ">"
	case strings.Contains(gap, "\n"):
		return ""
	case isDigit(next) || next == '(': // n --1
		return dashes
	case gap == "" && (startsName(next) || strings.HasSuffix(code, "<") || strings.HasSuffix(code, "|")): // a--b, p <-- q
		return dashes
	}
	return ""
}

func commentWarning(operator string) string {
	switch {
	case operator == "(*)":
		return "`(*)` starts a comment, so what follows it is not read\nThe product as a function is written `( * )`."
	case strings.HasSuffix(operator, ">"):
		return "`" + abridge(operator) + "` starts a comment, so the rest of this line is not read\n" +
			"Implication is `->`, and equivalence is `<->`. If a comment is meant, put a space after `--`."
	}
	return "`" + abridge(operator) + "` starts a comment, so the rest of this line is not read\n" +
		"An operator has one dash. If a comment is meant, put spaces round `--`."
}

// builtins are what the symbols that are read as names mean. No declaration can hide a library's qualified name.
var builtins = map[string]string{
	"True": "Logic.True", "False": "Logic.False", "fst": "Logic.fst", "snd": "Logic.snd", "nat": "Nat.nat", "bool": "Logic.bool",
}

// isSymbol reports whether a name was written as a symbol, such as ⊥, `\bot` or π₁.
func (p *parser) isSymbol(t token) bool {
	if t.kind != tokenName || builtins[t.text] == "" && t.text != "box" {
		return false
	}
	first := p.scanner.text[t.span.Start.Offset]
	return first == '\\' || first >= utf8.RuneSelf
}

// warnOfSymbol is for a name that is being declared or bound.
func (p *parser) warnOfSymbol(t token) {
	if p.isSymbol(t) {
		p.warnings = append(p.warnings, diag.Warningf(diag.Name, t.span,
			"`%s` always means the built-in `%s`, so it will not mean this\nChoose another name.", p.source(t.span), t.text))
	}
}

// Qualified is the name under which a scope has the type.
func (t *TypeName) Qualified() string {
	if builtin, ok := builtins[t.Name]; ok && t.Symbol {
		return builtin
	}
	return t.Name
}
