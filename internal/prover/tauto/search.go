package tauto

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
)

// A nogood is watched through its first two literals, which the search reorders.
type nogood struct {
	Nogood
	// opposite, if set in place of Refute, proves the negation of the only literal.
	opposite   func() kernel.HOL
	hypothesis int // one more than the position of the hypothesis that it states
	// A learned nogood has no Refute. Its literals imply others, which complete the conflict.
	implied  map[Lit]*nogood
	conflict *nogood
	// costly marks one that is proved once however often it is used.
	costly  bool
	uses    int
	theorem kernel.HOL
}

// search is the state of the search.
type search struct {
	trail      []Lit
	levels     []mark // where each decision was taken
	propagated int
	asserted   int // how many literals the theory has
	cursor     int // where in the trail to look for the next decision
	round      int // guesses from other rounds are stale
	decideAll  bool
}

type mark struct{ trail, asserted, cursor int }

func (p *Problem) forbid(set Nogood) *nogood {
	p.steps.Spend(8)
	trigger := set.Lits[0]
	for i := len(set.Lits) - 1; i > 0; i-- {
		if slices.Contains(set.Lits[:i], set.Lits[i]) {
			set.Lits = slices.Delete(set.Lits, i, i+1)
		}
	}
	n := &nogood{Nogood: set}
	if len(set.Lits) == 1 {
		p.units = append(p.units, n)
		p.expect(trigger.Not())
		return n
	}
	p.watch(n)
	obligations := &p.node(trigger).obligations[trigger&1]
	*obligations = append(*obligations, n)
	for _, l := range set.Lits[1:] {
		p.expect(l.Not())
	}
	return n
}

func (p *Problem) watch(n *nogood) {
	for _, l := range n.Lits[:2] {
		watchers := &p.node(l).watchers[l&1]
		*watchers = append(*watchers, n)
	}
}

func (p *Problem) holds(l Lit) bool {
	n := p.node(l)
	return n.assigned && n.literal == l
}

func (p *Problem) assign(l Lit, reason *nogood) {
	n := p.node(l)
	n.assigned, n.literal, n.level, n.reason = true, l, len(p.levels), reason
	p.trail = append(p.trail, l)
	if n.kind == theoryAtom && n.expected[l&1] {
		p.theory.Assert(l)
		p.asserted++
	}
}

// refute gives a nogood whose literals all hold with no decision taken, or nil if there is a model.
func (p *Problem) refute() *nogood {
	for _, unit := range p.units {
		if l := unit.Lits[0]; p.holds(l) {
			return unit
		} else if !p.holds(l.Not()) {
			p.assign(l.Not(), unit)
		}
	}
	for {
		conflict := p.propagate()
		if conflict == nil && p.theory != nil {
			conflict = fromTheory(p.theory.Check())
		}
		if conflict == nil {
			if p.decide() {
				continue
			}
			if p.theory == nil || !p.theory.NeedsRecheck() {
				return nil
			}
			if !p.decideAll {
				p.decideAll = true
				continue
			}
			conflict = fromTheory(p.theory.Recheck())
			if conflict == nil {
				return nil
			}
		}
		level := 0
		for _, l := range conflict.Lits {
			level = max(level, p.node(l).level)
		}
		if level == 0 {
			return conflict
		}
		p.backtrack(level)
		p.learn(conflict)
	}
}

func fromTheory(conflict *Nogood) *nogood {
	if conflict == nil {
		return nil
	}
	return &nogood{Nogood: *conflict, costly: true}
}

// propagate denies the last literal of each nogood whose others hold, and gives one in which all do.
func (p *Problem) propagate() *nogood {
	for ; p.propagated < len(p.trail); p.propagated++ {
		l := p.trail[p.propagated]
		watchers := &p.node(l).watchers[l&1]
		p.steps.Spend(1 + len(*watchers))
		var conflict *nogood
		*watchers = slices.DeleteFunc(*watchers, func(n *nogood) (moved bool) {
			lits := n.Lits
			if lits[0] == l {
				lits[0], lits[1] = lits[1], l
			}
			if conflict != nil || p.holds(lits[0].Not()) {
				return false
			}
			for i := 2; i < len(lits); i++ {
				if free := lits[i]; !p.holds(free) {
					lits[1], lits[i] = free, l
					others := &p.node(free).watchers[free&1]
					*others = append(*others, n)
					return true
				}
			}
			if p.holds(lits[0]) {
				conflict = n
			} else {
				p.assign(lits[0].Not(), n)
			}
			return false
		})
		if conflict != nil {
			return conflict
		}
	}
	return nil
}

