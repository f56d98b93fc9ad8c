package elab

import (
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

// Inductive is the rules that an inductive predicate is to satisfy. They speak of the variable Self,
// which stands for the predicate applied to its Params.
type Inductive struct {
	Name   string
	Self   kernel.Term
	Params []kernel.Term
	Rules  []Rule
}

// Rule is one rule of an inductive predicate.
type Rule struct {
	Name    string
	Formula kernel.Term
	At      diag.Span
}

// Inductive reads an inductive predicate. It does not look at the shape of the rules.
func (env Env) Inductive(d *syntax.Inductive) (Inductive, error) {
	return run(env, d.Name.Span, func(e *elaborator) Inductive {
		name := d.Name.Text
		e.declaring = name
		self := e.bind(d.Name, nil)
		params, predicate := e.parameters(d.Params, name), e.typeOf(d.Type)
		self.typ = arrows(params, predicate)
		requirePredicate := func(mayBeOpen bool) {
			if _, last := result(predicate); last != infer.Prop && !(mayBeOpen && last.IsOpen()) {
				refuse(diag.Type, d.Name.Span, "an inductive predicate's type ends in `prop`, but that of `%s` is `%s`\n"+
					"a type of values is declared with `datatype`", name, e.show(self.typ))
			}
		}
		requirePredicate(true)
		seen, rules := distinct{name: true}, make([]builder, len(d.Rules))
		for i, rule := range d.Rules {
			seen.add(rule.Name, "this declaration")
			rules[i] = e.check(rule.Formula, infer.Prop)
		}
		t := e.generalise(self.typ)
		requirePredicate(false)

		read := Inductive{Name: name, Self: kernel.Fresh(name, e.resolve(predicate))}
		nextName := distinct{}.numbered("_")
		for _, x := range params {
			if x.name == "_" {
				x.name = nextName()
			}
			x.term = kernel.Var(x.name, e.resolve(x.typ))
			read.Params = append(read.Params, x.term)
		}
		whole := e.open(self)[0]
		for i, rule := range d.Rules {
			formula := rules[i]().Replace(kernel.Apply(whole, read.Params...), read.Self)
			if formula.Mentions(whole) {
				refuse(diag.Definition, rule.Formula.At(), "the parameters of `%s` are fixed, so each use of it in `%s` must start `%s`\n"+
					"put an argument that changes after the colon", name, rule.Name.Text, e.printer().Term(kernel.Apply(whole, read.Params...)))
			}
			e.requireShown(d.Name, t, formula)
			read.Rules = append(read.Rules, Rule{rule.Name.Text, formula, rule.Formula.At()})
		}
		return read
	})
}
