package session

import (
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func (r *run) infix(c *syntax.Infix) *State {
	if r.scope.DeclaresOperator(c.Symbol.Text) {
		refuse(diag.Name, c.Symbol.Span, "`%s` is declared already in this file\nChoose another symbol.", c.Symbol.Text)
	}
	meaning := must(r.env().Term(&syntax.Var{Node: syntax.Node{Span: c.Name.Span}, Name: c.Name.Text}, kernel.Type{})).Constant()
	if meaning.IsZero() {
		refuse(diag.Name, c.Name.Span, "`%s` is not the name of a function or a constructor\nDefine one with `def`, and give that the symbol.", c.Name.Text)
	}
	if operands, _ := logic.SplitArrows(meaning.Type()); len(operands) < 2 {
		refuse(diag.Type, c.Name.Span, "`%s` has type `%s`, but an operator takes two arguments", c.Name.Text, r.Printer().Type(meaning.Type()))
	}
	r.remark("a %s b is %s a b", c.Symbol.Text, c.Name.Text)
	return r.declare(&scope.Operator{Fixity: syntax.Fixity{Symbol: c.Symbol.Text, Level: c.Level, Assoc: c.Assoc}, Const: meaning})
}
