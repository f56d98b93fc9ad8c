package pretty

import (
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An overloaded symbol does not tell its type. The reader takes a number for a nat and `++` for that of lists unless
// something says otherwise, so at those types the writer counts it as known, and at the others as open.

// literal writes t if it is a literal of int, rat or string.
func (w *writer) literal(t kernel.Term, at place, found *inferred) bool {
	if text, ok := literal.AsString(t); ok {
		w.unify(found, known)
		w.text(syntax.Quote(text, w.ASCII))
		return true
	}
	if !number.IsSigned(t.Type()) {
		return false
	}
	q, ok := number.Value(t)
	if !ok {
		return false
	}
	text, level := q.Num().String(), syntax.LevelAtom
	if !q.IsInt() {
		text, level = text+" / "+q.Denom().String(), syntax.LevelProduct
	} else if q.Sign() < 0 {
		level = syntax.LevelNegate
	}
	a := &annotation{actual: t.Type(), found: found, implied: q.Sign() < 0 && t.Type().Datatype() == literal.IntData}
	w.constants = append(w.constants, a)
	w.written += len(text)
	w.later(func() {
		switch {
		case a.shown:
			w.text("(" + text)
			w.ofType(a.actual)
			w.text(")")
		case level < at.level:
			w.text("(" + text + ")")
		default:
			w.text(text)
		}
	})
	return true
}

// signed is the operation that c is on int or rat, or "".
func (w *writer) signed(c kernel.Constant) number.Op {
	if kind, op, ok := number.OpOf(w.Scope, c); ok && kind != number.Nat {
		return op
	}
	return ""
}

// builtinOperator is the operator of the language that c is written with, or nil, and the type that this tells.
func (w *writer) builtinOperator(c kernel.Constant) (*syntax.Operator, kernel.Type) {
	switch op := syntax.OperatorOf(c, syntax.FormPlain); {
	case c.IsZero():
		return nil, kernel.Type{}
	case op != nil:
		return op, c.Type()
	case c == kernel.EqTest.Constant():
		return syntax.OperatorSpelled(syntax.TestEqual), c.Type()
	case c.Name() == "string_append" && w.Scope.FromLibrary(c):
		return syntax.OperatorSpelled(syntax.Append), leftOpen(c.Type())
	}
	if op := w.signed(c); op != "" {
		return syntax.OperatorOf(number.Nat.Constant(w.Scope, op), syntax.FormPlain), leftOpen(c.Type())
	}
	return nil, kernel.Type{}
}

// testsFormulas reports whether t is `=?` on formulas. That needs its type, or the reader would make tests of the operands.
func testsFormulas(t kernel.Term) bool {
	return t.Constant() == kernel.EqTest.Constant() && t.Type().Args()[0].Kind() == kernel.KindProp
}

// leftOpen is the type of an overloaded function, with a variable for that of its first argument.
func leftOpen(t kernel.Type) kernel.Type {
	params, open := logic.SplitArrows(t)
	replaced := func(part kernel.Type) kernel.Type {
		if part.Equal(params[0]) {
			return kernel.TypeVar("a")
		}
		return part
	}
	open = replaced(open)
	for i := len(params) - 1; i >= 0; i-- {
		open = kernel.Arrow(replaced(params[i]), open)
	}
	return open
}

func (w *writer) minus(operand kernel.Term, at place, found *inferred) {
	w.within(at, syntax.LevelNegate, func(place) {
		w.text("-")
		w.term(operand, place{level: syntax.LevelNegate + 1}, found)
	})
}

// overloaded writes t if it is a constant that shares its name or its symbol with others.
func (w *writer) overloaded(t kernel.Term, found *inferred) bool {
	c := t.Constant()
	if op, told := w.builtinOperator(c); op != nil && op.Constant != c {
		w.unify(found, w.instance(told))
		if testsFormulas(t) {
			w.unify(found, known)
			found = new(inferred)
		}
		w.annotated(t.Type(), found, func() { w.text(w.section(op.Constant)) })
		return true
	}
	op := w.signed(c)
	if op != number.Abs && op != number.Min && op != number.Max && op != number.Pow {
		return false
	}
	meaning := w.meaningOf(op)
	if meaning.IsZero() {
		return false
	}
	shared, own := w.constantEntity(meaning), w.constantEntity(c)
	w.unify(found, w.instance(leftOpen(c.Type())))
	w.annotated(t.Type(), found, func() {
		w.mention(shared)
		w.mention(own)
		w.later(func() {
			if shared.name == string(op) {
				w.name(shared.name)
			} else {
				w.name(own.name)
			}
		})
	})
	return true
}

// meaningOf is the constant under which the scope has `abs`, `min`, `max` or `pow`. It is zero if the script has taken the name.
func (w *writer) meaningOf(op number.Op) kernel.Constant {
	if c, ok := w.Scope.Constant(string(op)); ok {
		if _, found, _ := number.OpOf(w.Scope, c.Const); found == op {
			return c.Const
		}
	}
	return kernel.Constant{}
}
