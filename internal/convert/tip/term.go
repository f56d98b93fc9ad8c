package tip

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// A term is a variable, a call of a symbol, or else what op says: "numeral", a binder such as "let", or an operator.
// A binder's body is its last argument, after the values of a `let`.
type term struct {
	at   diag.Span
	sort *sort
	op   string
	args []*term
	size int

	variable *variable
	symbol   *symbol
	instance []*sort // for the symbol's parameters
	digits   string
	vars     []*variable
	// patterns go with the arguments of a `match` after the first.
	patterns []pattern
}

type variable struct {
	name string
	sort *sort
	used bool
}

// A pattern with no constructor has one variable.
type pattern struct {
	constructor *symbol
	vars        []*variable
}

func (t *term) each(f func(*term)) {
	f(t)
	for _, arg := range t.args {
		arg.each(f)
	}
}

func (t *term) last() *term { return t.args[len(t.args)-1] }

// universal takes off the leading quantifiers.
func (t *term) universal() (vars []*variable, body *term) {
	for ; t.op == "forall"; t = t.last() {
		vars = append(vars, t.vars...)
	}
	return vars, t
}

// isNumber reports whether t is arithmetic on numerals, with no division by zero.
func (t *term) isNumber() bool {
	switch t.op {
	case "numeral":
		return true
	case "/":
		return t.args[0].isNumber() && t.args[1].isNonZero()
	case "+", "-", "*", "negate", "to_real":
		return !slices.ContainsFunc(t.args, func(arg *term) bool { return !arg.isNumber() })
	}
	return false
}

// isNonZero reports whether t is plainly a number other than 0.
func (t *term) isNonZero() bool {
	switch t.op {
	case "numeral":
		return strings.Trim(t.digits, "0.") != ""
	case "*", "/", "negate", "to_real":
		return t.args[0].isNonZero() && (len(t.args) == 1 || t.args[1].isNonZero())
	}
	return false
}

// isFormula reports whether t is a truth value that rests on a quantifier, so that no program computes it.
func (p *problem) isFormula(t *term) bool {
	p.steps.Spend(1)
	switch t.op {
	case "forall", "exists":
		return true
	case "not", "and", "or", "=>", "=", "distinct":
		return slices.ContainsFunc(t.args, p.isFormula)
	case "ite", "match":
		return slices.ContainsFunc(t.args[1:], p.isFormula)
	case "let":
		return p.isFormula(t.last())
	}
	return t.symbol != nil && t.symbol.isFormula
}

func decimal(n int) string { return strconv.Itoa(n) }

func node(at diag.Span, op string, s *sort, args ...*term) *term {
	t := &term{at: at, op: op, sort: s, args: args, size: 1}
	for _, arg := range args {
		t.size += arg.size
	}
	if t.size > syntax.MaxTokens {
		refuse(diag.Limit, at, "written out, this term has more parts than the limit of %d", syntax.MaxTokens)
	}
	return t
}

func (p *problem) expect(t *term, s *sort) *term {
	if p.unify(t.sort, s) {
		return t
	}
	if s.resolved().kind == unknownSort && s.resolved().numeric {
		refuse(diag.Type, t.at, "this has sort `%s`, but a number is expected", p.show(t.sort))
	}
	panic(diag.Errorf(diag.Type, t.at, "this has sort `%s`, but `%s` is expected", p.show(t.sort), p.show(s)))
}

func (p *problem) termAt(s *sexp, expected *sort) *term { return p.expect(p.term(s), expected) }

func (p *problem) term(s *sexp) *term {
	p.steps.Spend(1)
	switch s.kind {
	case numeralToken, decimalToken:
		return p.numeral(s)
	case symbolToken:
		return p.apply(s, s, nil)
	case keywordToken:
		refuse(diag.Syntax, s.at, "a term should stand here, and `%s` is an attribute", s.text)
	case otherToken:
		refuse(diag.Type, s.at, "this cannot be expressed: the theories of strings and bit vectors are not read")
	}
	head := s.atLeast(1, "(FUNCTION TERM …)")[0]
	switch {
	case head.is("!"):
		return p.term(s.atLeast(2, "(! TERM ATTRIBUTE …)")[1])
	case head.is("let"):
		return p.let(s)
	case head.is("forall") || head.is("exists") || head.is("lambda"):
		return p.binder(s)
	case head.is("match"):
		return p.match(s)
	case head.is("as"):
		return p.termAt(s.parts(3, "(as TERM SORT)")[1], p.sortOf(s.items[2]))
	case head.is("_"):
		return p.apply(s, s, nil)
	}
	return p.apply(s, head, slice.Map(s.items[1:], p.term))
}

func (p *problem) numeral(s *sexp) *term {
	t := node(s.at, "numeral", real)
	t.digits = s.text
	if s.kind == numeralToken {
		t.sort = p.unknown(s.at, true)
	} else {
		p.reals.noteUse(s.at)
	}
	return t
}

// apply reads a head, which may be `(as f SORT)`, `(_ f SORT …)` or `(_ is C)`, with its arguments.
func (p *problem) apply(whole, head *sexp, args []*term) *term {
	switch {
	case head.starts("as"):
		return p.expect(p.apply(whole, head.parts(3, "(as NAME SORT)")[1], args), p.sortOf(head.items[2]))
	case head.starts("_"):
		return p.indexed(whole, head, args)
	case head.isList():
		return p.applyValue(whole, p.term(head), args)
	}
	name := head.name()
	if v := p.locals[name]; v != nil {
		v.used = true
		t := node(head.at, "", v.sort)
		t.variable = v
		return p.applyValue(whole, t, args)
	}
	if f := p.symbols[name]; f != nil {
		return p.call(whole, f, args)
	}
	if c := p.symbols[strings.TrimPrefix(name, "is-")]; c != nil && c.kind == constructorSymbol {
		return p.call(whole, p.tester(c), args)
	}
	if t := p.operator(whole, name, args); t != nil {
		return t
	}
	if digits, negative := strings.CutPrefix(name, "-"); negative && isDigits(digits) {
		refuse(diag.Name, head.at, "`%s` is not declared\nA negative number is written `(- %s)`.", name, digits)
	}
	panic(p.undeclared(head))
}

