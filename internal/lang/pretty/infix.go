package pretty

import (
	"cmp"
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An infix is a term as `left op right`. The constant says how the types are related.
type infix struct {
	op          *syntax.Operator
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
		if !ok || inner.op.Form != syntax.FormPlain {
			return infix{}, false
		}
		inner.op = syntax.OperatorOf(inner.op.Constant, syntax.FormNegated)
		return inner, inner.op != nil
	}
	head, left, ok := f.AsApp()
	if !ok {
		return infix{}, false
	}
	op := syntax.OperatorOf(head.Constant(), syntax.FormPlain)
	if op == nil || op.Op == syntax.Equal && head.Style() == logic.StyleImplicit && wants == formulaWanted &&
		right.Constant() == logic.TTConst && plainlyBool(left) {
		return infix{}, false
	}
	if wants == boolWanted && head.Style() != 0 {
		op = cmp.Or(syntax.ComparisonOf(op.Op), op)
	}
	if head.Style() == logic.StyleFlipped {
		if flipped := syntax.OperatorOf(op.Constant, syntax.FormFlipped); flipped != nil {
			op, left, right = flipped, right, left
		}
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
	links, assoc := []infix{first}, first.op.Assoc
	for link := first; assoc != syntax.AssocNone; {
		next := link.right
		if assoc == syntax.AssocLeft {
			next = link.left
		}
		inner, ok := w.asInfix(next, anyWanted)
		if !ok || inner.op.Level != first.op.Level {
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
	for n > 0 && links[n-1].op.Op == syntax.Cons {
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
	level := first.op.Level
	w.within(at, level, func(at place) {
		w.begin(0)
		declared, _, _ := first.constant.Type().AsArrow()
		operand := place{level: level + 1, wants: expectationOf(declared)}
		for i, link := range links {
			if w.full() {
				break
			}
			left, rest := w.arrow(w.instance(link.constant.Type()))
			right, result := w.arrow(rest)
			w.unify(found, result)
			found = right // the next link is the right operand, or all of them are of type nat
			if i == 0 || first.op.Assoc != syntax.AssocLeft {
				w.term(link.left, operand, left)
			}
			w.operator(link.op)
			if i == len(links)-1 && items != nil {
				w.list(items, right)
			} else if i == len(links)-1 || first.op.Assoc == syntax.AssocLeft {
				operand.last = at.last && i == len(links)-1
				w.term(link.right, operand, right)
			}
		}
		w.end()
	})
}

// operator breaks the line before op, where the sentence goes on whatever is open.
func (w *writer) operator(op *syntax.Operator) {
	if op.Level <= syntax.LevelCompare {
		w.line()
	} else {
		w.fill()
	}
	w.text(op.Symbol(w.ASCII) + " ")
}

// section is how an operator is written when it lacks an operand, as `(+)` is. It is empty for any other constant.
func (w *writer) section(c kernel.Constant) string {
	op := syntax.SectionOf(c)
	switch {
	case op == nil:
		return ""
	case op.Op[0] == '*': // (* would start a comment
		return "( " + op.Symbol(w.ASCII) + " )"
	}
	return "(" + op.Symbol(w.ASCII) + ")"
}
