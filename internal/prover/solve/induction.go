package solve

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

const (
	maxSchemes    = 5 // inductions tried on one goal
	maxUnfoldings = 4 // functions looked through, one inside the other, for a recursion
)

// A failure is a goal that `auto` did not close, with where it got stuck.
type failure struct {
	goal  tactics.Goal
	stuck []sequent
	whole bool // it is the goal itself, not a case of an induction
	done  int  // how many goals of its induction were closed before it
}

// byInduction tries `auto`, then each likely induction with `auto` on its cases.
func (s *solver) byInduction(g tactics.Goal) (*plan, []failure) {
	if s.exhausted() {
		return nil, nil
	}
	g = s.withLemmas(g)
	plain := s.auto(g)
	if plain.proved {
		return &plan{step: s.closer()}, nil
	}
	if len(logic.Conjuncts(g.Formula())) > 1 && s.isMutual(g.Formula()) {
		if found, _ := s.byScheme(g, "mutual-induction"); found != nil {
			return found, nil
		}
	}
	var steps []string
	for _, step := range []string{"hol", "intros", "subst"} {
		if goals, ok := s.step(g, step); ok && len(goals) == 1 && (step == "hol") == (len(g.Programs) > 0) && goals[0].ProgressedFrom(g) {
			steps, g = append(steps, step), goals[0]
		}
	}
	var failures []failure
	schemes := s.schemes(g)
	if left, right, isEquation := logic.AsEq(g.Formula()); isEquation && len(schemes) > 0 && left.Kind() == kernel.KindApp && right.Kind() == kernel.KindApp {
		// The induction hypothesis rewrites from left to right, which may be the wrong way.
		schemes = append(schemes, "symmetry; "+schemes[0])
	}
	for _, scheme := range schemes {
		if found, failed := s.byScheme(g, scheme); found != nil {
			return chain(steps, found), nil
		} else if failed != nil {
			failures = append(failures, *failed)
		}
	}
	// The goal itself may only need to be said more generally.
	return nil, append(failures, failure{goal: g, stuck: plain.stuck, whole: true})
}

// byScheme tries one induction, with `auto` on its cases. It gives the proof, or else the first case that is left, if the induction applies.
func (s *solver) byScheme(g tactics.Goal, scheme string) (*plan, *failure) {
	goals, ok := s.step(g, scheme)
	if !ok || s.exhausted() {
		return nil, nil
	}
	found := &plan{step: scheme}
	for i, subgoal := range goals {
		closing := &plan{step: s.closer()}
		if result := s.auto(subgoal); !result.proved {
			closing = s.byNextCounter(subgoal)
			if closing == nil {
				return nil, &failure{goal: subgoal, stuck: result.stuck, done: i}
			}
		}
		found.next = append(found.next, closing)
	}
	return found, nil
}

// byNextCounter closes a case by the induction hypothesis at the next value of a counter: from ∀i. P i it takes P
// (S i). `auto` misses that instance if the goal has a term that equals the one in P (S i) but is written
// otherwise, such as acc + i for the sum up to S i.
func (s *solver) byNextCounter(g tactics.Goal) *plan {
	hypothesis, ok := g.Hyp("IH")
	if !ok {
		return nil
	}
	vars, _ := logic.OpenForalls(hypothesis)
	names := make([]string, len(vars))
	for i, x := range vars {
		names[i] = x.Name()
	}
	for i, x := range vars {
		if !x.Type().Equal(kernel.Nat()) || i > 1 { // a counter comes early, and each try costs a call of auto
			continue
		}
		args := slices.Clone(names)
		args[i] = "(S " + x.Name() + ")"
		step := fmt.Sprintf("have %s := (IH %s)", g.FreshHypName(), strings.Join(args, " "))
		if goals, ok := s.step(g, step); ok && s.auto(goals[0]).proved {
			return chain([]string{step}, &plan{step: s.closer()})
		}
	}
	return nil
}

// A recursionKind is how far below its argument a function calls itself, and so which induction suits it.
type recursionKind int

const (
	structural     recursionKind = iota // f (S n) calls f n
	courseOfValues                      // f (S (S n)) calls f n
	wellFounded                         // the calls only decrease a measure
	halving                             // f n calls f (n / 2)
)

// A candidate is something to do induction on, with the evidence for it.
type candidate struct {
	on    kernel.Term
	score int
	kind  recursionKind // the last in that order, of all the functions that recur on it
}

