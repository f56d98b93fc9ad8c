package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A clause is a rule taken apart: variables and premises in any order, then the predicate at args.
type clause struct {
	elab.Rule
	parts []part
	args  []kernel.Term
}

type part struct {
	term      kernel.Term
	isPremise bool
}

// A predicate is an inductive predicate being derived. It is defined as the least one closed under its rules:
//
//	P p x  =  ∀X. rule₁[X] ⇒ … ⇒ ruleₙ[X] ⇒ X x
type predicate struct {
	elab.Inductive
	work    budget.Budget
	rules   []kernel.Term
	clauses []clause
	args    []kernel.Term // x
	applied kernel.Term   // P p
	least   kernel.Term   // λx. ∀X. …
	intros  []kernel.HOL
}

// Inductive defines a predicate, and proves its rules, its induction principle and its inversion.
func Inductive(d elab.Inductive) []scope.Declaration {
	p := &predicate{Inductive: d, work: budget.Of(maxWork)}
	types, _ := logic.SplitArrows(d.Self.Type())
	for _, t := range types {
		p.args = append(p.args, kernel.Fresh(logic.NameFor(t), t))
	}
	for _, rule := range d.Rules {
		p.rules = append(p.rules, rule.Formula)
	}
	for _, rule := range d.Rules {
		p.clauses = append(p.clauses, p.takeApart(rule))
	}
	p.least = kernel.Lambdas(p.args, logic.Forall(d.Self, logic.Implications(p.rules, kernel.Apply(d.Self, p.args...))))
	constant := kernel.Define(d.Name, kernel.Lambdas(d.Params, p.least))
	p.applied = kernel.Apply(constant.At(constant.Type()), d.Params...)

	about := &scope.Inductive{Params: len(d.Params)}
	declarations := []scope.Declaration{&scope.Constant{Const: constant, Inductive: about}}
	for i, c := range p.clauses {
		p.intros = append(p.intros, p.introduction(c))
		about.Rules = append(about.Rules, fact(c.Name, d.Params, p.intros[i]))
		declarations = append(declarations, about.Rules[i])
	}
	induction, inversion := fact(d.Name+".induction", d.Params, p.induction()), fact(d.Name+".inversion", d.Params, p.inversion())
	about.Induction, about.Inversion = induction.Theorem(), inversion.Theorem()
	return append(declarations, induction, inversion)
}

func (p *predicate) takeApart(rule elab.Rule) clause {
	c := clause{Rule: rule}
	for rest := rule.Formula; ; {
		charge(&p.work, p.rules...) // the proofs about each part will unfold the predicate
		if premise, conclusion, ok := logic.AsImplies(rest); ok {
			c.parts, rest = append(c.parts, part{premise, true}), conclusion
		} else if body, ok := logic.AsForall(rest); ok && body.Kind() == kernel.KindLambda {
			var x kernel.Term
			x, rest = logic.Open(body)
			c.parts = append(c.parts, part{x, false})
		} else if head, args := logic.Spine(rest); head != p.Self {
			panic(diag.Errorf(diag.Definition, rule.At, "the rule `%s` does not conclude `%s`\n"+
				"a rule has the form `forall VARIABLES. PREMISE -> ... -> %[2]s ARGUMENTS`", rule.Name, p.Name))
		} else if slices.ContainsFunc(args, func(arg kernel.Term) bool { return arg.Mentions(p.Self) }) {
			weakening{rule: rule, self: p.Self}.refuse("in its own argument")
		} else {
			c.args = args
			return c
		}
	}
}

// at is a formula about Self with another predicate in its place.
func (p *predicate) at(formula, predicate kernel.Term) kernel.Term {
	return weakening{self: p.Self}.at(formula, predicate)
}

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

// conclude makes a rule from a proof of its conclusion, which assumes each premise of c about a predicate.
func (p *predicate) conclude(c clause, predicate kernel.Term, h kernel.HOL) kernel.HOL {
	for _, part := range slices.Backward(c.parts) {
		if part.isPremise {
			h = kernel.ImpIntro(p.at(part.term, predicate), h)
		} else {
			h = kernel.ForallIntro(h, part.term)
		}
	}
	return h
}

// minimal derives X args from P args, and that X is closed under each rule.
func (p *predicate) minimal(holds kernel.HOL, args []kernel.Term, x kernel.Term, closed []kernel.HOL) kernel.HOL {
	return logic.MP(kernel.ForallElim(logic.Reshape(holds, p.least.Instantiate(args...)), x), closed...)
}

