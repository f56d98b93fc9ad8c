package pretty

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/kernel"
)

// LaTeX prints a term for math mode, on one line that TeX may break. It needs no package.
func (p Printer) LaTeX(t kernel.Term) string {
	p.ASCII = false
	var out strings.Builder
	shown := 0
	for _, tok := range p.tokens(func(w *writer) { w.term(t, whole, new(inferred)) }) {
		switch tok.kind {
		case tokenBegin, tokenEnd:
			continue
		case tokenName:
			out.WriteString(latexName(tok.text))
		case tokenText:
			if p.Limit > 0 && len(tok.text) > p.Limit+len(" decreasing ") { // a huge numeral
				return out.String() + tok.text[:p.Limit] + `\ldots`
			}
			out.WriteString(latexSymbols().Replace(keywords().ReplaceAllString(tok.text, `\mathsf{$0}`)))
		default:
			out.WriteString(`\ \allowbreak `)
		}
		if shown += max(1, utf8.RuneCountInString(tok.text)); p.Limit > 0 && shown > p.Limit {
			return out.String() + `\ldots`
		}
	}
	return out.String()
}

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
