package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A principle is induction along the recursion of some functions:
//
//	∀P₁ … Pₙ. case₁ ⇒ … ⇒ caseₖ ⇒ (∀x. P₁ x) ∧ … ∧ (∀x. Pₙ x)
type principle struct {
	members, motives []kernel.Term // the functions, and a variable for the P of each
	steps            []step
	theorem          proof
}

// A step is a case of a principle: ∀vars. hyps ⇒ P args. Each variable stands among the hyps too, where it is bound.
type step struct {
	vars, hyps []kernel.Term
	member     int
	goal       kernel.Term
}

func (p principle) arity(member int) int {
	params, _ := logic.SplitArrows(p.motives[member].Type())
	return len(params)
}

// principleOf is the function's own induction or, for a local function, structural induction on its parameter.
func (s *search) principleOf(t topic) (principle, bool) {
	if t.head.Kind() == kernel.KindLetrec {
		theorem := structuralInduction(t.args, t.head.Index())
		return readPrinciple([]kernel.Term{t.head}, theorem.Concl(), func() kernel.HOL { return theorem }), true
	}
	fact, ok := s.scope.Induction(t.head.Constant())
	if !ok {
		position, structural := match.Decreasing(t.head)
		if !structural || position >= len(t.args) {
			return principle{}, false
		}
		theorem := structuralInduction(t.args, position)
		return readPrinciple([]kernel.Term{t.head}, theorem.Concl(), func() kernel.HOL { return theorem }), true
	}
	types, members := match.TypesAt(t.head), []kernel.Term{t.head}
	if measured := s.scope.About(t.head.Constant()).Measured; measured != nil && measured.Group() != nil {
		members = slice.Map(measured.Group(), func(c kernel.Constant) kernel.Term { return c.At(c.Type().Subst(types)) })
	}
	p := readPrinciple(members, fact.Statement().Closed().SubstTypes(types), func() kernel.HOL { return kernel.InstTypes(fact.Theorem(), types) })
	return p, p.arity(slices.IndexFunc(members, t.head.Equal)) <= len(t.args)
}

// structuralInduction is the principle for one argument, with the others generalised.
func structuralInduction(args []kernel.Term, position int) kernel.HOL {
	xs := slice.Map(args, func(arg kernel.Term) kernel.Term { return kernel.Fresh("x", arg.Type()) })
	others := slices.Delete(slices.Clone(xs), position, position+1)
	motive := kernel.Fresh("P", logic.Arrows(slice.Map(xs, kernel.Term.Type), kernel.Prop()))
	theorem := kernel.Induction(kernel.Lambda(xs[position], kernel.Foralls(others, kernel.Apply(motive, xs...))))
	var cases []kernel.Term
	for range xs[position].Type().Constructors() {
		premise, _, _ := logic.AsImplies(theorem.Concl())
		cases, theorem = append(cases, premise), kernel.ImpElim(theorem, kernel.Assume(premise))
	}
	theorem = kernel.ForallIntro(kernel.ForallElim(theorem, append([]kernel.Term{xs[position]}, others...)...), xs...)
	return kernel.ForallIntro(logic.Discharge(theorem, cases...), motive)
}

func readPrinciple(members []kernel.Term, formula kernel.Term, theorem proof) principle {
	p := principle{members: members, theorem: theorem}
	p.motives, formula = logic.OpenForalls(formula)
	for premise, rest, ok := logic.AsImplies(formula); ok; premise, rest, ok = logic.AsImplies(rest) {
		st := step{goal: premise}
		for {
			if hyp, conclusion, ok := logic.AsImplies(st.goal); ok {
				st.hyps, st.goal = append(st.hyps, hyp), conclusion
			} else if predicate, ok := logic.AsForall(st.goal); ok {
				x, body := logic.Open(predicate)
				st.vars, st.hyps, st.goal = append(st.vars, x), append(st.hyps, x), body
			} else {
				break
			}
		}
		head, _ := logic.Head(st.goal)
		st.member = slices.IndexFunc(p.motives, head.Equal)
		p.steps = append(p.steps, st)
	}
	return p
}

