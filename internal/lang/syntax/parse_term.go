package syntax

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

func (p *parser) term() Term { return p.termAt(LevelBinder) }

// termAt reads a term whose operators bind at least as tightly as level.
func (p *parser) termAt(level Level) Term {
	p.nest()
	term := p.operation(level, Fixity{})
	p.unnest()
	return term
}

// operation does not count as nesting, so that a chain may be as long to the right as to the left.
// It reads the right operand of outer, if that is not zero.
func (p *parser) operation(least Level, outer Fixity) Term {
	start := p.tok.span
	negated := p.tok.is("not")
	left := p.operand()
	if negated && least > LevelNot {
		p.requireShortNegation(left, least)
	}
	for previous := outer; ; {
		level := p.tok.level()
		if level == LevelBinder || level < least || p.ended() {
			return left
		}
		p.requireGrouping(outer, previous)
		previous = p.tok.fixity()
		if p.tok.compares() {
			left = p.comparisons(start, left)
			continue
		}
		op := p.advance()
		right := p.operation(previous.operandLevel(), previous)
		if op.declared != nil {
			left = &App{p.since(start), &Var{Node{op.span}, op.text}, []Term{left, right}}
		} else {
			left = &Binary{p.since(start), Op(op.text), left, right}
		}
	}
}

// compares reports whether t is a built-in comparison.
func (t token) compares() bool { return t.declared == nil && t.level() == LevelCompare }

// requireShortNegation refuses `a && not b || c`, where the looser `not` would take in `b || c`.
func (p *parser) requireShortNegation(t Term, operand Level) {
	whole := t.At()
	for not, ok := t.(*Not); ok; not, ok = t.(*Not) {
		t = not.Body
	}
	var op Fixity
	switch body := t.(type) {
	case *Binary:
		op = Fixity{Symbol: string(body.Op), Level: body.Op.Level()}
	case *App:
		if v, ok := body.Fn.(*Var); ok && IsSymbol(v.Name) && v.Span.Start.Offset > body.Args[0].At().Start.Offset {
			op = *p.scanner.notation.longest(v.Name)
		}
	}
	if t.At().End == whole.End && op.Level > LevelNot && op.Level <= operand {
		p.failf(whole, "`not` binds less tightly than `%s`, so it would reach this far\nput brackets round it and what it negates", op.Symbol)
	}
}

// comparisons reads the rest of `a <= b < c` as a conjunction.
func (p *parser) comparisons(start diag.Span, left Term) Term {
	var links []*Binary
	for chains := p.chains; p.tok.compares() && !p.ended(); {
		op := Op(p.tok.text)
		if len(links) > 0 && (op.isTest() || links[0].Op.isTest()) {
			p.failf(p.tok.span, "a test does not chain with another comparison\nadd brackets, or join the tests with `&&`")
		}
		// A middle term is used twice, so chains inside middle terms would grow exponentially.
		if len(links) > 0 && p.chains != chains {
			p.failf(p.tok.span, "the middle of a chain of comparisons cannot hold another chain\nwrite one of them with `/\\`")
		}
		p.advance()
		next := p.tok.span
		right := p.operation(LevelCompare+1, Fixity{})
		links = append(links, &Binary{p.since(start), op, left, right})
		start, left = next, right
	}
	var chain Term = links[len(links)-1]
	if len(links) > 1 {
		p.chains++
	}
	for _, link := range slices.Backward(links[:len(links)-1]) {
		chain = &Binary{p.since(link.Span), And, link, chain}
	}
	return chain
}

// operand reads an application, or a form that reaches as far right as it can.
func (p *parser) operand() Term {
	start := p.tok.span
	if p.tok.kind == tokenMark {
		switch p.tok.text {
		case "not":
			p.advance()
			body := p.termAt(LevelNot)
			return &Not{p.since(start), body}
		case "-":
			p.advance()
			body := p.termAt(LevelNegate + 1)
			return &Negate{p.since(start), body}
		case "fun":
			return p.function()
		case "forall", "exists":
			exists := p.advance().text == "exists"
			binders := p.boundVariables(p.binders, ".", ",", "=>")
			body := p.term()
			return &Quantifier{p.since(start), exists, binders, body}
		case "let":
			return p.let()
		case "letrec":
			p.advance()
			return p.recursiveFunction(start)
		case "if":
			return p.conditional()
		}
	}
	if p.system != "" {
		if term := p.systemTerm(); term != nil {
			return term
		}
	}
	return p.application()
}

