package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A clause is a rule taken apart: variables and premises in any order, then a member of the group at args.
type clause struct {
	elab.Introduction
	member int
	parts  []part
	args   []kernel.Term
}

type part struct {
	term      kernel.Term
	isPremise bool
}

// The predicates of one group are defined as the least ones that are closed under the rules of all:
//
//	Pᵢ p x  =  ∀X₁ … Xₖ. rule₁[X] ⇒ … ⇒ ruleₙ[X] ⇒ Xᵢ x
type predicates struct {
	work    budget.Budget
	rules   []kernel.Term
	clauses []clause
	intros  []kernel.HOL // of the clauses
	// Of each member:
	selves  []kernel.Term   // X
	args    [][]kernel.Term // x
	applied []kernel.Term   // P p
	least   []kernel.Term   // λx. ∀X. …
}

// Predicates defines a group of predicates, and proves the rules, the induction principle and the inversion of each.
func Predicates(d elab.Predicates) (declarations []scope.Declaration) {
	p := &predicates{work: budget.Of(maxWork)}
	for _, member := range d.Members {
		types, _ := logic.SplitArrows(member.Self.Type())
		p.selves = append(p.selves, member.Self)
		p.args = append(p.args, slice.Map(types, func(t kernel.Type) kernel.Term { return kernel.Fresh(logic.NameFor(t), t) }))
		for _, rule := range member.Rules {
			p.rules = append(p.rules, rule.Formula)
		}
	}
	for i, member := range d.Members {
		for _, rule := range member.Rules {
			p.clauses = append(p.clauses, p.takeApart(i, rule))
		}
	}
	var constants []kernel.Constant
	for i, self := range p.selves {
		p.least = append(p.least, kernel.Lambdas(p.args[i], kernel.Foralls(p.selves, logic.Implications(p.rules, kernel.Apply(self, p.args[i]...)))))
		constants = append(constants, kernel.Define(self.Name(), kernel.Lambdas(d.Params, p.least[i])))
		p.applied = append(p.applied, kernel.Apply(constants[i].At(constants[i].Type()), d.Params...))
	}
	p.intros = slice.Map(p.clauses, p.introduction)
	inductions, inversions := p.inductions(), p.inversions()

	var facts []scope.Declaration
	for i, constant := range constants {
		about := &scope.Inductive{Params: len(d.Params)}
		if len(constants) > 1 {
			about.Group = constants
		}
		for j, c := range p.clauses {
			if c.member == i {
				rule := fact(c.Name, d.Params, p.intros[j])
				about.Rules, facts = append(about.Rules, rule), append(facts, rule)
			}
		}
		induction, inversion := fact(constant.Name()+".induction", d.Params, inductions[i]), fact(constant.Name()+".inversion", d.Params, inversions[i])
		about.Induction, about.Inversion = induction.Theorem(), inversion.Theorem()
		declarations, facts = append(declarations, &scope.Constant{Const: constant, Inductive: about}), append(facts, induction, inversion)
	}
	return append(declarations, facts...)
}

func (p *predicates) takeApart(member int, rule elab.Introduction) clause {
	c, self := clause{Introduction: rule, member: member}, p.selves[member]
	for rest := rule.Formula; ; {
		charge(&p.work, p.rules...) // the proofs about each part will unfold the predicate
		if premise, conclusion, ok := logic.AsImplies(rest); ok {
			c.parts, rest = append(c.parts, part{premise, true}), conclusion
		} else if body, ok := logic.AsForall(rest); ok && body.Kind() == kernel.KindLambda {
			var x kernel.Term
			x, rest = logic.Open(body)
			c.parts = append(c.parts, part{x, false})
		} else if head, args := logic.Spine(rest); head != self {
			panic(diag.Errorf(diag.Definition, rule.At, "the rule `%s` does not conclude `%s`\n"+
				"a rule has the form `forall VARIABLES. PREMISE -> ... -> %[2]s ARGUMENTS`", rule.Name, self.Name()))
		} else {
			weakening{rule: rule, selves: p.selves}.requirePlain(head, args)
			c.args = args
			return c
		}
	}
}

