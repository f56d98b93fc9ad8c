package kernel_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func init() {
	flag.Set("rapid.seed", "1")
	flag.Set("rapid.checks", "40")
	flag.Set("rapid.nofailfile", "true")
}

var (
	bit      = kernel.Bool()
	bits     = logic.ListOf(bit)
	treeData = kernel.NewDatatype("tree", nil, "self", []kernel.Variant{
		{Name: "Leaf"}, {Name: "Node", Fields: []kernel.Type{kernel.TypeVar("self"), bit, kernel.TypeVar("self")}},
	})
	roseData = kernel.NewDatatype("rose", nil, "self", []kernel.Variant{{Name: "Rose", Fields: []kernel.Type{logic.ListOf(kernel.TypeVar("self"))}}})
	evenData = kernel.NewDatatypes(nil, []kernel.Member{
		{Name: "even", Self: "e", Variants: []kernel.Variant{{Name: "Zero"}, {Name: "AfterOdd", Fields: []kernel.Type{kernel.TypeVar("o")}}}},
		{Name: "odd", Self: "o", Variants: []kernel.Variant{{Name: "AfterEven", Fields: []kernel.Type{kernel.TypeVar("e")}}}},
	})[0]
	recursiveTypes = []kernel.Type{nat, bits, treeData.At(), roseData.At(), evenData.At()}
	finiteTypes    = []kernel.Type{bit, bit, prop, alpha, kernel.Arrow(bit, prop), logic.OptionData.At(bit)}
	everyType      = slices.Concat(finiteTypes, recursiveTypes, []kernel.Type{nat, natToNat})
)

// A generator makes well-typed terms. All variables are named x or y, so that they clash where they can.
type generator struct {
	*rand.Rand
	types  []kernel.Type
	closed bool // it prefers bound variables to free ones, and makes no formula
}

// forMany tries a property on many generators. Each draws evenly, where rapid would favour the first choice.
func forMany(t *testing.T, rounds int, property func(t *rapid.T, g *generator)) {
	rapid.Check(t, func(t *rapid.T) {
		g := &generator{Rand: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))}
		for range rounds {
			g.types, g.closed = everyType, false
			property(t, g)
		}
	})
}

func oneOf[T any](g *generator, items ...T) T { return items[g.IntN(len(items))] }

func (g *generator) typ() kernel.Type { return oneOf(g, g.types...) }

func (g *generator) variable(t kernel.Type) kernel.Term { return kernel.Var(oneOf(g, "x", "y"), t) }

func (g *generator) formula() kernel.Term { return g.term(prop, g.IntN(3)) }

// term may use what is at hand: bound variables, and the recursive calls that the guard allows.
func (g *generator) term(want kernel.Type, depth int, atHand ...kernel.Term) kernel.Term {
	sub := func(t kernel.Type) kernel.Term { return g.term(t, depth-1, atHand...) }
	if depth > 0 {
		switch other := g.typ(); g.IntN(8) {
		case 0:
			return kernel.Apply(g.term(kernel.Arrow(other, want), depth, atHand...), sub(other))
		case 1:
			if other.Kind() == kernel.KindData {
				return g.cases(sub(other), func(fields []kernel.Term) kernel.Term { return g.term(want, depth-1, slices.Concat(atHand, fields)...) })
			}
		case 2:
			if slices.ContainsFunc(recursiveTypes, other.Equal) {
				return kernel.Apply(g.letrec(other, want, depth-1, atHand), sub(other))
			}
		}
	}
	from, to, isArrow := want.AsArrow()
	if depth <= 0 || g.IntN(6) == 0 {
		fitting := slices.DeleteFunc(slices.Clone(atHand), func(t kernel.Term) bool { return !t.Type().Equal(want) })
		if len(fitting) > 0 && g.IntN(4) > 0 {
			return oneOf(g, fitting...)
		}
		if !g.closed && len(argumentsOf(want)) < 2 && (!isArrow || slices.ContainsFunc(everyType, want.Equal)) && g.IntN(4) > 0 {
			return g.variable(want)
		}
	}
	switch {
	case isArrow:
		v := g.variable(from)
		return kernel.Lambda(v, g.term(to, depth-1, append(slices.Clip(atHand), v)...))
	case want.Kind() == kernel.KindTypeVar:
		return g.variable(want)
	case want.Kind() == kernel.KindProp:
		return g.compound(depth, atHand)
	case want.Equal(nat) && depth <= 0:
		return logic.Num(g.IntN(4))
	case want.Equal(nat) && g.IntN(3) > 0:
		return logic.Op(oneOf(g, kernel.Add, kernel.Sub, kernel.Mul, kernel.Div, kernel.Mod), sub(nat), sub(nat))
	case want.Equal(bit) && depth > 0 && g.IntN(3) == 0:
		tested := g.typ()
		return logic.Call(kernel.EqTest.Constant(), sub(tested), sub(tested))
	case want.Equal(bit) && depth > 0 && g.IntN(2) == 0:
		return logic.Op(oneOf(g, kernel.Eqb, kernel.Leb, kernel.Ltb), sub(nat), sub(nat))
	}
	built := oneOf(g, want.Constructors()...)
	if depth < 0 && !want.Equal(bit) {
		built = want.Constructors()[0]
	}
	for _, field := range argumentsOf(built.Type()) {
		built = kernel.Apply(built, sub(field))
	}
	return built
}