// schemes are induction steps for the goal, most promising first.
func (s *solver) schemes(g tactics.Goal) (steps []string) {
	formulas := []kernel.Term{g.Formula()}
	for _, h := range g.Hyps() {
		if head, _ := logic.Head(h.Formula); head.Kind() == kernel.KindConst && s.scope.About(head.Constant()).Inductive != nil {
			steps = append(steps, "induction "+h.Name+generalizing(g, logic.FreeVars(h.Formula)...))
		}
		if _, quantified := logic.AsForall(h.Formula); !quantified {
			formulas = append(formulas, h.Formula)
		}
	}
	var candidates []*candidate
	note := func(on kernel.Term, score int, kind recursionKind) {
		at := slices.IndexFunc(candidates, func(c *candidate) bool { return c.on.Equal(on) })
		if at < 0 {
			at, candidates = len(candidates), append(candidates, &candidate{on: on})
		}
		candidates[at].score += score
		candidates[at].kind = max(candidates[at].kind, kind)
	}
	for i, formula := range formulas {
		weight := 2
		if i > 0 {
			weight = 1
		}
		s.recursions(formula, 0, func(on kernel.Term, r recursion) { note(on, weight*r.weight, r.kind) })
	}
	for _, x := range logic.FreeVars(g.Formula()) {
		if len(candidates) < 2 && (x.Type().Equal(kernel.Nat()) || x.Type().Datatype() == literal.IntData) { // the recursion may be in a hypothesis, not in a function
			note(x, 0, structural)
		}
	}
	slices.SortStableFunc(candidates, func(a, b *candidate) int { return cmp.Compare(b.score, a.score) })
	// On a nested datatype the two inductions have the same hypotheses, and that of the type is the plainer.
	own := s.ownInductions(g, formulas)
	if len(candidates) == 0 || nest.Of(s.scope, candidates[0].on.Type()) == nil {
		steps, own = append(steps, own[:min(len(own), 2)]...), nil
	}
	var strong []string
	for _, c := range candidates {
		if c.on.Kind() != kernel.KindVar {
			steps = append(steps, s.onMeasure(g, c.on))
			continue
		}
		plain := "induction " + c.on.Name() + generalizing(g, c.on)
		switch c.kind {
		case courseOfValues:
			strong = append(strong, "strong-"+plain)
		case wellFounded:
			steps = append(steps, "strong-"+plain)
		case halving:
			steps = append(steps, "strong-"+plain+"; "+byParity(g, c.on), "strong-"+plain)
		}
		steps = append(steps, plain)
	}
	steps = slices.Insert(steps, min(len(steps), 1), append(own, strong...)...)
	return steps[:min(len(steps), maxSchemes)]
}

// byParity is the steps that split n into the cases 2 * h and 2 * h + 1. A function that recurs on n / 2 can then
// be compared with one that recurs on n - 1.
func byParity(g tactics.Goal, n kernel.Term) string {
	return strings.NewReplacer("$n", n.Name(), "$h", g.FreshName("half"), "$P", g.FreshName("Hparity"), "$H", g.FreshName("Hhalf")).Replace(
		`(have $P : exists $h. ($n = 2 * $h \/ $n = 2 * $h + 1) /\ $n / 2 = $h by { exists ($n / 2); arith }); ` +
			"destruct $P as $h $P $H; destruct $P; subst $n")
}

// generalizing is the clause that lets the goal's other variables vary in the induction hypothesis. It leaves out
// the fixed ones, and parameters such as an f of which a hypothesis says ∀x. x ≤ f x.
func generalizing(g tactics.Goal, fixed ...kernel.Term) string {
	var names []string
	used := logic.FreeVars(append(g.Assumptions(), g.Formula())...)
	for _, x := range g.Vars() {
		if !slices.ContainsFunc(fixed, x.Equal) && slices.ContainsFunc(used, x.Equal) && !constrained(g, x) {
			names = append(names, x.Name())
		}
	}
	if len(names) == 0 {
		return ""
	}
	return " generalizing " + strings.Join(names, " ")
}

// constrained reports whether a quantified hypothesis speaks of x, which is then a parameter of the problem.
func constrained(g tactics.Goal, x kernel.Term) bool {
	return slices.ContainsFunc(g.Hyps(), func(h logic.Hyp) bool {
		_, quantified := logic.AsForall(h.Formula)
		return quantified && h.Formula.Mentions(x)
	})
}

// onMeasure is strong induction on the value of a term.
func (s *solver) onMeasure(g tactics.Goal, measure kernel.Term) string {
	n, h, m := g.FreshName("size"), g.FreshName("Hsize"), s.printer.Argument(measure)
	vars := generalizing(g)
	return fmt.Sprintf("(have %s : exists %s. %[2]s = %s by { exists %[3]s; refl }); destruct %[1]s as %[2]s %[1]s; strong-induction %[2]s%[4]s", h, n, m, vars)
}

// A recursion is evidence for induction on an argument.
type recursion struct {
	weight int
	kind   recursionKind
}

