package hint

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// programRules offers the rules that follow the programs' control, and reports whether one fits.
func (a *adviser) programRules() (fits bool) {
	if !slices.ContainsFunc(a.goal.Programs, func(t kernel.Term) bool { return t.Kind() != kernel.KindVar }) {
		a.offer("var", "nothing is left of the programs: go on in HOL")
	}
	if a.sided("recursive: assume the assertion for smaller arguments", "letrec") {
		return true
	}
	fits = a.sided("a function: take an argument", "abs")
	fits = a.sided("a `let`: relate what is bound, then the bodies", "let") || fits
	return a.cases() || fits
}

// coveringHypotheses offers those that speak of a function which a program calls, and reports whether there are any.
func (a *adviser) coveringHypotheses() (covered bool) {
	var called []kernel.Term
	for _, program := range a.goal.Programs {
		head, args := logic.Head(program)
		if args > 0 && a.isRecursive(head) {
			called = append(called, head)
		}
	}
	for _, h := range a.newestHypotheses() {
		for sub := range logic.Subterms(h.Formula) {
			if slices.ContainsFunc(called, sub.Equal) {
				a.apply(h.Name)
				covered = true
				break
			}
		}
	}
	return covered
}

func (a *adviser) isRecursive(f kernel.Term) bool {
	if body, defined := f.Definition(); defined {
		about := a.printer.Scope.About(f.Constant())
		return !about.Operator && (about.Measured != nil || body.Kind() == kernel.KindLetrec)
	}
	return f.Kind() == kernel.KindLetrec
}

// cases offers the two-sided rule only if the programs are not seen to take different branches.
func (a *adviser) cases() bool {
	const what = "a case: one goal a branch"
	names := []string{"boolcase", "natcase", "listcase", "case"}
	inStep := false
	for _, name := range names {
		if _, applies := a.Try(name); applies {
			inStep = a.keep(name, a.both()+" "+what, len(a.goal.Programs) == 2)
			break
		}
	}
	return a.first(asynchronous()...) || inStep || a.oneSided(what, names)
}

// partRules offers the rules for data and calls, some of which need a good choice of φ'.
func (a *adviser) partRules() {
	_ = a.sided("a constant", "zero", "true", "false", "nil") ||
		a.sided("built by a constructor: look at its parts", "succ", "cons", "pair", "constr") ||
		a.sided("a projection: look at the pair", "proj") ||
		!slices.ContainsFunc(a.goal.Programs, a.isOperation) && a.offer("app", "split the call; `app FORMULA` says what holds of the argument")
}

// sided offers a rule for all programs or, failing that, for each one.
func (a *adviser) sided(what string, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return a.offer(name, a.both()+" "+what) }) || a.oneSided(what, names)
}

func (a *adviser) oneSided(what string, names []string) (fits bool) {
	for _, name := range names {
		fits = a.offer(name+"-l", "the left program is "+what) || fits
		fits = a.offer(name+"-r", "the right program is "+what) || fits
	}
	return fits
}

func (a *adviser) both() string {
	if len(a.goal.Programs) == 1 {
		return "the program is"
	}
	return "both programs are"
}

// isOperation tells `x + 1` and its kin, which are calls only to the kernel.
func (a *adviser) isOperation(t kernel.Term) bool {
	head, _ := logic.Head(t)
	return head.Kind() == kernel.KindConst && a.printer.Scope.About(head.Constant()).Operator
}

func asynchronous() (stepsAndReasons []string) {
	const why = "for cases that may take different branches"
	for _, left := range "bnl" {
		for _, right := range "bnl" {
			stepsAndReasons = append(stepsAndReasons, string(left)+string(right)+"case-a", why)
		}
	}
	return append(stepsAndReasons, "case-a", why)
}