// decide looks along the trail for an obligation that the guessed values do not meet, such as a true p ∨ q with
// both sides guessed false, and decides one of its open literals. It reports false if all are met.
func (p *Problem) decide() bool {
	p.round++
	for range p.trail {
		p.cursor %= len(p.trail)
		l := p.trail[p.cursor]
		p.steps.Spend(1)
		for _, obligation := range p.node(l).obligations[l&1] {
			if slices.ContainsFunc(obligation.Lits, func(l Lit) bool { return p.holds(l.Not()) || !p.decideAll && !p.guess(l) }) {
				continue
			}
			open := obligation.Lits[slices.IndexFunc(obligation.Lits, func(l Lit) bool { return !p.node(l).assigned })]
			p.levels = append(p.levels, mark{len(p.trail), p.asserted, p.cursor})
			p.assign(open.Not(), nil)
			return true
		}
		p.cursor++
	}
	return false
}

// guess is the value of a literal if the open atoms are false, or as in the theory's model.
func (p *Problem) guess(l Lit) bool {
	n := p.node(l)
	if n.assigned {
		return n.literal == l
	}
	if n.guessedAt != p.round {
		p.steps.Spend(2)
		n.guess, n.guessedAt = p.evaluate(l.Positive(), n), p.round
	}
	return n.guess != l.Negated()
}

func (p *Problem) evaluate(l Lit, n *node) bool {
	switch a, b := n.parts[0], n.parts[1]; n.kind {
	case theoryAtom:
		return p.theory.Holds(l)
	case negation:
		return !p.guess(a)
	case conjunction:
		return p.guess(a) && p.guess(b)
	case disjunction:
		return p.guess(a) || p.guess(b)
	case implication:
		return !p.guess(a) || p.guess(b)
	case equivalence:
		return p.guess(a) == p.guess(b)
	case choice:
		return p.guess(a) && p.guess(b) || !p.guess(a) && p.guess(n.parts[2])
	case alias:
		return p.guess(a)
	}
	return n.kind == truth
}

// backtrack keeps that many decisions.
func (p *Problem) backtrack(level int) {
	if level == len(p.levels) {
		return
	}
	at := p.levels[level]
	for _, l := range p.trail[at.trail:] {
		p.node(l).assigned = false
	}
	p.trail, p.levels = p.trail[:at.trail], p.levels[:level]
	p.propagated, p.asserted, p.cursor = at.trail, at.asserted, at.cursor
	if p.theory != nil {
		p.theory.Retract(at.asserted)
	}
}

// learn traces a conflict back to one literal of the last level, goes back to where the other causes
// already held, and denies that literal there.
func (p *Problem) learn(conflict *nogood) {
	learned := &nogood{Nogood: Nogood{Lits: make([]Lit, 1)}, implied: map[Lit]*nogood{}, conflict: conflict, costly: true}
	pending := 0
	resolve := func(cause *nogood) {
		p.steps.Spend(4 + len(cause.Lits))
		for _, l := range cause.Lits {
			if n := p.node(l); n.literal == l && !n.marked && n.level > 0 {
				n.marked = true
				if n.level == len(p.levels) {
					pending++
				} else {
					learned.Lits = append(learned.Lits, l)
				}
			}
		}
	}
	resolve(conflict)
	for _, l := range slices.Backward(p.trail) {
		n := p.node(l)
		if !n.marked {
			continue
		}
		n.marked = false
		pending--
		if pending == 0 {
			learned.Lits[0] = l
			break
		}
		learned.implied[l] = n.reason
		resolve(n.reason)
	}
	level := 0
	for i, l := range learned.Lits[1:] {
		n := p.node(l)
		n.marked = false
		if n.level > level {
			level, learned.Lits[1], learned.Lits[i+1] = n.level, l, learned.Lits[1]
		}
	}
	p.backtrack(level)
	if len(learned.Lits) > 1 {
		p.watch(learned)
	}
	p.assign(learned.Lits[0].Not(), learned)
}
