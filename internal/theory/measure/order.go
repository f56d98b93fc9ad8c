package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An order is a lexicographic measure for each function. It is found one component at a time: any that no call
// increases and some call decreases will do, since it only leaves fewer calls for the later ones.
type order struct {
	measures map[*function][]kernel.Term
	claims   []claim
}

// A claim is that a call changes a component by at most the gap.
type claim struct {
	call   *call
	change *change
	gap    int64
}

// A component has a candidate for each function, and a constant that is added to it.
type component struct {
	candidates map[*function]*candidate
	offsets    map[*function]int64
	decreased  int // how many calls
}

const (
	// maxOffset is by how much a call to another function may increase a candidate, if later calls make up for it.
	maxOffset = 3
	// maxChoices bounds the search for one component, which is exponential in the size of the group. Once it has
	// found one it looks for a better only briefly.
	maxChoices    = 20_000
	betterChoices = 400
)

// extend adds components for the calls among some functions. It returns those calls for which it finds none.
func (s *search) extend(o *order, functions []*function, calls []*call) []*call {
	cycles := cyclesOf(functions, calls)
	if slices.ContainsFunc(calls, func(c *call) bool { return cycles.of[c.from] != cycles.of[c.to] }) {
		for _, f := range functions {
			o.measures[f] = append(o.measures[f], logic.Num(cycles.rank[f]))
		}
	}
	for _, first := range functions {
		members := slices.DeleteFunc(slices.Clone(functions), func(f *function) bool { return cycles.of[f] != first })
		inner := slices.DeleteFunc(slices.Clone(calls), func(c *call) bool { return cycles.of[c.from] != first || cycles.of[c.to] != first })
		if len(inner) == 0 {
			continue
		}
		best := s.component(members, inner)
		if best.decreased == 0 {
			return inner
		}
		for _, f := range members {
			measure := best.candidates[f].term
			o.measures[f] = append(o.measures[f], s.total(number.Nat, []kernel.Term{measure}, best.offsets[f]))
		}
		var kept []*call
		for _, c := range inner {
			ch, room := s.change(c, best.candidates[c.from], best.candidates[c.to]), best.offsets[c.from]-best.offsets[c.to]
			if ch.gap < room {
				room--
			} else {
				kept = append(kept, c)
			}
			o.claims = append(o.claims, claim{c, ch, room})
		}
		if unmeasured := s.extend(o, members, kept); unmeasured != nil {
			return unmeasured
		}
	}
	return nil
}

// component chooses the candidates that decrease the most calls, and among those the plainest.
func (s *search) component(functions []*function, calls []*call) (best component) {
	chosen, choices := map[*function]*candidate{}, maxChoices
	allowed := func(c *call) bool {
		from, to := chosen[c.from], chosen[c.to]
		if from == nil || to == nil {
			return true
		}
		gap := s.change(c, from, to).gap
		return gap <= 0 || s.rare && c.from != c.to && gap <= maxOffset
	}
	var choose func(rest []*function)
	choose = func(rest []*function) {
		if len(rest) == 0 {
			if next := s.balanced(chosen, calls); next.decreased > best.decreased {
				best, choices = next, min(choices, betterChoices)
			}
			return
		}
		f := rest[0]
		for _, c := range f.candidates {
			if choices == 0 || best.decreased == len(calls) {
				break
			}
			s.work.Spend(1)
			choices--
			chosen[f] = c
			if !slices.ContainsFunc(calls, func(c *call) bool { return (c.from == f || c.to == f) && !allowed(c) }) {
				choose(rest[1:])
			}
		}
		delete(chosen, f)
	}
	choose(connected(functions, calls))
	return best
}

// connected puts each function after one that calls it, so that a bad choice shows early.
func connected(functions []*function, calls []*call) []*function {
	sorted := []*function{functions[0]}
	for i := 0; i < len(sorted); i++ {
		for _, c := range calls {
			if c.from == sorted[i] && !slices.Contains(sorted, c.to) {
				sorted = append(sorted, c.to)
			}
		}
	}
	return sorted
}

// balanced finds the least offsets with which no call increases the candidates, as longest paths are found.
func (s *search) balanced(chosen map[*function]*candidate, calls []*call) component {
	result := component{candidates: map[*function]*candidate{}, offsets: map[*function]int64{}}
	for f, c := range chosen {
		result.candidates[f] = c
	}
	gap := func(c *call) int64 { return s.change(c, chosen[c.from], chosen[c.to]).gap + result.offsets[c.to] }
	for round, raised := 0, true; raised; round++ {
		if round > len(chosen) {
			return component{}
		}
		s.work.Spend(len(calls) / 4)
		raised = false
		for _, c := range calls {
			if least := gap(c); least > result.offsets[c.from] {
				result.offsets[c.from], raised = least, true
			}
		}
	}
	for _, c := range calls {
		if gap(c) < result.offsets[c.from] {
			result.decreased++
		}
	}
	return result
}

// cycles are the strongly connected components of the graph of calls.
type cycles struct {
	of   map[*function]*function // the first function of each one's component
	rank map[*function]int       // which is less for a component that is called than for its callers
}

func cyclesOf(functions []*function, calls []*call) cycles {
	reaches := map[*function][]*function{}
	for _, f := range functions {
		reaches[f] = connected([]*function{f}, calls)
	}
	c := cycles{map[*function]*function{}, map[*function]int{}}
	for _, f := range functions {
		c.of[f] = functions[slices.IndexFunc(functions, func(g *function) bool {
			return slices.Contains(reaches[f], g) && slices.Contains(reaches[g], f)
		})]
	}
	for range functions {
		for _, call := range calls {
			least := c.rank[call.to]
			if c.of[call.from] != c.of[call.to] {
				least++
			}
			c.rank[call.from] = max(c.rank[call.from], least)
		}
	}
	return c
}
