// Package walk is `rhol step`: it shows a script one step a screen.
package walk

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/console"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/prompt"
	"github.com/rhol-prover/rhol/repl/internal/screen"
	"github.com/rhol-prover/rhol/repl/internal/workspace"
)

// A frame is one screen of a walk: a sentence, and what it led to.
type frame = draft.Attempt

// A walk shows a script one step at a time. Frames are run when they are first reached.
type walk struct {
	prompt *prompt.Prompt
	view   *screen.ProofView
	source workspace.Source
	frames []frame
	at     int
	tried  bool // work at the prompt was left unsaved
}

// Run steps through a script from a line, or from its start if that is 0, and gives the exit status.
func Run(p *prompt.Prompt, file string, line int) int {
	source, ok := p.Files.Read(file)
	if !ok {
		return check.Unreadable
	}
	start := p.StateAt(source.File)
	w := &walk{prompt: p, view: p.View, source: source}
	w.frames = []frame{{Draft: draft.Open(start, source.Text), Event: session.Event{Before: start, After: start}}}
	w.forward(func(f frame) bool { return f.Sentence.Span.End.Line >= line })
	for pressed, moved := false, true; ; pressed = true {
		if moved {
			w.draw()
		}
		key, err := w.view.Console.Key()
		var stopped console.Stopped
		switch {
		case errors.As(err, &stopped):
			return 128 + int(stopped.Signal)
		case errors.Is(err, io.EOF) && !pressed && !w.view.Console.Human:
			for w.forward(anyFrame) { // nobody is pressing keys, so all is shown
				w.draw()
			}
			return w.status()
		case err != nil || key == "q":
			if w.tried {
				w.view.Say("What you did at the prompt is not saved; `rhol --resume` brings it back.")
			}
			return w.status()
		case key == "p" || key == ":":
			if status, back := w.tryOut(); !back {
				return status
			}
			moved = true
		default:
			moved = w.press(key) || w.view.Console.Editing()
		}
	}
}

func (w *walk) status() int {
	if w.frames[len(w.frames)-1].Refusal != nil {
		return check.Refused
	}
	return check.Success
}

func anyFrame(frame) bool { return true }

func opensProof(f frame) bool { return f.Before.Proof() == nil && f.Draft.State.Proof() != nil }

// press moves as a key asks, and reports whether that is to another frame. A presenter's remote control sends the page keys.
func (w *walk) press(key string) bool {
	from := w.at
	switch key {
	case "right", "down", "page down", "enter", " ", "n", "j", "l":
		w.forward(anyFrame)
	case "left", "up", "page up", "backspace", "b", "k", "h":
		w.back(anyFrame)
	case "]", "tab":
		w.forward(opensProof)
	case "[":
		w.back(opensProof)
	case "end", "G":
		w.forward(func(frame) bool { return false })
	case "home", "g":
		w.back(func(frame) bool { return false })
	}
	return w.at != from
}

func (w *walk) back(wanted func(frame) bool) {
	for w.at > 1 {
		w.at--
		if wanted(w.frames[w.at]) {
			return
		}
	}
}

// forward goes on to the next frame that is wanted, or the last, and reports whether it moved.
func (w *walk) forward(wanted func(frame) bool) (moved bool) {
	ctx, release := w.view.Console.Interruptible()
	defer release()
	for w.at+1 < len(w.frames) || w.extend(ctx) {
		w.at, moved = w.at+1, true
		if wanted(w.frames[w.at]) {
			break
		}
	}
	return moved
}

// extend runs the script up to the next sentence that is worth a screen, if there is one.
func (w *walk) extend(ctx context.Context) bool {
	last := w.frames[len(w.frames)-1]
	for d := last.Draft; last.Refusal == nil; {
		sentence, more := d.Next()
		if !more {
			break
		}
		result, finished := screen.Compute(ctx, w.view.Screen, func() frame { return d.Advance(ctx, sentence) })
		if !finished {
			break
		}
		switch sentence.Command.(type) {
		case *syntax.Proof, *syntax.Open:
			d = result.Draft
			if result.Refusal == nil {
				continue
			}
		}
		w.frames = append(w.frames, closed(ctx, result))
		return true
	}
	return false
}

