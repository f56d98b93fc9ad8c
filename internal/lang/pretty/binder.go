package pretty

import (
	"cmp"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// variables writes bound variables as `x (y z : T)`. If bare, one type for them all needs no brackets.
func (w *writer) variables(xs []*entity, bare bool) {
	w.later(func() {
		w.begin(2)
		for i := 0; i < len(xs); {
			x, run := xs[i], 1
			for x.shown && i+run < len(xs) && xs[i+run].shown && xs[i+run].actual.Equal(x.actual) {
				run++
			}
			brackets := x.shown && !(bare && run == len(xs) && w.isUnqualified(x.actual))
			if i > 0 {
				w.fill()
			}
			if brackets {
				w.text("(")
			}
			for j, y := range xs[i : i+run] {
				if j > 0 {
					w.fill()
				}
				w.name(y.name)
			}
			if x.shown {
				w.ofType(x.actual)
			}
			if brackets {
				w.text(")")
			}
			i += run
		}
		w.end()
	})
}

// isUnqualified reports whether t is written without a dot, which could be taken for the binder's.
func (w *writer) isUnqualified(t kernel.Type) bool {
	if d := t.Datatype(); !d.IsZero() && w.Scope.NameOfData(d) != d.Name() {
		return false
	}
	for _, arg := range t.Args() {
		if !w.isUnqualified(arg) {
			return false
		}
	}
	return true
}

// parameters brings the variables of t's leading λs into scope.
func (w *writer) parameters(t kernel.Term, found *inferred) (xs []*entity, body kernel.Term, result *inferred) {
	f := partial{term: t}
	for f.term.Kind() == kernel.KindLambda && !w.full() {
		var from *inferred
		from, found = w.arrow(found)
		xs = append(xs, w.peel(&f, from))
	}
	return xs, f.term, found
}

func distinct(xs []*entity) {
	for _, x := range xs {
		x.siblings = xs[0]
	}
}

func (w *writer) lambda(t kernel.Term, found *inferred) {
	outer := w.mark()
	w.begin(2)
	w.text(w.either("λ", "fun "))
	xs, body, result := w.parameters(t, found)
	w.variables(xs, true)
	w.text(w.either(".", " =>"))
	w.line()
	w.term(body, whole, result)
	w.end()
	w.release(outer)
}

func (w *writer) quantifier(c kernel.Constant, predicate kernel.Term) {
	outer := w.mark()
	w.begin(2)
	if c == kernel.Forall.Constant() {
		w.text(w.either("∀", "forall "))
	} else {
		w.text(w.either("∃", "exists "))
	}
	body := partial{term: predicate}
	xs := []*entity{w.peel(&body, new(inferred))}
	for len(body.extra) == 0 && !w.full() {
		next, ok := logic.AsUnary(c, body.term)
		if !ok {
			break
		}
		body.term = next
		xs = append(xs, w.peel(&body, new(inferred)))
	}
	w.variables(xs, true)
	w.text(".")
	w.line()
	w.partial(body, whole.expecting(formulaWanted), known)
	w.end()
	w.release(outer)
}

// recursive writes `keyword f x y = e` for a letrec whose own name is self, which is in scope.
func (w *writer) recursive(keyword string, t kernel.Term, self *entity) {
	outer := w.mark()
	found := self.found
	self.derived, w.indexed = true, append(w.indexed, self)
	w.begin(2)
	w.text(keyword)
	w.declared(self)
	w.text(" ")
	xs, body, result := w.parameters(t.Body(), found)
	distinct(xs)
	w.variables(xs, false)
	w.text(" =")
	w.line()
	w.term(body, whole, result)
	w.end()
	w.release(outer)
}

// declared writes a variable where it is bound.
func (w *writer) declared(x *entity) { w.later(func() { w.name(x.name) }) }

func (w *writer) let(function, value kernel.Term, at place, found *inferred) {
	outer := w.mark()
	body := partial{term: function}
	x := body.parameter(new(inferred))
	w.begin(0)
	if value.Kind() == kernel.KindLetrec && value.Name() == x.name {
		w.brackets++
		w.recursive("let rec ", value, w.enter(x))
		w.close(" in")
		body.term, w.indexed = function.Body(), append(w.indexed, x)
	} else {
		x.derived = true
		w.binding(func() { w.declared(x) }, value, x.found)
		w.pass(&body, x)
	}
	w.line()
	w.partial(body, whole.expecting(at.wants), found)
	w.end()
	w.release(outer)
}

// binding writes `let pattern = value in`.
func (w *writer) binding(pattern func(), value kernel.Term, found *inferred) {
	w.begin(2)
	w.open("let ")
	pattern()
	w.text(" =")
	w.line()
	w.term(value, whole, found)
	w.close(" in")
	w.end()
}

// cases writes a case with all its branches, as `if` or `let` if it was written so.
func (w *writer) cases(head kernel.Term, args []kernel.Term, at place, found *inferred) {
	data := head.Constant().Datatype()
	if isIf(head) {
		w.within(at, syntax.LevelBinder, func(at place) { w.conditional(args, whole.expecting(at.wants), found) })
		return
	}
	scrutinee, rest := w.arrow(w.instance(head.Constant().Type()))
	branches := make([]*inferred, len(args)-1)
	for i := range branches {
		branches[i], rest = w.arrow(rest)
	}
	w.unify(found, rest)
	if data == logic.PairData && head.Style() == logic.StyleLet {
		w.within(at, syntax.LevelBinder, func(at place) {
			outer := w.mark()
			var fields []*entity
			w.begin(0)
			w.binding(func() { w.later(func() { w.pairPattern(fields) }) }, args[0], scrutinee)
			body := partial{term: args[1]}
			fields = w.fields(&body, logic.PairConst, branches[0])
			w.line()
			w.partial(body, whole.expecting(at.wants), found)
			w.end()
			w.release(outer)
		})
		return
	}
	w.within(at, syntax.LevelApp, func(at place) {
		w.begin(0)
		w.open("case ")
		w.term(args[0], whole, scrutinee)
		w.text(" of")
		for i, constructor := range data.Constructors() {
			if w.full() {
				break
			}
			w.line()
			w.branch(constructor, args[1+i], branches[i], at.wants, found)
		}
		w.line()
		w.close("end")
		w.end()
	})
}

func isIf(head kernel.Term) bool {
	return head.Constant() == kernel.Bool().Datatype().Case() && head.Style() == logic.StyleIf
}

func (w *writer) conditional(args []kernel.Term, branch place, found *inferred) {
	w.begin(0)
	for keyword := "if "; ; keyword = "else if " {
		w.begin(2)
		w.open(keyword)
		w.term(args[0], whole.expecting(boolWanted), known)
		w.text(" then")
		w.line()
		w.term(args[1], branch, found)
		w.brackets--
		w.end()
		w.line()
		head, inner := logic.Spine(args[2])
		if !isIf(head) || len(inner) != 3 || w.full() {
			break
		}
		args = inner
	}
	w.begin(2)
	w.text("else")
	w.line()
	w.term(args[2], branch, found)
	w.end()
	w.end()
}

// fields brings a variable for each field of a constructor into scope. Their types follow from the scrutinee's.
func (w *writer) fields(branch *partial, constructor kernel.Constant, found *inferred) []*entity {
	xs := make([]*entity, len(constructor.Recurs()))
	for i := range xs {
		var from *inferred
		from, found = w.arrow(found)
		xs[i] = w.peel(branch, from)
		xs[i].derived = true
	}
	distinct(xs)
	return xs
}

func (w *writer) branch(constructor kernel.Constant, t kernel.Term, function *inferred, wants expectation, found *inferred) {
	outer := w.mark()
	w.begin(4)
	w.text("| ")
	op := cmp.Or(syntax.OperatorOf(constructor, syntax.FormPlain), w.declaredOperator(constructor))
	named := constructor != logic.PairConst && (op == nil || len(constructor.Recurs()) != 2)
	if constructor.Datatype() == kernel.Nat().Datatype() && constructor.Index() == 0 {
		w.text("0")
	} else if named {
		w.constant(constructor)
	}
	body := partial{term: t}
	xs := w.fields(&body, constructor, function)
	w.later(func() {
		switch {
		case named:
			for _, x := range xs {
				w.text(" ")
				w.name(x.name)
			}
		case constructor == logic.PairConst:
			w.pairPattern(xs)
		default:
			w.name(xs[0].name)
			w.text(" " + op.Symbol(w.ASCII) + " ")
			w.name(xs[1].name)
		}
	})
	w.text(" =>")
	w.line()
	w.partial(body, whole.expecting(wants), found)
	w.end()
	w.release(outer)
}

func (w *writer) pairPattern(xs []*entity) {
	w.text("(")
	w.name(xs[0].name)
	w.text(", ")
	w.name(xs[1].name)
	w.text(")")
}
