package nest

import (
	"cmp"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A system says what a function makes of each type of a nest, from what it makes of the children.
type system struct {
	*Nest
	result kernel.Type
	// given are the functions of the types that have no equation.
	given []kernel.Term
	// combine is the value at a constructor of the i-th type.
	combine func(i int, children []kernel.Term) kernel.Term
}

// maxSolution bounds the size of one function, which can grow quickly with the number of ways in
// which the members of a group mention one another.
const maxSolution = 1_000_000

// cases is the right side of the i-th equation at x, where value gives the function at a child.
func (s system) cases(i int, x kernel.Term, value func(typ int, child kernel.Term) kernel.Term) kernel.Term {
	var branches []kernel.Term
	for k, constructor := range s.types[i].Constructors() {
		fields := logic.FreshFields(constructor)
		values := slice.Map(s.children[i][k], func(c child) kernel.Term { return value(c.typ, fields[c.field]) })
		branches = append(branches, kernel.Lambdas(fields, s.combine(i, values)))
	}
	return logic.Case(x, branches...)
}

// solve gives one function for each type, of which the equations hold by conversion at each constructor.
// It eliminates one unknown after another, as Bekić does: each becomes a letrec inside those that are left.
// Name may put a definition for a solution, which keeps the later ones small.
func (s system) solve(name func(i int, solution kernel.Term) kernel.Term) []kernel.Term {
	functions := make([]kernel.Term, len(s.types))
	copy(functions, s.given)
	var left []int
	for i, t := range s.types {
		if functions[i].IsZero() {
			functions[i], left = kernel.Fresh("f", kernel.Arrow(t, s.result)), append(left, i)
		}
	}
	unknowns, bodies := slices.Clone(functions), make([]kernel.Term, len(s.types))
	for _, i := range left {
		x := s.variable(i)
		bodies[i] = kernel.Lambda(x, s.cases(i, x, func(typ int, child kernel.Term) kernel.Term { return kernel.Apply(functions[typ], child) }))
	}
	var eliminated []int
	for len(left) > 0 {
		i := s.innermost(left, unknowns, bodies)
		left, eliminated = slices.DeleteFunc(left, func(j int) bool { return j == i }), append(eliminated, i)
		bodies[i] = kernel.Letrec(unknowns[i], 0, bodies[i])
		for _, j := range left {
			if bodies[j].Size()+occurrences(unknowns[i], bodies[j])*bodies[i].Size() > maxSolution {
				panic(&kernel.Error{Cause: kernel.ErrLimit, Message: "these datatypes mention one another in too many ways for their size to be defined\n" +
					"join two of them into one datatype"})
			}
			bodies[j] = bodies[j].Subst(unknowns[i:i+1], bodies[i:i+1])
		}
	}
	var solved, solutions []kernel.Term
	for _, i := range slices.Backward(eliminated) {
		functions[i] = name(i, bodies[i].Subst(solved, solutions))
		solved, solutions = append(solved, unknowns[i]), append(solutions, functions[i])
	}
	return functions
}

// innermost chooses the unknown to eliminate next. A container goes inside what it holds, since Coq knows
// that its elements are smaller only from there. Among the rest it is the one that costs least to copy.
func (s system) innermost(left []int, unknowns, bodies []kernel.Term) int {
	deepest := slices.Max(slice.Map(left, func(i int) int { return depth(s.types[i]) }))
	costs := map[int]int{}
	candidates := slices.DeleteFunc(slices.Clone(left), func(i int) bool { return depth(s.types[i]) < deepest })
	for _, i := range candidates {
		for _, j := range left {
			if j != i {
				costs[i] += occurrences(unknowns[i], bodies[j]) * bodies[i].Size()
			}
		}
	}
	return slices.MinFunc(candidates, func(i, j int) int { return cmp.Or(cmp.Compare(costs[i], costs[j]), cmp.Compare(j, i)) })
}

// depth is more for a type than for any inside it, and the same for the members of a group.
func depth(t kernel.Type) (most int) {
	for _, arg := range t.Args() {
		most = max(most, 1+depth(arg))
	}
	return most
}

func occurrences(x, t kernel.Term) (count int) {
	if t.Mentions(x) {
		for sub := range logic.Subterms(t) {
			if sub.Equal(x) {
				count++
			}
		}
	}
	return count
}
