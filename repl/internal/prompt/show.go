package prompt

import (
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/console"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/tactics"
)

// maxOtherGoals is how many goals get a line under the first.
const maxOtherGoals = 5

// screen is what has happened to the goals since they were last shown.
type screen struct {
	stale    bool
	previous *tactics.Goal  // the goal that the first one came from
	solved   bool           // a step closed the goal that it worked on
	since    *session.State // before the last statement or step, if that is what changed them
}

// say shows a message of the prompt's own, in which `code` stands out.
func (p *Prompt) say(format string, args ...any) {
	out := p.console.Out
	out.Print(emphasized(p.fitted(fmt.Sprintf(format, args...)), out.Strong))
}

// note shows a message that matters less.
func (p *Prompt) note(format string, args ...any) {
	p.print(p.console.Out.Faint, fmt.Sprintf(format, args...))
}

func (p *Prompt) print(style func(string) string, text string) {
	for line := range strings.Lines(p.fitted(text)) {
		p.console.Out.Print(style(strings.TrimSuffix(line, "\n")) + "\n")
	}
}

// refuse reports that a command did nothing.
func (p *Prompt) refuse(format string, args ...any) {
	p.refusals++
	p.showDiagnostic(&session.Diagnostic{Error: diag.Errorf(diag.IO, diag.Span{}, format, args...)}, "", "")
}

func (p *Prompt) warn(format string, args ...any) {
	p.showDiagnostic(&session.Diagnostic{Error: diag.Warningf(diag.IO, diag.Span{}, format, args...)}, "", "")
}

// fitted is text made safe and, on a terminal, broken between words. It ends in a line feed.
func (p *Prompt) fitted(text string) string {
	text = strings.TrimRight(text, "\n")
	if !p.console.Out.Capable {
		return syntax.Printable(text) + "\n"
	}
	return broken(text, p.console.Out.Width())
}

func broken(text string, width int) string {
	var lines []string
	for line := range strings.SplitSeq(syntax.Printable(text), "\n") {
		lines = append(lines, display.Wrap(line, width)...)
	}
	return strings.Join(lines, "\n") + "\n"
}

func brokenCode(text string, width int) string {
	return display.Code(syntax.Printable(text), width) + "\n"
}

// emphasized styles what stands between backquotes.
func emphasized(text string, style func(string) string) string {
	parts := strings.Split(text, "`")
	for i := 1; i < len(parts)-1; i += 2 {
		parts[i] = style(parts[i])
	}
	return strings.Join(parts, "`")
}

func firstLine(text string) string {
	if line, _, more := strings.Cut(text, "\n"); more {
		return line + " ..."
	}
	return text
}

func clip(line string, width int) string { return wording.Clip(line, width, "...") }

// highlight colours a script's text.
func (p *Prompt) highlight(text string) string {
	out := p.console.Out
	return p.painted(text, map[syntax.Class]func(string) string{
		syntax.ClassCommand: out.Strong, syntax.ClassTactic: out.Strong, syntax.ClassKeyword: out.Keyword, syntax.ClassComment: out.Faint,
	})
}

func (p *Prompt) painted(text string, styles map[syntax.Class]func(string) string) string {
	if !p.console.Out.Colored {
		return text
	}
	var result strings.Builder
	done := 0
	for _, token := range syntax.Highlight(text, p.draft.Grammar()) {
		if style, from, to := styles[token.Class], token.Span.Start.Offset, token.Span.End.Offset; style != nil && from >= done {
			result.WriteString(text[done:from])
			for line := range strings.Lines(text[from:to]) {
				body := strings.TrimSuffix(line, "\n")
				result.WriteString(style(body) + line[len(body):])
			}
			done = to
		}
	}
	return result.String() + text[done:]
}

// showRefusal leaves the goal out if it is the one on the screen.
func (p *Prompt) showRefusal(refusal *session.Diagnostic, file, source string) {
	shown := *refusal
	if proof := p.draft.State.Proof(); proof != nil && proof.Open() > 0 && shown.Goal != "" &&
		shown.Goal == (display.Layout{Printer: p.draft.State.Printer()}).Goal(proof.First(1)[0]) {
		shown.Goal = ""
	}
	p.showDiagnostic(&shown, file, source)
}

func (p *Prompt) showDiagnostic(d *session.Diagnostic, file, source string) {
	p.console.Out.Status("")
	p.console.Err.Print(p.formatted(d, file, source))
}

// formatted is a diagnostic that, on a terminal, fits the width.
func (p *Prompt) formatted(d *session.Diagnostic, file, source string) string {
	errs := p.console.Err
	paint := errs.Error
	if d.Warning {
		paint = errs.Warning
	}
	if !errs.Capable {
		return d.Format(file, source, paint)
	}
	var text strings.Builder
	lines := strings.Split(strings.TrimSuffix(d.Format(file, source, nil), "\n"), "\n")
	for i := 0; i < len(lines); i++ {
		if i == 1 && len(lines) > 2 && strings.HasSuffix(lines[2], "^") {
			excerpt, indent, mark := window(lines[1], lines[2], errs.Width())
			text.WriteString(excerpt + "\n" + indent + paint(mark) + "\n")
			i++
			continue
		}
		wrapped := strings.Join(display.Wrap(lines[i], errs.Width()), "\n")
		if severity := d.Severity() + ":"; i == 0 {
			wrapped = strings.Replace(wrapped, severity, paint(severity), 1)
		}
		text.WriteString(wrapped + "\n")
	}
	return text.String()
}

