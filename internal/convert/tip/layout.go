package tip

import (
	"strings"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

const (
	pageWidth = 100
	maxIndent = 60
)

// A doc is text that knows where its lines may break, and from which part of the problem it comes.
type doc struct {
	text  string
	parts []*doc
	// isBreak marks a space that becomes a line break if the group around it does not fit on its line.
	isBreak bool
	// onlyBroken marks a text that is left out if that group fits.
	onlyBroken bool
	// onlyInside marks a break that would end the sentence, unless it is in a doc that encloses.
	onlyInside, encloses bool
	isGroup              bool
	indent               int
	width                int // on one line; wider than a page if it must break
	from                 diag.Span
}

var (
	space         = &doc{text: " ", isBreak: true, width: 1}
	argumentSpace = &doc{text: " ", isBreak: true, onlyInside: true, width: 1}
	newline       = &doc{isBreak: true, width: pageWidth + 1}
)

func text(s string) *doc { return &doc{text: s, width: utf8.RuneCountInString(s)} }

func join(parts ...*doc) *doc {
	d := &doc{parts: parts}
	for _, part := range parts {
		d.width = min(d.width+part.width, pageWidth+1)
	}
	return d
}

func group(parts ...*doc) *doc {
	d := join(parts...)
	d.isGroup = true
	return d
}

func indented(parts ...*doc) *doc {
	d := join(parts...)
	d.indent = 2
	return d
}

func enclosed(parts ...*doc) *doc {
	d := join(parts...)
	d.encloses = true
	return d
}

func separated(parts []*doc, separator ...*doc) *doc {
	var all []*doc
	for i, part := range parts {
		if i > 0 {
			all = append(all, separator...)
		}
		all = append(all, part)
	}
	return join(all...)
}

func placed(from diag.Span, part *doc) *doc {
	d := join(part)
	d.from = from
	return d
}

// A mark says from which part of the problem some bytes of the script come.
type mark struct {
	start, end int
	from       diag.Span
}

// A page is the script so far. Inner marks come before outer ones.
type page struct {
	text   []byte
	marks  []mark
	column int
}

func (p *page) add(d *doc) { p.write(d, 0, false, false) }

func (p *page) write(d *doc, indent int, flat, inside bool) {
	start := len(p.text)
	switch {
	case d.isBreak && !flat && (inside || !d.onlyInside):
		p.column = min(indent, maxIndent)
		p.text = append(append(p.text, '\n'), strings.Repeat(" ", p.column)...)
	case d.onlyBroken && flat:
	default:
		p.text = append(p.text, d.text...)
		p.column += utf8.RuneCountInString(d.text)
	}
	flat = flat || d.isGroup && p.column+d.width <= pageWidth
	for _, part := range d.parts {
		p.write(part, indent+d.indent, flat, inside || d.encloses)
	}
	if !d.from.IsZero() {
		p.marks = append(p.marks, mark{start, len(p.text), d.from})
	}
}

// origin is the smallest part of the problem that gave those bytes of the script.
func (p *page) origin(start, end int) (diag.Span, bool) {
	for _, m := range p.marks {
		if m.start <= start && start < m.end && end <= m.end {
			return m.from, true
		}
	}
	return diag.Span{}, false
}