// at is a formula about the selves with other predicates in their place.
func (p *predicates) at(formula kernel.Term, others []kernel.Term) kernel.Term {
	return formula.Subst(p.selves, others)
}

func (p *predicates) occurIn(t kernel.Term) bool { return slices.ContainsFunc(p.selves, t.Mentions) }

// use takes a rule through the parts of a clause, with the given proofs for each premise.
func (c clause) use(rule kernel.HOL, proofs func(premise kernel.Term) []kernel.HOL) kernel.HOL {
	for _, part := range c.parts {
		if part.isPremise {
			rule = logic.MP(rule, proofs(part.term)...)
		} else {
			rule = kernel.ForallElim(rule, part.term)
		}
	}
	return rule
}

// conclude makes a rule from a proof of its conclusion, which assumes each premise of c about the others.
func (p *predicates) conclude(c clause, others []kernel.Term, h kernel.HOL) kernel.HOL {
	for _, part := range slices.Backward(c.parts) {
		if part.isPremise {
			h = kernel.ImpIntro(p.at(part.term, others), h)
		} else {
			h = kernel.ForallIntro(h, part.term)
		}
	}
	return h
}

// minimal derives Xᵢ args from Pᵢ args, and that the Xs are closed under each rule.
func (p *predicates) minimal(i int, holds kernel.HOL, args, xs []kernel.Term, closed []kernel.HOL) kernel.HOL {
	return logic.MP(kernel.ForallElim(logic.Reshape(holds, p.least[i].Instantiate(args...)), xs...), closed...)
}

// introduction proves a rule: what holds of the Ps in a premise holds of any Xs that are closed under the rules.
func (p *predicates) introduction(c clause) kernel.HOL {
	closed := slice.Map(p.rules, kernel.Assume)
	toSelves := weakening{work: &p.work, rule: c.Introduction, selves: p.selves, from: p.applied, to: p.selves}
	toSelves.step = func(i int, args []kernel.Term, h kernel.HOL) kernel.HOL {
		return p.minimal(i, h, args, p.selves, closed)
	}
	h := c.use(kernel.Assume(c.Formula), func(premise kernel.Term) []kernel.HOL {
		return []kernel.HOL{toSelves.carry(premise, kernel.Assume(p.at(premise, p.applied)), "")}
	})
	h = kernel.ForallIntro(logic.Discharge(h, p.rules...), p.selves...)
	return p.conclude(c, p.applied, logic.Reshape(h, kernel.Apply(p.applied[c.member], c.args...)))
}

// both is λx. P x ∧ q x for each member.
func (p *predicates) both(qs []kernel.Term) (both []kernel.Term) {
	for i, xs := range p.args {
		both = append(both, kernel.Lambdas(xs, logic.And(kernel.Apply(p.applied[i], xs...), qs[i].Instantiate(xs...))))
	}
	return both
}

// half derives a premise about the Ps or, if second, about the qs, assuming it about both.
func (p *predicates) half(c clause, premise kernel.Term, qs []kernel.Term, second bool) kernel.HOL {
	w := weakening{work: &p.work, rule: c.Introduction, selves: p.selves, from: p.both(qs), to: p.applied}
	if second {
		w.to = qs
	}
	w.step = func(i int, args []kernel.Term, h kernel.HOL) kernel.HOL {
		left, right := kernel.AndElim(logic.Reshape(h, w.from[i].Instantiate(args...)))
		if second {
			return right
		}
		return left
	}
	return w.carry(premise, kernel.Assume(p.at(premise, w.from)), "")
}

