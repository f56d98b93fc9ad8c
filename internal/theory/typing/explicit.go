package typing

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// `Lam i` and `[@ J]` erase to a parameter and an argument. One that is missing or too many is
// refused before the simple types are found, where it would be a mismatch about a `nat` that no one wrote.

// parameter is one of those that a program starts with.
type parameter struct {
	syntax.Name
	isIndex bool
}

func leadingParameters(t syntax.Term) []parameter {
	named := func(b syntax.Binder) parameter { return parameter{Name: b.Name} }
	switch t := t.(type) {
	case *syntax.Fun:
		return append(slice.Map(t.Binders, named), leadingParameters(t.Body)...)
	case *syntax.LetRec:
		return append(slice.Map(t.Binders, named), leadingParameters(t.Body)...)
	case *syntax.IndexFun:
		return append([]parameter{{t.Index, true}}, leadingParameters(t.Body)...)
	}
	return nil
}

// nextArrow is t behind all that takes no argument.
func nextArrow(t *annotated) *annotated {
	t = t.bare()
	switch {
	case t.isPrefix():
		return nextArrow(t.second)
	case t.form == bothType:
		return nextArrow(t.first)
	}
	return t
}

func (c *checker) requireLams(source syntax.Term, t *annotated) {
	for _, param := range leadingParameters(source) {
		arrow := nextArrow(t)
		c.requireLam(arrow, t, param)
		if arrow.form != arrowType {
			return
		}
		t = arrow.second
	}
}

// requireLam holds a parameter to the next arrow of the type t.
func (c *checker) requireLam(arrow, t *annotated, param parameter) {
	switch {
	case arrow.explicit && !param.isIndex:
		refuse(param.Span, "the type asks for `Lam` here, but the program takes the parameter `%s`\nAn index in braces, `forall {n}`, needs no `Lam`.", param.Text)
	case param.isIndex && !arrow.explicit:
		refuse(param.Span, "`Lam %s` needs a type `forall %[1]s [...]. ...`, but the type here is `%s`", param.Text, c.show(t))
	}
}

// requireIndices holds the arguments in a call of an earlier program to its type.
func (e *eraser) requireIndices(call syntax.Term, bound locals) {
	head, args := spine(call)
	name, isName := head.(*syntax.Var)
	if !isName || !e.costs {
		return
	}
	_, d := e.callee(name.Name, bound)
	if d == nil {
		return
	}
	t := nextArrow(d.typ)
	for _, arg := range args {
		_, given := arg.(indexArgument)
		requireIndex(t.explicit, given, arg.At())
		if t.form != arrowType {
			return
		}
		t = nextArrow(t.second)
	}
}

func spine(t syntax.Term) (head syntax.Term, args []syntax.Term) {
	switch t := t.(type) {
	case *syntax.App:
		head, args = spine(t.Fn)
		return head, slices.Concat(args, t.Args)
	case *syntax.IndexApp:
		head, args = spine(t.Fn)
		return head, append(args, indexArgument{t})
	}
	return t, nil
}

func requireIndex(wanted, given bool, at diag.Span) {
	switch {
	case wanted && !given:
		refuse(at, "an index is expected before this argument: write `[@ J]`, where J is the index")
	case given && !wanted:
		refuse(at, "an index is given, but the function's type has no `forall i [...]` here\n"+
			"Indices in braces, `forall {n}`, and those of a context are found without `[@ J]`.")
	}
}