func (p *parser) function() Term {
	start := p.advance().span
	var params parameters
	binders := p.boundVariables(func() []Binder { return p.parameters(&params) }, "=>", ".", "->", ",")
	body := p.term()
	p.nameTuples(params, binders)
	return &Fun{p.since(start), binders, params.around(body)}
}

func (p *parser) conditional() Term {
	opener := p.enter()
	condition := p.term()
	p.leave(opener, "then")
	p.open++
	then := p.term()
	p.leave(opener, "else")
	otherwise := p.term()
	return &If{p.since(opener.span), condition, then, otherwise}
}

func (p *parser) let() Term {
	opener := p.enter()
	var pattern Pattern
	var value Term
	if p.accept("rec") {
		function := p.recursiveFunction(p.last.span)
		pattern, value = &PatternName{Node: Node{function.Name.Span}, Name: function.Name.Text}, function
	} else if next := p.peek(); p.tok.kind == tokenName && (next.kind == tokenName || next.is("(")) {
		name := p.name("a name")
		var params parameters
		binders := p.parameters(&params)
		body := p.definiens()
		p.nameTuples(params, binders)
		pattern, value = &PatternName{Node: Node{name.Span}, Name: name.Text}, &Fun{p.since(name.Span), binders, params.around(body)}
	} else {
		pattern = p.alternativePatterns(p.pattern)
		value = p.definiens()
	}
	p.leave(opener, "in")
	body := p.term()
	return &Let{p.since(opener.span), pattern, value, body}
}

// definiens reads `[: TYPE] = TERM`.
func (p *parser) definiens() Term {
	annotation := p.optionalType()
	p.expectOne("=", ":=")
	value := p.term()
	if annotation == nil {
		return value
	}
	return &Ascribe{Node{value.At()}, value, annotation}
}

func (p *parser) optionalType() Type {
	if !p.accept(":") {
		return nil
	}
	return p.typ()
}

// binders reads names and groups `(x y : T)`, perhaps none.
func (p *parser) binders() (binders []Binder) {
	for {
		switch {
		case p.atKind(tokenName):
			binders = append(binders, p.binder("a name"))
		case p.at("("):
			binders = append(binders, p.binderGroup()...)
		default:
			return binders
		}
	}
}

func (p *parser) binder(expected string) Binder {
	p.warnOfSymbol(p.tok)
	return Binder{Name: p.name(expected)}
}

func (p *parser) binderGroup() []Binder {
	opener := p.enter()
	group := []Binder{p.binder("a variable's name")}
	for p.tok.kind == tokenName {
		group = append(group, p.binder("a name"))
	}
	if p.tok.is(",") {
		p.failf(p.tok.span, "expected `:` or `)`, found `,`\nvariables are listed as `(x y : T)`; only a function takes a pair apart, as in `fun ((x, y) : A * B) => …`")
	}
	annotate(group, p.optionalType())
	p.leave(opener, ")")
	return group
}

// annotate gives a type to the variables at the end that have none.
func annotate(binders []Binder, typ Type) {
	for i := len(binders) - 1; i >= 0 && binders[i].Type == nil; i-- {
		binders[i].Type = typ
	}
}

// boundVariables reads the variables of a `fun` or a quantifier, and one of the marks that end them.
func (p *parser) boundVariables(read func() []Binder, enders ...string) []Binder {
	p.open++
	binders := read()
	if binders == nil {
		p.expected("a variable to bind")
	}
	if p.tok.is(",") && p.commasListVariables() {
		for p.accept(",") {
			binders = append(binders, read()...)
		}
	}
	if binders[len(binders)-1].Type == nil && p.accept(":") {
		outer := p.dotMayEndType
		p.dotMayEndType = p.open
		annotate(binders, p.typ())
		p.dotMayEndType = outer
	}
	p.open--
	p.expectOne(enders...)
	return binders
}

// commasListVariables tells the paper's `∀x, y. P` from Coq's `forall x, P y.` at the first comma.
func (p *parser) commasListVariables() bool {
	ahead := p.scanner
	for last := p.tok; ; {
		next := ahead.next(nil)
		if last.kind == tokenName && next.is(".") {
			body := ahead.next(nil)
			return !body.first && startsTerm(body) && !(body.kind == tokenName && next.touches(body))
		}
		if next.first || next.kind != tokenName && !next.is(",") {
			return false
		}
		last = next
	}
}

func startsAtom(t token) bool {
	return t.kind == tokenName || t.kind == tokenNumeral || t.kind == tokenString || t.is("(") || t.is("[") || t.is("⟨") || t.is("case")
}

