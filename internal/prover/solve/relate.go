package solve

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// maxPaths bounds the goals into which relate cuts two programs.
const maxPaths = 400

// Relate applies program rules by the shape of the programs and closes what `auto` closes. The goals
// that are left are HOL, and labelled with their path.
func Relate(c *tactics.Call, g tactics.Goal, facts Facts) (step tactics.Step, script string) {
	s := newSolver(c, g, facts)
	s.budget = unlimited
	var paths []string
	found := s.relate(g, nil, func(path []string) bool {
		paths = append(paths, strings.Join(path, "; "))
		return true
	})
	script = found.expression()
	return c.Script(g, script).Then(func(i int, left tactics.Goal) tactics.Step {
		left.Label = paths[i]
		return tactics.Keep(left)
	}), script
}

type form int

const (
	other form = iota
	recursive
	function
	binding
	branching
)

// A shape is the outermost construct of a program. A recursive call has none, so that the rules stop there.
type shape struct {
	form      form
	scrutinee kernel.Term
}

func (s *solver) shapeOf(t kernel.Term) shape {
	head, args := logic.Spine(t)
	if scrutinee, _, extra, ok := logic.AsCase(t); ok && len(extra) == 0 {
		return shape{branching, scrutinee}
	}
	switch {
	case head.Kind() == kernel.KindLambda && len(args) == 0:
		return shape{form: function}
	case head.Kind() == kernel.KindLambda && len(args) == 1:
		return shape{form: binding}
	case head.Kind() == kernel.KindLetrec && len(args) <= head.Index(), s.isGroup(t):
		return shape{form: recursive}
	case !logic.HasRole(head, kernel.RoleDefined):
		return shape{}
	}
	switch position, recurs := s.decreasing(head.Constant()); {
	case recurs && len(args) <= position:
		return shape{form: recursive}
	case recurs || s.scope.About(head.Constant()).Inductive != nil:
		return shape{}
	case s.scope.FromLibrary(head.Constant()) && t.Type().Kind() != kernel.KindArrow:
		return shape{} // `auto` knows these better folded
	}
	body, _ := head.Definition()
	return s.shapeOf(body.Instantiate(args...))
}

// isGroup reports whether t is a tuple with a function of a `mutual` block in it.
func (s *solver) isGroup(t kernel.Term) bool {
	isMember := func(f kernel.Term) bool {
		head, args := logic.Head(f)
		if !logic.HasRole(head, kernel.RoleDefined) {
			return false
		}
		measured := s.scope.About(head.Constant()).Measured
		return measured != nil && measured.Group() != nil && args < measured.Arity
	}
	first, rest, ok := logic.AsBinary(logic.PairConst, t)
	return ok && (isMember(first) || isMember(rest) || s.isGroup(rest))
}

// relate plans the rules for g. It tells open about each goal that it leaves, and gives up if that answers false.
func (s *solver) relate(g tactics.Goal, path []string, open func(path []string) bool) *plan {
	if len(g.Programs) == 0 {
		if s.auto(g).proved {
			return &plan{step: s.closer()}
		}
		if !open(path) {
			s.paths = -1
		}
		return nil
	}
	for _, rule := range s.rulesFor(g) {
		goals, applies := s.step(g, rule.name)
		if !applies {
			continue
		}
		found := &plan{step: rule.name}
		if rule.sameBranch {
			if !s.auto(goals[0].WithFormula(goals[0].Formula())).proved {
				continue
			}
			found.next, goals = []*plan{{step: leafRule(goals[0]), next: []*plan{{step: s.closer()}}}}, goals[1:]
		}
		s.paths += len(goals) - 1
		for i, premise := range goals {
			below := path
			if i < len(rule.branches) {
				below = append(slices.Clip(path), rule.branches[i])
			}
			found.next = append(found.next, s.relate(premise, below, open))
			if s.paths < 0 {
				return nil
			}
		}
		return found
	}
	return chain([]string{leafRule(g)}, s.relate(g.WithFormula(g.Formula()), path, open))
}

func leafRule(g tactics.Goal) string {
	if slices.ContainsFunc(g.Programs, func(t kernel.Term) bool { return t.Kind() != kernel.KindVar }) {
		return "hol"
	}
	return "var"
}

// A rule is a tactic to try, with a description of each branch that it leaves.
type rule struct {
	name       string
	branches   []string
	sameBranch bool // its first premise, which must be proved for the rule to be the right one
}

// rulesFor lists the rules that fit the shapes: two-sided where the programs keep step, then the others.
func (s *solver) rulesFor(g tactics.Goal) (rules []rule) {
	if s.paths > maxPaths {
		return nil
	}
	var shapes []shape
	for _, program := range g.Programs {
		shapes = append(shapes, s.shapeOf(program))
	}
	first, last := shapes[0], shapes[len(shapes)-1]
	for _, f := range []form{recursive, function, binding} {
		name := map[form]string{recursive: "letrec", function: "abs", binding: "let"}[f]
		if first.form == f && last.form == f {
			rules = append(rules, rule{name: name})
		}
		for side, shape := range shapes {
			if shape.form == f && len(shapes) == 2 {
				rules = append(rules, rule{name: name + sideSuffix[side]})
			}
		}
	}
	if len(shapes) == 1 && first.form == branching {
		return append(rules, rule{name: caseName(first), branches: s.branches("", first)})
	}
	if first.form == branching && last.form == branching {
		left, right := s.branches("left: ", first), s.branches("right: ", last)
		together, apart := rule{name: caseName(first), sameBranch: true}, rule{name: "case-a"}
		for j := range right {
			for i := range left {
				apart.branches = append(apart.branches, left[i]+", "+right[j])
				if i == j {
					together.branches = append(together.branches, left[i]+", "+right[j])
				}
			}
		}
		if a, b := caseName(first), caseName(last); a != "case" && b != "case" {
			apart.name = a[:1] + b[:1] + "case-a"
		}
		if len(left) > 1 && first.scrutinee.Type().Datatype() == last.scrutinee.Type().Datatype() {
			rules = append(rules, together)
		}
		rules = append(rules, apart)
	}
	for side, shape := range shapes {
		if shape.form == branching {
			rules = append(rules, rule{name: caseName(shape) + sideSuffix[side], branches: s.branches([]string{"left: ", "right: "}[side], shape)})
		}
	}
	return rules
}

var sideSuffix = [...]string{"-l", "-r"}

func caseName(s shape) string {
	switch d := s.scrutinee.Type().Datatype(); d {
	case kernel.Bool().Datatype(), kernel.Nat().Datatype(), logic.ListData:
		return d.Name() + "case"
	}
	return "case"
}

// branches describe the ways that a case can go, as "l is []" and "l is _ :: _".
func (s *solver) branches(side string, of shape) (described []string) {
	for _, constructor := range of.scrutinee.Type().Datatype().Constructors() {
		pattern := constructor.Name() + strings.Repeat(" _", len(constructor.Recurs()))
		switch constructor {
		case logic.NilConst:
			pattern = "[]"
		case logic.ConsConst:
			pattern = "_ :: _"
		case logic.PairConst:
			pattern = "(_, _)"
		}
		described = append(described, side+s.call.Show(of.scrutinee)+" is "+pattern)
	}
	return described
}
