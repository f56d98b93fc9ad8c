package typing

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

const levelsKey = "levels"

// levels is a finite order of security levels.
type levels struct {
	names []string
	above map[string][]string // the levels directly above each
}

var lowAndHigh = &levels{names: []string{"L", "H"}, above: map[string][]string{"L": {"H"}}}

func levelsOf(s *scope.Scope) *levels {
	if declared, ok := scope.NoteOf[*levels](s, levelsKey); ok {
		return declared
	}
	return lowAndHigh
}

// Levels reads a `levels` line, whose order takes the place of the one before. It refuses by
// panicking with a *diag.Error.
func Levels(line *syntax.Levels) (order scope.Declaration, names []string) {
	l := &levels{above: map[string][]string{}}
	for _, chain := range line.Chains {
		for i, level := range chain {
			if !slices.Contains(l.names, level.Text) {
				l.names = append(l.names, level.Text)
			}
			if i == 0 {
				continue
			}
			below := chain[i-1]
			if l.flows(level.Text, below.Text) {
				panic(diag.Errorf(diag.Definition, below.Span.To(level.Span),
					"`%s < %s` makes a cycle: `%[2]s` is at or below `%[1]s` already\nLevels that flow both ways are one level.", below.Text, level.Text))
			}
			l.above[below.Text] = append(l.above[below.Text], level.Text)
		}
	}
	return scope.NewNote(levelsKey, l), l.names
}

// flows reports whether from ⊑ to.
func (l *levels) flows(from, to string) bool {
	seen := map[string]bool{from: true}
	for queue := []string{from}; len(queue) > 0 && !seen[to]; queue = queue[1:] {
		for _, next := range l.above[queue[0]] {
			if !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	return seen[to]
}

func (l *levels) require(level syntax.Name) string {
	if !slices.Contains(l.names, level.Text) {
		panic(diag.Errorf(diag.Name, level.Span, "there is no level `%s`%s\nThe levels are %s. A line such as `levels Public < Secret` declares others.",
			level.Text, diag.DidYouMean(level.Text, slices.Values(l.names)), strings.Join(l.names, ", ")))
	}
	return level.Text
}

// protects is the paper's τ ↘ ℓ.
func (l *levels) protects(t *annotated, level string) bool {
	switch t.form {
	case guardedType:
		return l.flows(level, t.name) || l.protects(t.first, level)
	case pairType:
		return l.protects(t.first, level) && l.protects(t.second, level)
	case arrowType:
		return l.protects(t.second, level)
	}
	return false
}

func isLabelled(t *annotated) bool {
	return t.contains(func(t *annotated) bool { return t.form == guardedType })
}
