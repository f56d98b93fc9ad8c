package typing

import (
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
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
		s.cover = s.arm(f.inner(), make([]int, len(es)), parts, slice.Map(scrutinee.terms, pairing))
	case t.form == literalType:
		s.cover = s.arm(f.inner(), slices.Repeat([]int{index}, len(es)), t.parts, slice.Map(scrutinee.terms, kernel.Refl))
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
		own := slice.Map(s.es[position].branches[index].fields, func(x *variable) kernel.Term { return g.fixOn(g.sides[position], x.name, g.runtimeOf(x)) })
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
		fields[i] = value{typ: plain(x.simple), terms: slice.Map(equations, func(equation kernel.HOL) kernel.Term {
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
		f.bind(slice.Map(s.es, func(e *expr) *variable { return e.branches[chosen[0]].fields[i] }), field)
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
			return fmt.Sprintf("both runs must take the same branch of this case, so the left cannot have `%s` while the right has `%s` (in RHOL, `%s` goes further)",
				f.call.Show(equations[0].Concl()), f.call.Show(equations[1].Concl()), s.asynchronous())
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
func (s *caseSplit) check(derive func(*frame, []*expr) derivation, assertion func(...kernel.Term) kernel.Term) kernel.HOL {
	functions := s.each(func(i int) kernel.Term {
		x := kernel.Fresh("x", s.scrutinee.terms[i].Type())
		return kernel.Lambda(x, s.translator(i).finalCase(s.es[i], x, s.spent[s.sides[i]]))
	})
	about := func(scrutinees []kernel.Term) kernel.Term {
		return assertion(s.each(func(i int) kernel.Term { return functions[i].Instantiate(scrutinees[i]) })...)
	}
	return s.prove(about(s.scrutinee.terms), func(_ int, a arm) kernel.HOL {
		return rewritten(a.premise(derive(a.frame, a.bodies)), about, slice.Map(a.equations, kernel.Sym)...)
	})
}
