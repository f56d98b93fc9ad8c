// Package search finds theorems by a part of their name, or by a pattern.
package search

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// maxFound is how many results a search shows.
const maxFound = 20

// A rank says how well a fact answers a search; less is better.
type rank int

const (
	wholly    rank = iota // its name is the text, or its conclusion the pattern
	leading               // its name starts with the text, or a side of its conclusion is the pattern
	within                // its name or its conclusion has it somewhere
	inPremise             // only a premise has it
	absent
)

// Module is a module of the library, with the scope at its end.
type Module struct {
	Name  string
	Scope *scope.Scope
}

// isTheory reports whether the module loads by itself when one of its names is used.
func (m Module) isTheory() bool {
	return slices.ContainsFunc(scope.Theories(), func(t scope.Theory) bool { return t.Module == m.Name })
}

// order puts what is in scope first, and what needs an `import` last.
func (m Module) order() string {
	if m.isTheory() {
		return " " + m.Name
	}
	return m.Name
}

type finding struct {
	name   string
	fact   *scope.Fact
	rank   rank
	size   int
	module Module // with no name if it need not be imported
}

// Answer lists the facts of the layout's scope, and of more modules, whose name has a text or whose
// statement has an instance of a pattern.
func Answer(ctx context.Context, layout display.Layout, query *syntax.Query, more []Module) (string, error) {
	c, err := criterionOf(layout.Printer, query)
	if err != nil {
		return "", err
	}
	found := find(ctx, c, append([]Module{{Scope: layout.Printer.Scope}}, more...))
	if len(found) == 0 {
		return "nothing was found\n" + c.advice, nil
	}
	var lines []string
	var module string
	for _, f := range found[:min(len(found), maxFound)] {
		if f.module.Name != module && !f.module.isTheory() {
			module = f.module.Name
			lines = append(lines, "-- after `import "+module+"`:")
		}
		layout.Printer.Scope = f.module.Scope
		lines = append(lines, layout.Fact(f.name, f.fact))
	}
	if len(found) > maxFound {
		lines = append(lines, fmt.Sprintf("and %d more; say more of the statement, or of the name", len(found)-maxFound))
	}
	return strings.Join(lines, "\n"), nil
}

// find gives what is in scope first, and within a module the best and smallest first.
func find(ctx context.Context, c criterion, modules []Module) (found []finding) {
	seen := map[*scope.Fact]bool{}
	for _, module := range modules {
		for name, fact := range module.Scope.Facts() {
			if seen[fact] || ctx.Err() != nil {
				continue
			}
			seen[fact] = true
			formula := fact.Statement().Closed()
			if rank := c.rank(name, formula); rank != absent {
				found = append(found, finding{name, fact, rank, formula.Size(), module})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b finding) int {
		return cmp.Or(cmp.Compare(a.module.order(), b.module.order()), cmp.Compare(a.rank, b.rank), cmp.Compare(a.size, b.size))
	})
	return found
}

// A criterion ranks facts, and says what to try if none will do.
type criterion struct {
	rank   func(name string, formula kernel.Term) rank
	advice string
}

// criterionOf takes a lone word that is no constant as a part of a name.
func criterionOf(p pretty.Printer, query *syntax.Query) (criterion, error) {
	text, byName := query.Name.Text, query.Term == nil
	if word, ok := query.Term.(*syntax.Var); ok {
		_, isConstant := p.Scope.Constant(word.Name)
		text, byName = word.Name, !isConstant
	}
	if byName {
		return criterion{
			func(name string, _ kernel.Term) rank { return rankName(strings.ToLower(name), strings.ToLower(text)) },
			"Try a shorter part of the name, or a pattern, as in `search _ + 0`.",
		}, nil
	}
	// The goal's variables are left out, so that a part of the goal can be typed as it stands.
	term, holes, err := elab.Env{Scope: p.Scope, ASCII: p.ASCII}.Pattern(query.Term)
	if err != nil {
		return criterion{}, err
	}
	pattern := match.WithHoles(term, holes)
	return criterion{
		func(_ string, formula kernel.Term) rank { return rankFormula(pattern, formula) },
		"Put `_` for more of the pattern, or search the names, as in `search \"comm\"`.",
	}, nil
}

func rankName(name, text string) rank {
	switch {
	case name == text:
		return wholly
	case strings.HasPrefix(name, text):
		return leading
	case strings.Contains(name, text):
		return within
	}
	return absent
}

func rankFormula(pattern, formula kernel.Term) rank {
	if isInstance(pattern, formula) {
		return wholly
	}
	if predicate, ok := logic.AsForall(formula); ok {
		_, body := logic.Open(predicate)
		return rankFormula(pattern, body)
	}
	if premise, conclusion, ok := logic.AsImplies(formula); ok {
		best := rankFormula(pattern, conclusion)
		if best == absent && hasInstance(pattern, premise) {
			return inPremise
		}
		return best
	}
	_, sides := logic.Spine(formula)
	switch {
	case slices.ContainsFunc(sides, func(side kernel.Term) bool {
		head, _ := logic.Head(side)
		return isInstance(pattern, side) || isInstance(pattern, head)
	}):
		return leading
	case hasInstance(pattern, formula):
		return within
	}
	return absent
}

func isInstance(pattern, t kernel.Term) bool { return new(match.Matcher).Match(pattern, t) }

// hasInstance reports whether the pattern matches anywhere in t, under binders too.
func hasInstance(pattern, t kernel.Term) bool {
	if isInstance(pattern, t) {
		return true
	}
	if t.Kind() == kernel.KindLambda {
		_, body := logic.Open(t)
		return hasInstance(pattern, body)
	}
	f, arg, ok := t.AsApp()
	return ok && (hasInstance(pattern, f) || hasInstance(pattern, arg))
}
