package syntax

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var reserved = map[string]bool{
	"fun": true, "let": true, "rec": true, "letrec": true, "in": true, "if": true, "then": true,
	"else": true, "case": true, "of": true, "end": true, "forall": true, "exists": true, "not": true,
	"as": true, "with": true, "by": true, "using": true, "generalizing": true, "where": true,
	"decreasing": true, "proof": true, "qed": true,
}

// Reserved lists, in order, the words that cannot name a variable.
func Reserved() []string { return slices.Sorted(maps.Keys(reserved)) }

// punctuation is the marks in ASCII that are no operators.
var punctuation = []string{"(", ")", "[", "]", "{", "}", ",", ";", ".", ":=", ":", "=>", "==", "|-", "|", "<-", "!=", "~", "@"}

// asciiMarks has the punctuation and the operators by their first byte, each before its prefixes.
var asciiMarks = func() (byFirstByte [utf8.RuneSelf][]string) {
	marks := slices.Clone(punctuation)
	for _, o := range operators {
		marks = append(marks, string(o.Op))
	}
	slices.SortFunc(marks, func(a, b string) int { return len(b) - len(a) })
	for _, mark := range marks {
		byFirstByte[mark[0]] = append(byFirstByte[mark[0]], mark)
	}
	return byFirstByte
}()

// symbol is the token that one character outside ASCII stands for.
func symbol(r rune) (tokenKind, string) {
	switch r {
	case '⊤':
		return tokenName, "True"
	case '⊥':
		return tokenName, "False"
	case '∞':
		return tokenName, "inf"
	case '□', '◻', '☐':
		return tokenName, "box"
	}
	return tokenMark, unicodeMarks[r]
}

var unicodeMarks = func() map[rune]string {
	marks := map[rune]string{
		'λ': "fun", 'Λ': "Λ", 'Π': "Π", '∀': "forall", '∃': "exists", '¬': "not", '←': "<-", '↦': "=>", '⟼': "=>",
		'⊢': "|-", '∼': "~", '˜': "~", '∣': "|", '≔': ":=", '⟨': "⟨", '⟩': "⟩", '〈': "⟨", '〉': "⟩",
	}
	for _, o := range operators {
		for _, r := range o.Unicode + o.Variants {
			marks[r] = string(o.Op)
		}
	}
	return marks
}()

var escapes = func() map[string]string {
	words := map[string]string{
		`\forall`: "∀", `\all`: "∀", `\exists`: "∃", `\ex`: "∃", `\lambda`: "λ", `\lam`: "λ", `\fun`: "λ",
		`\Lambda`: "Λ", `\Pi`: "Π", `\to`: "→", `\rightarrow`: "→", `\implies`: "⇒",
		`\iff`: "↔", `\leftrightarrow`: "↔", `\leftarrow`: "←", `\mapsto`: "↦",
		`\and`: "∧", `\wedge`: "∧", `\or`: "∨", `\vee`: "∨", `\not`: "¬", `\neg`: "¬", `\lnot`: "¬",
		`\le`: "≤", `\ge`: "≥", `\ne`: "≠", `\vdash`: "⊢", `\sim`: "∼", `\times`: "×",
		`\top`: "⊤", `\bot`: "⊥", `\langle`: "⟨", `\rangle`: "⟩", `\nat`: "ℕ", `\N`: "ℕ", `\bool`: "𝔹",
		`\B`: "𝔹", `\eta`: "η", `\box`: "□", `\square`: "□", `\infty`: "∞",
	}
	for _, o := range operators {
		if o.Unicode != "" {
			words[o.LaTeX] = o.Unicode
		}
	}
	return words
}()

// Escapes maps each word like `\forall` to the symbol that the scanner reads it as.
func Escapes() map[string]string { return maps.Clone(escapes) }

func isPrime(r rune) bool {
	return r == '\'' || r >= utf8.RuneSelf && strings.ContainsRune("’‘′ʼ´", r)
}

// isHyphen holds of the characters that can only mean `-`.
func isHyphen(r rune) bool { return r == '-' || r == '−' || '‐' <= r && r <= '‒' }

// isLongDash holds of the characters that typesetting makes of both `-` and `--`.
func isLongDash(r rune) bool { return r == '–' || r == '—' }

func isDash(r rune) bool { return isHyphen(r) || isLongDash(r) }

func isInvisible(r rune) bool {
	return '\u200b' <= r && r <= '\u200f' || r == '\u2060' || r == '\ufeff' || r == '\u00ad' || r == '\ufe0e' || r == '\ufe0f'
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isSubscript(r rune) bool { return '₀' <= r && r <= '₉' }

func startsName(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || r == '_'
	}
	return unicode.IsLetter(r) && r != 'λ' && r != 'Λ' && r != 'Π' && !isPrime(r)
}

func continuesName(r rune) bool {
	if r < utf8.RuneSelf {
		return startsName(r) || isDigit(r) || r == '\''
	}
	return startsName(r) || isSubscript(r) || isPrime(r) || r == '″' || isInvisible(r) || unicode.In(r, unicode.Mn, unicode.Mc, unicode.Nd)
}

// canonicalName is the one spelling of a name that was written with characters outside ASCII.
func canonicalName(written string) string {
	var name strings.Builder
	for _, r := range written {
		switch {
		case isSubscript(r):
			name.WriteRune('0' + r - '₀')
		case isPrime(r):
			name.WriteByte('\'')
		case r == '″':
			name.WriteString("''")
		case 'ﬀ' <= r && r <= 'ﬆ': // the ligatures of a PDF
			name.WriteString(norm.NFKC.String(string(r)))
		case !isInvisible(r):
			name.WriteRune(r)
		}
	}
	switch text := norm.NFC.String(name.String()); text {
	case "ℕ":
		return "nat"
	case "𝔹":
		return "bool"
	case "π1":
		return "fst"
	case "π2":
		return "snd"
	default:
		return text
	}
}

// termName is the name that a word stands for everywhere but at the head of a step.
func termName(word string) string {
	switch word {
	case "true":
		return "tt"
	case "false":
		return "ff"
	}
	return word
}

// IsName reports whether text, written as it is, reads as an unqualified name equal to text.
func IsName(text string) bool {
	s := newScanner(text)
	first := s.next(nil)
	return first.kind == tokenName && termName(first.text) == text && text != "_"
}

// AsQualifier is a name like the text, which may be any file's. It has no primes.
func AsQualifier(text string) string {
	name := strings.Map(func(r rune) rune {
		if continuesName(r) && !isPrime(r) {
			return r
		}
		return '_'
	}, canonicalName(text))
	if !IsName(name) {
		return "file_" + name
	}
	return name
}
