package kernel_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// The kernel judges a group by visiting the instances through which it nests. The model judges it in
// another way: by which parameters stand under an arrow, and by trying to build a value.

// A shape is a type as the model sees it. With no datatype and no arguments it is the parameter 'a.
type shape struct {
	data  *described
	arrow bool
	args  []shape
}

// described is a datatype with one parameter, which its group shares.
type described struct {
	name     string
	variants [][]shape
	// exposed says that the parameter stands under an arrow somewhere in the group.
	exposed bool
	made    kernel.Datatype // zero until the kernel has accepted it
}

func (s shape) has(part func(shape) bool) bool {
	return part(s) || slices.ContainsFunc(s.args, func(arg shape) bool { return arg.has(part) })
}

func (s shape) underArrow(part func(shape) bool) bool {
	return s.has(func(outer shape) bool {
		return (outer.arrow || outer.data != nil && outer.data.exposed) && slices.ContainsFunc(outer.args, func(arg shape) bool { return arg.has(part) })
	})
}

func isParameter(s shape) bool { return s.data == nil && !s.arrow }
func isMember(s shape) bool    { return s.data != nil && s.data.made.IsZero() }

func (s shape) typ() kernel.Type {
	switch {
	case s.arrow:
		return kernel.Arrow(s.args[0].typ(), s.args[1].typ())
	case isParameter(s):
		return alpha
	case isMember(s):
		return kernel.TypeVar(s.data.name)
	}
	return s.data.made.At(s.args[0].typ())
}

// buildable reports whether s has a value, given whether the parameter has. A smallest value does not
// have its own type inside it, so the search never enters one that it is in already.
func (s shape) buildable(parameter bool, inside []string) bool {
	if s.data == nil {
		return s.arrow || parameter
	}
	parameter = s.args[0].buildable(parameter, inside)
	key := fmt.Sprint(s.data.name, parameter)
	return !slices.Contains(inside, key) && slices.ContainsFunc(s.data.variants, func(fields []shape) bool {
		return !slices.ContainsFunc(fields, func(field shape) bool { return !field.buildable(parameter, append(slices.Clip(inside), key)) })
	})
}

func (g *generator) shape(earlier, group []*described, depth int) shape {
	switch choice := g.IntN(12); {
	case choice < 6 && depth > 0 && len(earlier) > 0:
		return shape{data: oneOf(g, earlier...), args: []shape{g.shape(earlier, group, depth-1)}}
	case choice == 6 && depth > 0:
		return shape{arrow: true, args: []shape{g.shape(earlier, group, g.IntN(depth)), g.shape(earlier, nil, 0)}}
	case choice < 10 && len(group) > 0:
		return shape{data: oneOf(g, group...), args: []shape{{}}}
	}
	return shape{}
}

// group declares a random one, and gives the verdicts of the kernel and of the model: "" or a reason.
func (g *generator) group(earlier []*described) (group []*described, got, want string) {
	for i := range 1 + g.IntN(3) {
		group = append(group, &described{name: fmt.Sprint("d", len(earlier)+i)})
	}
	var members []kernel.Member
	var fields []shape
	for _, d := range group {
		member := kernel.Member{Name: d.name, Self: d.name}
		for i := range 1 + g.IntN(3) {
			variant, shapes := kernel.Variant{Name: fmt.Sprint("C", i)}, make([]shape, g.IntN(3))
			for j := range shapes {
				shapes[j] = g.shape(earlier, group, 2)
				variant.Fields = append(variant.Fields, shapes[j].typ())
			}
			member.Variants, d.variants, fields = append(member.Variants, variant), append(d.variants, shapes), append(fields, shapes...)
		}
		members = append(members, member)
	}
	if slices.ContainsFunc(fields, func(s shape) bool { return s.underArrow(isMember) }) {
		want = "a datatype recurs under an arrow"
	} else if slices.ContainsFunc(group, func(d *described) bool { return !shape{data: d, args: []shape{{}}}.buildable(true, nil) }) {
		want = "a datatype has no values"
	}
	got = refusal(func() {
		for i, made := range kernel.NewDatatypes([]string{"a"}, members) {
			group[i].made = made
		}
	})
	for again := true; again; { // a member is exposed by its own fields, or by holding one that is
		again = false
		for _, d := range group {
			if !d.exposed && slices.ContainsFunc(slices.Concat(d.variants...), func(s shape) bool { return s.underArrow(isParameter) }) {
				d.exposed, again = true, true
			}
		}
	}
	return group, got, want
}

