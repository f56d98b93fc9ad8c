// Package tip reads problems in the format of TIP, which is SMT-LIB with polymorphism and functions as values,
// and writes them as scripts.
//
// It checks the sorts itself, since rhol would accept some ill-sorted problems with another meaning. What SMT-LIB
// leaves open, such as a selector on the wrong constructor, becomes a `const`, so that nothing is proved or refuted
// by a choice. Each part of the script remembers its origin, where its diagnostics are then shown.
package tip

import (
	"bytes"
	"context"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/tactics"
)

const (
	maxSteps = 30_000_000 // of reading and writing one problem
	// attemptSteps bounds `solve` on an assertion, of which a problem may have many.
	attemptSteps = 1_000_000
)

// IsProblemName reports whether a file's name ends in .smt2, in any case.
func IsProblemName(name string) bool { return strings.EqualFold(filepath.Ext(name), ".smt2") }

// Import gives the script for a problem. Whether an assertion is a lemma or an axiom is found by trying it
// from start. The diagnostics are those of the translation alone, and if one is an error there is no script.
func Import(ctx context.Context, start *session.State, text string) (script string, diagnostics []*display.Diagnostic) {
	t := &translation{ctx: ctx, start: start}
	return t.translate(text)
}

// Definitions is Import without the assertions and goals. It proves nothing.
func Definitions(ctx context.Context, text string) (script string, diagnostics []*display.Diagnostic) {
	t := &translation{ctx: ctx}
	return t.translate(text)
}

// Check replays the script for a problem from start. The places in the report and the theorems are in the problem.
func Check(ctx context.Context, start *session.State, text string) (session.Report, []*session.Theorem) {
	t := &translation{ctx: ctx, start: start}
	script, diagnostics := t.translate(text)
	if slices.ContainsFunc(diagnostics, func(d *display.Diagnostic) bool { return !d.Warning }) {
		return session.Report{Text: text, Final: start, Diagnostics: diagnostics}, nil
	}
	t.replay(ctx)
	report := t.report
	report.Text = text
	report.Diagnostics = append(diagnostics, slice.Map(report.Diagnostics, func(d *display.Diagnostic) *display.Diagnostic {
		return t.relocated(script, d)
	})...)
	return report, slice.Map(report.Final.Theorems(), t.theorem)
}

// A translation writes the script, and replays as much of it as it must to attempt a proof.
type translation struct {
	ctx   context.Context
	start *session.State // nil if claims are left out
	*writer
	progress

	// given are the names of the lemmas and axioms, and assumptions the assertions that can be neither.
	given       []string
	assumptions []fact
}

// progress is what is taken back when an attempt fails.
type progress struct {
	page   page
	cursor session.Cursor
	report session.Report
}

func (t *translation) translate(text string) (script string, diagnostics []*display.Diagnostic) {
	p := &problem{steps: budget.New(t.ctx, maxSteps)}
	if t.start != nil {
		t.cursor, t.report.Final = t.start.Cursor(), t.start
	}
	failure := tactics.Catch(func() {
		ended := p.steps.Run(func() {
			p.read(text)
			t.writer = newWriter(p)
			t.writeItems()
		})
		if !ended {
			refuse(diag.Limit, p.at, "this problem is too large to translate\nBy this command it has taken the limit of %d steps.", maxSteps)
		}
	})
	if failure != nil {
		return "", []*display.Diagnostic{{Error: failure.Diagnostic}}
	}
	return string(t.page.text), slice.Map(p.warnings, func(w *diag.Error) *display.Diagnostic { return &display.Diagnostic{Error: w} })
}

func (t *translation) writeItems() {
	assertions := 0
	for _, item := range t.items {
		if item.claim != nil && t.start == nil {
			continue
		}
		t.at = item.at
		if len(item.comments) > 0 {
			t.separate()
			t.page.add(comments(item.comments...))
		}
		t.write(t.divisionsFor(item)...)
		switch {
		case item.claim == nil:
			t.write(t.declarations(item)...)
		case item.claim.isGoal:
			t.goal(t.factFor(item.claim, "goal"))
		default:
			assertions++
			t.assertion(t.factFor(item.claim, "assertion_"+decimal(assertions)))
		}
	}
	if !slices.ContainsFunc(t.items, (*item).isGoal) {
		t.warn(diag.Unfinished, t.at, "this problem has no goal\nState one with `(prove FORMULA)`.")
	}
}

// separate leaves a blank line after the last sentence.
func (t *translation) separate() {
	if len(t.page.text) > 0 {
		t.page.add(newline)
	}
}

func (t *translation) write(sentences ...*doc) {
	for _, sentence := range sentences {
		if !t.endsInComment() {
			t.separate()
		}
		t.page.add(placed(t.at, join(sentence, newline)))
	}
}

func (t *translation) endsInComment() bool {
	lines := bytes.TrimSuffix(t.page.text, []byte("\n"))
	return bytes.HasPrefix(lines[bytes.LastIndexByte(lines, '\n')+1:], []byte("--"))
}

