package typing

import (
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// arm is one way in which the cases of the sides in view can go.
type arm struct {
	*frame
	equations []kernel.HOL // for each side, scrutinee = constructor fields
	bodies    []*expr
}

// A cover proves a formula from a proof of it in each arm, which it takes from next.
type cover func(formula kernel.Term, next func() kernel.HOL) kernel.HOL

// caseSplit is a use of one of the CASE rules.
type caseSplit struct {
	*frame
	rule      string
	es        []*expr
	scrutinee value
	arms      []arm
	cover     cover
}

func caseRule(scrutinee kernel.Type) string {
	if name := scrutinee.Name(); name == "nat" || name == "bool" || name == "list" {
		return name + "case"
	}
	return "case"
}

func (f *frame) split(es []*expr, scrutinee value) *caseSplit {
	f.requireOpen(scrutinee, es[0].args[0].at, "branch on it")
	s := &caseSplit{frame: f, rule: caseRule(scrutinee.typ.simple), es: es, scrutinee: scrutinee}
	index, _, _ := logic.AsConstructed(scrutinee.terms[0])
	switch t := scrutinee.typ.bare(); {
	case t.simple.Datatype() == logic.PairData:
		parts := []value{f.component(scrutinee, 0), f.component(scrutinee, 1)}
		s.cover = s.arm(f.inner(), make([]int, len(es)), parts, mapped(scrutinee.terms, pairing))
	case t.form == literalType:
		s.cover = s.arm(f.inner(), slices.Repeat([]int{index}, len(es)), t.parts, mapped(scrutinee.terms, kernel.Refl))
	default:
		s.cover = s.descend(f, nil, nil)
	}
	return s
}

// pairing proves p = (fst p, snd p), or p = p if it is a pair already.
func pairing(p kernel.Term) kernel.HOL {
	if _, _, ok := logic.AsConstructed(p); ok {
		return kernel.Refl(p)
	}
	x := kernel.Fresh("p", p.Type())
	motive := kernel.Lambda(x, logic.Eq(x, logic.Pair(logic.Fst(x), logic.Snd(x))))
	fields := logic.FreshFields(p.Type().Constructors()[0])
	pair := logic.Pair(fields[0], fields[1])
	return kernel.ForallElim(logic.Induct(motive, logic.Branch{Fields: fields, Proof: logic.Reshape(kernel.Refl(pair), motive.Instantiate(pair))}), p)
}

// descend takes apart the scrutinee of the next side, given the constructors of those before it.
func (s *caseSplit) descend(f *frame, chosen []int, equations []kernel.HOL) cover {
	position := len(chosen)
	if position == len(s.es) {
		return s.leaf(f, chosen, equations)
	}
	term := s.scrutinee.terms[position]
	var covers []cover
	var fields [][]kernel.Term
	for index, constructor := range term.Type().Constructors() {
		g := f.inner()
		own := mapped(s.es[position].branches[index].fields, func(x *variable) kernel.Term { return g.fixOn(g.sides[position], x.name, g.runtimeOf(x)) })
		equation := g.assume(logic.Eq(term, kernel.Apply(constructor, own...)))
		g.splits = g.splits.Push(equation.Concl())
		fields = append(fields, own)
		covers = append(covers, s.descend(g, append(slices.Clip(chosen), index), append(slices.Clip(equations), equation)))
	}
	return func(formula kernel.Term, next func() kernel.HOL) kernel.HOL {
		branches := make([]logic.Branch, len(covers))
		for i, prove := range covers {
			branches[i] = logic.Branch{Fields: fields[i], Proof: prove(formula, next)}
		}
		return logic.Cases(term, branches...)
	}
}

func (s *caseSplit) leaf(f *frame, chosen []int, equations []kernel.HOL) cover {
	equal, unchanged := f.unchanged(s.scrutinee.terms)
	if unchanged {
		equal = rewritten(equal, equation, equations...)
	}
	if chosen[0] != chosen[len(chosen)-1] {
		return s.diverging(f, chosen, equations, equal)
	}
	if _, fields, _ := logic.AsConstructed(rightSide(equations[0])); unchanged && len(fields) > 0 {
		for _, part := range logic.Injective(equal) {
			f.learn(part)
		}
	}
	fields := f.fields(s.scrutinee, equations, s.es[0].branches[chosen[0]].fields)
	if t := s.scrutinee.typ.bare(); len(fields) > 0 && !t.differences.IsZero() && !unchanged {
		return s.byHeads(f, chosen, equations, fields)
	}
	return s.arm(f, chosen, fields, equations)
}

// fields are the parts of a value that the equations take apart, with one constructor on all sides.
func (f *frame) fields(v value, equations []kernel.HOL, names []*variable) []value {
	fields := make([]value, len(names))
	for i, x := range names {
		fields[i] = value{typ: plain(x.simple), terms: mapped(equations, func(equation kernel.HOL) kernel.Term {
			_, terms, _ := logic.AsConstructed(rightSide(equation))
			return terms[i]
		})}
	}
	switch t := v.typ.bare(); {
	case len(names) > 0 && t.form == listType:
		return f.headAndTail(v.as(t), equations, fields[0].terms, fields[1].terms)
	case t.form == bothType:
		for i := range fields {
			fields[i] = f.paired(func(side int) value { return f.fields(f.project(v, side), equations[side:side+1], names)[i] })
		}
	}
	return fields
}

func (s *caseSplit) arm(f *frame, chosen []int, fields []value, equations []kernel.HOL) cover {
	a := arm{frame: f, equations: equations}
	for i, e := range s.es {
		a.bodies = append(a.bodies, e.branches[chosen[i]].body)
	}
	for i, field := range fields {
		f.bind(mapped(s.es, func(e *expr) *variable { return e.branches[chosen[0]].fields[i] }), field)
	}
	s.arms = append(s.arms, a)
	return func(_ kernel.Term, next func() kernel.HOL) kernel.HOL { return next() }
}

// diverging is the pair of different branches. Only RelCost follows it, and only if it can happen.
func (s *caseSplit) diverging(f *frame, chosen []int, equations []kernel.HOL, equal kernel.HOL) cover {
	var absurd kernel.HOL
	switch t := s.scrutinee.typ.bare(); {
	case !equal.IsZero():
		absurd = logic.Distinct(equal)
	case t.aligned:
		absurd = logic.Distinct(f.lengthsOfParts(s.scrutinee.as(t), equations))
	case !f.costs:
		absurd = f.condition(logic.False(), s.es[0].at, func() string {
			return fmt.Sprintf("both runs must take the same branch of this case, so the left cannot go to `%s` while the right goes to `%s` (in RHOL, `%s` goes further)",
				f.call.Show(rightSide(equations[0])), f.call.Show(rightSide(equations[1])), s.asynchronous())
		})
	default:
		s.rule = s.asynchronous()
		for side, index := range chosen {
			onSide(f, side, func() bool {
				names := s.es[side].branches[index].fields
				for i, field := range f.fields(f.project(s.scrutinee, side), equations[side:side+1], names) {
					f.bind(names[i:i+1], field)
				}
				return true
			})
		}
		return s.arm(f, chosen, nil, equations)
	}
	return func(formula kernel.Term, _ func() kernel.HOL) kernel.HOL { return kernel.FalseElim(absurd, formula) }
}

func (s *caseSplit) asynchronous() string {
	name := caseRule(s.scrutinee.typ.simple)
	if name == "case" {
		return "case-a"
	}
	return name[:1] + name[:1] + "case-a"
}

// prove puts together a proof of the formula for each arm.
func (s *caseSplit) prove(formula kernel.Term, inArm func(i int, a arm) kernel.HOL) kernel.HOL {
	i := -1
	return s.cover(formula, func() kernel.HOL {
		i++
		return inArm(i, s.arms[i])
	})
}

// check proves the assertion of the cases, which end a function's body, from a derivation for each arm.
func (s *caseSplit) check(es []*expr, derive func(*frame, []*expr) derivation, assertion func(...kernel.Term) kernel.Term) kernel.HOL {
	functions := s.each(func(i int) kernel.Term {
		x := kernel.Fresh("x", s.scrutinee.terms[i].Type())
		return kernel.Lambda(x, s.translator(i).finalCase(es[i], x, s.spent[s.sides[i]]))
	})
	about := func(scrutinees []kernel.Term) kernel.Term {
		return assertion(s.each(func(i int) kernel.Term { return functions[i].Instantiate(scrutinees[i]) })...)
	}
	return s.prove(about(s.scrutinee.terms), func(_ int, a arm) kernel.HOL {
		return rewritten(a.premise(derive(a.frame, a.bodies)), about, mapped(a.equations, kernel.Sym)...)
	})
}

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
func (a arm) relate(computations []kernel.Term, reduced []kernel.HOL) (values []kernel.HOL) {
	for i, equation := range reduced {
		part := func(project func(kernel.Term) kernel.Term) kernel.HOL {
			head, _, _ := project(computations[i]).AsApp()
			return a.convert(logic.CongArg(head, equation), logic.Eq(project(computations[i]), project(rightSide(equation))))
		}
		values = append(values, part(logic.Fst))
		if total := a.spent[a.sides[i]].term(); a.knows(logic.Eq(logic.Snd(rightSide(equation)), total)) {
			a.learn(kernel.Trans(part(logic.Snd), a.recall(logic.Eq(logic.Snd(rightSide(equation)), total))))
		} else {
			a.learn(part(logic.Snd))
		}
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
	return s.join(es, terms, hint, func(a arm) (value, []kernel.HOL) {
		a.spent = [2]tally{}
		v, reduced := a.synth(a.bodies, hint), a.reduce(on)
		if !f.costs {
			return v, reduced
		}
		for i, equation := range reduced {
			reduced[i] = a.convert(equation, logic.Eq(cases[i], logic.Pair(v.terms[i], a.spent[a.sides[i]].term())))
		}
		for i, equation := range reduced {
			head, _, _ := logic.Snd(cases[i]).AsApp()
			a.learn(a.convert(logic.CongArg(head, equation), logic.Eq(logic.Snd(cases[i]), a.spent[a.sides[i]].term())))
			head, _, _ = terms[i].AsApp()
			reduced[i] = logic.CongArg(head, equation)
		}
		return v, reduced
	}), s.rule
}

// join gives the terms one type that all arms have. What else each arm has learnt is kept as a
// disjunction. InArm types an arm, and proves that the terms are its value there, up to conversion.
func (s *caseSplit) join(es []*expr, terms []kernel.Term, hint *annotated, inArm func(arm) (value, []kernel.HOL)) value {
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
		typings[i] = rewritten(a.subtype(values[i], t, reason{a.bodies[0].at, "this branch"}), about, mapped(equations[i], kernel.Sym)...)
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
		if from[i] = fact.Concl(); i+1 < len(facts) {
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
		if sized = sized && isAligned(v); sized {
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
