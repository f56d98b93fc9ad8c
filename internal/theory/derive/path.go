package derive

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A path is what is known at a place in a body.
type path struct {
	conditions *persist.Stack[condition]
	vars       *persist.Stack[variable]
	loops      *persist.Stack[*loop]
	// inlined says that some function has been unfolded on the way, and text whose code this is.
	inlined bool
	text    text
	// passed are the functions that were handed to those. Inside one, the text is again that of its author.
	passed *persist.Stack[passedFunction]
}

type text uint8

const (
	ownText       text = iota
	plainText          // of a function that is not recursive
	recursiveText      // of one such as `filter`, whose own tests are of no interest
)

type passedFunction struct {
	function kernel.Term
	text     text
}

// A variable is bound on the way. One of another function's is entered again when a λ gives it a better name.
type variable struct {
	term    kernel.Term
	name    string
	foreign bool
}

// A condition holds on the way to a call.
type condition struct {
	kernel.HOL
	role role
	// subject is what a remark is about.
	subject kernel.Term
}

type role uint8

const (
	assumption role = iota
	definition      // x = C fields, which is shown by putting the pattern for the variable
	remark          // such as `In x l`, which is shown only if something else mentions x
	hypothesis      // of an induction, which a call's goal does not show
)

func (p path) with(vars ...kernel.Term) path {
	for _, x := range vars {
		p.vars = p.vars.Push(variable{x, x.Name(), p.text != ownText})
	}
	return p
}

// under is p with more variables, bound before all the others.
func (p path) under(vars []kernel.Term) path {
	later := p.vars.Oldest()
	p.vars = path{}.with(vars...).vars
	for _, x := range later {
		p.vars = p.vars.Push(x)
	}
	return p
}

func (p path) add(c condition) path {
	p.conditions = p.conditions.Push(c)
	return p
}

func (p path) given(h kernel.HOL) path {
	if p.text == recursiveText {
		return p
	}
	return p.add(condition{HOL: h})
}

// into is the path at the start of the definition of a function, to which others are passed.
func (p path) into(passed []kernel.Term, t text) path {
	for _, f := range passed {
		p.passed = p.passed.Push(passedFunction{f, p.text})
	}
	p.inlined, p.text = true, max(p.text, t)
	return p
}

// within is the path at the start of the body of a λ that is applied to the arguments.
func (p path) within(function kernel.Term, args []kernel.Term) path {
	for passed := range p.passed.All() {
		if logic.Occurs(function, passed.function) {
			p.text = passed.text
		}
	}
	for i := 0; i < len(args) && function.Kind() == kernel.KindLambda; i++ {
		for x := range p.vars.All() {
			if x.term == args[i] && x.foreign {
				p.vars = p.vars.Push(variable{x.term, function.Name(), p.text != ownText})
			}
			if x.term == args[i] {
				break
			}
		}
		function = function.Body()
	}
	return p
}

// extends reports whether p has all the conditions of an earlier path.
func (p path) extends(earlier path) bool {
	at := p.conditions
	for at.Len() > earlier.conditions.Len() {
		at = at.Rest
	}
	return at == earlier.conditions
}

// boundSince are the variables that p has and an earlier path has not.
func (p path) boundSince(earlier path) (bound []kernel.Term) {
	var all []kernel.Term
	for i, x := range p.vars.Oldest() {
		if i >= earlier.vars.Len() && !slices.Contains(all, x.term) {
			bound = append(bound, x.term)
		}
		all = append(all, x.term)
	}
	return bound
}

// pattern is x = C fields, if a case on the way has found that.
func (p path) pattern(x kernel.Term) (kernel.HOL, bool) {
	for c := range p.conditions.All() {
		if c.role == definition {
			if defined, _ := logic.Sides(c.HOL); defined == x {
				return c.HOL, true
			}
		}
	}
	return kernel.HOL{}, false
}

// variables are those of the path that the terms mention, with the names that they go by.
func (p path) variables(terms ...kernel.Term) (vars []kernel.Term, names []string) {
	for _, x := range p.vars.Oldest() {
		if i := slices.Index(vars, x.term); i >= 0 {
			names[i] = x.name
		} else if mention(terms, x.term) {
			vars, names = append(vars, x.term), append(names, x.name)
		}
	}
	return vars, names
}

// named gives variables that a statement can have, whose names differ, for those that the terms mention.
func (p path) named(terms ...kernel.Term) (vars, named []kernel.Term) {
	vars, names := p.variables(terms...)
	for i, x := range vars {
		named = append(named, kernel.Var(names[i], x.Type()))
	}
	return vars, namedApart(named)
}

