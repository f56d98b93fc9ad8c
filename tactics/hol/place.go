package hol

import (
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// place is the name of a hypothesis, or else theGoal.
type place string

const theGoal place = ""

func (p place) String() string {
	if p == theGoal {
		return "the goal"
	}
	return "`" + string(p) + "`"
}

// places are those that `in H` or `in *` asks for.
func places(c *call, g goal) []place {
	switch c.Args.In.Text {
	case "":
		return []place{theGoal}
	case "*":
		return everywhere(g)
	}
	c.Hyp(g, c.Args.In)
	return []place{place(c.Args.In.Text)}
}

func everywhere(g goal) []place {
	return append(slice.Map(g.Hyps(), func(h logic.Hyp) place { return place(h.Name) }), theGoal)
}

func (p place) in(g goal) logic.Judgment {
	if p == theGoal {
		return g.Judgment
	}
	formula, _ := g.Hyp(string(p))
	return logic.Judgment{Assertion: formula}
}

// edit is a new content for a place. From proofs of its side goals, prove gives ⊢ old = new.
type edit struct {
	place place
	to    logic.Judgment
	sides []goal
	prove tactics.Justification
}

// edited leaves g with the edits made, and then their side goals.
func edited(g goal, edits ...edit) step {
	goals := []goal{g}
	for _, e := range edits {
		if e.place == theGoal {
			goals[0].Judgment = e.to
		} else {
			goals[0] = goals[0].WithHyp(string(e.place), e.to.Assertion)
		}
		goals = append(goals, e.sides...)
	}
	return tactics.Refine(func(proofs []kernel.HOL) kernel.HOL {
		h, sides := proofs[0], proofs[1:]
		for _, e := range edits {
			eq := e.prove(sides[:len(e.sides)])
			sides = sides[len(e.sides):]
			if e.place == theGoal {
				h = kernel.Transport(kernel.Sym(eq), h)
			} else {
				h = logic.Cut(kernel.Transport(eq, kernel.Assume(e.place.in(g).Assertion)), h)
			}
		}
		return h
	}, goals...)
}

// converting is the edit to something convertible.
func converting(c *call, g goal, p place, to logic.Judgment) edit {
	return edit{place: p, to: to, prove: func([]kernel.HOL) kernel.HOL {
		return kernel.Conv(c.Context(), p.in(g).Formula(), to.Formula())
	}}
}

// replacing puts news[i] for olds[i] throughout j, which is what the place holds up to conversion.
// Equations gives each olds[i] = news[i]. A λ that lands on arguments is reduced.
func replacing(c *call, g goal, p place, j logic.Judgment, olds, news []term, equations func(sides []kernel.HOL) []kernel.HOL) edit {
	var m match.Matcher
	holes := make([]term, len(olds))
	for i, old := range olds {
		holes[i] = match.Hole(strconv.Itoa(i), old.Type())
		j = mapJudgment(j, func(t term) term { return t.Replace(old, holes[i]) })
		m.Match(holes[i], news[i])
	}
	to := mapJudgment(j, m.Instance)
	return edit{place: p, to: to, prove: func(sides []kernel.HOL) kernel.HOL {
		from := p.in(g).Formula()
		values := slices.Clone(olds)
		eq := kernel.Conv(c.Context(), from, j.Formula().Subst(holes, values))
		for i, equation := range equations(sides) {
			values[i] = holes[i]
			eq = kernel.Subst(kernel.Lambda(holes[i], logic.Eq(from, j.Formula().Subst(holes, values))), equation, eq)
			values[i] = news[i]
		}
		return logic.Convert(c.Context(), eq, logic.Eq(from, to.Formula()))
	}}
}

func occursIn(t term, j logic.Judgment) bool {
	return slices.ContainsFunc(partsOf(j), func(part term) bool { return logic.Occurs(t, part) })
}

// replaceEverywhere rewrites by the equation in the goal and in every hypothesis but one.
func replaceEverywhere(c *call, g goal, except string, eq kernel.HOL) step {
	from, to := logic.Sides(eq)
	var edits []edit
	for _, p := range everywhere(g) {
		if p != place(except) && occursIn(from, p.in(g)) {
			edits = append(edits, replacing(c, g, p, p.in(g), []term{from}, []term{to}, func([]kernel.HOL) []kernel.HOL { return []kernel.HOL{eq} }))
		}
	}
	return edited(g, edits...)
}
