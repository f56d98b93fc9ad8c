// Package pretty writes types, terms and declarations so that they read back as what they were.
//
// One walk over a term emits tokens, notes where each name is used and unifies types as a reader would. What
// depends on the whole term (the names of variables, the annotations) is filled in afterwards, and
// then the tokens are laid out. No binder is opened, so the cost is linear in what is shown.
//
// A few terms have no source. A quantifier or a branch over a function that is no λ is shown
// η-expanded, and a variable that another of its name hides is shown primed.
package pretty

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Printer says how to print. Only Scope must be set.
type Printer struct {
	Scope *scope.Scope
	// Local gives the variables of a goal, so that a constant which one of them hides is qualified
	// even in a term that does not mention the variable.
	Local func(name string) (kernel.Term, bool)
	ASCII bool
	// Width is the number of columns to fill; with 0 everything is on one line.
	Width int
	// Limit cuts the text with … past about this many characters; 0 never does.
	Limit int
}

func (p Printer) print(write func(*writer)) string { return p.layOut(p.tokens(write)) }

// Type prints a type.
func (p Printer) Type(t kernel.Type) string {
	return p.print(func(w *writer) { w.typ(t, syntax.LevelBinder) })
}

// Term prints a term.
func (p Printer) Term(t kernel.Term) string {
	return p.print(func(w *writer) { w.term(t, whole, new(inferred)) })
}

// OfKnownType prints a term whose type the reader knows, so that `[]` needs no annotation.
func OfKnownType(p Printer, t kernel.Term) string {
	return p.print(func(w *writer) { w.term(t, whole, known) })
}

// Value prints the answer to a query. One that holds integers, fractions or sums goes without the annotations that they need in a term.
func Value(p Printer, t kernel.Term) string {
	if needsAnnotations(t.Type()) {
		return OfKnownType(p, t)
	}
	return p.Term(t)
}

func needsAnnotations(t kernel.Type) bool {
	return t.Kind() == kernel.KindData && (number.IsSigned(t) || t.Datatype() == literal.SumData || slices.ContainsFunc(t.Args(), needsAnnotations))
}

// Argument prints a term in brackets, unless it is an atom.
func (p Printer) Argument(t kernel.Term) string {
	return p.print(func(w *writer) { w.term(t, atom, new(inferred)) })
}

// Judgment prints φ, `t | φ` or `t1 ~ t2 | φ`.
func (p Printer) Judgment(j logic.Judgment) string {
	return p.print(func(w *writer) { w.judgment(j) })
}

// Assertion prints the formula of a judgment, with r, or r1 and r2, for the results. Those names
// always mean the results there, so a variable of the goal that has one of them is shown as context.r1.
func (p Printer) Assertion(j logic.Judgment) string {
	return p.print(func(w *writer) { w.assertion(j, []*inferred{known, known}) })
}

func (w *writer) judgment(j logic.Judgment) {
	w.begin(0)
	types := make([]*inferred, len(j.Programs))
	for i, program := range j.Programs {
		if i > 0 {
			w.line()
			w.text(w.either("∼ ", "~ "))
		}
		types[i] = new(inferred)
		w.term(program, whole, types[i])
	}
	if len(j.Programs) > 0 {
		w.line()
		w.text("| ")
	}
	w.assertion(j, types)
	w.end()
}

func (w *writer) assertion(j logic.Judgment, types []*inferred) {
	formula := partial{term: j.Assertion}
	outer := w.mark()
	for i, result := range j.Results() {
		x := w.peel(&formula, types[i])
		x.name, x.fixed = result.Name(), true
	}
	w.partial(formula, whole.expecting(formulaWanted), known)
	w.release(outer)
}