func startsTerm(t token) bool {
	if t.kind == tokenMark {
		switch t.text {
		case "not", "fun", "forall", "exists", "let", "letrec", "if", "-":
			return true
		}
	}
	return startsAtom(t)
}

// atTerm reports whether a term is next, where a step or a brace of the proof might be too.
func (p *parser) atTerm() bool { return startsTerm(p.tok) && !p.atBullet() || p.atRecord() }

func (p *parser) application() Term {
	start := p.tok.span
	head := p.atom()
	var args []Term
	applied := func() Term {
		if args == nil {
			return head
		}
		return &App{p.since(start), head, args}
	}
	for (startsAtom(p.tok) || p.tok.is("fun") || p.atRecord()) && !p.ended() {
		switch {
		case p.tok.is("fun"):
			args = append(args, p.function())
		case p.countsCost() && p.tok.is("[") && p.peek().is("@"):
			head, args = p.indexApplication(start, applied()), nil
		default:
			args = append(args, p.atom())
		}
	}
	return applied()
}

func (p *parser) atom() Term {
	start := p.tok.span
	switch {
	case p.tok.kind == tokenName && p.tok.text == "_":
		return &Hole{Node{p.advance().span}}
	case p.tok.kind == tokenName:
		p.sawMatch = p.sawMatch || p.tok.text == "match"
		name := p.qualifiedName("a name")
		return &Var{Node{name.Span}, name.Text}
	case p.tok.kind == tokenNumeral:
		return &Numeral{Node{start}, p.numeral()}
	case p.tok.is("(") || p.tok.is("⟨"):
		return p.projections(start, p.parenthesis())
	case p.tok.is("{") && !p.annotated || p.atRecord():
		return p.projections(start, p.recordValue())
	case p.tok.kind == tokenString:
		return &String{Node{start}, p.stringValue()}
	case p.tok.is("["):
		items := bracketed(p, p.term)
		return &List{p.since(start), items}
	case p.tok.is("case"):
		return p.caseOf()
	}
	p.expected("a term")
	return nil
}

func closerOf(opener token) string {
	if opener.text == "⟨" {
		return "⟩"
	}
	return ")"
}

func (p *parser) parenthesis() Term {
	opener := p.enter()
	if opener.is("(") && p.tok.is(")") {
		p.leave(opener, ")")
		return &Unit{p.since(opener.span)}
	}
	if p.tok.declared != nil && p.peek().is(")") {
		symbol := p.advance().text
		p.leave(opener, closerOf(opener))
		return &Var{p.since(opener.span), symbol}
	}
	if p.tok.kind == tokenMark && SectionSpelled(Op(p.tok.text)) != nil && p.peek().is(")") {
		op := Op(p.advance().text)
		p.leave(opener, closerOf(opener))
		return &Section{p.since(opener.span), op}
	}
	items := commaSeparated(p, func() Term {
		term := p.term()
		if annotation := p.optionalType(); annotation != nil {
			return &Ascribe{p.since(term.At()), term, annotation}
		}
		return term
	})
	p.leave(opener, closerOf(opener))
	return tuple(p, opener, items, func(at Node, first, second Term) Term { return &Pair{at, first, second} })
}

// tuple nests the items of the bracket just closed to the right.
func tuple[T interface{ At() diag.Span }](p *parser, opener token, items []T, pair func(Node, T, T) T) T {
	nested := items[len(items)-1]
	for i, item := range slices.Backward(items[:len(items)-1]) {
		start := item.At()
		if i == 0 {
			start = opener.span
		}
		nested = pair(p.since(start), item, nested)
	}
	return nested
}

func (p *parser) caseOf() Term {
	opener := p.enter()
	scrutinee := p.term()
	if p.tok.is(",") {
		p.failf(p.tok.span, "expected `of`, found `,`\nto look at several values, pair them: `case (a, b) of (p, q) => … end`")
	}
	p.expectOne("of", "with")
	p.accept("|")
	var arms []Arm
	for more := true; more; more = p.accept("|") {
		pattern := p.alternativePatterns(p.pattern)
		p.expectOne("=>", "->")
		arms = append(arms, Arm{pattern, p.term()})
	}
	if p.tok.is("=>") {
		p.failf(p.tok.span, "expected `|` or `end`, found `=>`\nevery branch but the first starts with `|`")
	}
	p.leave(opener, "end")
	return &Case{p.since(opener.span), scrutinee, arms}
}
