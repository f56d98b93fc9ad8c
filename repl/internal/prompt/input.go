package prompt

import (
	"context"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/console"
	"github.com/rhol-prover/rhol/repl/internal/draft"
)

// typing is the lines that later lines may add to.
type typing struct {
	// text is a sentence that is not complete or, if nothing is awaited, the last that was.
	text, awaited string
	line, column  int // where it starts in the input
	lines         int // how many the input has had
	// base is the draft before that sentence. To run it again from there is to take it back.
	base    draft.Draft
	refused bool
	// remembered is the last entry of the history.
	remembered string
}

// placed is the text at its column, on which it may depend what continues it.
func (t *typing) placed() string { return strings.Repeat(" ", t.column-1) + t.text }

func (t *typing) forget() { t.text, t.awaited, t.refused = "", "", false }

// A batch is one input, with the earlier lines that it continues.
type batch struct {
	text   string
	pasted bool
	echoed int // how much of the text is on the screen
	ran    bool
	// failed is the sentences from a refusal in a paste to the end of its proof. As in a file, they are not run.
	failed []syntax.Sentence
}

// take obeys one input.
func (p *Prompt) take(input console.Input) {
	t := &p.typing
	first := t.lines + 1
	text, err := syntax.Decode([]byte(input.Text))
	if err != nil {
		p.undecoded(input, err)
		return
	}
	if strings.Contains(text, "\n") && len(p.guide.commands) > 0 && !p.console.Editing() {
		p.takeEach(text)
		return
	}
	t.lines += strings.Count(text, "\n") + 1
	word, argument, _ := strings.Cut(strings.TrimSpace(text), " ")
	if command := p.guide.commands[word]; command != nil && t.awaited == "" && !input.Pasted {
		p.remember(text)
		t.forget()
		command(strings.TrimSpace(argument))
		return
	}
	if word == "" && strings.HasSuffix(t.text, "\n") || argument == "" && slices.Contains([]string{"quit", "exit", "help", "undo"}, word) {
		defer p.showWayOut()
	}

	b := &batch{text: text, pasted: input.Pasted}
	if t.awaited != "" || t.text != "" && syntax.Continues(t.placed(), text, t.base.Grammar()) {
		b.text, b.echoed, first = t.placed()+"\n"+text, len(t.placed())+1, t.line
		if t.refused {
			p.refusals, t.refused = p.refusals-1, false
		}
	} else if _, speaks := syntax.NewReader(text, p.draft.Grammar()).Next(); speaks {
		t.base = p.draft
	} else {
		p.takeComments(b)
		return
	}
	if p.console.Human {
		first = 1
	}
	ctx, release := p.console.Interruptible()
	defer release()
	p.run(ctx, b, first)
	if t.awaited == "" && !b.pasted {
		p.remember(b.text)
	}
}

// showWayOut is for a person who seems to be trapped in a sentence.
func (p *Prompt) showWayOut() {
	if p.typing.awaited != "" && p.console.Human {
		p.note("The sentence above still needs %s. Ctrl-C drops it.", p.typing.awaited)
	}
}

// takeEach takes a block line by line: for a guide, whose commands are lines, or to find one that is not text.
func (p *Prompt) takeEach(block string) {
	for line := range strings.SplitSeq(block, "\n") {
		if !p.leaving {
			p.take(console.Input{Text: strings.TrimSuffix(line, "\r")})
		}
	}
}

// undecoded refuses the lines of an input that are not text. Among a few lines, it takes the others.
func (p *Prompt) undecoded(input console.Input, err error) {
	breaks := strings.Count(input.Text, "\n")
	if 0 < breaks && breaks < 50 && !input.Pasted {
		p.takeEach(input.Text)
		return
	}
	p.typing.lines += breaks + 1
	p.refuse("%v", err)
}

