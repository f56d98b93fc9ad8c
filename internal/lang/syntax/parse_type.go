package syntax

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

func (p *parser) typ() Type {
	p.nest()
	typ := p.arrowType()
	p.unnest()
	return typ
}

func (p *parser) arrowType() Type {
	start := p.tok.span
	if p.annotated {
		if p.tok.is("forall") {
			return p.indexedType()
		}
		if p.tok.is("Π") || p.tok.is("(") && p.startsParameter() {
			return p.dependentType()
		}
	}
	return p.arrowFrom(start, p.sumType())
}

func (p *parser) sumType() Type {
	start := p.tok.span
	left := p.productType()
	if !p.accept("+") {
		return left
	}
	right := p.sumType()
	return &TypeSum{p.since(start), left, right}
}

// arrowFrom reads the rest of a function type, if an arrow follows its domain.
func (p *parser) arrowFrom(start diag.Span, from Type) Type {
	cost, ok := p.arrow()
	if !ok {
		return from
	}
	to := p.arrowType()
	return &TypeArrow{Node: p.since(start), From: from, To: to, Cost: cost}
}

// arrow reads `->` or `-[cost]->`, if one is there.
func (p *parser) arrow() (cost []Term, ok bool) {
	if p.annotated && p.at("-") && p.peek().is("[") {
		p.advance()
		cost = p.indices()
		p.expect("->")
		return cost, true
	}
	return nil, p.accept("->")
}

func (p *parser) productType() Type {
	start := p.tok.span
	if p.annotated && p.tok.is("(") && p.startsParameter() {
		names, relational, first := p.parameter()
		p.expect("*")
		return p.dependentPair(start, names, relational, first)
	}
	first := p.appliedType()
	if !p.accept("*") {
		return first
	}
	second := p.productType()
	return &TypeProduct{Node: p.since(start), First: first, Second: second}
}

func (p *parser) atTypeAtom() bool {
	starts := p.tok.kind == tokenName || p.tok.kind == tokenTypeVar || p.tok.is("(") || p.annotated && p.tok.is("{")
	return starts && !p.ended() && !(p.inRecord && p.atField())
}

func (p *parser) appliedType() Type {
	named := p.tok.kind == tokenName
	head := p.typeAtom()
	if p.atKind(tokenName) && (p.tok.text == "list" || p.tok.text == "option") && !p.annotated {
		if after := p.peek(); after.first || after.kind != tokenName && after.kind != tokenTypeVar && !after.is("(") {
			if name, ok := head.(*TypeName); !ok || name.Name == "nat" || name.Name == "bool" {
				p.failf(p.tok.span, "`%s` comes before its argument\nwrite `%[1]s %s`", p.tok.text, abridge(p.source(head.At())))
			}
		}
	}
	if name, ok := head.(*TypeName); ok && named {
		for p.atTypeAtom() {
			name.Args = append(name.Args, p.typeAtom())
			name.Node = p.since(name.Span)
		}
	}
	return head
}

func (p *parser) typeAtom() Type {
	start := p.tok.span
	switch {
	case p.tok.kind == tokenTypeVar:
		return &TypeVar{Node{start}, p.advance().text}
	case p.tok.kind == tokenName && p.tok.text == "_":
		return &TypeHole{Node{p.advance().span}}
	case p.tok.kind == tokenName:
		typ := &TypeName{Symbol: p.isSymbol(p.tok), Name: p.advance().text}
		if p.qualifiesType() {
			p.advance()
			typ.Name += "." + p.advance().text
		}
		if p.annotated && p.at("[") {
			typ.Indices = p.indices()
		}
		typ.Node = p.since(start)
		return typ
	case p.tok.is("("):
		opener := p.enter()
		typ := p.typ()
		if p.tok.is(",") {
			p.failf(p.tok.span, "expected `)`, found `,`\nthe type of pairs is written `A * B`")
		}
		p.leave(opener, ")")
		return typ
	case p.tok.is("{") && p.annotated:
		return p.refinedType()
	}
	p.expected("a type")
	return nil
}

// qualifiesType tells the dot of `Trees.tree` from that of `forall x : T.P x`: in a binder, the
// first is followed by more of a type and then the binder's own end.
func (p *parser) qualifiesType() bool {
	if !p.atQualifier() {
		return false
	}
	if p.dotMayEndType == 0 || p.dotMayEndType != p.open {
		return true
	}
	if initial, _ := utf8.DecodeRuneInString(p.last.text); !unicode.IsUpper(initial) {
		return false
	}
	ahead := p.scanner
	for depth, budget := 0, 64; depth >= 0 && budget > 0; budget-- {
		switch next := ahead.next(nil); {
		case next.is("("):
			depth++
		case next.is(")"):
			depth--
		case depth == 0 && (next.is(".") || next.is(",") || next.is("=>")):
			return true
		case next.first || next.kind != tokenName && next.kind != tokenTypeVar && !next.is("*") && !next.is("+") && !next.is("->") && !next.is("."):
			return false
		}
	}
	return false
}

