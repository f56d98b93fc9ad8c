package measure

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// trust says what a fact rests on. A function rests on the facts that its termination does, so a search
// trusts more only after one that trusted less has failed.
type trust uint8

const (
	theorems trust = iota
	axioms
	// admitted lemmas are the exercises of a sheet, and those whose proofs have failed.
	admitted
)

// library is the search's view of the facts that have been stated.
type library struct {
	trusted trust
	// missed is the least trust that would have allowed a fact that might have helped, or theorems if there is none.
	missed trust
	script []*scope.Fact
	listed bool
}

const maxStatedFacts = 16

func (s *search) fromLibrary(fact *scope.Fact) bool {
	known, _ := s.scope.LibraryFact(fact.Name)
	return known == fact
}

func (s *search) mayUse(fact *scope.Fact) bool {
	if s.fromLibrary(fact) {
		return true
	}
	needed := theorems
	for _, axiom := range fact.Theorem().Axioms() {
		needed = max(needed, axioms)
		if axiom.IsSorry() {
			needed = admitted
		}
	}
	if needed > s.trusted && (s.missed == theorems || needed < s.missed) {
		s.missed = needed
	}
	return needed <= s.trusted
}

// statedFacts are the script's lemmas about the functions in a goal, and the library's bounds on them.
func (s *search) statedFacts(q, stuck sequent) (facts []lemma) {
	subjects := s.subjects(slices.Concat(stuck.formulas(), q.formulas())...)
	// A lemma fits the better, the fewer other functions it brings in.
	foreign := map[*scope.Fact]int{}
	var fitting []*scope.Fact
	for _, fact := range s.scriptFacts() {
		formula := fact.Statement().Closed()
		s.work.Spend(1 + formula.Size()/16)
		own := s.subjects(formula)
		others := slices.DeleteFunc(slices.Clone(own), func(c kernel.Constant) bool { return slices.Contains(subjects, c) })
		if len(others) < len(own) && (len(others) == 0 || s.sharesOwn(own, subjects)) && s.mayUse(fact) {
			fitting, foreign[fact] = append(fitting, fact), len(others)
		}
	}
	slices.SortStableFunc(fitting, func(a, b *scope.Fact) int { return foreign[a] - foreign[b] })
	for _, fact := range append(atMostOf(fitting, maxStatedFacts), s.libraryFacts(stuck)...) {
		facts = append(facts, lemma{Fact: fact.Polymorphic()})
	}
	return facts
}

func (s *search) scriptFacts() []*scope.Fact {
	if !s.listed {
		s.listed = true
		for _, fact := range s.scope.Facts() {
			if !s.fromLibrary(fact) && !isDerived(fact) {
				s.script = append(s.script, fact)
			}
		}
	}
	return s.script
}

// isCompared reports whether a lemma of the script's says that some call of a function is less than something.
func (s *search) isCompared(c kernel.Constant) bool {
	return slices.ContainsFunc(s.scriptFacts(), func(fact *scope.Fact) bool {
		return walk.Any(fact.Statement().Assertion, func(t kernel.Term) bool {
			head, args := logic.Spine(t)
			_, op, _ := number.OpOf(s.scope, head.Constant())
			return op == number.Lt && len(args) == 2 && walk.Any(args[0], func(part kernel.Term) bool { return part.Constant() == c })
		})
	})
}

// sharesOwn reports whether a function of the script's is in both lists.
func (s *search) sharesOwn(a, b []kernel.Constant) bool {
	return slices.ContainsFunc(a, func(c kernel.Constant) bool { return slices.Contains(b, c) && !s.scope.FromLibrary(c) })
}

// isDerived tells what a declaration brought with it, such as `f.equation`, from what the script has stated.
func isDerived(fact *scope.Fact) bool { return strings.Contains(fact.Name, ".") }

// subjects are the functions in some formulas that linear arithmetic does not know.
func (s *search) subjects(formulas ...kernel.Term) (found []kernel.Constant) {
	for _, formula := range formulas {
		for t := range logic.Subterms(formula) {
			c := t.Constant()
			if c.IsZero() || c.Role() != kernel.RoleDefined && c.Role() != kernel.RoleDeclared || slices.Contains(found, c) {
				continue
			}
			_, op, isOperator := number.OpOf(s.scope, c)
			if isOperator && !slices.Contains([]number.Op{number.Mul, number.Div, number.Mod, number.Pow}, op) || c == logic.NotConst || c == logic.IffConst {
				continue
			}
			found = append(found, c)
		}
	}
	return found
}

// libraryFacts are the library's lemmas that no conjecture of ours would give.
func (s *search) libraryFacts(stuck sequent) (facts []*scope.Fact) {
	add := func(names ...string) {
		for _, name := range names {
			if fact, ok := s.scope.LibraryFact(name); ok && !slices.Contains(facts, fact) {
				facts = append(facts, fact)
			}
		}
	}
	for _, formula := range stuck.formulas() {
		for t := range walk.Calls(formula) {
			head, args := logic.Spine(t)
			if len(args) != 2 || !args[1].HasVars() {
				continue
			}
			switch head.Constant() {
			case kernel.Div.Constant():
				add("div_lt", "div_le")
			case s.scope.LibraryConstant("pow"):
				add("pow_gt_lin_r")
			}
		}
	}
	return facts
}

// scriptMeasures apply the script's own functions with numbers as results: those that take just a datatype,
// as a height does, and those that a lemma shows to decrease.
func (s *search) scriptMeasures(args ...kernel.Term) (found []kernel.Term) {
	const most = 12
	for _, declared := range s.scope.Constants() {
		c := declared.Const
		params, result := logic.SplitArrows(c.Type())
		kind, _ := number.KindOf(result)
		if len(found) == most || len(params) != len(args) || kind != number.Nat && kind != number.Int || c.Role() == kernel.RoleConstructor || s.scope.FromLibrary(c) {
			continue
		}
		types, fits := map[string]kernel.Type{}, true
		for i, param := range params {
			fits = fits && param.Match(args[i].Type(), types)
		}
		if fits && (slices.ContainsFunc(params, isTree) && len(params) == 1 || s.isCompared(c)) {
			found = append(found, s.as(number.Nat, kernel.Apply(c.At(c.Type().Subst(types)), args...)))
		}
	}
	return found
}
