package solve

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A statement about one member of a mutual group is seldom provable alone. It needs companions about the other
// members, which in turn need it, so all are proved as one conjunction. The companions are guessed from where
// the induction on those so far gets stuck.

const (
	maxCompanions = 5
	maxGuesses    = 3 // for one stuck goal
	maxAnalogues  = 8
)

// isMutual reports whether a formula speaks of mutual functions or predicates.
func (s *solver) isMutual(formula kernel.Term) bool {
	inGroup := func(f kernel.Term) bool {
		if !logic.HasRole(f, kernel.RoleDefined) {
			return false
		}
		about := s.scope.About(f.Constant())
		return about.Measured != nil && about.Measured.Group() != nil || about.Inductive != nil && about.Inductive.Group != nil
	}
	return walk.Any(formula, inGroup) || slices.ContainsFunc(s.functions([]kernel.Term{formula}), inGroup)
}

// withCompanions proves g as a lemma, together with its companions. It reports whether it added any lemma.
func (s *solver) withCompanions(g tactics.Goal, depth int) bool {
	q := sequent{goal: g.Formula()}
	for _, h := range g.Hyps() {
		if !isQuantified(h.Formula) {
			q.hyps = append(q.hyps, h.Formula)
		}
	}
	statement := q.closed(s.isParameter)
	if !s.isMutual(statement) {
		return false
	}
	if before, tried := s.accompanied.Get(statement); tried && before >= depth+maxDepth*len(s.lemmas) {
		return false
	}
	s.accompanied.Set(statement, depth+maxDepth*len(s.lemmas))
	defer s.exclude(statement)()
	before := len(s.lemmas)
	s.proveTogether(logic.Conjuncts(statement), depth)
	return len(s.lemmas) > before
}

// proveTogether proves the conjunction of the statements, with more companions if it needs them.
func (s *solver) proveTogether(statements []kernel.Term, depth int) bool {
	for range maxRounds {
		goals, ok := s.step(s.root, "have "+s.root.FreshName("L")+" : "+s.printer.Term(logic.Conjunction(statements...)))
		if !ok || s.exhausted() {
			return false
		}
		found, failed := s.byScheme(s.withLemmas(goals[0]), "mutual-induction")
		if found != nil {
			s.add(goals[0].Formula(), found)
			return true
		}
		if failed == nil || len(failed.stuck) == 0 {
			return false
		}
		guesses := s.companions(statements, failed.stuck[0])
		for _, guess := range guesses {
			if len(statements) <= maxCompanions && s.proveTogether(append(slices.Clip(statements), guess), depth) {
				return true
			}
		}
		if len(guesses) > 0 || depth == 0 || !s.discoverBeside(statements, *failed, depth) {
			return false
		}
	}
	return false
}

// discoverBeside proves an ordinary lemma for a case of a mutual induction. None of its statements is to be that lemma.
func (s *solver) discoverBeside(statements []kernel.Term, f failure, depth int) bool {
	for _, statement := range statements {
		defer s.exclude(statement)()
	}
	return s.discover([]failure{f}, depth-1)
}

// companions are statements that pass the tests and speak of a variable of the stuck goal for which there is no
// induction hypothesis, most likely first.
func (s *solver) companions(statements []kernel.Term, stuck sequent) (guesses []kernel.Term) {
	offer := func(q sequent) {
		guess := q.oriented().closed(s.isParameter)
		if len(guesses) < maxGuesses && !slices.ContainsFunc(slices.Concat(statements, guesses), guess.Equal) && s.isMutual(guess) &&
			s.plausible(q, finalTestSteps) && !s.attempt(q).proved {
			guesses = append(guesses, guess)
		}
	}
	lacking := s.lacking(statements, stuck)
	if len(lacking) == 0 {
		return nil
	}
	var sides []kernel.Term // whose values are still to be found
	for _, statement := range statements {
		q := opened(statement)
		for _, call := range lacking {
			for _, analogue := range s.analogues(q, call) {
				offer(analogue)
				if left, _, ok := logic.AsEq(analogue.goal); ok && len(analogue.hyps) == 0 && slices.ContainsFunc(stuck.terms(), hasInstanceOf(left)) {
					sides = walk.AddNew(sides, left)
				}
			}
		}
	}
	for _, side := range sides {
		if len(guesses) > 0 || s.exhausted() {
			break
		}
		removes, nested := s.nestingOf(side)
		if head, _ := logic.Head(side); !nested {
			removes = nesting{outer: head.Constant()}
		}
		banned := []nesting{removes}
		if equal, ok := s.synthesise(side, equalTo, s.symbols(side, banned, thorough), banned, relating); ok {
			offer(sequent{goal: logic.Eq(side, equal)})
		}
	}
	if len(guesses) == 0 {
		for _, lemma := range s.generalisations(stuck) {
			offer(opened(lemma))
		}
	}
	if len(guesses) == 0 { // a predicate may be beyond the tests, and its stuck goal is often the companion as it stands
		q := sequent{relevant(slices.DeleteFunc(slices.Clone(stuck.hyps), isQuantified), stuck.goal), stuck.goal}
		if guess := q.closed(s.isParameter); s.isMutual(guess) && !slices.ContainsFunc(statements, guess.Equal) && !s.refuted(q) {
			guesses = append(guesses, guess)
		}
	}
	return guesses
}

