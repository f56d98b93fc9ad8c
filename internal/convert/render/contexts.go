package render

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// maxInline is the longest context that is written out in a judgment.
const maxInline = 8

// An abbreviation stands for a Γ or a Ψ: an earlier one, if it has a Base, and then the Lines.
// One without a Symbol is short enough to stand for itself, and nil is the empty context.
type abbreviation struct {
	Symbol string
	Number int
	Base   *abbreviation
	Lines  []string
	size   int // how many members it has, with those of its base
}

// A definition identifies an abbreviation, so that equal contexts in two branches share a name.
type definition struct {
	symbol, text string
	base         *abbreviation
}

func (a *abbreviation) width() int {
	switch {
	case a == nil:
		return 1
	case a.Symbol == "":
		return wording.Columns(a.Lines[0])
	}
	return nameWidth
}

// contexts are a goal's Γ and Ψ, with their names.
type contexts struct {
	vars members[kernel.Term]
	hyps members[logic.Hyp]
}

type members[T any] struct {
	all  []T
	name *abbreviation
}

func (f *figure) contextsOf(g tactics.Goal, outer contexts) contexts {
	layout := display.Layout{Printer: f.printer}
	layout.Printer.Width = f.width
	return contexts{
		abbreviate(f, "Γ", g.Vars(), outer.vars, kernel.Term.Equal, func(xs []kernel.Term) []display.Member {
			return layout.Vars(tactics.Goal{}.WithVars(xs...))
		}),
		abbreviate(f, "Ψ", g.Hyps(), outer.hyps, logic.Hyp.Equal, func(hs []logic.Hyp) []display.Member { return layout.Hyps(g, hs) }),
	}
}

// abbreviate names a context by what it adds to the longest one below it in the derivation that it starts with.
func abbreviate[T any](f *figure, symbol string, all []T, outer members[T], equal func(a, b T) bool, show func([]T) []display.Member) members[T] {
	shared := 0
	for shared < min(len(all), len(outer.all)) && equal(all[shared], outer.all[shared]) {
		shared++
	}
	base := outer.name
	for base != nil && (base.size > shared || base.Symbol == "" && base.size < len(all)) {
		base = base.Base
	}
	added := all
	if base != nil {
		added = all[base.size:]
	}
	if len(added) == 0 {
		return members[T]{all, base}
	}
	lines := fill(show(added), f.width)
	if base == nil && len(lines) == 1 && wording.Columns(lines[0]) <= maxInline {
		symbol = ""
	}
	key := definition{symbol, strings.Join(lines, "\n"), base}
	if f.known[key] == nil {
		f.known[key] = &abbreviation{Symbol: symbol, Base: base, Lines: lines, size: len(all)}
	}
	return members[T]{all, f.known[key]}
}

// fill lists members with commas, as many on a line as fit.
func fill(members []display.Member, width int) (lines []string) {
	shares := false // whether the last line holds whole members only
	for _, m := range members {
		first, last := m.Names+" : "+m.Lines[0], len(lines)-1
		if last >= 0 {
			lines[last] += ","
		}
		if shares && len(m.Lines) == 1 && wording.Columns(lines[last]+first) < width {
			lines[last] += " " + first
			continue
		}
		lines, shares = append(lines, first), len(m.Lines) == 1
		for _, line := range m.Lines[1:] {
			lines = append(lines, strings.Repeat(" ", wording.Columns(m.Names+" : "))+line)
		}
	}
	return lines
}

// define numbers an abbreviation and lists it under the part, if that is the first to use it.
func (f *figure) define(in *part, a *abbreviation) {
	if a != nil && a.Symbol != "" && a.Number == 0 {
		f.counts[a.Symbol]++
		a.Number, in.Contexts = f.counts[a.Symbol], append(in.Contexts, a)
	}
}
