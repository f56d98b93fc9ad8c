package pretty

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var (
	// mathLetters are what LaTeX has in math mode. A Greek letter that looks Latin has no command.
	mathLetters = latexTable(`α \alpha β \beta γ \gamma δ \delta ε \varepsilon ζ \zeta η \eta θ \theta ι \iota κ \kappa λ \lambda
		μ \mu ν \nu ξ \xi ο o π \pi ρ \rho ς \varsigma σ \sigma τ \tau υ \upsilon φ \varphi χ \chi ψ \psi ω \omega
		Α A Β B Γ \Gamma Δ \Delta Ε E Ζ Z Η H Θ \Theta Ι I Κ K Λ \Lambda Μ M Ν N Ξ \Xi Ο O Π \Pi Ρ P Σ \Sigma Τ T
		Υ \Upsilon Φ \Phi Χ X Ψ \Psi Ω \Omega ϵ \epsilon ϑ \vartheta ϕ \phi ϖ \varpi ϱ \varrho µ \mu
		ı \imath ȷ \jmath ℓ \ell ħ \hbar ℏ \hbar ℵ \aleph א \aleph ℘ \wp ℜ \Re ℑ \Im`)
	textLetters = latexTable(`ß \ss æ \ae Æ \AE œ \oe Œ \OE ø \o Ø \O ł \l Ł \L`)

	// Math accents stack, and stand on Greek too, so text accents serve only where there is none.
	mathAccents = latexTable("\u0300 \\grave \u0301 \\acute \u0302 \\hat \u0303 \\tilde \u0342 \\tilde \u0304 \\bar \u0305 \\overline " +
		"\u0306 \\breve \u0307 \\dot \u0308 \\ddot \u030a \\mathring \u030c \\check \u0332 \\underline \u20d7 \\vec")
	textAccents = latexTable("\u030b \\H \u0323 \\d \u0326 \\textcommabelow \u0327 \\c \u0331 \\b")
)

// latexTable reads a list of characters, each followed by its LaTeX.
func latexTable(table string) func() map[rune]string {
	return sync.OnceValue(func() map[rune]string {
		commands := map[rune]string{}
		for pair := range slices.Chunk(strings.Fields(table), 2) {
			commands[[]rune(pair[0])[0]] = pair[1]
		}
		return commands
	})
}

// latexLetter sets a character with its accents. If LaTeX cannot with no package, it shows the code points.
func latexLetter(letter string) string {
	if math, ok := accented([]rune(norm.NFD.String(letter))); ok {
		return math
	}
	var out strings.Builder
	for _, r := range letter {
		fmt.Fprintf(&out, `\langle\mathrm{U{+}%04X}\rangle `, r)
	}
	return out.String()
}

func accented(letter []rune) (math string, ok bool) {
	base, marks := letter[0], letter[1:]
	text := textLetters()[base]
	switch {
	case base < utf8.RuneSelf && (unicode.IsLetter(base) || unicode.IsDigit(base)):
		math, text = string(base), string(base)
	case text != "":
		math = `\textit{` + text + `}`
	case mathLetters()[base] != "":
		math = "{" + mathLetters()[base] + "}"
	default:
		return "", false
	}
	for _, mark := range marks {
		switch {
		case textAccents()[mark] != "" && text != "":
			text = textAccents()[mark] + "{" + text + "}"
			math = `\textit{` + text + `}`
		case mathAccents()[mark] != "":
			if (math == "i" || math == "j") && mark != '\u0332' {
				math = `\` + math + "math" // the accent takes the place of the dot
			}
			math, text = mathAccents()[mark]+"{"+math+"}", ""
		default:
			return "", false
		}
	}
	return math, true
}

// mathMarks are the braces of records, and what declared operators are commonly made of.
var mathMarks = latexTable(`{ \{ } \} ! ! # \# $ \$ & \& @ @ \ \backslash ^ \mbox{\ttfamily\char94} ~ \sim
	⊕ \oplus ⊖ \ominus ⊗ \otimes ⊘ \oslash ⊙ \odot ∘ \circ • \bullet · \cdot ⋅ \cdot ⋆ \star ⋄ \diamond ± \pm ÷ \div
	∪ \cup ∩ \cap ⊎ \uplus ⊔ \sqcup ⊓ \sqcap ∖ \setminus ∈ \in ∉ \notin ∋ \ni ⊂ \subset ⊃ \supset ⊆ \subseteq ⊇ \supseteq
	⊑ \sqsubseteq ⊒ \sqsupseteq ≡ \equiv ≈ \approx ≃ \simeq ≅ \cong ≻ \succ ⪯ \preceq ⪰ \succeq ≪ \ll ≫ \gg ∥ \parallel
	⊢ \vdash ⊣ \dashv ⊨ \models ⇓ \Downarrow ⇑ \Uparrow ↓ \downarrow ↑ \uparrow ← \leftarrow ↦ \mapsto ↪ \hookrightarrow
	◁ \triangleleft ▷ \triangleright ⋈ \bowtie`)

func latexMark(piece string) (string, bool) {
	r, size := utf8.DecodeRuneInString(piece)
	command := mathMarks()[r]
	return "{" + command + "}", size == len(piece) && command != ""
}

// latexString sets a literal in the typewriter font, which has all of ASCII.
func latexString(literal string) string {
	var out strings.Builder
	for _, character := range characters().FindAllString(literal, -1) {
		switch c := rune(character[0]); {
		case len(character) > 1 || unicode.IsControl(c):
			out.WriteString("$" + latexLetter(character) + "$")
		case unicode.IsLetter(c) || unicode.IsDigit(c):
			out.WriteString(character)
		case c == ' ':
			out.WriteString(`\ `)
		default:
			fmt.Fprintf(&out, `{\char%d}`, c)
		}
	}
	return `\mbox{\ttfamily ` + out.String() + "}"
}
