// Package prose parses a script's `(** … *)` comments as the parts of one Markdown document.
package prose

import (
	"strings"

	"github.com/yuin/goldmark/v2/ast"
	"github.com/yuin/goldmark/v2/parser"
	"github.com/yuin/goldmark/v2/util"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// A Document is the prose of one script. A link that one comment defines holds in all of them.
type Document struct {
	script string
	parser parser.Parser
	links  map[string]parser.LinkDefinition // by normalized label; the first of each
}

// New reads the definitions of links in a script.
func New(script string, markdown parser.Parser) *Document {
	d := &Document{script: script, parser: markdown, links: map[string]parser.LinkDefinition{}}
	if !strings.Contains(script, "]:") {
		return d
	}
	for _, token := range syntax.Highlight(script, nil) {
		comment := syntax.Comment{Text: script[token.Span.Start.Offset:token.Span.End.Offset], Span: token.Span}
		if _, isProse := comment.Prose(); token.Class == syntax.ClassComment && isProse {
			d.define(d.source(comment))
		}
	}
	return d
}

func (d *Document) define(source []byte) {
	context := parser.NewContext()
	d.parser.Parse(source, parser.WithContext(context))
	for _, link := range context.LinkDefinitions() {
		if label := util.ToLinkReference(link.Label()); d.links[label] == nil {
			// A copy, since the original points into this comment's source.
			d.links[label] = parser.NewLinkDefinition(link.Label(), link.Destination(), link.Title())
		}
	}
}

// Parse gives the tree of one prose comment of the script, and the text that the tree points into.
func (d *Document) Parse(comment syntax.Comment) (tree ast.Node, source []byte) {
	context := parser.NewContext()
	for _, link := range d.links {
		context.AddLinkDefinition(link)
	}
	source = d.source(comment)
	return d.parser.Parse(source, parser.WithContext(context)), source
}

// tabStop is CommonMark's, and also how far a block must be indented to be code.
const tabStop = 4

// source is a comment's Markdown, without the indentation that lines it up under its first word.
func (d *Document) source(comment syntax.Comment) []byte {
	markdown, _ := comment.Prose()
	lines := strings.Split(markdown, "\n")
	before := d.script[:comment.Span.Start.Offset]
	opening := before[strings.LastIndexByte(before, '\n')+1:] + "(**"
	space, first := cutIndent(lines[0])

	least := tabStop * len(markdown)
	for _, line := range lines[1:] {
		if indent, words := cutIndent(line); words != "" {
			least = min(least, width(indent))
		}
	}
	margin := min(least, width(opening+space))
	if first == "" {
		// No word sets the margin, so the least indented line does, unless that is code under `(** `.
		margin = width(opening + " ")
		if least < margin+tabStop {
			margin = least
		}
	}

	lines[0] = first
	for i, line := range lines[1:] {
		if indent, words := cutIndent(line); margin > 0 {
			lines[i+1] = strings.Repeat(" ", max(width(indent)-margin, 0)) + words
		}
	}
	return []byte(syntax.Printable(strings.Join(lines, "\n")))
}

func cutIndent(line string) (indent, words string) {
	words = strings.TrimLeft(line, " \t")
	return line[:len(line)-len(words)], words
}

// width is the column at which the start of a line ends.
func width(text string) (column int) {
	for _, r := range text {
		if r == '\t' {
			column += tabStop - column%tabStop
		} else {
			column++
		}
	}
	return column
}

// Words is a node's text without its markup.
func Words(node ast.Node, source []byte) string {
	switch leaf := node.(type) {
	case *ast.Text:
		if leaf.SoftLineBreak() {
			return leaf.Value.Value(source) + " "
		}
		return leaf.Value.Value(source)
	case *ast.CodeSpan:
		return leaf.Value.Value(source)
	}
	var words strings.Builder
	for child := range node.Children() {
		words.WriteString(Words(child, source))
	}
	return words.String()
}
