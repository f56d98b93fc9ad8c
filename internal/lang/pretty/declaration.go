package pretty

import (
	"fmt"

	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Statement prints a theorem as it would be declared; without a name it is an example.
func (p Printer) Statement(name string, s logic.Statement) string {
	return p.print(func(w *writer) {
		outer := w.mark()
		w.begin(2)
		w.begin(4)
		if name == "" {
			w.text("example")
		} else {
			w.text("theorem ")
			w.name(name)
		}
		xs := make([]*entity, len(s.Vars))
		for i, v := range s.Vars {
			xs[i] = w.enter(newVariable(v.Name(), v.Type(), known))
			w.globals.Set(v, xs[i])
		}
		w.typedParameters(xs)
		for _, h := range s.Hyps {
			w.fill()
			w.open("[")
			w.name(h.Name)
			w.text(" : ")
			w.term(h.Formula, whole.expecting(formulaWanted), known)
			w.close("]")
		}
		w.text(" :")
		w.end()
		w.line()
		w.judgment(s.Judgment)
		w.end()
		w.release(outer)
	})
}

func (w *writer) typedParameters(xs []*entity) {
	if len(xs) == 0 {
		return
	}
	for _, x := range xs {
		x.shown = true
	}
	distinct(xs)
	w.text(" ")
	w.variables(xs, false)
}

// Definition prints a constant as it would be declared, with the others of its `mutual` group.
func (p Printer) Definition(c *scope.Constant) string {
	var group []kernel.Constant
	if c.Inductive != nil {
		group = c.Inductive.Group
	} else if c.Measured != nil {
		group = c.Measured.Group()
	}
	return p.print(func(w *writer) {
		if len(group) < 2 {
			w.declaration(c)
		} else {
			w.mutual(len(group), func(i int) { w.declaration(w.Scope.About(group[i])) })
		}
	})
}

func (w *writer) mutual(members int, member func(int)) {
	w.begin(0)
	w.begin(2)
	w.text("mutual")
	for i := range members {
		w.newline()
		member(i)
	}
	w.end()
	w.newline()
	w.text("end")
	w.end()
}

func (w *writer) declaration(c *scope.Constant) {
	outer := w.mark()
	body, defined := c.Const.At(c.Const.Type()).Definition()
	switch {
	case c.Inductive != nil:
		w.inductive(c)
	case c.Measured != nil:
		w.measured(c)
	case defined:
		w.definition(c.Const, body)
	default:
		w.text("const ")
		w.name(c.Const.Name())
		w.ofType(c.Const.Type())
	}
	w.release(outer)
}

// Operator prints the declaration of an operator.
func Operator(p Printer, o *scope.Operator) string {
	return fmt.Sprintf(`%s %d "%s" = %s`, o.Keyword(), o.Level, o.Symbol, p.Scope.NameOf(o.Const))
}

func (w *writer) definition(c kernel.Constant, body kernel.Term) {
	// In its own body the name means the new function, and hides an older one.
	self := w.enter(newVariable(c.Name(), c.Type(), known))
	self.fixed = true
	if body.Kind() == kernel.KindLetrec && body.Name() == c.Name() {
		body, w.indexed = body.Body(), append(w.indexed, self)
	}
	xs, body, _ := w.parameters(body, known)
	w.equation(c, xs, func() {}, body)
}

func (w *writer) measured(c *scope.Constant) {
	xs := make([]*entity, c.Measured.Arity)
	equation, measure := partial{term: c.Measured.Equation.Concl()}, c.Measured.Measure
	for i := range xs {
		equation.term, _ = logic.AsForall(equation.term)
		xs[i], measure = w.peel(&equation, known), measure.Body()
	}
	_, body, _ := logic.AsEq(equation.term)
	w.equation(c.Const, xs, func() {
		if c.Measured.Recursion != nil { // the size of a datatype is its own measure
			w.text(" decreasing ")
			w.term(measure, place{level: syntax.LevelSum}, known)
		}
	}, body)
}

func (w *writer) equation(c kernel.Constant, xs []*entity, measure func(), body kernel.Term) {
	w.begin(2)
	w.text("def ")
	w.name(c.Name())
	w.typedParameters(xs)
	w.ofType(body.Type())
	measure()
	w.text(" =")
	w.line()
	w.term(body, whole.expecting(expectationOf(body.Type())), known)
	w.end()
}

func (w *writer) inductive(c *scope.Constant) {
	xs := make([]*entity, c.Inductive.Params)
	first, rest := partial{term: c.Inductive.Inversion.Concl()}, c.Const.Type()
	for i := range xs {
		first.term, _ = logic.AsForall(first.term)
		xs[i] = w.peel(&first, known)
		_, rest, _ = rest.AsArrow()
	}
	w.block("| ", len(c.Inductive.Rules), func() {
		w.text("inductive ")
		w.name(c.Const.Name())
		w.typedParameters(xs)
		w.ofType(rest)
	}, func(i int) {
		rule := c.Inductive.Rules[i]
		formula := rule.Statement().Closed()
		for range xs {
			formula, _ = logic.AsForall(formula)
			formula = formula.Body()
		}
		w.name(rule.Name)
		w.text(" :")
		w.line()
		w.term(formula, whole.expecting(formulaWanted), known)
	})
}

// Datatype prints a datatype as it would be declared, with the others of its `mutual` group.
func (p Printer) Datatype(d *scope.Datatype) string {
	return p.print(func(w *writer) {
		if r := w.Scope.RecordOf(d.Data); r != nil {
			w.record(r)
		} else if group := d.Data.Group(); len(group) < 2 {
			w.datatype(d)
		} else {
			w.mutual(len(group), func(i int) { w.datatype(w.Scope.AboutData(group[i])) })
		}
	})
}

// Abbreviation prints a `type` as it would be declared.
func Abbreviation(p Printer, a *scope.Abbreviation) string {
	return p.print(func(w *writer) {
		w.typeHeading("type", a.Name, a.Params)
		w.text(" = ")
		w.typ(a.Type, syntax.LevelBinder)
	})
}

func (w *writer) typeHeading(keyword, name string, params []string) {
	w.text(keyword + " ")
	w.name(name)
	for _, param := range params {
		w.text(" ")
		w.name("'" + param)
	}
}

func (w *writer) datatype(d *scope.Datatype) {
	constructors := d.Data.Constructors()
	w.block("| ", len(constructors), func() { w.typeHeading("datatype", d.Data.Name(), d.Data.Params()) }, func(i int) {
		w.name(constructors[i].Name())
		fields, _ := logic.SplitArrows(constructors[i].Type())
		names := make([]string, len(fields))
		if d.Fields != nil {
			copy(names, d.Fields[i])
		}
		for j, field := range fields {
			w.text(" ")
			if names[j] == "" {
				w.typ(field, syntax.LevelAtom)
				continue
			}
			shares := func(k int) bool { return 0 <= k && k < len(fields) && names[k] != "" && fields[k].Equal(field) }
			if !shares(j - 1) {
				w.text("(")
			}
			w.name(names[j])
			if !shares(j + 1) {
				w.ofType(field)
				w.text(")")
			}
		}
	})
}

// block writes `heading where item … end`, with a bullet before each item.
func (w *writer) block(bullet string, items int, heading func(), item func(int)) {
	w.begin(0)
	w.begin(2)
	heading()
	w.open(" where")
	for i := range items {
		w.newline()
		w.begin(4)
		w.text(bullet)
		item(i)
		w.end()
	}
	w.end()
	w.newline()
	w.close("end")
	w.end()
}
