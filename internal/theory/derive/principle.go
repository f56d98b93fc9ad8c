package derive

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// branches proves a claim about a body from a case for each of its branches. A case assumes the conditions
// on the way, and a hypothesis for each call that is made there.
type branches struct {
	*congruence
	claim func(result kernel.Term) kernel.Term
	// known proves the hypothesis for a call, and theorem the closed statement of a case.
	known   func(*site) kernel.HOL
	theorem func(Obligation) kernel.HOL
}

func (b branches) prove() kernel.HOL { return b.split(b.function().Body, b.start()) }

func (b branches) split(t kernel.Term, p path) kernel.HOL {
	charge(&b.work, t)
	head, args := logic.Spine(t)
	if head.Kind() == kernel.KindLambda && len(args) == 1 && (head.Style() == logic.StyleLet || !p.inlined) {
		if body, ok := b.inlined(head, args[0]); ok && b.recurs(t) {
			p.inlined = true
			return logic.Reshape(b.split(body, p), b.claim(t))
		}
		return logic.Reshape(byName(head, args[0], b.withCalls(args[0], p), b.split), b.claim(t))
	}
	if scrutinee, arms, extra, ok := logic.AsCase(t); ok && len(extra) == 0 {
		p = b.withCalls(scrutinee, p)
		x := kernel.Fresh("x", scrutinee.Type())
		motive := kernel.Lambda(x, b.claim(kernel.Apply(kernel.Apply(head, x), arms...)))
		return byBranches(motive, scrutinee, arms, func(body kernel.Term, is kernel.HOL) kernel.HOL { return b.split(body, b.learn(p, is)) })
	}
	p = b.withCalls(t, p)
	v := p.viewOf(p.conditions.Oldest(), nil)
	statement, vars := v.state(v.put(b.claim(t)))
	return v.restore(b.claim(t), v.use(b.theorem(Obligation{v.put(t).Subst(vars, statement.Vars), statement}), vars))
}

// withCalls adds to a path the hypotheses for the calls in t.
func (b branches) withCalls(t kernel.Term, p path) path {
	before := len(b.sites)
	b.equal(t, p)
	sites, extended := slices.Clone(b.sites[before:]), p
	// A call comes after those in its arguments, in the order in which they are computed.
	slices.SortStableFunc(sites, func(s, other *site) int { return s.depth() - other.depth() })
	for _, s := range sites {
		h := b.guarded(s, p)
		if !slices.ContainsFunc(extended.conditions.Oldest(), func(c condition) bool { return c.Concl().Equal(h.Concl()) }) {
			extended = extended.add(condition{HOL: h, role: hypothesis})
		}
	}
	return extended
}

// depth is how many calls within one another a call waits for.
func (s *site) depth() (depth int) {
	for _, inner := range s.inner {
		depth = max(depth, 1+inner.depth())
	}
	return depth
}

// guarded is the hypothesis for a call as it is seen from an earlier path: for all values of the variables
// between them that meet the conditions between them.
func (b branches) guarded(s *site, from path) kernel.HOL {
	bound, between := s.path.boundSince(from), s.path.conditions.Oldest()[from.conditions.Len():]
	// The conditions were proved from what holds inside a loop. Here they are assumed.
	h := b.known(s.assuming(from, between))
	needed := slices.DeleteFunc(between, func(c condition) bool { return !h.Assumes(c.Concl()) })
	h = overPatterns(h, bound, needed)
	vars, names := s.path.variables(h.Concl())
	for i, x := range slices.Backward(vars) {
		if slices.Contains(bound, x) {
			named := kernel.Fresh(names[i], x.Type())
			h = kernel.ForallIntro(kernel.ForallElim(kernel.ForallIntro(h, x), named), named)
		}
	}
	return h
}

// overPatterns discharges the conditions. One that defines a bound variable goes by putting its pattern for that.
func overPatterns(h kernel.HOL, bound []kernel.Term, conditions []condition) kernel.HOL {
	defines := func(c condition) bool {
		x, _, _ := logic.AsEq(c.Concl())
		return c.role == definition && slices.Contains(bound, x)
	}
	var v view
	for _, c := range conditions {
		if defines(c) {
			v.patterns = append(v.patterns, c.HOL)
		}
	}
	h = logic.Discharge(h, slice.Map(conditions, condition.Concl)...)
	h = kernel.ForallElim(kernel.ForallIntro(h, bound...), slice.Map(bound, v.put)...)
	var guards []kernel.Term
	for _, c := range conditions {
		premise, _, _ := logic.AsImplies(h.Concl())
		if pattern, _, _ := logic.AsEq(premise); defines(c) {
			h = kernel.ImpElim(h, kernel.Refl(pattern))
		} else {
			h, guards = kernel.ImpElim(h, kernel.Assume(premise)), append(guards, premise)
		}
	}
	return logic.Discharge(h, guards...)
}

