package prompt

import (
	"context"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/draft"
)

// command obeys what only a prompt can.
func (p *Prompt) command(ctx context.Context, c *syntax.PromptCommand, sentence syntax.Sentence) {
	switch c.Verb {
	case "undo":
		p.undo(c.Count)
	case "redo":
		p.redo(ctx, c.Count)
	case "restart":
		p.restart()
	case "history":
		if history := p.draft.History(); history != "" {
			p.console.Out.Print(p.highlight(syntax.Printable(history)))
		} else {
			p.note("Nothing has been accepted yet.")
		}
		p.noteRest()
	case "save":
		p.save(ctx, saveArgument(c, sentence))
	case "load":
		if !p.work.atRisk(p.draft) || p.confirm("Your work is not saved and will be lost. Load?") {
			p.load(ctx, expandHome(c.File), c.Line)
		}
	case "quit":
		if !p.work.atRisk(p.draft) || !p.console.Human || p.confirm("Your work is not saved and will be lost. Quit?") {
			p.leave()
		}
	}
}

func (p *Prompt) undo(count int) {
	d, oldest, done := p.draft, "", 0
	for ; done < count; done++ {
		earlier, text, ok := d.Undo()
		if !ok {
			break
		}
		p.undone, d, oldest = append(p.undone, d), earlier, text
	}
	if done == 0 {
		p.refuse("there is nothing to undo")
		return
	}
	p.travel(d, "undid", done, "from", oldest)
}

// redo brings back what was undone and, when there is none of that, runs on into the loaded file.
func (p *Prompt) redo(ctx context.Context, count int) {
	if done := min(count, len(p.undone)); done > 0 {
		d := p.undone[len(p.undone)-done]
		p.undone = p.undone[:len(p.undone)-done]
		_, text, _ := d.Undo()
		p.travel(d, "redid", done, "up to", text)
		return
	}
	for done := range count {
		from := p.draft.Resumable()
		sentence, more := from.Next()
		if !more {
			if done == 0 {
				p.refuse("there is nothing to redo")
			}
			return
		}
		p.console.Out.Print(p.console.Out.Faint(">") + " " + p.highlight(p.fitted(sentence.Text)))
		result, finished := compute(ctx, p, func() attempt { return attemptOf(from.Advance(ctx, sentence)) })
		if !finished {
			return
		}
		source, _ := from.Source()
		if result.Refusal != nil {
			p.refusals++
			p.move(result.draft)
			p.showRefusal(result.Refusal, p.work.origin.Base, source)
			return
		}
		p.accept(from, result, sentence, p.work.origin.Base, source)
	}
}

func (p *Prompt) restart() {
	if p.draft.State.Proof() == nil {
		p.refuse("no proof is open, so there is none to restart\n`undo` takes back the last sentence.")
		return
	}
	if start := p.draft.Restart(); !start.Same(p.draft) {
		p.undone, p.draft = append(p.undone, p.draft), start
		p.record()
		p.note("back at the start; `redo` restores every step")
	}
	p.noteChange(nil, nil)
}

// travel goes to a draft that has been seen before, and says how far that was.
func (p *Prompt) travel(to draft.Draft, verb string, count int, reach, text string) {
	p.draft = to
	p.record()
	if count > 1 {
		verb += " " + wording.Plural(count, "sentence") + ", " + reach
	}
	p.note("%s `%s`", verb, clip(firstLine(text), max(p.console.Out.Width()-len(verb)-4, 20)))
	p.noteChange(nil, nil)
}

// noteRest says that some of the loaded file has not been run.
func (p *Prompt) noteRest() {
	if p.draft.HasWorkAhead() {
		p.note("The rest of the file has not run: `redo` steps into it, and `save` keeps it.")
	}
}

// confirm asks a question. Only a person can agree, and only by typing so.
func (p *Prompt) confirm(question string) bool {
	if !p.console.Human {
		p.refuse("%s\nNobody is at the keyboard to agree, so nothing was done.", question)
		return false
	}
	p.say("%s", question)
	answer, err := p.console.Read("[y/N] ")
	word := strings.ToLower(strings.TrimSpace(answer.Text))
	return err == nil && (word == "y" || word == "yes")
}
