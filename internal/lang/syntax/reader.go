package syntax

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// Reader cuts a decoded text into sentences. It asks its Language as it goes, so a tactic or an
// operator that one sentence declares is known to the next.
type Reader struct {
	p        parser
	language Language
}

// NewReader reads text from its start.
func NewReader(text string, language Language) *Reader {
	return NewReaderAt(text, diag.Pos{Line: 1, Column: 1}, language)
}

// NewReaderAt reads text from a place between two sentences.
func NewReaderAt(text string, at diag.Pos, language Language) *Reader {
	return &Reader{newParser(scanner{text: text, pos: at}, Dialect{}), language}
}

// Next reads a sentence, and reports false at the end of the text. After a syntax error it returns
// a *Broken command and goes on at the next place where a sentence is likely to start.
func (r *Reader) Next() (Sentence, bool) {
	p := &r.p
	p.switchTo(dialectOf(r.language))
	if p.tok.is(":=") && p.last.kind == tokenEnd && p.peek().is("by") {
		p.skip() // reading goes on after a statement, and Lean's `:=` belongs to neither sentence
	}
	if p.tok.kind == tokenEnd {
		return Sentence{}, false
	}
	start := p.tok.span
	p.sentenceState = sentenceState{start: start.Start}
	var command Command
	if broken := p.attempt(func() { command = p.command() }); broken != nil {
		if p.underFail {
			broken.Keyword, broken.Name = "fail", Name{}
		}
		p.resynchronize()
		command = broken
	}
	span := p.since(start).Span
	r.learn(command)
	if keywords[p.keyword].group != groupPrompt { // whose options start with two dashes
		p.warnOfComments()
	}
	return Sentence{command, span, p.source(span), p.takeComments(), p.warnings}, true
}

// learn takes note of an operator, for a client that reads a text without running it.
func (r *Reader) learn(command Command) {
	infix, declares := command.(*Infix)
	if _, changes := r.language.(Changing); declares && !changes {
		dialect := r.p.dialect
		dialect.Operators = dialect.Operators.With(infix.Fixity())
		r.language = dialect
	}
}

// Trailing gives the comments after the last sentence, once Next has reported the end.
func (r *Reader) Trailing() []Comment { return r.p.comments }

// takeComments removes the comments up to the end of the line just read.
func (p *parser) takeComments() []Comment {
	n := 0
	for n < len(p.comments) && p.comments[n].Span.Start.Line <= p.last.span.End.Line {
		n++
	}
	if n == 0 {
		return nil
	}
	taken := p.comments[:n:n]
	p.comments = p.comments[n:]
	return taken
}

// Heading is what a theorem says before its statement.
type Heading struct {
	Name Name
	Doc  string
	Simp bool
	At   diag.Pos // where the theorem starts
}

// SkipTheorem passes a `theorem` with its proof, if one is next, and reads only its heading. All lines
// are taken for its own up to one that starts with a declaration's word, so the text must be laid out
// as the library's is.
func (r *Reader) SkipTheorem() (Heading, bool) {
	p, before := &r.p, r.p
	if word, _ := p.word(); word != "theorem" {
		return Heading{}, false
	}
	p.sentenceState = sentenceState{start: p.tok.span.Start}
	var theorem Theorem
	if p.attempt(func() { p.keyword = p.advance().text; p.heading(&theorem) }) != nil {
		*p = before
		return Heading{}, false
	}
	heading := Heading{theorem.Name, Doc(p.comments, p.start), theorem.Simp, p.start}
	p.comments = nil
	p.moveTo(nextDeclaration(p.scanner.text, p.last.span.End))
	return heading, true
}

// nextDeclaration is the first line after pos that starts with a declaration's word, or the end of the
// text. If lines that start with `--` stand directly above that, it is the first of them.
func nextDeclaration(text string, pos diag.Pos) diag.Pos {
	start, next := pos.Offset, pos
	for line := range strings.Lines(text[start:]) {
		if word, _, _ := strings.Cut(line, " "); pos.Offset > start && IsDeclarationWord(word) {
			break
		}
		pos = diag.Pos{Offset: pos.Offset + len(line), Line: pos.Line + 1, Column: 1}
		if !strings.HasPrefix(line, "--") {
			next = pos
		}
	}
	return next
}

// resynchronize passes the rest of a broken sentence. It never goes back, so reading stays linear.
func (p *parser) resynchronize() {
	if p.tok.span.Start == p.start {
		p.skip()
	}
	declaration := IsDeclarationWord(p.keyword)
	p.indentContinues = false
	for braces := p.blocks; p.tok.kind != tokenEnd; p.skip() {
		if p.tok.kind == tokenDeclaration && !p.atFurtherMember() {
			return
		}
		if p.inMutual && p.atGroupEnd() {
			p.inMutual = false
		}
		word, _ := p.word()
		switch {
		case p.inFailedProof:
			p.inFailedProof = word != "qed"
		case p.tok.is("qed"):
			return
		case declaration:
			if p.tok.first && p.followsDeclaration(word) {
				return
			}
		case braces == 0 && (p.tok.is("}") || p.tok.first && p.followsStep()):
			return
		case p.tok.is("{"):
			braces++
		case p.tok.is("}"):
			braces--
		}
	}
}

// followsDeclaration reports whether the line ahead is no part of a broken declaration.
func (p *parser) followsDeclaration(word string) bool {
	if word == "by" || word == "proof" {
		if p.inMutual && p.tok.span.Start.Column > p.start.Column {
			return false
		}
		p.inFailedProof = p.underFail && word == "proof"
		return !p.underFail
	}
	outdented := p.tok.span.Start.Column <= p.start.Column
	if p.atFurtherMember() {
		return false
	}
	if _, advice := foreignCommand(word); p.isCommand(word) || advice != "" && !reserved[word] {
		return outdented
	}
	// Here `case` and `let` are more likely terms than tactics.
	return outdented && !reserved[word] && p.startsSentence()
}

// followsStep reports whether the line ahead is no part of a broken step or query.
func (p *parser) followsStep() bool {
	if p.startsSentence() || p.atBullet() {
		return true
	}
	return p.tok.span.Start.Column <= p.start.Column && !p.continuesLine() && !p.startsLink() && !p.tok.is(")") && !p.tok.is("]")
}

// Awaiting tells what the lines typed so far still need, such as "`)`" or "a term". It is empty when
// their last sentence is complete, or wrong whatever follows.
func Awaiting(text string, language Language) string {
	awaiting := ""
	for reader := NewReader(text, language); ; {
		sentence, ok := reader.Next()
		if !ok {
			return awaiting
		}
		awaiting = ""
		if broken, ok := sentence.Command.(*Broken); ok {
			awaiting = broken.Awaiting
		}
	}
}

// Continues reports whether, in a file, line would be part of the sentence before it, whose text is
// previous. The prompt then takes that sentence back and runs the two joined by a line feed.
func Continues(previous, line string, language Language) bool {
	for reader := NewReader(previous+"\n"+line, language); ; {
		sentence, ok := reader.Next()
		if !ok || sentence.Span.End.Offset > len(previous) {
			return ok && sentence.Span.Start.Offset < len(previous)
		}
	}
}
