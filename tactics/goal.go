// Package tactics refines goals backwards. A tactic turns a [Goal] into a [Step]: the goals that
// remain, and a justification that makes the kernel's theorem from theirs. Nothing here is trusted,
// since every justification is run and its theorem compared with the goal.
//
// Each tactic is one [Tactic] in a [Table], from which parsing, completion, help and the reference
// page are all read. A tactic that does not apply says so with [Call.Refuse], which unwinds to the
// nearest [Attempt] or to the sentence.
//
// The author of a tactic needs [Tactic], [Call], [Goal], [Step], [Attempt] and [Match]; docs/go-tactics.md
// has an example. [Engine], [Proof], [Table] and [Grammar] are plumbing: they run tactics for rhol's own
// front ends.
package tactics

import (
	"iter"
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Goal is Γ | Ψ ⊢ a judgment. It is a value: each With method gives a new goal and leaves the old.
// Variables and hypotheses share one set of names.
type Goal struct {
	logic.Judgment
	// Label says where the goal came from, when that is not plain from the step before.
	Label string

	vars   persist.Map[int, kernel.Term] // by position
	hyps   persist.Map[int, logic.Hyp]
	places persist.Map[string, int]
	stated persist.Bag[kernel.Term] // the formulas of hyps
	next   int                      // the position of the next variable or hypothesis
	taken  int                      // H1 up to this number are all in use
}

// NewGoal is the goal that proves a statement.
func NewGoal(s logic.Statement) Goal {
	g := Goal{Judgment: s.Judgment}.WithVars(s.Vars...)
	for _, h := range s.Hyps {
		g = g.WithHyp(h.Name, h.Formula)
	}
	return g
}

// Statement is the goal with its Γ and Ψ.
func (g Goal) Statement() logic.Statement {
	return logic.Statement{Vars: g.Vars(), Hyps: g.Hyps(), Judgment: g.Judgment}
}

// Equal reports whether two goals have the same variables, hypotheses and judgment, with the same
// names and in the same order. Labels are not compared.
func (g Goal) Equal(other Goal) bool {
	return g.Judgment.Equal(other.Judgment) &&
		(g.vars == other.vars || slices.EqualFunc(g.Vars(), other.Vars(), kernel.Term.Equal)) &&
		(g.hyps == other.hyps || slices.EqualFunc(g.Hyps(), other.Hyps(), logic.Hyp.Equal))
}

// ProgressedFrom reports whether the step that made g out of before did anything for the proof: it
// added a name, changed or removed a hypothesis, or left another formula or another logic. Clearing
// a variable is no progress. This is the test by which `repeat` stops.
func (g Goal) ProgressedFrom(before Goal) bool {
	if g.next != before.next || len(g.Programs) != len(before.Programs) || !g.Formula().Equal(before.Formula()) {
		return true
	}
	return g.hyps != before.hyps && !slices.EqualFunc(g.Assumptions(), before.Assumptions(), kernel.Term.Equal)
}

// Vars is Γ, oldest first.
func (g Goal) Vars() []kernel.Term { return values(g.vars) }

// Hyps is Ψ, oldest first.
func (g Goal) Hyps() []logic.Hyp { return values(g.hyps) }

// OuterHyps are the count oldest and the count newest hypotheses, oldest first. It reports false
// unless there are many more. A search that tries these first takes no longer as a proof grows.
func (g Goal) OuterHyps(count int) ([]logic.Hyp, bool) {
	newest := first(4*count, g.hyps.Backward())
	if len(newest) < 4*count {
		return nil, false
	}
	slices.Reverse(newest[:count])
	return append(first(count, g.hyps.All()), newest[:count]...), true
}

func first(count int, hyps iter.Seq2[int, logic.Hyp]) (taken []logic.Hyp) {
	for _, h := range hyps {
		if len(taken) == count {
			break
		}
		taken = append(taken, h)
	}
	return taken
}

// Assumptions are the formulas of Ψ.
func (g Goal) Assumptions() (formulas []kernel.Term) {
	for _, h := range g.hyps.All() {
		formulas = append(formulas, h.Formula)
	}
	return formulas
}

func values[V any](m persist.Map[int, V]) (all []V) {
	for _, v := range m.All() {
		all = append(all, v)
	}
	return all
}

// Names yields the names of the variables and hypotheses.
func (g Goal) Names() iter.Seq[string] { return g.places.Keys() }

// Has reports whether a variable or hypothesis has that name.
func (g Goal) Has(name string) bool {
	_, ok := g.places.Get(name)
	return ok
}

// Var is the variable of that name.
func (g Goal) Var(name string) (kernel.Term, bool) {
	if place, ok := g.places.Get(name); ok {
		return g.vars.Get(place)
	}
	return kernel.Term{}, false
}

// Hyp is the formula of the hypothesis of that name.
func (g Goal) Hyp(name string) (kernel.Term, bool) {
	if place, ok := g.places.Get(name); ok {
		h, ok := g.hyps.Get(place)
		return h.Formula, ok
	}
	return kernel.Term{}, false
}

// Assumes reports whether the formula is one of the hypotheses, exactly as it stands.
func (g Goal) Assumes(formula kernel.Term) bool { return g.stated.Has(formula) }

// FreshName is base, with as many primes as it takes to be unused. Past three it counts: x'4, x'5.
func (g Goal) FreshName(base string) string {
	for _, primes := range []string{"", "'", "''", "'''"} {
		if !g.Has(base + primes) {
			return base + primes
		}
	}
	return g.numberedName(base+"'", 3)
}

// numberedName is the prefix with a number above used that makes it an unused name.
func (g Goal) numberedName(prefix string, used int) string {
	numbered := func(n int) string { return prefix + strconv.Itoa(n) }
	free := used + 1 // doubling then halving finds a gap without trying every number
	for g.Has(numbered(free)) {
		used, free = free, 2*free
	}
	for used+1 < free {
		if middle := (used + free) / 2; g.Has(numbered(middle)) {
			used = middle
		} else {
			free = middle
		}
	}
	return numbered(free)
}

// FreshHypName is the first unused of H1, H2, ….
func (g Goal) FreshHypName() string { return "H" + strconv.Itoa(g.taken+1) }

// FreshIHName is the first unused of IH, IH2, … IH9, or else a later one that is unused.
func (g Goal) FreshIHName() string {
	for _, name := range [...]string{"IH", "IH2", "IH3", "IH4", "IH5", "IH6", "IH7", "IH8", "IH9"} {
		if !g.Has(name) {
			return name
		}
	}
	return g.numberedName("IH", 9)
}

// WithVars adds variables, made by kernel.Var, whose names are unused.
func (g Goal) WithVars(xs ...kernel.Term) Goal {
	for _, x := range xs {
		g.vars = g.vars.With(g.next, x)
		g = g.place(x.Name())
	}
	return g
}

// WithHyp adds a hypothesis or, if there is one of that name, replaces it where it stands.
// The empty name means FreshHypName.
func (g Goal) WithHyp(name string, formula kernel.Term) Goal {
	if name == "" {
		name = g.FreshHypName()
	}
	hyp := logic.Hyp{Name: name, Formula: formula}
	g.stated = g.stated.With(formula)
	if old, replaces := g.Hyp(name); replaces {
		place, _ := g.places.Get(name)
		g.hyps, g.stated = g.hyps.With(place, hyp), g.stated.Without(old)
		return g
	}
	g.hyps = g.hyps.With(g.next, hyp)
	return g.place(name)
}

func (g Goal) place(name string) Goal {
	if g.Has(name) {
		logic.Require(false, "the name "+name+" is in use")
	}
	g.places, g.next = g.places.With(name, g.next), g.next+1
	for g.Has(g.FreshHypName()) {
		g.taken++
	}
	return g
}

// Without removes a variable or hypothesis. It does not check that nothing else mentions it.
func (g Goal) Without(name string) Goal {
	place, ok := g.places.Get(name)
	if !ok {
		return g
	}
	if h, isHyp := g.hyps.Get(place); isHyp {
		g.hyps, g.stated = g.hyps.Without(place), g.stated.Without(h.Formula)
	} else {
		g.vars = g.vars.Without(place)
	}
	g.places = g.places.Without(name)
	if n, err := strconv.Atoi(name[1:]); err == nil && 0 < n && n <= g.taken && name == "H"+strconv.Itoa(n) {
		g.taken = n - 1
	}
	return g
}

// WithJudgment is another judgment in the same context.
func (g Goal) WithJudgment(assertion kernel.Term, programs ...kernel.Term) Goal {
	g.Judgment = logic.Judgment{Programs: programs, Assertion: assertion}
	return g
}

// WithFormula is a HOL goal in the same context.
func (g Goal) WithFormula(formula kernel.Term) Goal { return g.WithJudgment(formula) }
