package session

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// One mistake should give one message. So after an error a replay skips the sentences that depended on
// the refused one, and knows the names that it would have declared.

// skipping says which sentences are passed over. A declaration always ends that.
type skipping int

const (
	nothing      skipping = iota
	restOfBraces          // up to the `}` of the braces that hold the error
	restOfProof           // up to `qed` or `by`
	straySteps            // steps with no proof open, as after a `by` that was given several lines
)

// skips reports whether the sentence is passed over, and ends the skipping where it is not.
func (p *replay) skips(sentence syntax.Sentence) bool {
	if p.skipping == nothing {
		return false
	}
	_, closes := sentence.Command.(*syntax.Close)
	_, misspelt := p.state.misspeltDeclaration(sentence)
	switch {
	case p.skipping == straySteps && syntax.Asks(sentence.Command):
		return false
	case syntax.StartsDeclaration(sentence.Command) || misspelt,
		p.skipping == restOfBraces && closes && p.braces == 0,
		p.skipping == straySteps && !p.state.isOfProof(sentence):
		p.skipping = nothing
	}
	return p.skipping != nothing
}

// skip passes over a sentence, and returns the theorems that end with it.
func (p *replay) skip(sentence syntax.Sentence) (failed []*Theorem) {
	switch sentence.Command.(type) {
	case *syntax.Open:
		p.braces++
	case *syntax.Close:
		p.braces--
	}
	if !syntax.EndsProof(sentence.Command) {
		return nil
	}
	p.skipping = skippingAfter(sentence)
	if p.state.open != nil {
		p.state, failed = p.state.giveUp()
	}
	return failed
}

// skippingAfter is for a sentence of a proof that has failed.
func skippingAfter(sentence syntax.Sentence) skipping {
	switch sentence.Command.(type) {
	case *syntax.Qed, *syntax.Abort:
		return nothing
	}
	if syntax.EndsProof(sentence.Command) {
		return straySteps
	}
	return restOfProof
}

// recover gets past a refused sentence, and returns the theorems that fail with it.
func (p *replay) recover(sentence syntax.Sentence, refusal *display.Diagnostic, took time.Duration) (failed []*Theorem) {
	if _, asks := sentence.Command.(*syntax.Query); asks {
		return nil
	}
	if p.state.open == nil {
		return p.recoverOutsideProof(sentence, refusal, took)
	}
	p.state = p.state.withProof(func(o *openProof) {
		o.elapsed += took
		if o.fault == nil {
			o.fault = refusal
		}
	})
	if p.state.open.proof.Depth() == 0 || syntax.EndsProof(sentence.Command) {
		p.skipping = skippingAfter(sentence)
		p.state, failed = p.state.giveUp()
		return failed
	}
	p.state = p.state.withProof((*openProof).dropFocused)
	switch sentence.Command.(type) {
	case *syntax.Close:
		p.state = p.state.withProof(func(o *openProof) { o.proof = o.proof.Unfocus() })
	case *syntax.Open:
		p.skipping, p.braces = restOfBraces, 1
	default:
		p.skipping, p.braces = restOfBraces, 0
	}
	return nil
}

func (p *replay) recoverOutsideProof(sentence syntax.Sentence, refusal *display.Diagnostic, took time.Duration) (failed []*Theorem) {
	line := sentence.Span.Start.Line
	for _, name := range syntax.DeclaredNames(sentence) {
		p.refused = p.refused.With(name.Text, line)
	}
	record := &Theorem{Logic: "HOL", Status: Failed, Sentence: sentence, Fault: refusal, Elapsed: took}
	switch c := sentence.Command.(type) {
	case *syntax.Theorem:
		record.Name = c.Name.Text
		if c.Right != nil {
			record.Logic = "RHOL"
		} else if c.Left != nil {
			record.Logic = "UHOL"
		}
	case *syntax.Typed:
		record.Name, record.Logic = c.Name.Text+"_typed", "RHOL"
		if c.System == "refinement" || c.System == "cost" {
			record.Logic = "UHOL"
		}
		p.refuseTyped(c.Name.Text, line)
	case *syntax.Broken:
		record.Name = c.Name.Text
		if !c.StatesTheorem() {
			p.recoverBroken(c, line)
			return nil
		}
	case *syntax.Import:
		p.refuseImport(line)
		return nil
	case *syntax.Qed, *syntax.Abort, *syntax.Fail, *syntax.PromptCommand:
		return nil
	default:
		p.skipping = straySteps
		if name, misspelt := p.state.misspeltDeclaration(sentence); misspelt {
			p.skipping, p.refused = restOfProof, p.refused.With(name, line)
		}
		return nil
	}
	p.skipping = restOfProof
	next := *p.state
	next.theorems = next.theorems.Push(record)
	p.state = &next
	return []*Theorem{record}
}

func (p *replay) recoverBroken(c *syntax.Broken, line int) {
	switch {
	case c.Keyword == "import":
		p.refuseImport(line)
	case syntax.StartsDeclaration(c):
		p.skipping = restOfProof
		p.refuseTyped(c.Name.Text, line)
	default:
		p.skipping = straySteps
	}
}

// refuseTyped notes the further names of a typed program.
func (p *replay) refuseTyped(name string, line int) {
	for _, suffix := range []string{"1", "2", "_typed"} {
		p.refused = p.refused.With(name+suffix, line)
	}
}

func (p *replay) refuseImport(line int) { p.refusedImport = cmp.Or(p.refusedImport, line) }

