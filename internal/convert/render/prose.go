package render

import (
	"html/template"
	"net/url"
	"slices"
	"strings"

	"github.com/yuin/goldmark/v2/ast"
	"github.com/yuin/goldmark/v2/extension"
	"github.com/yuin/goldmark/v2/parser"
	"github.com/yuin/goldmark/v2/renderer/html"
	"github.com/yuin/goldmark/v2/text"
	"github.com/yuin/goldmark/v2/util"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// prose turns the Markdown of one page into HTML.
type prose struct {
	parser   parser.Parser
	renderer html.Renderer
	ids      *parser.IDs // of the headings, in all its comments
	// title is the first heading of the first level.
	title string
}

func newProse() *prose {
	// These are CommonMark's parsers but those of HTML. It is then text like any other, where with them it would be left out.
	blocks := prioritized(parser.NewSetextHeadingParser(), parser.NewThematicBreakParser(), parser.NewListParser(), parser.NewListItemParser(),
		parser.NewCodeBlockParser(), parser.NewATXHeadingParser(), parser.NewFencedCodeBlockParser(), parser.NewBlockquoteParser(), parser.NewParagraphParser())
	inlines := prioritized(parser.NewCodeSpanParser(), parser.NewLinkParser(), parser.NewAutoLinkParser(), parser.NewEmphasisParser())
	return &prose{
		parser: parser.New(parser.WithDefaultParsers(false), parser.WithBlockParsers(blocks...), parser.WithInlineParsers(inlines...),
			parser.WithParagraphTransformers(prioritized[parser.ParagraphTransformer](parser.LinkReferenceParagraphTransformer)...),
			parser.WithExtensions(extension.NewTableParser())),
		renderer: html.New(html.WithExtensions(extension.NewTableHTMLRenderer(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute)))),
		ids:      parser.NewIDs(),
	}
}

func prioritized[T any](parsers ...T) (ordered []util.PrioritizedValue[T]) {
	for i, p := range parsers {
		ordered = append(ordered, util.Prioritized(p, 100*(i+1)))
	}
	return ordered
}

func (p *prose) html(markdown string) template.HTML {
	source := []byte(dedent(syntax.Printable(markdown)))
	document := p.parser.Parse(source)
	p.confine(document, source)
	var out strings.Builder
	_ = p.renderer.Render(&out, source, document) // only the writer could fail
	return template.HTML(out.String())
}

// confine makes an image that would be loaded a link to it, and a link that is no place on the web plain text.
func (p *prose) confine(parent ast.Node, source []byte) {
	for _, node := range slices.Collect(parent.Children()) {
		p.confine(node, source)
		switch n := node.(type) {
		case *ast.Heading:
			words := plain(n, source)
			n.SetAttribute("id", text.NewMultiLineValue(p.ids.Generate([]byte(words), n.Kind()), text.IdentityDecoder))
			if n.Level == 1 && p.title == "" {
				p.title = words
			}
		case *ast.AutoLink:
			if !isOnTheWeb(n.Destination.Value(source)) {
				parent.ReplaceChild(n, ast.NewText(n.Label))
			}
		case *ast.Link:
			if !isOnTheWeb(n.Destination.Value(source)) {
				unwrap(n)
			}
		case *ast.Image:
			if destination := n.Destination.Value(source); isEmbeddedImage(destination) {
				continue
			} else if !isOnTheWeb(destination) {
				unwrap(n)
				continue
			}
			link := ast.NewLink(n.Destination)
			for n.HasChildren() {
				link.AppendChild(n.FirstChild())
			}
			if parent.ReplaceChild(n, link); !link.HasChildren() {
				link.AppendChild(ast.NewText(n.Destination))
			}
		}
	}
}

func isEmbeddedImage(destination string) bool {
	return slices.ContainsFunc([]string{"png", "gif", "jpeg", "webp"}, func(format string) bool {
		return strings.HasPrefix(destination, "data:image/"+format+";base64,")
	})
}

func isOnTheWeb(destination string) bool {
	address, err := url.Parse(string(util.URLEscape([]byte(destination))))
	return err == nil && slices.Contains([]string{"", "http", "https", "mailto"}, address.Scheme)
}

// unwrap puts a node's children in its place.
func unwrap(node ast.Node) {
	for node.HasChildren() {
		node.Parent().InsertBefore(node, node.FirstChild())
	}
	node.Parent().RemoveChild(node)
}

func plain(node ast.Node, source []byte) (words string) {
	switch leaf := node.(type) {
	case *ast.Text:
		return leaf.Value.Value(source)
	case *ast.CodeSpan:
		return leaf.Value.Value(source)
	}
	for child := range node.Children() {
		words += plain(child, source)
	}
	return words
}

// dedent removes the indentation that lines a comment's text up under its first word, which
// Markdown would read as code.
func dedent(comment string) string {
	lines := strings.Split(comment, "\n")
	margin := len(comment)
	for _, line := range lines[1:] {
		if words := strings.TrimLeft(line, " \t"); words != "" {
			margin = min(margin, len(line)-len(words))
		}
	}
	lines[0] = strings.TrimLeft(lines[0], " \t")
	for i, line := range lines[1:] {
		lines[i+1] = line[min(margin, len(line)):]
	}
	return strings.Join(lines, "\n")
}
