package program

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

// A programForm is the outermost construct of a program.
type programForm uint8

const (
	formVariable    programForm = iota // or a constant that does not unfold
	formLambda                         // λx. t
	formLetrec                         // a recursive function that has yet to get its decreasing argument
	formCase                           // also `if`, and `let (x, y) = …`
	formLet                            // (λx. t) u
	formApplication                    // of anything else, operators included
	formConstructor                    // with all its arguments, or a numeral
	formProjection                     // fst t, snd t or t.field
)

// A programShape is a program as the rules see it.
type programShape struct {
	form programForm
	// term is the program with the names at its head unfolded.
	term kernel.Term
	// data is the datatype of a constructor, or of the scrutinee of a case.
	data kernel.Datatype
	// recursive says that a call of a recursive function was unfolded on the way.
	recursive bool
}

// maxUnfoldings stops the unfolding of a definition whose termination was only admitted.
const maxUnfoldings = 1000

// shapeOf is the shape of a program, seen through names.
func shapeOf(s *scope.Scope, t kernel.Term) programShape {
	shape := programShape{term: t}
	for range maxUnfoldings {
		equation, ok := unfold(s, shape.term)
		if !ok {
			break
		}
		_, recursive := arity(s, shape.term)
		_, shape.term = logic.Sides(equation)
		shape.recursive = shape.recursive || recursive
	}
	shape.form, shape.data = formOf(s, shape.term)
	return shape
}

// formOf looks at a program as it is written.
func formOf(s *scope.Scope, t kernel.Term) (form programForm, data kernel.Datatype) {
	if _, _, ok := logic.AsConstructed(t); ok {
		return formConstructor, t.Type().Datatype()
	}
	if scrutinee, _, _, ok := logic.AsCase(t); ok {
		return formCase, scrutinee.Type().Datatype()
	}
	f, _, applied := t.AsApp()
	switch {
	case t.Kind() == kernel.KindLambda:
		return formLambda, data
	case applied && f.Kind() == kernel.KindLambda:
		return formLet, data
	case awaitsArgument(s, t):
		return formLetrec, data
	case !applied:
		return formVariable, data
	case projects(s, f):
		return formProjection, data
	}
	return formApplication, data
}

// arity is how many arguments the head of t needs before it recurs, if it is a recursive function.
func arity(s *scope.Scope, t kernel.Term) (count int, recursive bool) {
	head, _ := logic.Head(t)
	if logic.HasRole(head, kernel.RoleDefined) {
		if about := s.About(head.Constant()); about.Measured != nil {
			return about.Measured.Arity, true
		} else if about.Operator || about.Inductive != nil {
			return 0, false
		}
	}
	position, ok := match.Decreasing(head)
	return position + 1, ok
}

// awaitsArgument reports whether t is what LETREC applies to.
func awaitsArgument(s *scope.Scope, t kernel.Term) bool {
	_, supplied := logic.Head(t)
	count, recursive := arity(s, t)
	return recursive && supplied < count
}

// unfold is ⊢ t = its body, if t is a defined name or a letrec with enough arguments. Operators and
// projections have rules of their own, and stay.
func unfold(s *scope.Scope, t kernel.Term) (kernel.HOL, bool) {
	head, args := logic.Spine(t)
	if head.Kind() != kernel.KindLetrec && !logic.HasRole(head, kernel.RoleDefined) || awaitsArgument(s, t) || projects(s, head) && len(args) > 0 {
		return kernel.HOL{}, false
	}
	if head.Kind() == kernel.KindConst {
		if about := s.About(head.Constant()); about.Measured != nil {
			m := about.Measured
			equation := kernel.ForallElim(kernel.InstTypes(m.Equation, match.TypesAt(head)), args[:m.Arity]...)
			return logic.CongFun(equation, args[m.Arity:]...), true
		} else if about.Operator || about.Inductive != nil || isPrimitive(s, head.Constant()) {
			return kernel.HOL{}, false
		}
	}
	if _, recursive := arity(s, t); recursive {
		return logic.Unfold(t)
	}
	// With variables for the arguments, none of them is computed.
	params := make([]kernel.Term, len(args))
	for i, arg := range args {
		params[i] = kernel.Fresh("x", arg.Type())
	}
	equation, _ := logic.Unfold(kernel.Apply(head, params...))
	return kernel.ForallElim(kernel.ForallIntro(equation, params...), args...), true
}

// recursionOf describes a program that awaitsArgument.
func recursionOf(s *scope.Scope, t kernel.Term) rules.Recursion {
	head, args := logic.Spine(t)
	if head.Kind() == kernel.KindConst {
		if m := s.About(head.Constant()).Measured; m != nil {
			return rules.Recursion{
				Arity:   m.Arity - len(args),
				Measure: m.Measure.SubstTypes(match.TypesAt(head)).Instantiate(args...),
				Unfold: func(call kernel.Term) kernel.HOL {
					equation, _ := unfold(s, call)
					return equation
				},
			}
		}
	}
	recursion, _ := rules.Structural(t, func(d kernel.Datatype) kernel.Constant { return s.AboutData(d).Size })
	return recursion
}

// withoutRanks drops the numerals from a tuple of measures. They only order the functions of a group.
func withoutRanks(measure kernel.Term) kernel.Term {
	if measure.Kind() == kernel.KindLambda {
		x, body := logic.Open(measure)
		return kernel.Lambda(x, withoutRanks(body))
	}
	first, rest, ok := logic.AsBinary(logic.PairConst, measure)
	if !ok {
		return measure
	}
	switch rest = withoutRanks(rest); {
	case rest.Kind() == kernel.KindNumeral:
		return first
	case first.Kind() == kernel.KindNumeral:
		return rest
	}
	return logic.Pair(first, rest)
}

// candidates are the program rules that suit the shapes in a judgment: the two-sided ones, then the
// left and the right. One may still refuse the assertion.
func candidates(s *scope.Scope, j logic.Judgment) []string {
	var shapes [2]programShape
	var names [2][]string
	for i, program := range j.Programs {
		shapes[i] = shapeOf(s, program)
		names[i] = rulesFor(shapes[i])
		if isGroup(s, shapes[i].term) {
			names[i] = slices.Insert(names[i], 0, "letrec")
		}
		if form, _ := formOf(s, program); program.Kind() == kernel.KindApp && (form == formApplication || form == formLetrec) && shapes[i].form != formApplication {
			names[i] = append(names[i], "app")
		}
	}
	if len(j.Programs) < 2 {
		return names[0]
	}
	all := slices.DeleteFunc(slices.Clone(names[0]), func(name string) bool { return !slices.Contains(names[1], name) })
	if shapes[0].form == formCase && shapes[1].form == formCase {
		all = append(all, asyncName(shapes[0].data, shapes[1].data))
	}
	for i, on := range eitherSide {
		for _, name := range names[i] {
			all = append(all, name+suffix(on))
		}
	}
	return all
}

func rulesFor(shape programShape) []string {
	switch shape.form {
	case formCase:
		return []string{analysisOf(shape.data).prefix + "case"}
	case formConstructor:
		return []string{constructorName(shape.term)}
	case formLetrec:
		return []string{"letrec", "abs"}
	}
	return []string{[...]string{formVariable: "var", formLambda: "abs", formLet: "let", formApplication: "app", formProjection: "proj"}[shape.form]}
}
