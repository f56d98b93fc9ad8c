package typing

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// meaning is what a name stands for in a type: one term, or one for each side.
type meaning struct {
	terms []kernel.Term
	// shared says that the two are known to be equal, so that the plain name will do.
	shared bool
}

// reader reads annotated types, and the formulas and indices in them.
type reader struct {
	*checker
	names persist.Map[string, meaning]
	// params are the program's names for the parameters to come, which name those that the type does not.
	params []string
	sides  []int // those that the type describes: the left, the right or both
}

func (r reader) only(side int) reader {
	r.sides = []int{side}
	return r
}

func (r reader) with(name string, m meaning) reader {
	if name != "" && name != "_" {
		r.names = r.names.With(name, m)
	}
	return r
}

func (r reader) term(t syntax.Term, want kernel.Type) kernel.Term {
	env := r.elab
	env.LocalNames = r.names.Keys()
	env.Local = func(name string) (kernel.Term, bool) {
		m, found := r.names.Get(name)
		switch {
		case found && (len(m.terms) == 1 || m.shared && len(r.sides) == 2):
			return m.terms[0], true
		case found && len(r.sides) == 1:
			return m.terms[r.sides[0]], true
		}
		for side, digit := range []string{"1", "2"} {
			if stem, ok := strings.CutSuffix(name, digit); ok {
				if copied, _ := r.names.Get(stem); len(copied.terms) == 2 {
					r.copied[stem] = true
					return copied.terms[side], true
				}
			}
		}
		if found {
			panic(diag.Errorf(diag.Name, t.At(), "`%s` has a value in each of the two runs: write `%[1]s1` or `%[1]s2`", name))
		}
		return kernel.Term{}, false
	}
	return must(env.Term(t, want))
}

func (r reader) index(t syntax.Term) kernel.Term { return r.term(t, kernel.Nat()) }

func (r reader) typ(t syntax.Type) *annotated {
	if r.system == relational && len(r.sides) == 2 && !isRelational(t) {
		return r.eachSide(t)
	}
	switch t := t.(type) {
	case *syntax.TypeRefined:
		return r.refined(t)
	case *syntax.TypeArrow:
		r.allowRelational(t, t.Relational)
		return r.dependent(arrowType, t.Param, t.From, func(r reader) (*annotated, bound) {
			to := r.typ(t.To)
			return to, r.bound(t, t.Cost, isFunction(to.simple))
		})
	case *syntax.TypeProduct:
		r.allowRelational(t, t.Relational)
		pair := r.dependent(pairType, t.Param, t.First, func(r reader) (*annotated, bound) { return r.typ(t.Second), bound{} })
		if r.system == dcc && !isLabelled(pair) && isFirstOrder(pair.simple) {
			return r.natural(pair.simple, 2)
		}
		return pair
	case *syntax.TypeForall:
		r.requireSystem(t, "an index", r.costs)
		return r.quantified(t, t.Indices)
	case *syntax.TypeName:
		if read := r.named(t); read != nil {
			return read
		}
	}
	return r.natural(must(r.elab.Type(t)), len(r.sides))
}

func (r reader) eachSide(t syntax.Type) *annotated { return both(r.only(0).typ(t), r.only(1).typ(t)) }

func isRelational(t syntax.Type) bool {
	switch t := t.(type) {
	case *syntax.TypeRefined:
		return t.Relational || isRelational(t.Base)
	case *syntax.TypeArrow:
		return t.Relational || isRelational(t.From) || isRelational(t.To)
	case *syntax.TypeProduct:
		return t.Relational || isRelational(t.First) || isRelational(t.Second)
	case *syntax.TypeName:
		return slices.ContainsFunc(t.Args, isRelational)
	}
	return false
}

func (r reader) requireSystem(t syntax.Type, what string, has bool) {
	if !has {
		refuse(t.At(), "%s has no place in a `%s` type\n%s", what, r.system, r.system.grammar())
	}
}

func (r reader) allowRelational(t syntax.Type, isRelational bool) {
	if isRelational && len(r.sides) == 1 {
		refuse(t.At(), "`::` relates two runs, but this type describes one\nWrite `:`, or declare the program as `relational`.")
	}
}

