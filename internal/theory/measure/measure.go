// Package measure finds a measure for a recursion that is not structural, and proves that each call decreases it.
//
// It guesses before it proves. Candidates are compared on samples at each call, and a lexicographic order is
// chosen from what survives; only that order's comparisons go to `auto`. Where `auto` is stuck on another
// function, lemmas about that function's sizes are guessed in the same way, and proved by its own induction.
// A wrong guess costs only steps, since the kernel checks the theorems in the end.
package measure

import (
	"context"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/sample"
	"github.com/rhol-prover/rhol/internal/theory/derive"
	"github.com/rhol-prover/rhol/kernel"
)

// A step is one of `auto`, and takes about a microsecond. A large group has more to prove.
const (
	baseSteps    = 700_000
	stepsPerCall = 20_000
)

// A search is one attempt at one group.
type search struct {
	group      *derive.Group
	scope      *scope.Scope
	proofScope *scope.Scope // in which the group's functions run, and simp has only the lemmas that may be used
	sampler    *sample.Sampler
	work       *budget.Budget
	functions  []*function
	calls      []*call
	numerals   []uint64 // that the bodies mention

	rare       bool          // the rare candidates have been proposed
	invented   []kernel.Term // the constants that they define
	unmeasured []*call       // for which the last order had no component
	proving    *claim        // so that a search that runs out of steps can say where
	sampling
	knowledge
}

// Find declares the functions of a group. If it finds no measure it panics with a *diag.Error that says what it tried.
func Find(ctx context.Context, g *derive.Group) []scope.Declaration {
	declarations, failed := find(ctx, g)
	if failed == nil {
		return declarations
	}
	// The tests around a local function clutter its equation, so it gets them only if it needs them.
	if guarded, ok := g.Guarded(); ok {
		declarations, failed = find(ctx, guarded)
		if failed == nil {
			return slices.Concat(guarded.Helpers, declarations)
		}
	}
	panic(failed.refusal())
}

// find gives the declarations, or else the first search that failed.
func find(ctx context.Context, g *derive.Group) ([]scope.Declaration, *search) {
	first := newSearch(ctx, g, theorems)
	for s := first; ; s = newSearch(ctx, g, s.missed) {
		if declarations, ok := s.run(); ok {
			return declarations, nil
		}
		if s.missed == theorems {
			return nil, first
		}
	}
}

func newSearch(ctx context.Context, g *derive.Group, trusted trust) *search {
	s := &search{group: g, scope: g.Scope, work: budget.New(ctx, baseSteps+stepsPerCall*len(g.Calls))}
	s.trusted = trusted
	var selves []kernel.Term
	for _, f := range g.Functions { // the calls have the functions under their plain names
		selves, s.selves = append(selves, f.Self), append(s.selves, kernel.Var(f.Self.Name(), f.Self.Type()))
	}
	for i, f := range g.Functions {
		f.Self, f.Body = s.selves[i], f.Body.Subst(selves, s.selves)
		s.functions = append(s.functions, &function{Function: f})
		s.numerals = append(s.numerals, numerals(f.Body)...)
	}
	for _, c := range g.Calls {
		next := &call{Call: c, from: s.functions[c.From], to: s.functions[c.To], changes: map[[2]*candidate]*change{}}
		s.calls, next.from.calls = append(s.calls, next), append(next.from.calls, next)
	}
	s.proofScope = s.withRunnable(scope.WithSimpOnly(g.Scope, s.mayUse))
	s.sampler = sample.New(ctx, s.proofScope)
	return s
}

func (s *search) run() (declarations []scope.Declaration, ok bool) {
	var o order
	s.work.Run(func() { o, ok = s.provedOrder() })
	if !ok {
		return nil, false
	}
	return s.declare(o), true
}

// provedOrder takes the best order that the samples allow, until one is proved or none is left.
func (s *search) provedOrder() (order, bool) {
	for _, f := range s.functions {
		s.proposeUsual(f)
	}
	for _, c := range s.calls {
		c.rows = s.draw(c.Vars, c.Hyps, s.numerals, rowsPerCall)
	}
	for {
		o := order{measures: map[*function][]kernel.Term{}}
		switch unmeasured := s.extend(&o, s.functions, s.calls); {
		case unmeasured == nil:
			if !slices.ContainsFunc(o.claims, func(c claim) bool { return !s.justify(c) }) {
				return o, true
			}
		case s.rare:
			s.unmeasured = unmeasured
			return o, false
		default:
			s.rare, s.unmeasured = true, unmeasured
			for _, f := range s.functions {
				s.proposeRare(f)
			}
		}
	}
}

// justify proves a claim or, failing that, sees to it that no order makes it again.
func (s *search) justify(c claim) bool {
	ch := c.change
	if ch.proofs[c.gap] != nil || ch.before.Equal(ch.after) {
		return true
	}
	s.proving = &c
	proved, stuck := s.proveClaim(c)
	s.proving = nil
	if proved != nil {
		if ch.proofs == nil {
			ch.proofs = map[int64]proof{}
		}
		ch.proofs[c.gap] = proved
		return true
	}
	if ch.stuck.IsZero() {
		ch.stuck = stuck
	}
	ch.gap, ch.row, ch.unproved = c.gap+1, -1, true
	if c.gap >= 0 {
		ch.gap = maxOffset + 1
	}
	return false
}
