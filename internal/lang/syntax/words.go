package syntax

import (
	"iter"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// tokensOf scans a sentence again, with the places that it has in its source.
func tokensOf(s Sentence) iter.Seq[token] {
	return func(yield func(token) bool) {
		start := s.Span.Start
		scan := scanner{s.Text, diag.Pos{Line: start.Line, Column: start.Column}}
		for t := scan.next(nil); t.kind != tokenEnd; t = scan.next(nil) {
			t.span.Start.Offset += start.Offset
			t.span.End.Offset += start.Offset
			if !yield(t) {
				return
			}
		}
	}
}

// WordsOf are the names in a sentence, outside its comments. Each part of a qualified name is one.
func WordsOf(s Sentence) iter.Seq[Name] {
	return func(yield func(Name) bool) {
		for t := range tokensOf(s) {
			if t.kind == tokenName && !yield(t.asName()) {
				return
			}
		}
	}
}

// Words are those of a whole text.
func Words(text string) iter.Seq[Name] { return WordsOf(whole(text)) }

func whole(text string) Sentence {
	return Sentence{Text: text, Span: diag.Span{Start: diag.Pos{Line: 1, Column: 1}}}
}

// IsOneName reports whether a text is a name and no more. That may be qualified, or a tactic's such as `natcase*-l`.
func IsOneName(text string) bool {
	var last token
	for t := range tokensOf(whole(text)) {
		joins := last.kind != tokenEnd && (t.is(".") || t.is("-") || t.is("*") || t.kind == tokenNumeral)
		if t.span.Start.Offset != last.span.End.Offset || !t.isWord() && !joins {
			return false
		}
		last = t
	}
	return last.kind != tokenEnd
}

// Canonical is the one spelling of a name, as in `f1` for `f₁`.
func Canonical(written string) string { return canonicalName(written) }
