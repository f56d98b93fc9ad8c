package tip

import (
	"maps"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
)

// A problem is a file whose names are resolved and whose sorts are checked.
type problem struct {
	items    []*item
	warnings []*diag.Error
	steps    *budget.Budget
	// at is the command that is being worked on.
	at diag.Span

	sorts   map[string]sortName
	symbols map[string]*symbol
	reals   realUses

	// These belong to one command.
	params   []*sort
	locals   map[string]*variable
	unknowns []*sort
}

// An item becomes one sentence of the script. It has one of datatypes, functions and claim.
type item struct {
	at        diag.Span
	comments  []string
	datatypes []*datatype
	functions []*symbol
	claim     *claim
}

// A claim is an `assert` or a `prove`.
type claim struct {
	name    string // from `:named`
	isGoal  bool
	params  []*sort
	formula *term
}

type symbolKind int

const (
	definedSymbol symbolKind = iota
	declaredSymbol
	constructorSymbol
	selectorSymbol
	testerSymbol
)

// A symbol is a function or constant of the problem.
type symbol struct {
	kind   symbolKind
	name   string
	at     diag.Span
	params []*sort
	args   []*sort
	result *sort

	// A defined function has these.
	vars      []*variable
	body      *term
	isFormula bool // it needs a quantifier, so its result is a prop

	data        *datatype // of a constructor
	constructor *symbol   // of a selector or tester
	field       int       // of a selector
}

func (p *problem) warn(kind diag.Kind, at diag.Span, format string, args ...any) {
	p.warnings = append(p.warnings, diag.Warningf(kind, at, format, args...))
}

func (p *problem) read(text string) {
	p.sorts = map[string]sortName{"Bool": {body: boolean}, "Int": {body: integer}, "Real": {body: real}}
	p.symbols = map[string]*symbol{}
	p.at = diag.Span{Start: diag.Pos{Line: 1, Column: 1}}
	var comments []string
	for _, c := range readCommands(text) {
		p.at, p.params, p.locals = c.at, nil, map[string]*variable{}
		comments = append(comments, c.comments...)
		if c.starts("exit") {
			break
		}
		items := p.obey(c.sexp)
		if len(items) > 0 {
			items[0].comments, comments = comments, nil
		}
		p.items = append(p.items, items...)
	}
	p.reals.check()
	// A goal may rest on every assertion of the file.
	goals := slices.DeleteFunc(slices.Clone(p.items), func(i *item) bool { return !i.isGoal() })
	p.items = append(slices.DeleteFunc(p.items, (*item).isGoal), goals...)
}

func (i *item) isGoal() bool { return i.claim != nil && i.claim.isGoal }

// each calls f on every term in the item.
func (i *item) each(f func(*term)) {
	if i.claim != nil {
		i.claim.formula.each(f)
	}
	for _, function := range i.functions {
		if function.body != nil {
			function.body.each(f)
		}
	}
}

var commands = map[string]func(*problem, *sexp) []*item{
	"declare-datatype":  (*problem).declareDatatype,
	"declare-datatypes": (*problem).declareDatatypes,
	"declare-sort":      (*problem).declareSort,
	"define-sort":       (*problem).defineSort,
	"declare-const":     (*problem).declareConst,
	"declare-fun":       (*problem).declareFun,
	"define-const":      (*problem).defineConst,
	"define-fun":        (*problem).defineFun,
	"define-fun-rec":    (*problem).defineFun,
	"define-funs-rec":   (*problem).defineFuns,
	"assert":            (*problem).state,
	"assert-not":        (*problem).state,
	"prove":             (*problem).state,
}

// ignored are the commands that only steer a solver.
var ignored = []string{"set-logic", "set-info", "set-option", "check-sat", "echo", "get-info", "get-model", "get-option", "get-proof", "get-unsat-core", "get-value"}