// takeComments keeps an input that holds no sentence. The sentence before it may still go on after it.
func (p *Prompt) takeComments(b *batch) {
	reader := syntax.NewReader(b.text, nil)
	reader.Next()
	p.echo(b, len(b.text))
	p.move(p.draft.Note(reader.Trailing(), b.text, len(b.text)))
	if p.typing.text != "" && len(p.typing.text) < 1<<16 {
		p.typing.text += "\n" + b.text
	} else {
		p.typing.forget()
	}
}

// run obeys the sentences of a batch, the first of them in the draft that it was started in.
func (p *Prompt) run(ctx context.Context, b *batch, firstLine int) {
	t := &p.typing
	current, joined := t.base, !t.base.Same(p.draft)
	reader := syntax.NewReaderAt(b.text, diag.Pos{Line: firstLine, Column: 1},
		func(name string) ([]syntax.Param, bool) { return current.Grammar()(name) })
	for lastLine := firstLine; !p.leaving; current, joined = p.draft, false {
		sentence, more := reader.Next()
		if !more {
			p.move(current.Note(reader.Trailing(), b.text, len(b.text)))
			if t.awaited != "" { // it was the end of a comment
				t.forget()
			}
			break
		}
		start := sentence.Span.Start
		if !b.pasted && start.Line > lastLine {
			p.showChange()
		}
		lastLine = sentence.Span.End.Line
		broken, _ := sentence.Command.(*syntax.Broken)
		incomplete := broken != nil && broken.Awaiting != "" && isLast(*reader)
		if b.pasted && !incomplete && p.passOver(ctx, b, sentence) {
			continue
		} else if !joined {
			current = p.draft
		}
		if current = current.Note(sentence.Comments, b.text, start.Offset); !joined {
			p.move(current)
		}
		t.forget()
		t.base, t.line = current, start.Line
		t.text, t.column = b.text[start.Offset:], start.Column
		if incomplete {
			p.echo(b, len(b.text))
			t.awaited = broken.Awaiting
			break
		}
		p.echo(b, draft.End(sentence).Offset)
		if b.ran = true; !p.obey(ctx, b, current, sentence) {
			break
		}
	}
	if p.echo(b, len(b.text)); len(b.failed) > 1 {
		p.note("The %s after that did not run.", wording.Plural(len(b.failed)-1, "sentence"))
	}
	p.showChange()
}

func isLast(reader syntax.Reader) bool {
	_, more := reader.Next()
	return !more
}

// obey runs one sentence in a draft, and reports whether the batch should go on.
func (p *Prompt) obey(ctx context.Context, b *batch, in draft.Draft, sentence syntax.Sentence) bool {
	p.endDoubt()
	if command, ok := sentence.Command.(*syntax.PromptCommand); ok {
		p.typing.forget()
		p.command(ctx, command, sentence)
		return ctx.Err() == nil
	}
	result, finished := compute(ctx, p, func() attempt { return attemptOf(in.Enter(ctx, sentence, b.text)) })
	if !finished {
		p.typing.forget()
		b.echoed = len(b.text)
		return false
	}
	if refusal := result.Refusal; refusal != nil {
		p.refusals, p.typing.refused = p.refusals+1, true
		p.showRefusal(refusal, p.inputName(), b.text)
		if refusal.Kind == diag.Syntax && p.console.Human && !b.pasted {
			p.typing.forget() // the next line is a new try, not more of this one
		}
		if _, isQuery := sentence.Command.(*syntax.Query); b.pasted && !isQuery {
			b.failed = []syntax.Sentence{sentence}
		}
		// What follows on a typed line counted on this.
		return b.pasted || !p.console.Human
	}
	p.accept(in, result, sentence, p.inputName(), b.text)
	return true
}

