package elab

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A guard says which branch a test or a case has taken.
type guard struct {
	scrutinee kernel.Term
	branch    int
}

func (g guard) equal(other guard) bool {
	return g.branch == other.branch && g.scrutinee.Equal(other.scrutinee)
}

// around is the body where the guard holds, and arbitrary elsewhere.
func (g guard) around(body kernel.Term) kernel.Term {
	var branches []kernel.Term
	for i, constructor := range g.scrutinee.Type().Constructors() {
		result := logic.ArbitraryConst.At(body.Type())
		if i == g.branch {
			result = body
		}
		branches = append(branches, kernel.Lambdas(logic.FreshFields(constructor), result))
	}
	if g.scrutinee.Type().Equal(kernel.Bool()) {
		return logic.If(g.scrutinee, branches[0], branches[1])
	}
	return logic.Case(g.scrutinee, branches...)
}

// Guarded is a local function that repeats the tests around it, and so need end only where they hold.
// It reports false, and changes nothing, if there are none.
func (f Function) Guarded() (Function, bool) {
	for _, g := range slices.Backward(f.guards) {
		f.Body = g.around(f.Body)
	}
	return f, len(f.guards) > 0
}

// findGuards gives each lifted function the guards that hold wherever it is used, and that speak only of
// variables that it captures. One comes before the function around it, whose guards it inherits.
func (d *definitions) findGuards() {
	for i := len(d.functions) - 1; i >= len(d.members); i-- {
		f, used := &d.functions[i], false
		for j, user := range d.functions {
			if j == i {
				continue
			}
			for _, t := range user.terms() {
				f.visitUses(t, user.guards, func(guards []guard) {
					if !used {
						f.guards, used = guards, true
					}
					f.guards = slices.DeleteFunc(f.guards, func(g guard) bool { return !slices.ContainsFunc(guards, g.equal) })
				})
			}
		}
	}
}

// visitUses gives, for each use of f in t, the guards on the way to it, over the parameters of f.
func (f *Function) visitUses(t kernel.Term, way []guard, visit func([]guard)) {
	if !t.Mentions(f.Self) {
		return
	}
	if scrutinee, branches, extra, ok := logic.AsCase(t); ok && len(extra) == 0 {
		f.visitUses(scrutinee, way, visit)
		for i, branch := range branches {
			f.visitUses(branch, append(slices.Clip(way), guard{scrutinee, i}), visit)
		}
		return
	}
	head, args := logic.Spine(t)
	switch {
	case head == f.Self:
		visit(f.overCaptured(way, args[:min(f.captured, len(args))]))
	case head.Kind() == kernel.KindLambda:
		_, body := logic.Open(head)
		f.visitUses(body, way, visit)
	case head.Kind() == kernel.KindLetrec:
		f.visitUses(head.Unroll(kernel.Fresh(head.Name(), head.Type())), way, visit)
	}
	for _, arg := range args {
		f.visitUses(arg, way, visit)
	}
}

// overCaptured are those of the guards that f can state, if it is passed the values.
func (f *Function) overCaptured(way []guard, values []kernel.Term) (guards []guard) {
	for _, g := range way {
		vars := logic.FreeVars(g.scrutinee)
		var params []kernel.Term
		for _, x := range vars {
			if i := slices.Index(values, x); i >= 0 {
				params = append(params, f.Params[i])
			}
		}
		if len(params) == len(vars) && len(g.scrutinee.Type().Constructors()) > 1 {
			guards = append(guards, guard{g.scrutinee.Subst(vars, params), g.branch})
		}
	}
	return guards
}
