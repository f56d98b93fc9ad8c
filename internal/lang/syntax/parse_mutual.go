package syntax

func (t token) startsMember() bool {
	return t.isWord() && (t.text == "def" || t.text == "datatype" || t.text == "inductive")
}

func (p *parser) mutual() Command {
	opener, group, kind := p.last, &Mutual{}, p.tok.text
	p.inMutual = true
	if !p.tok.startsMember() {
		p.expected("a member")
	}
	for p.tok.startsMember() {
		if p.tok.text != kind {
			p.failf(p.tok.span, "this `mutual` is a group of `%s`s, so it cannot hold a `%s`\nclose it with `end`, and start another", kind, p.tok.text)
		}
		p.memberColumn = p.advance().span.Start.Column
		switch kind {
		case "def":
			group.Defs = append(group.Defs, p.definition())
		case "datatype":
			group.Datatypes = append(group.Datatypes, p.datatype())
		default:
			group.Inductives = append(group.Inductives, p.inductive())
		}
		p.indentContinues = false
	}
	if p.tok.is("by") || p.tok.is("proof") {
		p.failf(p.tok.span, "expected `end`, found `%s`\none proof for the whole group follows the `end` of `mutual`", p.tok.text)
	}
	p.open++
	p.leave(opener, "end")
	p.inMutual = false
	return group
}

// atFurtherMember reports, after an error, whether the line ahead starts a member of the broken group.
func (p *parser) atFurtherMember() bool {
	return p.inMutual && p.tok.startsMember() && p.tok.span.Start.Column >= p.memberColumn
}

// atGroupEnd reports, after an error, whether the `end` of the broken group is next. Where the members are
// not indented it may be a member's own, if the one after it follows with no line between.
func (p *parser) atGroupEnd() bool {
	if !p.tok.is("end") || !p.tok.first || p.tok.span.Start.Column > p.start.Column {
		return false
	}
	next := p.peek()
	return p.memberColumn > p.start.Column || !next.startsMember() || next.span.Start.Line > p.tok.span.Start.Line+1
}
