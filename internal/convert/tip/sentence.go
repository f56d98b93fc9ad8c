package tip

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// A writer turns the items of a problem into sentences.
type writer struct {
	*problem
	values    *namespace
	names     map[*symbol]string
	typeNames map[*datatype]string
	locals    map[*variable]string
	// divisions has the function for each of `div`, `mod` and `/` whose divisor may be zero.
	divisions map[string]string
	shown     map[*term]bool
	used      map[*symbol]bool

	// These belong to one sentence.
	typeVariableNames *namespace
	typeVariables     map[*sort]string
}

// newWriter names everything global before any variable, so that no variable takes a name that is needed later.
func newWriter(p *problem) *writer {
	p.chooseNatives()
	w := &writer{problem: p, values: newNamespace(builtinNames...), names: map[*symbol]string{}, typeNames: map[*datatype]string{},
		locals: map[*variable]string{}, divisions: map[string]string{}, shown: map[*term]bool{}, used: map[*symbol]bool{}}
	for _, item := range p.items {
		item.each(func(t *term) { w.used[t.symbol] = true })
	}
	types := newNamespace(builtinTypes...)
	var symbols []*symbol
	for _, item := range p.items {
		symbols = append(symbols, item.functions...)
		for _, d := range item.datatypes {
			if d.native == notNative {
				w.typeNames[d] = types.fresh(d.name)
				symbols = append(symbols, d.constructors...)
			}
			symbols = append(symbols, w.usedHelpers(d)...)
		}
	}
	for _, keepsName := range []bool{true, false} { // a symbol that is a name already has the first claim to it
		for _, s := range symbols {
			if syntax.IsName(s.name) == keepsName {
				w.names[s] = w.values.fresh(preferredName(s))
			}
		}
	}
	return w
}

func (w *writer) usedHelpers(d *datatype) []*symbol {
	return slices.DeleteFunc(slices.Clone(d.helpers), func(s *symbol) bool { return !w.used[s] })
}

func (w *writer) beginSentence() {
	w.typeVariableNames, w.typeVariables = newNamespace(), map[*sort]string{}
}

func comments(lines ...string) *doc {
	var parts []*doc
	for _, line := range lines {
		line = strings.Join(strings.Fields(syntax.Printable(line)), " ")
		parts = append(parts, text(strings.TrimSpace("-- "+line)), newline)
	}
	return join(parts...)
}

func mutual(members []*doc) *doc {
	if len(members) == 1 {
		return members[0]
	}
	return join(text("mutual"), indented(newline, separated(members, newline)), newline, text("end"))
}

// declarations are the sentences of an item that is no claim. A native type that needs no selector has none.
func (w *writer) declarations(i *item) (sentences []*doc) {
	w.beginSentence()
	if len(i.functions) > 0 {
		return []*doc{mutual(slice.Map(i.functions, w.function))}
	}
	if i.datatypes[0].native == notNative {
		sentences = append(sentences, mutual(slice.Map(i.datatypes, func(d *datatype) *doc { return w.datatype(d, i.datatypes[0]) })))
	}
	for _, d := range i.datatypes {
		for _, helper := range w.usedHelpers(d) {
			w.beginSentence()
			sentences = append(sentences, placed(helper.at, w.helper(helper)))
		}
	}
	return sentences
}

// datatype writes a member of a group, which has the parameters of the first.
func (w *writer) datatype(d, first *datatype) *doc {
	for i, param := range d.params {
		w.typeOf(first.params[i])
		w.typeVariables[param] = w.typeVariables[first.params[i]]
	}
	var constructors []*doc
	for _, c := range d.constructors {
		constructors = append(constructors, space, text("| "), placed(c.at, typeApplication(w.names[c], slice.Map(c.args, w.typeOf)).doc))
	}
	return group(text("datatype "), placed(d.at, w.typeOf(d.sort()).doc), text(" where"), indented(constructors...), space, text("end"))
}

func (w *writer) function(f *symbol) *doc {
	if f.kind == declaredSymbol {
		return w.constant(w.names[f], f)
	}
	where := typed
	if f.isFormula {
		where = asFormula
	}
	w.bind(f.vars)
	defer w.unbind(f.vars)
	return w.definition(f, f.vars, w.term(f.body, where).doc)
}

