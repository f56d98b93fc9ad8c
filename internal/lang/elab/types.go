package elab

import (
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

type ty = infer.Type

// maxOpened bounds the nodes of the types that are copied for the constants of a sentence.
const maxOpened = 3_000_000

// instance is the type of one use of a constant.
func (e *elaborator) instance(c kernel.Constant) *ty {
	t := e.Instance(c.Type(), &e.opened)
	e.requireFewNodes()
	return t
}

// wanted is the type that a caller asks for.
func (e *elaborator) wanted(want kernel.Type) *ty {
	if want.IsZero() {
		return new(ty)
	}
	e.reserve(want)
	t := e.Wanted(want, &e.opened)
	e.requireFewNodes()
	return t
}

func (e *elaborator) requireFewNodes() {
	if e.opened.Exhausted() {
		refuse(diag.Limit, diag.Span{}, "the types in this term add up to more than the limit of %d nodes\nname its parts with `def`", maxOpened)
	}
}

// reserve keeps the names of t's variables from being invented.
func (e *elaborator) reserve(t kernel.Type) {
	if !t.IsGeneric() {
		return
	}
	if e.typeNames == nil {
		e.typeNames = map[string]bool{}
	}
	for _, name := range t.Vars() {
		e.typeNames[name] = true
	}
}

// freshTypeVar is the first of 'a … 'z, 'a1 … that is not in use.
func (e *elaborator) freshTypeVar() kernel.Type {
	for ; ; e.invented++ {
		name := string(rune('a' + e.invented%26))
		if e.invented >= 26 {
			name += strconv.Itoa(e.invented / 26)
		}
		if !e.typeNames[name] {
			e.invented++
			return kernel.TypeVar(name)
		}
	}
}

// resolve is t for the kernel. Whatever is still open in it is decided for good.
func (e *elaborator) resolve(t *ty) kernel.Type { return t.Resolve(e.invent) }

// typeOf reads a written type. One that is left out is open.
func (e *elaborator) typeOf(t syntax.Type) *ty {
	switch t := t.(type) {
	case nil, *syntax.TypeHole:
		return new(ty)
	case *syntax.TypeVar:
		v := kernel.TypeVar(t.Name)
		e.reserve(v)
		return infer.Fixed(v)
	case *syntax.TypeProduct:
		return infer.Data(logic.PairData, e.typeOf(t.First), e.typeOf(t.Second))
	case *syntax.TypeSum:
		e.requireTheory(literal.SumData, t.Span)
		return infer.Data(literal.SumData, e.typeOf(t.Left), e.typeOf(t.Right))
	case *syntax.TypeUnit:
		e.requireTheory(literal.UnitData, t.Span)
		return infer.Data(literal.UnitData)
	case *syntax.TypeArrow:
		if t.Param.Text == "" && t.Cost == nil {
			return infer.Arrow(e.typeOf(t.From), e.typeOf(t.To))
		}
	case *syntax.TypeName:
		if t.Indices == nil {
			return e.namedType(t)
		}
	}
	panic(diag.Errorf(diag.Type, t.At(), "a simple type is expected here; annotated types belong to the declarations of a type system"))
}

func (e *elaborator) namedType(t *syntax.TypeName) *ty {
	declared, params := e.typeNamed(t.Qualified())
	if declared != nil {
		e.noteUse(names.Of(declared, nameSpan(t.Span, t.Name, len(t.Args) > 0)), nil)
	} else if t.Name != "prop" {
		e.unknownType(t)
	}
	if len(t.Args) != params {
		hint := ""
		if len(t.Args) > params && params == 1 {
			hint = "\nput brackets round an argument of several words, as in `" + t.Name + " (list nat)`"
		}
		refuse(diag.Type, t.Span, "the type `%s` takes %s, but is given %d%s", t.Name, arguments(params), len(t.Args), hint)
	}
	args := make([]*ty, len(t.Args))
	for i, arg := range t.Args {
		args[i] = e.typeOf(arg)
	}
	switch declared := declared.(type) {
	case *scope.Datatype:
		return infer.Data(declared.Data, args...)
	case *scope.Abbreviation:
		return e.expand(declared, args)
	}
	return infer.Prop
}

func (e *elaborator) unknownType(t *syntax.TypeName) {
	hint := diag.DidYouMean(t.Name, func(yield func(string) bool) {
		known := slices.AppendSeq([]string{"prop"}, e.Scope.TypeNames())
		for _, theory := range scope.Theories() {
			known = append(known, theory.Data.Name())
		}
		slices.Values(known)(yield)
	})
	if len(t.Name) == 1 {
		hint = "; a type variable is written with a quote, as in `'" + t.Name + "`"
	} else if e.mayComeLater(hint) {
		hint += "\na type must be declared before it is used, or stand with its user between `mutual` and `end`"
	}
	refuse(diag.Name, nameSpan(t.Span, t.Name, len(t.Args) > 0), "there is no type `%s`%s", t.Name, hint)
}

// nameSpan is the place of the name that starts a piece of syntax, which may go on with arguments.
func nameSpan(whole diag.Span, name string, applied bool) diag.Span {
	if start := whole.Start; applied {
		whole.End = diag.Pos{Offset: start.Offset + len(name), Line: start.Line, Column: start.Column + len([]rune(name))}
	}
	return whole
}
