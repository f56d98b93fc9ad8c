package course

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/prose"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Lesson is one sheet.
type Lesson struct {
	// Name is the file's path in the course, without its ending. Title is its first heading, or Name.
	Name, Title string
	File, Text  string
	// Sections has at least one, and its last is never an exercise.
	Sections  []Section
	Exercises int

	teaches bool // it has prose or an exercise
}

// Section is one proof, worked or left to the student, with all that leads up to it.
type Section struct {
	// Name is that of the theorem, or else made up. It finds the section again in an edited sheet.
	Name     string
	Parts    []Part
	Exercise *Exercise
}

// Part is shown in one piece: a block of prose, the sentences that share a line, or a statement with its `by`.
type Part struct {
	Prose     Block
	Sentences []syntax.Sentence
	Indent    int // of its first line in the sheet
}

// Exercise is a statement whose proof the student writes.
type Exercise struct {
	Number    int // in its lesson, from 1
	Statement syntax.Sentence
	Barred    []string
	// Solution is the place of the sheet's own proof.
	Solution diag.Span

	hints []syntax.Comment
}

// HasHints reports whether the sheet gives any.
func (e *Exercise) HasHints() bool { return len(e.hints) > 0 }

// Section is the position of the section of that name, or -1.
func (l *Lesson) Section(name string) int {
	return slices.IndexFunc(l.Sections, func(s Section) bool { return s.Name == name })
}

// Source is the text at a place in the sheet.
func (l *Lesson) Source(at diag.Span) string { return l.Text[at.Start.Offset:at.End.Offset] }

// Claim is what an exercise says, without its options, its name and its layout.
func (l *Lesson) Claim(e *Exercise) string {
	name := e.Statement.Command.(*syntax.Theorem).Name.Span
	return strings.Join(strings.Fields(l.Text[name.End.Offset:e.Statement.Span.End.Offset]), " ")
}

// Content is the sheet's own sentences, without its solutions, its comments and its layout.
func (l *Lesson) Content() string {
	var words []string
	for _, section := range l.Sections {
		for _, sentence := range section.sentences() {
			words = slices.AppendSeq(words, strings.FieldsSeq(sentence.Text))
		}
	}
	return strings.Join(words, " ")
}

// A cutter cuts a sheet into sections.
type cutter struct {
	*Lesson
	document *prose.Document
	section  Section
	hints    []syntax.Comment // for the exercise of this section
	remarked int              // the line of the last plain comment
}

func readLesson(name, file, text string, grammar syntax.Grammar) *Lesson {
	c := cutter{Lesson: &Lesson{Name: name, File: file, Text: text}, document: newDocument(text)}
	reader := syntax.NewReader(text, grammar)
	for sentence, more := reader.Next(); more; sentence, more = reader.Next() {
		if c.section.Exercise != nil && syntax.StartsDeclaration(sentence.Command) {
			c.endSection() // the solution has no end, which is no concern of the student's
		}
		c.take(sentence)
		if syntax.EndsProof(sentence.Command) {
			c.endSection()
		}
	}
	if c.section.Exercise != nil {
		c.endSection()
	}
	for _, comment := range reader.Trailing() {
		c.comment(comment)
	}
	c.section.Name = "the end"
	c.endSection()
	c.Title = cmp.Or(c.Title, name)
	return c.Lesson
}

func (c *cutter) take(sentence syntax.Sentence) {
	exercise := c.section.Exercise
	for _, comment := range sentence.Comments {
		leads := comment.Span.Start.Offset < sentence.Span.Start.Offset
		if _, isHint := comment.Hint(); isHint {
			c.hints = append(c.hints, comment)
		} else if leads && (exercise == nil || exercise.Solution.IsZero()) {
			c.comment(comment)
		}
	}
	if exercise != nil {
		if exercise.Solution.IsZero() {
			exercise.Solution = sentence.Span
		}
		exercise.Solution = exercise.Solution.To(sentence.Span)
		return
	}
	switch command := sentence.Command.(type) {
	case *syntax.Typed:
		c.section.Name = command.Name.Text
	case *syntax.Theorem:
		c.section.Name = command.Name.Text
		if command.Keyword == "exercise" {
			c.Exercises, c.teaches = c.Exercises+1, true
			c.section.Exercise = &Exercise{Number: c.Exercises, Statement: sentence}
			for _, tactic := range command.Without {
				c.section.Exercise.Barred = append(c.section.Exercise.Barred, tactic.Text)
			}
			return
		}
	}
	if parts := c.section.Parts; len(parts) > 0 {
		last := &parts[len(parts)-1]
		_, closes := sentence.Command.(*syntax.By)
		if n := len(last.Sentences); n > 0 && (closes && sentence.Comments == nil || last.Sentences[n-1].Span.End.Line == sentence.Span.Start.Line) {
			last.Sentences = append(last.Sentences, sentence)
			return
		}
	}
	c.section.Parts = append(c.section.Parts, Part{Sentences: []syntax.Sentence{sentence}, Indent: indent(sentence.Span)})
}

func (c *cutter) comment(comment syntax.Comment) {
	if _, isProse := comment.Prose(); !isProse {
		c.remark(comment)
		return
	}
	c.teaches = true
	for _, block := range readBlocks(c.document, comment) {
		if block.Kind == Heading && c.Title == "" && len(c.Sections)+len(c.section.Parts) == 0 {
			c.Title = block.Text
		} else {
			c.section.Parts = append(c.section.Parts, Part{Prose: block})
		}
	}
}

// remark keeps a plain comment. Comments on lines that follow each other are one paragraph.
func (c *cutter) remark(comment syntax.Comment) {
	if _, isHint := comment.Hint(); isHint {
		return
	}
	text, isBlock := comment.Block()
	if !isBlock {
		text = strings.TrimPrefix(comment.Text, "--")
	}
	text = strings.TrimSpace(text)
	if parts := c.section.Parts; len(parts) > 0 && parts[len(parts)-1].Prose.Kind == Remark && c.remarked+1 == comment.Span.Start.Line {
		parts[len(parts)-1].Prose.Text += " " + text
	} else {
		c.section.Parts = append(parts, Part{Prose: Block{Remark, text}, Indent: indent(comment.Span)})
	}
	c.remarked = comment.Span.End.Line
}

func indent(at diag.Span) int { return min(at.Start.Column-1, 16) }

func (c *cutter) endSection() {
	if exercise := c.section.Exercise; exercise != nil {
		exercise.hints = c.hints
		if exercise.Solution.IsZero() {
			exercise.Solution = diag.Span{Start: exercise.Statement.Span.End, End: exercise.Statement.Span.End}
		}
	}
	c.section.Name = cmp.Or(c.section.Name, fmt.Sprint("part ", len(c.Sections)+1))
	c.Sections = append(c.Sections, c.section)
	c.section, c.hints = Section{}, nil
}
