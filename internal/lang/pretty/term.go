package pretty

import (
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An expectation is a type that the text around a place asks for beyond doubt. Only there does a
// bool read back as a formula, or a comparison as a test.
type expectation uint8

const (
	anyWanted expectation = iota
	formulaWanted
	boolWanted
)

func expectationOf(t kernel.Type) expectation {
	switch {
	case t.Kind() == kernel.KindProp:
		return formulaWanted
	case t.Equal(kernel.Bool()):
		return boolWanted
	}
	return anyWanted
}

// A place is where a term stands in the text.
type place struct {
	level syntax.Level // a looser term needs brackets
	last  bool         // nothing follows that a binder would swallow
	wants expectation
}

var (
	whole = place{level: syntax.LevelBinder, last: true}
	atom  = place{level: syntax.LevelAtom}
)

func (at place) expecting(wants expectation) place {
	at.wants = wants
	return at
}

// within writes a form of the given level, in brackets if its place needs them.
func (w *writer) within(at place, level syntax.Level, write func(place)) {
	if level == syntax.LevelBinder && at.last && at.level <= syntax.LevelCons || level != syntax.LevelBinder && level >= at.level {
		write(at)
		return
	}
	w.open("(")
	write(whole.expecting(at.wants))
	w.close(")")
}

// term writes t. What the text says of its type is unified with found.
func (w *writer) term(t kernel.Term, at place, found *inferred) {
	if w.full() || w.literal(t, at, found) {
		return
	}
	if op, ok := w.asInfix(t, at.wants); ok {
		w.infix(op, at, found)
		return
	}
	if p, ok := w.asProjection(t); ok {
		w.project(p, found)
		return
	}
	head, args := logic.Spine(t)
	if r := w.recordBuilt(head, len(args)); r != nil {
		w.recordValue(t, r, args, found)
		return
	}
	switch c := head.Constant(); {
	case len(args) == 0:
		w.unapplied(t, at, found)
	case len(args) == 1 && (c == logic.NotConst || w.isImplicitNegb(head, at.wants)):
		w.negation(args[0], at, found)
	case len(args) == 1 && w.signed(c) == number.Neg:
		w.minus(args[0], at, found)
	case len(args) == 1 && (c == kernel.Forall.Constant() || c == kernel.Exists.Constant()):
		w.unify(found, known)
		w.within(at, syntax.LevelBinder, func(place) { w.quantifier(c, args[0]) })
	case len(args) == 2 && c == kernel.Equals.Constant(): // asInfix has found that `= tt` goes unsaid
		w.unify(found, known)
		w.term(args[0], at.expecting(anyWanted), known)
	case len(args) == 2 && c == logic.PairConst:
		w.tuple(t, found)
	case len(args) == 1 && isLet(head):
		w.within(at, syntax.LevelBinder, func(at place) { w.let(head, args[0], at, found) })
	case w.ownArguments(head) == len(args):
		w.cases(head, args, at, found)
	default:
		w.application(partial{term: t}, at, found)
	}
}

func isLet(t kernel.Term) bool { return t.Kind() == kernel.KindLambda && t.Style() == logic.StyleLet }

// ownArguments is the number of arguments that belong to the syntax of a `let`, a `case` or a field.
func (w *writer) ownArguments(head kernel.Term) int {
	if head.Kind() == kernel.KindConst {
		if record, _ := w.Scope.Projection(head.Constant()); record != nil {
			return 1
		}
	}
	switch {
	case isLet(head):
		return 1
	case logic.HasRole(head, kernel.RoleCase):
		return 1 + len(head.Constant().Datatype().Constructors())
	}
	return 0
}

func (w *writer) partial(f partial, at place, found *inferred) {
	if len(f.extra) == 0 {
		w.term(f.term, at, found)
	} else {
		w.application(f, at, found)
	}
}

func (w *writer) unapplied(t kernel.Term, at place, found *inferred) {
	switch t.Kind() {
	case kernel.KindVar:
		w.unify(found, known)
		w.use(w.free(t))
	case kernel.KindBound:
		if t.Index() >= len(w.indexed) { // a message may show a term from under a binder
			w.text("_")
			return
		}
		x := w.indexed[len(w.indexed)-1-t.Index()]
		w.unify(found, x.found)
		w.use(x)
	case kernel.KindNumeral:
		w.unify(found, known)
		n, _ := t.AsNumeral()
		w.text(n.String())
	case kernel.KindConst:
		if w.overloaded(t, found) {
			return
		}
		w.unify(found, w.instance(t.Constant().Type()))
		w.annotatable(t, found, func() { w.constant(t.Constant()) })
	case kernel.KindLambda:
		w.within(at, syntax.LevelBinder, func(place) { w.lambda(t, found) })
	case kernel.KindLetrec:
		w.within(at, syntax.LevelBinder, func(place) {
			outer := w.mark()
			w.recursive("letrec ", t, w.enter(newVariable(t.Name(), t.Type(), found)))
			w.release(outer)
		})
	}
}

// annotatable writes the constant t, which will get its type if nothing else says what that is.
func (w *writer) annotatable(t kernel.Term, found *inferred, write func()) {
	if !t.Constant().Type().IsGeneric() {
		write()
		return
	}
	w.annotated(t.Type(), found, write)
}

func (w *writer) annotated(actual kernel.Type, found *inferred, write func()) {
	a := &annotation{actual: actual, found: found}
	w.constants = append(w.constants, a)
	w.later(func() {
		if a.shown {
			w.text("(")
		}
	})
	write()
	w.later(func() {
		if a.shown {
			w.ofType(a.actual)
			w.text(")")
		}
	})
}

func (w *writer) constant(c kernel.Constant) {
	if c == logic.NilConst {
		w.text("[]")
		return
	}
	if c.Role() == kernel.RoleConstructor && c.Datatype() == literal.UnitData {
		w.text("()")
		return
	}
	if section := w.section(c); section != "" {
		w.text(section)
		return
	}
	e := w.constantEntity(c)
	w.use(e)
	if symbol := truthSymbol(c); symbol != "" && !w.ASCII {
		w.out[len(w.out)-1].later = func() {
			if e.name == c.Name() {
				w.text(symbol)
			} else {
				w.name(e.name)
			}
		}
	}
}

// truthSymbol is another spelling of the name True or False, and is hidden when that is.
func truthSymbol(c kernel.Constant) string {
	switch c {
	case kernel.True.Constant():
		return "⊤"
	case kernel.False.Constant():
		return "⊥"
	}
	return ""
}

func (w *writer) application(f partial, at place, found *inferred) {
	head, args := logic.Spine(f.term)
	if own := w.ownArguments(head); own > 0 && own <= len(args) {
		head, args = f.term, args[own:]
		for range args {
			head, _, _ = head.AsApp()
		}
	}
	w.within(at, syntax.LevelApp, func(place) {
		w.out = append(w.out, token{kind: tokenBegin, indent: 2, bracket: w.brackets == 0})
		rest := new(inferred)
		w.term(head, atom, rest)
		var declared kernel.Type
		if head.Kind() == kernel.KindConst {
			declared = head.Constant().Type()
		}
		for _, arg := range args {
			if w.full() {
				break
			}
			argAt := atom
			if !declared.IsZero() {
				var from kernel.Type
				from, declared, _ = declared.AsArrow()
				if !from.IsZero() {
					argAt.wants = expectationOf(from)
				}
			}
			var from *inferred
			from, rest = w.arrow(rest)
			w.fill()
			w.term(arg, argAt, from)
		}
		for _, x := range f.extra {
			var from *inferred
			from, rest = w.arrow(rest)
			w.unify(from, x.found)
			w.text(" ")
			w.use(x)
		}
		w.unify(found, rest)
		w.end()
	})
}

func (w *writer) negation(operand kernel.Term, at place, found *inferred) {
	w.unify(found, known)
	w.within(at, syntax.LevelNot, func(at place) {
		w.text(w.either("¬", "not "))
		at.level = syntax.LevelCons // brackets on a comparison are not needed, but few would read it right without
		if _, twice := logic.AsUnary(logic.NotConst, operand); twice {
			if _, unequal := w.asInfix(operand, at.wants); !unequal {
				at.level = syntax.LevelNot
			}
		}
		w.term(operand, at, known)
	})
}

func (w *writer) tuple(t kernel.Term, found *inferred) {
	w.open("(")
	w.begin(0)
	for !w.full() {
		first, second, ok := logic.AsBinary(logic.PairConst, t)
		if !ok {
			break
		}
		parts := w.split(found, logic.PairData, 2)
		w.term(first, whole, parts[0])
		w.text(",")
		w.fill()
		t, found = second, parts[1]
	}
	w.term(t, whole, found)
	w.end()
	w.close(")")
}

func (w *writer) list(items []kernel.Term, found *inferred) {
	element := w.split(found, logic.ListData, 1)[0]
	w.open("[")
	w.begin(0)
	for i, item := range items {
		if w.full() {
			break
		}
		if i > 0 {
			w.text(",")
			w.fill()
		}
		w.term(item, whole, element)
	}
	w.end()
	w.close("]")
}
