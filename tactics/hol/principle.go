package hol

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A principle is an induction principle taken apart, be it that of some datatypes, predicates or functions, or a user's fact.
type principle struct {
	predicates []term // holes
	cases      []term
	labels     []string // of the cases, if they have any
	variable   string   // if not empty, the name for the variable of each case
	// conclusions has for each predicate P the theorem cases ⊢ ∀x. ψ ⇒ P x, with any number of premises ψ.
	// It may be zero for a predicate that is not to be proved.
	conclusions []kernel.HOL
}

// newPrinciple takes apart theorems ⊢ ∀P₁ … Pₙ. cases ⇒ φ, in which each conjunct of φ concludes some Pᵢ.
// They have the same cases.
func newPrinciple(count int, theorems ...kernel.HOL) principle {
	p := principle{conclusions: make([]kernel.HOL, count)}
	rest := theorems[0].Concl()
	for i := range count {
		predicate, _ := logic.AsForall(rest)
		p.predicates, rest = append(p.predicates, match.Hole("P"+strconv.Itoa(i), parameterType(predicate))), predicate.Body()
	}
	for _, h := range theorems {
		h, p.cases = kernel.ForallElim(h, p.predicates...), nil
		for {
			premise, _, ok := logic.AsImplies(h.Concl())
			if !ok || !slices.ContainsFunc(p.predicates, premise.Mentions) {
				break
			}
			h, p.cases = kernel.ImpElim(h, kernel.Assume(premise)), append(p.cases, premise)
		}
		p.concludes(h)
	}
	return p
}

func (p *principle) concludes(h kernel.HOL) {
	if headed(kernel.And)(h.Concl()) {
		first, rest := kernel.AndElim(h)
		p.concludes(first)
		p.concludes(rest)
	} else if i := slices.IndexFunc(p.predicates, h.Concl().Mentions); i >= 0 {
		p.conclusions[i] = h
	}
}

// An inductionOn is a principle applied to some frames, one for each predicate that is to be proved. The others are ⊤.
type inductionOn struct {
	principle
	frames  []*frame
	motives []term
	matcher match.Matcher
	goals   []goal
	// provers prove the cases from the proofs of the goals.
	provers []func(proofs []kernel.HOL) kernel.HOL
}

// on leaves a goal for each case that concludes something of a frame.
func (p principle) on(c *call, frames ...*frame) *inductionOn {
	in := &inductionOn{principle: p, frames: frames}
	for i, hole := range p.predicates {
		types, _ := logic.SplitArrows(hole.Type())
		motive := kernel.Lambdas(slice.Map(types, func(t kernel.Type) term { return kernel.Fresh("x", t) }), logic.True())
		if frames[i] != nil {
			motive = frames[i].motive()
		}
		in.motives = append(in.motives, motive)
		in.matcher.Match(hole, motive)
	}
	names := &namer{c: c, names: c.Args.As}
	for i, premise := range p.cases {
		count := len(in.goals)
		in.provers = append(in.provers, in.addCase(names, premise))
		if p.labels != nil && len(in.goals) > count {
			in.goals[count].Label = strings.TrimSpace(p.labels[i] + " " + in.goals[count].Label)
		}
	}
	names.finish()
	return in
}

// prove is the motive of the i-th frame at the values, from the proofs of the goals and of the principle's premises about those values.
func (in *inductionOn) prove(proofs []kernel.HOL, i int, values []term, premises ...kernel.HOL) kernel.HOL {
	h := kernel.ForallElim(kernel.ForallIntro(logic.Discharge(in.conclusions[i], in.cases...), in.predicates...), in.motives...)
	for _, prover := range in.provers {
		needed, _, _ := logic.AsImplies(h.Concl())
		h = kernel.ImpElim(h, logic.Reshape(prover(proofs), needed))
	}
	return logic.Reshape(logic.MP(kernel.ForallElim(h, values...), premises...), in.motives[i].Instantiate(values...))
}

