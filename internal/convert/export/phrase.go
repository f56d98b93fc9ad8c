package export

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// The kinds of parameter, in the order in which they are bound.
const (
	kindType = iota
	kindInhabitant
	kindTest // of equality
	kindLaw  // that the test is right
	kindVariable
	kindHypothesis
)

// A param is something that a piece of a proof takes from around it. It has one name everywhere.
// The kernel's side conditions are what make it right for an inner binder to hide an outer one.
type param struct {
	kind, id  int
	name, typ string
	needs     needs       // itself and what its type mentions
	typeVar   string      // of a type, or of evidence about one: an inhabitant, a test or a law
	variable  kernel.Term // of a variable
}

func compareParams(a, b *param) int {
	return cmp.Or(a.kind-b.kind, strings.Compare(a.typeVar, b.typeVar), a.id-b.id)
}

func (p *param) binder() string { return " (" + p.name + " : " + p.typ + ")" }

// needs is a set of parameters, in order. None is ever changed.
type needs []*param

func (a needs) union(b needs) needs {
	if len(a) < len(b) {
		a, b = b, a
	}
	var more needs
	for _, p := range b {
		if _, found := slices.BinarySearchFunc(a, p, compareParams); !found {
			more = append(more, p)
		}
	}
	if more == nil {
		return a
	}
	more = append(more, a...)
	slices.SortFunc(more, compareParams)
	return more
}

func (a needs) has(p *param) bool {
	_, found := slices.BinarySearchFunc(a, p, compareParams)
	return found
}

func (a needs) without(p *param) needs {
	if i, found := slices.BinarySearchFunc(a, p, compareParams); found {
		return slices.Concat(a[:i], a[i+1:])
	}
	return a
}

func (a needs) binders() string {
	var out strings.Builder
	for _, p := range a {
		out.WriteString(p.binder())
	}
	return out.String()
}

// A phrase is a term or a proof as a text that can stand as an argument.
type phrase struct {
	text   string
	needs  needs
	weight int // about how much Coq has to read
}

// apply is a head applied to phrases.
func apply(head phrase, args ...phrase) phrase {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i], head.needs, head.weight = arg.text, head.needs.union(arg.needs), head.weight+arg.weight
	}
	head.text = applied(head.text, texts, levelAtom)
	return head
}

func word(text string) phrase { return phrase{text: text, weight: 1} }

func (p *param) phrase() phrase { return phrase{p.name, p.needs, 1} }

// abstract is `fun p => body`.
func abstract(p *param, body phrase) phrase {
	return phrase{"(fun" + p.binder() + " => " + body.text + ")", body.needs.union(p.needs).without(p), body.weight + len(p.typ)/4 + 1}
}

// letIn is `let p := value in body`.
func letIn(p *param, value, body phrase) phrase {
	return phrase{"(let " + p.name + " : " + p.typ + " := " + value.text + " in " + body.text + ")", body.needs.without(p).union(value.needs), body.weight}
}

// A lemma is a phrase that has been given a name, as a function of its needs.
type lemma struct {
	name   string
	params needs
}

func (l lemma) phrase() phrase {
	texts := make([]string, len(l.params))
	for i, p := range l.params {
		texts[i] = p.name
	}
	return phrase{applied(l.name, texts, levelAtom), l.params, 1 + len(texts)}
}

// define names a phrase. Its type may be left empty.
func (e *exporter) define(prefix string, body phrase, typ string) lemma {
	l := lemma{prefix + strconv.Itoa(e.next()), body.needs}
	if typ != "" {
		typ = " : " + typ
	}
	e.emit("Definition %s%s%s := %s.", l.name, body.needs.binders(), typ, body.text)
	return l
}

// A phrasebook gives equal terms the same text, so that Coq finds them equal at a glance.
type phrasebook struct {
	serial     int
	byHandle   map[kernel.Term]*phrase
	byValue    logic.TermMap[*phrase]
	variables  logic.TermMap[*param]
	hypotheses map[*phrase]*param
	ofTypeVars map[role]*param
}

// A role is a type variable, or one kind of evidence about it.
type role struct {
	kind    int
	typeVar string
}

func newPhrasebook() phrasebook {
	return phrasebook{byHandle: map[kernel.Term]*phrase{}, hypotheses: map[*phrase]*param{}, ofTypeVars: map[role]*param{}}
}

func (b *phrasebook) next() int {
	b.serial++
	return b.serial
}

func (b *phrasebook) newParam(kind int, prefix string, typ phrase, typeVar string) *param {
	p := &param{kind: kind, id: b.next(), typ: typ.text, typeVar: typeVar}
	p.name, p.needs = prefix+strconv.Itoa(p.id), typ.needs.union(needs{p})
	return p
}

func (e *exporter) typeParam(v string) *param { return e.evidenceParam(kindType, v) }

func (e *exporter) evidenceParam(kind int, v string) *param {
	if p := e.ofTypeVars[role{kind, v}]; p != nil {
		return p
	}
	// One universe for all types spares Coq a constraint at every use.
	prefix, typ := "_A", word("Type@{u}")
	switch kind {
	case kindInhabitant:
		prefix, typ = "_a", e.typeParam(v).phrase()
	case kindTest:
		prefix, typ = "_e", e.typePhrase(testType(v))
	case kindLaw:
		e.usesTests = true
		prefix, typ = "_d", apply(word("_decides"), e.evidenceParam(kindTest, v).phrase())
	}
	e.ofTypeVars[role{kind, v}] = e.newParam(kind, prefix, typ, v)
	return e.ofTypeVars[role{kind, v}]
}

func testType(v string) kernel.Type {
	return logic.Arrows([]kernel.Type{kernel.TypeVar(v), kernel.TypeVar(v)}, kernel.Bool())
}

// evidence is what a parameter of that kind stands for when its type variable is t.
func (e *exporter) evidence(kind int, t kernel.Type) phrase {
	switch kind {
	case kindType:
		return e.typePhrase(t)
	case kindInhabitant:
		return e.phrase(inhabitant(t))
	}
	w := writer{exporter: e}
	text := w.decider(kind, t, levelAtom)
	return phrase{text, w.needs, w.weight}
}

func (e *exporter) variableParam(v kernel.Term) *param {
	p, ok := e.variables.Get(v)
	if !ok {
		p = e.newParam(kindVariable, "_v", e.typePhrase(v.Type()), "")
		p.variable = v
		e.variables.Set(v, p)
	}
	return p
}

func (e *exporter) hypothesis(formula kernel.Term) *param {
	p := e.shared(formula)
	if e.hypotheses[p] == nil {
		e.hypotheses[p] = e.newParam(kindHypothesis, "_h", *p, "")
	}
	return e.hypotheses[p]
}

func (e *exporter) typePhrase(t kernel.Type) phrase {
	w := writer{exporter: e}
	text := w.typ(t, levelAtom)
	return phrase{text, w.needs, w.weight}
}

// maxTermWeight is the most that a term weighs, beyond its parameters, without getting a name.
const maxTermWeight = 5

func (e *exporter) phrase(t kernel.Term) phrase { return *e.shared(t) }

func (e *exporter) shared(t kernel.Term) *phrase {
	if p, ok := e.byHandle[t]; ok {
		return p
	}
	p, ok := e.byValue.Get(t)
	if !ok {
		w := writer{exporter: e}
		text := w.form(t, levelAtom, false)
		p = &phrase{text, w.needs, w.weight}
		if p.weight > maxTermWeight+len(p.needs) {
			*p = e.define("_t", *p, "").phrase()
		}
		e.byValue.Set(t, p)
	}
	e.byHandle[t] = p
	return p
}
