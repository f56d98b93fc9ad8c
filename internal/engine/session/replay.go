package session

import (
	"context"
	"iter"
	"slices"
	"time"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Event is one sentence of a script, with what became of it.
type Event struct {
	// Sentence has no Command in the event that reports a proof left open.
	Sentence      syntax.Sentence
	Before, After *State
	Outcome
	// Skipped marks a sentence that was not run, since an earlier error left it nothing to work on.
	Skipped bool
}

// Cursor is a place between two sentences of a script, with all that going on from there depends on.
// It holds for any text that is the same up to the end of the sentence after it.
type Cursor struct {
	start, state *State
	at           diag.Pos

	skipping skipping
	braces   int // opened since the error, while the rest of a pair of braces is skipped
	// lastBy is the line of the `by` that ended a proof, if that was the last sentence.
	lastBy int
	// refused has the line of the refused declaration of each name, and refusedImport that of the first refused import.
	refused       persist.Map[string, int]
	refusedImport int
}

// Cursor is the start of a script that is run from s.
func (s *State) Cursor() Cursor { return Cursor{start: s, state: s, at: diag.Pos{Line: 1, Column: 1}} }

// Replay runs a script from s. It goes on after a refusal: a proof that fails is skipped to the end of
// its braces or to its own end, and its theorem counts as admitted.
func (s *State) Replay(ctx context.Context, text string) iter.Seq[Event] {
	return func(yield func(Event) bool) {
		s.Cursor().Replay(ctx, text)(func(event Event, _ Cursor) bool { return yield(event) })
	}
}

// Replay runs the rest of a script. With each event it yields the cursor after that.
func (c Cursor) Replay(ctx context.Context, text string) iter.Seq2[Event, Cursor] {
	return func(yield func(Event, Cursor) bool) {
		p := &replay{Cursor: c, text: text}
		reader := syntax.NewReaderAt(text, c.at, syntax.Changing(func() syntax.Dialect { return p.state.Dialect() }))
		for ctx.Err() == nil {
			sentence, more := reader.Next()
			if p.state.config.Treeless && asksForTree(sentence) {
				p.Cursor = p.withTrees(ctx)
			}
			if p.state.open != nil && (!more || syntax.StartsDeclaration(sentence.Command)) {
				event := p.leftOpen(ctx)
				if !yield(event, p.Cursor) {
					return
				}
			}
			if !more {
				return
			}
			event := p.next(ctx, sentence)
			if !yield(event, p.Cursor) {
				return
			}
		}
	}
}

type replay struct {
	Cursor
	text string
}

func asksForTree(sentence syntax.Sentence) bool {
	switch c := sentence.Command.(type) {
	case *syntax.Query:
		return c.Verb == "tree"
	case *syntax.Fail:
		return slices.ContainsFunc(c.Body, asksForTree)
	}
	return false
}

// withTrees comes to the same place again, this time keeping derivations. Few scripts ask for one.
func (p *replay) withTrees(ctx context.Context) Cursor {
	start, config := *p.start, *p.start.config
	config.Treeless = false
	start.config = &config
	c := start.Cursor()
	if c.at == p.at {
		return c
	}
	for _, c = range c.Replay(ctx, p.text) {
		if c.at == p.at {
			break
		}
	}
	return c
}

func (p *replay) next(ctx context.Context, sentence syntax.Sentence) Event {
	event := Event{Sentence: sentence, Before: p.state}
	p.at = sentence.End()
	event.Skipped = p.skips(sentence)
	if event.Skipped {
		event.Ended = p.skip(sentence)
		event.After = p.state
		return event
	}
	started := time.Now()
	event.Refusal = p.misleading(sentence)
	if event.Refusal == nil {
		p.state, event.Outcome = p.state.Run(ctx, sentence)
	}
	if event.Refusal != nil {
		p.explain(ctx, sentence, event.Refusal)
		event.Ended = p.recover(sentence, event.Refusal, time.Since(started))
	} else if c, ok := sentence.Command.(*syntax.Theorem); ok && c.Keyword == "exercise" {
		// Its hints stand below it, and must be at hand in the state that stops here.
		p.state = p.state.withHints(p.following().Comments)
	}
	p.lastBy = 0
	if _, isBy := sentence.Command.(*syntax.By); isBy && event.Before.open != nil {
		p.lastBy = sentence.Span.Start.Line
	}
	event.After = p.state
	return event
}

// following is the sentence after the cursor.
func (p *replay) following() syntax.Sentence {
	sentence, _ := syntax.NewReaderAt(p.text, p.at, p.state.Dialect()).Next()
	return sentence
}

func (p *replay) leftOpen(ctx context.Context) Event {
	o := p.state.open
	event := Event{Before: p.state}
	if o.fault == nil {
		event.Refusal = p.state.diagnostic(diag.Errorf(diag.Unfinished, o.sentence.Span,
			"the proof of %s has no end\nFinish it with `qed` or `by TACTIC`, or give it up with `by sorry`.", o.quoted()), o.firstGoal())
		p.state.addCounterexample(ctx, event.Refusal)
		p.state = p.state.withProof(func(o *openProof) { o.fault = event.Refusal })
	}
	p.state, event.Ended = p.state.giveUp()
	event.After = p.state
	return event
}