func (p *problem) undeclared(name *sexp) *diag.Error {
	known := slices.Sorted(maps.Keys(p.symbols))
	return diag.Errorf(diag.Name, name.at, "`%s` is not declared%s", name.text, diag.DidYouMean(name.text, slices.Values(known)))
}

func (p *problem) indexed(whole, head *sexp, args []*term) *term {
	parts := head.atLeast(3, "(_ FUNCTION SORT …)")
	if parts[1].is("is") && len(parts) == 3 && p.symbols["is"] == nil {
		return p.call(whole, p.tester(p.constructorNamed(parts[2])), args)
	}
	f := p.symbols[parts[1].name()]
	if f == nil {
		panic(p.undeclared(parts[1]))
	}
	if len(parts)-2 != len(f.params) {
		refuse(diag.Type, head.at, "`%s` has %s, but is given %d", f.name, wording.Plural(len(f.params), "sort parameter"), len(parts)-2)
	}
	t := p.call(whole, f, args)
	for i, given := range parts[2:] {
		if !p.unify(t.instance[i], p.sortOf(given)) {
			refuse(diag.Type, given.at, "the parameter `%s` of `%s` must be `%s` here", f.params[i].name, f.name, p.show(t.instance[i]))
		}
	}
	return t
}

func (p *problem) constructorNamed(name *sexp) *symbol {
	c := p.symbols[name.name()]
	if c == nil {
		panic(p.undeclared(name))
	}
	if c.kind != constructorSymbol {
		refuse(diag.Name, name.at, "`%s` is no constructor", name.text)
	}
	return c
}

func (p *problem) call(whole *sexp, f *symbol, args []*term) *term {
	if len(args) != len(f.args) {
		advice := ""
		if len(args) < len(f.args) {
			advice = "\nTo pass a function on, put it in a `lambda`."
		}
		refuse(diag.Type, whole.at, "`%s` takes %s, but is given %d%s", f.name, wording.Plural(len(f.args), "argument"), len(args), advice)
	}
	instance := p.instance(f.params, whole.at)
	for i, arg := range args {
		p.expect(arg, p.substitute(f.args[i], f.params, instance))
	}
	t := node(whole.at, "", p.substitute(f.result, f.params, instance), args...)
	t.symbol, t.instance = f, instance
	return t
}

func (p *problem) applyValue(whole *sexp, f *term, args []*term) *term {
	for _, arg := range args {
		from, to := p.unknown(arg.at, false), p.unknown(whole.at, false)
		if !p.unify(f.sort, arrow(from, to)) {
			refuse(diag.Type, f.at, "this has sort `%s`, so it takes no further argument", p.show(f.sort))
		}
		f = node(whole.at, "@", to, f, p.expect(arg, from))
	}
	return f
}

func (p *problem) variables(list *sexp) []*variable {
	return distinctVariables(list, slice.Map(list.atLeast(0, "((VARIABLE SORT) …)"), func(s *sexp) *variable {
		parts := s.parts(2, "(VARIABLE SORT)")
		return &variable{name: parts[0].name(), sort: p.sortOf(parts[1])}
	}))
}

func distinctVariables(list *sexp, vars []*variable) []*variable {
	seen := map[string]bool{}
	for _, v := range vars {
		if seen[v.name] && v.name != "_" {
			refuse(diag.Name, list.at, "`%s` is bound twice here", v.name)
		}
		seen[v.name] = true
	}
	return vars
}

func (p *problem) under(vars []*variable, read func() *term) *term {
	hidden := slice.Map(vars, func(v *variable) *variable { return p.locals[v.name] })
	for _, v := range vars {
		p.locals[v.name] = v
	}
	t := read()
	for i, v := range vars {
		p.locals[v.name] = hidden[i]
	}
	return t
}

func (p *problem) binder(s *sexp) *term {
	word := s.items[0].text
	parts := s.parts(3, "("+word+" ((VARIABLE SORT) …) TERM)")
	vars := p.variables(parts[1])
	body := p.under(vars, func() *term { return p.term(parts[2]) })
	t := node(s.at, word, boolean, body)
	t.vars = vars
	if word == "lambda" {
		p.reals.noteFunction(s.at)
		t.sort = curried(slice.Map(vars, func(v *variable) *sort { return v.sort }), body.sort)
	} else {
		p.expect(body, boolean)
	}
	if len(vars) == 0 {
		return body
	}
	return t
}

func (p *problem) let(s *sexp) *term {
	const form = "(let ((VARIABLE TERM) …) TERM)"
	parts := s.parts(3, form)
	var values []*term
	var vars []*variable
	for _, binding := range parts[1].atLeast(1, form) {
		value := p.term(binding.parts(2, "(VARIABLE TERM)")[1])
		values, vars = append(values, value), append(vars, &variable{name: binding.items[0].name(), sort: value.sort})
	}
	body := p.under(distinctVariables(parts[1], vars), func() *term { return p.term(parts[2]) })
	t := node(s.at, "let", body.sort, append(values, body)...)
	t.vars = vars
	return t
}
