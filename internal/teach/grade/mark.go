package grade

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

// Marks has, for each exercise of the sheet, why it earns nothing; the empty string earns its points.
type Marks []string

// lose is the marks of a submission that loses everything for one reason.
func (s *Sheet) lose(why string) Marks { return slices.Repeat(Marks{why}, len(s.Exercises)) }

// Score adds up the points.
func (s *Sheet) Score(marks Marks) (total float64) {
	for i := range marks {
		total += s.earned(marks, i)
	}
	return total
}

func (s *Sheet) earned(marks Marks, i int) float64 {
	if marks[i] != "" {
		return 0
	}
	return s.Exercises[i].Points
}

const missing = "there is no theorem of this name"

// Mark grades one file in this process. What is proved before ctx ends keeps its points.
func (s *Sheet) Mark(ctx context.Context, file string) Marks {
	text, err := syntax.ReadFile(file)
	if err != nil {
		return s.lose("the file cannot be read: " + headline(err.Error()))
	}
	e := &examiner{sheet: s, same: newComparison(), marks: s.lose(missing), forgiven: map[kernel.Axiom]int{}}
	config := s.config
	config.Examiner = e
	// It stands in the sheet's place, so the imports that it copied from the handout lead to the sheet's files.
	for event := range session.New(config, s.file).Replay(ctx, text) {
		if event.Refusal != nil {
			e.explain(event.Refusal.Error, event.Ended)
		}
	}
	for i, mark := range e.marks {
		if mark == missing && ctx.Err() != nil {
			e.marks[i] = "the file ran out of time before it"
		} else if mark == missing && e.unread != "" {
			e.marks[i] += "; see " + e.unread
		}
	}
	return e.marks
}

// explain puts a refusal into the marks of the exercises that ended with it.
func (e *examiner) explain(refusal *diag.Error, ended []*session.Theorem) {
	said := fmt.Sprintf("line %d: %s", refusal.Span.Start.Line, headline(refusal.Message))
	for _, theorem := range ended {
		switch i := e.sheet.exercise(theorem.Name); {
		case i < 0 || e.marks[i] == "":
		case e.marks[i] != failed && e.marks[i] != missing:
			if theorem.Fact == nil && !strings.Contains(e.marks[i], "; see ") { // it is stated twice
				e.marks[i] += "; see " + said
			}
		case refusal.Kind == diag.Name && e.unread != "":
			e.marks[i] = said + "; see " + e.unread
		default:
			e.marks[i] = said
		}
	}
	if e.unread == "" && (refusal.Kind == diag.Syntax || refusal.Kind == diag.IO) {
		e.unread = said
	}
}

func headline(message string) string {
	line, _, _ := strings.Cut(message, "\n")
	if runes := []rune(line); len(runes) > 200 {
		return string(runes[:200]) + "..."
	}
	return line
}

type examiner struct {
	sheet *Sheet
	same  *comparison
	marks Marks
	// unread is the first error that may have hidden later declarations.
	unread string
	// forgiven has a gap for each exercise that was stated rightly but not solved, with its position.
	forgiven map[kernel.Axiom]int
}

const failed = "its proof fails"

func (e *examiner) Barred(name string) []string {
	if i := e.sheet.exercise(name); i >= 0 {
		return e.sheet.Exercises[i].barred
	}
	return nil
}

// Review marks an exercise. If it is unsolved, later ones get its statement from a gap that is
// known to stand for just that, so nothing else that its proof rested on reaches them.
func (e *examiner) Review(t *session.Theorem) *scope.Fact {
	given := &scope.Fact{Name: t.Name, Statement: t.Fact.Statement, Simp: t.Fact.Simp, Theorem: t.Fact.Theorem}
	i := e.sheet.exercise(t.Name)
	if i < 0 {
		if lemma := e.sheet.lemmas[t.Name]; lemma != nil && e.same.difference(lemma.Statement(), t.Fact.Statement()) == "" {
			return given // the sheet's lemma, not the student's, so it bars nothing
		}
		return t.Fact
	}
	if e.marks[i] = e.same.difference(e.sheet.Exercises[i].fact.Statement(), t.Fact.Statement()); e.marks[i] != "" {
		return t.Fact
	}
	if e.marks[i] = e.flaw(t, i); e.marks[i] != "" {
		gap := kernel.Sorry(t.Name, t.Fact.Statement().Closed())
		e.forgiven[gap.Axioms()[0]], given.Theorem = i, func() kernel.HOL { return gap }
	} else if slices.Contains(e.marks[:i], missing) {
		return t.Fact // moved up, where an earlier exercise could use it to get round what that bars
	}
	return given
}

// flaw says what the proof of exercise i rests on that it may not.
func (e *examiner) flaw(t *session.Theorem, i int) string {
	if t.Status == session.Failed {
		return failed
	}
	for _, axiom := range t.Fact.Theorem().Axioms() {
		earlier, isExercise := e.forgiven[axiom]
		switch {
		case isExercise && earlier < i:
		case isExercise:
			return fmt.Sprintf("it rests on the unsolved `%s`, which comes later in the sheet", axiom.Name())
		case slices.ContainsFunc(e.sheet.axioms, func(allowed kernel.Term) bool { return e.same.formulas(allowed, axiom.Formula()) }):
		case !axiom.IsSorry():
			return fmt.Sprintf("it rests on the axiom `%s`, which is not the sheet's", axiom.Name())
		case axiom.Name() == t.Name:
			return "it is given up with `sorry`"
		default:
			return fmt.Sprintf("it rests on `%s`, which has a `sorry` or whose proof fails", axiom.Name())
		}
	}
	return ""
}
