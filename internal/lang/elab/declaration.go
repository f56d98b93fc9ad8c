package elab

import (
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Statement reads what a theorem or an axiom says. Unnamed hypotheses become H1, H2, ….
func (env Env) Statement(s syntax.Statement) (logic.Statement, error) {
	return run(env, s.Formula.At(), func(e *elaborator) (read logic.Statement) {
		seen := distinct{}
		var vars []*local
		for _, item := range s.Context {
			if item.Name.Text != "" {
				seen.add(item.Name, "this statement")
			}
			if item.Formula == nil {
				vars = append(vars, e.bind(item.Name, e.typeOf(item.Type)))
			}
		}
		var hyps []builder
		nextHyp := seen.numbered("H")
		for _, item := range s.Context {
			if item.Formula != nil {
				name := item.Name.Text
				if name == "" || name == "_" {
					name = nextHyp()
				}
				hyps, read.Hyps = append(hyps, e.check(item.Formula, infer.Prop)), append(read.Hyps, logic.Hyp{Name: name})
			}
		}
		programs, results := e.programs(s)
		assertion := e.check(s.Formula, infer.Prop)
		e.settle()

		nextVar := seen.numbered("x")
		for _, x := range vars {
			if x.name == "_" {
				x.name = nextVar()
			}
			x.term = kernel.Var(x.name, e.resolve(x.typ))
			read.Vars = append(read.Vars, x.term)
		}
		for i, build := range hyps {
			read.Hyps[i].Formula = build()
		}
		bound := e.open(results...)
		read.Assertion = assertion()
		if len(programs) > 0 {
			read.Programs, read.Assertion = buildAll(programs), kernel.Lambdas(bound, read.Assertion)
		}
		return read
	})
}

// numbered gives the names stem1, stem2, … that are not taken.
func (seen distinct) numbered(stem string) func() string {
	n := 0
	return func() string {
		for n++; seen[stem+strconv.Itoa(n)]; n++ {
		}
		return stem + strconv.Itoa(n)
	}
}

// programs checks the programs of a judgment, and then brings their results into scope.
func (e *elaborator) programs(s syntax.Statement) ([]builder, []*local) {
	if s.Left == nil {
		return nil, nil
	}
	leftType := e.typeOf(s.LeftType)
	left := e.check(s.Left, leftType)
	if s.Right == nil {
		return []builder{left}, []*local{e.bind(syntax.Name{Text: "r"}, leftType)}
	}
	rightType := e.typeOf(s.RightType)
	right := e.check(s.Right, rightType)
	return []builder{left, right}, []*local{e.bind(syntax.Name{Text: "r1"}, leftType), e.bind(syntax.Name{Text: "r2"}, rightType)}
}

// generalise ends the checking of a definition of type t. A type that is open but no part of t, such
// as that of the elements in `length []`, cannot be chosen by a caller, and becomes nat. Under a
// quantifier that guess would decide what is true, so there it is refused.
func (e *elaborator) generalise(t *ty) kernel.Type {
	e.settle()
	general := e.resolve(t)
	for _, x := range e.quantified {
		if x.used {
			e.invent = func() kernel.Type {
				panic(diag.Errorf(diag.Definition, x.at, "the value of `%s` would depend on the type of `%s`, which nothing here settles\n"+
					"write it, as in `(%[2]s : nat)`", e.declaring, x.name))
			}
			e.resolve(x.typ)
		}
	}
	e.invent = kernel.Nat
	return general
}

// requireShown refuses a definition whose terms have a type variable that its type t has not.
func (e *elaborator) requireShown(name syntax.Name, t kernel.Type, terms ...kernel.Term) {
	shown := t.Vars()
	for _, v := range logic.TypeVars(terms...) {
		if !slices.Contains(shown, v) {
			refuse(diag.Definition, name.Span, "the value of `%s` would depend on `'%s`, which its type `%s` does not show\n"+
				"write a particular type for `'%[2]s`, or add a parameter whose type has it", name.Text, v, e.printer().Type(t))
		}
	}
}

// Const reads a constant that has no definition.
func (env Env) Const(d *syntax.Const) (*scope.Constant, error) {
	t, err := env.Type(d.Type)
	if err != nil {
		return nil, err
	}
	return &scope.Constant{Const: kernel.Declare(d.Name.Text, t)}, nil
}