// A motive states a topic's claims of any arguments. Where the topic has a particular function, it assumes that.
type motive struct {
	params, fixed []kernel.Term
	claims        kernel.Term
}

func (p principle) motive(t topic, member int, claims []kernel.Term) (m motive) {
	for _, arg := range t.args[:p.arity(member)] {
		if arg.Kind() != kernel.KindVar {
			f := kernel.Fresh("f", arg.Type())
			m.fixed, arg = append(m.fixed, logic.Eq(f, arg)), f
		}
		m.params = append(m.params, arg)
	}
	m.claims = logic.Conjunction(claims...)
	return m
}

func (m motive) term() kernel.Term {
	return kernel.Lambdas(m.params, logic.Implications(m.fixed, m.claims))
}

func (p principle) motivesOf(topics []topic, claims [][]kernel.Term) (motives []motive) {
	for i, t := range topics {
		motives = append(motives, p.motive(t, i, claims[i]))
	}
	return motives
}

// instance puts the motives into a formula of the principle.
func (p principle) instance(t kernel.Term, motives []motive) kernel.Term {
	if !slices.ContainsFunc(p.motives, t.Mentions) {
		return t
	}
	head, args := logic.Spine(t)
	if i := slices.IndexFunc(p.motives, head.Equal); i >= 0 {
		return motives[i].term().Instantiate(args...)
	}
	return walk.MapChildren(t, func(child kernel.Term) kernel.Term { return p.instance(child, motives) })
}

// sequent is what a step asks to be proved. The assumptions of its motive come last among the hypotheses.
func (p principle) sequent(st step, motives []motive) sequent {
	q := sequent{goal: p.instance(st.goal, motives)}
	for _, hyp := range st.hyps {
		if !slices.Contains(st.vars, hyp) {
			q.hyps = append(q.hyps, p.instance(hyp, motives))
		}
	}
	for range motives[st.member].fixed {
		fixed, rest, _ := logic.AsImplies(q.goal)
		q = sequent{append(q.hyps, fixed), rest}
	}
	return q
}

func (p principle) cases(topics []topic, claims [][]kernel.Term) []inductiveCase {
	motives := p.motivesOf(topics, claims)
	return slice.Map(p.steps, func(st step) inductiveCase { return inductiveCase{st.member, p.sequent(st, motives)} })
}

// conclude proves the conjunction of each topic's claims, from the proofs of the cases.
func (p principle) conclude(topics []topic, claims [][]kernel.Term, proofs []proof) (theorems []kernel.HOL) {
	motives := p.motivesOf(topics, claims)
	theorem := kernel.ForallElim(p.theorem(), slice.Map(motives, motive.term)...)
	for i, st := range p.steps {
		hyps := p.sequent(st, motives).hyps
		closed := logic.Discharge(proofs[i](), hyps[len(hyps)-len(motives[st.member].fixed):]...)
		for _, hyp := range slices.Backward(st.hyps) {
			if slices.Contains(st.vars, hyp) {
				closed = kernel.ForallIntro(closed, hyp)
			} else {
				closed = kernel.ImpIntro(p.instance(hyp, motives), closed)
			}
		}
		premise, _, _ := logic.AsImplies(theorem.Concl())
		theorem = kernel.ImpElim(theorem, logic.Reshape(closed, premise))
	}
	for i, m := range motives {
		args := topics[i].args[:len(m.params)]
		own := logic.Reshape(kernel.ForallElim(conjunct(theorem, i, len(motives)), args...), m.term().Instantiate(args...))
		for _, fixed := range m.fixed {
			_, function, _ := logic.AsEq(fixed)
			own = kernel.ImpElim(own, kernel.Refl(function))
		}
		theorems = append(theorems, own)
	}
	return theorems
}
