package tip

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
)

// operator reads a use of a built-in function, with each chain written out in pairs. It is nil if there is none of that name.
func (p *problem) operator(whole *sexp, name string, args []*term) *term {
	o := operation{p, whole, name, args}
	switch name {
	case "true", "false":
		return o.exactly(0).node(boolean)
	case "not":
		return o.exactly(1).all(boolean).node(boolean)
	case "and", "or", "=>":
		return o.atLeast(1).all(boolean).toTheRight()
	case "xor":
		o.name = "distinct"
		return o.atLeast(2).all(boolean).toTheLeft(boolean)
	case "=":
		return o.atLeast(2).alike().comparisons(1)
	case "distinct":
		return o.atLeast(2).alike().comparisons(len(args))
	case "<", "<=", ">", ">=":
		return o.atLeast(2).all(p.unknown(whole.at, true)).comparisons(1)
	case "ite":
		o.exactly(3)
		p.expect(args[0], boolean)
		return o.node(p.expect(args[2], args[1].sort).sort)
	case "@":
		o.atLeast(2)
		return p.applyValue(whole, args[0], args[1:])
	}
	return o.arithmetic()
}

// An operation is a built-in function with its arguments.
type operation struct {
	p     *problem
	whole *sexp
	name  string
	args  []*term
}

func (o operation) arithmetic() *term {
	switch o.name {
	case "+", "*", "-":
		number := o.p.unknown(o.whole.at, true)
		o.atLeast(1).all(number)
		if o.name == "-" && len(o.args) == 1 {
			return node(o.whole.at, "negate", number, o.args...)
		}
		return o.toTheLeft(number)
	case "div":
		return o.atLeast(2).all(integer).toTheLeft(integer)
	case "mod":
		return o.exactly(2).all(integer).node(integer)
	case "abs":
		number := o.p.unknown(o.whole.at, true)
		return o.exactly(1).all(number).node(number)
	case "/":
		o.p.reals.noteUse(o.whole.at)
		return o.atLeast(2).all(real).toTheLeft(real)
	case "to_real":
		o.p.reals.noteUse(o.whole.at)
		return o.exactly(1).all(integer).node(real)
	case "to_int", "is_int", "select", "store":
		refuse(diag.Name, o.whole.at, "`%s` cannot be expressed: rhol has no such function", o.name)
	}
	return nil
}

func (o operation) exactly(count int) operation {
	if len(o.args) != count {
		refuse(diag.Type, o.whole.at, "`%s` takes %s, but is given %d", o.name, wording.Plural(count, "argument"), len(o.args))
	}
	return o
}

func (o operation) atLeast(count int) operation {
	if len(o.args) < count {
		refuse(diag.Type, o.whole.at, "this takes %s or more, but is given %d", wording.Plural(count, "argument"), len(o.args))
	}
	return o
}

func (o operation) all(s *sort) operation {
	for _, arg := range o.args {
		o.p.expect(arg, s)
	}
	return o
}

func (o operation) node(s *sort) *term { return node(o.whole.at, o.name, s, o.args...) }

func (o operation) toTheLeft(s *sort) *term {
	t := o.args[0]
	for _, arg := range o.args[1:] {
		t = node(o.whole.at, o.name, s, t, arg)
		if o.name == "*" || o.name == "/" {
			o.p.reals.products = append(o.p.reals.products, t)
		}
	}
	return t
}

func (o operation) toTheRight() *term {
	t := o.args[len(o.args)-1]
	for _, arg := range slices.Backward(o.args[:len(o.args)-1]) {
		t = node(o.whole.at, o.name, boolean, arg, t)
	}
	return t
}

// comparisons is the conjunction over the pairs of arguments that are at most that far apart.
func (o operation) comparisons(reach int) *term {
	var pairs []*term
	for i, left := range o.args {
		for _, right := range o.args[i+1 : min(i+1+reach, len(o.args))] {
			o.p.steps.Spend(50)
			pairs = append(pairs, node(o.whole.at, o.name, boolean, left, right))
		}
	}
	return operation{o.p, o.whole, "and", pairs}.toTheRight()
}

func (o operation) alike() operation { return o.all(o.args[0].sort) }
