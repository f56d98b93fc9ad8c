package export

import (
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Coq's levels; a lower one binds tighter.
const (
	levelAtom    = 0
	levelApp     = 10
	levelProduct = 40
	levelArrow   = 99
	levelTop     = 200
)

// A writer makes the text of types and terms, and notes what that text needs to have in scope.
type writer struct {
	*exporter
	// locals are the names in scope in a text for people. In a text for Coq alone it is nil.
	locals map[string]bool
	// spelling has the names, for people, of type variables and the evidence about them.
	spelling map[role]string
	// recursion has the names by which the tests of a group, or their laws, call each other.
	recursion map[decider]string
	// inStatement writes Coq's own <=, <, / and mod.
	inStatement bool

	bound  []string // what de Bruijn indices count
	extra  int      // variables made up for η-expansion
	indent int
	needs  needs
	weight int
}

func (w *writer) readable() bool { return w.locals != nil }

func (e *exporter) forPeople(typeVars []string) *writer {
	w := &writer{exporter: e, locals: map[string]bool{}, spelling: map[role]string{}}
	for _, v := range typeVars {
		name := w.local(strings.ToUpper(strings.TrimPrefix(v, "?")))
		w.spelling[role{kindType, v}] = name
		w.spelling[role{kindInhabitant, v}] = w.local("some_" + name)
		w.spelling[role{kindTest, v}] = w.local("eqb_" + name)
		w.spelling[role{kindLaw, v}] = w.local("eqb_" + name + "_eq")
	}
	return w
}

// local names a variable so that it hides nothing.
func (w *writer) local(name string) string {
	if !w.readable() {
		return "_x" + strconv.Itoa(len(w.bound)+w.extra)
	}
	name = variant(name, func(name string) bool { return w.taken[name] || w.locals[name] || isCoqConstructor()[name] })
	w.locals[name] = true
	return name
}

func (w *writer) bind(name string) string {
	w.bound = append(w.bound, w.local(name))
	return w.bound[len(w.bound)-1]
}

// unbind ends the scope of all but the first depth bound variables.
func (w *writer) unbind(depth int) {
	for _, name := range w.bound[depth:] {
		delete(w.locals, name)
	}
	w.bound = w.bound[:depth]
}

func (w *writer) param(p *param) string {
	w.needs = w.needs.union(p.needs)
	if w.readable() {
		return w.spelling[role{p.kind, p.typeVar}]
	}
	return p.name
}

// evidenceFor is what the text so far needs of the type variables, beyond the types themselves.
func (w *writer) evidenceFor(typeVars []string) (params []*param) {
	for kind := kindInhabitant; kind <= kindLaw; kind++ {
		for _, v := range typeVars {
			if p := w.ofTypeVars[role{kind, v}]; p != nil && w.needs.has(p) {
				params = append(params, p)
			}
		}
	}
	return params
}

func (w *writer) typeNames(typeVars []string) string {
	names := make([]string, len(typeVars))
	for i, v := range typeVars {
		names[i] = w.spelling[role{kindType, v}]
	}
	return strings.Join(names, " ")
}

// header binds type variables, in the given pair of brackets, and then evidence about them.
func (w *writer) header(brackets string, typeVars []string, evidence []*param) (text string) {
	if len(typeVars) > 0 {
		text = " " + brackets[:1] + w.typeNames(typeVars) + " : Type" + brackets[1:]
	}
	for _, p := range evidence {
		typ := w.spelling[role{kindType, p.typeVar}]
		switch p.kind {
		case kindTest:
			typ = w.typ(testType(p.typeVar), levelTop)
		case kindLaw:
			typ = "_decides " + w.spelling[role{kindTest, p.typeVar}]
		}
		text += " (" + w.spelling[role{p.kind, p.typeVar}] + " : " + typ + ")"
	}
	return text
}

// bracket fits a text of the given level into a place that takes at most another.
func bracket(text string, level, most int) string {
	if level > most {
		return "(" + text + ")"
	}
	return text
}

func applied(head string, args []string, most int) string {
	if len(args) == 0 {
		return head
	}
	return bracket(head+" "+strings.Join(args, " "), levelApp, most)
}

func (w *writer) typ(t kernel.Type, most int) string {
	w.weight++
	args := t.Args()
	switch {
	case t.Kind() == kernel.KindProp:
		return "Prop"
	case t.Kind() == kernel.KindTypeVar:
		return w.param(w.typeParam(t.Name()))
	case t.Kind() == kernel.KindArrow:
		return bracket(w.typ(args[0], levelArrow-1)+" -> "+w.typ(args[1], levelArrow), levelArrow, most)
	case t.Datatype() == logic.PairData && w.readable():
		return bracket(w.typ(args[0], levelProduct-1)+" * "+w.typ(args[1], levelProduct-1), levelProduct, most)
	}
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = w.typ(arg, levelAtom)
	}
	return applied(w.datatype(t.Datatype()), texts, most)
}

// newline starts a line in a text for people.
func (w *writer) newline() string {
	if !w.readable() {
		return " "
	}
	return "\n" + strings.Repeat("  ", min(w.indent, 20))
}
