package measure

import (
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A norm is a function from a datatype to numbers, such as `length` or `fun l => sum (map tree.size l)`.
// Measures and lemmas are both made of norms.

// maxNesting is how far the norms of a list look into its elements.
const maxNesting = 2

// isRecord reports whether values of t are just some fields: t has one constructor and does not recur.
func isRecord(t kernel.Type) bool {
	_, isNumber := number.KindOf(t)
	return t.Kind() == kernel.KindData && !isNumber && len(t.Datatype().Constructors()) == 1 && !nest.IsRecursive(t.Datatype())
}

// isChoice reports whether t has several constructors and does not recur, as bool and option.
func isChoice(t kernel.Type) bool {
	_, isNumber := number.KindOf(t)
	return t.Kind() == kernel.KindData && !isNumber && len(t.Datatype().Constructors()) > 1 && !nest.IsRecursive(t.Datatype())
}

// isTree reports whether t is a list or another datatype that recurs, numbers aside.
func isTree(t kernel.Type) bool {
	return t.Kind() == kernel.KindData && !t.Equal(kernel.Nat()) && nest.IsRecursive(t.Datatype())
}

// caseOf is the case on t whose branches are made from each constructor's position and fields.
func caseOf(t kernel.Term, branch func(index int, fields []kernel.Term) kernel.Term) kernel.Term {
	var branches []kernel.Term
	for i, constructor := range t.Type().Constructors() {
		fields := logic.FreshFields(constructor)
		branches = append(branches, kernel.Lambdas(fields, branch(i, fields)))
	}
	if t.Type().Equal(kernel.Bool()) {
		return logic.If(t, branches[0], branches[1])
	}
	return logic.Case(t, branches...)
}

// components are the fields of a pair or a record.
func (s *search) components(t kernel.Term) (parts []kernel.Term) {
	if _, fields, ok := logic.AsConstructed(t); ok {
		return fields
	}
	if t.Type().Datatype() == logic.PairData {
		return []kernel.Term{logic.Fst(t), logic.Snd(t)}
	}
	if record := s.scope.RecordOf(t.Type().Datatype()); record != nil {
		return slice.Map(record.Projections, func(projection kernel.Constant) kernel.Term { return logic.Call(projection, t) })
	}
	for i := range logic.FreshFields(t.Type().Constructors()[0]) {
		parts = append(parts, caseOf(t, func(_ int, fields []kernel.Term) kernel.Term { return fields[i] }))
	}
	return parts
}

// leaves are the parts of t that are not themselves pairs or records.
func (s *search) leaves(t kernel.Term) (parts []kernel.Term) {
	const most = 24
	if !isRecord(t.Type()) {
		return []kernel.Term{t}
	}
	for _, part := range s.components(t) {
		if len(parts) < most {
			parts = append(parts, s.leaves(part)...)
		}
	}
	return parts
}

// size is the first norm that one thinks of for a leaf: a number itself, a length or a size.
func (s *search) size(t kernel.Term) (kernel.Term, bool) {
	switch {
	case kindOf(t) != 0:
		return t, true
	case t.Type().Datatype() == logic.ListData:
		return logic.Call(logic.LengthConst, t), true
	case !isTree(t.Type()):
		return kernel.Term{}, false
	}
	size := s.scope.AboutData(t.Type().Datatype()).Size
	if size.IsZero() {
		return kernel.Term{}, false
	}
	return logic.Call(size, t), true
}

// norms measure a leaf in every usual way, and by those of the given norms that fit it.
func (s *search) norms(t kernel.Term, given []kernel.Term, depth int) []kernel.Term {
	found := fitting(t, given)
	if size, ok := s.size(t); ok {
		found = walk.AddNew(found, size)
	}
	found = walk.AddNew(found, s.nestSizes(t, t.Type())...)
	switch {
	case depth == 0:
	case t.Type().Datatype() == logic.ListData:
		x := kernel.Fresh("x", t.Type().Args()[0])
		for _, inner := range s.innerNorms([]kernel.Term{x}, given, depth-1) {
			found = walk.AddNew(found, s.sumOver(x, inner, t))
		}
	case isChoice(t.Type()):
		counts := false
		size := caseOf(t, func(_ int, fields []kernel.Term) kernel.Term {
			inner := s.innerNorms(fields, nil, 0)
			counts = counts || len(inner) > 0
			return s.total(number.Nat, inner, int64(min(len(inner), 1)))
		})
		if counts {
			found = walk.AddNew(found, size)
		}
	}
	return found
}

// innerNorms are those of the data inside a container. Its numbers are labels more often than not, and are left out.
func (s *search) innerNorms(fields, given []kernel.Term, depth int) (found []kernel.Term) {
	for _, field := range fields {
		for _, leaf := range s.leaves(field) {
			if kindOf(leaf) == 0 {
				found = walk.AddNew(found, s.norms(leaf, given, depth)...)
			}
		}
	}
	return slices.DeleteFunc(found, func(t kernel.Term) bool { return kindOf(t) != number.Nat })
}

// nestSizes count what t holds of the nested datatypes that a part of its type mentions, as their own sizes do.
func (s *search) nestSizes(t kernel.Term, part kernel.Type) (found []kernel.Term) {
	if n := nest.Of(s.scope, part); n != nil {
		if size, ok := n.Size(t); ok {
			found = append(found, size)
		}
	}
	if part.Kind() == kernel.KindData {
		for _, arg := range part.Args() {
			found = walk.AddNew(found, s.nestSizes(t, arg)...)
		}
	}
	return found
}

// sumOver is sum (map (λx. body) list).
func (s *search) sumOver(x, body, list kernel.Term) kernel.Term {
	f, arg, ok := body.AsApp()
	if !ok || !arg.Equal(x) || f.Mentions(x) {
		f = kernel.Lambda(x, body)
	}
	return logic.Call(s.scope.LibraryConstant("sum"), logic.Call(s.scope.LibraryConstant("map"), f, list))
}

// fitting applies those norms that take t's type.
func fitting(t kernel.Term, norms []kernel.Term) (found []kernel.Term) {
	for _, norm := range norms {
		if from, _, _ := norm.Type().AsArrow(); from.Equal(t.Type()) {
			found = append(found, norm.Instantiate(t))
		}
	}
	return found
}

// variable is the same for the same arguments, and is none that a script can write.
func variable(name string, i int, t kernel.Type) kernel.Term {
	return kernel.Var(name+" "+strconv.Itoa(i), t)
}

// normsIn are the norms that some formulas apply. One with a further argument, as `count x`, keeps a variable for it.
func (s *search) normsIn(formulas ...kernel.Term) (norms []kernel.Term) {
	const most = 6
	for _, call := range s.outerCalls(formulas) {
		head, args := logic.Spine(call)
		if kindOf(call) == 0 || selects(head) {
			continue
		}
		subject := -1
		for i, arg := range args {
			if isTree(arg.Type()) {
				subject = i
			}
		}
		if subject < 0 {
			continue
		}
		if f, list, ok := s.asSumOver(call); ok && !f.HasVars() {
			x := kernel.Fresh("x", list.Type())
			norms = walk.AddNew(norms, kernel.Lambda(x, kernel.Apply(head, logic.Call(s.scope.LibraryConstant("map"), f, x))))
			continue
		}
		for i, arg := range args {
			if i == subject || arg.HasVars() {
				args[i] = variable("n", i, arg.Type())
			}
		}
		norms = walk.AddNew(norms, kernel.Lambda(args[subject], kernel.Apply(head, args...)))
	}
	return atMostOf(norms, most)
}

// selects reports whether a function has a result of any type, as `nth` does. Where that is a number it measures nothing.
func selects(head kernel.Term) bool {
	if head.Kind() != kernel.KindConst {
		return false
	}
	_, result := logic.SplitArrows(head.Constant().Type())
	return result.Kind() == kernel.KindTypeVar
}

func (s *search) asSumOver(t kernel.Term) (f, list kernel.Term, ok bool) {
	if mapped, isSum := logic.AsUnary(s.scope.LibraryConstant("sum"), t); isSum {
		return logic.AsBinary(s.scope.LibraryConstant("map"), mapped)
	}
	return f, list, false
}

// recursiveCalls are the calls of recursive functions in some formulas, outermost first.
func (s *search) recursiveCalls(formulas ...kernel.Term) (calls []kernel.Term) {
	for _, formula := range formulas {
		for t := range walk.Calls(formula) {
			if s.isCall(t) {
				calls = walk.AddNew(calls, t)
			}
		}
	}
	return calls
}

// outerCalls are the recursive calls that are not merely arguments of others.
func (s *search) outerCalls(formulas []kernel.Term) (calls []kernel.Term) {
	for _, t := range formulas {
		if head, args := logic.Spine(t); s.isCall(t) {
			calls = walk.AddNew(calls, t)
		} else if head.Kind() == kernel.KindLambda {
			calls = walk.AddNew(calls, s.outerCalls(append(args, head.Body()))...)
		} else {
			calls = walk.AddNew(calls, s.outerCalls(args)...)
		}
	}
	return calls
}

func (s *search) isCall(t kernel.Term) bool {
	head, count := logic.Head(t)
	return count > 0 && !t.IsLoose() && t.Type().Kind() != kernel.KindArrow && s.isRecursive(head)
}

func (s *search) isRecursive(head kernel.Term) bool {
	if _, op, isOperator := number.OpOf(s.scope, head.Constant()); isOperator {
		return op == number.Pow
	}
	if head.Kind() == kernel.KindConst {
		about := s.scope.About(head.Constant())
		if about.Measured != nil || about.Inductive != nil {
			return about.Inductive == nil
		}
	}
	_, structural := match.Decreasing(head)
	return structural
}
