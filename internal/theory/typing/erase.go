package typing

import (
	"math/big"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

// The ordinary elaborator finds the simple types of a program, compiles its patterns and checks its
// recursion. To carry places and annotations through it, a subterm e goes in as
//
//	if @mark (n, locals) then e else @other
//
// where n numbers a note. No script can write these names.
var (
	markConst  = kernel.Declare("@mark", kernel.Arrow(kernel.TypeVar("a"), kernel.Bool()))
	otherConst = kernel.Declare("@other", kernel.TypeVar("a"))
)

// indexPrefix starts the name of the parameter that stands for `Lam i`.
const indexPrefix = "Λ"

// note is what a mark stands for.
type note struct {
	source syntax.Term
	// declared is set when the mark stands for the annotation on a parameter, which source then names.
	declared syntax.Type
	locals   []string // the variables that an annotation here may mention
}

// eraser rewrites a program of a type system into ordinary syntax.
type eraser struct {
	*checker
	side  int
	notes []note
	// standIns give the programs of the cost systems their source types, in place of the translated ones,
	// and stand for the name of two programs.
	standIns map[kernel.Constant]*declared
	visible  *scope.Scope
}

// locals maps each name that is bound to what it is.
type locals = persist.Map[string, localKind]

type localKind uint8

const (
	programVariable localKind = iota + 1
	recursiveName
	indexName
)

func (e *eraser) mark(n note, inner syntax.Term, bound locals) syntax.Term {
	node := syntax.Node{Span: n.source.At()}
	var carried syntax.Term = &syntax.Numeral{Node: node, Value: new(big.Int)}
	for name, kind := range bound.All() {
		if kind == programVariable {
			n.locals = append(n.locals, name)
		}
	}
	for _, name := range slices.Backward(n.locals) {
		carried = &syntax.Pair{Node: node, First: &syntax.Var{Node: node, Name: name}, Second: carried}
	}
	carried = &syntax.Pair{Node: node, First: &syntax.Numeral{Node: node, Value: big.NewInt(int64(len(e.notes)))}, Second: carried}
	e.notes = append(e.notes, n)
	test := &syntax.App{Node: node, Fn: &syntax.Var{Node: node, Name: markConst.Name()}, Args: []syntax.Term{carried}}
	return &syntax.If{Node: node, Condition: test, Then: inner, Else: &syntax.Var{Node: node, Name: otherConst.Name()}}
}

// marked erases t and keeps its place.
func (e *eraser) marked(t syntax.Term, bound locals) syntax.Term {
	inner := e.erased(t, bound)
	if _, annotates := t.(*syntax.Ascribe); !annotates {
		bound = locals{}
	}
	return e.mark(note{source: t}, inner, bound)
}

// operand erases an argument or a scrutinee. The guard must see through one that could be a pattern.
func (e *eraser) operand(t syntax.Term, bound locals) syntax.Term {
	if _, isPair := t.(*syntax.Pair); isPair || e.isPattern(t) {
		return e.erased(t, bound)
	}
	return e.marked(t, bound)
}

func (e *eraser) isPattern(t syntax.Term) bool {
	all := func(parts ...syntax.Term) bool {
		return !slices.ContainsFunc(parts, func(part syntax.Term) bool { return !e.isPattern(part) })
	}
	switch t := t.(type) {
	case *syntax.Var, *syntax.Numeral, *syntax.String, *syntax.Unit:
		return true
	case *syntax.Binary:
		return t.Op == syntax.Cons && all(t.Left, t.Right)
	case *syntax.List:
		return all(t.Items...)
	case *syntax.App:
		head, ok := t.Fn.(*syntax.Var)
		return ok && e.isConstructor(head.Name) && all(t.Args...)
	}
	return false
}

func (e *eraser) isConstructor(name string) bool {
	c, ok := e.scope.Constant(name)
	return ok && c.Const.Role() == kernel.RoleConstructor
}

func (e *eraser) erased(t syntax.Term, bound locals) syntax.Term {
	marked := func(t syntax.Term) syntax.Term { return e.marked(t, bound) }
	operand := func(t syntax.Term) syntax.Term { return e.operand(t, bound) }
	node := syntax.Node{Span: t.At()}
	switch t := t.(type) {
	case *syntax.Var:
		e.name(t, bound)
	case *syntax.App:
		e.requireIndices(t, bound)
		return &syntax.App{Node: node, Fn: e.head(t.Fn, bound), Args: slice.Map(t.Args, operand)}
	case *syntax.IndexApp:
		e.requireIndices(t, bound)
		zero := &syntax.Numeral{Node: node, Value: new(big.Int)}
		return &syntax.App{Node: node, Fn: e.head(t.Fn, bound), Args: []syntax.Term{e.mark(note{source: indexArgument{t}}, zero, bound)}}
	case *syntax.Binary:
		op := t.Op
		if op == syntax.And && t.Left.At().End.Offset > t.Right.At().Start.Offset { // a <= b < c
			op = syntax.AndAlso
		}
		if e.system == refinement && (op == syntax.AndAlso || op == syntax.OrElse) && e.mayAsk(t.Right, bound) {
			return e.erased(branching(t, op), bound)
		}
		return &syntax.Binary{Node: node, Op: op, Left: operand(t.Left), Right: operand(t.Right)}
	case *syntax.Not:
		return &syntax.Not{Node: node, Body: marked(t.Body)}
	case *syntax.Negate:
		if _, isLiteral := t.Body.(*syntax.Numeral); !isLiteral {
			return &syntax.Negate{Node: node, Body: marked(t.Body)}
		}
	case *syntax.Project:
		return &syntax.Project{Node: node, Record: marked(t.Record), Field: t.Field}
	case *syntax.RecordValue:
		record := &syntax.RecordValue{Node: node, Fields: slice.Map(t.Fields, func(field syntax.Binding) syntax.Binding {
			return syntax.Binding{Name: field.Name, Value: marked(field.Value)}
		})}
		if t.Base != nil {
			record.Base = marked(t.Base)
		}
		return record
	case *syntax.List:
		return &syntax.List{Node: node, Items: slice.Map(t.Items, operand)}
	case *syntax.Pair:
		return &syntax.Pair{Node: node, First: operand(t.First), Second: operand(t.Second)}
	case *syntax.If:
		return &syntax.If{Node: node, Condition: marked(t.Condition), Then: marked(t.Then), Else: marked(t.Else)}
	case *syntax.Fun, *syntax.IndexFun:
		binders, body := e.function(nil, t, bound)
		return &syntax.Fun{Node: node, Binders: binders, Body: body}
	case *syntax.LetRec:
		if t.Measure != nil {
			refuse(t.Measure.At(), "the program of a type system takes no `decreasing`\nRecur on a part of one parameter.")
		}
		binders, body := e.function(t.Binders, t.Body, bound.With(t.Name.Text, recursiveName))
		if t.Result == nil {
			return &syntax.LetRec{Node: node, Name: t.Name, Binders: binders, Body: body}
		}
		return e.mark(note{source: &syntax.Ascribe{Node: node, Term: t, Type: signatureOf(t)}},
			&syntax.Ascribe{Node: node, Term: &syntax.LetRec{Node: node, Name: t.Name, Binders: binders, Body: body}, Type: e.simple(signatureOf(t))}, bound)
	case *syntax.Let:
		return &syntax.Let{Node: node, Value: operand(t.Value), Pattern: t.Pattern, Body: e.marked(t.Body, e.binds(t.Pattern, bound))}
	case *syntax.Case:
		return &syntax.Case{Node: node, Scrutinee: operand(t.Scrutinee), Arms: slice.Map(t.Arms, func(arm syntax.Arm) syntax.Arm {
			return syntax.Arm{Pattern: arm.Pattern, Body: e.marked(arm.Body, e.binds(arm.Pattern, bound))}
		})}
	case *syntax.Ascribe:
		return &syntax.Ascribe{Node: node, Term: marked(t.Term), Type: e.simple(t.Type)}
	case *syntax.Bind:
		name := &syntax.PatternName{Node: syntax.Node{Span: t.Name.Span}, Name: t.Name.Text}
		if e.isConstructor(name.Name) {
			refuse(name.Span, "`bind` names a variable, and `%s` is a constructor", name.Name)
		}
		return &syntax.Let{Node: node, Value: marked(t.Value), Pattern: name, Body: e.marked(t.Body, e.binds(name, bound))}
	case *syntax.Eta:
		return marked(t.Body)
	case *syntax.NoChange:
		return marked(t.Body)
	case *syntax.Switch:
		return marked(t.Body)
	case *syntax.Quantifier:
		refuse(t.Span, "a quantifier is no program: it belongs in the type")
	}
	return t
}

// mayAsk reports whether an operand calls a function that may have a precondition.
func (e *eraser) mayAsk(t syntax.Term, bound locals) bool {
	asks := func(part syntax.Term) bool { return e.mayAsk(part, bound) }
	switch t := t.(type) {
	case *syntax.Binary:
		return asks(t.Left) || asks(t.Right)
	case *syntax.Not:
		return asks(t.Body)
	case *syntax.App:
		head, isName := t.Fn.(*syntax.Var)
		if !isName || slices.ContainsFunc(t.Args, asks) {
			return true
		}
		_, isLocal := bound.Get(head.Name)
		_, d := e.callee(head.Name, bound)
		return isLocal || d != nil
	}
	return false
}

// branching is a && b or a || b as the `if` that defines it, in which b knows what a was.
func branching(t *syntax.Binary, op syntax.Op) syntax.Term {
	rest := &syntax.Ascribe{Node: syntax.Node{Span: t.Right.At()}, Term: t.Right, Type: &syntax.TypeName{Node: t.Node, Name: "bool", Symbol: true}}
	if op == syntax.AndAlso {
		return &syntax.If{Node: t.Node, Condition: t.Left, Then: rest, Else: &syntax.Var{Node: t.Node, Name: "Logic.ff"}}
	}
	return &syntax.If{Node: t.Node, Condition: t.Left, Then: &syntax.Var{Node: t.Node, Name: "Logic.tt"}, Else: rest}
}

// indexArgument is the `[@ J]` of an index application.
type indexArgument struct{ *syntax.IndexApp }

// head erases a function that is applied. A name stays bare, since it may be a recursive call.
func (e *eraser) head(t syntax.Term, bound locals) syntax.Term {
	switch t.(type) {
	case *syntax.Var, *syntax.App, *syntax.IndexApp, *syntax.Section:
		return e.erased(t, bound)
	}
	return e.marked(t, bound)
}

// callee is the earlier program that a name means, if any. The name of two programs means this side's.
func (e *eraser) callee(name string, bound locals) (kernel.Constant, *declared) {
	if _, isLocal := bound.Get(name); isLocal {
		return kernel.Constant{}, nil
	}
	if c, ok := e.scope.Constant(name); ok {
		return c.Const, e.declaredOf(c.Const)
	}
	if d := e.twoPrograms(name); d != nil && e.system.sides() == 2 {
		return d.constants[e.side], e.declaredOf(d.constants[e.side])
	}
	return kernel.Constant{}, nil
}

func (e *eraser) name(v *syntax.Var, bound locals) {
	if kind, _ := bound.Get(v.Name); kind == indexName {
		refuse(v.Span, "`%s` is an index: it measures the program, which cannot compute with it\nPass it as `[@ %[1]s]`, or take a parameter of type `nat`.", v.Name)
	}
	constant, d := e.callee(v.Name, bound)
	if d == nil {
		return
	}
	now, known := e.visible.Constant(v.Name)
	e.callsTwo = e.callsTwo || !known
	if !known || e.costs && e.standIns[now.Const] == nil {
		standIn := kernel.Declare(v.Name, d.typ.simple)
		e.standIns[standIn], e.visible = d.callee(constant), e.visible.With(&scope.Constant{Const: standIn})
	}
}

// function gathers the parameters of functions that stand directly inside one another, since a
// `letrec` may recur on any of them. Their annotations become marks on the body.
func (e *eraser) function(binders []syntax.Binder, body syntax.Term, bound locals) ([]syntax.Binder, syntax.Term) {
	binders = slices.Clone(binders)
	for more := true; more; {
		switch inner := body.(type) {
		case *syntax.Fun:
			binders, body = append(binders, inner.Binders...), inner.Body
		case *syntax.IndexFun:
			name := syntax.Name{Text: indexPrefix + inner.Index.Text, Span: inner.Index.Span}
			binders, body = append(binders, syntax.Binder{Name: name}), inner.Body
		default:
			more = false
		}
	}
	for _, b := range binders {
		if index, ok := strings.CutPrefix(b.Name.Text, indexPrefix); ok {
			bound = bound.With(index, indexName)
		} else if b.Name.Text != "_" {
			bound = bound.With(b.Name.Text, programVariable)
		}
	}
	erased := e.marked(body, bound)
	for i, b := range slices.Backward(binders) {
		if strings.HasPrefix(b.Name.Text, indexPrefix) {
			binders[i].Type = natSyntax(b.Name.Span)
		} else if b.Type != nil {
			binders[i].Type = e.simple(b.Type)
			if b.Name.Text != "_" {
				erased = e.mark(note{source: &syntax.Var{Node: syntax.Node{Span: b.Name.Span}, Name: b.Name.Text}, declared: b.Type}, erased, bound)
			}
		}
	}
	return binders, erased
}

// signatureOf is the type that `letrec f (x : A) (y : B) : C` gives itself.
func signatureOf(t *syntax.LetRec) syntax.Type {
	typ := t.Result
	for _, b := range slices.Backward(t.Binders) {
		from := b.Type
		if from == nil {
			from = &syntax.TypeHole{Node: syntax.Node{Span: b.Name.Span}}
		}
		typ = &syntax.TypeArrow{Node: t.Node, From: from, To: typ, Param: b.Name}
	}
	return typ
}

func (e *eraser) binds(p syntax.Pattern, bound locals) locals {
	var parts []syntax.Pattern
	switch p := p.(type) {
	case *syntax.PatternName:
		parts = p.Args
		if len(parts) == 0 && p.Name != "_" && !e.isConstructor(p.Name) {
			return bound.With(p.Name, programVariable)
		}
	case *syntax.PatternList:
		parts = p.Items
	case *syntax.PatternCons:
		parts = []syntax.Pattern{p.Head, p.Tail}
	case *syntax.PatternPair:
		parts = []syntax.Pattern{p.First, p.Second}
	case *syntax.PatternOr:
		parts = p.Alternatives[:1] // all have the same variables
	case *syntax.PatternAs:
		parts = []syntax.Pattern{p.Pattern, &syntax.PatternName{Name: p.Name.Text}}
	case *syntax.PatternTyped:
		if _, err := e.elab.Type(p.Type); err != nil && !isPartial(p.Type) {
			must(e.elab.Type(e.simple(p.Type)))
			refuse(p.Type.At(), "a pattern takes only a simple type\nAnnotate the value that it matches: `(e : TYPE)`.")
		}
		parts = []syntax.Pattern{p.Pattern}
	}
	for _, part := range parts {
		bound = e.binds(part, bound)
	}
	return bound
}

func natSyntax(at diag.Span) syntax.Type {
	return &syntax.TypeName{Node: syntax.Node{Span: at}, Name: "nat", Symbol: true}
}

// simple is the paper's erasure |t|.
func (e *eraser) simple(t syntax.Type) syntax.Type {
	switch t := t.(type) {
	case *syntax.TypeRefined:
		return e.simple(t.Base)
	case *syntax.TypeArrow:
		return &syntax.TypeArrow{Node: t.Node, From: e.simple(t.From), To: e.simple(t.To)}
	case *syntax.TypeProduct:
		return &syntax.TypeProduct{Node: t.Node, First: e.simple(t.First), Second: e.simple(t.Second)}
	case *syntax.TypeForall:
		body := e.simple(t.Body)
		for range t.Indices {
			if !t.Implicit {
				body = &syntax.TypeArrow{Node: t.Node, From: natSyntax(t.Span), To: body}
			}
		}
		return body
	case *syntax.TypeName:
		_, declared := e.scope.Datatype(t.Name)
		switch {
		case t.Name == "T" && len(t.Args) == 2 && e.system == dcc:
			return e.simple(t.Args[1])
		case (t.Name == "U" || t.Name == "box") && len(t.Args) == 1 && (!declared || t.Symbol):
			return e.simple(t.Args[0])
		case (t.Name == "nat_r" || t.Name == "bool_r") && !declared:
			return &syntax.TypeName{Node: t.Node, Name: strings.TrimSuffix(t.Name, "_r"), Symbol: true}
		}
		return &syntax.TypeName{Node: t.Node, Name: t.Name, Symbol: t.Symbol, Args: slice.Map(t.Args, e.simple)}
	}
	return t
}

// isPartial reports whether a type leaves something to inference, so that it can only be a simple one.
func isPartial(t syntax.Type) bool {
	switch t := t.(type) {
	case *syntax.TypeHole:
		return true
	case *syntax.TypeArrow:
		return isPartial(t.From) || isPartial(t.To)
	case *syntax.TypeProduct:
		return isPartial(t.First) || isPartial(t.Second)
	case *syntax.TypeSum:
		return isPartial(t.Left) || isPartial(t.Right)
	case *syntax.TypeName:
		return slices.ContainsFunc(t.Args, isPartial)
	}
	return false
}
