package typing

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// reduce proves, for each side, that the case is the case on this arm's constructor.
func (a arm) reduce(on func(position int, scrutinee kernel.Term) kernel.Term) []kernel.HOL {
	reduced := make([]kernel.HOL, len(a.equations))
	for i, equation := range a.equations {
		x := kernel.Fresh("x", leftSide(equation).Type())
		function := kernel.Lambda(x, on(i, x))
		left, right := logic.Sides(equation)
		reduced[i] = a.convert(logic.CongArg(function, equation), logic.Eq(function.Instantiate(left), function.Instantiate(right)))
	}
	return reduced
}

// relate learns that each computation costs what its reduct does, and proves that it has that value.
func (a arm) relate(computations []kernel.Term, reduced []kernel.HOL, costs []kernel.Term) (values []kernel.HOL) {
	for i, equation := range reduced {
		a.learn(a.convert(projected(logic.Snd, equation), logic.Eq(logic.Snd(computations[i]), costs[i])))
		values = append(values, projected(logic.Fst, equation))
	}
	return values
}

// synthCase types a case whose result is used further.
func (f *frame) synthCase(es []*expr, hint *annotated) (value, string) {
	scrutinee := f.synth(operands(es, 0), nil)
	on := func(i int, scrutinee kernel.Term) kernel.Term { return f.translator(i).innerCase(es[i], scrutinee) }
	cases := f.each(func(i int) kernel.Term { return on(i, scrutinee.terms[i]) })
	terms := f.called(cases, 1)
	s := f.split(es, scrutinee)
	return s.join(terms, hint, func(a arm) (value, []kernel.HOL) {
		a.spent = [2]tally{}
		v, reduced := a.synth(a.bodies, hint), a.reduce(on)
		if !f.costs {
			return v, reduced
		}
		return v, a.relate(cases, reduced, a.total())
	}), s.rule
}

// join gives the terms one type that all arms have. What else each arm has learnt is kept as a
// disjunction. InArm types an arm, and proves that the terms are its value there, up to conversion.
func (s *caseSplit) join(terms []kernel.Term, hint *annotated, inArm func(arm) (value, []kernel.HOL)) value {
	values, equations := make([]value, len(s.arms)), make([][]kernel.HOL, len(s.arms))
	for i, a := range s.arms {
		values[i], equations[i] = inArm(a)
		for side, equation := range equations[i] {
			equations[i][side] = a.convert(equation, logic.Eq(terms[side], values[i].terms[side]))
		}
	}
	t := hint
	if t == nil {
		t = s.common(values)
	}
	about := func(terms []kernel.Term) kernel.Term { return s.holds(t, terms...) }
	typings, facts := make([]kernel.HOL, len(s.arms)), make([]kernel.HOL, len(s.arms))
	for i, a := range s.arms {
		typings[i] = rewritten(a.subtype(values[i], t, reason{a.bodies[0].at, "this branch"}), about, slice.Map(equations[i], kernel.Sym)...)
		for _, equation := range equations[i] {
			a.learn(equation)
		}
		facts[i] = a.summary(s.frame)
	}
	v := s.typed(terms, t, s.prove(about(terms), func(i int, _ arm) kernel.HOL { return typings[i] }))
	if s.system != dcc {
		s.learn(s.either(facts))
	}
	return v
}

// summary proves all that the arm knows beyond the frame outside it, with its own variables hidden.
func (a arm) summary(outside *frame) kernel.HOL {
	h := kernel.TrueIntro()
	for _, fact := range slices.Backward(a.learnt) {
		if !outside.knows(fact.Concl()) && a.isRelevant(fact.Concl(), logic.True()) {
			h = andIntro(fact, h)
		}
	}
	for _, x := range slices.Backward(a.fixed[len(outside.fixed):]) {
		if h.Concl().Mentions(x) {
			h = kernel.ExistsIntro(logic.Exists(x, h.Concl()), x, h)
		}
	}
	return h
}

// either proves the disjunction of what was proved in the arms.
func (s *caseSplit) either(facts []kernel.HOL) kernel.HOL {
	from := make([]kernel.Term, len(facts)) // the disjunction from each on
	for i, fact := range slices.Backward(facts) {
		from[i] = fact.Concl()
		if i+1 < len(facts) {
			from[i] = logic.Or(from[i], from[i+1])
		}
	}
	return s.prove(from[0], func(i int, _ arm) kernel.HOL {
		h := facts[i]
		if i+1 < len(facts) {
			h = kernel.OrLeft(h, from[i+1])
		}
		for _, before := range slices.Backward(facts[:i]) {
			h = kernel.OrRight(before.Concl(), h)
		}
		return h
	})
}

// common is a type for branches of which no type is asked.
func (s *caseSplit) common(values []value) *annotated {
	simple := values[0].typ.simple
	t := s.natural(simple, len(s.sides))
	for i, v := range values {
		candidate := s.arms[i].widened(v)
		informative := isLabelled(candidate) || !isFirstOrder(simple) && v.typ.form < literalType && v.typ.form != plainType
		if informative && !candidate.mentions(s.arms[i].fixed[len(s.fixed):]...) {
			t = candidate
			break
		}
	}
	if s.system == dcc || len(s.sides) == 1 {
		return t
	}
	unchanged, most := true, logic.Num(0)
	sized := s.costs && simple.Datatype() == logic.ListData && t.form == plainType
	for i, v := range values {
		_, ok := s.arms[i].unchanged(v.terms)
		unchanged = unchanged && ok
		sized = sized && isAligned(v)
		if sized {
			differences := s.arms[i].differences(v)
			sized, most = s.isVisible(differences), s.larger(most, differences)
		}
	}
	if sized {
		t = listOf(plain(simple.Args()[0]), 2)
		t.differences = most
	}
	if unchanged {
		return boxed(t)
	}
	return t
}

// widened is a type of v that could have been written.
func (f *frame) widened(v value) *annotated {
	t := v.typ.bare()
	switch {
	case f.system == dcc && !isLabelled(t) && isFirstOrder(t.simple), t.form == plainType, t.form == closureType:
		return f.natural(t.simple, len(f.sides))
	case t.form == guardedType:
		return &annotated{form: guardedType, simple: t.simple, name: t.name, first: f.widened(v.as(t.first))}
	case t.form != literalType:
		return t
	case t.simple.Datatype() == logic.PairData:
		return f.checker.binding(pairType, "x", f.widened(t.parts[0]), f.widened(t.parts[1]), len(f.sides))
	case len(t.parts) == 0:
		return f.natural(t.simple, len(f.sides))
	}
	return listOf(f.widened(t.parts[0]), len(f.sides))
}
