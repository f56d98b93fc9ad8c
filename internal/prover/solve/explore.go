package solve

import (
	"cmp"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Theory exploration here does not list all small equations. It takes a term that is in the way, such as
// double n or rev (a ++ b), and looks for a simpler one that has the same values on tests.

// A nesting is one function applied to the result of another, such as rev over ++ in rev (a ++ b). With no inner
// function it stands for every call of the outer one.
type nesting struct{ outer, inner kernel.Constant }

// recognise proves the user's functions equal to small terms over the library, so that `arith` and
// the library's lemmas apply to them. It reports whether it proved any.
func (s *solver) recognise() bool {
	before := len(s.lemmas)
	for _, f := range s.functions(append(s.root.Assumptions(), s.root.Formula())) {
		if !s.scope.FromLibrary(f.Constant()) {
			s.exploreFunction(f, shallow, 1)
		}
	}
	return len(s.lemmas) > before
}

// exploreFunction looks for a way to say f without f. A function that returns a pair, such as a result
// with its cost, is taken one component at a time.
func (s *solver) exploreFunction(f kernel.Term, effort effort, depth int) bool {
	call, whole := f, nesting{outer: f.Constant()}
	types, result := logic.SplitArrows(f.Type())
	for _, t := range types {
		call = kernel.Apply(call, kernel.Fresh(logic.NameFor(t), t))
	}
	if result.Datatype() != logic.PairData {
		return s.explore(call, whole, effort, depth)
	}
	first, second := s.explore(logic.Fst(call), whole, effort, depth), s.explore(logic.Snd(call), whole, effort, depth)
	if first != second {
		s.replaced = slices.Delete(s.replaced, len(s.replaced)-1, len(s.replaced)) // f is still needed for its other half
	}
	return first || second
}

// functions are the recursive functions that the terms use, also through the user's definitions, callees first.
func (s *solver) functions(terms []kernel.Term) (found []kernel.Term) {
	var seen logic.TermMap[bool]
	var visit func(t kernel.Term)
	visit = func(t kernel.Term) {
		for f := range logic.Subterms(t) {
			if !logic.HasRole(f, kernel.RoleDefined) || seen.Has(f) {
				continue
			}
			seen.Set(f, true)
			about := s.scope.About(f.Constant())
			if about.Measured != nil {
				visit(about.Measured.Equation.Concl().SubstTypes(match.TypesAt(f)))
			} else if body, _ := f.Definition(); !s.scope.FromLibrary(f.Constant()) && about.Inductive == nil {
				visit(body)
			}
			if _, recurs := s.decreasing(f.Constant()); recurs {
				found = append(found, f)
			}
		}
	}
	for _, t := range terms {
		visit(t)
	}
	return found
}

// simplifyNestings proves equations that take apart the calls in the terms.
func (s *solver) simplifyNestings(terms []kernel.Term, depth int) {
	// A function with an accumulator is best said through one without, so those with most arguments go first.
	own := slices.DeleteFunc(s.functions(terms), func(f kernel.Term) bool { return s.scope.FromLibrary(f.Constant()) })
	slices.SortStableFunc(own, func(f, g kernel.Term) int { return cmp.Compare(arity(g), arity(f)) })
	for _, f := range own {
		if _, result := logic.SplitArrows(f.Type()); (s.accumulates(f) || result.Datatype() == logic.PairData) && s.exploreFunction(f, thorough, depth) {
			return
		}
	}
	for _, t := range terms {
		for call := range walk.Calls(t) {
			if !call.IsLoose() && s.exploreNestings(call, depth) {
				return
			}
		}
	}
}

func arity(f kernel.Term) int {
	types, _ := logic.SplitArrows(f.Type())
	return len(types)
}

// accumulates reports whether f has a parameter of its result's type besides the one it recurs on.
func (s *solver) accumulates(f kernel.Term) bool {
	types, result := logic.SplitArrows(f.Type())
	for i, t := range types {
		if _, to := logic.SplitArrows(t); !s.recursOn(f.Constant(), i) && to.Equal(result) {
			return true
		}
	}
	return false
}

// exploreNestings looks at f (… g ys …) for each argument of the call that is a call of a recursive g.
func (s *solver) exploreNestings(call kernel.Term, depth int) bool {
	f, args := logic.Spine(call)
	if !s.isRecursiveCall(call) || call.Type().Kind() == kernel.KindArrow {
		return false
	}
	for i, arg := range args {
		g, inner := projected(arg)
		if !logic.HasRole(g, kernel.RoleDefined) || arg.Type().Kind() == kernel.KindArrow {
			continue
		}
		if _, recurs := s.decreasing(g.Constant()); !recurs {
			continue
		}
		// First with every argument apart, then with those kept equal that are equal here.
		for _, share := range []bool{false, true} {
			var names logic.TermMap[kernel.Term]
			abstract := func(terms []kernel.Term) (vars []kernel.Term) {
				for _, t := range terms {
					if !share || !names.Has(t) {
						names.Set(t, freshFor(t))
					}
					x, _ := names.Get(t)
					vars = append(vars, x)
				}
				return vars
			}
			outer := abstract(args)
			outer[i] = arg.Replace(kernel.Apply(g, inner...), kernel.Apply(g, abstract(inner)...))
			if s.explore(kernel.Apply(f, outer...), nesting{f.Constant(), g.Constant()}, thorough, depth) {
				return true
			}
		}
	}
	if s.exploreAtNumerals(call, depth) {
		return true
	}
	// Last, with all its calls kept and only what is built of constructors left open.
	if removes, nested := s.nestingOf(call); nested {
		skeleton := call
		for part := range walk.Calls(call) {
			if _, _, constructed := logic.AsConstructed(part); constructed && !part.IsLoose() {
				skeleton = skeleton.Replace(part, freshFor(part))
			}
		}
		return skeleton.Size() < 25 && s.explore(skeleton, removes, thorough, depth)
	}
	return false
}

// explore looks for a term that equals t and has no nesting that is being removed, and proves them equal.
func (s *solver) explore(t kernel.Term, removes nesting, effort effort, depth int) bool {
	key := kernel.Lambdas(logic.FreeVars(t), t)
	level := (maxDepth+1)*effort.rank + depth
	if before, ok := s.explored.Get(key); ok && before >= level || s.exhausted() || t.Type().Kind() == kernel.KindArrow {
		return false
	}
	s.explored.Set(key, level)
	banned := append(slices.Clip(s.replaced), removes)
	equal, ok := s.synthesise(t, equalTo, s.symbols(t, banned, effort), banned, effort)
	if !ok {
		s.explored.Set(key, (maxDepth+1)*effort.rank+maxDepth)
		return false
	}
	equation := logic.Eq(t, equal)
	if logic.IsFormula(t) {
		equation = logic.Iff(t, equal)
	}
	if effort.rank > 0 && s.attempt(sequent{goal: equation}).proved { // it only folds a definition
		s.explored.Set(key, unlimited)
		return false
	}
	if !s.establish(sequent{goal: equation}.closed(s.isParameter), depth) {
		return false
	}
	s.replaced = append(s.replaced, removes)
	s.explored.Set(key, unlimited)
	return true
}

// markExplored records that a term is being sought for this claim. It reports false if that has been done before,
// or if no steps are left.
func (s *solver) markExplored(claim kernel.Term) bool {
	key := kernel.Lambdas(logic.FreeVars(claim), claim)
	if s.explored.Has(key) || s.exhausted() {
		return false
	}
	s.explored.Set(key, unlimited)
	return true
}

// libraryFunctions are those that a user's function is compared with. All are well served by lemmas or by `arith`.
var libraryFunctions = []string{
	"add", "mul", "sub", "min", "max", "pow", "eqb", "leb", "ltb", "negb", "andb", "orb",
	"append", "length", "rev", "take", "drop", "sum", "map", "filter", "zip", "replicate",
}

// symbols are the functions from which a term equal to t may be built.
func (s *solver) symbols(t kernel.Term, banned []nesting, effort effort) (symbols []kernel.Term) {
	var types []kernel.Type
	var note func(t kernel.Type)
	note = func(t kernel.Type) {
		if !slices.ContainsFunc(types, t.Equal) {
			types = append(types, t)
			for _, part := range t.Args() {
				note(part)
			}
		}
	}
	involved := s.functions([]kernel.Term{t})
	if effort.rank > 0 {
		involved = s.functions(append(s.root.Assumptions(), t, s.root.Formula()))
		for _, l := range s.lemmas {
			involved = append(involved, s.functions([]kernel.Term{l.formula})...)
		}
	}
	for part := range walk.Calls(t) {
		note(part.Type())
	}
	for _, kind := range types {
		if isNumberOrText(kind) {
			symbols = append(symbols, s.operations(kind, types)...)
		} else if kind.Kind() == kernel.KindData && len(kind.Datatype().Constructors()) <= 4 {
			symbols = append(symbols, kind.Constructors()...)
		}
		if kind.Datatype() == logic.PairData {
			symbols = append(symbols, projections(kind)...)
		}
	}
	if logic.IsFormula(t) {
		symbols = append(symbols, logic.Call(kernel.And.Constant()), logic.Call(kernel.Or.Constant()))
	}
	if effort.rank > 0 && slices.ContainsFunc(slices.Concat(involved, logic.FreeVars(t)), isTest) {
		conditional, _ := logic.Head(logic.If(logic.Bool(true), t, t))
		symbols = append(symbols, conditional)
	}
	note(kernel.Nat())
	note(kernel.Bool())
	for i, name := range libraryFunctions {
		c := s.scope.LibraryConstant(name)
		if basic := i < slices.Index(libraryFunctions, "rev"); !c.IsZero() && (basic || effort.rank == 0) {
			symbols = append(symbols, instances(c, types)...)
		}
	}
	for _, f := range involved {
		if effort.rank > 0 || s.scope.FromLibrary(f.Constant()) {
			symbols = walk.AddNew(symbols, f)
			if _, result := logic.SplitArrows(f.Type()); result.Datatype() == logic.PairData {
				symbols = walk.AddNew(symbols, projections(result)...)
			}
		}
	}
	return slices.DeleteFunc(symbols, func(f kernel.Term) bool { return slices.Contains(banned, nesting{outer: f.Constant()}) })
}

func isTest(f kernel.Term) bool {
	_, result := logic.SplitArrows(f.Type())
	return result.Equal(kernel.Bool())
}

func projections(pair kernel.Type) []kernel.Term {
	return []kernel.Term{logic.FstConst.At(kernel.Arrow(pair, pair.Args()[0])), logic.SndConst.At(kernel.Arrow(pair, pair.Args()[1]))}
}

// instances are c at each type whose arguments and result are all among the given types.
func instances(c kernel.Constant, types []kernel.Type) (found []kernel.Term) {
	choices := []map[string]kernel.Type{{}}
	for _, name := range c.Type().Vars() {
		var longer []map[string]kernel.Type
		for _, choice := range choices {
			for _, t := range types {
				next := map[string]kernel.Type{name: t}
				for other, t := range choice {
					next[other] = t
				}
				longer = append(longer, next)
			}
		}
		choices = longer
	}
	for _, choice := range choices {
		instance := c.Type().Subst(choice)
		from, to := logic.SplitArrows(instance)
		if !slices.ContainsFunc(append(from, to), func(t kernel.Type) bool { return !slices.ContainsFunc(types, t.Equal) }) {
			found = append(found, c.At(instance))
		}
	}
	return found
}
