package render

import (
	"html/template"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/rhol-prover/rhol/internal/syntax"
)

// prose turns the Markdown of one page into HTML.
type prose struct {
	markdown goldmark.Markdown
	ids      parser.IDs
	// title is the first heading of the first level.
	title string
}

func newProse() *prose {
	// Without its parsers HTML is text like any other, where with them it would be left out.
	blocks := slices.DeleteFunc(parser.DefaultBlockParsers(), func(p util.PrioritizedValue) bool { return p.Value == parser.NewHTMLBlockParser() })
	inlines := slices.DeleteFunc(parser.DefaultInlineParsers(), func(p util.PrioritizedValue) bool { return p.Value == parser.NewRawHTMLParser() })
	return &prose{ids: parser.NewContext().IDs(), markdown: goldmark.New(
		goldmark.WithParser(parser.NewParser(parser.WithBlockParsers(blocks...), parser.WithInlineParsers(inlines...),
			parser.WithParagraphTransformers(parser.DefaultParagraphTransformers()...), parser.WithAutoHeadingID())),
		goldmark.WithExtensions(extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))),
	)}
}

func (p *prose) html(markdown string) template.HTML {
	source := []byte(dedent(syntax.Printable(markdown)))
	document := p.markdown.Parser().Parse(text.NewReader(source), parser.WithContext(parser.NewContext(parser.WithIDs(p.ids))))
	p.confine(document, source)
	var out strings.Builder
	_ = p.markdown.Renderer().Render(&out, source, document) // only the writer could fail
	return template.HTML(out.String())
}

// confine makes an image that would be loaded a link to it, and a link that is no place on the web plain text.
func (p *prose) confine(parent ast.Node, source []byte) {
	for node, next := parent.FirstChild(), ast.Node(nil); node != nil; node = next {
		next = node.NextSibling()
		p.confine(node, source)
		switch n := node.(type) {
		case *ast.Heading:
			if n.Level == 1 && p.title == "" {
				p.title = plain(n, source)
			}
		case *ast.AutoLink:
			if !isOnTheWeb(n.URL(source)) {
				parent.ReplaceChild(parent, n, ast.NewString(n.Label(source)))
			}
		case *ast.Link:
			if !isOnTheWeb(n.Destination) {
				replace(n, ast.NewTextBlock())
			}
		case *ast.Image:
			switch link := ast.NewLink(); {
			case embeddedImage.Match(n.Destination):
			case isOnTheWeb(n.Destination):
				link.Destination = n.Destination
				if replace(n, link); !link.HasChildren() {
					link.AppendChild(link, ast.NewString(n.Destination))
				}
			default:
				replace(n, ast.NewTextBlock())
			}
		}
	}
}

var embeddedImage = regexp.MustCompile(`^data:image/(png|gif|jpeg|webp);base64,`)

func isOnTheWeb(destination []byte) bool {
	address, err := url.Parse(string(util.URLEscape(destination, true)))
	return err == nil && slices.Contains([]string{"", "http", "https", "mailto"}, address.Scheme)
}

// replace puts a node in the place of another, and gives it the other's children.
func replace(old, with ast.Node) {
	for old.HasChildren() {
		with.AppendChild(with, old.FirstChild())
	}
	old.Parent().ReplaceChild(old.Parent(), old, with)
}

func plain(node ast.Node, source []byte) (words string) {
	if leaf, ok := node.(*ast.Text); ok {
		return string(leaf.Value(source))
	}
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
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
