package render

import (
	"html"
	"html/template"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// maxIndent is the deepest indentation under which a wrapped line still hangs.
const maxIndent = 24

// A line is highlighted code. Where the screen is narrow it wraps, and hangs under its Indent.
type line struct {
	Indent int
	HTML   template.HTML
}

// The style of each class of token. A term has no sentences, whatever its first word.
var (
	scriptStyles = map[syntax.Class]string{
		syntax.ClassCommand: "command", syntax.ClassTactic: "tactic", syntax.ClassKeyword: "keyword", syntax.ClassNumeral: "literal",
		syntax.ClassString: "literal", syntax.ClassComment: "comment", syntax.ClassError: "bad",
	}
	termStyles = map[syntax.Class]string{syntax.ClassKeyword: "keyword", syntax.ClassNumeral: "literal", syntax.ClassString: "literal"}
)

// paint is the HTML of text[from:to], which is within one line. It reads the tokens from the first.
func paint(text string, from, to int, tokens []syntax.Token, styles map[syntax.Class]string) line {
	var out strings.Builder
	part := text[from:to]
	escaped := func(end int) string {
		piece := text[from:end]
		from = end
		return html.EscapeString(syntax.Printable(strings.ReplaceAll(piece, "\t", "  ")))
	}
	for _, token := range tokens {
		if token.Span.Start.Offset >= to {
			break
		}
		if style := styles[token.Class]; style != "" && token.Span.End.Offset > from {
			out.WriteString(escaped(max(from, token.Span.Start.Offset)))
			out.WriteString(`<span class="` + style + `">` + escaped(min(to, token.Span.End.Offset)) + `</span>`)
		}
	}
	out.WriteString(escaped(to))
	return line{min(len(part)-len(strings.TrimLeft(part, " \t")), maxIndent), template.HTML(out.String())}
}

// A painter highlights the lines of terms. Goals repeat most of theirs, so it remembers them.
type painter map[string]line

func (p painter) line(text string) line {
	painted, ok := p[text]
	if !ok {
		painted = paint(text, 0, len(text), syntax.Highlight(text, nil), termStyles)
		p[text] = painted
	}
	return painted
}
