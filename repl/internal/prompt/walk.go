package prompt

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
	"github.com/rhol-prover/rhol/repl/internal/store"
	"github.com/rhol-prover/rhol/tactics"
)

// A frame is one screen of a walk: a sentence, and what it led to.
type frame struct {
	attempt
	sentence syntax.Sentence
	before   *tactics.Proof
}

// A walk shows a script one step at a time. Frames are run when they are first reached.
type walk struct {
	*Prompt
	origin store.Origin
	text   string
	frames []frame
	at     int
	tried  bool // work at the prompt was left unsaved
}

// Walk steps through a script from a line, or from its start if that is 0, and gives the exit status.
func (p *Prompt) Walk(file string, line int) int {
	text, origin, ok := p.read(file)
	if !ok {
		return check.Unreadable
	}
	w := &walk{Prompt: p, origin: origin, text: text}
	w.frames = []frame{{attempt: attempt{draft: draft.Open(p.stateAt(origin.File), text)}}}
	w.forward(func(f frame) bool { return f.sentence.Span.End.Line >= line })
	for pressed, moved := false, true; ; pressed = true {
		if moved {
			w.draw()
		}
		key, err := p.console.Key()
		var stopped console.Stopped
		switch {
		case errors.As(err, &stopped):
			return 128 + int(stopped.Signal)
		case errors.Is(err, io.EOF) && !pressed && !p.console.Human:
			for w.forward(anyFrame) { // nobody is pressing keys, so all is shown
				w.draw()
			}
			return w.status()
		case err != nil || key == "q":
			if w.tried {
				w.say("What you did at the prompt is not saved; `rhol --resume` brings it back.")
			}
			return w.status()
		case key == "p" || key == ":":
			if status, back := w.prompt(); !back {
				return status
			}
			moved = true
		default:
			moved = w.press(key) || p.console.Editing()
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

func opensProof(f frame) bool { return f.before == nil && f.draft.State.Proof() != nil }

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
		if w.at--; wanted(w.frames[w.at]) {
			return
		}
	}
}

// forward goes on to the next frame that is wanted, or the last, and reports whether it moved.
func (w *walk) forward(wanted func(frame) bool) (moved bool) {
	ctx, release := w.console.Interruptible()
	defer release()
	for w.at+1 < len(w.frames) || w.extend(ctx) {
		if w.at, moved = w.at+1, true; wanted(w.frames[w.at]) {
			break
		}
	}
	return moved
}

// extend runs the script up to the next sentence that is worth a screen, if there is one.
func (w *walk) extend(ctx context.Context) bool {
	last := w.frames[len(w.frames)-1]
	for d := last.draft; last.Refusal == nil; {
		sentence, more := d.Next()
		if !more {
			break
		}
		result, finished := compute(ctx, w.Prompt, func() attempt { return attemptOf(d.Advance(ctx, sentence)) })
		if !finished {
			break
		}
		switch sentence.Command.(type) {
		case *syntax.Proof, *syntax.Open:
			if d = result.draft; result.Refusal == nil {
				continue
			}
		}
		w.frames = append(w.frames, closed(ctx, frame{result, sentence, d.State.Proof()}))
		return true
	}
	return false
}

// closed takes the braces that follow a step into its frame.
func closed(ctx context.Context, f frame) frame {
	for f.Refusal == nil {
		brace, _ := f.draft.Next()
		if _, closes := brace.Command.(*syntax.Close); !closes {
			break
		}
		after, outcome := f.draft.Advance(ctx, brace)
		if outcome.Refusal != nil {
			break
		}
		f.draft, f.sentence.Span.End = after, brace.Span.End
	}
	return f
}

// prompt lets the user try things at this frame, and reports whether they then came back.
func (w *walk) prompt() (status int, back bool) {
	w.begin(w.frames[w.at].draft, w.origin)
	w.guide.commands = map[string]func(string){"step": func(string) { back = true; w.leave() }}
	w.say("\nThis is the prompt. `step` goes back to the walk, and `quit` leaves.")
	if status = w.Loop(); !back {
		w.Farewell()
	}
	w.tried = w.tried || w.work.unsaved(w.draft) && !w.work.unrecorded
	return status, back
}

func (w *walk) draw() {
	out, f := w.console.Out, w.frames[w.at]
	w.draft, w.screen, w.toldExpand = f.draft, screen{}, true
	if f.Refusal == nil && f.sentence.Command != nil {
		w.noteChange(f.before, f.sentence.Command)
	}
	goals := w.goals()
	_, height := out.Size()
	told := strings.Count(goals+strings.Join(f.Answers, "\n"), "\n") + len(f.Answers) + len(f.Remarks) + 5*len(f.Warnings)
	if f.Refusal != nil {
		told += 6
	}
	out.Clear()
	title := fmt.Sprintf("%s:%d", syntax.Printable(w.origin.File), max(f.sentence.Span.Start.Line, 1))
	if proof := f.draft.State.Proof(); proof != nil {
		title = fmt.Sprintf("%s [%s]  %s", syntax.Printable(f.draft.State.Proving()), wording.Plural(proof.Open(), "goal"), title)
	}
	out.Print(out.Strong(clip(title, out.Width())) + "\n" + w.excerpt(f.sentence.Span, min(max(height-told-4, 1), 12)))
	if f.Refusal != nil {
		w.showRefusal(f.Refusal, w.origin.File, w.text)
	}
	w.showOutcome(session.Outcome{Answers: f.Answers, Remarks: f.Remarks, Warnings: f.Warnings, Found: f.Found}, f.before, syntax.Sentence{}, w.origin.File, w.text)
	out.Print(goals)
	w.screen = screen{}
	keys := "Space next  b back  ] [ theorem  p prompt  q quit"
	if !w.console.Editing() {
		keys = "Enter next  b back  p prompt  q quit"
	} else if out.Width() < len(keys) {
		keys = "Space next  b back  p prompt  q quit"
	}
	if _, more := f.draft.Next(); !more || f.Refusal != nil {
		_, keys, _ = strings.Cut(keys, "  ")
		keys = "The end.  " + keys
	}
	if w.console.Human {
		out.Print(out.Faint(clip(keys, out.Width())))
	}
	out.Print("\n")
}

// excerpt is the script up to the end of a sentence, with as many lines before it as fill the rows.
// What comes next is not shown, so that a class can guess it.
func (w *walk) excerpt(at diag.Span, rows int) string {
	out := w.console.Out
	if !out.Capable {
		rows = 0
	}
	start := strings.LastIndexByte(w.text[:at.Start.Offset], '\n') + 1
	own := w.fitted(w.text[start:at.End.Offset])
	if out.Capable {
		own = brokenCode(w.text[start:at.End.Offset], out.Width()-len("> "))
	}
	var earlier string
	for end := start - 1; end > 0; {
		begin := strings.LastIndexByte(w.text[:end], '\n') + 1
		line := "  " + clip(syntax.Printable(w.text[begin:end]), out.Width()-2)
		if strings.Count(earlier+own, "\n") >= rows {
			break
		}
		earlier, end = out.Faint(line)+"\n"+earlier, begin-1
	}
	margin := out.New(">") + " "
	return earlier + margined(margin, w.highlight(own))
}