// passOver treats a paste as `check` treats a file: the rest of a proof that failed is not run, and
// at the next sentence after it that proof counts as admitted. It reports whether the sentence is such a rest.
func (p *Prompt) passOver(ctx context.Context, b *batch, sentence syntax.Sentence) bool {
	if _, commands := sentence.Command.(*syntax.PromptCommand); commands {
		b.failed = nil
		return false
	}
	ended := len(b.failed) > 0 && session.EndsProof(b.failed[len(b.failed)-1].Command)
	if !ended && !session.StartsDeclaration(sentence.Command) {
		if b.failed != nil && (p.draft.State.Proof() != nil || !draft.Asks(sentence.Command)) {
			b.failed = append(b.failed, sentence)
			return true
		}
		return false
	}
	if name := p.draft.State.Proving(); b.ran && p.draft.State.Proof() != nil {
		if len(b.failed) > 0 {
			p.echo(b, draft.End(b.failed[len(b.failed)-1]).Offset)
		}
		p.move(p.draft.GiveUp(ctx, b.failed, b.text))
		p.warn("the proof of `%s` is not finished, so it counts as admitted", name)
	}
	b.failed = nil
	return false
}

// An attempt is a sentence's outcome, with the draft after it.
type attempt struct {
	draft draft.Draft
	session.Outcome
}

func attemptOf(d draft.Draft, outcome session.Outcome) attempt { return attempt{d, outcome} }

// accept goes on to the draft that a sentence reached, and shows what it had to tell.
func (p *Prompt) accept(before draft.Draft, result attempt, sentence syntax.Sentence, file, source string) {
	p.move(result.draft)
	p.showOutcome(result.Outcome, before.State.Proof(), sentence, file, source)
	p.noteChange(before.State.Proof(), sentence.Command)
	step, steps := sentence.Command.(*syntax.Step)
	if steps && len(result.Answers) == 0 && p.console.Human {
		p.caution(before.State, step.Tactic)
	}
	if steps || session.Declares(sentence.Command) {
		p.screen.since = before.State
	}
	if p.guide.accepted != nil {
		p.guide.accepted(sentence, result.Outcome)
	}
}

// inputName is what diagnostics call the input. A person needs no name for what they just typed.
func (p *Prompt) inputName() string {
	if p.console.Human {
		return ""
	}
	return "<stdin>"
}

// echo shows a paste's lines up to the one that holds the offset, as if they had been typed.
func (p *Prompt) echo(b *batch, offset int) {
	if !b.pasted || b.echoed > offset || b.echoed >= len(b.text) {
		return
	}
	end := len(b.text)
	if i := strings.IndexByte(b.text[offset:], '\n'); i >= 0 {
		end = offset + i
	}
	lines := strings.Trim(b.text[b.echoed:end], "\n")
	if b.echoed = end + 1; lines != "" {
		margin := p.console.Out.Faint(">") + " "
		p.console.Out.Print(wording.Indent(margin, p.highlight(syntax.Printable(lines))) + "\n")
	}
}

func (p *Prompt) remember(entry string) {
	if entry = strings.TrimSpace(entry); entry != "" && entry != p.typing.remembered {
		p.typing.remembered = entry
		p.console.Remember(entry)
		_ = p.history.Add(entry) // the journal warns of a disk that cannot be written
	}
}

// interrupted is Ctrl-C at the prompt.
func (p *Prompt) interrupted(input console.Input) {
	if t := &p.typing; t.awaited != "" {
		p.remember(t.text + "\n" + input.Text)
		t.forget()
		p.note("The unfinished sentence is dropped; the Up key brings it back.")
	} else if input.Text == "" {
		p.note("To leave, type `quit` or press Ctrl-D.")
	}
}

// endOfInput refuses a sentence that can no longer be completed.
func (p *Prompt) endOfInput() {
	if t := p.typing; t.awaited != "" {
		p.remember(t.text)
		sentence, _ := syntax.NewReaderAt(t.placed(), diag.Pos{Line: t.line, Column: 1}, t.base.Grammar()).Next()
		p.obey(context.Background(), &batch{text: t.placed()}, t.base, sentence)
	}
	if p.draft.State.Proof() != nil && !p.console.Human {
		p.warn("the input ended inside the proof of `%s`", p.draft.State.Proving())
	}
}
