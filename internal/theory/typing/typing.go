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
	"cmp"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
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

	copied              map[string]bool // the names x for which x1 or x2 has been written
	origins             map[string]Origin
	inductionHypotheses logic.TermMap[bool] // the induction hypotheses
	signatures          logic.TermMap[bool]
	lastID              int  // of a variable or a call
	callsTwo            bool // the program names a declaration of two programs, so it is two itself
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
	Advice string // for when the condition cannot be proved; it may be empty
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
	return slice.Map(p.Constants, func(c *scope.Constant) scope.Declaration { return scope.NewNote(declaredKey(c.Const), &d) })
}

// Check checks a declaration. Library is the scope at the end of [Module].
func Check(call *tactics.Call, env elab.Env, library *scope.Scope, d *syntax.Typed) *Program {
	c := &checker{system: system(d.System), call: call, elab: env, scope: env.Scope, library: library, levels: levelsOf(env.Scope)}
	c.elab.Structural, c.elab.Advise = true, func(name string) string { return c.adviceOn(name, d) }
	c.costs, c.origins, c.copied = c.system.counts(), map[string]Origin{}, map[string]bool{}
	if d.Right != nil && c.system != relational && c.system != relCost {
		refuse(d.Right.At(), "`%s` types one program; `relational` and `relcost` relate two", c.system)
	}
	top := reader{checker: c, sides: []int{0, 1}[:c.system.sides()]}
	t := top.context(d, d.Context)
	if slices.ContainsFunc(d.Context, func(item syntax.ContextItem) bool { return c.copied[item.Name.Text] }) {
		t = top.context(d, d.Context) // now that it is known which variables are not shared
	}
	es := []*expr{c.programIn(d.Context, d.Term, 0, t)}
	if d.Right != nil || c.callsTwo {
		es = append(es, c.programIn(d.Context, cmp.Or(d.Right, d.Term), 1, t))
	}
	p := &Program{Origins: c.origins, declared: declared{system: c.system, typ: t, levels: c.levels}}
	p.declared.computed = c.costs && slices.ContainsFunc(es, func(e *expr) bool { return !isValue(e) })
	p.NeedsModule = t.contains(func(t *annotated) bool { return !t.differences.IsZero() })

	constants, theorems := c.namesFor(d.Name.Text, len(es))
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

// namesFor are the names of a declaration's constants and theorems.
func (c *checker) namesFor(name string, programs int) (constants, theorems []string) {
	constants, theorems = []string{name}, []string{name + "_typed"}
	if programs == 2 {
		constants = []string{name + "1", name + "2"}
	}
	if c.system == dcc {
		theorems = slice.Map(c.levels.names, func(level string) string { return name + "_typed_" + level })
	}
	return constants, theorems
}

// adviceOn says what a declaration may have meant by a name that is not declared.
func (c *checker) adviceOn(name string, d *syntax.Typed) string {
	switch {
	case name == d.Name.Text:
		return "a typed program calls itself through `letrec`: write `letrec " + name + " x = ...` after the `=`"
	case c.twoPrograms(name) != nil:
		return "it was declared as two programs, `" + name + "1` and `" + name + "2`"
	case c.system == relational && len(name) > 1 && strings.TrimRight(name, "12") == name[:len(name)-1]:
		return "only a variable that is bound with `::`, as in `{x :: nat | x1 <= x2}`, has two copies"
	}
	return ""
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
	constants := slice.Map(d.constants, func(c kernel.Constant) kernel.Term { return c.At(c.Type()) })
	if d.computed || !f.costs {
		goal := f.judgment(constants, func(results ...kernel.Term) kernel.Term { return f.resultHolds(d.typ, bound{}, results...) })
		return f.conclude("reduce", goal, f.premise(f.check(es, expectation{typ: d.typ})))
	}
	goal := f.judgment(constants, func(results ...kernel.Term) kernel.Term { return f.holds(d.typ, results...) })
	t, steps, _ := f.openPrefix(d.typ, prefixToOpen(es[0]))
	return f.conclude("reduce", goal, introduce(f.subtype(f.synth(es, t), t, reason{es[0].at, "the program"}), steps))
}
