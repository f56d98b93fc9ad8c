package course

import (
	"fmt"
	"slices"
	"strings"

	"github.com/yuin/goldmark/v2/ast"
	"github.com/yuin/goldmark/v2/parser"
	"github.com/yuin/goldmark/v2/text"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/prose"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Kind is how a block is set.
type Kind int

const (
	Paragraph Kind = iota + 1 // each line is to be broken to the width
	Heading
	Verbatim
	Remark // a comment that is not prose
)

// Block is a piece of prose. Its inline Markdown stays as written, which reads well as plain text.
type Block struct {
	Kind Kind
	Text string
}

func newDocument(sheet string) *prose.Document { return prose.New(sheet, parser.New()) }

// readBlocks reads one prose comment. The definition of a link may be pages away, so it is shown
// not where it stands but after each block that uses it.
func readBlocks(document *prose.Document, comment syntax.Comment) (blocks []Block) {
	tree, source := document.Parse(comment)
	for node := range tree.Children() {
		block := Block{Paragraph, flowed(node, source)}
		switch node.(type) {
		case *ast.Heading:
			block.Kind = Heading
		case *ast.CodeBlock:
			block.Kind = Verbatim
		}
		if block.Text != "" {
			blocks = append(blocks, block)
		}
		if lines := addresses(nil, node, source); lines != nil {
			blocks = append(blocks, Block{Paragraph, strings.Join(lines, "\n")})
		}
	}
	return blocks
}

// addresses adds a line for each link in a node that names its destination by a label.
func addresses(lines []string, node ast.Node, source []byte) []string {
	destination := ""
	if link, ok := node.(*ast.Link); ok && link.Reference != nil {
		destination = link.Destination.Value(source)
	} else if image, ok := node.(*ast.Image); ok && image.Reference != nil {
		destination = image.Destination.Value(source)
	}
	if destination != "" {
		if line := "[" + prose.Words(node, source) + "]: " + destination; !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	for child := range node.Children() {
		lines = addresses(lines, child, source)
	}
	return lines
}

// flowed is a block's text with one line for each paragraph or item.
func flowed(node ast.Node, source []byte) string {
	var lines []string
	if _, hasBlocks := node.FirstChild().(ast.BlockNode); hasBlocks {
		for child := range node.Children() {
			if _, defines := child.(*ast.LinkReferenceDefinition); defines {
				continue
			}
			marker := ""
			if list, isList := node.(*ast.List); isList && list.IsOrdered() {
				marker = fmt.Sprint(list.Start+len(lines), ". ")
			} else if isList {
				marker = "- "
			}
			lines = append(lines, marker+wording.Hang(strings.Repeat(" ", len(marker)), flowed(child, source)))
		}
		return strings.Join(lines, "\n")
	}
	segments, raw := segmentsOf(node)
	for _, segment := range segments {
		lines = append(lines, strings.TrimRight(string(segment.Bytes(source)), " \n"))
	}
	if isTable := len(lines) > 0 && strings.HasPrefix(lines[0], "|"); isTable || raw {
		return strings.Join(lines, "\n")
	}
	return strings.Join(lines, " ")
}

// segmentsOf are a block's lines in the source, and whether they must stay as they are.
func segmentsOf(node ast.Node) (lines []text.Segment, raw bool) {
	switch block := node.(type) {
	case *ast.CodeBlock:
		return block.Value.Segments(), true
	case *ast.HTMLBlock:
		return block.Value.Segments(), true
	case *ast.LinkReferenceDefinition:
		return nil, false
	case ast.BlockNode:
		return block.Source(), false
	}
	return nil, false
}
