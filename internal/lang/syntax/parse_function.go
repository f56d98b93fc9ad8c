package syntax

import (
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
)

func (p *parser) definition() *Def {
	p.open++
	if p.tok.is("rec") {
		p.advance()
	}
	var params parameters
	def := &Def{Name: p.declaredName(), Binders: p.parameters(&params), Result: p.optionalType(), Measure: p.optionalMeasure()}
	p.open--
	p.indentContinues = true
	if p.tok.is("|") {
		p.defineByClauses(def)
	} else {
		if _, takesMore := def.Result.(*TypeArrow); takesMore && p.cutShort() {
			p.expected("`=` or a clause")
		}
		p.expectOne("=", ":=")
		def.Body = p.term()
	}
	p.nameTuples(params, def.Binders)
	def.Measure, def.Body = params.aroundMeasure(def.Measure), params.around(def.Body)
	return def
}

func (p *parser) recursiveFunction(start diag.Span) *LetRec {
	p.open++
	var params parameters
	function := &LetRec{Name: p.name("the function's name"), Binders: p.parameters(&params)}
	if function.Binders == nil {
		p.expected("a parameter to recur on")
	}
	function.Result = p.optionalType()
	measure := p.optionalMeasure()
	p.expectOne("=", ":=")
	p.open--
	body := p.term()
	p.nameTuples(params, function.Binders)
	function.Node, function.Measure, function.Body = p.since(start), params.aroundMeasure(measure), params.around(body)
	return function
}

func (p *parser) optionalMeasure() Term {
	if !p.accept("decreasing") {
		return nil
	}
	return p.termAt(LevelSum)
}

// defineByClauses reads the lines `| p, q => e`. They become a parameter for each column, and a case on those.
func (p *parser) defineByClauses(def *Def) {
	start, columns := p.tok.span, 0
	row := func() Pattern {
		first := p.tok
		items := commaSeparated(p, func() Pattern { return p.named(p.pattern()) })
		if columns != 0 && len(items) != columns {
			p.failf(p.since(first.span).Span, "this clause has %s, but the first has %d\nevery clause has one pattern for each argument, with commas between",
				wording.Plural(len(items), "pattern"), columns)
		}
		columns = len(items)
		return tuple(p, first, items, patternPair)
	}
	var arms []Arm
	for p.accept("|") {
		p.open++
		pattern := p.alternativePatterns(row)
		p.open--
		p.expectOne("=>", "->")
		arms = append(arms, Arm{pattern, p.term()})
	}
	all := p.since(start)
	binders, values := make([]Binder, columns), make([]Term, columns)
	for i, name := range p.unusedNames("x", columns) {
		binders[i].Name.Text, values[i] = name, &Var{Node{start}, name}
	}
	scrutinee := values[columns-1]
	for _, value := range slices.Backward(values[:columns-1]) {
		scrutinee = &Pair{Node{start}, value, scrutinee}
	}
	def.Body, def.Clauses = &Case{all, scrutinee, arms}, all.Span
	for len(binders) > 0 {
		if arrow, ok := def.Result.(*TypeArrow); ok {
			binders[0].Type, def.Result = arrow.From, arrow.To
		} else if def.Result != nil { // an abbreviation may hide the arrows
			def.Body = &Fun{all, binders, def.Body}
			return
		}
		def.Binders, binders = append(def.Binders, binders[0]), binders[1:]
	}
}

// unusedNames are n names like stem that the sentence has not had so far.
func (p *parser) unusedNames(stem string, n int) (names []string) {
	p.noteWords()
	if n == 1 && !p.words[stem] {
		return []string{stem}
	}
	for i := 1; len(names) < n; i++ {
		if name := stem + strconv.Itoa(i); !p.words[name] {
			names = append(names, name)
		}
	}
	return names
}

// noteWords brings p.words up to date. It scans each part of the sentence once, however functions nest.
func (p *parser) noteWords() {
	if p.words == nil {
		p.words, p.wordsEnd = map[string]bool{}, p.start.Offset
	}
	for word := range Words(p.scanner.text[p.wordsEnd:p.last.span.End.Offset]) {
		p.words[word.Text] = true
	}
	p.wordsEnd = p.last.span.End.Offset
}

// parameters are those of one function that are written as tuples, in order. Each is read as a variable, which a
// `let` at the start of the body takes apart.
type parameters []*Let

// parameters reads binders, `()` and tuples, perhaps none. A tuple's binder has no name until nameTuples.
func (p *parser) parameters(tuples *parameters) (binders []Binder) {
	for {
		switch {
		case p.atKind(tokenName):
			binders = append(binders, p.binder("a name"))
		case p.at("(") && p.peek().is(")"):
			at := p.bracketedPattern().At()
			binders = append(binders, Binder{Name{"_", at}, &TypeUnit{Node{at}}})
		case p.at("⟨") || p.at("(") && p.atTuple():
			pattern, binder := p.bracketedPattern(), Binder{}
			if typed, ok := pattern.(*PatternTyped); ok {
				pattern, binder.Type = typed.Pattern, typed.Type
			}
			*tuples = append(*tuples, &Let{Pattern: pattern})
			binders = append(binders, binder)
		case p.at("("):
			binders = append(binders, p.binderGroup()...)
		default:
			return binders
		}
	}
}

// atTuple looks past a `(` for another or for a comma. `(x, y : T)` is more likely a slip for `(x y : T)`, and is no tuple.
func (p *parser) atTuple() bool {
	ahead := p.scanner
	next := ahead.next(nil)
	if next.is("(") || next.is("⟨") {
		return true
	}
	for next.kind == tokenName || next.is(",") {
		last := next
		next = ahead.next(nil)
		if last.is(",") && next.kind == tokenName {
			for next.kind == tokenName || next.is(",") {
				next = ahead.next(nil)
			}
			return !next.is(":")
		} else if last.is(",") {
			return true
		}
	}
	if p.annotated { // where a type may hold a comma
		return false
	}
	for depth := 0; depth >= 0 && next.kind != tokenEnd && next.kind != tokenDeclaration; next = ahead.next(nil) {
		switch {
		case next.is("("):
			depth++
		case next.is(")"):
			depth--
		case next.is(",") && depth == 0:
			return true
		}
	}
	return false
}

// nameTuples names the binders of the tuples, once their function is read.
func (p *parser) nameTuples(tuples parameters, binders []Binder) {
	if tuples == nil {
		return
	}
	names, bound := p.unusedNames("p", len(tuples)), map[string]bool{}
	for i, binder := range binders {
		if binder.Name.Text == "" {
			binders[i].Name.Text = names[0]
			tuples[0].Value = &Var{Node{tuples[0].Pattern.At()}, names[0]}
			for word := range Words(p.source(tuples[0].Pattern.At())) {
				bound[word.Text] = true
			}
			names, tuples = names[1:], tuples[1:]
		} else if name := binder.Name; bound[name.Text] && name.Text != "_" {
			p.failf(name.Span, "`%s` is a part of an earlier parameter\nchoose another name", name.Text)
		}
	}
}

// around is body under the lets that take the tuples apart.
func (tuples parameters) around(body Term) Term {
	for _, let := range slices.Backward(tuples) {
		body = &Let{Node{let.Pattern.At().To(body.At())}, let.Pattern, let.Value, body}
	}
	return body
}

func (tuples parameters) aroundMeasure(measure Term) Term {
	switch m := measure.(type) {
	case nil:
		return nil
	case *Pair:
		return &Pair{m.Node, tuples.around(m.First), tuples.aroundMeasure(m.Second)}
	}
	return tuples.around(measure)
}