// explain adds to a refusal what only the whole script can tell.
func (p *replay) explain(ctx context.Context, sentence syntax.Sentence, refusal *display.Diagnostic) {
	_, isBy := sentence.Command.(*syntax.By)
	_, imports := sentence.Command.(*syntax.Import)
	switch {
	case imports || refusal.Warning || p.followsFromEarlierError(refusal):
	case p.state.open == nil && p.lastBy > 0 && p.state.isOfProof(sentence):
		refusal.Message = fmt.Sprintf("the proof has ended already, at the `by` on line %d\n"+
			"Remove that `by` and its tactic, and write the steps between `proof` and `qed`.", p.lastBy)
	case p.state.open == nil || syntax.Asks(sentence.Command):
	case isBy && p.state.isOfProof(p.following()):
		refusal.Message += "\n`by` takes one tactic and ends the proof, so the lines after it are not run. " +
			"Write several steps between `proof` and `qed`, or join them with `;`."
		fallthrough
	default:
		p.state.addCounterexample(ctx, refusal)
	}
}

// followsFromEarlierError makes a mere warning of a refusal whose cause is a declaration that was refused.
func (p *replay) followsFromEarlierError(refusal *display.Diagnostic) bool {
	at := refusal.Span
	if refusal.Kind != diag.Name || at.Start.Offset >= at.End.Offset || at.End.Offset > len(p.text) {
		return false
	}
	name := syntax.Canonical(p.text[at.Start.Offset:at.End.Offset])
	if p.state.Knows(name) {
		return false
	}
	if line, ok := p.refusedLine(name); ok {
		refusal.Error = unavailable(syntax.Name{Text: name, Span: at}, line)
	} else if p.refusedImport > 0 {
		refusal.Error = diag.Warningf(diag.Name, at, "`%s` is not available: it may come from the import on line %d, which was refused"+notChecked, name, p.refusedImport)
	}
	return refusal.Warning
}

const notChecked = "\nSo this is not checked."

func unavailable(name syntax.Name, line int) *diag.Error {
	return diag.Warningf(diag.Name, name.Span, "`%s` is not available: its declaration on line %d was refused"+notChecked, name.Text, line)
}

// misleading refuses a declaration that uses a name such as `rev`, whose refused definition would have hidden
// the library's. It would be checked against the wrong function. A submission is run as it stands.
func (p *replay) misleading(sentence syntax.Sentence) *display.Diagnostic {
	if p.refused == (persist.Map[string, int]{}) || !syntax.Declares(sentence.Command) || p.state.config.Examiner != nil {
		return nil
	}
	own := slice.Map(syntax.DeclaredNames(sentence), func(name syntax.Name) string { return name.Text })
	for word := range syntax.WordsOf(sentence) {
		line, refused := p.refused.Get(word.Text)
		_, isConstant := p.state.scope.Constant(word.Text)
		isType := p.state.scope.HasType(word.Text)
		hidden := isConstant && !p.state.scope.Declares(word.Text) || isType && !p.state.scope.DeclaresType(word.Text)
		qualified := strings.HasSuffix(p.text[:word.Span.Start.Offset], ".")
		if refused && hidden && !qualified && !slices.Contains(own, word.Text) {
			return &display.Diagnostic{Error: unavailable(word, line)}
		}
	}
	return nil
}

// misspeltDeclaration is the name in a step such as `theorm t : …`, and reports whether the step is one.
func (s *State) misspeltDeclaration(sentence syntax.Sentence) (name string, is bool) {
	step, ok := sentence.Command.(*syntax.Step)
	if !ok || s.open != nil || sentence.Span.Start.Column > 1 {
		return "", false
	}
	call := s.unknownCommand(step)
	if call == nil || !syntax.IsDeclarationWord(diag.Nearest(call.Name, slices.Values(syntax.Commands()))) {
		return "", false
	}
	for word := range syntax.WordsOf(sentence) {
		if word.Span.Start.Offset > call.NameSpan.End.Offset {
			return word.Text, true
		}
	}
	return "", true
}

// refusedLine is that of the refused declaration which would have declared the name.
func (p *replay) refusedLine(name string) (line int, ok bool) {
	owner, _, _ := strings.Cut(name, ".")         // `tree.size` is declared with `tree`
	program, _, _ := strings.Cut(name, "_typed_") // and `f_typed_H` with `f`
	for _, key := range []string{owner, program, strings.ToLower(name)} {
		if line, ok := p.refused.Get(key); ok {
			return line, true
		}
	}
	return 0, false
}

// Knows reports whether a name means anything at all.
func (s *State) Knows(name string) bool {
	_, isConstant := s.Scope().Constant(name)
	_, isFact := s.Scope().Fact(name)
	isType := s.Scope().HasType(name)
	_, isTactic := s.Scope().Tactic(name)
	g, _ := s.goal()
	return isConstant || isFact || isType || isTactic || g.Has(name)
}

// isOfProof reports whether a sentence can only be a part of a proof. A step that starts with an unknown
// word is more likely a misspelt command.
func (s *State) isOfProof(sentence syntax.Sentence) bool {
	switch c := sentence.Command.(type) {
	case *syntax.Proof, *syntax.Qed, *syntax.Abort, *syntax.By, *syntax.Open, *syntax.Close:
		return true
	case *syntax.Step:
		return s.unknownCommand(c) == nil
	case *syntax.Broken:
		return c.Keyword == "" || syntax.EndsProof(c)
	}
	return false
}