func (g *generator) compound(depth int, atHand []kernel.Term) kernel.Term {
	if depth <= 0 {
		return oneOf(g, logic.True(), falsum)
	}
	sub, t := func(t kernel.Type) kernel.Term { return g.term(t, depth-1, atHand...) }, g.typ()
	switch g.IntN(3) {
	case 0:
		return logic.Eq(sub(t), sub(t))
	case 1:
		return logic.Op(oneOf(g, kernel.And, kernel.Or, kernel.Implies), sub(prop), sub(prop))
	}
	return logic.Call(oneOf(g, kernel.Forall, kernel.Exists).Constant(), g.term(kernel.Arrow(t, prop), depth, atHand...))
}

func (g *generator) cases(scrutinee kernel.Term, branch func(fields []kernel.Term) kernel.Term) kernel.Term {
	var branches []kernel.Term
	for _, constructor := range scrutinee.Type().Constructors() {
		fields := logic.FreshFields(constructor)
		branches = append(branches, kernel.Lambdas(fields, branch(fields)))
	}
	return logic.Case(scrutinee, branches...)
}

func (g *generator) letrec(from, to kernel.Type, depth int, atHand []kernel.Term) kernel.Term {
	self, parameter := kernel.Fresh("f", kernel.Arrow(from, to)), g.variable(from)
	return kernel.Letrec(self, 0, kernel.Lambda(parameter, g.cases(parameter, func(fields []kernel.Term) kernel.Term {
		inner := slices.Concat(atHand, fields, vars(parameter))
		for _, field := range fields {
			if field.Type().Equal(from) {
				inner = append(inner, kernel.Apply(self, field), kernel.Apply(self, field))
			}
		}
		return g.term(to, depth, inner...)
	})))
}

// reckless is a body for the function self, of two arguments, that recurs with no care for the guard.
func (g *generator) reckless(self kernel.Term, depth int, atHand ...kernel.Term) kernel.Term {
	data := atHand[0].Type()
	part := func() kernel.Term { return atHand[max(g.IntN(len(atHand)), g.IntN(len(atHand)))] }
	sub := func(more ...kernel.Term) kernel.Term {
		more = slices.DeleteFunc(slices.Clone(more), func(t kernel.Term) bool { return !t.Type().Equal(data) })
		return g.reckless(self, depth-1, slices.Concat(atHand, more)...)
	}
	if depth == 0 {
		return oneOf(g, part(), kernel.Apply(self, part(), part()))
	}
	v := kernel.Fresh("v", data)
	switch g.IntN(9) {
	case 0:
		return kernel.Apply(self, part(), sub())
	case 1:
		return logic.Let(v, oneOf(g, part(), g.term(data, 1, atHand...)), sub(v))
	case 2:
		return g.cases(g.term(data, 1, atHand...), func(fields []kernel.Term) kernel.Term { return sub(fields...) })
	case 3:
		branch := func(fields []kernel.Term) kernel.Term { return kernel.Lambda(v, sub(append(fields, v)...)) }
		return kernel.Apply(g.cases(part(), branch), part())
	}
	return g.cases(part(), func(fields []kernel.Term) kernel.Term {
		if len(fields) == 0 && g.IntN(4) > 0 {
			return part()
		}
		return sub(fields...)
	})
}