// step is the induction on the only frame, whose variables the premises speak of.
func (in *inductionOn) step(premises ...kernel.HOL) step {
	i := slices.IndexFunc(in.frames, func(f *frame) bool { return f != nil })
	return tactics.Refine(func(proofs []kernel.HOL) kernel.HOL {
		return in.frames[i].open(in.prove(proofs, i, in.frames[i].vars, premises...))
	}, in.goals...)
}

// concluded is the position of the predicate at which a case ends, or -1.
func (p principle) concluded(premise term) int {
	for {
		if _, q, ok := logic.AsImplies(premise); ok {
			premise = q
		} else if predicate, ok := logic.AsForall(premise); ok && predicate.Kind() == kernel.KindLambda {
			premise = predicate.Body()
		} else {
			head, _ := logic.Head(premise)
			return slices.IndexFunc(p.predicates, head.Equal)
		}
	}
}

// speaksOf reports whether t mentions a predicate that has a frame, or else whether it mentions one that has none.
func (in *inductionOn) speaksOf(t term, framed bool) bool {
	for i, hole := range in.predicates {
		if (in.frames[i] != nil) == framed && t.Mentions(hole) {
			return true
		}
	}
	return false
}

// lacksHypothesis labels a case that speaks of a member of the group about which nothing is being proved.
const lacksHypothesis = "(for a hypothesis about the rest of the group, give `mutual-induction` a conjunct about it)"

// addCase adds the goal of one case, if it needs one, and says how the case then follows.
func (in *inductionOn) addCase(names *namer, premise term) func(proofs []kernel.HOL) kernel.HOL {
	at, concluded := len(in.goals), in.concluded(premise)
	if concluded < 0 { // a side condition of a user's fact
		f := in.frames[slices.IndexFunc(in.frames, func(f *frame) bool { return f != nil })]
		in.goals = append(in.goals, f.goalAt(f.base.WithVars(f.vars...), f.vars...).WithFormula(in.matcher.Instance(premise)))
		return func(proofs []kernel.HOL) kernel.HOL { return proofs[at] }
	}
	f := in.frames[concluded]
	var g goal
	if f != nil {
		g = f.base
		if in.labels != nil {
			g.Label = ""
		}
	}
	var parts telescope
	var assumptions []term
	for {
		if p, q, ok := logic.AsImplies(premise); ok {
			parts, assumptions, premise = append(parts, part{term: in.matcher.Instance(p)}), append(assumptions, p), q
		} else if predicate, ok := logic.AsForall(premise); ok {
			x := kernel.Fresh("x", parameterType(predicate))
			if f != nil {
				x = names.variable(&g, cmp.Or(in.variable, parameterName(predicate)), x.Type())
			}
			parts, premise = append(parts, part{x, true}), predicate.Instantiate(x)
		} else {
			break
		}
	}
	if f == nil {
		return func([]kernel.HOL) kernel.HOL { return parts.close(kernel.TrueIntro()) }
	}
	for _, p := range assumptions {
		if in.speaksOf(p, true) {
			g = withIH(g, names, in.matcher.Instance(p))
		} else if !in.speaksOf(p, false) {
			g = g.WithHyp(names.next(g, ""), p)
		} else {
			g.Label = lacksHypothesis
		}
	}
	_, values := logic.Spine(premise)
	in.goals = append(in.goals, f.goalAt(g, values...))
	return func(proofs []kernel.HOL) kernel.HOL { return parts.close(f.close(proofs[at], values...)) }
}

// A telescope is the variables and premises in front of a formula, in order.
type telescope []part

type part struct {
	term       term
	isVariable bool
}

// close proves the whole formula from what follows the telescope.
func (t telescope) close(h kernel.HOL) kernel.HOL {
	for _, part := range slices.Backward(t) {
		if part.isVariable {
			h = kernel.ForallIntro(h, part.term)
		} else {
			h = kernel.ImpIntro(part.term, h)
		}
	}
	return h
}
