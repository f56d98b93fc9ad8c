package syntax

import (
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// command reads a sentence up to its end.
func (p *parser) command() Command {
	switch word, _ := p.word(); {
	case p.tok.is("{"):
		p.advance()
		return &Open{}
	case p.tok.is("}"):
		if p.advance(); p.tok.is(";") && !p.tok.first {
			p.failf(p.tok.span, "nothing is left for `;` after `}`, which closes its goal\nstart the next step on a line of its own")
		}
		p.accept(".")
		return &Close{}
	case !p.isCommand(word):
		p.refuseHabit(word)
		step := &Step{p.tactic()}
		p.finishSentence("the end of the step")
		return step
	}
	p.keyword = p.takeWord("a command").Text
	var command Command
	switch p.keyword {
	case "proof":
		p.accept(".")
		return &Proof{}
	case "qed":
		p.accept(".")
		return &Qed{}
	case "fail":
		return p.failure()
	case "abort":
		command = &Abort{}
	case "by":
		command = &By{p.tactic()}
	default:
		switch keywords[p.keyword].group {
		case groupDeclaration:
			command = p.declaration()
			if p.at(":=") && p.peek().is("by") && !p.peek().first {
				p.tok = p.scanner.next(&p.comments) // Lean's `:=` belongs to neither sentence
			}
			if p.tok.is("by") || p.tok.is("proof") {
				return command
			}
		case groupQuery:
			command = p.query()
		default:
			command = p.promptCommand()
		}
	}
	p.finishSentence("the end of the sentence")
	return command
}

// finishSentence checks that nothing more is written, but for a full stop.
func (p *parser) finishSentence(expected string) {
	if next := p.peek(); p.tok.is(".") && next.kind == tokenNumeral && next.span.Start == p.tok.span.End {
		p.failf(p.tok.span.To(next.span), "there is no `.%s`\na fact is taken apart with `destruct`, and a pair with `fst` and `snd`; %s", next.text, fractionForm)
	}
	if !p.accept(".") && !p.ended() && !p.tok.is("{") && !p.tok.is("}") && !p.tok.is("qed") && !p.atBullet() {
		p.expected(expected)
	}
}

// failure reads what follows `fail`.
func (p *parser) failure() Command {
	p.nest()
	if p.ended() {
		p.failf(p.last.span, "`fail` needs the sentence that must be refused, as in `fail example : 0 = 1 by refl`")
	}
	fail := &Fail{}
	inner := func() Command {
		start := p.tok.span
		var command Command
		p.indentContinues, p.annotated, p.system = false, false, ""
		if p.tok.is("{") && fail.Body == nil {
			command = &Step{p.tactic()}
			p.finishSentence("the end of the step")
		} else {
			command = p.command()
		}
		span := p.since(start).Span
		fail.Body = append(fail.Body, Sentence{Command: command, Span: span, Text: p.source(span)})
		return command
	}
	p.underFail = true
	switch inner().(type) {
	case *Theorem, *Def, *Mutual, *Typed:
		if word, _ := p.word(); word == "by" {
			inner()
		} else if word == "proof" {
			for opener, open := p.tok, true; open; {
				if p.tok.kind == tokenEnd || p.tok.kind == tokenDeclaration {
					p.unclosed(opener, "qed")
				}
				p.inFailedProof = true
				switch inner().(type) {
				case *Qed, *Abort, *By:
					open = false
				}
			}
			p.inFailedProof = false
		}
	}
	p.unnest()
	return fail
}

func (p *parser) query() Command {
	query := &Query{Verb: p.keyword}
	switch query.Verb {
	case "check", "eval", "search":
		if p.ended() {
			p.failf(p.last.span, "`%s` needs a term, as in `%[1]s length [1, 2]`", query.Verb)
		}
		if query.Verb == "search" && p.atQuote() {
			query.Name = p.verbatim()
			break
		}
		query.Term = p.term()
		if annotation := p.optionalType(); annotation != nil {
			query.Term = &Ascribe{p.since(query.Term.At()), query.Term, annotation}
		}
	case "print", "axioms", "tree":
		if query.Verb == "tree" && !p.atKind(tokenName) {
			break
		}
		if p.ended() {
			p.failf(p.last.span, "`%s` needs a name", query.Verb)
		}
		if p.tok.declared != nil {
			query.Name = p.advance().asName()
		} else if p.tok.is("(") && p.peek().declared != nil {
			opener := p.enter()
			query.Name = p.advance().asName()
			p.leave(opener, ")")
		} else if word, end := p.word(); query.Verb == "print" && end != p.tok.span.End && word != "" {
			query.Name = p.takeWord("a name")
		} else {
			query.Name = p.qualifiedName("a name")
		}
	case "help":
		query.Name = p.restOfLine()
	}
	return query
}

// restOfLine reads a topic or a file's name, which need not be made of tokens.
func (p *parser) restOfLine() Name {
	if p.tok.first || p.tok.kind == tokenEnd {
		return Name{}
	}
	if p.atQuote() {
		return p.verbatim()
	}
	s := p.rescan()
	span := diag.Span{Start: s.pos}
	for {
		s.skipWhile(func(r rune) bool { return r != '\n' && !isBlank(r) })
		span.End = s.pos
		s.skipWhile(isBlank)
		if rest := s.rest(); rest == "" || rest[0] == '\n' || rest[0] == '}' || strings.HasPrefix(rest, "--") || strings.HasPrefix(rest, "(*") {
			break
		}
	}
	p.moveTo(span.End)
	return Name{strings.TrimSuffix(p.source(span), "."), span}
}

func (p *parser) promptCommand() Command {
	command := &PromptCommand{Verb: p.keyword, Count: 1}
	switch command.Verb {
	case "undo", "redo":
		if p.atKind(tokenNumeral) {
			command.Count = p.count("the number of sentences")
		}
	case "save":
		command.File = p.restOfLine().Text
	case "load":
		quoted := p.atQuote()
		command.File = p.restOfLine().Text
		if command.File == "" {
			p.failf(p.last.span, "`load` needs a file, as in `load work.rhol` or `load work.rhol:12`")
		}
		if colon := strings.LastIndexByte(command.File, ':'); colon > 0 {
			if line, err := strconv.ParseUint(command.File[colon+1:], 10, 31); err == nil {
				command.File, command.Line = command.File[:colon], int(line)
			}
		}
		if quoted && p.at(":") && p.peek().kind == tokenNumeral {
			p.advance()
			command.Line = p.count("a line's number")
		}
	}
	return command
}