func (r reader) refined(t *syntax.TypeRefined) *annotated {
	r.requireSystem(t, "a refinement", r.system != dcc)
	r.allowRelational(t, t.Relational)
	base := r.typ(t.Base)
	read := &annotated{form: refinedType, simple: base.simple, first: base, vars: r.copies(t.Var.Text, base.simple, len(r.sides))}
	r = r.with(t.Var.Text, meaning{terms: read.vars})
	if t.Relational || len(r.sides) == 1 {
		read.formula = r.term(t.Formula, kernel.Prop())
	} else {
		read.formula = and(r.only(0).term(t.Formula, kernel.Prop()), r.only(1).term(t.Formula, kernel.Prop()))
	}
	return read
}

// dependent reads an arrow or a pair. As in the paper, `{x : T | φ}` on the left also names x for the right.
func (r reader) dependent(shape form, param syntax.Name, left syntax.Type, right func(reader) (*annotated, bound)) *annotated {
	if refined, ok := left.(*syntax.TypeRefined); ok && param.Text == "" {
		param = refined.Var
	}
	domain := r
	domain.params = nil
	return r.over(shape, param.Text, domain.typ(left), right)
}

func (r reader) over(shape form, name string, first *annotated, right func(reader) (*annotated, bound)) *annotated {
	shown := name
	if name == "" || name == "_" {
		shown = logic.NameFor(first.simple)
	}
	if shape == arrowType && len(r.params) > 0 {
		if name == "" && r.params[0] != "_" {
			shown = r.params[0]
		}
		r.params = r.params[1:]
	}
	vars := r.copies(shown, first.simple, len(r.sides))
	second, cost := right(r.with(name, meaning{vars, first.form == boxType}))
	read := joined(shape, vars, first, second)
	read.cost = cost
	return read
}

// bound reads a cost. One that is left out is 0 if free, and otherwise has no limit.
func (r reader) bound(t syntax.Type, written []syntax.Term, free bool) bound {
	limit := func(t syntax.Term) kernel.Term {
		if v, ok := t.(*syntax.Var); ok && v.Name == "inf" {
			return kernel.Term{}
		}
		return r.index(t)
	}
	if len(written) == 0 {
		if free && r.costs {
			return atMost(logic.Num(0))
		}
		return bound{}
	}
	r.requireSystem(t, "a cost", r.costs)
	at := written[0].At().To(written[len(written)-1].At())
	switch {
	case len(r.sides) == 2 && len(written) == 1:
		return atMost(limit(written[0]))
	case len(r.sides) == 2:
		refuse(at, "a relative cost is one index, `[d]`: how much more the left run may cost\nThe bounds `[k, l]` of a single run belong under `U`.")
	case len(written) != 2:
		refuse(at, "the cost of one run has two bounds, `[k, l]`: at least k and at most l, which may be `inf`")
	}
	read := bound{least: limit(written[0]), most: limit(written[1])}
	if read.least.IsZero() {
		refuse(written[0].At(), "only the upper bound may be `inf`: every program ends")
	} else if isZero(read.least) {
		read.least = kernel.Term{}
	}
	return read
}

func (r reader) quantified(t *syntax.TypeForall, indices []syntax.Name) *annotated {
	if t.Implicit && len(t.Cost) > 0 {
		refuse(t.Cost[0].At(), "implicit indices are never applied, so they have no cost\nLeave it out, or write `forall i [...]` and use `Lam`.")
	}
	return r.overIndex(indices[0].Text, !t.Implicit, func(r reader) *annotated {
		var body *annotated
		var cost []syntax.Term
		if len(indices) > 1 {
			body = r.quantified(t, indices[1:])
		} else {
			body, cost = r.typ(t.Body), t.Cost
		}
		if t.Implicit {
			return body
		}
		arrow := r.binding(arrowType, "y", plain(kernel.Nat()), body, len(r.sides))
		arrow.explicit, arrow.cost = true, r.bound(t, cost, true)
		return arrow
	})
}

func (r reader) overIndex(name string, explicit bool, read func(reader) *annotated) *annotated {
	index := kernel.Fresh(name, kernel.Nat())
	body := read(r.with(name, meaning{terms: []kernel.Term{index}}))
	if explicit {
		return &annotated{form: forallType, simple: body.simple, vars: []kernel.Term{index}, second: body, explicit: true}
	}
	return generalised(index, body)
}