// introduction proves a rule of P: what holds of P in a premise holds of any X that is closed under the rules.
func (p *predicate) introduction(c clause) kernel.HOL {
	closed := make([]kernel.HOL, len(p.rules))
	for i, rule := range p.rules {
		closed[i] = kernel.Assume(rule)
	}
	toSelf := weakening{work: &p.work, rule: c.Rule, self: p.Self, from: p.applied, to: p.Self, step: func(args []kernel.Term, h kernel.HOL) kernel.HOL {
		return p.minimal(h, args, p.Self, closed)
	}}
	h := c.use(kernel.Assume(c.Formula), func(premise kernel.Term) []kernel.HOL {
		return []kernel.HOL{toSelf.carry(premise, kernel.Assume(p.at(premise, p.applied)), "")}
	})
	h = kernel.ForallIntro(logic.Discharge(h, p.rules...), p.Self)
	return p.conclude(c, p.applied, logic.Reshape(h, kernel.Apply(p.applied, c.args...)))
}

// both is λx. P x ∧ q x.
func (p *predicate) both(q kernel.Term) kernel.Term {
	return kernel.Lambdas(p.args, logic.And(kernel.Apply(p.applied, p.args...), q.Instantiate(p.args...)))
}

// half derives a premise about P or, if second, about q, assuming it about both.
func (p *predicate) half(c clause, premise, q kernel.Term, second bool) kernel.HOL {
	both, to := p.both(q), p.applied
	if second {
		to = q
	}
	return weakening{work: &p.work, rule: c.Rule, self: p.Self, from: both, to: to, step: func(args []kernel.Term, h kernel.HOL) kernel.HOL {
		left, right := kernel.AndElim(logic.Reshape(h, both.Instantiate(args...)))
		if second {
			return right
		}
		return left
	}}.carry(premise, kernel.Assume(p.at(premise, both)), "")
}

// induct derives P x ⇒ q x from a proof of q at the conclusion of each clause, which may assume the
// clause's premises about both P and q.
func (p *predicate) induct(q kernel.Term, step func(i int, c clause) kernel.HOL) kernel.HOL {
	both := p.both(q)
	closed := make([]kernel.HOL, len(p.clauses))
	for i, c := range p.clauses {
		holds := c.use(p.intros[i], func(premise kernel.Term) []kernel.HOL { return []kernel.HOL{p.half(c, premise, q, false)} })
		closed[i] = p.conclude(c, both, logic.Reshape(kernel.AndIntro(holds, step(i, c)), kernel.Apply(both, c.args...)))
	}
	holds := kernel.Apply(p.applied, p.args...)
	_, follows := kernel.AndElim(logic.Reshape(p.minimal(kernel.Assume(holds), p.args, both, closed), both.Instantiate(p.args...)))
	return kernel.ImpIntro(holds, follows)
}

// induction proves ∀Q. step₁ ⇒ … ⇒ stepₙ ⇒ ∀x. P x ⇒ Q x. In a step, a premise that mentions P is
// followed by its induction hypothesis.
func (p *predicate) induction() kernel.HOL {
	q := kernel.Fresh("Q", p.Self.Type())
	steps := make([]kernel.Term, len(p.clauses))
	follows := p.induct(q, func(i int, c clause) kernel.HOL {
		known := map[kernel.Term][]kernel.HOL{}
		steps[i] = kernel.Apply(q, c.args...)
		for _, part := range slices.Backward(c.parts) {
			if !part.isPremise {
				steps[i] = logic.Forall(part.term, steps[i])
				continue
			}
			known[part.term] = []kernel.HOL{p.half(c, part.term, q, false)}
			if part.term.Mentions(p.Self) {
				known[part.term] = append(known[part.term], p.hypothesis(c, part.term, q))
			}
			for _, h := range slices.Backward(known[part.term]) {
				steps[i] = logic.Implies(h.Concl(), steps[i])
			}
		}
		return c.use(kernel.Assume(steps[i]), func(premise kernel.Term) []kernel.HOL { return known[premise] })
	})
	return kernel.ForallIntro(logic.Discharge(kernel.ForallIntro(follows, p.args...), steps...), q)
}

// hypothesis is the induction hypothesis of a premise. Where the premise chooses, by ∃ or ∨, it keeps
// P and q together, since they hold of the same choice.
func (p *predicate) hypothesis(c clause, premise, q kernel.Term) kernel.HOL {
	for t := range logic.Subterms(premise) {
		head, _ := logic.Head(t)
		if c := head.Constant(); (c == kernel.Exists.Constant() || c == kernel.Or.Constant()) && t.Mentions(p.Self) {
			return logic.Reshape(kernel.Assume(p.at(premise, p.both(q))), p.reducedAt(premise, p.both(q)))
		}
	}
	return p.half(c, premise, q, true)
}

// reducedAt is at for a λ, which it applies to its arguments.
func (p *predicate) reducedAt(t, function kernel.Term) kernel.Term {
	if !t.Mentions(p.Self) {
		return t
	}
	if head, args := logic.Spine(t); head == p.Self {
		return function.Instantiate(args...)
	}
	if t.Kind() == kernel.KindLetrec {
		return p.at(t, function)
	}
	return walk.MapChildren(t, func(child kernel.Term) kernel.Term { return p.reducedAt(child, function) })
}