func (w *writer) constant(name string, f *symbol) *doc {
	return join(text("const "), placed(f.at, text(name)), text(" : "), w.typeOf(curried(f.args, f.result)).doc)
}

func (w *writer) definition(f *symbol, vars []*variable, body *doc) *doc {
	result := w.typeOf(f.result)
	if f.isFormula {
		result = atom("prop")
	}
	return group(text("def "), placed(f.at, text(w.names[f])), w.binders(vars), text(" : "), result.doc, text(" ="), indented(space, enclosed(body)))
}

// helper defines a tester or a selector. On another constructor a selector gives what a constant makes of its argument.
func (w *writer) helper(f *symbol) *doc {
	c := f.constructor
	before, found, otherwise := join(), text("tt"), text("ff")
	isPartial := len(c.data.constructors) > 1
	var unknown string
	if f.kind == selectorSymbol && isPartial {
		unknown = w.values.fresh(w.names[f] + "_unknown")
		before = join(w.constant(unknown, f), newline)
	}
	whole := &variable{name: "x", sort: c.result}
	fields := slice.Map(c.args, func(*sort) *variable { return &variable{} })
	vars := []*variable{whole, {name: "y", used: true}}
	w.bind(vars)
	defer w.unbind(vars)
	if f.kind == selectorSymbol {
		fields[f.field] = vars[1]
		found, otherwise = text(w.locals[vars[1]]), text(unknown+" "+w.locals[whole])
	}
	branches := []*doc{branch(w.patternOf(pattern{c, fields}), found)}
	if isPartial {
		branches = append(branches, branch(text("_"), otherwise))
	}
	return join(before, w.definition(f, vars[:1], caseOf(text(w.locals[whole]), branches...).doc))
}

// divisionsFor defines the divisions that an item is the first to need. SMT-LIB leaves open what they give for a divisor of zero.
func (w *writer) divisionsFor(i *item) (sentences []*doc) {
	define := func(t *term) {
		if !t.mayDivideByZero() || w.divisions[t.op] != "" {
			return
		}
		f := &symbol{at: t.at, args: []*sort{t.sort}, result: t.sort}
		w.names[f] = w.values.fresh(map[string]string{"div": "div", "mod": "mod", "/": "divide"}[t.op])
		w.divisions[t.op] = w.names[f]
		unknown := w.values.fresh(w.names[f] + "_by_zero")
		vars := []*variable{{name: "x", sort: t.sort}, {name: "y", sort: t.sort}}
		w.bind(vars)
		defer w.unbind(vars)
		x, y := w.locals[vars[0]], w.locals[vars[1]]
		body := text("if " + y + " = 0 then " + unknown + " " + x + " else " + x + " " + operators[t.op].inProgram + " " + y)
		sentences = append(sentences, placed(t.at, join(w.constant(unknown, f), newline, w.definition(f, vars, body))))
	}
	i.each(define)
	return sentences
}

// A fact is a claim that has its name.
type fact struct {
	*claim
	name string
}

func (w *writer) factFor(c *claim, fallback string) fact {
	return fact{c, w.values.fresh(cmp.Or(c.name, fallback))}
}

// statement writes a fact after its keyword, under the assumptions.
func (w *writer) statement(keyword string, f fact, assumptions []fact) *doc {
	w.beginSentence()
	vars, body := f.formula.universal()
	w.bind(vars)
	defer w.unbind(vars)
	parts := []*doc{text(keyword + " " + f.name), w.binders(vars)}
	for _, a := range assumptions {
		parts = append(parts, text(" ["+a.name+" : "), indented(w.term(a.formula, asFormula).doc), text("]"))
	}
	return group(join(parts...), text(" :"), indented(space, w.term(body, asFormula).doc))
}

func bySolve(given []string) *doc {
	if len(given) == 0 {
		return join(newline, text("by solve"))
	}
	return join(newline, text("by solve ["), indented(separated(slice.Map(given, text), text(","), group(space))), text("]"))
}