func (p *problem) obey(s *sexp) []*item {
	if len(s.items) == 0 || s.items[0].kind != symbolToken {
		refuse(diag.Syntax, s.at, "a command such as `(prove …)` should stand here\nA comment starts with `;`.")
	}
	verb := s.items[0]
	if obey, ok := commands[verb.text]; ok {
		return obey(p, s)
	}
	switch {
	case slices.Contains(ignored, verb.text):
	case verb.is("push") || verb.is("pop") || verb.is("reset") || verb.is("reset-assertions"):
		refuse(diag.Syntax, verb.at, "`%s` cannot be expressed: a script takes nothing back\nPut each problem in a file of its own.", verb.text)
	case verb.is("declare-codatatype") || verb.is("declare-codatatypes"):
		refuse(diag.Definition, verb.at, "a codatatype cannot be expressed: every value of a datatype is finite")
	default:
		refuse(diag.Syntax, verb.at, "there is no command `%s`%s", verb.text, diag.DidYouMean(verb.text, slices.Values(slices.Sorted(maps.Keys(commands)))))
	}
	return nil
}

func (p *problem) addSort(name *sexp, meaning sortName) {
	if _, taken := p.sorts[name.name()]; taken {
		refuse(diag.Name, name.at, "the sort `%s` is declared already", name.text)
	}
	p.sorts[name.text] = meaning
}

func (p *problem) add(s *symbol) {
	if earlier, taken := p.symbols[s.name]; taken {
		refuse(diag.Name, s.at, "`%s` is declared already, on line %d\nGive one of them another name.", s.name, earlier.at.Start.Line)
	}
	p.symbols[s.name] = s
}

func (p *problem) declareSort(s *sexp) []*item {
	parts := withoutAttributes(s.items, 0)
	if len(parts) < 2 || len(parts) > 3 || len(parts) == 3 && parts[2].kind != numeralToken {
		malformed(s, "(declare-sort NAME 0)")
	}
	if len(parts) == 3 && parts[2].text != "0" {
		refuse(diag.Type, parts[2].at, "a declared sort with parameters cannot be expressed: a declared sort becomes a type variable, which takes none")
	}
	p.addSort(parts[1], sortName{body: &sort{kind: abstractSort, name: parts[1].text, at: parts[1].at}})
	return nil
}

func (p *problem) defineSort(s *sexp) []*item {
	parts := s.parts(4, "(define-sort NAME (PARAMETER …) SORT)")
	p.params = p.parameters(parts[2])
	p.addSort(parts[1], sortName{p.params, p.sortOf(parts[3])})
	return nil
}

// underPar reads `(par (a …) BODY)` or BODY alone. It brings the parameters into scope, and gives BODY.
func (p *problem) underPar(s *sexp) *sexp {
	p.params = nil
	if !s.starts("par") {
		return s
	}
	parts := s.parts(3, "(par (PARAMETER …) …)")
	p.params = p.parameters(parts[1])
	return parts[2]
}

func (p *problem) state(s *sexp) []*item {
	parts := withoutAttributes(s.items, 1)
	if len(parts) != 2 {
		malformed(s, "("+parts[0].text+" FORMULA)")
	}
	body := p.underPar(parts[1])
	c := &claim{isGoal: !s.starts("assert"), params: p.params, formula: p.termAt(body, boolean)}
	if body.starts("!") && len(body.items) >= 4 && body.items[2].text == ":named" {
		c.name = body.items[3].text
	}
	p.settle()
	p.reals.noteClaim(c)
	return []*item{{at: s.at, claim: c}}
}

// components splits a group into the parts whose members all lead to each other, each after those that it needs.
func components[T comparable](steps *budget.Budget, group []T, needs func(T) []T) (parts [][]T) {
	place, order, low := map[T]int{}, map[T]int{}, map[T]int{}
	for i, member := range group {
		place[member] = i
	}
	var stack []T
	var visit func(T)
	visit = func(member T) {
		order[member] = len(order) + 1
		low[member] = order[member]
		bottom := len(stack)
		stack = append(stack, member)
		for _, next := range needs(member) {
			steps.Spend(1)
			if _, inGroup := place[next]; !inGroup {
				continue
			}
			if order[next] == 0 {
				visit(next)
			}
			low[member] = min(low[member], low[next])
		}
		if low[member] < order[member] {
			return
		}
		part := slices.SortedFunc(slices.Values(stack[bottom:]), func(a, b T) int { return place[a] - place[b] })
		for _, done := range part {
			low[done] = len(group) + 1
		}
		parts, stack = append(parts, part), stack[:bottom]
	}
	for _, member := range group {
		if order[member] == 0 {
			visit(member)
		}
	}
	return parts
}
