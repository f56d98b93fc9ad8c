package solve

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// maxLibraryLemmas is how many library lemmas are tried on one stuck goal.
const maxLibraryLemmas = 16

// A libraryLemma is one that `auto` does not use unasked, with the calls that make it worth trying.
type libraryLemma struct {
	name      string
	fact      *scope.Fact
	triggers  []kernel.Term
	functions []kernel.Constant // the recursive ones in it, operators aside
	rewrites  kernel.Term       // the left side, if it is an equation with no premise
	cancels   bool              // it gets an equation of variables from one of calls
}

// A libraryInstance is a library lemma at the types of a goal.
type libraryInstance struct {
	lemma
	removes nesting
	cancels bool
}

// libraryLemmas are read when the search first gets stuck.
func (s *solver) libraryLemmas() []libraryLemma {
	if s.library != nil {
		return s.library
	}
	s.library = []libraryLemma{}
	for name, fact := range s.scope.Facts() {
		if known, _ := s.scope.LibraryFact(fact.Name); known != fact || fact.Simp {
			continue
		}
		rule, e := match.NewRule(fact.Polymorphic()), libraryLemma{name: name, fact: fact}
		for call := range walk.Calls(rule.Conclusion) {
			if _, nested := s.nestingOf(call); (nested || dividesByTerm(call) || len(rule.Premises) > 0 && s.isRecursiveCall(call)) && !call.IsLoose() {
				e.triggers = append(e.triggers, call)
			}
		}
		if equation, ok := cancelledBy(rule); ok {
			e.triggers, e.cancels = []kernel.Term{equation}, true
		}
		if left, _, isEquation := logic.AsEq(rule.Conclusion); isEquation && len(rule.Premises) == 0 {
			e.rewrites = left
		}
		if len(e.triggers) > 0 {
			for call := range walk.Calls(fact.Polymorphic().Formula) {
				if head, _ := logic.Head(call); s.isRecursiveCall(call) && head.Constant() != logic.LengthConst {
					e.functions = append(e.functions, head.Constant())
				}
			}
			s.library = append(s.library, e)
		}
	}
	return s.library
}

// cancelledBy matches a rule such as `rev a = rev b -> a = b`, or the same with `<->`. Numbers are left to `arith`.
func cancelledBy(rule match.Rule) (equation kernel.Term, ok bool) {
	equation, simpler, isIff := logic.AsBinary(logic.IffConst, rule.Conclusion)
	if !isIff && len(rule.Premises) == 1 {
		equation, simpler = rule.Premises[0], rule.Conclusion
	} else if !isIff {
		return equation, false
	}
	call, _, isEquation := logic.AsEq(equation)
	a, b, ok := logic.AsEq(simpler)
	return equation, ok && isEquation && call.Kind() == kernel.KindApp && match.IsHole(a) && match.IsHole(b) && number.Of(a) == 0
}

// dividesByTerm matches a quotient or remainder that is beyond `arith`, and has more to it than two variables.
func dividesByTerm(call kernel.Term) bool {
	return slices.ContainsFunc([]kernel.Builtin{kernel.Div, kernel.Mod}, func(op kernel.Builtin) bool {
		a, b, ok := logic.AsOp(op, call)
		return ok && b.Kind() != kernel.KindNumeral && a.Kind() == kernel.KindApp
	})
}

// isRecursiveCall matches a call of a recursive function other than an operator.
func (s *solver) isRecursiveCall(call kernel.Term) bool {
	f, _ := logic.Head(call)
	if !logic.HasRole(f, kernel.RoleDefined) || s.scope.About(f.Constant()).Operator {
		return false
	}
	_, recurs := s.decreasing(f.Constant())
	return recurs
}

// nestingOf matches such a call on the result of a defined function.
func (s *solver) nestingOf(call kernel.Term) (nesting, bool) {
	f, args := logic.Spine(call)
	for _, arg := range args {
		if g, _ := logic.Head(arg); logic.HasRole(g, kernel.RoleDefined) && s.isRecursiveCall(call) {
			return nesting{f.Constant(), g.Constant()}, true
		}
	}
	return nesting{}, false
}

// useLibraryLemma adds one lemma about the stuck goal's calls. It prefers one that closes the goal. Otherwise it
// takes one that rewrites a nesting away, as that for rev (a ++ b) does, or one that cancels, as rev a = rev b ⇒ a
// = b does.
func (s *solver) useLibraryLemma(q sequent) bool {
	var found []libraryInstance
	functions := s.functions(q.terms())
	isForeign := func(f kernel.Constant) bool {
		return !slices.ContainsFunc(functions, func(g kernel.Term) bool { return g.Constant() == f })
	}
	entries := slices.Clone(s.libraryLemmas())
	entries = slices.DeleteFunc(entries, func(e libraryLemma) bool { return e.rewrites.IsZero() && slices.ContainsFunc(e.functions, isForeign) })
	for _, e := range entries {
		if b, ok := s.instanceFor(e, q); ok && len(found) < maxLibraryLemmas && !slices.ContainsFunc(s.lemmas, func(l lemma) bool { return l.formula.Equal(b.formula) }) {
			found = append(found, b)
		}
	}
	at := slices.IndexFunc(found, func(b libraryInstance) bool {
		return s.attempt(sequent{append(slices.Clip(q.hyps), b.formula), q.goal}).proved
	})
	if at < 0 {
		at = slices.IndexFunc(found, func(b libraryInstance) bool { return b.cancels || b.removes != nesting{} })
	}
	if at < 0 {
		return false
	}
	if _, replays := s.step(s.root, "have "+s.root.FreshName("L")+" : "+s.printer.Term(found[at].formula)+" by "+found[at].proof.step); !replays {
		return false
	}
	s.replaced = append(s.replaced, found[at].removes)
	s.add(found[at].formula, found[at].proof)
	return true
}

func (s *solver) instanceFor(e libraryLemma, q sequent) (libraryInstance, bool) {
	for _, trigger := range e.triggers {
		for _, formula := range q.terms() {
			for call := range walk.Calls(formula) {
				var m match.Matcher
				if !m.Match(trigger, call) {
					continue
				}
				instance := e.fact.Polymorphic().Formula.SubstTypes(m.Types())
				if slices.ContainsFunc(logic.TypeVars(instance), logic.IsUnknown) {
					continue
				}
				b := libraryInstance{lemma: lemma{formula: instance, proof: &plan{step: "exact " + e.name}}, cancels: e.cancels}
				if removes, _ := s.nestingOf(trigger); !e.rewrites.IsZero() && e.rewrites.Equal(trigger) && s.avoidsNestings(instance, removes) {
					b.removes = removes
				}
				return b, true
			}
		}
	}
	return libraryInstance{}, false
}

// avoidsNestings reports whether the right side of an equation is free of its nesting and of those removed before.
func (s *solver) avoidsNestings(equation kernel.Term, removes nesting) bool {
	_, body := logic.OpenForalls(equation)
	_, right, _ := logic.AsEq(body)
	for call := range walk.Calls(right) {
		if n, nested := s.nestingOf(call); nested && (n == removes || slices.Contains(s.replaced, n)) {
			return false
		}
	}
	return !slices.Contains(s.replaced, removes)
}
