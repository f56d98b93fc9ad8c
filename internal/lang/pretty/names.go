package pretty

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An entity is what a name in the text means: a constant, or a free or bound variable.
type entity struct {
	name string // the one it would like, until names are chosen
	uses []int  // positions, ascending

	// The rest is for bound variables.
	annotation
	from, to int     // the positions that it is in scope at
	fixed    bool    // it keeps its name, and what it hides must yield
	derived  bool    // its type follows from others, and is never written
	siblings *entity // shared by variables that must differ even if unused, as in a pattern
	hides    *entity
}

func (e *entity) usedWithin(x *entity) bool {
	i, _ := slices.BinarySearch(e.uses, x.from)
	return i < len(e.uses) && e.uses[i] < x.to
}

type naming struct {
	globals  logic.TermMap[*entity] // of the free variables
	freeVars []kernel.Term
	named    []kernel.Constant
	byConst  map[kernel.Constant]*entity
	binders  []*entity // all, in order of from
	inScope  []*entity
	indexed  []*entity // those in scope that de Bruijn indices count
}

// mention keeps the variables in scope from hiding e.
func (w *writer) mention(e *entity) {
	e.uses = append(e.uses, w.written)
	w.written++
}

func (w *writer) use(e *entity) {
	w.mention(e)
	w.later(func() { w.name(e.name) })
}

func (w *writer) free(v kernel.Term) *entity {
	e, ok := w.globals.Get(v)
	if !ok {
		e = &entity{name: v.Name()}
		w.globals.Set(v, e)
		w.freeVars = append(w.freeVars, v)
	}
	return e
}

func (w *writer) constantEntity(c kernel.Constant) *entity {
	if w.byConst[c] == nil {
		if w.byConst == nil {
			w.byConst = map[kernel.Constant]*entity{}
		}
		w.byConst[c], w.named = &entity{name: w.Scope.NameOf(c)}, append(w.named, c)
		if c.Name() == "int_abs" && w.meaningOf(number.Abs) == c {
			w.byConst[c].name = string(number.Abs)
		}
	}
	return w.byConst[c]
}

// A scopeMark is a depth of binders to return to.
type scopeMark struct{ inScope, indexed int }

func (w *writer) mark() scopeMark { return scopeMark{len(w.inScope), len(w.indexed)} }

func (w *writer) release(m scopeMark) {
	for _, x := range w.inScope[m.inScope:] {
		x.to = w.written
	}
	w.inScope, w.indexed = w.inScope[:m.inScope], w.indexed[:m.indexed]
}

func newVariable(name string, t kernel.Type, found *inferred) *entity {
	return &entity{name: name, annotation: annotation{actual: t, found: found}}
}

// enter brings a variable into scope until release.
func (w *writer) enter(x *entity) *entity {
	x.from = w.written
	w.written++
	w.binders, w.inScope = append(w.binders, x), append(w.inScope, x)
	return x
}

// A partial is a term applied to variables that were made up to η-expand it.
type partial struct {
	term  kernel.Term
	extra []*entity
}

// parameter is the variable that the function f takes next, not yet in scope.
func (f partial) parameter(found *inferred) *entity {
	t := f.term.Type()
	for range f.extra {
		_, t, _ = t.AsArrow()
	}
	from, _, _ := t.AsArrow()
	if f.term.Kind() == kernel.KindLambda {
		return newVariable(f.term.Name(), from, found)
	}
	return newVariable(logic.NameFor(from), from, found)
}

// pass brings x into scope as the parameter of f, and leaves what is under it in f.
func (w *writer) pass(f *partial, x *entity) *entity {
	if f.term.Kind() == kernel.KindLambda {
		f.term, w.indexed = f.term.Body(), append(w.indexed, x)
	} else {
		f.extra = append(f.extra, x)
	}
	return w.enter(x)
}

func (w *writer) peel(f *partial, found *inferred) *entity { return w.pass(f, f.parameter(found)) }

// variants hands out a name, then it primed, then it numbered. It never tries a number twice, so that a
// thousand variables of one name are not a million tries.
type variants map[string]int

