package measure

import (
	"slices"
	"sync"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/auto"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A lemma is a proved conjecture, which `auto` instantiates at each call of its function.
type lemma struct{ auto.ProbeFact }

type verdict uint8

const (
	untried verdict = iota
	pending         // its proof is under way
	proved
	failed
)

func (s *search) verdict(conjecture kernel.Term) verdict {
	v, _ := s.verdicts.Get(conjecture)
	return v
}

func (s *search) hasFailed(conjecture kernel.Term) bool { return s.verdict(conjecture) == failed }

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
	for effort := plain; effort <= guarded; effort++ {
		for _, calls := range [][]kernel.Term{s.obscureCalls(stuck.goal), s.obscureCalls(related(stuck)...)} {
			for _, call := range calls {
				for _, t := range s.topics(call, norms, stuck.hyps, effort) {
					s.explore(t, effort, depth)
				}
			}
			if len(s.lemmas) > known {
				return true
			}
		}
	}
	return false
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
				hyps, vars = addNew(hyps, hyp), addNew(vars, logic.FreeVars(hyp)...)
			}
		}
	}
	return hyps
}

// topics generalise a call: to variables for all its arguments and, with more effort, for all but its functions.
func (s *search) topics(call kernel.Term, norms, hyps []kernel.Term, effort effort) []topic {
	head, args := logic.Spine(call)
	general := topic{head: head, norms: norms, landmarks: numerals(s.definitionOf(head))}
	special := general
	for i, arg := range args {
		general.args = append(general.args, variable("x", i, arg.Type()))
		if arg.Type().Kind() != kernel.KindArrow || arg.Kind() == kernel.KindVar {
			arg = general.args[i]
		}
		special.args = append(special.args, arg)
	}
	topics := []topic{general}
	if effort > plain && !special.call().Equal(general.call()) {
		topics = append(topics, special)
	}
	in := s.scope.LibraryConstant("In")
	isMembership := func(t kernel.Term) bool { _, list, ok := logic.AsBinary(in, t); return ok && list.Equal(call) }
	if slices.ContainsFunc(hyps, func(hyp kernel.Term) bool { return walk.Any(hyp, isMembership) }) {
		for _, t := range topics {
			t.element = variable("y", 0, call.Type().Args()[0])
			topics = append(topics, t)
		}
	}
	for i := range topics {
		topics[i].guards = s.guards(topics[i], args, hyps)
	}
	return topics
}

// guards are the hypotheses that speak of nothing but a call's arguments, in terms of the topic's.
func (s *search) guards(t topic, args, hyps []kernel.Term) (guards []kernel.Term) {
	const most = 3
	own := logic.FreeVars(t.call())
	larger := make([]int, len(args))
	for i := range larger {
		larger[i] = i
	}
	slices.SortStableFunc(larger, func(i, j int) int { return args[j].Size() - args[i].Size() })
	for _, hyp := range hyps {
		for _, i := range larger {
			if args[i].HasVars() {
				hyp = hyp.Replace(args[i], t.args[i])
			}
		}
		if vars := logic.FreeVars(hyp); len(vars) > 0 && len(addNew(slices.Clip(own), vars...)) == len(own) && !s.isInstance(hyp) {
			guards = addNew(guards, hyp)
		}
	}
	return atMostOf(guards, most)
}

func (s *search) isInstance(hyp kernel.Term) bool { return s.verdict(hyp) == proved }

// definitionOf is the text of a function, without any encoding.
func (s *search) definitionOf(head kernel.Term) kernel.Term {
	if head.Kind() != kernel.KindConst {
		return head
	}
	if measured := s.scope.About(head.Constant()).Measured; measured != nil {
		return measured.Equation.Concl()
	}
	body, _ := head.Definition()
	return body
}

// explore proves what it can of the conjectures about a topic, and about the functions that recur with it.
func (s *search) explore(t topic, effort effort, depth int) {
	open := func(t topic) []kernel.Term {
		return slices.DeleteFunc(s.conjectures(t, effort), func(c kernel.Term) bool { return s.verdict(c) == proved || s.verdict(c) == pending })
	}
	own := open(t)
	if !slices.ContainsFunc(own, func(c kernel.Term) bool { return s.verdict(c) == untried }) {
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
	s.judge(claims, failed)
	s.judge(kept, proved)
	all := sync.OnceValue(func() []kernel.HOL { return principle.conclude(topics, kept, proofs) })
	for i, own := range kept {
		for k, claim := range own {
			s.lemmas = append(s.lemmas, s.newLemma(topics[i], claim, func() kernel.HOL { return conjunct(all()[i], k, len(own)) }))
		}
	}
}

func (s *search) judge(claims [][]kernel.Term, v verdict) {
	for _, claim := range slices.Concat(claims...) {
		s.verdicts.Set(claim, v)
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
	patterns := []kernel.Term{s.subject(t)}
	for i, norm := range t.norms {
		bound := logic.FreeVars(patterns...)
		if slices.ContainsFunc(logic.FreeVars(norm), func(x kernel.Term) bool { return claim.Mentions(x) && !slices.ContainsFunc(bound, x.Equal) }) {
			from, _, _ := norm.Type().AsArrow()
			patterns = append(patterns, norm.Instantiate(variable("any", i, from)))
		}
	}
	vars := logic.FreeVars(append(slices.Clip(patterns), claim)...)
	theorem := sync.OnceValue(func() kernel.HOL { return kernel.ForallIntro(proved(), vars...) })
	return lemma{auto.ProbeFact{
		Fact:     logic.Fact{Formula: kernel.Foralls(vars, claim), Prove: func(map[string]kernel.Type) kernel.HOL { return theorem() }},
		Patterns: slice.Map(patterns, func(pattern kernel.Term) kernel.Term { return kernel.Lambdas(vars, pattern) }),
	}}
}