// window cuts a source line, and the line that marks a place in it, to the width around that place.
func window(excerpt, marks string, width int) (shown, indent, mark string) {
	gutter, at := strings.IndexByte(marks, '|')+2, strings.IndexByte(marks, '^')
	indent, mark = marks[:at], marks[at:]
	if dropped := at - width*2/3; console.Columns(excerpt) > width && len(marks) > width-4 && dropped > 0 && gutter+dropped+3 <= at {
		excerpt = excerpt[:gutter] + runewidth.TruncateLeft(excerpt[gutter:], dropped+3, "...")
		indent = indent[:at-dropped]
	}
	return clip(excerpt, width), indent, mark[:max(min(len(mark), width-len(indent)), 1)]
}

// showOutcome shows what an accepted sentence had to tell, given the proof as it was before.
func (p *Prompt) showOutcome(outcome session.Outcome, before *tactics.Proof, sentence syntax.Sentence, file, source string) {
	out := p.console.Out
	if _, asks := sentence.Command.(*syntax.Query); asks {
		p.showChange() // the answer is about the goals, so it goes below them
	}
	for _, answer := range outcome.Answers {
		out.Print(p.fitted(answer))
	}
	for _, found := range outcome.Found {
		if after := p.draft.State.Proof(); before != nil && after != nil && after.Open() >= before.Open() {
			p.note("found these steps, which leave goals:")
		} else {
			p.note("found this proof:")
		}
		out.Print(p.highlight(p.fitted(wording.Indent("  ", draft.Steps(found.Script)))))
	}
	if len(outcome.Found) > 0 && !p.toldExpand && p.console.Human {
		p.toldExpand = true
		p.note("`save --expand FILE` writes it in place of the search.")
	}
	for _, warning := range outcome.Warnings {
		p.showRefusal(warning, file, source)
	}
	for _, remark := range outcome.Remarks {
		p.print(out.Good, remark)
	}
}

// noteChange remembers what a command did to the proof, for when the goals are next shown.
func (p *Prompt) noteChange(before *tactics.Proof, command syntax.Command) {
	s, after := &p.screen, p.draft.State.Proof()
	switch c := command.(type) {
	case *syntax.Query, *syntax.Fail, *syntax.Proof:
		return
	case *syntax.Step:
		if _, elsewhere := c.Tactic.(*syntax.Select); elsewhere {
			s.previous, s.solved = nil, false
		} else if after.Open() < before.Open() {
			s.previous, s.solved = nil, true
		} else {
			s.previous, s.solved = &before.First(1)[0], false
		}
	case *syntax.Close:
		s.previous = nil
	default:
		s.previous, s.solved = nil, false
		if _, opens := command.(*syntax.Open); !opens {
			s.since, p.doubts.told = nil, false
		}
	}
	s.stale = true
}

// showProof shows the open proof, if there is one, with nothing marked as new.
func (p *Prompt) showProof() {
	p.noteChange(nil, nil)
	p.showChange()
}

// showChange shows the goals if they have changed.
func (p *Prompt) showChange() {
	if p.screen.stale {
		p.console.Out.Print(p.goals())
	}
	since := p.screen.since
	if p.screen = (screen{}); since != nil {
		p.doubt(since)
	}
}

// goals draws the first goal whole and the others on a line each.
func (p *Prompt) goals() string {
	out, proof := p.console.Out, p.draft.State.Proof()
	switch {
	case proof == nil:
		return ""
	case proof.Focused() == 0 && proof.Depth() > 0:
		return out.Good("This goal is proved.") + " Close it with `" + out.Strong("}") + "`.\n"
	case proof.Open() == 0:
		return out.Good("No goal is left.") + " End with `" + out.Strong("qed") + "`.\n"
	}
	keywords := map[syntax.Class]func(string) string{syntax.ClassKeyword: out.Keyword}
	code := func(line string) string { return p.painted("("+line, keywords)[1:] } // in brackets, `case` is no tactic
	layout := display.Layout{Printer: p.draft.State.Printer(), Previous: p.screen.previous, Styles: display.Styles{
		Frame: out.Faint, Name: out.Name, New: out.New, Code: code,
	}}
	var text strings.Builder
	if p.screen.solved {
		text.WriteString(out.Good("That goal is proved.") + " The next:\n")
	}
	goals := proof.First(1 + maxOtherGoals)
	// A term that cannot be printed must not end the sitting.
	if bug := tactics.Catch(func() {
		text.WriteString("\n" + layout.Goal(goals[0]) + "\n\n")
		layout.Printer.Width -= len("goal 2: ")
		for i, g := range goals[1:] {
			text.WriteString(out.Faint(fmt.Sprintf("goal %d:", i+2)) + " " + layout.Summary(g) + "\n")
		}
	}); bug != nil {
		text.WriteString(p.fitted("The goal cannot be shown: " + bug.Error()))
	}
	if more := proof.Open() - len(goals); more > 0 {
		text.WriteString(out.Faint(fmt.Sprintf("and %d more; `goals` shows all", more)) + "\n")
	}
	return text.String()
}

// margined is whole lines, each behind the margin.
func margined(margin, lines string) string {
	return wording.Indent(margin, strings.TrimSuffix(lines, "\n")) + "\n"
}
