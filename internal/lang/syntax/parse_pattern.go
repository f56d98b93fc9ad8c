package syntax

import "math/big"

// alternativePatterns reads `item | item | … as x`. As in ML, `as` names the whole.
func (p *parser) alternativePatterns(item func() Pattern) Pattern {
	start := p.tok.span
	pattern := p.named(item())
	if !p.tok.is("|") {
		return pattern
	}
	alternatives := []Pattern{pattern}
	for p.tok.is("|") {
		p.advance()
		alternatives = append(alternatives, item())
		// In `A as x | B as x` each has its own name.
		if _, isNamed := pattern.(*PatternAs); isNamed || p.namesOneAlternative() {
			alternatives[len(alternatives)-1] = p.named(alternatives[len(alternatives)-1])
		}
	}
	return p.named(&PatternOr{p.since(start), alternatives})
}

// namesOneAlternative reports whether `as x |` is next.
func (p *parser) namesOneAlternative() bool {
	if !p.tok.is("as") {
		return false
	}
	ahead := p.scanner
	ahead.next(nil)
	return ahead.next(nil).is("|")
}

// named reads the `as x` after a pattern, if there is one.
func (p *parser) named(pattern Pattern) Pattern {
	for p.tok.is("as") {
		p.advance()
		name := p.binder("a name for what the pattern matches").Name
		pattern = &PatternAs{p.since(pattern.At()), pattern, name}
	}
	return pattern
}

func (p *parser) pattern() Pattern { return p.patternAt(LevelBinder, Fixity{}) }

// patternAt is operation for patterns, which may hold `::` and declared operators.
func (p *parser) patternAt(least Level, outer Fixity) Pattern {
	p.nest()
	defer p.unnest()
	start := p.tok.span
	left := p.appliedPattern()
	if p.tok.is("+") {
		p.failf(p.tok.span, "a pattern cannot hold `+`\nwrite `S n` for `n + 1`")
	}
	for previous := outer; (p.tok.declared != nil || p.tok.is("::")) && p.tok.level() >= least; {
		p.requireGrouping(outer, previous)
		previous = p.tok.fixity()
		op := p.advance()
		right := p.patternAt(previous.operandLevel(), previous)
		if op.declared != nil {
			left = &PatternName{Node{op.span}, op.text, []Pattern{left, right}}
		} else {
			left = &PatternCons{p.since(start), left, right}
		}
	}
	return left
}

func (p *parser) appliedPattern() Pattern {
	start := p.tok.span
	if p.tok.is("-") {
		p.advance()
		if p.tok.kind != tokenNumeral {
			p.expected("a numeral")
		}
		value := new(big.Int).Neg(p.numeral())
		return &PatternNumeral{p.since(start), value}
	}
	head := p.patternAtom()
	if constructor, ok := head.(*PatternName); ok && constructor.Args == nil {
		for startsAtom(p.tok) && !p.tok.is("case") {
			constructor.Args = append(constructor.Args, p.patternAtom())
			constructor.Node = p.since(start)
		}
	}
	return head
}

func (p *parser) patternAtom() Pattern {
	start := p.tok.span
	switch {
	case p.tok.kind == tokenName && p.tok.text == "_":
		return &PatternAny{Node{p.advance().span}}
	case p.tok.kind == tokenName:
		name := p.qualifiedName("a name")
		return &PatternName{Node: Node{name.Span}, Name: name.Text}
	case p.tok.kind == tokenNumeral:
		return &PatternNumeral{Node{start}, p.numeral()}
	case p.tok.kind == tokenString:
		return &PatternString{Node{start}, p.stringValue()}
	case p.tok.is("["):
		items := bracketed(p, func() Pattern { return p.named(p.pattern()) })
		return &PatternList{p.since(start), items}
	case p.tok.is("(") || p.tok.is("⟨"):
		return p.bracketedPattern()
	case p.tok.is("{"):
		p.failf(start, "a record is no pattern\nname it `r`, and write `r.field`")
	}
	p.expected("a pattern")
	return nil
}

func (p *parser) bracketedPattern() Pattern {
	opener := p.enter()
	if opener.is("(") && p.tok.is(")") {
		p.leave(opener, ")")
		return &PatternUnit{p.since(opener.span)}
	}
	items := commaSeparated(p, func() Pattern {
		pattern := p.alternativePatterns(p.pattern)
		if annotation := p.optionalType(); annotation != nil {
			return &PatternTyped{p.since(pattern.At()), pattern, annotation}
		}
		return pattern
	})
	p.leave(opener, closerOf(opener))
	return tuple(p, opener, items, patternPair)
}

func patternPair(at Node, first, second Pattern) Pattern { return &PatternPair{at, first, second} }
