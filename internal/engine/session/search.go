package session

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/stdlib"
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

type finding struct {
	name   string
	fact   *scope.Fact
	rank   rank
	size   int
	scope  *scope.Scope
	module string // that must be imported first
}

// search lists the facts whose name has a text, or whose statement has an instance of a pattern.
func (r *run) search(c *syntax.Query) string {
	ranked, advice := r.criterion(c)
	var found []finding
	seen := map[*scope.Fact]bool{}
	look := func(s *scope.Scope, module string) {
		for name, fact := range s.Facts() {
			if seen[fact] || r.ctx.Err() != nil {
				continue
			}
			seen[fact] = true
			formula := fact.Statement().Closed()
			if rank := ranked(name, formula); rank != absent {
				found = append(found, finding{name, fact, rank, formula.Size(), s, module})
			}
		}
	}
	look(r.Scope(), "")
	for _, module := range stdlib.Modules() {
		// The library's own scripts cannot look into the modules that are being made from them.
		if !slices.Contains(stdlib.Prelude(), module) && !r.scope.Module().Library {
			look(r.config.Library.scopes[module](), module)
		}
	}
	if len(found) == 0 {
		return "nothing was found\n" + advice
	}
	slices.SortStableFunc(found, func(a, b finding) int {
		return cmp.Or(cmp.Compare(a.module, b.module), cmp.Compare(a.rank, b.rank), cmp.Compare(a.size, b.size))
	})

	var lines []string
	printer, module := r.Printer(), ""
	for _, f := range found[:min(len(found), maxFound)] {
		if f.module != module {
			module, lines = f.module, append(lines, "-- after `import "+f.module+"`:")
		}
		printer.Scope = f.scope
		lines = append(lines, printer.Statement(f.name, f.fact.Statement()))
	}
	if len(found) > maxFound {
		lines = append(lines, fmt.Sprintf("and %d more; say more of the statement, or of the name", len(found)-maxFound))
	}
	return strings.Join(lines, "\n")
}

// criterion ranks facts for a query, and says what to try if none will do. A lone word that is no
// constant is taken as a part of a name.
func (r *run) criterion(c *syntax.Query) (ranked func(name string, formula kernel.Term) rank, advice string) {
	text, byName := c.Name.Text, c.Term == nil
	if word, ok := c.Term.(*syntax.Var); ok {
		_, isConstant := r.Scope().Constant(word.Name)
		text, byName = word.Name, !isConstant
	}
	if byName {
		return func(name string, _ kernel.Term) rank { return rankName(strings.ToLower(name), strings.ToLower(text)) },
			"Try a shorter part of the name, or a pattern, as in `search _ + 0`."
	}
	// The goal's variables are left out, so that a part of the goal can be typed as it stands.
	term, holes, err := elab.Env{Scope: r.Scope(), ASCII: r.config.ASCII}.Pattern(c.Term)
	pattern := match.WithHoles(must(term, err), holes)
	return func(_ string, formula kernel.Term) rank { return rankFormula(pattern, formula) },
		"Put `_` for more of the pattern, or search the names, as in `search \"comm\"`."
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