// replay runs what has been written since it was last called.
func (t *translation) replay(ctx context.Context) {
	for event, cursor := range t.cursor.Replay(ctx, string(t.page.text)) {
		t.report.Add(event)
		t.cursor = cursor
	}
}

// attempt keeps a theorem in the script only if a short search proves it. If not, it gives what the search had to say.
func (t *translation) attempt(name string, theorem *doc) (proved bool, faults []*display.Diagnostic) {
	t.replay(t.ctx)
	before := t.progress
	t.write(theorem)
	t.replay(budget.WithCeiling(t.ctx, attemptSteps))
	theorems := t.report.Final.Theorems()
	if last := len(theorems) - 1; last >= 0 && theorems[last].Name == name && theorems[last].Status == session.Proved {
		return true, nil
	}
	faults = slices.Clone(t.report.Diagnostics[len(before.report.Diagnostics):])
	t.progress = before
	return false, faults
}

// goal does without the assertions if that is easy, since facts that are not needed can lead a search astray.
func (t *translation) goal(f fact) {
	statement := t.statement("theorem", f, t.assumptions)
	if len(t.given) > 0 {
		if proved, _ := t.attempt(f.name, join(statement, bySolve(nil))); proved {
			return
		}
	}
	t.write(join(statement, bySolve(t.given)))
}

func (t *translation) assertion(f fact) {
	proved, faults := t.attempt(f.name, join(t.statement("lemma", f, nil), bySolve(t.given)))
	switch {
	case proved:
		t.given = append(t.given, f.name)
		return
	case len(faults) > 0 && faults[0].Kind == diag.Counterexample && !t.hasAbstractSort(f):
		t.warn(diag.Counterexample, t.at, "this assertion is false, so anything follows from the axiom `%s`\n%s", f.name, faults[0].Message)
	case len(faults) == 0 || faults[0].Kind != diag.Name: // or else a definition that it needs was refused
		t.warn(diag.Unfinished, t.at, "this assertion is not proved, so it is assumed as `%s`", f.name)
	}
	t.assume(f)
}

// assume makes an axiom of an assertion. One about a declared sort would then hold of every type, so it becomes an assumption of each goal.
func (t *translation) assume(f fact) {
	switch {
	case !t.reals.use.IsZero() && f.formula.op == "forall":
		panic(inexpressibleWithReals(t.at, "a quantified assertion that is not proved"))
	case !t.hasAbstractSort(f):
		t.write(t.statement("axiom", f, nil))
		t.given = append(t.given, f.name)
	case len(t.variablesOf(f.params...)) > 0:
		refuse(diag.Definition, t.at, "this assertion cannot be expressed: it has parameters and speaks of a declared sort\n"+
			"Such an assertion becomes an assumption of the goal, which cannot be polymorphic. State it at each sort that is needed.")
	default:
		t.assumptions = append(t.assumptions, f)
	}
}

func (t *translation) hasAbstractSort(f fact) bool {
	return slices.ContainsFunc(t.variablesOf(t.sortsIn(f.formula)...), func(s *sort) bool { return s.kind == abstractSort })
}

func (t *translation) place(at diag.Span) diag.Span {
	from, ok := t.page.origin(at.Start.Offset, at.End.Offset)
	if !ok {
		from, _ = t.page.origin(at.Start.Offset, at.Start.Offset)
	}
	return from
}

var lineNumber = regexp.MustCompile(`\bline \d+`)

// relocated moves a diagnostic, and the lines that its message names, from the script to the problem.
func (t *translation) relocated(script string, d *display.Diagnostic) *display.Diagnostic {
	fault, moved := *d.Error, *d
	fault.Span = t.place(fault.Span)
	fault.Message = lineNumber.ReplaceAllStringFunc(fault.Message, func(words string) string {
		line, _ := strconv.Atoi(strings.TrimPrefix(words, "line "))
		lines := strings.SplitAfterN(script, "\n", max(line, 1))
		offset := len(script) - len(strings.TrimLeft(lines[len(lines)-1], " "))
		from, _ := t.page.origin(offset, offset)
		return "line " + decimal(from.Start.Line)
	})
	if !fault.Warning && fault.HasAdvice() && (fault.Kind == diag.Tactic || fault.Kind == diag.Definition) {
		fault.Message += "\nTo go on by hand, `rhol import` prints this problem as a script."
	}
	moved.Error = &fault
	return &moved
}

// theorem moves a theorem to the problem, and counts the assumptions of a goal among its axioms.
func (t *translation) theorem(original *session.Theorem) *session.Theorem {
	theorem := *original
	theorem.Sentence.Span = t.place(theorem.Sentence.Span)
	if !slices.Contains(t.given, theorem.Name) && theorem.Status != session.Failed {
		theorem.Axioms = slices.Concat(theorem.Axioms, slice.Map(t.assumptions, func(f fact) string { return f.name }))
	}
	return &theorem
}
