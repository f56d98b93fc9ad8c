package export

import (
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A global is a constant as Coq knows it. It takes its types, then an inhabitant or a test of equality for some of them.
type global struct {
	name     string
	types    []string
	evidence []*param
}

// declareBuiltins uses Coq's own types and functions wherever they reduce exactly as ours do.
func (e *exporter) declareBuiltins() {
	for _, d := range []kernel.Datatype{kernel.Bool().Datatype(), kernel.Nat().Datatype(), logic.ListData, logic.OptionData, logic.PairData} {
		e.types[d] = e.ofCoq("Datatypes", d.Name())
		for _, c := range d.Constructors() {
			name := c.Name()
			if other, differs := map[string]string{"tt": "true", "ff": "false", "0": "O"}[name]; differs {
				name = other
			}
			e.constants[c] = &global{name: e.ofCoq("Datatypes", name), types: d.Params()}
		}
	}
	declare := func(c kernel.Constant, name string) { e.constants[c] = &global{name: name, types: c.Type().Vars()} }
	for _, c := range []kernel.Constant{logic.AndbConst, logic.OrbConst, logic.FstConst, logic.SndConst, logic.LengthConst} {
		declare(c, e.ofCoq("Datatypes", c.Name()))
	}
	for _, c := range []kernel.Constant{kernel.True.Constant(), kernel.False.Constant(), kernel.And.Constant(), kernel.Or.Constant(),
		kernel.Equals.Constant(), logic.NotConst, logic.IffConst} {
		declare(c, e.ofCoq("Logic", c.Name()))
	}
	for _, b := range []kernel.Builtin{kernel.Add, kernel.Sub, kernel.Mul, kernel.Eqb, kernel.Leb, kernel.Ltb} {
		declare(b.Constant(), "Init.Nat."+b.Constant().Name())
	}
	for _, c := range bridged {
		declare(c, "_"+c.Name())
	}
	declare(logic.AppendConst, e.ofCoq("Datatypes", "app"))
	declare(kernel.Exists.Constant(), e.ofCoq("Logic", "ex"))
}

// bridged are the constants that the prelude defines as ours and proves equal to Coq's.
var bridged = []kernel.Constant{logic.LeConst, logic.LtConst, kernel.Div.Constant(), kernel.Mod.Constant()}

// declareAll writes all that t mentions, so that no variable in t's text takes a name that one of those gets later.
func (e *exporter) declareAll(t kernel.Term) {
	for sub := range logic.Subterms(t) {
		if sub.Kind() != kernel.KindApp {
			e.declareType(sub.Type())
		}
		if c := sub.Constant(); !c.IsZero() && !hasOwnForm(c) {
			e.declareEvidence(sub)
		}
	}
}

// declareEvidence writes a constant, and the tests of equality that this use of it takes.
func (e *exporter) declareEvidence(head kernel.Term) {
	for _, p := range e.constant(head.Constant()).evidence {
		if p.kind == kindTest {
			e.evidence(kindTest, match.TypesAt(head)[p.typeVar])
		}
	}
}

// hasOwnForm reports whether c is syntax in Coq, and no constant.
func hasOwnForm(c kernel.Constant) bool {
	return c == kernel.Implies.Constant() || c == kernel.Forall.Constant() || c.Role() == kernel.RoleCase
}

func (e *exporter) constant(c kernel.Constant) *global {
	e.declareType(c.Type())
	if g, ok := e.constants[c]; ok {
		return g
	}
	if c == kernel.EqTest.Constant() { // it has no name, and is the test that it takes
		return &global{types: c.Type().Vars(), evidence: []*param{e.evidenceParam(kindTest, c.Type().Vars()[0])}}
	}
	e.enter()
	defer e.leave()
	body, defined := c.At(c.Type()).Definition()
	if !defined {
		body = inhabitant(c.Type())
	}
	if c != logic.ArbitraryConst {
		e.declareAll(body)
	}
	g := &global{name: e.global(owner{constant: c}, c.Name()), types: c.Type().Vars()}
	w := e.forPeople(g.types)
	switch {
	case c == logic.ArbitraryConst:
		e.emit("\n(* Some value of a type: no proof depends on which. *)\nDefinition %s {A : Type} (a : A) : A := a.", g.name)
	case !defined:
		// Without inhabitants, assuming a value of every type would be a contradiction.
		w.term(body, levelTop, true)
		g.evidence = w.evidenceFor(g.types)
		typ := w.typ(c.Type(), levelTop)
		if len(g.types) > 0 {
			typ = "forall" + w.header("{}", g.types, g.evidence) + ", " + typ
		}
		e.emit("\nParameter %s : %s.", g.name, typ)
	case body.Kind() == kernel.KindLetrec && len(g.types) == 0:
		e.emit("\nFixpoint %s.", w.recursive(body, g.name))
	default:
		// The types stay outside a fix, so that each instance is the letrec that the kernel unfolds to.
		binders, rest := w.parameters(body)
		w.indent++
		var text string
		if body.Kind() == kernel.KindLetrec {
			text = "fix " + w.recursive(body, g.name)
		} else {
			text = w.term(rest, levelTop, true)
		}
		g.evidence = w.evidenceFor(g.types)
		e.emit("\nDefinition %s%s%s : %s :=\n  %s.", g.name, w.header("{}", g.types, g.evidence), binders, w.typ(rest.Type(), levelTop), text)
	}
	if defined {
		e.emit("Strategy %d [%s].", max(1, 999_990-len(e.constants)), g.name)
	}
	e.constants[c] = g
	return g
}
