package prompt

import (
	"context"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/screen"
	"github.com/rhol-prover/rhol/repl/internal/workspace"
)

// command obeys what only a prompt can.
func (p *Prompt) command(ctx context.Context, c *syntax.PromptCommand, sentence syntax.Sentence) {
	switch h := (history{p.View, p.Work}); c.Verb {
	case "undo":
		h.undo(c.Count)
	case "redo":
		if !h.redo(c.Count) {
			p.advance(ctx, c.Count)
		}
	case "restart":
		h.restart()
	case "history":
		h.show()
	case "save":
		p.Files.save(ctx, saveArgument(c, sentence))
	case "load":
		if p.Files.mayLeave("Load?") {
			p.Files.load(ctx, workspace.ExpandHome(c.File), c.Line)
		}
	case "reload":
		p.Files.reload(ctx)
	case "edit":
		p.Files.edit(ctx)
	case "quit":
		p.Leaving = !p.View.Console.Human || p.Files.mayLeave("Quit?")
	}
}

// advance runs that many sentences of the loaded file.
func (p *Prompt) advance(ctx context.Context, count int) {
	v := p.View
	for done := range count {
		from := p.Work.Draft().Resumable()
		sentence, more := from.Next()
		if !more {
			if done == 0 {
				v.Refuse("there is nothing to redo")
			}
			return
		}
		v.Console.Out.Print(v.Console.Out.Faint(">") + " " + v.Highlight(v.Fitted(sentence.Text)))
		result, finished := screen.Compute(ctx, v.Screen, func() draft.Attempt { return from.Advance(ctx, sentence) })
		if !finished {
			return
		}
		source, _ := from.Source()
		in := screen.Text{File: p.Work.Source().Base, Source: source}
		if result.Refusal != nil {
			v.Refusals++
			p.Work.Move(result.Draft)
			v.ShowRefusal(result.Refusal, in)
			return
		}
		p.accept(result, in)
	}
}

// accept goes on to the draft that a sentence reached, and shows what it had to tell.
func (p *Prompt) accept(result draft.Attempt, in screen.Text) {
	p.Work.Move(result.Draft)
	p.View.ShowOwn(result.Event, in)
	if p.Guide.Accepted != nil {
		p.Guide.Accepted(result.Event)
	}
}