func (tried variants) first(name string, acceptable func(string) bool) string {
	for _, candidate := range [...]string{name, name + "'", name + "''"} {
		if acceptable(candidate) {
			return candidate
		}
	}
	for {
		tried[name]++
		if candidate := name + "_" + strconv.Itoa(tried[name]+2); acceptable(candidate) {
			return candidate
		}
	}
}

func (w *writer) chooseNames() {
	visible, tried := map[string]*entity{}, variants{}
	w.nameVariables(visible, tried)
	for _, c := range w.named {
		e := w.byConst[c]
		if _, hidden := w.local(e.name); hidden || visible[e.name] != nil || w.readsAsField(c) {
			e.name = w.Scope.QualifiedName(c)
		}
		if visible[e.name] == nil {
			visible[e.name] = e
		}
	}
	w.yieldToFixed(visible)
	w.nameBinders(visible, tried)
}

// readsAsField reports whether c is a projection such as `account.owner`, and a variable is named `account`.
func (w *writer) readsAsField(c kernel.Constant) bool {
	record, _ := w.Scope.Projection(c)
	if record == nil {
		return false
	}
	name := record.Data.Name()
	_, isLocal := w.local(name)
	return isLocal || slices.ContainsFunc(w.freeVars, func(v kernel.Term) bool { return v.Name() == name }) ||
		slices.ContainsFunc(w.binders, func(x *entity) bool { return x.name == name })
}

func (w *writer) local(name string) (kernel.Term, bool) {
	if w.Local == nil {
		return kernel.Term{}, false
	}
	return w.Local(name)
}

// nameVariables leaves a name that several free variables have to the one that it reads as.
func (w *writer) nameVariables(visible map[string]*entity, tried variants) {
	owns := func(v kernel.Term) bool {
		if local, ok := w.local(v.Name()); ok {
			return local.Equal(v)
		}
		return v.Equal(kernel.Var(v.Name(), v.Type()))
	}
	for _, v := range w.freeVars {
		if visible[v.Name()] == nil && owns(v) {
			visible[v.Name()] = w.free(v)
		}
	}
	for _, v := range w.freeVars {
		if e := w.free(v); visible[e.name] != e {
			e.name = tried.first(e.name, func(name string) bool {
				_, taken := w.local(name)
				return !taken && visible[name] == nil
			})
			visible[e.name] = e
		}
	}
}

// yieldToFixed qualifies what a variable that cannot be renamed would hide.
func (w *writer) yieldToFixed(visible map[string]*entity) {
	for _, x := range w.binders {
		if e := visible[x.name]; x.fixed && e != nil && e.usedWithin(x) {
			e.name = "context." + x.name
			if i := slices.IndexFunc(w.named, func(c kernel.Constant) bool { return w.byConst[c] == e }); i >= 0 {
				e.name = w.Scope.QualifiedName(w.named[i])
			}
		}
	}
}

// nameBinders renames a bound variable only if it would hide something that is used in its scope.
func (w *writer) nameBinders(visible map[string]*entity, tried variants) {
	var fixed, open []*entity
	for _, x := range w.binders {
		if x.fixed {
			fixed = append(fixed, x)
		}
	}
	for _, x := range w.binders {
		for len(open) > 0 && open[len(open)-1].to <= x.from {
			last := open[len(open)-1]
			visible[last.name], open = last.hides, open[:len(open)-1]
		}
		if !x.fixed {
			x.name = tried.first(readable(x), func(name string) bool {
				if other := visible[name]; other != nil && (other.usedWithin(x) || x.siblings != nil && other.siblings == x.siblings) {
					return false
				}
				if c, ok := w.Scope.Constant(name); ok && c.Const.Role() == kernel.RoleConstructor {
					return false // in a pattern it would be the constructor
				}
				return !slices.ContainsFunc(fixed, func(f *entity) bool { return f.name == name && f.from > x.from && x.usedWithin(f) })
			})
		}
		x.hides, visible[x.name], open = visible[x.name], x, append(open, x)
	}
}

// readable is x's name if the language has such a name. Tactics in Go may have given it any.
func readable(x *entity) string {
	if name := strings.TrimLeft(x.name, "?"); syntax.IsName(name) {
		return name
	}
	return logic.NameFor(x.actual)
}
