package export

import (
	"errors"
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

const (
	// maxNumeral is about where Coq, whose naturals are unary, runs out of stack.
	maxNumeral = 100_000
	// maxDepth keeps proofs, terms and definitions inside one another within Go's stack.
	maxDepth = 50_000
	// maxEvaluated is how much of an equation is computed in the search for a large number.
	maxEvaluated = 1_000_000
)

// A refusal is the panic of something that Coq cannot be given.
type refusal string

// reasonOf says why the work was cancelled, if it was, and otherwise what the kernel refused.
func reasonOf(err *kernel.Error) string {
	if err.Cause != nil && !errors.Is(err, kernel.ErrLimit) {
		return err.Cause.Error()
	}
	return err.Error()
}

// enter starts a level of recursion, and leave ends it.
func (e *exporter) enter() {
	budget.StopIfCancelled(e.ctx)
	e.depth++
	if e.depth > maxDepth {
		panic(refusal(fmt.Sprintf("it is nested more than %d deep\nsplit it into lemmas and definitions", maxDepth)))
	}
}

func (e *exporter) leave() { e.depth-- }

// noteCodePoints lets the characters of a string pass the limit on numerals. Coq copes, since they are only compared.
func (e *exporter) noteCodePoints(t kernel.Term) {
	text, _ := literal.AsString(t)
	for _, c := range text {
		e.codePoints[int64(c)] = true
	}
}

func (e *exporter) smallNumber(numeral kernel.Term) int {
	n, _ := numeral.AsNumeral()
	if !n.IsInt64() || n.Int64() > maxNumeral && !e.codePoints[n.Int64()] {
		shown := "the number " + n.String()
		if digits := len(n.String()); digits > 30 {
			shown = fmt.Sprintf("a number of %d digits", digits)
		}
		panic(refusal(fmt.Sprintf("it needs %s, and Coq's unary naturals are of no use above %d", shown, maxNumeral)))
	}
	return int(n.Int64())
}

// requireSmallValues refuses a computation that passes through a number which the kernel handles with ease, and Coq does not.
func (e *exporter) requireSmallValues(t kernel.Term) {
	growsSlowly, evaluated := []kernel.Constant{logic.SuccConst, kernel.Add.Constant()}, budget.Of(maxEvaluated)
	for sub := range logic.Subterms(t) {
		if sub.Kind() != kernel.KindApp || sub.IsLoose() || !sub.Type().Equal(kernel.Nat()) {
			continue
		}
		if head, _ := logic.Head(sub); slices.Contains(growsSlowly, head.Constant()) {
			continue
		}
		evaluated.Charge(sub.Size())
		if evaluated.Exhausted() {
			return
		}
		if theorem, err := kernel.Try(func() kernel.HOL { return kernel.Evaluate(e.ctx, sub) }); err == nil {
			if _, value, _ := logic.AsEq(theorem.Concl()); value.Kind() == kernel.KindNumeral {
				e.smallNumber(value)
			}
		}
	}
}
