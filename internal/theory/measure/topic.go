package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A topic is a call about which lemmas are wanted, with variables for its arguments.
type topic struct {
	head kernel.Term
	// args are variables, but for functions that matter to the lemma, such as the test that `filter` is given.
	args      []kernel.Term
	norms     []kernel.Term // by which the goal measures things
	guards    []kernel.Term // what the goal knows of the arguments
	landmarks []uint64
	// element, if it is set, is a variable for an element of the result, and the lemmas are about that.
	element kernel.Term
}

// subject is the term that a lemma about the topic waits for.
func (s *search) subject(t topic) kernel.Term {
	if t.element.IsZero() {
		return t.call()
	}
	return logic.Call(s.scope.LibraryConstant("In"), t.element, t.call())
}

func (t topic) call() kernel.Term { return kernel.Apply(t.head, t.args...) }

// topics generalise a call: to variables for all its arguments and, with more effort, for all but its functions.
func (s *search) topics(call kernel.Term, norms, hyps []kernel.Term, effort effort) []topic {
	head, args := logic.Spine(call)
	general := topic{head: head, norms: norms, landmarks: numerals(s.definitionOf(head))}
	special := general
	var captured []kernel.Term
	for i, arg := range args {
		general.args = append(general.args, variable("x", i, arg.Type()))
		if arg.Type().Kind() != kernel.KindArrow || arg.Kind() == kernel.KindVar {
			special.args = append(special.args, general.args[i])
		} else {
			special.args = append(special.args, generalised(arg, &captured))
		}
	}
	topics := []topic{general}
	if effort > plain && !special.call().Equal(general.call()) {
		topics = append(topics, special)
	}
	in := s.scope.LibraryConstant("In")
	isMembership := func(t kernel.Term) bool { _, list, ok := logic.AsBinary(in, t); return ok && logic.Occurs(call, list) }
	if call.Type().Datatype() == logic.ListData && slices.ContainsFunc(hyps, func(hyp kernel.Term) bool { return walk.Any(hyp, isMembership) }) {
		for _, t := range topics {
			t.element = variable("y", 0, call.Type().Args()[0])
			topics = append(topics, t)
		}
	}
	for i := range topics {
		topics[i].guards = s.guards(topics[i], args, captured, hyps)
	}
	return topics
}

// generalised puts variables for the values that a function captures, and lists those.
func generalised(function kernel.Term, captured *[]kernel.Term) kernel.Term {
	isValue := func(t kernel.Term) bool { return !t.IsLoose() && t.HasVars() && t.Type().Kind() != kernel.KindArrow }
	var values []kernel.Term
	walk.AnyWithin(function, func(t kernel.Term) bool {
		if isValue(t) {
			values = walk.AddNew(values, t)
		}
		return !isValue(t)
	}, func(kernel.Term) bool { return false })
	slices.SortStableFunc(values, func(a, b kernel.Term) int { return b.Size() - a.Size() })
	for _, value := range values {
		function = function.Replace(value, variable("captured", len(*captured), value.Type()))
		*captured = append(*captured, value)
	}
	return function
}

// guards are the hypotheses that speak of nothing but a call's arguments, in terms of the topic's.
func (s *search) guards(t topic, args, captured, hyps []kernel.Term) (guards []kernel.Term) {
	const most = 3
	type renaming struct{ from, to kernel.Term }
	var renamings []renaming
	for i, arg := range args {
		renamings = append(renamings, renaming{arg, t.args[i]})
	}
	for i, value := range captured {
		renamings = append(renamings, renaming{value, variable("captured", i, value.Type())})
	}
	slices.SortStableFunc(renamings, func(a, b renaming) int { return b.from.Size() - a.from.Size() })
	own := logic.FreeVars(t.call())
	for _, hyp := range hyps {
		for _, r := range renamings {
			if r.from.HasVars() {
				hyp = hyp.Replace(r.from, r.to)
			}
		}
		_, _, conditional := logic.AsImplies(hyp)
		if vars := logic.FreeVars(hyp); !conditional && len(vars) > 0 && len(walk.AddNew(slices.Clip(own), vars...)) == len(own) && s.verdict(hyp) != proved {
			guards = walk.AddNew(guards, hyp)
		}
	}
	return atMostOf(guards, most)
}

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
