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

	"github.com/rhol-prover/rhol/internal/lang/prose"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// A proseWriter turns the Markdown of one page into HTML.
type proseWriter struct {
	document *prose.Document
	renderer html.Renderer
	ids      *parser.IDs // of the headings, in all its comments
	// title is the first heading of the first level.
	title string
}

func newProseWriter(script string) *proseWriter {
	// These are CommonMark's parsers but those of HTML. It is then text like any other, where with them it would be left out.
	blocks := prioritized(parser.NewSetextHeadingParser(), parser.NewThematicBreakParser(), parser.NewListParser(), parser.NewListItemParser(),
		parser.NewCodeBlockParser(), parser.NewATXHeadingParser(), parser.NewFencedCodeBlockParser(), parser.NewBlockquoteParser(), parser.NewParagraphParser())
	inlines := prioritized(parser.NewCodeSpanParser(), parser.NewLinkParser(), parser.NewAutoLinkParser(), parser.NewEmphasisParser())
	return &proseWriter{
		document: prose.New(script, parser.New(parser.WithDefaultParsers(false), parser.WithBlockParsers(blocks...), parser.WithInlineParsers(inlines...),
			parser.WithParagraphTransformers(prioritized[parser.ParagraphTransformer](parser.LinkReferenceParagraphTransformer)...),
			parser.WithExtensions(extension.NewTableParser()))),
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

func (p *proseWriter) html(comment syntax.Comment) template.HTML {
	tree, source := p.document.Parse(comment)
	p.confine(tree, source, false)
	var out strings.Builder
	_ = p.renderer.Render(&out, source, tree) // only the writer could fail
	return template.HTML(out.String())
}

// confine makes an image that would be loaded a link to it. A link becomes plain text if it is no
// place on the web, or stands inside another, which HTML forbids.
func (p *proseWriter) confine(parent ast.Node, source []byte, inLink bool) {
	for _, node := range slices.Collect(parent.Children()) {
		if image, ok := node.(*ast.Image); ok && !isEmbeddedImage(image.Destination.Value(source)) {
			node = linkTo(image, source)
		}
		switch n := node.(type) {
		case *ast.Heading:
			p.confine(n, source, inLink)
			words := prose.Words(n, source)
			n.SetAttribute("id", text.NewMultiLineValue(p.ids.Generate([]byte(words), n.Kind()), text.IdentityDecoder))
			if n.Level == 1 && p.title == "" {
				p.title = words
			}
		case *ast.AutoLink:
			if inLink || !isOnTheWeb(n.Destination.Value(source)) {
				parent.ReplaceChild(n, ast.NewText(n.Label))
			}
		case *ast.Link:
			stays := !inLink && isOnTheWeb(n.Destination.Value(source))
			p.confine(n, source, inLink || stays)
			if !stays {
				unwrap(n)
			}
		default:
			p.confine(n, source, inLink)
		}
	}
}

// linkTo puts a link in an image's place.
func linkTo(image *ast.Image, source []byte) *ast.Link {
	link := ast.NewLink(image.Destination)
	link.Title = image.Title
	for image.HasChildren() {
		link.AppendChild(image.FirstChild())
	}
	if prose.Words(link, source) == "" && isOnTheWeb(image.Destination.Value(source)) {
		link.AppendChild(ast.NewText(image.Destination))
	}
	image.Parent().ReplaceChild(image, link)
	return link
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