// recursions finds the variables, and the measures, on which the functions in t recur. It looks
// through functions that do not recur themselves.
func (s *solver) recursions(t kernel.Term, depth int, found func(on kernel.Term, r recursion)) {
	for call := range walk.Calls(t) {
		head, args := logic.Spine(call)
		if head.Kind() == kernel.KindLambda && len(args) > 0 && depth < maxUnfoldings && !call.IsLoose() {
			s.recursions(head.Instantiate(args...), depth+1, found)
		}
		if head.Kind() == kernel.KindLetrec && head.Index() < len(args) {
			s.blockedOn(args[head.Index()], recursion{weight: 4, kind: recursionKindOf(head)}, found)
		}
		if !logic.HasRole(head, kernel.RoleDefined) {
			continue
		}
		about := s.scope.About(head.Constant())
		position, recurs := s.decreasing(head.Constant())
		switch body, _ := head.Definition(); {
		case about.Inductive != nil || recurs && position >= len(args):
		case about.Measured != nil && !s.hasPlainMeasure(about.Measured):
			for i, arg := range args {
				if measures(about.Measured, i) && !isNumberOrText(arg.Type()) {
					s.blockedOn(arg, recursion{weight: 4}, found)
				}
			}
		case about.Measured != nil:
			if !call.IsLoose() {
				s.measured(about.Measured.Measure.SubstTypes(match.TypesAt(head)).Instantiate(args[:about.Measured.Arity]...), about.Measured.Equation.Concl(), found)
			}
		case recurs && about.Operator && args[position].Type().Equal(kernel.Nat()):
			s.blockedOn(args[position], recursion{weight: 0}, found) // arithmetic rarely needs induction
		case recurs:
			s.blockedOn(args[position], recursion{weight: 4, kind: recursionKindOf(body)}, found)
		case depth < maxUnfoldings && !s.scope.FromLibrary(head.Constant()) && !call.IsLoose():
			s.recursions(body.Instantiate(args...), depth+1, found)
		}
	}
}

func (s *solver) measured(measure, equation kernel.Term, found func(kernel.Term, recursion)) {
	if inner, isLength := logic.AsUnary(logic.LengthConst, measure); isLength && inner.Kind() == kernel.KindVar {
		measure = inner
	}
	r := recursion{weight: 6, kind: wellFounded}
	for t := range logic.Subterms(equation) {
		if _, divisor, ok := logic.AsOp(kernel.Div, t); ok && divisor.Equal(logic.Num(2)) && measure.Type().Equal(kernel.Nat()) {
			r.kind = halving
		}
	}
	if measure.HasVars() {
		found(measure, r)
	}
}

// blockedOn follows an argument down to the variable whose form would let it compute.
func (s *solver) blockedOn(arg kernel.Term, r recursion, found func(kernel.Term, recursion)) {
	if arg.Kind() == kernel.KindVar {
		found(arg, r)
		return
	}
	head, args := logic.Spine(arg)
	r.weight /= 2
	switch {
	case logic.HasRole(head, kernel.RoleConstructor):
		for i, recurs := range head.Constant().Recurs() {
			if recurs {
				s.blockedOn(args[i], r, found)
			}
		}
	case logic.HasRole(head, kernel.RoleDefined):
		for i, arg := range args {
			if s.recursOn(head.Constant(), i) {
				s.blockedOn(arg, r, found)
			}
		}
	}
}

// decreasing is the last argument that a recursive function needs before it can be unfolded.
func (s *solver) decreasing(c kernel.Constant) (position int, recurs bool) {
	if measured := s.scope.About(c).Measured; measured != nil {
		return measured.Arity - 1, true
	}
	position, recurs = match.Decreasing(c.At(c.Type()))
	if !recurs {
		return 0, false
	}
	return position, true
}

// recursionKindOf is that of a structural recursion. Its calls may skip a layer if its body has a case on a
// recursive field of another case.
func recursionKindOf(body kernel.Term) recursionKind {
	for t := range logic.Subterms(body) {
		outer, branches, _, ok := logic.AsCase(t)
		if !ok {
			continue
		}
		for i, constructor := range outer.Type().Datatype().Constructors() {
			if casesOnField(branches[i], constructor.Recurs()) {
				return courseOfValues
			}
		}
	}
	return structural
}

// casesOnField reports whether a branch, which is a λ over the fields, has a case on a recursive one.
func casesOnField(branch kernel.Term, recurs []bool) bool {
	mayMentionField := func(t kernel.Term, binders int) bool {
		return (t.IsLoose() || binders == 0) && t.Kind() != kernel.KindLetrec
	}
	return walk.AnyWithDepth(branch, mayMentionField, func(t kernel.Term, binders int) bool {
		scrutinee, _, _, ok := logic.AsCase(t)
		if !ok || scrutinee.Kind() != kernel.KindBound {
			return false
		}
		field := binders - 1 - scrutinee.Index()
		return 0 <= field && field < len(recurs) && recurs[field]
	})
}
