// Package typing checks programs in the type systems that the paper embeds: refinement types,
// relational refinement types, the dependency core calculus, and RelCost's unary and relational types.
// What a checker puts out is the UHOL or RHOL derivation of the type's translation, with the logical
// side conditions left as goals, so none of this is trusted.
//
// All five are one bidirectional checker over one kind of annotated type, which looks at one run of
// a program or at two. Read types.go for what a type asserts, frame.go for how a rule is recorded,
// and then check.go, synth.go and subtype.go. Like a tactic, it refuses by panicking with a *diag.Error.
package typing

import (
	"reflect"
	"slices"

	"github.com/rhol-prover/rhol/internal/diag"
	"github.com/rhol-prover/rhol/internal/elab"
	"github.com/rhol-prover/rhol/internal/scope"
	"github.com/rhol-prover/rhol/internal/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Module is the library module that has the lemmas of the embeddings.
const Module = "Typing"

// system is the word that starts a declaration.
type system string

const (
	refinement system = "refinement"
	relational system = "relational"
	dcc        system = "dcc"
	unaryCost  system = "cost"
	relCost    system = "relcost"
)

func (s system) counts() bool { return s == unaryCost || s == relCost }

func (s system) sides() int {
	if s == refinement || s == unaryCost {
		return 1
	}
	return 2
}

func (s system) grammar() string {
	return "Its types are " + map[system]string{
		refinement: "the simple ones, `{x : T | P}` and `(x : T) -> U`.",
		relational: "the simple ones, `{x :: T | P}`, `(x :: T) -> U` and their unary forms with `:`.",
		dcc:        "the simple ones and `T level A`.",
		unaryCost:  "the simple ones, `list[n] A`, `A -[k, l]-> B` and `forall {n}. A`.",
		relCost:    "`nat_r`, `bool_r`, `U A`, `box T`, `list[n, a] T`, `T -[d]-> S` and `forall {n}. T`.",
	}[s]
}

// checker is what stays the same throughout one declaration.
type checker struct {
	system  system
	costs   bool
	call    *tactics.Call
	elab    elab.Env
	scope   *scope.Scope
	library *scope.Scope

	levels   *levels
	observer string

	origins    map[string]Origin
	usedUp     logic.TermMap[bool] // the induction hypotheses
	signatures logic.TermMap[bool]
	lastID     int // of a variable or a call
}

func (c *checker) constant(name string) kernel.Constant { return c.library.LibraryConstant(name) }

func (c *checker) lemma(name string, terms ...kernel.Term) kernel.HOL {
	return logic.Instance(c.library.Lemma(name), terms...)
}

func refuse(at diag.Span, format string, args ...any) {
	panic(diag.Errorf(diag.Type, at, format, args...))
}

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// Program is a declaration that has passed its checker, but for the side conditions.
type Program struct {
	// Constants are the erased or instrumented program, or the two.
	Constants []*scope.Constant
	Theorems  []Theorem
	// NeedsModule says that the theorems mention a predicate of [Module].
	NeedsModule bool
	// Origins has the labels of the side conditions.
	Origins map[string]Origin

	declared declared
}

// Origin is the subterm that a side condition came from, and what its type system asks of it.
type Origin struct {
	At     diag.Span
	Reason string
}

// Theorem is the translation of a typing judgment.
type Theorem struct {
	Name      string
	Statement logic.Statement
	// Derivation leaves the side conditions.
	Derivation tactics.Step
}

// Notes let later declarations call the program at its type, given the proofs of its theorems.
func (p *Program) Notes(theorems []kernel.HOL) []scope.Declaration {
	d := p.declared
	d.theorems = theorems
	return mapped(p.Constants, func(c *scope.Constant) scope.Declaration { return scope.NewNote(declaredKey(c.Const), &d) })
}

// Names are those that a declaration takes in a scope: its constants', and then its theorems'.
func Names(d *syntax.Typed, s *scope.Scope) (constants, theorems []string) {
	name := d.Name.Text
	constants, theorems = []string{name}, []string{name + "_typed"}
	if d.Right != nil {
		constants = []string{name + "1", name + "2"}
	}
	if system(d.System) == dcc {
		theorems = mapped(levelsOf(s).names, func(level string) string { return name + "_typed_" + level })
	}
	return constants, theorems
}

// Check checks a declaration. Library is the scope at the end of [Module].
func Check(call *tactics.Call, env elab.Env, library *scope.Scope, d *syntax.Typed) *Program {
	c := &checker{system: system(d.System), call: call, elab: env, scope: env.Scope, library: library, levels: levelsOf(env.Scope)}
	c.costs, c.origins = c.system.counts(), map[string]Origin{}
	sources := []syntax.Term{d.Term}
	if d.Right != nil {
		if sources = append(sources, d.Right); c.system != relational && c.system != relCost {
			refuse(d.Right.At(), "`%s` types one program; `relational` and `relcost` relate two", c.system)
		}
	}
	top := reader{checker: c, sides: []int{0, 1}[:c.system.sides()]}
	t := top.context(d, d.Context)
	es := mapped(sources, func(source syntax.Term) *expr { return c.programIn(d.Context, source, t.simple) })
	p := &Program{Origins: c.origins, declared: declared{system: c.system, typ: t, levels: c.levels}}
	p.declared.computed = c.costs && slices.ContainsFunc(es, func(e *expr) bool { return !isValue(e) })
	p.NeedsModule = t.contains(func(t *annotated) bool { return !t.differences.IsZero() })

	constants, theorems := Names(d, c.scope)
	for i, e := range es {
		translator := translator{checker: c, inner: map[*variable]kernel.Term{}}
		body := translator.value(new(block), e)
		if p.declared.computed {
			body = translator.result(e, tally{})
		}
		p.Constants = append(p.Constants, &scope.Constant{Const: kernel.Define(constants[i], body)})
	}
	if len(es) < len(top.sides) {
		es = append(es, es[0])
	}
	for i := range es {
		p.declared.constants = append(p.declared.constants, p.Constants[min(i, len(p.Constants)-1)].Const)
	}
	for i, name := range theorems {
		if c.system == dcc {
			c.observer = c.levels.names[i]
		}
		root := (&frame{reader: top, rule: new(rule)}).root(es, &p.declared)
		p.Theorems = append(p.Theorems, Theorem{name, root.goal.Statement(), root.step})
	}
	return p
}

// isValue reports whether a program is a function as it stands, with nothing to compute first.
func isValue(e *expr) bool {
	switch e.shape {
	case ascribeExpr:
		return isValue(e.body)
	case declaredExpr:
		return isFunction(e.simple)
	}
	return isFunctionExpr(e)
}

func (f *frame) root(es []*expr, d *declared) derivation {
	constants := mapped(d.constants, func(c kernel.Constant) kernel.Term { return c.At(c.Type()) })
	assertion := f.holds
	if d.computed {
		assertion = func(t *annotated, results ...kernel.Term) kernel.Term { return f.resultHolds(t, bound{}, results...) }
	}
	goal := f.judgment(constants, func(results ...kernel.Term) kernel.Term { return assertion(d.typ, results...) })
	t, steps := d.typ, []introduction(nil)
	if !opensItsType(es[0]) && !isExplicit(t) {
		t, steps, _ = f.openPrefix(t)
	}
	if d.computed || !f.costs {
		return f.conclude("reduce", goal, introduce(f.premise(f.check(es, expectation{typ: t})), steps))
	}
	return f.conclude("reduce", goal, introduce(f.subtype(f.synth(es, t), t, reason{es[0].at, "the program"}), steps))
}

// opensItsType reports whether a program ends in a function. The indices of its type are left for
// that to fix, since a `letrec` must be free to vary them.
func opensItsType(e *expr) bool {
	return isFunctionExpr(e) || e.shape == letExpr && opensItsType(e.body)
}

// isExplicit reports whether an index among those that t starts with is bound by `Lam`.
func isExplicit(t *annotated) bool { return t.explicit || t.isPrefix() && isExplicit(t.second) }

func isIndex(item syntax.ContextItem) bool {
	name, ok := item.Type.(*syntax.TypeName)
	return ok && name.Name == "index" && len(name.Args) == 0
}

// context reads the declared type behind its context: a variable there is a parameter of the
// program, an index is implicit, and an assumption must be met by each use.
func (r reader) context(d *syntax.Typed, items []syntax.ContextItem) *annotated {
	if len(items) == 0 {
		r.params = parameterNames(d.Term)
		return r.typ(d.Type)
	}
	item := items[0]
	rest := func(r reader) *annotated { return r.context(d, items[1:]) }
	switch {
	case item.Formula != nil:
		if r.system == dcc {
			refuse(item.Formula.At(), "an assumption has no place in a `dcc` declaration, whose types carry no formulas")
		}
		formula, t := r.term(item.Formula, kernel.Prop()), rest(r)
		return &annotated{form: assumingType, simple: t.simple, formula: formula, second: t, name: item.Name.Text}
	case item.Type == nil:
		refuse(item.Name.Span, "`%s` needs a type here, as in `(%[1]s : nat)`", item.Name.Text)
	case isIndex(item) && r.costs:
		return r.overIndex(item.Name.Text, false, rest)
	}
	first := r.typ(item.Type)
	if r.system == relational && !isRelational(item.Type) && !namesCopies(reflect.ValueOf(d), item.Name.Text) {
		first = boxed(first)
	}
	return r.over(arrowType, item.Name.Text, first, func(r reader) (*annotated, bound) {
		t := rest(r)
		return t, r.bound(item.Type, nil, isFunction(t.simple))
	})
}

func parameterNames(t syntax.Term) []string {
	name := func(b syntax.Binder) string { return b.Name.Text }
	switch t := t.(type) {
	case *syntax.Fun:
		return append(mapped(t.Binders, name), parameterNames(t.Body)...)
	case *syntax.LetRec:
		return append(mapped(t.Binders, name), parameterNames(t.Body)...)
	case *syntax.IndexFun:
		return parameterNames(t.Body)
	}
	return nil
}

// namesCopies reports whether a piece of syntax speaks of name1 or name2.
func namesCopies(node reflect.Value, name string) bool {
	switch node.Kind() {
	case reflect.Pointer, reflect.Interface:
		return !node.IsNil() && namesCopies(node.Elem(), name)
	case reflect.Slice:
		for i := range node.Len() {
			if namesCopies(node.Index(i), name) {
				return true
			}
		}
	case reflect.Struct:
		if node.Type() == reflect.TypeFor[syntax.Var]() {
			return slices.Contains([]string{name + "1", name + "2"}, node.FieldByName("Name").String())
		}
		for i := range node.NumField() {
			if namesCopies(node.Field(i), name) {
				return true
			}
		}
	}
	return false
}

// programIn elaborates a program as a function of the variables of its context.
func (c *checker) programIn(context []syntax.ContextItem, source syntax.Term, simple kernel.Type) *expr {
	var bound locals
	var params []syntax.Binder
	for _, item := range context {
		if item.Formula == nil && isIndex(item) {
			bound = bound.With(item.Name.Text, indexName)
		} else if item.Formula == nil {
			params = append(params, syntax.Binder{Name: item.Name})
		}
	}
	if len(params) > 0 {
		source = &syntax.Fun{Node: syntax.Node{Span: source.At()}, Binders: params, Body: source}
	}
	return c.program(source, simple, bound)
}
