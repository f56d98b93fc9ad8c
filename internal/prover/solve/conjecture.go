package solve

import (
	"cmp"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/refute"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

const (
	testsPerStep   = 5     // steps of evaluation that take as long as one of search
	testSteps      = 6_000 // for each guess on the way to a conjecture
	finalTestSteps = 24_000
	maxStuckSize   = 400
)

// discover proves at least one lemma for where the attempts got stuck, or reports false.
func (s *solver) discover(failures []failure, depth int) bool {
	// An induction that got past its base cases is more likely the right one.
	slices.SortStableFunc(failures, func(a, b failure) int { return cmp.Compare(min(b.done, 1), min(a.done, 1)) })
	var stuck []sequent
	for _, f := range failures {
		if f.whole && len(f.stuck) == 1 && (s.advanceLoops(f.stuck[0], depth) || s.strengthen(f.stuck[0], depth)) {
			return true
		}
		for _, q := range f.stuck[:min(len(f.stuck), 2)] {
			if f.whole { // as a lemma it would be the same problem again
				defer s.exclude(q.oriented().closed(s.isParameter))()
			}
			if q.goal.Size() < maxStuckSize {
				stuck = append(stuck, s.deepened(q)...)
			}
		}
	}
	before := len(s.lemmas)
	for _, q := range stuck {
		if s.useLibraryLemma(q) {
			return true
		}
		s.simplifyNestings([]kernel.Term{q.goal}, depth)
		if len(s.lemmas) > before {
			return true
		}
		for _, conjecture := range s.generalisations(q) {
			if s.establish(conjecture, depth) {
				return true
			}
		}
		if s.boundSummands(q, depth) {
			return true
		}
		s.simplifyNestings(slices.DeleteFunc(slices.Clone(q.hyps), isQuantified), depth)
		if len(s.lemmas) > before || s.exhausted() {
			break
		}
	}
	for _, q := range stuck { // the costlier guesses
		if len(s.lemmas) > before || s.exhausted() || s.simulate(q, depth) || s.carryPremise(q, depth) {
			break
		}
		s.simplifyNestings(s.variants(q.goal, q.hyps), depth)
	}
	return len(s.lemmas) > before
}

// exclude keeps a conjecture from being tried until the function that it returns is called.
func (s *solver) exclude(conjecture kernel.Term) (restore func()) {
	before, tried := s.failed.Get(conjecture)
	if !tried {
		before = -1
	}
	s.failed.Set(conjecture, unlimited)
	return func() { s.failed.Set(conjecture, before) }
}

// plausible tests a guess. One whose premises no test meets is not worth a proof.
func (s *solver) plausible(q sequent, steps int) bool {
	if slices.ContainsFunc(q.terms(), showsStorage) && !showsStorage(s.root.Formula()) {
		return false
	}
	problem := refute.New(s.machine, append(s.assumptions(q), q.hyps...), q.goal)
	problem.AcceptLikely = true
	return !problem.Search(steps) && (problem.PremisesMet > 0 || logic.IsFalse(q.goal))
}

// refuted reports whether a test shows a guess to be false.
func (s *solver) refuted(q sequent) bool {
	return refute.New(s.machine, append(s.assumptions(q), q.hyps...), q.goal).Search(testSteps)
}

// assumptions are the root's quantified hypotheses about the parameters that q mentions.
func (s *solver) assumptions(q sequent) (formulas []kernel.Term) {
	parameters := slices.DeleteFunc(logic.FreeVars(q.terms()...), func(x kernel.Term) bool { return !s.isParameter(x) })
	for _, h := range s.root.Hyps() {
		if slices.ContainsFunc(parameters, h.Formula.Mentions) && isQuantified(h.Formula) {
			formulas = append(formulas, h.Formula)
		}
	}
	return formulas
}

func (s *solver) isParameter(x kernel.Term) bool { return constrained(s.root, x) }

// generalisations are lemmas that pass the tests and would close the stuck goal, most general first.
func (s *solver) generalisations(q sequent) (lemmas []kernel.Term) {
	q = s.withoutCalls(q)
	var plain, general []kernel.Term
	for _, h := range q.hyps {
		if isQuantified(h) {
			general = append(general, h)
			if instance, ok := instantiateByName(h, q.goal); ok {
				plain = walk.AddNew(plain, instance)
			}
		} else {
			plain = append(plain, h)
		}
	}
	var offered logic.TermMap[bool]
	offer := func(guess sequent, testable bool) {
		guess = guess.oriented()
		lemma := guess.closed(s.isParameter)
		if before, _ := s.failed.Get(lemma); before == unlimited || offered.Has(lemma) {
			return
		}
		offered.Set(lemma, true)
		if testable && !s.plausible(guess, finalTestSteps) {
			return
		}
		if r := s.attempt(sequent{append(slices.Clip(q.hyps), lemma), q.goal}); r.proved || r.gaveUp {
			lemmas = append(lemmas, lemma)
		}
	}
	for _, goal := range s.variants(q.goal, append(general, plain...)) {
		guess := sequent{relevant(plain, goal), goal}
		if s.exhausted() || len(lemmas) >= 3 {
			break
		}
		if !s.plausible(guess, testSteps) {
			// If the problem assumes that f is associative, say, no random f meets that and nothing can be
			// tested. The stuck goal itself is then offered untested.
			guess.hyps = nil
			if len(s.assumptions(guess)) > 0 && !s.plausible(sequent{goal: logic.Eq(goal, goal)}, testSteps) {
				offer(guess, false)
			}
			continue
		}
		repeated := s.generalise(guess, 2)
		for _, general := range []sequent{s.generaliseApart(s.generalise(repeated, 1)), s.generaliseApart(repeated), repeated} {
			offer(s.dropPremises(general.solved()), true)
		}
	}
	slices.SortStableFunc(lemmas, func(a, b kernel.Term) int {
		return cmp.Or(cmp.Compare(s.nestings(a), s.nestings(b)), cmp.Compare(a.Size(), b.Size()))
	})
	return lemmas
}

// nestings counts the recursive functions that are applied to a call, as rev is in rev (a ++ b). Each is a place
// where an induction can get stuck.
func (s *solver) nestings(t kernel.Term) (count int) {
	for call := range walk.Calls(t) {
		if _, nested := s.nestingOf(call); nested {
			count++
		}
	}
	return count
}

// instantiateByName is a generalised induction hypothesis at the goal's variables of the same names: for ∀acc. n ≤
// f n acc and a goal that has an acc, it is n ≤ f n acc. It reports false for a conditional one, and for an
// equation that is of use as a rewrite rule.
func instantiateByName(hypothesis, goal kernel.Term) (kernel.Term, bool) {
	bound, body := logic.OpenForalls(hypothesis)
	free := logic.FreeVars(goal)
	var values []kernel.Term
	for _, x := range bound {
		at := slices.IndexFunc(free, func(y kernel.Term) bool { return y.Name() == x.Name() && y.Type().Equal(x.Type()) })
		if at < 0 {
			return body, false
		}
		values = append(values, free[at])
	}
	_, _, conditional := logic.AsImplies(body)
	_, right, isEquation := logic.AsEq(body)
	return body.Subst(bound, values), !conditional && !isQuantified(body) && (!isEquation || logic.HasRole(right, kernel.RoleConstructor))
}

// variants are goals from which the stuck one would follow: rewritten by a hypothesis, as an induction
// hypothesis is used, and without what both sides of an equation have in common.
func (s *solver) variants(goal kernel.Term, hyps []kernel.Term) (goals []kernel.Term) {
	var rewritten []kernel.Term
	for _, h := range hyps {
		rewritten = append(rewritten, s.rewrites(goal, h)...)
	}
	slices.SortStableFunc(rewritten, func(a, b kernel.Term) int {
		return cmp.Or(cmp.Compare(a.Size(), b.Size()), cmp.Compare(len(s.functions([]kernel.Term{a})), len(s.functions([]kernel.Term{b}))))
	})
	for _, variant := range append(rewritten[:min(len(rewritten), 3)], goal) {
		for _, part := range slices.Backward(s.cancelled(variant)) {
			goals = walk.AddNew(goals, part)
		}
	}
	return goals
}

// cancelled is the goal, then each smaller one got by cancelling a context that both sides share. For x :: f a = x
// :: f b those are f a = f b and a = b.
func (s *solver) cancelled(goal kernel.Term) []kernel.Term {
	if parts := logic.Conjuncts(goal); len(parts) > 1 {
		return append([]kernel.Term{goal}, parts...)
	}
	if parts := s.termByTerm(goal); len(parts) > 0 {
		return append([]kernel.Term{goal}, parts...)
	}
	left, right, ok := logic.AsEq(goal)
	if !ok {
		return []kernel.Term{goal}
	}
	f, as := logic.Spine(left)
	g, bs := logic.Spine(right)
	var differences []kernel.Term
	for i := 0; f.Equal(g) && len(as) == len(bs) && i < len(as); i++ {
		if !as[i].Equal(bs[i]) {
			differences = append(differences, logic.Eq(as[i], bs[i]))
		}
	}
	if len(differences) != 1 {
		return []kernel.Term{goal}
	}
	return append([]kernel.Term{goal}, s.cancelled(differences[0])...)
}

// termByTerm compares two sums by those summands that call one function: f a + 1 ≤ f b + n gives f a ≤ f b.
func (s *solver) termByTerm(goal kernel.Term) (parts []kernel.Term) {
	relation, sides := logic.Spine(goal)
	op, _, _ := number.AsCall(s.scope, goal)
	if len(sides) != 2 || op != number.Le && op != number.Lt && relation.Constant() != kernel.Equals.Constant() {
		return nil
	}
	left, right := s.summands(sides[0]), s.summands(sides[1])
	if len(left)+len(right) == 2 {
		return nil
	}
	if op == number.Lt {
		relation, _ = logic.Head(number.Le.Apply(s.scope, sides...))
	}
	for _, a := range left {
		for _, b := range right {
			if f, _ := projected(a); f.Kind() == kernel.KindConst && !a.Equal(b) && len(parts) < 4 {
				if g, _ := projected(b); f.Equal(g) {
					parts = append(parts, kernel.Apply(relation, a, b))
				}
			}
		}
	}
	return parts
}

func (s *solver) summands(t kernel.Term) []kernel.Term {
	if op, args, _ := number.AsCall(s.scope, t); op == number.Add {
		return append(s.summands(args[0]), s.summands(args[1])...)
	}
	if a, ok := logic.AsUnary(logic.SuccConst, t); ok {
		return append(s.summands(a), logic.Num(1))
	}
	return []kernel.Term{t}
}

// relevant are the hypotheses that are linked to the goal by shared variables.
func relevant(hyps []kernel.Term, goal kernel.Term) []kernel.Term {
	if !goal.HasVars() {
		return hyps
	}
	linked := []kernel.Term{goal}
	for count := 0; count < len(linked); {
		count = len(linked)
		vars := logic.FreeVars(linked...)
		for _, h := range hyps {
			if slices.ContainsFunc(vars, h.Mentions) {
				linked = walk.AddNew(linked, h)
			}
		}
	}
	return linked[1:]
}

// generalise puts variables for the subterms that occur at least that often, largest first, as far as the tests allow.
func (s *solver) generalise(q sequent, occurrences int) sequent {
	var counts logic.TermMap[int]
	var parts []kernel.Term
	for i, formula := range slices.Backward(q.terms()) {
		for t := range walk.Calls(formula) {
			if t.IsLoose() || t.Kind() == kernel.KindVar || t.Type().Kind() == kernel.KindProp || t.Type().Equal(kernel.Bool()) {
				continue
			}
			count, _ := counts.Get(t)
			counts.Set(t, count+1)
			if count == 0 && (i == len(q.hyps) || !q.goal.HasVars()) {
				parts = append(parts, t)
			}
		}
	}
	slices.SortStableFunc(parts, func(a, b kernel.Term) int { return cmp.Compare(b.Size(), a.Size()) })
	var refused []kernel.Term
	for _, part := range parts[:min(len(parts), 16)] {
		if count, _ := counts.Get(part); count < occurrences || !slices.ContainsFunc(q.terms(), func(t kernel.Term) bool { return logic.Occurs(part, t) }) {
			continue
		}
		if guess := q.replace(part, freshFor(part)); s.plausible(guess, testSteps) {
			q = guess
		} else if _, _, constructed := logic.AsConstructed(part); !constructed {
			refused = append(refused, part)
		}
	}
	return s.generaliseWithConditions(q, refused)
}

// generaliseApart gives a variable another name wherever no function recurs on it, if the tests allow. So x + (x +
// x) = (x + x) + x, on which induction fails, becomes x + (y + y) = (x + y) + y.
func (s *solver) generaliseApart(q sequent) sequent {
	for _, x := range logic.FreeVars(q.goal) {
		other := freshFor(x)
		var rename func(t kernel.Term, recursive bool) kernel.Term
		rename = func(t kernel.Term, recursive bool) kernel.Term {
			head, args := logic.Spine(t)
			if !recursive || len(args) == 0 {
				if recursive {
					return t
				}
				return t.Subst([]kernel.Term{x}, []kernel.Term{other})
			}
			recurs := false
			if logic.HasRole(head, kernel.RoleDefined) {
				_, recurs = s.decreasing(head.Constant())
			}
			for i, arg := range args {
				args[i] = rename(arg, !recurs || s.recursOn(head.Constant(), i))
			}
			return kernel.Apply(head, args...)
		}
		guess := sequent{goal: rename(q.goal, true)}
		for _, h := range q.hyps {
			guess.hyps = append(guess.hyps, rename(h, true))
		}
		if !s.isParameter(x) && guess.goal.Mentions(x) && guess.goal.Mentions(other) && s.plausible(guess, testSteps) {
			return guess
		}
	}
	return q
}

// generaliseWithConditions puts variables for two lists that cannot be arbitrary, under the premise that they are
// equally long. A goal about zip (rev a) (rev b) may hold of zip l l2 only if length l = length l2.
func (s *solver) generaliseWithConditions(q sequent, parts []kernel.Term) sequent {
	length := func(list kernel.Term) kernel.Term { return logic.Call(logic.LengthConst, list) }
	for i, a := range parts {
		for _, b := range parts[i+1:] {
			if a.Type().Datatype() != logic.ListData || b.Type().Datatype() != logic.ListData || logic.Occurs(b, a) {
				continue
			}
			condition := logic.Eq(length(a), length(b))
			guess := sequent{append(slices.Clip(q.hyps), condition), q.goal}.replace(a, freshFor(a)).replace(b, freshFor(b))
			if s.plausible(sequent{q.hyps, condition}, testSteps) && s.plausible(guess, testSteps) {
				return guess
			}
		}
	}
	return q
}

// dropPremises removes each premise that the tests do not miss, the largest first.
func (s *solver) dropPremises(q sequent) sequent {
	if len(q.hyps) > 1 && s.plausible(sequent{goal: q.goal}, finalTestSteps) {
		return sequent{goal: q.goal}
	}
	q.hyps = slices.SortedStableFunc(slices.Values(relevant(q.hyps, q.goal)), func(a, b kernel.Term) int { return cmp.Compare(a.Size(), b.Size()) })
	for i := len(q.hyps) - 1; i >= 0; i-- {
		if fewer := (sequent{slices.Delete(slices.Clone(q.hyps), i, i+1), q.goal}); s.plausible(fewer, 2*testSteps) {
			q = fewer
		}
	}
	return q
}