// closed takes the braces that follow a step into its frame.
func closed(ctx context.Context, f frame) frame {
	for f.Refusal == nil {
		brace, _ := f.Draft.Next()
		if _, closes := brace.Command.(*syntax.Close); !closes {
			break
		}
		after := f.Draft.Advance(ctx, brace)
		if after.Refusal != nil {
			break
		}
		f.Draft, f.After, f.Sentence.Span.End = after.Draft, after.After, brace.Span.End
	}
	return f
}

// tryOut gives the user the prompt at this frame, and reports whether they then came back.
func (w *walk) tryOut() (status int, back bool) {
	p := w.prompt
	p.Guide.Commands = map[string]func(string){"step": func(string) { back, p.Leaving = true, true }}
	w.view.Say("\nThis is the prompt. `step` goes back to the walk, and `quit` leaves.")
	status = p.Loop()
	if !back {
		p.Farewell()
	}
	w.tried = w.tried || p.Work.Resumable()
	return status, back
}

func (w *walk) draw() {
	out, f := w.view.Console.Out, w.frames[w.at]
	in := screen.Text{File: w.source.File, Source: w.source.Text}
	w.prompt.Begin(f.Draft, w.source)
	w.view.ForgetChange()
	w.view.QuietOnSearches = true
	if f.Refusal == nil && f.Sentence.Command != nil {
		w.view.NoteChange(f.Event)
	}
	goals := w.view.Goals()
	w.view.ForgetChange()
	_, height := out.Size()
	told := strings.Count(goals+strings.Join(f.Answers, "\n"), "\n") + len(f.Answers) + len(f.Remarks) + 5*len(f.Warnings)
	if f.Refusal != nil {
		told += 6
	}
	out.Clear()
	title := fmt.Sprintf("%s:%d", syntax.Printable(w.source.File), max(f.Sentence.Span.Start.Line, 1))
	if proof := f.Draft.State.Proof(); proof != nil {
		title = fmt.Sprintf("%s [%s]  %s", syntax.Printable(f.Draft.State.Proving()), wording.Plural(proof.Open(), "goal"), title)
	}
	out.Print(out.Strong(screen.Clip(title, out.Width())) + "\n" + w.excerpt(f.Sentence.Span, min(max(height-told-4, 1), 12)))
	if f.Refusal != nil {
		w.view.ShowRefusal(f.Refusal, in)
	}
	w.view.ShowOutcome(f.Event, in)
	out.Print(goals)
	keys := "Space next  b back  ] [ theorem  p prompt  q quit"
	if !w.view.Console.Editing() {
		keys = "Enter next  b back  p prompt  q quit"
	} else if out.Width() < len(keys) {
		keys = "Space next  b back  p prompt  q quit"
	}
	if _, more := f.Draft.Next(); !more || f.Refusal != nil {
		_, keys, _ = strings.Cut(keys, "  ")
		keys = "The end.  " + keys
	}
	if w.view.Console.Human {
		out.Print(out.Faint(screen.Clip(keys, out.Width())))
	}
	out.Print("\n")
}

// excerpt is the script up to the end of a sentence, with as many lines before it as fill the rows.
// What comes next is not shown, so that a class can guess it.
func (w *walk) excerpt(at diag.Span, rows int) string {
	out := w.view.Console.Out
	if !out.Capable {
		rows = 0
	}
	start := strings.LastIndexByte(w.source.Text[:at.Start.Offset], '\n') + 1
	own := w.view.Fitted(w.source.Text[start:at.End.Offset])
	if out.Capable {
		own = screen.WrappedCode(w.source.Text[start:at.End.Offset], out.Width()-len("> "))
	}
	var earlier string
	for end := start - 1; end > 0; {
		begin := strings.LastIndexByte(w.source.Text[:end], '\n') + 1
		line := "  " + screen.Clip(syntax.Printable(w.source.Text[begin:end]), out.Width()-2)
		if strings.Count(earlier+own, "\n") >= rows {
			break
		}
		earlier, end = out.Faint(line)+"\n"+earlier, begin-1
	}
	margin := out.New(">") + " "
	return earlier + screen.Margined(margin, w.view.Highlight(own))
}
