package export

import (
	"slices"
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
	// spelling has the names, for people, of type variables and their inhabitants.
	spelling map[*param]string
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
	w := &writer{exporter: e, locals: map[string]bool{}, spelling: map[*param]string{}}
	for _, v := range typeVars {
		name := w.local(strings.ToUpper(strings.TrimPrefix(v, "?")))
		w.spelling[e.typeParam(v)], w.spelling[e.inhabitantParam(v)] = name, w.local("some_"+name)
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
		return w.spelling[p]
	}
	return p.name
}

func (w *writer) inhabitedAmong(typeVars []string) []string {
	return slices.DeleteFunc(slices.Clone(typeVars), func(v string) bool { return !slices.Contains(w.needs, w.inhabitantParam(v)) })
}

func (w *writer) typeNames(typeVars []string) string {
	names := make([]string, len(typeVars))
	for i, v := range typeVars {
		names[i] = w.spelling[w.typeParam(v)]
	}
	return strings.Join(names, " ")
}

// header binds type variables, in the given pair of brackets, and then inhabitants.
func (w *writer) header(brackets string, typeVars, inhabited []string) (text string) {
	if len(typeVars) > 0 {
		text = " " + brackets[:1] + w.typeNames(typeVars) + " : Type" + brackets[1:]
	}
	for _, v := range inhabited {
		text += " (" + w.spelling[w.inhabitantParam(v)] + " : " + w.spelling[w.typeParam(v)] + ")"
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
