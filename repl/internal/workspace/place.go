package workspace

import (
	"strings"

	"github.com/rhol-prover/rhol/repl/internal/draft"
)

// Place is how far a draft has got in the text of its file.
type Place struct {
	// Offset is of use only if it stopped Short: neither at the end of the file, nor at an error.
	Offset int
	Short  bool
}

// Place is that of the present draft in the text of its Source.
func (w *Workspace) Place() Place {
	if w.savedAt != nil {
		return *w.savedAt
	}
	offset, short := w.draft.Reached()
	return Place{offset, short}
}

// placeIn finds a draft in a text that it was saved as: where that stops being the same as what has run.
func placeIn(text string, d draft.Draft) *Place {
	ran, same := d.Tidy(), 0
	for same < min(len(ran), len(text)) && ran[same] == text[same] {
		same++
	}
	offset := len(strings.TrimRight(text[:same], " \n"))
	return &Place{offset, strings.TrimSpace(text[offset:]) != ""}
}

// contextLines is how many lines on each side tell a place again.
const contextLines = 8

// In finds the place again in an edited text, by the lines around it. Lines that were added right at the
// place come before it, so that they are run.
func (p Place) In(old, edited string) Place {
	before, after := strings.Split(old, "\n"), strings.Split(edited, "\n")
	line := strings.Count(old[:p.Offset], "\n")
	column := p.Offset - strings.LastIndexByte(old[:p.Offset], '\n') - 1
	if column > 0 && column == len(before[line]) {
		line, column = line+1, 0
	}
	same := func(i, j int) int {
		if min(i, j) >= 0 && i < len(before) && j < len(after) && strings.TrimSpace(before[i]) == strings.TrimSpace(after[j]) {
			return 1
		}
		return 0
	}
	best, bestScore := 0, -1
	for j := range len(after) + 1 {
		score := 0
		for k := range contextLines {
			score += (contextLines - k) * (2*same(line+k, j+k) + same(line-1-k, j-1-k))
		}
		if score > bestScore || score == bestScore && j <= line {
			best, bestScore = j, score
		}
	}
	p.Offset = min(len(strings.Join(after[:best], "\n"))+min(best, 1), len(edited))
	if same(line, best) == 1 {
		p.Offset += min(column, len(after[best]))
	}
	return p
}

// Line is that of the first thing after the place.
func (p Place) Line(text string) int {
	next := len(text) - len(strings.TrimLeft(text[p.Offset:], " \t\n"))
	return strings.Count(text[:next], "\n") + 1
}