func TestGroupsAreJudgedAsTheModelJudgesThem(t *testing.T) {
	verdicts, nestedOnes := map[string]int{}, 0
	forMany(t, 10, func(t *rapid.T, g *generator) {
		var earlier []*described
		for range 8 {
			group, got, want := g.group(earlier)
			if got != want {
				t.Fatalf("the kernel says %q, and the model %q", got, want)
			}
			verdicts[got]++
			if got == "" {
				if len(reachable(group[0].made.At(bit))) > len(group)+1 {
					nestedOnes++
				}
				earlier = append(earlier, group...)
			}
		}
	})
	if len(verdicts) < 3 || tooFew(nestedOnes, 100) {
		t.Errorf("the verdicts were %v, and %d groups were nested", verdicts, nestedOnes)
	}
}

// reachable are t and the datatypes of its fields, to any depth.
func reachable(t kernel.Type) []kernel.Type {
	types := []kernel.Type{t}
	for i := 0; i < len(types); i++ {
		for _, constructor := range types[i].Constructors() {
			for _, field := range argumentsOf(constructor.Type()) {
				if field.Kind() == kernel.KindData && !slices.ContainsFunc(types, field.Equal) {
					types = append(types, field)
				}
			}
		}
	}
	return types
}

// value is a random element of a datatype that is no deeper than depth, if it finds one.
func (g *generator) value(t kernel.Type, depth int) (element, bool) {
	if t.Kind() != kernel.KindData || depth == 0 {
		return element{}, depth > 0
	}
	constructors := t.Constructors()
	for _, tag := range g.Perm(len(constructors)) {
		built, complete := element{tag: tag}, true
		for _, field := range argumentsOf(constructors[tag].Type()) {
			part, ok := g.value(field, depth-1)
			built.fields, complete = append(built.fields, part), complete && ok
		}
		if complete {
			return built, true
		}
	}
	return element{}, false
}

// wandering is a number that calls the functions, takes values apart and starts inner recursions, with no
// care for the guard. Each function has the parameter that it recurs on last.
func (g *generator) wandering(functions, atHand []kernel.Term, depth int) kernel.Term {
	recent := func(among []kernel.Term) kernel.Term { return among[max(g.IntN(len(among)), g.IntN(len(among)))] }
	call := func(f kernel.Term) kernel.Term {
		for _, from := range argumentsOf(f.Type()) {
			fitting := slices.DeleteFunc(slices.Clone(atHand), func(x kernel.Term) bool { return !x.Type().Equal(from) })
			f = kernel.Apply(f, recent(fitting))
		}
		return f
	}
	if depth == 0 {
		return oneOf(g, zero, call(functions[0]), call(functions[0]), call(oneOf(g, functions...)))
	}
	x := recent(atHand)
	if g.IntN(3) == 0 {
		params := vars(kernel.Fresh("u", recent(atHand).Type()), kernel.Fresh("v", x.Type()))[g.IntN(2):]
		inner := kernel.Fresh("g", kernel.Lambdas(params, zero).Type())
		body := g.wandering(append(slices.Clip(functions), inner), slices.Concat(atHand, params), depth-1)
		return call(kernel.Letrec(inner, len(params)-1, kernel.Lambdas(params, body)))
	}
	return g.cases(x, func(fields []kernel.Term) kernel.Term {
		fields = slices.DeleteFunc(slices.Clone(fields), func(x kernel.Term) bool { return x.Type().Kind() != kernel.KindData })
		if len(fields) == 0 || g.IntN(3) == 0 {
			return zero
		}
		return g.wandering(functions, slices.Concat(atHand, fields), depth-1)
	})
}

