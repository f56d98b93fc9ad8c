package course

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/teach/grade"
)

// Renaming gives a student's declaration a name that the sheet does not need.
type Renaming struct{ From, To string }

// apart is the works, with new names for what would clash with a later part of the sheet or change its meaning.
func (l *Lesson) apart(sheet *grade.Sheet, works []Work) (renamed []Work, renamings [][]Renaming) {
	renamed, renamings = slices.Clone(works), make([][]Renaming, len(works))
	for i := range renamed {
		for _, name := range declaredIn(renamed[i].Lemmas) {
			used, declared := l.uses(name, i+1)
			if !used || !sheet.Knows(name) {
				continue
			}
			r := Renaming{name, name + "'"}
			for sheet.Knows(r.To) || mentions(l.Text, r.To) || slices.ContainsFunc(renamed, func(w Work) bool { return mentions(w.Lemmas+w.Proof, r.To) }) {
				r.To += "'"
			}
			// Until the sheet declares the name, a later proof can mean only the student's by it.
			for j := i; j < max(declared, i+1); j++ {
				renamed[j] = Work{r.in(renamed[j].Lemmas), r.in(renamed[j].Proof)}
			}
			renamings[i] = append(renamings[i], r)
		}
	}
	return renamed, renamings
}

func declaredIn(lemmas string) (names []string) {
	reader := syntax.NewReader(lemmas, nil)
	for sentence, more := reader.Next(); more; sentence, more = reader.Next() {
		for _, name := range syntax.DeclaredNames(sentence) {
			names = append(names, name.Text)
		}
	}
	return names
}

// uses reports whether the sheet has a name in a section from that one on, and in which it declares it, or 0.
func (l *Lesson) uses(name string, from int) (used bool, declared int) {
	for i := from; i < len(l.Sections); i++ {
		for _, sentence := range l.Sections[i].sentences() {
			if slices.ContainsFunc(syntax.DeclaredNames(sentence), func(n syntax.Name) bool { return n.Text == name }) {
				return true, i
			}
			used = used || mentions(sentence.Text, name)
		}
	}
	return used, 0
}

// sentences are the sheet's own, without a solution.
func (s Section) sentences() (all []syntax.Sentence) {
	for _, part := range s.Parts {
		all = append(all, part.Sentences...)
	}
	if s.Exercise != nil {
		all = append(all, s.Exercise.Statement)
	}
	return all
}

func mentions(text, name string) bool {
	for word := range syntax.Words(text) {
		if word.Text == name {
			return true
		}
	}
	return false
}

func (r Renaming) in(text string) string {
	var renamed strings.Builder
	done := 0
	for word := range syntax.Words(text) {
		if word.Text == r.From {
			renamed.WriteString(text[done:word.Span.Start.Offset] + r.To)
			done = word.Span.End.Offset
		}
	}
	return renamed.String() + text[done:]
}