// induct derives P x ⇒ q x for each member, from a proof of its q at the conclusion of each clause, which may
// assume the clause's premises about both the Ps and the qs.
func (p *predicates) induct(qs []kernel.Term, step func(i int, c clause) kernel.HOL) (implications []kernel.HOL) {
	both := p.both(qs)
	closed := make([]kernel.HOL, len(p.clauses))
	for i, c := range p.clauses {
		holds := c.use(p.intros[i], func(premise kernel.Term) []kernel.HOL { return []kernel.HOL{p.half(c, premise, qs, false)} })
		closed[i] = p.conclude(c, both, logic.Reshape(kernel.AndIntro(holds, step(i, c)), kernel.Apply(both[c.member], c.args...)))
	}
	for i, xs := range p.args {
		holds := kernel.Apply(p.applied[i], xs...)
		_, follows := kernel.AndElim(logic.Reshape(p.minimal(i, kernel.Assume(holds), xs, both, closed), both[i].Instantiate(xs...)))
		implications = append(implications, kernel.ImpIntro(holds, follows))
	}
	return implications
}

// inductions proves ∀Q₁ … Qₖ. step₁ ⇒ … ⇒ stepₙ ⇒ ∀x. Pᵢ x ⇒ Qᵢ x for each member. In a step, a premise that
// mentions a P is followed by its induction hypothesis.
func (p *predicates) inductions() []kernel.HOL {
	qs := slice.Map(p.selves, func(self kernel.Term) kernel.Term {
		if len(p.selves) > 1 {
			return kernel.Fresh("Q_"+self.Name(), self.Type())
		}
		return kernel.Fresh("Q", self.Type())
	})
	steps := make([]kernel.Term, len(p.clauses))
	principles := p.induct(qs, func(i int, c clause) kernel.HOL {
		known := map[kernel.Term][]kernel.HOL{}
		steps[i] = kernel.Apply(qs[c.member], c.args...)
		for _, part := range slices.Backward(c.parts) {
			if !part.isPremise {
				steps[i] = logic.Forall(part.term, steps[i])
				continue
			}
			known[part.term] = []kernel.HOL{p.half(c, part.term, qs, false)}
			if p.occurIn(part.term) {
				known[part.term] = append(known[part.term], p.hypothesis(c, part.term, qs))
			}
			for _, h := range slices.Backward(known[part.term]) {
				steps[i] = logic.Implies(h.Concl(), steps[i])
			}
		}
		return c.use(kernel.Assume(steps[i]), func(premise kernel.Term) []kernel.HOL { return known[premise] })
	})
	for i, follows := range principles {
		principles[i] = kernel.ForallIntro(logic.Discharge(kernel.ForallIntro(follows, p.args[i]...), steps...), qs...)
	}
	return principles
}

// hypothesis is the induction hypothesis of a premise. Where the premise chooses, by ∃ or ∨, it keeps
// P and q together, since they hold of the same choice.
func (p *predicates) hypothesis(c clause, premise kernel.Term, qs []kernel.Term) kernel.HOL {
	for t := range logic.Subterms(premise) {
		head, _ := logic.Head(t)
		if c := head.Constant(); (c == kernel.Exists.Constant() || c == kernel.Or.Constant()) && p.occurIn(t) {
			return logic.Reshape(kernel.Assume(p.at(premise, p.both(qs))), p.reducedAt(premise, p.both(qs)))
		}
	}
	return p.half(c, premise, qs, true)
}

// reducedAt is at for λs, which it applies to their arguments.
func (p *predicates) reducedAt(t kernel.Term, functions []kernel.Term) kernel.Term {
	if !p.occurIn(t) {
		return t
	}
	if head, args := logic.Spine(t); slices.Contains(p.selves, head) {
		return functions[slices.Index(p.selves, head)].Instantiate(args...)
	}
	if t.Kind() == kernel.KindLetrec {
		return p.at(t, functions)
	}
	return walk.MapChildren(t, func(child kernel.Term) kernel.Term { return p.reducedAt(child, functions) })
}
