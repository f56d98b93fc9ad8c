package syntax

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// Tacticals lists the words that build a tactic from others.
func Tacticals() []string { return []string{"all", "first", "repeat", "try"} }

func isTactical(word string) bool { return slices.Contains(Tacticals(), word) }

// tactic reads `t; t; …`.
func (p *parser) tactic() Tactic {
	start := p.tok.span
	tactic := p.tacticOperand()
	for p.accept(";") {
		if p.tok.is("[") {
			branches := p.alternatives()
			tactic = &Branch{p.since(start), tactic, branches}
		} else {
			next := p.tacticOperand()
			tactic = &Then{p.since(start), tactic, next}
		}
	}
	return tactic
}

func (p *parser) tacticOperand() Tactic {
	p.nest()
	defer p.unnest()
	p.usage = nil
	start := p.tok.span
	switch {
	case p.tok.is("("):
		opener := p.enter()
		tactic := p.tactic()
		p.leave(opener, ")")
		return tactic
	case p.tok.is("{"):
		return p.block()
	case p.tok.kind == tokenNumeral && p.peek().is(":"):
		goal := p.count("a goal's number")
		p.advance()
		body := p.tactic()
		return &Select{p.since(start), goal, body}
	}
	if word, _ := p.word(); p.cutShort() || reserved[word] && !p.isTactic(word) && !startsTerm(p.tok) {
		p.expected("a tactic")
	}
	name := p.takeWord("a tactic")
	switch name.Text {
	case "try":
		body := p.tacticOperand()
		return &Try{p.since(start), body}
	case "repeat":
		body := p.tacticOperand()
		return &Repeat{p.since(start), body}
	case "all":
		p.accept(":")
		body := p.tactic()
		return &All{p.since(start), body}
	case "first":
		if !p.tok.is("[") {
			p.expected("`[`, as in `first [t1 | t2]`")
		}
		choices := p.alternatives()
		return &First{p.since(start), choices}
	}
	return p.call(name)
}

// alternatives reads `[t | t | …]`.
func (p *parser) alternatives() (tactics []Tactic) {
	opener := p.enter()
	for more := true; more; more = p.accept("|") {
		if p.tok.is("|") || p.tok.is("]") {
			tactics = append(tactics, &Call{Node: Node{p.tok.span}, Name: "skip", NameSpan: p.tok.span})
		} else {
			tactics = append(tactics, p.tactic())
		}
	}
	p.leave(opener, "]")
	return tactics
}

// block reads `{ steps }`, inside which lines end steps again.
func (p *parser) block() Tactic {
	opener := p.advance()
	open, calcOpen := p.open, p.calcOpen
	p.open, p.calcOpen = 0, 0
	p.blocks++
	var steps []Tactic
	for !p.tok.is("}") {
		if p.cutShort() {
			p.unclosed(opener, "}")
		}
		steps = append(steps, p.tactic())
		p.finishSentence("the end of the step")
	}
	p.blocks--
	p.open, p.calcOpen = open, calcOpen
	p.advance()
	return &Block{p.since(opener.span), steps}
}

func (p *parser) usageLine(tactic string) string {
	params, _ := p.params(tactic)
	if len(params) == 0 {
		return "`" + tactic + "` takes no argument"
	}
	return "usage: " + tactic + " " + Usage(params)
}

func (p *parser) call(name Name) Tactic {
	call := &Call{Name: name.Text, NameSpan: name.Span}
	if params, known := p.params(name.Text); known {
		p.usage = call
		p.positionalArguments(call, params)
		p.keywordArguments(call, params)
		if !p.endsCall() {
			p.usage = call
			p.expected("the end of the step")
		}
		p.usage = nil
	} else {
		p.skipArguments()
	}
	call.Node = p.since(name.Span)
	return call
}

// endsCall reports whether the next token may follow a tactic's arguments.
func (p *parser) endsCall() bool {
	if p.ended() || p.cutShort() || p.atBullet() || p.calcOpen > 0 && p.startsLink() {
		return true
	}
	if p.tok.kind == tokenMark {
		switch p.tok.text {
		case ";", "|", ")", "]", "{", "}", ".", "qed":
			return true
		}
	}
	return false
}

