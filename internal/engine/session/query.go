package session

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/help"
	"github.com/rhol-prover/rhol/internal/engine/search"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/theory/derive"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/stdlib"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func (r *run) query(c *syntax.Query) *State {
	if c.Verb != "help" && c.Verb != "search" {
		r.recordName(c.Name)
	}
	switch c.Verb {
	case "check":
		r.answer(r.check(c.Term))
	case "eval":
		r.answer(pretty.Value(r.Printer(), decided(r.evaluate(must(r.env().Term(c.Term, kernel.Type{}))))))
	case "print":
		r.answer(r.print(c.Name))
	case "search":
		r.answer(must(search.Answer(r.ctx, r.layout(), c, r.unimported())))
	case "axioms":
		r.answer(r.axioms(c.Name))
	case "goals":
		r.answer(r.goals())
	case "tree":
		r.answer(r.tree(c.Name))
	case "help":
		r.answer(r.help(c.Name))
	case "hint":
		return r.hint()
	}
	return r.State
}

// evaluate keeps the name of a measured function, or of an operation on int or rat, whose call is stuck on something unknown.
func (r *run) evaluate(t kernel.Term) kernel.Term {
	_, value := logic.Sides(kernel.Evaluate(r.ctx, t))
	if derive.ShowsFuel(value) || walk.Any(value, func(part kernel.Term) bool { return number.IsAbstract(r.Scope(), part.Constant()) }) {
		return match.Reduce(r.ctx, r.Scope(), t)
	}
	return value
}

// check gives the type of a term, or the statement of a fact.
func (r *run) check(t syntax.Term) string {
	term, err := r.env().Term(t, kernel.Type{})
	name, plain := t.(*syntax.Var)
	if err != nil && plain {
		if text, ok := r.showFact(name.Name); ok {
			r.recordName(syntax.Name{Text: name.Name, Span: name.Span})
			return text
		}
	}
	typ := " : " + r.Printer().Type(must(term, err).Type())
	if plain && syntax.IsSymbol(name.Name) {
		return "(" + name.Name + ")" + typ
	}
	if plain { // alone, a polymorphic name would be printed with its type already
		return name.Name + typ
	}
	return pretty.Value(r.Printer(), term) + typ
}

func (r *run) showFact(name string) (string, bool) {
	if g, ok := r.goal(); ok {
		if formula, ok := g.Hyp(name); ok {
			return name + " : " + r.Printer().Term(formula), true
		}
	}
	fact, ok := r.Scope().Fact(name)
	if !ok {
		return "", false
	}
	return r.layout().Fact(name, fact), true
}

// print shows everything that goes by a name.
func (r *run) print(name syntax.Name) string {
	if o := scope.OperatorNamed(r.Scope(), name.Text); o != nil {
		return pretty.Operator(r.Printer(), o)
	}
	var parts []string
	if a, ok := r.Scope().Abbreviation(name.Text); ok {
		parts = append(parts, pretty.Abbreviation(r.Printer(), a))
	}
	d, isType := r.Scope().Datatype(name.Text)
	if isType {
		parts = append(parts, r.Printer().Datatype(d))
	}
	if c, ok := r.Scope().Constant(name.Text); ok && c.Const.Role() != kernel.RoleConstructor {
		parts = append(parts, r.layout().Definition(c))
	} else if ok && !isType {
		parts = append(parts, r.Printer().Datatype(r.Scope().AboutData(c.Const.Datatype())))
	}
	if text, ok := r.showFact(name.Text); ok {
		parts = append(parts, text)
	}
	if len(parts) > 0 {
		return strings.Join(parts, "\n")
	}
	if _, isTactic := r.Grammar()(strings.ToLower(name.Text)); isTactic {
		return r.help(name)
	}
	names := slices.Collect(scope.Names(r.Scope().Constants()))
	names = slices.AppendSeq(slices.AppendSeq(names, scope.Names(r.Scope().Facts())), r.Scope().TypeNames())
	panic(diag.Errorf(diag.Name, name.Span, "nothing is named `%s`%s", name.Text, diag.DidYouMean(name.Text, slices.Values(names))))
}

func (r *run) fact(name syntax.Name) *scope.Fact {
	fact, ok := r.Scope().Fact(name.Text)
	if !ok {
		refuse(diag.Name, name.Span, "there is no theorem `%s`%s", name.Text, diag.DidYouMean(name.Text, scope.Names(r.Scope().Facts())))
	}
	return fact
}

func (r *run) axioms(name syntax.Name) string {
	var axioms []kernel.Axiom
	_, isFact := r.Scope().Fact(name.Text)
	if c, ok := r.Scope().Constant(name.Text); ok && c.Measured != nil && !isFact {
		axioms = c.Measured.Equation.Axioms() // those of the proof that it terminates
	} else {
		axioms = r.fact(name).Theorem().Axioms()
	}
	if len(axioms) == 0 {
		return name.Text + " rests on no axiom"
	}
	lines := []string{name.Text + " rests on:"}
	for _, axiom := range axioms {
		form := "  axiom %s : %s"
		if axiom.IsSorry() {
			form = "  sorry in %s : %s"
		}
		lines = append(lines, fmt.Sprintf(form, axiom.Name(), r.Printer().Term(axiom.Formula())))
	}
	return strings.Join(lines, "\n")
}

func (r *run) goals() string {
	const most = 100
	if r.open == nil {
		return "no proof is open"
	}
	p := r.open.proof
	if p.Open() == 0 {
		return "no goal is left; end the proof with `qed`"
	}
	var parts []string
	for i, g := range p.First(most) {
		heading := fmt.Sprintf("goal %d of %d", i+1, p.Open())
		if i >= p.Focused() {
			heading += ", after `}`"
		}
		parts = append(parts, heading+"\n"+r.layout().Goal(g))
	}
	if p.Open() > most {
		parts = append(parts, fmt.Sprintf("and %d more", p.Open()-most))
	}
	return strings.Join(parts, "\n\n")
}

// tree draws the named theorem's derivation; without a name, that of the open proof or the last one.
func (r *run) tree(name syntax.Name) string {
	if r.open != nil && (name.Text == "" || name.Text == r.open.title()) {
		return r.layout().Tree(r.open.proof.Derivation())
	}
	var fact *scope.Fact
	if name.Text != "" {
		fact = r.fact(name)
	}
	for theorem := range r.theorems.All() {
		if theorem.Derivation != nil && (fact == nil || theorem.Fact == fact) {
			return r.layout().Tree(theorem.Derivation) + display.TrustOf(theorem.Fact.Theorem()).Comments(theorem.Title())
		} else if fact != nil && theorem.Fact == fact {
			refuse(diag.Tactic, name.Span, "the proof of `%s` failed, so there is no derivation to draw", name.Text)
		}
	}
	if fact == nil {
		refuse(diag.Tactic, diag.Span{}, "there is no proof to draw\nState something first, as in `example : 1 + 1 = 2`.")
	}
	panic(diag.Errorf(diag.Name, name.Span, "`%s` was not proved in this script, so there is no derivation to draw\n`print %[1]s` shows its statement.", name.Text))
}

func (r *run) help(topic syntax.Name) string { return must(help.Page(r.Table(), r.Printer(), topic)) }

// unimported are the modules of the library that a search looks into besides the scope.
func (r *run) unimported() (modules []search.Module) {
	if r.scope.Module().Library { // they may be being made from this very script
		return nil
	}
	for _, name := range stdlib.Modules() {
		if !slices.Contains(stdlib.Prelude(), name) {
			modules = append(modules, search.Module{Name: name, Scope: r.config.Library.scopes[name]()})
		}
	}
	return modules
}
