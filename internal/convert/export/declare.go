package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A global is a constant as Coq knows it. It takes its types, then an inhabitant of some of them.
type global struct {
	name      string
	types     []string
	inhabited []string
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

func (e *exporter) datatype(d kernel.Datatype) string {
	if name, ok := e.types[d]; ok {
		return name
	}
	name := e.global(owner{datatype: d}, d.Name())
	e.types[d] = name
	for _, c := range d.Constructors() {
		e.declareType(c.Type())
		e.constants[c] = &global{name: e.global(owner{constant: c}, c.Name()), types: d.Params()}
	}
	w := e.forPeople(d.Params())
	var constructors, arguments strings.Builder
	for _, c := range d.Constructors() {
		fmt.Fprintf(&constructors, "\n  | %s : %s", e.constants[c].name, w.typ(c.Type(), levelTop))
		if len(d.Params()) > 0 {
			fmt.Fprintf(&arguments, "\nArguments %s {%s}.", e.constants[c].name, w.typeNames(d.Params()))
		}
	}
	e.emit("\nInductive %s%s : Type :=%s.%s", name, w.header("()", d.Params(), nil), &constructors, &arguments)
	return name
}

func (e *exporter) declareType(t kernel.Type) {
	if d := t.Datatype(); !d.IsZero() {
		e.datatype(d)
	}
	for _, arg := range t.Args() {
		e.declareType(arg)
	}
}

// declareAll writes all that t mentions, so that no variable in t's text takes a name that one of those gets later.
func (e *exporter) declareAll(t kernel.Term) {
	for sub := range logic.Subterms(t) {
		if sub.Kind() != kernel.KindApp {
			e.declareType(sub.Type())
		}
		if c := sub.Constant(); !c.IsZero() && !hasOwnForm(c) {
			e.constant(c)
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
		g.inhabited = w.inhabitedAmong(g.types)
		typ := w.typ(c.Type(), levelTop)
		if len(g.types) > 0 {
			typ = "forall" + w.header("{}", g.types, g.inhabited) + ", " + typ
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
		g.inhabited = w.inhabitedAmong(g.types)
		e.emit("\nDefinition %s%s%s : %s :=\n  %s.", g.name, w.header("{}", g.types, g.inhabited), binders, w.typ(rest.Type(), levelTop), text)
	}
	if defined {
		e.emit("Strategy %d [%s].", max(1, 999_990-len(e.constants)), g.name)
	}
	e.constants[c] = g
	return g
}

// inhabitant is a value of type t, with `arbitrary` only at type variables. Choosing it commutes
// with the substitution of types, so `arbitrary` means the same in a theorem and in its instances.
func inhabitant(t kernel.Type) kernel.Term {
	if from, to, ok := t.AsArrow(); ok {
		return kernel.Lambda(kernel.Fresh("x", from), inhabitant(to))
	}
	switch t.Kind() {
	case kernel.KindTypeVar:
		return logic.ArbitraryConst.At(t)
	case kernel.KindProp:
		return logic.True()
	}
	var simplest kernel.Constant
	for _, c := range t.Datatype().Constructors() {
		if !slices.Contains(c.Recurs(), true) && (simplest.IsZero() || len(c.Recurs()) < len(simplest.Recurs())) {
			simplest = c
		}
	}
	value := t.Constructors()[simplest.Index()]
	for range simplest.Recurs() {
		field, _, _ := value.Type().AsArrow()
		value = kernel.Apply(value, inhabitant(field))
	}
	return value
}

// induction names the induction principle of d, in the form that the kernel states it.
func (e *exporter) induction(d kernel.Datatype) lemma {
	if l, ok := e.inductions[d]; ok {
		return l
	}
	var params []kernel.Type
	for _, name := range d.Params() {
		params = append(params, kernel.TypeVar(name))
	}
	motive := kernel.Fresh("P", kernel.Arrow(d.At(params...), kernel.Prop()))
	principle := e.phrase(kernel.ForallIntro(kernel.Induction(motive), motive).Concl())
	var steps, arms strings.Builder
	for i, c := range d.Constructors() {
		var fields, below string
		for j, recurs := range c.Recurs() {
			fields += fmt.Sprint(" _f", j)
			if recurs {
				below += fmt.Sprintf(" (_self _f%d)", j)
			}
		}
		fmt.Fprint(&steps, " _step", i)
		fmt.Fprintf(&arms, " | %s%s => _step%d%[2]s%[4]s", e.constant(c).name, fields, i, below)
	}
	proof := fmt.Sprintf("fun _P%s => fix _self _x {struct _x} : _P _x := match _x return _P _x with%s end", &steps, &arms)
	e.inductions[d] = e.define("_p", phrase{text: proof, needs: principle.needs}, principle.text)
	return e.inductions[d]
}
