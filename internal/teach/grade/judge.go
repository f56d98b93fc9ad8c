package grade

import (
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
)

// A judge marks the exercises of one submission as their proofs end.
//
// Whatever the submission proves, a termination proof too, is known to the rest of it only as an axiom
// that the judge makes. So the kernel tells which proofs an exercise used, by whichever tactic, and the
// judge follows those down to what the sheet gives.
type judge struct {
	sheet       *Sheet
	same        *comparison
	scope       *scope.Scope // the submission's, so far
	marks       Marks
	proofs      map[kernel.Axiom]*proof
	statedTwice map[int]bool
	// unread is the first error that may have hidden later declarations.
	unread string
}

// A proof is what stands behind one of the judge's axioms.
type proof struct {
	session.Result
	// givenFrom is the first exercise that may use it however it was proved, since the sheet has it above that.
	givenFrom int
}

func (j *judge) Barred(name string) []string {
	if i := j.sheet.exercise(name); i >= 0 {
		return j.sheet.Exercises[i].barred
	}
	return nil
}

func (j *judge) Review(result session.Result) kernel.HOL {
	p := &proof{result, len(j.sheet.Exercises)}
	for _, g := range j.sheet.claims[result.Name] {
		if j.same.difference(g.statement, result.Statement) == "" {
			p.givenFrom = min(p.givenFrom, g.from)
		}
	}
	if i := j.sheet.exercise(result.Name); i >= 0 && result.Listed {
		j.marks[i] = j.verdict(p, i)
	}
	standIn := kernel.Postulate(result.Name, result.Statement.Closed())
	j.proofs[standIn.Axioms()[0]] = p
	return standIn
}

// verdict is why a proof earns nothing as exercise i, or is empty.
func (j *judge) verdict(p *proof, i int) string {
	if difference := j.same.difference(j.sheet.Exercises[i].statement, p.Statement); difference != "" {
		return difference
	}
	if p.Fault != nil {
		return j.explain(p.Fault.Error)
	}
	seen := map[*proof]bool{}
	for used := []*proof{p}; len(used) > 0; used = used[1:] {
		for _, axiom := range used[0].Theorem.Axioms() {
			lemma := j.proofs[axiom]
			if lemma == nil {
				if flaw := j.flawOfAxiom(axiom, i); flaw != "" {
					return flaw
				}
				continue
			}
			if seen[lemma] || lemma.givenFrom <= i {
				continue
			}
			if flaw := j.flawOfLemma(lemma, i); flaw != "" {
				return flaw
			}
			used, seen[lemma] = append(used, lemma), true
		}
	}
	return ""
}

// equations are those of two functions that recur on a measure. One whose termination has a gap may not
// be what its equation says, so it is compared by its definition.
func (j *judge) equations(sheet, submitted kernel.Constant) (a, b kernel.Term, ok bool) {
	wanted, found := j.sheet.final.Scope().About(sheet).Measured, j.scope.About(submitted).Measured
	if wanted == nil || found == nil || !j.isSettled(found.Equation, map[*proof]bool{}) {
		return a, b, false
	}
	return wanted.Equation.Concl(), found.Equation.Concl(), true
}

// isSettled reports whether a theorem rests on nothing but finished proofs and the sheet's theorems.
func (j *judge) isSettled(theorem kernel.HOL, seen map[*proof]bool) bool {
	for _, axiom := range theorem.Axioms() {
		lemma := j.proofs[axiom]
		if lemma == nil {
			return false
		}
		if seen[lemma] || lemma.Listed && lemma.givenFrom < len(j.sheet.Exercises) {
			continue
		}
		seen[lemma] = true
		if !j.isSettled(lemma.Theorem, seen) {
			return false
		}
	}
	return true
}

func (j *judge) flawOfAxiom(axiom kernel.Axiom, i int) string {
	allowed := func(g given) bool { return g.from <= i && j.same.formulas(g.statement.Closed(), axiom.Formula()) }
	switch other := j.sheet.exercise(axiom.Name()); {
	case slices.ContainsFunc(j.sheet.axioms, allowed):
		return ""
	case !axiom.IsSorry():
		return fmt.Sprintf("it rests on the axiom `%s`, which the sheet does not give for it", axiom.Name())
	case other == i:
		return "it is given up with `sorry`"
	case other > i:
		return fmt.Sprintf("it rests on the unsolved `%s`, which comes later in the sheet", axiom.Name())
	}
	return fmt.Sprintf("it rests on `%s`, which has a `sorry` or whose proof fails", axiom.Name())
}

func (j *judge) flawOfLemma(lemma *proof, i int) string {
	whose := "the proof of `" + lemma.Name + "`"
	if !lemma.Listed {
		whose = "the proof that `" + lemma.Name + "` terminates"
	}
	for _, tactic := range lemma.Tactics {
		if slices.Contains(j.sheet.Exercises[i].barred, tactic) {
			return fmt.Sprintf("it is to be done without `%s`, which %s calls", tactic, whose)
		}
	}
	return ""
}

// note takes in what has been declared, and the refusals that end no proof: a statement's, and those that hide the rest of a file.
func (j *judge) note(event session.Event) {
	j.scope = event.After.Scope()
	if event.Refusal == nil {
		return
	}
	refusal := event.Refusal.Error
	for _, theorem := range event.Ended {
		switch i := j.sheet.exercise(theorem.Name); {
		case i < 0 || theorem.Fact != nil || j.marks[i] == "":
		case j.marks[i] == missing:
			j.marks[i] = j.explain(refusal)
		case !j.statedTwice[i]:
			j.marks[i], j.statedTwice[i] = j.marks[i]+"; see "+located(refusal), true
		}
	}
	if j.unread == "" && (refusal.Kind == diag.Syntax || refusal.Kind == diag.IO) {
		j.unread = located(refusal)
	}
}

func (j *judge) explain(refusal *diag.Error) string {
	if refusal.Kind == diag.Name && j.unread != "" {
		return located(refusal) + "; see " + j.unread
	}
	return located(refusal)
}

func located(refusal *diag.Error) string {
	return fmt.Sprintf("line %d: %s", refusal.Span.Start.Line, headline(refusal.Message))
}
