package hint

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// maxHyps is how many of the newest hypotheses are tried one by one.
const maxHyps = 12

// closers offers the plainest step that proves the goal outright.
func (a *adviser) closers() {
	a.first(
		"assumption", "it is one of the hypotheses",
		"refl", "both sides compute to the same",
		"trivial", "it is plainly true",
		"contradiction", "the hypotheses cannot all hold",
		"discriminate", "different constructors are never equal",
		"tauto", "it holds by propositional logic",
		"arith", "it holds by linear arithmetic",
		"ring", "it holds by the laws of + and *",
		"auto", "it follows from the hypotheses and definitions")
}

func (a *adviser) connectives() {
	formula := a.goal.Formula()
	if _, _, isOr := logic.AsOp(kernel.Or, formula); isOr {
		a.venture("left", "prove the left side of the disjunction")
		a.venture("right", "prove the right side of the disjunction")
		return
	}
	if len(logic.Conjuncts(formula)) > 1 {
		a.offer("mutual-induction", "the parts are about one group: prove them by one induction")
	}
	if predicate, ok := logic.AsExists(formula); ok {
		wanted, _, _ := predicate.Type().AsArrow()
		witness := func(t string) bool { return a.offer("exists "+t, "give a witness; put your own in place of "+t) }
		for _, x := range a.goal.Vars() {
			if x.Type().Equal(wanted) && witness(x.Name()) {
				return
			}
		}
		_ = witness("0") || witness("[]") || witness("tt")
		return
	}
	a.first(
		"intros", "move the variables and premises into the context",
		"intro", "assume what is denied, and derive a contradiction",
		"split", "prove each half",
		"constructor", "use a rule of the predicate")
}

// newestHypotheses are those that are tried, newest first.
func (a *adviser) newestHypotheses() []logic.Hyp {
	hyps := a.goal.Hyps()
	slices.Reverse(hyps)
	return hyps[:min(len(hyps), maxHyps)]
}

func (a *adviser) hypotheses() {
	for _, h := range a.newestHypotheses() {
		head, _ := logic.Head(h.Formula)
		switch c := head.Constant(); {
		case c == kernel.And.Constant() || c == kernel.Or.Constant() || c == kernel.Exists.Constant():
			a.offer("destruct "+h.Name, "take "+h.Name+" apart")
		case !c.IsZero() && a.printer.Scope.About(c).Inductive != nil:
			a.offer("induction "+h.Name, "follow the rules by which "+h.Name+" was derived")
			a.offer("inversion "+h.Name, "see which rule gave "+h.Name)
		case len(a.goal.Programs) == 0:
			used := a.apply(h.Name) || a.first(
				"injection "+h.Name, "equal constructors have equal parts",
				"rewrite "+h.Name, "the left side of "+h.Name+" occurs in the goal")
			// Read backwards, a general law such as `f (f x) = x` fits almost anything.
			if !used && c != kernel.Forall.Constant() {
				a.offer("rewrite <- "+h.Name, "the right side of "+h.Name+" occurs in the goal")
			}
		default:
			a.apply(h.Name)
		}
	}
}

func (a *adviser) apply(hypothesis string) bool {
	return a.venture("apply "+hypothesis, "the conclusion of "+hypothesis+" fits the goal")
}

func (a *adviser) computation() {
	if len(a.goal.Programs) > 0 {
		return
	}
	a.offer("reduce", "compute as far as possible")
	for _, x := range blocking(a.goal.Formula()) {
		if nest.IsRecursive(x.Type().Datatype()) {
			if changing := strings.Join(a.accumulators(x), " "); changing != "" {
				a.offer("induction "+x.Name()+" generalizing "+changing, "the recursion on "+x.Name()+" changes "+changing)
			}
			a.offer("induction "+x.Name(), "a function in the goal recurs on "+x.Name())
		}
	}
	a.measuredInductions()
	a.unfolding()
	for sub := range logic.Subterms(a.goal.Formula()) {
		if scrutinee, _, _, ok := logic.AsCase(sub); ok && !scrutinee.IsLoose() && scrutinee.Size() < 40 {
			a.offer("cases "+a.printer.Term(scrutinee), "a case in the goal waits for its value")
			break
		}
	}
	a.offer("simp", "rewrite with definitions, hypotheses and the library")
	a.offer("subst", "replace variables by what they equal")
	for _, x := range logic.FreeVars(a.goal.Formula()) {
		if x.Type().Kind() == kernel.KindData && !isAtomic(x.Type()) && len(a.found) < 2 {
			a.offer("cases "+x.Name(), "consider each form of "+x.Name())
		}
	}
}

// isAtomic tells the types whose constructors only say how a value is stored.
func isAtomic(t kernel.Type) bool { return number.IsSigned(t) || t.Datatype() == literal.StringData }

// blocking are the variables that stand where a recursive function of the formula decreases.
func blocking(formula kernel.Term) (vars []kernel.Term) {
	for sub := range logic.Subterms(formula) {
		f, arg, ok := sub.AsApp()
		if !ok || arg.Kind() != kernel.KindVar || slices.ContainsFunc(vars, arg.Equal) {
			continue
		}
		head, position := logic.Head(f)
		if body, defined := head.Definition(); defined {
			head = body
		}
		if head.Kind() == kernel.KindLetrec && head.Index() == position {
			vars = append(vars, arg)
		}
	}
	return vars
}