// startsParameter looks past a `(` for `x y :` or `x ::`.
func (p *parser) startsParameter() bool {
	ahead := p.scanner
	next := ahead.next(nil)
	for next.kind == tokenName {
		next = ahead.next(nil)
	}
	return next.is(":") || next.is("::")
}

// colons passes `:` or `::` and reports whether it was the relational one.
func (p *parser) colons() bool {
	p.expectOne(":", "::")
	return p.last.text == "::"
}

// dependentType reads `(x : T) -> U`, or the paper's `Π(x : T). U`.
func (p *parser) dependentType() Type {
	start := p.tok.span
	pi := p.tok.is("Π")
	if pi {
		if p.advance(); !p.tok.is("(") {
			p.expected("`(`")
		}
	}
	names, relational, from := p.parameter()
	if !pi && p.accept("*") {
		return p.arrowFrom(start, p.dependentPair(start, names, relational, from))
	}
	var cost []Term
	if pi {
		p.expectOne(".", "->", ",")
	} else {
		p.open++
		var ok bool
		cost, ok = p.arrow()
		if !ok {
			p.expected("`->`")
		}
		p.open--
	}
	to := p.arrowType()
	for _, name := range slices.Backward(names) {
		to = &TypeArrow{p.since(start), from, to, name, relational, cost}
	}
	return to
}

// parameter reads `(x y : T)` or `(x y :: T)`.
func (p *parser) parameter() (names []Name, relational bool, typ Type) {
	opener := p.enter()
	names, relational, typ = p.names("the parameter's name"), p.colons(), p.typ()
	p.leave(opener, ")")
	return names, relational, typ
}

// dependentPair reads what follows `(x : T) *`.
func (p *parser) dependentPair(start diag.Span, names []Name, relational bool, first Type) Type {
	p.nest()
	pair := p.productType()
	p.unnest()
	for _, name := range slices.Backward(names) {
		pair = &TypeProduct{p.since(start), first, pair, name, relational}
	}
	return pair
}

// names reads one name or more.
func (p *parser) names(expected string) []Name {
	names := []Name{p.name(expected)}
	for p.atKind(tokenName) {
		names = append(names, p.name(expected))
	}
	return names
}

func (p *parser) refinedType() Type {
	opener := p.enter()
	typ := &TypeRefined{Var: p.name("the refined variable's name"), Relational: p.colons(), Base: p.typ()}
	p.expect("|")
	typ.Formula = p.plainTerm()
	p.leave(opener, "}")
	typ.Node = p.since(opener.span)
	return typ
}

func (p *parser) indexedType() Type {
	start := p.enter().span
	typ := &TypeForall{Implicit: p.tok.is("{")}
	if typ.Implicit {
		opener := p.enter()
		typ.Indices = slices.Concat(commaSeparated(p, func() []Name { return p.names("an index") })...)
		p.leave(opener, "}")
	} else {
		typ.Indices = p.names("an index")
	}
	if p.tok.is("[") {
		typ.Cost = p.indices()
	}
	p.open--
	p.expectOne(".", ",")
	typ.Body = p.typ()
	typ.Node = p.since(start)
	return typ
}

func (p *parser) indices() []Term {
	opener := p.enter()
	indices := commaSeparated(p, p.plainTerm)
	p.leave(opener, "]")
	return indices
}

// plainTerm reads a formula or an index inside a typed declaration, where nothing is special.
func (p *parser) plainTerm() Term {
	annotated, system := p.annotated, p.system
	p.annotated, p.system = false, ""
	term := p.term()
	p.annotated, p.system = annotated, system
	return term
}

func (p *parser) countsCost() bool { return p.system == "cost" || p.system == "relcost" }

// systemTerm reads a form that belongs to the type system in force, if one is there.
func (p *parser) systemTerm() Term {
	if p.tok.kind != tokenName && !p.tok.is("Λ") {
		return nil
	}
	start := p.tok.span
	switch word := p.tok.text; {
	case p.system == "dcc" && (word == "eta" || word == "η"):
		p.advance()
		level := p.name("a level")
		body := p.termAt(LevelApp)
		return &Eta{p.since(start), level, body}
	case p.system == "dcc" && word == "bind":
		opener := p.enter()
		name := p.name("a variable to bind")
		p.expectOne("=", ":=", "<-")
		value := p.term()
		p.leave(opener, "in")
		body := p.term()
		return &Bind{p.since(start), name, value, body}
	case p.countsCost() && (word == "Lam" || word == "Λ"):
		p.enter()
		indices := p.names("an index")
		p.open--
		p.expectOne(".", "=>")
		body := p.term()
		for _, index := range slices.Backward(indices) {
			body = &IndexFun{p.since(start), index, body}
		}
		return body
	case p.countsCost() && (word == "nochange" || word == "switch"):
		p.advance()
		body := p.term()
		if word == "switch" {
			return &Switch{p.since(start), body}
		}
		return &NoChange{p.since(start), body}
	}
	return nil
}

func (p *parser) indexApplication(start diag.Span, function Term) Term {
	opener := p.enter()
	p.advance()
	index := p.plainTerm()
	p.leave(opener, "]")
	return &IndexApp{p.since(start), function, index}
}