func TestWhatTheGuardAcceptsOnGroupsTerminates(t *testing.T) {
	m, throughInner, refused := newModel(), 0, 0
	forMany(t, 6, func(t *rapid.T, g *generator) {
		data := oneOf(g, roseData.At(), evenData.At(), logic.ListOf(roseData.At()))
		var earlier []*described
		for range g.IntN(5) {
			if group, got, _ := g.group(earlier); got == "" {
				earlier, data = append(earlier, group...), group[0].made.At(bit)
			}
		}
		for range 40 {
			self, x := kernel.Fresh("f", kernel.Arrow(data, nat)), kernel.Fresh("x", data)
			var body kernel.Term
			function, err := kernel.Try(func() kernel.Term {
				body = g.wandering(vars(self), vars(x), 1+g.IntN(4))
				return kernel.Letrec(self, 0, kernel.Lambda(x, body))
			})
			if err != nil {
				refused++
				continue
			}
			for part := range logic.Subterms(body) {
				if part.Kind() == kernel.KindLetrec && part.Mentions(self) {
					throughInner++
				}
			}
			for range 4 {
				if argument, ok := g.value(data, 5); ok && !m.descends(func() { m.meaning(function).call(argument) }) {
					t.Fatal("an accepted function calls itself on a value that is not smaller")
				}
			}
		}
	})
	if tooFew(throughInner, 50) || tooFew(refused, 50) {
		t.Errorf("the guard accepted %d calls from inner recursions, and refused %d functions", throughInner, refused)
	}
}

func TestGuardOfInnerRecursion(t *testing.T) {
	rose, forest := roseData.At(), logic.ListOf(roseData.At())
	size, tree, child := kernel.Var("size", kernel.Arrow(rose, nat)), kernel.Var("tree", rose), kernel.Var("child", rose)
	children, l, other, rest := kernel.Var("children", forest), kernel.Var("l", forest), kernel.Var("other", forest), kernel.Var("rest", forest)
	sizes := kernel.Var("sizes", logic.Arrows([]kernel.Type{forest, forest}, nat))
	// over recurs on l, and calls size on the head of one of its two parameters.
	over := func(examined kernel.Term) kernel.Term {
		first := logic.Case(examined, zero, kernel.Lambdas(vars(child, rest), kernel.Apply(size, child)))
		later := logic.Case(l, zero, kernel.Lambdas(vars(child, rest), kernel.Apply(sizes, other, rest)))
		return kernel.Letrec(sizes, 1, kernel.Lambdas(vars(other, l), logic.Op(kernel.Add, first, later)))
	}
	define := func(body kernel.Term) func() {
		return func() { kernel.Letrec(size, 0, kernel.Lambda(tree, logic.Case(tree, kernel.Lambda(children, body)))) }
	}
	whole, again := logic.Cons(tree, children), kernel.Var("again", size.Type())
	itself := kernel.Letrec(again, 0, kernel.Lambda(child, kernel.Apply(size, child)))
	const notPart = "proper part"
	mustRefuse(t, []refused{
		{"on a list that holds the tree", notPart, define(kernel.Apply(over(l), children, whole))},
		{"on its other parameter", notPart, define(kernel.Apply(over(other), whole, children))},
		{"not given its decreasing argument", notPart, define(logic.Let(sizes, over(l), kernel.Apply(sizes, whole, whole)))},
		{"one argument short", notPart, define(logic.Let(kernel.Var("g", kernel.Arrow(forest, nat)), kernel.Apply(over(l), children), zero))},
		{"whose parameters are replaced afterwards", "no such parameter", func() {
			second := kernel.Lambdas(vars(l, x), x)
			inner := kernel.Letrec(kernel.Var("g", second.Type()), 0, second)
			head := logic.Case(children, zero, kernel.Lambdas(vars(child, rest), kernel.Apply(inner, rest, kernel.Apply(size, child))))
			kernel.Letrec(size, 0, kernel.Lambda(tree, logic.Case(tree, kernel.Lambda(children, head)))).Replace(second, kernel.Var("h", second.Type()))
		}},
		{"on the parameter itself", notPart, define(kernel.Apply(itself, tree))},
		{"bad call in its argument", notPart, define(kernel.Apply(over(l), logic.Case(kernel.Apply(size, tree), children, kernel.Lambda(x, children)), children))},
	})
	if why := refusal(define(kernel.Apply(over(l), whole, children))); why != "" {
		t.Errorf("recursion over the children is refused: %s", why)
	}
}

