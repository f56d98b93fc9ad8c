package nest

import (
	"maps"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// provePrinciple proves induction on the whole nest, with a predicate for each of its types and a premise for
// each of their constructors:
//
//	⊢ ∀P₁ … Pₙ. (∀fields. Pⱼ child ⇒ … ⇒ Pᵢ (C fields)) ⇒ … ⇒ (∀x. P₁ x) ∧ … ∧ (∀x. Pₙ x)
//
// It is strong induction on a size that counts the constructors of the containers too.
func (n *Nest) provePrinciple() kernel.HOL {
	counting := system{n, kernel.Nat(), nil, func(_ int, children []kernel.Term) kernel.Term { return oneMore(children) }}
	counts := counting.solve(func(_ int, solution kernel.Term) kernel.Term { return define(n.names[0]+".count", solution) })
	ps := slice.Map(n.types, func(t kernel.Type) kernel.Term { return kernel.Fresh("P", kernel.Arrow(t, kernel.Prop())) })
	// below says that the i-th predicate holds of a value whose count is less than the bound.
	below := func(i int, bound kernel.Term) kernel.Term {
		x := n.variable(i)
		return kernel.Lambda(x, logic.Implies(logic.Lt(kernel.Apply(counts[i], x), bound), kernel.Apply(ps[i], x)))
	}
	k := kernel.Fresh("k", kernel.Nat())
	var claims, premises []kernel.Term
	for i := range n.types {
		claims = append(claims, logic.Forall(logic.Open(below(i, k))))
	}
	motive := kernel.Lambda(k, logic.Conjunction(claims...))
	hypotheses := logic.SplitConjunction(kernel.Assume(motive.Instantiate(k)), len(n.types))

	var bases, steps []kernel.HOL
	for i, t := range n.types {
		x := n.variable(i)
		negative := logic.Lt(kernel.Apply(counts[i], x), logic.Num(0))
		absurd := logic.Distinct(logic.Reshape(kernel.Assume(negative), logic.Holds(logic.Bool(false))))
		bases = append(bases, kernel.ForallIntro(kernel.ImpIntro(negative, kernel.FalseElim(absurd, kernel.Apply(ps[i], x))), x))

		var branches []logic.Branch
		for j, constructor := range t.Constructors() {
			fields, children := logic.FreshFields(constructor), n.children[i][j]
			value := kernel.Apply(constructor, fields...)
			bounded := logic.Lt(kernel.Apply(counts[i], value), logic.Succ(k))
			parts := slice.Map(children, func(c child) kernel.Term { return kernel.Apply(counts[c.typ], fields[c.field]) })
			var known []kernel.HOL
			for at, smaller := range n.eachBelow(parts, k, kernel.Assume(bounded)) {
				known = append(known, kernel.ImpElim(kernel.ForallElim(hypotheses[children[at].typ], fields[children[at].field]), smaller))
			}
			premise := kernel.Foralls(fields, logic.Implications(slice.Map(known, kernel.HOL.Concl), kernel.Apply(ps[i], value)))
			holds := logic.MP(kernel.ForallElim(kernel.Assume(premise), fields...), known...)
			premises, branches = append(premises, premise), append(branches, logic.Branch{Fields: fields, Proof: kernel.ImpIntro(bounded, holds)})
		}
		steps = append(steps, logic.Induct(below(i, logic.Succ(k)), branches...))
	}
	bounded := logic.Induct(motive, logic.Branch{Proof: logic.Conjoin(bases)}, logic.Branch{Fields: []kernel.Term{k}, Proof: logic.Conjoin(steps)})

	var conclusions []kernel.HOL
	for i := range n.types {
		x := n.variable(i)
		count := kernel.Apply(counts[i], x)
		within := logic.Reshape(kernel.ForallElim(n.library.lemma("le_refl"), count), logic.Lt(count, logic.Succ(count)))
		claim := logic.SplitConjunction(kernel.ForallElim(bounded, logic.Succ(count)), len(n.types))[i]
		conclusions = append(conclusions, kernel.ForallIntro(kernel.ImpElim(kernel.ForallElim(claim, x), within), x))
	}
	return kernel.ForallIntro(logic.Discharge(logic.Conjoin(conclusions), premises...), ps...)
}

// eachBelow derives tᵢ < k for each of the terms, from what is convertible with t₁ + … + tₙ < k.
func (n *Nest) eachBelow(terms []kernel.Term, k kernel.Term, h kernel.HOL) []kernel.HOL {
	if len(terms) == 0 {
		return nil
	}
	h = logic.Reshape(h, logic.Lt(total(terms), k))
	if len(terms) == 1 {
		return []kernel.HOL{h}
	}
	first, last := total(terms[:len(terms)-1]), terms[len(terms)-1]
	part := func(lemma string, t, other kernel.Term) kernel.HOL {
		chain := kernel.ForallElim(n.library.lemma("le_lt_trans"), t, total(terms), k)
		return logic.MP(chain, kernel.ForallElim(n.library.lemma(lemma), t, other), h)
	}
	return append(n.eachBelow(terms[:len(terms)-1], k, part("le_add_r", first, last)), part("le_add_l", last, first))
}

// Induction is induction on some types of a nest together.
type Induction struct {
	// Principle is ⊢ ∀P₁ … Pₙ. (one premise a constructor) ⇒ (∀x. P₁ x) ∧ … ∧ (∀x. Pₙ x). The premises are in
	// the order of the declaration, and each has a hypothesis for each field that holds a value of one of those types.
	Principle kernel.HOL
	// Opaque are the other types that hold such values in a way that no hypothesis can state, since they recur themselves.
	Opaque []kernel.Datatype
}

// locate finds distinct types in the nest, at one choice of the group's parameters.
func (n *Nest) locate(types []kernel.Type) (positions []int, params map[string]kernel.Type, ok bool) {
	params = map[string]kernel.Type{}
	for _, t := range types {
		at := slices.IndexFunc(n.types, func(general kernel.Type) bool { return general.Match(t, maps.Clone(params)) })
		if at < 0 {
			return nil, nil, false
		}
		n.types[at].Match(t, params)
		positions = append(positions, at)
	}
	return positions, params, true
}

// Has reports whether the types are all in the nest, at one choice of the group's parameters.
func (n *Nest) Has(types ...kernel.Type) bool {
	_, _, ok := n.locate(types)
	return ok
}

// Induction is for distinct types that the nest has, in that order. Fields makes the variables of a constructor.
func (n *Nest) Induction(types []kernel.Type, fields func(constructor kernel.Term) []kernel.Term) Induction {
	chosen, params, ok := n.locate(types)
	logic.Require(ok, "an induction is on types that are not of one group")
	d := &descent{Nest: n, chosen: chosen, motives: make([]kernel.Term, len(n.types))}
	d.fold = n.every(nil, d.motive)
	for _, i := range chosen {
		d.motives[i] = kernel.Fresh("P", kernel.Arrow(n.types[i], kernel.Prop()))
	}
	principle := kernel.InstTypes(d.prove(fields), params)
	return Induction{principle, d.opaque}
}

// A descent is the principle of the whole nest, with a variable as the predicate of each chosen type. That of any
// other type says the same of the chosen values inside it.
type descent struct {
	*Nest
	fold    fold
	chosen  []int
	motives []kernel.Term
	opaque  []kernel.Datatype
}

// maxHypothesis bounds the size of what is said of a member that is not chosen.
const maxHypothesis = 400

func (d *descent) isChosen(i int) bool { return slices.Contains(d.chosen, i) }

// motive is the predicate of the i-th type, or the zero Term if the fold writes that out.
func (d *descent) motive(i int) kernel.Term {
	if !d.motives[i].IsZero() || d.names[i] == "" {
		return d.motives[i]
	}
	x := d.variable(i)
	d.motives[i] = kernel.Lambda(x, logic.True())
	holds := func(stops func(int) bool) func(int) bool {
		return func(j int) bool { return d.reaches(i, j, stops) }
	}
	var stated kernel.Term
	switch {
	case !slices.ContainsFunc(d.chosen, holds(d.isChosen)):
		return d.motives[i]
	case d.isMember(i):
		if !d.reaches(i, i, d.isChosen) {
			stated = kernel.Lambda(x, d.fold.cases(i, x, d.fold.at))
		}
	case !slices.ContainsFunc(d.chosen, func(j int) bool { return !d.isMember(j) && holds(d.isMember)(j) }):
		stated = kernel.Apply(general(d.alls[i]), slice.Map(d.reached[i], d.fold.function)...)
	}
	if stated.IsZero() || stated.Size() > maxHypothesis {
		d.opaque = append(d.opaque, d.types[i].Datatype())
	} else {
		d.motives[i] = stated
	}
	return d.motives[i]
}

func (d *descent) prove(fields func(constructor kernel.Term) []kernel.Term) kernel.HOL {
	ps := slice.Map(d.chosen, d.motive)
	saysNothing := func(t kernel.Term) bool { return !slices.ContainsFunc(ps, t.Mentions) }
	var all []kernel.Term
	for i := range d.types {
		all = append(all, d.fold.function(i))
	}
	h := kernel.ForallElim(d.principle(), all...)
	var premises []kernel.Term
	for i, t := range d.types {
		for k, constructor := range t.Constructors() {
			xs := fields(constructor)
			claim := d.fold.at(i, kernel.Apply(constructor, xs...))
			hypotheses := slice.Map(d.children[i][k], func(c child) kernel.Term { return d.fold.at(c.typ, xs[c.field]) })
			holds := kernel.TrueIntro()
			if d.isChosen(i) {
				useful := slices.DeleteFunc(slices.Clone(hypotheses), saysNothing)
				premise := kernel.Foralls(xs, logic.Implications(useful, claim))
				premises = append(premises, premise)
				holds = logic.MP(kernel.ForallElim(kernel.Assume(premise), xs...), slice.Map(useful, kernel.Assume)...)
			} else if !logic.IsTrue(claim) {
				holds = d.fromChildren(i, claim, logic.Conjoin(slice.Map(hypotheses, kernel.Assume)))
			}
			needed, _, _ := logic.AsImplies(h.Concl())
			h = kernel.ImpElim(h, logic.Reshape(kernel.ForallIntro(logic.Discharge(holds, hypotheses...), xs...), needed))
		}
	}
	conclusions := logic.SplitConjunction(h, len(d.types))
	h = logic.Conjoin(slice.Map(d.chosen, func(i int) kernel.HOL { return conclusions[i] }))
	return kernel.ForallIntro(logic.Discharge(h, premises...), ps...)
}

// fromChildren derives what is said of a constructed value of the i-th type from what is said of its children.
func (n *Nest) fromChildren(i int, formula kernel.Term, children kernel.HOL) kernel.HOL {
	if n.alls[i] == nil || n.alls[i].Measured == nil {
		return logic.Reshape(children, formula)
	}
	_, args := logic.Spine(formula)
	equation := kernel.ForallElim(n.alls[i].Measured.Equation, args...)
	_, unfolded := logic.Sides(equation)
	return kernel.Transport(kernel.Sym(equation), logic.Reshape(children, unfolded))
}
