package syntax

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

func (p *parser) record() Command {
	p.open++
	record := &Record{Name: p.declaredName(), Params: p.typeParameters()}
	opener := p.expect("where")
	p.inRecord = true
	p.accept("|")
	for record.Fields == nil || p.tok.kind == tokenName && p.atField() {
		fields := []Binder{{Name: p.newName("a field's name")}}
		for p.tok.kind == tokenName {
			fields = append(fields, Binder{Name: p.newName("a field's name")})
		}
		p.expect(":")
		annotate(fields, p.typ())
		record.Fields = append(record.Fields, fields...)
		if p.tok.is(",") || p.tok.is(";") || p.tok.is("|") {
			p.advance()
		}
	}
	p.inRecord = false
	p.leave(opener, "end")
	return record
}

// atField reports whether `x :` is next, or `x y :` where no type goes on.
func (p *parser) atField() bool {
	if p.tok.kind != tokenName {
		return false
	}
	ahead := p.scanner
	next := ahead.next(nil)
	if p.tok.first || p.last.is(",") || p.last.is(";") || p.last.is("|") {
		for next.kind == tokenName && !next.first {
			next = ahead.next(nil)
		}
	}
	return next.is(":")
}

// atRecord reports whether a `{` is next that starts a record. Outside brackets, it may start the steps for a
// goal instead, as in `exact H { apply F with x := 1 }`.
func (p *parser) atRecord() bool {
	if !p.tok.is("{") {
		return false
	}
	ahead := p.lookAhead()
	word, _ := ahead.word()
	takes := func(kinds ...Kind) bool {
		params, _ := p.params(word)
		return slices.ContainsFunc(params, func(param Param) bool { return slices.Contains(kinds, param.Kind) })
	}
	switch second := ahead.peek(); {
	case p.open > 0 && !p.tok.first:
		return true
	case ahead.tok.kind == tokenName && second.is(":="):
		return !takes(ArgClaim)
	case ahead.tok.kind == tokenName && second.is("with"):
		return !takes(ArgWith, ArgBindings)
	}
	if p.open == 0 && (ahead.tok.is("{") || ahead.startsSentence()) {
		return false
	}
	for depth := 0; depth >= 0 && !ahead.cutShort(); ahead.skip() {
		switch t := ahead.tok; {
		case depth == 0 && t.is("with"):
			return true
		case depth == 0 && (t.is(";") || t.first && ahead.last.kind != tokenEnd || t.is(".") && !ahead.atQualifier()):
			return false
		case t.is("(") || t.is("[") || t.is("{"):
			depth++
		case t.is(")") || t.is("]") || t.is("}"):
			depth--
		}
	}
	return false
}

func (p *parser) recordValue() Term {
	opener := p.enter()
	record := &RecordValue{}
	if next := p.peek(); p.tok.kind != tokenName || !next.is(":=") && !next.is("=") && !next.is(":") {
		record.Base = p.term()
		p.expect("with")
	}
	for more := true; more; {
		record.Fields = append(record.Fields, p.binding("a field's name"))
		more = p.accept(",") && !p.tok.is("}")
	}
	if p.tok.is(";") || p.tok.is(":=") {
		p.failf(p.tok.span, "expected `,` or `}`, found `%s`\nthe fields of a record have commas between, as in `{ x := 1, y := 2 }`", p.tok.text)
	}
	p.leave(opener, "}")
	record.Node = p.since(opener.span)
	return record
}

// projections reads the `.f.g` after a bracket.
func (p *parser) projections(start diag.Span, record Term) Term {
	for p.atQualifier() && !p.atFullStop() {
		p.advance()
		field := p.name("a field's name")
		record = &Project{p.since(start), record, field}
	}
	return record
}

// atFullStop reports whether the dot ahead ends the sentence, as in `apply (F x).auto`.
func (p *parser) atFullStop() bool {
	ahead := p.lookAhead()
	isField := p.dialect.IsField != nil && p.dialect.IsField(ahead.tok.text)
	return p.open == 0 && !isField && ahead.startsSentence()
}
