package syntax

func (p *parser) infix() Command {
	infix := &Infix{Assoc: map[string]Assoc{"infixl": AssocLeft, "infixr": AssocRight}[p.keyword]}
	if p.tok.kind != tokenNumeral {
		p.expected("a level")
	}
	infix.Level = Level(p.count("a level"))
	if !p.atQuote() {
		p.expected("a symbol in double quotes")
	}
	infix.Symbol = p.verbatim()
	p.expectOne("=", ":=")
	infix.Name = p.qualifiedName("the name of a function or constructor")
	return infix
}
