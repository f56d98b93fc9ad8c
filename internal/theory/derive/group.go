package derive

import (
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Group is one function that calls itself or several that call each other, with their recursive calls.
type Group struct {
	// Scope has the Helpers.
	Scope     *scope.Scope
	Functions []elab.Function
	Calls     []Call
	// Helpers are the predicates such as `tree.In` that the calls speak of and that are yet to be declared.
	Helpers []scope.Declaration
	// Opaque, unless it is zero, is handed a call and is not looked into, since it is one of several that call each other.
	Opaque kernel.Constant

	selves []kernel.Term
	sites  []*site // one for each call
	// looked says that some other function was looked into, and shallow that none may be.
	looked, shallow bool
}

// Call is a recursive call with what is known on the way to it, whatever the measure.
type Call struct {
	From, To int
	// Vars are the variables of the rest. The functions of the group are among them, if they are mentioned.
	Vars, Hyps []kernel.Term
	// At are the caller's parameters, with the patterns that the way has found them to be.
	At, Args []kernel.Term
	// Inner are the calls in Hyps and Args that are made whenever this one is.
	Inner []Use
}

// Use is a function of the group with its arguments.
type Use struct {
	To   int
	Args []kernel.Term
}

// Analyse finds the calls.
func Analyse(s *scope.Scope, functions []elab.Function) *Group {
	g := newGroup(s, functions)
	g.findCalls()
	for _, call := range g.Calls {
		for _, hyp := range call.Hyps {
			g.declareMembership(hyp)
		}
	}
	return g
}

// Guarded is the group in which local functions repeat the tests around them. It reports false if there are none.
func (g *Group) Guarded() (*Group, bool) {
	functions, some := slices.Clone(g.Functions), false
	for i, f := range functions {
		if guarded, ok := f.Guarded(); ok {
			functions[i], some = guarded, true
		}
	}
	if !some {
		return nil, false
	}
	return Analyse(g.Scope, functions), true
}

// LooksInside reports whether the calls were found by looking into functions such as `map`, and can be found without.
func (g *Group) LooksInside() bool {
	body := g.Functions[0].Body
	for t := range logic.Subterms(body) {
		if t.Kind() == kernel.KindLetrec && g.recurs(t) {
			return false
		}
	}
	return len(g.Functions) == 1 && g.looked
}

// Shallow is the group with the calls that are found without, as earlier releases found them.
func (g *Group) Shallow() *Group {
	shallow := newGroup(g.Scope, g.Functions)
	shallow.shallow = true
	shallow.findCalls()
	return shallow
}

func newGroup(s *scope.Scope, functions []elab.Function) *Group {
	return &Group{Scope: s, Functions: functions, selves: slice.Map(functions, func(f elab.Function) kernel.Term { return f.Self })}
}

func (g *Group) recurs(t kernel.Term) bool  { return slices.ContainsFunc(g.selves, t.Mentions) }
func (g *Group) isPlain(t kernel.Term) bool { return !g.recurs(t) }

func (g *Group) findCalls() {
	var seen logic.TermMap[bool]
	for i, f := range g.Functions {
		c := g.finder(i)
		c.equal(f.Body, c.start())
		g.looked = g.looked || c.unfolded
		if g.Opaque.IsZero() {
			g.Opaque = c.opaque
		}
		for _, s := range c.sites {
			call := g.describe(s)
			// A function that was unfolded may make one written call in several places.
			if key := call.formula(); !s.path.inlined || !seen.Has(key) {
				seen.Set(key, true)
				g.sites, g.Calls = append(g.sites, s), append(g.Calls, call)
			}
		}
	}
}

func (g *Group) describe(s *site) Call {
	v, params := s.path.view(s.args...), g.Functions[s.from].Params
	vars, named := s.path.named(slice.Map(slices.Concat(v.hyps(), params, s.args), v.put)...)
	show := func(t kernel.Term) kernel.Term { return v.put(t).Subst(vars, named) }
	call := Call{From: s.from, To: s.to, Vars: named, Hyps: slice.Map(v.hyps(), show), At: slice.Map(params, show), Args: slice.Map(s.args, show)}
	for _, inner := range s.inner {
		call.Inner = append(call.Inner, Use{inner.to, slice.Map(inner.args, show)})
	}
	return call
}

// formula is Equal for calls that are the same but for the names of their variables.
func (c Call) formula() kernel.Term {
	parts := slices.Concat(c.At, c.Args)
	for _, inner := range c.Inner {
		parts = append(parts, inner.Args...)
	}
	calls := kernel.Var(fmt.Sprint(c.From, " calls ", c.To), logic.Arrows(slice.Map(parts, kernel.Term.Type), kernel.Prop()))
	return kernel.Foralls(c.Vars, logic.Implications(c.Hyps, kernel.Apply(calls, parts...)))
}

// Shown is the call as a term.
func (g *Group) Shown(c Call) kernel.Term {
	self := g.selves[c.To]
	if i := slices.IndexFunc(c.Vars, kernel.Var(self.Name(), self.Type()).Equal); i >= 0 {
		self = c.Vars[i]
	}
	return kernel.Apply(self, c.Args...)
}

func (g *Group) declareMembership(hyp kernel.Term) {
	head, args := logic.Spine(hyp)
	if len(args) != 2 || !logic.HasRole(head, kernel.RoleDefined) {
		return
	}
	if _, taken := g.Scope.Constant(head.Name()); taken || !slices.ContainsFunc(membershipsAt(g.Scope, args[1].Type()), head.Equal) {
		return
	}
	helper := &scope.Constant{Const: head.Constant()}
	g.Helpers, g.Scope = append(g.Helpers, helper), g.Scope.With(helper)
}
