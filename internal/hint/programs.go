package hint

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// programRules offers the paper's rules: two-sided before one-sided, and those that take the programs
// apart without loss before those that need a good choice of φ'.
func (a *adviser) programRules() {
	if !slices.ContainsFunc(a.goal.Programs, func(t kernel.Term) bool { return t.Kind() != kernel.KindVar }) {
		a.offer("var", "nothing is left of the programs: go on in HOL")
	}
	both, left, right := "both programs are", "the left program is", "the right program is"
	if len(a.goal.Programs) == 1 {
		both = "the program is"
	}
	// sided offers the rule for all programs or, failing that, for each one.
	sided := func(what string, names ...string) (fits bool) {
		for _, name := range names {
			if a.offer(name, both+" "+what) {
				return true
			}
		}
		for _, name := range names {
			fits = a.offer(name+"-l", left+" "+what) || fits
			fits = a.offer(name+"-r", right+" "+what) || fits
		}
		return fits
	}
	if sided("recursive: assume the assertion for smaller arguments", "letrec") {
		return
	}
	fits := sided("a function: take an argument", "abs")
	fits = sided("a `let`: relate what is bound, then the bodies", "let") || fits
	if sided("a case: one goal a branch", "boolcase", "natcase", "listcase", "case") {
		a.first(asynchronous()...)
		fits = true
	}
	if fits {
		return
	}
	_ = sided("a constant", "zero", "true", "false", "nil") ||
		sided("built by a constructor: look at its parts", "succ", "cons", "pair", "constr") ||
		sided("a projection: look at the pair", "proj") ||
		!slices.ContainsFunc(a.goal.Programs, a.isOperation) && a.offer("app", "split the call; `app φ` says what holds of the argument")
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