// skipArguments passes whatever follows a tactic that is not known.
func (p *parser) skipArguments() {
	var openers []token
	closers := map[string]string{"(": ")", "[": "]", "⟨": "⟩", "{": "}", "case": "end"}
	for {
		if len(openers) == 0 {
			inTerm := p.at(".") && !p.peek().first && p.peek().kind != tokenEnd || p.at("|") && p.open == 0
			if !inTerm && p.endsCall() {
				return
			}
		} else if opener := openers[len(openers)-1]; p.cutShort() || p.tok.is(closers[opener.text]) {
			p.leave(opener, closers[opener.text])
			openers = openers[:len(openers)-1]
			continue
		}
		switch {
		case p.tok.kind == tokenBad || p.tok.kind == tokenOpenComment:
			p.expected("the end of the step")
		case p.tok.kind == tokenMark && closers[p.tok.text] != "":
			openers = append(openers, p.enter())
		default:
			p.advance()
		}
	}
}

func (p *parser) missing(call *Call, param Param) {
	param.Optional = false
	what := Usage([]Param{param})
	if !p.ended() && !p.endsCall() {
		p.expected(what)
	}
	p.failf(call.NameSpan.To(p.last.span), "`%s` needs an argument here: %s\n%s", call.Name, what, p.usageLine(call.Name))
}

func (p *parser) positionalArguments(call *Call, params []Param) {
	given := false
	for _, param := range params {
		if param.Kind.Keyword() != "" {
			continue
		}
		afterComma := given && p.accept(",")
		if afterComma || p.startsArgument(param.Kind) && !p.ended() || param.Kind == ArgChain {
			p.argument(call, param.Kind)
			given = true
		} else if !param.Optional {
			p.missing(call, param)
		}
	}
}

func (p *parser) startsArgument(kind Kind) bool {
	switch kind {
	case ArgName, ArgNames, ArgLocal, ArgLocals, ArgConstants:
		return p.tok.kind == tokenName
	case ArgFactList:
		return p.tok.is("[") || p.tok.is("using")
	case ArgFacts:
		return p.atTerm() || p.tok.is("<-") || p.tok.is("->")
	case ArgClaim:
		return p.atTerm() || p.tok.is(":") || p.tok.is(":=")
	}
	return p.atTerm()
}

func (p *parser) argument(call *Call, kind Kind) {
	switch kind {
	case ArgTerm:
		call.Terms = append(call.Terms, p.term())
	case ArgTerms:
		call.Terms = append(call.Terms, commaSeparated(p, p.term)...)
	case ArgName, ArgLocal:
		call.Names = append(call.Names, p.name("a name"))
	case ArgNames, ArgLocals:
		call.Names = append(call.Names, p.nameList(p.name)...)
	case ArgConstants:
		call.Names = append(call.Names, p.nameList(p.qualifiedName)...)
	case ArgFact, ArgUsing:
		call.Facts = append(call.Facts, Fact{Term: p.term()})
	case ArgFacts, ArgFactList:
		if p.tok.is("[") {
			call.Facts = append(call.Facts, bracketed(p, p.fact)...)
		} else {
			p.accept("using")
			call.Facts = append(call.Facts, commaSeparated(p, p.fact)...)
		}
	case ArgPrograms:
		p.open++
		left := p.term()
		p.open--
		p.expect("~")
		call.Terms = append(call.Terms, left, p.term())
	case ArgClaim:
		p.claim(call)
	case ArgChain:
		call.Chain = p.chain(call)
	case ArgIn:
		if p.tok.is("*") {
			call.In = Name{"*", p.advance().span}
		} else {
			call.In = p.name("a hypothesis")
		}
	case ArgAs:
		call.As = p.newNames()
	case ArgWith:
		call.With = p.term()
	case ArgBindings:
		call.Bindings = p.bindings()
	case ArgGeneralizing:
		call.Generalizing = p.nameList(p.name)
	}
}

func (p *parser) keywordArguments(call *Call, params []Param) {
	for {
		i := slices.IndexFunc(params, func(param Param) bool {
			leanAt := param.Kind == ArgIn && p.atKind(tokenName) && p.tok.text == "at"
			return leanAt || p.at(param.Kind.Keyword())
		})
		if i < 0 {
			break
		}
		p.advance()
		p.argument(call, params[i].Kind)
		params = slices.Concat(params[:i], params[i+1:])
	}
	for _, param := range params {
		if param.Kind.Keyword() != "" && !param.Optional {
			p.missing(call, param)
		}
	}
}

// nameList reads one name or more, with or without commas.
func (p *parser) nameList(name func(expected string) Name) []Name {
	names := []Name{name("a name")}
	for p.accept(",") || p.atKind(tokenName) {
		names = append(names, name("a name"))
	}
	return names
}

