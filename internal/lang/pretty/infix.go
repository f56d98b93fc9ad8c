package pretty

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

var operators = map[kernel.Constant]syntax.Op{
	logic.IffConst: syntax.Iff, kernel.Implies.Constant(): syntax.Implies,
	kernel.Or.Constant(): syntax.Or, kernel.And.Constant(): syntax.And,
	logic.OrbConst: syntax.OrElse, logic.AndbConst: syntax.AndAlso,
	kernel.Equals.Constant(): syntax.Equal, logic.LeConst: syntax.LessEqual, logic.LtConst: syntax.Less,
	logic.PrecConst: syntax.Precedes, kernel.Eqb.Constant(): syntax.TestEqual,
	kernel.Leb.Constant(): syntax.TestAtMost, kernel.Ltb.Constant(): syntax.TestLess,
	logic.ConsConst: syntax.Cons, logic.AppendConst: syntax.Append,
	kernel.Add.Constant(): syntax.Plus, kernel.Sub.Constant(): syntax.Minus, kernel.Mul.Constant(): syntax.Times,
	kernel.Div.Constant(): syntax.Divide, kernel.Mod.Constant(): syntax.Modulo,
}

var (
	unicodeOps = map[syntax.Op]string{
		syntax.Iff: "⇔", syntax.Implies: "⇒", syntax.Or: "∨", syntax.And: "∧",
		syntax.NotEqual: "≠", syntax.LessEqual: "≤", syntax.GreaterEqual: "≥", syntax.Precedes: "≺",
	}
	plainOps   = map[syntax.Op]syntax.Op{syntax.TestEqual: syntax.Equal, syntax.TestAtMost: syntax.LessEqual, syntax.TestLess: syntax.Less}
	flippedOps = map[syntax.Op]syntax.Op{syntax.LessEqual: syntax.GreaterEqual, syntax.Less: syntax.Greater}
)

// An infix is a term as `left op right`. The constant says how the types are related.
type infix struct {
	op          syntax.Op
	constant    kernel.Constant
	left, right kernel.Term
}

func (w *writer) asInfix(t kernel.Term, wants expectation) (infix, bool) {
	f, right, ok := t.AsApp()
	if !ok {
		return infix{}, false
	}
	if f.Constant() == logic.NotConst || w.isImplicitNegb(f, wants) {
		if head, count := logic.Head(right); count != 2 || head.Kind() != kernel.KindConst {
			return infix{}, false
		}
		inner, ok := w.asInfix(right, wants)
		if !ok || inner.op != syntax.Equal {
			return infix{}, false
		}
		inner.op = syntax.NotEqual
		return inner, true
	}
	head, left, ok := f.AsApp()
	if !ok {
		return infix{}, false
	}
	op, ok := operators[head.Constant()]
	if !ok || op == syntax.Equal && head.Style() == logic.StyleImplicit && wants == formulaWanted &&
		right.Constant() == logic.TTConst && plainlyBool(left) {
		return infix{}, false
	}
	if plain, isTest := plainOps[op]; isTest && wants == boolWanted && head.Style() != 0 {
		op = plain
	}
	if flipped, ok := flippedOps[op]; ok && head.Style() == logic.StyleFlipped {
		op, left, right = flipped, right, left
	}
	return infix{op, head.Constant(), left, right}, true
}

func (w *writer) isImplicitNegb(head kernel.Term, wants expectation) bool {
	return wants == boolWanted && head.Kind() == kernel.KindConst && head.Style() == logic.StyleImplicit &&
		head.Constant() == w.Scope.LibraryConstant("negb")
}

// plainlyBool reports whether the head of b says that b is a bool, whatever is around it.
func plainlyBool(b kernel.Term) bool {
	head, _ := logic.Head(b)
	if head.Kind() != kernel.KindConst {
		return head.Kind() == kernel.KindVar
	}
	_, result := logic.SplitArrows(head.Constant().Type())
	return result.Equal(kernel.Bool())
}

// chain gathers the operators of one level that follow each other without brackets, in the order of the text.
func (w *writer) chain(first infix) []infix {
	links, assoc := []infix{first}, first.op.Assoc()
	for link := first; assoc != syntax.AssocNone; {
		next := link.right
		if assoc == syntax.AssocLeft {
			next = link.left
		}
		inner, ok := w.asInfix(next, anyWanted)
		if !ok || inner.op.Level() != first.op.Level() {
			break
		}
		links, link = append(links, inner), inner
	}
	if assoc == syntax.AssocLeft {
		slices.Reverse(links)
	}
	return links
}

// literalTail splits off the links at the end of a chain that make a list literal.
func literalTail(links []infix) (rest []infix, items []kernel.Term) {
	n := len(links)
	if links[n-1].right.Constant() != logic.NilConst {
		return links, nil
	}
	for n > 0 && links[n-1].op == syntax.Cons {
		n--
	}
	for _, link := range links[n:] {
		items = append(items, link.left)
	}
	return links[:n], items
}

func (w *writer) infix(first infix, at place, found *inferred) {
	links, items := literalTail(w.chain(first))
	if len(links) == 0 {
		w.list(items, found)
		return
	}
	level := first.op.Level()
	w.within(at, level, func(at place) {
		w.begin(0)
		declared, _, _ := first.constant.Type().AsArrow()
		operand := place{level: level + 1, wants: expectationOf(declared)}
		for i, link := range links {
			if w.full() {
				break
			}
			left, rest := w.instance(link.constant.Type()).arrow()
			right, result := rest.arrow()
			unify(found, result)
			found = right // the next link is the right operand, or all of them are of type nat
			if i == 0 || first.op.Assoc() != syntax.AssocLeft {
				w.term(link.left, operand, left)
			}
			w.operator(link.op)
			if i == len(links)-1 && items != nil {
				w.list(items, right)
			} else if i == len(links)-1 || first.op.Assoc() == syntax.AssocLeft {
				operand.last = at.last && i == len(links)-1
				w.term(link.right, operand, right)
			}
		}
		w.end()
	})
}

// operator breaks the line before op, where the sentence goes on whatever is open.
func (w *writer) operator(op syntax.Op) {
	if op.Level() <= syntax.LevelCompare {
		w.line()
	} else {
		w.fill()
	}
	symbol, ok := unicodeOps[op]
	if !ok || w.ASCII {
		symbol = string(op)
	}
	w.text(symbol + " ")
}