// opened is a closed statement as a sequent.
func opened(statement kernel.Term) (q sequent) {
	for q.goal = statement; ; {
		_, q.goal = logic.OpenForalls(q.goal)
		premise, rest, ok := logic.AsImplies(q.goal)
		if !ok {
			return q
		}
		q.hyps, q.goal = append(q.hyps, premise), rest
	}
}

// hasInstanceOf tests a formula for a call that has the functions of t, nested as they are in t.
func hasInstanceOf(t kernel.Term) func(kernel.Term) bool {
	pattern := match.WithHoles(t, logic.FreeVars(t))
	return func(formula kernel.Term) bool {
		return walk.Any(formula, func(sub kernel.Term) bool { return new(match.Matcher).Match(pattern, sub) })
	}
}

// lacking are the stuck goal's calls, on variables, of members of a group that no statement has on a variable.
func (s *solver) lacking(statements []kernel.Term, stuck sequent) (calls []kernel.Term) {
	onVariable := func(call kernel.Term) bool {
		head, args := logic.Spine(call)
		if !logic.HasRole(head, kernel.RoleDefined) || call.Type().Kind() == kernel.KindArrow || !s.isMutual(head) {
			return false
		}
		return !s.subjectOf(head, args).IsZero()
	}
	var covered []kernel.Constant
	for _, statement := range statements {
		for _, formula := range opened(statement).terms() {
			for call := range walk.Calls(formula) {
				if head, _ := logic.Head(call); onVariable(call) {
					covered = append(covered, head.Constant())
				}
			}
		}
	}
	for _, formula := range slices.Backward(stuck.terms()) {
		for call := range walk.Calls(formula) {
			if head, _ := logic.Head(call); !call.IsLoose() && onVariable(call) && !slices.Contains(covered, head.Constant()) {
				calls, covered = append(calls, call), append(covered, head.Constant())
			}
		}
	}
	return calls
}

// subjectOf is the variable on which a function recurs in a call, or any variable argument of a predicate. It may be the zero Term.
func (s *solver) subjectOf(head kernel.Term, args []kernel.Term) kernel.Term {
	for i, arg := range args {
		if arg.Kind() == kernel.KindVar && (s.recursOn(head.Constant(), i) || s.scope.About(head.Constant()).Inductive != nil) {
			return arg
		}
	}
	return kernel.Term{}
}

// analogues say of the subject of a call what q says of its own, with a mate in place of each function:
// from size (mirror t) = size t, and the call mirrors l, comes sizes (mirrors l) = sizes l.
func (s *solver) analogues(q sequent, call kernel.Term) (found []sequent) {
	whole, subject := logic.Implications(q.hyps, q.goal), s.subjectOf(logic.Spine(call))
	wanted, _ := logic.Head(call)
	n := nest.Of(s.scope, subject.Type())
	for _, x := range logic.FreeVars(whole) {
		if own := nest.Of(s.scope, x.Type()); s.isParameter(x) || !x.Type().Equal(subject.Type()) && own == nil && n == nil {
			continue
		}
		for _, analogue := range s.transposed(whole, x, freshFor(subject)) {
			if logic.Occurs(wanted, analogue) {
				found = append(found, opened(analogue))
			}
		}
	}
	return found
}

// transposed are the terms that have y for x, and mates for the functions above it, wherever the types allow.
func (s *solver) transposed(t, x, y kernel.Term) (terms []kernel.Term) {
	head, args := logic.Spine(t)
	switch {
	case t.Equal(x):
		return []kernel.Term{y}
	case !t.Mentions(x):
		return []kernel.Term{t}
	case head.Kind() != kernel.KindConst:
		return nil
	}
	choices := [][]kernel.Term{nil}
	for _, arg := range args {
		var longer [][]kernel.Term
		for _, option := range s.transposed(arg, x, y) {
			for _, choice := range choices {
				longer = append(longer, append(slices.Clip(choice), option))
			}
		}
		choices = longer[:min(len(longer), maxAnalogues)]
	}
	for _, mate := range s.mates(head) {
		for _, choice := range choices {
			if call, err := kernel.Try(func() kernel.Term { return logic.Call(mate, choice...) }); err == nil && call.Type().Kind() != kernel.KindArrow {
				terms = append(terms, call)
			}
		}
	}
	return terms[:min(len(terms), maxAnalogues)]
}

// mates are the others of a function's group, and then the function itself.
func (s *solver) mates(f kernel.Term) []kernel.Constant {
	var group []kernel.Constant
	if about := s.scope.About(f.Constant()); about.Measured != nil {
		group = about.Measured.Group()
	} else if about.Inductive != nil {
		group = about.Inductive.Group
	}
	return append(slices.DeleteFunc(slices.Clone(group), func(c kernel.Constant) bool { return c == f.Constant() }), f.Constant())
}
