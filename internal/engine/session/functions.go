package session

import (
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/theory/derive"
	"github.com/rhol-prover/rhol/internal/theory/measure"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// defs declares functions that may call one another. If `decreasing` is written it opens the proof that
// each call makes the measure smaller, and they are declared when that ends.
func (r *run) defs(written ...*syntax.Def) *State {
	for _, d := range written {
		r.requireNew(d.Name)
	}
	read := must(r.env().Definitions(written...))
	p := r.plan(read.Groups, false)
	if !read.Measured {
		return r.declareAll(p.finish(nil))
	}
	task := p.task(written[0].Name.Text)
	if len(read.Groups) == 1 && p.hasOlderGoals {
		task.older = func() Task { return r.plan(read.Groups, true).task(task.Title) }
	}
	return r.begin(task)
}

func (r *run) declareAll(declarations []scope.Declaration) *State {
	next := r.declare(declarations...)
	if r.scope.Module().Library { // nobody reads the remarks, and they would be printed at each start
		return next
	}
	for _, d := range declarations {
		c, ok := d.(*scope.Constant)
		if !ok {
			continue
		}
		r.remark("%s : %s", c.Const.Name(), next.Printer().Type(c.Const.Type()))
		if c.Measured != nil {
			r.remark("%s terminates, by decreasing %s", c.Const.Name(), measure.Describe(next.Printer(), c.Measured))
		}
	}
	return next
}

// A plan defines groups of functions one after another.
type plan struct {
	*run
	// known is the scope with what needs no proof of the user's.
	known *scope.Scope
	// selves are the variables for the functions so far, and constants what they have become.
	selves, constants []kernel.Term
	stages            []stage
	hasOlderGoals     bool
}

// A stage has declarations that are ready, or a definition that waits for its proof.
type stage struct {
	ready   []scope.Declaration
	waiting *derive.Definition
}

// plan gives, if older is set, the goals of releases that did not look into `map` and the like.
func (r *run) plan(groups [][]elab.Function, older bool) *plan {
	p := &plan{run: r, known: r.scope}
	for _, functions := range groups {
		functions = slice.Map(functions, p.withConstants)
		if f := functions[0]; !f.Direct.IsZero() {
			p.add(functions, &scope.Constant{Const: kernel.Define(f.Name.Text, f.Direct)})
			continue
		}
		g := derive.Analyse(p.known, functions)
		p.add(nil, g.Helpers...)
		if functions[0].Measures == nil {
			p.add(functions, r.withMeasureFound(g)...)
			continue
		}
		p.hasOlderGoals = g.LooksInside()
		if older {
			g = g.Shallow()
		}
		d := g.Define(g.Written())
		p.stages = append(p.stages, stage{waiting: d})
		p.name(functions, d.Constants())
	}
	return p
}

// withMeasureFound declares a group for which no measure is written.
func (r *run) withMeasureFound(g *derive.Group) (declarations []scope.Declaration) {
	if failure := tactics.Catch(func() { declarations = measure.Find(r.ctx, g) }); failure != nil {
		if failure.Diagnostic.Kind == diag.Definition {
			failure.Diagnostic.Message += g.Functions[0].Shadowing
		}
		panic(failure)
	}
	return declarations
}

func (p *plan) withConstants(f elab.Function) elab.Function {
	if len(p.selves) == 0 {
		return f
	}
	put := func(t kernel.Term) kernel.Term { return t.Subst(p.selves, p.constants) }
	switch {
	case !f.Direct.IsZero():
		f.Direct = put(f.Direct)
	case f.Measures != nil:
		f.Body, f.Measures = put(f.Body), slice.Map(f.Measures, put)
	default:
		f.Body = put(f.Body)
	}
	return f
}

// add takes declarations that are ready, among which are the functions.
func (p *plan) add(functions []elab.Function, declarations ...scope.Declaration) {
	p.stages = append(p.stages, stage{ready: declarations})
	p.known = p.known.WithKnown(declarations...)
	p.name(functions, slice.Map(functions, func(f elab.Function) kernel.Constant {
		c, _ := p.known.Constant(f.Name.Text)
		return c.Const
	}))
}

func (p *plan) name(functions []elab.Function, constants []kernel.Constant) {
	for i, f := range functions {
		p.selves, p.constants = append(p.selves, f.Self), append(p.constants, constants[i].At(f.Self.Type()))
	}
}

// finish gives the declarations of all the stages, from the theorems for those that wait.
func (p *plan) finish(theorems []kernel.HOL) (declarations []scope.Declaration) {
	for _, s := range p.stages {
		declarations = append(declarations, s.ready...)
		if s.waiting != nil {
			count := len(s.waiting.Obligations)
			declarations, theorems = append(declarations, s.waiting.Finish(theorems[:count])...), theorems[count:]
		}
	}
	return declarations
}

// task is the proof of the stages that wait. It can use what comes before the first of them.
func (p *plan) task(title string) Task {
	task := Task{Title: title, Scope: p.scope, Finish: p.finish}
	for len(p.stages) > 0 && p.stages[0].waiting == nil {
		task.Scope = task.Scope.With(p.located(p.sentence, p.stages[0].ready...)...)
		p.stages = p.stages[1:]
	}
	printer := p.Printer()
	printer.Width, printer.Limit = 0, 60
	for _, s := range slices.DeleteFunc(slices.Clone(p.stages), func(s stage) bool { return s.waiting == nil }) {
		for _, obligation := range s.waiting.Obligations {
			task.Claims = append(task.Claims, Claim{Statement: obligation.Statement, Start: func(g tactics.Goal) tactics.Step {
				g.Label = fmt.Sprintf("the call %s decreases the measure", printer.Term(obligation.Call))
				if logic.IsTrue(g.Formula()) {
					g.Label = fmt.Sprintf("the call %s may keep the measure, since it goes to another function", printer.Term(obligation.Call))
				}
				return tactics.Keep(g)
			}})
		}
	}
	return task
}
