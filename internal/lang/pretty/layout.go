package pretty

import (
	"strings"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/wording"
)

type tokenKind uint8

const (
	tokenText    tokenKind = iota // symbols, keywords and numerals
	tokenName                     // chosen by a user
	tokenLine                     // a space, or a new line if its group does not fit
	tokenFill                     // a space, or a new line if what follows does not fit
	tokenNewline                  // a new line, unless all is on one
	tokenBegin
	tokenEnd
	tokenLater // stands for what can be written only when the whole term has been seen
)

type token struct {
	kind tokenKind
	// bracket puts a group in brackets if it is broken, since a new line would end the sentence.
	bracket bool
	indent  int // of a group's new lines, from the column at which it starts
	text    string
	later   func()
}

// reaches gives, for each group, the columns from its start to the first break after its end, and
// for each fill those to the next break that is not in a group after it.
func reaches(tokens []token) []int {
	const never = 1 << 30
	reach := make([]int, len(tokens))
	type group struct{ begin, fill int }
	var (
		open    = []group{{-1, -1}}
		waiting []int // for the next break
		total   int
	)
	settle := func() {
		for _, i := range waiting {
			if i >= 0 {
				reach[i] += total
			}
		}
		waiting = waiting[:0]
	}
	for i, t := range tokens {
		reach[i] = -total
		switch top := &open[len(open)-1]; t.kind {
		case tokenBegin:
			open = append(open, group{i, -1})
		case tokenEnd:
			waiting, open = append(waiting, top.begin, top.fill), open[:len(open)-1]
		case tokenLine, tokenFill, tokenNewline:
			waiting, top.fill = append(waiting, top.fill), i
			settle()
			total++
			if t.kind == tokenNewline {
				total += never
			}
		default:
			total += wording.Columns(t.text)
		}
	}
	waiting = append(waiting, open[0].fill)
	settle()
	return reach
}

// layOut is Oppen's algorithm, with all the tokens at hand.
func (p Printer) layOut(tokens []token) string {
	type group struct {
		indent          int
		broken, bracket bool
	}
	var (
		out           strings.Builder
		reach         []int
		open          = []group{{broken: p.Width > 0}}
		column, shown int
	)
	if p.Width > 0 {
		reach = reaches(tokens)
	}
	for i, t := range tokens {
		text := t.text
		switch top := open[len(open)-1]; t.kind {
		case tokenBegin:
			broken := top.broken && column+reach[i] > p.Width
			// Deep terms stop drifting right, so that there is room left and the text stays linear in size.
			open = append(open, group{min(column+t.indent, p.Width*3/5), broken, broken && t.bracket})
			if broken && t.bracket {
				text = "("
			}
		case tokenEnd:
			open = open[:len(open)-1]
			if top.bracket {
				text = ")"
			}
		case tokenLine, tokenFill, tokenNewline:
			if top.broken && (t.kind != tokenFill || column+reach[i] > p.Width && column > top.indent) {
				out.WriteString("\n" + strings.Repeat(" ", top.indent))
				column, shown = top.indent, shown+1
				continue
			}
			text = " "
		}
		length := utf8.RuneCountInString(text)
		shown += length
		if p.Limit > 0 && shown > p.Limit {
			return out.String() + string([]rune(text)[:max(0, length-(shown-p.Limit))]) + p.either("…", "...")
		}
		out.WriteString(text)
		if p.Width > 0 {
			column += wording.Columns(text)
		}
	}
	return out.String()
}

func (p Printer) either(unicode, ascii string) string {
	if p.ASCII {
		return ascii
	}
	return unicode
}
