package course

import (
	"fmt"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"

	"github.com/rhol-prover/rhol/internal/wording"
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

func readBlocks(markdown string) (blocks []Block) {
	source := []byte(strings.TrimSpace(markdown))
	for node := goldmark.DefaultParser().Parse(text.NewReader(source)).FirstChild(); node != nil; node = node.NextSibling() {
		block := Block{Paragraph, flowed(node, source)}
		switch node.(type) {
		case *ast.Heading:
			block.Kind = Heading
		case *ast.CodeBlock, *ast.FencedCodeBlock:
			block.Kind = Verbatim
		}
		if block.Text != "" {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

// flowed is a block's text with one line for each paragraph or item.
func flowed(node ast.Node, source []byte) string {
	var lines []string
	if first := node.FirstChild(); first != nil && first.Type() == ast.TypeBlock {
		for child := first; child != nil; child = child.NextSibling() {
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
	for i := range node.Lines().Len() {
		segment := node.Lines().At(i)
		lines = append(lines, strings.TrimRight(string(segment.Value(source)), " \n"))
	}
	if isTable := len(lines) > 0 && strings.HasPrefix(lines[0], "|"); isTable || node.IsRaw() {
		return strings.Join(lines, "\n")
	}
	return strings.Join(lines, " ")
}
