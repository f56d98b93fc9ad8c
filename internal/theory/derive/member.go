package derive

import (
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A value holds its elements and its proper parts. Either relation is a recursive predicate whose
// branches have the form of the library's `In`: y = field ∨ … ∨ holds y field ∨ ….

// holding is the predicate that y is, at any depth of a value of type t, one of the fields of the given type.
func holding(name string, t, field kernel.Type) kernel.Term {
	y, whole := kernel.Fresh("x", field), kernel.Fresh(logic.NameFor(t), t)
	self := kernel.Fresh(name, logic.Arrows([]kernel.Type{field, t}, kernel.Prop()))
	var branches []kernel.Term
	for index, constructor := range t.Constructors() {
		fields, ways := logic.FreshFields(constructor), []kernel.Term(nil)
		for i, recurs := range t.Datatype().Constructors()[index].Recurs() {
			if fields[i].Type().Equal(field) {
				ways = append(ways, logic.Eq(y, fields[i]))
			}
			if recurs {
				ways = append(ways, kernel.Apply(self, y, fields[i]))
			}
		}
		either := logic.False()
		for i, way := range slices.Backward(ways) {
			if i < len(ways)-1 {
				way = logic.Or(way, either)
			}
			either = way
		}
		branches = append(branches, kernel.Lambdas(fields, either))
	}
	return kernel.Letrec(self, 1, kernel.Lambdas([]kernel.Term{y, whole}, logic.Case(whole, branches...)))
}

// properPart is the predicate that one value of type t lies within another.
func properPart(t kernel.Type) kernel.Term { return holding("part", t, t) }

type memberships []*scope.Constant

// membershipsOf a datatype are NAME.In or, if its other fields are of several types, NAME.In1, NAME.In2, ….
func membershipsOf(s *scope.Scope, d kernel.Datatype) []*scope.Constant {
	if d == logic.ListData {
		if in := s.LibraryConstant("In"); !in.IsZero() {
			return []*scope.Constant{s.About(in)}
		}
		return nil
	}
	return scope.Derived(&s.AboutData(d).Memo, func() (all memberships) {
		var whole kernel.Type
		var elements []kernel.Type
		for _, constructor := range d.Constructors() {
			var fields []kernel.Type
			fields, whole = logic.SplitArrows(constructor.Type())
			for i, recurs := range constructor.Recurs() {
				if !recurs && !slices.ContainsFunc(elements, fields[i].Equal) {
					elements = append(elements, fields[i])
				}
			}
		}
		for i, element := range elements {
			name := d.Name() + ".In"
			if len(elements) > 1 {
				name += strconv.Itoa(i + 1)
			}
			all = append(all, &scope.Constant{Const: kernel.Define(name, holding(name, whole, element))})
		}
		return all
	})
}

// membershipsAt are the predicates for the elements of a value of type t, if that is a recursive datatype.
func membershipsAt(s *scope.Scope, t kernel.Type) (predicates []kernel.Term) {
	recursive := func(c kernel.Constant) bool { return slices.Contains(c.Recurs(), true) }
	if t.Kind() != kernel.KindData || t.Equal(kernel.Nat()) || !slices.ContainsFunc(t.Datatype().Constructors(), recursive) {
		return nil
	}
	for _, c := range membershipsOf(s, t.Datatype()) {
		params, _ := logic.SplitArrows(c.Const.Type())
		types := map[string]kernel.Type{}
		params[1].Match(t, types)
		predicates = append(predicates, c.Const.At(c.Const.Type().Subst(types)))
	}
	return predicates
}

// ways is the disjunction that `holds y whole` comes to, where whole is a constructor with its fields.
func ways(holds, y, whole kernel.Term) kernel.Term {
	body, defined := holds.Definition()
	if !defined {
		body = holds
	}
	index, fields, _ := logic.AsConstructed(whole)
	_, branches, _, _ := logic.AsCase(body.Unroll(holds).Instantiate(y, whole))
	return branches[index].Instantiate(fields...)
}

// reach proves a formula `holds y whole` from the patterns on the path, and from the facts.
func (p path) reach(formula kernel.Term, facts ...kernel.HOL) (kernel.HOL, bool) {
	if i := slices.IndexFunc(facts, func(h kernel.HOL) bool { return h.Concl().Equal(formula) }); i >= 0 {
		return facts[i], true
	}
	if a, b, ok := logic.AsEq(formula); ok {
		return kernel.Refl(a), a.Equal(b)
	}
	if a, b, ok := logic.AsOp(kernel.Or, formula); ok {
		if h, ok := p.reach(a, facts...); ok {
			return kernel.OrLeft(h, b), true
		}
		if h, ok := p.reach(b, facts...); ok {
			return kernel.OrRight(a, h), true
		}
		return kernel.HOL{}, false
	}
	holds, args := logic.Spine(formula)
	if len(args) != 2 {
		return kernel.HOL{}, false
	}
	is, known := p.pattern(args[1])
	if !known {
		return kernel.HOL{}, false
	}
	_, whole := logic.Sides(is)
	h, ok := p.reach(ways(holds, args[0], whole), facts...)
	if !ok {
		return kernel.HOL{}, false
	}
	holdsY := kernel.Apply(holds, args[0])
	return kernel.Subst(holdsY, kernel.Sym(is), logic.Reshape(h, kernel.Apply(holdsY, whole))), true
}

// belowParts is ∀y. part y x ⇒ φ[y/x], the hypothesis of byParts.
func belowParts(x, claim kernel.Term) kernel.Term {
	y := kernel.Fresh("y", x.Type())
	return logic.Forall(y, logic.Implies(kernel.Apply(properPart(x.Type()), y, x), kernel.Lambda(x, claim).Instantiate(y)))
}

// byParts is induction on all the proper parts of x: it derives ∀x. φ from a proof of φ that assumes belowParts.
func byParts(x kernel.Term, step kernel.HOL) kernel.HOL {
	part, claim, below := properPart(x.Type()), kernel.Lambda(x, step.Concl()), belowParts(x, step.Concl())
	step = kernel.ForallIntro(kernel.ImpIntro(below, step), x)
	motive, y := kernel.Lambda(x, below), kernel.Fresh("y", x.Type())
	var from func(way kernel.HOL) kernel.HOL
	from = func(way kernel.HOL) kernel.HOL {
		if a, b, ok := logic.AsOp(kernel.Or, way.Concl()); ok {
			return kernel.OrElim(way, from(kernel.Assume(a)), from(kernel.Assume(b)))
		}
		_, field, ok := way.Concl().AsApp()
		if !ok {
			return kernel.FalseElim(way, claim.Instantiate(y))
		}
		hypothesis := kernel.Assume(motive.Instantiate(field))
		if _, _, isField := logic.AsEq(way.Concl()); isField {
			return kernel.Subst(claim, kernel.Sym(way), kernel.ImpElim(kernel.ForallElim(step, field), hypothesis))
		}
		return kernel.ImpElim(kernel.ForallElim(hypothesis, y), way)
	}
	var branches []logic.Branch
	for _, constructor := range x.Type().Constructors() {
		fields := logic.FreshFields(constructor)
		whole := kernel.Apply(constructor, fields...)
		within := kernel.Apply(part, y, whole)
		h := from(logic.Reshape(kernel.Assume(within), ways(part, y, whole)))
		branches = append(branches, logic.Branch{Fields: fields, Proof: kernel.ForallIntro(kernel.ImpIntro(within, h), y)})
	}
	return kernel.ForallIntro(kernel.ImpElim(kernel.ForallElim(step, x), kernel.ForallElim(logic.Induct(motive, branches...), x)), x)
}