// generalised quantifies an implicit index as far inside as it can go, so that a partial application
// and an inner `letrec` may still choose it.
func generalised(index kernel.Term, t *annotated) *annotated {
	xs := []kernel.Term{index}
	passes := t.form == arrowType && isFunction(t.second.simple) && !t.first.mentions(index) && !mentions(xs, t.cost.least, t.cost.most)
	if passes || t.form == forallType && !t.explicit {
		next := *t
		next.second = generalised(index, t.second)
		if passes || next.second.form != forallType || next.second.vars[0] != index {
			return &next
		}
	}
	return &annotated{form: forallType, simple: t.simple, vars: xs, second: t}
}

// named reads a type that starts with a name, or gives nil if it is a simple one.
func (r reader) named(t *syntax.TypeName) *annotated {
	_, declared := r.scope.Datatype(t.Name)
	takes := func(count int, example string) {
		if len(t.Args) != count || len(t.Indices) > 0 {
			refuse(t.Span, "`%s` is used as in `%s`\nAn argument of several words needs brackets.", t.Name, example)
		}
	}
	relates := r.system == relCost && len(r.sides) == 2
	switch {
	case t.Name == "list" && len(t.Args) == 1:
		return r.list(t)
	case t.Name == "T" && (r.system == dcc && len(t.Args) == 2 || !declared):
		r.requireSystem(t, "`T`", r.system == dcc)
		takes(2, "T H (list nat)")
		level, ok := t.Args[0].(*syntax.TypeName)
		if !ok || len(level.Args) > 0 {
			refuse(t.Args[0].At(), "a level is expected here, as in `T H nat`")
		}
		inner := r.typ(t.Args[1])
		return &annotated{form: guardedType, simple: inner.simple, first: inner, name: r.levels.require(syntax.Name{Text: level.Name, Span: level.Span})}
	case slices.Contains([]string{"nat_r", "bool_r", "U", "box"}, t.Name) && (!declared || t.Symbol):
		if !relates {
			refuse(t.Span, "`%s` relates two runs: it belongs in a `relcost` type, outside `U`", t.Name)
		}
		return r.relating(t, takes)
	case t.Name == "index" && !declared:
		refuse(t.Span, "`index` is only for the context of `cost` and `relcost`, as in `cost f (n : index) : ...`\nInside a type, write `forall {n}. ...`")
	case len(t.Indices) > 0:
		refuse(t.Span, "only `list` takes indices, as in `list[n] nat`")
	case relates && (t.Name == "nat" || t.Name == "bool"):
		refuse(t.Span, "`%s` does not say how the two runs are related\nWrite `%[1]s_r` if they are equal, or `U %[1]s` if they may differ.", t.Name)
	}
	for _, arg := range t.Args {
		if inner := r.typ(arg); declared && !r.isNatural(inner) {
			refuse(arg.At(), "only lists and pairs carry annotated types inside them, and `%s` does not\nAnnotate the whole value instead.", t.Name)
		}
	}
	return nil
}

func (r reader) isNatural(t *annotated) bool {
	if r.system == dcc {
		return !isLabelled(t)
	}
	return logic.IsTrue(r.holds(t, r.copies("x", t.simple, len(r.sides))...))
}

func (r reader) relating(t *syntax.TypeName, takes func(int, string)) *annotated {
	switch t.Name {
	case "U":
		takes(1, "U (list[n] nat)")
		return r.eachSide(t.Args[0])
	case "box":
		takes(1, "box (U nat)")
		return boxed(r.typ(t.Args[0]))
	case "nat_r":
		takes(0, "nat_r")
		return boxed(plain(kernel.Nat()))
	}
	takes(0, "bool_r")
	return boxed(plain(kernel.Bool()))
}

func (r reader) list(t *syntax.TypeName) *annotated {
	read := listOf(r.typ(t.Args[0]), len(r.sides))
	if r.system == dcc && !isLabelled(read) && isFirstOrder(read.simple) {
		read = r.natural(read.simple, 2)
	}
	if len(t.Indices) == 0 {
		return read
	}
	r.requireSystem(t, "a list with a length", r.costs)
	if len(t.Indices) > len(r.sides) {
		refuse(t.Span, "too many indices: the list of one run is `list[n] A`, and those of two runs are `list[n, a] T`")
	}
	read.length = r.index(t.Indices[0])
	if len(t.Indices) == 2 {
		read.differences = r.index(t.Indices[1])
	}
	return read
}

func listOf(element *annotated, sides int) *annotated {
	return &annotated{form: listType, simple: logic.ListOf(element.simple), first: element, aligned: sides == 2}
}