func TestEqualityIsTestedOnDataAlone(t *testing.T) {
	test := func(a, b kernel.Term) kernel.Term { return logic.Call(kernel.EqTest.Constant(), a, b) }
	ff, none := logic.Bool(false), logic.Nil(nat)
	padded, identity := kernel.Lambda(x, logic.Op(kernel.Add, x, zero)), kernel.Lambda(x, x)
	for name, stuck := range map[string]kernel.Term{
		"functions":                 test(padded, identity),
		"formulas":                  test(logic.True(), logic.Not(falsum)),
		"variables":                 test(kernel.Var("u", bits), kernel.Var("v", bits)),
		"a variable and a value":    test(logic.Nil(bit), kernel.Var("v", bits)),
		"functions inside data":     test(logic.Pair(zero, padded), logic.Pair(zero, identity)),
		"constructors unapplied":    test(logic.Call(logic.SuccConst), logic.Call(logic.SuccConst)),
		"constructors half applied": test(logic.Call(logic.ConsConst, zero), logic.Call(logic.ConsConst, one)),
	} {
		if convertible(stuck, tt) || convertible(stuck, ff) {
			t.Errorf("the test decides %s", name)
		}
	}
	for name, pair := range map[string][2]kernel.Term{
		"naturals":           {test(x, y), logic.Op(kernel.Eqb, x, y)},
		"other constructors": {test(logic.Cons(x, none), none), ff},
		"the first field":    {test(logic.Pair(zero, padded), logic.Pair(one, identity)), ff},
		"the last field":     {test(logic.Pair(one, x), logic.Pair(one, y)), logic.Op(kernel.Eqb, x, y)},
	} {
		if !convertible(pair[0], pair[1]) {
			t.Errorf("the test does not compute on %s", name)
		}
	}
}

func TestNestingTellsParametersApart(t *testing.T) {
	beta, self := kernel.TypeVar("b"), kernel.TypeVar("self")
	table := kernel.NewDatatype("table", []string{"a", "b"}, "self", []kernel.Variant{{Name: "Table", Fields: []kernel.Type{kernel.Arrow(alpha, bit), beta}}})
	declare := func(variants ...kernel.Variant) func() {
		return func() { kernel.NewDatatype("d", nil, "self", variants) }
	}
	leaf, node := kernel.Variant{Name: "Leaf"}, func(key, value kernel.Type) kernel.Variant {
		return kernel.Variant{Name: "Node", Fields: []kernel.Type{table.At(key, value)}}
	}
	mustRefuse(t, []refused{
		{"through the first", "under an arrow", declare(leaf, node(self, nat))},
		{"only through the second", "no values", declare(node(nat, self))},
	})
	if why := refusal(declare(leaf, node(nat, self))); why != "" {
		t.Errorf("nesting through the second is refused: %s", why)
	}
}

func TestEachMemberKnowsItsGroup(t *testing.T) {
	group := evenData.Group()
	if len(group) != 2 || group[0] != evenData || group[1].Name() != "odd" || !slices.Equal(group[1].Group(), group) {
		t.Errorf("the group of even and odd is %v", group)
	}
}
