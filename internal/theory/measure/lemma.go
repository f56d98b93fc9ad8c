package measure

import (
	"slices"
	"sync"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/prover/prove"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A lemma is a proved conjecture, which `auto` instantiates at each call of its function.
type lemma = prove.Triggered

type verdict uint8

const (
	untried verdict = iota
	pending         // its proof is under way
	proved
	deferred // it needs lemmas of its own, which have not been looked for
	failed
	refuted
)

func (s *search) verdict(conjecture kernel.Term) verdict {
	v, _ := s.verdicts.Get(conjecture)
	return v
}

func (s *search) hasFailed(conjecture kernel.Term) bool { return s.verdict(conjecture) >= failed }

// learn proves lemmas about the calls in a stuck goal, and reports whether there are new ones. It stops at the
// least effort that gives some, and looks at the hypotheses only if the conclusion gives none.
func (s *search) learn(stuck sequent, depth int) bool {
	norms := s.normsIn(stuck.goal)
	own := len(norms)
	for _, norm := range s.normsIn(related(stuck)...) {
		if from, _, _ := norm.Type().AsArrow(); len(fitting(kernel.Var("x", from), norms[:own])) == 0 {
			norms = append(norms, norm)
		}
	}
	known := len(s.lemmas)
	s.learnOrigins(stuck)
	if len(s.lemmas) > known {
		return true
	}
	isNorm := func(call kernel.Term) bool {
		head, _ := logic.Head(call)
		return slices.ContainsFunc(norms, func(norm kernel.Term) bool { own, _ := logic.Head(norm.Body()); return own.Equal(head) })
	}
	inGoal, inHyps := s.obscureCalls(stuck.goal), s.obscureCalls(related(stuck)...)
	groups := [][]kernel.Term{
		slices.DeleteFunc(slices.Clone(inGoal), isNorm),
		slices.DeleteFunc(slices.Clone(inHyps), isNorm),
		slices.DeleteFunc(slices.Concat(inGoal, inHyps), func(call kernel.Term) bool { return !isNorm(call) }),
	}
	for effort := plain; effort <= guarded; effort++ {
		// What needs no further lemma comes first: it is often enough, and a false conjecture asks for lemmas without end.
		for _, allowed := range slices.Compact([]int{0, depth}) {
			for _, calls := range groups {
				for _, call := range calls {
					for _, t := range s.topics(call, norms, stuck.hyps, effort) {
						s.explore(t, effort, allowed)
					}
				}
				if len(s.lemmas) > known {
					return true
				}
			}
		}
		if effort == sharp {
			groups = groups[:2]
		}
	}
	return false
}

// learnOrigins adds the library's lemma that an element of map f l comes from one of l, at the types that a goal has.
func (s *search) learnOrigins(stuck sequent) {
	for _, call := range s.recursiveCalls(stuck.hyps...) {
		_, list, isMember := logic.AsBinary(s.scope.LibraryConstant("In"), call)
		if !isMember {
			continue
		}
		head, args := logic.Spine(list)
		if head.Constant() != s.scope.LibraryConstant("map") {
			continue
		}
		t := topic{head: head, args: variablesFor(head, len(args)), element: variable("y", 0, list.Type().Args()[0])}
		theorem := logic.Instance(s.scope.Lemma("In_map_inv"), t.args[0], t.element, t.args[1])
		if s.verdict(theorem.Concl()) == untried {
			s.verdicts.Set(theorem.Concl(), proved)
			s.lemmas = append(s.lemmas, s.newLemma(t, theorem.Concl(), func() kernel.HOL { return theorem }))
		}
	}
}

// obscureCalls are the recursive calls in some formulas, but for those that lemmas measure the others by.
func (s *search) obscureCalls(formulas ...kernel.Term) []kernel.Term {
	calls := s.recursiveCalls(formulas...)
	var plain []kernel.Term
	for _, call := range calls {
		head, args := logic.Spine(call)
		if _, _, isSum := s.asSumOver(call); isSum {
			plain = append(plain, call, args[0])
		} else if head.Constant() == logic.LengthConst {
			plain = append(plain, call)
		}
	}
	return slices.DeleteFunc(calls, func(call kernel.Term) bool { return slices.ContainsFunc(plain, call.Equal) })
}

// related are the hypotheses that share a variable with the conclusion, directly or through each other.
func related(q sequent) (hyps []kernel.Term) {
	vars := logic.FreeVars(q.goal)
	if len(vars) == 0 {
		return q.hyps
	}
	for count := -1; count < len(hyps); {
		count = len(hyps)
		for _, hyp := range q.hyps {
			if slices.ContainsFunc(vars, hyp.Mentions) {
				hyps, vars = walk.AddNew(hyps, hyp), walk.AddNew(vars, logic.FreeVars(hyp)...)
			}
		}
	}
	return hyps
}

// explore proves what it can of the conjectures about a topic, and about the functions that recur with it.
func (s *search) explore(t topic, effort effort, depth int) {
	open := func(t topic) []kernel.Term {
		return slices.DeleteFunc(s.confirmed(t, effort), func(c kernel.Term) bool { return s.verdict(c) == pending })
	}
	own := open(t)
	if !slices.ContainsFunc(own, func(c kernel.Term) bool { return s.verdict(c) == untried || s.verdict(c) == deferred && depth > 0 }) {
		return
	}
	principle, ok := s.principleOf(t)
	if !ok {
		return
	}
	topics, claims := make([]topic, len(principle.members)), make([][]kernel.Term, len(principle.members))
	for i, member := range principle.members {
		topics[i], claims[i] = t, own
		if !member.Equal(t.head) {
			topics[i] = topic{head: member, args: variablesFor(member, principle.arity(i)), norms: t.norms, landmarks: t.landmarks}
			claims[i] = open(topics[i])
		}
	}
	s.judge(claims, pending)
	kept, proofs := s.invariant(claims, func(claims [][]kernel.Term) []inductiveCase { return principle.cases(topics, claims) }, depth)
	if depth == 0 {
		s.judge(claims, deferred)
	} else {
		s.judge(claims, failed)
	}
	s.judge(kept, proved)
	all := sync.OnceValue(func() []kernel.HOL { return principle.conclude(topics, kept, proofs) })
	for i, own := range kept {
		for k, claim := range own {
			proved := func() kernel.HOL { return conjunct(all()[i], k, len(own)) }
			s.lemmas = append(s.lemmas, s.newLemma(topics[i], claim, proved))
			if t := topics[i]; t.element.IsZero() && isTree(t.call().Type()) && t.head.Kind() == kernel.KindConst && s.scope.FromLibrary(t.head.Constant()) {
				s.lemmas = append(s.lemmas, ofValue(t.call(), claim, proved))
			}
		}
	}
}

func (s *search) judge(claims [][]kernel.Term, v verdict) {
	for _, claim := range slices.Concat(claims...) {
		if s.verdict(claim) != refuted {
			s.verdicts.Set(claim, v)
		}
	}
}

// confirmed are the conjectures that are not yet proved, and that hold on many more samples than suggested them.
func (s *search) confirmed(t topic, effort effort) []kernel.Term {
	const rows = 300
	vars := logic.FreeVars(slices.Concat([]kernel.Term{t.call()}, t.norms)...)
	for {
		conjectures, again := s.conjectures(t, effort), false
		for _, c := range conjectures {
			if s.verdict(c) == untried && slices.Contains(s.draw(vars, nil, t.landmarks, rows).Numbers(c), 0) {
				s.verdicts.Set(c, refuted)
				again = true // weaker ones may take its place
			}
		}
		if !again {
			return slices.DeleteFunc(conjectures, func(c kernel.Term) bool { return s.verdict(c) == proved || s.verdict(c) == refuted })
		}
	}
}

func variablesFor(function kernel.Term, count int) (vars []kernel.Term) {
	types, _ := logic.SplitArrows(function.Type())
	for i, t := range types[:count] {
		vars = append(vars, variable("x", i, t))
	}
	return vars
}

// newLemma closes a claim. If it has a norm with a variable, as `count x`, an instance also waits for a use of that norm.
func (s *search) newLemma(t topic, claim kernel.Term, proved proof) lemma {
	if predicate, ok := logic.AsForall(claim); ok {
		general := proved
		claim, proved = predicate.Instantiate(t.element), func() kernel.HOL { return kernel.ForallElim(general(), t.element) }
	}
	patterns := []kernel.Term{s.subject(t)}
	for i, norm := range t.norms {
		bound := logic.FreeVars(patterns...)
		if slices.ContainsFunc(logic.FreeVars(norm), func(x kernel.Term) bool { return claim.Mentions(x) && !slices.ContainsFunc(bound, x.Equal) }) {
			from, _, _ := norm.Type().AsArrow()
			patterns = append(patterns, norm.Instantiate(variable("any", i, from)))
		}
	}
	return closed(claim, patterns, proved)
}

// ofValue states a claim of the value that a hypothesis gives a call: rev l ≠ r ∨ length r = length l. The plain
// claim is instantiated before `auto` splits on rev l, when a `[simp]` lemma still makes it trivial, and never again.
func ofValue(call, claim kernel.Term, proved proof) lemma {
	r := variable("value", 0, call.Type())
	is, general := logic.Eq(call, r), claim.Replace(call, r)
	return closed(logic.Or(logic.Not(is), general), []kernel.Term{is}, func() kernel.HOL {
		same := kernel.Subst(kernel.Lambda(r, general), kernel.Assume(is), proved())
		return logic.ByCases(is, kernel.OrRight(logic.Not(is), same), kernel.OrLeft(kernel.Assume(logic.Not(is)), general))
	})
}

func closed(claim kernel.Term, patterns []kernel.Term, proved proof) lemma {
	vars := logic.FreeVars(append(slices.Clip(patterns), claim)...)
	if len(vars) > len(logic.FreeVars(patterns...)) { // `auto` must then find its own triggers
		patterns = nil
	}
	theorem := sync.OnceValue(func() kernel.HOL { return kernel.ForallIntro(proved(), vars...) })
	fact := lemma{Fact: logic.Fact{Formula: kernel.Foralls(vars, claim), Prove: func(map[string]kernel.Type) kernel.HOL { return theorem() }}}
	for _, pattern := range patterns {
		fact.Patterns = append(fact.Patterns, kernel.Lambdas(vars, pattern))
	}
	return fact
}
