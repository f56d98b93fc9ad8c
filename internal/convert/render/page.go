package render

import (
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"strings"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	pageStyle string
)

// pageFormat is what the page's column holds, on a screen and on paper.
var pageFormat = format{width: 94, height: 36}

type page struct {
	File, Title string
	// Headed says that the prose has a title of its own.
	Headed   bool
	Policy   string
	Style    template.CSS
	Sections []*section
	Theorems []*theorem
	Errors   int
}

// A section is some prose and the script that follows it.
type section struct {
	Prose    template.HTML
	Passages []*passage
}

// A passage is lines of the script with what the sentences that end on the last one had to tell.
type passage struct {
	Lines     []line
	Snapshots []*snapshot
	Messages  []message
	Theorems  []*theorem
	// Skipped marks the rest of a proof that has failed.
	Skipped bool
}

// A message is an answer, a warning or an error.
type message struct{ Kind, Headline, Rest string }

func newMessage(kind, text string) message {
	headline, rest, _ := strings.Cut(strings.TrimRight(text, "\n"), "\n")
	return message{kind, headline, rest}
}

type theorem struct {
	*session.Theorem
	Anchor string
	Parts  []*part
}

func pageOf(file string, report session.Report, events []session.Event) (string, error) {
	b := pageBuilder{page: page{File: syntax.Printable(file), Errors: len(report.Errors()), Sections: []*section{{}}},
		text: report.Text, events: events, tokens: syntax.Highlight(report.Text, report.Final.Dialect()), prose: newProseWriter(report.Text)}
	b.build()
	b.Title, b.Headed = cmp.Or(b.prose.title, b.File), b.prose.title != ""

	// The policy admits this one style sheet, so a width is a class and not an attribute.
	style := pageStyle
	for n := range maxIndent + 1 {
		style += fmt.Sprintf(".n%d{--n:%[1]dch}", n)
	}
	digest := sha256.Sum256([]byte(style))
	b.Style = template.CSS(style)
	b.Policy = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src 'sha256-" +
		base64.StdEncoding.EncodeToString(digest[:]) + "'"

	var out strings.Builder
	functions := template.FuncMap{"term": painter{}.line, "printable": syntax.Printable, "within": within}
	err := template.Must(template.New("page").Funcs(functions).Parse(pageTemplate)).Execute(&out, b.page)
	return out.String(), err
}

// A placed inference knows its theorem, since the links between parts must be unique in the page.
type placed struct {
	*inference
	Anchor string
}

func within(anchor string, n *inference) placed { return placed{n, anchor} }

// pageBuilder goes through the text, its tokens and its events once, in step.
type pageBuilder struct {
	page
	text   string
	tokens []syntax.Token
	events []session.Event
	prose  *proseWriter
	// lines are those that no passage has yet, and starts their offsets.
	lines  []line
	starts []int
}

func (b *pageBuilder) build() {
	for from := 0; from < len(b.text); {
		for len(b.tokens) > 0 && b.tokens[0].Span.End.Offset <= from {
			b.tokens = b.tokens[1:]
		}
		rest, _, _ := strings.Cut(b.text[from:], "\n")
		to := from + len(rest)
		next := to + 1
		comment, hasProse := b.proseIn(from, to)
		if hasProse {
			to, next = comment.Span.Start.Offset, comment.Span.End.Offset
		}
		// Blank lines stay only between two lines of script.
		if strings.TrimSpace(b.text[from:to]) != "" || len(b.lines)+len(b.current().Passages) > 0 {
			b.lines, b.starts = append(b.lines, paint(b.text, from, to, b.tokens, scriptStyles)), append(b.starts, from)
		}
		b.tellUpTo(to)
		if hasProse {
			b.endSection()
			b.Sections = append(b.Sections, &section{Prose: b.prose.html(comment)})
		}
		from = next
	}
	b.tellUpTo(len(b.text))
	b.endSection()
}

// proseIn is the first prose that starts between two offsets. Inside a sentence it is a comment like any other.
func (b *pageBuilder) proseIn(from, to int) (comment syntax.Comment, found bool) {
	events := b.events
	for _, token := range b.tokens {
		start := token.Span.Start.Offset
		if start >= to {
			break
		}
		for len(events) > 0 && events[0].Sentence.Span.End.Offset <= start {
			events = events[1:]
		}
		if token.Class == syntax.ClassComment && start >= from && (len(events) == 0 || start < events[0].Sentence.Span.Start.Offset) {
			comment = syntax.Comment{Text: b.text[start:token.Span.End.Offset], Span: token.Span}
			if _, isProse := comment.Prose(); isProse {
				return comment, true
			}
		}
	}
	return syntax.Comment{}, false
}

func (b *pageBuilder) current() *section { return b.Sections[len(b.Sections)-1] }

// pass makes a passage of the first lines that have none.
func (b *pageBuilder) pass(p *passage, count int) {
	p.Lines, b.lines, b.starts = b.lines[:count], b.lines[count:], b.starts[count:]
	b.current().Passages = append(b.current().Passages, p)
}

func (b *pageBuilder) endSection() {
	count := len(b.lines)
	for count > 0 && strings.TrimSpace(string(b.lines[count-1].HTML)) == "" {
		count--
	}
	if count > 0 {
		b.pass(&passage{}, count)
	}
	b.lines, b.starts = nil, nil
}

// tellUpTo makes a passage of the sentences that end by an offset.
func (b *pageBuilder) tellUpTo(offset int) {
	if len(b.events) == 0 || b.events[0].Sentence.Span.End.Offset > offset {
		return
	}
	earlier := 0
	for earlier+1 < len(b.starts) && b.starts[earlier+1] <= b.events[0].Sentence.Span.Start.Offset {
		earlier++
	}
	if earlier > 0 {
		b.pass(&passage{}, earlier)
	}
	p := &passage{Skipped: b.events[0].Skipped}
	for len(b.events) > 0 && b.events[0].Sentence.Span.End.Offset <= offset {
		event := b.events[0]
		b.events = b.events[1:]
		b.tell(p, event)
	}
	if len(p.Snapshots) == 1 {
		p.Snapshots[0].After = ""
	}
	b.pass(p, len(b.lines))
}

func (b *pageBuilder) tell(p *passage, event session.Event) {
	// The goal between a } and a { is shown by the second.
	_, closes := event.Sentence.Command.(*syntax.Close)
	opensNext := false
	if len(b.events) > 0 {
		_, opensNext = b.events[0].Sentence.Command.(*syntax.Open)
	}
	if !closes || !opensNext {
		if s := snapshotOf(event); s != nil {
			p.Snapshots = append(p.Snapshots, s)
		}
	}
	for _, answer := range event.Answers {
		p.Messages = append(p.Messages, newMessage("answer", answer))
	}
	for _, d := range event.Diagnostics() {
		p.Messages = append(p.Messages, newMessage(d.Severity(), d.Format("", b.text, nil)))
	}
	for _, ended := range event.Ended {
		t := &theorem{Theorem: ended, Anchor: fmt.Sprint("theorem.", len(b.Theorems)+1)}
		if ended.Derivation != nil {
			t.Parts = pageFormat.split(event.After, ended.Derivation)
		}
		p.Theorems, b.Theorems = append(p.Theorems, t), append(b.Theorems, t)
	}
}
