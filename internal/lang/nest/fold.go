package nest

import (
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A fold is a system that people can read: on a list it is `sum (map f l)` or `All P l`, on a pair it
// speaks of `fst` and `snd`, and on an option it is a `case`. Its letrecs are never shown.
type fold struct {
	system
	// named gives the function of a type, or the zero Term if it is to be written out.
	named    func(i int) kernel.Term
	overList func(f, list kernel.Term) kernel.Term
}

// at is the fold of x, which has the i-th type.
func (f fold) at(i int, x kernel.Term) kernel.Term {
	if function := f.named(i); !function.IsZero() {
		return function.Instantiate(x)
	}
	switch f.types[i].Datatype() {
	case logic.ListData:
		return f.overList(f.function(f.children[i][1][0].typ), x)
	case logic.PairData:
		parts := []kernel.Term{logic.Fst(x), logic.Snd(x)}
		return f.combine(i, slice.Map(f.children[i][0], func(c child) kernel.Term { return f.at(c.typ, parts[c.field]) }))
	}
	return f.cases(i, x, f.at)
}

// function is the fold on the i-th type, as `size` rather than `λx. size x`.
func (f fold) function(i int) kernel.Term {
	x := f.variable(i)
	body := f.at(i, x)
	if function, arg, ok := body.AsApp(); ok && arg == x && !function.Mentions(x) {
		return function
	}
	return kernel.Lambda(x, body)
}

// equation is ⊢ ∀x. solution x = side, for the i-th type, where side x computes at each constructor to
// the combination of the children's folds.
func (f fold) equation(solutions []kernel.Term, i int, side func(x kernel.Term) kernel.Term) kernel.HOL {
	x := f.variable(i)
	motive := kernel.Lambda(x, logic.Eq(kernel.Apply(solutions[i], x), side(x)))
	var branches []logic.Branch
	for k, constructor := range f.types[i].Constructors() {
		fields := logic.FreshFields(constructor)
		holes := slice.Map(f.children[i][k], func(child) kernel.Term { return kernel.Fresh("x", f.result) })
		same := kernel.Refl(kernel.Lambdas(holes, f.combine(i, holes)))
		for _, c := range f.children[i][k] {
			switch field := fields[c.field]; {
			case !f.named(c.typ).IsZero():
				same = kernel.Cong(same, kernel.Refl(f.at(c.typ, field)))
			case c.typ == i:
				same = kernel.Cong(same, kernel.Assume(motive.Instantiate(field)))
			default:
				written := f.equation(solutions, c.typ, func(y kernel.Term) kernel.Term { return f.at(c.typ, y) })
				same = kernel.Cong(same, kernel.ForallElim(written, field))
			}
		}
		branches = append(branches, logic.Branch{Fields: fields, Proof: logic.Reshape(same, motive.Instantiate(kernel.Apply(constructor, fields...)))})
	}
	return logic.Induct(motive, branches...)
}

// declare is the constant at the head of the i-th solution. If its body has more than its own recursion, it is
// known only by its equation, like a function that recurs on a measure.
func (f fold) declare(solutions []kernel.Term, i int, size kernel.Term) *scope.Constant {
	head, params := logic.Spine(solutions[i])
	declared := &scope.Constant{Const: head.Constant()}
	definition, _ := head.Definition()
	if letrec, _ := walk.UnderLambdas(definition); !walk.Any(letrec.Body(), func(t kernel.Term) bool { return t.Kind() == kernel.KindLetrec }) {
		return declared
	}
	equation := f.equation(solutions, i, func(x kernel.Term) kernel.Term { return f.cases(i, x, f.at) })
	x := f.variable(i)
	declared.Measured = &scope.Measured{
		Arity:    len(params) + 1,
		Measure:  kernel.Lambdas(append(params, x), kernel.Apply(size, x)),
		Equation: kernel.ForallIntro(equation, params...),
		Found:    true,
	}
	return declared
}

func define(name string, body kernel.Term) kernel.Term {
	return kernel.Define(name, body).At(body.Type())
}

// total is t₁ + … + tₙ.
func total(terms []kernel.Term) kernel.Term {
	if len(terms) == 0 {
		return logic.Num(0)
	}
	sum := terms[0]
	for _, t := range terms[1:] {
		sum = logic.Op(kernel.Add, sum, t)
	}
	return sum
}

// oneMore counts a constructor with its children.
func oneMore(children []kernel.Term) kernel.Term {
	if len(children) == 0 {
		return logic.Num(1)
	}
	return logic.Succ(total(children))
}

// size counts the constructors of the members, and not those of the containers between them.
func (n *Nest) size(named func(i int) kernel.Term) fold {
	combine := func(i int, children []kernel.Term) kernel.Term {
		if n.isMember(i) {
			return oneMore(children)
		}
		return total(children)
	}
	return fold{system{n, kernel.Nat(), nil, combine}, named, func(f, list kernel.Term) kernel.Term {
		return logic.Call(n.library.sum, logic.Call(n.library.mapList, f, list))
	}}
}

func (n *Nest) defineSizes() {
	named := make([]kernel.Term, len(n.types))
	f := n.size(func(i int) kernel.Term { return named[i] })
	solutions := f.solve(func(i int, solution kernel.Term) kernel.Term {
		switch {
		case n.isMember(i):
			named[i] = define(n.names[i]+".size", solution)
		case n.names[i] != "":
			named[i] = define(n.names[0]+".size_"+n.names[i], solution)
		default:
			return solution
		}
		return named[i]
	})
	n.sizes = make([]*scope.Constant, len(n.types))
	for i, size := range named {
		if !size.IsZero() {
			n.sizes[i] = f.declare(solutions, i, size)
		}
	}
}

// every says that each of the nearest members inside a value has a property.
func (n *Nest) every(given []kernel.Term, named func(i int) kernel.Term) fold {
	combine := func(_ int, children []kernel.Term) kernel.Term { return logic.Conjunction(children...) }
	return fold{system{n, kernel.Prop(), given, combine}, named, func(p, list kernel.Term) kernel.Term {
		return logic.Call(n.library.all, p, list)
	}}
}

// predicates are a new variable for each member.
func (n *Nest) predicates() []kernel.Term {
	return slice.Map(n.types[:n.members], func(t kernel.Type) kernel.Term { return kernel.Fresh("P", kernel.Arrow(t, kernel.Prop())) })
}

// defineAlls defines what `All` is for a list, for each recursive container.
func (n *Nest) defineAlls() {
	given, named := n.predicates(), make([]kernel.Term, len(n.types))
	copy(named, given)
	n.alls, n.reached = make([]*scope.Constant, len(n.types)), make([][]int, len(n.types))
	f := n.every(given, func(i int) kernel.Term { return named[i] })
	solutions := f.solve(func(i int, solution kernel.Term) kernel.Term {
		if n.names[i] == "" {
			return solution
		}
		var params []kernel.Term
		for member, p := range given {
			if solution.Mentions(p) {
				params, n.reached[i] = append(params, p), append(n.reached[i], member)
			}
		}
		named[i] = kernel.Apply(define(n.names[0]+".all_"+n.names[i], kernel.Lambdas(params, solution)), params...)
		return named[i]
	})
	for i := n.members; i < len(n.types); i++ {
		if n.names[i] != "" {
			n.alls[i] = f.declare(solutions, i, general(n.sizes[i]))
		}
	}
}

// general is the constant at the group's parameters.
func general(c *scope.Constant) kernel.Term { return c.Const.At(c.Const.Type()) }

// Size is the number of constructors of the group in x, in the form that the equations of the sizes have:
// `rose.size x` for a member, and `sum (map rose.size x)` for a list of them. It reports false unless x has
// a type of the nest, at any parameters.
func (n *Nest) Size(x kernel.Term) (kernel.Term, bool) {
	f := n.size(func(i int) kernel.Term {
		if n.sizes[i] == nil {
			return kernel.Term{}
		}
		return general(n.sizes[i])
	})
	for i, t := range n.types {
		if types := map[string]kernel.Type{}; t.Match(x.Type(), types) {
			return f.function(i).SubstTypes(types).Instantiate(x), true
		}
	}
	return kernel.Term{}, false
}