// newNames reads the names after `as`. Coq's `[a | b c]` and Lean's `⟨a, b⟩` give theirs in order.
func (p *parser) newNames() (names []Name) {
	if !p.tok.is("[") && !p.tok.is("⟨") && !p.tok.is("(") {
		return p.nameList(p.name)
	}
	p.nest()
	defer p.unnest()
	opener := p.enter()
	closer := closerOf(opener)
	if opener.is("[") {
		closer = "]"
	}
	for {
		switch {
		case p.accept("|") || p.accept(","):
		case p.tok.kind == tokenName || p.tok.is("[") || p.tok.is("⟨") || p.tok.is("("):
			names = append(names, p.newNames()...)
		default:
			p.leave(opener, closer)
			return names
		}
	}
}

func (p *parser) fact() Fact {
	reverse := p.tok.is("<-")
	if reverse || p.tok.is("->") {
		p.advance()
	}
	if !startsTerm(p.tok) {
		p.expected("a fact")
	}
	return Fact{p.term(), reverse}
}

func (p *parser) bindings() []Binding {
	binding := func() Binding { return p.binding("a variable's name") }
	if !p.tok.is("(") {
		return commaSeparated(p, binding)
	}
	var bindings []Binding
	for p.tok.is("(") && (bindings == nil || !p.ended()) {
		opener := p.enter()
		bindings = append(bindings, commaSeparated(p, binding)...)
		p.leave(opener, ")")
	}
	return bindings
}

func (p *parser) binding(expected string) Binding {
	name := p.name(expected)
	p.expect(":=")
	return Binding{name, p.term()}
}

func (p *parser) claim(call *Call) {
	if next := p.peek(); p.tok.kind == tokenName && (next.is(":") || next.is(":=") && !next.first) {
		call.Names = append(call.Names, p.name("a name"))
	}
	if p.accept(":=") {
		call.Facts = append(call.Facts, Fact{Term: p.term()})
		return
	}
	p.accept(":")
	call.Terms = append(call.Terms, p.term())
	if p.accept(":=") && !p.tok.is("by") {
		fact := p.term()
		call.By = &Call{Node: Node{fact.At()}, Name: "exact", NameSpan: fact.At(), Facts: []Fact{{Term: fact}}}
	} else if p.atProofOf(call) || p.last.is(":=") {
		p.advance()
		call.By = p.tactic()
	}
}

// atProofOf reports whether a `by` is next that belongs to the call, and does not end the whole proof:
// on the same line, or indented further.
func (p *parser) atProofOf(call *Call) bool {
	return p.at("by") || p.tok.is("by") && p.tok.span.Start.Column > call.NameSpan.Start.Column
}

func isRelation(t token) bool { return t.compares() || t.is("<->") || t.is("->") }

// startsLink reports whether a further link of a calc is next.
func (p *parser) startsLink() bool {
	if p.tok.kind == tokenName && p.tok.text == "_" {
		next := p.peek()
		return isRelation(next) && !next.first
	}
	return isRelation(p.tok)
}

func (p *parser) chain(call *Call) (links []Link) {
	outer, usage := p.calcOpen, p.usage
	p.calcOpen = p.open + 1
	start := p.tok.span
	left := p.termAt(LevelCompare + 1)
	if !p.startsLink() {
		p.expected("a relation such as `=` or `<=`")
	}
	for p.startsLink() {
		if links != nil {
			start = p.tok.span
		}
		if p.tok.kind == tokenName {
			p.advance()
		}
		link := Link{Op: Op(p.advance().text), Left: left, Right: p.termAt(LevelCompare + 1)}
		if p.accept(":=") && !p.tok.is("by") {
			p.expect("by")
		}
		if p.atProofOf(call) || p.last.is(":=") {
			p.advance()
			link.By = p.tactic()
			p.usage = usage
		}
		link.Node = p.since(start)
		links, left = append(links, link), link.Right
	}
	p.calcOpen = outer
	return links
}

// atBullet reports whether a line starts like `- auto`.
func (p *parser) atBullet() bool {
	if !p.tok.first || !p.tok.is("-") && !p.tok.is("+") && !p.tok.is("*") {
		return false
	}
	ahead := p.lookAhead()
	word, _ := ahead.word()
	return p.isTactic(word)
}

// ParseTactic reads a text that is one tactic expression.
func ParseTactic(text string, language Language) (Tactic, error) {
	return parseWhole(text, language, (*parser).tactic)
}

// ParseTerm reads a text that is one term.
func ParseTerm(text string) (Term, error) { return parseWhole(text, nil, (*parser).term) }

func parseWhole[T interface{ At() diag.Span }](text string, language Language, parse func(*parser) T) (T, error) {
	p := newParser(newScanner(text), dialectOf(language))
	p.open = 1
	var tree, none T
	if broken := p.attempt(func() {
		tree = parse(&p)
		if p.tok.kind != tokenEnd {
			p.expected("the end of the text")
		}
	}); broken != nil {
		return none, broken.Err
	}
	return tree, nil
}
