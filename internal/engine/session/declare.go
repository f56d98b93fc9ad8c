package session

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
)

// declare is the state with what the sentence declares.
func (r *run) declare(declarations ...scope.Declaration) *State {
	next := *r.State
	next.scope = r.scope.With(r.located(r.sentence, declarations...)...)
	return &next
}

// requireNew refuses names that this file has declared already.
func (r *run) requireNew(names ...syntax.Name) {
	for _, name := range names {
		if name.Text != "" && r.scope.Declares(name.Text) {
			refuse(diag.Name, name.Span, "`%s` is declared already in this file\nChoose another name.", name.Text)
		}
	}
}

func (r *run) def(c *syntax.Def) *State { return r.defs(c) }

func (r *run) mutual(c *syntax.Mutual) *State {
	switch {
	case len(c.Datatypes) > 0:
		return r.datatypes(c.Datatypes...)
	case len(c.Inductives) > 0:
		return r.predicates(c.Inductives...)
	}
	return r.defs(c.Defs...)
}

func (r *run) constant(c *syntax.Const) *State {
	r.requireNew(c.Name)
	return r.declareConstant(must(r.env().Const(c)))
}

func (r *run) declareConstant(c *scope.Constant) *State {
	next := r.declare(c)
	if !r.scope.Module().Library { // nobody reads those, and they would be printed at each start
		r.remark("%s : %s", c.Const.Name(), next.Printer().Type(c.Const.Type()))
	}
	return next
}

func (r *run) axiom(c *syntax.Axiom) *State {
	r.requireNew(c.Name)
	statement := must(r.env().Statement(c.Statement))
	theorem := kernel.Postulate(c.Name.Text, statement.Closed())
	r.remark("%s is assumed; every theorem that rests on it will say so", c.Name.Text)
	fact := scope.Proved(c.Name.Text, statement, theorem)
	fact.Axiom = true
	return r.declare(fact)
}

func (r *run) theorem(c *syntax.Theorem) *State {
	r.requireNew(c.Name)
	statement := must(r.env().Statement(c.Statement))
	r.recordHypotheses(c.Statement, statement)
	task := Task{Claims: []Claim{{Name: c.Name.Text, Statement: statement, Simp: c.Simp, Listed: true}}}
	if examiner := r.config.Examiner; examiner != nil {
		task.Barred = examiner.Barred(c.Name.Text)
		return r.begin(task)
	}
	task.given = c.Keyword == "exercise"
	barred, err := Barred(r.Table(), c.Without)
	if err != nil {
		panic(err)
	}
	task.Barred = barred
	return r.begin(task)
}

// Barred are the table's own names for the tactics that an exercise is to do without.
func Barred(table *tactics.Table, without []syntax.Name) (barred []string, err *diag.Error) {
	for _, name := range without {
		row, ok := table.Find(name.Text)
		if !ok {
			return nil, diag.Errorf(diag.Name, name.Span, "there is no tactic `%s` to do without%s", name.Text, diag.DidYouMean(name.Text, slices.Values(table.Names())))
		}
		barred = append(barred, row.Name)
	}
	return barred, nil
}

func (r *run) tactic(c *syntax.TacticDef) *State {
	if r.scope.DeclaresTactic(c.Name.Text) {
		refuse(diag.Name, c.Name.Span, "the tactic `%s` is declared already in this file\nChoose another name.", c.Name.Text)
	}
	if failure := r.engine().Resolve(c.Body); failure != nil {
		panic(failure)
	}
	r.remark("tactic %s is declared", c.Name.Text)
	return r.declare(&scope.Tactic{Name: c.Name.Text, Body: c.Body})
}
