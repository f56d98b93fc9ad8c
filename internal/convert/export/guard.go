package export

import (
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// requireCoqGuard refuses a recursion that the kernel's guard allows and Coq's does not.
func requireCoqGuard(letrec kernel.Term) {
	if recursThroughElements(letrec) {
		panic(refusal(fmt.Sprintf("`%s` calls itself on a part of an element of its argument, which Coq does not take for smaller\n"+
			"give it a measure with `decreasing`", letrec.Name())))
	}
}

// recursThroughElements reports whether a letrec calls itself on a part that it reached through a parameter of its
// datatype, as a function on `list rose` may on the children of the first tree. The kernel allows that, and Coq does not.
func recursThroughElements(letrec kernel.Term) bool {
	// The types of the variables are followed at the datatype's own parameters. That of one which is no part is zero.
	body, types := letrec.Body(), []kernel.Type{{}}
	for range letrec.Index() {
		body, types = body.Body(), append(types, kernel.Type{})
	}
	decreasing := body.Type().Args()[0]
	if len(decreasing.Args()) == 0 {
		return false
	}
	return callsOutside(body.Body(), letrec.Index(), append(types, atOwnParameters(decreasing.Datatype())))
}

func callsOutside(t kernel.Term, decreasing int, types []kernel.Type) bool {
	if !t.IsLoose() {
		return false
	}
	typeOf := func(v kernel.Term) kernel.Type {
		if v.Kind() != kernel.KindBound || v.Index() >= len(types) {
			return kernel.Type{}
		}
		return types[len(types)-1-v.Index()]
	}
	// under looks below the first λs of a function, whose variables have the given types.
	under := func(f kernel.Term, outer, given []kernel.Type) bool {
		for ; len(given) > 0 && f.Kind() == kernel.KindLambda; given = given[1:] {
			f, outer = f.Body(), append(outer, given[0])
		}
		return callsOutside(f, decreasing, outer)
	}
	head, args := logic.Spine(t)
	fields := make([][]kernel.Type, len(args))
	switch {
	case head.Kind() == kernel.KindBound && head.Index() == len(types)-1:
		if typeOf(args[decreasing]).IsZero() || typeOf(args[decreasing]).Datatype().IsZero() {
			return true
		}
	case head.Kind() == kernel.KindLetrec || head.Kind() == kernel.KindLambda:
		var given []kernel.Type
		if head.Kind() == kernel.KindLetrec && head.Index() < len(args) {
			given = append(make([]kernel.Type, head.Index()), typeOf(args[head.Index()]))
		}
		if under(head.Body(), append(types, kernel.Type{}), given) {
			return true
		}
	case len(args) > 0 && !head.Constant().IsZero() && head.Constant().Role() == kernel.RoleCase:
		if subject := typeOf(args[0]); !subject.IsZero() && !subject.Datatype().IsZero() {
			for i, c := range subject.Constructors()[:min(len(subject.Constructors()), len(args)-1)] {
				fields[1+i], _ = logic.SplitArrows(c.Type())
			}
		}
	}
	for i, arg := range args {
		if under(arg, slices.Clip(types), fields[i]) {
			return true
		}
	}
	return false
}
