package display

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
)

// Trust is what some theorems take on trust, by name. It is read from the kernel's own values.
type Trust struct {
	Gaps   []string // the proofs that have a `sorry`, or failed
	Axioms []string
}

// TrustOf gathers what the theorems rest on.
func TrustOf(theorems ...kernel.HOL) (t Trust) {
	for _, theorem := range theorems {
		for _, axiom := range theorem.Axioms() {
			names := &t.Axioms
			if axiom.IsSorry() {
				names = &t.Gaps
			}
			if !slices.Contains(*names, axiom.Name()) {
				*names = append(*names, axiom.Name())
			}
		}
	}
	return t
}

// Fact shows a theorem or an axiom under that name, and below it what it takes on trust.
func (l Layout) Fact(name string, fact *scope.Fact) string {
	text := l.Printer.Statement(name, fact.Statement())
	if library, _ := l.Printer.Scope.LibraryFact(fact.Name); library == fact {
		return text // the library takes nothing on trust, and asking would replay the proof
	}
	if fact.Axiom {
		return "axiom" + strings.TrimPrefix(text, "theorem")
	}
	return text + TrustOf(fact.Theorem()).Comments(fact.Name)
}

// Definition shows a constant, and below it what the proof that it terminates takes on trust.
func (l Layout) Definition(c *scope.Constant) string {
	text := l.Printer.Definition(c)
	if c.Measured == nil {
		return text
	}
	return text + TrustOf(c.Measured.Equation).Comments(c.Const.Name())
}

// Remarks say what the theorem of that name takes on trust. There is none if it is simply proved.
func (t Trust) Remarks(name string) (remarks []string) {
	if slices.Contains(t.Gaps, name) {
		remarks = append(remarks, "admitted: its proof has a `sorry`, or fails")
	} else if len(t.Gaps) > 0 {
		remarks = append(remarks, "admitted: it rests on the unproved "+wording.Quoted(t.Gaps))
	}
	if len(t.Axioms) > 0 {
		remarks = append(remarks, "assumes "+wording.Quoted(t.Axioms))
	}
	return remarks
}

// Comments are the remarks as lines to add below a text.
func (t Trust) Comments(name string) (text string) {
	for _, remark := range t.Remarks(name) {
		text += "\n  -- " + remark
	}
	return text
}