// assuming is s on a path that assumes the conditions that follow an earlier one.
func (s *site) assuming(from path, between []condition) *site {
	assumed := *s
	if count := s.path.conditions.Len() - from.conditions.Len(); count > 0 {
		assumed.path.conditions = from.conditions
		for _, c := range between[:count] {
			c.HOL = kernel.Assume(c.Concl())
			assumed.path = assumed.path.add(c)
		}
	}
	assumed.inner = slice.Map(s.inner, func(inner *site) *site { return inner.assuming(from, between) })
	return &assumed
}

// A principle collects the cases of an induction over the calls of a group.
type principle struct {
	*Group
	motives []kernel.Term
	cases   []kernel.Term
}

func newPrinciple(g *Group) *principle {
	p := &principle{Group: g}
	for _, f := range g.Functions {
		name := "P"
		if len(g.Functions) > 1 {
			name = "P_" + lastPart(f.Name.Text)
		}
		p.motives = append(p.motives, kernel.Fresh(name, logic.Arrows(slice.Map(f.Params, kernel.Term.Type), kernel.Prop())))
	}
	return p
}

func lastPart(name string) string { return name[strings.LastIndex(name, ".")+1:] }

func (p *principle) claim(i int) kernel.Term {
	return kernel.Apply(p.motives[i], p.Functions[i].Params...)
}

// step proves the claim for function i from its cases.
func (p *principle) step(i int, known func(*site) kernel.HOL) kernel.HOL {
	claim := func(kernel.Term) kernel.Term { return p.claim(i) }
	// A case is about these functions, and does not hold of all.
	start := path{}.with(p.Functions[i].Params...)
	return branches{p.finder(i), claim, known, func(branch Obligation) kernel.HOL {
		p.cases = append(p.cases, branch.Statement.Closed())
		return kernel.Assume(branch.Statement.Closed())
	}}.split(p.Functions[i].Body, start)
}

// close discharges the cases, and puts the functions for the group's selves. The facts are about those.
func (p *principle) close(h kernel.HOL, functions []kernel.Term, assumed []kernel.Term, facts []kernel.HOL) kernel.HOL {
	h = logic.Discharge(kernel.ForallIntro(logic.Discharge(h, p.cases...), p.motives...), assumed...)
	return logic.MP(kernel.ForallElim(kernel.ForallIntro(h, p.selves...), functions...), facts...)
}

// induction is the principle of a measured group, by induction on its measures.
func (e *evidence) induction(functions []kernel.Term, promises []kernel.HOL) kernel.HOL {
	p := newPrinciple(e.group)
	f := family{params: e.runner.params}
	var kept []kernel.Term
	for i, params := range f.params {
		f.measures, f.claims = append(f.measures, e.runner.measure(i, params)), append(f.claims, p.claim(i))
		kept = append(kept, kernel.Foralls(params, promised(e.promises[i], params, kernel.Apply(p.selves[i], params...))))
	}
	keeps := func(s *site) kernel.HOL { return kernel.ForallElim(kernel.Assume(kept[s.to]), s.args...) }
	var steps []kernel.HOL
	for i := range f.params {
		hypotheses := f.hypotheses(i)
		steps = append(steps, p.step(i, func(s *site) kernel.HOL {
			return kernel.ImpElim(kernel.ForallElim(kernel.Assume(hypotheses[s.to]), s.args...), e.smaller(s, keeps))
		}))
	}
	return p.close(conjoin(f.induct(steps)), functions, kept, promises)
}

// Induction is the principle of a structurally recursive constant, by induction on the parts of its
// decreasing parameter. It is a [scope.Inductor].
func Induction(s *scope.Scope, c kernel.Constant) (kernel.HOL, bool) {
	function := c.At(c.Type())
	definition, defined := function.Definition()
	if !defined {
		return kernel.HOL{}, false
	}
	letrec, fixed := walk.UnderLambdas(definition)
	if letrec.Kind() != kernel.KindLetrec {
		return kernel.HOL{}, false
	}
	inner, params, body, position := openRecursion(definition)
	self := kernel.Fresh(c.Name(), c.Type())
	body = body.Subst([]kernel.Term{inner}, []kernel.Term{kernel.Apply(self, params[:fixed]...)})
	p := newPrinciple(newGroup(s, []elab.Function{{Name: syntax.Name{Text: c.Name()}, Self: self, Params: params, Body: body}}))

	x, rest := params[position], slices.Delete(slices.Clone(params), position, position+1)
	below := kernel.Assume(belowParts(x, kernel.Foralls(rest, p.claim(0))))
	step := p.step(0, func(call *site) kernel.HOL {
		part := call.args[position]
		within, ok := call.path.reach(kernel.Apply(properPart(x.Type()), part, x))
		logic.Require(ok, "a recursive call is not on a part of the same type")
		others := slices.Delete(slices.Clone(call.args), position, position+1)
		return kernel.ForallElim(kernel.ImpElim(kernel.ForallElim(below, part), within), others...)
	})
	all := kernel.ForallElim(kernel.ForallElim(byParts(x, kernel.ForallIntro(step, rest...)), x), rest...)
	return p.close(kernel.ForallIntro(all, params...), []kernel.Term{function}, nil, nil), true
}
