package session

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Event is one sentence of a script, with what became of it.
type Event struct {
	// Sentence has no Command in the event that reports a proof left open.
	Sentence      syntax.Sentence
	Before, After *State
	Outcome
	// Skipped marks the rest of a proof that has failed.
	Skipped bool
}

// Replay runs a script from s. It goes on after a refusal: a proof that fails is skipped to its end,
// and its theorem counts as admitted.
func (s *State) Replay(ctx context.Context, text string) iter.Seq[Event] {
	return func(yield func(Event) bool) {
		p := replay{state: s.fitFor(text), text: text, refused: map[string]int{}}
		reader := syntax.NewReader(text, func(name string) ([]syntax.Param, bool) { return p.state.Grammar()(name) })
		for ctx.Err() == nil {
			sentence, more := reader.Next()
			if p.state.open != nil && (!more || StartsDeclaration(sentence.Command)) && !yield(p.leftOpen()) {
				return
			}
			if !more || !yield(p.next(ctx, sentence)) {
				return
			}
		}
	}
}

// fitFor is s, but keeping derivations after all if the text may ask for one.
func (s *State) fitFor(text string) *State {
	if !s.config.Treeless || !strings.Contains(strings.ToLower(text), "tree") {
		return s
	}
	next, config := *s, *s.config
	next.config, config.Treeless = &config, false
	return &next
}

type replay struct {
	state    *State
	text     string
	last     diag.Pos
	skipping bool
	failed   []*Theorem     // whose proof is being skipped
	refused  map[string]int // the line of each declaration that was refused
}

var (
	provedKeywords   = []string{"theorem", "lemma", "example", "exercise"}
	declaredKeywords = []string{"def", "datatype", "inductive", "const", "axiom", "import", "tactic", "levels",
		"refinement", "relational", "dcc", "cost", "relcost"}
)

// StartsDeclaration is Declares that also knows a declaration with a syntax error. It is where
// reading goes on after a failed proof.
func StartsDeclaration(command syntax.Command) bool {
	if broken, ok := command.(*syntax.Broken); ok {
		return slices.Contains(provedKeywords, broken.Keyword) || slices.Contains(declaredKeywords, broken.Keyword)
	}
	return Declares(command)
}

// EndsProof reports whether a command is the last of a proof, also if it has a syntax error.
func EndsProof(command syntax.Command) bool {
	switch c := command.(type) {
	case *syntax.Qed, *syntax.By, *syntax.Abort:
		return true
	case *syntax.Broken:
		return c.Keyword == "by" || c.Keyword == "qed"
	}
	return false
}

func (p *replay) leftOpen() Event {
	o := p.state.open
	event := Event{Before: p.state}
	event.Refusal = &Diagnostic{Error: diag.Errorf(diag.Unfinished, o.sentence.Span,
		"the proof of %s has no end\nFinish it with `qed` or `by TACTIC`, or give it up with `by sorry`.", o.quoted())}
	if o.proof.Open() > 0 {
		event.Refusal.Goal = p.state.layout().Goal(o.proof.First(1)[0])
	}
	p.state, event.Ended = p.state.giveUp(p.last)
	event.After = p.state
	return event
}

func (p *replay) next(ctx context.Context, sentence syntax.Sentence) Event {
	event := Event{Sentence: sentence, Before: p.state}
	p.last = sentence.Span.End
	if p.skipping && !StartsDeclaration(sentence.Command) {
		p.skipping = !EndsProof(sentence.Command)
		for _, theorem := range p.failed {
			theorem.End = p.last
		}
		event.After, event.Skipped = p.state, true
		return event
	}
	p.skipping = false
	started := time.Now()
	p.state, event.Outcome = p.state.Run(ctx, sentence)
	if event.Refusal != nil {
		p.explain(event.Refusal)
		event.Ended = p.recover(sentence)
		p.failed = event.Ended
		for _, theorem := range p.failed {
			theorem.Elapsed += time.Since(started)
		}
	} else if c, ok := sentence.Command.(*syntax.Theorem); ok && c.Keyword == "exercise" {
		// Its hints stand below it, and must be at hand in the state that stops here.
		following, _ := syntax.NewReaderAt(p.text, sentence.Span.End, p.state.Grammar()).Next()
		p.state = p.state.withHints(following.Comments)
	}
	event.After = p.state
	return event
}

// explain keeps a name whose declaration was refused from looking like a misspelling.
func (p *replay) explain(refusal *Diagnostic) {
	if span := refusal.Span; refusal.Kind == diag.Name && span.Start.Offset <= span.End.Offset && span.End.Offset <= len(p.text) {
		name := p.text[span.Start.Offset:span.End.Offset]
		if line, ok := p.refused[name]; ok && !p.state.scope.Declares(name) {
			refusal.Message = fmt.Sprintf("`%s` is not available: its declaration on line %d was refused", name, line)
		}
	}
}

// recover gets past a refused sentence, and returns the theorems that fail with it.
func (p *replay) recover(sentence syntax.Sentence) (failed []*Theorem) {
	if _, asks := sentence.Command.(*syntax.Query); asks {
		return nil
	}
	if p.state.open != nil {
		p.skipping = !EndsProof(sentence.Command)
		p.state, failed = p.state.giveUp(p.last)
		return failed
	}
	record := &Theorem{Logic: "HOL", Status: Failed, Sentence: sentence, End: p.last}
	switch c := sentence.Command.(type) {
	case *syntax.Def:
		p.refused[c.Name.Text], p.skipping = c.Name.Span.Start.Line, c.Measure != nil
		return nil
	case *syntax.Broken:
		p.refused[c.Name.Text], p.skipping = sentence.Span.Start.Line, StartsDeclaration(c)
		if record.Name = c.Name.Text; !slices.Contains(provedKeywords, c.Keyword) {
			return nil
		}
	case *syntax.Typed:
		p.refused[c.Name.Text] = c.Name.Span.Start.Line
		if record.Name, record.Logic = c.Name.Text+"_typed", "RHOL"; c.System == "refinement" || c.System == "cost" {
			record.Logic = "UHOL"
		}
	case *syntax.Theorem:
		if record.Name = c.Name.Text; c.Right != nil {
			record.Logic = "RHOL"
		} else if c.Left != nil {
			record.Logic = "UHOL"
		}
	default:
		return nil
	}
	p.refused[record.Name], p.skipping = sentence.Span.Start.Line, true
	next := *p.state
	next.theorems = next.theorems.Push(record)
	p.state = &next
	return []*Theorem{record}
}

// Report is the result of checking a whole script.
type Report struct {
	Text        string
	Final       *State
	Diagnostics []*Diagnostic
	Answers     []string
}

// Check replays a script from s and gathers what it had to tell.
func (s *State) Check(ctx context.Context, text string) Report {
	report := Report{Text: text, Final: s}
	for event := range s.Replay(ctx, text) {
		report.Final = event.After
		report.Diagnostics = append(report.Diagnostics, event.Warnings...)
		if event.Refusal != nil {
			report.Diagnostics = append(report.Diagnostics, event.Refusal)
		}
		report.Answers = append(report.Answers, event.Answers...)
	}
	return report
}

// Errors are the diagnostics that refused something.
func (r Report) Errors() []*Diagnostic {
	return slices.DeleteFunc(slices.Clone(r.Diagnostics), func(d *Diagnostic) bool { return d.Warning })
}

// HasGaps reports whether anything rests on a `sorry`.
func (r Report) HasGaps() bool {
	return slices.ContainsFunc(r.Diagnostics, func(d *Diagnostic) bool { return d.Warning && d.Kind == diag.Unfinished })
}
