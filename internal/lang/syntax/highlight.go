package syntax

import "github.com/rhol-prover/rhol/internal/base/diag"

// Class is what a token is to a highlighter.
type Class int

const (
	ClassName    Class = iota
	ClassCommand       // the word that starts a sentence
	ClassTactic        // a known tactic or tactical at the head of a step
	ClassKeyword       // a reserved word, or its symbol
	ClassOperator
	ClassPunctuation
	ClassNumeral
	ClassTypeVar
	ClassString
	ClassComment
	ClassError
)

// Token is a piece of text to colour.
type Token struct {
	Class Class
	Span  diag.Span
}

// Highlight classifies everything in text but its white space, in order. It takes any text.
func Highlight(text string, language Language) []Token {
	heads := map[int]Token{}
	reader := NewReader(text, language)
	reader.p.heads = heads
	for more := true; more; {
		_, more = reader.Next()
	}
	var tokens []Token
	var comments []Comment
	for s := (scanner{text, diag.Pos{Line: 1, Column: 1}, reader.p.scanner.notation}); ; comments = comments[:0] {
		next := s.next(&comments)
		for _, comment := range comments {
			tokens = append(tokens, Token{ClassComment, comment.Span})
		}
		if next.kind == tokenEnd {
			return tokens
		}
		token, isHead := heads[next.span.Start.Offset]
		if isHead {
			s.pos = token.Span.End
		} else {
			token = Token{next.class(), next.span}
		}
		tokens = append(tokens, token)
	}
}

// noteHead records for Highlight that a word was read as a command or a tactic.
func (p *parser) noteHead(word Name) {
	switch {
	case p.heads == nil:
	case p.isCommand(word.Text):
		p.heads[word.Span.Start.Offset] = Token{ClassCommand, word.Span}
	case p.isTactic(word.Text):
		p.heads[word.Span.Start.Offset] = Token{ClassTactic, word.Span}
	}
}

func (t token) class() Class {
	switch t.kind {
	case tokenName, tokenDeclaration:
		return ClassName
	case tokenTypeVar:
		return ClassTypeVar
	case tokenNumeral:
		return ClassNumeral
	case tokenString:
		return ClassString
	case tokenOpenComment:
		return ClassComment
	case tokenBad:
		return ClassError
	}
	switch t.text {
	case "(", ")", "[", "]", "{", "}", "⟨", "⟩", ",", ";", ".", ":":
		return ClassPunctuation
	}
	if reserved[t.text] {
		return ClassKeyword
	}
	return ClassOperator
}
