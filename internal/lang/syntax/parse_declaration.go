package syntax

import (
	"slices"
	"strconv"
)

// declaration reads what follows the keyword of a declaration.
func (p *parser) declaration() Command {
	if keywords[p.keyword].theorem {
		return p.theorem()
	}
	switch p.keyword {
	case "def":
		return p.definition()
	case "datatype":
		return p.datatype()
	case "inductive":
		return p.inductive()
	case "mutual":
		return p.mutual()
	case "type":
		return p.abbreviation()
	case "record":
		return p.record()
	case "infix", "infixl", "infixr":
		return p.infix()
	case "const":
		name := p.declaredName()
		p.expect(":")
		return &Const{name, p.typ()}
	case "axiom":
		return &Axiom{p.declaredName(), p.statement()}
	case "import":
		if p.atQuote() {
			return &Import{p.verbatim(), true}
		}
		name := p.name("a library's name, or a file's in double quotes")
		if p.atQualifier() || p.at("/") {
			p.failf(name.Span, "a file's name needs double quotes, as in `import \"lemmas.rhol\"`")
		}
		return &Import{Name: name}
	case "tactic":
		p.declared = p.takeWord("the tactic's name")
		if word := p.declared.Text; isHardKeyword(word) || isTactical(word) || reserved[word] {
			p.failf(p.declared.Span, "`%s` is a word of the language, so it cannot name a tactic", word)
		}
		p.expectOne("=", ":=")
		return &TacticDef{p.declared, p.tactic()}
	case "levels":
		return &Levels{commaSeparated(p, func() []Name {
			chain := []Name{p.name("a level")}
			for p.accept("<") {
				chain = append(chain, p.name("a level"))
			}
			return chain
		})}
	}
	return p.typed()
}

func (p *parser) declaredName() Name {
	p.declared = p.newName("the name to declare")
	return p.declared
}

func (p *parser) newName(expected string) Name {
	p.warnOfSymbol(p.tok)
	name := p.name(expected)
	if name.Text == "_" {
		p.failf(name.Span, "expected %s, found `_`", expected)
	}
	if p.last.touches(p.tok) && (p.tok.is("-") || p.atQualifier()) {
		p.failf(p.tok.span, "a name cannot hold `%s`\nuse `_` instead", p.tok.text)
	}
	return name
}

// clauses reads `where | clause | … end`, perhaps with no clause.
func clauses[T any](p *parser, clause func() T) (all []T) {
	if !p.tok.is("where") {
		p.expected("`where`")
	}
	opener := p.advance()
	if !p.tok.is("end") {
		p.accept("|")
		for more := true; more; more = p.accept("|") {
			all = append(all, clause())
		}
	}
	p.leave(opener, "end")
	return all
}

func (p *parser) datatype() *Datatype {
	p.open++
	return &Datatype{p.declaredName(), p.typeParameters(), clauses(p, p.constructor)}
}

func (p *parser) typeParameters() (params []Name) {
	for p.tok.kind == tokenTypeVar {
		params = append(params, p.advance().asName())
	}
	return params
}

func (p *parser) constructor() Constructor {
	constructor := Constructor{Name: p.newName("a constructor's name")}
	for p.atTypeAtom() {
		if !p.tok.is("(") || !p.startsParameter() {
			constructor.Args = append(constructor.Args, p.typeAtom())
			continue
		}
		constructor.padFields()
		for _, field := range p.binderGroup() {
			if field.Name.Text == "_" {
				field.Name = Name{}
			}
			constructor.Args = append(constructor.Args, field.Type)
			constructor.Fields = append(constructor.Fields, field.Name)
		}
	}
	if constructor.Fields != nil {
		constructor.padFields()
	}
	return constructor
}

func (c *Constructor) padFields() {
	c.Fields = append(c.Fields, make([]Name, len(c.Args)-len(c.Fields))...)
}

func (p *parser) abbreviation() Command {
	name, params := p.declaredName(), p.typeParameters()
	p.expectOne("=", ":=")
	p.indentContinues = true
	return &Abbreviation{name, params, p.typ()}
}

