package prompt

import (
	"context"
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/screen"
	"github.com/rhol-prover/rhol/repl/internal/workspace"
)

// Files is the commands that read and write scripts, and those that bring unsaved work back.
type Files struct{ prompt *Prompt }

// mayLeave reports whether the draft can be left with nothing lost, or else asks.
func (f Files) mayLeave(question string) bool {
	return !f.prompt.Work.AtRisk() || f.prompt.View.Confirm("Your work is not saved and will be lost. "+question)
}

// Read gives a script, or says why it cannot.
func (f Files) Read(file string) (workspace.Source, bool) {
	source, err := workspace.Read(file)
	if err != nil {
		f.prompt.View.Refuse("%v", err)
	}
	return source, err == nil
}

// Load opens a script at a line or, if that is 0, as far as it goes. It reports whether it could be read.
func (f Files) Load(file string, line int) bool {
	ctx, release := f.prompt.View.Console.Interruptible()
	defer release()
	return f.load(ctx, file, line)
}

func (f Files) load(ctx context.Context, file string, line int) bool {
	source, ok := f.Read(file)
	if ok && line > 0 {
		f.open(ctx, source, draft.AtLine(line), line)
	} else if ok {
		f.open(ctx, source, draft.AtUnfinished, 0)
	}
	return ok
}

// open runs a script up to a stop, and goes on from there.
func (f Files) open(ctx context.Context, source workspace.Source, stop draft.Stop, line int) {
	p := f.prompt
	l, finished := f.replay(ctx, source.File, source.Text, stop, line)
	if !finished {
		return
	}
	if p.Work.Resumable() {
		p.View.Say("What you had is not saved; `rhol --resume` brings it back.")
	}
	p.Begin(l.draft, source)
	l.show(p.View, "loaded "+source.File, source.File)
}

// loaded is a text that has been run as far as it goes.
type loaded struct {
	draft   draft.Draft
	text    string
	refusal *display.Diagnostic
	// warnings are of text that reads otherwise than it looks.
	warnings []*display.Diagnostic
	passed   []string // the proofs that failed on the way to a line
}

// replay runs a file's text from the start. It goes past a proof that fails if that ends above the line.
func (f Files) replay(ctx context.Context, file, text string, stop draft.Stop, line int) (loaded, bool) {
	view := f.prompt.View
	l := loaded{draft: draft.Open(f.prompt.StateAt(file), text), text: text}
	reached := func(sentence syntax.Sentence) {
		view.SetProgress(fmt.Sprint("line ", sentence.Span.Start.Line))
		for _, warning := range sentence.Warnings {
			l.warnings = append(l.warnings, &display.Diagnostic{Error: warning})
		}
	}
	return screen.Compute(ctx, view.Screen, func() loaded {
		for {
			l.draft, l.refusal = l.draft.Load(ctx, stop, reached)
			if l.refusal == nil || ctx.Err() != nil {
				return l
			}
			past, ok := l.draft.PastProof(ctx, line)
			if !ok {
				return l
			}
			l.draft, l.passed = past, append(l.passed, l.draft.State.Proving())
		}
	})
}

// show tells what was done, and how far it got. The file is empty for work that was in none.
func (l loaded) show(view *screen.ProofView, done, file string) {
	if next, ok := l.draft.Next(); ok && file != "" {
		done += fmt.Sprint(" up to line ", next.Span.Start.Line)
	}
	theorems := l.draft.State.Theorems()
	counts := map[session.Status]int{}
	for _, theorem := range theorems {
		counts[theorem.Status]++
	}
	if len(counts) > 0 {
		done += ": " + wording.Plural(counts[session.Proved], "theorem") + " proved"
	}
	if admitted := counts[session.Admitted]; admitted > 0 {
		done += fmt.Sprintf(", %d admitted", admitted)
	}
	view.Print(view.Console.Out.Good, done)
	in := screen.Text{File: file, Source: l.text}
	for _, warning := range l.warnings {
		view.ShowDiagnostic(warning, in)
	}
	for _, name := range l.passed {
		view.Warn("the proof of `%s` fails, so it counts as admitted; `save` keeps the steps from there as comments", name)
	}
	noteRest(view, l.draft)
	// A handout loads without stopping at any exercise, so the way into its first gap is shown.
	gap := slices.IndexFunc(theorems, func(t *session.Theorem) bool { return t.Status == session.Admitted })
	if gap >= 0 && file != "" && l.refusal == nil && l.draft.State.Proof() == nil {
		view.Note("`load %s:%d` opens the proof of `%s`.", file, theorems[gap].Sentence.Span.Start.Line, theorems[gap].Title())
	}
	if l.refusal != nil {
		view.Refusals++
		view.ShowRefusal(l.refusal, in)
	}
	view.ShowProof()
}
