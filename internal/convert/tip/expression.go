package tip

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// A position is what the script around a term says of its type. In rhol a numeral is a nat and a comparison
// is a formula unless something says otherwise, so a term that nothing else types gets its type written.
type position int

const (
	untyped   position = iota // nothing does
	inferred                  // inference will find it
	typed                     // it is known before the term is read
	asFormula                 // it is prop
)

var operators = map[string]struct {
	inProgram, inFormula string
	level, formulaLevel  syntax.Level
	side                 syntax.Assoc
}{
	"and": {"&&", `/\`, syntax.LevelAndAlso, syntax.LevelAnd, syntax.AssocRight},
	"or":  {"||", `\/`, syntax.LevelOrElse, syntax.LevelOr, syntax.AssocRight},
	"=>":  {"||", "->", syntax.LevelOrElse, syntax.LevelImplies, syntax.AssocRight},
	"+":   {inProgram: "+", level: syntax.LevelSum, side: syntax.AssocLeft},
	"-":   {inProgram: "-", level: syntax.LevelSum, side: syntax.AssocLeft},
	"*":   {inProgram: "*", level: syntax.LevelProduct, side: syntax.AssocLeft},
	"/":   {inProgram: "/", level: syntax.LevelProduct, side: syntax.AssocLeft},
	"div": {inProgram: "/", level: syntax.LevelProduct, side: syntax.AssocLeft},
	"mod": {inProgram: "%", level: syntax.LevelProduct, side: syntax.AssocLeft},
}

// showsType reports whether rhol can tell the type of t from t alone, with no type written around it.
func (w *writer) showsType(t *term) bool {
	shows, ok := w.shown[t]
	if ok {
		return shows
	}
	switch t.op {
	case "numeral":
	case "+", "-", "*", "/", "div", "mod", "negate", "abs":
		shows = slices.ContainsFunc(t.args, w.showsType) || t.mayDivideByZero()
	case "ite", "match":
		shows = slices.ContainsFunc(t.args[1:], w.showsType)
	case "let", "lambda":
		shows = w.showsType(t.last())
	default:
		shows = t.symbol == nil || includes(w.fixedByArguments(t), w.variablesOf(t.symbol.result))
	}
	w.shown[t] = shows
	return shows
}

func (w *writer) fixedByArguments(call *term) (fixed []*sort) {
	for i, arg := range call.args {
		if variables := w.variablesOf(call.symbol.args[i]); len(variables) > 0 && w.showsType(arg) {
			fixed = append(fixed, variables...)
		}
	}
	return fixed
}

func includes(all, some []*sort) bool {
	return !slices.ContainsFunc(some, func(s *sort) bool { return !slices.Contains(all, s) })
}

func (t *term) mayDivideByZero() bool {
	return (t.op == "div" || t.op == "mod" || t.op == "/") && !t.args[1].isNonZero()
}

// alike writes terms of one sort, of which one must show the type if the position does not.
func (w *writer) alike(terms []*term, where position, write func(int, position) phrase) (phrases []phrase) {
	for i := range terms {
		own := where
		if where == untyped && (i > 0 || slices.ContainsFunc(terms, w.showsType)) {
			own = inferred
		}
		phrases = append(phrases, write(i, own))
	}
	return phrases
}

func (w *writer) operands(terms []*term, where position) []phrase {
	return w.alike(terms, min(where, inferred), func(i int, own position) phrase { return w.term(terms[i], own) })
}

func (w *writer) term(t *term, where position) phrase {
	w.steps.Spend(10)
	var p phrase
	switch {
	case where != asFormula && w.isFormula(t): // the test of equality decides it, though it computes nothing
		p = infix(bracketed(w.term(t, asFormula).doc), "=?", atom("True"), syntax.LevelCompare, syntax.AssocNone)
	case where == untyped && !w.showsType(t) && (t.op == "numeral" || t.op == "negate" || t.symbol != nil):
		p = bracketed(w.bare(t, inferred).doc, text(" : "), w.typeOf(t.sort).doc)
	default:
		p = w.bare(t, where)
	}
	p.doc = placed(t.at, p.doc)
	return p
}

func (w *writer) bare(t *term, where position) phrase {
	switch t.op {
	case "":
		if t.variable != nil {
			return atom(w.locals[t.variable])
		}
		return w.call(t, where)
	case "numeral":
		return numeral(t.digits)
	case "true", "false":
		if where == asFormula {
			return atom(strings.ToUpper(t.op[:1]) + t.op[1:])
		}
		return atom(map[string]string{"true": "tt", "false": "ff"}[t.op])
	case "not", "and", "or", "=>":
		return w.connective(t, where)
	case "=", "distinct", "<", "<=", ">", ">=":
		return w.comparison(t, where)
	case "forall", "exists", "lambda":
		return w.binder(t, where)
	case "let":
		return w.let(t, where)
	case "ite":
		return w.conditional(t, where)
	case "match":
		return w.match(t, where)
	case "@":
		return application(w.term(t.args[0], untyped), w.term(t.args[1], inferred))
	}
	return w.arithmetic(t, where)
}

func numeral(digits string) phrase {
	whole, fraction, _ := strings.Cut(digits, ".")
	fraction = strings.TrimRight(fraction, "0")
	top := strings.TrimLeft(whole+fraction, "0")
	switch {
	case top == "":
		return atom("0")
	case fraction == "":
		return atom(top)
	}
	return phrase{text(top + " / 1" + strings.Repeat("0", len(fraction))), syntax.LevelProduct}
}

func (w *writer) arithmetic(t *term, where position) phrase {
	switch {
	case t.op == "to_real":
		return application(atom("to_rat"), w.term(t.args[0], inferred))
	case t.mayDivideByZero():
		return application(atom(w.divisions[t.op]), w.operands(t.args, inferred)...)
	}
	args := w.operands(t.args, where)
	switch t.op {
	case "negate":
		return phrase{join(text("-"), args[0].at(syntax.LevelAtom)), syntax.LevelSum}
	case "abs":
		return application(atom("abs"), args...)
	}
	op := operators[t.op]
	return infix(args[0], op.inProgram, args[1], op.level, op.side)
}

func (w *writer) connective(t *term, where position) phrase {
	if where != asFormula {
		where = typed
	}
	args := slice.Map(t.args, func(arg *term) phrase { return w.term(arg, where) })
	op := operators[t.op]
	switch {
	case t.op == "not" && where == asFormula:
		return phrase{join(text("not "), args[0].at(syntax.LevelApp)), syntax.LevelNot}
	case where == asFormula:
		return infix(args[0], op.inFormula, args[1], op.formulaLevel, op.side)
	case t.op == "not":
		return application(atom("negb"), args...)
	case t.op == "=>":
		args[0] = application(atom("negb"), args[0])
	}
	return infix(args[0], op.inProgram, args[1], op.level, op.side)
}

func (w *writer) comparison(t *term, where position) phrase {
	if where == asFormula && slices.ContainsFunc(t.args, w.isLogical) {
		same := infix(w.term(t.args[0], asFormula), "<->", w.term(t.args[1], asFormula), syntax.LevelIff, syntax.AssocNone)
		if t.op == "distinct" {
			return phrase{join(text("not "), same.at(syntax.LevelApp)), syntax.LevelNot}
		}
		return same
	}
	op, args := t.op, w.operands(t.args, untyped)
	if op == "distinct" {
		op = "<>"
	}
	isTest := where < typed
	if isTest && (op == "=" || op == "<" || op == "<=") {
		op, isTest = op+"?", false
	}
	compared := infix(args[0], op, args[1], syntax.LevelCompare, syntax.AssocNone)
	if isTest {
		return bracketed(compared.doc, text(" : bool"))
	}
	return compared
}

// isLogical reports whether a truth value reads better as a formula.
func (w *writer) isLogical(t *term) bool {
	return slices.Contains([]string{"not", "and", "or", "=>", "=", "distinct", "<", "<=", ">", ">="}, t.op) || w.isFormula(t)
}

func (w *writer) call(t *term, where position) phrase {
	f := t.symbol
	if f.kind == constructorSymbol {
		if literal, ok := w.literal(t, where); ok {
			return literal
		}
	}
	fixed := w.fixedByArguments(t)
	if where != untyped {
		fixed = append(fixed, w.variablesOf(f.result)...)
	}
	var args []phrase
	for i, arg := range t.args {
		own := inferred
		if variables := w.variablesOf(f.args[i]); len(variables) == 0 {
			own = typed
		} else if !includes(fixed, variables) {
			own, fixed = untyped, append(fixed, variables...)
		}
		args = append(args, w.term(arg, own))
	}
	if f.kind == constructorSymbol {
		return w.construct(f, args)
	}
	return application(atom(w.names[f]), args...)
}

// literal writes a natural number or a list that is spelt out to its end.
func (w *writer) literal(t *term, where position) (phrase, bool) {
	d := t.symbol.data
	if d.native != nativeNat && d.native != nativeList || len(t.args) == 0 {
		return phrase{}, false
	}
	var elements []*term
	for ; t.symbol != nil && t.symbol.data == d && len(t.args) > 0; t = t.last() {
		w.steps.Spend(1)
		elements = append(elements, t.args[0])
	}
	switch {
	case t.symbol == nil || t.symbol.data != d:
		return phrase{}, false
	case d.native == nativeNat:
		return atom(decimal(len(elements))), true
	}
	written := docs(w.operands(elements, where))
	return phrase{join(text("["), indented(separated(written, text(","), group(space))), text("]")), syntax.LevelAtom}, true
}

func (w *writer) binder(t *term, where position) phrase {
	vars, body := t.vars, t.last()
	for ; body.op == t.op; body = body.last() {
		vars = slices.Concat(vars, body.vars)
	}
	w.bind(vars)
	defer w.unbind(vars)
	word, end, inside := t.op, ".", asFormula
	if t.op == "lambda" {
		word, end, inside = "fun", " =>", min(where, inferred)
	}
	return phrase{group(text(word), w.binders(vars), text(end), indented(space, w.term(body, inside).doc)), syntax.LevelBinder}
}

func (w *writer) let(t *term, where position) phrase {
	w.bind(t.vars)
	defer w.unbind(t.vars)
	var parts []*doc
	for i, v := range t.vars {
		parts = append(parts, group(text("let "+w.locals[v]+" ="), indented(space, w.term(t.args[i], untyped).doc), text(" in")), space)
	}
	return phrase{group(append(parts, w.term(t.last(), where).doc)...), syntax.LevelBinder}
}

func (w *writer) conditional(t *term, where position) phrase {
	condition := w.term(t.args[0], typed)
	sides := w.alike(t.args[1:], where, func(i int, own position) phrase { return w.term(t.args[1+i], own) })
	otherwise := group(indented(space, sides[1].doc))
	if t.args[2].op == "ite" {
		otherwise = join(text(" "), sides[1].doc)
	}
	then := group(text("if "), indented(condition.at(syntax.LevelIff)), text(" then"), indented(space, sides[0].at(syntax.LevelIff)))
	return phrase{group(then, space, text("else"), otherwise), syntax.LevelBinder}
}

func (w *writer) match(t *term, where position) phrase {
	subject := w.term(t.args[0], untyped)
	branches := w.alike(t.args[1:], where, func(i int, own position) phrase {
		vars := t.patterns[i].vars
		w.bind(vars)
		defer w.unbind(vars)
		return phrase{doc: branch(w.patternOf(t.patterns[i]), w.term(t.args[1+i], own).doc)}
	})
	return caseOf(subject.doc, docs(branches)...)
}