func (p *parser) inductive() *Inductive {
	p.open++
	inductive := &Inductive{Name: p.declaredName(), Params: p.binders()}
	p.expect(":")
	inductive.Type = p.typ()
	inductive.Rules = clauses(p, func() Rule {
		name := p.newName("a rule's name")
		binders := p.binders()
		p.expect(":")
		formula := p.term()
		if binders != nil {
			formula = &Quantifier{Node: p.since(binders[0].Name.Span), Binders: binders, Body: formula}
		}
		return Rule{name, formula}
	})
	return inductive
}

func (p *parser) theorem() Command {
	theorem := &Theorem{Keyword: p.keyword, Points: 1}
	if p.keyword != "example" {
		p.heading(theorem)
	} else if p.tok.kind == tokenName && !p.tok.first {
		p.failf(p.tok.span, "an `example` has no name\nwrite `theorem %s`, or put a variable in brackets", abridge(p.tok.text))
	}
	theorem.Statement = p.statement()
	return theorem
}

// heading reads a theorem's attributes and its name.
func (p *parser) heading(theorem *Theorem) {
	for p.tok.is("[") {
		opener := p.enter()
		for more := true; more; more = p.accept(",") {
			p.attribute(theorem)
		}
		p.leave(opener, "]")
	}
	theorem.Name = p.declaredName()
}

var attributes = []string{"simp", "points", "without"}

func (p *parser) attribute(theorem *Theorem) {
	const expected = "`simp`, `points N` or `without TACTICS`"
	word, _ := p.word()
	if !slices.Contains(attributes, word) {
		p.expected(expected)
	}
	if word != "simp" && theorem.Keyword != "exercise" {
		p.failf(p.tok.span, "only an `exercise` has `%s`", word)
	}
	p.takeWord(expected)
	switch word {
	case "simp":
		theorem.Simp = true
	case "points":
		if p.tok.kind != tokenNumeral {
			p.expected("a number of points")
		}
		start := p.advance().span
		if p.tok.is(".") && p.peek().kind == tokenNumeral {
			p.advance()
			p.advance()
		}
		span := p.since(start).Span
		points, err := strconv.ParseFloat(p.source(span), 64)
		if err != nil || points > 1e6 {
			p.failf(span, "expected a number of points up to a million, found `%s`", abridge(p.source(span)))
		}
		theorem.Points = points
	case "without":
		for more := true; more; {
			theorem.Without = append(theorem.Without, p.takeWord("a tactic's name"))
			// After a comma, `simp` is still a tactic: forbidding it is what a teacher means.
			if next := p.peek(); p.tok.is(",") && next.text != "points" && next.text != "without" {
				p.advance()
			} else {
				more = p.tok.isWord() && !p.cutShort()
			}
		}
	}
}

// context reads variables and assumptions, and the colon after them.
func (p *parser) context() (context []ContextItem) {
	p.open++
	for {
		for _, binder := range p.binders() {
			context = append(context, ContextItem{Name: binder.Name, Type: binder.Type})
		}
		if !p.tok.is("[") {
			break
		}
		opener := p.enter()
		var assumption ContextItem
		if p.tok.kind == tokenName && p.peek().is(":") {
			assumption.Name = p.name("a name")
			p.advance()
		}
		assumption.Formula = p.plainTerm()
		p.leave(opener, "]")
		context = append(context, assumption)
	}
	p.open--
	p.expect(":")
	p.pastContext = true
	return context
}

func (p *parser) statement() Statement {
	statement := Statement{Context: p.context()}
	if p.tok.is("|-") {
		p.advance()
	}
	first := p.term()
	if !p.at(":") && !p.at("~") && !p.at("|") {
		statement.Formula = first
		return statement
	}
	p.open++
	statement.Left, statement.LeftType = first, p.optionalType()
	if p.accept("~") {
		statement.Right = p.term()
		statement.RightType = p.optionalType()
	}
	if !p.tok.is("|") {
		p.expected("`|` and the assertion")
	}
	p.open--
	p.advance()
	statement.Formula = p.term()
	return statement
}

func (p *parser) typed() Command {
	typed := &Typed{System: p.keyword, Name: p.declaredName()}
	p.annotated = true
	typed.Context = p.context()
	p.open++
	typed.Type = p.typ()
	p.open--
	p.expectOne("=", ":=")
	p.system, p.indentContinues = typed.System, true
	typed.Term = p.term()
	if p.accept("~") {
		typed.Right = p.term()
	}
	return typed
}
