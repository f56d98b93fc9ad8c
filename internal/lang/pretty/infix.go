package pretty

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An infix is a term as `left op right`. Its type says how the types are related.
type infix struct {
	op          *syntax.Operator
	typ         kernel.Type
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
	if testsFormulas(head) {
		return infix{}, false
	}
	op, typ := w.builtinOperator(head.Constant())
	if op == nil {
		c := head.Constant()
		if declared := w.declaredOperator(c); declared != nil {
			return infix{declared, c.Type(), left, right}, true
		}
		// The symbol for `min`, `max` or `pow` is overloaded as the name is.
		if shared := w.signed(c); shared != "" {
			if declared := w.declaredOperator(number.Nat.Constant(w.Scope, shared)); declared != nil {
				return infix{declared, leftOpen(c.Type()), left, right}, true
			}
		}
		return infix{}, false
	}
	if op.Op == syntax.Equal && head.Style() == logic.StyleImplicit && wants == formulaWanted &&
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
	return infix{op, typ, left, right}, true
}

// declaredOperator is the symbol that the script has given c, or nil.
func (w *writer) declaredOperator(c kernel.Constant) *syntax.Operator {
	o := scope.OperatorFor(w.Scope, c, func(symbol string) bool { return !w.ASCII || utf8.RuneCountInString(symbol) == len(symbol) })
	if o == nil {
		return nil
	}
	return &syntax.Operator{Op: syntax.Op(o.Symbol), Level: o.Level, Assoc: o.Assoc, Constant: c}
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
		if !ok || inner.op.Level != first.op.Level || inner.op.Assoc != assoc {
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
		lefts, rights := w.operandTypes(links, found)
		for i, link := range links {
			if w.full() {
				break
			}
			left, rest, _ := link.typ.AsArrow()
			right, _, _ := rest.AsArrow()
			if i == 0 || first.op.Assoc != syntax.AssocLeft {
				w.term(link.left, place{level: level + 1, wants: expectationOf(left)}, lefts[i])
			}
			w.operator(link.op)
			if i == len(links)-1 && items != nil {
				w.list(items, rights[i])
			} else if i == len(links)-1 || first.op.Assoc == syntax.AssocLeft {
				w.term(link.right, place{level + 1, at.last && i == len(links)-1, expectationOf(right)}, rights[i])
			}
		}
		w.end()
	})
}

// operandTypes are what the operators of a chain tell of their operands, from the outermost inwards.
func (w *writer) operandTypes(links []infix, found *inferred) (lefts, rights []*inferred) {
	lefts, rights = make([]*inferred, len(links)), make([]*inferred, len(links))
	toLeft := links[0].op.Assoc == syntax.AssocLeft
	for i := range links {
		if toLeft {
			i = len(links) - 1 - i
		}
		var rest, result *inferred
		lefts[i], rest = w.arrow(w.instance(links[i].typ))
		rights[i], result = w.arrow(rest)
		w.unify(found, result)
		found = rights[i]
		if toLeft {
			found = lefts[i]
		}
	}
	return lefts, rights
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
