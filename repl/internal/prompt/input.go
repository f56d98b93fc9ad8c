package prompt

import (
	"context"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/console"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/screen"
	"github.com/rhol-prover/rhol/repl/internal/store"
	"github.com/rhol-prover/rhol/repl/internal/workspace"
)

// Input gathers lines into sentences. It keeps the last, which later lines may add to.
type Input struct {
	prompt  *Prompt
	view    *screen.ProofView
	work    *workspace.Workspace
	history store.History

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
func (in *Input) placed() string { return strings.Repeat(" ", in.column-1) + in.text }

func (in *Input) forget() { in.text, in.awaited, in.refused = "", "", false }

// Awaited is what the sentence being typed still needs, or is empty.
func (in *Input) Awaited() string { return in.awaited }

// A batch is one input, with the earlier lines that it continues.
type batch struct {
	text   string
	pasted bool
	echoed int // how much of the text is on the screen
	ran    bool
	last   bool // no input follows
	// failed is the sentences from a refusal in a paste to the end of its proof. As in a file, they are not run.
	failed []syntax.Sentence
}

// Take obeys one input.
func (in *Input) Take(input console.Input) {
	first := in.lines + 1
	text, err := syntax.Decode([]byte(input.Text))
	if err != nil {
		in.undecoded(input, err)
		return
	}
	if strings.Contains(text, "\n") && len(in.prompt.Guide.Commands) > 0 && !in.view.Console.Editing() {
		in.takeEach(text)
		return
	}
	in.lines += strings.Count(text, "\n") + 1
	word, argument, _ := strings.Cut(strings.TrimSpace(text), " ")
	if command := in.prompt.Guide.Commands[word]; command != nil && in.awaited == "" && !input.Pasted {
		in.remember(text)
		in.forget()
		command(strings.TrimSpace(argument))
		return
	}
	if word == "" && strings.HasSuffix(in.text, "\n") || argument == "" && slices.Contains([]string{"quit", "exit", "help", "undo"}, word) {
		defer in.showWayOut()
	}

	b := &batch{text: text, pasted: input.Pasted}
	if in.awaited != "" || in.text != "" && syntax.Continues(in.placed(), text, in.base.Dialect()) {
		b.text, b.echoed, first = in.placed()+"\n"+text, len(in.placed())+1, in.line
		if in.refused {
			in.view.Refusals, in.refused = in.view.Refusals-1, false
		}
	} else if _, speaks := syntax.NewReader(text, in.work.Draft().Dialect()).Next(); speaks {
		in.base = in.work.Draft()
	} else {
		in.takeComments(b)
		return
	}
	if in.view.Console.Human {
		first = 1
	}
	ctx, release := in.view.Console.Interruptible()
	defer release()
	in.run(ctx, b, first)
	if in.awaited == "" && !b.pasted {
		in.remember(b.text)
	}
}

// showWayOut is for a person who seems to be trapped in a sentence.
func (in *Input) showWayOut() {
	if in.awaited != "" && in.view.Console.Human {
		in.view.Note("The sentence above still needs %s. Ctrl-C drops it.", in.awaited)
	}
}

// takeEach takes a block line by line: for a guide, whose commands are lines, or to find one that is not text.
func (in *Input) takeEach(block string) {
	for line := range strings.SplitSeq(block, "\n") {
		if !in.prompt.Leaving {
			in.Take(console.Input{Text: strings.TrimSuffix(line, "\r")})
		}
	}
}

// undecoded refuses the lines of an input that are not text. Among a few lines, it takes the others.
func (in *Input) undecoded(input console.Input, err error) {
	breaks := strings.Count(input.Text, "\n")
	if 0 < breaks && breaks < 50 && !input.Pasted {
		in.takeEach(input.Text)
		return
	}
	in.lines += breaks + 1
	in.view.Refuse("%v", err)
}

// takeComments keeps an input that holds no sentence. The sentence before it may still go on after it.
func (in *Input) takeComments(b *batch) {
	reader := syntax.NewReader(b.text, nil)
	reader.Next()
	in.echo(b, len(b.text))
	in.work.Move(in.work.Draft().Note(reader.Trailing(), b.text, len(b.text)))
	if in.text != "" && len(in.text) < 1<<16 {
		in.warnOfComments(b.text)
		in.text += "\n" + b.text
	} else {
		in.forget()
	}
}

// warnOfComments is for lines such as `--> q`, which were meant to continue the sentence before them.
func (in *Input) warnOfComments(lines string) {
	joined := &batch{text: in.placed() + "\n" + lines}
	sentence, _ := syntax.NewReaderAt(joined.text, diag.Pos{Line: in.line, Column: 1}, in.base.Dialect()).Next()
	for _, warning := range sentence.Warnings {
		if warning.Span.Start.Offset > len(in.placed()) {
			in.view.ShowDiagnostic(&display.Diagnostic{Error: warning}, in.textOf(joined))
		}
	}
}

// run obeys the sentences of a batch, the first of them in the draft that it was started in.
func (in *Input) run(ctx context.Context, b *batch, firstLine int) {
	current, joined := in.base, !in.base.Same(in.work.Draft())
	reader := syntax.NewReaderAt(b.text, diag.Pos{Line: firstLine, Column: 1},
		syntax.Changing(func() syntax.Dialect { return current.Dialect() }))
	for lastLine := firstLine; !in.prompt.Leaving; current, joined = in.work.Draft(), false {
		sentence, more := reader.Next()
		if !more {
			in.work.Move(current.Note(reader.Trailing(), b.text, len(b.text)))
			if in.awaited != "" { // it was the end of a comment
				in.forget()
			}
			break
		}
		start := sentence.Span.Start
		if !b.pasted && start.Line > lastLine {
			in.view.ShowChange()
		}
		lastLine = sentence.Span.End.Line
		broken, _ := sentence.Command.(*syntax.Broken)
		incomplete := broken != nil && broken.Awaiting != "" && isLast(*reader)
		if b.pasted && !incomplete && in.passOver(ctx, b, sentence) {
			continue
		} else if !joined {
			current = in.work.Draft()
		}
		current = current.Note(sentence.Comments, b.text, start.Offset)
		if !joined {
			in.work.Move(current)
		}
		in.forget()
		in.base, in.line = current, start.Line
		in.text, in.column = b.text[start.Offset:], start.Column
		if incomplete {
			in.echo(b, len(b.text))
			in.awaited = broken.Awaiting
			break
		}
		in.echo(b, sentence.End().Offset)
		b.ran = true
		if !in.obey(ctx, b, current, sentence) {
			break
		}
	}
	in.echo(b, len(b.text))
	if len(b.failed) > 1 {
		in.view.Note("The %s after that did not run.", wording.Plural(len(b.failed)-1, "sentence"))
	}
	in.view.ShowChange()
}

func isLast(reader syntax.Reader) bool {
	_, more := reader.Next()
	return !more
}

// obey runs one sentence in a draft, and reports whether the batch should go on.
func (in *Input) obey(ctx context.Context, b *batch, from draft.Draft, sentence syntax.Sentence) bool {
	in.view.StopSearch()
	if command, ok := sentence.Command.(*syntax.PromptCommand); ok {
		in.forget()
		in.prompt.command(ctx, command, sentence)
		return ctx.Err() == nil
	}
	result, finished := screen.Compute(ctx, in.view.Screen, func() draft.Attempt { return from.Enter(ctx, sentence, b.text) })
	if !finished {
		in.forget()
		b.echoed = len(b.text)
		return false
	}
	if in.lacksClause(b, sentence, result.Refusal) {
		in.awaited = "another clause"
		return false
	}
	if refusal := result.Refusal; refusal != nil {
		in.view.Refusals, in.refused = in.view.Refusals+1, true
		for _, d := range result.Diagnostics() {
			in.view.ShowRefusal(d, in.textOf(b))
		}
		if refusal.Kind == diag.Syntax && in.view.Console.Human && !b.pasted {
			in.forget() // the next line is a new try, not more of this one
		}
		if _, isQuery := sentence.Command.(*syntax.Query); b.pasted && !isQuery {
			b.failed = []syntax.Sentence{sentence}
		}
		// What follows on a typed line counted on this.
		return b.pasted || !in.view.Console.Human
	}
	in.prompt.accept(result, in.textOf(b))
	return true
}

// lacksClause reports whether the line just typed ends a definition whose clauses do not yet cover every value.
// After an empty line that is an error.
func (in *Input) lacksClause(b *batch, sentence syntax.Sentence, refusal *display.Diagnostic) bool {
	def, defines := sentence.Command.(*syntax.Def)
	if !defines || refusal == nil || refusal.Kind != diag.Definition || refusal.Span != def.Clauses || b.pasted || b.last {
		return false
	}
	return strings.Trim(b.text[sentence.End().Offset:], " \t") == ""
}

// passOver treats a paste as `check` treats a file: the rest of a proof that failed is not run, and
// at the next sentence after it that proof counts as admitted. It reports whether the sentence is such a rest.
func (in *Input) passOver(ctx context.Context, b *batch, sentence syntax.Sentence) bool {
	if _, commands := sentence.Command.(*syntax.PromptCommand); commands {
		b.failed = nil
		return false
	}
	ended := len(b.failed) > 0 && syntax.EndsProof(b.failed[len(b.failed)-1].Command)
	if !ended && !syntax.StartsDeclaration(sentence.Command) {
		if b.failed != nil && (in.work.Draft().State.Proof() != nil || !syntax.Asks(sentence.Command)) {
			b.failed = append(b.failed, sentence)
			return true
		}
		return false
	}
	if name := in.work.Draft().State.Proving(); b.ran && in.work.Draft().State.Proof() != nil {
		if len(b.failed) > 0 {
			in.echo(b, b.failed[len(b.failed)-1].End().Offset)
		}
		in.work.Move(in.work.Draft().GiveUp(ctx, b.failed, b.text))
		in.view.Warn("the proof of `%s` is not finished, so it counts as admitted", name)
	}
	b.failed = nil
	return false
}

// textOf names the input for diagnostics. A person needs no name for what they just typed.
func (in *Input) textOf(b *batch) screen.Text {
	if in.view.Console.Human {
		return screen.Text{Source: b.text}
	}
	return screen.Text{File: "<stdin>", Source: b.text}
}

// echo shows a paste's lines up to the one that holds the offset, as if they had been typed.
func (in *Input) echo(b *batch, offset int) {
	if !b.pasted || b.echoed > offset || b.echoed >= len(b.text) {
		return
	}
	end := len(b.text)
	if i := strings.IndexByte(b.text[offset:], '\n'); i >= 0 {
		end = offset + i
	}
	lines := strings.Trim(b.text[b.echoed:end], "\n")
	b.echoed = end + 1
	if lines != "" {
		margin := in.view.Console.Out.Faint(">") + " "
		in.view.Console.Out.Print(wording.Indent(margin, in.view.Highlight(syntax.Printable(lines))) + "\n")
	}
}

func (in *Input) remember(entry string) {
	entry = strings.TrimSpace(entry)
	if entry != "" && entry != in.remembered {
		in.remembered = entry
		in.view.Console.Remember(entry)
		_ = in.history.Add(entry) // the journal warns of a disk that cannot be written
	}
}

// Interrupted is Ctrl-C at the prompt.
func (in *Input) Interrupted(input console.Input) {
	if in.awaited != "" {
		in.remember(in.text + "\n" + input.Text)
		in.forget()
		in.view.Note("The unfinished sentence is dropped; the Up key brings it back.")
	} else if input.Text == "" {
		in.view.Note("To leave, type `quit` or press Ctrl-D.")
	}
}

// End refuses a sentence that can no longer be completed.
func (in *Input) End() {
	if in.awaited != "" {
		in.remember(in.text)
		sentence, _ := syntax.NewReaderAt(in.placed(), diag.Pos{Line: in.line, Column: 1}, in.base.Dialect()).Next()
		in.obey(context.Background(), &batch{text: in.placed(), last: true}, in.base, sentence)
	}
	if in.work.Draft().State.Proof() != nil && !in.view.Console.Human {
		in.view.Warn("the input ended inside the proof of `%s`", in.work.Draft().State.Proving())
	}
}
