package pretty

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// LaTeX turns one line that a Printer wrote in Unicode into LaTeX for math mode, which needs no
// package. Whatever the line holds, it stays text. The given names are set in bold.
func LaTeX(line string, bold ...string) string {
	return pieces().ReplaceAllStringFunc(line, func(piece string) string {
		if len(piece) > 1 && piece[0] == '"' {
			return latexString(piece)
		}
		if mark, ok := latexMark(piece); ok {
			return mark
		}
		if _, reserved := slices.BinarySearch(reservedWords(), piece); reserved || symbolRun().MatchString(piece) {
			return latexSymbols().Replace(keywords().ReplaceAllString(piece, `\mathsf{$0}`))
		}
		if slices.Contains(bold, piece) {
			return `\mathbf{` + latexName(piece) + `}`
		}
		return latexName(piece)
	})
}

// symbolPattern matches a run of operators, punctuation, digits and spaces.
func symbolPattern() string {
	pattern := `(?:[ 0-9()\[\].,;:?|λ∀∃¬⊤⊥→×∼…]`
	for _, op := range longestFirst() {
		pattern += "|" + regexp.QuoteMeta(op.Symbol(false))
	}
	return pattern + ")+"
}

// longestFirst are the operators, each before any that is a prefix of it.
func longestFirst() []*syntax.Operator {
	return slices.SortedFunc(syntax.Operators(), func(a, b *syntax.Operator) int { return len(b.Symbol(false)) - len(a.Symbol(false)) })
}

var (
	reservedWords = sync.OnceValue(syntax.Reserved)
	symbolRun     = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("^" + symbolPattern() + "$") })
	// A piece is a run of symbols, a name, a string, or any other character.
	pieces = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(symbolPattern() + `|'?[\pL_][\pL\pM\pN_']*|"(?:[^"\\]|\\.)*"?|(?s:.)`)
	})
)

var keywords = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[a-z]+`) })

// The spaces of the text are kept, so each symbol is braced to stop TeX adding its own.
var latexSymbols = sync.OnceValue(func() *strings.Replacer {
	pairs := []string{"=>", `{\mapsto}`} // where two match, the earlier wins
	for _, op := range longestFirst() {
		if op.LaTeX != "" {
			pairs = append(pairs, op.Symbol(false), "{"+op.LaTeX+"}")
		}
	}
	return strings.NewReplacer(append(pairs,
		" ", `\ `, "λ", `\lambda `, "∀", `\forall `, "∃", `\exists `, "¬", `\lnot `, "⊤", `\top `, "⊥", `\bot `,
		"→", `{\to}`, "×", `{\times}`, "|", `{\mid}`, ":", "{:}", ",", "{,}", "_", `\_`, "[", "{[}",
		"∼", `{\sim}`, "…", `{\ldots}`,
	)...)
})

// A character is one with the accents on it.
var characters = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?s:.)\pM*`) })

// latexName sets a name in italics, with the digits at its end as a subscript.
func latexName(name string) string {
	unprimed := strings.TrimRight(name, "'")
	stem := strings.TrimRight(unprimed, "0123456789")
	var out strings.Builder
	for _, character := range characters().FindAllString(stem, -1) {
		switch character {
		case ".", "?":
			out.WriteString(character)
		case "_":
			out.WriteString(`\_`)
		case "'":
			out.WriteString(`{}^{\prime}{}`)
		default:
			out.WriteString(latexLetter(character))
		}
	}
	text := out.String()
	if len(text) != 1 {
		text = `\mathit{` + text + `}`
	}
	if digits := unprimed[len(stem):]; digits != "" {
		text += "_{" + digits + "}"
	}
	return text + name[len(unprimed):]
}
