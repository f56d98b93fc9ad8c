package elab

import (
	"strconv"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// ty is a type under inference. The zero ty is open: nothing is known of it.
type ty struct {
	link *ty // what it was unified with
	kind kernel.TypeKind
	data kernel.Datatype
	args []*ty
	// fixed is set when nothing in the type is open. Its args are then made on demand.
	fixed kernel.Type
	visit int // the last occurs check that came here

	// Of an open type:
	likely  *ty         // bool or prop, if it can only be one of the two
	waiting []*coercion // to be looked at again when it is solved
	unknown kernel.Type // the caller's name for it
}

// These are shared by all goroutines, and never written to.
var (
	natType  = &ty{kind: kernel.KindData, data: kernel.Nat().Datatype(), fixed: kernel.Nat()}
	boolType = &ty{kind: kernel.KindData, data: kernel.Bool().Datatype(), fixed: kernel.Bool()}
	propType = &ty{kind: kernel.KindProp, fixed: kernel.Prop()}
)

func fixed(t kernel.Type) *ty {
	switch {
	case t.Kind() == kernel.KindProp:
		return propType
	case t.Datatype() == natType.data:
		return natType
	case t.Datatype() == boolType.data:
		return boolType
	}
	return &ty{kind: t.Kind(), data: t.Datatype(), fixed: t}
}

func arrow(from, to *ty) *ty { return &ty{kind: kernel.KindArrow, args: []*ty{from, to}} }

func dataType(d kernel.Datatype, args ...*ty) *ty {
	if len(args) == 0 {
		return fixed(d.At())
	}
	return &ty{kind: kernel.KindData, data: d, args: args}
}

func (t *ty) isOpen() bool  { return t.kind == 0 }
func (t *ty) isTruth() bool { return t == boolType || t == propType }

// find is what t stands for now.
func (t *ty) find() *ty {
	root := t
	for root.link != nil {
		root = root.link
	}
	for t.link != nil {
		t.link, t = root, t.link
	}
	return root
}

// parts are the arguments of an arrow, or of a datatype that has some.
func (t *ty) parts() []*ty {
	if t.args == nil {
		for _, arg := range t.fixed.Args() {
			t.args = append(t.args, fixed(arg))
		}
	}
	return t.args
}

// maxOpened bounds the nodes of the types that are copied for the constants of a sentence.
const maxOpened = 3_000_000

// opening copies kernel types, with an open type for each type variable.
type opening struct {
	*elaborator
	onlyUnknowns bool
	vars         map[string]*ty
}

func (o *opening) copy(t kernel.Type) *ty {
	if !t.IsGeneric() {
		return fixed(t)
	}
	if o.opened++; o.opened > maxOpened {
		refuse(diag.Limit, diag.Span{}, "the types in this term add up to more than the limit of %d nodes\nname its parts with `def`", maxOpened)
	}
	if t.Kind() == kernel.KindTypeVar {
		return o.variable(t)
	}
	if from, to, ok := t.AsArrow(); ok {
		return arrow(o.copy(from), o.copy(to))
	}
	args := t.Args()
	copies := make([]*ty, len(args))
	for i, arg := range args {
		copies[i] = o.copy(arg)
	}
	return dataType(t.Datatype(), copies...)
}

func (o *opening) variable(t kernel.Type) *ty {
	if o.onlyUnknowns && !logic.IsUnknown(t.Name()) {
		return fixed(t)
	}
	v := o.vars[t.Name()]
	if v == nil {
		v = new(ty)
		if o.onlyUnknowns {
			v.unknown = t
		}
		o.vars[t.Name()] = v
	}
	return v
}

// instance is the type of one use of a constant.
func (e *elaborator) instance(c kernel.Constant) *ty {
	return (&opening{elaborator: e, vars: map[string]*ty{}}).copy(c.Type())
}

// wanted is the type that a caller asks for.
func (e *elaborator) wanted(t kernel.Type) *ty {
	if t.IsZero() {
		return new(ty)
	}
	e.reserve(t)
	return (&opening{elaborator: e, onlyUnknowns: true, vars: map[string]*ty{}}).copy(t)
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
func (e *elaborator) resolve(t *ty) kernel.Type {
	t = t.find()
	switch {
	case !t.fixed.IsZero():
	case t.likely != nil:
		t.link = t.likely
		return t.likely.fixed
	case t.isOpen() && !t.unknown.IsZero():
		t.fixed = t.unknown
	case t.isOpen():
		t.fixed = e.invent()
	case t.kind == kernel.KindArrow:
		t.fixed = kernel.Arrow(e.resolve(t.args[0]), e.resolve(t.args[1]))
	default:
		args := make([]kernel.Type, len(t.args))
		for i, arg := range t.args {
			args[i] = e.resolve(arg)
		}
		t.fixed = t.data.At(args...)
	}
	return t.fixed
}

// typeOf reads a written type. One that is left out is open.
func (e *elaborator) typeOf(t syntax.Type) *ty {
	switch t := t.(type) {
	case nil, *syntax.TypeHole:
		return new(ty)
	case *syntax.TypeVar:
		v := kernel.TypeVar(t.Name)
		e.reserve(v)
		return fixed(v)
	case *syntax.TypeProduct:
		return dataType(logic.PairData, e.typeOf(t.First), e.typeOf(t.Second))
	case *syntax.TypeArrow:
		if t.Param.Text == "" && t.Cost == nil {
			return arrow(e.typeOf(t.From), e.typeOf(t.To))
		}
	case *syntax.TypeName:
		if t.Indices == nil {
			return e.namedType(t)
		}
	}
	panic(diag.Errorf(diag.Type, t.At(), "a simple type is expected here; annotated types belong to the declarations of a type system"))
}

func (e *elaborator) namedType(t *syntax.TypeName) *ty {
	declared, ok := e.Scope.Datatype(t.Qualified())
	params := 0
	if ok {
		params = len(declared.Data.Params())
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
	if !ok {
		return propType
	}
	args := make([]*ty, len(t.Args))
	for i, arg := range t.Args {
		args[i] = e.typeOf(arg)
	}
	return dataType(declared.Data, args...)
}

func (e *elaborator) unknownType(t *syntax.TypeName) {
	hint := diag.DidYouMean(t.Name, func(yield func(string) bool) {
		if yield("prop") {
			scope.Names(e.Scope.Datatypes())(yield)
		}
	})
	if len(t.Name) == 1 {
		hint = "; a type variable is written with a quote, as in `'" + t.Name + "`"
	} else if hint == "" && e.declaring != "" {
		hint = "\na type must be declared before it is used: datatypes cannot be mutually recursive"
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
