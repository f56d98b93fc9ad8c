package syntax

import (
	"iter"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// tokensOf scans a sentence again, with the places that it has in its source.
func tokensOf(s Sentence) iter.Seq[token] {
	return func(yield func(token) bool) {
		start := s.Span.Start
		scan := scanner{text: s.Text, pos: diag.Pos{Line: start.Line, Column: start.Column}}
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

// Calls are all those in a tactic expression, in order, also in the arguments of others.
func Calls(t Tactic) (calls []*Call) {
	var visit func(...Tactic)
	visit = func(parts ...Tactic) {
		for _, part := range parts {
			switch t := part.(type) {
			case *Call:
				calls = append(calls, t)
				visit(t.By)
				for _, link := range t.Chain {
					visit(link.By)
				}
			case *Then:
				visit(t.First, t.Next)
			case *Branch:
				visit(t.First)
				visit(t.Branches...)
			case *First:
				visit(t.Choices...)
			case *Block:
				visit(t.Steps...)
			case *Try:
				visit(t.Body)
			case *Repeat:
				visit(t.Body)
			case *All:
				visit(t.Body)
			case *Select:
				visit(t.Body)
			}
		}
	}
	visit(t)
	return calls
}
