// Package elab turns syntax into kernel terms: it resolves names, infers types, compiles nested
// patterns into the paper's cases and finds the parameter on which a function recurs.
//
// It works in two passes. Checking a piece of syntax unifies types and returns a builder; once all of
// a sentence is checked and its types are settled, the builders make the terms. So what a comparison
// or a bool means never depends on the order in which the text was read.
package elab

import (
	"errors"
	"iter"
	"strconv"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Env is what names mean. All but Scope may be left out. Every error is a *diag.Error.
type Env struct {
	Scope *scope.Scope
	// Local gives the variables of a goal, which hide constants.
	Local func(name string) (kernel.Term, bool)
	// LocalNames are suggested for a misspelt name.
	LocalNames iter.Seq[string]
	// Advise, if not nil, may know what was meant by a name that is not declared.
	Advise func(name string) string
	// Structural says that a recursion here cannot have a measure.
	Structural bool
	Warn       func(*diag.Error)
	// Record is told what each name means, also if the sentence is refused.
	Record names.Recorder
	// ASCII keeps the types in messages to ASCII.
	ASCII bool
}

// A builder makes the term of syntax that has been checked. It may run more than once, since an arm
// of a case can stand in several branches.
type builder func() kernel.Term

// An elaborator reads one sentence or argument. It refuses by panicking with a *diag.Error.
type elaborator struct {
	Env
	locals map[string]*local
	solver
	signed bool // int is loaded, so that numerals and arithmetic are overloaded
	// typeNames are the type variables that a generalised type must not be confused with.
	typeNames map[string]bool
	opened    budget.Budget // nodes copied from the types of constants
	// invent gives a type that inference left open.
	invent    func() kernel.Type
	declaring string // the name of the definition being read
	// searching makes `_` and undeclared names into holes.
	searching bool
	holes     []*local
	uses      []pendingUse
	// quantified are the variables of quantifiers, on whose types the truth of a formula depends.
	quantified []quantified
	// What holds where a builder is at work, outermost first.
	splits      []split
	recursions  []*recursion
	work        budget.Budget // spent on patterns
	bound       budget.Budget // spent on binders
	rebuilt     int           // how many arguments have been found to rebuild a pattern's variable
	definitions *definitions  // nil outside a `def`
}

// local is a bound variable. Its term is set by the builder of its binder.
type local struct {
	name      string
	at        diag.Span // of its binder, if that is written
	typ       *ty
	term      kernel.Term
	hidden    *local
	used      bool
	recursion *recursion // if it names a function within its own body
}

type quantified struct {
	*local
	at diag.Span
}

func run[T any](env Env, at diag.Span, read func(*elaborator) T) (result T, err error) {
	e := &elaborator{Env: env, locals: map[string]*local{}, opened: budget.Of(maxOpened), work: budget.Of(maxWork), bound: budget.Of(maxBound)}
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case *diag.Error:
			err = caught
		case *kernel.Error:
			kind := diag.Definition
			if errors.Is(caught, kernel.ErrLimit) {
				kind = diag.Limit
			}
			err = diag.Errorf(kind, at, "%s", caught.Message)
		default:
			panic(caught)
		}
		if e.Record != nil {
			e.recordUses(err != nil)
		}
	}()
	e.invent, e.signed = e.freshTypeVar, scope.HasDatatype(env.Scope, literal.IntData)
	return read(e), nil
}

func refuse(kind diag.Kind, at diag.Span, format string, args ...any) {
	panic(diag.Errorf(kind, at, format, args...))
}

// maxBound bounds the sizes of the bodies of a sentence's binders, added up: to bind is to walk the body.
const maxBound = 150_000_000

// closing passes on a body that is about to be bound.
func (e *elaborator) closing(body kernel.Term) kernel.Term {
	e.bound.Charge(body.Size())
	if e.bound.Exhausted() {
		refuse(diag.Limit, diag.Span{}, "this term has too many binders inside one another for its size\nname its parts with `def`")
	}
	return body
}

// Type reads a type.
func (env Env) Type(t syntax.Type) (kernel.Type, error) {
	return run(env, t.At(), func(e *elaborator) kernel.Type { return e.resolve(e.typeOf(t)) })
}

// Term reads a term of the wanted type, which may be zero. A [logic.Unknown] in it is solved if the
// term says what it is, and otherwise stays. Other types left open become new type variables.
func (env Env) Term(t syntax.Term, want kernel.Type) (kernel.Term, error) {
	return run(env, t.At(), func(e *elaborator) kernel.Term {
		build := e.check(t, e.wanted(want))
		e.settle()
		return build()
	})
}

// Pattern reads a term in which `_` and undeclared names stand for anything. They become the holes,
// and types left open become [logic.Unknown].
func (env Env) Pattern(t syntax.Term) (term kernel.Term, holes []kernel.Term, err error) {
	term, err = run(env, t.At(), func(e *elaborator) kernel.Term {
		e.searching = true
		unknowns := 0
		e.invent = func() kernel.Type {
			unknowns++
			return logic.Unknown(strconv.Itoa(unknowns))
		}
		build := e.check(t, new(ty))
		e.settle()
		for i, hole := range e.holes {
			hole.term = kernel.Var("?"+strconv.Itoa(i), e.resolve(hole.typ))
			holes = append(holes, hole.term)
		}
		return build()
	})
	return term, holes, err
}

// bind brings a variable into scope until unbind.
func (e *elaborator) bind(name syntax.Name, t *ty) *local {
	x := &local{name: name.Text, at: name.Span, typ: t, hidden: e.locals[name.Text]}
	e.locals[name.Text] = x
	e.noteLocal(x, name.Span)
	return x
}

func (e *elaborator) unbind(xs ...*local) {
	for i := len(xs) - 1; i >= 0; i-- {
		if x := xs[i]; x.hidden == nil {
			delete(e.locals, x.name)
		} else {
			e.locals[x.name] = x.hidden
		}
	}
}

func (e *elaborator) bindAll(binders []syntax.Binder) []*local {
	xs := make([]*local, len(binders))
	for i, b := range binders {
		xs[i] = e.bind(b.Name, e.typeOf(b.Type))
	}
	return xs
}

// open gives each local a new variable, for a builder to bind.
func (e *elaborator) open(xs ...*local) []kernel.Term {
	vars := make([]kernel.Term, len(xs))
	for i, x := range xs {
		t, name := e.resolve(x.typ), x.name
		if name == "_" {
			name = logic.NameFor(t)
		}
		x.term = kernel.Fresh(name, t)
		vars[i] = x.term
	}
	return vars
}

// distinct refuses a name that is met twice in one place.
type distinct map[string]bool

func (seen distinct) add(name syntax.Name, place string) {
	if seen[name.Text] && name.Text != "_" {
		refuse(diag.Name, name.Span, "`%s` is declared twice in %s; give one of them another name", name.Text, place)
	}
	seen[name.Text] = true
}

// arguments is "no arguments", "1 argument" or "2 arguments".
func arguments(n int) string {
	if n == 0 {
		return "no arguments"
	}
	return wording.Plural(n, "argument")
}
