package pretty

import (
	"fmt"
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
		if _, reserved := slices.BinarySearch(reservedWords(), piece); reserved || symbolRun().MatchString(piece) {
			return latexSymbols().Replace(keywords().ReplaceAllString(piece, `\mathsf{$0}`))
		}
		if slices.Contains(bold, piece) {
			return `\mathbf{` + latexName(piece) + `}`
		}
		return latexName(piece)
	})
}

const symbolPattern = `(?:&&|[- 0-9()\[\].,;:=<>?|+*/%λ∀∃¬⊤⊥⇔⇒→∨∧×≠≤≥≺∼…])+`

var (
	reservedWords = sync.OnceValue(syntax.Reserved)
	symbolRun     = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("^" + symbolPattern + "$") })
	// A piece is a run of symbols, a name, or any other character.
	pieces = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(symbolPattern + `|'?[\pL_][\pL\pN_']*|(?s:.)`) })
)

var keywords = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[a-z]+`) })

// The spaces of the text are kept, so each symbol is braced to stop TeX adding its own.
var latexSymbols = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(
		" ", `\ `, "λ", `\lambda `, "∀", `\forall `, "∃", `\exists `, "¬", `\lnot `, "⊤", `\top `, "⊥", `\bot `,
		"⇔", `{\Leftrightarrow}`, "⇒", `{\Rightarrow}`, "→", `{\to}`, "∨", `{\lor}`, "∧", `{\land}`, "×", `{\times}`,
		"≠", `{\neq}`, "≤", `{\leq}`, "≥", `{\geq}`, "≺", `{\prec}`, "=>", `{\mapsto}`,
		"<=?", `{\leq^?}`, "<?", `{<^?}`, "=?", `{=^?}`, "=", "{=}", "<", "{<}", ">", "{>}",
		"&&", `{\&\&}`, "||", `{\|}`, "|", `{\mid}`, "::", "{::}", ":", "{:}", "++", `{+\!\!+}`,
		"+", "{+}", "-", "{-}", "*", `{\cdot}`, "%", `{\%}`, ",", "{,}", "_", `\_`, "[", "{[}",
		"∼", `{\sim}`, "…", `{\ldots}`,
	)
})

var greek = strings.Fields(`alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi
	circ pi rho varsigma sigma tau upsilon varphi chi psi omega`)

// latexName sets a name in italics, with the digits at its end as a subscript. A character that
// plain LaTeX has no glyph for is shown by its code point.
func latexName(name string) string {
	unprimed := strings.TrimRight(name, "'")
	stem := strings.TrimRight(unprimed, "0123456789")
	var out strings.Builder
	for _, r := range stem {
		switch {
		case 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || r == '.' || r == '?':
			out.WriteRune(r)
		case r == '_':
			out.WriteString(`\_`)
		case r == '\'':
			out.WriteString(`{}^{\prime}{}`)
		case 'α' <= r && r <= 'ω':
			out.WriteString(`{\` + greek[r-'α'] + `}`)
		default:
			fmt.Fprintf(&out, `\langle\mathrm{U{+}%04X}\rangle `, r)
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
