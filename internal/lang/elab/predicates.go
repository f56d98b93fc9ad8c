package elab

import (
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

// Predicates are the rules that some inductive predicates are to satisfy together. They have the same
// fixed parameters.
type Predicates struct {
	Params  []kernel.Term
	Members []Predicate
}

// Predicate is one of those. The rules speak of the variable Self, which stands for it applied to the parameters.
type Predicate struct {
	Self  kernel.Term
	Rules []Introduction
}

// Introduction is one rule of an inductive predicate.
type Introduction struct {
	Name    string
	Formula kernel.Term
	At      diag.Span
}

// A predicate is one being read.
type predicate struct {
	*syntax.Inductive
	self   *local
	params []*local
	rest   *ty // after the parameters
	rules  []builder
}

// Predicates reads inductive predicates that may mention one another. It does not look at the shape of the rules.
func (env Env) Predicates(written []*syntax.Inductive) (Predicates, error) {
	return run(env, written[0].Name.Span, func(e *elaborator) Predicates {
		group, seen, place := make([]*predicate, len(written)), distinct{}, "this declaration"
		for i, d := range written {
			seen.add(d.Name, place)
			group[i] = &predicate{Inductive: d, self: e.bind(d.Name, nil)}
		}
		for _, p := range group {
			e.declaring = p.Name.Text
			p.params, p.rest = e.parameters(p.Params, p.Name.Text), e.typeOf(p.Type)
			p.self.typ = arrows(p.params, p.rest)
			e.unbind(p.params...)
			e.requirePredicate(p, true)
			e.requireSameParameters(group[0], p)
		}
		for _, p := range group {
			e.declaring = p.Name.Text
			for _, x := range p.params {
				e.locals[x.name] = x
			}
			for _, rule := range p.Rules {
				seen.add(rule.Name, place)
				p.rules = append(p.rules, e.check(rule.Formula, infer.Prop))
			}
			e.unbind(p.params...)
		}
		whole := infer.Prop
		for i := len(group) - 1; i >= 0; i-- {
			whole = infer.Arrow(group[i].self.typ, whole)
		}
		e.declaring = group[0].Name.Text
		e.generalise(whole)
		return e.buildPredicates(group)
	})
}

func (e *elaborator) requirePredicate(p *predicate, mayBeOpen bool) {
	if _, last := result(p.rest); last != infer.Prop && !(mayBeOpen && last.IsOpen()) {
		refuse(diag.Type, p.Name.Span, "an inductive predicate's type ends in `prop`, but that of `%s` is `%s`\n"+
			"a type of values is declared with `datatype`", p.Name.Text, e.show(p.self.typ))
	}
}

func (e *elaborator) requireSameParameters(first, p *predicate) {
	same := len(p.params) == len(first.params)
	for i := 0; same && i < len(p.params); i++ {
		same = e.Unify(p.params[i].typ, first.params[i].typ)
	}
	if !same {
		refuse(diag.Definition, p.Name.Span, "the predicates of a group have the same fixed parameters, but those of `%s` and `%s` differ\n"+
			"put an argument that only one of them has after the colon", first.Name.Text, p.Name.Text)
	}
}

func (e *elaborator) buildPredicates(group []*predicate) (read Predicates) {
	nextName := distinct{}.numbered("_")
	for _, x := range group[0].params {
		if x.name == "_" {
			x.name = nextName()
		}
		read.Params = append(read.Params, kernel.Var(x.name, e.resolve(x.typ)))
	}
	var wholes []kernel.Term
	for _, p := range group {
		e.requirePredicate(p, false)
		for i, x := range p.params {
			x.term = read.Params[i]
		}
		wholes = append(wholes, e.open(p.self)[0])
		read.Members = append(read.Members, Predicate{Self: kernel.Fresh(p.Name.Text, e.resolve(p.rest))})
	}
	for i, p := range group {
		for j, rule := range p.Rules {
			formula := p.rules[j]()
			for k, whole := range wholes {
				applied := kernel.Apply(whole, read.Params...)
				formula = formula.Replace(applied, read.Members[k].Self)
				if formula.Mentions(whole) {
					refuse(diag.Definition, rule.Formula.At(), "the parameters of `%s` are fixed, so each use of it in `%s` must start `%s`\n"+
						"put an argument that changes after the colon", whole.Name(), rule.Name.Text, e.printer().Term(applied))
				}
			}
			for k, whole := range wholes { // each is defined by the rules of all
				e.requireShown(group[k].Name, whole.Type(), formula, wholes[i])
			}
			read.Members[i].Rules = append(read.Members[i].Rules, Introduction{rule.Name.Text, formula, rule.Formula.At()})
		}
	}
	return read
}