// namedApart makes the variables of a statement, whose names differ, for ones that may share a name.
func namedApart(xs []kernel.Term) []kernel.Term {
	named, taken := make([]kernel.Term, len(xs)), map[string]bool{}
	for i, x := range xs {
		name := x.Name()
		for taken[name] {
			name += "'"
		}
		named[i], taken[name] = kernel.Var(name, x.Type()), true
	}
	return named
}

func mention(terms []kernel.Term, x kernel.Term) bool {
	return slices.ContainsFunc(terms, func(t kernel.Term) bool { return t.Mentions(x) })
}

// A view is a path as a goal shows it: premises, in which patterns stand for the variables that they define.
type view struct {
	path     path
	patterns []kernel.HOL
	premises []condition
}

// view is for a goal about the terms.
func (p path) view(about ...kernel.Term) view {
	isHypothesis := func(c condition) bool { return c.role == hypothesis }
	return p.viewOf(slices.DeleteFunc(p.conditions.Oldest(), isHypothesis), about)
}

func (p path) viewOf(conditions []condition, about []kernel.Term) view {
	v := view{path: p}
	for _, c := range conditions {
		if c.role == definition {
			v.patterns = append(v.patterns, c.HOL)
		} else {
			v.premises = append(v.premises, c)
		}
	}
	if !slices.ContainsFunc(v.premises, func(c condition) bool { return c.role == remark }) {
		return v
	}
	shown := slice.Map(about, v.put)
	for _, c := range v.premises {
		if c.role != remark {
			shown = append(shown, v.put(c.Concl()))
		}
	}
	for i := len(v.premises) - 1; i >= 0; i-- {
		switch c := v.premises[i]; {
		case c.role != remark:
		case slices.ContainsFunc(logic.FreeVars(v.put(c.subject)), func(x kernel.Term) bool { return mention(shown, x) }):
			shown = append(shown, v.put(c.Concl()))
		default:
			v.premises = slices.Delete(v.premises, i, i+1)
		}
	}
	return v
}

// put is t with the patterns for their variables.
func (v view) put(t kernel.Term) kernel.Term {
	for _, pattern := range v.patterns {
		x, value := logic.Sides(pattern)
		t = t.Subst([]kernel.Term{x}, []kernel.Term{value})
	}
	return t
}

// hyps are the premises as they are on the path.
func (v view) hyps() []kernel.Term { return slice.Map(v.premises, condition.Concl) }

// assuming is v with more premises.
func (v view) assuming(facts ...kernel.HOL) view {
	v.premises = slices.Concat(v.premises, slice.Map(facts, func(h kernel.HOL) condition { return condition{HOL: h} }))
	return v
}

// state is the statement that the premises give the assertion, in which the patterns stand already.
// It also gives the variables of the path for which those of the statement stand.
func (v view) state(assertion kernel.Term) (logic.Statement, []kernel.Term) {
	hyps := slice.Map(v.hyps(), v.put)
	vars, named := v.path.named(append(hyps, assertion)...)
	statement := logic.Statement{Vars: named, Judgment: logic.Judgment{Assertion: assertion.Subst(vars, named)}}
	// Remarks are not numbered, so that the conditions have the same names with or without them.
	name := "Hin"
	for i, formula := range hyps {
		hyp := logic.Hyp{Formula: formula.Subst(vars, named)}
		if v.premises[i].role == remark {
			for slices.ContainsFunc(named, func(x kernel.Term) bool { return x.Name() == name }) {
				name += "'"
			}
			hyp.Name, name = name, name+"'"
		}
		statement.Hyps = append(statement.Hyps, hyp)
	}
	return statement, vars
}

// use derives the assertion from the closed theorem of its statement, assuming the premises with their patterns.
func (v view) use(closed kernel.HOL, vars []kernel.Term) kernel.HOL {
	h := kernel.ForallElim(closed, vars...)
	for _, formula := range v.hyps() {
		h = kernel.ImpElim(h, kernel.Assume(v.put(formula)))
	}
	return h
}

// restore derives a claim on the path from what use gives for it: the same with the patterns put in.
func (v view) restore(claim kernel.Term, h kernel.HOL) kernel.HOL {
	h = logic.Discharge(h, slice.Map(v.hyps(), v.put)...)
	claim = logic.Implications(v.hyps(), claim)
	motives := make([]kernel.Term, len(v.patterns))
	for i, pattern := range v.patterns {
		x, value := logic.Sides(pattern)
		motives[i] = kernel.Lambda(x, claim)
		claim = motives[i].Instantiate(value)
	}
	for i, pattern := range slices.Backward(v.patterns) {
		h = kernel.Subst(motives[i], kernel.Sym(pattern), h)
	}
	for _, premise := range v.premises {
		h = kernel.ImpElim(h, premise.HOL)
	}
	return h
}
