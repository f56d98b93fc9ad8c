package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
)

// latexFormat is what a page of the article class holds in \small.
var latexFormat = format{width: 72, height: 30, typed: true}

// latexOf is the derivation of the theorem of that name.
func latexOf(events []session.Event, name string) (string, error) {
	var names []string
	for _, event := range events {
		for _, theorem := range event.Ended {
			names = append(names, theorem.Title())
			if theorem.Title() != name {
				continue
			}
			if theorem.Derivation == nil {
				return "", fmt.Errorf("`%s` has no derivation, since its proof failed", name)
			}
			var w latexWriter
			w.figure(name, latexFormat.split(event.After, theorem.Derivation), display.TrustOf(theorem.Fact.Theorem()).Remarks(name))
			return w.String(), nil
		}
	}
	if len(names) == 0 {
		return "", fmt.Errorf("the script has no theorem `%s`, nor any other", name)
	}
	advice := diag.DidYouMean(name, slices.Values(names))
	if advice == "" {
		advice = "; it has " + strings.Join(names[:min(len(names), 8)], ", ")
		if len(names) > 8 {
			advice += " and more"
		}
	}
	return "", fmt.Errorf("the script has no theorem `%s`%s", name, advice)
}

// The width of a letter is only estimated here, so TeX measures each line and shrinks one that is too wide.
const (
	latexStart = `% A derivation by rhol. Run pdflatex on this file, or \input it where the
% packages mathpartir and graphicx are loaded.
\ifdefined\inferrule \def\rholend{}\else
  \documentclass{article}
  \usepackage{mathpartir,graphicx}
  \def\rholend{\end{document}}
  \begin{document}
\fi
\begingroup\small\parindent0pt\parskip0pt
\providecommand\rholrule[1]{\mbox{\scriptsize\upshape\sffamily#1}}
\providecommand\rholfit[1]{\sbox0{\hsize\maxdimen$#1$}\leavevmode
  \ifdim\wd0>\linewidth \ifdefined\resizebox \resizebox{\linewidth}{!}{\box0}\else\box0\fi \else\box0\fi}
\providecommand\rholtree[2]{\par\bigbreak\rholfit{#1{:}}\par\nopagebreak\smallskip
  {\centering\rholfit{#2}\par}\nopagebreak\medskip}
\providecommand\rholline[2]{\par\rholfit{\makebox[3em][r]{$#1$}#2}\par}
`
	latexEnd = "\\endgroup\n\\rholend\n"
)

type latexWriter struct{ strings.Builder }

// figure ends with the remarks on what the theorem takes on trust, which its leaves do not show.
func (w *latexWriter) figure(name string, parts []*part, remarks []string) {
	w.WriteString(latexStart)
	for _, p := range parts {
		title := partName(p)
		if p.Number == 0 {
			title = pretty.LaTeX(name)
		}
		fmt.Fprintf(w, "\n\\rholtree{%s}{\n", title)
		w.inference(p.Root, "  ")
		fmt.Fprintf(w, "%s}\n", overhang(p.Root))
		for _, a := range p.Contexts {
			w.definition(a)
		}
	}
	for _, remark := range remarks {
		fmt.Fprintf(w, "\\rholline{}{%s}\n", typeset(strings.ReplaceAll(remark, "`", "")))
	}
	w.WriteString(latexEnd)
}

func (w *latexWriter) definition(a *abbreviation) {
	base := ""
	if a.Base != nil {
		base = contextName(a.Base) + `,\ `
	}
	fmt.Fprintf(w, "\\rholline{%s={}}{%s%s}\n", contextName(a), base, typeset(a.Lines[0]))
	for _, line := range a.Lines[1:] {
		fmt.Fprintf(w, "\\rholline{}{\\phantom{%s}%s}\n", base, typeset(line))
	}
}

func (w *latexWriter) inference(n *inference, indent string) {
	if n.Part != nil {
		w.WriteString(indent + partName(n.Part))
		return
	}
	fmt.Fprintf(w, "%s\\inferrule*[Right=\\rholrule{%s}]{", indent, ruleSymbols.Replace(n.Rule))
	if len(n.Premises) == 0 {
		w.WriteString(" ")
	}
	for i, p := range n.Premises {
		w.WriteString("\n")
		w.inference(p, indent+"  ")
		if i < len(n.Premises)-1 {
			w.WriteString(overhang(p) + ` \\`)
			if (i+1)%premisesInRow == 0 {
				w.WriteString(`\\`)
			}
		}
	}
	lead := contextName(n.Vars) + ` \mid ` + contextName(n.Hyps) + ` \vdash `
	fmt.Fprintf(w, "}\n%s  {", indent)
	if len(n.Rows) == 1 {
		w.WriteString(lead + typeset(n.Rows[0].Text, n.results...) + "}")
		return
	}
	w.WriteString(` {\begin{array}{@{}r@{}l@{}}`) // the spaces keep the braces, which hide \\ from mathpartir
	for i, r := range n.Rows {
		if i > 0 {
			lead = `\\ ` + map[string]string{"∼": `\sim`, "|": `\mid`}[r.Lead]
		}
		fmt.Fprintf(w, "\n%s    %s{} & %s", indent, lead, typeset(r.Text, n.results...))
	}
	w.WriteString(`\end{array}} }`)
}

// overhang keeps room for the names of rules, which mathpartir does not count.
func overhang(n *inference) string {
	if n.Overhang == 0 {
		return ""
	}
	return fmt.Sprintf(`\hspace{%.1fem}`, 0.52*float64(n.Overhang))
}

var (
	ruleSymbols = strings.NewReplacer("⇒", `$\Rightarrow$`, "∀", `$\forall$`, "∃", `$\exists$`, "∧", `$\land$`, "∨", `$\lor$`,
		"⊤", `$\top$`, "⊥", `$\bot$`, "_", `\_`)
	contextSymbols = map[string]string{"Γ": `\Gamma`, "Ψ": `\Psi`}
)

func partName(p *part) string { return fmt.Sprintf(`\mathcal{D}_{%d}`, p.Number) }

func contextName(a *abbreviation) string {
	switch {
	case a == nil:
		return `{\cdot}`
	case a.Symbol == "":
		return typeset(a.Lines[0])
	}
	return fmt.Sprintf("%s_{%d}", contextSymbols[a.Symbol], a.Number)
}

// typeset is a line in math mode that keeps its indentation.
func typeset(line string, bold ...string) string {
	text := strings.TrimLeft(line, " ")
	math := pretty.LaTeX(text, bold...)
	if indent := len(line) - len(text); indent > 0 {
		return fmt.Sprintf(`\hspace*{%.1fem}%s`, 0.45*float64(indent), math)
	}
	return math
}
