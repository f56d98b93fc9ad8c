package hint

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// unfolding offers the first name that `reduce` leaves folded because there is no recursion to run.
func (a *adviser) unfolding() {
	for sub := range logic.Subterms(a.goal.Formula()) {
		body, defined := sub.Definition()
		if !defined || body.Kind() == kernel.KindLetrec || a.isPrimitive(sub.Constant()) {
			continue
		}
		name := a.printer.Scope.NameOf(sub.Constant())
		if !a.printer.Scope.About(sub.Constant()).Operator && a.offer("unfold "+name, "put the definition of "+name+" for its name") {
			return
		}
	}
}

// isPrimitive tells the operations whose definitions speak of how numbers and strings are stored.
func (a *adviser) isPrimitive(c kernel.Constant) bool {
	return number.IsAbstract(a.printer.Scope, c) || c == a.printer.Scope.LibraryConstant("string_append")
}

// measuredInductions offers, for the first call of a function that recurs on a measure, induction on
// an argument of a nested datatype and the function's own induction.
func (a *adviser) measuredInductions() {
	s := a.printer.Scope
	for call := range walk.Calls(a.goal.Formula()) {
		head, args := logic.Spine(call)
		if !logic.HasRole(head, kernel.RoleDefined) || call.IsLoose() {
			continue
		}
		measured := s.About(head.Constant()).Measured
		if measured == nil || len(args) < measured.Arity {
			continue
		}
		var names []string
		offered := false
		for _, x := range args[:measured.Arity] {
			if x.Kind() == kernel.KindVar && !slices.Contains(names, x.Name()) {
				names = append(names, x.Name())
				offered = nest.Of(s, x.Type()) != nil && a.offer("induction "+x.Name(), "a function in the goal recurs on "+x.Name()) || offered
			}
		}
		name := s.NameOf(head.Constant())
		if offered || len(names) > 0 && a.offer("induction "+strings.Join(names, " ")+" using "+name+".induction", "follow the recursion of "+name) {
			return
		}
	}
}

// accumulators name the variables that a function of the goal is given, and that it replaces when it
// recurs on x. An induction hypothesis about their present values would never apply.
func (a *adviser) accumulators(x kernel.Term) (names []string) {
	left, ok := a.Try("induction " + x.Name() + "; try reduce")
	if !ok || len(left) == 0 {
		return nil
	}
	step := left[len(left)-1].Formula()
	for call := range logic.Subterms(a.goal.Formula()) {
		f, args := logic.Spine(call)
		if !slices.ContainsFunc(blocking(call), x.Equal) || !slices.ContainsFunc(args, x.Equal) {
			continue
		}
		for i, y := range args {
			if y.Kind() == kernel.KindVar && !y.Equal(x) && !slices.Contains(names, y.Name()) && !passes(step, f, i, y) {
				names = append(names, y.Name())
			}
		}
	}
	return names
}

// passes reports whether some call of f in the formula has y as its argument i.
func passes(formula, f kernel.Term, i int, y kernel.Term) bool {
	for sub := range logic.Subterms(formula) {
		if g, args := logic.Spine(sub); g.Equal(f) && i < len(args) && args[i].Equal(y) {
			return true
		}
	}
	return false
}
